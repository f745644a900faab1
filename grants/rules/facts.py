"""Everything entered about one plan: the input to every calculation."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from grants.rules.actions import Action, ActionKind, Change
from grants.rules.assessment import Results
from grants.rules.blackouts import Blackout
from grants.rules.calendar import DAY, TradingCalendar, Window
from grants.rules.causes import Cause, Effect, Handling
from grants.rules.grading import Mark
from grants.rules.terms import BatchTerms, PlanTerms, TrancheTerms


class Grant(NamedTuple):
    """One award, less what was waived on subscribing, with who holds it."""

    id: int
    batch: int
    participant: int
    number: str
    name: str
    shares: int
    category: str = ""
    unit: str = ""

    @property
    def holder(self) -> str:
        return f"{self.name}（{self.number}）"


class Event(NamedTuple):
    """A personnel event, with the plan's handling of it or the board's ruling."""

    id: int
    date: date
    cause: Cause
    handling: Handling
    market_price: Decimal | None = None


class PriceStep(NamedTuple):
    action: Action
    change: Change
    before: Decimal
    after: Decimal


@dataclass(frozen=True)
class Facts:
    """``marks`` gives a year's ratings by participant; ``events`` are by participant, in order."""

    terms: PlanTerms
    grants: Mapping[int, Grant]
    results: Results = field(default_factory=dict)
    marks: Callable[[int], Mapping[int, Mark]] = lambda year: {}
    unit_ratios: Mapping[tuple[str, int], Fraction] = field(default_factory=dict)
    events: Mapping[int, Sequence[Event]] = field(default_factory=dict)
    actions: Sequence[Action] = ()
    calendar: TradingCalendar = field(default_factory=TradingCalendar)
    blackouts: Sequence[Blackout] = ()

    @cached_property
    def tranches(self) -> dict[int, TrancheTerms]:
        return {t.id: t for schedule in self.terms.schedules for t in schedule.tranches}

    @cached_property
    def _schedules(self) -> dict[tuple[int, str], tuple[TrancheTerms, ...]]:
        found = {}
        for batch, category in {(g.batch, g.category) for g in self.grants.values()}:
            schedule = self.terms.schedule_for(self.terms.batches[batch], category)
            found[batch, category] = schedule.tranches if schedule else ()
        return found

    def schedule_of(self, grant: Grant) -> tuple[TrancheTerms, ...]:
        return self._schedules[grant.batch, grant.category]

    def batch_of(self, grant: Grant) -> BatchTerms:
        return self.terms.batches[grant.batch]

    def grants_in(self, batch: BatchTerms) -> list[Grant]:
        return [grant for grant in self.grants.values() if grant.batch == batch.id]

    def window(self, batch: BatchTerms, tranche: TrancheTerms) -> Window | None:
        if batch.starts_on is None:
            return None
        return self.calendar.window(
            batch.starts_on, tranche.from_month, tranche.to_month, batch.convention
        )

    def printed_window(self, batch: BatchTerms, tranche: TrancheTerms) -> Window | None:
        """As the plan's documents state it. What may be done on a day follows ``window``."""
        if batch.starts_on is None or not self.terms.prints_calendar_dates:
            return self.window(batch, tranche)
        return batch.convention.window(batch.starts_on, tranche.from_month, tranche.to_month)

    def lockup_ends(self, batch: BatchTerms, tranche: TrancheTerms) -> date | None:
        """The last day of the lock-up or waiting period, whether or not it is a trading day."""
        if batch.starts_on is None:
            return None
        days = batch.convention.window(batch.starts_on, tranche.from_month, tranche.to_month)
        return days.opens - DAY

    def events_of(self, grant: Grant, day: date) -> list[Event]:
        """Events up to ``day``. One before the grant belongs to an earlier employment."""
        events = self.events.get(grant.participant)
        if not events:
            return []
        granted_on = self.batch_of(grant).granted_on or day
        return [event for event in events if granted_on <= event.date <= day]

    def exit_of(self, grant: Grant, day: date) -> Event | None:
        """The event, if any, through which the holder has lost the award by ``day``."""
        events = self.events_of(grant, day)
        return next((e for e in events if e.handling.effect is Effect.FORFEIT), None)

    def is_rating_waived(self, grant: Grant, day: date) -> bool:
        return any(e.handling.effect is Effect.WAIVE_RATING for e in self.events_of(grant, day))

    def actions_until(self, day: date) -> list[Action]:
        """The actions up to ``day`` that this plan must be adjusted for, posted or not."""
        origins = [
            min(batch.price_origin[0], batch.counted_on or date.max)
            for batch in self.terms.batches.values()
        ]
        since = min(origins, default=date.max)
        return [
            action
            for action in self.actions
            if since < action.date <= day and action.kind is not ActionKind.NEW_ISSUE
        ]

    def unposted_actions(self, day: date = date.max) -> list[Action]:
        return [action for action in self.actions_until(day) if not action.posted]

    def change(self, batch: BatchTerms, action: Action) -> Change:
        """Dividends that the company holds on locked shares leave the price alone."""
        change = action.change(diluted=batch.diluted)
        if batch.is_locked_on(action.date) and self.terms.holds_dividends:
            return replace(change, cash=Fraction(0))
        return change

    def price_steps(
        self, batch: BatchTerms, price: Decimal, since: date, until: date
    ) -> list[PriceStep]:
        """How ``price``, as it stood on ``since``, is adjusted by the posted actions."""
        steps = []
        for action in self.actions:
            if action.posted and since < action.date <= until:
                change = self.change(batch, action)
                if change != Change():
                    after = change.price(price, self.terms.price_places)
                    steps.append(PriceStep(action, change, price, after))
                    price = after
        return steps

    def restated_price(
        self, batch: BatchTerms, price: Decimal, since: date, until: date
    ) -> Decimal:
        steps = self.price_steps(batch, price, since, until)
        return steps[-1].after if steps else price

    def price(self, batch: BatchTerms, day: date) -> Decimal:
        """The grant price as adjusted up to ``day``."""
        since, price = batch.price_origin
        return self.restated_price(batch, price, since, day)

    def factors(self, batch: BatchTerms, since: date, until: date) -> list[Fraction]:
        """The posted changes in the number of shares, in order."""
        return [factor for on, factor in self._factors[batch.diluted] if since < on <= until]

    @cached_property
    def _factors(self) -> dict[bool, list[tuple[date, Fraction]]]:
        return {
            diluted: [
                (action.date, factor)
                for action in self.actions
                if action.posted and (factor := action.change(diluted=diluted).factor) != 1
            ]
            for diluted in (True, False)
        }

    def restated_shares(self, batch: BatchTerms, shares: int, since: date, until: date) -> int:
        for factor in self.factors(batch, since, until):
            shares = self.terms.rounding.whole(shares, factor)
        return shares

    def size(self, batch: BatchTerms, day: date) -> int:
        """The shares that the plan sets aside for the batch, as adjusted up to ``day``."""
        since = batch.opening_on or self.terms.announced_on
        return self.restated_shares(batch, batch.size, since, day)

    def granted(self, grant: Grant, day: date) -> int:
        """The whole award in the shares of ``day``, to set beside what is released then."""
        batch = self.batch_of(grant)
        return self.restated_shares(batch, grant.shares, batch.counted_on or day, day)
