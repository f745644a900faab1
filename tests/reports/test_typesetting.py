"""The page as a reader sees it: margins, where lines break, and what stays together."""

import re
from io import BytesIO
from itertools import pairwise

import docx
import pdfplumber
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

from reports.documents.model import Cell, Document, Gap, Paragraph, Row, Section, Table
from reports.renderers import render
from reports.renderers.fonts import SANS_FACE, SERIF_FACE
from reports.renderers.lines import between_words, justified
from reports.renderers.paging import kept_with_next

RIGHT_MARGIN = (210 - 26) / 25.4 * 72
PROSE = (
    "本次可归属253.86万股。不考虑其他因素，全部归属后公司总股本将由39,621.2074万股增加至"
    "39,875.0674万股（以下简称“本次归属”）。公司于2024年8月26日审议通过了《关于作废部分限制性股票的"
    "议案》，Mary Smith等291名激励对象的授予价格为6.05元/股，占公司总股本的0.64%，自授予之日起"
    "36个月后的首个交易日起可以办理。"
)
SIGNATURE = Section(
    "signature",
    "",
    (Paragraph(("特此公告。",)), Paragraph(("董事会",), "right"), Paragraph(("某日",), "right")),
)


def pdf_of(*blocks):
    return BytesIO(render(Document("", blocks), "pdf", draft=False))


def word_of(*blocks):
    return docx.Document(BytesIO(render(Document("", blocks), "docx", draft=False)))


def pages_of(*blocks):
    """Each page's lines, without its number."""
    return [page.extract_text().splitlines()[:-1] for page in PdfReader(pdf_of(*blocks)).pages]


def row(role, *texts):
    return Row(tuple(Cell((Paragraph((text,), "centre"),)) for text in texts), role)


def broken(text, lines):
    return [text[line.start : line.end] for line in lines]


def assert_between_words(lines, phrase):
    """``phrase`` has a stroke wherever a line may end."""
    assert "".join(lines) == phrase.replace("|", "")
    assert re.fullmatch(r"\|".join(r"\|?".join(map(re.escape, line)) for line in lines), phrase)


@pytest.mark.parametrize("style", ["body", "flush", "note", "lead"])
def test_every_line_but_the_last_reaches_the_right_margin(style):
    with pdfplumber.open(pdf_of(Paragraph((PROSE, Gap("律师事务所的名称"), PROSE), style))) as pdf:
        *full, last, _number = pdf.pages[0].extract_text_lines()
    assert len(full) > 4
    assert [line["x1"] for line in full] == pytest.approx([RIGHT_MARGIN] * len(full), abs=1.5)
    assert max(b["x0"] - a["x1"] for a, b in pairwise(last["chars"])) < 0.05


def test_justified_text_is_copied_as_it_was_written():
    text = PROSE.replace("Mary Smith", "张三").replace("39,621.2074", "39,621")
    assert "".join(*pages_of(Paragraph((text,)))) == text


def test_at_any_width_punctuation_and_units_keep_their_places():
    for measure in range(12, 38):
        text = "\n".join(broken(PROSE, justified(PROSE, SERIF_FACE, measure, 2)))
        assert not re.search(
            r"\n[，。）》”%]|[（《“]\n|\d\n|万\n股|元/?\n/?股|个\n月|[a-z]\n[a-z]", text
        )


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.text("公司（“）。1,%元a 　𠮷", max_size=60), st.integers(1, 30))
def test_breaking_loses_nothing(text, measure):
    for lines in justified(text, SERIF_FACE, measure, 2), between_words(text, SANS_FACE, measure):
        assert "".join("".join(broken(text, lines)).split()) == "".join(text.split())


@pytest.mark.parametrize(
    "title",
    [
        "关于|2021年|限制性股票|激励计划|首次授予部分|第三个归属期|归属条件|成就的公告",
        "关于|向|“奋斗者”|第二期|核心|骨干|长期|股权|激励计划|激励对象|预留授予|限制性股票的公告",
        "关于|自主|行权|模式下|第九期|股票期权|激励计划|第三个行权期|符合|行权条件|暨|股份|上市的公告",
    ],
)
def test_a_title_breaks_between_words_into_lines_of_like_length(title):
    paragraph = Paragraph((title.replace("|", ""),), "title")
    for lines in pages_of(paragraph)[0], word_of(paragraph).paragraphs[0].text.splitlines():
        assert_between_words(lines, title)
        assert len(lines) == 2
        assert abs(len(lines[0]) - len(lines[1])) <= 8


@pytest.mark.parametrize(
    "head",
    [
        "占|草案|公告日|股本|总额|的|比例",
        "本次|可|解除|限售|数量|（万股）",
        "加权|平均|净资产|收益率",
    ],
)
@pytest.mark.parametrize("width", [1, 14, 17, 20])
def test_a_table_head_breaks_between_words_however_narrow_its_column(head, width):
    table = Table("表", (width, 100 - width), (row("head", head.replace("|", ""), ""),))
    assert_between_words(pages_of(table)[0], head)


def test_word_is_told_where_to_break_a_head_only_where_it_would_split_a_word():
    # Each column holds five and a half characters.
    heads = row("head", "占总股本比例", "本次变动（股）", "第一个考核年度", *[""] * 4)
    cells = word_of(Table("表", (1,) * 7, (heads,))).tables[0].rows[0].cells
    assert [cell.text for cell in cells[:3]] == [
        "占总股本\n比例",
        "本次变动（股）",
        "第一个\n考核年度",
    ]


def test_a_column_is_widened_rather_than_split_a_figure():
    table = Table("表", (1, 20), (row("body", "11,015,000,000.00", ""),))
    assert pages_of(table) == [["11,015,000,000.00"]]
    assert word_of(table).tables[0].columns[0].width.pt > 14 * 5  # Each digit is half of 10 pt.


ENDINGS = {
    "paragraph": Paragraph((PROSE,)),
    "table": Table("表", (1,), tuple(row("body", f"正文{n}") for n in range(8))),
}


@pytest.mark.parametrize("ending", ENDINGS.values(), ids=ENDINGS)
def test_the_signature_takes_the_end_of_the_body_with_it_and_no_heading_is_stranded(ending):
    last_pages = set()
    for count in range(14, 29, 2):
        filler = [Paragraph(("正文。",)) for _ in range(count)]
        pages = pages_of(*filler, Section("last", "标题", (ending,), "一、", 1), SIGNATURE)
        assert pages[-1].index("特此公告。") >= 2
        assert "一、标题" not in [page[-1] for page in pages]
        last_pages.add(len(pages))
    assert last_pages == {1, 2}


def test_word_keeps_the_signature_with_the_end_of_the_body():
    items = [Paragraph((f"{n}、决议。",)) for n in range(5)]
    kept = [p.paragraph_format.keep_with_next for p in word_of(*items, SIGNATURE).paragraphs]
    assert kept == [None, None, True, True, True, True, True, None]

    rows = word_of(ENDINGS["table"], SIGNATURE).tables[0].rows
    kept = [row.cells[0].paragraphs[0].paragraph_format.keep_with_next for row in rows]
    assert kept == [None] * 5 + [True] * 3


def test_a_cover_has_a_page_to_itself():
    styles = {
        "公司": "cover",
        "草案": "title",
        "某月": "imprint",
        "声明": "caption",
        "正文。": "body",
    }
    booklet = [Paragraph((text,), style) for text, style in styles.items()]
    assert pages_of(*booklet) == [["公司", "草案", "某月"], ["声明", "正文。"]]
    paragraphs = word_of(*booklet).paragraphs
    assert [p.text for p in paragraphs if p.paragraph_format.page_break_before] == ["声明"]


def test_a_table_holds_its_lead_in_and_its_merged_rows_but_not_the_section_before():
    def cell(rowspan=1):
        return Cell((Paragraph(("甲",)),), rowspan=rowspan)

    rows = (Row((cell(2), cell())), Row((cell(),)), Row((cell(), cell())))
    last, lead_in = Paragraph(("略。",)), Paragraph(("按下表处理。" * 9,))
    table = Table("表", (1, 1), rows)
    ending = Paragraph(("略。" * 200,))
    blocks = (last, Section("a", "标题", (Table("表", (1,), (Row((cell(),)),)),)), lead_in, table)
    kept = kept_with_next(Document("", (*blocks, ending)))
    assert [id(part) in kept for part in (last, lead_in, *rows[:2])] == [False, True, True, False]
