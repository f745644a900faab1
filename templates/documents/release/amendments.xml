{# 不设“差异”一节的体例，在计划变更过时仍须写明。 #}
{% if s.amendments %}{% include "documents/sections/differences.xml" %}{% endif %}
