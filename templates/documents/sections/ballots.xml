{# 董事会对 motions 的表决结果，每种结果一句话。 #}
{% for ballot in motions.ballots %}{% with vote=ballot.vote %}
  {% if motions.were_voted_alike %}上述议案{% else %}{% for motion in ballot.motions %}《{{ motion|fact }}》{% endfor %}{% endif %}
  {% if ballot.is_missing %}
    的表决情况：{{ vote|fact }}。
  {% else %}
    经董事会表决，同意{{ vote.ayes|number }}票、反对{{ vote.noes|number }}票、弃权{{ vote.abstentions|number }}票
    {% if vote.recused_names %}，关联董事{{ vote.recused_names|join:"、"|fact }}回避表决{% endif %}。
  {% endif %}
{% endwith %}{% endfor %}
