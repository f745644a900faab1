from fractions import Fraction as F

import pytest

from grants.rules import display
from grants.rules.assessment import assess
from grants.rules.condition_wording import describe, explain
from grants.rules.conditions import (
    BaseRule,
    Benchmark,
    Combine,
    Comparison,
    Condition,
    Metric,
    Scale,
)
from tests.grants.rules.test_conditions import PROFIT, growth, level, ratio, results, tiers

YI = 10**8
STEPS, COMPLETION = {"scale": Scale.STEPS}, {"scale": Scale.COMPLETION}


def worded(target, actual, base=100):
    condition = Condition((target,))
    return "".join(explain(assess(condition, results({2023: base, 2024: actual}))))


@pytest.mark.parametrize(
    ("value", "shown"),
    [("0.3", "30%"), ("0.875", "87.50%"), ("0.21995", "21.995%"), ("1/3", "1/3"), ("0", "0%")],
)
def test_a_percentage_is_whole_or_has_two_decimals(value, shown):
    assert display.rate(F(value)) == shown


def test_a_completion_rate_and_its_ratio_are_written_alike():
    target = level(200, **COMPLETION, tiers=tiers((80, None)))
    assert worded(target, 175).endswith("完成率为87.50%，对应的比例为87.50%。")


@pytest.mark.parametrize(
    ("target", "actual", "sentence"),
    [
        (level(11_015_000_000), 12_345_678_901, "为123.46亿元，达到“不低于110.15亿元”"),
        (level(11_015_000_000), 11_014_999_000, "为110.14999亿元，未达到“不低于110.15亿元”"),
        (level(2 * YI), 166_324_249, "为16,632.42万元，未达到“不低于20,000万元”"),
        (
            level(2 * YI, Metric(1, "净利润", shown_in="亿元")),
            166_324_249,
            "为1.6632亿元，未达到“不低于2亿元”",
        ),
        (level(20 * YI, **COMPLETION, tiers=tiers((80, "0.8"))), 1_599_900_000, "为15.999亿元"),
        (growth(22, base_years=(), base_amount=F(100 * YI)), 12_199_900_000, "为121.999亿元"),
        (
            level("0.5", Metric(1, "每股收益", "元/股")),
            "0.5234",
            "为0.5234元/股，达到“不低于0.50元/股”",
        ),
        (growth(30), "2368606133.08", "为2,368,606,133.08元"),
    ],
)
def test_a_result_is_in_its_targets_unit_and_on_its_true_side(target, actual, sentence):
    assert sentence in worded(target, actual)


def test_zero_has_no_unit():
    target = level(F(0), Metric(1, "ΔEVA"), comparison=Comparison.ABOVE)
    assert describe(Condition((target,))) == "2024年ΔEVA大于0"


def test_the_add_back_is_in_the_target():
    target = level(2 * YI, Metric(1, "净利润", adds_back_expense=True))
    assert describe(Condition((target,))) == "2024年剔除股份支付费用影响后的净利润不低于20,000万元"


@pytest.mark.parametrize(("combine", "word"), [(Combine.ALL, "孰低"), (Combine.BEST, "孰高")])
def test_how_stepped_targets_combine_is_said(combine, word):
    condition = Condition(
        (level(100, **STEPS, tiers=tiers((80, "0.8"))), level(10, PROFIT)), combine
    )
    assert describe(condition).startswith(f"公司层面比例取下列各项比例的{word}值：（1）")
    assert word in explain(assess(condition, results({2024: 90}, {2024: 12})))[-1]


def test_one_group_of_all_of_is_a_choice():
    condition = Condition((level(100, group="甲"), level(10, PROFIT, group="甲")))
    assert describe(condition).startswith("满足下列条件之一：")
    outcome = assess(condition, results({2024: 90}, {2024: 12}))
    assert (outcome.ratio, explain(outcome)[-1]) == (1, "各项指标有一项达标即可。")


@pytest.mark.parametrize(
    ("target", "words"),
    [
        (
            growth(30, **STEPS, tiers=tiers((20, "0.8"))),
            "不低于20%且低于30%的，比例为80%；低于20%的",
        ),
        (
            level(65, comparison=Comparison.AT_MOST, **STEPS, tiers=tiers((70, "0.8"))),
            "不高于70元且高于65元的，比例为80%；高于70元的",
        ),
        (
            growth(30, scale=Scale.LINEAR, tiers=tiers((20, "0.8"))),
            "比例为80%＋（实际值－触发值）÷（目标值－触发值）×20%",
        ),
        (growth(30, **COMPLETION, tiers=tiers((70, None))), "完成率＝实际增长率÷目标增长率"),
        (
            growth(30, **COMPLETION, tiers=tiers((70, None)), completion_of_level=True),
            "完成率＝实际值÷按目标增长率计算的应达值",
        ),
    ],
)
def test_bands_have_both_ends_and_completion_is_defined(target, words):
    assert words in describe(Condition((target,)))


def test_a_turnaround_is_not_said_to_have_grown():
    sentence = worded(growth(10, base_rule=BaseRule.TURNAROUND), 50, base=-100)
    assert "视为达标" in sentence
    assert "不低于" not in sentence


def test_a_threshold_multiplies_the_peers_average():
    target = level(5, benchmark=Benchmark.PEER_AVERAGE, peer_values=(F(30), F(50)))
    assert [ratio(target, actual) for actual in (130, 200)] == [0, 1]
    assert "未达到“不低于同行业平均值的5倍（200.00元）”的目标" in worded(target, 130)
