{% extends "documents/announcement.xml" %}
{# 标题和章节随上市板块而异的公告，见 outlines/。 #}
{% block title %}{% include outline.title %}{% endblock %}
{% block body %}{% include outline.body %}{% endblock %}
