"""A plan's amendments. One is begun by editing the terms that it changes."""

from collections.abc import Iterator
from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.urls import reverse

from grants.admin.kit.links import Link, link_to
from grants.admin.kit.records import FactAdmin
from grants.models import PlanAmendment, Tranche
from grants.rules.findings import Finding
from grants.selectors.amendments import differences_of
from grants.services.amendments import withdraw


def _warnings(amendment: PlanAmendment) -> Iterator[str]:
    if not amendment.approved_on:
        yield "尚未经股东会审议通过，各次审议仍按变更前的条款计算。"
    plan = amendment.plan
    last = Tranche.objects.filter(schedule__plan=plan).order_by("to_month").last()
    if last and last.to_month > plan.life_months:
        yield (
            f"{last}至第{last.to_month}个月止，超过了{plan.life_months}个月的有效期。"
            "有效期一并延长的，请修改计划并计入这次变更。"
        )


@admin.register(PlanAmendment)
class PlanAmendmentAdmin(FactAdmin):
    section = "激励计划"
    intro = (
        "变更自股东会审议通过之日起生效，此前的公告和审议仍按原条款。"
        "要变更条款，请在计划页打开该条款，修改后选择“计划变更”。删除一次变更，条款即恢复原样。"
    )
    list_display = ["date", "plan", "approved_on", "reason"]
    list_filter = ["plan"]
    fields = ["plan", ("date", "approved_on"), "reason"]
    change_form_template = "setup/amendment.html"

    def home_of(self, record: PlanAmendment) -> str:
        return reverse("plan", args=[record.plan_id])

    def breadcrumbs(self, record: PlanAmendment | None) -> list[Link]:
        return [Link(record.plan.name, self.home_of(record))] if record else []

    def buttons(self, record: PlanAmendment) -> list[Link]:
        url = link_to("document", plan=record.plan_id, kind="amendment", date=str(record.date))
        return [Link("变更公告", url)]

    def extra_context(self, request: HttpRequest, record: PlanAmendment) -> dict[str, Any]:
        return {
            "differences": differences_of(record),
            "warnings": [Finding(text, blocking=False) for text in _warnings(record)],
        }

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """The earlier terms are put back, and not lost with it."""
        return [], {}, set(), []

    def render_delete_form(self, request: HttpRequest, context: dict[str, Any]) -> Any:
        intro = "删除即撤回：各项条款恢复为变更前的内容，此后尚未定稿的文件随之改写。"
        return super().render_delete_form(request, context | {"intro": intro})

    def delete_model(self, request: HttpRequest, obj: PlanAmendment) -> None:
        withdraw(obj, actor=request.user.get_username())
