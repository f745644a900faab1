"""The announcement of what the registrar completed on a day, and of the capital after it."""

from collections.abc import Iterator
from datetime import date
from itertools import chain
from typing import Any

from django.db.models import QuerySet

from grants.models import Award, Notice, Plan
from grants.rules import display
from grants.rules.calendar import DAY
from grants.rules.findings import Finding, Ref, Refusal
from grants.rules.ledger import MoveKind
from grants.rules.rounding import to_fen
from grants.rules.vocabulary import Instrument
from grants.selectors.capital import capital_on
from reports.announcements import names
from reports.announcements.capital import Stake, share_structure
from reports.announcements.completions import Event, events_of
from reports.announcements.filing import Filing
from reports.documents.model import Document


def result_dates(plan: Plan) -> set[date]:
    return set(result_labels(plan))


def result_labels(plan: Plan) -> dict[date, str]:
    standing = plan.postings.standing().order_by()
    granted = plan.batches.filter(opening_on=None, awards__isnull=False).order_by()
    registered = standing.filter(movements__kind=MoveKind.REGISTER)
    unlocked = registered.filter(registration__instrument=Instrument.TYPE1)
    days = {
        "授予登记完成": set(granted.values_list("registered_on", flat=True).distinct()),
        "归属结果": _dates(registered.filter(registration__instrument=Instrument.TYPE2)),
        "解除限售上市": _dates(unlocked),
        "回购注销完成": _dates(standing.filter(movements__kind=MoveKind.CANCEL)),
    }
    return {
        day: names.listed(matter for matter, own in days.items() if day in own) + "公告"
        for day in chain(*days.values())
        if day
    }


def _dates(records: QuerySet[Any]) -> set[date | None]:
    return set(records.order_by().values_list("date", flat=True).distinct())


def result(notice: Notice) -> Document:
    filing = Filing(notice)
    events = [event for event in events_of(filing) if event.done]
    if not events:
        raise Refusal(f"{filing.plan}在{display.day(filing.day)}没有完成登记或注销的股份。")
    stakes, as_entered = _structure(filing, events)
    return filing.compose(
        "result",
        [*_unsettled(filing), *filing.capital_reminders()],
        events=events,
        matter=names.listed(event.title for event in events),
        stakes=stakes,
        capital=stakes[-1].before,
        as_entered=as_entered,
        has_officers=any(e.recipients.officers for e in events if e.kind in ("vesting", "unlock")),
    )


def _unsettled(filing: Filing) -> Iterator[Finding]:
    """Type I subscriptions on record that are not what the announcement says was due."""
    facts, day = filing.book.facts, filing.day
    awards = Award.objects.filter(
        batch__plan=filing.plan, batch__registered_on=day, batch__opening_on=None
    )
    for award, paid in awards.exclude(paid=None).values_list("pk", "paid"):
        if grant := facts.grants.get(award):
            due = to_fen(facts.price(facts.batch_of(grant), day) * facts.granted(grant, day))
            if paid != due:
                message = (
                    f"{grant.holder}应缴{display.yuan(due)}元，实缴{display.yuan(paid or 0)}元。"
                )
                yield Finding(message, Ref("award", award))


def _structure(filing: Filing, events: list[Event]) -> tuple[list[Stake], bool]:
    """Worked back from the close of the day, and whether both sides are the registrar's own.

    Only the registrar knows how much of an officer's new shares is locked up again.
    """
    company, day = filing.plan.company, filing.day
    added, locked = sum(e.added for e in events), sum(e.locked for e in events)
    before, after = capital_on(company, day - DAY), capital_on(company, day)
    eve, as_entered = filing.book.facts.calendar.on_or_before(day - DAY), False
    if before and after and before.restricted is not None and after.restricted is not None:
        adjacent = before.stated_on >= eve and after.stated_on == day
        if as_entered := adjacent and after.shares - before.shares == added:
            locked = after.restricted - before.restricted
    undone = share_structure(company, day, restricted=-locked, unrestricted=locked - added)
    return [Stake(row.name, row.after, -row.change, row.before) for row in undone], as_entered
