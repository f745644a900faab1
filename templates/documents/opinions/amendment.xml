{% extends "documents/sections/opinions.xml" %}
{% block review %}变更后的方案有利于公司的持续发展，不存在明显损害公司及全体股东利益的情形，同意将本次变更提交{{ s.meetings.shareholders_body }}审议。{% endblock %}
{% block lawyer %}截至法律意见书出具日，本次变更已履行现阶段必要的程序，尚需{{ s.meetings.shareholders_body }}审议通过；变更后的方案符合《上市公司股权激励管理办法》及相关法律法规的规定，不存在明显损害公司及全体股东利益的情形。{% endblock %}
{% block adviser %}截至报告出具日，公司已就本次变更履行现阶段必要的审议程序，变更后的方案不存在明显损害公司及全体股东利益的情形。{% endblock %}
