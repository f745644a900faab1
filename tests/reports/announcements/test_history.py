"""The history of approvals, the vote, and what differs from the plan as approved."""

from decimal import Decimal

import pytest

from grants.models import OpeningBalance, PlanAmendment, PriceDecision, Vote
from grants.rules.vocabulary import Board
from grants.selectors.clauses import Clauses
from grants.services.amendments import amend
from grants.services.changes import changing
from grants.services.postings import post, post_action
from tests.reports.documents_of import (
    build,
    lacks,
    meet,
    record_procedure,
    said_in,
    suggested,
    two_people,
)
from tests.stories import ACTOR, day

FIRST, SECOND = "2023-04-20", "2024-04-22"


def missing_from_history(story, kind="vesting", on=FIRST):
    document = build(story.plan, kind, on)
    history = said_in(document, "approvals")
    return {gap.what: gap.ref.subject for gap in document.gaps if str(gap) in history}


def test_each_step_that_must_have_happened_is_a_placeholder_until_entered(story):
    action = two_people(story).action("2022-06-01", cash_per_ten=1)
    story.approve(FIRST)
    assert missing_from_history(story) == {
        "2022年1月20日的董事会会议": "meeting",
        "名单公示起始日": "plan",
        "名单公示截止日": "plan",
        "公示结果": "plan",
        "名单审核意见披露日": "plan",
        "2022年2月15日的股东大会会议": "meeting",
        "内幕信息知情人自查报告披露日": "plan",
        "自查结论": "plan",
        "2022年3月1日的董事会会议": "meeting",
        "董事会审议因2022-06-01的权益分派所作调整的日期": "corporateaction",
        "2023年4月20日的董事会会议": "meeting",
    }
    record_procedure(story)
    meet(story, FIRST)
    story.save(action, resolved_on=day("2022-06-10"))
    assert missing_from_history(story) == {"2022年6月10日的董事会会议": "meeting"}
    meet(story, "2022-06-10")
    assert missing_from_history(story) == {}


def test_a_board_may_fix_a_grant_date_ahead(story):
    two_people(story).approve(FIRST)
    meet(story, "2022-02-25", motions="关于向激励对象授予限制性股票的议案")
    assert "2022年3月1日的董事会会议" not in missing_from_history(story)


def test_the_posting_and_the_self_check_are_told_as_they_came_out(story):
    record_procedure(two_people(story))
    story.register(story.approve(FIRST), "2023-05-08")
    story.rate(2023, 甲="A", 乙="A")
    story.approve(SECOND)
    assert not lacks(
        build(story.plan, "vesting", SECOND),
        "公示期内，公司未收到任何异议。2022年2月8日，公司披露了激励对象名单的审核意见",
        "自查报告，未发现内幕交易行为",
        "2023年5月8日，公司为2名激励对象办理完成0.90万股",
    )
    story.save(story.plan, objections="settled", insider_dealing="excluded")
    history = said_in(build(story.plan, "vesting", SECOND), "approvals")
    assert "异议均已核实处理" in history
    assert "已被取消激励对象资格" in history
    assert "未收到" not in history
    assert "未发现" not in history


@pytest.mark.parametrize(
    ("body", "name"),
    [("committee", "董事会薪酬与考核委员会"), ("independents", "独立董事专门会议")],
)
def test_a_reviewing_body_is_not_a_second_approving_one(story, body, name):
    two_people(story).approve(FIRST)
    meet(story, FIRST, name="第十次董事会")
    meet(story, FIRST, body, name="第三次审核会")
    document = build(story.plan, "vesting", FIRST)
    assert not lacks(
        document,
        "召开第十次董事会，审议通过了经第三次审核会审核的《",
        "上述议案已经第三次审核会审核。",
    )
    assert suggested(document, "review").startswith(f"经核查，{name}认为")


def test_a_buyback_rests_on_the_shareholders_or_on_their_earlier_authority(type1_story):
    story = two_people(type1_story, 乙="C")
    record_procedure(story)
    round = story.approve(FIRST)
    cancellation = story.cancel(round, "2023-07-10")
    story.rate(2023, 甲="A", 乙="A")
    story.register(round, "2023-07-11")
    story.approve(SECOND)

    def history():
        return said_in(build(story.plan, "unlock", SECOND), "approvals")

    def authority():
        return suggested(build(story.plan, "buyback", FIRST), "authority")

    story.save(round, buyback_by_authority=True)
    assert "公司根据general_meeting会议的授权，完成1名激励对象所持0.12万股" in history()
    assert "无需再提交股东大会审议" in authority()

    story.save(cancellation, approved_on=day("2023-05-12"))
    story.save(round, buyback_by_authority=False)
    assert "尚需提交公司股东大会审议" in authority()
    assert "2023年5月12日的股东大会会议" in missing_from_history(story, "unlock", SECOND)
    meet(story, "2023-05-12", "general_meeting", name="年度股东大会")
    assert "召开年度股东大会，审议通过了《关于回购注销" in history()

    type(cancellation).objects.update(approved_on=None)  # As 0.1 stored it.
    assert "cancellation" in missing_from_history(story, "unlock", SECOND).values()


def test_the_vote_is_asked_for_only_where_a_director_takes_part(story):
    two_people(story, 乙="C").approve(FIRST)
    board = meet(story, FIRST, seats=7, present=7)
    assert "表决" not in build(story.plan, "vesting", FIRST).text

    story.save(story.person("甲").positions.get(), title="董事、副总经理")
    (gap,) = (gap for gap in build(story.plan, "vesting", FIRST).gaps if "表决" in gap.what)
    assert (gap.ref.subject, gap.ref.pk, "甲回避" in gap.what) == ("meeting", board.pk, True)

    story.save(Vote(meeting=board, ayes=6, recused="甲"))
    vesting = build(story.plan, "vesting", FIRST)
    for outline in Board:
        text = build(story.plan, "vesting", FIRST, outline).text
        assert text.count("同意6票、反对0票、弃权0票，关联董事甲回避表决") == 1
        assert text.count("现将有关事项公告如下") == 1
    assert "应出席董事7人，实际出席7人" in vesting.text


def test_each_notice_states_the_vote_on_its_own_motion(story):
    two_people(story, 乙="C").approve(FIRST)
    board = meet(story, FIRST, motions="关于归属条件成就的议案\n关于作废股票的议案")
    story.save(Vote(meeting=board, ayes=7))
    story.save(Vote(meeting=board, motion="关于作废股票的议案", ayes=5, noes=2))
    assert "同意7票、反对0票、弃权0票。" in build(story.plan, "vesting", FIRST).text
    assert "同意5票、反对2票、弃权0票。" in build(story.plan, "lapse", FIRST).text


@pytest.mark.parametrize("outline", ["chinext", "sse_main"])
def test_an_amendment_is_told_in_later_notices_only(story, outline):
    record_procedure(two_people(story))
    story.register(story.approve(FIRST), "2023-05-08")
    earlier = build(story.plan, "vesting", FIRST, outline).text
    dates = {"date": day("2023-09-01"), "approved_on": day("2023-09-18")}
    with changing(ACTOR) as change:
        before, target = (
            Clauses.stored(story.plan),
            story.schedule.tranches.get(number=2).targets.get(),
        )
        target.threshold = Decimal(5)
        change.save(target)
        amend(change, before, PlanAmendment(plan=story.plan, reason="市场变化。", **dates))
    story.rate(2023, 甲="A", 乙="A")
    story.approve(SECOND)
    assert build(story.plan, "vesting", FIRST, outline).text == earlier
    needed = {"2023年9月1日的董事会会议", "2023年9月18日的股东大会会议"}
    assert needed <= missing_from_history(story, on=SECOND).keys()

    meet(story, "2023-09-01")
    meet(story, "2023-09-18", "general_meeting", name="临时股东大会")
    later = build(story.plan, "vesting", SECOND, outline)
    assert said_in(later, "approvals").count("《关于变更2022年限制性股票激励计划的议案》") == 2
    assert "不低于20%”变更为“" in said_in(later, "differences")
    assert suggested(later, "no-other-differences").startswith("除上述事项外")
    assert ("临时股东大会审议变更。变更后，" in later.text) == (outline == "chinext")


def test_balances_brought_in_do_not_hide_earlier_differences(story):
    record_procedure(story)
    story.save(story.batch, opening_on=day("2023-12-31"), opening_price=Decimal(7))
    award = story.grant("甲", 14_000)
    story.save(OpeningBalance(award=award, number=1, released=3_360, forfeited=840))
    story.save(OpeningBalance(award=award, number=2, outstanding=4_200))
    story.save(OpeningBalance(award=award, number=3, outstanding=5_600))
    story.save(OpeningBalance(award=story.grant("乙", 7_000), number=1, forfeited=7_000))
    post(story.batch, actor=ACTOR)
    story.rate(2023, 甲="A")
    story.approve(SECOND)
    meet(story, SECOND)
    document = build(story.plan, "vesting", SECOND)
    differences = said_in(document, "differences")
    assert "【待补充】（期初建账日之前的历次调整和作废）" in differences
    assert "由10.00元/股调整为7.00元/股，在册激励对象所获股份累计已作废0.0840万股" in differences
    assert suggested(document, "no-other-differences").startswith("除上述事项外")
    assert suggested(document, "earlier-changes").startswith("2023年12月31日及以前的历次调整")
    assert list(missing_from_history(story, on=SECOND).values()) == ["meeting"]
    assert not lacks(
        document,
        "在册的共1人",
        "在册1人，1.40万股，此前已退出本激励计划的1人原获授0.70万股。连同已退出的激励对象，",
        "的累计数\t1\t0.3360\t0.0840",
        "7.00元/股（调整后）",
    )
    assert "占草案公告日公司股本总额" not in document.text


def test_a_price_that_the_board_set_is_not_put_down_to_the_plan(story):
    action = two_people(story).action("2022-06-01", cash_per_ten=1, posted=False)
    story.save(
        PriceDecision(plan=story.plan, action=action, price=Decimal(10), reason="金额很小。")
    )
    post_action(action, actor=ACTOR)
    story.approve(FIRST)
    changes = said_in(build(story.plan, "vesting", FIRST), "changes")
    assert "经董事会确定，第二类限制性股票的授予价格仍为10.00元/股" in changes
    assert "公式计算为9.90元/股，董事会另行确定的理由为：金额很小）" in changes


def test_forfeitures_are_recounted_once(story):
    two_people(story, 乙="C").approve(FIRST)
    text = build(story.plan, "vesting", FIRST).text
    assert text.count("予以作废。上述1人在第一个归属期的个人层面系数为80%。") == 1
    assert text.count("因个人层面绩效考核原因") == 1
