"""The day on which a ledger stands, and each batch's price and size on that day."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from decimal import Decimal

from django.utils import timezone

from grants.models import Batch, Fact
from grants.rules import display
from grants.rules.carrying import Past
from grants.rules.drafts.opening import Carried
from grants.rules.facts import Facts
from grants.rules.findings import Finding, Ref, Refusal
from grants.rules.parsing import parse_date, parse_number, squeeze
from grants.services.bulk import Edit
from grants.sheets.importers.base import Target
from grants.sheets.importers.questions import Question, Questions
from grants.sheets.reader.columns import Column
from grants.sheets.reader.rows import Row
from grants.sheets.reader.table import Table

_AS_OF = re.compile(r"(?:截[至止]到?(?:日期?|时间)?|基准日):?(\d{4}[-/.年]\d\d?[-/.月]\d\d?日?)")
_GRANTED, _ADJUSTED = "granted", "adjusted"
_NO_TITLE = re.compile("[小合总]计|注\\d*[:：]")
_BATCH_WORDS = ("首次", "预留", "第一类", "第二类")


def _opening_day(table: Table, stored: date | None, questions: Questions) -> date | None:
    """The sheet's own words may say 截至2024年6月30日."""
    layout, proposed = table.layout, stored
    said = [layout.preamble, *(heading.text for heading in layout.headings), *table.remarks]
    if len(days := set(_AS_OF.findall(squeeze("，".join(said))))) == 1:
        with suppress(ValueError):
            proposed = parse_date(days.pop())
    question = Question(
        "date",
        "台账截至哪一天",
        parse=_past_day,
        proposed=str(proposed or ""),
        help="即期初建账日，此后的事项在系统中办理。",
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


class Openings:
    """Tells which batch a row belongs to. Iterates over those that the rows have named."""

    def __init__(self, target: Target, facts: Facts) -> None:
        self.target, self.facts = target, facts
        granted = target.plan.batches.filter(granted_on__isnull=False)
        self.batches = list(granted.select_related("plan"))
        self._met: dict[int, Opening] = {}
        self.column = Column(
            "batch",
            "批次",
            "(授予|所属)批次|授予(类[型别]|部分)|首次或?预留",
            parse=self._named,
            hint="一张表里有几个批次的才填写。",
            choices=tuple(batch.name for batch in self.batches),
        )

    def __iter__(self) -> Iterator[Opening]:
        return iter(self._met.values())

    def begin(self, table: Table, questions: Questions) -> None:
        if not self.batches:
            plan = self.target.plan
            message = f"{plan}还没有已授予的批次，请先填写批次的授予日。"
            raise Refusal(Finding(message, Ref("plan", plan.pk)))
        stored = max((b.opening_on for b in self.batches if b.opening_on), default=None)
        self.questions, self.day = questions, _opening_day(table, stored, questions)
        self._has_column = any(column.key == self.column.key for column in table.places)

    def of(self, row: Row) -> Opening | None:
        """None while the user has still to say."""
        if not (named := row.values.get("batch") or self._unstated(row)):
            return None
        if named.pk not in self._met:
            # The row's own may have been read before the write lock was taken.
            batch = self.batches[self.batches.index(named)]
            self._met[batch.pk] = Opening(batch, self.facts, self.day, self.questions)
        return self._met[named.pk]

    def _named(self, text: str) -> Batch:
        """By its name or code, or by such words as 首次 and 第二类."""
        plain = squeeze(text)
        words = [word for word in _BATCH_WORDS if word in plain]
        found = [b for b in self.batches if plain in (squeeze(b.name), b.code)] or [
            b
            for b in self.batches
            if words and all(w in b.get_kind_display() + b.get_instrument_display() for w in words)
        ]
        if len(found) != 1:
            known = "、".join(self.column.choices)
            raise ValueError(f"无法判断“{text}”是哪个批次。已授予的批次有：{known}。")
        return found[0]

    def _unstated(self, row: Row) -> Batch | None:
        """A sheet with no column of batches may have a section for each."""
        if self._has_column and len(self.batches) > 1:
            raise Refusal("没有填写批次。")
        if re.search("|".join(_BATCH_WORDS), row.section) and not _NO_TITLE.search(row.section):
            try:
                return self._named(row.section)
            except ValueError:
                row.doubts.append(f"此行列在“{row.section.strip()}”之下，无法确定是哪个批次。")
        given = self.target.batch
        if len(self.batches) == 1 and given in (None, *self.batches):
            return self.batches[0]
        by_code = {batch.code: batch for batch in self.batches}
        names = {code: batch.name for code, batch in by_code.items()}
        proposed = given.code if given and given in self.batches else ""
        question = Question("batch", "这是哪个批次的台账", names, proposed=proposed)
        return by_code.get(self.questions.ask(question, "请指明这是哪个已授予批次的台账。"))
