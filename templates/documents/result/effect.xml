<section key="effect" title="本次事项对公司的影响">
  <p>
    {% if total.change %}
      公司总股本由{{ total.before|shares }}股{% if total.change > 0 %}增加{% else %}减少{% endif %}至{{ total.after|shares }}股。
    {% else %}
      公司总股本不变，仍为{{ total.after|shares }}股。
    {% endif %}
  </p>
  <statement key="effect" label="对控制权和财务状况的影响">
    本次事项不会导致公司控制权发生变化，公司股权分布仍具备上市条件，也不会对公司的财务状况和经营成果产生重大影响。
  </statement>
</section>
