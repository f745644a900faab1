"""What a buy-back rests on: the shareholders' approval, or their earlier authority (Art. 27)."""

from datetime import date

from grants.models import Cancellation, Meeting
from grants.rules import display
from grants.rules.findings import Finding, Ref
from grants.rules.meetings import SHAREHOLDERS


def shareholders_meeting(plan: int, day: date | None) -> Meeting | None:
    return (
        Meeting.objects.filter(plan=plan, date=day, body__in=SHAREHOLDERS).first() if day else None
    )


def approval_of(cancellation: Cancellation) -> str:
    """In words. Blank while neither is on record."""
    round = cancellation.round
    if meeting := shareholders_meeting(round.plan_id, cancellation.approved_on):
        return f"经{display.day(meeting.date)}召开的{meeting.name}批准"
    return "依据股东会此前的授权办理" if round.buyback_by_authority else ""


def approval_faults(cancellation: Cancellation) -> list[Finding]:
    if approval_of(cancellation):
        return []
    if day := cancellation.approved_on:
        message = f"缺少{display.day(day)}批准回购的股东会会议。请填写这次会议的名称。"
    else:
        message = "回购方案须经股东会批准。请填写批准之日和会议名称，或注明依据股东会此前的授权。"
    return [Finding(message, Ref.new("buybackapproval", cancellation=cancellation.pk))]
