{% extends "documents/sections/opinions.xml" %}
{# 董事会未按公式定价（departs）时，不建议“符合《激励计划》”的结论。 #}
{% block review %}本次调整的{% if not departs %}方法和结果符合《激励计划》的规定，{% endif %}审议程序合法，没有损害公司及全体股东的利益，同意本次调整。{% endblock %}
{% block lawyer %}截至法律意见书出具日，本次调整已取得现阶段必要的批准和授权{% if not departs %}，符合《上市公司股权激励管理办法》及《激励计划》的规定{% endif %}。{% endblock %}
{% block adviser %}截至报告出具日，公司已就本次调整履行必要的审议程序{% if not departs %}，调整结果符合《激励计划》的规定{% endif %}。{% endblock %}
