from datetime import date
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from equityplans.access.accounts import ADMINISTRATOR
from grants.models import AuditEntry, Company, Plan
from tests.filings import DRAFT, NOTICE, as_word
from tests.pages import visit

PRICE = "batch.type2-first.price"


@pytest.fixture
def read(login):
    client = login(ADMINISTRATOR)

    def review(*texts, pasted="", plan=None):
        files = [SimpleUploadedFile(f"{n}.docx", as_word(t)) for n, t in enumerate(texts, 1)]
        url = reverse("plan-read") + (f"?plan={plan.pk}" if plan else "")
        return visit(client, url).submit(filings=files, text=pasted)

    return review


def accept(review, **typed):
    """No radio button is picked to begin with."""
    unpicked = {name: None for name in review.values if name.endswith(".pick")}
    return review.submit(unpicked | typed)


def test_nothing_is_saved_until_the_plan_is_accepted(read):
    review = read(DRAFT, pasted=NOTICE)
    assert "授予价格（含预留部分）为每股12.36元" in review.text
    assert "须补填" not in review.text
    assert not Company.objects.exists()
    done = accept(review, **{"plan..life_months": "54", "meeting.第二届监事会第八次会议": None})
    plan = Plan.objects.get()
    assert done.url == reverse("plan", args=[plan.pk])
    assert (plan.life_months, plan.meetings.count(), plan.schedules.count()) == (54, 5, 2)
    assert plan.company.capitals.get(date=date(2023, 4, 11)).shares == 120_345_678
    assert plan.treatments.get(cause="died_off_duty").effect == "forfeit"
    assert "没有读到协商解除" in done.text
    assert AuditEntry.objects.count() > 40


def test_a_disagreement_must_be_settled_by_a_pick_or_by_typing(read):
    review = read(DRAFT, DRAFT.replace("12.36", "12.63"))
    assert review.values[PRICE] == [""]
    assert review.values[f"{PRICE}.pick"] == ["12.36", "12.63"]
    refused = accept(review)
    assert "请填写，或不采用这一项。" in refused.errors
    accept(refused, **{f"{PRICE}.pick": "12.63", "batch.type2-reserved.price": "12.5"})
    prices = Plan.objects.get().batches.values_list("price", flat=True)
    assert list(prices) == [Decimal("12.63"), Decimal("12.5")]


def test_a_refusal_saves_nothing_and_keeps_what_was_typed(read):
    typed = {"schedule.type2-first-.tranche.1.ratio": "45%", "company..short_name": "岚川"}
    refused = accept(read(DRAFT), **typed)
    assert "各期比例合计为105%" in refused.text
    assert {name: refused.values[name][0] for name in typed} == typed
    assert not Company.objects.exists()


def test_tiers_are_saved_with_their_target(read):
    tiers = "完成率（P） 比例\nP≥100% 100%\n80%≤P<100% 75%\nP<80% 0\n注："
    draft = DRAFT.replace("注：", tiers)
    for year, growth in (2024, 32), (2025, 52):
        draft = draft.replace(
            f"以2022年营业收入为基数，{year}年营业收入增长率不低于{growth}%",
            f"{year}年营业收入不低于{growth}亿元",
        )
    accept(read(pasted=draft))
    target = Plan.objects.get().schedules.last().tranches.last().targets.get()
    assert (target.threshold, target.scale) == (5_200_000_000, "completion")
    assert target.tiers == [{"floor": "80", "ratio": "75%"}]


def test_a_later_notice_adds_its_news_and_shows_what_disagrees(read):
    accept(read(DRAFT))
    plan = Plan.objects.get()
    review = read(NOTICE.replace("由12.36元", "由12.40元"), plan=plan)
    assert [row[:3] for row in review.rows()] == [
        ["第二类限制性股票首次授予部分：授予价格（元）", "12.36", "12.4"],
    ]
    accept(review)
    plan.refresh_from_db()
    first = plan.batches.first()
    assert (first.price, first.granted_on) == (Decimal("12.36"), date(2023, 5, 15))
    assert (plan.approved_on, plan.meetings.count()) == (date(2023, 4, 28), 6)
    assert plan.company.actions.get().cash_per_ten == Decimal("2.5")
    again = read(DRAFT, NOTICE)
    assert "没有可以补入的新内容" in again.text
    assert "不一致" not in again.text


def test_a_second_plan_joins_the_same_company(read):
    accept(read(DRAFT))
    later = DRAFT.replace("2023年限制性", "2024年限制性").replace("四月十一日", "十二月一日")
    accept(read(later))
    assert Company.objects.get().plans.count() == 2


def test_a_notice_of_another_plan_is_refused_and_the_pasted_text_kept(read):
    accept(read(DRAFT))
    other = NOTICE.replace("2023年限制性", "2020年限制性")
    refused = read(pasted=other, plan=Plan.objects.get())
    assert "文件属于“2020年限制性股票激励计划”" in refused.text
    assert refused.values["text"][0].strip() == other.strip()


def test_every_file_that_cannot_be_read_is_named(read):
    assert "请选择文件，或粘贴文字" in read().text
    refused = read("股东会通知", DRAFT, "2025年员工持股计划（草案）")
    assert "“1.docx”：其中没有股权激励计划" in refused.text
    assert "“3.docx”：这是员工持股计划" in refused.text


def test_readings_that_were_tampered_with_are_refused(read):
    assert "请重新上传" in accept(read(DRAFT), readings="[]").text
