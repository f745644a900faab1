<section key="allocation" title="限制性股票的来源、数量和分配">
  {% if not sourced %}<p>本激励计划的股票来源为{% include "documents/sections/source.xml" %}。</p>{% endif %}
  {% for s in subjects %}
    <section key="allocation-{{ s.instrument }}" title="{% if is_mixed %}{{ s.stock }}{% endif %}">
      <p>{% include "documents/sections/sizes.xml" %}分配情况如下：</p>
      {% include "documents/sections/allocation.xml" with a=s.allocation %}
    </section>
  {% endfor %}
  <statement key="limits" label="全部有效计划的总量和单人数量" on="{{ over_limit|length }}">
    公司全部在有效期内的股权激励计划所涉标的股票，累计不超过公司股本总额的{{ cap|ratio }}；
    {% if over_limit %}除{{ over_limit|join:"、" }}须经{{ s.meetings.shareholders_body }}特别决议批准外，{% endif %}
    任何一名激励对象通过这些计划获授的股票，累计不超过公司股本总额的{{ limits.person_share|ratio }}。
  </statement>
</section>
