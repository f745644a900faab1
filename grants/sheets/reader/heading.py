"""The words over one column of a sheet, and how well they fit a column that is wanted."""

import re
from dataclasses import dataclass

from openpyxl.utils import get_column_letter

from grants.rules.parsing import squeeze
from grants.sheets.reader import qualifiers
from grants.sheets.reader.columns import Column

_YEAR = re.compile(r"(?<!\d)(20\d\d)(?!\d)")


@dataclass(frozen=True)
class Heading:
    """The texts that stand over one column, from the top down."""

    index: int
    parts: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.letter}列“{' '.join(self.parts)}”" if self.parts else f"{self.letter}列"

    @property
    def letter(self) -> str:
        return get_column_letter(self.index + 1)

    @property
    def text(self) -> str:
        return squeeze("".join(self.parts))

    @property
    def is_final(self) -> bool:
        return any(qualifiers.FINAL.search(squeeze(part)) for part in self.parts)

    @property
    def is_earlier(self) -> bool:
        return any(qualifiers.EARLIER.search(squeeze(part)) for part in self.parts)

    @property
    def years(self) -> set[int]:
        return years_in(" ".join(self.parts))

    def fit(self, column: Column) -> int:
        """Its own word counts most; then that word read with the one above; then that alone."""
        words = [part for part in self.parts if not is_unit(part)]
        if not words or self._rules_out(column):
            return 0
        own = max(column.fit(words[-1]), column.fit("".join(words[-2:])))
        return own + 1 if own else int(any(column.fit(word) == 2 for word in words[:-1]))

    def likeness(self, column: Column) -> int:
        """How it fits without such words as 实际 or 调整后."""
        if self._rules_out(column):
            return 0
        bare = tuple(qualifiers.unqualified(squeeze(part)) for part in self.parts)
        return self.fit(column) or Heading(self.index, bare).fit(column)

    def _rules_out(self, column: Column) -> bool:
        if column.year and (self.years != {column.year} or "截" in self.text):
            return True
        return bool(column.unless and re.search(column.unless, self.text))

    def is_known_as(self, text: str) -> bool:
        """A heading is remembered without its year where it serves every year."""
        return text in (self.text, _YEAR.sub("", self.text))

    def known_as(self, *, yearly: bool) -> str:
        return _YEAR.sub("", self.text) if yearly else self.text


def years_in(text: str) -> set[int]:
    return {int(year) for year in _YEAR.findall(squeeze(text))}


def is_unit(text: str) -> bool:
    return bool(re.fullmatch(r"\(?(单位:)?(万?[股份元]|%)\)?", squeeze(text)))
