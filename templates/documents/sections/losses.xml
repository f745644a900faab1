{# 一次作废或回购的各项原因及合计。 #}
{% for loss in losses.by_cause %}{% include "documents/sections/loss.xml" %}。{% endfor %}
{% if losses.by_cause|length > 1 %}以上合计{{ s.words.forfeit }}{% quantity losses.total %}。{% endif %}
