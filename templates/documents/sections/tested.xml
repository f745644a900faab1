{# 一句话：适用同一目标的各期（same）的考核年度和目标。 #}
{% for each in same %}{{ each.name }}{% if not forloop.last %}、{% endif %}{% endfor %}的考核年度为{{ same.0.part.tranche.year }}年
{% if same.0.condition %}，业绩考核目标为：{{ same.0.condition|fact }}{% endif %}。
