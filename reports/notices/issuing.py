"""Issuing a document."""

from typing import Any

from django import forms
from django.contrib import messages
from django.urls import reverse

from grants.admin.kit.forms import DateField, Form
from grants.admin.kit.pages import FormPage
from reports import services
from reports.notices.base import DocumentPage
from reports.selectors import next_number

ASKED_HERE = ("公告编号", "公告日期")


class IssueForm(Form):
    reviewed = forms.CharField(widget=forms.HiddenInput)
    number = forms.CharField(label="公告编号", max_length=30)
    published_on = DateField(label="公告日期")
    reason = forms.CharField(label="更正原因", max_length=300)
    accept_glyphs = forms.BooleanField(label="已查看字体中没有的字", required=False)


class Issuing(DocumentPage, FormPage):
    permission = ("grants.view_notice", "reports.add_issue")
    title = "定稿"
    template_name = "notices/issuing.html"
    form_class = IssueForm
    submit_label = "定稿"
    consequence = (
        "定稿后，PDF、Word 和 Excel 文件去掉草稿水印并永久存档，不能修改或删除；"
        "此后如有错误，只能另行定稿一个更正版。"
    )

    def get_initial(self) -> dict[str, Any]:
        proposed = next_number(self.notice) if self.kind.needs_number(self.notice) else ""
        return {
            "reviewed": self.document.digest,
            "number": self.notice.number or proposed,
            "published_on": self.notice.published_on,
        }

    def get_form(self, form_class: Any = None) -> Any:
        form = super().get_form(form_class)
        if not self.kind.needs_number(self.notice):
            form.fields["number"].required = False
            form.fields["number"].help_text = "这种体例不需要编号，可以留空。"
        asked = {
            "number": self.kind.is_announcement,
            "reason": self.issue,
            "accept_glyphs": services.glyph_warning(self.document),
        }
        form.fields = {name: field for name, field in form.fields.items() if asked.get(name, True)}
        if not self.kind.is_announcement:
            form.fields["published_on"].label = "落款日期"
        return form

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        document = self.document
        findings = services.obstacles(self.notice, document, excused=ASKED_HERE)
        findings += filter(None, [services.glyph_warning(document)])
        return super().get_context_data(
            document=document,
            findings=findings,
            is_blocked=any(finding.blocking for finding in findings),
            **kwargs,
        )

    def perform(self, form: Any) -> str:
        issued = services.issue(self.kind, self.notice, actor=self.actor, **form.cleaned_data)
        messages.success(self.request, "已定稿并存档。")
        return reverse("issue", args=[issued.pk])
