"""A metric's targets and results, written in one unit and on their true side of each other."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from grants.rules import display
from grants.rules.assessment import Working, level_at
from grants.rules.conditions import Benchmark, Measure, Metric, Scale, Target

YUAN = "元"
SIZES = {"亿元": 10**8, "万元": display.WAN, YUAN: 1}
_ENTERED_PLACES = 6
_FROM = {"亿元": 10**9, "万元": display.WAN}
"""Below a billion, two decimals of 亿元 are too few to check a completion rate by."""


def stated_unit(targets: Iterable[Target]) -> str:
    """The unit in which a plan would state these targets' amounts. Empty if they state none."""
    return _roundest([amount for target in targets for amount in _stated(target) if amount])


def _stated(target: Target) -> list[Fraction | None]:
    if target.measure is not Measure.LEVEL:
        return [target.base_amount]
    goal = target.threshold if target.benchmark is Benchmark.FIXED else None
    return [goal, *floors(target)]


def floors(target: Target) -> list[Fraction]:
    """Those of its tiers that are in the unit of the target, as completion rates are not."""
    return [] if target.scale is Scale.COMPLETION else [tier.floor for tier in target.tiers]


def _roundest(amounts: Sequence[Fraction]) -> str:
    """The largest unit that the amounts reach, and in which two decimals lose nothing."""
    for unit, least in _FROM.items():
        is_exact = all(amount * 100 % SIZES[unit] == 0 for amount in amounts)
        if is_exact and any(abs(amount) >= least for amount in amounts):
            return unit
    return YUAN if amounts else ""


@dataclass(frozen=True, slots=True)
class Figures:
    """How one metric's amounts are written: divided by ``size``, to at most ``places``."""

    unit: str
    size: int = 1
    places: int = 2

    @classmethod
    def of(
        cls, metric: Metric, targets: Iterable[Target], results: Sequence[Fraction] = ()
    ) -> "Figures":
        """Results follow the plan's unit. Where it states only rates, they are never rounded."""
        if metric.unit != YUAN:
            return cls(metric.unit)
        own = (target for target in targets if target.metric.id == metric.id)
        unit = metric.shown_in or stated_unit(own) or _roundest(results) or YUAN
        is_coarse = unit == "亿元" and any(abs(result) < _FROM[unit] for result in results)
        return cls(unit, SIZES[unit], 4 if is_coarse else 2)

    @classmethod
    def telling(cls, workings: Sequence[Working], parts: Sequence[Fraction] = ()) -> "Figures":
        """For one metric's workings, with the decimals for a near miss to look like one.

        ``parts`` are the figures that they were made from, where those are printed too.
        """
        results = [f for w in workings for f in (w.actual, w.base) if f is not None]
        targets = [working.target for working in workings]
        plain = cls.of(targets[0].metric, targets, [*parts, *results])
        needed = (
            display.places_apart(w.actual / plain.size, [m / plain.size for m in _marks(w)])
            for w in workings
        )
        return cls(plain.unit, plain.size, max(plain.places, *needed))

    def amount(self, value: Fraction) -> str:
        as_entered = self.size == 1 and (value * 10**_ENTERED_PLACES).denominator == 1
        return self._written(value, _ENTERED_PLACES if as_entered else self.places)

    def stated(self, target: Target, value: Fraction) -> str:
        """A goal or a floor, exactly. Zero needs no unit."""
        if not value:
            return "0"
        return self.exact(value) if target.measure is Measure.LEVEL else display.rate(value / 100)

    def exact(self, value: Fraction) -> str:
        """A plan states a round sum without decimals."""
        if value % self.size == 0:
            return f"{display.number(value / self.size)}{self.unit}"
        return self._written(value, display.MOST_PLACES)

    def measured(self, working: Working, value: Fraction) -> str:
        """The working's own value, or the peers' figure that it is set against."""
        if working.target.measure is Measure.LEVEL:
            return self.amount(value)
        marks = [working.goal, *floors(working.target)]
        places = 2 if working.value is None else display.places_apart(working.value, marks)
        return display.rate(value / 100, places)

    def _written(self, value: Fraction, places: int) -> str:
        if self.unit == "%":
            return display.rate(value / 100, places)
        # As with a rate: whole where that is exact, otherwise two decimals or more.
        is_round = self.size > 1 and value % self.size == 0
        least = 2 if YUAN in self.unit and not is_round else 0
        return f"{display.number(value / self.size, least, places)}{self.unit}"


def _marks(working: Working) -> list[Fraction]:
    """The amounts at which the target's ratio changes."""
    target, base, goal = working.target, working.base, working.goal
    marks = [goal, *floors(target)]
    rates = [tier.floor / 100 for tier in target.tiers if target.scale is Scale.COMPLETION]
    if base is not None and target.completion_of_level:
        levels = [level_at(target, base, mark) for mark in marks]
        return [*levels, *(levels[0] * rate for rate in rates)]
    marks += [goal * rate for rate in rates]
    return marks if base is None else [level_at(target, base, mark) for mark in marks]
