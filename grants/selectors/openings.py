"""Who was still on the books when a running batch was brought in."""

from django.db.models import Sum

from grants.models import OpeningBalance, Plan
from grants.selectors.facts import plan_facts


def left_by_opening(plan: Plan) -> set[int]:
    """The awards whose holders had left by their batch's opening date, and so are not 在册.

    A ledger need not say why or when somebody left. It shows in the last tranche: others still
    hold it or have had it, and this person has neither.
    """
    balances = OpeningBalance.objects.filter(
        award__batch__plan=plan, award__batch__opening_on__isnull=False
    ).order_by()
    totals = list(balances.values_list("award", "award__batch").annotate(Sum("outstanding")))
    if not totals:
        return set()
    running = {batch for _, batch, outstanding in totals if outstanding}
    emptied = {
        award for award, batch, outstanding in totals if batch in running and not outstanding
    }
    finished = set(balances.filter(released__gt=0).values_list("award", "number"))
    facts = plan_facts(plan)
    return {
        grant.id
        for grant in facts.grants.values()
        if (day := facts.batch_of(grant).opening_on)
        and (
            facts.exit_of(grant, day)
            or (grant.id in emptied and (grant.id, len(facts.schedule_of(grant))) not in finished)
        )
    }
