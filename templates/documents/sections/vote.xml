{# 紧接开篇。有这一段时，开篇不再写“现将有关事项公告如下”。 #}
{% if motions.ballots %}
  <section key="vote">
    <p>{% include "documents/sections/ballots.xml" %}现将有关事项公告如下：</p>
  </section>
{% endif %}
