"""After approval, a change to the terms is a correction or an amendment."""

import pytest

from grants.models import AuditEntry, Grade, Metric, Plan, PlanAmendment, Target, Tranche
from grants.selectors.editions import Editions
from grants.selectors.integrity import first_unsettled
from grants.sheets.planfile.folders import Folder
from grants.sheets.planfile.load import load_plan
from grants.sheets.planfile.save import save_plan
from tests.reports.documents_of import build, lacks
from tests.stories import day

AMENDMENT = {
    "revision": "amendment",
    "revision_date": "2025-10-20",
    "revision_approved_on": "2025-11-06",
    "revision_reason": "行业需求下滑，原定目标已失去激励作用。",
}
CORRECTION = {"revision": "correction", "revision_reason": "抄错了草案"}
EARLIER = [("plan-summary", "2024-06-26"), ("grant", "2024-07-26"), ("unlock", "2025-08-25")]


@pytest.fixture
def plan(example):
    return example("mainboard-2024")


def tranche(plan, number):
    return Tranche.objects.get(schedule__plan=plan, number=number)


def retarget(page, plan, number, threshold, **revision):
    form = page("admin:grants_tranche_change", tranche(plan, number).pk)
    return form.submit({"targets-0-threshold": threshold}, **revision)


def thresholds(plan, number):
    return [target.threshold for target in tranche(plan, number).targets.all()]


def texts(plan):
    return [build(plan, kind, on).text for kind, on in EARLIER]


def test_an_approved_target_is_not_changed_without_saying_why(page, plan):
    refused = retarget(page, plan, 3, "5")
    assert "说明本次修改是更正还是变更" in refused.text
    assert refused.values["targets-0-threshold"] == ["5"]
    assert "请填写更正的原因" in retarget(page, plan, 3, "5", revision="correction").text
    assert "须填写董事会审议日和原因" in retarget(page, plan, 3, "5", revision="amendment").text
    assert thresholds(plan, 3) == [42, 28]


def test_what_is_no_term_needs_no_reason(page, plan):
    assert "已保存" in page("admin:grants_plan_change", plan.pk).submit(staff_count="900").text


def test_a_plan_still_being_entered_is_edited_freely(page, story):
    form = page("admin:grants_tranche_change", tranche(story.plan, 3).pk)
    assert "revision" not in form.values
    assert "已保存" in form.submit({"targets-0-threshold": "5"}).text


def test_a_correction_reaches_earlier_documents_and_the_trail_has_its_reason(page, plan):
    assert "已保存" in retarget(page, plan, 3, "45", **CORRECTION).text
    summary = build(plan, "plan-summary", "2024-06-26").text
    assert "不低于45%" in summary
    assert "不低于42%" not in summary
    assert AuditEntry.objects.latest("pk").changes[0] == ["更正原因", "", "抄错了草案"]
    assert not plan.amendments.exists()


def test_an_amendment_leaves_earlier_documents_as_they_were(page, plan):
    before = texts(plan)
    assert "已保存" in retarget(page, plan, 3, "5", **AMENDMENT).text
    assert thresholds(plan, 3) == [5, 28]
    assert texts(plan) == before


def test_its_notice_gives_before_after_and_why(page, plan):
    retarget(page, plan, 3, "5", **AMENDMENT)
    notice = build(plan, "amendment", "2025-10-20")
    matter, before, after = map(str, notice.tables[-1].body[0].cells)
    assert matter == "第三个解除限售期的业绩考核目标"
    assert "不低于42%" in before
    assert "不低于5%" in after
    assert not lacks(notice, AMENDMENT["revision_reason"], "尚需提交公司股东会审议")
    assert "2025年10月20日的董事会会议" in [gap.what for gap in notice.gaps]


def test_a_round_is_tested_on_the_terms_in_force_on_its_day(page, story):
    """Revenue grows 15% against a target of 20%, which the amendment lowers to 12%."""
    story.grant("甲", 10_000)
    story.rate(2022, 甲="A")
    story.rate(2023, 甲="A")
    story.result(2023, 115)
    story.approve("2023-04-20")
    proposed = {**AMENDMENT, "revision_date": "2023-10-20", "revision_approved_on": ""}
    retarget(page, story.plan, 2, "12", **proposed)
    round = story.draft("2024-04-19")
    assert story.summary(round).rows.released == 0

    form = page("admin:grants_planamendment_change", story.plan.amendments.get().pk)
    assert "尚未经股东会审议通过" in form.text
    form.submit(approved_on="2023-11-06")
    assert story.summary(round).rows.released == 3_000


def test_a_tranche_already_decided_keeps_its_result_under_a_later_amendment(page, story):
    story.grant("甲", 10_000)
    story.rate(2022, 甲="C")
    story.approve("2023-04-20")
    dated = {**AMENDMENT, "revision_date": "2023-10-20", "revision_approved_on": "2023-11-06"}
    grades = page("admin:grants_plan_grades", story.plan.pk)
    assert "请先撤销" in grades.submit({"grades-2-ratio": "60%"}, **CORRECTION).text
    assert "已保存" in grades.submit({"grades-2-ratio": "60%"}, **dated).text
    assert first_unsettled(story.book) is None
    story.rate(2023, 甲="C")
    assert story.summary(story.draft("2024-04-19")).rows.released == 1_800


def test_an_amendment_cannot_be_dated_under_an_approved_round(page, plan):
    assert "请先撤销" in retarget(page, plan, 2, "5", **AMENDMENT).text
    assert not plan.amendments.exists()


def test_a_leaver_is_treated_as_the_terms_of_the_leaving_day_say(page, story):
    for name in "甲乙":
        story.grant(name, 10_000)
    story.leave("甲", "2022-09-01", "rehired")
    story.leave("乙", "2022-12-01", "rehired")
    dated = {**AMENDMENT, "revision_date": "2022-10-10", "revision_approved_on": "2022-10-27"}
    page("admin:grants_plan_treatments", story.plan.pk).submit(
        {"treatments-6-effect": "forfeit"}, **dated
    )
    story.rate(2022, 甲="A")
    rows = story.summary(story.draft("2023-04-20")).rows
    assert (rows.released, rows.forfeited) == (3_000, 10_000)


@pytest.mark.parametrize(
    ("form", "typed", "message"),
    [
        ("batch", {"price": "9.99"}, "不得降低授予价格"),
        ("batch", {"convention": "on"}, "不得导致提前归属"),
        ("schedule", {"tranches-2-from_month": "35"}, "不得导致提前归属"),
        ("schedule", {"tranches-1-ratio": "40%", "tranches-2-ratio": "30%"}, "不得导致提前归属"),
        ("batch", {"price": "10.01"}, "已保存"),
        ("schedule", {"tranches-2-from_month": "37", "tranches-2-to_month": "49"}, "已保存"),
        ("schedule", {"tranches-1-ratio": "20%", "tranches-2-ratio": "50%"}, "已保存"),
    ],
)
def test_an_amendment_may_not_lower_the_price_or_bring_release_forward(
    page, story, form, typed, message
):
    story.grant("甲", 10_000)
    shown = page(f"admin:grants_{form}_change", getattr(story, form).pk).submit(typed, **AMENDMENT)
    assert message in shown.text
    assert story.plan.amendments.exists() is (message == "已保存")


def test_several_edits_make_one_amendment_and_one_undone_leaves_it(page, plan):
    retarget(page, plan, 3, "5", **AMENDMENT)
    page("admin:grants_plan_change", plan.pk).submit(life_months="60", revision="latest")
    url = ("admin:grants_planamendment_change", plan.amendments.get().pk)
    assert [row[0] for row in page(*url).rows()] == ["有效期", "第三个解除限售期的业绩考核目标"]
    retarget(page, plan, 3, "42", revision="latest")
    assert page(*url).rows() == [["有效期", "最长不超过48个月", "最长不超过60个月"]]


def test_an_amended_term_is_not_corrected_since_nobody_knows_which_wording_is_meant(page, plan):
    retarget(page, plan, 3, "5", **AMENDMENT)
    assert "请选择计入该次变更" in retarget(page, plan, 3, "6", **CORRECTION).text


def test_a_new_amendment_waits_for_the_last_to_take_effect(page, plan):
    retarget(page, plan, 3, "5", **{**AMENDMENT, "revision_approved_on": ""})
    later = {**AMENDMENT, "revision_date": "2026-09-01", "revision_approved_on": ""}
    assert "尚未生效，不能再作新的变更" in retarget(page, plan, 3, "6", **later).text


def test_deleting_an_amendment_puts_the_terms_back(page, plan):
    retarget(page, plan, 3, "5", **AMENDMENT)
    added = {"grades-TOTAL_FORMS": "3", "grades-2-label": "待改进", "grades-2-ratio": "50%"}
    page("admin:grants_plan_grades", plan.pk).submit(added, revision="latest")
    page("admin:grants_planamendment_delete", plan.amendments.get().pk).submit()
    assert thresholds(plan, 3) == [42, 28]
    assert [grade.label for grade in Grade.objects.all()] == ["合格", "不合格"]
    assert not PlanAmendment.objects.exists()


def test_deleting_a_batch_of_an_approved_plan_needs_a_reason(page, story):
    story.grant("甲", 10_000)
    reserve = story.add_batch(kind="reserved", granted_on=None, size=50_000)
    refused = page("admin:grants_batch_delete", reserve.pk).submit()
    assert "没有删除" in refused.text
    assert "已删除" in refused.submit(**CORRECTION).text


def test_a_metric_that_earlier_terms_name_keeps_its_name(page, plan):
    retarget(page, plan, 3, "5", **AMENDMENT)
    metric = Target.objects.first().metric
    shown = page("admin:grants_metric_change", metric.pk).submit(name="收入", **CORRECTION)
    assert "之前的条款用到业绩指标“营业收入”" in shown.text


def test_an_amendment_goes_through_the_plan_file(page, plan):
    retarget(page, plan, 3, "5", **AMENDMENT)
    files = save_plan(plan)
    files["plan.toml"] = (
        files["plan.toml"].replace(b'"mainboard-2024"', b'"copy"').replace(b"609999", b"609998")
    )
    copy = load_plan(Folder("plan.toml", files.__getitem__), actor="测试")
    assert Plan.objects.count() == 2
    assert thresholds(copy, 3) == [5, 28]
    assert "不低于42%" in build(copy, "plan-summary", "2024-06-26").text
    assert build(copy, "amendment", "2025-10-20").text == (
        build(plan, "amendment", "2025-10-20").text.replace("609999", "609998")
    )


def test_what_an_approved_metric_means_is_changed_only_with_a_reason(page, plan):
    form = page("admin:grants_metric_change", Target.objects.first().metric_id)
    assert "请填写更正原因" in form.submit(definition="含其他业务收入").text
    assert "已保存" in form.submit(definition="含其他业务收入", revision_reason="漏抄").text
    assert AuditEntry.objects.latest("pk").changes == [["更正原因", "", "漏抄"]]


def test_a_tranche_that_is_only_written_in_another_unit_is_not_listed_as_changed(page, story):
    story.grant("甲", 10_000)
    for target in Target.objects.all():
        story.save(
            target, measure="level", base_year=None, threshold=target.tranche.number * 300_000_000
        )
    retarget(page, story.plan, 3, "12亿", **AMENDMENT)
    rows = page("admin:grants_planamendment_change", story.plan.amendments.get().pk).rows()
    assert [row[0] for row in rows] == ["第三个归属期的业绩考核目标"]


@pytest.mark.parametrize("typed", ["", "2099-01-05"])
def test_the_approval_is_not_taken_away_unasked(page, story, typed):
    story.grant("甲", 10_000)
    form = page("admin:grants_plan_change", story.plan.pk)
    assert "说明本次修改是更正还是变更" in form.submit(approved_on=typed).text
    assert "请选择更正" in form.submit(approved_on=typed, **AMENDMENT).text


def test_an_amended_plan_stays_approved_before_its_amendment(page, story):
    story.grant("甲", 10_000)
    retarget(page, story.plan, 3, "5", **AMENDMENT)
    form = page("admin:grants_plan_change", story.plan.pk)
    assert "须早于这一天" in form.submit(approved_on="", **CORRECTION).text


def test_a_metric_that_only_earlier_terms_test_is_redefined_only_with_a_reason(page, story):
    story.grant("甲", 10_000)
    profit = story.save(Metric(company=story.company, name="净利润"))
    for number in 1, 2, 3:
        form = page("admin:grants_tranche_change", tranche(story.plan, number).pk)
        form.submit(
            {"targets-0-metric": profit.pk}, **AMENDMENT if number == 1 else {"revision": "latest"}
        )
    assert not story.metric.targets.exists()
    form = page("admin:grants_metric_change", story.metric.pk)
    assert "请填写更正原因" in form.submit(definition="含其他业务收入").text


def test_a_decided_tranche_is_amended_only_while_a_batch_may_still_have_it(page, story):
    story.grant("甲", 10_000)
    story.rate(2022, 甲="A")
    story.approve("2023-04-20")
    assert "变更对它不起作用" in retarget(page, story.plan, 1, "5", **AMENDMENT).text
    story.add_batch(kind="reserved", granted_on=day("2022-12-01"), size=50_000)
    assert "已保存" in retarget(page, story.plan, 1, "5", **AMENDMENT).text


def test_a_new_tranche_and_a_second_amendment_are_copied_and_withdrawn_in_turn(page, story):
    story.grant("甲", 10_000)
    fourth = {"number": 4, "ratio": "10%", "from_month": 48, "to_month": 60, "year": 2025}
    typed = {f"tranches-3-{name}": value for name, value in fourth.items()}
    typed |= {"tranches-TOTAL_FORMS": 4, "tranches-2-ratio": "30%"}
    page("admin:grants_schedule_change", story.schedule.pk).submit(typed, **AMENDMENT)
    first = story.plan.amendments.get()
    assert "超过了48个月的有效期" in page("admin:grants_planamendment_change", first.pk).text
    later = {**AMENDMENT, "revision_date": "2026-01-20", "revision_approved_on": "2026-02-06"}
    page("admin:grants_plan_change", story.plan.pk).submit(life_months="60", **later)

    files = save_plan(Plan.objects.get())
    files["plan.toml"] = (
        files["plan.toml"].replace(b'"story"', b'"copy"').replace(b"300999", b"300998")
    )
    copy = load_plan(Folder("plan.toml", files.__getitem__), actor="测试")
    editions = [edition.terms for edition in Editions.of(copy)]
    assert [(len(t.schedules[0].tranches), t.life_months) for t in editions] == [
        (3, 48),
        (4, 48),
        (4, 60),
    ]

    assert "请先撤回其后的" in page("admin:grants_planamendment_delete", first.pk).submit().text
    for amendment in story.plan.amendments.reverse():
        page("admin:grants_planamendment_delete", amendment.pk).submit()
    assert [float(t.ratio) for t in story.schedule.tranches.all()] == [0.3, 0.3, 0.4]
    assert Plan.objects.get(code="story").life_months == 48


def test_the_office_is_told_what_withdrawing_does_and_finance_cannot(page, story, login):
    story.grant("甲", 10_000)
    retarget(page, story.plan, 3, "5", **AMENDMENT)
    url = ("admin:grants_planamendment_delete", story.plan.amendments.get().pk)
    assert page(*url, client=login("财务")).response.status_code == 403
    asked = page(*url, client=login("证券事务"))
    assert "恢复为变更前的内容" in asked.text
    assert "连同" not in asked.text
    asked.submit()
    assert thresholds(story.plan, 3) == [30]
