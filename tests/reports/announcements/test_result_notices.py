"""Each kind of result has its own name, outline and tense, and a true share structure."""

import pytest
from django.urls import reverse

from grants.models import Notice, PlanAmendment, Position, Wording
from grants.rules.findings import blockers
from grants.selectors.capital import capital_on
from grants.selectors.clauses import Clauses
from grants.services.amendments import amend
from grants.services.changes import changing
from grants.services.postings import post
from reports.kinds import KINDS
from reports.notices.base import file_name
from reports.selectors import dates_of
from reports.services import issue
from tests.reports.documents_of import build, lacks, meet, record_procedure, state_capital
from tests.stories import ACTOR, Story, day

BOARD, ON = "2023-04-20", "2023-05-22"


def registration(story, on=ON, *, posted=False, **fields):
    """甲, an officer, is released 3,000 shares, and 乙 4,800 of 6,000."""
    state_capital(story, BOARD, restricted_shares=1_000_000)
    story.grant("甲", 10_000, officer=True)
    story.grant("乙", 20_000)
    story.rate(2022, 甲="A", 乙="C")
    record = story.register(story.approve(BOARD), on, posted=posted)
    return story.save(record, listed_on=day(on), **fields)


def result(story, on=ON):
    return build(story.plan, "result", on)


def dated(story, published_on, on=ON):
    notice = Notice(plan=story.plan, kind="result", date=day(on), published_on=day(published_on))
    return story.save(notice)


def test_an_unlock_is_issued_beforehand_and_reads_the_same_afterwards(type1_story):
    story = type1_story
    record = registration(story, officers_locked=500)
    record_procedure(story)
    meet(story, BOARD)
    notice = dated(story, "2023-05-17")
    for key in result(story).statements:
        story.save(Wording(notice=notice, key=key))
    numbered = {"number": "2023-020", "published_on": notice.published_on}
    issued = issue(KINDS["result"], notice, actor=ACTOR, reviewed=result(story).digest, **numbered)
    assert not lacks(
        result(story),
        "将于2023年5月22日解除限售",
        "第一个限售期于2023年3月15日届满",
        "甲\t副总经理\t1.00\t0.30\t30.00%\t0.70",
        "实际可上市流通的数量为7,300股",
        "有限售条件股份\t1,000,000\t0.50%\t-7,300\t992,700",
    )
    assert "办理完毕" not in result(story).text
    meet(story, "2023-05-19", motions="关于其他事项的议案")
    post(record, actor=ACTOR)
    assert result(story).digest == issued.digest


@pytest.mark.parametrize("on", [BOARD, ON])
def test_posting_an_unlock_changes_nothing_in_an_undated_notice(type1_story, on):
    record = registration(type1_story, on, officers_locked=0)
    before = result(type1_story, on).text
    post(record, actor=ACTOR)
    assert result(type1_story, on).text == before


def test_an_unlock_that_could_not_be_posted_is_not_issued(type1_story):
    registration(type1_story, "2023-05-21", officers_locked=0)
    assert "不是交易日" in str(blockers(result(type1_story, "2023-05-21").findings))


@pytest.mark.parametrize(
    ("published_on", "said", "blocks"),
    [("2023-04-19", "不能早于董事会审议日", True), (ON, "应在解除限售日之前披露", False)],
)
def test_an_unlock_is_dated_between_the_board_and_its_day(type1_story, published_on, said, blocks):
    registration(type1_story)
    dated(type1_story, published_on)
    assert [f.blocking for f in result(type1_story).findings if said in f.message] == [blocks]


def test_a_vesting_is_announced_only_once_it_is_done(story):
    record = registration(story)
    assert dates_of(KINDS["result"], story.plan) == []
    post(record, actor=ACTOR)
    dated(story, "2023-05-21")
    assert "不能早于所公告事项的日期" in str(blockers(result(story).findings))


def test_what_officers_keep_locked_is_asked_for_and_carried_forward(story):
    record = registration(story, posted=True)
    document = result(story)
    assert "转为高管锁定股的数量" in [gap.what for gap in document.gaps]
    assert "199,007,800" not in document.text
    story.save(record, officers_locked=7_801)
    assert "多于本次归属的7,800股" in str(blockers(result(story).findings))
    story.save(record, officers_locked=2_250)
    assert not lacks(result(story), "\t2,250\t1,002,250", "\t5,550\t199,005,550")
    assert capital_on(story.company, day("2023-06-30")).restricted == 1_002_250


@pytest.mark.parametrize(("left_on", "asked"), [("2022-11-22", False), ("2022-11-23", True)])
def test_a_former_officer_is_bound_for_six_months(story, left_on, asked):
    registration(story, posted=True)
    story.save(Position(participant=story.person("甲"), date=day(left_on), title="顾问"))
    assert ("高管锁定股" in result(story).text) is asked


@pytest.mark.parametrize(
    ("calendar", "window"),
    [(False, "2024年3月18日至2025年3月14日"), (True, "2024年3月16日至2025年3月15日")],
)
def test_a_registered_grant_states_when_each_lockup_expires(type1_story, calendar, window):
    type1_story.save(type1_story.plan, prints_calendar_dates=calendar)
    type1_story.grant("甲", 10_000)
    assert f"第二个解除限售期\t2024年3月15日\t{window}" in result(type1_story, "2022-03-15").text


@pytest.mark.parametrize(
    ("board", "granted", "unlocked"),
    [
        ("chinext", "授予登记完成的公告", "解除限售股份上市流通的提示性公告"),
        ("szse_main", "授予登记完成的公告", "解除限售股份上市流通的提示性公告"),
        ("sse_main", "授予结果公告", "解锁暨上市的公告"),
        ("star", "授予结果公告", "解锁暨上市的公告"),
        ("bse", "授予结果公告", "股票解除限售公告"),
    ],
)
def test_titles_follow_the_board(type1_story, board, granted, unlocked):
    story = type1_story
    story.save(story.company, board=board)
    story.cancel(registration(story, posted=True).round, "2023-06-20")
    assert result(story, "2022-03-15").title.endswith(f"激励计划{granted}")
    assert result(story).title.endswith(f"激励计划第一个解除限售期{unlocked}")
    assert result(story, "2023-06-20").title.endswith("回购注销完成的公告")


def test_shanghai_has_its_three_statements(story):
    story.save(story.company, board="star")
    registration(story, posted=True, officers_locked=0)
    assert not lacks(
        result(story),
        "上市类型为股权激励股份；股票认购方式为网下，上市股数为7,800股",
        "上市流通总数为7,800股",
        "上市流通日期为2023年5月22日",
    )


def test_each_result_goes_by_its_own_name(type1_story, login):
    story, client = type1_story, login("证券事务")
    record = registration(story)
    url = reverse("document", args=[story.plan.pk, "result", ON])
    assert url in client.get(reverse("registration", args=[record.pk])).text
    post(record, actor=ACTOR)
    story.cancel(record.round, "2023-06-20")
    listing = client.get(reverse("documents")).text
    for on, name in {
        "2022-03-15": "授予登记完成公告",
        ON: "解除限售上市公告",
        "2023-06-20": "回购注销完成公告",
    }.items():
        assert name in listing
        page = client.get(reverse("document", args=[story.plan.pk, "result", on]))
        assert f"{name}（{on}）" in page.text
        assert name in file_name(story.plan, "result", day(on), "pdf", None)


@pytest.mark.parametrize(("instrument", "issued"), [("type1", 30_000), ("type2", 7_800)])
def test_shares_were_issued_though_the_plan_later_turns_to_repurchased_ones(db, instrument, issued):
    story = Story(instrument)
    registration(story, posted=True)
    story.company.capitals.update(date=day("2022-01-20"))
    with changing(ACTOR) as change:
        before = Clauses.stored(story.plan)
        story.plan.source = "repurchased"
        change.save(story.plan)
        dates = {"date": day("2023-09-01"), "approved_on": day("2023-09-20")}
        amend(change, before, PlanAmendment(plan=story.plan, reason="改用回购的股份", **dates))
    assert capital_on(story.company, day("2023-12-31")).shares == 200_000_000 + issued
