<td>{{ line.granted|wan }}</td>
<td>{{ line.released|wan }}</td>
<td>{{ line.released|percent_of:line.granted }}</td>
