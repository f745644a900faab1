"""What every announcement starts from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any

from grants.models import Notice, Plan
from grants.rules.findings import Finding, Ref
from grants.selectors.book import Book
from grants.selectors.rounds import RoundSummary
from reports.documents.compose import compose
from reports.documents.model import Document
from reports.documents.outlines import outline_for


@dataclass(frozen=True)
class Announcement:
    notice: Notice

    @cached_property
    def book(self) -> Book:
        """With the terms of the announcement's own day."""
        return Book(self.notice.plan).on(self.day)

    @property
    def plan(self) -> Plan:
        return self.book.plan

    @property
    def day(self) -> date:
        return self.notice.date

    def write(self, name: str, context: Mapping[str, Any], findings: Iterable[Finding]) -> Document:
        """By the outline ``name`` where there is one, and otherwise by that template."""
        outline = outline_for(name, self.notice)
        template = f"documents/{'outlined' if outline else name}.xml"
        context = {"plan": self.plan, "outline": outline, **context}
        return compose(template, context, self.notice, findings)


def unapproved(summary: RoundSummary | None) -> list[Finding]:
    """An announcement of a draft round can be read, but not issued."""
    if summary is None or summary.posting:
        return []
    return [Finding(f"{summary.round}尚未批准入账。", Ref("round", summary.round.pk))]
