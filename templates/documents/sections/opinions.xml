{# 各方意见。继承本模板，在 review、lawyer、adviser 三个块中写建议的措辞；经人确认后才写入文件。 #}
{# 只要其中一方的，把 reviewer 或 counsel 块留空。 #}
{% block reviewer %}
<section key="review" title="{{ s.meetings.reviewer_name }}意见">
  <statement key="review" label="{{ s.meetings.reviewer_name }}意见">
    经核查，{{ s.meetings.reviewer_name }}认为：{% block review %}{% endblock %}
  </statement>
</section>
{% endblock %}
{% block between %}{% endblock %}
{% block counsel %}
<section key="lawyer" title="律师出具的法律意见">
  <statement key="lawyer" label="律师的结论意见">
    {{ notice.law_firm|or_missing:"律师事务所名称"|fact }}认为：{% block lawyer %}{% endblock %}
  </statement>
</section>
{% if not notice.no_adviser %}
  <section key="adviser" title="独立财务顾问的结论意见">
    <statement key="adviser" label="独立财务顾问的结论意见">
      {{ notice.adviser|or_missing:"独立财务顾问名称"|fact }}认为：{% block adviser %}{% endblock %}
    </statement>
  </section>
{% endif %}
{% endblock %}
