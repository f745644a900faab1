"""How much may be granted: in all live plans, to one person, and as a reserve."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from grants.rules import display
from grants.rules.findings import Ref
from grants.rules.review.case import Case, Quota
from grants.rules.review.items import Item, Matter, Verdict, articles
from grants.rules.review.limits import limits_on


def all_plans(case: Case) -> Iterator[Item]:
    for quota in case.quotas:
        rule = case.board_rule(quota.day)
        limit = f"全部有效期内的计划累计不超过股本总额的{display.rate(rule.cap)}"
        item = partial(Item, Matter.TOTAL, rule.source, limit)
        if quota.capital is None:
            yield item(*_no_capital(case, quota))
            continue
        total = sum(shares for _, shares in quota.plans)
        figure = f"{_occasion(quota)}，累计{_of_capital(case, total, quota.capital, rule.cap)}"
        parts = "；".join(f"{name}{display.wan(shares)}万股" for name, shares in quota.plans)
        ref = Ref.new("outsideplan", company=case.company)
        verdict, about = (
            Verdict.of(total <= rule.cap * quota.capital),
            (quota.day, total, quota.capital),
        )
        yield item(figure, verdict, ref, f"其中：{parts}", about)


def each_person(case: Case) -> Iterator[Item]:
    """Everyone who is over the limit, or else the one nearest to it."""
    for quota in case.quotas:
        cap = limits_on(quota.day).person_share
        limit = f"非经股东会特别决议，任何一人累计不超过股本总额的{display.rate(cap)}"
        item = partial(Item, Matter.PERSON, articles(14), limit)
        if quota.capital is None:
            yield item(*_no_capital(case, quota))
            continue
        if not quota.holdings:
            yield item("尚未录入激励对象名单", Verdict.MISSING, case.plan_ref)
            continue
        over = [holding for holding in quota.holdings if holding.shares > cap * quota.capital]
        for holding in over or quota.holdings[:1]:
            held = f"{holding.holder}累计{_of_capital(case, holding.shares, quota.capital, cap)}"
            figure = f"{_occasion(quota)}，{held}"
            if not over:
                yield item(figure, Verdict.PASS, note="此人是本计划中累计获授最多者")
            elif holding.resolved_on:
                note = f"已经{display.day(holding.resolved_on)}股东会特别决议批准"
                yield item(figure, Verdict.PASS, note=note)
            else:
                ref = Ref.new(
                    "specialresolution", plan=case.terms.id, participant=holding.participant
                )
                about = (quota.day, holding.number, holding.shares, quota.capital)
                yield item(figure, Verdict.FAIL, ref, about=about)


def reserve(case: Case) -> Iterator[Item]:
    cap, reserved, planned = case.limits.reserve_share, case.reserved_shares, case.planned_shares
    limit = f"不超过本计划拟授予数量的{display.rate(cap)}"
    item = partial(Item, Matter.RESERVE, articles(15), limit)
    if not planned:
        yield item("尚未设置授予批次", Verdict.MISSING, Ref.new("batch", plan=case.terms.id))
    elif not reserved:
        yield item("未设预留", Verdict.PASS)
    else:
        share = _percent(reserved, planned, cap)
        figure = f"预留{display.wan(reserved)}万股，占本计划{display.wan(planned)}万股的{share}"
        yield item(
            figure, Verdict.of(reserved <= cap * planned), case.plan_ref, about=(reserved, planned)
        )


def _occasion(quota: Quota) -> str:
    return f"{display.day(quota.day)}审议{quota.plan}时"


def _no_capital(case: Case, quota: Quota) -> tuple[str, Verdict, Ref]:
    ref = Ref.new("sharecapital", company=case.company, date=quota.day)
    return f"缺少{display.day(quota.day)}的总股本", Verdict.MISSING, ref


def _of_capital(case: Case, shares: int, capital: int, cap: Fraction) -> str:
    share = _percent(shares, capital, cap, case.capital_places)
    return f"{display.wan(shares)}万股，占总股本{display.wan(capital)}万股的{share}"


def _percent(part: int, whole: int, cap: Fraction, places: int = 2) -> str:
    share = Fraction(part, whole)
    return display.percent(share, display.places_to_tell(share * 100, [cap * 100], places))
