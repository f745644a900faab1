from datetime import UTC, date, datetime
from decimal import Decimal
from fractions import Fraction
from io import BytesIO

import openpyxl
import pytest

from grants.sheets.layout import Cell, Column, Format, Formula, Grid, Sheet, check, title_lines
from grants.sheets.writer import workbook


def opened(*sheets):
    return openpyxl.load_workbook(BytesIO(workbook(*sheets)))


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@SUM(A1)", "#N/A", "007", "1e5"])
def test_text_stays_text_wherever_it_is(text):
    listed = Sheet("甲", [Column(text, Format.MONEY)], [[text], [Cell(text)]], [text], [text])
    for page in opened(listed, Grid("乙", [[text, Cell(text, heading=True)]], [text])):
        cells = [cell for row in page for cell in row if cell.value is not None]
        assert {(cell.value, cell.data_type) for cell in cells} == {(text, "s")}


def test_characters_that_xml_forbids_are_dropped_or_become_line_breaks():
    page = opened(Sheet("表\x00", [Column("姓\x0b名")], [["王\x01\ud800\uffff明"]])).active
    assert (page.title, page["A1"].value, page["A2"].value) == ("表", "姓\n名", "王明")


def test_numbers_and_dates_are_real(settings):
    settings.TIME_ZONE = "Asia/Shanghai"
    formats = Format.MONEY, Format.PERCENT, Format.DATE, Format.MOMENT, Format.TEXT
    row = Decimal("1.50"), Fraction(4, 5), date(2024, 8, 26), datetime(2024, 1, 1, tzinfo=UTC), True
    page = opened(Sheet("表", [Column(each.name, each) for each in formats], [row])).active
    expected = [1.5, 0.8, datetime(2024, 8, 26), datetime(2024, 1, 1, 8), "是"]
    assert [cell.value for cell in page[2]] == expected
    assert [cell.number_format for cell in page[2]] == [each.value for each in formats]


def test_a_list_is_finished():
    columns = [
        Column("部门"),
        *(Column(name, Format.SHARES, total=True) for name in ("数量", "金额")),
    ]
    titles = title_lines("名单", company="测试", on=date(2024, 8, 26), filters=["部门：研发"])
    rows = [("研究开发与技术中心", 1, 5), ("销售", 2, "缺收盘价")]
    page = opened(Sheet("表", columns, iter(rows), titles, frozen_columns=1)).active
    assert page["A2"].value == "公司：测试　日期：2024年8月26日　筛选：部门：研发"
    assert (page.freeze_panes, page.auto_filter.ref, page.print_title_rows) == (
        "B4",
        "A3:C5",
        "$3:$3",
    )
    assert [cell.value for cell in page[6]] == ["合计", 3, "不完整"]
    assert page.column_dimensions["A"].width >= 18
    assert page.sheet_properties.pageSetUpPr.fitToPage


def test_formulas_name_columns_by_their_headings():
    rows = [(n, check("[@数量]>0")) for n in (1, 2)]
    detail = Sheet("明/细", [Column("数量", Format.SHARES), Column("复核")], rows, ["标题"])
    book = opened(Sheet("汇总", [Column("合计")], [[Formula("SUM([明/细!数量])")]]), detail)
    assert book["汇总"]["A2"].value == "=SUM('明 细'!$A$3:$A$4)"
    assert book["明 细"]["B4"].value == '=IF(AND(A4>0),"一致","不符")'


def test_sheet_names_are_made_legal_and_distinct():
    names = ["a[1]:?", "A 1", "", "长" * 40, "长" * 40]
    book = opened(*(Grid(name, []) for name in names))
    assert book.sheetnames == ["a 1", "A 1（2）", "工作表", "长" * 31, "长" * 26 + "（2）"]


def test_a_grid_spans_as_html_does():
    rows = [[Cell("姓名", rowspan=2), Cell("数量", colspan=2)], ["甲", "乙"], ["王", 1, 2]]
    page = opened(Grid("表", rows)).active
    assert {str(span) for span in page.merged_cells.ranges} == {"A1:A2", "B1:C1"}
    assert list(page.values) == [("姓名", "数量", None), (None, "甲", "乙"), ("王", 1, 2)]


def test_a_template_keeps_its_formats_and_offers_choices():
    page = opened(Sheet("表", [Column("工号"), Column("等级", choices=["A", "B"])], [])).active
    assert page.column_dimensions["A"].number_format == "@"
    assert page.data_validations.dataValidation[0].formula1 == '"A,B"'
