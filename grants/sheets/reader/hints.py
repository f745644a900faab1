"""What the user may state about a file, and the faults that such a statement answers."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Self


@dataclass(frozen=True)
class Hints:
    """Columns are known by their keys, and rows by their numbers in the sheet."""

    sheet: str = ""
    header_row: int | None = None
    columns: Mapping[str, int | None] = field(default_factory=dict)
    """The index of each column, or None to leave it out."""
    scale: int | None = None
    skip_strangers: bool = False
    headings: Mapping[str, str] = field(default_factory=dict)
    """The column that a heading stood for in an earlier import, or "" if it was left out."""
    terms: Mapping[tuple[str, str], str] = field(default_factory=dict)
    """By column and text, what an unknown grade or cause means, or whose number a name has."""
    cells: Mapping[tuple[int, str], str] = field(default_factory=dict)
    """Corrections, by row and column."""
    skipped_rows: Collection[int] = ()
    kept_rows: Collection[int] = ()
    """Rows to be taken as they stand, in spite of a doubt."""
    answers: Mapping[str, str] = field(default_factory=dict)
    """By the key of the importer's question."""
    on_record: bool = False
    """Whether the sheet restates accepted records, as a plan file's does: a doubt is only noted."""


class Answerable(str):
    """A fault that is a question. ``hint`` is the field of ``Hints`` that answers it.

    ``example`` is such an answer, for whoever has no form to choose from.
    """

    hint: str
    example: str

    def __new__(cls, text: str, hint: str, example: object = "") -> Self:
        fault = super().__new__(cls, text)
        fault.hint, fault.example = hint, str(example)
        return fault


def placed(where: str, fault: str) -> str:
    text = f"{where}：{fault}"
    return Answerable(text, fault.hint, fault.example) if isinstance(fault, Answerable) else text
