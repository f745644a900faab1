"""Delimited text, in the encodings and with the separators that offices save it in."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from grants.rules.findings import Refusal
from grants.sheets.reader.grid import Grid, make_grid

SEPARATORS = ",\t;|，"
SAMPLE_ROWS = 200
_MARKS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?(?=[\r\n])', re.IGNORECASE)
_FORMULA = re.compile("'*[-=+@]")
_BINARY = re.compile("[\x01-\x08\x0e-\x19]")
MAY_BE_LOCKED = "文件可能被公司的加密软件锁定了：如在本机能正常打开，请先申请解密，再上传。"
_SAVE_AGAIN = "请用表格软件打开，另存为xlsx后上传。"


def decode(content: bytes) -> str:
    for encoding in _encodings(content):
        with suppress(UnicodeError):
            text = content.decode(encoding).replace("\x00", "").rstrip("\x1a")
            if len(_BINARY.findall(text[:1000])) < 20:
                return text
    known = "UTF-8、GB18030、UTF-16"
    raise Refusal(f"无法识别文件的格式或编码（可用{known}）。{_SAVE_AGAIN}{MAY_BE_LOCKED}")


def read_delimited(text: str) -> Grid:
    if declared := _DECLARED_SEPARATOR.match(text):
        return make_grid("", _rows(text[declared.end() :], declared[1]))
    separator = max(SEPARATORS, key=lambda candidate: _regularity(text, candidate))
    return make_grid("", _rows(text, separator))


def guarded(cell: str) -> str:
    """With the apostrophe that keeps Excel from running it, and that reading takes off again."""
    return f"'{cell}" if _FORMULA.match(cell) else cell


def _encodings(content: bytes) -> list[str]:
    """Without a mark, UTF-16 shows in the zero byte beside each digit and separator."""
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return [encoding]
    if content.rstrip(b"\x00").count(0) > len(content) / 20:
        little = content[1::2].count(0) > content[::2].count(0)
        return ["utf-16-le" if little else "utf-16-be"]
    return ["utf-8", "gb18030"]


def _reader(text: str, separator: str, *, strict: bool) -> Iterator[list[str]]:
    lines = io.StringIO(text, newline="")
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _regularity(text: str, separator: str) -> tuple[int, int]:
    """How many rows split into the same number of cells, and that number."""
    widths: Counter[int] = Counter()
    with suppress(csv.Error):
        for row in islice(_reader(text, separator, strict=False), SAMPLE_ROWS):
            widths[len(row)] += 1
    return max(((rows, width) for width, rows in widths.items() if width > 1), default=(0, 0))


def _rows(text: str, separator: str) -> Iterator[list[str]]:
    """Strictly, because an unclosed quote would silently swallow the rows after it."""
    text = re.sub(rf'" +(?={re.escape(separator)}|\r|\n|\Z)', '"', text.replace("\r\r\n", "\n"))
    number = 0
    try:
        for row in _reader(text, separator, strict=True):
            number += 1
            yield [cell[1:] if cell[:1] == "'" and _FORMULA.match(cell) else cell for cell in row]
    except csv.Error:
        raise Refusal(f"第{number + 1}行的引号不成对，或单元格过长。{_SAVE_AGAIN}") from None
