"""A tranche's results, each with its source, for ``sections/performance.xml``."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import groupby, pairwise, starmap
from typing import NamedTuple

from grants.models import Result
from grants.rules import display
from grants.rules.assessment import Assessment, Working
from grants.rules.drafts.parts import Part
from grants.rules.findings import Ref
from grants.rules.performance import outcomes
from grants.rules.performance.figures import YUAN, Figures
from grants.rules.rounding import half_up
from reports.documents.model import Gap

_AUDITED = "审计报告"


class Reported(NamedTuple):
    """What one source says. ``added_back`` is the company's own sum, and not the source's."""

    source: str | Gap
    figures: str
    added_back: str


class Tested(NamedTuple):
    reported: list[Reported]
    outcome: str


class Performance(NamedTuple):
    metrics: list[Tested]
    overall: str


def performance(part: Part) -> Performance | None:
    """None where the board set the ratio itself."""
    if (assessment := part.assessment) is None:
        return None
    metrics = [_tested(assessment, workings) for workings in outcomes.by_metric(assessment)]
    return Performance(
        metrics[:1] + list(starmap(_after, pairwise(metrics))), outcomes.overall(assessment)
    )


def _after(previous: Tested, tested: Tested) -> Tested:
    """Audit reports that were just cited are not cited in full again."""
    sources = {each.source for each in (*previous.reported, *tested.reported)}
    if len(sources) > 1 or not str(sources.pop()).endswith(_AUDITED):
        return tested
    reported = [each._replace(source=f"上述{_AUDITED}") for each in tested.reported]
    return tested._replace(reported=reported)


def _tested(assessment: Assessment, workings: Sequence[Working]) -> Tested:
    targets = [working.target for working in workings]
    years = {year for target in targets for year in target.years}
    years |= {year for t in targets if t.base_amount is None for year in t.base_years}
    stored = Result.objects.filter(metric=targets[0].metric.id, year__in=years)
    results = list(stored.select_related("metric").order_by("year"))
    parts = [Fraction(figure) for r in results for figure in (r.value, r.expense) if figure]
    figures = _adding_up(Figures.telling(workings, parts), results)
    reported = [_reported(list(same), figures) for _, same in groupby(results, _origin)]
    return Tested(reported, outcomes.of_metric(assessment, workings, figures, given=True))


def _adding_up(figures: Figures, results: Sequence[Result]) -> Figures:
    """With enough decimals for each figure and its add-back to make their sum as printed."""
    pairs = [
        (Fraction(r.value) / figures.size, Fraction(r.expense or 0) / figures.size) for r in results
    ]
    for places in range(figures.places, display.MOST_PLACES):
        if all(half_up(a, places) + half_up(b, places) == half_up(a + b, places) for a, b in pairs):
            return replace(figures, places=places)
    return replace(figures, places=display.MOST_PLACES)


def _origin(result: Result) -> object:
    """Years that share it share a sentence."""
    source = _source([result])
    if isinstance(source, Gap):
        return source
    return result.source or result.metric.source or result.auditor


def _source(results: Sequence[Result]) -> str | Gap:
    """An auditor reports on amounts and on ratios of them, not on volumes or counts."""
    result, metric = results[0], results[0].metric
    if stated := result.source or metric.source:
        return stated.removeprefix("根据").rstrip("。，")
    if YUAN not in metric.unit and metric.unit != "%":
        return Gap(f"“{metric.name}”的数据来源", Ref("metric", metric.pk))
    if not result.auditor:
        what = f"{result.year}年度“{metric.name}”的审计机构或其他来源"
        return Gap(what, Ref("result", result.pk))
    return f"{result.auditor}出具的{_years(results, '年度')}{_AUDITED}"


def _years(results: Sequence[Result], word: str) -> str:
    """Three or more in a row are given by their two ends."""
    spans = []
    for _, run in groupby(enumerate(results), lambda pair: pair[1].year - pair[0]):
        years = [f"{result.year}{word}" for _, result in run]
        spans += [f"{years[0]}至{years[-1]}"] if len(years) > 2 else years
    return "、".join(spans)


def _reported(results: Sequence[Result], figures: Figures) -> Reported:
    def amounts(values: list[Fraction]) -> str:
        return ("分别为" if len(values) > 1 else "为") + "、".join(map(figures.amount, values))

    metric, years = results[0].metric, _years(results, "年")
    values = [Fraction(result.value) for result in results]
    expenses = [Fraction(result.expense or 0) for result in results]
    added_back = ""
    if metric.adds_back_expense:
        sums = [value + expense for value, expense in zip(values, expenses, strict=True)]
        added_back = f"同期股份支付费用{amounts(expenses)}，加回后{amounts(sums)}"
    return Reported(_source(results), f"{years}{metric.name}{amounts(values)}", added_back)
