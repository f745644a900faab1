"""What people signed under release 0.1 applies to the same items, however those are now worded."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from importlib import import_module
from pathlib import Path

import pytest
from django.apps import apps

from grants.models import Confirmation, Override
from grants.rules.blackouts import Blackout
from grants.rules.buyback import DepositRates
from grants.rules.causes import Cause, Handling
from grants.rules.conditions import Condition
from grants.rules.facts import Facts, Grant
from grants.rules.ledger import Bucket, Move, MoveKind
from grants.rules.pricing import Pricing
from grants.rules.review.case import Case, Decision, Holding, Quota, Reduction
from grants.rules.review.checklist import SignOff, review
from grants.rules.review.items import Matter, Verdict
from grants.rules.review.standing import Bar, CircumstanceKind, StandingKind
from grants.rules.terms import BatchTerms, PlanTerms, ScheduleTerms, TrancheTerms
from grants.rules.vocabulary import BatchKind, Board, Instrument

on = date.fromisoformat
SAID = """
company 财务会计报告被出具否定或无法表示意见（2024年3月1日起）
cooling 旧计划于2023年1月5日终止，本计划于2023年2月1日公告
listing 实施本计划不会导致股权分布不符合上市条件
posting 2023年2月25日至2023年3月2日，共6天，股东会召开时尚未结束
disclosure 2023年2月28日披露，2023年3月1日召开股东会
grant_deadline 首次 A于2023年6月20日完成登记，期限至2023年4月30日
grant_deadline 首次 B尚未完成授予，期限至2023年4月30日
reserve_deadline 预留于2024年3月2日授予，期限至2024年3月1日
grant_date 首次 A的授予日2023年6月6日处于重大事件“重组”的敏感期（2023年6月1日至2023年6月9日）
grant_date 预留的授予日2024年3月2日不是交易日
changes 本计划没有变更，或变更的程序和内容均符合规定
eligibility 王明（小）（01）：单独或合计持股5%以上的股东（2020年1月1日起）
eligibility 王明（小）（02）：单独或合计持股5%以上的股东（2020年1月1日起）
eligibility 除单独列示者外，激励对象均具备资格
recheck 2024年4月22日审议时，公司和激励对象没有未记录的禁止情形
recheck 2024年8月26日审议时，公司和激励对象没有未记录的禁止情形
total 2023年3月1日审议本计划时，累计1,000.0001万股，占总股本10,000万股的10.000001%
person 2023年3月1日审议本计划时，王明（小）（01）累计100.0001万股，占总股本10,000万股的1.000001%
reserve 预留20.0001万股，占本计划100万股的20.0001%
assistance 激励对象的资金均为自筹，公司未提供财务资助
par 首次 A、首次 B、预留每股0.90元
price 首次 A、首次 B、预留每股0.90元，下限为8.50元
life 最长48个月，而最后一期至2035年1月2日才届满
waiting 安排：甲：11个月
period 安排：甲：9、110个月
tranche 安排：甲：1/3、62.5%
buyback_price 不再具备激励资格的，按授予价格加银行同期存款利息回购
buyback_price 回购计息利率3%、3%、3%、3%高于存款基准利率，但不高于银行同期存款利率
buyback_price 2024年4月22日审议按每股0.9135元向王明（小）（01）回购，含有利息
creditors 2024年5月1日公告，2024年5月20日完成注销，相隔19日
buyback_notice 没有发生回购，或回购公告均已载明规定的内容
reports 授予以来的定期报告均已披露规定的内容
""".strip().splitlines()
"""As release 0.1 listed the failures and the confirmations of ``failing_case``."""


def failing_case():
    """A plan that breaks every limit that release 0.1 knew."""
    announced_on = on("2023-02-01")
    first = BatchTerms(
        *(1, "first", "首次 A", BatchKind.FIRST, Instrument.TYPE1, 1000, Decimal("0.90")),
        *(announced_on, on("2023-06-06"), on("2023-06-20")),
    )
    second = replace(first, id=2, name="首次 B", granted_on=None, registered_on=None)
    reserve = replace(
        first, id=3, name="预留", kind=BatchKind.RESERVED, granted_on=on("2024-03-02")
    )
    tranches = (
        TrancheTerms(1, 1, Fraction(1, 3), 11, 20, 2023, Condition(())),
        TrancheTerms(2, 2, Fraction(5, 8), 20, 130, 2024, Condition(())),
    )
    terms = PlanTerms(
        *(1, announced_on, {1: first, 2: second, 3: reserve}),
        *((ScheduleTerms(1, "安排：甲", tranches),), (), on("2023-03-01")),
        handlings=dict.fromkeys(Cause, Handling()),
        deposit_rates=(DepositRates(on("2023-01-01"), (Fraction(3, 100),) * 4),),
    )
    grants = {n: Grant(n, 1, n, f"0{n}", "王明（小）", 100) for n in (1, 2)}
    blackouts = [Blackout(on("2023-06-01"), on("2023-06-09"), "重大事件“重组”")]
    refund = Move(1, 1, MoveKind.FORFEIT, Bucket.WAITING, Bucket.REPURCHASING, 50, Cause.INELIGIBLE)
    holder = Holding(1, "王明（小）（01）", 1_000_001, None, "01")
    return Case(
        *(Facts(terms, grants, blackouts=blackouts), on("2024-09-01"), 1, Board.SSE_MAIN),
        posted_from=on("2023-02-25"),
        posted_until=on("2023-03-02"),
        review_disclosed_on=on("2023-02-28"),
        circumstances=[Bar(1, CircumstanceKind.ACCOUNTS, on("2024-03-01"))],
        standings={n: [Bar(n, StandingKind.MAJOR_HOLDER, on("2020-01-01"))] for n in grants},
        bound=frozenset({1}),
        decisions=[
            Decision(on("2024-04-22"), True, [refund._replace(price=Decimal("0.9135"))]),
            Decision(on("2024-08-26"), True),
        ],
        reductions=[Reduction(1, on("2024-05-01"), on("2024-05-20"))],
        terminations=[("旧计划", on("2023-01-05"))],
        quotas=[Quota("本计划", on("2023-03-01"), 100_000_000, [("甲", 10_000_001)], [holder])],
        reserved_shares=200_001,
        planned_shares=1_000_000,
        pricings=dict.fromkeys(terms.batches, Pricing({1: Decimal(17), 20: Decimal(16)})),
    )


def signable():
    return review(failing_case()).having(Verdict.FAIL, Verdict.CONFIRM)


def covered(line):
    matter, figure = line.split(" ", 1)
    sign = SignOff(Matter(matter), figure, "王", on("2024-09-01"))
    reworded = [replace(item, figure="另一种说法") for item in signable()]
    return [index for index, item in enumerate(reworded) if sign.covers(item)]


def test_each_sentence_covers_its_own_item_and_no_other():
    assert [covered(line) for line in SAID] == [[index] for index in range(len(signable()))]


@pytest.mark.parametrize(
    "line",
    [
        "reserve 预留20.0002万股，占本计划100万股的20.0002%",
        "eligibility 王明（小）（03）：单独或合计持股5%以上的股东（2020年1月1日起）",
        "recheck 2024年4月31日审议时，公司和激励对象没有未记录的禁止情形",
        "listing 随手写的一句话",
    ],
)
def test_a_sentence_about_other_facts_covers_nothing(line):
    assert covered(line) == []


def test_a_name_is_the_same_with_or_without_what_cannot_be_seen():
    assert covered("waiting 安排\u200b：甲：11个月") == covered("waiting 安排：甲：11个月") != []


def test_the_migration_gives_stored_records_their_basis(story):
    signed = {"plan": story.plan, "signed_by": "王", "date": on("2024-09-01")}
    Override.objects.create(matter="tranche", figure="安排：40%、60%", **signed)
    Override.objects.create(matter="tranche", **signed)
    Confirmation.objects.create(
        matter="recheck", figure="2024年4月22日审议时，公司和激励对象没有未记录的禁止情形", **signed
    )
    [file] = Path(apps.get_app_config("grants").path).glob("migrations/*_signed_basis.py")
    import_module(f"grants.migrations.{file.stem}").forwards(apps, None)
    assert [record.basis for record in Override.objects.all()] == ["安排 2/5 3/5", ""]
    assert Confirmation.objects.get().basis == "2024-04-22"


def test_a_record_saved_with_a_figure_alone_gets_its_basis(story):
    record = Override(plan=story.plan, matter="par", figure="首次每股0.90元", reason="同意")
    assert story.save(record, signed_by="王", date=on("2024-09-01")).basis == "首次 0.9"
