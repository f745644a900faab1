from importlib import import_module

from django.db import connection
from django.db.migrations.loader import MigrationLoader

from grants.models import AuditEntry, Target
from grants.selectors.integrity import history_faults
from grants.services.postings import reverse
from tests.stories import ACTOR


def migrate():
    loader = MigrationLoader(connection)
    node = next(node for node in loader.graph.nodes if node[1].endswith("_peer_multiple"))
    migration = import_module(f"grants.migrations.{node[1]}")
    migration.clear_ignored_thresholds(loader.project_state(node).apps, None)


def test_only_a_threshold_that_an_approved_round_ignored_is_cleared(story):
    story.grant("甲", 1_000)
    Target.objects.update(benchmark="peer_average", threshold=None, peer_values="40")
    story.rate(2022, 甲="A")
    story.rate(2023, 甲="A")
    story.approve("2023-04-20")
    reverse(story.approve("2024-04-22").postings.get(), actor=ACTOR, reason="重新审议")
    Target.objects.update(threshold=5)
    assert history_faults(story.book)

    migrate()

    assert not history_faults(story.book)
    assert [target.threshold for target in Target.objects.all()] == [None, 5, 5]
    entry = AuditEntry.objects.get(actor="系统升级")
    assert (entry.record, entry.changes[0]) == (Target.objects.first().pk, ["目标值", "5", ""])
