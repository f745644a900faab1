"""A Word file or a PDF as passages, without its page numbers and other furniture."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from grants.rules.findings import Refusal
from grants.rules.parsing import squeeze
from grants.sheets.texts.limits import (
    MEGABYTE,
    MOST_BYTES,
    MOST_CHARACTERS,
    MOST_PAGES,
    MOST_UNPACKED_BYTES,
    Container,
    container_of,
    require_text,
)
from grants.sheets.texts.pdf import EDGE_LINES, PAGE_NUMBER, pdf_pages
from grants.sheets.texts.word import WordFile, children, is_paragraph, open_word, text_of
from reports.documents.model import WATERMARK
from reports.finaltext.figures import PAGE, PARAGRAPH, Passage, unit_of

__all__ = [
    "EDGE_LINES",
    "MEGABYTE",
    "MOST_BYTES",
    "MOST_CHARACTERS",
    "MOST_PAGES",
    "MOST_UNPACKED_BYTES",
    "read",
]


def read(content: bytes) -> list[Passage]:
    """Goes by the content, whatever the file is called. Tracked changes count as accepted."""
    match container_of(content):
        case Container.WORD:
            word = open_word(content)
            passages = [*_word_passages(word.body), *_margin_passages(word)]
        case Container.PDF:
            passages = [Passage(PAGE.join(pdf_pages(content)))]
        case _:
            raise Refusal("无法识别这个文件。请提供 Word（.docx）或 PDF 文件。")
    require_text(passage.text for passage in passages)
    return passages


def _margin_passages(word: WordFile) -> list[Passage]:
    """Each line once, since sections repeat their headers."""
    passages = (
        replace(passage, text=line, place=place)
        for place, part in word.margins
        for passage in _word_passages(part)
        for line in passage.text.split(PARAGRAPH)
        if squeeze(line) not in ("", WATERMARK) and not PAGE_NUMBER.fullmatch(squeeze(line))
    )
    return list(dict.fromkeys(passages))


def _word_passages(container: Any, row: str = "", unit: str = "") -> Iterator[Passage]:
    paragraphs: list[str] = []
    for block in children(container, "w:p", "w:tbl"):
        if is_paragraph(block):
            paragraphs.append(text_of(block))
            continue
        caption = paragraphs[-1] if paragraphs and "单位" in paragraphs[-1] else ""
        yield Passage("".join(paragraphs), row, unit)
        yield from _table_passages(block, unit_of(caption))
        paragraphs = []
    yield Passage("".join(paragraphs), row, unit)


def _table_passages(table: Any, table_unit: str) -> Iterator[Passage]:
    """A bare number takes the unit of its column, else of its row, else of the table."""
    units: dict[int, str] = {}
    for number, row in enumerate(children(table, "w:tr")):
        cells = list(children(row, "w:tc"))
        texts = ["".join(text_of(cell).split()) for cell in cells]
        is_header = number == 0 or bool(row.xpath("w:trPr/w:tblHeader"))
        column = row.grid_before
        for index, cell in enumerate(cells):
            context = "　|　".join(filter(None, [*texts[:index], "\0", *texts[index + 1 :]]))
            unit = units.get(column) or unit_of(texts[0]) or table_unit
            for passage in _word_passages(cell, context, unit):
                yield Passage(passage.text, passage.row, passage.unit, is_header)
            if (is_header or number == 1) and (named := unit_of(texts[index])):
                units |= dict.fromkeys(range(column, column + cell.grid_span), named)
            column += cell.grid_span
