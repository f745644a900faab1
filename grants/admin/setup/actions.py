"""Dividends and other corporate actions, as announced."""

from functools import cached_property
from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse

from grants.admin.kit.filters import FilterSet
from grants.admin.kit.forms import ModelForm
from grants.admin.kit.links import Link, asked_number, record_url
from grants.admin.kit.lists import ListPage
from grants.admin.kit.records import FactAdmin
from grants.admin.kit.tables import Column, DateColumn, LongColumn, Table
from grants.models import Batch, CorporateAction, Plan, PriceDecision
from grants.models.actions import FIELDS_OF
from grants.selectors.book import Book
from grants.selectors.postings import is_posted

INTRO = "按公司公告的方案录入一次，适用于所有在有效期内的计划。保存后先预览调整结果，确认后再入账。"


class ActionTable(Table):
    title = Column("名称", linkify=record_url)
    company = Column("公司")
    date = DateColumn("除权除息日")
    summary = LongColumn("方案", orderable=False)
    resolved_on = DateColumn("董事会审议调整之日")
    is_posted = Column("状态", orderable=False)

    @cached_property
    def awaited(self) -> set[int]:
        books = (Book(plan, people=()) for plan in Plan.objects.all())
        return {action.id for book in books for action in book.facts.unposted_actions()}

    def render_is_posted(self, record: CorporateAction, value: bool) -> str:
        return "待入账" if record.pk in self.awaited else "已入账" if value else "无须调整"


class ActionFilter(FilterSet):
    class Meta(FilterSet.Meta):
        model = CorporateAction
        fields = ["company", "kind"]


class ActionList(ListPage):
    permission = "grants.view_corporateaction"
    title = "权益分派与股本变动"
    intro = INTRO
    empty = "还没有派息、送转、配股或缩股的记录。"
    table_class = ActionTable
    filterset_class = ActionFilter

    def get_rows(self) -> QuerySet:
        actions = CorporateAction.objects.select_related("company").order_by("-date")
        return actions.annotate(is_posted=is_posted("action"))

    def get_actions(self) -> list[Link]:
        return [Link("录入权益分派或股本变动", reverse("admin:grants_corporateaction_add"))]


class ActionForm(ModelForm):
    shown_when = {name: {"kind": [kind]} for kind, names in FIELDS_OF.items() for name in names}


@admin.register(CorporateAction)
class ActionAdmin(FactAdmin):
    intro = INTRO
    form = ActionForm
    list_page = ActionList
    fields = [
        ("company", "kind", "title"),
        ("date", "resolved_on"),
        ("cash_per_ten", "bonus_per_ten", "converted_per_ten"),
        ("entitled_shares", "total_shares"),
        ("rights_per_ten", "rights_price", "record_close"),
        "consolidated_per_ten",
    ]

    def home_of(self, record: CorporateAction) -> str:
        return str(record_url(record))


@admin.register(PriceDecision)
class PriceDecisionAdmin(FactAdmin):
    """Entered from the action's page, which says the plan and the action."""

    intro = (
        "董事会公布的价格与按设置计算的不同时才需要填写，只对这一次调整有效。"
        "此后的价格、回购和缴款都从调整后的价格算起。"
    )
    section = "归属与解除限售"
    parents = ("plan", "action")
    list_display = ["action", "plan", "batch", "places", "dilution", "price", "reason"]
    fields = [("plan", "action", "batch"), ("places", "dilution", "price"), "reason"]

    def home_of(self, record: PriceDecision) -> str:
        return str(record_url(record.action))

    def breadcrumbs(self, record: PriceDecision | None) -> list[Link]:
        actions = Link(ActionList.title, reverse("admin:grants_corporateaction_changelist"))
        return [actions, Link(str(record.action), self.home_of(record))] if record else [actions]

    def get_form(self, request: HttpRequest, obj: Any = None, *args: Any, **kwargs: Any) -> Any:
        form = super().get_form(request, obj, *args, **kwargs)
        plan = obj.plan_id if obj else asked_number(request, "plan")
        if plan and (batch := form.base_fields.get("batch")):
            batch.queryset = Batch.objects.filter(plan=plan)
        return form
