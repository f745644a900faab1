from grants.models import Position
from grants.selectors.votes import must_abstain
from tests.stories import day


def appoint(story, name, on, title):
    post = Position.objects.filter(participant=story.person(name), date=on).first()
    post = post or Position(participant=story.person(name), date=day(on))
    return story.save(post, title=title, is_officer=True)


def test_directors_abstain_by_the_post_that_they_hold_on_the_day(story):
    for name in "甲乙丙":
        story.grant(name, 1000)
    appoint(story, "甲", "2022-03-01", "董事、总经理")
    appoint(story, "甲", "2023-06-01", "总经理")
    appoint(story, "乙", "2023-06-01", "职工代表董事")
    appoint(story, "丙", "2022-03-01", "董事会秘书")
    days = ("2022-01-20", "2023-05-31", "2023-06-01")
    assert [must_abstain(story.plan, day(on)) for on in days] == [["甲"], ["甲"], ["乙"]]


def test_a_director_in_the_reserve_abstains_from_its_grant_until_leaving(story):
    story.grant("甲", 1000, batch=story.add_batch(kind="reserved", granted_on=day("2022-09-01")))
    appoint(story, "甲", "2022-09-01", "董事")
    story.leave("甲", "2023-06-01")
    days = ("2022-03-01", "2022-09-01", "2023-05-31", "2023-06-02")
    assert [must_abstain(story.plan, day(on)) for on in days] == [[], ["甲"], ["甲"], []]
