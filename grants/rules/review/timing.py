"""How long a plan lasts, and how fast its shares are released."""

from collections.abc import Iterator, Sequence

from grants.rules import display
from grants.rules.calendar import add_months
from grants.rules.findings import Ref
from grants.rules.review.case import Case
from grants.rules.review.items import Item, Matter, Verdict, articles
from grants.rules.terms import ScheduleTerms


def life(case: Case) -> Iterator[Item]:
    """A late reserve's windows can outlast the life that the plan states."""
    most, batches = case.limits.life_months, case.terms.batches.values()
    figure, within = f"最长{case.life_months}个月", case.life_months <= most
    granted = [batch.granted_on for batch in batches if batch.granted_on]
    ends = [
        add_months(batch.starts_on, tranche.to_month)
        for batch in batches
        if batch.starts_on
        for tranche in case.terms.tranches_of(batch)
    ]
    late = max(ends) if ends and max(ends) > add_months(min(granted), most) else None
    if late:
        figure, within = f"{figure}，而最后一期至{display.day(late)}才届满", False
    limit = f"自首次授予日起不超过{most}个月"
    verdict, about = Verdict.of(within), (case.life_months, late)
    yield Item(Matter.LIFE, articles(13), limit, figure, verdict, case.dates_ref, about=about)


def first_release(case: Case) -> Iterator[Item]:
    least = case.limits.waiting_months
    limit = f"授予至首次归属或解除限售不少于{least}个月"
    if not _schedules(case):
        ref = Ref.new("schedule", plan=case.terms.id)
        yield Item(Matter.WAITING, articles(24), limit, "尚未设置分期安排", Verdict.MISSING, ref)
    for schedule in _schedules(case):
        months = min(tranche.from_month for tranche in schedule.tranches)
        yield _item(Matter.WAITING, 24, limit, schedule, f"{months}个月", [months], months >= least)


def periods(case: Case) -> Iterator[Item]:
    least = case.limits.period_months
    for schedule in _schedules(case):
        lengths = [tranche.to_month - tranche.from_month for tranche in schedule.tranches]
        limit, figure = f"每期不少于{least}个月", f"{'、'.join(map(str, lengths))}个月"
        yield _item(Matter.PERIOD, 25, limit, schedule, figure, lengths, min(lengths) >= least)


def tranche_shares(case: Case) -> Iterator[Item]:
    most = case.limits.tranche_share
    limit = f"每期不超过获授数量的{display.rate(most)}"
    for schedule in _schedules(case):
        ratios = [tranche.ratio for tranche in schedule.tranches]
        figure = "、".join(map(display.rate, ratios))
        yield _item(Matter.TRANCHE, 25, limit, schedule, figure, ratios, max(ratios) <= most)


def _schedules(case: Case) -> list[ScheduleTerms]:
    return [schedule for schedule in case.terms.schedules if schedule.tranches]


def _item(
    matter: Matter,
    article: int,
    limit: str,
    schedule: ScheduleTerms,
    figure: str,
    numbers: Sequence[object],
    within: bool,
) -> Item:
    figure, ref = f"{schedule.name}：{figure}", Ref("schedule", schedule.id)
    about = (schedule.name, *numbers)
    return Item(matter, articles(article), limit, figure, Verdict.of(within), ref, about=about)
