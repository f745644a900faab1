"""One row's cells as values, with what is wrong or doubtful about them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from grants.sheets.reader import cells, units
from grants.sheets.reader.columns import NAME, NUMBER, SHARES, Column
from grants.sheets.reader.grid import Merged, Rescaled, Struck, Uncalculated
from grants.sheets.reader.hints import Answerable, Hints

Scales = Mapping[Column, int | None]
"""For each column of amounts, 1 or 10,000, or None where nothing tells which."""

_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!"}
_TWO_LINES = re.compile(r"\d\s*\n\s*\d")


@dataclass
class Row:
    """``values`` holds, by key, the cells that were filled in and could be read.

    A doubt is a fault unless the user keeps the row. ``unknown`` holds, by key, the words that
    the user could explain, and ``explained`` those that were.
    ``section`` is the title that the row stands under.
    """

    number: int
    values: dict[str, Any] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    unknown: dict[str, str] = field(default_factory=dict)
    explained: tuple[tuple[str, str], ...] = ()
    section: str = ""

    def pick(self, *keys: str) -> dict[str, Any]:
        return {key: self.values[key] for key in keys if key in self.values}

    def copy(self) -> "Row":
        own = {
            name: getattr(self, name).copy() for name in ("values", "faults", "doubts", "unknown")
        }
        return replace(self, **own)

    def ask_about(self, column: Column, text: str, fault: str) -> None:
        self.unknown[column.key] = text
        self.faults.append(Answerable(fault, "terms", f"{column.key}:{text}"))


def rows_named(numbers: Sequence[int], most: int = 20) -> str:
    return f"第{'、'.join(map(str, numbers[:most]))}{'等' * (len(numbers) > most)}行"


def read_row(number: int, texts: Mapping[Column, str], scales: Scales, hints: Hints) -> Row:
    row = Row(number)
    for column, raw in texts.items():
        try:
            if text := _usable(raw, column):
                if column is not NAME and (meaning := hints.terms.get((column.key, text))):
                    row.explained, text = (*row.explained, (column.key, text)), meaning
                _read_cell(
                    row, column, text, 1 if isinstance(raw, Rescaled) else scales.get(column)
                )
        except units.UnitUnknown as error:
            fault = f"{column.title}：{error}"
            row.faults.append(Answerable(fault, "scale") if column.unit == SHARES else fault)
        except ValueError as error:
            row.faults.append(f"{column.title}：{error}")
    struck = [c.title for c, text in texts.items() if isinstance(text, Struck) and text.strip()]
    if struck and number not in hints.kept_rows:
        fault = f"{'、'.join(struck)}划有删除线。请略过这一行，或确认照此导入。"
        row.faults.append(Answerable(fault, "kept_rows", number))
    return row


def _read_cell(row: Row, column: Column, text: str, scale: int | None) -> None:
    if column.unit:
        row.values[column.key] = units.read_amount(text, column, scale)
        return
    try:
        row.values[column.key] = column.parse(text)
    except ValueError as error:
        if not column.choices:
            raise
        row.ask_about(column, text, f"{column.title}：{error}")


def _usable(raw: str, column: Column) -> str:
    if isinstance(raw, Merged) and column.unit == SHARES:
        raise ValueError("与上一行是合并的单元格，无法判断是每人的数量还是合计。请逐行填写。")
    if isinstance(raw, Uncalculated):
        raise ValueError("公式没有计算结果。请用表格软件打开并保存，或改填数值。")
    text = cells.tidy(raw)
    if column.blanks and re.fullmatch(column.blanks, text):
        return ""
    if text in _ERRORS or text.startswith("####"):
        raise ValueError(f"“{text}”是表格软件的错误提示，不是数据。")
    if " " in text and (column.unit or column is NUMBER) and _TWO_LINES.search(cells.lines(raw)):
        raise ValueError(f"“{text}”像是两个数，请只填一个。")
    return text
