{# 公司层面业绩考核目标：本计划的每种安排，或只列一个批次的各期（periods，另可给出 applies_to，以及区分各批次声明的 key）。 #}
{% if periods %}
  {% firstof key 1 as arranged %}{% include "documents/sections/target-table.xml" %}
{% else %}
  {% for arrangement in s.terms.arrangements %}
    {% include "documents/sections/target-table.xml" with periods=arrangement.periods applies_to=arrangement.applies_to arranged=forloop.counter %}
  {% endfor %}
  {% for definition in s.terms.definitions %}<p class="note">注：{{ definition|fact }}。</p>{% endfor %}
{% endif %}
