"""Whole jobs, through the pages alone. The figures are those of the example plans."""

from grants.sheets.planfile.examples import EXAMPLES

TYPE2, TYPE1 = EXAMPLES / "chinext-2021", EXAMPLES / "mainboard-2024"
COMPANY = {"公司全称": "示例股份有限公司", "证券简称": "示例股份", "证券代码": "309999"}


def set_up_plan(user, terms, roster, leavers):
    user.click("激励计划", "新建计划")
    user.submit({**COMPANY, **terms}, "创建计划")
    user.click("导入名单")
    user.upload(roster)
    user.click("激励对象", "导入表格")
    user.click("人员异动", beside=terms["计划名称"])
    user.upload(leavers)


def open_round(user, on):
    user.click("归属与解除限售", "新建审议")
    user.submit({"董事会审议日": on}, "开始计算")


def supply(user, missing, values):
    user.click("去录入", beside=missing)
    user.submit(values)


def test_from_an_empty_database_to_the_vesting_announcement(user, tmp_path):
    terms = {
        "上市板块": "创业板",
        "总股本": "256,171,546",
        "计划名称": "2021年限制性股票激励计划",
        "草案公告日": "2021-06-11",
        "股东会审议通过日": "2021年6月29日",
        "拟授予数量": "6,600,000",
        "授予价格": "6.08",
        "授予日": "2021/7/9",
        "第一个考核年度": "2021",
        **{f"第{n}个考核年度": f"{10 * n}" for n in (1, 2, 3)},
    }
    leavers = tmp_path / "离职人员.csv"  # The heading, and the first year's ten.
    leavers.write_bytes(b"".join((TYPE2 / "leavers.csv").read_bytes().splitlines(True)[:11]))
    set_up_plan(user, terms, TYPE2 / "roster-first.csv", leavers)

    user.click("归属与解除限售", "权益分派与股本变动", "录入权益分派或股本变动")
    user.submit({"名称": "2021年年度权益分派", "除权除息日": "2022-06-21", "每10股派现金": "0.30"})
    user.click("确认调整")

    open_round(user, "2022-07-12")
    supply(user, "缺少2020年度", {"经审计的数值": "1,162,277,900"})
    supply(user, "缺少2021年度的", {"经审计的数值": "2,200,000,000"})
    supply(user, "董事会会议", {"会议名称": "第四届董事会第二十次会议"})
    user.click("去录入", beside="278人缺少2021年度考核结果")
    user.upload(TYPE2 / "ratings-2021.csv")
    user.click("批准入账")
    user.sees("已批准", "1,875,600")

    text = user.read_pdf("归属公告")
    for published in ("275人", "187.56万股", "6.05元", "20.94万股", "2022年7月11日至2023年7月7日"):
        assert published in text


def test_a_type1_plan_from_grant_to_completed_buyback(user):
    terms = {
        "上市板块": "上交所主板",
        "总股本": "169,932,000",
        "计划名称": "2024年限制性股票激励计划",
        "草案公告日": "2024-06-26",
        "股东会审议通过日": "2024-07-12",
        "激励工具": "第一类限制性股票",
        "拟授予数量": "1,250,000",
        "授予价格": "6.11",
        "授予日": "2024-07-26",
        "授予登记完成日": "2024-08-15",
        "第一个考核年度": "2024",
        "个人考核等级": "合格/不合格：100/0",
        "人员异动的处理": "伤亡者一律作废或回购",
        **{f"第{n}个考核年度": f"{24 + 6 * n}" for n in (1, 2, 3)},
    }
    set_up_plan(user, terms, TYPE1 / "roster-first.csv", TYPE1 / "leavers.csv")

    user.click("归属与解除限售", "权益分派与股本变动", "录入权益分派或股本变动")
    action = {
        "名称": "权益分派",
        "除权除息日": "2025-06-20",
        "每10股派现金": "3",
        "每10股转增": "4",
    }
    user.submit(action)
    user.sees("4.15", "1,750,000")
    user.click("确认调整")

    open_round(user, "2025-08-25")
    supply(user, "缺少2023年度", {"经审计的数值": "900,000,000"})
    supply(user, "缺少2024年度的", {"经审计的数值": "1,170,000,000"})
    user.click("去录入", beside="缺少2024年度考核结果")
    user.upload(TYPE1 / "ratings-2024.csv")
    user.click("批准入账")
    text = user.read_pdf("回购注销公告")
    for expected in ("4.21", "3.80", "466,088.00"):
        assert expected in text

    user.click("解除限售登记")
    user.submit({"归属日或解除限售日": "2025-09-06"})
    user.sees("下一个可办理的日期是2025年9月8日")
    user.click("修改日期")
    user.submit({"归属日或解除限售日": "2025-09-08"})
    user.click("批准入账")
    user.sees("已批准", "478,800")

    user.click("2025年8月25日的董事会审议", "办理回购注销")
    user.submit({"通知债权人的公告日": "2025-09-12", "注销完成日": "2025-11-07"})
    supply(
        user, "须经股东会批准", {"股东会召开日": "2025-09-11", "会议名称": "2025年第一次临时股东会"}
    )
    user.click("批准入账")
    user.sees("已批准", "114,800", "466,088.00")


def test_from_hrs_sheet_to_a_draft_pdf_in_at_most_ten_clicks(user, example, tmp_path):
    plan = example("starter")
    people = plan.company.participants.all()
    sheet = tmp_path / "考核结果.csv"
    sheet.write_text("工号,姓名,考核等级\n" + "".join(f"{p.number},{p.name},B\n" for p in people))

    user.click("归属与解除限售", str(plan.rounds.get().date), "去录入")
    user.upload(sheet)
    assert "17.10万股" in user.read_pdf("归属公告")  # 30% of 600,000 less the leaver's 30,000.
    assert user.clicks <= 10


def test_the_grid_is_worked_from_the_keyboard_and_warns_before_losing_it(user, example):
    plan = example("starter")
    user.click("归属与解除限售", str(plan.rounds.get().date), "去录入")
    user.page.locator(".marks tbody select").first.focus()
    user.page.keyboard.type("ac4")

    warnings = []
    user.page.once("dialog", lambda dialog: (warnings.append(dialog.type), dialog.dismiss()))
    user.control("待办").click(no_wait_after=True)
    user.fill({"把其余尚未录入的全部设为": "B"})
    assert warnings == ["beforeunload"]

    user.click("设定并保存")
    grades = plan.ratings.order_by("participant__number").values_list("grade", flat=True)
    assert "".join(grades) == "ACD" + "B" * 8
