"""All of a plan's meetings as one table, typed or pasted."""

from contextlib import suppress
from functools import cached_property
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse

from grants.admin.kit.links import asked_number, link_to
from grants.admin.kit.pages import FormPage, PlanPage
from grants.admin.kit.records import STALE
from grants.admin.setup.meeting_rows import MeetingsForm
from grants.models import Plan
from grants.rules.findings import Refusal
from grants.rules.parsing import parse_date
from grants.rules.vocabulary import Body
from grants.selectors.meetings import meetings_version, missing_meetings
from grants.services.changes import changing
from grants.services.meetings import save_meetings


class MeetingsPage(PlanPage, FormPage):
    title = "会议"
    section = "公告"
    permission = ("grants.add_meeting", "grants.change_meeting", "grants.change_vote")
    template_name = "setup/meetings.html"
    form_class = MeetingsForm

    @cached_property
    def plan(self) -> Plan:
        return get_object_or_404(Plan, pk=asked_number(self.request, "plan"))

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if "plan" not in request.GET:
            return redirect(reverse("admin:grants_meeting_add", query=request.GET))
        return super().get(request, *args, **kwargs)

    def get_form_kwargs(self) -> dict[str, Any]:
        asked = None
        with suppress(KeyError, ValueError):
            asked = parse_date(self.request.GET["date"]), Body(self.request.GET["body"])
        return {**super().get_form_kwargs(), "plan": self.plan, "asked": asked}

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if "_read" in request.POST:
            form = self.get_form()
            return self.render_to_response(self.get_context_data(form=form, is_unsaved=True))
        return super().post(request, *args, **kwargs)

    def perform(self, form: MeetingsForm) -> str:
        with changing(self.actor) as change:
            if form.cleaned_data["version"] != meetings_version(self.plan):
                raise Refusal(STALE)
            save_meetings(change, [row.records() for row in form.rows if row.is_filled])
        left = len(missing_meetings(self.plan))
        rest = f"另有{left}次会议尚未录入。" if left else ""
        messages.success(self.request, f"本计划现有{self.plan.meetings.count()}次会议。{rest}")
        return link_to("meeting-new", plan=self.plan.pk)
