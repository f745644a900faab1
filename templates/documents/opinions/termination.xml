{% extends "documents/sections/opinions.xml" %}
{% block review %}终止实施本激励计划的程序符合《上市公司股权激励管理办法》的规定，没有明显损害公司及全体股东利益的情形，同意终止实施{% if s.meetings.termination_is_pending %}并提交{{ s.meetings.shareholders_body }}审议{% endif %}。{% endblock %}
{% block lawyer %}截至法律意见书出具日，本次终止已取得现阶段必要的批准，{% if s.meetings.termination_is_pending %}尚需{{ s.meetings.shareholders_body }}审议通过；本次终止{% endif %}符合《上市公司股权激励管理办法》的规定，没有明显损害公司及全体股东利益的情形。{% endblock %}
{% block adviser %}截至报告出具日，公司已就本次终止履行现阶段必要的审议程序，尚需按规定披露信息并办理后续手续。{% endblock %}
