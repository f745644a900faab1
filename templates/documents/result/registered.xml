<section key="registered">
  <p class="lead">重要内容提示：</p>
  <ol>
    <li>限制性股票登记日：{{ s.day|day }}。</li>
    <li>限制性股票登记数量：{% for e in events %}{% if events|length > 1 %}{{ e.lots.0.batch }}{% endif %}{{ e.done|wan }}万股{{ forloop.last|yesno:"。,，" }}{% endfor %}</li>
  </ol>
</section>
