"""A year's ratings: a grade or a score, and a ratio where the grade has a range."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property

from grants.models import Fact, Participant, Rating
from grants.rules.findings import Refusal
from grants.rules.grading import Mark
from grants.selectors.ratings import Ratee, Roll, rated_years
from grants.services.bulk import Edit
from grants.services.changes import Change
from grants.services.ratings import RatingBook, save_ratings
from grants.sheets.importers import periods
from grants.sheets.importers.base import Importer, Target, Values
from grants.sheets.importers.directory import Stranger
from grants.sheets.importers.questions import YES, Question
from grants.sheets.reader import cells, qualifiers
from grants.sheets.reader.column_faults import Meanings
from grants.sheets.reader.columns import NAME, NUMBER, Column
from grants.sheets.reader.heading import years_in
from grants.sheets.reader.rows import Row
from grants.sheets.reader.table import Table

_OF = "(个人)?(层面)?(年度|全年|年终|最终|综合)?(个人)?(绩效)?(考核|考评|评价|评估|评定)?"
_UNRATED = re.compile("已?离职|已?退休|[不未](参[与加])?考[核评]|免考核?|无")
GRADE = Column(
    "grade",
    "考核结果",
    f"(?=.*(绩效|考|评)){_OF}(结果|等级|等次|评级|档次|级别)|grade|rating",
    f"{_OF}(结果|等级|等次)?",
    hint="填本计划的考核等级。留空的行不导入。",
)
SCORE = Column(
    "score",
    "分数",
    f"{_OF}(分数|得分|评分|总分|分值|成绩)|score",
    parse=cells.score,
    hint="按分数定级的，填分数即可。",
)
RATIO = Column(
    "ratio",
    "个人比例",
    "个人(层面)?(归属|解除限售)?(比例|系数)",
    parse=cells.ratio,
    hint="系数在区间内逐人确定的等级才填写，如 85%。",
)


def _whole_year(text: str) -> int:
    if part := qualifiers.part_of_year(text):
        raise ValueError(f"“{part}”不是全年的考核。")
    years = years_in(text)
    return years.pop() if len(years) == 1 and not text.isdecimal() else cells.year(text)


YEAR = Column(
    "year",
    "考核年度",
    "年度|年份|(考核|绩效|考评)(年[份度]|周期|期间?|时段)|(所属)?期间|周期|year",
    parse=_whole_year,
)


class RatingImporter(Importer):
    kind, title, model = "ratings", "考核结果", Rating
    needs_year = True

    def __init__(self, target: Target) -> None:
        """A score or coefficient that the scale has no use for is just an extra column."""
        super().__init__(target)
        self.roll = Roll(self.plan, self.year)
        self.needs_one_of = (GRADE, SCORE) if self.roll.has_scores else (GRADE,)
        self.marks = (*self.needs_one_of, RATIO) if self.roll.has_ranges else self.needs_one_of
        self.columns = (NUMBER, NAME, *self.marks, YEAR)

    @cached_property
    def book(self) -> RatingBook:
        return RatingBook(self.plan, self.year)

    @property
    def meanings(self) -> Meanings:
        known = [cells.grade_key(label) for label in self.roll.labels]
        return {GRADE: lambda text: known.index(cells.grade_key(text))}

    def begin(self, table: Table, name: str) -> None:
        """A title, a sheet's name, the file's or a note may say that this is another period's."""
        super().begin(table, name)
        layout = table.layout
        marks = (heading for column in self.marks if (heading := layout.place(column)))
        is_dated = layout.place(YEAR) or any(self.year in heading.years for heading in marks)
        doubt = periods.part_stated(table, name, self.year)
        if not is_dated and (other := periods.other_year(table, name, self.year)):
            self.notes.append(f"表格的标题写的是{other}年度，现在导入的是{self.year}年度。")
            doubt = doubt or ("" if table.hints.on_record else f"{other}年度")
        if doubt:
            question = Question("period", "考核的期间", {YES: f"确是{self.year}年度全年的结果"})
            self.questions.ask(
                question, f"表格写的是{doubt}，不像是{self.year}年度全年的考核结果。"
            )

    def to_read(self, rows: list[Row]) -> list[Row]:
        """A sheet may hold several years' results."""
        if self.year not in (years := rated_years(self.plan)):
            known = "、".join(map(str, years)) or "（尚未设置分期安排）"
            raise Refusal(f"{self.year}年不是{self.plan}的考核年度。考核年度为：{known}。")
        own = [row for row in rows if row.values.get("year", self.year) == self.year]
        if rows and not own:
            raise Refusal(f"表中的考核年度都不是{self.year}年。")
        if others := len(rows) - len(own):
            self.notes.append(f"有{others}行是其他年度的，已略过。")
        return own

    def understand(self, person: Participant, row: Row) -> Values | None:
        if (ratee := self.roll.ratees.get(person.pk)) is None:
            raise Stranger(f"{person}不是本计划的激励对象。")
        mark = row.pick(*Mark._fields)
        if typed := mark.pop("grade", ""):
            mark = self._graded(ratee, typed) | mark
        if "grade" in mark and mark["grade"] not in ratee.labels:
            known = "、".join(ratee.labels) or "（尚未设置）"
            row.ask_about(GRADE, typed, f"“{typed}”不是本计划的考核等级，可用的等级为：{known}。")
            return None
        if mark:
            ratee.grade(Mark(**mark))
        return mark or None

    def edits(self, person: Participant, values: Values) -> list[Edit[Fact]]:
        return [self.book.edit(person, Mark(**values))]

    def save(self, change: Change, edits: list[Edit[Fact]]) -> None:
        save_ratings(change, self.plan, self.year, edits)

    def stored(self) -> Iterator[tuple[Participant, Values]]:
        """Without those that no tranche or award has any use for, which would be refused."""
        for rating in self.book.stored.values() if self.year in rated_years(self.plan) else ():
            if rating.participant_id in self.roll.ratees:
                yield rating.participant, {name: getattr(rating, name) for name in Mark._fields}

    def template(self) -> Iterator[tuple[Participant, Values]]:
        for ratee in self.roll.ratees.values():
            if ratee.mark or not ratee.exemption:
                marked = ratee.mark._asdict() if ratee.mark else {}
                person = self.directory.by_pk[ratee.participant]
                yield person, marked | {"department": ratee.department}

    def template_columns(self) -> list[Column]:
        return [NUMBER, NAME, Column("department", "部门", hint="仅供参考，不导入。"), *self.marks]

    def choices(self, column: Column) -> list[str]:
        return self.roll.labels if column is GRADE else []

    def expected(self) -> Iterable[Participant]:
        return [self.directory.by_pk[ratee.participant] for ratee in self.roll.needed]

    def _graded(self, ratee: Ratee, typed: str) -> dict[str, object]:
        """The scale's own spelling of a grade. A score in the grade's column is a score."""
        key, labels = cells.grade_key(typed), ratee.labels
        for wanted in (key, re.sub("[级档等]$", "", key)):
            if same := [label for label in labels if cells.grade_key(label) == wanted]:
                return {"grade": typed if typed in same else same[0]}
        if self.roll.has_scores and re.fullmatch(r"\d+(\.\d+)?分?", key):
            return {"score": cells.score(key)}
        return {} if _UNRATED.fullmatch(key) else {"grade": typed}
