"""The announcement that the board proposes to change an approved plan: before, after and why."""

from datetime import date

from grants.models import Notice, Plan
from grants.rules import display
from grants.rules.findings import Refusal
from grants.selectors.amendments import differences_of
from reports.announcements.filing import Filing
from reports.documents.model import Document


def amendment_dates(plan: Plan) -> list[date]:
    return list(plan.amendments.values_list("date", flat=True))


def approval_days(plan: Plan) -> dict[date, date]:
    """The shareholders' day finds it too."""
    approved = plan.amendments.values_list("approved_on", "date")
    return {approved_on: day for approved_on, day in approved if approved_on}


def amendment(notice: Notice) -> Document:
    filing = Filing(notice)
    record = filing.plan.amendments.filter(date=filing.day).first()
    changes = differences_of(record, filing.book.editions) if record else []
    if record is None or not changes:
        raise Refusal(f"{filing.plan}在{display.day(filing.day)}没有变更任何条款。")
    return filing.compose(
        "amendment",
        motions=filing.whole.meetings.motions_on("变更", "修订", "考核"),
        changes=changes,
        reasons=[line.strip() for line in record.reason.splitlines() if line.strip()],
    )
