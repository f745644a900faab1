"""The question that every form of an approved plan's terms ends with: correction or amendment?"""

from typing import Any

from django import forms

from grants.admin.kit.forms import Form, field_of
from grants.models import Plan, PlanAmendment
from grants.rules.findings import Refusal
from grants.selectors.clauses import Clauses
from grants.services.amendments import amend, correct
from grants.services.changes import Change

CORRECTION, NEW, LATEST = "correction", "amendment", "latest"


class RevisionForm(Form):
    """Its fields share a page with a record's own, and are checked only if a term has changed."""

    revision = forms.ChoiceField(label="本次修改属于", required=False)
    revision_date = field_of(PlanAmendment, "date", required=False)
    revision_approved_on = field_of(PlanAmendment, "approved_on")
    revision_reason = forms.CharField(
        label="原因",
        required=False,
        max_length=5000,
        widget=forms.Textarea(attrs={"rows": 2}),
        help_text="更正的原因记入操作记录；变更的原因写入变更公告。",
    )
    shown_when = {
        "revision_date": {"revision": [NEW]},
        "revision_approved_on": {"revision": [NEW]},
        "revision_reason": {"revision": [CORRECTION, NEW]},
    }

    def __init__(self, plan: Plan, data: Any = None, *, can_amend: bool = True) -> None:
        super().__init__(data)
        self.plan, self.latest = plan, plan.amendments.last()
        choices = [("", "请选择"), (CORRECTION, "更正、补录或拆分预留部分")]
        if can_amend:
            choices.append((NEW, "新的计划变更"))
        if can_amend and self.latest:
            choices.append((LATEST, f"计入{self.latest}"))
        self.fields["revision"].choices = choices  # type: ignore[attr-defined]

    def account(self, change: Change, before: Clauses) -> None:
        """Raises Refusal until the question is answered."""
        if not self.is_valid():
            raise Refusal(*(f"{f.label}：{error}" for f in self for error in f.errors))
        typed = self.cleaned_data
        if typed["revision"] == CORRECTION:
            correct(change, before, typed["revision_reason"])
        elif typed["revision"] == LATEST and self.latest:
            amend(change, before, self.latest)
        elif typed["revision"] != NEW:
            raise Refusal("本计划已经股东会审议通过。请在页面末尾说明本次修改是更正还是变更。")
        elif not (typed["revision_date"] and typed["revision_reason"]):
            raise Refusal("计划变更须填写董事会审议日和原因。")
        else:
            values = {name: typed[f"revision_{name}"] for name in ("date", "approved_on", "reason")}
            amend(change, before, PlanAmendment(plan=self.plan, **values))
