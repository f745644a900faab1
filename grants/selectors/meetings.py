"""The meetings that a plan's records show must have been held, and that are not on record."""

from datetime import date

from grants.models import Cancellation, CorporateAction, Meeting, Plan, Vote
from grants.rules.fingerprints import fingerprint_of
from grants.rules.meetings import (
    GRANT_MOTION,
    RENAMED_ON,
    REVIEW_LEAD,
    REVIEWERS,
    SHAREHOLDERS,
    shareholders_on,
)
from grants.rules.vocabulary import Body
from grants.selectors.facts import plan_facts


def missing_meetings(plan: Plan) -> list[tuple[date, Body]]:
    """In order. Each of the board's decisions needs the opinion of a reviewing body too."""
    held = list(plan.meetings.all())

    def has_met(bodies: tuple[Body, ...], first: date, last: date) -> bool:
        return any(m.body in bodies and first <= m.date <= last for m in held)

    found = [
        (day, shareholders_on(day))
        for day in _shareholders_days(plan)
        if not has_met(SHAREHOLDERS, day, day)
    ]
    for day in _board_days(plan, [meeting for meeting in held if meeting.body == Body.BOARD]):
        if not has_met((Body.BOARD,), day, day):
            found.append((day, Body.BOARD))
        if not has_met(REVIEWERS, day - REVIEW_LEAD, day):
            found.append((day, _reviewer(day, {meeting.body for meeting in held})))
    return sorted(found, key=lambda pair: pair[0])


def reviewer_on(plan: Plan, day: date) -> Body:
    """The body that gives its opinion on the board's business of that day."""
    return _reviewer(day, set(plan.meetings.values_list("body", flat=True)))


def meetings_version(plan: Plan) -> str:
    """A digest of all that the table of a plan's meetings can overwrite."""
    stored = (plan.meetings.all(), Vote.objects.filter(meeting__plan=plan))
    return fingerprint_of([list(rows.order_by("pk").values_list()) for rows in stored])


def _shareholders_days(plan: Plan) -> set[date]:
    days = [
        plan.approved_on,
        *plan.amendments.values_list("approved_on", flat=True),
        *Cancellation.objects.filter(round__plan=plan).values_list("approved_on", flat=True),
    ]
    return {day for day in days if day}


def _board_days(plan: Plan, boards: list[Meeting]) -> set[date]:
    drafting = (meeting.date for meeting in boards if meeting.date <= plan.announced_on)
    granting = [meeting.date for meeting in boards if GRANT_MOTION.search(meeting.motions)]
    actions = [action.id for action in plan_facts(plan, people=()).actions_until(date.max)]
    days = [
        max(drafting, default=plan.announced_on),
        plan.terminated_on,
        *plan.amendments.values_list("date", flat=True),
        *plan.rounds.values_list("date", flat=True),
        *CorporateAction.objects.filter(pk__in=actions).values_list("resolved_on", flat=True),
        *(
            max((met for met in granting if day - REVIEW_LEAD <= met <= day), default=day)
            for day in plan.batches.values_list("granted_on", flat=True)
            if day
        ),
    ]
    return {day for day in days if day}


def _reviewer(day: date, bodies: set[str]) -> Body:
    """管理办法 Art. 51: a company with no committee has its independent directors meet."""
    if day < RENAMED_ON:
        return Body.SUPERVISORS
    has_no_committee = Body.INDEPENDENTS in bodies and Body.COMMITTEE not in bodies
    return Body.INDEPENDENTS if has_no_committee else Body.COMMITTEE
