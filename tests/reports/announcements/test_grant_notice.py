"""A grant's announcement, and the valuation that it discloses."""

from decimal import Decimal

import pytest

from grants.models import PlanAmendment, Position, Valuation, ValuationTranche
from grants.rules.finance.valuation import Stage
from grants.rules.findings import Ref
from grants.selectors.clauses import Clauses
from grants.selectors.finance.valuation import forecast
from grants.services.amendments import amend
from grants.services.changes import changing
from tests.reports.documents_of import build, lacks
from tests.stories import ACTOR, day

PUT = {"put_years": 4, "put_volatility": "30%", "put_rate": "2.125%", "put_dividend_yield": "0%"}


def notice(story):
    return build(story.plan, "grant", "2022-03-01")


def value(story, **fields):
    fields = {"method": "intrinsic", "close": Decimal(16)} | fields
    return story.save(Valuation(batch=story.batch, **fields))


@pytest.mark.parametrize(("method", "field"), [("totals", "total"), ("unit_values", "unit_value")])
def test_a_valuers_result_needs_the_valuer_the_method_and_the_inputs(story, method, field):
    story.grant("甲", 10_000)
    valuation = value(story, method=method, close=None)
    for number in (1, 2, 3):
        story.save(ValuationTranche(valuation=valuation, number=number, **{field: Decimal(5)}))
    asked = [gap for gap in notice(story).gaps if gap.ref == Ref("valuation", valuation.pk)]
    assert len(asked) == 3
    story.save(valuation, valuer="测试评估", technique="二叉树模型", parameters="波动率30%。")
    document = notice(story)
    assert "由测试评估采用二叉树模型确定，重要参数为：波动率30%。\n" in document.text
    assert "valuation" in document.statements


@pytest.mark.parametrize("officer", [False, True])
def test_the_officers_discount_is_described_only_if_an_officer_is_granted(story, officer):
    story.grant("甲", 10_000, officer=officer)
    value(story, **PUT)
    document = notice(story)
    assert ("波动率为30.000%，无风险利率为2.125%" in document.text) is officer
    assert ("valuation" in document.statements) is officer


def test_fair_value_keeps_the_price_of_the_grant_date(story):
    story.grant("甲", 1_000_000)
    value(story)
    value(story, stage="draft", assumed_on=day("2022-03-01"))
    with changing(ACTOR) as change:
        before = Clauses.stored(story.plan)
        story.batch.price = Decimal(12)
        change.save(story.batch)
        dates = {"date": day("2022-09-01"), "approved_on": day("2022-09-20")}
        amend(change, before, PlanAmendment(plan=story.plan, reason="提高价格", **dates))
    assert [forecast(story.plan, stage).total for stage in Stage] == [6_000_000, 6_000_000]


def test_officers_dealings_are_counted_back_from_the_grant_date(story):
    story.grant("甲", 10_000, officer=True)
    assert "授予日前6个月" in str(notice(story).statements["dealings"].suggestion[0])


def test_a_plan_with_no_reserve_has_no_first_grant(type1_story):
    type1_story.grant("甲", 10_000)
    value(type1_story)
    for kind, on in (("grant", "2022-03-01"), ("result", "2022-03-15")):
        assert "首次" not in build(type1_story.plan, kind, on).text


def test_two_first_grants_are_told_apart_by_type(story):
    story.add_batch(kind="reserved", size=100_000, granted_on=None)
    story.grant("甲", 10_000)
    story.grant("乙", 20_000, batch=story.add_batch("type1"))
    assert not lacks(
        notice(story),
        "其中第一类限制性股票2.00万股、第二类限制性股票首次授予部分1.00万股",
        "占该部分授予总数的比例",
    )


@pytest.mark.parametrize(
    ("board", "first"),
    [
        *((board, "激励计划简述") for board in ("chinext", "szse_main", "bse")),
        *((board, "限制性股票授予情况") for board in ("star", "sse_main")),
    ],
)
def test_a_grant_follows_its_boards_outline(story, board, first):
    story.save(story.company, board=board)
    story.grant("甲", 10_000)
    document = notice(story)
    assert f"\n一、{first}\n" in document.text
    assert {"eligible", "funds", "dealings", "review", "lawyer"} <= document.statements.keys()


def test_later_tables_note_who_has_left_or_taken_office(story):
    for name in "甲乙丙丁":
        story.grant(name, 10_000, officer=name != "丁")
    granted = notice(story).text
    for name, title, is_officer in (("甲", "顾问", False), ("丁", "财务总监", True)):
        post = {"title": title, "is_officer": is_officer, "date": day("2022-09-15")}
        story.save(Position(participant=story.person(name), **post))
    story.leave("乙", "2022-11-30")
    story.rate(2022, 甲="A", 丙="A", 丁="A")
    story.register(story.approve("2023-04-20"), "2023-05-22")
    assert notice(story).text == granted
    assert not lacks(
        build(story.plan, "vesting", "2023-04-20"),
        "甲\t副总经理（2022年9月离任）\t1.00\t25.00%",
        "乙\t副总经理（2022年11月离任）\t1.00\t25.00%",
        "丙\t副总经理\t1.00\t25.00%",
        "丁现为财务总监（2022年9月起任）",
    )
    assert not lacks(
        build(story.plan, "result", "2023-05-22"),
        "丁\t财务总监（2022年9月起任）",
        "甲原为副总经理（2022年9月离任）",
    )
