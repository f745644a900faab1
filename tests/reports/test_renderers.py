import re
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import docx
import openpyxl
import pytest
from docx.oxml.ns import qn
from pypdf import PdfReader

from reports.documents import markup
from reports.documents.model import Cell, Document, Paragraph, Row, Table
from reports.renderers import render
from reports.renderers.pdf import fetcher
from tests.reports.documents_of import build, state_capital

NUMBER = re.compile(r"\d[\d,]*(?:\.\d+)?%?")


def pdf_pages(document, draft=True):
    return PdfReader(BytesIO(render(document, "pdf", draft=draft))).pages


def squeezed(text):
    return "".join(text.split())


def row(role, *texts):
    return Row(tuple(Cell((Paragraph((text,), "centre"),)) for text in texts), role)


@pytest.fixture
def buyback(type1_story):
    story = type1_story
    state_capital(story, "2023-04-20", restricted_shares=5_000_000)
    story.grant("甲", 10_001)
    story.rate(2022, 甲="D")
    story.approve("2023-04-20")
    return build(story.plan, "buyback", "2023-04-20")


def test_the_three_formats_carry_the_same_figures(buyback):
    ours = Counter(NUMBER.findall(buyback.text))
    assert ours["30,480.00"] == 4  # 3,000 shares at 10 × (1 + 1.5% × 401 ÷ 365) = 10.16.

    word = docx.Document(BytesIO(render(buyback, "docx", draft=False)))
    lines = ("".join(t.text for t in p.iter(qn("w:t"))) for p in word.element.body.iter(qn("w:p")))
    assert Counter(NUMBER.findall("\n".join(lines))) == ours

    pages = [
        re.sub(r"\d+ / \d+\s*$", "", page.extract_text()) for page in pdf_pages(buyback, False)
    ]
    printed = squeezed("".join(pages))
    for block in buyback.blocks[1:4]:
        assert squeezed(str(block)) in printed
    assert [figure for figure in buyback.figures if squeezed(figure.text) not in printed] == []

    book = openpyxl.load_workbook(BytesIO(render(buyback, "xlsx", draft=False)))
    assert book.sheetnames == ["回购注销情况", "股本结构变动"]
    assert list(book.worksheets[0].values)[3][1:] == (1, 3000, 10.16, 30480)
    assert list(book.worksheets[1].values)[4][1:5] == (5_000_000, 0.025, -3000, 4_997_000)


def test_word_has_real_headings_merged_cells_and_chinese_fonts(buyback):
    word = docx.Document(BytesIO(render(buyback, "docx", draft=True)))
    headings = [p.text for p in word.paragraphs if p.style.name == "Heading 1"]
    assert headings == [section.heading for section in buyback.sections if section.level == 1]
    assert word.styles["Body Text"].element.rPr.rFonts.get(qn("w:eastAsia")) == "宋体"
    head = [[cell.text[:5] for cell in row.cells] for row in word.tables[1].rows[:2]]
    assert head == [
        ["股份类别", "本次变动前", "本次变动前", "本次变动（", "本次变动后", "本次变动后"],
        ["股份类别", "数量（股）", "比例", "本次变动（", "数量（股）", "比例"],
    ]
    assert word.sections[0].header.paragraphs[0].text == "草稿"


def test_every_page_of_a_draft_is_a4_marked_and_repeats_the_table_head():
    rows = (row("head", "表头"), *(row("body", f"第{n}行") for n in range(60)))
    pages = pdf_pages(Document("长表", (Table("长表", (1,), rows),)))
    assert len(pages) > 1
    for number, page in enumerate(pages, 1):
        assert (round(page.mediabox.width), round(page.mediabox.height)) == (595, 842)
        for expected in ("草稿", "表头", f"{number} / {len(pages)}"):
            assert expected in page.extract_text()


def test_what_people_type_stays_text_in_every_format():
    typed = ("=1+1", "007", '<img src="logo.png">')
    document = Document("</title>", (Table("表", (1, 1, 4), (row("body", *typed),)),))
    sheet = openpyxl.load_workbook(BytesIO(render(document, "xlsx", draft=False))).active
    assert [(cell.value, cell.data_type) for cell in sheet[3]] == [(text, "s") for text in typed]
    word = docx.Document(BytesIO(render(document, "docx", draft=False)))
    assert tuple(cell.text for cell in word.tables[0].rows[0].cells) == typed
    assert squeezed(pdf_pages(document, False)[0].extract_text()) == squeezed(
        "".join(typed) + "1/1"
    )


def test_the_pdf_renderer_reads_no_file_but_our_fonts(tmp_path):
    (tmp_path / "other.css").write_text("p {}")
    with pytest.raises(ValueError, match="Not one of our assets"):
        fetcher().fetch((tmp_path / "other.css").as_uri())


def test_pdfs_made_at_once_do_not_mix():
    def printed(text):
        return pdf_pages(Document(text, (Paragraph((text,)),)), False)[0].extract_text()[:2]

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(printed, ["甲方", "乙方", "丙方", "丁方"])) == [
            "甲方",
            "乙方",
            "丙方",
            "丁方",
        ]


def test_a_name_that_a_template_lacks_is_an_error_not_a_blank():
    with pytest.raises(NameError, match=r"company\.code"):
        markup.read("documents/announcement.xml", {})
