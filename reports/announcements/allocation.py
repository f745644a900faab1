"""Who was granted how much: officers by name, everybody else in one row."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple

from grants.models import Award, Participant
from grants.rules.facts import Grant
from grants.rules.findings import Ref
from grants.rules.grouping import grouped
from grants.rules.terms import BatchTerms
from grants.rules.titles import Seat, seats_in
from grants.rules.vocabulary import BatchKind
from grants.selectors.book import Book
from reports.announcements import names
from reports.announcements.offices import CORE, Offices
from reports.documents.model import Gap
from reports.documents.tally import Entry, Tally

_EXECUTIVE = re.compile("经理|总裁|总监|总[工会经]|秘书|负责人|首席")


class Officer(NamedTuple):
    name: str
    nationality: str | Gap
    title: str
    granted: Tally


class Portion(NamedTuple):
    """A batch's line: its awards, or its size while nobody has been granted it."""

    name: str
    shares: Tally | int


@dataclass(frozen=True)
class Allocation:
    """The first grant in detail and each reserve as a line, all in the shares of one day.

    ``capital`` is that of the draft's date, before any adjustment.
    """

    book: Book
    batches: Sequence[BatchTerms]
    day: date
    draft_capital: int | Gap

    @cached_property
    def stated_on(self) -> date:
        """The last grant so far, so that batches on either side of a bonus issue add up."""
        days = (b.counted_on for b in self.batches if b.counted_on and b.counted_on <= self.day)
        return max(days, default=self.book.plan.announced_on)

    @property
    def is_restated(self) -> bool:
        since = self.book.plan.announced_on
        return bool(self.book.facts.factors(self.batches[0], since, self.stated_on))

    @property
    def capital(self) -> int | Gap:
        if isinstance(self.draft_capital, Gap):
            return self.draft_capital
        since, facts = self.book.plan.announced_on, self.book.facts
        return facts.restated_shares(self.batches[0], self.draft_capital, since, self.stated_on)

    @cached_property
    def portions(self) -> list[Portion]:
        found, reserves, facts = [], [], self.book.facts
        for batch in self.batches:
            grants = self.awards_in(batch)
            if batch.kind is BatchKind.RESERVED and not (grants and batch.is_granted_on(self.day)):
                reserves.append(batch)
            elif grants:
                found.append(Portion(batch.name, self._tally(f"{batch.name}获授", grants)))
            else:
                found.append(Portion(batch.name, facts.size(batch, self.stated_on)))
        if reserves:
            size = sum(facts.size(batch, self.stated_on) for batch in reserves)
            is_rest = len(reserves) < sum(b.kind is BatchKind.RESERVED for b in self.batches)
            found.append(Portion("其余预留部分" if is_rest else names.reserve(reserves), size))
        return found

    @property
    def total(self) -> int:
        return sum(
            p.shares if isinstance(p.shares, int) else p.shares.shares for p in self.portions
        )

    @cached_property
    def first(self) -> Tally:
        return self._tally("首次授予", self._first_grants)

    @cached_property
    def officers(self) -> list[Officer]:
        theirs = (grant for grant in self._first_grants if grant.participant in self._named)
        held = grouped(theirs, lambda grant: grant.participant)
        nationalities = dict(
            Participant.objects.filter(pk__in=held).values_list("pk", "nationality")
        )
        return [
            Officer(
                grants[0].name,
                nationalities[person] or Gap(f"{grants[0].name}的国籍", Ref("participant", person)),
                self._offices.title(person),
                self._tally(f"{grants[0].holder}获授", grants),
            )
            for person, grants in held.items()
        ]

    @property
    def heading(self) -> str:
        return self._offices.heading(self._offices.then, self._people)

    @property
    def groups(self) -> dict[str, bool]:
        """Whether the first grant has anybody of each kind that is named."""
        posts = self._offices.then
        titles = [posts[person].title for person in self._people & posts.officers]
        directors = {title for title in titles if Seat.DIRECTOR in seats_in(title)}
        return {
            "董事": bool(directors),
            "高级管理人员": any(t not in directors or _EXECUTIVE.search(t) for t in titles),
            CORE: CORE in self.heading,
        }

    @property
    def shows_nationality(self) -> bool:
        """An office that records nobody's nationality leaves the column out."""
        return any(isinstance(officer.nationality, str) for officer in self.officers)

    @cached_property
    def all_officers(self) -> Tally:
        grants = (g for g in self._first_grants if g.participant in self._named)
        return self._tally("首次授予董事及高级管理人员", grants)

    @cached_property
    def others(self) -> Tally:
        grants = (g for g in self._first_grants if g.participant not in self._named)
        return self._tally("首次授予其他激励对象", grants)

    @property
    def appointed(self) -> list[str]:
        """Those among the others who have taken office since."""
        new = self._offices.now.officers - self._named
        people = {g.participant: g.name for g in self._first_grants if g.participant in new}
        return [f"{name}现为{self._offices.title(person)}" for person, name in people.items()]

    def awards_in(self, batch: BatchTerms) -> list[Grant]:
        """As the board granted them, before anybody waived a part."""
        return [grant for grant in self._awards.values() if grant.batch == batch.id]

    @cached_property
    def _awards(self) -> dict[int, Grant]:
        waivers = Award.objects.filter(batch__plan=self.book.plan, waived__gt=0).values_list(
            "id", "batch", "participant", "participant__number", "participant__name", "shares"
        )
        return {**self.book.facts.grants, **{row[0]: Grant(*row) for row in waivers}}

    @cached_property
    def _first_grants(self) -> list[Grant]:
        first = (batch for batch in self.batches if batch.kind is BatchKind.FIRST)
        grants = [grant for batch in first for grant in self.awards_in(batch)]
        return sorted(grants, key=lambda grant: grant.number)

    @property
    def _people(self) -> set[int]:
        return {grant.participant for grant in self._first_grants}

    @cached_property
    def _offices(self) -> Offices:
        granted = [b.granted_on for b in self.batches if b.granted_on]
        return Offices(self.book, min([self.day, *granted]), self.day)

    @cached_property
    def _named(self) -> frozenset[int]:
        """By the posts of the day of the first grant."""
        return self._offices.named(self._offices.then)

    def _tally(self, label: str, grants: Iterable[Grant]) -> Tally:
        return Tally.of(label, (self._entries[grant.id] for grant in grants))

    @cached_property
    def _entries(self) -> dict[int, Entry]:
        ours = {batch.id for batch in self.batches}
        grants = (grant for grant in self._awards.values() if grant.batch in ours)
        return {grant.id: Entry(grant, self._stated(grant)) for grant in grants}

    def _stated(self, grant: Grant) -> int:
        """A roster is in the shares of its grant date: for the draft, undo what came between."""
        facts = self.book.facts
        batch = facts.batch_of(grant)
        if batch.granted_on is None or batch.granted_on <= self.stated_on:
            return facts.granted(grant, self.stated_on)
        shares = grant.shares
        for factor in reversed(facts.factors(batch, self.stated_on, batch.granted_on)):
            shares = facts.terms.rounding.undo(shares, factor)
        return shares


def named_groups(*allocations: Allocation) -> list[str]:
    kinds = [allocation.groups for allocation in allocations]
    return [name for name in kinds[0] if any(groups[name] for groups in kinds)]
