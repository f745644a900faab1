"""A plan's meetings up to a day, and what each resolved."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import NamedTuple

from grants.models import CorporateAction, Meeting, Round
from grants.rules import display
from grants.rules.actions import Action
from grants.rules.drafts.draft import Draft
from grants.rules.drafts.parts import work_out_all
from grants.rules.findings import Ref
from grants.rules.grouping import grouped
from grants.rules.ledger import MoveKind
from grants.rules.vocabulary import Body, Instrument
from grants.selectors.book import Book
from reports.announcements import names
from reports.documents.model import Gap

COMMITTEE_FROM = date(2025, 3, 27)
"""From this revision of 管理办法, the committee gives the opinions that the supervisors gave."""
REVIEW_LEAD = timedelta(days=15)
"""How long before the board a reviewing body may have met on the same business."""
REVIEWERS = (Body.SUPERVISORS, Body.COMMITTEE, Body.INDEPENDENTS)
SHAREHOLDERS = (Body.SHAREHOLDERS, Body.GENERAL_MEETING)


class Sitting(NamedTuple):
    """The meetings of one day that passed the same motions."""

    date: date
    names: list[str | Gap]
    motions: list[str | Gap]
    notes: list[str]
    kind: str = "sitting"


@dataclass(frozen=True)
class Meetings:
    """``decided`` are the rounds up to ``day``, with their figures."""

    book: Book
    day: date
    decided: Sequence[tuple[Round, Draft]]

    @property
    def board(self) -> str | Gap:
        return self.board_on(self.day)

    def board_on(self, day: date) -> str | Gap:
        meeting = self._find(day, Body.BOARD)
        return meeting.name if meeting else self._gap(day, Body.BOARD)

    @cached_property
    def reviewer(self) -> Body:
        """The body that gives its opinion on the day's business."""
        if self._review:
            return Body(self._review.body)
        return _reviewer_on(self.day)

    @property
    def reviewer_name(self) -> str:
        return "董事会薪酬与考核委员会" if self.reviewer is Body.COMMITTEE else self.reviewer.label

    @property
    def review(self) -> str | Gap:
        return self._review.name if self._review else self._gap(self.day, self.reviewer)

    @property
    def today(self) -> list[str | Gap]:
        """The board's meeting, and the reviewing body's if it met on the same day."""
        same_day = self._review and self._review.date == self.day
        return [self.board, self.review] if same_day else [self.board]

    @property
    def shareholders(self) -> str | Gap:
        """The meeting that approved the plan."""
        approved_on = self.book.plan.approved_on
        if approved_on is None:
            return Gap("股东会审议通过日", Ref("plan", self.book.plan.pk))
        meeting = self._find(approved_on, *SHAREHOLDERS)
        return meeting.name if meeting else self._gap(approved_on, _shareholders_on(approved_on))

    @property
    def board_is_authorised(self) -> bool:
        """Whether the shareholders' motions, as entered, leave the plan to the board."""
        return any(m.body in SHAREHOLDERS and "授权" in m.motions for m in self._held)

    @property
    def shareholders_body(self) -> str:
        """What the shareholders' meeting is called on the day."""
        renamed = any(meeting.body == Body.SHAREHOLDERS for meeting in self._held)
        changed_over = self.day >= COMMITTEE_FROM and self.reviewer is Body.COMMITTEE
        return (Body.SHAREHOLDERS if renamed or changed_over else Body.GENERAL_MEETING).label

    @property
    def drafted_on(self) -> date:
        """The day on which the board adopted the draft."""
        announced_on = self.book.plan.announced_on
        days = (m.date for m in self._held if m.body == Body.BOARD and m.date <= announced_on)
        return max(days, default=announced_on)

    @property
    def drafting(self) -> str | Gap:
        return self.board_on(self.drafted_on)

    def motions_on(self, *words: str) -> list[str | Gap]:
        """The day's motions that contain any of ``words``, or all of them if none does."""
        motions = self._motions(self.day, self._find(self.day, Body.BOARD))
        return [m for m in motions if any(word in str(m) for word in words)] or motions

    @cached_property
    def sittings(self) -> list[Sitting]:
        """With a placeholder for each meeting that must have been held but is not on record."""
        plan, found = self.book.plan, []
        for day, held in grouped(self._held, lambda meeting: meeting.date).items():
            for motions, same in grouped(held, lambda m: tuple(self._motions(m.date, m))).items():
                notes = list(dict.fromkeys(m.note.strip() for m in same if m.note.strip()))
                found.append(Sitting(day, [m.name for m in same], list(motions), notes))
        needed = [(day, self.board_on(day)) for day in {self.drafted_on, *self._round_days}]
        if plan.approved_on and plan.approved_on <= self.day and isinstance(self.shareholders, Gap):
            found.insert(
                0, Sitting(plan.approved_on, [self.shareholders], [_motion(self._draft)], [])
            )
        for day, name in needed:
            if isinstance(name, Gap):
                found.append(Sitting(day, [name], self._motions(day, None), []))
        return sorted(found, key=lambda sitting: sitting.date)

    @cached_property
    def _held(self) -> list[Meeting]:
        """On one day the shareholders come first: the board acts on their approval."""
        order = [*SHAREHOLDERS, Body.BOARD, *REVIEWERS]
        held = self.book.plan.meetings.filter(date__lte=self.day)
        return sorted(held, key=lambda meeting: (meeting.date, order.index(Body(meeting.body))))

    @property
    def _round_days(self) -> list[date]:
        return [round.date for round, _ in self.decided]

    @cached_property
    def _review(self) -> Meeting | None:
        reviews = [
            m for m in self._held if m.body in REVIEWERS and self._business_day(m) == self.day
        ]
        usual = _reviewer_on(self.day)
        return max(reviews, key=lambda m: (m.body == usual, m.date), default=None)

    def _business_day(self, meeting: Meeting) -> date:
        """A reviewing body that met ahead of the board dealt with that board's business."""
        boards = {
            self.day,
            *self._round_days,
            *(m.date for m in self._held if m.body == Body.BOARD),
        }
        soon = [day for day in boards if meeting.date <= day <= meeting.date + REVIEW_LEAD]
        return min(soon) if soon and meeting.body in REVIEWERS else meeting.date

    def _find(self, day: date, *bodies: Body) -> Meeting | None:
        return next((m for m in self._held if m.date == day and m.body in bodies), None)

    def _gap(self, day: date, body: Body) -> Gap:
        ref = Ref.new("meeting", plan=self.book.plan.pk, date=day, body=body.value)
        return Gap(f"{display.day(day)}的{body.label}会议", ref)

    def _motions(self, day: date, meeting: Meeting | None) -> list[str | Gap]:
        if meeting and meeting.motions.strip():
            return [_bare(line) for line in meeting.motions.splitlines() if line.strip()]
        day = self._business_day(meeting) if meeting else day
        if meeting and meeting.body in REVIEWERS and (board := self._find(day, Body.BOARD)):
            return self._motions(day, board)
        if meeting and meeting.body in SHAREHOLDERS:
            matters = [self._draft] if day == self.book.plan.approved_on else []
        else:
            matters = list(dict.fromkeys(self._matters(day)))
        if matters:
            return [_motion(matter) for matter in matters]
        if meeting:
            return [Gap(f"{meeting.name}审议的议案", Ref("meeting", meeting.pk))]
        return [self._gap(day, Body.BOARD)]

    @property
    def _draft(self) -> str:
        return f"公司〈{self.book.plan.name}（草案）〉及其摘要"

    def _matters(self, day: date) -> Iterator[str]:
        """The board's business of the day, going by the ledger."""
        plan, terms = self.book.plan, self.book.facts.terms
        if day == self.drafted_on:
            yield self._draft
        for action in self._actions.get(day, ()):
            changes = {
                self.book.facts.change(b, action).factor != 1 for b in terms.batches.values()
            }
            yield f"调整{plan.name}限制性股票{'数量及价格' if any(changes) else '价格'}"
        for batch in terms.batches.values():
            if batch.granted_on == day:
                yield f"向激励对象{batch.kind.label}限制性股票"
        if day == plan.terminated_on:
            yield f"终止实施{plan.name}"
        for round, figures in self.decided:
            if round.date == day:
                yield from self._round_matters(round, figures)

    @cached_property
    def _actions(self) -> dict[date | None, list[Action]]:
        resolved = CorporateAction.objects.filter(company=self.book.plan.company_id)
        days = dict(resolved.values_list("pk", "resolved_on"))
        return grouped(self.book.facts.actions_until(date.max), lambda action: days[action.id])

    def _round_matters(self, round: Round, figures: Draft) -> Iterator[str]:
        plan, facts = self.book.plan, self.book.facts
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


def _reviewer_on(day: date) -> Body:
    return Body.COMMITTEE if day >= COMMITTEE_FROM else Body.SUPERVISORS


def _shareholders_on(day: date) -> Body:
    return Body.SHAREHOLDERS if day >= COMMITTEE_FROM else Body.GENERAL_MEETING


def _motion(matter: str) -> str:
    return f"关于{matter}的议案"


def _bare(motion: str) -> str:
    motion = motion.strip()
    return motion[1:-1] if motion.startswith("《") and motion.endswith("》") else motion
