<td>{{ tally|wan }}</td><td>{{ tally|percent_of:r.everyone }}</td><td>{% of_capital tally capital %}</td>
