"""A plan's terms through time: as approved, and after each amendment."""

from datetime import date
from typing import NamedTuple

from grants.models import Plan, PlanAmendment
from grants.rules.terms import PlanTerms
from grants.rules.vocabulary import ShareSource
from grants.selectors.clauses import Clauses
from grants.selectors.terms import terms_from


class Edition(NamedTuple):
    """``amendment`` is the one that brought these terms in. ``plan`` must not be saved."""

    plan: Plan
    terms: PlanTerms
    amendment: PlanAmendment | None


class Editions(list[Edition]):
    """The earliest first. The last may still await the shareholders."""

    @classmethod
    def of(cls, plan: Plan) -> "Editions":
        clauses, found = Clauses.of(plan), cls()
        for amendment in plan.amendments.order_by("-date").prefetch_related("former_terms"):
            found.insert(0, Edition(clauses.plan, terms_from(clauses), amendment))
            clauses = clauses.before(amendment)
        found.insert(0, Edition(clauses.plan, terms_from(clauses), None))
        return found

    def number_on(self, day: date) -> int:
        return sum(bool(each.amendment and each.amendment.is_in_force(day)) for each in self)

    def on(self, day: date) -> Edition:
        return self[self.number_on(day)]

    def issues_on(self, day: date) -> bool:
        """Whether shares paid for on ``day`` are newly issued."""
        return self.on(day).terms.source is ShareSource.NEW_ISSUE
