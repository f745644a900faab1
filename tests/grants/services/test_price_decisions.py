from decimal import Decimal as D

import pytest

from grants.models import PriceDecision, Treatment
from grants.rules.causes import BuybackBasis, Preset
from grants.rules.findings import Refusal
from grants.selectors.integrity import history_faults
from grants.services import changes
from grants.services.postings import post_action, reverse_action
from grants.services.treatments import preset_treatments
from tests.grants.sheets.test_planfile import assert_loads_back
from tests.stories import ACTOR, Story, day

OWN = {"price": D("9.6"), "reason": "与同次调整的股票期权保持一致"}


def decide(story, action, **decision):
    return story.save(PriceDecision(plan=story.plan, action=action, **decision))


def adjust(story, on, *decisions, **action):
    action = story.action(on, posted=False, **{"cash_per_ten": D(5), **action})
    for decision in decisions:
        decide(story, action, **decision)
    post_action(action, actor=ACTOR)
    return action


def price(story, on="2030-01-01", batch=None):
    facts = story.book.facts
    return facts.price(facts.terms.batches[(batch or story.batch).pk], day(on))


def test_an_issuer_that_dilutes_one_dividend_and_not_the_next(story):
    """The published dividends and prices of a Shenzhen issuer's ninth option plan."""
    story.save(story.batch, price=D("56.28"))
    story.grant("甲", 1_000)
    for on, cash, entitled, treasury, decisions, published in [
        ("2022-06-02", "17.008943", 6_865_511_138, 131_542_303, [], "54.61"),
        ("2023-06-01", "25", 6_875_543_263, 146_638_028, [{"dilution": "nominal"}], "52.11"),
        ("2024-05-15", "30", 6_926_759_241, 48_558_888, [], "49.13"),
    ]:
        capital = {"entitled_shares": entitled, "total_shares": entitled + treasury}
        adjust(story, on, *decisions, cash_per_ten=D(cash), **capital)
        assert price(story) == D(published)


def test_places_hold_for_one_action_only(story):
    story.grant("甲", 1_000)
    adjust(story, "2022-06-20", {"places": 4}, cash_per_ten=D("1.2345"))
    assert price(story) == D("9.8766")
    adjust(story, "2022-09-20")
    assert price(story) == D("9.38")


def test_dilution_decides_the_shares_as_well(story):
    story.grant("甲", 1_000)
    bonus = {"cash_per_ten": None, "bonus_per_ten": 10, "entitled_shares": 9, "total_shares": 10}
    adjust(story, "2022-06-20", {"dilution": "nominal"}, **bonus)
    facts = story.book.facts
    assert (price(story), facts.granted(facts.grants[story.award("甲").pk], day("2023-01-01"))) == (
        5,
        2_000,
    )


def test_later_prices_and_payments_start_from_the_boards_price(story):
    story.grant("甲", 1_000)
    story.rate(2022, 甲="A")
    adjust(story, "2022-06-20", OWN)
    adjust(story, "2022-09-20")
    registration = story.register(story.approve("2023-04-20"), "2023-05-10")
    (paid,) = story.book.figures(registration).moves
    assert (price(story, "2022-06-19"), paid.price, paid.amount) == (10, D("9.1"), 2_730)


def test_a_batchs_own_decision_adds_to_the_plans(story):
    story.grant("甲", 1_000)
    reserve = story.add_batch(kind="reserved", granted_on=None, price=D(12))
    adjust(story, "2022-06-20", {"places": 3}, OWN | {"batch": story.batch}, cash_per_ten=D("1.25"))
    assert (price(story), price(story, batch=reserve)) == (D("9.6"), D("11.875"))


def test_one_price_for_batches_that_differ_is_not_posted(story):
    story.grant("甲", 1_000)
    story.add_batch(kind="reserved", granted_on=None, price=D(12))
    with pytest.raises(Refusal, match=r"9.50、11.50元.*按批次分别填写"):
        adjust(story, "2022-06-20", OWN)


def test_the_board_may_stop_a_price_at_par(story):
    story.grant("甲", 1_000)
    adjust(story, "2022-06-20", OWN | {"price": 1}, cash_per_ten=D(95))
    assert price(story) == 1


@pytest.mark.parametrize(
    ("cause", "decided", "cancelled"),
    # 365 days' interest at 1.5%. The board's 9.60 is 0.40 off, and so is each price.
    [("misconduct", "10", "9.6"), ("resigned", "10.15", "9.75")],
)
def test_a_buyback_price_decided_earlier_moves_with_the_boards(
    type1_story, cause, decided, cancelled
):
    story = type1_story
    story.grant("甲", 1_000)
    story.leave("甲", "2023-03-01", cause)
    round = story.approve("2023-03-15", choices=[])
    adjust(story, "2023-04-20", OWN)
    cancellation = story.cancel(round, "2023-06-01")
    assert {move.price for move in story.book.figures(round).moves} == {D(decided)}
    assert (
        sum(move.amount for move in story.book.figures(cancellation).moves) == D(cancelled) * 1_000
    )


def test_a_buyback_at_the_lower_price_keeps_the_boards_places(type1_story):
    story = type1_story
    story.grant("甲", 1_000)
    story.save(
        Treatment(
            plan=story.plan, cause="resigned", effect="forfeit", basis=BuybackBasis.LOWER_AT_EVENT
        )
    )
    adjust(story, "2022-06-20", {"places": 4}, cash_per_ten=D("1.2345"))
    story.leave("甲", "2022-08-01", market_price=D(20))
    moves = story.book.figures(story.approve("2022-08-25", choices=[])).moves
    assert {move.price for move in moves} == {D("9.8766")}


def test_once_posted_only_the_reason_can_change(story):
    story.grant("甲", 1_000)
    plain = adjust(story, "2022-05-20")
    action = adjust(story, "2022-06-20", OWN)
    story.save(PriceDecision.objects.get(), reason="更正后的理由")
    story.grant("乙", 1_000)
    for attempt in (
        lambda: story.save(PriceDecision.objects.get(), price=D("9.61")),
        lambda: story.save(PriceDecision.objects.get(), places=3),
        lambda: changes.delete(PriceDecision.objects.get(), actor=ACTOR),
        lambda: decide(story, plain, places=3),
    ):
        with pytest.raises(Refusal, match="请先撤销"):
            attempt()
    reverse_action(action, actor=ACTOR, reason="更正")
    story.save(PriceDecision.objects.get(), price=D("9.61"))
    assert not history_faults(story.book)


@pytest.mark.parametrize(
    ("decision", "message"),
    [
        ({}, "至少填写一项"),
        ({"price": 9}, "须说明理由"),
        ({"dilution": "nominal"}, "不是差异化分红"),
        ({"places": 4}, "已有适用范围相同"),
    ],
)
def test_a_decision_that_decides_nothing_is_refused(story, decision, message):
    action = story.action("2022-06-20", posted=False, cash_per_ten=5)
    decide(story, action, places=3)
    with pytest.raises(Refusal, match=message):
        decide(story, action, **decision)


def test_a_decision_is_about_the_plans_own_batch_and_time(story):
    other = Story(code="other", company=story.company)
    with pytest.raises(Refusal, match="另一个激励计划"):
        decide(
            story,
            story.action("2022-06-20", posted=False, cash_per_ten=5),
            batch=other.batch,
            places=3,
        )
    with pytest.raises(Refusal, match="不因这一事项调整"):
        decide(story, story.action("2021-06-20", posted=False, cash_per_ten=5), places=3)


def test_decisions_survive_the_plan_file(db):
    def build():
        story = Story()
        with changes.changing(ACTOR) as change:
            preset_treatments(change, story.plan, Preset.ON_DUTY_KEEPS)
        story.grant("甲", 1_000)
        story.rate(2022, 甲="A")
        adjust(story, "2022-06-20", {"places": 3}, OWN | {"batch": story.batch})
        story.approve("2023-04-20")
        return story.plan

    assert_loads_back(build)
    assert PriceDecision.objects.filter(batch__isnull=False).get().price == D("9.6")
