"""The older binary workbook, through xlrd, which alone shows its formats and errors."""

import io
from typing import Any

import xlrd

from grants.sheets.reader.formats import CHINESE_DATES, shown
from grants.sheets.reader.grid import Grid, Struck, sheet_grid


def read_xls(content: bytes) -> list[Grid]:
    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    return [_grid(book, sheet) for sheet in book.sheets() if not sheet.visibility]


def _grid(book: Any, sheet: Any) -> Grid:
    rows = ([_text(book, cell) for cell in row] for row in sheet.get_rows())
    merges = [(top, left, below - 1, end - 1) for top, below, left, end in sheet.merged_cells]
    return sheet_grid(sheet.name, rows, merges)


def _text(book: Any, cell: Any) -> str:
    if cell.value == "":
        return ""
    style, value = book.xf_list[cell.xf_index], cell.value
    stated = getattr(book.format_map.get(style.format_key), "format_str", None)
    number_format = stated or CHINESE_DATES.get(style.format_key, "")
    if cell.ctype == xlrd.XL_CELL_ERROR:
        value = xlrd.error_text_from_code[value]
    elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
        value = bool(value)
    elif cell.ctype == xlrd.XL_CELL_DATE and 0 < value < 10**6:
        value = xlrd.xldate_as_datetime(value, book.datemode)
    text = shown(value, number_format)
    return Struck(text) if book.font_list[style.font_index].struck_out else text
