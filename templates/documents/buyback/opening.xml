<section key="opening">
  <p>
    {% include "documents/sections/meetings.xml" %}，
    同意回购注销{{ plan.name }}中已授予但尚未解除限售的{{ s.stock }}{{ losses.total|shares }}股。
    {% if not motions.ballots %}现将有关事项公告如下：{% endif %}
  </p>
</section>
