"""What is published with a draft plan: its summary, and its appraisal measures."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from grants.models import Notice, Plan, Standing
from grants.rules import appraisal, display
from grants.rules.finance.valuation import Stage
from grants.rules.findings import Finding, Ref
from grants.rules.grouping import grouped
from grants.rules.pricing import Pricing
from grants.rules.review.items import Verdict
from grants.rules.review.limits import board_rule_on, limits_on
from grants.rules.review.standing import HOLDERS
from grants.rules.terms import BatchTerms
from grants.rules.vocabulary import BatchKind, Board, Instrument
from grants.selectors.finance.valuation import Valuer
from grants.selectors.pricing import pricings
from grants.selectors.review import board_rules, plan_review
from reports.announcements import names
from reports.announcements.adjustments import general_formulas
from reports.announcements.cost import CostTable
from reports.announcements.filing import Filing
from reports.announcements.treatments import buyback_prices, personnel_treatments
from reports.documents.model import Document, Gap
from reports.documents.tally import Tally

_BOOKLETS = (Board.SZSE_MAIN, Board.CHINEXT)


class Priced(NamedTuple):
    """The batches that share a price and its basis."""

    names: str
    batch: BatchTerms
    pricing: Pricing | None
    missing: Gap

    @property
    def rows(self) -> list[tuple[object, ...]]:
        assert self.pricing is not None
        floors = self.pricing.floors
        return [(days, average, floors[days]) for days, average in self.pricing.averages.items()]


def summary_dates(plan: Plan) -> list[date]:
    """A plan brought in from opening balances no longer has the figures of its draft."""
    openings = list(plan.batches.values_list("opening_on", flat=True))
    return [plan.announced_on] if openings and not any(openings) else []


def measures_dates(plan: Plan) -> list[date]:
    return [plan.announced_on] if plan.batches.exists() else []


def is_numbered(notice: Notice) -> bool:
    """In Shenzhen the summary is a booklet like the draft itself, and not an announcement."""
    company = notice.plan.company
    return (notice.outline or company.outline or company.board) not in _BOOKLETS


def plan_summary(notice: Notice) -> Document:
    filing = Filing(notice)
    plan, day, terms = filing.plan, filing.day, filing.book.facts.terms
    batches = list(terms.batches.values())
    first = (entry for s in filing.subjects.values() for entry in s.allocation.first.entries)
    everyone = Tally.of("本计划首次授予", first)
    return filing.compose(
        "plan-summary",
        [*_roster_faults(filing), *_incomplete(filing), *_failures(filing)],
        size=sum(batch.size for batch in batches),
        everyone=everyone,
        holders=list(_holders(filing, everyone)),
        has_reserve=any(batch.kind is BatchKind.RESERVED for batch in batches),
        has_type1=Instrument.TYPE1 in filing.subjects,
        limits=limits_on(day),
        cap=board_rule_on(day, Board(plan.company.board), board_rules(plan.company)).cap,
        prices=_prices(filing),
        priced_later=names.listed(batch.name for batch in batches if batch.priced_on > day),
        cost=CostTable(Valuer(plan, filing.book.facts).forecast(Stage.DRAFT)),
        formulas=general_formulas(),
        treatments=personnel_treatments(terms),
        buybacks=buyback_prices(terms, filing.subjects.get(Instrument.TYPE1)),
    )


def appraisal_measures(notice: Notice) -> Document:
    filing = Filing(notice)
    periods = [p for s in filing.subjects.values() for a in s.terms.arrangements for p in a.periods]
    years = sorted({period.tranche.year for period in periods})
    return filing.compose(
        "appraisal-measures",
        _incomplete(filing),
        years=names.listed(f"{year}年" for year in years),
        notice_days=appraisal.NOTICE_WORKING_DAYS,
        appeal_days=appraisal.APPEAL_WORKING_DAYS,
        years_kept=appraisal.YEARS_KEPT,
    )


def _incomplete(filing: Filing) -> Iterator[Finding]:
    terms = filing.book.facts.terms
    if not all(subject.terms.arrangements for subject in filing.subjects.values()):
        yield Finding("尚未录入分期安排。", Ref.new("schedule", plan=terms.id))
    if not terms.bands:
        yield Finding("尚未录入个人层面的考核等级。", Ref("plan", terms.id))


def _roster_faults(filing: Filing) -> Iterator[Finding]:
    for subject in filing.subjects.values():
        for batch in subject.terms.batches:
            listed = sum(
                e.shares for e in subject.allocation.first.entries if e.grant.batch == batch.id
            )
            if batch.kind is BatchKind.FIRST and listed != batch.size:
                message = (
                    f"{batch.name}的名单合计{display.number(listed)}股，"
                    f"与草案的拟授予数量{display.number(batch.size)}股不符。"
                )
                yield Finding(message, Ref("batch", batch.id))


def _failures(filing: Filing) -> Iterator[Finding]:
    """The summary says that the plan keeps within the limits."""
    for item in plan_review(filing.plan, filing.day).having(Verdict.FAIL):
        message = f"合规自查的“{item.matter.label}”不符合{item.source}：{item.figure}。"
        yield Finding(message, Ref.new("override", plan=filing.plan.pk, item=item.key))
    yield from filing.capital_reminders()


def _holders(filing: Filing, everyone: Tally) -> Iterator[tuple[str, str, str | Gap]]:
    """Controllers and major holders among the participants, with why they take part."""
    people = {entry.grant.participant for entry in everyone.entries}
    standings = Standing.objects.filter(
        participant__company=filing.plan.company_id, kind__in=HOLDERS, since__lte=filing.day
    ).exclude(until__lt=filing.day)
    for standing in standings.select_related("participant"):
        if standing.participant_id in people:
            name = standing.participant.name
            gap = Gap(f"{name}参与计划的必要性与合理性", Ref("standing", standing.pk))
            yield name, standing.get_kind_display(), standing.justification.strip() or gap


def _prices(filing: Filing) -> list[Priced]:
    terms = filing.book.facts.terms
    bases = pricings(filing.plan, terms)
    known = (batch for batch in terms.batches.values() if batch.priced_on <= filing.day)
    missing = Gap("草案公告前的股票交易均价", Ref.new("pricebasis", plan=terms.id))
    groups = grouped(known, lambda batch: (batch.price, repr(bases[batch.id]))).values()
    return [
        Priced(names.listed(batch.name for batch in same), same[0], bases[same[0].id], missing)
        for same in groups
    ]
