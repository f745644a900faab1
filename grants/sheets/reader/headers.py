"""Finding the table in a sheet: its header, what each column holds, and which rows are data."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from grants.rules.display import WAN
from grants.rules.parsing import squeeze
from grants.sheets.reader.cells import tidy
from grants.sheets.reader.columns import NAME, NUMBER, SHARES, Column
from grants.sheets.reader.grid import Grid
from grants.sheets.reader.heading import Heading, is_unit
from grants.sheets.reader.heading import years_in as years_in

HEADER_WITHIN = 50
_TOTAL = re.compile(r".{0,30}([合小总共]计|汇总)(\(.*\)|:.*|\d+人)?|(sub|grand)?total:?", re.I)
_GRAND_TOTAL = re.compile(r"[合总共]计(\(.*\)|:.*|\d+人)?")
_SIGNERS = "制表|填表|填报|审核|复核|审批|批准|经办|负责|打印|导出"
_REMARK = re.compile(rf"(注|备注|说明|填表说明|注意)\d*[:.、]|({_SIGNERS})\w{{0,2}}:")
_SECTION = re.compile(r"\(?[一二三四五六七八九十]+[、)]|\d+[、.]\D|.*[:。,]|#")
_RESERVE = re.compile(r"(\(?[一二三四五六七八九十\d]+[、).])?预留[\w()]{0,12}")
_GROUP = re.compile(
    r".*(\d|[等共计(][一二三四五六七八九十百]+)[人名位]\)?|.*(骨干|人员|员工|激励对象|管理层)\)?"
    r"|\D{2,4}([、,;/]\D{2,4})+|其他|待定|空缺|预留.*"
)
_UNITS = {SHARES: "[股份]"}
_ANY_UNIT = r"[十百千万亿]*(?:[美港欧]?元|[股份手张])|[十百千亿]万?|%|10k|[kw]|'?000s?|thousands?"
_PROSE = re.compile(r"[\u4e00-\u9fff]{2}|[A-Za-z]+ [A-Za-z]+")


@dataclass
class Layout:
    """``candidates`` are the headings that fit each column best: one, unless it is ambiguous."""

    grid: Grid
    top: int
    first_row: int
    headings: list[Heading]
    candidates: dict[Column, list[Heading]] = field(default_factory=dict)
    recalled: list[Heading] = field(default_factory=list)
    """The headings that are read as the user once chose."""
    overruled: dict[Column, list[Heading]] = field(default_factory=dict)
    """The headings that would have been taken for a column, had the user not chosen."""

    @property
    def preamble(self) -> str:
        return " ".join(squeeze(cell) for row in self.grid.rows[: self.top] for cell in row)

    @cached_property
    def width(self) -> int:
        return max((heading.index for heading in self.headings if heading.parts), default=0) + 1

    def place(self, column: Column) -> Heading | None:
        return next(iter(self.candidates.get(column, ())), None)

    def values(self, heading: Heading) -> list[str]:
        rows = range(self.first_row, len(self.grid.rows))
        return [tidy(self.grid.cell(row, heading.index)) for row in rows]

    def scale(self, column: Column) -> int | None:
        """1 or 10,000, as the heading states it, or else a note such as 单位：万股 above.

        股数 says 股 only in a sheet that nowhere speaks of 万股 as a unit.
        """
        own, unit = self._heading_of(column), _UNITS.get(column.unit, column.unit)
        found = re.search(
            rf"(万){unit}|[(/](?:单位:)?(万)(?:\)|$)|[(/:]{unit}(?!票|份|数)|\b{unit}$", own
        )
        found = found or re.search(
            rf"单位[:为是](?:人民币|\w+[、,/;])?(?:(万)?{unit}|(万)\b)", self.preamble
        )
        if found and any(found.groups()):
            return WAN
        if self.grid.hides_unit:
            return None
        return (
            1 if found or (f"{column.unit}数" in own and not self.speaks_of_wan(column)) else None
        )

    def speaks_of_wan(self, column: Column) -> bool:
        """Whether 万股 or 万元 stands anywhere as a unit, but over no other column."""
        unit = re.compile(rf"(?<![\d.])万{_UNITS.get(column.unit, column.unit)}|[(:为]万\b")
        body = self.grid.rows[: self.top] + self.grid.rows[self.first_row :]
        rows = self.grid.rows if column.unit == SHARES else body
        texts = (squeeze(text) for row in rows for text in row if "万" in text)
        return any(unit.search(text) for text in [self.grid.name, *texts])

    def odd_unit(self, column: Column) -> str | None:
        """A unit such as 千股, 手 or 万元, which would be taken for another."""
        own, unit = self._heading_of(column).lower(), _UNITS.get(column.unit, column.unit)
        stated = re.findall(rf"(?:^|[(/:\[ ])({_ANY_UNIT})(?=$|[),/\] ])", own)
        stated += re.findall(rf"[十百千亿]万?{unit}", own)
        odd = rf"(?:[十百千]万?|亿)(?:{unit}|\b)" + "|万?手" * (column.unit == SHARES)
        above = rf"(?:单位[:为是](?:人民币)?|\()({odd})(?!\w)"
        stated = stated or re.findall(above, " ".join([self.preamble, self._footnotes]))
        return next((text for text in stated if not re.fullmatch(f"万?{unit}", text)), None)

    def group_in(self, text: str) -> str | None:
        """The text, if it stands where a name should and means several people, or nobody yet."""
        return text if not text.isascii() and _GROUP.fullmatch(squeeze(text)) else None

    def is_another_header(self, row: int) -> bool:
        """A second table below the first, whose columns or units are not the same."""
        texts = [squeeze(text) for text in self.grid.rows[row]]
        if not any(column.fit(text) == 2 for column in (NUMBER, NAME) for text in texts[:10]):
            return False
        placed = filter(None, map(self.place, self.candidates))
        below = ((h, squeeze(tidy(self.grid.cell(row, h.index)))) for h in placed)
        return any(text and text not in map(squeeze, h.parts) for h, text in below)

    def is_data(self, row: int) -> bool:
        """Not a total, the reserve, a remark, a section's title or the header repeated."""
        texts = [squeeze(text) for text in self.grid.rows[row] if text.strip()]
        number, name = (self._cell(row, column) for column in (NUMBER, NAME))
        if NUMBER.fit(number) == 2 or NAME.fit(name) == 2 or self._is_total(row, number, name):
            return False
        is_numbered = number.isascii() and number.isalnum()
        if _RESERVE.fullmatch(squeeze(name or number) or texts[0]) and not is_numbered:
            return False
        if _REMARK.match(texts[0]) and squeeze(number or name or texts[0]) in texts[:2]:
            return False
        if len(set(texts)) > 1:
            return True
        if name and len(texts) == 1:
            return not (_SECTION.match(texts[0]) or self.group_in(name))
        return not (_SECTION.match(texts[0]) or _PROSE.search(number or self.grid.cell(row, 0)))

    def is_grand_total(self, row: int) -> bool:
        return any(_GRAND_TOTAL.fullmatch(squeeze(text)) for text in self.grid.rows[row])

    def _is_total(self, row: int, number: str, name: str) -> bool:
        """Where the row names someone, the word in a remark further right does not count."""
        cells = self.grid.rows[row]
        labels = [number, name] if number and name else [number, name, cells[0]]
        return any(
            _TOTAL.fullmatch(squeeze(text)) for text in (labels if number or name else cells)
        )

    @property
    def _footnotes(self) -> str:
        return " ".join(squeeze(text) for row in self.grid.rows[-5:] for text in row)

    def _heading_of(self, column: Column) -> str:
        heading = self.place(column)
        return " ".join(map(squeeze, heading.parts)) if heading else ""

    def _cell(self, row: int, column: Column) -> str:
        heading = self.place(column)
        return tidy(self.grid.cell(row, heading.index)) if heading else ""


def find_layout(
    grid: Grid,
    columns: Sequence[Column],
    header_row: int | None = None,
    known: Mapping[str, str] | None = None,
) -> Layout:
    """The header is the row that names most columns; failing that, the first of the fullest.

    ``known`` gives the key of the column that a heading stood for before, or "" for none.
    """
    known = known or {}

    def merit(row: int) -> tuple[int, int]:
        texts = {text for text in grid.rows[row] if text.strip()}
        named = sum(any(column.fit(text) for text in texts) for column in columns)
        named += sum(any(map(Heading(0, (text,)).is_known_as, known)) for text in texts)
        return (named, 0) if named and len(texts) > 1 else (0, len(texts))

    rows = range(min(len(grid.rows), HEADER_WITHIN))
    anchor = max(rows, key=merit, default=0) if header_row is None else header_row
    top = anchor - 1 if _is_upper_header(grid, anchor - 1) else anchor
    bottom = anchor
    while bottom < anchor + 2 and _is_lower_header(grid, anchor, bottom + 1, columns):
        bottom += 1
    layout = Layout(grid, top, bottom + 1, _headings(grid, top, bottom))
    for heading in layout.headings:
        key = next((key for text, key in known.items() if heading.is_known_as(text)), None)
        if key is None:
            best = max(columns, key=lambda column: (heading.fit(column), heading.likeness(column)))
            key = best.key if heading.likeness(best) else ""
        else:
            layout.recalled.append(heading)
        for column in (column for column in columns if column.key == key):
            layout.candidates.setdefault(column, []).append(heading)
    return layout


def settle(layout: Layout, year: int | None, chosen: Mapping[Column, int | None]) -> None:
    """Narrow each column's candidates, and put the user's choices in their place."""
    taken = set(chosen.values())
    ignored = set(layout.recalled).difference(*layout.candidates.values())
    for column, headings in layout.candidates.items():
        free = [heading for heading in headings if heading.index not in taken]
        if year and any(year in heading.years for heading in free):
            free = [h for h in free if year in h.years or (h.is_final and not h.years)]
        layout.candidates[column] = _rivals(layout, column, free)
    for column, index in chosen.items():
        layout.overruled[column] = layout.candidates.get(column, [])
        layout.candidates[column] = [h for h in layout.headings if h.index == index]
    placed = [heading for headings in layout.candidates.values() for heading in headings]
    layout.recalled = [
        heading
        for heading in layout.recalled
        if heading.index not in taken and (heading in placed or heading in ignored)
    ]


def _rivals(layout: Layout, column: Column, headings: list[Heading]) -> list[Heading]:
    """Those that fit best and differ in what they hold. One called final is always a rival."""
    if len(headings) > 1:
        headings = [heading for heading in headings if any(layout.values(heading))] or headings
    if recalled := [heading for heading in headings if heading in layout.recalled]:
        # The user has not seen a heading that is new since, and it may be the better one.
        return [h for h in headings if h in recalled or h.is_final or h.fit(column) > 2]
    # Of shares, those before an adjustment may be the ones wanted.
    current = [h for h in headings if column.unit or not h.is_earlier]
    if not any(h.fit(column) or not h.is_earlier for h in headings):
        return headings if column.unit else []
    best = max(heading.likeness(column) for heading in current or headings)
    better = [h for h in headings if h.fit(column) > best]
    rivals = better + [
        heading
        for heading in current or headings
        if heading.is_final or (heading.likeness(column) == best and not better)
    ]
    if any(heading.is_final for heading in rivals):
        rivals += [h for h in current if h not in rivals and h.likeness(column) > 1]
    if len(rivals) > 1:
        rivals = list({tuple(layout.values(h)): h for h in rivals[::-1]}.values())
    return sorted(rivals, key=lambda heading: heading.index)


def _is_upper_header(grid: Grid, row: int) -> bool:
    """Headings over groups of columns, as against a title or a line of notes."""
    texts = {squeeze(text) for text in grid.rows[row]} - {""} if 0 <= row < len(grid.rows) else ()
    return len(texts) > 1 and not any(":" in text for text in texts)


def _is_lower_header(grid: Grid, anchor: int, row: int, columns: Sequence[Column]) -> bool:
    """A row of headings or units that names no person."""
    if row >= len(grid.rows):
        return False
    for index, above in enumerate(grid.rows[anchor]):
        below = tidy(grid.cell(row, index))
        if any(below and c.fit(above) == 2 and not c.fit(below) for c in (NUMBER, NAME)):
            return False
    return any(
        is_unit(text)
        or re.fullmatch(r"20\d\d年度?", squeeze(text))
        or any(column.fit(text) for column in columns)
        for text in grid.rows[row]
    ) and not any(squeeze(text).isdigit() for text in grid.rows[row])


def _headings(grid: Grid, top: int, bottom: int) -> list[Heading]:
    """A group's heading also stands over the columns to its right that have none of their own."""
    width = max(map(len, grid.rows[top : bottom + HEADER_WITHIN]), default=0)
    headings, group = [], ""
    for index in range(width):
        upper, *lower = (tidy(grid.cell(row, index)) for row in range(top, bottom + 1))
        group = (upper or group) if any(lower) else ""
        parts = dict.fromkeys(part for part in (upper or group, *lower) if part)
        headings.append(Heading(index, tuple(parts)))
    return headings
