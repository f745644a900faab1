"""Every term that a template will set, from the same values that would be saved."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from grants.admin.setup.template_form import Column, TemplateForm
from grants.rules import condition_wording
from grants.rules.causes import Cause, Handling
from grants.rules.grouping import grouped
from grants.rules.templates import MOST_TRANCHES, Period, Yardstick


class _Row(NamedTuple):
    period: Period
    sentence: str


class Preview:
    """Of a form that may be half filled in."""

    def __init__(self, form: TemplateForm) -> None:
        self._form = TemplateForm({field.name: field.value() for field in form})
        self._form.full_clean()
        self._typed = self._form.cleaned_data

    @property
    def years(self) -> list[str]:
        first = self._typed.get("first_year")
        return [f"{first + n}年" if first else f"第{n + 1}年" for n in range(MOST_TRANCHES)]

    def _heading(self, column: Column) -> str:
        metric, test = (self._typed.get(column.gauge + name) for name in ("metric", "test"))
        if not metric:
            return column.label
        what, unit = ("增长率", "%") if test is Yardstick.GROWTH else ("", "万元")
        return f"{metric}{what}的{column.word}（{unit}）"

    @property
    def headings(self) -> list[tuple[Column, str]]:
        return [(column, self._heading(column)) for column in self._form.columns]

    @property
    def faults(self) -> list[str]:
        """What is wrong, as against what is only not typed yet."""
        return [
            f"{field.label}：{error}"
            for field in self._form
            for error in field.errors
            if field.value() or field.name not in self._cells
        ]

    @property
    def _cells(self) -> set[str]:
        return {"first_year", *(name for column in self._form.columns for name in column.fields)}

    def schedules(self) -> Iterator[tuple[str, list[_Row]]]:
        if self.faults or not (self._typed.get("first_year") and self._typed["pattern"]):
            return
        template = self._form.template()
        wanted = 2 if template.second else 1
        for late in (False, True) if template.reserved_from else (False,):
            rows = []
            for period in template.periods(late_reserve=late):
                condition = template.condition(period.year)
                is_whole = len(condition.targets) == wanted
                rows.append(_Row(period, condition_wording.describe(condition) if is_whole else ""))
            yield "顺延的预留部分" if late else "首次授予", rows

    @property
    def grades(self) -> dict[str, Fraction]:
        scale = self._typed.get("grades")
        return scale.ratios if scale else {}

    @property
    def handlings(self) -> list[tuple[Handling, list[Cause]]]:
        preset = self._typed.get("treatments")
        table = preset.handlings() if preset else {}
        return list(grouped(table, table.__getitem__).items())
