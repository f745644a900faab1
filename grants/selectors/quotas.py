"""All of a company's live plans added up, in the shares of one day."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from functools import cached_property
from math import prod

from django.db.models import Case, FloatField, Q, Sum, Value, When

from grants.models import Award, Batch, OutsidePlan, Plan, SpecialResolution
from grants.models.people import NET_SHARES
from grants.rules.actions import Action
from grants.rules.calendar import add_months
from grants.rules.grouping import grouped
from grants.rules.review.case import Holding, Quota, by
from grants.rules.terms import RESERVE_MONTHS
from grants.rules.vocabulary import BatchKind
from grants.selectors.capital import capital_on

SHORTLIST = 100
"""No more than this many people can each hold over 1% of the capital."""


@dataclass(frozen=True)
class LivePlans:
    """The company's plans as they stood on ``day``, seen from ``plan``."""

    plan: Plan
    day: date
    actions: Sequence[Action]

    def quotas(self) -> list[Quota]:
        """When the plan was approved, and when the latest plan to join it was (Art. 14)."""
        own = self._adopted_on(self.plan)
        later = [
            other
            for other in self.batches
            if self._is_adopted(other) and own < self._adopted_on(other) <= self._ends_on(self.plan)
        ]
        latest = sorted(later, key=self._adopted_on)[-1:]
        return [self._quota(occasion) for occasion in [self.plan, *latest]]

    def terminations(self) -> list[tuple[str, date]]:
        others = (plan for plan in self.batches if plan != self.plan)
        return [(plan.name, plan.terminated_on) for plan in others if plan.terminated_on]

    def planned(self, *kinds: BatchKind) -> int:
        """The plan's own size, in the shares in which its last batch is stated."""
        batches = self.batches.get(self.plan, [])
        day = max((b.opening_on for b in batches if b.opening_on), default=self.plan.announced_on)
        return sum(self._size(batch, day) for batch in batches if batch.kind in kinds)

    @cached_property
    def batches(self) -> dict[Plan, list[Batch]]:
        announced = Q(plan__announced_on__lte=self.day) | Q(plan=self.plan)
        batches = Batch.objects.filter(announced, plan__company=self.plan.company_id)
        in_order = batches.select_related("plan").order_by("plan__announced_on", "id")
        return grouped(in_order, lambda batch: batch.plan)

    @cached_property
    def _outside(self) -> list[OutsidePlan]:
        return list(self.plan.company.outside_plans.prefetch_related("awards"))

    def _granted(self, plan: Plan) -> list[date]:
        """The days from which the plan's batches have run."""
        starts = (b.registered_on or b.granted_on for b in self.batches.get(plan, ()))
        return [start for start in starts if start and start <= self.day]

    def _is_adopted(self, plan: Plan) -> bool:
        return bool(by(self.day, plan.approved_on) or self._granted(plan))

    def _adopted_on(self, plan: Plan) -> date:
        return by(self.day, plan.approved_on) or plan.announced_on

    def _ends_on(self, plan: Plan) -> date:
        starts = self._granted(plan)
        expires = add_months(min(starts), plan.life_months) if starts else date.max
        return min(expires, plan.terminated_on or date.max)

    def _counts_on(self, plan: Plan, day: date) -> bool:
        """A draft counts against other drafts, but never against a plan already approved."""
        binding = self._is_adopted(plan) or not self._is_adopted(self.plan)
        is_live = self._adopted_on(plan) <= day <= self._ends_on(plan)
        return plan == self.plan or (binding and is_live)

    def _quota(self, occasion: Plan) -> Quota:
        day = self._adopted_on(occasion)
        live = {p: batches for p, batches in self.batches.items() if self._counts_on(p, day)}
        plans = [
            (plan.name, sum(self._size(b, day) for b in batches if not _has_lapsed(b, day)))
            for plan, batches in live.items()
        ]
        factors = {
            batch.pk: self._factor(batch.opening_on or batch.granted_on or self.day, day)
            for batches in live.values()
            for batch in batches
            if batch.kind == BatchKind.FIRST or by(self.day, batch.granted_on or self.day)
        }
        elsewhere: Counter[int] = Counter()
        for other in self._outside:
            if other.since <= day <= (other.until or date.max):
                factor = self._factor(other.since, day)
                plans.append((other.name, int(other.shares * factor)))
                for award in other.awards.all():
                    elsewhere[award.participant_id] += int(award.shares * factor)
        capital = capital_on(self.plan.company, day)
        return Quota(
            plan="本计划" if occasion == self.plan else occasion.name,
            day=day,
            capital=capital.shares if capital else None,
            plans=plans,
            holdings=self._holdings(factors, elsewhere, live),
        )

    def _holdings(
        self, factors: dict[int, Fraction], elsewhere: Counter[int], live: Iterable[Plan]
    ) -> list[Holding]:
        """SQL draws up a shortlist in floating point; the sums that count are exact."""
        awards = Award.objects.filter(batch__in=factors).order_by()
        weight = Case(
            *(When(batch=batch, then=Value(float(factor))) for batch, factor in factors.items()),
            output_field=FloatField(),
        )
        own = [batch.pk for batch in self.batches.get(self.plan, ())]
        ours = awards.filter(participant__in=awards.filter(batch__in=own).values("participant"))
        largest = (
            ours.values("participant").annotate(total=Sum(NET_SHARES * weight)).order_by("-total")
        )
        shortlist = [*largest.values_list("participant", flat=True)[:SHORTLIST], *elsewhere]
        totals: dict[tuple[int, str, str], int] = {}
        rows = ours.filter(participant__in=shortlist).values_list(
            "participant", "participant__name", "participant__number", "batch", NET_SHARES
        )
        for person, name, number, batch, shares in rows:
            key = person, name, number
            totals[key] = totals.get(key, elsewhere[person]) + int(shares * factors[batch])
        resolutions = SpecialResolution.objects.filter(plan__in=live, date__lte=self.day)
        resolved = dict(resolutions.order_by("date").values_list("participant", "date"))
        holdings = (
            Holding(person, f"{name}（{number}）", shares, resolved.get(person), number)
            for (person, name, number), shares in totals.items()
        )
        return sorted(holdings, key=lambda holding: (-holding.shares, holding.holder))

    def _size(self, batch: Batch, day: date) -> int:
        return int(batch.size * self._factor(batch.opening_on or batch.plan.announced_on, day))

    def _factor(self, stated_on: date, day: date) -> Fraction:
        """What one share of ``stated_on`` is on ``day``, as the capital itself is restated."""
        first, last = sorted((stated_on, day))
        changes = (a.change(diluted=True).factor for a in self.actions if first < a.date <= last)
        factor = Fraction(prod(changes))
        return factor if stated_on <= day else 1 / factor


def _has_lapsed(batch: Batch, day: date) -> bool:
    approved_on = batch.plan.approved_on
    ungranted = batch.kind == BatchKind.RESERVED and not by(day, batch.granted_on)
    return bool(ungranted and approved_on and day > add_months(approved_on, RESERVE_MONTHS))
