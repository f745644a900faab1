{% if unlocks %}
  <section key="lockups" title="限售期届满的说明">
    {% for e in unlocks %}{% for lockup in e.details.lockups %}
      <p>
        {{ lockup.batch }}的{{ lockup.origin }}为{{ lockup.starts_on|day }}，第{{ lockup.tranche.number|numeral }}个限售期于{{ lockup.ends_on|day }}届满。
        {{ lockup.period }}为{{ lockup.window|fact }}，解除限售比例为{{ lockup.tranche.ratio|ratio }}。
      </p>
    {% endfor %}{% endfor %}
  </section>
{% endif %}
