"""Opening a round, and choosing the tranches that it decides."""

from collections.abc import Iterable
from datetime import date

from grants.models import Fact, Plan, Round, RoundPart
from grants.rules.drafts.parts import Choice, due
from grants.selectors.book import Book
from grants.services.changes import Change, changing


def open_round(
    *,
    plan: Plan,
    day: date,
    actor: str,
    choices: Iterable[Choice] | None = None,
    along: Iterable[Fact] = (),
) -> Round:
    """With no ``choices``, the tranches that are due. With an empty list, it only forfeits.

    ``along`` are the day's other records, such as its meetings, which are saved with it.
    """
    with changing(actor) as change:
        for record in along:
            change.save(record)
        round = change.save(Round(plan=plan, date=day))
        choose(change, round, due_choices(round) if choices is None else choices)
        return round


def due_choices(round: Round) -> list[Choice]:
    book = Book(round.plan).on(round.date)
    return [Choice(*part.key) for part in due(book.facts, book.ledger_before(round), round.date)]


def choose(change: Change, round: Round, choices: Iterable[Choice]) -> None:
    """Make the round's tranches exactly these."""
    parts = {(part.batch_id, part.tranche_id): part for part in round.parts.all()}
    for choice in choices:
        part = parts.pop((choice.batch, choice.tranche), None) or RoundPart(
            round=round, batch_id=choice.batch, tranche_id=choice.tranche
        )
        part.ratio, part.reason = choice.ratio, choice.reason
        change.save(part)
    for dropped in parts.values():
        change.delete(dropped)
