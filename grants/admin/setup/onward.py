"""From one of a plan's next steps straight to the following one, as far as a document."""

from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone

from grants.admin.kit.links import NEXT, link_to, may_open, url_for
from grants.admin.kit.pages import PlanPage
from grants.models import Plan
from grants.rules.findings import Ref
from grants.selectors.overview import overview

_LEADING = (
    "tranche",
    "ledger",
    "openingbalance",
    "roster",
    "valuation",
    "corporateaction",
    "result",
    "plan",
    "rating",
)
_LAST = ("round", "document")
"""The work is done on these pages, so they lead nowhere else."""


def _page(plan: Plan, ref: Ref) -> str | None:
    if ref == Ref("plan", plan.pk):
        return reverse("admin:grants_plan_change", args=[plan.pk])
    return link_to("document", **dict(ref.initial)) if ref.subject == "document" else url_for(ref)


def step_url(request: HttpRequest, plan: Plan, ref: Ref | None) -> str:
    """Empty for a user who may not take the step."""
    url = ref and _page(plan, ref)
    if not (ref and url and may_open(request, url)):
        return ""
    if ref.subject in _LAST:
        return url
    then = reverse("plan", args=[plan.pk])
    if ref.subject in _LEADING:
        then = reverse("plan-onward", args=[plan.pk], query={"after": url})
    return f"{url}{'&' if '?' in url else '?'}{urlencode({NEXT: then})}"


class Onward(PlanPage):
    """A step that was cancelled or left unfinished leads back to the plan, not round again."""

    permission = "grants.view_plan"

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        steps = overview(self.plan, timezone.localdate()).steps
        pages = [step.ref and _page(self.plan, step.ref) for step in steps]
        ref = steps[0].ref if steps and request.GET.get("after") not in pages else None
        if ref and self._leads_to(ref) and (url := step_url(request, self.plan, ref)):
            messages.info(request, f"下一步：{steps[0].message}")
            return redirect(url)
        return redirect("plan", self.plan.pk)

    def _leads_to(self, ref: Ref) -> bool:
        """Not to a form that this user could only read."""
        may_act = not ref.pk or self.request.user.has_perm(f"grants.change_{ref.subject}")
        return ref.subject in _LAST or (ref.subject in _LEADING and may_act)
