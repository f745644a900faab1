"""What only a browser does: hiding fields, adding rows, finding people, saving files."""

from playwright.sync_api import expect

from grants.models import PersonnelEvent
from tests.spreadsheets import tables


def test_a_tiered_condition_with_a_second_metric_is_built(user, story):
    page = user.page
    page.goto(f"/plans/{story.plan.pk}/")
    user.click("考核条件")
    expect(page.get_by_label("权重").first).to_be_hidden()
    user.fill({"多项指标的关系": "各指标的比例加权", "权重": "60%"})

    page.get_by_role("button", name="再加一项指标").click()
    second = page.locator("#targets-1")
    second.get_by_label("业绩指标").select_option(index=1)
    second.get_by_label("考核", exact=False).first.select_option(label="指标值")
    expect(second.get_by_label("基数年度")).to_be_hidden()
    expect(page.locator("#targets-0").get_by_label("基数年度")).to_be_visible()
    second.get_by_label("权重").fill("40%")
    second.get_by_role("textbox", name="目标值").fill("300")
    second.get_by_label("比例的确定").select_option(label="按实际值分档")
    second.get_by_role("button", name="再加一档").click()
    for row, (floor, ratio) in enumerate([("250", "80%"), ("200", "50%")]):
        second.locator(".tier").nth(row).get_by_label("下限").fill(floor)
        second.locator(".tier").nth(row).get_by_label("对应比例").fill(ratio)
    user.click("保存并留在本页")
    # Growth passes, and revenue of 200 reaches the lower tier: 60% + 40% × 50%.
    tiers = "不低于250元且低于300元的，比例为80%；不低于200元且低于250元的，比例为50%"
    user.sees(tiers, "公司层面比例为 80%")


def test_a_leaver_is_found_by_name_and_unsaved_typing_is_guarded(user, story):
    story.grant("欧阳明", 10_000)
    page = user.page
    page.goto("/grants/personnelevent/add/")
    page.get_by_role("combobox", name="激励对象").click()
    page.keyboard.type("欧阳")
    page.get_by_role("option", name="欧阳明（0001）").click()
    expect(page.get_by_label("继承人")).to_be_hidden()
    user.fill({"异动日期": "2023年1月5日", "异动原因": "因公身故", "继承人": "欧阳亮"})

    page.once("dialog", lambda dialog: dialog.dismiss())
    with page.expect_event("dialog") as warning:
        user.control("返回").click(no_wait_after=True)
    assert warning.value.type == "beforeunload"
    user.click("保存")
    assert PersonnelEvent.objects.get().heir == "欧阳亮"


def test_an_export_arrives_under_its_chinese_name(user, story):
    story.grant("甲", 10_000)
    user.click("激励对象", "获授名单")
    with user.page.expect_download() as download:
        user.control("导出 Excel").click()
    assert download.value.suggested_filename.startswith("获授名单（")
    assert tables(download.value.path().read_bytes())["获授名单"][0]["获授（股）"] == 10_000
