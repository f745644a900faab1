"""The day on which a ledger stands, and each batch's price and size on that day."""

import re
from contextlib import suppress
from datetime import date
from decimal import Decimal

from django.utils import timezone

from grants.models import Batch, Fact
from grants.rules import display
from grants.rules.carrying import Past
from grants.rules.drafts.opening import Carried
from grants.rules.facts import Facts
from grants.rules.parsing import parse_date, parse_number, squeeze
from grants.services.bulk import Edit
from grants.sheets.importers.questions import Question, Questions

_AS_OF = re.compile(r"(?:截[至止]到?(?:日期?|时间)?|基准日):?(\d{4}[-/.年]\d\d?[-/.月]\d\d?日?)")
_GRANTED, _ADJUSTED = "granted", "adjusted"


def opening_day(said: str, stored: date | None, questions: Questions) -> date | None:
    """``said`` is the sheet's own words, which may say 截至2024年6月30日."""
    proposed = stored
    if len(days := set(_AS_OF.findall(squeeze(said)))) == 1:
        with suppress(ValueError):
            proposed = parse_date(days.pop())
    question = Question(
        "date",
        "台账截至哪一天",
        parse=_past_day,
        proposed=str(proposed or ""),
        help="即期初建账日。此后的归属、异动和权益分派在系统中办理。",
    )
    day: date | None = questions.ask(question, "请指明台账截至哪一天。")
    return day


def _past_day(text: str) -> date:
    if (day := parse_date(text)) > timezone.localdate():
        raise ValueError(f"{display.day(day)}还没有到。")
    return day


class Opening:
    """Of one batch. Its questions are asked when the first row of it is met."""

    def __init__(self, batch: Batch, facts: Facts, day: date | None, questions: Questions) -> None:
        assert batch.granted_on is not None
        self.batch, self.day, self.granted_on = batch, day, batch.granted_on
        self.past = Past(facts, facts.terms.batches[batch.pk])
        since = batch.opening_on or batch.plan.announced_on
        self.size = self.past.restated(batch.size, since, day or since)
        self.stated_on = self._ask_shares(day or timezone.localdate(), questions)
        self.price = self._ask_price(day, questions) if day else None

    @property
    def summary(self) -> str:
        assert self.day is not None
        assert self.price is not None
        return (
            f"{self.batch}自{display.day(self.day)}起建账，价格为{display.price(self.price)}元，"
            f"拟授予数量计为{self.size:,}股。此日及以前的权益分派不再调整；余额批准入账后才生效。"
        )

    def restated(self, balances: list[Carried]) -> list[Carried]:
        if not self.day:
            return balances
        return self.past.restated_balances(balances, self.stated_on, self.day)

    def edits(self) -> list[Edit[Fact]]:
        values = {"opening_on": self.day, "opening_price": self.price, "size": self.size}
        return [Edit(self.batch, values)] if self.price else []

    def _ask_shares(self, day: date, questions: Questions) -> date:
        """The day whose shares the sheet is in. With no bonus issue between, both are the same."""
        if not (changes := self.past.changes(self.granted_on, day)):
            return day
        days = "、".join(map(display.day, changes))
        choices = {_GRANTED: "授予时的股数，请系统折算", _ADJUSTED: "已按送转调整的股数"}
        question = Question("shares", "表中是哪一天的股数", choices, help="各列须是同一天的股数。")
        fault = f"{self.batch}授予之后，股数在{days}作过调整。请指明表中是哪一天的股数。"
        return self.granted_on if questions.ask(question, fault) == _GRANTED else day

    def _ask_price(self, day: date, questions: Questions) -> Decimal | None:
        steps = [
            f"{display.day(step.action.date)}调整为{display.price(step.after)}元"
            for step in self.past.price_steps(day)
        ]
        working = "，".join(steps) or "此后没有登记权益分派"
        stored = self.batch.opening_price if self.batch.opening_on == day else None
        question = Question(
            f"price-{self.batch.code}",
            f"{self.batch}已调整的价格（元）",
            parse=lambda text: parse_number(text, "元"),
            proposed=display.price(stored or self.past.price(day)),
            help=f"授予价格{display.price(self.batch.price)}元，{working}。请与最近的公告核对。",
        )
        price: Decimal | None = questions.ask(question)
        return price
