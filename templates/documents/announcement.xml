{# 所有公告共用的抬头、保证声明和落款。 #}
<p class="codes">
  证券代码：{{ company.code }}　　　　证券简称：{{ company.short_name }}　　　　公告编号：{{ notice.number|or_missing:"公告编号"|fact }}
</p>
{% if company.bond_code %}<p class="codes">债券代码：{{ company.bond_code }}　　　　债券简称：{{ company.bond_name }}</p>{% endif %}
<p class="title">{{ company.name }}</p>
<p class="title">{% block title %}{% endblock %}</p>
<p class="boxed">
  {% if company.board == "sse_main" or company.board == "star" %}
    本公司董事会及全体董事保证本公告内容不存在任何虚假记载、误导性陈述或者重大遗漏，并对其内容的真实性、准确性和完整性
    {% if company.board == "star" %}依法{% endif %}承担法律责任。
  {% elif company.board == "bse" %}
    本公司及董事会全体成员保证公告内容的真实、准确和完整，没有虚假记载、误导性陈述或者重大遗漏，并对其内容的真实性、准确性和完整性承担个别及连带法律责任。
  {% else %}
    本公司及董事会全体成员保证信息披露的内容真实、准确、完整，没有虚假记载、误导性陈述或重大遗漏。
  {% endif %}
</p>

{% block body %}{% endblock %}

<section key="signature">
  <p>特此公告。</p>
  <p class="right">{{ company.name }}董事会</p>
  <p class="right">{{ notice.published_on|or_missing:"公告日期"|day }}</p>
</section>
