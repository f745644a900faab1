"""The listed company: its capital and its audited results."""

from decimal import Decimal
from fractions import Fraction

from django.core.validators import RegexValidator
from django.db import models

from grants.models.base import Fact, Scope, SideFact, raise_if, unique
from grants.models.fields import YEARS, NumberField, positive
from grants.rules import display
from grants.rules.performance.figures import SIZES, YUAN
from grants.rules.vocabulary import Board


class Company(SideFact):
    name = models.CharField("公司全称", max_length=100)
    short_name = models.CharField("证券简称", max_length=20)
    code = models.CharField(
        "证券代码",
        max_length=6,
        unique=True,
        validators=[RegexValidator(r"^[0-9]{6}\Z", "证券代码应为6位数字。")],
    )
    board = models.CharField("上市板块", max_length=16, choices=Board.choices())
    par_value = NumberField("每股面值（元）", default=Decimal(1), validators=[positive])
    outline = models.CharField(
        "公告的体例",
        max_length=16,
        choices=Board.choices(),
        blank=True,
        help_text="留空则随上市板块。",
    )
    bond_code = models.CharField(
        "债券代码", max_length=20, blank=True, help_text="有存续的可转债的才填写。"
    )
    bond_name = models.CharField("债券简称", max_length=20, blank=True)

    class Meta:
        verbose_name = verbose_name_plural = "公司"
        ordering = ["code"]

    def __str__(self) -> str:
        return self.short_name

    def clean(self) -> None:
        if bool(self.bond_code) != bool(self.bond_name):
            raise_if({"bond_name": "债券代码与债券简称须同时填写。"})


class ShareCapital(SideFact):
    """The capital at the close of a day. Later days are rolled forward from the ledger."""

    company = models.ForeignKey(Company, models.PROTECT, "capitals", verbose_name="公司")
    date = models.DateField("日期")
    shares = models.PositiveBigIntegerField("总股本（股）", validators=[positive])
    restricted_shares = models.PositiveBigIntegerField(
        "其中有限售条件股份（股）", null=True, blank=True, help_text="用于股本结构变动表。"
    )

    class Meta:
        verbose_name = verbose_name_plural = "股本"
        ordering = ["company", "date"]
        constraints = [
            unique("company", "date", name="one_capital_a_day", message="这一天的股本已经录入。")
        ]

    def __str__(self) -> str:
        return f"{display.day(self.date)}的总股本"

    def clean(self) -> None:
        if self.shares and (self.restricted_shares or 0) > self.shares:
            raise_if({"restricted_shares": "有限售条件股份不能多于总股本。"})


class Metric(Fact):
    company = models.ForeignKey(Company, models.PROTECT, "metrics", verbose_name="公司")
    name = models.CharField("指标名称", max_length=60, help_text="如：营业收入、净利润。")
    unit = models.CharField("单位", max_length=10, default="元", help_text="如：元、%、项。")
    adds_back_expense = models.BooleanField("剔除股份支付费用的影响", default=False)
    definition = models.CharField(
        "口径说明", max_length=300, blank=True, help_text="作为注释写入公告。"
    )
    source = models.CharField(
        "数据来源",
        max_length=100,
        blank=True,
        help_text="不出自审计报告的才填写，如：公司产销统计。公告中写作“根据……”。",
    )
    shown_in = models.CharField(
        "公告中的金额单位",
        max_length=4,
        choices=[(unit, unit) for unit in SIZES],
        blank=True,
        help_text="用于单位为元的指标。不指定则按目标值的大小选用。",
    )

    class Meta:
        verbose_name = verbose_name_plural = "业绩指标"
        ordering = ["company", "id"]
        constraints = [
            unique("company", "name", name="metric_name", message="该公司已有同名的业绩指标。")
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def scope(self) -> Scope:
        return Scope(self.company_id)

    def clean(self) -> None:
        if self.shown_in and self.unit != YUAN:
            raise_if({"shown_in": "只有单位为元的指标才能换算，此项应留空。"})


class Result(Fact):
    metric = models.ForeignKey(Metric, models.PROTECT, "results", verbose_name="业绩指标")
    year = models.PositiveSmallIntegerField("年度", validators=YEARS)
    value = NumberField("经审计的数值", help_text="按指标的单位填写；金额通常以元为单位。")
    expense = NumberField(
        "加回的股份支付费用", null=True, blank=True, help_text="仅剔除股份支付费用的指标填写。"
    )
    auditor = models.CharField("审计机构", max_length=100, blank=True)
    source = models.CharField(
        "该年的数据来源",
        max_length=100,
        blank=True,
        help_text="与该指标通常的来源不同的才填写，如：追溯调整后的财务报表。",
    )

    class Meta:
        verbose_name = verbose_name_plural = "经审计业绩"
        ordering = ["metric", "year"]
        constraints = [
            unique("metric", "year", name="one_result_a_year", message="该年度的这项业绩已经录入。")
        ]

    def __str__(self) -> str:
        return f"{self.year}年度{self.metric}"

    @property
    def scope(self) -> Scope:
        return self.metric.scope

    def unit_of(self, name: str) -> str:
        return self.metric.unit if hasattr(self, "metric") else "元"

    @property
    def tested_value(self) -> Fraction | None:
        """None where the expense to add back has not been entered."""
        if not self.metric.adds_back_expense:
            return Fraction(self.value)
        return None if self.expense is None else Fraction(self.value + self.expense)

    def clean(self) -> None:
        if not hasattr(self, "metric"):
            return
        if self.metric.adds_back_expense and self.expense is None:
            raise_if({"expense": "该指标须剔除股份支付费用，请填写当年的费用，没有则填0。"})
        if not self.metric.adds_back_expense and self.expense:
            raise_if({"expense": "该指标不剔除股份支付费用，此项应留空。"})
