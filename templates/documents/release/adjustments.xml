{# 不设变动和差异两节的体例，在审批程序之后写明历次调整的结果。 #}
<section key="adjustments" title="历次调整的情况">
  {% for change in s.adjustments %}<p>{% include "documents/sections/change.xml" with detailed=True %}</p>{% endfor %}
</section>
