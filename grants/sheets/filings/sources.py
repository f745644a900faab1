"""A file as pages of text and as tables, whatever its format."""

import re
from contextlib import suppress
from io import BytesIO
from itertools import accumulate, groupby
from typing import NamedTuple

import pdfplumber

from grants.rules.findings import Refusal
from grants.rules.parsing import squeeze
from grants.sheets.reader.text import decode
from grants.sheets.texts.limits import MOST_CHARACTERS, Container, container_of, require_text
from grants.sheets.texts.pdf import PAGE_NUMBER, Progress, pdf_pages
from grants.sheets.texts.word import PARAGRAPH, children, grid_of, open_word, text_of

_MOST_IN_A_PDF = 2 * MOST_CHARACTERS
"""Room for the most pages allowed, closely printed."""
_MOST_RULED_PAGES = 8
"""Finding a page's ruled cells takes as long as reading thirty pages, so few are searched."""
_GRADE_TABLE = re.compile(r"(?:考核|考评|评价|绩效)(?:结果|评级|等级)[^。]{0,120}?\d%")
_MARKUP = re.compile(r"</?(?:p|br|table|thead|tbody|tr|t[dh]|div|span)\b[^<>]{0,80}>|\*\*|[#$]+")
_SIGNS = {r"\geq": "≥", r"\leq": "≤", r"\times": "×", r"\%": "%"}
_SHORTEST_PAGE = 60


class Grid(NamedTuple):
    """A table, with a merged cell's text in each place that it covers."""

    rows: list[list[str]]
    page: int | None = None


class Source(NamedTuple):
    """Only a PDF is ``paged``."""

    pages: list[str]
    grids: list[Grid]
    paged: bool = False


def open_source(content: bytes, progress: Progress | None = None) -> Source:
    match container_of(content):
        case Container.PDF:
            pages = pdf_pages(content, progress)
            require_text(pages, _MOST_IN_A_PDF)
            return Source(pages, _ruled_grids(content, pages), paged=True)
        case Container.WORD:
            word = open_word(content)
            headers = [text_of(part) for place, part in word.margins if place == "页眉"]
            # A notice often has its stock code in the page header.
            coded = [header for header in headers if "代码" in header][:1]
            text = "".join([*coded, text_of(word.body)]).replace(PARAGRAPH, "\n")
            require_text([text])
            return Source([text], [Grid(grid_of(t)) for t in children(word.body, "w:tbl")])
        case _:
            return _pasted(content)


def _pasted(content: bytes) -> Source:
    if not content.strip():
        raise Refusal("文件是空的。")
    if content.startswith((b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*")):
        raise Refusal("这是图片或扫描件，其中没有可读取的文字。请提供 Word 文件或带文字的 PDF。")
    try:
        text = decode(content)
    except Refusal:
        raise Refusal(
            "无法识别文件的格式或编码。请提供 PDF、Word（.docx），或另存为 UTF-8 的纯文本文件。"
        ) from None
    require_text([text])
    for written, sign in _SIGNS.items():
        text = text.replace(written, sign)
    lines = [line for line in _MARKUP.sub("", text).splitlines() if line.strip(" \t　|:-")]
    lines = _without_page_marks(lines)
    return Source(["\n".join(lines).replace("|", " ")], _typed_grids(lines))


def _without_page_marks(lines: list[str]) -> list[str]:
    """Text copied from a PDF keeps its page numbers, and the running header beside each."""
    offsets = list(accumulate(map(len, lines)))
    squeezed = [squeeze(line) for line in lines]
    numbers = {i: int(m[1]) for i, s in enumerate(squeezed) if (m := PAGE_NUMBER.fullmatch(s))}
    # A bare number, or 1/3, may be a table's cell unless the next page's number follows.
    marks = {index for index in numbers if not re.fullmatch(r"\d+|[1-4]/[2-6]", squeezed[index])}
    latest: dict[int, int] = {}
    for index, number in numbers.items():
        earlier = latest.get(number - 1)
        if (
            number > 1
            and earlier is not None
            and offsets[index] - offsets[earlier] > _SHORTEST_PAGE
        ):
            marks |= {earlier, index}
        latest[number] = index
    beside = sorted((squeezed[i + 1], i + 1) for i in marks if i + 1 < len(lines))
    for _, same in groupby(beside, key=lambda pair: pair[0]):
        if len(headers := [index for _, index in same]) > 1:
            marks.update(headers)
    return [line for index, line in enumerate(lines) if index not in marks]


def _typed_grids(lines: list[str]) -> list[Grid]:
    """Cells parted by tabs or bars. A merged cell is copied as itself and then empty ones."""
    runs = groupby(lines, key=lambda line: "\t" in line or "|" in line)
    return [
        Grid([_spread(re.split(r"[\t|]", line.strip(" |"))) for line in run])
        for is_table, run in runs
        if is_table
    ]


def _spread(cells: list[str]) -> list[str]:
    spread: list[str] = []
    for cell in cells:
        spread.append(cell.strip() or "".join(spread[-1:]))
    return spread


def _ruled_grids(content: bytes, pages: list[str]) -> list[Grid]:
    """Only a table's rules show which grades share one merged ratio."""
    wanted = [n for n, page in enumerate(pages, 1) if _GRADE_TABLE.search(squeeze(page))]
    grids: list[Grid] = []
    # The text is read already, so a page that this library cannot parse only loses its grid.
    with suppress(Exception), pdfplumber.open(BytesIO(content), wanted[:_MOST_RULED_PAGES]) as pdf:
        for page in pdf.pages:
            for table in page.find_tables():
                grids.append(Grid(_covering(table), page.page_number))
    return grids


def _covering(table: pdfplumber.table.Table) -> list[list[str]]:
    """For each row and column, the text of the cell that lies over it."""
    texts = {
        box: text or ""
        for row, cells in zip(table.rows, table.extract(), strict=True)
        for box, text in zip(row.cells, cells, strict=True)
        if box
    }
    lefts, tops = (sorted({box[side] for box in texts}) for side in (0, 1))
    return [
        [
            next((t for b, t in texts.items() if b[0] <= x < b[2] and b[1] <= y < b[3]), "")
            for x in lefts
        ]
        for y in tops
    ]
