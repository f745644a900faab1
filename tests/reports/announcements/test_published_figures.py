"""The examples against the figures that their filings published, or that follow from them."""

import re
from datetime import date

from tests.reports.documents_of import build, lacks


def latest_date(document):
    """Windows lie ahead, so the section that states them is left out."""
    windows = "".join(str(block) for block in document.generated["windows"].blocks)
    found = re.findall(r"(\d{4})年(\d+)月(\d+)日", document.text)
    return max(date(*map(int, d)) for d in found if "{}年{}月{}日".format(*d) not in windows)


def test_chinext_2021(example):
    plan = example("chinext-2021")
    vesting = build(plan, "vesting", "2024-08-26")
    assert [s.heading[:6] for s in vesting.sections if s.level == 1] == [
        "一、本次激励", "二、激励对象", "三、本次第二", "四、监事会意", "五、激励对象",
        "六、律师出具", "七、独立财务", "八、本次归属", "九、备查文件",
    ]  # fmt: skip
    assert not lacks(
        vesting,
        "公告编号：2024-047",
        "激励对象共291人，其中首次授予部分第三个归属期262人，预留授予部分第二个归属期37人；8人",
        "共253.86万股（2,538,600股），占目前公司总股本的0.64%",
        "归属价格：6.05元/股（调整后）",
        "700.00万股，占草案公告日公司股本总额25,617.1546万股的2.73%",
        "小计（7人）\t132.00\t18.86%\t0.52%",
        "（281人）\t528.00\t75.43%\t2.06%",
        "（288人）\t660.00\t94.29%\t2.58%",
        "（40人）\t40.00\t5.71%\t0.16%",
        "由6.08元/股调整为6.05元/股",
        "因10名激励对象已离职，不再具备激励对象资格，其已获授但尚未归属的15.00万股",
        "5.94万股限制性股票予以作废。其中，首次授予部分第一个归属期有31人的个人层面系数为80%，3人为0%",
        "9.40万股限制性股票予以作废。其中，首次授予部分7人，预留授予部分1人",
        "38名激励对象当期不能归属的7.52万股",
        "有5人的个人层面系数为80%；1人既获首次授予、又获预留授予",
        "因7名激励对象已离职，不再具备激励对象资格，其已获授但尚未归属的4.20万股",
        "38名激励对象当期不能归属的14.64万股",
        "以上合计作废18.84万股",
        "2024年7月10日至2025年7月9日",
        "2024年6月24日至2025年6月20日",
        "2,368,606,133.08元",
        "增长率为103.79%",
        "33名激励对象的考核结果为C，个人层面系数为80%；2名激励对象的考核结果为D",
        "（公告编号：2024-048）",
        "小计（8人）\t125.00\t47.44\t37.95%",
        "（254人）\t498.00\t188.32\t37.82%",  # 37.8153%, which the filing cuts to 37.81%.
        "合计（262人）\t623.00\t235.76\t37.84%",
        "合计（37人）\t37.00\t18.10\t48.92%",
        "由39,621.2074万股增加至39,875.0674万股",
    )
    assert (vesting.text.count("\t32.00%"), vesting.text.count("\t40.00%")) == (2, 6)
    assert (vesting.gaps, latest_date(vesting)) == ([], date(2024, 8, 27))

    for on, published, people, shares, lapsed in [
        ("2022-07-12", date(2022, 7, 13), 275, "187.56", "20.94"),
        ("2023-07-10", date(2023, 7, 11), 299, "201.88", "16.92"),
    ]:
        earlier = build(plan, "vesting", on)
        assert not lacks(earlier, f"{people}名激励对象办理{shares}万股", f"合计作废{lapsed}万股")
        assert (earlier.gaps, latest_date(earlier)) == ([], published)
        assert "253.86" not in earlier.text
        assert "职工代表董事" not in earlier.text  # Appointed in September 2023.
        assert f"本次共作废{lapsed}万股" in build(plan, "lapse", on).text

    assert "本次共作废18.84万股（188,400股）" in build(plan, "lapse", "2024-08-26").text
    assert "3名激励对象办理20.80万股" in build(plan, "unlock", "2024-08-26").text
    assert not lacks(
        build(plan, "buyback", "2024-08-26"),
        "6.05×（1＋2.75%×1,127÷365）≈6.56元/股",
        "32,000\t6.56\t209,920.00",
        "股份总数\t396,212,074\t100.00%\t-32,000\t396,180,074",
    )


def test_chinext_2023(example):
    plan = example("chinext-2023")
    stepped = build(plan, "vesting", "2024-04-26")
    assert not lacks(
        stepped,
        "1,000.00万股，占草案公告日公司股本总额32,970.0007万股的3.03%",
        "小计（9人）\t410.00\t41.00%\t1.24%",
        "（23人）\t535.00\t53.50%\t1.62%",
        "（32人）\t945.00\t94.50%\t2.87%",
        "55.00\t5.50%\t0.17%",
        "第四届监事会第二十七次会议，审议通过了《关于向激励对象首次授予限制性股票的议案》",
        "完成率为83.16%",
        "股份支付费用为3,632.42万元",
        "部分满足公司层面业绩考核要求，公司层面归属比例为80%",
        "1名激励对象按《激励计划》的规定不再考核个人绩效",
        "30名激励对象办理354.00万股",
    )
    lapse = build(plan, "lapse", "2024-04-26")
    assert not lacks(lapse, "离职\t1\t20.00", "业绩考核\t31\t92.50", "绩效考核\t4\t16.00")

    missed = build(plan, "vesting", "2025-04-25")
    assert missed.title.endswith("归属条件未成就的公告")
    assert not lacks(missed, "本次不办理归属", "四、董事会薪酬与考核委员会意见")
    assert "已经成就" not in missed.text
    assert "增加至" not in missed.text
    assert not lacks(build(plan, "lapse", "2025-04-25"), "\t462.50", "\t27.50", "共作废490.00万股")
    assert stepped.gaps == lapse.gaps == missed.gaps == []


def test_mainboard_2024(example):
    plan = example("mainboard-2024")
    unlock = build(plan, "unlock", "2025-08-25")
    assert not lacks(
        build(plan, "unlock", "2025-08-25", outline="chinext"),
        "125.00万股，占草案公告日公司股本总额16,993.20万股的0.7356%",
        "\t10.00\t8.00%\t0.0588%",
        "（30人）\t105.00\t84.00%\t0.6179%",
    )
    assert not lacks(
        unlock,
        "由6.11元/股调整为4.15元/股",
        "由125.00万股调整为175.00万股",
        "29名激励对象办理47.88万股",
        "\t14.00\t4.20\t30.00%",  # An officer's 100,000 shares, after 4 for 10.
    )
    assert "归属价格" not in unlock.text
    buyback = build(plan, "buyback", "2025-08-25")
    assert not lacks(
        buyback,
        "主动辞职\t1\t56,000\t4.21",
        "个人层面绩效考核\t1\t16,800\t4.21",
        "违法违纪\t1\t42,000\t3.80",
        "合计\t3\t114,800\t—\t466,088.00",
        "4.15×（1＋1.50%×375÷365）≈4.21元/股",
        "市价为7.60元/股，其50%为3.80元/股",
        "标的股票1,750,000股的6.56%，占目前公司总股本239,654,800股的0.0479%",
        "回购资金全部来源于公司自有资金",
        "有限售条件股份\t1,750,000\t0.7302%\t-114,800\t1,635,200",
    )
    missed = build(plan, "unlock", "2026-08-24")
    assert not lacks(missed, "21.995%，未达到“不低于22%”的目标", "解除限售条件未成就")
    assert not lacks(
        build(plan, "buyback", "2026-08-24"),
        "（1＋2.10%×739÷365）≈4.33元/股",
        "495,600\t4.33\t2,145,948.00",
        "以后各期尚未解除限售的限制性股票为660,800股",
    )
    assert unlock.gaps == buyback.gaps == missed.gaps == []
