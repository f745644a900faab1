"""An office's own ledger, taken in one import. The story's tranches are 30%, 30% and 40%."""

from decimal import Decimal
from io import StringIO

import pytest
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext

from grants.models import Award, OpeningBalance, Participant, PersonnelEvent, Position
from grants.rules.findings import Refusal
from grants.selectors.openings import left_by_opening
from grants.services.postings import post
from grants.sheets.planfile.folders import Folder, zipped
from grants.sheets.planfile.load import load_plan
from grants.sheets.planfile.save import save_plan
from grants.sheets.reader.hints import Hints
from tests.grants.sheets.test_reader_forms import xlsx
from tests.stories import ACTOR, day

HEADER = "工号,姓名,获授数量,已归属,已作废,尚未归属,离职日期,离职原因\n"
TITLE = "台账（截至2023年12月31日） 单位：股\n"
LEDGER = f"""{TITLE}{HEADER}\
0001,甲,10000,3000,,7000,,
0002,乙,10000,2400,600,7000,,
0003,丙,10000,3000,7000,,2023-08-01,
0004,丁,10000,3000,,7000,2023-11-01,辞职
合计,,40000,11400,7600,21000,,
"""


def take(office, content, **answers):
    return office.take("ledger", content, batch=None, hints=Hints(answers=answers))


def balances(name):
    """Each tranche as (outstanding, released, forfeited)."""
    rows = OpeningBalance.objects.filter(award__participant__name=name)
    return list(rows.values_list("outstanding", "released", "forfeited"))


def test_one_import_leads_to_the_next_round(office):
    story = office.story
    story.action("2022-06-15", cash_per_ten=5, posted=False)
    assert take(office, LEDGER).new == 4
    story.batch.refresh_from_db()
    assert (story.batch.opening_on, story.batch.opening_price) == (
        day("2023-12-31"),
        Decimal("9.5"),
    )
    assert balances("乙") == [(0, 2400, 600), (3000, 0, 0), (4000, 0, 0)]
    assert balances("丙") == [(0, 3000, 0), (0, 0, 3000), (0, 0, 4000)]
    assert [str(event) for event in PersonnelEvent.objects.all()] == [
        "丁（0004）于2023年11月1日主动辞职"
    ]
    assert left_by_opening(story.plan) == {story.award("丙").pk, story.award("丁").pk}
    post(story.batch, actor=ACTOR)
    story.rate(2023, 甲="A", 乙="C")
    story.approve("2024-04-19")
    assert [story.balance(name).released for name in "甲乙"] == [6000, 4800]
    assert story.balance("丁").forfeited == 7000


@pytest.mark.parametrize(
    "sheet",
    [
        "工号,姓名,获授股数,第一期已归属,第二个归属期归属数量,作废数量\n1,甲,10000,3000,2400,600",
        "工号,姓名,获授股数,已归属,,未归属\n,,,第一期,第二期,\n1,甲,10000,3000,2400,4000",
        "工号,姓名,获授股数,第一期,,第二期,\n,,,归属,作废,归属,作废\n1,甲,10000,3000,,2400,600",
        "工号,姓名,获授股数,2023年归属,2024年归属,剩余数量\n1,甲,10000,3000,2400,4000",
        "工号,姓名,获授股数,已归属,第一期作废,已作废\n1,甲,10000,5400,0,600",
        "工号,姓名,授予数量(万股),累计已解除限售(万股),已回购注销(万股)\n1,甲,1,0.54,0.06",
    ],
)
def test_the_ways_of_stating_what_was_released(office, sheet):
    take(office, sheet, date="2024-06-30")
    assert balances("甲") == [(0, 3000, 0), (0, 2400, 600), (4000, 0, 0)]


def test_a_leavers_forfeit_beyond_the_stated_periods_is_kept(office):
    take(office, f"{TITLE}工号,姓名,获授数量,已归属,第一期作废,已作废\n1,甲,10000,2400,600,7600")
    assert balances("甲") == [(0, 2400, 600), (0, 0, 3000), (0, 0, 4000)]


def test_a_total_is_not_put_in_a_tranche_that_the_company_failed(office):
    office.story.result(2022, 100)
    take(office, f"单位：股\n{HEADER}1,甲,10000,3000,3000,4000", date="2024-06-30")
    assert balances("甲") == [(0, 0, 3000), (0, 3000, 0), (4000, 0, 0)]


@pytest.mark.parametrize(("released", "rest"), [(4199, 9802), (4201, 9800)])
def test_an_odd_share_opens_no_tranche(office, released, rest):
    take(office, f"{TITLE}{HEADER}1,甲,14001,{released},,{rest}")
    first, second, third = balances("甲")
    assert first == (0, released, 0)
    assert (second[1:], third[1:], second[0] + third[0]) == ((0, 0), (0, 0), rest)


class TestAfterABonusIssue:
    @pytest.fixture(autouse=True, params=[True, False], ids=["confirmed", "unconfirmed"])
    def four_for_ten(self, office, request):
        office.story.action("2023-06-15", cash_per_ten=2, converted_per_ten=4, posted=request.param)

    def test_the_user_is_asked_whose_shares(self, office):
        with pytest.raises(Refusal, match="股数在2023年6月15日作过调整"):
            take(office, LEDGER)

    @pytest.mark.parametrize(
        ("shares", "row"), [("granted", "10000,2400,600,7000"), ("adjusted", "14000,3360,840,9800")]
    )
    def test_either_comes_to_the_same(self, office, shares, row):
        story = office.story
        for _ in range(2):
            take(office, f"{TITLE}{HEADER}1,甲,{row}", shares=shares)
        story.batch.refresh_from_db()
        assert (story.batch.opening_price, story.batch.size) == (7, 1_400_000)  # (10 - 0.2) / 1.4
        assert balances("甲") == [(0, 3360, 840), (4200, 0, 0), (5600, 0, 0)]
        post(story.batch, actor=ACTOR)
        assert story.balance("甲").outstanding == 9800


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        ("10000,3000,600,7000", "合计10,600股，比获授的10,000股多600股"),
        ("10000,3000,,6000", "比获授的10,000股少1,000股"),
        ("10000,3500,,6500", "第二个归属期已办理500股，但该期考核的2023年度尚未结束"),
        ("10000,2000,,8000", "第一个归属期的3,000股只办理了一部分"),
        ("10000,3000,,7000,2023-08-01", "还有7,000股未处理，请填写离职原因"),
        ("10000,3000,,7000,,辞职", "却没有离职日期"),
        ("10000,3000,7000,,2013-08-01", "早于授予"),
    ],
)
def test_a_row_that_does_not_add_up_is_named(office, row, fault):
    (found,) = office.read("ledger", f"{TITLE}{HEADER}1,甲,{row}").faults
    assert found.startswith("表.csv第3行")
    assert fault in found


def test_the_published_totals_must_agree_or_be_explained(office):
    published = {"people": "2人", "granted": "4万股", "released": "1.14万", "outstanding": "21,000"}
    with pytest.raises(Refusal, match="已作废或已回购是7,600股，公告的是7,000股"):
        take(office, LEDGER, **published, forfeited="7000")
    assert not Participant.objects.exists()
    assert take(office, LEDGER, **published, forfeited="7000", differences="yes").new == 4


def test_several_batches_in_one_sheet(office):
    story = office.story
    reserved = story.add_batch(kind="reserved", granted_on=day("2022-11-01"), price=Decimal(12))
    rows = [
        [
            "批次",
            "工号",
            "姓名",
            "职务",
            "获授股数",
            "已归属股数",
            "未归属股数",
            "离职日期",
            "离职原因",
        ],
        ["首次授予", 1, "甲", "骨干", 10000, 3000, 7000, "2023-10-09", "辞职"],
        ["预留授予", 1, "甲", "骨干", 5000, 0, 5000, "2023-10-09", "辞职"],
    ]
    take(office, xlsx(("台账", rows)), date="2023-10-31")
    reserved.refresh_from_db()
    assert (reserved.opening_price, reserved.awards.get().shares) == (12, 5000)
    counts = [model.objects.count() for model in (Participant, Position, PersonnelEvent, Award)]
    assert counts == [1, 1, 1, 2]


def test_a_section_for_each_batch(office):
    reserved = office.story.add_batch(kind="reserved", granted_on=day("2022-11-01"))
    sections = "一、首次授予\n1,甲,1000,300,,700\n二、预留授予\n2,乙,500,150,,350"
    take(office, f"{TITLE}{HEADER}{sections}")
    assert [award.participant.name for award in reserved.awards.all()] == ["乙"]


def test_a_ledger_without_staff_numbers(office):
    sheet = f"{TITLE}姓名,获授数量,已归属\n甲,10000,3000\n乙,10000,3000"
    with pytest.raises(Refusal, match="有2行没有工号"):
        take(office, sheet)
    take(office, sheet, numbers="yes")
    assert [str(person) for person in Participant.objects.all()] == ["甲（T0001）", "乙（T0002）"]


def test_it_round_trips_through_a_plan_file(office):
    story = office.story
    story.action("2023-06-15", converted_per_ten=4, posted=False)
    take(office, LEDGER, shares="granted")
    post(story.batch, actor=ACTOR)
    files = save_plan(story.plan)
    renamed = files["plan.toml"].replace(b'"story"', b'"again"').replace(b"300999", b"300998")
    plan = load_plan(Folder.unzip(zipped(files | {"plan.toml": renamed})), actor=ACTOR)
    assert save_plan(plan) | {"plan.toml": b""} == files | {"plan.toml": b""}
    batch = plan.batches.get()
    assert (batch.opening_on, batch.opening_price) == (day("2023-12-31"), Decimal("7.14"))
    assert (batch.size, batch.postings.count()) == (1_400_000, 1)
    assert len(left_by_opening(plan)) == 2


def test_there_is_no_query_per_person(office):
    def queries(numbers):
        rows = "\n".join(f"{n},员{n},100,30,,70,2023-08-01,辞职" for n in numbers)
        with CaptureQueriesContext(connection) as captured:
            take(office, f"{TITLE}{HEADER}{rows}")
        return len(captured)

    queries([1])
    assert queries(range(100, 102)) == queries(range(200, 215))


def test_the_command_names_the_option_that_answers(office, tmp_path):
    (path := tmp_path / "台账.csv").write_text(f"单位：股\n{HEADER}1,甲,10000,3000,,700", "utf-8")

    def run(*options):
        call_command("import_sheet", "ledger", path, "--plan=story", *options, stderr=StringIO())

    with pytest.raises(Refusal, match="请指明台账截至哪一天。可用 --answer date="):
        run()
    run("--answer=date=2023-12-31", "--answer=price-first=9.80", "--cell=3:尚未归属=7000")
    office.story.batch.refresh_from_db()
    assert (office.story.batch.opening_price, balances("甲")[2]) == (Decimal("9.8"), (4000, 0, 0))
