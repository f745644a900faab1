from fractions import Fraction as F
from itertools import count

import pytest

from grants.rules.assessment import assess
from grants.rules.condition_wording import describe, explain
from grants.rules.conditions import (
    Aggregate,
    BaseRule,
    Benchmark,
    Combine,
    Comparison,
    Condition,
    Measure,
    Metric,
    Scale,
    Target,
    Tier,
)
from grants.rules.findings import Refusal

REVENUE, PROFIT = Metric(1, "营业收入"), Metric(2, "净利润")
ids = count(1)


def level(threshold, metric=REVENUE, years=(2024,), **terms):
    return Target(next(ids), metric, years, threshold and F(threshold), **terms)


def growth(threshold, metric=REVENUE, base_years=(2023,), measure=Measure.GROWTH, **terms):
    return level(threshold, metric, measure=measure, base_years=base_years, **terms)


def tiers(*pairs):
    return tuple(Tier(F(floor), None if ratio is None else F(ratio)) for floor, ratio in pairs)


def results(revenue=None, profit=None):
    by_metric = {1: revenue or {}, 2: profit or {}}
    return {(m, year): F(v) for m, years in by_metric.items() for year, v in years.items()}


def ratio(target, actual, base=100):
    return assess(Condition((target,)), results({2023: base, 2024: actual})).ratio


def test_cumulative_growth():
    condition = Condition((growth("300.66", years=(2021, 2022, 2023), base_years=(2020,)),))
    revenue = {2020: "328005.88", 2021: "388495.95", 2022: "455596.83", 2023: "512083.88"}
    outcome = assess(condition, results(revenue))
    assert outcome.ratio == 1
    assert "增长率为313.46%" in explain(outcome)[0]
    assert (
        describe(condition)
        == "以2020年营业收入为基数，2021—2023年营业收入累计值的增长率不低于300.66%"
    )


def test_an_average_over_years():
    target = level(150, years=(2023, 2024), aggregate=Aggregate.AVERAGE)
    assert (ratio(target, 200), ratio(target, 199)) == (1, 0)


def test_a_target_met_exactly_is_met_unless_it_must_be_exceeded():
    assert ratio(growth(10), 110) == 1
    assert ratio(growth(10, comparison=Comparison.ABOVE), 110) == 0
    assert ratio(level(65, comparison=Comparison.AT_MOST), 65) == 1
    assert ratio(level(65, comparison=Comparison.AT_MOST), "65.01") == 0


def test_a_near_miss_looks_like_one():
    target = growth(22, PROFIT, base_years=(2021, 2022, 2023), years=(2025,))
    profit = {2021: 150_000_000, 2022: 30_000_000, 2023: 60_000_000, 2025: 97_596_000}
    outcome = assess(Condition((target,)), results(profit=profit))
    assert outcome.ratio == 0
    assert explain(outcome)[0].endswith("增长率为21.995%，未达到“不低于22%”的目标。")


@pytest.mark.parametrize(("actual", "met"), [("1520.875", 1), ("1520.874999", 0)])
def test_compound_growth_is_exact_at_the_target(actual, met):
    target = growth(15, base_years=(2021,), measure=Measure.COMPOUND)  # 1.15³ = 1.520875
    assert assess(Condition((target,)), results({2021: 1000, 2024: actual})).ratio == met


@pytest.mark.parametrize(
    ("actual", "expected"), [(130, 1), (129, "0.9"), (120, "0.9"), (110, "0.7"), (109, 0)]
)
def test_steps(actual, expected):
    target = growth(30, scale=Scale.STEPS, tiers=tiers((10, "0.7"), (20, "0.9")))
    assert ratio(target, actual) == F(expected)


@pytest.mark.parametrize(("actual", "expected"), [(140, 1), (125, "0.9"), (120, "0.8"), (119, 0)])
def test_linear_between_trigger_and_target(actual, expected):
    assert ratio(growth(30, scale=Scale.LINEAR, tiers=tiers((20, "0.8"))), actual) == F(expected)


def test_in_proportion_above_a_trigger():
    target = level(200, scale=Scale.STEPS, tiers=tiers((160, None)))
    assert [ratio(target, actual) for actual in (159, 170, 250)] == [0, F("0.85"), 1]


def test_completion_of_the_growth_or_of_the_level():
    terms = {"scale": Scale.COMPLETION, "tiers": tiers((70, None))}
    assert ratio(growth(25, **terms), 120) == F("0.8")
    assert ratio(growth(25, completion_of_level=True, **terms), 120) == F("0.96")


def test_m_is_rounded_only_if_the_plan_says_so():
    condition = Condition((level(300, scale=Scale.COMPLETION, tiers=tiers((50, None))),))
    assert assess(condition, results({2024: 200})).ratio == F(2, 3)
    assert assess(condition, results({2024: 200}), places=2).ratio == F("0.6667")


FIGURES = results({2024: 90}, {2024: 12})
STEPPED = {"scale": Scale.STEPS, "tiers": tiers((80, "0.8"))}


@pytest.mark.parametrize(
    ("combine", "expected"), [(Combine.ALL, "0.8"), (Combine.BEST, 1), (Combine.WEIGHTED, "0.88")]
)
def test_combining_targets(combine, expected):
    targets = (level(100, weight=F("0.6"), **STEPPED), level(10, PROFIT, weight=F("0.4")))
    assert assess(Condition(targets, combine), FIGURES).ratio == F(expected)


@pytest.mark.parametrize(
    ("cap", "completion", "expected"), [(None, "1.02", 1), (F(1), "0.94", "0.94")]
)
def test_weighted_completion(cap, completion, expected):
    targets = (level(100, weight=F("0.6")), level(10, PROFIT, weight=F("0.4")))
    condition = Condition(targets, Combine.WEIGHTED_COMPLETION, tiers((80, None)), cap)
    outcome = assess(condition, FIGURES)
    assert (outcome.completion, outcome.ratio) == (F(completion), F(expected))


def test_a_group_is_a_choice_within_all_of():
    either = (level(100, group="甲"), level(10, PROFIT, group="甲"))
    condition = Condition((level(80), *either))
    assert assess(condition, FIGURES).ratio == 1
    assert assess(Condition((level(95), *either)), FIGURES).ratio == 0
    assert describe(condition) == (
        "同时满足下列条件：（1）2024年营业收入不低于80元。"
        "（2）满足下列条件之一：1）2024年营业收入不低于100元；2）2024年净利润不低于10元"
    )


def test_peer_percentile_and_average():
    peers = tuple(map(F, (40, 10, 30, 20)))  # PERCENTILE.INC(…, 0.75) = 32.5; the mean is 25.
    upper = growth(75, benchmark=Benchmark.PEER_PERCENTILE, peer_values=peers)
    mean = growth(None, benchmark=Benchmark.PEER_AVERAGE, peer_values=peers)
    assert [ratio(upper, "132.5"), ratio(upper, "132.49")] == [1, 0]
    assert [ratio(mean, 125), ratio(mean, "124.99")] == [1, 0]


def test_a_non_financial_measure_keeps_its_unit():
    condition = Condition((level(3, Metric(1, "新药临床申请", "项")),))
    assert explain(assess(condition, results({2024: 4}))) == [
        "2024年新药临床申请为4项，达到“不低于3项”的目标。"
    ]


@pytest.mark.parametrize("base", [0, -100])
def test_a_base_of_zero_or_less_asks_for_the_plans_rule(base):
    with pytest.raises(Refusal, match="基数为零或负数时"):
        ratio(growth(10), 50, base)


@pytest.mark.parametrize(
    ("rule", "actual", "expected"),
    [
        (BaseRule.ABSOLUTE, -50, 1),
        (BaseRule.ABSOLUTE, -51, 0),
        (BaseRule.TURNAROUND, 1, 1),
        (BaseRule.TURNAROUND, -1, 0),
        (BaseRule.FAIL, 500, 0),
    ],
)
def test_the_plans_rule_for_a_loss_in_the_base_year(rule, actual, expected):
    assert ratio(growth(50, base_rule=rule), actual, base=-100) == expected


def test_everything_missing_is_named_at_once():
    peers = level(75, PROFIT, benchmark=Benchmark.PEER_PERCENTILE)
    with pytest.raises(Refusal) as refusal:
        assess(Condition((growth(10), peers)), results({2024: 1}))
    assert str(refusal.value).splitlines() == [
        "缺少2023年度的“营业收入”。",
        "缺少2024年度的“净利润”。",
        "缺少2024年度“净利润”的对标企业数据。",
    ]


@pytest.mark.parametrize("combine", Combine)
def test_a_condition_with_no_targets_has_no_words(combine):
    assert describe(Condition((), combine)) == ""
