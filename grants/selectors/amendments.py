"""What an edit did to a plan's terms, and whether its amendments are lawful."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

from django.utils import timezone

from grants.models import Award, Batch, Fact, Plan, PlanAmendment, Schedule
from grants.models.amendments import CLAUSES, stated
from grants.rules.amendments import Difference, barred, differences
from grants.rules.checks import check_terms
from grants.rules.findings import Finding, Ref
from grants.selectors.book import Book
from grants.selectors.clauses import Clauses
from grants.selectors.editions import Editions

_FIXED: dict[type[Fact], tuple[str, ...]] = {
    Plan: ("holds_dividends",),
    Batch: ("kind", "instrument"),
}
"""Terms that the whole history is worked out from, so that they can only be corrected."""


class Edits(NamedTuple):
    """``changed`` has each record's keys. ``others`` were edited as no amendment can edit them."""

    changed: dict[Fact, list[str]]
    added: list[Fact]
    others: list[Fact]

    def __bool__(self) -> bool:
        return any(self)


def is_settled(plan: Plan) -> bool:
    """Whether its terms are approved and in use. Until there is a roster, it is being entered."""
    is_approved = plan.approved_on is not None and plan.approved_on <= timezone.localdate()
    return is_approved and Award.objects.filter(batch__plan=plan).exists()


def edits(before: Clauses, after: Clauses) -> Edits:
    """Entering for the first time a tranche's targets, the grades or the schedules is no edit."""
    earlier = {record: record for record in before.tables}
    found = Edits({}, [], [record for record in earlier if record not in after.tables])
    for record in after.tables:
        if (old := earlier.get(record)) is None:
            if isinstance(record, Batch):
                found.others.append(record)
            elif before.records(Schedule):
                found.added.append(record)
            continue
        if any(getattr(old, key) != getattr(record, key) for key in _FIXED.get(type(record), ())):
            found.others.append(record)
        for key in CLAUSES[type(record)]:
            was, now = as_term(before.value(old, key)), as_term(after.value(record, key))
            if was != now and (was or key not in ("target", "grade")):
                found.changed.setdefault(record, []).append(key)
    return found


def as_term(value: Any) -> Any:
    """The peers' figures are entered with a target each year, but are results and not terms."""
    value = stated(value)
    if isinstance(value, list):
        return [{key: row[key] for key in row if key != "peer_values"} for row in value]
    return value


def differences_of(amendment: PlanAmendment, editions: Editions | None = None) -> list[Difference]:
    for before, after in pairwise(editions or Editions.of(amendment.plan)):
        if after.amendment == amendment:
            return differences(before.terms, after.terms)
    return []


def amendment_faults(book: Book) -> Iterator[Finding]:
    for before, after in pairwise(book.editions):
        assert after.amendment is not None
        amendment, ref = after.amendment, Ref("planamendment", after.amendment.pk)
        for fault in check_terms(replace(book.facts, terms=before.terms), {}):
            yield Finding(f"{amendment}之前的条款有误：{fault}", ref)
        for reason in barred(before.terms, after.terms, amendment.date):
            yield Finding(f"{amendment}{reason}（《管理办法》第四十八条）。")
