"""A plan's terms for one instrument, as an announcement summarises them."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from grants.rules import display
from grants.rules.blackouts import Lengths, lengths_on
from grants.rules.condition_wording import describe
from grants.rules.grading import Band
from grants.rules.grouping import grouped
from grants.rules.terms import BatchTerms, PlanTerms, ScheduleTerms, TrancheTerms
from grants.rules.vocabulary import BatchKind, Clock, Instrument
from grants.selectors.book import Book
from reports.announcements import names


class Period(NamedTuple):
    """``condition`` is empty where the plan's test fits no shape and the board sets the ratio."""

    name: str
    tranche: TrancheTerms
    condition: str


class Arrangement(NamedTuple):
    """A schedule. ``applies_to`` is empty where it is the only one."""

    applies_to: str
    periods: list[Period]


class Scale(NamedTuple):
    category: str
    bands: list[Band]

    @property
    def is_scored(self) -> bool:
        return any(band.min_score is not None for band in self.bands)

    @property
    def widths(self) -> str:
        return " ".join(["2", *"1" * len(self.bands)])


@dataclass(frozen=True)
class Terms:
    book: Book
    instrument: Instrument
    day: date

    @cached_property
    def batches(self) -> list[BatchTerms]:
        batches = self.book.facts.terms.batches.values()
        return [batch for batch in batches if batch.instrument is self.instrument]

    @property
    def size(self) -> int:
        return sum(batch.size for batch in self.batches)

    @property
    def sizes(self) -> list[tuple[str, int]]:
        """A draft has one reserve, however many batches it is later granted in."""
        reserves = [batch for batch in self.batches if batch.kind is BatchKind.RESERVED]
        sizes = [(batch.name, batch.size) for batch in self.batches if batch not in reserves]
        if reserves:
            sizes.append((names.reserve(reserves), sum(batch.size for batch in reserves)))
        return sizes

    @property
    def has_reserve(self) -> bool:
        return any(batch.kind is BatchKind.RESERVED for batch in self.batches)

    @property
    def opening_on(self) -> date | None:
        """Set where the ledger starts from balances, so that the draft's figures are unknown."""
        return max((batch.opening_on for batch in self.batches if batch.opening_on), default=None)

    @property
    def priced(self) -> list[BatchTerms]:
        """The batches whose price was known on the day; just one, if they share it."""
        known = max(self.day, self.book.plan.announced_on)
        priced = [batch for batch in self.batches if batch.priced_on <= known]
        return priced[:1] if len({batch.price for batch in priced}) == 1 else priced

    @property
    def has_one_price(self) -> bool:
        return len({(batch.price, batch.priced_on) for batch in self.batches}) == 1

    @property
    def origin(self) -> str:
        """The day from which the periods run, in words."""
        starts = {(batch.name, origin(batch)) for batch in self.batches}
        if len({words for _, words in starts}) > 1:
            return (
                "起算日（" + "，".join(f"{name}为{words}" for name, words in sorted(starts)) + "）"
            )
        return origin(self.batches[0])

    @property
    def blackout(self) -> Lengths:
        """The plan's own rule, or else the one in force when it was drafted."""
        own = self.book.facts.terms.blackout_lengths
        in_force = any(rule.effective_from <= self.day for rule in own)
        return lengths_on(self.day if in_force else self.book.plan.announced_on, own)

    @cached_property
    def arrangements(self) -> list[Arrangement]:
        """Schedules with the same targets are one. A target in people's words is like no other."""
        return self._merged(lambda p: (p.tranche.year, p.condition or p.tranche.id))

    @property
    def timetables(self) -> list[Arrangement]:
        """Schedules with the same periods and ratios are one."""
        return self._merged(lambda p: (p.tranche.from_month, p.tranche.to_month, p.tranche.ratio))

    @property
    def definitions(self) -> list[str]:
        """The notes on what each metric means."""
        metrics = dict.fromkeys(
            target.metric
            for arrangement in self.arrangements
            for period in arrangement.periods
            for target in period.tranche.condition.targets
        )
        notes = {metric.name: metric.definition for metric in metrics}
        return [
            (note if name in note[: len(name) + 4] else f"“{name}”{note}").rstrip("。")
            for name, note in notes.items()
            if note
        ]

    @property
    def scales(self) -> list[Scale]:
        bands = sorted(self.book.facts.terms.bands, key=lambda band: band.category)
        return [Scale(key, list(group)) for key, group in groupby(bands, lambda b: b.category)]

    @cached_property
    def has_units(self) -> bool:
        known = (b for b in self.batches if b.kind is BatchKind.FIRST or b.is_granted_on(self.day))
        ours = {batch.id for batch in known}
        return any(g.unit and g.batch in ours for g in self.book.facts.grants.values())

    @cached_property
    def _schedules(self) -> list[ScheduleTerms]:
        schedules = [s for s in self.book.facts.terms.schedules if self._applies(s)]
        own = {(s.category, s.reserved_from) for s in schedules if s.instrument}
        schedules = [
            s for s in schedules if s.instrument or (s.category, s.reserved_from) not in own
        ]
        return sorted(schedules, key=lambda s: (s.reserved_from or date.min, s.category))

    def _merged(self, shown: Callable[[Period], Hashable]) -> list[Arrangement]:
        periods = {s.id: list(map(self._period, s.tranches)) for s in self._schedules}
        groups = grouped(self._schedules, lambda s: tuple(map(shown, periods[s.id]))).values()
        if len(groups) == 1:
            return [Arrangement("", periods[self._schedules[0].id])]
        return [
            Arrangement("，以及".join(map(self._applies_to, same)), periods[same[0].id])
            for same in groups
        ]

    def _applies(self, schedule: ScheduleTerms) -> bool:
        usable = schedule.reserved_from is None or self.has_reserve
        return usable and schedule.instrument in (None, self.instrument)

    def _period(self, tranche: TrancheTerms) -> Period:
        name = f"第{display.numeral(tranche.number)}个{self.instrument.words.period}"
        return Period(name, tranche, describe(tranche.condition))

    def _applies_to(self, schedule: ScheduleTerms) -> str:
        """A plan that goes by an event, such as a report, does not know its date in advance."""
        schedules = self._schedules
        events = {s.reserved_from: s.reserved_event for s in schedules if s.reserved_event}
        since = schedule.reserved_from
        later = [d for s in schedules if (d := s.reserved_from) and d > (since or date.min)]
        before = f"{events.get(later[0]) or display.day(later[0])}前" if later else ""
        if since:
            after = f"{events[since]}后" if since in events else f"{display.day(since)}及以后"
            part = f"在{'、'.join(filter(None, [after, before]))}授予的预留部分"
        else:
            part = f"首次授予部分及在{before}授予的预留部分" if later else ""
        who = f"{schedule.category}激励对象" if schedule.category else ""
        if not who and any(s.category for s in schedules):
            who = "未单列类别的激励对象"
        return "中".join(filter(None, [part, who]))


def origin(batch: BatchTerms) -> str:
    return "授予之日" if batch.clock is Clock.GRANT else batch.clock.label


def called(terms: PlanTerms, batch: BatchTerms) -> str:
    """A batch's name, with no 首次 unless more follow, and with its type where there are two."""
    own, stock = names.batch(terms, batch), names.stock(terms, batch.instrument)
    return f"{stock}{own}" if names.is_mixed(terms) else own or stock
