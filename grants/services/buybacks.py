"""Putting on record what a buy-back rests on."""

from datetime import date

from grants.models import Cancellation, Meeting
from grants.rules.meetings import SHAREHOLDERS, body_named, shareholders_on
from grants.selectors.buybacks import shareholders_meeting
from grants.services.changes import changing


def record_approval(cancellation: Cancellation, *, day: date, name: str, actor: str) -> None:
    """The shareholders' meeting is entered too, unless it is there already."""
    round = cancellation.round
    with changing(actor) as change:
        cancellation.approved_on, round.buyback_by_authority = day, False
        change.save(cancellation)
        change.save(round)
        named = body_named(name)
        body = named if named in SHAREHOLDERS else shareholders_on(day)
        meeting = shareholders_meeting(round.plan_id, day)
        meeting = meeting or Meeting(plan=round.plan, date=day, body=body)
        meeting.name = name or meeting.name
        change.save(meeting)


def rely_on_authority(cancellation: Cancellation, *, actor: str) -> None:
    with changing(actor) as change:
        cancellation.approved_on, cancellation.round.buyback_by_authority = None, True
        change.save(cancellation)
        change.save(cancellation.round)
