"""The company, its capital, and the audited results that conditions test."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.urls import reverse

from grants.admin.kit.links import Link, record_url
from grants.admin.kit.records import FactAdmin, FactInline
from grants.models import Company, Metric, Result, ShareCapital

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


@admin.register(Metric)
class MetricAdmin(FactAdmin):
    intro = "考核条件可以使用这里定义的任何指标，财务的或非财务的。"
    list_display = ["name", "company", "unit", "adds_back_expense", "definition"]
    fields = [
        ("company", "name", "unit"),
        "adds_back_expense",
        "definition",
        ("source", "shown_in"),
    ]
    inlines = [ResultInline]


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
