"""What could be read two ways, or not at all, is refused with its row and cause."""

import zipfile
from io import BytesIO

import pytest

from grants.rules.findings import Refusal
from grants.sheets.reader import files
from tests.grants.sheets.test_reader_forms import FILES, PEOPLE, RATINGS, ROSTER, text, xlsx

RATED = "工号,姓名,考核结果\n"
LEFT = "工号,异动日期,异动原因\n"
IDS = ["工号", "姓名", "股数", "身份证号"]


@pytest.mark.parametrize(
    ("kind", "content", "fault"),
    [
        ("ratings", RATED + "1,王明,A\n1,王明,B", "第3行：王明（0001）已在第2行出现，且内容不同"),
        ("ratings", RATED + "0001,李华,A", "第2行：工号0001是王明，与所填的姓名“李华”不符"),
        ("ratings", RATED + "0009,王明,A", "第2行：名单中没有王明（0009）。同名者的工号是0001"),
        ("ratings", RATED + "0001,王明,E", "第2行：“E”不是本计划的考核等级"),
        ("ratings", RATED + "0001,王明,#N/A", "第2行：考核结果：“#N/A”是表格软件的错误提示"),
        ("ratings", RATED + ",,A", "第2行：没有填写工号和姓名"),
        ("ratings", xlsx(("表", [RATINGS[0], [1, "王明", "=D2"]])), "第2行：考核结果：公式没有"),
        ("ratings", "工号,考核结果,考核等级\n1,A,B", "B列“考核结果”、C列“考核等级”都像是"),
        ("ratings", "工号,2021年考核结果\n1,A", "B列“2021年考核结果”不是2022年度的"),
        ("ratings", "工号,姓名\n1,王明", "找不到“考核结果”列"),
        ("ratings", xlsx(("甲", RATINGS), ("乙", RATINGS[:2])), "工作表“甲”、“乙”都像是"),
        ("roster", "工号,姓名,获授数量\n1,王明,20", "第2行：获授数量：无法判断“20”是股还是万股"),
        ("roster", "工号,姓名,股数\n1,王明,20.000", "第2行：获授数量：无法判断“20.000”中的点"),
        ("roster", "工号,姓名,股数\n1,王明,1.2E+05", "第2行：获授数量：“1.2E+05”是科学计数法"),
        ("roster", "工号,姓名,股数\n1,王明,0.00015万", "合1.5股，不是整数股"),
        ("roster", "工号,姓名,股数\n1,王明,-5", "不能为负数"),
        ("roster", "工号,姓名,股数\n1,王明,0", "必须大于0"),
        ("roster", "工号,姓名,股数\n1,王明,5元", "单位应为股或万股"),
        ("roster", "工号,姓名,股数\n1,王明,", "第2行：没有填写获授数量"),
        ("roster", "工号,姓名,股数\n1,王明,5\n1,王明,5", "第3行：王明（0001）已在第2行出现"),
        ("roster", "工号,姓名,股数\n,赵新,5", "新增的人员须同时填写工号和姓名"),
        ("roster", "工号,姓名,股数,放弃股数\n1,王明,5,6", "放弃的数量不能多于获授数量"),
        ("roster", "工号,姓名,股数,职务\n9,赵新,5,副总经理", "“是否董事或高管”列写明"),
        ("roster", f"工号,姓名,股数\n9,{'长' * 61},5", "第2行：姓名："),
        (
            "roster",
            xlsx(("表", [IDS, [2, "李华", 5], [3, "欧阳丹"]]), merged=["C2:C3"]),
            "第3行：获授数量：与上一行是合并的",
        ),
        ("roster", xlsx(("表", [IDS, [1, "王明", 5, 110105194912310021]])), "当作数字舍入"),
        ("roster", text([IDS, ["1", "王明", "5", "1.10105E+17"]]), "当作数字舍入"),
        ("roster", text([IDS, ["1", "王明", "5", "110105194912310000"]]), "当作数字舍入"),
        ("roster", "工号,姓名,获授数量（千股）\n1,王明,1.5", "以“千股”为单位"),
        ("roster", "工号,姓名,获授数量（百万股）\n1,王明,0.15", "以“百万股”为单位"),
        ("roster", "单位：手\n工号,姓名,获授数量\n1,王明,1500", "以“手”为单位"),
        ("roster", "工号,姓名,股数\n1,王明,15\n注：单位为万股", "无法判断“15”是股还是万股"),
        ("roster", "工号,姓名,股数,单位\n1,王明,15,万股", "无法判断“15”是股还是万股"),
        ("roster", "工号,姓名,股数\n1,王明,15,500", "第2行：获授数量：“15,500”被逗号分到了两格"),
        ("roster", "工号,姓名,股数,部门\n1,王明,15,000,", "“15,000”被逗号分到了两格"),
        ("roster", xlsx(("表", [IDS, [1, "王明", "1000\n200"]])), "像是两个数"),
        (
            "roster",
            "工号,姓名,股数\n1,王明,1000\n\n工号,姓名,获授数量（万股）\n2,李华,2",
            "第4行是另一张表的表头",
        ),
        ("ratings", "工号,考核结果（自评）,等级\n1,A,C", "都像是“考核结果”"),
        ("ratings", "编号,考核结果\n1,A\n2,C", "A列“编号”像是序号"),
        ("leavers", LEFT + "1,2023-02-30,辞职", "第2行：异动日期：日历上没有"),
        ("leavers", LEFT + "1,03/04/2023,辞职", "哪个是月、哪个是日"),
        ("leavers", LEFT + "1,2023.8,辞职", "“2023.8”不是日期"),
        ("leavers", LEFT + "1,2023-03-01,身故", "无法判断“身故”属于哪种情形"),
    ],
    ids=range(43),
)
def test_the_fault_names_its_row_and_cause(staffed, kind, content, fault):
    (found,) = staffed.read(kind, content).faults
    assert found.startswith("表.csv")
    assert fault in found


def test_two_people_with_one_name_need_their_numbers(staffed):
    staffed.take("roster", "工号,姓名,股数\n0004,王明,100")
    (fault,) = staffed.read("ratings", "姓名,考核结果\n王明,A").faults
    assert "第2行：无法判断“王明”是王明（0001）、王明（0004）中的哪一位" in fault


@pytest.mark.parametrize(
    "content",
    [
        "单位：万股\n工号,姓名,获授股数\n1,王明,15",
        "工号,姓名,获授股数（万）\n1,王明,15",
        "本次共授予15万股\n工号,姓名,获授股数\n1,王明,150 000",
    ],
)
def test_a_stated_unit_outranks_the_word_for_a_number_of_shares(office, content):
    assert office.rows("roster", content)[1][-1] == "150000"


def test_an_account_gets_back_its_leading_zeros(office):
    rows = [
        ["工号", "姓名", "股数", "证券账户"],
        [1, "王明", 5, 12345678],
        [2, "李华", 5, "A123456789"],
    ]
    found = office.rows("roster", xlsx(("表", rows)))
    assert [row[-1] for row in found[1:]] == ["0012345678", "A123456789"]


def test_a_sheet_named_for_another_year_is_pointed_out(staffed):
    for content in (xlsx(("2021", RATINGS)), f"2021年绩效汇总\n{RATED}1,王明,A"):
        assert "标题写的是2021年度" in staffed.read("ratings", content).notes[0]


def test_a_sound_id_number_may_end_in_zeros(office):
    sound = "110105194912301000"  # Its last digit is the check digit of GB 11643.
    assert office.rows("roster", text([IDS, ["1", "王明", "5", sound]]))[1][-1] == sound


def test_the_user_may_settle_what_the_file_leaves_open(staffed):
    content = "甲,乙,丙\n王明,2,9\n"
    rows = staffed.rows("roster", content, columns={"name": 0, "shares": 1}, scale=10_000)
    assert rows[1] == ["0001", "王明", "20000"]
    two_sheets = xlsx(("甲", RATINGS), ("乙", RATINGS[:2]))
    assert staffed.rows("ratings", two_sheets, sheet="乙") == RATINGS[:2]
    assert "不一致" in staffed.read("roster", text(ROSTER), scale=10_000).faults[0]


def test_what_looks_wrong_but_can_be_read_is_pointed_out(staffed):
    short = text([*ROSTER[:-1], ["合计", "", "", "", "38001"]])
    assert "合计是38,001股，各行相加却是35,000股" in "".join(staffed.read("roster", short).notes)
    last_year = "2021年度考核结果\n" + text(RATINGS)
    assert "标题写的是2021年度" in staffed.read("ratings", last_year).notes[0]


def package(**members):
    file = BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def ods(rows):
    table = 'xmlns:t="urn:oasis:names:tc:opendocument:xmlns:table:1.0"'
    texts = 'xmlns:x="urn:oasis:names:tc:opendocument:xmlns:text:1.0"'
    content = f"<d {table} {texts}><t:table>{rows}</t:table></d>"
    return package(mimetype="opendocument.spreadsheet", **{"content.xml": content})


CELL = "<t:table-cell><x:p>1</x:p></t:table-cell>"
UNREADABLE = {
    "文件是空的": lambda: b" \n",
    "不是表格文件": lambda: b"%PDF-1.7",
    "请上传xlsx": lambda: package(**{"word/document.xml": ""}),
    "已损坏": lambda: xlsx(("表", ROSTER))[:2000],
    "无法读取": lambda: b"\xd0\xcf\x11\xe0" + bytes(600),
    "并另存后再试": lambda: (FILES / "roster.xls").read_bytes()[:4643],
    "设有打开密码": lambda: b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"),
    "无法识别文件的格式或编码": lambda: b"\x80\xff\x81",
    "第2行的引号不成对": lambda: f'工号,姓名,股数\n1,"王明,5\n{text(PEOPLE)}',
    "超过20 MB": lambda: bytes(20 * 2**20 + 1),
    "超过100,000行": lambda: b"1,2\n" * 100_001,
    "表格超过": lambda: ods(
        f'<t:table-row t:number-rows-repeated="999999999">{CELL}</t:table-row>'
    ),
    "超过200列": lambda: b"1," * 201,
}


@pytest.mark.parametrize("cause", UNREADABLE)
def test_a_file_that_cannot_be_read(office, cause):
    with pytest.raises(Refusal, match=f"表.csv：.*{cause}"):
        office.take("roster", UNREADABLE[cause]())


def test_a_package_that_unpacks_too_large_is_not_opened(office, monkeypatch):
    monkeypatch.setattr(files, "MOST_UNPACKED_BYTES", 2**20)
    with pytest.raises(Refusal, match="解压后超过1 MB"):
        office.take("roster", package(**{"xl/workbook.xml": bytes(2**20 + 1)}))
