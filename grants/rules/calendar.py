"""Trading days, working days, and the window in which a tranche can be released."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cache

import holidays
from dateutil.relativedelta import relativedelta

from grants.rules import display
from grants.rules.labelled import Labelled

DAY = timedelta(days=1)
SATURDAY = 5


@cache
def _closures(year: int) -> frozenset[date]:
    # Shanghai, Shenzhen and Beijing close on the same days.
    return frozenset(holidays.financial_holidays("XSHG", years=year))


@cache
def _public_holidays(year: int) -> holidays.HolidayBase:
    return holidays.country_holidays("CN", years=year)


@cache
def _is_published(year: int) -> bool:
    """Make-up working days exist only once the State Council has issued the year's notice."""
    return any(day.year == year for day in _public_holidays(year).weekend_workdays)


def add_months(start: date, months: int) -> date:
    """A day that the month lacks becomes its last (民法典 202)."""
    return start + relativedelta(months=months)


def add_working_days(start: date, count: int) -> date:
    """The ``count``-th working day after ``start``. Make-up weekends count."""
    day = start
    while count:
        day += DAY
        count -= _public_holidays(day.year).is_working_day(day)
    return day


class WindowConvention(Labelled):
    AFTER = "after", "周年日次日起算，至届满周年日"
    ON = "on", "周年日当日起算，至届满周年日前一日"

    def window(self, start: date, from_month: int, to_month: int) -> "Window":
        """In calendar days, which no later holiday notice can move."""
        first, last = add_months(start, from_month), add_months(start, to_month)
        if self is WindowConvention.AFTER:
            return Window(first + DAY, last)
        return Window(first, last - DAY)


@dataclass(frozen=True, slots=True)
class Window:
    opens: date
    closes: date
    opens_provisional: bool = False
    closes_provisional: bool = False

    def __contains__(self, day: date) -> bool:
        return self.opens <= day <= self.closes

    def __str__(self) -> str:
        return (
            f"{marked_day(self.opens, self.opens_provisional)}至"
            f"{marked_day(self.closes, self.closes_provisional)}"
        )


def marked_day(day: date, provisional: bool) -> str:
    return display.day(day) + ("（暂定）" if provisional else "")


@dataclass(frozen=True)
class TradingCalendar:
    """The exchanges' calendar, with the user's corrections (day: whether it trades)."""

    corrections: Mapping[date, bool] = field(default_factory=dict)
    confirmed_years: frozenset[int] = frozenset()

    def is_trading_day(self, day: date) -> bool:
        if day in self.corrections:
            return self.corrections[day]
        return day.weekday() < SATURDAY and day not in _closures(day.year)

    def is_provisional(self, day: date) -> bool:
        return day.year not in self.confirmed_years and not _is_published(day.year)

    def show(self, day: date) -> str:
        return marked_day(day, self.is_provisional(day))

    def on_or_after(self, day: date) -> date:
        while not self.is_trading_day(day):
            day += DAY
        return day

    def on_or_before(self, day: date) -> date:
        while not self.is_trading_day(day):
            day -= DAY
        return day

    def add_trading_days(self, day: date, count: int) -> date:
        for _ in range(count):
            day = self.on_or_after(day + DAY)
        return day

    def window(
        self, start: date, from_month: int, to_month: int, convention: WindowConvention
    ) -> Window:
        days = convention.window(start, from_month, to_month)
        opens, closes = self.on_or_after(days.opens), self.on_or_before(days.closes)
        return Window(opens, closes, self.is_provisional(opens), self.is_provisional(closes))
