"""Sheets that could be misread without a word: each gives the right value, or a named question."""

import subprocess
import sys
import zipfile
from datetime import date
from io import BytesIO

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from grants.models import Participant
from grants.rules.findings import Refusal
from grants.sheets.importers.base import Target
from grants.sheets.importing import importer_for
from grants.sheets.planfile.folders import Folder
from grants.sheets.reader import calamine_process
from grants.sheets.reader.hints import Hints
from grants.sheets.reading import Reading
from tests.grants.sheets.test_reader_forms import FILES, ROSTER, rewritten, text, xlsx

RATED = "工号,姓名,考核结果\n0001,王明,A"
LEFT = ["工号", "离职日期", "离职原因"]
SHARES = "工号,姓名,获授数量（股）"
SOUND_ID = "11010519491231002X"
"""The example in GB 11643."""


def html(*rows, before=""):
    body = "".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>" for row in rows)
    return f"<html><body>{before}<table>{body}</table></body></html>"


def figure(cell, heading="获授股数", **formats):
    return xlsx(("表", [["工号", "姓名", heading], ["0009", "赵新", cell]]), **formats)


QUESTIONS = [
    ("ratings", "工号,绩效等级,最终等级\n1,B,C", "都像是“考核结果”"),
    ("ratings", "工号,2022年绩效等级,最终等级\n1,B,C", "都像是“考核结果”"),
    ("ratings", "工号,考核结果,委员会审定等级\n1,B,C", "都像是“考核结果”"),
    ("leavers", "工号,离职日期,实际离职日期,原因\n1,2022-9-1,2022-9-9,辞职", "都像是“异动日期”"),
    ("leavers", "工号,离职日期（预计）,原因\n1,2022-9-1,辞职", "不像是最终的异动日期"),
    ("roster", "工号,拟授予股数,实际授予股数\n1,500,400", "都像是“获授数量”"),
    ("roster", "工号,获授股数,调整后获授股数\n1,500,700", "都像是“获授数量”"),
    ("roster", "工号,股数,部门,调整后部门\n1,500,甲,乙", "都像是“部门”"),
    ("ratings", f"2022年上半年绩效考核结果\n{RATED}", "不像是2022年度全年"),
    ("ratings", f"考核期间：2022年1月1日至2022年6月30日\n{RATED}", "不像是2022年度全年"),
    ("ratings", f"2022年3月绩效\n{RATED}", "不像是2022年度全年"),
    ("ratings", f"{RATED}\n注：本表为第三季度的结果", "不像是2022年度全年"),
    ("ratings", f"2021年度考核结果\n{RATED}", "写的是2021年度"),
    ("ratings", xlsx(("2022Q4", [["工号", "等级"], [1, "A"]])), "不像是2022年度全年"),
    ("ratings", "工号,考核周期,等级\n1,2022年下半年,A", "不是全年的考核"),
    ("roster", f"{SHARES}\n1,王明,5\n,其他核心骨干（9人）,34", "不是一个人"),
    ("roster", f"{SHARES}\n9,赵新等5人,34", "不是一个人"),
    ("roster", f"{SHARES}\n9,赵新、钱二,34", "不是一个人"),
    ("roster", f"序号,{SHARES}\n中层管理人员,,,34", "不是一个人"),
    ("roster", f'{SHARES},职务\n9,赵新,5,"副总\n经理"', "职务为“副总经理”"),
    ("roster", f"{SHARES},职务\n9,赵新,5,董　事", "职务为“董事”"),
    ("positions", "工号,日期,职务\n2,2022-9-1,财 务 总 监", "职务为“财务总监”"),
    ("roster", f"{SHARES},职务\n一、董事、高级管理人员\n9,赵新,5,总工程师", "列在“一、董事"),
    ("leavers", text([LEFT, ["1", "2012-08-26", "辞职"]]), "早于授予"),
    ("leavers", text([LEFT, ["1", "2062-08-26", "辞职"]]), "有效期之后"),
    ("positions", "工号,日期,职务\n2,2012-9-1,专家", "早于授予"),
    ("positions", "工号,日期,职务\n2,2062-9-1,专家", "有效期之后"),
    ("roster", figure(5, formats={"C2:C2": '0"手"'}), "单位应为股或万股"),
    ("roster", figure(5, "获授数量（万元）"), "以“万元”为单位"),
    ("roster", figure(5, "获授股数（K）"), "以“k”为单位"),
    ("roster", "工号,姓名,获授股数\n9,赵新,500\n注：单位为千股", "以“千股”为单位"),
    ("roster", "激励对象名单（万股）\n工号,姓名,获授股数\n9,赵新,5", "是股还是万股"),
    ("roster", html(SHARES.split(","), [9, "赵新", "300<br>200"]), "两个数"),
    ("roster", html(SHARES.split(","), [9, "赵新", "<p>300</p><p>200</p>"]), "两个数"),
    ("roster", html(SHARES.split(","), [9, "赵新", "5000<sup>1</sup>"]), "两个数"),
    ("roster", html(SHARES.split(","), [9, "<s>赵新</s>", "5000"]), "姓名划有删除线"),
    (
        "roster",
        figure(CellRichText("5000", TextBlock(InlineFont(vertAlign="superscript"), "1"))),
        "两个数",
    ),
    ("roster", figure(CellRichText(TextBlock(InlineFont(strike=True), "50"), "00")), "划有删除线"),
    ("roster", f"{SHARES},证件号码\n1,王明,5,110105194912310021", "校验位不符"),
    ("roster", f"{SHARES},证件号码\n1,王明,5,1101051949123100", "不是18位"),
    (
        "roster",
        f"{SHARES},证件号码\n1,王明,5,{SOUND_ID}\n2,李华,5,{SOUND_ID}",
        "与王明（0001）的相同",
    ),
    ("roster", f"{SHARES},证券账户\n1,王明,5,180000000001", "一码通"),
    ("roster", f"{SHARES},证券账户\n1,王明,5,12345", "应为10位"),
]


@pytest.mark.parametrize(("kind", "content", "fault"), QUESTIONS, ids=range(len(QUESTIONS)))
def test_what_could_be_misread_is_named(staffed, kind, content, fault):
    (found,) = staffed.read(kind, content).faults
    assert fault in found


READINGS = [
    ("ratings", "工号,自评等级,最终等级\n1,B,C", "C"),
    ("ratings", "工号,绩效等级,最终等级\n1,C,C", "C"),
    ("ratings", f"2021年限制性股票激励计划2022年1-12月考核\n{RATED}", "A"),
    (
        "ratings",
        xlsx(("上半年", [["工号", "等级"], [1, "A"]]), ("全年", [["工号", "等级"], [1, "C"]])),
        "C",
    ),
    ("positions", "工号,日期,原职务,新职务\n2,2022-9-1,骨干,专家", "专家"),
    ("leavers", "工号,计划离职日期,实际离职日期,原因\n1,2022-9-1,2022-9-9,辞职", "2022-09-09"),
    ("leavers", text([LEFT, ["1", "二〇二二年八月二十六日", "辞职"]]), "2022-08-26"),
    ("leavers", text([LEFT, ["1", "2022/8/26 下午3:00", "辞职"]]), "2022-08-26"),
    ("leavers", text([LEFT, ["1", "2022-08-26 星期五", "辞职"]]), "2022-08-26"),
    ("leavers", text([LEFT, ["1", "04-Aug-2022", "辞职"]]), "2022-08-04"),
    ("roster", f"{SHARES}\n9,Anna Mu\u0308ller,5", "Anna Müller"),
    ("roster", f"{SHARES}\n9,赵新,500\n,预留部分,140000", "500"),
    ("roster", "姓名,获授限制性股票的数量（万股）\n王明,12", "120000"),
    ("roster", "姓名,获授的股票期权数量（万份）\n王明,12", "120000"),
    ("roster", html(["姓名", "获授股数"], ["王明", 5], before="<p>单位：万股</p>"), "50000"),
    (
        "roster",
        html(["姓名", "股数"], ["王明", 5]).replace(
            "<tr>", "<caption>（单位：万股）</caption><tr>", 1
        ),
        "50000",
    ),
    ("roster", (FILES / "wan-format.xls").read_bytes(), "50000"),
    ("roster", figure(5, formats={"C2:C2": '0"千股"'}), "5000"),
    ("roster", figure("5万股", "获授数量（万股）"), "50000"),
    ("roster", f"{SHARES}\n0001_x000D_,王明_x000D_,5", "0001"),
    ("roster", f"{SHARES},证件号码\n1,王明,5,11010519491231002×", SOUND_ID),
    ("roster", xlsx(("名单", ROSTER[:3:2]), ("考勤", [list(range(366))])), "15000"),
]


@pytest.mark.parametrize(("kind", "content", "value"), READINGS, ids=range(len(READINGS)))
def test_the_right_value_is_read(staffed, kind, content, value):
    _, row = staffed.rows(kind, content)
    assert value in row


def test_a_files_name_may_state_its_period(staffed):
    importer = importer_for("ratings", Target(**staffed.target))
    (fault,) = Reading(importer, RATED.encode(), "上半年考核.csv", Hints()).faults
    assert "写的是“上半年考核”" in fault


def test_a_column_that_is_not_used_is_named(staffed):
    notes = staffed.read("roster", f"序号,{SHARES},一码通\n1,1,王明,5,180000000001").notes
    assert "E列“一码通”没有导入。如有需要，请指定它是哪一列。" in notes


def test_officers_are_confirmed_at_once(office):
    sheet = f"{SHARES},职务\n一、董事、高管\n8,赵新,5,总工程师\n二、其他人员\n9,钱二,5,工程师"
    rows = office.rows("roster", sheet, answers={"officers": "yes"})
    assert [row[3] for row in rows] == ["是否董事或高管", "是", ""]


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods", "xml"])
def test_a_struck_row_and_a_month_are_seen_in_every_format(staffed, suffix):
    content = (FILES / f"marked.{suffix}").read_bytes()
    struck, month = staffed.read("leavers", content).faults
    assert "第3行：工号、姓名、异动日期、异动原因划有删除线" in struck
    assert "第4行：异动日期：“2022年8月”不是日期" in month
    rows = staffed.rows("leavers", content, kept_rows={3}, skipped_rows={4})
    assert [row[2] for row in rows[1:]] == ["2022-08-26", "2022-09-01"]


def test_excels_own_chinese_month_format(staffed):
    faults = staffed.read("leavers", (FILES / "month-only.xlsx").read_bytes()).faults
    assert "“2026年8月”不是日期" in "".join(faults)


@pytest.mark.parametrize("built_in", [14, 31, 58])
def test_dates_counted_from_1904(staffed, built_in):
    book, file = openpyxl.Workbook(), BytesIO()
    book.epoch = CALENDAR_MAC_1904
    book.active.append(LEFT)
    book.active.append([1, date(2022, 8, 26), "辞职"])
    book.save(file)
    style = b'<xf numFmtId="%d"' % built_in
    content = rewritten(file.getvalue(), rb'<xf numFmtId="164"', style, "styles.xml")
    assert staffed.rows("leavers", content)[1][2] == "2022-08-26"


@pytest.mark.parametrize("name", ["strict.xlsx", "xml-2003.xls", "empty-style.xlsx", "mhtml.xls"])
def test_other_ways_of_saving_a_workbook(office, name):
    office.take("roster", "工号,姓名,股数\n0004,顾南乔,5\n0005,裴听岚,5\n0006,宋见川,5")
    rows = office.rows("ratings", (FILES / name).read_bytes())
    assert [(row[0], row[2]) for row in rows[1:]] == [("0004", "A"), ("0005", "C"), ("0006", "D")]


def test_a_unit_in_formats_that_cannot_be_seen_is_asked_for(office):
    content = figure(5, formats={"C2:C2": '0"万股"'})
    faulty = rewritten(content, rb"<fill>.*?</fill>", b"<fill/>", "styles.xml")
    assert "是股还是万股" in office.read("roster", faulty).faults[0]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ((FILES / "holders.dbf").read_bytes(), "DBF"),
        (b"%TSD-Header-###%" + bytes(200), "加密软件"),
        (bytes(range(256)) * 8, "加密软件"),
    ],
    ids=range(3),
)
def test_a_file_that_cannot_be_read_is_named_for_what_it_is(office, content, cause):
    with pytest.raises(Refusal, match=cause):
        office.read("roster", content)


@pytest.mark.skipif(sys.platform != "linux", reason="The limit is set on Linux alone.")
def test_a_workbook_is_read_under_a_lower_memory_limit():
    command = [
        "sh",
        "-c",
        'ulimit -v 1500000; "$0" -P "$1"',
        sys.executable,
        calamine_process.__file__,
    ]
    content = (FILES / "roster.xls").read_bytes()
    assert (
        b"3.8001" in subprocess.run(command, input=content, capture_output=True, check=True).stdout
    )


def test_rare_names_match_however_they_are_coded(office):
    office.take("roster", "工号,姓名,股数\n1,王\ue863,5\n2,阿依古丽·艾力,5")
    assert Participant.objects.get(number="1").name == "王䶮"
    rows = office.rows("ratings", "姓名,考核结果\n王䶮,A\n阿依古丽.艾力,C")
    assert [row[0] for row in rows[1:]] == ["1", "2"]


def test_a_zip_made_by_chinese_windows():
    file, name = BytesIO(), "名单.csv".encode("gbk")
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("plan.toml", "")
        archive.writestr("?" * len(name), "rows")
    content = file.getvalue().replace(b"?" * len(name), name)
    assert Folder.unzip(content).read("名单.csv") == b"rows"


class TestAlreadyAdjusted:
    SHEET = "工号,姓名,获授数量（转增调整后）（股）\n9,赵新,{}"

    @pytest.fixture(autouse=True)
    def doubled(self, office):
        office.story.action("2022-06-15", converted_per_ten=10)

    def test_the_user_is_asked(self, office):
        (fault,) = office.read("roster", self.SHEET.format(20000)).faults
        assert "请指明这是哪一天的股数" in fault

    @pytest.mark.parametrize(("day", "shares"), [("2022-06-15", "10000"), ("2022-01-20", "20000")])
    def test_the_shares_are_those_of_the_grant(self, office, day, shares):
        assert (
            office.rows("roster", self.SHEET.format(20000), answers={"shares": day})[1][2] == shares
        )

    def test_shares_that_no_grant_could_have_become(self, office):
        reading = office.read("roster", self.SHEET.format(20001), answers={"shares": "2022-06-15"})
        assert "不是由整数股调整得来的" in reading.faults[0]
