{# 紧接开篇。有这一段时，开篇不再写“现将有关事项公告如下”。 #}
{% if motions.ballots %}
  <section key="vote">
    <p>{% include "documents/sections/ballots.xml" %}{% if not own_lead_in %}现将有关事项公告如下：{% endif %}</p>
  </section>
{% endif %}
