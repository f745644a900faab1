{# 《管理办法》第九条第（十）项和第六十条。 #}
{% if cost.uses_model %}
  <section key="valuation">
    <statement key="valuation" label="估值模型重要参数取值的合理性">
      公司认为，估值所用的期限与各期的等待期相对应，波动率、无风险利率和股息率依据相应期限的公开市场数据确定，取值合理。
    </statement>
  </section>
{% endif %}
