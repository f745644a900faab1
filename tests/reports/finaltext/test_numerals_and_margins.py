from io import BytesIO

import docx
import pytest
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml.ns import nsdecls

from reports.finaltext.comparison import compare
from reports.finaltext.figures import Passage
from reports.finaltext.reading import read

OURS = (
    "激励对象共291人，其中首次授予部分262名，预留授予部分37名。"
    "本次归属253.86万股，占总股本的0.64%，价格为6.05元/股，自2024年7月10日起办理。"
    "营业收入为2,368,606,133.08元，董事会同意办理本期的归属。"
)


def found(old, new):
    assert old in OURS
    differences = compare([Passage(OURS)], [Passage(OURS.replace(old, new))]).differences
    return [(d.ours and d.ours.shown, d.theirs and d.theirs.shown) for d in differences]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("291人", "二百九十一人"),
        ("291人", "贰佰玖\n拾壹人"),
        ("262名", "两百六十二名"),
        ("253.86万股", "二百五十三万八千六百股"),
        ("253.86万股", "二百五十三点八六万股"),
        ("6.05元", "陆元零伍分"),
        ("2,368,606,133.08元", "贰拾叁亿陆仟捌佰陆拾万陆仟壹佰叁拾叁元零捌分"),
        ("0.64%", "百分之零点六四"),
        ("0.64%", "6.4‰"),
        ("0.64%", "千分之六点四"),
        ("2024年7月10日", "二O二四年七月十日"),
        ("2024年7月10日", "贰零贰肆年柒月拾日"),
        ("董事会同意", "任何一名董事均无异议，董事会一致同意统一股份登记，"),
    ],
)
def test_the_same_figure_in_other_numerals_agrees(old, new):
    assert found(old, new) == []


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("291人", "二百九十二人"),
        ("37名", "一名"),
        ("253.86万股", "贰佰伍拾万股"),
        ("6.05元", "陆元伍角"),
        ("0.64%", "0.64‰"),
        ("0.64%", "百分之六点四"),
        ("2024年7月10日", "二〇二四年八月二十七日"),
    ],
)
def test_another_figure_in_other_numerals_is_named(old, new):
    assert found(old, new) == [(old, new)]


def test_a_year_that_a_pdf_parts_from_its_word_is_still_a_year():
    ours, theirs = (Passage(f"根据{year}年度审计报告") for year in ("2023", "2024 "))
    assert [d.theirs.shown for d in compare([ours], [theirs]).differences] == ["2024年"]


def test_a_sum_added_in_capitals_is_new():
    assert found("的归属。", "的归属。另付顾问费壹佰万元。") == [(None, "壹佰万元")]


def word(header="", footer="", footnote=""):
    document = docx.Document()
    document.add_paragraph("本次归属253.86万股。")
    for section in document.sections[0], document.add_section():
        section.header.is_linked_to_previous = False
        section.header.paragraphs[0].text = header
    document.sections[0].footer.paragraphs[0].text = footer
    notes = (
        f'<w:footnotes {nsdecls("w")}><w:footnote w:id="1">'
        f"<w:p><w:r><w:t>{footnote}</w:t></w:r></w:p></w:footnote></w:footnotes>"
    )
    part = Part(PackURI("/word/footnotes.xml"), CONTENT_TYPE.WML_FOOTNOTES, notes.encode())
    document.part.relate_to(part, RELATIONSHIP_TYPE.FOOTNOTES)
    document.save(stream := BytesIO())
    return read(stream.getvalue())


def test_a_figure_in_a_header_footer_or_footnote_is_named_once_with_its_place():
    theirs = word("2024年8月28日公告", "价格为6.50元", "其中12人已离职。")
    differences = compare(word(), theirs).differences
    assert [str(difference).splitlines()[0] for difference in differences] == [
        "【新增】日期：定稿为2024年8月28日（页眉）",
        "【新增】价格或金额：定稿为6.50元（页脚）",
        "【新增】人数：定稿为12人（脚注）",
    ]


def test_page_numbers_and_the_draft_mark_are_not_figures():
    theirs = word(header="草稿", footer="第 2 页 共 13 页")
    assert compare(word(footer="1 / 12"), theirs).differences == []
