"""The compliance review of a plan on a day, and of a round before it is approved."""

from collections import defaultdict
from dataclasses import replace
from datetime import date

from django.db.models import Exists, OuterRef

from grants.models import (
    Award,
    Cancellation,
    Company,
    Movement,
    PersonnelEvent,
    Plan,
    Round,
    Standing,
)
from grants.rules.blackouts import covering
from grants.rules.causes import Cause
from grants.rules.drafts.draft import Draft
from grants.rules.facts import Facts
from grants.rules.findings import Finding, Ref
from grants.rules.ledger import Bucket, MoveKind
from grants.rules.review import checklist
from grants.rules.review.case import Case, Decision, Reduction, by, terms_on
from grants.rules.review.checklist import Review, SignOff
from grants.rules.review.items import Item, Matter, Verdict
from grants.rules.review.limits import BoardRule
from grants.rules.review.standing import Bar, CircumstanceKind, StandingKind
from grants.rules.vocabulary import BatchKind, Board, Instrument
from grants.selectors.book import Book
from grants.selectors.people import posts_on
from grants.selectors.pricing import pricings
from grants.selectors.quotas import LivePlans


def plan_review(plan: Plan, day: date) -> Review:
    """Nothing that happened, or was signed, after ``day`` is in it."""
    return checklist.review(_case(plan, day), *_sign_offs(plan, day))


def round_review(round: Round, draft: Draft) -> Review:
    """What bears on approving the round, as of its date, whenever it was signed off.

    Forfeiting is the remedy for most failures, so a round that only forfeits answers only for its
    buy-back prices.
    """
    releases = any(move.kind is MoveKind.RELEASE for move in draft.moves)
    if not releases and all(move.target is not Bucket.REPURCHASING for move in draft.moves):
        return Review({})
    case = _case(round.plan, round.date)
    moves = [move for move in draft.moves if move.award in case.facts.grants]
    case = replace(case, decisions=[Decision(round.date, releases, moves)], before_approval=True)
    review = checklist.review(case, *_sign_offs(round.plan, date.max))
    return review if releases else review.only(Matter.BUYBACK_PRICE)


def round_findings(round: Round, draft: Draft) -> list[Finding]:
    """Failures block approval. What only awaits a confirmation or data is one reminder."""
    review, ref = round_review(round, draft), Ref("round-review", round.pk)
    found = failures(round, review)
    for item in review.having(Verdict.OVERRIDDEN):
        found.append(Finding(f"{_fault(item)}{item.note}", ref, blocking=False))
    if waiting := review.having(Verdict.CONFIRM, Verdict.MISSING):
        recheck = any(item.matter is Matter.RECHECK for item in waiting)
        among = "（含本次审议的资格复核）" if recheck else ""
        message = f"合规自查还有{len(waiting)}项待确认或待补充{among}，不影响批准。"
        found.append(Finding(message, ref, blocking=False))
    return found


def failures(round: Round, review: Review) -> list[Finding]:
    return [
        Finding(
            f"{_fault(item)}请更正，或由审批人记录理由后再批准。",
            Ref.new("override", plan=round.plan_id, round=round.pk, item=item.key),
        )
        for item in review.having(Verdict.FAIL)
    ]


def board_rules(company: Company) -> list[BoardRule]:
    """Those that the company has entered in place of ours."""
    return [
        BoardRule(rule.cap, rule.admits_holders, rule.source, rule.effective_from)
        for rule in company.listing_rules.all()
    ]


def _fault(item: Item) -> str:
    return f"{item.figure}。“{item.matter.label}”不符合{item.source}。"


def _sign_offs(plan: Plan, day: date) -> tuple[list[SignOff], list[SignOff]]:
    fields = ("matter", "figure", "signed_by", "date")
    confirmations = plan.confirmations.filter(date__lte=day).values_list(*fields, "note")
    overrides = plan.overrides.filter(date__lte=day).values_list(*fields, "reason")
    return (
        [SignOff(Matter(matter), *rest) for matter, *rest in confirmations],
        [SignOff(Matter(matter), *rest) for matter, *rest in overrides],
    )


def _case(plan: Plan, day: date) -> Case:
    company, standings = plan.company, _standings(plan)
    ineligible = PersonnelEvent.objects.filter(cause=Cause.INELIGIBLE, participant__company=company)
    book = Book(plan, {*standings, *ineligible.values_list("participant", flat=True)}).on(day)
    facts, ledger = replace(book.facts, terms=terms_on(book.facts.terms, day)), book.ledger_on(day)
    live = LivePlans(plan, day, facts.actions)
    return Case(
        facts=facts,
        day=day,
        company=company.pk,
        board=Board(company.board),
        par_value=company.par_value,
        life_months=facts.terms.life_months,
        capital_places=plan.capital_places,
        posted_from=by(day, plan.posted_from),
        posted_until=plan.posted_until,
        review_disclosed_on=by(day, plan.review_disclosed_on),
        board_rules=board_rules(company),
        circumstances=[
            Bar(row.pk, CircumstanceKind(row.kind), row.since, row.until)
            for row in company.circumstances.all()
        ],
        standings=standings,
        waiting=frozenset(award for award in facts.grants if ledger.total(award, Bucket.WAITING)),
        bound=_bound_by_blackouts(plan, facts),
        decisions=_decisions(book, day),
        reductions=[
            Reduction(row.pk, row.creditors_notified_on, row.date)
            for row in Cancellation.objects.filter(round__plan=plan)
            if row.date and row.date <= day
        ],
        terminations=live.terminations(),
        quotas=live.quotas(),
        reserved_shares=live.planned(BatchKind.RESERVED),
        planned_shares=live.planned(*BatchKind),
        pricings=pricings(plan, facts.terms),
    )


def _standings(plan: Plan) -> dict[int, list[Bar]]:
    found = defaultdict(list)
    for row in Standing.objects.filter(participant__company=plan.company_id):
        found[row.participant_id].append(
            Bar(row.pk, StandingKind(row.kind), row.since, row.until, row.justification)
        )
    return dict(found)


def _decisions(book: Book, day: date) -> list[Decision]:
    rounds = [p for p in book.postings if p.round_id and p.date <= day]
    release = Movement.objects.filter(posting=OuterRef("pk"), kind=MoveKind.RELEASE)
    releasing = set(book.plan.postings.filter(Exists(release)).values_list("pk", flat=True))
    return [Decision(p.date, p.pk in releasing, book.moves(p)) for p in rounds]


def _bound_by_blackouts(plan: Plan, facts: Facts) -> frozenset[int]:
    """The Type I batches that were granted in a blackout to someone whom it binds."""
    bound = set()
    for batch in facts.terms.batches.values():
        day = batch.granted_on
        if day and batch.instrument is Instrument.TYPE1 and covering(day, facts.blackouts):
            awards = Award.objects.filter(batch=batch.id)
            if not facts.terms.blackouts_bind_everyone:
                awards = awards.filter(participant__in=posts_on(plan.company_id, day).officers)
            if awards.exists():
                bound.add(batch.id)
    return frozenset(bound)
