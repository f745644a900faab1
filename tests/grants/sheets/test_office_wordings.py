"""Other offices' words for the same things. 王明 is 0001, and the year appraised is 2022."""

from datetime import date

import pytest
from django.core.management import call_command

from grants.models import Position
from grants.rules.findings import Refusal
from grants.sheets.importing import import_sheet
from grants.sheets.planfile.folders import Folder, zipped
from grants.sheets.planfile.load import load_plan
from grants.sheets.planfile.save import save_plan
from tests.grants.sheets.test_misreadings import LEFT, RATED, SHARES, figure
from tests.grants.sheets.test_reader_forms import xlsx
from tests.stories import ACTOR

LATER_GRADES = ["修正等级", "申诉结果", "终审结果", "定级", "强制分布后等级", "核准等级"]
PARTS = ["2022 H1 Performance", "2022年一至六月考核", "2022年前六个月考核"]
OTHER_YEARS = ["二〇二一年度考核", "2021年员工绩效汇总", "考核年度：2021", "2021财年", "21年度考核"]
GROUPS = ["待分配", "研发部", "研发团队", "中层干部", "其他激励对象(9)", "库存股"]
OFFICES = ["財務總監", "Vice President", "Chief Financial Officer"]
POSTED = "工号,姓名,职务,获授股数"

QUESTIONS = [
    *(("ratings", f"工号,考核结果,{other}\n1,B,C", "都像是") for other in LATER_GRADES),
    *(("ratings", f"{title}\n{RATED}", "不像是2022年度全年") for title in PARTS),
    *(("ratings", f"{title}\n{RATED}", "写的是2021年度") for title in OTHER_YEARS),
    ("ratings", "工号,季度,等级\n1,Q2,A", "写的是“Q2”"),
    ("ratings", "工号,考核类型,等级\n1,半年度考核,A", "写的是“半年度考核”"),
    ("ratings", "工号,考核名称,等级\n1,2021年度绩效考核,A", "写的是2021年度"),
    ("ratings", "工号,考核结束日期,等级\n1,2022-06-30,A", "截至2022-06-30"),
    *(("roster", f"{SHARES}\n9,{group},34", "不是一个人") for group in GROUPS),
    *(("roster", f"{SHARES}\n9,{name},34", "姓名中有") for name in ["赵?", "赵新（已离职）"]),
    *(("roster", f"{POSTED}\n9,赵新,{title},5", f"职务为“{title}”") for title in OFFICES),
    ("roster", f"{POSTED},人员类别\n9,赵新,总工程师,5,高级管理人员", "列在“高级管理人员”之下"),
    ("roster", f"{POSTED},类别\n9,赵新,总工程师,5,高管", "列在“高管”之下"),
    ("roster", "工号,获授股数(in 10k)\n1,5", "为单位"),
    ("roster", "工号,获授股数（lots）\n1,5", "为单位"),
    ("roster", "工号,获授股数,单位\n1,5,千股", "以“千股”为单位"),
    ("roster", "工号,获授股数,证券账户\n1,5,A12345678", "应为10位"),
    ("leavers", "工号,离职日期,更正日期,原因\n1,2022-9-1,2022-9-9,辞职", "都像是“异动日期”"),
    ("leavers", "工号,日期,离职类型,离职原因\n1,2022-9-1,违纪辞退,个人原因", "都像是“异动原因”"),
    ("leavers", "工号,日期,原因,状态\n1,2022-9-1,辞职,已撤回", "可能没有发生"),
    ("leavers", "工号,日期,原因\n1,2022-9-1,辞职（违纪）", "属于哪种情形"),
    (
        "leavers",
        xlsx(("表", [LEFT, [1, date(2022, 9, 1), "辞职"]]), formats={"B2:B2": 'm"月"'}),
        "只有年月",
    ),
]


@pytest.mark.parametrize(("kind", "content", "fault"), QUESTIONS, ids=range(len(QUESTIONS)))
def test_it_is_asked_about(staffed, kind, content, fault):
    (found,) = staffed.read(kind, content).faults
    assert fault in found


DAYS = ["2022.8.26.", "2022、8、26", "22年8月26日", "2022年8月26日起", "2022-08-25T16:00:00Z"]
QUITS = ["家庭原因", "辞职（个人原因）", "因个人原因主动离职", "离职-辞职"]
HEADINGS = ["认购股数", "激励股数", "本激励计划获授数量（股）", "授予登记数量（股）"]
READINGS = [
    ("ratings", "工号,初评等级,复评等级\n1,B,C", "C"),
    ("ratings", "工号,上半年等级,全年等级\n1,B,C", "C"),
    ("ratings", "工号,业绩,考核结果,部门评级,上年等级\n1,A,C档,B,B", "C"),
    ("ratings", f"2022年度（含试用期员工）考核 制表日期：2023年1月\n{RATED}", "A"),
    *(("leavers", f"工号,离职日期,原因\n1,{day},辞职", "2022-08-26") for day in DAYS),
    *(("leavers", f"工号,离职日期,原因\n1,2022-8-26,{why}", "主动辞职") for why in QUITS),
    ("leavers", "工号,提出离职日期,正式离职日期,原因\n1,2022-8-1,2022-8-26,辞职", "2022-08-26"),
    ("positions", "工号,生效日期,调动前岗位,调动后岗位\n2,2022-8-26,骨干,经理", "经理"),
    *(("roster", f"工号,{heading}\n1,500", "500") for heading in HEADINGS),
    ("roster", "工号,获授股数（萬股）\n1,5", "50000"),
    ("roster", figure(50000, "获授数量（万股）", formats={"C2:C2": "0!.0000"}), "50000"),
    ("roster", f"{SHARES}\n9,&#36213;新&nbsp;,5\n,总数,5\n,以下空白,", "赵新"),
    ("roster", "工号,股数,一码通账户,深A账户\n1,5,180012345678,0123456789", "0123456789"),
]


@pytest.mark.parametrize(("kind", "content", "value"), READINGS, ids=range(len(READINGS)))
def test_it_is_read(staffed, kind, content, value):
    _, row = staffed.rows(kind, content)
    assert value in row


FLAT = """<?xml version="1.0"?><office:document xmlns:office="{0}office:1.0"
 xmlns:table="{0}table:1.0" xmlns:text="{0}text:1.0"><table:table table:name="表">
<table:table-row>{1}工号{2}{1}获授数量（万股）{2}</table:table-row><table:table-row>{1}1{2}
<table:table-cell office:value-type="float" office:value="52345"><text:p>5.2万{2}
</table:table-row></table:table></office:document>""".format(
    "urn:oasis:names:tc:opendocument:xmlns:",
    "<table:table-cell><text:p>",
    "</text:p></table:table-cell>",
)


def test_a_flat_opendocument_sheet_gives_its_value_and_not_its_display(staffed):
    assert staffed.rows("roster", FLAT)[1] == ["0001", "王明", "52345"]


@pytest.mark.parametrize(
    ("name", "content"), [("SYLK", "ID;PCALCOOO32\nC;X1;Y1"), ("DIF", 'TABLE\n0,1\n"表"')]
)
def test_an_old_format_is_named(office, name, content):
    with pytest.raises(Refusal, match=f"这是{name}格式"):
        office.read("roster", content)


def test_a_file_may_be_named_for_the_month_in_which_it_was_made(staffed):
    name = "考核结果2023年3月.csv"
    assert import_sheet("ratings", RATED.encode(), name=name, actor=ACTOR, **staffed.target).new


def test_a_dry_run_names_a_barred_post(story, tmp_path):
    (path := tmp_path / "名单.csv").write_text(f"{POSTED}\n1,王明,职工监事,500", "utf-8")
    with pytest.raises(Refusal, match="王明（1）：职工监事"):
        call_command("import_sheet", "roster", path, "--plan=story", "--dry-run")
    assert not Position.objects.exists()


def test_departments_without_titles_make_no_post(office):
    summary = office.take("roster", "工号,姓名,部门,获授股数\n1,王明,研发部,500")
    assert (summary.new, Position.objects.count()) == (1, 0)
    assert "不记部门" in summary.notes[0]


@pytest.mark.parametrize(
    "sheet",
    [
        "获授股数（含转增）\n1,甲,14000",
        "获授股数（10转4后）\n1,甲,14000",
        "获授股数（经2022年度权益分派调整）\n1,甲,14000",
        "获授股数（截至2023年12月31日）\n1,甲,14000",
        "获授股数,备注\n1,甲,14000,已按转增调整",
        "获授股数\n1,甲,14000\n注：上述数量已根据资本公积转增股本作相应调整",
    ],
)
def test_a_roster_that_is_already_adjusted(office, sheet):
    office.story.action("2023-06-15", converted_per_ten=4, posted=False)
    (found,) = office.read("roster", f"工号,姓名,{sheet}").faults
    assert "哪一天的股数" in found
    rows = office.rows("roster", f"工号,姓名,{sheet}", answers={"shares": "2023-06-15"})
    assert rows[1] == ["1", "甲", "10000"]


@pytest.mark.parametrize("heading", ["获授股数（转增后）", "获授股数"])
def test_a_plan_file_says_which_days_shares_its_roster_is_in(story, heading):
    story.grant("甲", 10000)
    story.action("2023-06-15", converted_per_ten=4)
    files = save_plan(story.plan) | {
        "roster-first.csv": f"工号,姓名,{heading}\n1,甲,14000".encode()
    }
    terms = files["plan.toml"].replace(b'"story"', b'"again"').replace(b"300999", b"300998")

    def load(terms):
        return load_plan(Folder.unzip(zipped(files | {"plan.toml": terms})), actor=ACTOR)

    if "转增" in heading:
        with pytest.raises(Refusal, match=r"roster_shares_on.*2023-06-15"):
            load(terms)
    plan = load(terms.replace(b"roster = ", b"roster_shares_on = 2023-06-15\nroster = "))
    assert plan.batches.get().awards.get().shares == 10000


def test_a_plan_file_runs_no_formula_and_bears_pasted_controls(story):
    story.grant("甲", 100, department="=1+1")
    files = save_plan(story.plan)
    assert b",'=1+1," in files["roster-first.csv"]
    terms = files["plan.toml"].replace(b'"story"', b'"ag\x00ain\x0b"').replace(b"300999", b"300998")
    plan = load_plan(Folder.unzip(zipped(files | {"plan.toml": terms})), actor=ACTOR)
    assert plan.code == "again"
    assert Position.objects.get(participant__company=plan.company).department == "=1+1"
