"""What every format is read into: sheets of text."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from grants.rules.findings import Refusal

MEGABYTE = 2**20
MOST_BYTES = 20 * MEGABYTE
MOST_UNPACKED_BYTES = 200 * MEGABYTE
MOST_ROWS = 100_000
MOST_COLUMNS = 200
Merge = tuple[int, int, int, int]
"""Top, left, bottom and right, inclusive."""


class Uncalculated(str):
    """A formula whose value was never saved. Unlike text that begins with "=", it is a fault."""


class Merged(str):
    """The text of a cell above, with which this one is merged."""


class Rescaled(str):
    """A number that its format displays in 万 or thousands, whatever the heading says."""


class Struck(str):
    """Text that is struck through, wholly or in part."""


@dataclass(frozen=True)
class Grid:
    """One sheet. Rows keep their places, and end at their last filled cell.

    ``fault`` says why it could not be read. With ``hides_unit``, some number format that could
    not be seen states a unit.
    """

    name: str
    rows: list[list[str]]
    fault: str = ""
    formats_seen: bool = True
    hides_unit: bool = False

    def cell(self, row: int, column: int) -> str:
        cells = self.rows[row] if 0 <= row < len(self.rows) else ()
        return cells[column] if column < len(cells) else ""

    def spread(self, top: int, left: int, bottom: int, right: int) -> None:
        """Repeat a merged cell's text in every cell that it covers."""
        text: str = self.cell(top, left)
        if not text:
            return
        right = min(right + 1, MOST_COLUMNS)
        for row in self.rows[top : bottom + 1]:
            row += [""] * (right - len(row))
            row[left:right] = [text] * (right - left)
            text = text if isinstance(text, Uncalculated | Struck) else Merged(text)


def make_grid(name: str, rows: Iterable[list[str]]) -> Grid:
    """Stops reading at the first cell beyond the limits."""
    kept: list[list[str]] = []
    for number, row in enumerate(rows, 1):
        while row and not row[-1].strip():
            row.pop()
        if row and number > MOST_ROWS:
            raise Refusal(f"表格超过{MOST_ROWS:,}行，请拆分后导入。")
        if len(row) > MOST_COLUMNS:
            raise Refusal(f"第{number}行超过{MOST_COLUMNS}列，请删除无关的列。")
        if row:
            kept += [*([] for _ in range(number - 1 - len(kept))), row]
    return Grid(name, kept)


def sheet_grid(
    name: str, rows: Iterable[list[str]], merges: Iterable[Merge], *, formats_seen: bool = True
) -> Grid:
    """One of a workbook's sheets. If it is too large, the others can still be read."""
    try:
        grid = make_grid(name, rows)
    except Refusal as refusal:
        return Grid(name, [], fault=str(refusal))
    for merge in merges:
        grid.spread(*merge)
    return replace(grid, formats_seen=formats_seen)
