"""OpenDocument spreadsheets. calamine reads them too, but drops merges and leading zeros."""

import re
from collections.abc import Iterator
from itertools import repeat
from xml.etree import ElementTree

from grants.sheets.reader.formats import raised, shown
from grants.sheets.reader.grid import (
    MOST_COLUMNS,
    MOST_ROWS,
    Grid,
    Merge,
    Rescaled,
    Struck,
    Uncalculated,
    sheet_grid,
)

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text")
)
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": " ", f"{_TEXT}line-break": "\n"}
_WITH_MEANING = re.compile(r"0\d+|.*([十百千万亿].?|手)")
_Styles = dict[str | None, dict[str, str]]
"""The properties of each style, by its name."""


def read_ods(content: bytes) -> list[Grid]:
    """``content`` is the package's ``content.xml``, or a flat file."""
    root = ElementTree.fromstring(content)
    styles = {
        style.get(f"{_STYLE}name"): {key: value for part in style for key, value in part.items()}
        for style in root.iter(f"{_STYLE}style")
    }
    grids = []
    for table in root.iter(f"{_TABLE}table"):
        if _style(table, styles).get(f"{_TABLE}display") != "false":
            merges: list[Merge] = []
            rows = _rows(table, styles, merges)
            grids.append(sheet_grid(table.get(f"{_TABLE}name", ""), rows, merges))
    return grids


def _style(element: ElementTree.Element, styles: _Styles) -> dict[str, str]:
    name = element.get(f"{_TABLE}style-name") or element.get(f"{_TEXT}style-name", "")
    return styles.get(name, {})


def _rows(table: ElementTree.Element, styles: _Styles, merges: list[Merge]) -> Iterator[list[str]]:
    """A repeat count can claim a million cells; just enough are made to meet the limits."""
    top = 0
    for row in table.iter(f"{_TABLE}table-row"):
        texts: list[str] = []
        for cell in row:
            height, width = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
            if height * width > 1:
                merges.append((top, len(texts), top + height - 1, len(texts) + width - 1))
            room = max(MOST_COLUMNS + 1 - len(texts), 1)
            texts += repeat(_marked(cell, styles), min(_count(cell, "columns-repeated"), room))
        while texts and not texts[-1]:
            texts.pop()
        times = min(_count(row, "rows-repeated"), max(MOST_ROWS + 1 - top, 1))
        yield from (texts.copy() for _ in range(times))
        top += times


def _count(element: ElementTree.Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))


def _marked(cell: ElementTree.Element, styles: _Styles) -> str:
    struck = False
    for part in cell.iter():
        style = _style(part, styles)
        struck |= style.get(f"{_STYLE}text-line-through-style", "none") != "none"
        if part.tag in _SPACES:
            part.text = _SPACES[part.tag]
        elif not style.get(f"{_STYLE}text-position", "0").startswith("0"):
            part.text = raised(part.text or "")
    text = _text(cell)
    return Struck(text) if struck and text else text


def _is_rescaled(text: str, value: float) -> bool:
    """Whether 52,345 is displayed as 5.2 or 5.2万."""
    found = re.fullmatch(r"(\d[\d,]*(?:\.\d+)?)[千万亿]?股?", text)
    return bool(found and value >= 100 and float(found[1].replace(",", "")) * 100 < value)


def _text(cell: ElementTree.Element) -> str:
    paragraphs = cell.findall(f"{_TEXT}p")
    text = "\n".join("".join(paragraph.itertext()) for paragraph in paragraphs)
    match cell.get(f"{_OFFICE}value-type"):
        case "date" if not re.fullmatch(r"\d{4}(\D\d\d?月?|年)?", text):
            return cell.attrib[f"{_OFFICE}date-value"][:10]
        case "percentage":
            return shown(float(cell.attrib[f"{_OFFICE}value"]), "0%")
        case "float" if _is_rescaled(text, value := float(cell.attrib[f"{_OFFICE}value"])):
            return Rescaled(shown(value))
        case "float" | "currency" if not _WITH_MEANING.fullmatch(text):
            return shown(float(cell.attrib[f"{_OFFICE}value"]))
        case None if not paragraphs and (formula := cell.get(f"{_TABLE}formula")):
            return Uncalculated(formula)
    return text
