"""The new plan's table of goals, its numbers as people write them, and its previews."""

from decimal import Decimal
from fractions import Fraction

import pytest

from grants.models import Company, Plan, Target, Tranche
from grants.rules.causes import Cause, Preset
from tests.grants.admin.setup.test_wizard import COMPANY, GOALS, PLAN

TYPED = COMPANY | PLAN | GOALS
PROFIT = {
    "combine": "best",
    "second_test": "level",
    "second_goal_1": "8,000",
    "second_goal_2": "9500万",
    "second_goal_3": "1.2亿元",
}
TRIGGERS = {"trigger_1": "10%", "trigger_2": "２０％", "trigger_3": "30"}


def sentences(shown):
    return [row[3] for row in shown.rows() if row[0] in ("第1期", "第2期", "第3期")]


def test_numbers_are_taken_as_people_write_them(page):
    page("plan-new").submit(
        TYPED,
        stock_code="６８８００１",
        capital="16,993.20万",
        size="１２５万股",
        price="１２．５元/股",
        life_months="６０个月",
        staff_count="1,200人",
        first_year="2025年度",
        base_year="２０２３年",
        goal_1="３０％",
        average_1="24.72元",
        average_60="23.1",
    )
    plan = Plan.objects.get(company__code="688001")
    batch, target, basis = plan.batches.get(), Target.objects.first(), plan.price_bases.get()
    assert plan.company.capitals.get().shares == 169_932_000
    assert (batch.size, batch.price) == (1_250_000, Decimal("12.5"))
    assert (plan.life_months, plan.staff_count) == (60, 1200)
    assert (target.tranche.year, target.base_year, target.threshold) == (2025, 2023, 30)
    assert basis.pricing.averages == {1: Decimal("24.72"), 60: Decimal("23.1")}


def test_revenue_or_profit_is_one_table(page):
    made = page("plan-new").submit(TYPED | PROFIT)
    assert {tranche.combine for tranche in Tranche.objects.all()} == {"best"}
    profits = Target.objects.filter(metric__name="净利润")
    assert [(t.measure, t.base_year, t.threshold) for t in profits] == [
        ("level", None, 80_000_000),
        ("level", None, 95_000_000),
        ("level", None, 120_000_000),
    ]
    assert (
        "满足下列条件之一：（1）以2024年营业收入为基数，2027年营业收入增长率不低于45%；"
        "（2）2027年净利润不低于12,000万元。"
    ) in made.text


@pytest.mark.parametrize(
    ("shortfall", "ratio"),
    [("fixed", "70%"), ("pro_rata", "80%"), ("linear", "82%")],
)
def test_a_result_between_trigger_and_target(page, story, shortfall, ratio):
    """Growth of 12% against 15% and 10%: 70%; 12 ÷ 15; and 70% + 30% × 2 ÷ 5."""
    typed = PLAN | GOALS | TRIGGERS | {"shortfall": shortfall, "trigger_ratio": "70％"}
    page("plan-new").submit(typed, metric="主营业务收入")
    target = Target.objects.filter(metric__name="主营业务收入").first()
    for year, value in ((2024, 500), (2025, 560)):
        target.metric.results.create(year=year, value=value)
    rows = page("plan", target.tranche.schedule.plan_id).rows()
    assert next(row[4] for row in rows if row[0] == "第1期") == ratio


@pytest.mark.parametrize(
    "choices",
    [
        {},
        PROFIT | {"combine": "all", "second_adds_back_expense": "on"},
        PROFIT | TRIGGERS | {"shortfall": "fixed", "second_trigger_1": "0.6亿"},
        TRIGGERS | {"shortfall": "pro_rata", "has_reserve": "on", "reserved_from": "2025-10-30"},
        {"test": "level", "goal_1": "8亿", "goal_2": "9.5亿", "goal_3": "12亿"},
    ],
)
def test_what_is_shown_beforehand_is_what_is_saved(page, choices):
    previewed = page("plan-new").submit(TYPED | choices, reserve="10万", preview="on")
    assert not Company.objects.exists()
    before, after = sentences(previewed), sentences(previewed.submit())
    assert len(before) >= 3
    for shown, saved in zip(before, after, strict=True):
        assert "2" in shown
        assert saved.startswith(shown)


def test_a_year_is_worded_as_soon_as_its_row_is_whole(page):
    shown = page("plan-new").submit(first_year="2025", goal_1="15", preview="on")
    assert sentences(shown)[:2] == [
        "以2024年营业收入为基数，2025年营业收入增长率不低于15%。",
        "2026年的考核条件尚未填写。",
    ]


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ({"goal_1": "1.5亿"}, "“1.5亿”的单位应为%"),
        ({"goal_1": "0.3"}, "无法判断“0.3”是 30% 还是 0.3%"),
        ({"test": "level", "goal_1": "30%"}, "“30%”的单位应为万元"),
        ({"shortfall": "fixed"}, "请在下表中填写触发值"),
        ({"shortfall": "fixed", "trigger_2": "30"}, "触发值应低于目标值"),
        ({"shortfall": "pro_rata", "trigger_1": "-5"}, "触发值不能为负数"),
        (TRIGGERS | {"shortfall": "linear", "trigger_ratio": "120%"}, "比例不能超过100%"),
        (PROFIT | {"second_goal_2": ""}, "必填"),
        (PROFIT | {"second_metric": "营业收入", "test": "level"}, "与第一项指标相同"),
        ({"life_months": "4年"}, "“4年”的单位应为个月"),
        ({"average_1": "20"}, "至少填写一项"),
        ({"average_20": "20"}, "也须填写此项"),
    ],
)
def test_a_fault_is_named_at_its_field(page, fault, message):
    refused = page("plan-new").submit(TYPED | fault)
    assert [error for error in refused.errors if message in error]
    assert not Company.objects.exists()


@pytest.mark.parametrize("preset", Preset)
def test_a_preset_shows_every_row_that_it_stores(page, preset):
    shown = page("plan-new").submit(TYPED, treatments=preset, preview="on")
    rows = {cause: row[1:] for row in shown.rows() for cause in row[0].split("、")}
    shown.submit()
    for stored in Plan.objects.get().treatments.all():
        effect, price = rows[Cause(stored.cause).label]
        assert effect == stored.get_effect_display()
        assert (stored.get_basis_display() in price) == (stored.effect == "forfeit")
        assert ("50%" in price) == (stored.market_share == Fraction(1, 2))
    assert ("市价按 50% 计" in shown.text) == (preset is Preset.ALL_FORFEIT)
    assert "A 为 100%；B 为 100%；C 为 80%；D 为 0" in shown.text
