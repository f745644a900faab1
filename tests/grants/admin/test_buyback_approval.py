"""A cancellation waits for the shareholders' meeting, or for the authority that they gave."""

import pytest
from django.urls import reverse

from grants.models import Cancellation, Meeting
from grants.rules.findings import Refusal
from grants.rules.review.items import Matter, Verdict
from grants.selectors.review import plan_review
from grants.services.postings import post
from tests.pages import visit
from tests.stories import ACTOR, day


@pytest.fixture
def cancellation(type1_story):
    type1_story.grant("甲", 1000)
    type1_story.leave("甲", "2022-09-01")
    round = type1_story.approve("2022-10-10", choices=[])
    return type1_story.save(Cancellation(round=round, date=day("2022-12-20")))


@pytest.fixture
def form(cancellation, login):
    page = visit(login("证券事务"), reverse("cancellation", args=[cancellation.pk]))
    assert "回购方案须经股东会批准" in page.text
    return page.click("去录入")


def approve(story, cancellation):
    cancellation = Cancellation.objects.get(pk=cancellation.pk)
    post(cancellation, actor=ACTOR, reviewed=story.book.draft(cancellation).fingerprint)
    [item] = plan_review(story.plan, day("2022-12-20")).only(Matter.BUYBACK_APPROVAL)
    return item


def test_neither_nothing_nor_a_bare_date_will_do(type1_story, cancellation):
    with pytest.raises(Refusal, match="须经股东会批准"):
        approve(type1_story, cancellation)
    type1_story.save(cancellation, approved_on=day("2022-10-28"))
    with pytest.raises(Refusal, match="缺少2022年10月28日批准回购的股东会会议"):
        approve(type1_story, cancellation)


def test_the_meeting_is_entered_from_the_cancellations_page(type1_story, cancellation, form):
    page = form.submit(approved_on="2022-10-28", name="2022年第二次临时股东大会")
    assert "经2022年10月28日召开的2022年第二次临时股东大会批准" in page.text
    assert Meeting.objects.get().body == "general_meeting"
    assert approve(type1_story, cancellation).verdict is Verdict.PASS


def test_so_is_an_earlier_authority(type1_story, cancellation, form):
    form.submit(way="authority")
    assert approve(type1_story, cancellation).figure.endswith("依据股东会此前的授权办理")


@pytest.mark.parametrize(
    ("on", "name", "fault"),
    [
        ("2022-10-09", "临时股东大会", "不能早于董事会审议日"),
        ("2022-12-21", "临时股东大会", "不能晚于注销完成日"),
        ("2022-10-28", "", "会议名称"),
    ],
)
def test_a_faulty_approval_saves_nothing(form, on, name, fault):
    assert fault in form.submit(approved_on=on, name=name).text
    assert (Meeting.objects.count(), Cancellation.objects.get().approved_on) == (0, None)
