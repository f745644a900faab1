{% extends "documents/sections/opinions.xml" %}
{% block reviewer %}{% endblock %}

{% block lawyer %}
  截至法律意见书出具日，本次事项已取得现阶段必要的批准和授权；
  {% if released %}{{ met_periods }}的{{ s.words.release }}条件已经成就{% else %}{{ failed_periods }}的{{ s.words.release }}条件未成就{% endif %}，
  有关安排符合《上市公司股权激励管理办法》及《激励计划》的规定。
{% endblock %}

{% block adviser %}
  截至报告出具日，
  {% if released %}{{ met_periods }}的{{ s.words.release }}条件已经成就{% else %}{{ failed_periods }}的{{ s.words.release }}条件未成就{% endif %}，
  公司已履行必要的审议程序，尚需按规定披露信息并办理后续手续。
{% endblock %}
