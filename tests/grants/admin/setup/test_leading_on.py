"""From one of a plan's next steps to the following one, and the facts of a round's own day."""

from datetime import date

import pytest
from django.urls import reverse
from django.utils import timezone

from grants.models import Meeting, Notice, Round
from tests.pages import visit


@pytest.fixture
def due(story, monkeypatch):
    """The first window has opened, and its year has neither a result nor ratings."""
    monkeypatch.setattr(timezone, "localdate", lambda *_: date(2023, 4, 20))
    story.grant("甲", 10_000)
    story.metric.results.filter(year=2022).delete()
    story.metric.results.update(auditor="示例会计师事务所")
    return story


def steps(shown):
    return [step.label for step in shown.response.context["steps"]]


def test_each_step_leads_to_the_next_and_the_last_to_the_round(page, due):
    result = page("plan", due.plan.pk).click("去办理")
    procedure = result.submit(value="200", auditor="示例会计师事务所")
    assert procedure.url.startswith(reverse("admin:grants_plan_change", args=[due.plan.pk]))
    ratings = procedure.submit(
        posted_from="2022-01-11",
        posted_until="2022-01-20",
        objections="none",
        review_disclosed_on="2022-01-21",
        self_check_disclosed_on="2022-02-01",
        insider_dealing="none",
    )
    assert "2022年度考核结果" in ratings.text
    due.rate(2022, 甲="A")
    round = ratings.click("完成，返回").submit()
    assert round.url == reverse("round", args=[Round.objects.get().pk])


def test_a_step_that_is_left_undone_leads_back_to_the_plan(page, due):
    plan = page("plan", due.plan.pk)
    assert plan.click("去办理").click("返回").url == plan.url


def test_somebody_elses_step_leads_back_to_the_plan(page, due, login):
    plan = page("plan", due.plan.pk, client=login("财务"))
    assert plan.click("去办理").submit(value="200", auditor="示例会计师事务所").url == plan.url


def test_a_result_that_the_announcement_cannot_attribute_is_a_step(page, due):
    due.metric.results.update(auditor="")
    asked = [step for step in steps(page("plan", due.plan.pk)) if "审计机构" in step]
    assert asked == ["填写2021年度营业收入的审计机构，公告须写明。"]


def test_distributions_wait_for_a_running_plans_ledger(page, story):
    story.action("2022-06-01", posted=False, cash_per_ten=1)
    [step] = steps(page("plan", story.plan.pk))
    assert "导入现有台账" in step


@pytest.mark.parametrize(
    ("name", "body"),
    [
        ("第三届监事会第二次会议", "supervisors"),
        ("第三届董事会薪酬与考核委员会第二次会议", "committee"),
        ("独立董事专门会议2023年第一次会议", "independents"),
    ],
)
def test_a_new_round_takes_its_days_meetings_and_capital(page, due, name, body):
    page("round-new").submit(board="第三届董事会第九次会议", review=name, capital="1.2亿")
    today = date(2023, 4, 20)
    held = due.plan.meetings.filter(date=today).values_list("body", "name")
    assert set(held) == {("board", "第三届董事会第九次会议"), (body, name)}
    assert due.plan.company.capitals.get(date=today).shares == 120_000_000


def test_a_meeting_on_record_is_neither_doubled_nor_renamed(page, due):
    due.save(Meeting(plan=due.plan, date=date(2023, 4, 20), name="第九次会议"))
    refused = page("round-new").submit(board="第十次会议")
    assert "该机构这一天的会议已经录入" in refused.text
    assert not Round.objects.exists()
    refused.submit(board="第九次会议")
    assert (Round.objects.count(), Meeting.objects.filter(date__year=2023).count()) == (1, 1)


def test_the_number_that_a_notice_cites_is_entered_with_its_own(admin_client, due):
    due.metric.results.create(year=2022, value=200)
    due.rate(2022, 甲="C")
    due.approve("2023-04-20")
    form = visit(admin_client, reverse("notice-new", args=[due.plan.pk, "vesting", "2023-04-20"]))
    refused = form.submit({"number": "2023-010", "number-lapse": "2023-010"})
    assert "这个编号已用于" in refused.text
    assert not Notice.objects.exists()
    assert "（公告编号：2023-011）" in refused.submit({"number-lapse": "2023-011"}).text
    assert Notice.objects.get(kind="lapse").number == "2023-011"
