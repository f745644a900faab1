<section key="opening">
  <p>
    {% include "documents/sections/meetings.xml" %}，
    同意作废{{ plan.name }}中已授予但尚未归属的{{ s.stock }}{{ losses.total|wan }}万股。
    {% if not motions.ballots %}现将有关事项公告如下：{% endif %}
  </p>
</section>
