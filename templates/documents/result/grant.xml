{# 第一类限制性股票的授予登记。 #}
<section key="shares-{{ n }}" title="登记的股份">
  <p>
    公司于{{ d.offered.date|day }}向{{ d.offered.awards|people }}名激励对象授予{{ s.stock }}{{ d.offered.awards|wan }}万股。
    {% if d.waived %}此后，{{ d.waiving|people }}名激励对象放弃全部或部分认购，共{{ d.waived|wan }}万股。{% endif %}
    {% if d.is_restated %}因公司股本在授予后发生变动，数量和价格已相应调整。{% endif %}
    本次实际为{{ e.done|people }}名激励对象登记{{ e.done|wan }}万股，授予价格为{{ e.lots.0.price|price }}元/股，
    股票来源为{% include "documents/sections/source.xml" %}。具体如下：
  </p>
  {% include "documents/sections/recipients.xml" with r=e.recipients verb="登记" %}
</section>
<section key="listing-{{ n }}" title="上市日和限售安排">
  <p>
    上述股份于{{ s.day|day }}完成授予登记，上市日为{{ e.listed_on|day }}，在解除限售前不得转让、用于担保或偿还债务。各期的安排如下：
  </p>
  <table name="解除限售安排" widths="23 21 45 11">
    <tr><th>解除限售期</th><th>限售期届满日</th><th>解除限售时间</th><th>比例</th></tr>
    {% for lockup in d.lockups %}
      <tr><td>{{ lockup.period }}</td><td>{{ lockup.ends_on|day }}</td><td>{{ lockup.window|fact }}</td><td>{{ lockup.tranche.ratio|ratio }}</td></tr>
    {% endfor %}
  </table>
</section>
{% include "documents/result/payment.xml" %}
