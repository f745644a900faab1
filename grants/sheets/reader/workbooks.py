"""Excel and WPS workbooks, read as the text that their cells stand for."""

import io
import json
import re
import subprocess
import sys
import warnings
from collections.abc import Iterator
from contextlib import closing, suppress
from typing import Any
from xml.etree import ElementTree

import openpyxl
from openpyxl.cell.rich_text import CellRichText
from openpyxl.utils import range_boundaries
from openpyxl.utils.datetime import from_excel

from grants.sheets.reader import calamine_process, formats
from grants.sheets.reader.formats import CHINESE_DATES, raised, shown
from grants.sheets.reader.grid import Grid, Merge, Struck, Uncalculated, sheet_grid

DIGITS_KEPT = formats.DIGITS_KEPT
MOST_SECONDS = 45
_MERGED = re.compile(rb"<(?:\w+:)?mergeCell [^>]*ref=\"([A-Z]+\d+:[A-Z]+\d+)\"")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ />]")
_MARKED_RUN = re.compile(rb"<(?:\w+:)?(?:strike|vertAlign)[ />]")


def read_xlsx(content: bytes) -> list[Grid]:
    """Through openpyxl, which alone shows number formats, errors and formulas."""
    # It rejects some systems' styles in many ways, and finds no sheet in a strict workbook.
    with (
        warnings.catch_warnings(action="ignore"),
        suppress(TypeError, ValueError, LookupError, OSError),
        closing(_open(content, values=True)) as book,
    ):
        visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        if visible:
            return [_xlsx_grid(content, sheet) for sheet in visible]
    return read_other(content)


def read_other(content: bytes) -> list[Grid]:
    """Through calamine, which opens the most, but gives values alone."""
    command = [sys.executable, "-P", calamine_process.__file__]
    done = subprocess.run(
        command, input=content, capture_output=True, check=True, timeout=MOST_SECONDS
    )
    return [
        sheet_grid(
            name,
            ([shown(value) for value in row] for row in rows),
            [(*first, *last) for first, last in merges],
            formats_seen=False,
        )
        for name, rows, merges in json.loads(done.stdout)
    ]


def _open(content: bytes, *, values: bool) -> Any:
    file = io.BytesIO(content)
    return openpyxl.load_workbook(
        file, read_only=True, data_only=values, keep_links=False, rich_text=values
    )


def _cells(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # WPS can state a false size, by which a sheet reads as one cell.
    return sheet.iter_rows()


def _marked_inline(xml: bytes) -> dict[str | None, Any]:
    """A read-only sheet gives the runs of its shared texts, but not of those in its own cells."""
    cells = ElementTree.fromstring(xml).iterfind(".//{*}c") if _MARKED_RUN.search(xml) else ()
    texts = ((cell.get("r"), cell.find("{*}is")) for cell in cells)
    runs: Any = {place: text for place, text in texts if text is not None and text.findall("{*}r")}
    return {place: CellRichText.from_tree(text) for place, text in runs.items()}


def _marked(rich: Any) -> str:
    runs = [(str(run), getattr(run, "font", None)) for run in rich]
    text = "".join(
        raised(run) if font and font.vertAlign == "superscript" else run for run, font in runs
    )
    return Struck(text) if any(font and font.strike for _, font in runs) else text


def _xlsx_grid(content: bytes, sheet: Any) -> Grid:
    with sheet._get_source() as source:  # A read-only sheet has no other way to its merges.
        xml = source.read()
    formulas = _formulas(content, sheet.title) if _FORMULA.search(xml) else {}
    inline = _marked_inline(xml)

    def text(cell: Any) -> str:
        if (value := cell.value) is None:
            # A formula whose result is empty text has been calculated, and is typed as a string.
            formula = cell.data_type == "n" and formulas.get(getattr(cell, "coordinate", ""))
            return Uncalculated(formula) if formula else ""
        chinese = CHINESE_DATES.get(cell.style_array.numFmtId)
        if chinese and cell.data_type == "n" and 0 < value < 10**6:
            value = from_excel(value, sheet.parent.epoch)
        value = inline.get(cell.coordinate, value) if inline else value
        number_format = chinese or cell.number_format or ""
        seen = _marked(value) if isinstance(value, CellRichText) else shown(value, number_format)
        return Struck(seen) if cell.font.strike else seen

    rows = ([text(cell) for cell in row] for row in _cells(sheet))
    return sheet_grid(sheet.title, rows, map(_merge, _MERGED.findall(xml)))


def _merge(cells: bytes) -> Merge:
    left, top, right, bottom = ((bound or 1) - 1 for bound in range_boundaries(cells.decode()))
    return top, left, bottom, right


def _formulas(content: bytes, title: str) -> dict[str, str]:
    with closing(_open(content, values=False)) as book:
        cells = (cell for row in _cells(book[title]) for cell in row)
        return {cell.coordinate: str(cell.value) for cell in cells if cell.data_type == "f"}
