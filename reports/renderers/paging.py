"""What the PDF and the Word file share: clean text, a table's columns, and what stays together."""

import math
from collections.abc import Iterator
from itertools import pairwise

from grants.rules.text import clean_text
from reports.documents.model import Cell, Document, Gap, Paragraph, Row, Section, Table, walk
from reports.renderers.breaks import unbreakable, words
from reports.renderers.fonts import SANS_FACE, width
from reports.renderers.html import introduces_next
from reports.renderers.lines import Line

# In points, as in document.css.
MEASURE = 158 / 25.4 * 72
CELL_SIZE, CELL_PADDING = 10, 8.6

_LINE = 35
"""Characters in a line of the body, roughly."""
_CLOSING_LINES = 6
"""Enough for a signature and the last lines of the body."""
_WIDEST_PIECE = 11
"""In ems. No column is widened for more than a sum of money."""


class Text:
    """A paragraph's text as it is printed. What was stored before it could be cleaned is too."""

    def __init__(self, paragraph: Paragraph) -> None:
        self.runs = [(printable(str(run)), isinstance(run, Gap)) for run in paragraph.runs]
        self.whole = "".join(text for text, _ in self.runs)

    def on(self, line: Line) -> Iterator[tuple[str, bool]]:
        """The part of each run that is on the line, and whether it is a gap."""
        offset = 0
        for text, is_gap in self.runs:
            if part := text[max(line.start - offset, 0) : max(line.end - offset, 0)]:
                yield part, is_gap
            offset += len(text)


def printable(text: str) -> str:
    return clean_text(text, multiline=True).replace("\n", " ").replace("\t", " ")


def placed(table: Table) -> Iterator[tuple[Cell, int, int]]:
    """Each cell with its row and its first column."""
    taken: set[tuple[int, int]] = set()
    for y, row in enumerate(table.rows):
        free = (x for x in range(len(table.widths)) if (y, x) not in taken)
        for cell, x in zip(row.cells, free, strict=False):
            ys, xs = range(y, y + cell.rowspan), range(x, x + cell.colspan)
            taken |= {(down, across) for down in ys for across in xs}
            yield cell, y, x


def columns(table: Table) -> list[float]:
    """In points. A column too narrow for a figure or a word of its head takes from the others."""
    needs = [CELL_SIZE + CELL_PADDING] * len(table.widths)
    for cell, y, x in placed(table):
        for text in (Text(p).whole for p in cell.paragraphs if cell.colspan == 1):
            pieces = unbreakable(text) + (words(text) if table.rows[y].role == "head" else [])
            widest = max((width(piece, SANS_FACE) for piece in set(pieces)), default=0)
            needs[x] = max(needs[x], min(widest + 0.1, _WIDEST_PIECE) * CELL_SIZE + CELL_PADDING)
    wanted = [MEASURE * share / sum(table.widths) for share in table.widths]
    spare = [max(want - need, 0) for want, need in zip(wanted, needs, strict=True)]
    left = MEASURE - sum(needs)
    if left <= 0:
        return [MEASURE * need / sum(needs) for need in needs]
    return [need + left * more / sum(spare) for need, more in zip(needs, spare, strict=True)]


def cell_measure(widths: list[float], cell: Cell, column: int) -> float:
    """In ems."""
    return max((sum(widths[column : column + cell.colspan]) - CELL_PADDING) / CELL_SIZE, 1)


def kept_with_next(document: Document) -> set[int]:
    """The ``id`` of each paragraph and row that must not be the last on its page."""
    parts: list[Paragraph | Row] = []
    signed, headed = 0, set()
    for block in walk(document.blocks):
        if isinstance(block, Section):
            signed = len(parts) + len(block.blocks) if block.key == "signature" else signed
            if block.title:
                headed.add(len(parts))
        else:
            parts += block.rows if isinstance(block, Table) else [block]
    pairs = enumerate(pairwise(parts), 1)
    kept = {id(part) for at, (part, after) in pairs if at not in headed and _leads(part, after)}
    lines = 0
    for part, following in reversed(list(pairwise(parts[: signed or None]))):
        lines += _height(following)
        if lines >= _CLOSING_LINES:
            break
        kept.add(id(part))
    return kept


def _leads(part: Paragraph | Row, following: Paragraph | Row) -> bool:
    if isinstance(part, Row):
        closes = (
            following.role == "total" if isinstance(following, Row) else following.style == "note"
        )
        is_merged = any(cell.rowspan > 1 for cell in part.cells)
        return closes or is_merged or part.role in ("head", "group")
    if isinstance(following, Row) and part.style != "note":
        return _height(part) == 1 or str(part).endswith("：") or "下表" in str(part)
    return part.style in ("lead", "title", "caption") or introduces_next(part)


def _height(part: Paragraph | Row) -> int:
    if isinstance(part, Row):
        return max((len(cell.paragraphs) for cell in part.cells), default=1)
    return math.ceil(len(str(part)) / _LINE)
