"""The terms that most plans share, from which a new one can start."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from grants.rules import display
from grants.rules.causes import Preset
from grants.rules.conditions import Combine, Condition, Measure, Metric, Scale, Target, Tier
from grants.rules.labelled import Labelled
from grants.rules.performance.figures import stated_unit

PERIOD_MONTHS = 12


class Pattern(Labelled):
    """The stored value is the tranches' relative sizes."""

    RISING = "3:3:4", "三期：30%、30%、40%"
    FALLING = "4:3:3", "三期：40%、30%、30%"
    STEEP = "2:3:5", "三期：20%、30%、50%"
    STATE_OWNED = "33:33:34", "三期：33%、33%、34%"
    THIRDS = "1:1:1", "三期：各三分之一"
    HALVES = "1:1", "两期：50%、50%"
    QUARTERS = "1:1:1:1", "四期：各25%"
    FIFTHS = "1:1:1:1:1", "五期：各20%"

    @property
    def ratios(self) -> list[Fraction]:
        parts = [int(part) for part in self.split(":")]
        return [Fraction(part, sum(parts)) for part in parts]


MOST_TRANCHES = max(len(pattern.ratios) for pattern in Pattern)


class GradeScale(Labelled):
    """The stored value is each grade with its percentage."""

    LETTERS = "A=100 B=100 C=80 D=0", "A/B/C/D：100/100/80/0"
    LETTERS_STEEP = "A=100 B=80 C=60 D=0", "A/B/C/D：100/80/60/0"
    WORDS = "优秀=100 良好=80 合格=60 不合格=0", "优秀/良好/合格/不合格：100/80/60/0"
    PASS_FAIL = "合格=100 不合格=0", "合格/不合格：100/0"

    @property
    def ratios(self) -> dict[str, Fraction]:
        pairs = (pair.split("=") for pair in self.split())
        return {label: Fraction(percentage) / 100 for label, percentage in pairs}


class Yardstick(Labelled):
    GROWTH = "growth", "较基数年度的增长率（%）"
    LEVEL = "level", "当年达到的金额（万元）"
    LATER = "later", "建好后再设置"


class Shortfall(Labelled):
    """What is released for a result that reaches the trigger and not the target."""

    NOTHING = "nothing", "不设触发值"
    FIXED = "fixed", "达到触发值的，按固定比例"
    PRO_RATA = "pro_rata", "达到触发值的，按实际值÷目标值"
    LINEAR = "linear", "在触发值与目标值之间线性插值"


Yearly = tuple[Decimal | None, ...]
"""A figure for each year from the first, or None for a year that was given none."""


class Gauge(NamedTuple):
    """One metric's column of the table of goals, in the unit that ``test`` names."""

    test: Yardstick
    metric: str
    adds_back_expense: bool
    goals: Yearly
    triggers: Yearly = ()

    def stated(self, figures: Yearly, index: int) -> Decimal | None:
        """In per cent or in yuan."""
        figure = figures[index] if index < len(figures) else None
        return figure * display.WAN if figure and self.test is Yardstick.LEVEL else figure


class Period(NamedTuple):
    """``goal`` is the first metric's, and None for a year that was given none."""

    number: int
    ratio: Fraction
    from_month: int
    to_month: int
    year: int
    goal: Decimal | None


@dataclass(frozen=True, slots=True)
class Template:
    """``test``, ``metric``, ``goals`` and ``triggers`` are the first metric's, as in a Gauge."""

    pattern: Pattern
    wait: int
    first_year: int
    grades: GradeScale
    treatments: Preset
    test: Yardstick = Yardstick.LATER
    metric: str = ""
    adds_back_expense: bool = False
    base_year: int | None = None
    goals: Yearly = ()
    reserved_from: date | None = None
    reserve_pattern: Pattern = Pattern.HALVES
    triggers: Yearly = ()
    shortfall: Shortfall = Shortfall.NOTHING
    trigger_ratio: Fraction | None = None
    second: Gauge | None = None
    combine: Combine = Combine.ALL

    @property
    def _first(self) -> Gauge:
        return Gauge(self.test, self.metric, self.adds_back_expense, self.goals, self.triggers)

    def periods(self, *, late_reserve: bool = False) -> Iterator[Period]:
        """A reserve granted late skips the first year, and shares the other years' goals."""
        pattern, skipped = (self.reserve_pattern, 1) if late_reserve else (self.pattern, 0)
        for index, ratio in enumerate(pattern.ratios):
            start, year = self.wait + index * PERIOD_MONTHS, self.first_year + skipped + index
            goal = self._first.stated(self.goals, skipped + index)
            yield Period(index + 1, ratio, start, start + PERIOD_MONTHS, year, goal)

    def condition(self, year: int) -> Condition:
        """What is both shown and saved. Each metric is written in one unit for all the years."""
        targets = []
        for number, gauge in enumerate(filter(None, (self._first, self.second))):
            yearly = dict(self._targets(number, gauge))
            if target := yearly.get(year):
                metric = replace(target.metric, shown_in=stated_unit(yearly.values()))
                targets.append(replace(target, metric=metric))
        return Condition(tuple(targets), self.combine)

    def _targets(self, number: int, gauge: Gauge) -> Iterator[tuple[int, Target]]:
        grows = gauge.test is Yardstick.GROWTH
        for index in range(len(gauge.goals)):
            goal, trigger = gauge.stated(gauge.goals, index), gauge.stated(gauge.triggers, index)
            if goal is None:
                continue
            year = self.first_year + index
            target = Target(
                number,
                Metric(number, gauge.metric, adds_back_expense=gauge.adds_back_expense),
                (year,),
                Fraction(goal),
                Measure.GROWTH if grows else Measure.LEVEL,
                base_years=(self.base_year,) if grows and self.base_year else (),
            )
            yield year, target if trigger is None else self._triggered(target, Fraction(trigger))

    def _triggered(self, target: Target, trigger: Fraction) -> Target:
        scale = Scale.LINEAR if self.shortfall is Shortfall.LINEAR else Scale.STEPS
        ratio = None if self.shortfall is Shortfall.PRO_RATA else self.trigger_ratio
        return replace(target, scale=scale, tiers=(Tier(trigger, ratio),))
