<section key="highlights">
  <p class="lead">重要内容提示：</p>
  <ol>
    <li>授予日：{{ s.day|day }}。</li>
    <li>授予人数：{{ everyone|people }}人。</li>
    <li>
      授予数量：{{ everyone|wan }}万股，占目前公司总股本{{ s.capital|wan }}万股的{% of_capital everyone s.capital %}
      {% if grants|length > 1 %}，其中{% for g in grants %}{{ g.name }}{{ g.recipients.everyone|wan }}万股{% if not forloop.last %}、{% endif %}{% endfor %}{% endif %}。
    </li>
    <li>授予价格：{% for g in priced %}{% if priced|length > 1 %}{{ g.name }}{% endif %}{{ g.price|price }}元/股{% if g.price != g.batch.price %}（调整后）{% endif %}{{ forloop.last|yesno:"。,，" }}{% endfor %}</li>
    <li>激励工具：{% for s in granting %}{{ s.stock }}{{ forloop.last|yesno:"。,及" }}{% endfor %}</li>
  </ol>
</section>
