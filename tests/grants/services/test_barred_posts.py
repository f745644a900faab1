"""An independent director or a supervisor is neither granted shares nor released them."""

import pytest
from django.urls import reverse

from grants.models import Award, Position, ReportDate
from grants.rules.findings import Refusal
from grants.rules.review.items import Matter, Verdict
from grants.selectors.integrity import history_faults
from grants.selectors.review import plan_review
from grants.services.postings import post
from grants.sheets.importing import import_sheet
from tests.pages import visit
from tests.stories import ACTOR, Story, day


def appoint(story, name, on, title, **fields):
    story.save(Position(participant=story.person(name), date=day(on), title=title, **fields))


def take_roster(story, title, batch=None):
    sheet = f"工号,姓名,职务,是否董事或高管,获授数量（股）\n0009,丁,{title},否,1000".encode()
    target = {"plan": story.plan, "batch": batch or story.batch}
    import_sheet("roster", sheet, name="表.csv", actor=ACTOR, **target)


@pytest.fixture
def rated(story):
    for name in "甲乙":
        story.grant(name, 1000)
    for year in (2022, 2023, 2024):
        story.rate(year, 甲="A", 乙="A")
    return story


@pytest.mark.parametrize("title", ["独立董事", "监事会主席", "核心骨干、职工代表监事"])
def test_a_round_is_stopped_until_the_holder_forfeits(rated, title):
    appoint(rated, "甲", "2023-04-20", title)
    round = rated.draft("2023-04-20")
    with pytest.raises(Refusal, match=f"甲（0001）：{title}.*人员异动.*“审批”.*记录理由"):
        post(round, actor=ACTOR)
    rated.leave("甲", "2023-04-20", "barred_post")
    post(round, actor=ACTOR)
    assert (rated.balance("甲").forfeited, rated.balance("乙").released) == (1000, 300)


@pytest.mark.parametrize(
    ("on", "title", "entity"),
    [
        ("2023-04-21", "监事", ""),
        ("2023-01-01", "监事会办公室主任", ""),
        ("2023-01-01", "监事", "远帆贸易"),
    ],
)
def test_a_later_post_or_another_companys_stops_nothing(rated, on, title, entity):
    appoint(rated, "甲", on, title, entity=entity)
    rated.approve("2023-04-20")
    assert rated.balance("甲").released == 300


def test_a_post_given_up_before_the_round_is_for_a_person_to_confirm(rated):
    appoint(rated, "甲", "2022-06-01", "监事")
    appoint(rated, "甲", "2022-09-01", "核心骨干")
    rated.approve("2023-04-20")
    item, _ = plan_review(rated.plan, day("2023-04-20")).only(Matter.ELIGIBILITY)
    assert (item.verdict, item.figure[:10]) == (Verdict.CONFIRM, "甲（0001）：监事")


def test_a_post_can_be_recorded_behind_an_approved_round(rated):
    rated.approve("2023-04-20")
    appoint(rated, "甲", "2023-01-01", "监事")
    assert history_faults(rated.book) == []
    assert len(plan_review(rated.plan, day("2023-04-20")).having(Verdict.FAIL)) == 1


def test_a_plan_under_the_old_rules_excludes_supervisors_unless_it_says_otherwise(db):
    story = Story()
    story.grant("甲", 1000)
    appoint(story, "甲", "2025-04-01", "监事")

    def fails():
        return bool(plan_review(story.plan, day("2025-04-21")).having(Verdict.FAIL))

    assert fails()
    story.save(story.plan.treatments.model(plan=story.plan, cause="barred_post", effect="continue"))
    assert not fails()


def test_a_plan_under_the_new_rules_admits_supervisors_but_no_independent_director(story):
    story.save(story.batch, granted_on=None)
    story.save(story.plan, announced_on=day("2025-03-27"), approved_on=day("2025-04-15"))
    story.save(story.batch, granted_on=day("2025-04-21"))
    with pytest.raises(Refusal, match="丁（0009）：独立董事"):
        take_roster(story, "独 立董事")
    take_roster(story, "监事")
    assert story.award("丁").shares == 1000


def test_a_roster_is_refused_before_there_is_a_grant_date(story):
    with pytest.raises(Refusal, match=r"丁（0009）：监事.*移出名单"):
        take_roster(story, "监事", story.add_batch(kind="reserved", granted_on=None))


def test_a_grant_date_is_refused_once_somebody_on_the_roster_holds_such_a_post(story):
    reserve = story.add_batch(kind="reserved", granted_on=None)
    story.grant("甲", 1000, batch=reserve)
    appoint(story, "甲", "2022-09-01", "独立董事")
    with pytest.raises(Refusal, match="甲（0001）：独立董事"):
        story.save(reserve, granted_on=day("2022-09-01"))
    story.save(reserve, granted_on=day("2022-08-31"))


def test_an_approver_lets_a_refused_enrolment_through(story, login):
    typed = {"number": "0009", "name": "丁", "title": "监事", "shares": "1000"}
    refused = visit(login("证券事务"), reverse("participant-new")).submit(typed)
    assert "丁（0009）：监事" in refused.text
    assert not Award.objects.exists()
    page = visit(login("审批"), reverse("review", args=[story.plan.pk])).click("为授予记录理由")
    page.submit(case="supervisor", number="0009", reason="已提交辞呈")
    refused.submit()
    [item] = plan_review(story.plan, day("2099-01-01")).having(Verdict.OVERRIDDEN)
    assert item.note.endswith("已提交辞呈")


def test_a_blackout_bars_a_type1_grant_date_whatever_the_plan_says(login):
    story = Story("type1", blackouts_bind_everyone=False)
    story.grant("甲", 1000)
    story.save(ReportDate(company=story.company, kind="annual", date=day("2022-03-10")))
    with pytest.raises(Refusal, match=r"处于年度报告公告前的敏感期.*2022年3月10日.*为授予记录理由"):
        story.save(story.batch, granted_on=day("2022-03-02"))
    page = visit(login("审批"), reverse("review", args=[story.plan.pk])).click("为授予记录理由")
    page.submit(case="blackout", batch=story.batch.pk, date="2022-03-02", reason="当时的规则")
    story.save(story.batch, granted_on=day("2022-03-02"))
    [item] = plan_review(story.plan, day("2099-01-01")).only(Matter.GRANT_DATE)
    assert item.verdict is Verdict.OVERRIDDEN
