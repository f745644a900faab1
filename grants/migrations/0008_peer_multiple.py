"""Against the peers' average, a threshold was ignored. It is now a multiple of that average.

Where an approved round was worked out without it, it is cleared, so that the round still replays.
"""

import grants.models.fields
from django.apps.registry import Apps
from django.db import migrations, models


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

    dependencies = [
        ('grants', '0007_metric_sources'),
    ]

    operations = [
        migrations.AlterField(
            model_name='target',
            name='peer_values',
            field=models.TextField(blank=True, help_text='每行一个数：增长率按百分数填，指标值按指标的单位填。只有现成的分位值或平均值时，填这一个数即可。', validators=[grants.models.fields.valid_numbers], verbose_name='对标企业数据'),
        ),
        migrations.AlterField(
            model_name='target',
            name='threshold',
            field=grants.models.fields.NumberField(blank=True, decimal_places=6, help_text='增长率按百分数填（30 即 30%）；指标值按指标的单位填；分位值填分位（如 75）；同行业平均值填倍数（如 1.5），不加倍则留空。', max_digits=21, null=True, verbose_name='目标值'),
        ),
        migrations.RunPython(clear_ignored_thresholds, migrations.RunPython.noop),
    ]
