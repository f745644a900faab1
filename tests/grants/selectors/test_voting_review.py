"""The review of recusals, of the shareholders' majority, of insiders and of amendments."""

import pytest

from grants.models import Meeting, PlanAmendment, Vote
from grants.rules.findings import Refusal
from grants.rules.review.items import Matter, Verdict
from grants.selectors.review import plan_review
from tests.stories import day

FAIL, MISSING, CONFIRM, PASS = Verdict.FAIL, Verdict.MISSING, Verdict.CONFIRM, Verdict.PASS


def verdicts(story, matter, on="2022-12-31"):
    return [item.verdict for item in plan_review(story.plan, day(on)).only(matter)]


def meet(story, on, body="board", **fields):
    return story.save(Meeting(plan=story.plan, date=day(on), body=body, name="会议", **fields))


@pytest.fixture
def directed(story):
    story.grant("王明", 1000)
    story.save(story.person("王明").positions.get(), title="董事、总经理", is_officer=True)
    story.rate(2022, 王明="A")
    return story


@pytest.mark.parametrize(
    ("present", "vote", "expected"),
    [
        (9, {"ayes": 8, "recused": "王明"}, [PASS]),
        (9, {"ayes": 8, "recused": "关联董事王明先生"}, [PASS]),
        (9, {"ayes": 8, "recused": "王明华"}, [FAIL]),
        (9, {"ayes": 9}, [FAIL]),
        (None, {"ayes": 9}, [FAIL]),
        (8, {"ayes": 8}, [CONFIRM]),
        (9, {"ayes": 9, "motion": "关于回购注销部分限制性股票的议案"}, [CONFIRM]),
        (9, {"ayes": 9, "motion": "关于调整回购价格的议案"}, [FAIL]),
        (9, {"ayes": 9, "motion": "关于召开临时股东大会的议案"}, [MISSING]),
        (9, None, [MISSING]),
    ],
)
def test_a_director_who_takes_part_abstains(directed, present, vote, expected):
    meeting = meet(directed, "2022-03-01", seats=9, present=present)
    if vote:
        directed.save(Vote(meeting=meeting, **vote))
    assert verdicts(directed, Matter.RECUSAL) == expected


def test_with_no_director_taking_part_nobody_abstains(story):
    story.grant("甲", 1000, officer=True)
    story.save(Vote(meeting=meet(story, "2022-03-01"), ayes=9))
    assert verdicts(story, Matter.RECUSAL) == [PASS]


def test_only_a_recorded_vote_stops_a_round(directed):
    directed.approve("2023-04-20")
    directed.rate(2023, 王明="A")
    directed.save(Vote(meeting=meet(directed, "2024-04-22"), ayes=9))
    with pytest.raises(Refusal, match=r"董事王明未回避表决.*第三十三条"):
        directed.approve("2024-04-22")


@pytest.mark.parametrize(("ayes", "expected"), [(2_000_000, PASS), (1_999_999, FAIL)])
def test_two_thirds_of_the_shares_voted_abstentions_included(story, ayes, expected):
    meeting = meet(story, "2022-02-15", "general_meeting", present=12)
    assert verdicts(story, Matter.MAJORITY) == [MISSING]
    story.save(Vote(meeting=meeting, ayes=ayes, noes=600_000, abstentions=400_000))
    assert verdicts(story, Matter.MAJORITY) == [expected]


@pytest.mark.parametrize(
    ("disclosed", "found", "expected"),
    [
        (None, "", MISSING),
        ("2022-02-15", "", MISSING),
        ("2023-01-01", "none", MISSING),
        ("2022-02-15", "none", PASS),
        ("2022-02-15", "excluded", CONFIRM),
    ],
)
def test_insiders_dealings(story, disclosed, found, expected):
    story.save(story.plan, self_check_disclosed_on=day(disclosed), insider_dealing=found)
    assert verdicts(story, Matter.INSIDERS) == [expected]


def test_an_amendment_is_listed_as_it_stood_on_the_day(story):
    dates = {"date": day("2022-06-01"), "approved_on": day("2022-06-20")}
    story.save(PlanAmendment(plan=story.plan, reason="经营环境变化", **dates))
    found = [
        verdicts(story, Matter.CHANGES, on) for on in ("2022-05-31", "2022-06-19", "2022-06-20")
    ]
    assert found == [[CONFIRM], [MISSING, CONFIRM], [PASS, CONFIRM]]
