{# 作废或回购注销的原因，逐项列明。公司层面未达标的，附目标和结果。 #}
<p>根据《上市公司股权激励管理办法》和《{{ plan.name }}（草案）》（以下简称“《激励计划》”或“本激励计划”）的规定：</p>
<ol>
  {% for loss in losses.by_cause %}
    {% if losses.by_cause|length > 1 %}
      <li>{% include "documents/sections/loss.xml" with detailed=True %}。</li>
    {% else %}
      <p>{% include "documents/sections/loss.xml" with detailed=True %}。</p>
    {% endif %}
    {% if loss.reason == "company" %}
      {% for same in missed %}
        <p>{% include "documents/sections/tested.xml" %}</p>
        {% include "documents/sections/performance.xml" with part=same.0.part %}
      {% endfor %}
    {% endif %}
  {% endfor %}
</ol>
