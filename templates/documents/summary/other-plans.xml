<section key="other-plans">
  {% if other_plans %}
    <p>
      截至草案公告日，公司尚在有效期内的其他股权激励计划有：
      {% for name, shares in other_plans %}{{ name|fact }}，涉及标的股票{{ shares|wan }}万股{{ forloop.last|yesno:"。,；" }}{% endfor %}
      连同本激励计划共{{ all_plans|wan }}万股，占草案公告日公司股本总额的{% of_capital all_plans s.draft_capital %}。
    </p>
  {% endif %}
  <statement key="other-plans" label="有无其他在有效期内的激励计划" on="{{ other_plans|length }}">
    {% if other_plans %}除上述计划外，{% else %}截至草案公告日，{% endif %}公司没有其他在有效期内的股权激励计划。
  </statement>
</section>
