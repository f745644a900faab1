"""An invented plan's draft and a later notice, as text, as Word files and as PDFs."""

from html import escape
from io import BytesIO
from itertools import groupby
from pathlib import Path

import docx
import weasyprint
from weasyprint.text.fonts import FontConfiguration

from grants.sheets.filings.merging import merge
from grants.sheets.filings.read import read_filing
from reports.renderers.fonts import FONTS

DRAFT, NOTICE = (
    (Path(__file__).parent / name).read_text(encoding="utf-8")
    for name in ("draft.txt", "notice.txt")
)
HEAD = "证券代码：301999 证券简称：岚川光电\n岚川光电技术股份有限公司\n{}\n特别提示\n"


def drafted(body, name="2024年限制性股票激励计划"):
    return HEAD.format(f"{name}（草案）") + body


def noticed(body, matter="2024年限制性股票激励计划有关事项"):
    return HEAD.format(f"关于{matter}的公告") + body


def merged(*contents):
    files = (content.encode() if isinstance(content, str) else content for content in contents)
    return merge([read_filing(content, f"文件{n}") for n, content in enumerate(files, 1)])


def values(*contents):
    """What is filled in, by dotted key."""
    terms = (term for record in merged(*contents).records for term in record.terms.values())
    return {".".join(filter(None, term.key)): term.value for term in terms if term.value}


def under(prefix, found):
    return {key[len(prefix) + 1 :]: v for key, v in found.items() if key.startswith(f"{prefix}.")}


def _blocks(text):
    """A paragraph, or a table's rows of (text, span). An empty cell is merged into its left."""
    for is_table, lines in groupby(text.splitlines(), key=lambda line: "\t" in line):
        if is_table:
            yield [_spans(line.split("\t")) for line in lines]
        else:
            yield from lines


def _spans(cells):
    starts = [index for index, cell in enumerate(cells) if cell]
    return [(cells[a], b - a) for a, b in zip(starts, [*starts[1:], len(cells)], strict=True)]


def as_word(text):
    document = docx.Document()
    for block in _blocks(text):
        if isinstance(block, str):
            document.add_paragraph(block)
            continue
        table = document.add_table(len(block), sum(span for _, span in block[0]))
        for number, row in enumerate(block):
            column = 0
            for words, span in row:
                cell = table.cell(number, column).merge(table.cell(number, column + span - 1))
                cell.text, column = words, column + span
    document.save(stream := BytesIO())
    return stream.getvalue()


def as_pdf(text, height="70mm", style=""):
    """On pages so short that sentences and tables run over them, under a running header."""

    def html(block):
        if isinstance(block, str):
            return f"<p>{escape(block)}</p>"
        cells = ("".join(f"<td colspan={n}>{escape(words)}</td>" for words, n in r) for r in block)
        head, *rows = (f"<tr>{row}</tr>" for row in cells)
        return f"<table><thead>{head}</thead>{''.join(rows)}</table>"

    css = f"""
        @page {{ size: 170mm {height}; margin: 14mm;
            @top-center {{ content: "岚川光电 股权激励文件" }}
            @bottom-center {{ content: counter(page) }} }}
        @font-face {{ font-family: Own; src: url("{FONTS["Filing Sans"].as_uri()}") }}
        html {{ font: 10pt/1.8 Own }} p {{ margin: 0; orphans: 1; widows: 1 }}
        table {{ width: 100%; border-collapse: collapse }} td {{ border: 1px solid }} {style}
    """
    page = f"<style>{css}</style>{''.join(map(html, _blocks(text)))}"
    return weasyprint.HTML(string=page).write_pdf(font_config=FontConfiguration())
