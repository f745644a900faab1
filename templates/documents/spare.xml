{% include outline.spare %}
