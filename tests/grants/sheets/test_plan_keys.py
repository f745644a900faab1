import re

from docs.make_plan_keys import PAGE, written
from grants.models import Target
from grants.selectors.editions import Editions
from grants.sheets.planfile.folders import Folder
from grants.sheets.planfile.load import load_plan


def test_the_manual_lists_every_key():
    assert PAGE.read_text(encoding="utf-8") == written(), "run: python -m docs.make_plan_keys"


def test_the_manuals_own_example_loads_with_its_amendment(db):
    files = {
        "plan.toml": "".join(re.findall(r"```toml\n(.*?)```", PAGE.read_text("utf-8"), re.S)),
        "roster.csv": "工号,姓名,获授数量（股）\n001,甲,10000\n",
        "ratings-2023.csv": "工号,姓名,考核结果\n001,甲,合格\n",
    }
    plan = load_plan(Folder("plan.toml", lambda name: files[name].encode()), actor="测试")
    first, amended = (edition.terms for edition in Editions.of(plan))
    assert (first.life_months, amended.life_months) == (36, 48)
    assert first.schedules[0].tranches[1].condition.targets[0].threshold == 45
    assert Target.objects.get(tranche__number=2).threshold == 30
