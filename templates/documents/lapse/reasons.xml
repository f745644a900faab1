<section key="reasons" title="本次作废的原因和数量">
  {% include "documents/sections/forfeit-reasons.xml" %}
  <p>本次共作废{{ losses.total|wan }}万股（{{ losses.total|shares }}股），涉及激励对象{{ losses.total|people }}人，具体如下：</p>
  <table name="作废情况" widths="{% if s.names_batches %}34 {% endif %}30 16 20">
    <tr>{% if s.names_batches %}<th>授予批次</th>{% endif %}<th>作废原因</th><th>人数</th><th>作废数量（万股）</th></tr>
    {% for loss in losses.by_cause %}
      {% for share in loss.batches %}
        <tr>{% if s.names_batches %}<td>{{ share.name }}</td>{% endif %}<td>{{ loss.label }}</td><td>{{ share.tally|people }}</td><td>{{ share.tally|wan }}</td></tr>
      {% endfor %}
    {% endfor %}
    <tr class="total"><td colspan="{{ s.names_batches|yesno:'2,1' }}">合计</td><td>{{ losses.total|people }}</td><td>{{ losses.total|wan }}</td></tr>
  </table>
  {% if counts_twice %}<p class="note">注：同一激励对象涉及表中多项的，合计人数只计一次。</p>{% endif %}
  {% if remaining %}<p>本次作废后，以后各期尚未归属的{{ s.stock }}为{{ remaining|wan }}万股，涉及激励对象{{ remaining|people }}人。</p>{% endif %}
  <statement key="authority" label="是否须提交{{ s.meetings.shareholders_body }}审议" on="{{ s.meetings.termination_is_pending|yesno:'termination,' }}">
    {% if s.meetings.termination_is_pending %}
      终止实施本激励计划尚需提交公司{{ s.meetings.shareholders_body }}审议，因终止而作废的部分自审议通过之日起作废。
    {% else %}
      根据{{ s.meetings.shareholders|fact }}的授权，本次作废由董事会决定，无需提交{{ s.meetings.shareholders_body }}审议。
    {% endif %}
  </statement>
</section>
