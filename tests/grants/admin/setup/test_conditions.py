import pytest

from grants.models import Metric, Result, Target

STAY = {"_continue": ""}
STEPS = {
    "targets-0-threshold": "150",
    "targets-0-scale": "steps",
    "targets-0-tiers-floor": ["120%", "90", ""],
    "targets-0-tiers-ratio": ["90%", "70%", ""],
}


@pytest.fixture
def builder(page, story):
    """The first tranche, whose revenue grew by 100%."""
    return page("admin:grants_tranche_change", story.schedule.tranches.first().pk)


def test_tiers_are_typed_as_rows_and_the_working_is_shown(builder):
    saved = builder.submit(STEPS | STAY)
    assert "不低于120%且低于150%的，比例为90%；不低于90%且低于120%的，比例为70%" in saved.text
    assert "公司层面比例为 70%" in saved.text
    assert saved.values["targets-0-tiers-floor"] == ["120", "90"]


def test_a_hidden_field_is_cleared_rather_than_complained_of(builder):
    saved = builder.submit(STEPS | STAY).submit({"targets-0-scale": "pass"} | STAY)
    assert "公司层面比例为 0%" in saved.text
    assert Target.objects.first().tiers == []


@pytest.mark.parametrize(
    ("floors", "message"),
    [(["高", "90"], "“高”不是数字"), (["", "90"], "须填写下限"), (["160", "90"], "未达到目标值")],
)
def test_a_faulty_tier_is_named_and_kept(builder, floors, message):
    refused = builder.submit(STEPS | {"targets-0-tiers-floor": floors})
    assert message in "".join(refused.errors)
    assert refused.values["targets-0-tiers-floor"] == floors


def test_two_weighted_metrics(story, builder):
    patents = story.save(Metric(company=story.company, name="发明专利", unit="项"))
    story.save(Result(metric=patents, year=2022, value=4))
    second = {"metric": patents.pk, "measure": "level", "comparison": "at_least", "scale": "pass"}
    second |= {"benchmark": "fixed", "aggregate": "sum", "threshold": "5", "weight": "30%"}
    typed = {f"targets-1-{name}": value for name, value in second.items()}
    typed |= {"combine": "weighted", "targets-TOTAL_FORMS": "2", "targets-0-weight": "60%"}
    refused = builder.submit(typed | STAY)
    assert "权重合计为90%" in refused.text
    assert "公司层面比例为 70%" in refused.submit({"targets-0-weight": "70%"} | STAY).text


def test_a_tranche_cannot_be_moved_back_onto_its_base_year(page, story):
    form = page("admin:grants_schedule_change", story.schedule.pk)
    assert "基数年度应早于考核年度" in form.submit({"tranches-0-year": "2021"}).text
    assert story.schedule.tranches.first().year == 2022


def test_a_reader_gets_the_sentence_and_no_stored_codes(page, builder, holder_of):
    builder.submit(STEPS)
    target = Target.objects.first()
    shown = page("target", target.pk, client=holder_of("view_tranche", "view_target"))
    assert "不低于90%且低于120%的，比例为70%" in shown.text
    assert "floor" not in shown.text
