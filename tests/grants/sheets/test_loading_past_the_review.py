"""What `load` refuses, what it records as history, and the overrides that it offers."""

import re
import shutil
from pathlib import Path

import pytest

from grants.models import Plan
from grants.rules.findings import Refusal
from grants.rules.review.items import Matter, Verdict
from grants.selectors.review import plan_review
from grants.sheets.planfile.folders import Folder
from grants.sheets.planfile.load import load_plan
from tests.stories import ACTOR, day

pytestmark = pytest.mark.django_db
NO_POSTS = ('positions = "positions.csv"', "")


@pytest.fixture
def folder(tmp_path):
    """Two people are granted in April 2023, take barred posts in September, and vest in 2024."""
    return shutil.copytree(Path(__file__).parent / "barred-post", tmp_path / "plan")


def edit(file, *changes, append=""):
    text = file.read_text("utf-8")
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    file.write_text(f"{text}\n{append}", "utf-8")


def load(folder):
    notes = []
    return load_plan(Folder.at(folder), actor=ACTOR, tell=notes.append), "".join(notes)


def refusal(folder):
    with pytest.raises(Refusal) as refused:
        load(folder)
    assert not Plan.objects.exists()
    return str(refused.value)


def offered(message):
    return "\n".join(re.findall(r"\[\[override]]\n(?:\w+ = .*\n?)+", message))


def test_a_round_names_each_person_in_a_barred_post_and_loads_with_the_tables_offered(folder):
    message = refusal(folder)
    assert "林照野（001）：职工代表监事（2023年9月1日起）" in message
    assert "许知遥（002）：独立董事（2023年9月1日起）" in message
    assert "担任监事或独立董事" in message
    edit(folder / "plan.toml", append=offered(message))
    review = plan_review(load(folder)[0], day("2024-04-19"))
    assert len(review.having(Verdict.OVERRIDDEN)) == 2


@pytest.mark.parametrize(
    ("file", "change"),
    [
        ("roster.csv", ("林照野,核心骨干", "林照野,职工代表监事")),
        ("positions.csv", ("林照野,2023-09-01", "林照野,2023-04-03")),
    ],
)
def test_a_grant_is_refused_and_loads_with_the_table_offered(folder, file, change):
    edit(folder / file, change)
    edit(
        folder / "plan.toml", ("[[round]]", "[[round]]\nposted = false"), ("registration = ", "# ")
    )
    message = refusal(folder)
    assert "林照野（001）：职工代表监事" in message
    assert "移出名单" in message
    assert "许知遥" not in message
    edit(folder / "plan.toml", append=offered(message))
    assert load(folder)[0].batches.get().awards.count() == 2


def type1(folder, *, binds_everyone, append=""):
    edit(
        folder / "plan.toml",
        NO_POSTS,
        ("approved_on =", f"blackouts_bind_everyone = {binds_everyone}\napproved_on ="),
        ('instrument = "type2"\n', 'instrument = "type1"\nregistered_on = 2023-04-10\n'),
        ("registration = ", "# "),
        append=append,
    )


REPORT = '[[report_date]]\nkind = "annual"\ndate = 2023-04-18'


def test_a_past_grant_in_a_blackout_that_the_plan_waives_loads_and_fails_the_review(folder):
    type1(folder, binds_everyone="false", append=REPORT)
    plan, notes = load(folder)
    assert "授予日2023年4月3日处于年度报告公告前的敏感期" in notes
    [item] = plan_review(plan, day("2024-04-19")).having(Verdict.FAIL)
    assert (item.matter, item.source) == (Matter.GRANT_DATE, "《管理办法》第十六条、第七十二条")


def test_a_grant_in_a_blackout_that_the_plan_applies_needs_an_override(folder):
    type1(folder, binds_everyone="true", append=REPORT)
    edit(folder / "plan.toml", append=offered(refusal(folder)))
    assert load(folder)[0].postings.count() == 1


def test_a_past_cancellation_loads_without_its_approval_and_says_so(folder):
    type1(folder, binds_everyone="true", append="cancellation = { date = 2024-06-20 }")
    edit(folder / "plan.toml", ("threshold = 1 }", "threshold = 1_000_000_000 }"))
    plan, notes = load(folder)
    assert "缺少股东会的批准" in notes
    [item] = plan_review(plan, day("2024-06-20")).only(Matter.BUYBACK_APPROVAL)
    assert item.verdict is Verdict.MISSING


@pytest.mark.parametrize(
    ("longest", "verdict", "said"),
    [
        ("average_120 = 20.02", Verdict.FAIL, "下限为10.01元"),
        ("average_120 = 20", Verdict.PASS, "下限为10.00元"),
        ("", Verdict.MISSING, "缺少前120个交易日均价"),
    ],
)
def test_beijing_holds_a_price_to_the_highest_of_four_averages(folder, longest, verdict, said):
    basis = (
        f"[[price_basis]]\naverage_1 = 12\naverage_20 = 13\naverage_60 = 14\nchosen = 20\n{longest}"
    )
    edit(folder / "plan.toml", NO_POSTS, ('"chinext"', '"bse"'), append=basis)
    plan, notes = load(folder)
    [item] = plan_review(plan, day("2023-03-01")).only(Matter.PRICE)
    assert item.verdict is verdict
    assert said in item.figure
    assert (said in notes) == (verdict is Verdict.FAIL)
