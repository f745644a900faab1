"""Who decided what and when: terminations, amendments, grants fixed ahead, and the day's order."""

from decimal import Decimal

import pytest

from grants.models import Cancellation, PlanAmendment, Vote
from grants.selectors.clauses import Clauses
from grants.services.amendments import amend
from grants.services.changes import changing
from grants.services.postings import post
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

ENDED = "2022-08-31"


def terminated(story):
    record_procedure(two_people(story))
    story.save(story.plan, terminated_on=day(ENDED), termination_reason="形势变化。")
    meet(story, ENDED)
    return story.approve(ENDED, choices=[])


def test_the_board_only_proposes_to_end_an_approved_plan(story):
    terminated(story)
    document = build(story.plan, "termination", ENDED)
    assert not lacks(document, "并提请股东大会审议。", "经股东大会审议通过后，尚未归属的")
    assert "尚需股东大会审议通过" in suggested(document, "lawyer")
    lapse = suggested(build(story.plan, "lapse", ENDED), "authority")
    assert "尚需提交公司股东大会审议" in lapse
    assert "无需" not in lapse


def test_a_termination_that_the_shareholders_decided_that_day_awaits_nothing(story):
    terminated(story)
    meet(story, ENDED, "general_meeting", name="临时股东大会")
    document = build(story.plan, "termination", ENDED)
    assert suggested(document, "authority") == "本次终止已经公司临时股东大会审议通过。"
    assert "提请" not in document.text


def test_the_board_alone_ends_a_draft(story):
    story.save(story.batch, granted_on=None)
    ended = {"terminated_on": day("2022-02-10"), "termination_reason": "形势变化。"}
    story.save(story.plan, approved_on=None, **ended)
    document = build(story.plan, "termination", "2022-02-10")
    assert "股东大会" not in document.text.replace("是否须提交股东大会审议", "")
    assert "尚未授出的限制性股票按下表处理" in document.text


def test_shares_cancelled_for_a_termination_need_the_shareholders_meeting(type1_story):
    story = type1_story
    round = story.save(terminated(story), buyback_by_authority=True)
    assert "尚需提交" in suggested(build(story.plan, "buyback", ENDED), "authority")
    post(story.save(Cancellation(round=round, date=day("2022-11-10"))), actor=ACTOR)
    missing = "【待补充】（审议终止实施本激励计划的股东会会议）"
    assert missing in build(story.plan, "result", "2022-11-10").text
    meet(story, "2022-09-16", "general_meeting", name="临时股东大会")
    history = said_in(build(story.plan, "result", "2022-11-10"), "approvals")
    assert "临时股东大会，审议通过了《关于终止实施2022年限制性股票激励计划的议案》" in history
    assert missing not in history


def test_an_amendment_states_the_vote(story):
    two_people(story)
    with changing(ACTOR) as change:
        before = Clauses.stored(story.plan)
        target = story.schedule.tranches.get(number=2).targets.get()
        target.threshold = Decimal(5)
        change.save(target)
        amend(change, before, PlanAmendment(plan=story.plan, reason="略", date=day(ENDED)))
    story.save(Vote(meeting=meet(story, ENDED), ayes=6, recused="甲"))
    text = build(story.plan, "amendment", ENDED).text
    assert "关联董事甲回避表决" in text
    assert text.count("现将有关事项公告如下") == 1


def test_a_grant_fixed_ahead_is_put_down_to_the_meeting_that_fixed_it(story):
    two_people(story)
    meet(story, "2022-02-25", name="第三次会议", motions="关于向激励对象授予限制性股票的议案")
    meet(story, "2022-02-25", "supervisors", name="监事会会议")
    document = build(story.plan, "grant", "2022-03-01")
    opening = said_in(document, "opening")
    assert "于2022年2月25日召开第三次会议、监事会会议" in opening
    assert "确定以2022年3月1日为授予日" in opening
    assert not [gap for gap in document.gaps if "2022年3月1日的董事会" in gap.what]


def test_the_self_check_follows_the_shareholders_and_precedes_that_days_grant(story):
    story.save(story.batch, granted_on=day("2022-02-15"))
    story.save(story.plan, self_check_disclosed_on=day("2022-02-15"), insider_dealing="none")
    two_people(story)
    meet(story, "2022-02-15")
    meet(story, "2022-02-15", "general_meeting")
    history = said_in(build(story.plan, "grant", "2022-02-15"), "approvals")
    steps = ["general_meeting会议", "自查报告", "board会议", "名激励对象授予"]
    assert sorted(steps, key=history.index) == steps


@pytest.mark.parametrize(
    ("action", "what"),
    [({"cash_per_ten": 1}, "回购价格"), ({"converted_per_ten": 4}, "回购价格及数量")],
)
def test_an_adjustments_motion_is_worded_as_its_title(type1_story, action, what):
    story = two_people(type1_story, 乙="C")
    story.action("2022-06-01", resolved_on=day("2023-04-20"), **action)
    story.approve("2023-04-20")
    document = build(story.plan, "adjustment", "2023-04-20")
    assert document.title == f"关于调整2022年限制性股票激励计划{what}的公告"
    assert f"《{document.title.replace('公告', '议案')}》" in said_in(document, "opening")
    assert "调整" not in said_in(build(story.plan, "buyback", "2023-04-20"), "opening")


def test_a_company_with_no_committee_gives_it_no_duties(story):
    two_people(story)
    meet(story, "2022-01-20", "independents")
    document = build(story.plan, "appraisal-measures", "2022-01-20")
    assert "委员会" not in suggested(document, "bodies") + suggested(document, "results")


def test_only_a_type_with_a_reserve_has_a_first_grant(example):
    history = said_in(build(example("chinext-2021"), "grant", "2022-06-23"), "approvals")
    for said in ("对象授予第一类", "对象首次授予第二类", "对象授予预留的第二类"):
        assert said in history
