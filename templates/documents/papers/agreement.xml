{% extends "documents/papers/paper.xml" %}
{% block body %}
<table name="激励对象" widths="2 4 2 4">
  <tr><td>姓名</td><td>{{ person.name }}</td><td>工号</td><td>{{ person.number }}</td></tr>
  <tr><td>职务</td><td>{{ post.title|default:"—" }}</td><td>证件号码</td><td>{{ id_number|default:"—" }}</td></tr>
</table>

{% for grant in grants %}
<section key="grant-{{ forloop.counter }}" title="{{ grant.name }}">
  <p>
    {% if grant.award.agreement %}授予协议编号为{{ grant.award.agreement }}。{% endif %}
    公司于{{ day|day }}向激励对象授予{{ grant.stock }}{{ grant.award.shares|shares }}股，
    授予价格为{{ grant.price|price }}元/股，
    {% if grant.batch.instrument == "type1" %}认购款合计{{ grant.amount|yuan }}元{% else %}价款在各期归属时缴纳{% endif %}。
    各期的{{ grant.words.release }}安排如下：
  </p>
  <table name="{{ grant.batch.name }}的分期安排" widths="23 52 10 15">
    <tr><th>期次</th><th>期间</th><th>比例</th><th>数量（股）</th></tr>
    {% for tranche in grant.tranches %}
    <tr>
      <td>{{ tranche.name }}</td>
      <td class="flush">
        自{{ grant.batch.clock.label }}起{{ tranche.terms.from_month }}个月后的首个交易日至{{ tranche.terms.to_month }}个月内的最后一个交易日
        {% if tranche.window %}，即{{ tranche.window|fact }}{% endif %}
      </td>
      <td>{{ tranche.terms.ratio|ratio }}</td>
      <td>{{ tranche.shares|shares }}</td>
    </tr>
    {% endfor %}
  </table>
  {% if grant.periods %}{% include "documents/sections/targets.xml" with s=grant periods=grant.periods applies_to="公司层面" %}{% endif %}
  <p>
    各期实际{{ grant.words.release }}的数量，为当期数量乘以公司层面比例{% if grant.award.unit %}、{{ grant.award.unit }}的考核比例{% endif %}和个人层面系数，
    其余部分{{ grant.words.forfeit }}，不递延至以后各期。
    {% if grant.grades %}个人层面系数按考核等级确定：{% for grade in grant.grades %}{{ grade.label }}为{{ grade.shown_ratio }}{{ forloop.last|yesno:"。,，" }}{% endfor %}{% endif %}
  </p>
</section>
{% endfor %}

{# 《管理办法》第十九条。 #}
<p>特别提示：激励对象在获授限制性股票或行使权益前后买卖公司股票，应当遵守《证券法》《公司法》等相关规定。</p>
<p class="note">
  注：本附表是授予协议的组成部分，未尽事宜以激励计划为准。公司发生派息、送转股、配股或缩股的，数量和价格按激励计划调整。
</p>
<table name="签署" widths="1 1">
  <tr><td class="flush"><p>公司（盖章）：</p><p>　</p><p>　</p><p>日期：</p></td><td class="flush"><p>激励对象（签字）：</p><p>　</p><p>　</p><p>日期：</p></td></tr>
</table>
{% endblock %}
