"""Reads a workbook from standard input, and writes its visible sheets as JSON.

It is run as a process of its own because a damaged file can make calamine abort the process that
it is in, or ask for all the memory there is.
"""

import io
import json
import sys

from python_calamine import CalamineWorkbook, SheetVisibleEnum

MOST_MEMORY = 2**31


def main() -> None:
    if sys.platform == "linux":
        import resource

        # A limit that is lower already cannot be raised.
        limits = (MOST_MEMORY, *resource.getrlimit(resource.RLIMIT_AS))
        most = min(limit for limit in limits if limit != resource.RLIM_INFINITY)
        resource.setrlimit(resource.RLIMIT_AS, (most, most))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    visible = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
    sheets = [
        (sheet.name, sheet.to_python(skip_empty_area=False), sheet.merged_cell_ranges or [])
        for sheet in map(book.get_sheet_by_name, visible)
    ]
    print(json.dumps(sheets, default=str))


if __name__ == "__main__":
    main()
