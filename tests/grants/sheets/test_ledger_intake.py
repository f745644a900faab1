"""What a ledger says in words, and what is approved with it. The tranches are 30%, 30% and 40%."""

from decimal import Decimal

import pytest

from grants.models import Controls, GrantBasis, OpeningBalance, PersonnelEvent, Posting
from grants.rules.findings import Refusal
from grants.selectors.integrity import history_faults
from grants.selectors.openings import Intake
from grants.services import changes
from grants.services.openings import post_openings
from grants.sheets.planfile.folders import Folder, zipped
from grants.sheets.planfile.load import load_plan
from grants.sheets.planfile.save import save_plan
from tests.grants.sheets.conftest import Office
from tests.grants.sheets.test_ledger import HEADER, LEDGER, TITLE, balances, take
from tests.ledgers import workbook
from tests.stories import ACTOR, Story, day

REMARKED = f"{TITLE}工号,姓名,获授数量,已归属,备注\n1,甲,10000,3000,"


@pytest.mark.parametrize(
    "remark", ["2023年8月1日辞职", "2023.8.1因个人原因离职，待作废", "辞职日期：2023/8/1"]
)
def test_a_remark_gives_the_date_and_the_cause(office, remark):
    take(office, REMARKED + remark)
    assert str(PersonnelEvent.objects.get()) == "甲（1）于2023年8月1日主动辞职"


@pytest.mark.parametrize(
    "sheet",
    [
        f"{REMARKED}已离职",
        f"{REMARKED}预计2024年3月1日退休",
        f"{REMARKED}2023年8月1日董事会审议；已离职",
        f"{TITLE}工号,姓名,获授数量,已归属,是否在职\n1,甲,10000,3000,否",
        f"{TITLE}工号,姓名,获授数量,已归属\n1,甲（已离职）,10000,3000",
        f"{TITLE}工号,姓名,获授数量,第一期,第二期\n1,甲,10000,3000,已离职",
    ],
)
def test_a_leaver_with_shares_and_no_date_is_doubted(office, sheet):
    (found,) = office.read("ledger", sheet).faults
    assert "却没有离职日期" in found


@pytest.mark.parametrize(
    "sheet",
    [
        "已归属,未归属,\n,,,,第二期,第三期\n1,甲,10000,3000,3000,4000",
        "计划归属,,,实际归属\n,,,第一期,第二期,第三期,\n1,甲,10000,3000,3000,4000,3000",
    ],
)
def test_periods_that_are_planned_or_outstanding_are_not_released(office, sheet):
    take(office, f"{TITLE}工号,姓名,获授数量,{sheet}")
    assert balances("甲") == [(0, 3000, 0), (3000, 0, 0), (4000, 0, 0)]


def test_a_tranche_released_before_its_window_is_doubted(office):
    (found,) = office.read(
        "ledger", f"{HEADER}1,甲,10000,6000,,4000", answers={"date": "2024-01-31"}
    ).faults
    # Twenty-four months end on Friday 1 March.
    assert "第二个归属期已办理3,000股，但该期2024年3月4日才开始" in found


def test_a_reserves_sheet_is_not_taken_for_the_only_granted_batch(office):
    sheet = workbook(("预留授予", "截至2023年12月31日\n工号|姓名|获授股数|已归属\n1|甲|10000|3000"))
    (found,) = office.read("ledger", sheet).faults
    assert "无法确定是哪个已授予的批次" in found


def test_type1_is_spoken_of_in_its_own_words(db):
    (found,) = Office(Story("type1")).read("ledger", f"{TITLE}{HEADER}1,甲,100,30,,60").faults
    assert "已解除限售30＋已回购注销0＋限售中60" in found


def test_a_leaving_date_and_the_grants_basis_go_through_a_plan_file(office):
    office.story.action("2023-06-15", converted_per_ten=4, posted=False)
    take(office, LEDGER, shares="granted")
    files = save_plan(office.story.plan)
    files["plan.toml"] = (
        files["plan.toml"].replace(b'"story"', b'"b"').replace(b"300999", b"300998")
    )
    batch = load_plan(Folder.unzip(zipped(files)), actor=ACTOR).batches.get()
    dated = OpeningBalance.objects.filter(award__batch=batch).exclude(left_on=None)
    assert set(dated.values_list("award__participant__name", "left_on")) == {
        ("丙", day("2023-08-01"))
    }
    assert (batch.grant_basis.price, batch.grant_basis.factor) == (10, Decimal("1.4"))


def test_no_basis_is_worked_out_from_distributions_that_miss_the_price(office):
    take(office, LEDGER, **{"price-first": "7.14"})
    assert not GrantBasis.objects.exists()


class TestWithAnUngrantedReserve:
    @pytest.fixture(autouse=True)
    def story(self, story):
        self.reserve = story.add_batch(kind="reserved", granted_on=None, size=100_000)
        self.bonus = story.action("2022-06-15", cash_per_ten=2, converted_per_ten=4, posted=False)
        story.action("2023-02-10", cash_per_ten=1, posted=False)
        take(Office(story), f"{HEADER}1,甲,14000,0,,14000", date="2023-01-31", shares="adjusted")
        story.batch.refresh_from_db()
        self.intake = Intake(story.book, story.batch)
        self.seen = self.intake.fingerprint
        return story

    def test_only_earlier_distributions_are_confirmed(self, story):
        # (10 − 0.2) ÷ 1.4 = 7
        assert self.intake.restated == [("预留授予部分", (100_000, 140_000), (10, 7), False)]
        post_openings(story.batch, actor=ACTOR, reviewed=self.seen)
        assert [action.date for action in story.book.facts.unposted_actions()] == [
            day("2023-02-10")
        ]
        assert story.balance("甲").outstanding == 14000
        assert not list(history_faults(story.book))

    def test_a_distribution_changed_since_the_review_stops_all(self, story):
        story.save(self.bonus, converted_per_ten=5)
        with pytest.raises(Refusal, match="已有变动"):
            post_openings(story.batch, actor=ACTOR, reviewed=self.seen)
        assert not Posting.objects.exists()

    def test_whoever_entered_a_distribution_does_not_confirm_it(self, story):
        changes.save(Controls(second_person=True), actor=ACTOR)
        self.bonus.title = "2021年度权益分派"
        changes.save(self.bonus, actor="审批人")
        seen = Intake(story.book, story.batch).fingerprint
        with pytest.raises(Refusal, match="须由另一人批准"):
            post_openings(story.batch, actor="审批人", reviewed=seen)
        assert not Posting.objects.exists()
