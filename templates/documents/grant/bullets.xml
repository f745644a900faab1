<section key="bullets">
  <p class="lead">重要内容提示：</p>
  <ol>
    <li>限制性股票授予日：{{ s.day|day }}。</li>
    <li>限制性股票授予数量：{{ everyone|wan }}万股，占目前公司总股本{{ s.capital|wan }}万股的{% of_capital everyone s.capital %}。</li>
    <li>股权激励方式：{% for s in granting %}{{ s.stock }}{{ forloop.last|yesno:"。,及" }}{% endfor %}</li>
  </ol>
</section>
