"""A company condition and its outcome, in an announcement's words."""

from collections.abc import Sequence

from grants.rules import display
from grants.rules.assessment import Assessment, Working
from grants.rules.conditions import Benchmark, Combine, Condition, Scale, Target
from grants.rules.performance import bands, outcomes, phrases
from grants.rules.performance.figures import YUAN as YUAN
from grants.rules.performance.figures import Figures

_JOINT = {True: "同时满足下列条件：", False: "满足下列条件之一："}
_STEPPED = {True: "取下列各项比例的孰低值：", False: "取下列各项比例的孰高值："}
"""By whether every item must hold."""


def describe(condition: Condition) -> str:
    """The condition as a plan states it, without a closing full stop. Empty if it has no tests."""
    return "".join(clauses(condition))


def clauses(condition: Condition) -> list[str]:
    """``describe``, cut where a table would start a new line."""
    targets = condition.targets
    if condition.combine is Combine.WEIGHTED_COMPLETION and targets:
        return _weighted_completion(condition)
    if len(targets) < 2:
        return [describe_target(target) for target in targets]
    if condition.combine is Combine.WEIGHTED:
        items = [_with_ratios(t, _figures(t, targets), _weight(t)) for t in targets]
        return ["公司层面比例为下列各项比例的加权和：", *_numbered(items, "。")]
    stepped, every = phrases.is_stepped(condition), condition.combine is Combine.ALL
    leads, word = (_STEPPED, _with_ratios) if stepped else (_JOINT, _as_test)
    groups = [[word(t, _figures(t, targets)) for t in group] for group in condition.groups()]
    if len(groups) == 1:
        groups, every = [[item] for item in groups[0]], not every
    stop = "。" if stepped else "；"
    items = [
        group[0] if len(group) == 1 else leads[not every] + "".join(_numbered(group, stop, "{}）"))
        for group in groups
    ]
    ends = "。" if any(len(group) > 1 for group in groups) else stop
    return [("公司层面比例" if stepped else "") + leads[every], *_numbered(items, ends)]


def describe_target(target: Target) -> str:
    word = _as_test if target.scale is Scale.PASS else _with_ratios
    return word(target, _figures(target, [target]))


def explain(assessment: Assessment) -> list[str]:
    """One sentence of working for each metric, and one for how several make the ratio."""
    sentences = [
        outcomes.of_metric(assessment, workings, Figures.telling(workings))
        for workings in outcomes.by_metric(assessment)
    ]
    return [*sentences, *filter(None, [outcomes.overall(assessment)])]


def shown_value(working: Working) -> str:
    """The measured figure, with enough decimals for a near miss to look like one."""
    if working.value is None:
        return "不适用"
    return Figures.telling([working]).measured(working, working.value)


def shown_goal(working: Working) -> str:
    figures = Figures.telling([working])
    if working.target.benchmark is Benchmark.FIXED:
        return figures.stated(working.target, working.goal)
    return figures.measured(working, working.goal)


def _figures(target: Target, targets: Sequence[Target]) -> Figures:
    return Figures.of(target.metric, targets)


def _numbered(items: Sequence[str], stop: str, number: str = "（{}）") -> list[str]:
    return [f"{number.format(n)}{item}{stop * (n < len(items))}" for n, item in enumerate(items, 1)]


def _as_test(target: Target, figures: Figures) -> str:
    test = phrases.reaching(target.comparison, phrases.goal(target, figures))
    return f"{phrases.measure(target, figures)}{test}"


def _as_goal(target: Target, figures: Figures) -> str:
    return f"{phrases.measure(target, figures)}的目标值为{phrases.goal(target, figures)}"


def _with_ratios(target: Target, figures: Figures, weight: str = "") -> str:
    if target.scale is Scale.PASS:
        return f"{_as_test(target, figures)}{weight}：达标的，比例为100%；未达标的，比例为0%"
    clauses = [_as_goal(target, figures)]
    if target.scale is Scale.COMPLETION:
        what, steps = "完成率", bands.by_completion(target.tiers)
    else:
        floors = [figures.stated(target, tier.floor) for tier in bands.best_first(target)]
        what, steps = "实际值", bands.by_value(target, [phrases.goal(target, figures), *floors])
        clauses.append(f"触发值为{floors[-1]}")
    if target.uses_completion:
        clauses.append(f"完成率＝{phrases.completion(target)}")
    return f"{'，'.join(clauses)}{weight}：{_in_words(what, steps)}"


def _in_words(what: str, steps: Sequence[bands.Band]) -> str:
    return what + "；".join(f"{band.in_words()}的，比例为{band.ratio}" for band in steps)


def _weight(target: Target) -> str:
    return f"，权重为{display.rate(target.weight or 0)}"


def _weighted_completion(condition: Condition) -> list[str]:
    targets, cap = condition.targets, condition.completion_cap
    items = [
        f"{_as_goal(t, _figures(t, targets))}，完成率＝{phrases.completion(t)}{_weight(t)}"
        for t in targets
    ]
    capped = phrases.bracketed("" if cap is None else f"单项以{display.rate(cap)}为限")
    *first, last = _numbered(items, "；")
    return [
        f"总完成率为下列各项完成率{capped}的加权和：",
        *first,
        f"{last}。",
        _in_words("总完成率", bands.by_completion(condition.tiers, "总完成率")),
    ]
