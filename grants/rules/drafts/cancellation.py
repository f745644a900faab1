"""Completing a buy-back: the registrar cancels the shares, and the holders are refunded."""

from dataclasses import dataclass
from datetime import date

from grants.rules import display
from grants.rules.drafts.draft import Draft, premise
from grants.rules.facts import Facts
from grants.rules.findings import Finding, Ref
from grants.rules.ledger import Bucket, Ledger, Move, MoveKind, Slot
from grants.rules.rounding import to_fen

CREDITOR_DAYS = 45
"""公司法: creditors have this long from the published notice of a capital reduction."""


@dataclass(frozen=True, slots=True)
class CancellationRequest:
    """``buybacks`` are the moves of the round that decided them, on ``decided_on``."""

    id: int
    day: date
    decided_on: date
    buybacks: tuple[Move, ...]
    creditors_notified_on: date | None = None


def draft_cancellation(facts: Facts, ledger: Ledger, request: CancellationRequest) -> Draft:
    draft = Draft(basis=[premise("cancellation", date=request.day)])
    draft.rest_on_actions(facts, request.day)
    for decided in request.buybacks:
        slot = Slot(decided.tranche, Bucket.REPURCHASING, decided.cause)
        if shares := ledger.shares(decided.award, slot):
            draft.moves.append(_cancel(facts, request, decided, shares))
    ref = Ref("cancellation", request.id)
    if not facts.calendar.is_trading_day(request.day):
        allowed = facts.calendar.show(facts.calendar.on_or_after(request.day))
        message = f"{display.day(request.day)}不是交易日。下一个可办理的日期是{allowed}。"
        draft.findings.append(Finding(message, ref))
    notified = request.creditors_notified_on
    if notified and (request.day - notified).days < CREDITOR_DAYS:
        message = f"注销完成日距通知债权人之日不足{CREDITOR_DAYS}日，请核对。"
        draft.findings.append(Finding(message, ref, blocking=False))
    return draft


def _cancel(facts: Facts, request: CancellationRequest, decided: Move, shares: int) -> Move:
    """An action between the decision and the cancellation adjusts the price decided on."""
    assert decided.price is not None
    batch = facts.batch_of(facts.grants[decided.award])
    price = facts.restated_price(batch, decided.price, request.decided_on, request.day)
    unchanged = (price, shares) == (decided.price, decided.shares)
    return decided._replace(
        kind=MoveKind.CANCEL,
        source=Bucket.REPURCHASING,
        target=Bucket.LAPSED,
        shares=shares,
        price=price,
        amount=decided.amount if unchanged else to_fen(price * shares),
    )
