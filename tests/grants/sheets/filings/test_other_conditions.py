"""Conditions and grades as other issuers set them out, and words that change their meaning."""

import pytest

from tests.filings import drafted, merged, noticed, under, values

FIRST, RESERVE = (f"schedule.type2-{kind}-.tranche" for kind in ("first", "reserved"))
WINDOWS = (
    "安排如下：\n第一个归属期 自授予日起12个月后的首个交易日至24个月内的最后一个交易日止 50%\n"
    "第二个归属期 自授予日起24个月后的首个交易日至36个月内的最后一个交易日止 50%\n"
)
LEVELS = "第一个归属期 2024年净利润不低于1亿元\n第二个归属期 2025年净利润不低于2亿元\n"
COLUMNS = "目标值（Am） 触发值（An）\n第一个归属期 2024 20% 15%\n第二个归属期 2025 40% 30%\n"
RATIOS = "完成情况 公司层面比例\nA≥Am X=100%\nAn≤A<Am X=80%\nA<An X=0\n"


def second(text, schedule=FIRST):
    """The second tranche's condition, with its fields in short."""
    return " ".join(under(f"{schedule}.2.target", values(text)).values())


def test_targets_that_follow_the_periods_under_a_bare_heading():
    text = drafted(f"{WINDOWS}（三）公司层面业绩考核要求\n归属期 业绩考核目标\n{LEVELS}")
    assert second(text) == "净利润 level 200000000"


def test_the_beijing_exchanges_word_for_a_release():
    found = values(drafted(WINDOWS.replace("归属", "解限售")))
    assert found["schedule.type1-first-.tranche.2.to_month"] == "36"


def test_a_third_in_a_cell_of_its_own_is_no_page_number():
    rows = (
        f"第{name}个归属期\n自授予日起{n}个月后至{n + 12}个月内的最后一个交易日止\n1/3\n"
        for name, n in zip("一二三", (12, 24, 36), strict=True)
    )
    assert values(drafted("如下：\n" + "".join(rows)))[f"{FIRST}.3.ratio"] == "1/3"


def test_targets_a_and_b():
    header = "归属期 业绩考核目标A（归属比例100%） 业绩考核目标B（归属比例70%）"
    rows = "".join(
        f"第{name}个归属期 {year}年净利润不低于{a}亿元 {year}年净利润不低于{b}亿元\n"
        for name, year, a, b in (("一", 2024, 2, 1), ("二", 2025, 4, 3))
    )
    read = second(drafted(f"目标如下：\n{header}\n{rows}"))
    assert read == "净利润 level 400000000 steps 300000000 70%"


def test_tiers_in_words():
    below = "达到目标值 100%\n达到触发值但未达到目标值 75%\n未达到触发值 0"
    text = drafted(f"以2023年为基数，目标如下：\n净利润增长率（A） {COLUMNS}{below}")
    assert second(text) == "净利润 growth 2023 40 steps 30 75%"


def test_a_cutoff_that_repeats_its_day():
    late = "若预留部分在2024年9月30日（不含2024年9月30日）后授予，" + WINDOWS
    assert values(drafted(late))["schedule.type2-reserved-.reserved_from"] == "2024-10-01"


def test_a_reserve_takes_the_metric_and_tiers_of_the_table_above():
    late = COLUMNS.replace("2025 40% 30%", "2026 60% 45%").replace("2024 20% 15%", "2025 40% 30%")
    text = drafted(
        f"以2023年为基数，对各年度的营业收入增长率（A）进行考核，目标如下：\n{COLUMNS}{RATIOS}"
        f"若预留部分在2025年授予，则目标如下：\n{late}5、个人层面的考核另见办法。"
    )
    assert second(text, RESERVE) == "营业收入 growth 2023 60 steps 45 80%"


def test_tiers_under_the_reserves_table_also_serve_the_first_grant():
    late = LEVELS.replace("2025", "2026").replace("2024", "2025")
    text = drafted(
        f"目标如下：\n{LEVELS}注：以审计为准。若预留部分在2025年授予，则目标如下：\n{late}"
        "完成率（P） 比例\nP≥100% 100%\n80%≤P<100% 80%\nP<80% 0"
    )
    assert second(text) == "净利润 level 200000000 completion 80 80%"


def test_the_reserves_rows_straight_after_rows_that_have_a_colon():
    rows = "".join(
        f"{cell}第{name}个归属期 满足下列条件之一：（1）{year}年净利润不低于1亿元；"
        f"（2）{year}年营业收入不低于9亿元。\n"
        for cell, name, year in zip(
            ("首次授予 ", "", "预留授予 ", ""), "一二一二", (2024, 2025, 2025, 2026), strict=True
        )
    )
    assert values(drafted(f"目标如下：\n归属期 目标\n{rows}"))[f"{RESERVE}.2.combine"] == "best"


def test_a_cell_that_says_whose_rows_they_are():
    cell = "首次授予的及在2024年第三季度报告披露前授予的预留限制性股票"
    assert second(drafted(f"目标如下：\n归属期 目标\n{cell} {LEVELS}")) == "净利润 level 200000000"


@pytest.mark.parametrize(
    "text",
    [
        f"目标如下：\n{LEVELS}实际完成值达到上述指标的80%的，当期归属八成。",
        f"达到目标的90%即可部分归属。公司在各个会计年度的业绩目标如下：\n{LEVELS}",
        f"目标如下：\n{LEVELS}。除上述指标外，各年度的经营现金流还须为正。",
        f"以2023年为基数，考核营业收入累计值的增长，如下：\n营业收入增长率（A） {COLUMNS}{RATIOS}",
        f"目标如下：\n{LEVELS}差额不足一成的，公司层面归属比例为70%。",
        "目标如下：\n营业收入（亿元） 净利润（亿元）\n第一个归属期 2024 10 1\n"
        "第二个归属期 2025 12 2\n注：净利润以扣非前后较高者为准。",
        f"任职于岚川半导体的激励对象，其目标如下：\n{LEVELS}",
        f"（四）子公司层面业绩考核目标如下：\n{LEVELS}",
    ],
)
def test_words_around_a_table_that_change_its_meaning(text):
    assert second(drafted(WINDOWS + text)) == ""
    assert any("业绩考核未能读出" in gap for gap in merged(drafted(WINDOWS + text)).gaps())


@pytest.mark.parametrize("joint", "且或")
def test_two_metrics_that_give_neither_the_higher_nor_the_lower_ratio(joint):
    text = drafted(
        "以2023年为基数，目标如下：\n营业收入增长率（A） 净利润增长率（B）\n"
        "目标值（Am） 触发值（An） 目标值（Bm） 触发值（Bn）\n"
        "第一个归属期 2024 20% 15% 18% 12%\n第二个归属期 2025 40% 30% 36% 24%\n"
        f"A≥Am{joint}B≥Bm X=100%\nA<An{joint}B<Bn X=0\n其他情形 X=80%"
    )
    assert (second(text), values(text)[f"{FIRST}.2.year"]) == ("", "2025")


def test_an_unread_table_takes_no_year_from_the_next():
    unread = LEVELS.replace("亿元", "亿元，且新药申报不少于2项")
    later = LEVELS.replace("2025", "2026").replace("2024", "2025")
    found = values(
        drafted(f"第一类激励对象的目标如下：\n{unread}第二类激励对象的目标如下：\n{later}")
    )
    assert found["schedule.type2-first-第一类.tranche.2.year"] == "2025"


def test_an_amendment_gives_the_terms_as_amended():
    text = noticed(
        f"调整前：\n归属期 目标\n{LEVELS}调整后：\n归属期 目标\n{LEVELS.replace('2亿', '1.5亿')}",
        "调整2024年限制性股票激励计划业绩考核目标",
    )
    assert second(text) == "净利润 level 150000000"
    assert "计划经过修订" in merged(text).notes[0].message


@pytest.mark.parametrize("more", ["，且不低于同行业平均水平", "或营业收入不低于9亿元"])
def test_an_amended_condition_is_not_mixed_with_the_drafts(more):
    amended = LEVELS.replace("2亿元", f"2亿元{more}")
    notice = noticed(f"调整后：\n归属期 目标\n{amended}", "调整激励计划考核目标")
    found = under(f"{FIRST}.2", values(drafted(f"{WINDOWS}目标如下：\n{LEVELS}"), notice))
    assert set(found) == {"number", "ratio", "from_month", "to_month", "year"}


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        (
            "考核得分（P） 归属比例\nP≥85分 100%\n70分≤P<85分 80%\nP<70分 0%",
            "P≥85分 100% 85 70分≤P<85分 80% 70 P<70分 0%",
        ),
        (
            "考核等级 分数 归属比例\nA 90分（含）以上 100%\nB 75分（含）-90分 85%\nC 75分以下 0%",
            "A 100% 90 B 85% 75 C 0%",
        ),
        ("考核结果 不合格 合格 优秀\n归属比例 0% 60% 100%", "优秀 100% 合格 60% 不合格 0%"),
        (
            "考核结果为“合格”的，归属比例为100%；考核结果为“不合格”的，归属比例为0%。",
            "合格 100% 不合格 0%",
        ),
    ],
)
def test_grades(table, expected):
    assert " ".join(under("grade", values(drafted(f"个人层面：\n{table}"))).values()) == expected
