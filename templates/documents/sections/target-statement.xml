<statement key="target-{{ arranged }}-{{ period.tranche.number }}" label="{% if applies_to %}{{ applies_to }}{% endif %}{{ period.name }}的业绩考核目标"/>
