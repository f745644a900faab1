<section key="cost" title="本次授予对公司财务状况和经营成果的影响">
  {% include "documents/sections/cost.xml" with assumed=False %}
</section>
{% include "documents/sections/cost-basis.xml" %}
