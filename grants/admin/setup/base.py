"""What the forms of a plan's terms have in common."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from grants.admin.kit.links import Link
from grants.admin.kit.records import FactAdmin, change_of, is_key
from grants.admin.setup.revision import RevisionForm
from grants.models import Plan
from grants.selectors.amendments import edits, is_settled
from grants.selectors.clauses import Clauses
from grants.services.changes import Change, changing


class TermsAdmin(FactAdmin):
    """Reached from the plan's page, which is also their list, and leading back to it.

    Once the plan is approved, a change to its terms is saved only as a correction or an amendment.
    """

    section = "激励计划"

    def plan_of(self, record: Any) -> Plan:
        return record.plan

    def home_of(self, record: Any) -> str:
        return reverse("plan", args=[self.plan_of(record).pk])

    def breadcrumbs(self, record: Any | None) -> list[Link]:
        if record is None:
            return [Link("全部计划", reverse("admin:grants_plan_changelist"))]
        return [Link(self.plan_of(record).name, self.home_of(record))]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> Any:
        if self.list_page:
            return super().changelist_view(request, extra_context)
        if not self.has_view_or_change_permission(request):
            raise PermissionDenied
        return redirect("admin:grants_plan_changelist")

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, **kwargs: Any
    ) -> HttpResponse:
        if record := context["original"]:
            plans = Plan.objects.filter(pk=self.plan_of(record).pk)
        else:
            key = str(context["adminform"].form["plan"].value() or "")
            plans = Plan.objects.filter(pk=key if is_key(key) else 0)
        if (plan := plans.first()) and (not record or self.has_change_permission(request, record)):
            context["revision"] = _revision(request, plan)
        return super().render_change_form(request, context, *args, **kwargs)

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        request.clauses = self._stored(obj)  # type: ignore[attr-defined]
        super().save_model(request, obj, form, change)

    def response_change(self, request: HttpRequest, obj: Any) -> HttpResponse:
        self._account(request, change_of(request), request.clauses)  # type: ignore[attr-defined]
        return super().response_change(request, obj)

    def render_delete_form(self, request: HttpRequest, context: dict[str, Any]) -> Any:
        if not isinstance(record := context["object"], Plan):
            context["revision"] = _revision(request, self.plan_of(record), can_amend=False)
        return super().render_delete_form(request, context)

    def delete_model(self, request: HttpRequest, obj: Any) -> None:
        with changing(request.user.get_username()) as change:
            before = self._stored(obj)
            change.delete(obj)
            self._account(request, change, before)

    def _stored(self, record: Any) -> Clauses:
        return Clauses.stored(self.plan_of(record))

    def _account(self, request: HttpRequest, change: Change, before: Clauses) -> None:
        form = _revision(request, before.plan)
        if form and edits(before, Clauses.stored(before.plan)):
            form.account(change, before)


def _revision(request: HttpRequest, plan: Plan, *, can_amend: bool = True) -> RevisionForm | None:
    data = request.POST if request.method == "POST" else None
    return RevisionForm(plan, data, can_amend=can_amend) if is_settled(plan) else None
