"""The box in which one wording is edited as real sentences."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.safestring import SafeString

from grants.models import Wording
from grants.rules.pasting import unwrapped
from grants.services.changes import Change
from reports import services
from reports.documents.compose import is_stale, passage_at
from reports.documents.model import Document, Figure, Paragraph
from reports.documents.passages import Passage
from reports.documents.prose import Doubt, Prose
from reports.renderers.html import Html

UPDATE = "_update"
"""The button that takes the ledger's figure wherever a typed one stands in its place."""


class Marked(Html):
    """Flags each typed figure that is not the ledger's, where it stands."""

    def figure(self, figure: Figure) -> str:
        if not figure.doubt:
            return figure.text
        return format_html("<mark>{}<small>（{}）</small></mark>", figure.text, figure.doubt)


def describe(document: Document, wording: Wording) -> str:
    """A rewording or an addition, by its section."""
    section = document.generated.get(wording.key)
    title = wording.title or (section.title or "开篇" if section else "已不存在的章节")
    return f"{wording.get_role_display()}：{title}"


@dataclass(frozen=True)
class Box:
    """``wording`` is stored, or carried from the last notice, or has no text yet."""

    document: Document
    wording: Wording

    @cached_property
    def passage(self) -> Passage:
        return passage_at(self.document, self.wording.role, self.wording.key)

    @cached_property
    def is_stale(self) -> bool:
        return self.wording.pk is not None and is_stale(self.passage, self.wording)

    @property
    def is_carried(self) -> bool:
        return self.wording.pk is None and bool(self.wording.text)

    @cached_property
    def text(self) -> str:
        """Words that were set aside show no value for a token that may now be another figure."""
        text = self.wording.text
        return self.passage.without_numbered(text) if self.is_stale else text

    @property
    def generated(self) -> str:
        """Where it is not what the box holds."""
        return self._prose.shown(self.passage.text) if self.text else ""

    @cached_property
    def doubts(self) -> list[Doubt]:
        return self._prose.doubts(self.text) if self.text else []

    @property
    def can_update(self) -> bool:
        return any(doubt.ours for doubt in self.doubts)

    @property
    def doubtful(self) -> SafeString:
        """The paragraphs that have a doubt, with each one marked."""
        blocks = self._prose.blocks(self.text, self.doubts, "flush")
        paragraphs = (block for block in blocks if isinstance(block, Paragraph))
        return Marked().blocks(
            p for p in paragraphs if any(isinstance(run, Figure) and run.doubt for run in p.runs)
        )

    def field(self, label: str, more_rows: int = 0) -> forms.CharField:
        text = self._prose.shown(self.text or self.passage.text)
        rows = min(24, 1 + sum(1 + len(line) // 52 for line in text.splitlines() or ["", ""]))
        widget = forms.Textarea(attrs={"rows": rows + more_rows})
        return forms.CharField(
            label=label, initial=text, required=False, max_length=20_000, widget=widget
        )

    def save(self, change: Change, typed: str, data: Any) -> "Box":
        """The box as it is then. ``data`` says which button was pressed."""
        shown_from = self.text
        typed = unwrapped(typed, self._prose.shown(shown_from or self.passage.text).splitlines())
        if UPDATE in data:
            typed = self._prose.updated(self._prose.stored(typed, shown_from or self.passage.text))
        self.wording.text = typed
        services.word(change, self.document, self.wording, shown_from=shown_from)
        return Box(self.document, self.wording)

    @cached_property
    def _prose(self) -> Prose:
        return Prose(self.passage)
