"""A roster that says it is in another day's shares than its batch is kept in."""

import re
from collections.abc import Callable
from datetime import date

from grants.models import Batch
from grants.rules import display
from grants.rules.carrying import Past
from grants.rules.findings import Refusal
from grants.selectors.facts import plan_facts
from grants.sheets.importers.questions import Question, Questions

_EVENTS = r"转增|送股|送转|除权|缩股|配股|权益分派|10股?[转送][\d.]+股?"
_BY_DISTRIBUTION = re.compile(
    rf"(?:{_EVENTS})(股本)?(调整)?后|含(?:{_EVENTS})|复权|(?:已|经|根据)[^，。]{{0,20}}(?:{_EVENTS})[^，。]{{0,8}}调整"
)
_ADJUSTED = re.compile(
    r"调整后|[已经]调整|最新|[目当]前|现有|\(现\)|(?:股数|数量)\(截[至止][^)]*\)"
)
_ORIGINAL = re.compile("(调整|转增|送转|除权)前|授予时|[原初]始|原获授|原授予")


def restating(batch: Batch, said: str, questions: Questions) -> Callable[[int], int]:
    """What turns the sheet's shares into the batch's. ``said`` is the sheet's own words."""
    by_distribution, original = _BY_DISTRIBUTION.search(said), _ORIGINAL.search(said)
    adjusted = by_distribution or _ADJUSTED.search(said)
    is_told = questions.has_answer("shares")
    if not (adjusted or original or is_told):
        return int
    facts = plan_facts(batch.plan, people=())
    past, start = Past(facts, facts.terms.batches[batch.pk]), batch.plan.announced_on
    kept_on = batch.opening_on or batch.granted_on or date.max
    days = [start, *past.changes(start, date.max)]
    own = max(day for day in days if day <= kept_on or day == start)
    unrecorded = by_distribution and len(days) == 1 and not batch.opening_on
    words = adjusted if own != days[-1] or unrecorded else None
    words = words or (original if own != start else None)
    if not (words or is_told):
        return int
    labels = [f"{display.day(day)}除权之后的股数" for day in days]
    labels[0] = "草案公告时的股数，未经调整"
    choices = dict(zip(map(str, days), labels, strict=True))
    question = Question("shares", "这是哪一天的股数", choices, date.fromisoformat)
    kept = "期初建账日" if batch.opening_on else "授予日"
    cited = f"表中写有“{words[0]}”，而" if words else ""
    fault = (
        f"{cited}名单按{kept}的股数保存，此后的送转由系统计算。"
        f"请指明这是哪一天的股数，或改按{kept}的股数填写。"
    )
    stated = questions.ask(question, fault + "送转尚未登记的，请先登记。" * bool(unrecorded)) or own

    def restate(shares: int) -> int:
        restated = past.restated(shares, stated, own)
        if stated > own and past.restated(restated, own, stated) != shares:
            raise Refusal(f"{shares:,}股不是由整数股调整得来的，请改按{kept}的股数填写。")
        return restated

    return restate
