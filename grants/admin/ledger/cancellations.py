"""A cancellation's page: who is refunded how much, and on whose approval."""

from dataclasses import replace
from functools import cached_property
from typing import Any

from django import forms
from django.shortcuts import get_object_or_404
from django.urls import reverse

from grants.admin.kit.forms import DateField, Form, field_of
from grants.admin.kit.links import Link
from grants.admin.kit.pages import FormPage
from grants.admin.ledger.base import SECTION, SourcePage, trail
from grants.models import Cancellation, Meeting
from grants.rules import display
from grants.rules.findings import Finding
from grants.rules.grouping import grouped
from grants.selectors.buybacks import approval_faults, approval_of, shareholders_meeting
from grants.services.buybacks import record_approval, rely_on_authority


class CancellationPage(SourcePage):
    permission = "grants.view_cancellation"
    model = Cancellation
    template_name = "ledger/cancellation.html"

    def get_findings(self) -> list[Finding]:
        """One that was loaded as history may lack its approval, and is then only reminded."""
        missing = (replace(f, blocking=not self.posting) for f in approval_faults(self.source))
        return [*missing, *self.figures.findings]

    def consequence(self) -> str:
        moves = self.figures.moves
        if not moves:
            return ""
        return (
            f"将注销{display.number(sum(move.shares for move in moves))}股，"
            f"回购款合计{display.yuan(sum(move.amount or 0 for move in moves))}元，总股本相应减少。"
        )

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        lots = grouped(self.figures.moves, lambda move: (move.award, move.price))
        rows = [
            {
                "grant": self.book.facts.grants[award],
                "price": price,
                "shares": sum(move.shares for move in moves),
                "amount": sum(move.amount or 0 for move in moves),
            }
            for (award, price), moves in lots.items()
        ]
        return super().get_context_data(
            approval=approval_of(self.source),
            page=self.leaf(rows),
            shares=sum(move.shares for move in self.figures.moves),
            amount=sum(move.amount or 0 for move in self.figures.moves),
            **kwargs,
        )


class ApprovalForm(Form):
    way = forms.ChoiceField(
        label="回购的依据",
        choices=[("meeting", "股东会批准了本次回购"), ("authority", "股东会此前已授权董事会办理")],
    )
    approved_on = DateField(label="股东会召开日")
    name = field_of(
        Meeting, "name", required=False, help_text="如：2025年第一次临时股东会。已录入的可以不填。"
    )

    shown_when = {"approved_on": {"way": ["meeting"]}, "name": {"way": ["meeting"]}}


class ApprovalPage(FormPage):
    permission = ("grants.change_cancellation", "grants.change_round", "grants.add_meeting")
    title = "股东会对回购的批准"
    section = SECTION
    form_class = ApprovalForm

    @cached_property
    def cancellation(self) -> Cancellation:
        return get_object_or_404(Cancellation, pk=self.kwargs["cancellation"])

    @property
    def home(self) -> Link:
        return Link(str(self.cancellation), reverse("cancellation", args=[self.cancellation.pk]))

    def get_breadcrumbs(self) -> list[Link]:
        return [*trail(self.cancellation.round.plan, self.cancellation.round), self.home]

    def get_initial(self) -> dict[str, Any]:
        round, day = self.cancellation.round, self.cancellation.approved_on
        meeting = shareholders_meeting(round.plan_id, day)
        way = "authority" if round.buyback_by_authority and not day else "meeting"
        return {"way": way, "approved_on": day, "name": meeting and meeting.name}

    def perform(self, form: ApprovalForm) -> str:
        typed = form.cleaned_data
        if typed["way"] == "authority":
            rely_on_authority(self.cancellation, actor=self.actor)
        else:
            day, name = typed["approved_on"], typed["name"]
            record_approval(self.cancellation, day=day, name=name, actor=self.actor)
        return self.home.url
