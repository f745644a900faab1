{# 与已披露的激励计划的差异。期初余额只有合计数，此前的各次变动须由人写明。 #}
<section key="differences" title="本次实施的内容与已披露的激励计划的差异">
  {% if s.terms.opening_on %}
    <statement key="earlier-changes" label="期初建账日之前的历次调整和{{ s.words.forfeit }}">
      {{ s.terms.opening_on|day }}及以前的历次调整和{{ s.words.forfeit }}均已经董事会审议，详见公司当时的公告。
    </statement>
  {% endif %}
  <ol>
    {% for change in s.differences %}<li>{% include "documents/sections/change.xml" with detailed=True %}</li>{% endfor %}
  </ol>
  <statement key="no-other-differences" label="与已披露的激励计划有无其他差异" on="{{ s.differences|yesno:'differs,same' }} {{ s.amendments|length }}">
    {% if s.differences or s.terms.opening_on %}除上述事项外，{% endif %}本次实施的内容与公司{{ s.meetings.shareholders|fact }}审议通过的激励计划一致。
  </statement>
</section>
