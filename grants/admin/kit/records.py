"""The base of the admin's forms: every save and delete goes through ``changing``."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import Any, ClassVar

from django.contrib import admin, messages
from django.contrib.admin.utils import NestedObjects, unquote
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import models
from django.forms.models import _get_foreign_key
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from grants.admin.kit.forms import FIELD_OVERRIDES, ModelForm
from grants.admin.kit.links import Link, link_to, next_url
from grants.admin.kit.pages import Page
from grants.admin.kit.record_lists import RecordList
from grants.models import Company
from grants.rules.findings import Finding, Refusal
from grants.rules.fingerprints import fingerprint_of
from grants.services import changes

VERSION = "_version"
STALE = (
    "这条记录在您打开之后已被修改，本次没有保存。您填写的内容仍在下面；"
    "请重新打开本页，核对最新的内容后再修改。"
)


@dataclass
class Attempt:
    """One submission: saved through ``change``, or shown again with ``refusal``."""

    change: changes.Change
    refusal: tuple[Finding, ...] = ()


def change_of(request: HttpRequest) -> changes.Change:
    """For an admin that saves more than its own record."""
    return request.attempt.change  # type: ignore[attr-defined]


def _refusal_of(request: HttpRequest) -> tuple[Finding, ...]:
    return request.attempt.refusal if hasattr(request, "attempt") else ()


class FactFields(admin.options.BaseModelAdmin):
    form: Any = ModelForm
    formfield_overrides = FIELD_OVERRIDES

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        field: Any = super().formfield_for_dbfield(db_field, request, **kwargs)
        if field and db_field.is_relation:
            # A popup would save its record outside this form's transaction.
            field.widget = getattr(field.widget, "widget", field.widget)
            field.widget.choices = field.choices
        return field


class FactAdmin(FactFields, admin.ModelAdmin):
    parents: ClassVar[tuple[str, ...]] = ("company", "plan")
    """Required keys that cannot be changed once the record is saved."""
    list_page: ClassVar[type[Page] | None] = None
    """A list of its own, in place of the one that ``list_display`` declares."""
    section = ""
    intro = ""
    """What these records are for, shown above the list and the form."""
    change_form_template = "kit/record.html"
    delete_confirmation_template = "kit/delete.html"

    def home_of(self, record: Any) -> str:
        """Where to go after saving, unless ``next`` names another page."""
        return self._list_url()

    def title_of(self, record: Any) -> str:
        """With its kind, unless its name has the kind's last word already."""
        kind, name = str(self.opts.verbose_name), str(record)
        return name if kind[-2:] in name else f"{kind}：{name}"

    def buttons(self, record: Any) -> list[Link]:
        """Beside the title; ``record`` is None for a new one. Their own forms lead back here."""
        return []

    def extra_context(self, request: HttpRequest, record: Any) -> dict[str, Any]:
        """Shown with a stored record's form: ``warnings``, or the template's own."""
        return {}

    def breadcrumbs(self, record: Any | None) -> list[Link]:
        return [Link(str(self.opts.verbose_name_plural), self._list_url())]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        keys = [f.name for f in self.opts.fields if f.name in self.parents and not f.null]
        return (*super().get_readonly_fields(request, obj), *(keys if obj else ()))

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        companies = Company.objects.values_list("pk", flat=True)[:2]
        only = {"company": companies[0]} if len(companies) == 1 else {}
        keys = {field.name for field in self.opts.fields if field.is_relation}
        given = super().get_changeform_initial_data(request).items()
        return only | {name: text for name, text in given if name not in keys or is_key(text)}

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> Any:
        if self.list_page:
            return self.list_page.as_view()(request)
        if not self.has_view_or_change_permission(request):
            raise PermissionDenied
        return RecordList.as_view(model_admin=self)(request)

    def changeform_view(
        self, request: HttpRequest, object_id: str | None = None, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        if request.method != "POST":
            return super().changeform_view(request, object_id, *args, **kwargs)
        try:
            with changes.changing(request.user.get_username()) as change:
                request.attempt = attempt = Attempt(change)  # type: ignore[attr-defined]
                self._refuse_if_stale(request, object_id)
                return super().changeform_view(request, object_id, *args, **kwargs)
        except Refusal as refusal:
            # All is rolled back. Bind the same data again, to a form that will not validate.
            attempt.refusal = refusal.findings
            return super().changeform_view(request, object_id, *args, **kwargs)

    def get_form(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        form: Any = super().get_form(request, *args, **kwargs)
        if not _refusal_of(request):
            return form

        class Refused(form):
            def clean(self) -> None:
                super().clean()
                raise ValidationError("未能保存。")

        return Refused

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, **kwargs: Any
    ) -> HttpResponse:
        # The form's instance holds what was typed, which may not be fit to show.
        record = context["original"] and self.get_object(request, context["original"].pk)
        current = self.version(request, record) if record else ""
        context.update(
            self.extra_context(request, record) if record else {},
            title=self.title_of(record) if record else f"新增{self.opts.verbose_name}",
            buttons=self.buttons(record),
            history=self.history_url(record.pk) if record else None,
            intro=self.intro,
            breadcrumbs=self.breadcrumbs(record),
            refusal=_refusal_of(request),
            version=request.POST.get(VERSION, current),
            next=next_url(request),
            back=next_url(request) or (self.home_of(record) if record else self._list_url()),
        )
        return super().render_change_form(request, context, *args, **kwargs)

    def version(self, request: HttpRequest, record: models.Model) -> str:
        """A digest of everything stored that the form can overwrite."""
        rows = [self.model._default_manager.filter(pk=record.pk)]
        for inline in self.get_inline_instances(request, record):
            key = _get_foreign_key(self.model, inline.model, inline.fk_name)
            rows.append(inline.model._default_manager.filter(**{key.name: record}))
        stored = [list(queryset.order_by("pk").values_list()) for queryset in rows]
        return fingerprint_of(stored)

    def _refuse_if_stale(self, request: HttpRequest, object_id: str | None) -> None:
        record = self.get_object(request, unquote(object_id)) if object_id else None
        if record and request.POST.get(VERSION) not in (None, self.version(request, record)):
            raise Refusal(STALE)

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        change_of(request).save(obj)

    def save_formset(self, request: HttpRequest, form: Any, formset: Any, change: bool) -> None:
        records = formset.save(commit=False)
        for record in formset.deleted_objects:
            change_of(request).delete(record)
        for record in records:
            change_of(request).save(record)

    def response_add(self, request: HttpRequest, obj: Any, *args: Any, **kwargs: Any) -> Any:
        response = self.response_change(request, obj)
        if "_continue" not in request.POST:
            return response
        url = reverse(f"admin:{self.opts.app_label}_{self.opts.model_name}_change", args=[obj.pk])
        return redirect(f"{url}?{request.GET.urlencode()}" if next_url(request) else url)

    def response_change(self, request: HttpRequest, obj: Any) -> HttpResponse:
        change_of(request).check()
        messages.success(request, f"已保存“{obj}”。")
        if "_addanother" in request.POST or "_continue" in request.POST:
            return redirect(request.get_full_path())
        return redirect(next_url(request) or self.home_of(obj))

    def deleted_with(self, record: Any) -> list[models.Model]:
        """Records that ``delete_model`` deletes first, though their keys protect this one."""
        return []

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """Counts by kind: naming each record would fill the page and reveal what it holds."""
        collector = NestedObjects(using="default")
        for record in [*objs, *self.deleted_with(objs[0])]:
            collector.collect([record])
        found = {record for records in collector.model_objs.values() for record in records}
        return _counted(found - set(objs)), {}, set(), _counted(collector.protected - found)

    def delete_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> Any:
        context = {"title": f"删除{self.opts.verbose_name}", **(extra_context or {})}
        record = self.get_object(request, unquote(object_id))
        context["breadcrumbs"] = self.breadcrumbs(record)
        if (
            request.method != "POST"
            or not record
            or not self.has_delete_permission(request, record)
        ):
            return super().delete_view(request, object_id, context)
        name, url = str(record), next_url(request) or self.after_deleting(record)
        try:
            self.delete_model(request, record)
        except Refusal as refusal:
            record = self.get_object(request, unquote(object_id))
            context |= {"refusal": refusal.findings, "object": record}
            return self.render_delete_form(request, self.admin_site.each_context(request) | context)
        messages.success(request, f"已删除“{name}”。")
        return redirect(url)

    def after_deleting(self, record: Any) -> str:
        return self.breadcrumbs(record)[-1].url

    def delete_model(self, request: HttpRequest, obj: Any) -> None:
        changes.delete(obj, actor=request.user.get_username())

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> Any:
        return redirect(self.history_url(object_id))

    def history_url(self, pk: object) -> str:
        return link_to("audit", model=self.opts.label_lower, record=pk)

    def log_addition(self, *args: Any, **kwargs: Any) -> Any:
        """The audit trail has it already."""

    log_change = log_addition

    def _list_url(self) -> str:
        return reverse(f"admin:{self.opts.app_label}_{self.opts.model_name}_changelist")


class FactInline(FactFields, admin.TabularInline):
    extra = 0
    template = "kit/inline.html"
    intro = ""

    def get_formset(self, request: HttpRequest, obj: Any = None, **kwargs: Any) -> Any:
        formset: Any = super().get_formset(request, obj, **kwargs)
        # The admin would list every protected record by name; the service says it in a line.
        formset.form.hand_clean_DELETE = lambda form: None
        return formset


def is_key(text: object) -> bool:
    return bool(re.fullmatch(r"[0-9]{1,18}", str(text)))


def _counted(records: Any) -> list[str]:
    kinds = Counter(str(record._meta.verbose_name) for record in records)
    return [f"{kind} {count:,} 条" for kind, count in sorted(kinds.items())]
