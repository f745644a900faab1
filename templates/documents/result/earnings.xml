{% if total.change > 0 %}
  <section key="earnings"><statement key="earnings" label="按新股本摊薄计算的上一年度每股收益"/></section>
{% endif %}
