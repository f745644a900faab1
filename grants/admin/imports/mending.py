"""The preview's fields: the importer's questions, unknown words, and a page of faulty rows.

The form only shows. What is posted is kept as typed, and checked by reading the file again.
"""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from django import forms
from django.core.paginator import Paginator

from grants.admin.imports.mends import KEEP, SKIP, Mends
from grants.admin.kit.forms import Form
from grants.rules.display import WAN
from grants.services.audit import MASKED_FIELDS
from grants.sheets.importers.questions import Question, Total
from grants.sheets.reader.cells import tidy
from grants.sheets.reader.columns import NAME, Column
from grants.sheets.reader.hints import Answerable
from grants.sheets.reader.rows import Row
from grants.sheets.reading import Reading

_MOST_ROWS, _MOST_CELLS, _MOST_TERMS = 20, 700, 60
"""Django refuses a form of over 1,000 fields."""


class _Line(NamedTuple):
    row: Row
    action: forms.BoundField
    cells: list[forms.BoundField]


class MendingForm(Form):
    """``asked`` is a row that the user wants to correct, though it may have no fault."""

    def __init__(self, reading: Reading, mends: Mends, page: str | None, asked: int) -> None:
        super().__init__()
        self.reading, self.mends = reading, mends
        importer = reading.importer
        self.totals: list[tuple[Total, forms.BoundField]] = [
            (total, self._question(total.question)) for total in importer.totals
        ]
        self.questions = [
            self._question(question)
            for key, question in importer.questions.asked.items()
            if f"answer-{key}" not in self.fields
        ]
        faulty = [row for row in reading.rows if row.faults]
        self.faulty = len(faulty)
        size = min(_MOST_ROWS, _MOST_CELLS // len(importer.columns))
        self.page = Paginator(self._asked_for(asked) or faulty, size).get_page(page)
        self.columns = self._columns()
        self.headings = [self._heading(column) for column in self.columns]
        self.lines = [self._line(row) for row in self.page]
        self.terms = self._terms(faulty)

    def _asked_for(self, number: int) -> list[Row]:
        if number in self.reading.hints.skipped_rows:
            return [Row(number)]
        return [row for row in self.reading.rows if row.number == number]

    def _add(
        self,
        name: str,
        label: str,
        value: str,
        choices: Iterable[tuple[str, str]] = (),
        help: str = "",
    ) -> forms.BoundField:
        widget = forms.Select(choices=choices) if choices else forms.TextInput()
        widget.attrs |= {"id": f"mend-{len(self.fields)}", "aria-label": label}
        self.fields[name] = forms.CharField(
            label=label, initial=value, widget=widget, help_text=help, required=False
        )
        return self[name]

    def _question(self, question: Question) -> forms.BoundField:
        """A proposal is not filled in, because it may change with another answer."""
        proposal = question.choices.get(question.proposed, question.proposed)
        choices = (
            [("", proposal or "请选择"), *question.choices.items()] if question.choices else []
        )
        answer = self.mends.answer.get(question.key, "")
        field = self._add(f"answer-{question.key}", question.label, answer, choices, question.help)
        if proposal and not choices:
            field.field.widget.attrs |= {"placeholder": proposal, "class": "proposed"}
        return field

    def _columns(self) -> list[Column]:
        """The sheet's own, and those that a fault asks for. Identity numbers only if faulted."""
        reading, numbers = self.reading, {row.number for row in self.page}
        faults = " ".join(fault for row in self.page for fault in row.faults)
        mended = {key for row, key in reading.hints.cells if row in numbers}
        return [
            column
            for column in reading.importer.columns
            if (column in reading.table.places and column.key not in MASKED_FIELDS)
            or column.title in faults
            or column.key in mended
        ]

    def _heading(self, column: Column) -> str:
        """A correction is typed in the sheet's own unit."""
        if not (scale := self.reading.table.scales.get(column)):
            return column.title
        return f"{column.title}（万{column.unit}）" if scale == WAN else column.heading

    def _line(self, row: Row) -> _Line:
        action = self.mends.row.get(str(row.number), "")
        doubted = any(isinstance(f, Answerable) and f.hint == "kept_rows" for f in row.faults)
        actions = [("", "更正后导入"), (SKIP, "略过这一行")]
        actions += [(KEEP, "没有错，照此导入")] if doubted or action == KEEP else []
        return _Line(
            row,
            self._add(f"row-{row.number}", f"第{row.number}行的处理", action, actions),
            [self._cell(row.number, column) for column in self.columns],
        )

    def _cell(self, number: int, column: Column) -> forms.BoundField:
        written = tidy(self.reading.table.written(number, column))
        text = self.reading.hints.cells.get((number, column.key), written)
        known = self.reading.importer.choices(column)
        choices = [(word, word) for word in dict.fromkeys([text, written, "", *known]) if known]
        return self._add(
            f"cell-{number}-{column.key}", f"第{number}行的{column.title}", text, choices
        )

    def _terms(self, faulty: list[Row]) -> list[forms.BoundField]:
        """Unknown words wherever they stand, names on this page, and what has been explained."""
        importer = self.reading.importer
        columns = {column.key: column for column in importer.columns}
        counts = Counter(term for row in faulty for term in row.unknown.items())
        words = [term for term in [*counts, *self.reading.terms_used] if term[0] != NAME.key]
        offers = {
            term: [(word, word) for word in importer.choices(columns[term[0]])] for term in words
        }
        for row in self.page:
            if who := row.unknown.get(NAME.key):
                near = importer.directory.near(
                    row.values.get("number", ""), row.values.get("name", "")
                )
                offers[NAME.key, who] = [(person.number, str(person)) for person in near]
        for term, person in self.reading.terms_used.items():
            offers.setdefault(term, [(self.reading.hints.terms[term], person)])
        return [
            self._add(
                f"term-{key}-{text}",
                f"{columns[key].title}“{text}”是"
                + (f"（{n}行）" if (n := counts[key, text]) > 1 else ""),
                self.reading.hints.terms.get((key, text), ""),
                [("", "请选择"), *choices],
            )
            for (key, text), choices in list(offers.items())[:_MOST_TERMS]
            if choices
        ]
