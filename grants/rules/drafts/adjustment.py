"""Applying a corporate action to every live batch and ungranted reserve of a plan."""

from dataclasses import dataclass
from decimal import Decimal

from grants.rules import display
from grants.rules.actions import Action, Change
from grants.rules.calendar import DAY
from grants.rules.drafts.draft import Draft, premise
from grants.rules.facts import Facts
from grants.rules.findings import Finding, Ref
from grants.rules.ledger import LIVE, Bucket, Ledger, Move, MoveKind, Slot
from grants.rules.terms import BatchTerms


@dataclass(frozen=True, slots=True)
class BatchAdjustment:
    """Before and after for one batch. The shares are those still live, or not yet granted."""

    batch: BatchTerms
    change: Change
    is_granted: bool
    price_before: Decimal
    price_after: Decimal
    shares_before: int
    shares_after: int


def batch_adjustments(facts: Facts, ledger: Ledger, action: Action) -> list[BatchAdjustment]:
    """``ledger`` stands just before the action. Batches with nothing left are left out."""
    rows, eve = [], action.date - DAY
    for batch in facts.terms.batches.values():
        if batch.opening_on and batch.opening_on >= action.date:
            continue
        change = facts.change(batch, action)
        if is_granted := _is_granted(batch, action):
            live = [ledger.total(grant.id, *LIVE) for grant in facts.grants_in(batch)]
        else:
            lapsed = facts.terms.reserve_lapsed(batch, action.date)
            live = [] if lapsed or facts.terms.is_terminated_on(eve) else [facts.size(batch, eve)]
        if not any(live):
            continue
        before = after = facts.price(batch, eve)
        if batch.price_origin[0] < action.date and change != Change():
            after = change.price(before, facts.terms.price_places)
        scaled = sum(facts.terms.rounding.whole(shares, change.factor) for shares in live)
        rows.append(BatchAdjustment(batch, change, is_granted, before, after, sum(live), scaled))
    return rows


def draft_adjustment(facts: Facts, ledger: Ledger, action: Action) -> Draft:
    draft = Draft()
    draft.rest_on_actions(facts, action.date - DAY)
    draft.basis.append(
        premise(
            "adjustment",
            date=action.date,
            kind=action.kind,
            cash=action.cash,
            shares=action.shares,
            rights_price=action.rights_price,
            close=action.close,
            entitled=action.entitled,
        )
    )
    for row in batch_adjustments(facts, ledger, action):
        draft.findings += _check(facts, row)
        if row.is_granted and row.change.factor != 1:
            for grant in facts.grants_in(row.batch):
                draft.moves += _scale(facts, ledger, grant.id, row.change)
    return draft


def _is_granted(batch: BatchTerms, action: Action) -> bool:
    return batch.counted_on is not None and batch.counted_on < action.date


def _check(facts: Facts, row: BatchAdjustment) -> list[Finding]:
    findings, terms = [], facts.terms
    ex_dividend = Change(row.change.cash).price(row.price_before, terms.price_places)
    if row.change.cash and row.price_after != row.price_before and ex_dividend <= terms.least_price:
        message = (
            f"{row.batch.name}的价格经派息调整后为{display.price(ex_dividend)}元，"
            f"而激励计划要求仍须大于{display.number(terms.least_price)}元。"
        )
        findings.append(Finding(message, Ref("plan", terms.id)))
    if not row.is_granted and row.change.factor != 1 and facts.grants_in(row.batch):
        message = f"{row.batch.name}在除权日尚未授予，名单中的数量不会调整，请以授予时的数量为准。"
        findings.append(Finding(message, Ref("batch", row.batch.id), blocking=False))
    return findings


def _scale(facts: Facts, ledger: Ledger, award: int, change: Change) -> list[Move]:
    def order(slot: Slot) -> tuple[int, int, str]:
        tranche = facts.tranches.get(slot.tranche)
        return tranche.number if tranche else 0, list(Bucket).index(slot.bucket), slot.cause or ""

    holdings = ledger.holdings(award, *LIVE)
    slots = sorted(holdings, key=order)
    scaled = facts.terms.rounding.scale((holdings[slot] for slot in slots), change.factor)
    return [
        Move(award, slot.tranche, MoveKind.ADJUST, None, slot.bucket, gain, slot.cause)
        for slot, after in zip(slots, scaled, strict=True)
        if (gain := after - holdings[slot])
    ]
