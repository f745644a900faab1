import django.core.validators
import django.db.models.deletion
import grants.models.fields
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('grants', '0001_initial'),
    ]

    operations = [
        migrations.AddField(
            model_name='cancellation',
            name='approved_on',
            field=models.DateField(blank=True, help_text='依据此前的授权办理的，留空。', null=True, verbose_name='股东会批准回购之日'),
        ),
        migrations.AddField(
            model_name='company',
            name='bond_code',
            field=models.CharField(blank=True, help_text='有存续的可转债的才填写。', max_length=20, verbose_name='债券代码'),
        ),
        migrations.AddField(
            model_name='company',
            name='bond_name',
            field=models.CharField(blank=True, max_length=20, verbose_name='债券简称'),
        ),
        migrations.AddField(
            model_name='company',
            name='outline',
            field=models.CharField(blank=True, choices=[('sse_main', '上交所主板'), ('star', '科创板'), ('szse_main', '深交所主板'), ('chinext', '创业板'), ('bse', '北交所')], help_text='留空则随上市板块。', max_length=16, verbose_name='公告的体例'),
        ),
        migrations.AddField(
            model_name='confirmation',
            name='basis',
            field=models.TextField(blank=True, verbose_name='所针对的事项'),
        ),
        migrations.AddField(
            model_name='meeting',
            name='present',
            field=models.PositiveIntegerField(blank=True, help_text='含委托出席和回避表决的。', null=True, verbose_name='实际出席人数'),
        ),
        migrations.AddField(
            model_name='meeting',
            name='seats',
            field=models.PositiveSmallIntegerField(blank=True, null=True, verbose_name='应出席人数'),
        ),
        migrations.AddField(
            model_name='metric',
            name='shown_in',
            field=models.CharField(blank=True, choices=[('亿元', '亿元'), ('万元', '万元'), ('元', '元')], help_text='用于单位为元的指标。不指定则按目标值的大小选用。', max_length=4, verbose_name='公告中的金额单位'),
        ),
        migrations.AddField(
            model_name='metric',
            name='source',
            field=models.CharField(blank=True, help_text='不出自审计报告的才填写，如：公司产销统计。公告中写作“根据……”。', max_length=100, verbose_name='数据来源'),
        ),
        migrations.AddField(
            model_name='notice',
            name='outline',
            field=models.CharField(blank=True, choices=[('sse_main', '上交所主板'), ('star', '科创板'), ('szse_main', '深交所主板'), ('chinext', '创业板'), ('bse', '北交所')], help_text='决定标题、章节及其顺序。留空则随公司的设置。', max_length=16, verbose_name='公告的体例'),
        ),
        migrations.AddField(
            model_name='openingbalance',
            name='left_on',
            field=models.DateField(blank=True, help_text='建账前已离职、而没有人员异动记录的才填写。', null=True, verbose_name='离职日期'),
        ),
        migrations.AddField(
            model_name='override',
            name='basis',
            field=models.TextField(blank=True, verbose_name='所针对的事项'),
        ),
        migrations.AddField(
            model_name='plan',
            name='insider_dealing',
            field=models.CharField(blank=True, choices=[('none', '未发现内幕交易'), ('excluded', '有人知悉后买卖股票，已取消其资格')], max_length=16, verbose_name='自查结论'),
        ),
        migrations.AddField(
            model_name='plan',
            name='objections',
            field=models.CharField(blank=True, choices=[('none', '公示期内未收到异议'), ('settled', '收到异议，已核实处理')], max_length=16, verbose_name='公示结果'),
        ),
        migrations.AddField(
            model_name='plan',
            name='prints_calendar_dates',
            field=models.BooleanField(default=False, help_text='不勾选则写首个和最后一个交易日。实际办理总是限于交易日。', verbose_name='公告中的期间写自然日'),
        ),
        migrations.AddField(
            model_name='plan',
            name='self_check_disclosed_on',
            field=models.DateField(blank=True, null=True, verbose_name='内幕信息知情人自查报告披露日'),
        ),
        migrations.AddField(
            model_name='plan',
            name='staff_count',
            field=models.PositiveIntegerField(blank=True, help_text='用于披露激励对象占员工总数的比例。', null=True, validators=[grants.models.fields.positive], verbose_name='草案公告时的员工总数'),
        ),
        migrations.AddField(
            model_name='registration',
            name='officers_locked',
            field=models.PositiveBigIntegerField(blank=True, help_text='取决于董事、高级管理人员的全部持股，请按登记结算机构的口径填写，没有则填0。', null=True, verbose_name='其中转为高管锁定股（股）'),
        ),
        migrations.AddField(
            model_name='result',
            name='source',
            field=models.CharField(blank=True, help_text='与该指标通常的来源不同的才填写，如：追溯调整后的财务报表。', max_length=100, verbose_name='该年的数据来源'),
        ),
        migrations.AddField(
            model_name='round',
            name='buyback_by_authority',
            field=models.BooleanField(default=False, help_text='勾选后，本次回购注销不再提交股东会审议。', verbose_name='回购依据股东会此前的授权'),
        ),
        migrations.AddField(
            model_name='schedule',
            name='reserved_event',
            field=models.CharField(blank=True, help_text='计划不写日期的才填写，如：2023年第三季度报告披露。公告中用它代替日期。', max_length=60, verbose_name='计划对这一天的表述'),
        ),
        migrations.AddField(
            model_name='upload',
            name='mends',
            field=models.JSONField(blank=True, default=dict),
        ),
        migrations.AddField(
            model_name='valuation',
            name='parameters',
            field=models.TextField(blank=True, help_text='如标的股价、期限、波动率、无风险利率和股息率的取值。草案摘要和授予公告须披露。', verbose_name='评估机构采用的重要参数'),
        ),
        migrations.AddField(
            model_name='valuation',
            name='technique',
            field=models.CharField(blank=True, help_text='如：Black-Scholes模型。', max_length=100, verbose_name='评估机构采用的方法'),
        ),
        migrations.AddField(
            model_name='valuation',
            name='valuer',
            field=models.CharField(blank=True, max_length=100, verbose_name='评估机构'),
        ),
        migrations.AlterField(
            model_name='confirmation',
            name='matter',
            field=models.CharField(choices=[('company', '不得实行股权激励的情形'), ('listing', '股权分布'), ('insiders', '内幕信息知情人自查'), ('recusal', '董事回避表决'), ('changes', '计划的变更'), ('eligibility', '激励对象资格'), ('recheck', '审议时的资格复核'), ('assistance', '财务资助'), ('buyback_price', '回购价格'), ('buyback_notice', '回购公告的内容'), ('reports', '定期报告的披露')], max_length=24, verbose_name='自查事项'),
        ),
        migrations.AlterField(
            model_name='meeting',
            name='body',
            field=models.CharField(choices=[('board', '董事会'), ('supervisors', '监事会'), ('committee', '薪酬与考核委员会'), ('independents', '独立董事专门会议'), ('shareholders', '股东会'), ('general_meeting', '股东大会')], default='board', max_length=16, verbose_name='机构'),
        ),
        migrations.AlterField(
            model_name='override',
            name='matter',
            field=models.CharField(choices=[('company', '不得实行股权激励的情形'), ('cooling', '距前次计划终止的时间'), ('listing', '股权分布'), ('posting', '名单公示'), ('disclosure', '名单审核意见的披露'), ('insiders', '内幕信息知情人自查'), ('recusal', '董事回避表决'), ('majority', '股东会的表决'), ('grant_deadline', '首次授予的期限'), ('grant_date', '授予日'), ('reserve_deadline', '预留授予的期限'), ('changes', '计划的变更'), ('eligibility', '激励对象资格'), ('recheck', '审议时的资格复核'), ('total', '全部有效计划的总量'), ('person', '单人累计获授数量'), ('reserve', '预留比例'), ('assistance', '财务资助'), ('par', '授予价格与面值'), ('price', '授予价格与交易均价'), ('life', '有效期'), ('waiting', '首期的间隔'), ('period', '每期的时限'), ('tranche', '每期的比例'), ('buyback_price', '回购价格'), ('buyback_approval', '回购的批准'), ('creditors', '债权人申报期'), ('buyback_notice', '回购公告的内容'), ('reports', '定期报告的披露')], max_length=24, verbose_name='自查事项'),
        ),
        migrations.AlterField(
            model_name='plan',
            name='blackouts_bind_everyone',
            field=models.BooleanField(default=True, help_text='不勾选则第二类的归属只约束董事和高级管理人员。第一类的授予总是约束全体激励对象。', verbose_name='敏感期约束全体激励对象'),
        ),
        migrations.AlterField(
            model_name='pricebasis',
            name='chosen',
            field=models.PositiveSmallIntegerField(blank=True, choices=[(20, '前20个交易日均价'), (60, '前60个交易日均价'), (120, '前120个交易日均价')], help_text='留空则取所填各项均价中的最高者。北交所公司须填齐四项，总是取最高者。', null=True, verbose_name='与前1个交易日均价比较的'),
        ),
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
        migrations.AlterField(
            model_name='wording',
            name='basis',
            field=models.CharField(blank=True, max_length=32, verbose_name='所依据内容的摘要'),
        ),
        migrations.CreateModel(
            name='PlanAmendment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('date', models.DateField(verbose_name='董事会审议日')),
                ('approved_on', models.DateField(blank=True, help_text='变更自这一天起生效。尚未召开则留空。', null=True, verbose_name='股东会审议通过日')),
                ('reason', models.TextField(help_text='将写入变更公告。', verbose_name='变更原因')),
                ('plan', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='amendments', to='grants.plan', verbose_name='激励计划')),
            ],
            options={
                'verbose_name': '计划变更',
                'verbose_name_plural': '计划变更',
                'ordering': ['plan', 'date'],
            },
        ),
        migrations.CreateModel(
            name='FormerTerms',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('terms', models.JSONField(blank=True, default=dict, editable=False, verbose_name='变更前的内容')),
                ('absent', models.BooleanField(default=False, verbose_name='变更前没有这一项')),
                ('batch', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='grants.batch', verbose_name='授予批次')),
                ('schedule', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='grants.schedule', verbose_name='分期安排')),
                ('tranche', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='grants.tranche', verbose_name='期次')),
                ('amendment', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='former_terms', to='grants.planamendment', verbose_name='计划变更')),
            ],
            options={
                'verbose_name': '变更前的条款',
                'verbose_name_plural': '变更前的条款',
                'ordering': ['amendment', 'id'],
                'default_permissions': (),
            },
        ),
        migrations.CreateModel(
            name='PriceDecision',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('places', models.PositiveSmallIntegerField(blank=True, help_text='留空则按计划的设置。', null=True, validators=[django.core.validators.MinValueValidator(2), django.core.validators.MaxValueValidator(6)], verbose_name='小数位')),
                ('dilution', models.CharField(blank=True, choices=[('diluted', '按总股本摊薄'), ('nominal', '按实际分派，不摊薄')], help_text='不指定则按批次的设置。', max_length=16, verbose_name='差异化分红')),
                ('price', grants.models.fields.NumberField(blank=True, decimal_places=6, help_text='与公式的结果不同时才填写。', max_digits=21, null=True, validators=[grants.models.fields.positive], verbose_name='董事会确定的价格（元）')),
                ('reason', models.CharField(blank=True, help_text='写入调整公告。', max_length=300, verbose_name='理由')),
                ('action', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='price_decisions', to='grants.corporateaction', verbose_name='权益分派或股本变动')),
                ('batch', models.ForeignKey(blank=True, help_text='不指定则适用于本计划的各批次。', null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='grants.batch', verbose_name='仅适用于批次')),
                ('plan', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='price_decisions', to='grants.plan', verbose_name='激励计划')),
            ],
            options={
                'verbose_name': '本次调整的特别约定',
                'verbose_name_plural': '本次调整的特别约定',
                'ordering': ['action', 'id'],
            },
        ),
        migrations.CreateModel(
            name='Vote',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('motion', models.CharField(blank=True, help_text='留空则适用于未单独填写的各项议案。', max_length=300, verbose_name='议案')),
                ('ayes', models.PositiveBigIntegerField(verbose_name='同意')),
                ('noes', models.PositiveBigIntegerField(default=0, verbose_name='反对')),
                ('abstentions', models.PositiveBigIntegerField(default=0, verbose_name='弃权')),
                ('recused', models.TextField(blank=True, help_text='姓名之间用顿号分隔。', verbose_name='回避表决的人员')),
                ('meeting', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='votes', to='grants.meeting', verbose_name='会议')),
            ],
            options={
                'verbose_name': '表决情况',
                'verbose_name_plural': '表决情况',
                'ordering': ['meeting', 'id'],
            },
        ),
        migrations.CreateModel(
            name='ImportChoice',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('sheet', models.CharField(blank=True, editable=False, max_length=16, verbose_name='表格')),
                ('column', models.CharField(blank=True, editable=False, max_length=30, verbose_name='列')),
                ('text', models.CharField(max_length=200, verbose_name='表中的写法')),
                ('meaning', models.CharField(blank=True, editable=False, max_length=100, verbose_name='含义')),
                ('label', models.CharField(max_length=200, verbose_name='读作')),
                ('plan', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='import_choices', to='grants.plan', verbose_name='激励计划')),
            ],
            options={
                'verbose_name': '记住的读法',
                'verbose_name_plural': '记住的读法',
                'ordering': ['plan', 'sheet', 'column', 'text'],
                'constraints': [models.UniqueConstraint(fields=('plan', 'sheet', 'column', 'text'), name='one_reading', violation_error_message='这个写法已有读法。')],
            },
        ),
        migrations.AddConstraint(
            model_name='planamendment',
            constraint=models.UniqueConstraint(fields=('plan', 'date'), name='one_amendment', violation_error_message='本计划这一天已有一次变更。'),
        ),
        migrations.AddConstraint(
            model_name='pricedecision',
            constraint=models.UniqueConstraint(fields=('action', 'batch'), name='one_decision_a_batch', violation_error_message='这次调整已有适用范围相同的特别约定，请修改原有的一条。'),
        ),
        migrations.AddConstraint(
            model_name='pricedecision',
            constraint=models.UniqueConstraint(condition=models.Q(('batch', None)), fields=('action', 'plan'), name='one_decision_a_plan', violation_error_message='这次调整已有适用范围相同的特别约定，请修改原有的一条。'),
        ),
        migrations.AddConstraint(
            model_name='vote',
            constraint=models.UniqueConstraint(fields=('meeting', 'motion'), name='one_vote', violation_error_message='这项议案已有表决情况。'),
        ),
    ]
