"""Against the peers' average, a threshold was ignored. It is now a multiple of that average.

Where an approved round was worked out without it, it is cleared, so that the round still replays.
"""

from django.apps.registry import Apps
from django.db import migrations


def clear_ignored_thresholds(apps: Apps, schema_editor: object) -> None:
    postings = apps.get_model("grants", "Posting").objects.filter(reversed_at=None)
    assessed = apps.get_model("grants", "RoundPart").objects.filter(
        round__in=postings.exclude(round=None).values("round"), ratio=None
    )
    targets = apps.get_model("grants", "Target").objects.filter(
        benchmark="peer_average", threshold__isnull=False, tranche__in=assessed.values("tranche")
    )
    for target in list(targets):
        tranche = target.tranche
        apps.get_model("grants", "AuditEntry").objects.create(
            actor="系统升级",
            action="change",
            model="grants.target",
            record=target.pk,
            plan=tranche.schedule.plan_id,
            subject=f"{tranche.schedule.name}第{tranche.number}期：{target.metric.name}",
            changes=[
                ["目标值", f"{target.threshold:f}", ""],
                ["原因", "", "该值现指同行业平均值的倍数，而已批准的审议并未采用它，故予清除。"],
            ],
        )
        target.threshold = None
        target.save(update_fields=["threshold"])


class Migration(migrations.Migration):
    dependencies = [("grants", "0003_posting_premises")]
    operations = [migrations.RunPython(clear_ignored_thresholds, migrations.RunPython.noop)]
