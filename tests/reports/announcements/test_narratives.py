"""What the announcements say in the situations that the examples do not have."""

from decimal import Decimal
from fractions import Fraction

import pytest

from grants.models import Grade, Rating, RoundLine, UnitRatio
from grants.rules.appraisal import DESTROYED
from grants.rules.drafts.parts import Choice
from grants.rules.findings import Refusal
from reports.kinds import KINDS
from reports.selectors import dates_of
from tests.reports.documents_of import build, lacks, meet, state_capital, two_people
from tests.stories import Story, day

FIRST, SECOND = "2023-04-20", "2024-04-22"


def first_tranche(story, **fields):
    return [Choice(story.batch.pk, story.schedule.tranches.get(number=1).pk, **fields)]


def test_one_batch_with_nothing_forfeited(story):
    two_people(story).approve(FIRST)
    document = build(story.plan, "vesting", FIRST)
    assert not lacks(document, "激励对象共2人。", "本次没有需要作废的限制性股票")
    assert not any(word in document.text for word in ("离职，", "既获首次授予", "（调整后）"))
    assert dates_of(KINDS["lapse"], story.plan) == []
    with pytest.raises(Refusal, match="没有需要作废的股份"):
        build(story.plan, "lapse", FIRST)


def test_what_nobody_entered_is_a_gap_that_says_where_to_enter_it(story):
    two_people(story).draft(FIRST)
    document = build(story.plan, "vesting", FIRST)
    places = {gap.what: gap.ref and gap.ref.subject for gap in document.gaps}
    assert places["2023年4月20日的总股本"] == "sharecapital"
    assert places["2023年4月20日的董事会会议"] == places["2022年2月15日的股东大会会议"] == "meeting"
    assert "result" in places.values()
    assert "没有买卖" not in document.text
    assert [str(finding) for finding in document.findings] == [
        "2023年4月20日的董事会审议尚未批准入账。"
    ]


def test_a_capital_rolled_forward_brings_no_other_reminder_with_it(story):
    two_people(story).draft(FIRST)
    state_capital(story, "2022-01-20")
    assert [str(finding) for finding in build(story.plan, "vesting", FIRST).findings] == [
        "2023年4月20日的董事会审议尚未批准入账。",
        "审议日的总股本按2022年1月20日的记录推算为200,000,000股，如有其他变动请补录。",
    ]


def test_a_round_that_lacks_a_rating_has_no_announcement(story):
    two_people(story).grant("丙", 5_000)
    story.draft(FIRST)
    with pytest.raises(Refusal, match="1人缺少2022年度考核结果：丙"):
        build(story.plan, "vesting", FIRST)


def test_later_events_leave_an_announcement_as_it_was(story):
    state_capital(story, "2022-01-20")
    round = two_people(story, 乙="C").approve(FIRST)
    before = build(story.plan, "vesting", FIRST).text
    story.register(round, FIRST)
    story.action("2023-06-01", cash_per_ten=1, bonus_per_ten=5)
    story.leave("乙", "2023-09-01")
    meet(story, SECOND)
    story.rate(2023, 甲="A")
    story.approve(SECOND)
    assert "由20,000.00万股增加至20,000.78万股" in before
    assert build(story.plan, "vesting", FIRST).text == before


def test_waivers_other_causes_and_a_bonus_issue_are_recounted(story):
    round = two_people(story).approve(FIRST)
    story.register(round, "2023-05-08", 乙={"waived": 1_001})
    story.action("2023-06-01", cash_per_ten=1, bonus_per_ten=5)
    story.leave("乙", "2023-09-01", "barred_post")
    story.rate(2023, 甲="C")
    story.approve(SECOND)
    document = build(story.plan, "vesting", SECOND)
    assert not lacks(
        document,
        "为2名激励对象办理完成0.7999万股",
        "因1名激励对象自愿放弃归属，其放弃的0.1001万股",
        "由10.00元/股调整为6.60元/股",
        "由2.10万股调整为3.15万股",
        "因1名激励对象担任监事或独立董事，其已获授但尚未归属的2.10万股",
        "甲\t副总经理\t1.50\t0.36\t24.00%",
        "获授数量已按授予后的股本变动作相应调整",
    )
    assert "已离职" not in document.text


def test_a_ratio_set_by_the_board_before_the_window_opens(story):
    choices = first_tranche(story, ratio=Fraction(1, 2), reason="重组导致口径不可比。")
    two_people(story).approve("2023-02-20", choices)
    document = build(story.plan, "vesting", "2023-02-20")
    assert not lacks(
        document,
        "经董事会认定，公司层面归属比例为50%。理由为：重组导致口径不可比。",
        "2023年3月2日至2024年3月1日，截至董事会审议之日尚未开始",
        "公司将在进入该期间后办理归属",
        "办理0.45万股",
    )
    assert "审计报告，公司" not in document.text


def test_dates_beyond_the_published_calendar_are_provisional(story):
    last = story.schedule.tranches.get(number=3)
    story.save(story.plan, life_months=120)
    story.save(last, to_month=118)
    story.grant("甲", 10_000)
    story.rate(2024, 甲="A")
    story.draft("2025-04-21")
    assert not lacks(
        build(story.plan, "vesting", "2025-04-21"), "（暂定）", "休市安排为准", "期已届满"
    )


def test_repurchased_shares_leave_the_capital_unchanged(db):
    story = two_people(Story(source="repurchased"))
    state_capital(story, "2022-01-20")
    story.approve(FIRST)
    document = build(story.plan, "vesting", FIRST)
    assert not lacks(document, "从二级市场回购", "总股本仍为20,000.00万股")
    assert "定向发行" not in document.text


def test_classes_units_and_ratios_set_for_each_person(story):
    story.add_schedule("销售", "50%", "50%", category="销售类")
    story.save(Grade(plan=story.plan, label="E", ratio="40%", max_ratio="70%"))
    story.save(UnitRatio(plan=story.plan, unit="华东公司", year=2022, ratio="90%"))
    story.grant("甲", 10_000, category="销售类", unit="华东公司")
    story.rate(2022, 甲="A")
    for name, ratio in [("乙", "50%"), ("丙", "60%")]:
        person = story.grant(name, 10_000).participant
        story.save(Rating(plan=story.plan, participant=person, year=2022, grade="E", ratio=ratio))
    story.approve(FIRST)
    assert not lacks(
        build(story.plan, "vesting", FIRST),
        "销售类激励对象的归属安排如下",
        "第一个归属期（未单列类别）0.33万股，第一个归属期（销售类）0.45万股",
        "2名激励对象的考核结果为E，个人层面系数为50%至60%",
        "华东公司的业务单元比例为90%",
        "因所在业务单元的考核原因，1名激励对象当期不能归属的0.05万股",
    )


def test_one_batch_vests_while_another_fails_and_a_reserve_lapses(story):
    story.add_schedule("预留", "50%", "50%", reserved_from=day("2022-03-02"))
    target = story.plan.schedules.get(name="预留").tranches.get(number=1).targets.get()
    story.save(target, threshold=Decimal(150))
    late = story.add_batch(kind="reserved", size=100_000, granted_on=day("2022-04-01"))
    story.add_batch(kind="reserved", size=50_000, granted_on=None)
    two_people(story).grant("丙", 4_000, batch=late)
    story.approve(FIRST)
    document = build(story.plan, "vesting", FIRST)
    assert document.title.endswith("激励计划首次授予部分第一个归属期归属条件成就的公告")
    assert not lacks(
        document,
        "预留授予部分第一个归属期的归属条件未成就",
        "预留授予部分于2022年4月1日实际授予的数量比可授予的数量少9.60万股",
        "的5.00万股未在规定期限内授出，已于2023年2月16日失效",
    )


def test_motions_are_typed_or_follow_the_ledger(story):
    two_people(story, 乙="C").approve(FIRST)
    board = meet(story, FIRST, name="第十次董事会")
    meet(story, "2023-04-18", "committee", name="第三次委员会")
    lapse = "《关于作废2022年限制性股票激励计划部分已授予尚未归属的第二类限制性股票的议案》"
    assert not lacks(
        build(story.plan, "lapse", FIRST),
        f"召开第十次董事会，审议通过了{lapse}",
        "2023年4月18日，公司召开第三次委员会，审核了《关于2022年",
        "董事会薪酬与考核委员会意见",
        "第三次委员会决议",
    )
    story.save(board, motions="关于年度报告的议案\n《关于作废部分股票的议案》")
    assert (
        "第十次董事会，审议通过了《关于作废部分股票的议案》，"
        in build(story.plan, "lapse", FIRST).text
    )


def test_a_buyback_between_rounds_asks_for_the_restricted_shares(type1_story):
    story = two_people(type1_story)
    state_capital(story, "2022-01-20")
    story.leave("乙", "2022-08-01", "ineligible")
    story.approve("2022-09-01", [])
    document = build(story.plan, "buyback", "2022-09-01")
    assert not lacks(document, "10.00元/股，即为回购价格", "20,000\t10.00\t200,000.00")
    assert "2022年9月1日的有限售条件股份数量" in [gap.what for gap in document.gaps]
    assert dates_of(KINDS["unlock"], story.plan) == []


def test_once_ratings_are_destroyed_people_are_counted_by_ratio_alone(story):
    two_people(story, 乙="C").approve(FIRST)
    RoundLine.objects.update(grade=DESTROYED)
    text = build(story.plan, "vesting", FIRST).text
    assert "1名激励对象的个人层面系数为100%；1名激励对象的个人层面系数为80%" in text


def test_a_shortfall_of_one_share_is_reported(story):
    story.grant("甲", 999_999)
    story.rate(2022, 甲="A")
    story.approve("2023-04-20")
    assert not lacks(build(story.plan, "vesting", "2023-04-20"), "比可授予的数量少0.0001万股")
