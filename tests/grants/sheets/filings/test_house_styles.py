"""The layouts that advisers' templates use, and the boilerplate that stands around them."""

import pytest

from tests.filings import drafted, noticed, under, values

FIRST = "schedule.type2-first-.tranche"
WINDOWS = (
    "安排如下：\n第一个归属期 自授予日起12个月后的首个交易日至24个月内的最后一个交易日止 50%\n"
    "第二个归属期 自授予日起24个月后的首个交易日至36个月内的最后一个交易日止 50%\n"
)
LEVELS = "第一个归属期 2024年营业收入不低于10亿元\n第二个归属期 2025年营业收入不低于12亿元\n"
GROWTHS = "".join(
    f"第{name}个归属期 以2023年为基数，{year}年营业收入增长率不低于{rate}%\n"
    for name, year, rate in (("一", 2024, 10), ("二", 2025, 20))
)
ACROSS = "如下：\n归属期 第一个归属期 第二个归属期\n考核年度 2024年 2025年\n"
TRIGGERS = "营业收入目标值（Am） 10亿元 12亿元\n营业收入触发值（An） 8亿元 9亿元\n"
RATIOS = "考核指标 公司层面比例\nA≥Am X=100%\nAn≤A<Am X=80%\nA<An X=0\n"
BANDS = "\nP≥100% 100%\n80%≤P<100% 80%\nP<80% 0\n"


def conditioned(words):
    return values(drafted(f"{WINDOWS}（四）公司层面业绩考核要求\n{words}"))


def rows(first, second):
    return f"\n第一个归属期 2024 {first}\n第二个归属期 2025 {second}\n"


def graded(table):
    found = under("grade", values(drafted(f"（五）个人层面绩效考核要求\n{table}\n依此归属。")))
    return " ".join(f"{k[:-6]}={v}" for k, v in found.items() if k.endswith(".ratio"))


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (ACROSS + TRIGGERS + RATIOS, "营业收入 level 1200000000 steps 900000000 80%"),
        (
            "单位：万元\n归属期 考核年度 净利润" + rows("4,000", "6,000"),
            "净利润 level 60000000",
        ),
        (
            "满足其中之一，如下：\n归属期 年度 营业收入（亿元） 净利润（万元）"
            + rows("10 900", "12 1,100"),
            "营业收入 level 1200000000 净利润 level 11000000",
        ),
        (
            "如下：\n归属期 考核年度 各年度营业收入同比增长率" + rows("10%", "15%"),
            "营业收入 growth 2024 15",
        ),
        (
            "如下：\n" + GROWTHS.replace("收入", "收入或净利润"),
            "营业收入 growth 2023 20 净利润 growth 2023 20",
        ),
        (
            f"如下：\n{GROWTHS}完成率P=实际增长率/目标增长率{BANDS}",
            "营业收入 growth 2023 20 completion False 80 80%",
        ),
        (
            f"如下：\n{GROWTHS}完成率P=当年实际营业收入/当年目标营业收入{BANDS}",
            "营业收入 growth 2023 20 completion True 80 80%",
        ),
    ],
)
def test_a_condition_is_read(words, expected):
    assert " ".join(under(f"{FIRST}.2.target", conditioned(words)).values()) == expected


@pytest.mark.parametrize(
    "words",
    [
        f"如下：\n归属期 海外业务考核目标\n{LEVELS}",
        f"如下：\n归属期 岚川储能考核目标\n{LEVELS}",
        f"各年度储能产品的考核目标如下：\n{LEVELS}",
        f"如下：\n{LEVELS}注：上述“营业收入”指公司半导体板块的营业收入。",
        f"如下：\n{LEVELS}注：2024年净利润须为正。",
        f"在净利润为正的前提下，目标如下：\n{LEVELS}",
        f"本计划考核营业收入和研发项目两项指标。各年度业绩考核目标如下：\n{LEVELS}",
        f"如下：\n{LEVELS}若达到目标的八成，则按实际完成情况归属。",
        f"如下：\n{GROWTHS}完成率（P）{BANDS}",
        f"{ACROSS}营业收入 10亿元 12亿元\n新药申报 2项 3项\n",
        ACROSS + TRIGGERS + RATIOS.replace("X=0", "X=50%"),
    ],
)
def test_a_qualified_condition_gives_only_its_year(words):
    found = conditioned(words)
    assert found[f"{FIRST}.2.year"] == "2025"
    assert not under(f"{FIRST}.2.target", found)


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("考核评级 3 2 1\n归属比例 100% 50% 0", "3=100% 2=50% 1=0%"),
        ("考核结果 一档 二档 三档\n归属比例 100% 60% 0", "一档=100% 二档=60% 三档=0%"),
        ("个人绩效\tO\tM\tU\n归属比例\t100%\t80%\t0", "O=100% M=80% U=0%"),
        ("考核结果 A B C\n分数段 90分以上 60-89分 60分以下\n比例 100% 70% 0", "A=100% B=70% C=0%"),
        ("考核结果 A B C D\n归属比例 100% 80% 60% 不得归属", "A=100%"),
        ("考核结果 归属比例\nA 100%\nB 80%\nC 按实际得分\nD 0", ""),
    ],
)
def test_grades(table, expected):
    assert graded(table) == expected


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("本计划拟授予1.2亿股，其中首次授予1.08亿股，预留0.12亿股。", "108000000"),
        ("本计划拟授予约1.2亿股，无预留。", None),
        ("股份来源：回购的股票\n权益总数：本激励计划拟授予386万股，无预留。", "3860000"),
        ("本计划拟授予400万股，无预留。公司前期激励计划首次授予300万股。", "4000000"),
    ],
)
def test_the_first_grants_size(words, expected):
    assert values(drafted(f"{words}本计划的{WINDOWS}")).get("batch.type2-first.size") == expected


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("本激励计划有效期为自首次授予日起48个月。", "48"),
        ("本激励计划有效期最长不超过5年6个月。", None),
        ("回购方案的有效期为自董事会通过之日起不超过12个月。", None),
    ],
)
def test_the_plans_life(words, expected):
    assert values(drafted(words)).get("plan.life_months") == expected


@pytest.mark.parametrize(
    "words", ["约占公司总股本（202,300,000股）的1%。", "截至草案公告日，公司股本总额为20,230万股。"]
)
def test_the_capital(words):
    assert values(drafted(words))["capital.draft.shares"] == "202300000"


def test_a_stray_word_of_the_other_type():
    words = "目录\n归属安排……12\n本计划拟授予400万股限制性股票，无预留。"
    found = values(drafted(words + WINDOWS.replace("归属", "解除限售")))
    assert found["batch.type1-first.size"] == "4000000"


def test_a_notice_with_a_meetings_short_name_and_the_present_capital():
    words = (
        "2025年4月20日，公司召开三届九次董事会，审议通过了《关于归属条件成就的议案》。"
        "本次可归属20万股，占目前公司总股本100,000,000股的0.2%。"
    )
    found = values(noticed(words, "2024年限制性股票激励计划归属条件成就"))
    assert found["meeting.三届九次董事会.date"] == "2025-04-20"
    assert found["capital.2025-04-20.shares"] == "100000000"
