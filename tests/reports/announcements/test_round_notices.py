"""A round's notices on each board, and what they say of prices, periods and people."""

import pytest

from grants.models import Circumstance, Notice, Position, Standing, Wording
from grants.rules.vocabulary import Board
from tests.reports.documents_of import build, lacks, said_in, suggested, two_people
from tests.stories import Story, day

FIRST = "2023-04-20"


def outline_of(document):
    return [section.key for section in document.sections if section.level == 1]


def test_the_star_market_has_its_own_title_and_bullets(story):
    two_people(story).approve(FIRST)
    story.save(story.company, board="star")
    document = build(story.plan, "vesting", FIRST)
    assert document.title == "关于2022年限制性股票激励计划第一个归属期符合归属条件的公告"
    assert said_in(document, "highlights").count("\n") == 2
    assert not lacks(document, "依法承担法律责任", "一、本次股权激励计划批准及实施情况")


def test_the_shanghai_main_board_prints_no_summary_but_keeps_what_somebody_confirmed(type1_story):
    story = two_people(type1_story)
    story.approve(FIRST)
    story.save(story.company, board="sse_main")
    notice = story.save(Notice(plan=story.plan, kind="unlock", date=day(FIRST), no_adviser=True))
    own = ["approvals", "conditions", "details", "review", "lawyer"]
    assert outline_of(build(story.plan, "unlock", FIRST)) == own
    story.save(Wording(notice=notice, key="no-other-differences"))
    assert outline_of(build(story.plan, "unlock", FIRST)) == [*own, "differences"]


def test_every_board_has_every_notice_and_no_first_grant_without_a_reserve(story):
    type1 = Story("type1", code="locked", company=story.company)
    for each, kinds in [(story, ["vesting", "lapse"]), (type1, ["unlock", "buyback"])]:
        two_people(each, 乙="C").approve(FIRST)
        for kind in kinds:
            for board in Board:
                document = build(each.plan, kind, FIRST, board)
                keys = [section.key for section in document.sections]
                assert len(keys) == len(set(keys))
                assert "首次授予" not in document.text
                assert document.text.count("以下简称“《激励计划》”") == 1
                assert ("备查文件" in document.text) == (board.exchange != "上海证券交易所")


def test_a_company_with_bonds_names_them(story):
    two_people(story).approve(FIRST)
    assert "债券" not in build(story.plan, "vesting", FIRST).text
    story.save(story.company, bond_code="123999", bond_name="测试转债")
    line = build(story.plan, "vesting", FIRST).text.splitlines()[1]
    assert line.split() == ["债券代码：123999", "债券简称：测试转债"]


def test_a_missed_target_has_a_short_notice_and_is_given_as_the_reason(story):
    two_people(story).result(2022, 109)
    story.approve(FIRST)
    missed, lapse = (build(story.plan, kind, FIRST) for kind in ("vesting", "lapse"))
    assert outline_of(missed)[:3] == ["assessment", "forfeits", "effect"]
    assert lacks(missed, "0人", "为0股", "个人层面") == ["0人", "为0股", "个人层面"]
    for said in (missed.text, said_in(lapse, "reasons")):
        assert "不低于10%" in said
        assert "增长率为9%" in said


def test_where_ratings_alone_release_nobody_the_notice_says_so(story):
    two_people(story, 甲="D", 乙="D").approve(FIRST)
    document = build(story.plan, "vesting", FIRST)
    assert not lacks(document, "归属条件未成就的公告", "2名激励对象的考核结果为D")


def test_after_registration_only_the_buyback_price_is_adjusted(type1_story):
    story = two_people(type1_story)
    story.action("2022-03-08", cash_per_ten=1)
    story.action("2022-06-01", cash_per_ten=4)
    story.approve(FIRST)
    grants = said_in(build(story.plan, "unlock", FIRST), "grants")
    assert "授予价格：9.90元/股，回购价格已调整为9.50元/股。" in grants


def test_a_buyback_at_half_the_market_price_says_so(example):
    price = said_in(build(example("mainboard-2024"), "buyback", "2025-08-25"), "price")
    assert "定价依据为授予价格与异动时市价的50%" in price


@pytest.mark.parametrize(
    ("convention", "ends", "window"),
    [
        ("after", "2023年3月15日", "2023年3月16日至2024年3月15日"),
        ("on", "2023年3月14日", "2023年3月15日至2024年3月14日"),
    ],
)
def test_the_lockup_ends_the_day_before_the_window(type1_story, convention, ends, window):
    story = type1_story
    story.save(story.batch, convention=convention)
    two_people(story).approve(FIRST)
    assert not lacks(build(story.plan, "unlock", FIRST), f"第一个限售期已于{ends}届满", window)


def test_a_window_may_be_printed_in_calendar_days(db):
    story = Story(prints_calendar_dates=True)
    story.save(story.batch, granted_on=day("2022-03-03"))
    two_people(story).approve(FIRST)
    assert "2023年3月4日至2024年3月3日" in build(story.plan, "vesting", FIRST).text  # Weekends.


def test_officers_who_came_or_went_since_the_grant_are_noted(story):
    two_people(story)
    for name, title, is_officer in [("甲", "顾问", False), ("乙", "财务总监", True)]:
        post = {"date": day("2022-09-15"), "title": title, "is_officer": is_officer}
        story.save(Position(participant=story.person(name), **post))
    story.approve(FIRST)
    assert not lacks(
        build(story.plan, "vesting", FIRST),
        "乙\t财务总监（2022年9月起任）",
        "甲原任副总经理（2022年9月离任），现列入其他激励对象",
    )


def test_dealings_run_back_from_the_grant_date_or_from_the_notice(story):
    two_people(story).approve(FIRST)
    assert "授予日前6个月" in suggested(build(story.plan, "grant", "2022-03-01"), "dealings")
    assert "本公告日前6个月" in suggested(build(story.plan, "vesting", FIRST), "dealings")


def test_no_suggestion_contradicts_what_is_on_record(story):
    two_people(story, 甲="D").approve(FIRST)
    since = day("2023-01-01")
    story.save(Standing(participant=story.person("乙"), kind="major_holder", since=since))
    story.save(Standing(participant=story.person("乙"), kind="unsuitable", since=since))
    story.save(Circumstance(company=story.company, kind="accounts", since=since))
    document = build(story.plan, "vesting", FIRST)
    assert suggested(document, "dealings") == "本次归属的激励对象中没有董事、高级管理人员。"
    assert "乙为单独或合计持股5%以上的股东" in suggested(document, "major-holders")
    assert suggested(document, "company-eligible") == suggested(document, "people-eligible") == ""
