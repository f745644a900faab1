<td>{{ line.name }}</td><td>{{ line.shares|wan }}</td><td>{{ line.total|yuan }}</td>
{% for amount in line.years %}<td>{% if amount is None %}—{% else %}{{ amount|yuan }}{% endif %}</td>{% endfor %}
