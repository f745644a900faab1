"""Five offices' ledgers, each taken to the round of April 2025. Grade C releases 80%."""

import pytest

from grants.models import GrantBasis, OpeningBalance, Round
from tests import ledgers
from tests.stories import Story, day


@pytest.fixture
def bring(user, tmp_path):
    def upload(content, name="台账.xlsx"):
        (tmp_path / name).write_bytes(content)
        user.page.goto("/imports/")
        user.click("现有台账")
        user.page.locator("input[type=file]").set_input_files(tmp_path / name)
        user.click("上传并核对")

    return upload


def grant_reserve(story):
    """In two halves, on the results of 2023 and 2024."""
    story.add_schedule("预留", "50%", "50%", first_year=2023, reserved_from=day("2022-10-28"))
    story.add_batch(kind="reserved", granted_on=day("2022-11-01"), size=100_000)


def next_round(user, story, **grades):
    """The shares that it releases and forfeits, by name."""
    user.click("批准入账")
    user.sees("已入账")
    story.rate(2024, **grades)
    user.page.goto("/")
    user.click("归属与解除限售", "新建审议")
    user.submit({"董事会审议日": "2025-04-18"}, "开始计算")
    user.click("批准入账")
    moved = {}
    for move in Round.objects.get().postings.get().movements.all():
        sums = moved.setdefault(move.award.participant.name, [0, 0])
        sums[move.kind == "forfeit"] += move.shares
    return moved


def test_a_column_for_each_period_in_wan(user, bring):
    story = Story()
    bring(ledgers.BY_PERIOD)
    answers = {"像是董事或高管": "都是董事或高级管理人员", "公告的在册人数": "3"}
    user.submit(answers, "重新核对")
    user.click("确认导入")
    moved = next_round(user, story, 陆知衡="A", 顾南乔="C", 宋见川="B")
    assert moved == {"陆知衡": [48000, 0], "顾南乔": [16000, 4000], "宋见川": [10000, 0]}


def test_a_sheet_for_each_batch(user, bring):
    grant_reserve(story := Story())
    bring(ledgers.ON_TWO_SHEETS)
    user.submit({"没有工号的人员": "由系统编号，以后按姓名识别"}, "重新核对")
    user.click("确认导入")
    user.sees("工作表“预留授予”")
    user.click("确认导入")
    user.sees("首次授予部分、预留授予部分的期初余额", "2023年8月15日离职")
    moved = next_round(user, story, 陆知衡="A", 宋见川="C")
    assert moved == {"陆知衡": [43000, 0], "裴听岚": [0, 4000], "宋见川": [3200, 800]}


def test_type1_with_buybacks(user, bring):
    story = Story("type1")
    story.action("2022-06-15", cash_per_ten=5, posted=False)
    bring(ledgers.WITH_BUYBACKS)
    user.sees("价格为9.50元")
    user.click("确认导入")
    moved = next_round(user, story, 陆知衡="A", 顾南乔="C")
    assert moved == {"陆知衡": [20000, 0], "顾南乔": [6400, 1600]}


def test_in_adjusted_shares_with_a_reserve_never_granted(user, bring):
    story = Story()
    story.add_batch(kind="reserved", granted_on=None, size=100_000)
    story.action("2022-06-15", cash_per_ten=2, posted=False)
    story.action("2023-06-15", converted_per_ten=4, posted=False)
    bring(ledgers.IN_ADJUSTED_SHARES)
    user.sees("请指定这一列")
    user.fill({"获授数量": "D列“转增后获授数量（股）”"})
    user.click("按此重新读取")
    user.submit({"表中是哪一天的股数": "已按送转调整的股数"}, "重新核对")
    user.click("确认导入")
    moved = next_round(user, story, 陆知衡="A", 顾南乔="C")
    assert moved == {"陆知衡": [5600, 0], "顾南乔": [2240, 560]}
    assert [(str(b.price), str(b.factor)) for b in GrantBasis.objects.all()] == [("10", "1.4")]


def test_both_batches_in_the_shares_of_the_grant(user, bring):
    grant_reserve(story := Story())
    story.action("2023-06-15", converted_per_ten=4, posted=False)
    bring(ledgers.IN_GRANTED_SHARES, "台账.csv")
    answers = {"表中是哪一天的股数": "授予时的股数，请系统折算", "第5行的离职日期": "2023-09-28"}
    user.submit(answers, "重新核对")
    user.click("确认导入")
    moved = next_round(user, story, 陆知衡="A", 顾南乔="C", 宋见川="B", 林照野="D")
    assert moved == {
        "陆知衡": [5600, 0],
        "顾南乔": [2240, 560],
        "宋见川": [2800, 0],
        "林照野": [0, 1400],
    }
    left = OpeningBalance.objects.filter(left_on="2023-09-28")
    assert {balance.award.participant.name for balance in left} == {"裴听岚"}
