"""The draft's summary says what the law asks for, in the way of the company's board."""

from decimal import Decimal

import pytest
from django.urls import reverse

from grants.models import Notice, OutsidePlan, PriceBasis, ReportDate, Wording
from grants.rules.vocabulary import Board
from reports.models import Issue
from reports.renderers.fonts import missing_glyphs
from tests.reports.documents_of import build, lacks, state_capital
from tests.stories import Story, day

DRAFTED = "2022-01-20"


def summary(story):
    return build(story.plan, "plan-summary", DRAFTED)


def missing(document):
    return " ".join(gap.what for gap in document.gaps)


def suggested(document, key):
    return "".join(map(str, document.statements[key].suggestion))


def price_at(story, **fields):
    averages = {name: Decimal(v) for name, v in fields.items() if name.startswith("average")}
    return story.save(PriceBasis(plan=story.plan, **fields | averages))


def test_a_self_set_price_is_given_as_its_ratios_to_the_averages(story):
    basis = price_at(story, average_1=25, average_20=16)
    document = summary(story)
    assert not lacks(document, "由公司自主确定", "\t25.00\t40.00%", "\t16.00\t62.50%")
    assert "不得低于" not in document.text
    assert "12.50" not in document.text
    assert "自主定价的依据" in missing(document)
    assert "独立财务顾问" in missing(document)
    story.save(basis, explanation="为稳定核心团队。", adviser="测试证券")
    assert not lacks(summary(story), "定价依据：为稳定核心团队。", "已聘请测试证券")


def test_a_price_of_the_plans_own_lower_share_is_still_self_set(story):
    price_at(story, average_1=25, average_20=16, share="40%")
    assert "由公司自主确定" in summary(story).text


def test_a_lawful_price_under_the_plans_own_floor_claims_neither(story):
    price_at(story, average_1=20, average_20=18, share="60%")
    text = summary(story).text
    assert "\t20.00\t50.00%" in text
    assert "不得低于" not in text
    assert "自主确定" not in text


def test_in_beijing_the_floor_is_of_the_highest_of_four_averages(story):
    story.save(story.company, board="bse")
    price_at(story, average_1=11, average_20=12, average_60=13, average_120=16)
    assert "120个交易日公司股票交易均价中最高者的50%，即8.00元/股" in summary(story).text


def test_a_company_that_moved_to_beijing_is_asked_for_the_averages_that_it_lacks(story):
    price_at(story, average_1=11, average_20=12, chosen=20)
    story.save(story.company, board="bse")
    document = summary(story)
    assert "120个交易日" in missing(document)
    assert "不得低于" not in document.text


def test_a_reserves_schedule_goes_by_the_plans_own_event_and_is_printed_once(story):
    story.add_batch(kind="reserved", size=100_000, granted_on=None)
    later = story.add_schedule(
        "预留", "30%", "30%", "40%", first_year=2023, reserved_from=day("2022-10-27")
    )
    story.save(ReportDate(company=story.company, kind="quarterly", date=day("2022-10-27")))
    assert "计划对这一天的表述" in str(summary(story).findings)
    story.save(later, reserved_event="2022年第三季度报告披露")
    document = summary(story)
    assert not lacks(
        document,
        "首次授予部分及在2022年第三季度报告披露前授予的预留部分各期的业绩考核目标",
        "在2022年第三季度报告披露后授予的预留部分各期的业绩考核目标",
        "本激励计划的归属安排如下",
    )
    assert "10月27日" not in document.text
    assert document.text.count("归属安排如下") == 1


def test_schedules_with_the_same_targets_are_one(story):
    story.add_schedule("骨干", "50%", "30%", "20%", category="骨干")
    text = summary(story).text
    assert (text.count("归属安排如下"), text.count("业绩考核目标如下")) == (2, 1)


@pytest.mark.parametrize(
    ("instrument", "barred"),
    [("type1", "不得向激励对象授予"), ("type2", "不得为董事、高级管理人员办理")],
)
def test_a_blackout_bars_every_type1_grant_whatever_the_plan_sets(db, instrument, barred):
    assert barred in summary(Story(instrument, blackouts_bind_everyone=False)).text


def test_other_live_plans_are_those_of_the_drafts_day(story):
    state_capital(story, DRAFTED, 100_000_000)
    assert "截至草案公告日，公司没有其他" in suggested(summary(story), "other-plans")
    for name, since, until in (
        ("2020年期权计划", "2020-05-01", None),
        ("2016年期权计划", "2016-05-01", day("2021-05-01")),
        ("2023年期权计划", "2023-05-01", None),
    ):
        story.save(
            OutsidePlan(
                company=story.company, name=name, shares=2_500_000, since=day(since), until=until
            )
        )
    document = summary(story)
    assert "有：2020年期权计划，涉及标的股票250.00万股。连同本激励计划共350.00万股" in document.text
    assert "股本总额的3.50%" in document.text
    assert suggested(document, "other-plans").startswith("除上述计划外")


def test_the_limit_for_one_person_excepts_whoever_is_over_it(story):
    story.grant("甲", 1_000_000)
    state_capital(story, DRAFTED, 99_999_999)
    assert "除甲须经股东大会特别决议批准外" in suggested(summary(story), "limits")


def test_only_type2_has_a_service_condition(story):
    assert "service" in summary(story).statements
    assert "service" not in summary(Story("type1", "other", story.company)).statements


@pytest.mark.parametrize(
    ("board", "rules", "marks"),
    [
        ("chinext", "深圳证券交易所创业板股票上市规则", ["声明\n", "特别提示", "第一章　释义"]),
        ("szse_main", "深圳证券交易所股票上市规则", ["声明\n", "特别提示", "第一章　释义"]),
        ("bse", "北京证券交易所股票上市规则（试行）", ["公告编号", "第一章　释义"]),
        ("star", "上海证券交易所科创板股票上市规则", ["√第二类限制性股票", "□回购股份"]),
        ("sse_main", "上海证券交易所股票上市规则", ["权益总数", "一、公司基本情况"]),
    ],
)
def test_each_boards_summary_has_all_of_article_9(story, board, rules, marks):
    story.save(story.company, board=board)
    document = summary(story)
    assert not lacks(document, f"《{rules}》", "变更、终止", *marks)
    assert {"company-changes", "disputes", "duties"} <= document.statements.keys()
    assert ("公告编号" in missing(document)) is (Board(board).exchange != "深圳证券交易所")
    assert "首次" not in "".join(str(run) for run in document.runs if run not in document.gaps)
    assert not missing_glyphs(document.text)


def test_the_star_markets_table_needs_the_number_of_staff(story):
    story.save(story.company, board="star")
    story.grant("甲", 600_000, officer=True)
    story.grant("乙", 400_000)
    assert "员工总数" in missing(summary(story))
    story.save(story.plan, staff_count=80)
    document = summary(story)
    assert "占员工总数比例\t2.50%" in document.text
    assert suggested(document, "scope") == "□董事√高级管理人员√核心技术或业务人员□外籍员工□其他"


@pytest.mark.parametrize("number", ["", "2023-011"])
def test_a_booklet_is_issued_with_no_number_or_with_the_one_it_has(example, login, number):
    plan, client = example("chinext-2023"), login("证券事务")
    Notice.objects.filter(kind="plan-summary").update(number=number)
    url = reverse("issue-new", args=[plan.pk, "plan-summary", "2023-02-21"])
    form = client.get(url).context["form"]
    response = client.post(url, {field.name: field.value() for field in form if field.value()})
    assert response.status_code == 302
    assert Issue.objects.get().number == number
    assert ("公告编号" in build(plan, "plan-summary", "2023-02-21").text) is bool(number)


def test_a_plan_with_both_types_never_strings_three_verbs_together(story):
    story.add_batch("type1")
    notice = story.save(Notice(plan=story.plan, kind="plan-summary", date=day(DRAFTED)))
    story.save(Wording(notice=notice, key="undertaking"))
    text = summary(story).text
    assert "不符合授予权益或行使权益安排的，自该情形" in text
    assert "授予或解除限售或归属" not in text
