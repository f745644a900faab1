"""The page on which a running batch's opening balances are reviewed and posted."""

from functools import cached_property
from typing import Any

from django.db.models import QuerySet, Sum
from django.shortcuts import get_object_or_404

from grants.admin.kit.links import Link
from grants.admin.ledger.base import SourcePage, trail
from grants.models import Batch, OpeningBalance, Plan
from grants.rules import display
from grants.rules.drafts.opening import Carried
from grants.selectors.openings import left_by_opening


class OpeningPage(SourcePage):
    permission = "grants.view_openingbalance"
    template_name = "ledger/opening.html"

    @cached_property
    def source(self) -> Batch:
        return get_object_or_404(Batch, pk=self.kwargs["batch"])

    @property
    def plan(self) -> Plan:
        return self.source.plan

    @property
    def balances(self) -> QuerySet[OpeningBalance]:
        return OpeningBalance.objects.filter(award__batch=self.source)

    @cached_property
    def totals(self) -> dict[str, int | None]:
        return self.balances.aggregate(**{f"all_{name}": Sum(name) for name in Carried._fields})

    def get_title(self) -> str:
        return f"{self.source}的期初余额"

    def get_breadcrumbs(self) -> list[Link]:
        return trail(self.plan)

    def consequence(self) -> str:
        if (outstanding := self.totals["all_outstanding"]) is None:
            return ""
        return (
            f"台账将从尚存的{display.number(outstanding)}股接续，建账日及以前的权益分派不再调整。"
        )

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        rows: Any = self.balances.select_related("award__participant").order_by(
            "award__participant__number", "number"
        )
        held = set(self.balances.values_list("award", flat=True))
        left = held & left_by_opening(self.plan)
        return super().get_context_data(
            page=self.leaf(rows),
            totals=self.totals,
            staying=len(held - left),
            left=left,
            **kwargs,
        )
