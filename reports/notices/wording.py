"""The forms in which people put their own words into a document."""

from functools import cached_property
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404
from django.shortcuts import get_object_or_404

from grants.admin.kit.forms import Form, ModelForm
from grants.admin.kit.pages import FormPage
from grants.models import Notice, Wording
from grants.rules.findings import Refusal
from grants.rules.fingerprints import fingerprint_of
from grants.services.changes import Change, changing
from reports import services
from reports.documents.compose import is_stale, passage_at
from reports.documents.model import Statement
from reports.documents.passages import Passage, stored
from reports.notices.base import DocumentPage
from reports.selectors import next_number

Role = Wording.Role
OVERTAKEN = "打开本页之后，这份文件已被他人修改或数据已有变动。请先查看预览，确需保存请再提交一次。"


def _text_field(label: str, text: str) -> forms.CharField:
    rows = min(24, 1 + sum(1 + len(line) // 52 for line in text.splitlines() or ["", ""]))
    widget = forms.Textarea(attrs={"rows": rows})
    return forms.CharField(
        label=label, initial=text, required=False, max_length=20_000, widget=widget
    )


class WordingPage(DocumentPage, FormPage):
    """Refuses, once, a form that was filled in against an earlier state of the document."""

    permission = ("grants.view_notice", "grants.change_notice")

    def write(self, change: Change, form: Any) -> None:
        raise NotImplementedError

    def state(self) -> str:
        notices = Notice.objects.filter(plan=self.plan, kind=self.kind.code, date=self.address.date)
        fields = [field.name for field in Notice._meta.concrete_fields]
        typed = notices.values_list(*fields, "wordings", "wordings__title", "wordings__text")
        return fingerprint_of(list(typed.order_by("wordings")))

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        seen = f"{self.state()} {self.document.digest}"
        return super().get_context_data(seen=seen, figures=self.document.named.values(), **kwargs)

    def perform(self, form: Any) -> str:
        digest = self.document.digest
        with changing(self.actor) as change:
            if self.request.POST.get("seen") != f"{self.state()} {digest}":
                raise Refusal(OVERTAKEN)
            self.write(change, form)
        messages.success(self.request, "已保存。")
        return self.address.url()


class NoticeForm(ModelForm):
    class Meta(ModelForm.Meta):
        model = Notice
        fields = ["number", "published_on", "law_firm", "adviser", "no_adviser", "outline"]


class Statements(WordingPage):
    """A statement counts once its box is ticked or its words are changed."""

    title = "编号与声明"
    template_name = "notices/statements.html"
    form_class = NoticeForm

    @cached_property
    def stored(self) -> dict[str, Wording]:
        wordings = Wording.objects.filter(notice=self.notice.pk or 0, role=Role.STATEMENT)
        return {wording.key: wording for wording in wordings}

    @cached_property
    def passages(self) -> dict[str, Passage]:
        document = self.document
        return {key: passage_at(document, Role.STATEMENT, key) for key in document.statements}

    def get_form_kwargs(self) -> dict[str, Any]:
        return {**super().get_form_kwargs(), "instance": self.notice}

    def get_form(self, form_class: Any = None) -> Any:
        # The document is read first, since validating the form changes the notice in memory.
        statements, form = self.document.statements, super().get_form(form_class)
        form.fields["number"].help_text = f"下一个可用的编号是 {next_number(self.notice)}。"
        if not self.document.outline:
            del form.fields["outline"]
        if not self.kind.is_announcement:
            form.fields = {"published_on": form.fields["published_on"]}
            form.fields["published_on"].label = "落款日期"
        for key, statement in statements.items():
            passage, wording = self.passages[key], self.stored.get(key)
            text = passage.shown((wording and wording.text) or passage.text)
            form.fields[f"text-{key}"] = _text_field(statement.label, text)
            form.fields[f"confirm-{key}"] = forms.BooleanField(
                label="确认属实，写入文件", required=False, initial=statement.is_confirmed
            )
        return form

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        context = super().get_context_data(**kwargs)
        form = context["form"]
        context["head"] = [field for field in form if field.name in NoticeForm.Meta.fields]
        context["statements"] = [
            {
                "statement": statement,
                "is_stale": key in self.stored and is_stale(self.passages[key], self.stored[key]),
                "text": form[f"text-{key}"],
                "confirm": form[f"confirm-{key}"],
            }
            for key, statement in self.document.statements.items()
        ]
        return context

    def write(self, change: Change, form: Any) -> None:
        notice, faults = services.save_notice(change, form.instance), []
        for statement in self.document.statements.values():
            try:
                self._state(change, notice, statement, form)
            except Refusal as refusal:
                faults += [f"“{statement.label}”：{finding}" for finding in refusal.findings]
        if faults:
            raise Refusal(*faults)

    def _state(self, change: Change, notice: Notice, statement: Statement, form: Any) -> None:
        key = statement.key
        text, wording = form.cleaned_data[f"text-{key}"], self.stored.get(key)
        edited = text and stored(text) != stored(form.fields[f"text-{key}"].initial)
        if edited or form.cleaned_data[f"confirm-{key}"]:
            wording = wording or Wording(notice=notice, key=key)
            wording.text = text
            services.word(change, self.document, wording)
        elif wording and statement.is_confirmed:
            change.delete(wording)


class SectionForm(Form):
    title = forms.CharField(label="标题", max_length=100, help_text="不必写序号。")


class SectionPage(WordingPage):
    """Rewords the section ``key`` or adds one after it; with ``pk``, edits what was saved."""

    template_name = "notices/section.html"
    form_class = SectionForm
    role = Role.REWORDING

    @cached_property
    def wording(self) -> Wording:
        saved = Wording.objects.filter(notice=self.notice.pk or 0).exclude(role=Role.STATEMENT)
        if "pk" in self.kwargs:
            wording = get_object_or_404(saved, pk=self.kwargs["pk"])
        else:
            place = {"role": self.role, "key": self.kwargs["key"]}
            earlier = saved.filter(**place).first() if self.role == Role.REWORDING else None
            wording = earlier or Wording(**place)
        if wording.key not in self.document.generated:
            raise Http404
        return wording

    @property
    def generated_title(self) -> str:
        return self.document.generated[self.wording.key].title

    def get_title(self) -> str:
        return "增加一节" if self.role == Role.ADDITION else "修改章节"

    def get_form(self, form_class: Any = None) -> Any:
        wording, form = self.wording, super().get_form(form_class)
        passage = passage_at(self.document, wording.role, wording.key)
        rewords = wording.role == Role.REWORDING
        form.fields["title"].initial = wording.title or (self.generated_title if rewords else "")
        if rewords and not self.generated_title:
            del form.fields["title"]
        form.fields["text"] = _text_field("正文", passage.shown(wording.text or passage.text))
        form.fields["text"].widget.attrs["rows"] += 3
        return form

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        wording = self.wording
        passage = passage_at(self.document, wording.role, wording.key)
        original = passage.shown(passage.text) if wording.text else ""
        return super().get_context_data(original=original, **kwargs)

    def write(self, change: Change, form: Any) -> None:
        wording, title = self.wording, form.cleaned_data.get("title", "")
        wording.notice = self.notice if self.notice.pk else change.save(self.notice)
        unchanged = wording.role == Role.REWORDING and title == self.generated_title
        wording.title, wording.text = "" if unchanged else title, form.cleaned_data["text"]
        services.word(change, self.document, wording)


class Removal(DocumentPage, FormPage):
    permission = ("grants.view_notice", "grants.change_notice")
    title = "删除自行撰写的文字"
    consequence = "改写的章节将恢复为系统生成的文字，增加的章节将被删除。已定稿的文件不受影响。"
    submit_label = "删除"
    dangerous = True

    def perform(self, form: Any) -> str:
        wording = get_object_or_404(Wording, notice=self.notice.pk or 0, pk=self.kwargs["pk"])
        with changing(self.actor) as change:
            change.delete(wording)
        return self.address.url()
