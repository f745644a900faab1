"""What the board and the shareholders must have resolved on which day, going by the ledger."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple

from grants.models import Cancellation, CorporateAction, Round
from grants.rules.drafts.draft import Draft
from grants.rules.drafts.parts import work_out_all
from grants.rules.grouping import grouped
from grants.rules.ledger import MoveKind
from grants.rules.vocabulary import Instrument
from grants.selectors.actions import adjustments
from grants.selectors.book import Book
from reports.announcements import names
from reports.announcements.changes import is_repriced


class Matter(NamedTuple):
    date: date
    words: str


@dataclass(frozen=True)
class Agenda:
    """Up to ``day``. ``decided`` are the rounds, with their figures."""

    book: Book
    day: date
    drafted_on: date
    decided: Sequence[tuple[Round, Draft]]
    termination_approved_on: date | None = None

    @cached_property
    def of_board(self) -> list[Matter]:
        return [matter for matter in self._of_board() if matter.date <= self.day]

    @cached_property
    def of_shareholders(self) -> list[Matter]:
        return [
            Matter(day, words) for day, words in self._of_shareholders() if day and day <= self.day
        ]

    @property
    def undated(self) -> list[CorporateAction]:
        """The actions that the plan was adjusted for, with no day of the board's on record."""
        posted = {posting.source for posting in self.book.postings if posting.date <= self.day}
        return [action for action in self._adjusted if action in posted and not action.resolved_on]

    @property
    def _draft(self) -> str:
        return f"公司〈{self.book.plan.name}（草案）〉及其摘要"

    def _of_board(self) -> Iterator[Matter]:
        plan, terms = self.book.plan, self.book.facts.terms
        yield Matter(self.drafted_on, self._draft)
        for amendment in plan.amendments.all():
            yield Matter(amendment.date, names.amendment_matter(plan))
        for day, actions in grouped(self._adjusted, lambda action: action.resolved_on).items():
            if day:
                changed = {what for action in actions for what in self._adjusted[action]}
                yield Matter(day, names.adjustment_matter(plan, changed))
        for batch in terms.batches.values():
            if batch.granted_on:
                yield Matter(batch.granted_on, names.grant_matter(terms, batch))
        if plan.terminated_on:
            yield Matter(plan.terminated_on, names.termination_matter(plan))
        for round, figures in self.decided:
            yield from (Matter(round.date, words) for words in self._of_round(round, figures))

    def _of_shareholders(self) -> Iterator[tuple[date | None, str]]:
        plan, terms = self.book.plan, self.book.facts.terms
        yield plan.approved_on, self._draft
        for amendment in plan.amendments.all():
            yield amendment.approved_on, names.amendment_matter(plan)
        yield self.termination_approved_on, names.termination_matter(plan)
        for cancellation in Cancellation.objects.filter(round__plan=plan):
            yield cancellation.approved_on, names.forfeit_matter(plan, terms, Instrument.TYPE1)

    @cached_property
    def _adjusted(self) -> dict[CorporateAction, set[str]]:
        """Each action that changes something in the plan, and what it changes."""
        facts, found = self.book.facts, {}
        ours = [action.id for action in facts.actions_until(date.max)]
        for action in CorporateAction.objects.filter(pk__in=ours).order_by("date"):
            if (action.resolved_on or action.date) <= self.day:
                rows = adjustments(self.book, action)
                changed = {names.price(r.batch, action.date) for r in rows if is_repriced(r)}
                changed |= {"数量" for row in rows if row.shares_before != row.shares_after}
                if changed:
                    found[action] = changed
        return found

    def _of_round(self, round: Round, figures: Draft) -> Iterator[str]:
        plan, facts = self.book.plan, self.book.on(round.date).facts
        moved = {(m.kind, facts.grants[m.award].batch, m.tranche) for m in figures.moves}
        forfeiting = {
            facts.terms.batches[b].instrument for k, b, _ in moved if k is MoveKind.FORFEIT
        }
        parts = work_out_all(facts, self.book.choices(round))
        for instrument in sorted(Instrument, reverse=True):
            if ours := [part for part in parts if part.batch.instrument is instrument]:
                met = [part for part in ours if (MoveKind.RELEASE, *part.key) in moved]
                yield names.release_matter(plan, facts.terms, met or ours, met=bool(met))
            if instrument in forfeiting:
                yield names.forfeit_matter(plan, facts.terms, instrument)
