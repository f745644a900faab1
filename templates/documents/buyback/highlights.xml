<section key="highlights">
  <p class="lead">重要内容提示：</p>
  <ol>
    <li>
      本次回购注销{{ s.stock }}{{ losses.total|shares }}股（{{ losses.total|wan }}万股），
      占目前公司总股本的{% of_capital losses.total s.capital %}，涉及激励对象{{ losses.total|people }}人。
    </li>
    <li>
      回购价格{% if prices|length > 1 %}按不同情形分别{% endif %}为{% for price in prices %}{{ price|price }}元/股{% if not forloop.last %}、{% endif %}{% endfor %}，
      回购资金总额为{{ amount|yuan }}元。
    </li>
  </ol>
</section>
