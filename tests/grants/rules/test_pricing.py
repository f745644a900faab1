from decimal import Decimal
from fractions import Fraction

import pytest

from grants.rules.pricing import PERIODS, Pricing


def pricing(averages, **terms):
    return Pricing(dict(zip(PERIODS, map(Decimal, averages.split()), strict=False)), **terms)


@pytest.mark.parametrize(
    ("averages", "published"),
    [
        ("17.03 16.23 14.50 13.65", "8.52 8.12 7.25 6.83"),
        ("12.14 11.28 10.60 10.74", "6.07 5.64 5.30 5.37"),
    ],
)
def test_floors_are_the_published_ones(averages, published):
    assert list(map(str, pricing(averages).floors.values())) == published.split()


def test_a_floor_is_rounded_up_however_small_the_remainder():
    assert pricing("10.001 9").floor == Decimal("5.01")


def test_only_the_chosen_period_is_compared_with_the_last_day():
    basis = pricing("10 12 14 16", chosen=60)
    assert (basis.floor, basis.legal_floor) == (7, 7)


def test_a_plan_that_compares_every_period_asks_more_than_the_law():
    basis = pricing("10 12 14 16")
    assert (basis.floor, basis.legal_floor) == (8, 6)


def test_the_plans_own_percentage_leaves_the_legal_floor_alone():
    basis = pricing("10 12", share=Fraction(3, 5))
    assert (basis.floor, basis.legal_floor) == (Decimal("7.20"), 6)


def test_beijing_compares_all_four_averages_whatever_was_chosen():
    basis = pricing("12.22 12 14 16", chosen=20, highest_of_all=True)
    assert (basis.floor, basis.legal_floor, basis.missing) == (8, 8, [])
    assert basis.is_self_set(Decimal("7.99"))
    assert not basis.is_self_set(Decimal(8))
    assert basis.ratios(Decimal(8))[120] == Fraction(1, 2)


def test_only_beijing_misses_an_average_that_is_left_out():
    assert pricing("12.22 12", highest_of_all=True).missing == [60, 120]
    assert pricing("12.22 12").missing == []
