<td>{{ shares|wan }}</td>
<td>{{ shares|percent_of:a.total }}</td>
<td>{% if s.terms.opening_on %}—{% else %}{% of_capital shares a.capital %}{% endif %}</td>
