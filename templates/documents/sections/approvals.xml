{# 已履行的审批程序，按日期排列。 #}
<section key="approvals" title="本次激励计划已履行的审批程序">
  <ol>
    {% for step in s.approvals %}<li>{% include "documents/sections/approval.xml" %}</li>{% endfor %}
  </ol>
</section>
