"""The limits that add up several plans, and the review as of a day."""

from datetime import date

from grants.models import (
    Confirmation,
    OutsideAward,
    OutsidePlan,
    Plan,
    ShareCapital,
    SpecialResolution,
    Standing,
)
from grants.rules.review.items import Matter, Verdict
from grants.selectors.review import plan_review
from tests.stories import Story, day


def review(story, matter, on="2024-01-01"):
    return list(plan_review(Plan.objects.get(pk=story.plan.pk), day(on)).only(matter))


def verdicts(story, matter, on="2024-01-01"):
    return [item.verdict for item in review(story, matter, on)]


def capital(story, shares=100_000_000):
    story.save(ShareCapital(company=story.company, date=day("2022-01-01"), shares=shares))


def later_plan(story, size=1_000_000):
    """Approved on 2023-02-15 and granted on 2023-03-01."""
    later = Story(code="later", company=story.company)
    later.save(later.batch, granted_on=day("2023-03-01"), size=size)
    dates = {"announced_on": day("2023-01-20"), "approved_on": day("2023-02-15")}
    later.save(later.plan, name="2023年计划", **dates)
    return later


def test_a_person_is_added_up_across_plans_in_the_shares_of_one_day(story):
    capital(story)
    story.grant("甲", 600_000)
    story.action("2022-06-01", bonus_per_ten=5)
    later = later_plan(story)
    award = later.grant("甲", 600_000)
    [item] = review(later, Matter.PERSON)
    assert item.verdict is Verdict.PASS
    assert "累计150万股，占总股本15,000万股的1.00%" in item.figure

    later.save(award, shares=600_001)
    assert verdicts(later, Matter.PERSON) == [Verdict.FAIL]
    assert verdicts(story, Matter.PERSON) == [Verdict.PASS, Verdict.FAIL]
    assert verdicts(story, Matter.PERSON, on="2023-02-14") == [Verdict.PASS]

    resolution = {"participant": award.participant, "date": day("2023-02-15")}
    later.save(SpecialResolution(plan=later.plan, **resolution))
    assert verdicts(later, Matter.PERSON) == [Verdict.PASS]


def test_an_award_made_after_a_bonus_issue_is_restated_to_the_approval(story):
    capital(story)
    story.action("2022-02-22", bonus_per_ten=10)
    award = story.grant("甲", 2_000_000)
    assert verdicts(story, Matter.PERSON) == [Verdict.PASS]
    story.save(story.batch, size=1_100_000)
    story.save(award, shares=2_000_002)
    assert verdicts(story, Matter.PERSON) == [Verdict.FAIL]


def test_the_cap_counts_live_plans_but_not_a_terminated_one(story):
    capital(story)
    later = later_plan(story, size=19_000_000)
    assert verdicts(later, Matter.TOTAL) == [Verdict.PASS]
    later.save(later.batch, size=19_000_001)
    assert verdicts(later, Matter.TOTAL) == [Verdict.FAIL]
    story.save(story.plan, terminated_on=day("2022-09-01"), termination_reason="经营环境变化")
    assert verdicts(later, Matter.TOTAL) == [Verdict.PASS]


def test_a_reserve_counts_until_it_lapses(story):
    capital(story)
    story.add_batch(kind="reserved", size=1, granted_on=None)
    later = later_plan(story, size=19_000_000)
    assert verdicts(later, Matter.TOTAL) == [Verdict.FAIL]
    later.save(later.plan, approved_on=day("2023-02-16"))
    assert verdicts(later, Matter.TOTAL) == [Verdict.PASS]


def test_a_plan_kept_elsewhere_counts_too(story):
    capital(story)
    award = story.grant("甲", 1_000_000)
    since = day("2021-01-01")
    other = story.save(
        OutsidePlan(company=story.company, name="期权", shares=19_000_001, since=since)
    )
    story.save(OutsideAward(outside_plan=other, participant=award.participant, shares=1))
    assert verdicts(story, Matter.TOTAL) + verdicts(story, Matter.PERSON) == [Verdict.FAIL] * 2
    story.save(other, until=day("2022-02-14"))
    assert verdicts(story, Matter.TOTAL) + verdicts(story, Matter.PERSON) == [Verdict.PASS] * 2


def test_a_bar_found_after_a_round_fails_the_plan_even_once_the_person_has_left(story):
    person = story.grant("甲", 1000).participant
    story.rate(2022, 甲="A")
    story.approve("2023-04-20")
    story.leave("甲", "2023-06-01", "ineligible")
    bar = story.save(Standing(participant=person, kind="unsuitable", since=day("2023-04-21")))
    assert verdicts(story, Matter.ELIGIBILITY) == [Verdict.CONFIRM]
    story.save(bar, since=day("2023-04-20"))
    assert verdicts(story, Matter.ELIGIBILITY) == [Verdict.FAIL, Verdict.CONFIRM]


def test_nothing_later_is_in_the_review_of_a_day(story):
    signed = {"matter": "assistance", "signed_by": "王", "date": day("2022-02-01")}
    story.save(Confirmation(plan=story.plan, **signed))
    early = plan_review(story.plan, date(2022, 1, 31))
    assert not [item for item in early if "2月" in item.figure or "3月" in item.figure]
    assert verdicts(story, Matter.ASSISTANCE, on="2022-01-31") == [Verdict.CONFIRM]
    assert verdicts(story, Matter.ASSISTANCE, on="2022-02-01") == [Verdict.PASS]


def test_the_ban_on_funding_and_the_pricing_adviser_cite_their_own_articles(story):
    sources = [review(story, matter)[0].source for matter in (Matter.ASSISTANCE, Matter.PRICE)]
    assert sources == ["《管理办法》第二十一条", "《管理办法》第二十三条、第三十五条"]
