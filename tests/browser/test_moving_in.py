"""From an empty database to a first document, within a budget of pages and fields."""

import re
from datetime import date
from math import exp, log, sqrt
from pathlib import Path
from statistics import NormalDist

import pytest
from django.utils import timezone

from tests.browser.effort import Effort

FILINGS = Path(__file__).parent / "moving_in"
AUDITOR = "正衡会计师事务所（特殊普通合伙）"
LEDGER = """\
2023年限制性股票激励计划台账（截至2025年5月31日）
工号,姓名,职务,国籍,获授数量（股）,第一期归属,已作废,尚未归属,离职日期,离职原因
C001,沈知远,副总经理,中国,100000,30000,0,70000,,
C002,顾清和,财务总监,中国,80000,24000,0,56000,,
C003,陆文茵,研发经理,中国,60000,18000,0,42000,,
C004,韩立秋,销售经理,中国,50000,15000,0,35000,,
C005,许望舒,工程师,中国,40000,12000,0,28000,,
C006,程砚青,工程师,中国,30000,9000,0,21000,,
C007,叶南星,工程师,中国,20000,6000,0,14000,,
C008,方若谷,工程师,中国,20000,0,20000,0,2024-02-29,辞职
合计,,,,400000,114000,20000,266000,,
"""
RATINGS = """\
姓名,2024年度考核结果
沈知远,A
顾清和,B
陆文茵,A
韩立秋,C
许望舒,B
程砚青,D
叶南星,A
"""
ROSTER = """\
工号,姓名,职务,国籍,获授数量（万股）
Q01,温如许,副总经理,中国,30
Q02,江映川,工程师,中国,25
Q03,秦思齐,工程师,中国,25
Q04,宋云帆,工程师,中国,20
Q05,唐静好,工程师,中国,20
"""
NEW_PLAN = {
    "公司全称": "栖霞新材料股份有限公司",
    "证券简称": "栖霞新材",
    "证券代码": "309765",
    "上市板块": "创业板",
    "总股本": "16,993.20万",
    "计划名称": "2025年限制性股票激励计划",
    "草案公告日": "2025年6月17日",
    "草案公告时的员工总数": "800人",
    "拟授予数量": "120万股",
    "授予价格": "１０.００",
    "前1个交易日均价": "19.60",
    "前20个交易日均价": "19.20",
    "第一个考核年度": "2025",
    "指标的项数": "两项，满足其一",
    **{f"第{n}个考核年度的目标值": f"{15 * n}％" for n in (1, 2, 3)},
    **{f"第{n}个考核年度的第二项": f"{10 * n}%" for n in (1, 2, 3)},
}


@pytest.fixture(autouse=True)
def today(monkeypatch):
    monkeypatch.setattr(timezone, "localdate", lambda *_: date(2025, 6, 16))


def import_people(user, path, text):
    """The sheet gives posts, and does not say who is an officer."""
    path.write_text(text, encoding="utf-8")
    user.page.locator("input[type=file]").set_input_files(path)
    user.click("上传并核对")
    user.submit({"像是董事或高管": "都是董事或高级管理人员"}, "重新核对")
    user.click("确认导入")


def placeholders(user):
    text = user.page.get_by_role("main").inner_text()
    return list(dict.fromkeys(re.findall("【待补充】（(.+?)）", text)))


def statements(user):
    """What the page of statements offers to confirm."""
    user.click("编号与声明")
    return user.page.locator(".statement h2 label").all_inner_texts()


def test_a_running_plan_reaches_its_next_announcement(user, tmp_path):
    effort = Effort(user.page)
    user.click("从公告读取")
    user.page.locator("input[type=file]").set_input_files(sorted(FILINGS.iterdir()))
    user.click("读取", "确认并建立计划", "去办理")
    import_people(user, tmp_path / "台账.csv", LEDGER)
    user.click("批准入账")

    user.submit({"经审计的数值": "6.75亿", "审计机构": AUDITOR})
    user.sees("下一步：填写2022年度营业收入的审计机构")
    user.submit({"审计机构": AUDITOR})
    (tmp_path / "考核.csv").write_text(RATINGS, encoding="utf-8")
    user.upload(tmp_path / "考核.csv")

    meeting = {
        "董事会审议日": "2025年6月13日",
        "董事会会议名称": "第三届董事会第二十次会议",
        "同日的薪酬与考核委员会": "第三届董事会薪酬与考核委员会第六次会议",
        "当日的总股本": "8,011.40万",
    }
    user.submit(meeting, "开始计算")
    user.click("批准入账", "归属公告", "编号与声明")
    heading = {"公告编号": "2025-031", "作废公告的编号": "2025-032", "公告日期": "2025-06-14"}
    user.submit({**heading, "未聘请独立财务顾问": True})

    assert len(effort.pages) <= 20, effort.pages
    assert len(effort.fields) <= 25, effort.fields
    # Revenue grew by 675 ÷ 500 − 1 = 35%, between trigger and target, so 80% of the 30% vests:
    # 24% of the 300,000 rated A or B, and 24% × 60% of the 50,000 rated C, which is 79,200.
    # The tranche is 30% of 380,000, so 34,800 lapse. The price is 15.80 less a dividend of 0.30.
    user.sees(
        "第三届董事会第二十次会议",
        "本次符合归属条件的激励对象共6人",
        "共7.92万股（79,200股）",
        "15.50元/股",
        "不能归属的3.48万股",
        "（公告编号：2025-032）",
        "2025年5月23日至2026年5月22日",
        "由8,011.40万股增加至8,019.32万股",
        "江州澄明律师事务所",
    )
    left = placeholders(user)
    assert left == [
        "期初建账日之前的历次调整和作废",
        "与已披露的激励计划有无其他差异",
        "公司是否发生法定情形",
        "激励对象是否发生法定情形",
        "董事会薪酬与考核委员会意见",
        "董事、高级管理人员买卖股票的情况",
        "持股5%以上股东参与及买卖股票的情况",
        "律师的结论意见",
        "对财务状况和经营成果的影响",
    ]
    assert left == statements(user)


def call_value(years, close=20, price=10, volatility=0.3, rate=0.015):
    spread, normal = volatility * sqrt(years), NormalDist().cdf
    d1 = (log(close / price) + rate * years) / spread + spread / 2
    return close * normal(d1) - price * exp(-rate * years) * normal(d1 - spread)


def test_a_new_plan_reaches_its_summary(user, tmp_path):
    effort = Effort(user.page)
    user.click("新建计划")
    user.fill(NEW_PLAN)
    user.sees("（2）以2024年净利润为基数，2027年净利润增长率不低于30%。")
    user.click("创建计划", "去办理")
    import_people(user, tmp_path / "名单.csv", ROSTER)

    user.fill({"假设的授予日": "2025-07-15", "估值方法": "Black-Scholes 模型", "标的股价": "20"})
    for row in user.page.locator("tr.form-row:visible").all():
        for label, value in {"波动率": "30%", "无风险利率": "1.5%", "股息率": "0"}.items():
            row.get_by_label(label).fill(value)
    user.click("保存", "2025年6月17日的董事会会议")
    user.submit({"会议名称（第1行）": "第四届董事会第三次会议"})
    user.click("编号与声明")
    user.submit({"公告日期": "2025-06-17"})

    assert len(effort.pages) <= 15, effort.pages
    assert len(effort.fields) <= 40, effort.fields
    cost = 120 * (0.3 * call_value(1) + 0.3 * call_value(2) + 0.4 * call_value(3))
    user.sees(
        "120.00万股，占草案公告日公司股本总额16,993.20万股的0.71%",
        "激励对象共5人",
        "温如许",
        "较高者的50%，即9.80元/股",
        "第四届董事会第三次会议",
        f"股份支付费用预计共{cost:,.2f}万元",
    )
    left = placeholders(user)
    assert "考核指标的科学性和合理性" in left
    assert left == statements(user)


def test_the_effort_counts_each_page_and_each_field_once(user):
    effort = Effort(user.page)
    user.click("新建计划")
    user.fill({"证券简称": "甲", "上市板块": "创业板", "本计划设有预留部分": True})
    user.fill({"证券简称": "乙"})
    user.click("创建计划")
    assert (len(effort.pages), effort.fields) == (3, ["short_name", "board", "has_reserve"])
