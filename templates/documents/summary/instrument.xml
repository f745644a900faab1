<section key="instrument" title="股权激励方式及标的股票来源">
  <p>
    本激励计划采用的激励工具为{% for s in subjects %}{{ s.stock }}{{ forloop.last|yesno:"，,及" }}{% endfor %}
    标的股票来源为{% include "documents/sections/source.xml" %}。
  </p>
</section>
