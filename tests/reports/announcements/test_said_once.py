"""Each thing is said once, in one unit, in its place, and of the right people."""

import re
from decimal import Decimal

import pytest

from grants.models import Notice, Participant, Wording
from reports.documents.compose import passage_at
from tests.reports.documents_of import build, lacks, said_in, state_capital, two_people
from tests.stories import day

FIRST = "2023-04-20"


def reword(story, kind, on, key, outline, edit):
    passage = passage_at(build(story.plan, kind, on, outline), Wording.Role.REWORDING, key)
    notice = story.save(Notice(plan=story.plan, kind=kind, date=day(on)))
    story.save(Wording(notice=notice, role="rewording", key=key, text=edit(passage.text)))


def test_the_main_board_example_cites_its_auditor_once_and_counts_in_shares(example):
    plan = example("mainboard-2024")
    missed = build(plan, "buyback", "2026-08-24")
    assert missed.text.count("出具的2021年度至2023年度、2025年度审计报告") == 1
    assert "根据上述审计报告，公司2021年至2023年、2025年净利润" in missed.text
    bought = build(plan, "buyback", "2025-08-25")
    assert "万股" not in said_in(bought, "buyback") + said_in(bought, "review")
    assert not lacks(bought, "98,000股", "由1,250,000股调整为1,750,000股")
    assert "万股" not in said_in(build(plan, "result", "2025-11-07"), "event-1")
    assert "二、历次调整的情况\n" in build(plan, "unlock", "2025-08-25").text
    assert "第二个限售期已于2026年8月15日届满" in build(plan, "unlock", "2026-08-24").text


def test_like_tranches_and_like_bands_are_given_together(example):
    plan = example("chinext-2023")
    lapse = build(plan, "lapse", "2025-04-25")
    assert not lacks(
        lapse,
        "因首次授予部分第二个归属期、预留授予部分第一个归属期的公司层面业绩考核未达标，"
        "归属比例均为0%，36名",
        "加回后为15,500万元。该指标目标值为35,000万元",
    )
    summary = build(plan, "plan-summary", "2023-02-21").text
    assert summary.count("80%≤完成率＜100%") == 1
    assert "Am＝35,000万元\t目标值的80%" in summary
    assert "不含预留部分" in summary


def test_a_period_that_every_class_reaches_is_named_once(story):
    story.add_schedule("乙类的安排", "50%", "50%", category="乙类")
    story.grant("丙", 1_000, category="乙类")
    two_people(story, 丙="A").approve(FIRST)
    document = build(story.plan, "vesting", FIRST)
    assert document.title == "关于2022年限制性股票激励计划第一个归属期归属条件成就的公告"
    for name in ("第一个归属期（乙类）", "第一个归属期（未单列类别）"):
        assert name in said_in(document, "details")


def test_a_later_registration_accounts_for_what_was_waived_at_an_earlier_one(story):
    round = two_people(story).approve(FIRST)
    story.register(round, "2023-05-22", 甲={"deferred": True}, 乙={"waived": 1_010})
    story.register(round, "2023-09-20")
    assert not lacks(
        build(story.plan, "result", "2023-09-20"),
        "办理0.90万股",
        "此前已为1名激励对象办理0.4990万股。另有0.1010万股此前已作废。",
        "共0.30万股",
    )


@pytest.mark.parametrize(
    ("title", "who"),
    [("副总经理", "高级管理人员"), ("董事长", "董事"), ("董事兼总经理", "董事、高级管理人员")],
)
def test_directors_are_said_to_take_part_only_if_one_does(story, title, who):
    two_people(story).save(story.person("甲").positions.get(), title=title)
    story.approve(FIRST)
    for kind, on in [("plan-summary", "2022-01-20"), ("vesting", FIRST)]:
        assert f"共2人，为公司{who}，以及核心管理" in build(story.plan, kind, on).text


@pytest.mark.parametrize("board", ["star", "chinext"])
def test_only_the_star_market_names_core_technical_staff(story, board):
    story.save(story.company, board=board)
    state_capital(story, "2022-01-20", restricted_shares=0)
    for name, title in {"甲": "首席科学家、核心技术人员", "乙": "非核心技术人员"}.items():
        story.grant(name, 10_000)
        story.save(story.person(name).positions.get(), title=title)
    story.rate(2022, 甲="A", 乙="A")
    story.register(story.approve(FIRST), "2023-05-22")
    days = {"plan-summary": "2022-01-20", "grant": "2022-03-01", "vesting": FIRST}
    for kind, on in (days | {"result": "2023-05-22"}).items():
        text = build(story.plan, kind, on).text
        assert ("一、核心技术人员\n1\t甲\t" in text) == (board == "star"), kind
        assert "\t乙\t" not in text
        assert "高管锁定股" not in text


def test_a_draft_has_one_reserve_whose_price_may_be_left_open(story):
    two_people(story)
    later = {"price": Decimal(12), "priced_on": day("2022-11-01"), "granted_on": day("2022-11-01")}
    story.add_batch(kind="reserved", size=6_000, code="r1", name="预留第一批", **later)
    story.add_batch(kind="reserved", size=4_000, code="r2", name="预留第二批", granted_on=None)
    text = build(story.plan, "plan-summary", "2022-01-20").text
    assert "授予价格：首次授予部分10.00元/股，预留部分另行确定。" in text
    assert not re.search("第[一二]批", text)


def test_reworded_highlights_stay_at_the_top_on_a_board_that_has_its_own(story):
    state_capital(two_people(story), "2022-01-20")
    reword(
        story, "grant", "2022-03-01", "highlights", "chinext", lambda text: f"{text}\n敬请留意。"
    )
    text = build(story.plan, "grant", "2022-03-01", "star").text
    assert text.count("重要内容提示") == 1
    assert text.index("敬请留意") < text.index("以下简称“公司”")


def test_a_reworded_opening_is_not_followed_by_its_own_last_words(story):
    two_people(story, 乙="C").approve(FIRST)
    reword(story, "lapse", FIRST, "opening", None, lambda text: text)
    story.save(story.person("甲").positions.get(), title="董事")
    document = build(story.plan, "lapse", FIRST)
    assert "表决情况" in said_in(document, "vote")
    assert document.text.count("现将有关事项公告如下") == 1


def test_a_line_break_stored_in_a_name_is_a_space(story):
    two_people(story)
    Participant.objects.filter(name="甲").update(name="Ann\x0bLee")
    assert "\tAnn Lee\t" in build(story.plan, "grant", "2022-03-01").text
