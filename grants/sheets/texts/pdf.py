"""The pages of a PDF as lines of text, without page numbers and other furniture."""

import re
import threading
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing

import pypdfium2
from pypdfium2.raw import FPDF_ERR_PASSWORD

from grants.rules.findings import Refusal
from grants.sheets.texts.characters import plain
from grants.sheets.texts.limits import MOST_PAGES

Progress = Callable[[int, int], object]
"""Hears how many pages are read, and how many there are."""

EDGE_LINES = 3
"""Headers and footers are drawn before or after the body of a page."""
PAGE_NUMBER = re.compile(r"[-—–]?第?(\d{1,3})页?[-—–]?(?:[/,]?共\d+页|/\d+)?")

_PDFIUM = threading.Lock()
"""The library may not be used by two threads at once, even for different files."""
_WATERMARK = re.compile(r"草\s*稿")
"""On our own drafts."""


def pdf_pages(content: bytes, progress: Progress | None = None) -> list[str]:
    pages = []
    try:
        with _PDFIUM, closing(pypdfium2.PdfDocument(content)) as document:
            if len(document) > MOST_PAGES:
                raise Refusal(f"这个 PDF 超过{MOST_PAGES}页，无法读取。请只提供这一份文件。")
            for number, page in enumerate(document, 1):
                with closing(page):
                    text = page.get_textpage().get_text_bounded(errors="replace")
                # A hyphen at the end of a line comes as a control character.
                text = _WATERMARK.sub("", re.sub("[\x02\ufffe]", "-", text))
                pages.append([line for line in text.splitlines() if line.strip()])
                if progress:
                    progress(number, len(document))
    except pypdfium2.PdfiumError as error:
        if error.err_code == FPDF_ERR_PASSWORD:
            raise Refusal("这个 PDF 设有密码。请先去掉密码。") from error
        raise Refusal("这个 PDF 已损坏或已加密，无法读取。") from error
    return list(_without_furniture(pages))


def _without_furniture(pages: list[list[str]]) -> Iterator[str]:
    """Page numbers rise with the page, and a running header is on nearly every page.

    The header is kept once, at the very top, since it may hold a figure or the stock code.
    """
    edges = [dict(_edges(lines, number)) for number, lines in enumerate(pages, 1)]
    counts = Counter(key for page in edges for key in page)
    often, nearly_all = max(1, len(pages) / 2), min(0.8 * len(pages), len(pages) - 1)
    for number, (lines, page) in enumerate(zip(pages, edges, strict=True), 1):
        repeated = {key: index for key, index in page.items() if key == 0 or counts[key] > often}
        numbers = {index for key, index in repeated.items() if isinstance(key, int)}
        headers = {index for key, index in repeated.items() if counts[key] >= nearly_all} - numbers
        body = [line for index, line in enumerate(lines) if index not in numbers | headers]
        top = [lines[index] for index in sorted(headers)] if number == 1 else []
        yield "\n".join([*top, *body]) + "\n"


def _edges(lines: list[str], page: int) -> Iterator[tuple[int | str, int]]:
    """Each line at an edge, by its text, or if it may be a page number, by how far off it is."""
    for index, line in enumerate(lines):
        if index < EDGE_LINES or index >= len(lines) - EDGE_LINES:
            squeezed = "".join(plain(line).split())
            match = PAGE_NUMBER.fullmatch(squeezed)
            yield int(match[1]) - page if match else squeezed, index
