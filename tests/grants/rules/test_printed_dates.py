"""Dates that issuers have published, from settings alone."""

from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest

from grants.rules.calendar import WindowConvention
from grants.rules.conditions import Condition
from grants.rules.facts import Facts
from grants.rules.terms import BatchTerms, PlanTerms, TrancheTerms
from grants.rules.vocabulary import BatchKind, Instrument


def dated(granted_on, convention, months, **settings):
    """The facts, a batch and its tranche that opens after ``months`` and lasts a year."""
    batch = BatchTerms(
        *(1, "first", "首次授予部分", BatchKind.FIRST, Instrument.TYPE2, 100, Decimal(5), date.min),
        granted_on=granted_on and date.fromisoformat(granted_on),
        convention=WindowConvention(convention),
    )
    tranche = TrancheTerms(1, 1, Fraction(1), months, months + 12, 2023, Condition(()))
    return Facts(PlanTerms(1, date.min, {1: batch}, (), (), **settings), {}), batch, tranche


@pytest.mark.parametrize(
    ("months", "closes"), [(24, date(2025, 6, 7)), (36, date(2026, 6, 7)), (48, date(2027, 6, 7))]
)
def test_calendar_dates_may_fall_on_a_weekend(months, closes):
    facts, *part = dated("2022-06-08", "on", months, prints_calendar_dates=True)
    window = facts.printed_window(*part)
    assert (window.closes, window.closes_provisional) == (closes, False)


def test_printing_calendar_dates_leaves_the_days_on_which_shares_can_be_registered():
    facts, *part = dated("2022-06-08", "on", 24, prints_calendar_dates=True)
    assert str(facts.printed_window(*part)) == "2024年6月8日至2025年6月7日"
    assert str(facts.window(*part)) == "2024年6月11日至2025年6月6日"  # 端午节, and a Saturday.


@pytest.mark.parametrize(
    ("start", "convention", "months", "lockup_ends", "window"),
    [
        ("2021-07-09", "after", 36, date(2024, 7, 9), "2024年7月10日至2025年7月9日"),
        ("2022-06-23", "on", 24, date(2024, 6, 22), "2024年6月24日至2025年6月20日"),
        ("2024-10-22", "on", 12, date(2025, 10, 21), "2025年10月22日至2026年10月21日"),
    ],
)
def test_each_convention(start, convention, months, lockup_ends, window):
    facts, *part = dated(start, convention, months)
    assert (facts.lockup_ends(*part), str(facts.printed_window(*part))) == (lockup_ends, window)


def test_an_ungranted_batch_has_no_dates():
    facts, *part = dated(None, "after", 12, prints_calendar_dates=True)
    assert (facts.lockup_ends(*part), facts.printed_window(*part)) == (None, None)
