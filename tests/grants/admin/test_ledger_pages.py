import re
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.urls import reverse

from grants.models import Cancellation, OpeningBalance, Plan, Posting, Settlement
from tests.stories import Story, day


def text(response):
    return re.sub(r"\s+", " ", re.sub(r"<[^>]+>", " ", response.text))


def reviewed(page):
    return {"reviewed": re.search(r'name="reviewed" value="(\w+)"', page.text)[1]}


def approve(client, url):
    return client.post(url, reviewed(client.get(url)), follow=True)


@pytest.fixture
def rated(story):
    story.grant("甲", 10_000)
    story.grant("乙", 20_000, department="销售中心")
    story.rate(2022, 甲="C", 乙="A")
    return story


def test_a_new_round_proposes_what_is_due_and_links_to_what_is_missing(admin_client, story):
    story.grant("甲", 10_000)
    data = {"plan": story.plan.pk, "date": "2023年4月20日"}
    page = admin_client.post(reverse("round-new"), data, follow=True)
    assert "第一个归属期（30%） 2023年3月2日至2024年3月1日" in text(page)
    assert "1人缺少2022年度考核结果" in text(page)
    assert re.search(r"缺少2022年度考核结果.*?</span>\s*<a href=", page.text, re.S)
    assert 'name="reviewed"' not in page.text


def test_the_working_is_shown_and_filtered(admin_client, rated):
    url = reverse("round", args=[rated.draft("2023-04-20").pk])
    assert "3,000 100% C 80% 2,400 600 个人层面绩效考核 24,000.00" in text(admin_client.get(url))
    assert "0001" not in text(admin_client.get(url, {"department": "销售中心"}))


def test_approving_stale_figures_or_twice_is_refused(admin_client, rated):
    url = reverse("round", args=[rated.draft("2023-04-20").pk])
    seen = reviewed(admin_client.get(url))
    rated.rate(2022, 甲="A")
    assert "已有变动" in text(admin_client.post(url, seen))
    assert "已有变动" in text(admin_client.post(url, {}))
    seen = reviewed(admin_client.get(url))
    assert admin_client.post(url, seen).status_code == 302
    assert "不能重复批准" in text(admin_client.post(url, seen))
    assert rated.balance("甲").released == 3000


def test_reversing_needs_a_reason(admin_client, rated):
    url = reverse("posting", args=[rated.approve("2023-04-20").postings.get().pk])
    assert admin_client.post(url, {"reason": ""}).status_code == 200
    page = admin_client.post(url, {"reason": "考核结果有误"}, follow=True)
    assert "撤销了一次批准：考核结果有误" in text(page)
    assert rated.balance("甲").released == 0


def test_the_board_sets_a_ratio_with_a_reason(admin_client, rated):
    round = rated.draft("2023-04-20")
    url, part = reverse("round-parts", args=[round.pk]), round.parts.get()
    row = f"{part.batch_id}-{part.tranche_id}"
    version = admin_client.get(url).context["form"]["version"].value()
    data = {"version": version, f"{row}-chosen": "on", f"{row}-ratio": "50%"}
    assert "须写明理由" in text(admin_client.post(url, data))
    admin_client.post(url, {**data, f"{row}-reason": "指标无法量化"})
    assert rated.summary(round).rows.released == 1200 + 3000
    assert "已被修改" in text(admin_client.post(url, {"version": version}))


def test_an_action_is_previewed_then_posted(admin_client, rated):
    action = rated.action("2022-06-01", cash_per_ten=3, converted_per_ten=4, posted=False)
    url = reverse("corporateaction", args=[action.pk])
    assert "10.00 6.93 30,000 42,000" in text(admin_client.get(url))
    assert not Posting.objects.exists()
    assert "10.00 6.93 30,000 42,000" in text(approve(admin_client, url))
    assert rated.balance("甲").outstanding == 14_000


def test_payments_and_waivers_are_recorded_without_undoing_a_colleagues(admin_client, rated):
    registration = rated.register(rated.approve("2023-04-20"), "2023-05-10", posted=False)
    url, first, second = reverse("registration", args=[registration.pk]), *map(rated.award, "甲乙")
    shown = {
        row["seen"].html_name: row["seen"].value() for row in admin_client.get(url).context["rows"]
    }
    shown["settle"] = ""
    admin_client.post(url, {**shown, f"{first.pk}-waived": "400", f"{first.pk}-paid": "20,000"})
    admin_client.post(url, {**shown, f"{second.pk}-deferred": "on"})
    assert "已被修改" in text(admin_client.post(url, {**shown, f"{first.pk}-waived": "1"}))
    assert list(Settlement.objects.values_list("waived", "deferred")) == [(400, False), (0, True)]
    assert "登记数量 2,000" in text(approve(admin_client, url))
    assert rated.balance("甲").forfeited == 1000


def test_a_cancellation_waits_for_its_date(admin_client, type1_story):
    story = type1_story
    story.grant("甲", 10_000)
    story.leave("甲", "2022-06-01", "ineligible")
    cancellation = story.save(Cancellation(round=story.approve("2022-09-30", choices=[])))
    url = reverse("cancellation", args=[cancellation.pk])
    assert "请先填写注销完成日" in text(admin_client.get(url))
    story.save(cancellation, date=day("2022-12-01"))
    story.save(cancellation.round, buyback_by_authority=True)
    assert "合计 10,000 100,000.00" in text(approve(admin_client, url))
    assert cancellation.postings.exists()


def test_opening_balances_are_reviewed_then_posted(admin_client, story):
    story.save(story.batch, opening_on=day("2023-12-31"), opening_price=Decimal(7))
    story.save(OpeningBalance(award=story.grant("甲", 100), number=3, outstanding=40, released=60))
    approve(admin_client, reverse("openingbalance-new", args=[story.batch.pk]))
    assert story.balance("甲").outstanding == 40


def test_a_plan_file_is_downloaded_and_loaded(admin_client):
    with transaction.atomic():
        story = Story()
        story.grant("甲", 10_000)
        content = admin_client.get(reverse("plan-file", args=[story.plan.pk])).content
        transaction.set_rollback(True)
    url = reverse("plan-load")
    broken = admin_client.post(url, {"file": SimpleUploadedFile("a.zip", content[:99])})
    assert "不是可以打开的 zip" in text(broken)
    admin_client.post(url, {"file": SimpleUploadedFile("a.zip", content)})
    assert Plan.objects.get().batches.get().awards.get().shares == 10_000
