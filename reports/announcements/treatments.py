"""A plan's table of treatments, in an announcement's words."""

from typing import NamedTuple

from grants.rules import display
from grants.rules.causes import PERSONNEL, BuybackBasis, Cause, Effect, Handling
from grants.rules.grouping import grouped
from grants.rules.terms import PlanTerms
from grants.rules.vocabulary import Instrument
from reports.announcements import names
from reports.announcements.subject import Subject


class Treated(NamedTuple):
    """The causes that a plan treats alike."""

    causes: str
    treatment: str


def personnel_treatments(terms: PlanTerms) -> list[Treated]:
    instruments = {batch.instrument for batch in terms.batches.values()}

    def treatment(cause: Cause) -> str:
        handling = terms.handlings[cause]
        if handling.effect is Effect.CONTINUE:
            return "按原定的程序继续执行"
        if handling.effect is Effect.WAIVE_RATING:
            return "按原定的程序继续执行，个人层面绩效考核不再作为条件"
        ways = {
            Instrument.TYPE1: f"由公司按{buyback_basis(handling)}回购注销",
            Instrument.TYPE2: "作废失效",
        }
        if len(instruments) == 1:
            return ways[next(iter(instruments))]
        return "；".join(f"{instrument.label}{way}" for instrument, way in ways.items())

    return [
        Treated("、".join(cause.label for cause in same), words)
        for words, same in grouped(PERSONNEL, treatment).items()
    ]


def buyback_prices(terms: PlanTerms, type1: Subject | None) -> list[Treated]:
    """The price for each cause that is not a person's own change."""
    if type1 is None:
        return []
    unit = [Cause.UNIT] if type1.terms.has_units else []
    causes = [Cause.COMPANY, *unit, Cause.RATING, Cause.EXPIRED, Cause.TERMINATED]
    groups = grouped(causes, lambda cause: buyback_basis(terms.handlings[cause]))
    return [Treated(names.listed(c.label for c in same), basis) for basis, same in groups.items()]


def buyback_basis(handling: Handling) -> str:
    lower = handling.basis in (BuybackBasis.LOWER_AT_EVENT, BuybackBasis.LOWER_AT_BOARD)
    if not lower:
        return handling.basis.label
    share = "" if handling.market_share == 1 else f"的{display.rate(handling.market_share)}"
    return handling.basis.label.replace("孰低", f"{share}两者中的较低者")
