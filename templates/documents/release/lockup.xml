{% if s.is_type1 %}
  <section key="lockup-ends">
    {% for t in tranches %}
      <p>
        {{ t.batch_name }}第{{ t.part.tranche.number|numeral }}个限售期{% if t.part.tranche.category %}（{{ t.part.tranche.category }}）{% endif %}
        {% if t.lockup_ends < s.day %}已{% else %}将{% endif %}于{{ t.lockup_ends|day }}届满。
      </p>
    {% endfor %}
  </section>
{% endif %}
