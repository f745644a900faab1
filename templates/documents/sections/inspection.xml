{# online 时列上交所的上网公告附件，其中没有会议决议。 #}
<section key="inspection" title="备查文件">
  <ol>
    {% if online %}
      <li>{{ s.meetings.reviewer_name }}的核查意见；</li>
    {% else %}
      <li>{{ s.meetings.board|fact }}决议；</li>
      <li>{{ s.meetings.review|fact }}决议；</li>
    {% endif %}
    <li>{{ notice.law_firm|or_missing:"律师事务所名称"|fact }}出具的法律意见书{{ notice.no_adviser|yesno:"。,；" }}</li>
    {% if not notice.no_adviser %}<li>{{ notice.adviser|or_missing:"独立财务顾问名称"|fact }}出具的独立财务顾问报告。</li>{% endif %}
  </ol>
</section>
