"""The company, its capital, and the audited results that conditions test."""

from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest
from django.urls import reverse

from grants.admin.kit.forms import ModelForm
from grants.admin.kit.links import Link, record_url
from grants.admin.kit.records import FactAdmin, FactInline
from grants.models import Company, Metric, Plan, Result, ShareCapital
from grants.selectors.amendments import rests_on
from grants.services import audit

CAPITAL = (
    "录入一个已知日期的总股本即可，此后的送转、归属登记和回购注销由系统滚动计算；"
    "其他原因变动的，再加一条。"
)


class CapitalInline(FactInline):
    model = ShareCapital
    intro = CAPITAL

    def get_extra(self, request: HttpRequest, obj: Any = None, **kwargs: Any) -> int:
        return 0 if obj and obj.capitals.exists() else 1


@admin.register(Company)
class CompanyAdmin(FactAdmin):
    list_display = ["short_name", "code", "name", "board"]
    fields = [
        "name",
        ("short_name", "code"),
        ("board", "par_value", "outline"),
        ("bond_code", "bond_name"),
    ]
    inlines = [CapitalInline]


@admin.register(ShareCapital)
class CapitalAdmin(FactAdmin):
    section = "设置"
    intro = CAPITAL
    list_display = ["date", "company", "shares", "restricted_shares"]
    fields = [("company", "date"), ("shares", "restricted_shares")]


class ResultInline(FactInline):
    model = Result
    fields = ["year", "value", "expense", "auditor", "source"]


class MetricForm(ModelForm):
    """What a metric means is a term of every plan that tests it."""

    revision_reason = forms.CharField(
        label="更正原因",
        required=False,
        max_length=300,
        help_text="已获批准的计划用到这项指标。股东会变更了口径的，请新增一项指标，再变更各期的考核条件。",
    )

    def clean(self) -> Any:
        edited = {"name", "unit", "adds_back_expense", "definition"} & set(self.changed_data)
        if edited and _is_approved(self.instance) and not self.cleaned_data.get("revision_reason"):
            self.add_error(
                "revision_reason", "修改名称、单位或口径会改写此前的文件，请填写更正原因。"
            )
        return super().clean()


def _is_approved(metric: Metric | None) -> bool:
    if metric is None or metric.pk is None:
        return False
    return any(rests_on(plan, metric) for plan in Plan.objects.filter(company=metric.company_id))


@admin.register(Metric)
class MetricAdmin(FactAdmin):
    form = MetricForm
    intro = "考核条件可以使用这里定义的任何指标，财务的或非财务的。"
    list_display = ["name", "company", "unit", "adds_back_expense", "definition"]
    fields = [
        ("company", "name", "unit"),
        "adds_back_expense",
        "definition",
        ("source", "shown_in"),
    ]
    inlines = [ResultInline]

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        asks = _is_approved(obj) and self.has_change_permission(request)
        return [*self.fields, *(["revision_reason"] if asks else [])]

    def save_model(self, request: HttpRequest, obj: Metric, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        if reason := form.cleaned_data.get("revision_reason"):
            actor = request.user.get_username()
            audit.log(actor, audit.Action.CHANGE, obj, [("更正原因", "", reason)])


@admin.register(Result)
class ResultAdmin(FactAdmin):
    intro = "年报审计完成后，录入考核年度和基数年度的数值。同一公司的各计划共用。"
    parents = ("metric",)
    list_display = [
        "metric",
        "metric__company",
        "year",
        "value",
        "metric__unit",
        "expense",
        "auditor",
    ]
    list_filter = ["metric", "year"]
    list_select_related = ["metric__company"]
    fields = [("metric", "year"), ("value", "expense"), ("auditor", "source")]

    def buttons(self, record: Result | None) -> list[Link]:
        if record:
            return [Link("该指标各年的数值", str(record_url(record.metric)))]
        return [Link("新增业绩指标", reverse("admin:grants_metric_add"))]
