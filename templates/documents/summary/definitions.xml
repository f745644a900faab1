<section key="definitions" title="释义">
  <table name="释义" widths="28 72">
    <tr><th>词语</th><th>含义</th></tr>
    <tr><td>公司、本公司</td><td class="flush">{{ company.name }}</td></tr>
    <tr><td>本激励计划</td><td class="flush">公司{{ plan.name }}</td></tr>
    <tr><td>激励对象</td><td class="flush">依本激励计划获授限制性股票的人员</td></tr>
    <tr><td>授予日</td><td class="flush">公司向激励对象授予限制性股票的日期</td></tr>
    <tr><td>授予价格</td><td class="flush">激励对象为取得每股限制性股票所支付的价格</td></tr>
    {% for s in subjects %}
      {% if s.is_type1 %}
        <tr><td>{{ s.stock }}</td><td class="flush">授予后即登记在激励对象名下，在解除限售前转让等权利受到限制的公司股票</td></tr>
        <tr><td>限售期</td><td class="flush">{{ s.stock }}不得转让、用于担保或偿还债务的期间</td></tr>
        <tr><td>解除限售期</td><td class="flush">限售期届满且条件成就后，可以办理解除限售的期间</td></tr>
      {% else %}
        <tr><td>{{ s.stock }}</td><td class="flush">激励对象在满足归属条件后，分期出资取得并登记的公司股票</td></tr>
        <tr><td>归属</td><td class="flush">归属条件成就后，公司将股票登记至激励对象的证券账户</td></tr>
        <tr><td>归属日</td><td class="flush">办理完成归属登记的日期，须为交易日</td></tr>
      {% endif %}
    {% endfor %}
    <tr><td>元</td><td class="flush">人民币元</td></tr>
  </table>
</section>
