"""Excel 2003's XML spreadsheet, which many personnel systems export under the name ``.xls``."""

from collections.abc import Iterator
from datetime import date
from xml.etree import ElementTree

from grants.sheets.reader.formats import raised, shown
from grants.sheets.reader.grid import (
    MOST_COLUMNS,
    MOST_ROWS,
    Grid,
    Merge,
    Struck,
    Uncalculated,
    sheet_grid,
)

NAMESPACE = "urn:schemas-microsoft-com:office:spreadsheet"
_SS = f"{{{NAMESPACE}}}"
_Styles = dict[str | None, ElementTree.Element]


def read_xml2003(text: str) -> list[Grid]:
    root = ElementTree.fromstring(text.lstrip())
    styles = {style.get(f"{_SS}ID"): style for style in root.iter(f"{_SS}Style")}
    grids = []
    for sheet in root.iter(f"{_SS}Worksheet"):
        if "Hidden" not in sheet.findtext("{*}WorksheetOptions/{*}Visible", ""):
            merges: list[Merge] = []
            rows = _rows(sheet, styles, merges)
            grids.append(sheet_grid(sheet.get(f"{_SS}Name", ""), rows, merges))
    return grids


def _rows(sheet: ElementTree.Element, styles: _Styles, merges: list[Merge]) -> Iterator[list[str]]:
    """Empty rows and cells are left out, and the next one states its index."""
    top = 0
    for row in sheet.iter(f"{_SS}Row"):
        gap = max(min(_count(row, "Index") - 1, MOST_ROWS) - top, 0)
        yield from ([] for _ in range(gap))
        top += gap
        texts: list[str] = []
        for cell in row.iter(f"{_SS}Cell"):
            texts += [""] * (min(_count(cell, "Index") - 1, MOST_COLUMNS) - len(texts))
            down, across = _count(cell, "MergeDown"), _count(cell, "MergeAcross")
            if down or across:
                merges.append((top, len(texts), top + down, len(texts) + across))
            texts += [_text(cell, styles), *[""] * min(across, MOST_COLUMNS)]
        yield texts
        top += 1


def _count(element: ElementTree.Element, name: str) -> int:
    return int(element.get(f"{_SS}{name}", 0))


def _text(cell: ElementTree.Element, styles: _Styles) -> str:
    if (data := cell.find(f"{_SS}Data")) is None:
        return Uncalculated(formula) if (formula := cell.get(f"{_SS}Formula")) else ""
    for mark in data.iterfind(".//{*}Sup"):
        for part in mark.iter():
            part.text = raised(part.text or "")
    style = styles.get(cell.get(f"{_SS}StyleID", ""), ())
    stated = {name: value for part in style for name, value in part.items()}
    text, number_format = "".join(data.itertext()), stated.get(f"{_SS}Format", "")
    match data.get(f"{_SS}Type") if text.strip() else None:
        case "Number":
            text = shown(float(text), number_format.replace("Percent", "0%"))
        case "DateTime":
            text = shown(date.fromisoformat(text[:10]), number_format)
    struck = stated.get(f"{_SS}StrikeThrough") == "1" or data.find(".//{*}S") is not None
    return Struck(text) if struck else text
