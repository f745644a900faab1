<section key="windows" title="{{ s.words.period }}的起止时间">
  {% for t in tranches %}
    <p>
      根据《激励计划》，{{ t.name }}自{{ t.origin }}起{{ t.part.tranche.from_month|number }}个月后的首个交易日起，
      至{{ t.part.tranche.to_month|number }}个月内的最后一个交易日止，{{ s.words.release }}比例为{{ t.part.tranche.ratio|ratio }}。
      {% if t.batch_name %}该部分{% else %}{{ s.stock }}{% endif %}的{{ t.part.batch.clock.label }}为{{ t.part.batch.starts_on|day }}，因此该{{ s.words.period }}为{{ t.window|fact }}，
      {{ t.has_opened|yesno:"目前已进入该期间,截至董事会审议之日尚未开始" }}。
      {% if t.is_provisional %}标注“暂定”的日期以证券交易所公布的休市安排为准。{% endif %}
    </p>
  {% endfor %}
</section>
