from fractions import Fraction

from django.urls import reverse

from grants.models import AuditEntry, CorporateAction, Plan, Round
from grants.rules.causes import Preset
from grants.services.changes import changing
from grants.services.treatments import preset_treatments
from tests.stories import day


def test_the_plans_page_shows_where_it_stands(page, story):
    story.grant("甲", 10_000)
    story.add_batch(kind="reserved", granted_on=None, size=50_000)
    story.action("2022-06-20", cash_per_ten=3)
    story.rate(2022, 甲="C")
    story.approve("2023-04-20")
    shown = page("plan", story.plan.pk)
    assert "已获准归属 2,400 股 已决定作废 600 股 剩余 7,000 股" in shown.text
    assert "现行价格 9.70 元，原 10.00 元" in shown.text
    assert [
        "第一个归属期",
        "30%",
        "2022",
        "2023-03-02 至 2024-03-01",
        "已审议 查看",
    ] in shown.rows()
    assert "未授予，已失效" in shown.text


def test_a_window_in_an_unpublished_year_is_provisional_until_the_year_is_confirmed(page, story):
    story.save(story.schedule.tranches.last(), to_month=240)
    assert "2042-02-28（暂定）" in page("plan", story.plan.pk).text
    page("calendar-year", 2042).click("更正一天").submit(date="2042.2.28")
    year = page("calendar-year", 2042).click("标记为已核对").submit()
    assert "2042年2月28日休市" in year.text
    assert "至 2042-02-27 " in page("plan", story.plan.pk).text


def test_the_calendar_marks_a_working_day_on_which_the_exchanges_were_shut(page):
    assert ["5", "6", "7", "8", "9 休", "10", "11"] in page("calendar-year", 2024).rows()


def test_a_reader_is_offered_nothing_that_would_be_refused(page, story, holder_of):
    shown = page("plan", story.plan.pk, client=holder_of("view_plan"))
    assert "导入现有台账即可接续。" in shown.text
    for label in ("去办理", "终止计划", "添加批次", "修改批次", "导入名单"):
        assert shown.href(label) is None


def test_the_treatments_show_what_applies_and_store_only_what_is_changed(page, type1_story):
    plan = type1_story.plan
    form = page("admin:grants_plan_treatments", plan.pk)
    assert form.values["treatments-6-effect"] == ["continue"]
    form.submit({"treatments-4-basis": "lower_at_event", "treatments-4-market_share": "50%"})
    row = plan.treatments.get()
    assert (row.cause, row.basis, row.market_share) == (
        "misconduct",
        "lower_at_event",
        Fraction(1, 2),
    )
    again = page("admin:grants_plan_treatments", plan.pk).submit({"treatments-1-basis": "price"})
    assert "已保存" in again.text
    assert [row.cause for row in plan.treatments.all()] == ["misconduct", "resigned"]


def test_a_reader_sees_ratios_as_stated_and_only_what_matters(page, type1_story, holder_of):
    plan = type1_story.plan
    with changing("某") as change:
        preset_treatments(change, plan, Preset.ALL_FORFEIT)
    rows = page("admin:grants_plan_treatments", plan.pk, client=holder_of("view_treatment")).rows()
    assert rows[4][:4] == ["违法违纪", "作废或回购注销", "授予价格与异动时市价孰低", "50%"]
    assert rows[6][:4] == ["退休返聘", "照常进行", "—", "—"]


def test_score_bands_and_a_grade_set_per_person(page, story):
    typed = {"grades-0-min_score": "90", "grades-2-ratio": "60%", "grades-2-max_ratio": "80%"}
    saved = page("admin:grants_plan_grades", story.plan.pk).submit(typed)
    assert "A 90分及以上 100%" in saved.text
    assert "C 60%—80%" in saved.text
    assert not AuditEntry.objects.filter(actor="admin", model="grants.plan").exists()


def test_a_table_needs_its_own_permission(holder_of, story):
    url = reverse("admin:grants_plan_grades", args=[story.plan.pk])
    assert holder_of("change_plan").get(url).status_code == 403
    assert holder_of("view_grade").post(url).status_code == 403


def test_an_action_keeps_only_the_figures_of_its_kind_and_leads_to_its_preview(page, story):
    story.grant("甲", 10_000)
    typed = {"title": "年度分派", "date": "20220620", "cash_per_ten": "3", "rights_price": "5"}
    saved = page("admin:grants_corporateaction_add").submit(typed)
    action = CorporateAction.objects.get(cash_per_ten=3, rights_price=None)
    assert saved.url == reverse("corporateaction", args=[action.pk])
    assert page("admin:grants_corporateaction_changelist").rows()[0][-1] == "待入账"
    assert "尚未入账" in page("plan", story.plan.pk).text


def test_terminating_leads_to_a_round_that_only_forfeits(page, story):
    story.grant("甲", 10_000)
    form = page("plan-terminate", story.plan.pk)
    assert "不能早于股东会审议通过日" in form.submit(date="2022-02-01", reason="市场变化").text
    form.submit(date="2023-04-20", reason="市场变化").submit()
    round = Round.objects.get(date=day("2023-04-20"))
    assert [(m.shares, m.cause) for m in story.book.draft(round).moves] == [
        (3000, "terminated"),
        (3000, "terminated"),
        (4000, "terminated"),
    ]
    assert "已于2023年4月20日终止" in form.submit(date="2023-05-20", reason="又一次").text
    assert Plan.objects.get().termination_reason == "市场变化"
