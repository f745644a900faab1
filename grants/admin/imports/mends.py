"""What the user corrects and answers on the preview. It is kept with the upload."""

import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from grants.rules.text import clean_text
from grants.sheets.reader.cells import tidy
from grants.sheets.reader.hints import Hints
from grants.sheets.reader.table import Table

SKIP, KEEP = "skip", "keep"
_LONGEST = 200
_OF_THE_FILE = ("date", "shares", "numbers")
_FIELD = re.compile(r"(?P<kind>cell(?=-\d{1,6}-)|row(?=-\d{1,6}$)|term|answer)-(?P<key>.{1,300})")


@dataclass(frozen=True)
class Mends:
    """Each is by its field's name, less the prefix, so a form need only post what it shows.

    Rows are those of ``sheet``, as the query names it.
    """

    sheet: str = ""
    cell: dict[str, str] = field(default_factory=dict)
    row: dict[str, str] = field(default_factory=dict)
    term: dict[str, str] = field(default_factory=dict)
    answer: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, stored: Mapping[str, Any], sheet: str) -> "Mends":
        mends = cls(**stored)
        return mends if mends.sheet == sheet else replace(mends, sheet=sheet, cell={}, row={})

    @property
    def rows(self) -> list[int]:
        return sorted({int(key.partition("-")[0]) for key in (*self.cell, *self.row)})

    def for_another_sheet(self) -> dict[str, Any]:
        """To be stored. Totals that were published of one batch say nothing of the next."""
        kept = {key: text for key, text in self.answer.items() if key in _OF_THE_FILE}
        return asdict(Mends(term=self.term, answer=kept))

    def added_to(self, hints: Hints) -> Hints:
        cells = ((key.partition("-"), text) for key, text in self.cell.items())
        terms = ((key.partition("-"), meaning) for key, meaning in self.term.items())
        return replace(
            hints,
            cells={(int(row), column): text for (row, _, column), text in cells},
            skipped_rows={int(row) for row, action in self.row.items() if action == SKIP},
            kept_rows={int(row) for row, action in self.row.items() if action == KEEP},
            terms={(column, text): meaning for (column, _, text), meaning in terms},
            answers=self.answer,
        )

    def updated(self, posted: Mapping[str, Any], table: Table) -> dict[str, Any]:
        """To be stored. A cell that reads as the file's own is no correction."""
        stored, columns = asdict(self), {column.key: column for column in table.columns}
        for found in filter(None, map(_FIELD.fullmatch, posted)):
            kind, key = found["kind"], clean_text(found["key"])
            text, unmended = clean_text(posted[found[0]])[:_LONGEST], ""
            if kind == "cell":
                row, _, column = key.partition("-")
                unmended = (
                    tidy(table.written(int(row), columns[column])) if column in columns else text
                )
            if text == unmended[:_LONGEST] and (kind, key) not in _recalled(table):
                stored[kind].pop(key, None)
            else:
                stored[kind][key] = text
        return stored


def is_posted(posted: Mapping[str, Any]) -> bool:
    return any(map(_FIELD.fullmatch, posted))


def _recalled(table: Table) -> set[tuple[str, str]]:
    """A term in force is withdrawn by an empty meaning, or an earlier import's would return."""
    return {("term", "-".join(term)) for term in table.hints.terms}
