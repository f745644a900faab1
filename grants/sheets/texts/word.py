"""The parts of a Word file and their text. Tracked changes count as accepted."""

import zipfile
from collections.abc import Iterator
from io import BytesIO
from typing import Any, NamedTuple

import docx
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import qn

from grants.rules.findings import Refusal
from grants.sheets.texts.limits import MEGABYTE, MOST_UNPACKED_BYTES

PARAGRAPH = "\u2029"
_MOST_COLUMNS = 63
"""Word's own limit."""

_UNSEEN = {
    qn("w:del"),
    qn("w:moveFrom"),
    "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback",
}
_CHARACTERS = {qn("w:tab"): " ", qn("w:br"): "\n", qn("w:cr"): "\n", qn("w:noBreakHyphen"): "-"}
_MARGINS = {
    RELATIONSHIP_TYPE.HEADER: "页眉",
    RELATIONSHIP_TYPE.FOOTER: "页脚",
    RELATIONSHIP_TYPE.FOOTNOTES: "脚注",
    RELATIONSHIP_TYPE.ENDNOTES: "尾注",
}


class WordFile(NamedTuple):
    """``margins`` are the headers, footers and notes, each with the name of its kind."""

    body: Any
    margins: list[tuple[str, Any]]


def open_word(content: bytes) -> WordFile:
    try:
        with zipfile.ZipFile(BytesIO(content)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked <= MOST_UNPACKED_BYTES:
            document = docx.Document(BytesIO(content))
            margins = [
                (name, parse_xml(link.target_part.blob))
                for kind, name in _MARGINS.items()
                for link in document.part.rels.values()
                if link.reltype == kind
            ]
            return WordFile(next(children(document.element, "w:body")), margins)
    except Exception as error:  # The zip, XML and Word layers each have errors of their own.
        raise Refusal("这个文件已损坏，或不是 Word（.docx）文件。") from error
    raise Refusal(f"文件解压后超过{MOST_UNPACKED_BYTES // MEGABYTE} MB，无法读取。")


def children(element: Any, *tags: str) -> Iterator[Any]:
    """Also those wrapped in content controls and tracked insertions."""
    wanted = {qn(tag) for tag in tags}
    for child in element:
        if child.tag in wanted:
            yield child
        elif child.tag not in _UNSEEN:
            yield from children(child, *tags)


def is_paragraph(element: Any) -> bool:
    return bool(element.tag == qn("w:p"))


def text_of(element: Any) -> str:
    if element.tag == qn("w:t"):
        return element.text or ""
    if element.tag in _UNSEEN or element.tag == qn("w:pPr"):
        return ""
    inner = _CHARACTERS.get(element.tag) or "".join(map(text_of, element))
    return inner + PARAGRAPH if is_paragraph(element) else inner


def grid_of(table: Any) -> list[list[str]]:
    """A merged cell's text stands in every row and column that it covers."""
    rows: list[list[str]] = []
    for row in children(table, "w:tr"):
        above, cells = rows[-1] if rows else [], list[str]()
        for cell in children(row, "w:tc"):
            continues = cell.xpath("w:tcPr/w:vMerge[not(@w:val='restart')]")
            text = above[len(cells)] if continues and len(cells) < len(above) else text_of(cell)
            span = "".join(cell.xpath("w:tcPr/w:gridSpan/@w:val"))[:2]
            cells += [text] * (int(span) if span.isdecimal() else 1)
        rows.append(cells[:_MOST_COLUMNS])
    return rows
