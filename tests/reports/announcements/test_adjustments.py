from decimal import Decimal as D

import pytest

from grants.models import Notice, Wording
from grants.rules.findings import Refusal
from reports.kinds import KINDS
from reports.selectors import dates_of
from tests.grants.services.test_price_decisions import OWN, adjust
from tests.reports.documents_of import build, lacks, meet
from tests.stories import Story, day

BOARD = day("2022-08-25")
RIGHTS = {"kind": "rights", "rights_per_ten": D(3), "rights_price": D(10), "record_close": D(20)}


@pytest.mark.parametrize(
    ("price", "shares", "action", "workings"),
    [
        (
            "32.51",
            641_261,
            {"cash_per_ten": D(8), "converted_per_ten": D(4)},
            ["（32.51－0.80）÷（1＋0.4）＝22.65元", "641,261×（1＋0.4）≈897,765股", "向下取整"],
        ),
        ("7.27", 100, {"cash_per_ten": D("3.75")}, ["P＝P0－V＝7.27－0.375≈6.90元"]),
        (
            "8.52",
            10_000,
            RIGHTS,
            [
                "8.52×（20.00＋10.00×0.3）÷［20.00×（1＋0.3）］≈7.54元",
                "10,000×20.00×（1＋0.3）÷（20.00＋10.00×0.3）≈11,304股",
            ],
        ),
        (
            "4",
            1_000,
            {"kind": "consolidation", "consolidated_per_ten": D(5)},
            ["P＝P0÷n＝4.00÷0.5＝8.00元", "Q＝Q0×n＝1,000×0.5＝500股"],
        ),
    ],
)
def test_each_formula_is_shown_with_its_numbers(story, price, shares, action, workings):
    story.save(story.batch, price=D(price))
    story.grant("甲", shares)
    story.action("2022-06-20", resolved_on=BOARD, **action)
    assert not lacks(build(story.plan, "adjustment", BOARD), *workings)


def test_two_diluted_dividends_of_one_meeting_follow_each_other(story):
    story.save(story.batch, price=D("8.15"))
    story.grant("甲", 1_000)
    diluted = {"entitled_shares": 115_598_100, "total_shares": 118_220_000}
    for on in ("2022-05-20", "2022-07-20"):
        story.action(on, cash_per_ten=D("1.74"), resolved_on=BOARD, **diluted)
    assert dates_of(KINDS["adjustment"], story.plan) == [BOARD]
    document = build(story.plan, "adjustment", BOARD)
    assert not lacks(document, "差异化分派", "8.15－0.170141≈7.98元", "7.98－0.170141≈7.81元")


def test_a_held_dividend_leaves_the_buyback_price_alone(db):
    story = Story("type1", holds_dividends=True)
    story.grant("甲", 1_000)
    story.action("2022-06-20", cash_per_ten=D(5), bonus_per_ten=D(10), resolved_on=BOARD)
    assert not lacks(build(story.plan, "adjustment", BOARD), "代管", "10.00÷（1＋1）＝5.00元")
    story.action("2022-10-20", cash_per_ten=D(5))
    with pytest.raises(Refusal, match="没有需要调整"):
        build(story.plan, "adjustment", "2022-10-20")


def test_without_the_boards_date_it_is_a_draft_as_of_the_ex_date(story):
    story.grant("甲", 1_000)
    story.action("2022-06-20", cash_per_ten=D(5))
    (finding,) = build(story.plan, "adjustment", "2022-06-20").findings
    assert finding.blocking
    assert finding.ref.subject == "corporateaction"


def test_a_plan_with_no_shares_left_has_nothing_to_announce(story):
    story.grant("甲", 1_000)
    story.leave("甲", "2022-05-01")
    story.approve("2022-05-20", choices=[])
    story.action("2022-06-20", cash_per_ten=D(5))
    assert dates_of(KINDS["adjustment"], story.plan) == []


def test_in_a_plan_of_both_types_each_batch_is_named_with_its_type_and_its_dividend(type1_story):
    story = type1_story
    story.grant("甲", 1_000)
    story.grant("甲", 1_000, batch=story.add_batch("type2"))
    story.action(
        "2022-06-20", cash_per_ten=3, entitled_shares=9, total_shares=10, resolved_on=BOARD
    )
    assert not lacks(
        build(story.plan, "adjustment", BOARD),
        "第一类限制性股票按实际分派的数额调整，不作摊薄",
        "第一类限制性股票\t10.00\t9.70",
        "第二类限制性股票\t10.00\t9.73",
    )


def test_the_boards_own_price_stands_beside_the_formulas(story):
    story.grant("甲", 1_000)
    adjust(story, "2022-06-20", OWN, resolved_on=BOARD)
    document = build(story.plan, "adjustment", BOARD)
    assert not lacks(
        document,
        "10.00－0.50＝9.50元/股",
        "确定调整后的授予价格为9.60元/股，理由为：与同次调整的股票期权保持一致。",
        "限制性股票\t10.00\t9.60",
    )
    suggested = "".join(str(p) for s in document.statements.values() for p in s.suggestion)
    assert "《激励计划》的规定" not in suggested
    assert "无需提交" not in suggested


def test_a_board_that_leaves_the_price_alone_says_so(story):
    story.grant("甲", 1_000)
    adjust(story, "2022-06-20", OWN | {"price": 10}, resolved_on=BOARD)
    assert not lacks(build(story.plan, "adjustment", BOARD), "＝9.50元", "授予价格为10.00元/股")


def test_a_rounded_dividend_is_not_set_equal_and_an_undiluted_one_says_so(story):
    story.grant("甲", 1_000)
    capital = {"entitled_shares": 2, "total_shares": 3, "resolved_on": BOARD}
    adjust(story, "2022-05-20", **capital)
    adjust(story, "2022-06-20", {"dilution": "nominal"}, **capital)
    assert not lacks(
        build(story.plan, "adjustment", BOARD),
        "派息额为约0.33333333元",
        "P＝P0－V≈10.00－0.33333333≈9.67元",
        "以下按实际分派的数额调整，不作摊薄",
        "P＝P0－V＝9.67－0.50＝9.17元",
    )


def test_after_registration_only_the_buyback_price_of_a_sole_grant_is_adjusted(type1_story):
    type1_story.grant("甲", 1_000)
    adjust(type1_story, "2022-06-20", resolved_on=BOARD)
    text = build(type1_story.plan, "adjustment", BOARD).text
    assert "回购价格（元/股）" in text
    assert "授予价格" not in text
    assert "首次授予" not in text


def test_a_reserve_split_later_leaves_the_announcement_as_it_was(story):
    story.grant("甲", 1_000)
    reserve = story.add_batch(kind="reserved", granted_on=None, size=100_002)
    story.action("2022-06-20", cash_per_ten=5, bonus_per_ten=5, resolved_on=BOARD)
    before = build(story.plan, "adjustment", BOARD).text
    assert "预留部分（尚未授予）\t10.00\t6.33\t100,002\t150,003" in before
    story.save(reserve, size=60_001, granted_on=day("2022-10-10"))
    story.add_batch(
        kind="reserved", granted_on=None, size=40_001, price=12, priced_on=day("2022-12-01")
    )
    assert build(story.plan, "adjustment", BOARD).text == before


def test_the_shareholders_authority_is_suggested_only_if_on_record_or_vouched_for(story):
    def cites():
        return "authority" in build(story.plan, "adjustment", BOARD).statements

    story.grant("甲", 1_000)
    adjust(story, "2022-06-20", resolved_on=BOARD)
    meeting = meet(story, "2022-02-15", "general_meeting")
    assert not cites()
    story.save(meeting, motions="关于提请股东大会授权董事会办理股权激励相关事宜的议案")
    assert cites()
    story.save(meeting, motions="")
    notice = story.save(Notice(plan=story.plan, kind="adjustment", date=BOARD))
    story.save(Wording(notice=notice, key="authority"))
    assert cites()
