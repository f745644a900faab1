"""What finance enters for the journal and for tax."""

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from grants.models.base import SideFact, raise_if, unique
from grants.models.company import Company
from grants.models.fields import YEARS, NumberField, RatioField, at_most_whole, positive
from grants.models.people import Participant
from grants.models.plans import Plan
from grants.rules import display
from grants.rules.finance.accounts import Role


class Account(SideFact):
    company = models.ForeignKey(Company, models.CASCADE, "accounts", verbose_name="公司")
    role = models.CharField("用途", max_length=16, choices=Role.choices())
    detail = models.CharField(
        "仅适用于部门或子公司",
        max_length=100,
        blank=True,
        help_text="与任职记录中的部门或任职单位一致。留空则适用于其余各部门或子公司。",
    )
    code = models.CharField("科目编码", max_length=40)
    name = models.CharField("科目名称", max_length=100)

    class Meta:
        verbose_name = verbose_name_plural = "会计科目"
        ordering = ["company", "role", "detail"]
        constraints = [
            unique("company", "role", "detail", name="one_account", message="这一用途已有科目。")
        ]

    def __str__(self) -> str:
        return f"{self.code} {self.name}"

    def clean(self) -> None:
        if self.detail and self.role not in (Role.EXPENSE, Role.INVESTMENT):
            raise_if({"detail": "只有费用和长期股权投资才分部门或子公司，此项应留空。"})


class TreasuryCost(SideFact):
    plan = models.ForeignKey(Plan, models.CASCADE, "treasury_costs", verbose_name="激励计划")
    date = models.DateField("适用于此日及以后过户的股份")
    price = NumberField("库存股每股成本（元）", validators=[positive])

    class Meta:
        verbose_name = verbose_name_plural = "库存股成本"
        ordering = ["plan", "date"]
        constraints = [
            unique("plan", "date", name="one_treasury_cost", message="这一天的成本已经录入。")
        ]

    def __str__(self) -> str:
        return f"{display.day(self.date)}起的库存股成本"


class ClosingPrice(SideFact):
    company = models.ForeignKey(Company, models.CASCADE, "closing_prices", verbose_name="公司")
    date = models.DateField("日期")
    price = NumberField(
        "收盘价（元）", validators=[positive], help_text="不复权。当日停牌的，填停牌前的收盘价。"
    )

    class Meta:
        verbose_name = verbose_name_plural = "收盘价"
        ordering = ["company", "-date"]
        constraints = [
            unique("company", "date", name="one_close_a_day", message="这一天的收盘价已经录入。")
        ]

    def __str__(self) -> str:
        return f"{display.day(self.date)}的收盘价"


class TaxPolicy(SideFact):
    """From its date, it takes the place of the table built into ``rules.finance.tax``."""

    effective_from = models.DateField("起始日", unique=True)
    valid_until = models.DateField(
        "政策有效至", null=True, blank=True, help_text="此后的税额会标明是假设政策延续算出的。"
    )
    deferral_months = models.PositiveSmallIntegerField(
        "备案后可递延的月数", default=36, validators=[MaxValueValidator(120)]
    )
    source = models.CharField("依据的文件", max_length=200)

    class Meta:
        verbose_name = verbose_name_plural = "个税政策"
        ordering = ["effective_from"]

    def __str__(self) -> str:
        return f"{display.day(self.effective_from)}起的个税政策"

    def clean(self) -> None:
        if self.effective_from and self.valid_until and self.valid_until < self.effective_from:
            raise_if({"valid_until": "不能早于起始日。"})


class TaxBracket(SideFact):
    policy = models.ForeignKey(TaxPolicy, models.CASCADE, "brackets", verbose_name="个税政策")
    floor = NumberField("全年收入超过（元）", decimal_places=2, validators=[MinValueValidator(0)])
    rate = RatioField("税率", validators=[at_most_whole])

    class Meta:
        verbose_name = verbose_name_plural = "税率表"
        ordering = ["policy", "floor"]
        constraints = [unique("policy", "floor", name="one_bracket", message="这一级已经存在。")]

    def __str__(self) -> str:
        return f"超过{display.number(self.floor)}元的部分"


class TaxPayment(SideFact):
    participant = models.ForeignKey(
        Participant, models.PROTECT, "tax_payments", verbose_name="激励对象"
    )
    year = models.PositiveSmallIntegerField(
        "所得年度", validators=YEARS, help_text="归属或解除限售的年度，不是缴税的年度。"
    )
    date = models.DateField("缴纳日")
    amount = NumberField("缴纳金额（元）", decimal_places=2, validators=[positive])
    note = models.CharField("备注", max_length=200, blank=True, help_text="如完税凭证号。")

    class Meta:
        verbose_name = verbose_name_plural = "个税缴纳记录"
        ordering = ["-date", "id"]
        constraints = [
            unique(
                "participant",
                "year",
                "date",
                name="one_tax_payment",
                message="此人这一天已有该年度的缴纳记录，请在那一条上修改金额。",
            )
        ]

    def __str__(self) -> str:
        return f"{self.participant}{self.year}年度的个税缴纳"

    def clean(self) -> None:
        if self.date and self.year and self.date.year < self.year:
            raise_if({"date": "不能早于所得年度。"})
