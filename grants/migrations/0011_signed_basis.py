"""Confirmations and overrides were matched by a sentence. They get its keys and numbers."""

from typing import Any

from django.db import migrations, models

from grants.rules.review.first_release import basis_in


def forwards(apps: Any, schema_editor: Any) -> None:
    for model in ("Confirmation", "Override"):
        for signed in apps.get_model("grants", model).objects.all():
            signed.basis = basis_in(signed.matter, signed.figure)
            signed.save(update_fields=["basis"])


class Migration(migrations.Migration):

    dependencies = [
        ("grants", "0010_price_decision_rules"),
    ]

    operations = [
        migrations.AddField(
            model_name='confirmation',
            name='basis',
            field=models.TextField(blank=True, verbose_name='所针对的事项'),
        ),
        migrations.AddField(
            model_name='override',
            name='basis',
            field=models.TextField(blank=True, verbose_name='所针对的事项'),
        ),
        migrations.AlterField(
            model_name='confirmation',
            name='matter',
            field=models.CharField(choices=[('company', '不得实行股权激励的情形'), ('listing', '股权分布'), ('insiders', '内幕信息知情人自查'), ('recusal', '董事回避表决'), ('changes', '计划的变更'), ('eligibility', '激励对象资格'), ('recheck', '审议时的资格复核'), ('assistance', '财务资助'), ('buyback_price', '回购价格'), ('buyback_notice', '回购公告的内容'), ('reports', '定期报告的披露')], max_length=24, verbose_name='自查事项'),
        ),
        migrations.AlterField(
            model_name='override',
            name='matter',
            field=models.CharField(choices=[('company', '不得实行股权激励的情形'), ('cooling', '距前次计划终止的时间'), ('listing', '股权分布'), ('posting', '名单公示'), ('disclosure', '名单审核意见的披露'), ('insiders', '内幕信息知情人自查'), ('recusal', '董事回避表决'), ('majority', '股东会的表决'), ('grant_deadline', '首次授予的期限'), ('grant_date', '授予日'), ('reserve_deadline', '预留授予的期限'), ('changes', '计划的变更'), ('eligibility', '激励对象资格'), ('recheck', '审议时的资格复核'), ('total', '全部有效计划的总量'), ('person', '单人累计获授数量'), ('reserve', '预留比例'), ('assistance', '财务资助'), ('par', '授予价格与面值'), ('price', '授予价格与交易均价'), ('life', '有效期'), ('waiting', '首期的间隔'), ('period', '每期的时限'), ('tranche', '每期的比例'), ('buyback_price', '回购价格'), ('buyback_approval', '回购的批准'), ('creditors', '债权人申报期'), ('buyback_notice', '回购公告的内容'), ('reports', '定期报告的披露')], max_length=24, verbose_name='自查事项'),
        ),
        migrations.RunPython(forwards, migrations.RunPython.noop),
    ]
