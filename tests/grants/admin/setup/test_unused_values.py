"""No value of a condition is entered and then ignored."""

import pytest

from grants.models import Target
from grants.rules.condition_wording import describe
from grants.selectors.terms import unused_values

COMPLETION = {"scale": "completion", "tiers-floor": ["80"], "tiers-ratio": ["80%"]}


def submit(page, story, typed):
    form = page("admin:grants_tranche_change", story.schedule.tranches.first().pk)
    own = {name if name == "combine" else f"targets-0-{name}": v for name, v in typed.items()}
    return form.submit(own | {"_continue": ""})


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"aggregate": "average"}, "起始年度"),
        ({"first_year": "2022"}, "不构成多年合并"),
        ({"base_amount": "100", "base_rule": "fail"}, "固定基数是正数"),
        ({"completion_of_level": "on"}, "与完成率无关"),
        (COMPLETION | {"comparison": "above"}, "只能选择“不低于”"),
        ({"combine": "weighted_completion", "weight": "100%", "comparison": "at_most"}, "不低于"),
        ({"combine": "weighted"}, "请填写权重"),
        ({"group": "甲"}, "没有其他指标属于“甲”组"),
        ({"benchmark": "peer_average", "threshold": "0"}, "倍数应大于0"),
    ],
)
def test_the_form_refuses_a_value_that_would_have_no_effect(page, story, typed, message):
    assert message in "".join(submit(page, story, typed).errors)


def test_a_multiple_of_the_peers_average_can_be_typed(page, story):
    typed = {"benchmark": "peer_average", "threshold": "3倍", "peer_values": "30\n50"}
    assert "未达到“不低于同行业平均值的3倍（120%）”" in submit(page, story, typed).text


def test_what_a_plan_file_may_hold_is_noted_and_never_printed(story):
    assert not list(unused_values(story.plan))
    idle = {"base_amount": 777, "base_rule": "fail", "weight": "77%", "peer_values": "777"}
    target = story.save(Target.objects.first(), measure="level", aggregate="average", **idle)
    story.save(target.tranche, completion_cap="177%")
    notes = "".join(unused_values(story.plan))
    assert all(f"“{key}”" in notes for key in [*idle, "base_year", "aggregate", "completion_cap"])
    condition = story.book.facts.tranches[target.tranche_id].condition
    assert describe(condition) == "2022年营业收入不低于10元"
