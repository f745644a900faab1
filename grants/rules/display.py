"""How figures are written for people, the same on pages and in documents."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction

import cn2an

from grants.rules.rounding import Exact, half_up

WAN = 10_000
MOST_PLACES = 12


def number(value: Exact, least: int = 0, most: int = MOST_PLACES) -> str:
    """With separators, and as many decimals between ``least`` and ``most`` as it needs."""
    whole, _, decimals = f"{half_up(value, most):,f}".partition(".")
    decimals = decimals.rstrip("0").ljust(least, "0")
    return f"{whole}.{decimals}" if decimals else whole


def in_wan(shares: int) -> Decimal:
    return Decimal(shares).scaleb(-4)


def wan(shares: int, least: int = 0) -> str:
    """Shares in 万股, always exact: 2,538,600 is ``253.86`` and 3,001 is ``0.3001``."""
    return number(in_wan(shares), least)


def yuan(amount: Exact) -> str:
    return number(amount, 2, 2)


def price(value: Exact) -> str:
    """A price per share: two decimals, or more where the plan keeps more."""
    return number(value, 2, 6)


def percent(value: Exact, places: int = 2) -> str:
    """A computed share of something, with a fixed number of places: ``37.80%``."""
    return f"{number(Fraction(value) * 100, places, places)}%"


def ratio(value: Exact) -> str:
    """A ratio that a plan states, exactly: ``30%``, ``12.5%`` or ``1/3``."""
    hundredths = Fraction(value) * 100
    if 10**MOST_PLACES % hundredths.denominator:
        return str(Fraction(value))
    return f"{number(hundredths)}%".replace(",", "")


def rate(value: Exact, places: int | None = None) -> str:
    """As documents write a ratio: whole, or to two decimals or more, as ``30%`` and ``87.50%``.

    It is exact, even if that takes ``1/3``, unless it is to be rounded to ``places``.
    """
    hundredths = Fraction(value) * 100
    if places is None and 10**MOST_PLACES % hundredths.denominator:
        return ratio(value)
    least = 0 if hundredths.denominator == 1 else 2
    return f"{number(hundredths, least, places or MOST_PLACES)}%"


def short_percent(value: Exact) -> str:
    """A computed ratio such as M: ``80%`` where that is exact, otherwise ``87.35%``."""
    return rate(value, places_to_tell(Fraction(value) * 100, [0, 100]))


def places_to_tell(value: Exact, thresholds: Iterable[Exact], least: int = 2) -> int:
    """The decimals needed for ``value`` to be seen on its true side of every threshold.

    21.995 against 22 needs three: with two, a miss would read as a hit.
    """
    exact, marks = Fraction(value), [Fraction(mark) for mark in thresholds]

    def sides(figure: Fraction) -> list[int]:
        return [(figure > mark) - (figure < mark) for mark in marks]

    for places in range(least, MOST_PLACES):
        if sides(Fraction(half_up(exact, places))) == sides(exact):
            return places
    return MOST_PLACES


def places_apart(value: Exact, others: Sequence[Exact]) -> int:
    """As ``places_to_tell``, where the others may be printed rounded as well."""
    unequal = [other for other in others if other != value]
    for places in range(places_to_tell(value, unequal), MOST_PLACES):
        if all(half_up(value, places) != half_up(other, places) for other in unequal):
            return places
    return MOST_PLACES


def day(value: date) -> str:
    return f"{value.year}年{value.month}月{value.day}日"


def numeral(value: int) -> str:
    """3 is ``三``."""
    return str(cn2an.an2cn(value))


def masked(identifier: str) -> str:
    """An ID number or account with all but its last four characters hidden."""
    shown = identifier[-4:] if len(identifier) > 6 else ""
    return shown.rjust(len(identifier), "*")
