"""Where a sheet of ratings says which period it covers."""

import re
from contextlib import suppress
from pathlib import PurePath

from grants.sheets.reader import cells, qualifiers
from grants.sheets.reader.heading import years_in
from grants.sheets.reader.table import Table

_OF_THE_YEAR = re.compile("全年|(?<!半)年度|平均")
_ABOUT_PERIOD = re.compile("(考[核评]|绩效)(类[型别]|名称|方案|批次|活动)|季度$|月份$|^备注")
_ENDS = re.compile("(考[核评]|绩效|周期).*(结束|截止)")


def part_stated(table: Table, name: str, year: int) -> str:
    """The words, in quotes, by which it covers less than a year."""
    notes = [text for text in table.remarks if not _OF_THE_YEAR.search(text)]
    # A month of the next year is when the sheet was made.
    labels = (table.layout.grid.name, PurePath(name).stem)
    named = [re.sub(rf"{year + 1}年\d\d?月$", "", label) for label in labels]
    texts = [*table.layout.titles, *named, *notes, *table.said_throughout(_ABOUT_PERIOD)]
    found = [text for text in texts if qualifiers.part_of_year(text)]
    for text in table.said_throughout(_ENDS):
        with suppress(ValueError):
            end = cells.day(text)
            found += [f"截至{text}"] if end.year == year and end.month < 12 else []
    return f"“{found[0]}”" if found else ""


def other_year(table: Table, name: str, year: int) -> int | None:
    """The year that it says it is of, unless that is ``year``."""
    stated = (
        qualifiers.titled_years(
            "，".join([*table.layout.titles, *table.said_throughout(_ABOUT_PERIOD)])
        )
        or years_in(table.layout.grid.name)
        or qualifiers.titled_years(name)
    )
    return min(stated) if stated and year not in stated else None
