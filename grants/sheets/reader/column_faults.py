"""Why a column that was found may yet be the wrong one."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import suppress

from grants.sheets.reader import qualifiers
from grants.sheets.reader.columns import NAME, NUMBER, Column
from grants.sheets.reader.heading import Heading
from grants.sheets.reader.hints import Answerable
from grants.sheets.reader.layouts import Layout

Meanings = Mapping[Column, Callable[[str], object]]
"""For each column of set words, what a word means. An unknown one raises ValueError."""

_NOT_FINAL = re.compile(r"[自初]评|[上去前]一?年")
_ABOUT_OTHERS = re.compile("部门|组织|团队|单元|公司|职级|级别|类别|备注|说明")


def column_faults(
    layout: Layout, year: int | None, chosen: Collection[str], meanings: Meanings
) -> Iterator[str]:
    """``chosen`` are the keys of the columns that the user has placed."""
    for column, headings in layout.candidates.items():
        if not headings:
            continue
        heading, is_open = headings[0], column.key not in chosen
        if len(headings) == 1 and is_open and column in meanings:
            headings = [heading, *_contradicting(layout, column, meanings[column], year)]
        if len(headings) > 1:
            listed = "、".join(map(str, headings))
            fault = f"{listed}都像是“{column.title}”而内容不同，请指定用哪一列。"
            yield Answerable(fault, "columns", f"{column.key}={headings[-1].letter}")
        elif column.unit and (odd := layout.odd_unit(column)):
            yield f"{heading}以“{odd}”为单位，请换算成{column.unit}或万{column.unit}。"
        elif is_open and (doubt := _doubt(layout, column, heading, year)):
            fault = f"{heading}{doubt}。如确要使用，请指定这一列。"
            yield Answerable(fault, "columns", f"{column.key}={heading.letter}")


def _contradicting(
    layout: Layout, column: Column, meaning: Callable[[str], object], year: int | None
) -> Iterator[Heading]:
    """Whatever its heading, a column that holds other grades or causes may be the later word."""
    own = layout.candidates[column][0]
    if own.is_final or own in layout.recalled:
        return

    def differ(first: str, second: str) -> bool:
        with suppress(ValueError):
            return first != second and meaning(first) != meaning(second)
        return False

    for other in layout.unused:
        is_aside = _ABOUT_OTHERS.search(other.text) or _doubt(layout, column, other, year)
        if (
            (other.index > own.index or (other.fit(column) and not year))
            and not (is_aside or other in layout.recalled)
            and any(map(differ, layout.values(own), layout.values(other)))
        ):
            yield other


def _doubt(layout: Layout, column: Column, heading: Heading, year: int | None) -> str | None:
    if year and heading.years and year not in heading.years:
        return f"不是{year}年度的"
    if heading in layout.recalled:
        return None
    words = " ".join(heading.parts)
    if year and (_NOT_FINAL.search(words) or qualifiers.part_of_year(words)):
        return f"不像是{year}年度的最终结果"
    if heading.is_earlier and not column.unit:
        return f"不像是最终的{column.title}"
    if column is NUMBER and heading.fit(column) <= 2 and not layout.place(NAME):
        numbers = [text for text in layout.values(heading) if text.isdecimal()]
        if numbers and numbers == [str(n) for n in range(1, len(numbers) + 1)]:
            return "像是序号，又没有姓名可以核对"
    return None
