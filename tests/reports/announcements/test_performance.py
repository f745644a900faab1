from decimal import Decimal as D
from types import SimpleNamespace

import pytest

from grants.models import Metric, Result, Target
from grants.rules.drafts.parts import Choice, work_out
from grants.rules.vocabulary import Instrument
from reports.documents import markup
from tests.reports.documents_of import lacks

TARGETS = "documents/sections/targets.xml"


def performance(story, *decided):
    first = story.schedule.tranches.first()
    part = work_out(story.book.facts, Choice(story.batch.pk, first.pk, *decided))
    return markup.read("documents/sections/performance.xml", {"part": part})


def targets(story):
    tranches = story.book.facts.tranches.values()
    periods = [SimpleNamespace(name=t.name(Instrument.TYPE2), tranche=t) for t in tranches]
    return markup.read(TARGETS, {"periods": periods, "s": Instrument.TYPE2})


@pytest.fixture
def also(story):
    """Adds a metric, its result for 2022 and a test of it to the first tranche."""

    def add(metric, result, **target):
        metric = story.save(Metric(company=story.company, **metric))
        story.save(Result(metric=metric, year=2022, auditor="甲所", **result))
        tranche = story.schedule.tranches.first()
        return story.save(Target(tranche=tranche, metric=metric, measure="level", **target))

    story.metric.results.update(auditor="甲所")
    return add


def test_each_year_has_its_own_auditor_or_a_placeholder(story):
    story.metric.results.filter(year=2022).update(auditor="乙所")
    (gap,) = performance(story).gaps
    assert (gap.ref.subject, gap.ref.pk) == ("result", story.metric.results.get(year=2021).pk)
    story.metric.results.filter(year=2021).update(auditor="甲所")
    assert not lacks(
        performance(story),
        "根据甲所出具的2021年度审计报告，公司2021年营业收入为100.00元。",
        "根据乙所出具的2022年度审计报告，公司2022年营业收入为200.00元。",
        "增长率为100%，达到“不低于10%”的目标",
    )


@pytest.mark.parametrize(
    ("value", "expense", "shown"),
    [
        (130_000_000, 36_324_200, ("13,000", "3,632.42", "16,632.42")),
        (130_000_040, 36_324_240, ("13,000.004", "3,632.424", "16,632.428")),
    ],
)
def test_the_add_back_is_not_the_auditors_and_adds_up(story, also, value, expense, shown):
    profit = {"name": "净利润", "adds_back_expense": True}
    also(profit, {"value": value, "expense": expense}, threshold=200_000_000)
    sentence = "审计报告，公司2022年净利润为{}万元。同期股份支付费用为{}万元，加回后为{}万元。"
    assert not lacks(performance(story), sentence.format(*shown), "须同时达标", "归属比例为0%")


def test_a_volume_needs_a_source_of_its_own(story, also):
    metric = also({"name": "销量", "unit": "万台"}, {"value": D("12.5")}, threshold=10).metric
    assert [gap.ref.subject for gap in performance(story).gaps] == ["metric"]
    story.save(metric, source="公司产销统计")
    assert not lacks(performance(story), "根据公司产销统计，公司2022年销量为12.5万台。")
    story.save(metric.results.get(), source="行业协会的通报")
    assert not lacks(performance(story), "根据行业协会的通报，")


def test_a_result_is_given_once_and_the_peers_figures_apart_from_the_auditor(story, also):
    test = also({"name": "净资产收益率", "unit": "%"}, {"value": D("12.5")}, threshold=10)
    story.save(test, pk=None, benchmark="peer_percentile", threshold=75, peer_values="11.2")
    text = performance(story).text
    assert text.count("12.50%") == 1
    (sentence,) = (each for each in text.split("。") if "对标企业75分位值（11.20%）" in each)
    assert "审计" not in sentence


def test_the_boards_own_ratio_has_its_reason(story):
    text = performance(story, D("0.875"), "按研发里程碑认定。").text
    assert text == "经董事会认定，公司层面归属比例为87.50%。理由为：按研发里程碑认定。"


def test_a_metric_keeps_one_unit_through_the_plan(story):
    for target, goal in zip(Target.objects.all(), (8, 12, 110.15), strict=True):
        story.save(target, measure="level", base_year=None, threshold=D(str(goal)) * 10**8)
    assert not lacks(targets(story), "不低于8亿元", "不低于12亿元", "不低于110.15亿元")


def test_steps_are_tabulated_with_both_ends_of_each_band(story, also):
    for target in Target.objects.all():
        steps = [{"floor": str(target.threshold - 2), "ratio": "80%"}]
        story.save(target, scale="steps", tiers=steps)
    debt = {"comparison": "at_most", "scale": "steps", "tiers": [{"floor": "70", "ratio": "50%"}]}
    also({"name": "资产负债率", "unit": "%"}, {"value": 60}, threshold=65, **debt)
    assert not lacks(
        targets(story),
        "2023年营业收入增长率（A）\tAm＝20%\tAn＝18%",
        "营业收入增长率（A）\tA≥Am\t100%\nAn≤A＜Am\t80%\nA＜An\t0%",
        "资产负债率（B）\tB≤Bm\t100%\nBm＜B≤Bn\t50%\nB＞Bn\t0%",
        "第一个归属期：各项指标的比例取孰低值",
    )


def test_a_period_without_targets_asks_for_words_among_stepped_ones(story):
    first, second, _ = Target.objects.all()
    story.save(first, scale="completion", tiers=[{"floor": "80"}])
    second.delete()
    document = targets(story)
    assert list(document.statements) == ["target-1-2"]
    assert not lacks(document, "80%≤完成率＜100%\t完成率", "完成率＝实际增长率÷目标增长率。")
