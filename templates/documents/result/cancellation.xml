{# 回购注销完成。 #}
<section key="shares-{{ n }}" title="回购的原因、数量和价格">
  <p>
    {{ e.record.round.date|day }}，公司{{ d.board|fact }}审议决定：{% include "documents/sections/losses.xml" with losses=d.losses detailed=False in_shares=True %}
    {% if d.restated %}其后因公司权益分派或股本变动，回购{{ d.restated }}已按《激励计划》的规定调整。{% endif %}
    实际回购注销的情况如下：
  </p>
  <table name="回购注销情况" widths="26 12 20 20 22">
    <tr><th>回购的股份</th><th>人数</th><th>数量（股）</th><th>回购价格（元/股）</th><th>金额（元）</th></tr>
    {% for lot in e.lots %}
      <tr><td>{{ lot.batch }}</td><td>{{ lot.tally|people }}</td><td>{{ lot.tally|shares }}</td><td>{{ lot.price|price }}</td><td>{{ lot.amount|yuan }}</td></tr>
    {% endfor %}
    <tr class="total"><td>合计</td><td>{{ e.done|people }}</td><td>{{ e.done|shares }}</td><td>—</td><td>{{ e.amount|yuan }}</td></tr>
  </table>
</section>
<section key="creditors-{{ n }}" title="通知债权人及注销登记">
  <p>公司于{{ d.notified_on|day }}公告通知债权人。上述股份已于{{ s.day|day }}完成注销，公司将依法办理注册资本的变更登记。</p>
  <statement key="creditors{% if n > 1 %}-{{ n }}{% endif %}" label="债权人申报的情况">在申报期内，没有债权人要求公司清偿债务或者提供担保。</statement>
</section>
