"""Tables in HTML, which many personnel systems export under the name ``.xls``."""

import email
import re
from html.parser import HTMLParser

from grants.sheets.reader.formats import raised
from grants.sheets.reader.grid import MOST_COLUMNS, Grid, Merged, Struck, make_grid
from grants.sheets.reader.text import decode

_BREAKS = {"br", "p", "div", "li", "hr", "caption", "h1", "h2", "h3", "h4", "table"}
_UNSEEN = {"head", "title", "style", "script", "xml"}
_STRUCK_CLASS = re.compile(r"\.([\w-]{1,40})\s*\{[^{}]*line-through")
_Attributes = dict[str, str | None]


def is_html(text: str) -> bool:
    start = text.lstrip()[:2000]
    return start.startswith("<") and bool(re.search(r"<(html|table)[\s>]", start, re.IGNORECASE))


def is_archive(content: bytes) -> bool:
    """A 单个文件网页 (MHTML): a mail message with a page for each sheet."""
    start = content[:1000].lower()
    return b"mime-version:" in start and b"content-type:" in start


def read_html(text: str, name: str = "") -> Grid:
    parser = _Tables(set(_STRUCK_CLASS.findall(text)))
    parser.feed(text)
    parser.handle_endtag("table")
    return make_grid(name, parser.rows)


def read_archive(content: bytes) -> list[Grid]:
    message = email.message_from_bytes(content.removeprefix(b"\xef\xbb\xbf").lstrip())
    bodies = (
        p.get_payload(decode=True) for p in message.walk() if p.get_content_type() == "text/html"
    )
    pages = [decode(body) for body in bodies if isinstance(body, bytes)]
    tables = [page for page in pages if "<td" in page.lower() and "<frameset" not in page.lower()]
    return [read_html(page, f"第{number}张") for number, page in enumerate(tables, 1)]


class _Tables(HTMLParser):
    """Every row of the page, with a spanning cell's text repeated as a merged cell's is.

    A caption or a paragraph outside the cells is a row too, since it may state the unit.
    """

    def __init__(self, struck_classes: set[str]) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self._struck_classes = struck_classes
        self._cell: list[str] | None = None
        self._outside: list[str] = []
        self._spans = (1, 1)
        self._rows_covered: dict[int, tuple[int, str]] = {}
        self._within: set[str] = set()
        self._row_struck = self._struck = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.handle_endtag(tag)
        self._within = set() if tag in ("body", "table", "td", "th") else self._within | {tag}
        stated = dict(attrs)
        if tag == "tr":
            self.rows.append([])
            self._fill_covered()
            self._row_struck = self._strikes(tag, stated)
        elif tag in ("td", "th") and self.rows:
            self._cell, self._struck = [], self._row_struck
            self._spans = (_span(stated, "rowspan"), _span(stated, "colspan"))
        self._struck |= self._strikes(tag, stated)

    def handle_data(self, data: str) -> None:
        if not self._within & _UNSEEN:
            text = raised(data) if self._within & {"sup", "sub"} else data
            (self._outside if self._cell is None else self._cell).append(text)

    def handle_endtag(self, tag: str) -> None:
        self._within.discard(tag)
        if self._cell is not None and tag in _BREAKS:
            self._cell.append("\n")
        if self._cell is not None and tag in ("td", "th", "tr", "table"):
            self._close_cell("".join(self._cell))
        elif self._cell is None and (tag in _BREAKS or tag == "tr"):
            line, self._outside = "".join(self._outside).strip(), []
            self.rows += [[line]] if line else []

    def _close_cell(self, text: str) -> None:
        row, (height, width) = self.rows[-1], self._spans
        for _ in range(min(width, MOST_COLUMNS + 1 - len(row))):
            self._rows_covered[len(row)] = (len(self.rows) + height - 1, text)
            row.append(Struck(text) if self._struck else text)
        self._cell = None
        self._fill_covered()

    def _fill_covered(self) -> None:
        row = self.rows[-1]
        while (above := self._rows_covered.get(len(row))) and above[0] >= len(self.rows):
            row.append(Merged(above[1]))

    def _strikes(self, tag: str, attrs: _Attributes) -> bool:
        return (
            tag in ("s", "strike", "del")
            or "line-through" in (attrs.get("style") or "")
            or not self._struck_classes.isdisjoint((attrs.get("class") or "").split())
        )


def _span(attrs: _Attributes, name: str) -> int:
    stated = attrs.get(name) or ""
    return max(int(stated), 1) if re.fullmatch("[0-9]{1,6}", stated) else 1
