"""Two steps at one address: hand in the filings, then review and accept what was read."""

from functools import cached_property
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.urls import reverse

from grants.admin.filings.review import ReviewForm, shown
from grants.admin.filings.upload import FilingsForm, sealed, unsealed
from grants.admin.kit.links import Link, asked_number, record_url
from grants.admin.kit.pages import Page
from grants.admin.kit.tabs import plan_link
from grants.models import Plan
from grants.rules.findings import Refusal
from grants.sheets.filings import schema
from grants.sheets.filings.accepting import accept
from grants.sheets.filings.merging import Merged, merge
from grants.sheets.filings.stored import Proposed, against_stored, plan_of, require_same_plan


class ReadPlanPage(Page):
    """``?plan=`` reads later notices into that plan, as does a filing that names a stored one."""

    permission = ("grants.add_plan", "grants.change_plan")
    section = "激励计划"
    template_name = "filings/upload.html"

    @cached_property
    def plan(self) -> Plan | None:
        asked = asked_number(self.request, "plan")
        return get_object_or_404(Plan, pk=asked) if asked else None

    def get_title(self) -> str:
        return "读取后续公告" if self.plan else "从公告读取计划"

    def get_breadcrumbs(self) -> list[Link]:
        everything = Link("全部计划", reverse("admin:grants_plan_changelist"))
        return [plan_link(self.plan) if self.plan else everything]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**{"form": FilingsForm(), **kwargs})

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if "readings" in request.POST:
            return self._accept()
        form, faults = FilingsForm(request.POST, request.FILES), None
        try:
            if form.is_valid():
                readings = form.readings()
                merged = merge(readings)
                initial = {"readings": sealed(readings)}
                return self._review(merged, ReviewForm(proposed=self._new(merged), initial=initial))
        except Refusal as refusal:
            faults = refusal.findings
        return self.render_to_response(self.get_context_data(form=form, refusal=faults))

    def _new(self, merged: Merged) -> Proposed:
        if self.plan:
            require_same_plan(merged, self.plan)
        return against_stored(merged, self.plan or plan_of(merged))

    def _accept(self) -> HttpResponse:
        merged = merge(unsealed(self.request.POST["readings"]))
        form = ReviewForm(self.request.POST, proposed=self._new(merged))
        if not form.is_valid():
            return self._review(merged, form)
        accepted = form.accepted()
        self._require_rights(form.proposed, list(accepted))
        try:
            plan = accept(form.proposed, accepted, actor=self.actor)
        except Refusal as refusal:
            return self._review(merged, form, refusal=refusal.findings)
        if form.proposed.plan:
            messages.success(self.request, f"已把公告中的内容补入“{plan}”。")
        else:
            advice = "下一步是导入名单；已在实施的，请导入现有台账。"
            messages.success(self.request, f"已建好“{plan}”。{advice}")
            for gap in merged.gaps():
                messages.warning(self.request, gap)
        return redirect("plan", plan.pk)

    def _require_rights(self, proposed: Proposed, records: list[tuple[str, ...]]) -> None:
        for key in (key for key in records if key[-2] != schema.TIERS):
            action = "change" if key in proposed.stored else "add"
            self.require(f"grants.{action}_{schema.section_of(key).model._meta.model_name}")

    def _review(self, merged: Merged, form: ReviewForm, **context: Any) -> HttpResponse:
        differences = [
            (d, shown(d.term.key, d.held), shown(d.term.key, d.said), record_url(d.stored))
            for d in form.proposed.differences
        ]
        gaps = [] if form.proposed.plan else list(merged.gaps())
        context |= {"form": form, "notes": merged.notes, "gaps": gaps, "differences": differences}
        context["title"] = "核对读到的内容"
        return TemplateResponse(
            self.request, "filings/review.html", self.get_context_data(**context)
        )
