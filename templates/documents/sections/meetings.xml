{# 开篇的半句话。motions 是要引用的议案。 #}
{{ company.name }}（以下简称“公司”）于{{ s.meetings.sat_on|day }}召开
{% for name in s.meetings.today %}{{ name|fact }}{% if not forloop.last %}、{% endif %}{% endfor %}，审议通过了
{% if s.meetings.reviewed_by %}经{{ s.meetings.reviewed_by|fact }}审核的{% endif %}
{% for motion in motions %}《{{ motion|fact }}》{% endfor %}
