"""What the fixtures replay is what the product would have made."""

from contextlib import contextmanager
from datetime import timedelta
from unittest.mock import Mock

import pytest
from django.apps import apps
from django.core.management.color import no_style
from django.db import connection, transaction
from django.utils import timezone

from equityplans import database
from grants.models import Company, Plan
from grants.sheets.planfile.examples import example as example_folder
from grants.sheets.planfile.load import load_plan
from tests.replay import replayed
from tests.stories import ACTOR, Story

pytestmark = pytest.mark.django_db


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def restart_keys():
    """PostgreSQL does not take keys back with a transaction."""
    sequences = [{"table": table, "column": "id"} for table in database.tables()]
    sequences = [s for s in sequences if s["table"].startswith(("grants_", "reports_"))]
    with connection.cursor() as cursor:
        for sql in connection.ops.sequence_reset_by_name_sql(no_style(), sequences):
            cursor.execute(sql)


def stored():
    """As the models read it, so that the comparison owes nothing to the code that replays."""
    models = apps.get_models(include_auto_created=True)
    return {model: list(model._base_manager.order_by("pk").values()) for model in models}


def test_replayed_examples_equal_loaded_ones_and_later_rows_get_the_same_keys(monkeypatch):
    now = timezone.now()
    monkeypatch.setattr(timezone, "now", lambda: now)
    load = Mock(wraps=lambda code: load_plan(example_folder(code, now.date()), actor=ACTOR))

    def replay(code):
        return replayed(f"compared {code}", lambda: load(code))

    def outcome(get):
        with undone():
            restart_keys()
            plans = [get("mainboard-2024"), get("starter")]
            Story().grant("王明", 1000)
            return plans, stored()

    loaded, recorded = outcome(load), outcome(replay)
    load.reset_mock()
    assert outcome(replay) == recorded == loaded
    load.assert_not_called()


def test_other_rows_or_another_day_mean_a_real_build(monkeypatch):
    build = Mock(wraps=Story)
    with undone():
        replayed("counted", build)
    with undone():
        Company.objects.create(code="600999", name="另一家公司", board="chinext")
        replayed("counted", build)
        assert (build.call_count, Company.objects.count()) == (2, 2)
    tomorrow = timezone.now() + timedelta(1)
    monkeypatch.setattr(timezone, "now", lambda: tomorrow)
    replayed("counted", build)
    assert build.call_count == 3


def test_what_one_test_does_to_its_objects_does_not_reach_the_next():
    for _ in range(3):
        with undone():
            story = replayed("altered", Story)
            assert story.plan.name == Plan.objects.get().name == "2022年限制性股票激励计划"
            assert story.batch.plan is story.plan
            story.save(story.plan, name="改过的名称")
