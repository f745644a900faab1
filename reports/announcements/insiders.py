"""The officers and major holders among some participants, and what bars anybody on the day."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from grants.models import Standing
from grants.rules.facts import Grant
from grants.rules.grouping import grouped
from grants.rules.review.standing import (
    HOLDERS,
    SANCTIONS,
    Bar,
    CircumstanceKind,
    StandingKind,
)
from grants.selectors.book import Book

_BARRING = (*SANCTIONS, StandingKind.DISQUALIFIED)


@dataclass(frozen=True)
class Insiders:
    """``awards`` has an award of each person concerned, by participant."""

    book: Book
    day: date
    awards: Mapping[int, Grant]

    @property
    def has_officers(self) -> bool:
        officers = self.book.posts_on(self.day).officers
        return not officers.isdisjoint(self.awards)

    @property
    def holders(self) -> list[tuple[str, str]]:
        """Each major holder's name, and what makes them one."""
        ours = (s for s in self._standings if s.kind in HOLDERS and s.participant_id in self.awards)
        return [
            (self.awards[person].name, "、".join(dict.fromkeys(s.get_kind_display() for s in own)))
            for person, own in grouped(ours, lambda standing: standing.participant_id).items()
        ]

    @property
    def plan_has_holders(self) -> bool:
        facts = self.book.facts
        granted = (g for g in facts.grants.values() if facts.batch_of(g).is_granted_on(self.day))
        people = {grant.participant for grant in granted}
        return any(s.kind in HOLDERS and s.participant_id in people for s in self._standings)

    @property
    def is_anybody_barred(self) -> bool:
        return any(s.kind in _BARRING and s.participant_id in self.awards for s in self._standings)

    @property
    def is_company_barred(self) -> bool:
        rows = self.book.plan.company.circumstances.all()
        bars = (Bar(row.pk, CircumstanceKind(row.kind), row.since, row.until) for row in rows)
        return any(bar.applies_within(self.day, self.day) for bar in bars)

    @cached_property
    def _standings(self) -> list[Standing]:
        rows = Standing.objects.filter(participant__company=self.book.plan.company_id)
        return [
            row
            for row in rows
            if Bar(row.pk, StandingKind(row.kind), row.since, row.until).applies_within(
                self.day, self.day
            )
        ]
