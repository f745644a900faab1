"""The bands of a stepped target, each with its two ends."""

from collections.abc import Sequence
from typing import NamedTuple

from grants.rules import display
from grants.rules.assessment import ladder
from grants.rules.conditions import Comparison, Scale, Target, Tier
from grants.rules.performance import phrases

_SHORT_OF = {Comparison.AT_LEAST: "低于", Comparison.ABOVE: "不高于", Comparison.AT_MOST: "高于"}


class Band(NamedTuple):
    """From ``reached`` to ``missed``. The best band misses nothing; the worst reaches nothing."""

    comparison: Comparison
    reached: str
    missed: str
    ratio: str

    def in_words(self) -> str:
        ends = [
            self.reached and phrases.reaching(self.comparison, self.reached),
            self.missed and f"{_SHORT_OF[self.comparison]}{self.missed}",
        ]
        return "且".join(filter(None, ends))

    def in_signs(self, symbol: str) -> str:
        low, high = self.reached, self.missed
        if self.comparison is Comparison.AT_MOST:
            low, high = high, low
        includes_low = self.comparison is Comparison.AT_LEAST
        from_low, to_high, above = ("≤", "＜", "≥") if includes_low else ("＜", "≤", "＞")
        if not high:
            return f"{symbol}{above}{low}"
        return f"{low and low + from_low}{symbol}{to_high}{high}"


def best_first(target: Target) -> list[Tier]:
    lower_is_better = target.comparison is Comparison.AT_MOST
    return sorted(target.tiers, key=lambda tier: tier.floor, reverse=not lower_is_better)


def by_value(target: Target, marks: Sequence[str], symbol: str = "") -> list[Band]:
    """``marks`` are the goal and then the floors, best first: figures, or else symbols too."""

    def ratio(tier: Tier) -> str:
        if tier.ratio is None:
            return "完成率"
        if target.scale is not Scale.LINEAR:
            return display.rate(tier.ratio)
        value, goal, trigger = (symbol, *marks) if symbol else ("实际值", "目标值", "触发值")
        way = f"（{value}－{trigger}）÷（{goal}－{trigger}）"
        return f"{display.rate(tier.ratio)}＋{way}×{display.rate(1 - tier.ratio)}"

    return _bands(target.comparison, marks, ["100%", *map(ratio, best_first(target))])


def by_completion(tiers: Sequence[Tier], rate: str = "完成率") -> list[Band]:
    def ratio(tier: Tier) -> str:
        if tier.ratio is None:
            return rate if tier.floor < 100 else "100%"
        return display.rate(tier.ratio)

    steps = ladder(tiers)
    marks = [display.rate(tier.floor / 100) for tier in steps]
    return _bands(Comparison.AT_LEAST, marks, [*map(ratio, steps)])


def _bands(comparison: Comparison, marks: Sequence[str], ratios: Sequence[str]) -> list[Band]:
    ends = zip([*marks, ""], ["", *marks], [*ratios, "0%"], strict=True)
    return [Band(comparison, *band) for band in ends]
