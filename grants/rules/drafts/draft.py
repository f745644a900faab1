"""What a posting would do, for a person to review before it is posted."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from grants.rules.checks import actions_are_posted
from grants.rules.facts import Facts
from grants.rules.findings import Finding
from grants.rules.fingerprints import fingerprint_of
from grants.rules.ledger import Move

NAMED_AT_MOST = 5


Premise = dict[str, str]
"""One fact that a posting rests on, as keys with dates, exact numbers and stored choices."""


def premise(kind: str, /, **values: object) -> Premise:
    return {"is": kind, **{key: str(value) for key, value in values.items() if value is not None}}


class Line(NamedTuple):
    """planned × M × unit ratio × N for one award. Where M is zero the others are not asked."""

    award: int
    tranche: int
    planned: int
    price: Decimal
    company_ratio: Fraction
    unit_ratio: Fraction | None = None
    personal_ratio: Fraction | None = None
    grade: str = ""


@dataclass
class Draft:
    """``basis`` has the plan-wide facts relied on, which must not change once posted.

    ``unresolved`` are the awards that something missing or wrong has kept from being worked out.
    """

    moves: list[Move] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    basis: list[Premise] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    unresolved: set[int] = field(default_factory=set)

    @property
    def fingerprint(self) -> str:
        """Changes whenever anything that a reviewer saw does."""
        figures = (list(map(tuple, self.moves)), list(map(tuple, self.lines)), self.basis)
        return fingerprint_of(figures)

    def has_figures_of(self, other: "Draft") -> bool:
        return (
            set(self.moves) == set(other.moves)
            and set(self.lines) == set(other.lines)
            and _rests_on(self.basis, other.basis)
            and self.unresolved == other.unresolved
        )

    def hold_up(self, award: int, *findings: Finding) -> None:
        self.unresolved.add(award)
        self.findings += findings

    def rest_on_actions(self, facts: Facts, day: date) -> None:
        """Every corporate action up to ``day`` must be posted first."""
        for action in facts.actions_until(day):
            self.basis.append(premise("action", date=action.date, posted=int(action.posted)))
        self.findings += actions_are_posted(facts, day)


def _rests_on(now: list[Premise], then: list[Premise]) -> bool:
    """A key that was not recorded then is not compared, so a later release may add one."""
    pairs = zip(now, then, strict=False)
    return len(now) == len(then) and all(new.items() >= old.items() for new, old in pairs)


def some_names(names: list[str]) -> str:
    """``甲、乙`` or, for a long list, its start and ``等12人``."""
    distinct = list(dict.fromkeys(names))
    listed = "、".join(distinct[:NAMED_AT_MOST])
    return listed if len(distinct) <= NAMED_AT_MOST else f"{listed}等{len(distinct)}人"
