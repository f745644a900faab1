"""Which plans a corporate action has still to be applied to."""

from grants.models import CorporateAction, Plan
from grants.rules.drafts.adjustment import BatchAdjustment, batch_adjustments
from grants.selectors.book import Book
from grants.selectors.facts import as_action


def awaiting(action: CorporateAction) -> list[Book]:
    plans = Plan.objects.filter(company=action.company_id, announced_on__lt=action.date)
    posted = action.postings.standing().values("plan")
    books = (Book(plan) for plan in plans.exclude(pk__in=posted))
    return [book for book in books if action.pk in {a.id for a in book.facts.unposted_actions()}]


def adjustments(book: Book, action: CorporateAction) -> list[BatchAdjustment]:
    """Before and after for each batch, whether the action is posted yet or not."""
    book = book.on(action.date)
    return batch_adjustments(book.facts, book.ledger_before(action), as_action(action, posted=True))
