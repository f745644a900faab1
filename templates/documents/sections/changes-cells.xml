{% if released %}<td>{{ released|people }}</td><td>{{ released|wan }}</td>{% else %}<td>—</td><td>—</td>{% endif %}
<td>{% if change.losses.total %}{{ change.losses.total|wan }}{% else %}—{% endif %}</td>
