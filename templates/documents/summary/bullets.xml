<section key="bullets">
  <p class="lead">重要内容提示：</p>
  <ol>
    <li>股权激励方式：{% for s in subjects %}{{ s.stock }}{{ forloop.last|yesno:"。,及" }}{% endfor %}</li>
    <li>股份来源：{% include "documents/sections/source.xml" %}。</li>
    <li>
      权益总数及涉及的标的股票总数：{{ size|wan }}万股{% if has_reserve %}（含预留）{% endif %}，
      占草案公告日公司股本总额{{ s.draft_capital|wan }}万股的{% of_capital size s.draft_capital %}。
    </li>
  </ol>
</section>
