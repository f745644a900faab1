"""What is released when a company falls short of its target, as the words under a table say."""

import re
from decimal import Decimal
from typing import NamedTuple

from grants.rules.conditions import Combine, Measure, Scale
from grants.sheets.filings.patterns import NUMBER, PERCENT, amount
from grants.sheets.filings.terms.goals import METRIC, VALUE, Goal, Unread

TIERS = (
    r"[A-C]≥[A-C]m|达到触发值|[完达]成(?:率|度|比例)|系数|权重|得分|(?:指标|目标值?)的\d+%"
    r"|(?:比例为|(?:未达|低于|不足)[^。]{0,30}按)[1-9]\d%|按照?(?:实际)?完成|的[五六七八九]成"
)
"""Signs that a company which falls short may still release a part."""
_TIERED = re.compile(f"[≥≤<>]|触发值|{TIERS}")
_MORE = re.compile(
    r"权重|得分|[*×]\d+%\+[^。]{0,12}[*×]\d+%|除上述[^。，]{0,6}(?:指标|目标)外|前提条件|门槛"
    "|[须需应]为正|为负[^。]{0,20}(?:比例为0|不得)"
)
"""Signs that the table is not the whole condition."""
_GIVES = r"[ ，：]?(?:时，?)?(?:[A-Z]\d?=)?"
_BETWEEN = re.compile(
    r"(?:(?P<a>[A-C])n≤(?P=a)<(?P=a)m|(?P<b>[A-C])m>(?P=b)≥(?P=b)n|其他(?:情[形况])?"
    r"|达到触发值，?但?未达到?目标值|触发值≤[^<]{1,12}<目标值)"
    rf"(?![或且]){_GIVES}(?P<gives>[-+*×/（）A-Cmn\d.%]+)"
)
_LINEAR = re.compile(
    rf"(?:(?P<before>{PERCENT})\+)?（(.)-\2n）/（\2m-\2n）[*×](?P<span>{PERCENT})(?:\+(?P<after>{PERCENT}))?"
)
_BAND = re.compile(
    rf"(?:(?P<low>{NUMBER})%≤(?P<p>[A-Z]|完成率)<(?P<high>{NUMBER})%|(?P<top>{NUMBER})%>(?P<q>[A-Z])≥(?P<floor>{NUMBER})%)"
    rf"{_GIVES}(?P<gives>{PERCENT}|[A-Z](?![*×/+])|完成率(?!<))"
)


class Tier(NamedTuple):
    """With no ratio, the completion rate itself is released."""

    floor: Decimal
    ratio: str | None


class Ladder(NamedTuple):
    scale: Scale | None = None
    tiers: tuple[Tier, ...] = ()
    of_level: bool | None = None


def ladder_of(goal: Goal, below: str) -> Ladder:
    """``below`` is the text between the table and the next topic."""
    if _MORE.search(below):
        raise Unread
    if goal.ladder:
        return _spelt_out(goal)
    if goal.trigger is not None:
        return _from_trigger(goal.trigger, goal, below)
    return _by_completion(goal, below) if _TIERED.search(below) else Ladder()


def combine_of(below: str) -> Combine | None:
    """How the words under a table join the ratios of several metrics."""
    below = re.sub("(?:扣非|非经常)[^，。；A-C]{0,24}[较孰][高低]", "", below)  # Defines a profit.
    # Full if both are met and nothing only if both are missed is neither the lower nor the higher.
    if len({*re.findall("[A-C]≥[A-C]m([或且])", below), *_zero_joints(below)}) > 1:
        return None
    best = re.search(
        "孰高|较高|最高|较大|最大|MAX|任一(?:指标|项)|之一|[A-C]≥[A-C]m或", below, re.IGNORECASE
    )
    both = re.search("孰低者|较低|最低|MIN|[A-C]≥[A-C]m且", below, re.IGNORECASE)
    return None if bool(best) == bool(both) else Combine.BEST if best else Combine.ALL


def _zero_joints(below: str) -> list[str]:
    """The word that joins the targets, going by the opposite one that joins the misses."""
    return ["或" if word == "且" else "且" for word in re.findall("[A-C]<[A-C]n([或且])", below)]


def _from_trigger(trigger: Decimal, goal: Goal, below: str) -> Ladder:
    either = r"([A-C])n≤\1<\1m或(?=[A-C]n≤)"
    ladders = {_between(trigger, m["gives"]) for m in _BETWEEN.finditer(re.sub(either, "", below))}
    pays_below = re.search(rf"[A-C]<[A-C]n{_GIVES}[1-9]\d%", below)
    if len(ladders) != 1 or trigger >= goal.threshold or pays_below:
        raise Unread
    return ladders.pop()


def _between(trigger: Decimal, gives: str) -> Ladder:
    if linear := _LINEAR.match(gives):
        least = amount(linear["before"] or linear["after"] or "0")
        if least + amount(linear["span"]) == 100:
            return Ladder(Scale.LINEAR, (Tier(trigger, f"{least}%"),))
    elif re.match(r"（?([A-C])/\1m）?(?:[*×]100%)?(?![-+*×/])", gives):
        return Ladder(Scale.STEPS, (Tier(trigger, None),))
    elif fixed := re.match(rf"{PERCENT}(?![-+*×/])", gives):
        return Ladder(Scale.STEPS, (Tier(trigger, f"{amount(fixed[0])}%"),))
    raise Unread


def _by_completion(goal: Goal, below: str) -> Ladder:
    tiers, ceiling = [], Decimal(100)
    for band in _BAND.finditer(below):
        if amount(band["high"] or band["top"]) != ceiling:
            raise Unread
        ceiling = amount(band["low"] or band["floor"])
        is_rate = band["gives"] == (band["p"] or band["q"])
        if not (is_rate or band["gives"].endswith("%")):
            raise Unread
        tiers.append(Tier(ceiling, None if is_rate else f"{amount(band['gives'])}%"))
    ends = re.search(rf"(?:[A-Z]|完成率)<{ceiling}(?:\.0+)?%{_GIVES}0(?:\.0+)?(?![\d.])", below)
    if not (tiers and ends and re.search("完成|达成", below)):
        raise Unread
    of_level = None if goal.measure is Measure.LEVEL else _is_of_level(goal, below)
    return Ladder(Scale.COMPLETION, tuple(tiers), of_level)


def _is_of_level(goal: Goal, below: str) -> bool:
    """Plans reckon the completion of a growth rate in two ways, so the formula must be given."""
    formula = re.search(
        f"=([^=/÷。，]*实际[^=/÷。，]*)[/÷]([^=/÷。，；：]{{0,20}}目标(?:增长率|{METRIC})?)", below
    )
    if formula and goal.measure is Measure.GROWTH:
        if re.search("增长率(?:实际.{0,3})?$", formula[1]) and "1+" not in formula[0]:
            return False
        if "增" not in formula[0] and all(goal.metric in side for side in formula.groups()):
            return True
    raise Unread


def _spelt_out(goal: Goal) -> Ladder:
    """The tiers in brackets after a goal, as the documents of release 0.1 give them."""
    by_completion = goal.ladder.startswith("（完成率")
    if by_completion and goal.measure is not Measure.LEVEL:
        raise Unread
    steps = goal.ladder.split("；")[1:-1]
    step = re.compile(
        rf"(?:未达到但)?(?:达到|不低于)({VALUE})的，(为|自|比例为)(?:比例)?({PERCENT}|完成率)(.*)"
    )
    found = [match for words in steps if (match := step.fullmatch(words))]
    if not steps or len(found) < len(steps):
        raise Unread
    tiers = tuple(Tier(amount(m[1]), m[3] if "%" in m[3] else None) for m in found)
    linear = "线性" in goal.ladder
    return Ladder(
        Scale.COMPLETION if by_completion else Scale.LINEAR if linear else Scale.STEPS, tiers
    )
