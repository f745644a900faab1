"""The share capital as a document states it, and how an event changes its structure."""

from datetime import date
from typing import NamedTuple

from grants.models import Company
from grants.rules import display
from grants.rules.findings import Ref
from grants.selectors.capital import capital_on
from reports.documents.model import Gap


class Stake(NamedTuple):
    name: str
    before: int | Gap
    change: int | Gap
    after: int | Gap


def total_on(company: Company, day: date) -> int | Gap:
    capital = capital_on(company, day)
    return capital.shares if capital else Gap(f"{display.day(day)}的总股本", _ref(company, day))


def plus(shares: int | Gap, change: int) -> int | Gap:
    return shares if isinstance(shares, Gap) else shares + change


def share_structure(
    company: Company, day: date, *, restricted: int = 0, unrestricted: int = 0
) -> list[Stake]:
    """The capital of ``day`` before and after the given changes. The last row is the total."""
    capital, total = capital_on(company, day), total_on(company, day)
    locked: int | Gap = total
    free: int | Gap = total
    if capital and capital.restricted is None:
        locked = free = Gap(f"{display.day(day)}的有限售条件股份数量", _ref(company, day))
    elif capital and capital.restricted is not None:
        locked, free = capital.restricted, capital.shares - capital.restricted
        if capital.restricted + restricted < 0:
            what = f"{display.day(day)}的有限售条件股份数量，已录入的少于本次减少的数量"
            locked = free = Gap(what, _ref(company, day))
    rows = [
        ("有限售条件股份", locked, restricted),
        ("无限售条件股份", free, unrestricted),
        ("股份总数", total, restricted + unrestricted),
    ]
    return [Stake(name, before, change, plus(before, change)) for name, before, change in rows]


def _ref(company: Company, day: date) -> Ref:
    if stated := company.capitals.filter(date=day).first():
        return Ref("sharecapital", stated.pk)
    return Ref.new("sharecapital", company=company.pk, date=day)
