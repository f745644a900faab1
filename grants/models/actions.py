"""Corporate actions, entered once for the company, as announced."""

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from grants.models.base import Fact, Scope, raise_if, unique
from grants.models.company import Company
from grants.models.fields import NumberField, positive
from grants.models.plans import Batch, Plan, PlanFact
from grants.rules import display
from grants.rules.actions import PER, ActionKind, PriceRuling

FIELDS_OF = {
    ActionKind.DISTRIBUTION: (
        "cash_per_ten",
        "bonus_per_ten",
        "converted_per_ten",
        "entitled_shares",
        "total_shares",
    ),
    ActionKind.RIGHTS: ("rights_per_ten", "rights_price", "record_close"),
    ActionKind.CONSOLIDATION: ("consolidated_per_ten",),
    ActionKind.NEW_ISSUE: (),
}
_DECIDED = "这次调整已有适用范围相同的特别约定，请修改原有的一条。"


class CorporateAction(Fact):
    company = models.ForeignKey(Company, models.PROTECT, "actions", verbose_name="公司")
    kind = models.CharField(
        "类型", max_length=16, choices=ActionKind.choices(), default=ActionKind.DISTRIBUTION.value
    )
    title = models.CharField("名称", max_length=60, help_text="如：2023年年度权益分派。")
    date = models.DateField("除权除息日")
    resolved_on = models.DateField("董事会审议调整之日", null=True, blank=True)
    cash_per_ten = NumberField(
        "每10股派现金（元，含税）", null=True, blank=True, validators=[positive]
    )
    bonus_per_ten = NumberField(
        "每10股送股或拆细增加（股）", null=True, blank=True, validators=[positive]
    )
    converted_per_ten = NumberField(
        "每10股转增（股）", null=True, blank=True, validators=[positive]
    )
    entitled_shares = models.PositiveBigIntegerField(
        "参与分派的股本（股）", null=True, blank=True, validators=[positive]
    )
    total_shares = models.PositiveBigIntegerField(
        "分派时的总股本（股）",
        null=True,
        blank=True,
        validators=[positive],
        help_text="仅差异化分红（回购专户的股份不参与分派）时填写。",
    )
    rights_per_ten = NumberField("每10股配股（股）", null=True, blank=True, validators=[positive])
    rights_price = NumberField("配股价格（元）", null=True, blank=True, validators=[positive])
    record_close = NumberField(
        "股权登记日收盘价（元）", null=True, blank=True, validators=[positive]
    )
    consolidated_per_ten = NumberField(
        "每10股缩为（股）", null=True, blank=True, validators=[positive]
    )

    class Meta:
        verbose_name = verbose_name_plural = "权益分派与股本变动"
        ordering = ["company", "date"]
        constraints = [
            unique(
                "company",
                "date",
                name="one_action_a_day",
                message="这一天已有一项权益分派或股本变动。同日的派息与送转请填在同一条里。",
            )
        ]

    def __str__(self) -> str:
        return self.title

    @property
    def scope(self) -> Scope:
        return Scope(self.company_id)

    @property
    def summary(self) -> str:
        """The action as announced: ``每10股派发现金红利0.30元（含税）``."""
        parts = []
        if self.cash_per_ten:
            parts.append(f"派发现金红利{display.price(self.cash_per_ten)}元（含税）")
        for verb, shares in (
            ("送", self.bonus_per_ten),
            ("以资本公积转增", self.converted_per_ten),
            ("配", self.rights_per_ten),
            ("缩为", self.consolidated_per_ten),
        ):
            if shares:
                parts.append(f"{verb}{display.number(shares)}股")
        if self.rights_price:
            parts.append(f"配股价格为每股{display.price(self.rights_price)}元")
        return f"每{PER}股{'，'.join(parts)}" if parts else "增发新股"

    def clean(self) -> None:
        if self.kind not in FIELDS_OF:
            return
        kind = ActionKind(self.kind)
        errors = {
            name: f"类型为“{kind.label}”时，此项应留空。"
            for names in FIELDS_OF.values()
            for name in names
            if name not in FIELDS_OF[kind] and getattr(self, name) is not None
        }
        if kind is ActionKind.DISTRIBUTION:
            errors |= self._distribution_errors()
        else:
            errors |= {n: "请填写此项。" for n in FIELDS_OF[kind] if getattr(self, n) is None}
        if self.consolidated_per_ten and self.consolidated_per_ten >= PER:
            errors["consolidated_per_ten"] = f"缩股后的股数应少于{PER}股。"
        raise_if(errors)

    def _distribution_errors(self) -> dict[str, str]:
        errors = {}
        if not (self.cash_per_ten or self.bonus_per_ten or self.converted_per_ten):
            errors["cash_per_ten"] = "派息、送股、转增至少填写一项。"
        if self.total_shares and not 0 < (self.entitled_shares or 0) <= self.total_shares:
            errors["entitled_shares"] = "请填写参与分派的股本，且不多于总股本。"
        return errors


class PriceDecision(PlanFact):
    """How the board adjusted a plan's price for one action, where its settings do not say."""

    plan = models.ForeignKey(Plan, models.PROTECT, "price_decisions", verbose_name="激励计划")
    action = models.ForeignKey(
        CorporateAction, models.CASCADE, "price_decisions", verbose_name="权益分派或股本变动"
    )
    batch = models.ForeignKey(
        Batch,
        models.CASCADE,
        "+",
        null=True,
        blank=True,
        verbose_name="仅适用于批次",
        help_text="不指定则适用于本计划的各批次。",
    )
    places = models.PositiveSmallIntegerField(
        "小数位",
        null=True,
        blank=True,
        validators=[MinValueValidator(2), MaxValueValidator(6)],
        help_text="留空则按计划的设置。",
    )
    dilution = models.CharField(
        "差异化分红",
        max_length=16,
        choices=Batch.Dilution,
        blank=True,
        help_text="不指定则按批次的设置。",
    )
    price = NumberField(
        "董事会确定的价格（元）",
        null=True,
        blank=True,
        validators=[positive],
        help_text="与公式的结果不同时才填写。",
    )
    reason = models.CharField("理由", max_length=300, blank=True, help_text="写入调整公告。")

    class Meta:
        verbose_name = verbose_name_plural = "本次调整的特别约定"
        ordering = ["action", "id"]
        constraints = [
            unique("action", "batch", name="one_decision_a_batch", message=_DECIDED),
            models.UniqueConstraint(
                fields=["action", "plan"],
                condition=models.Q(batch=None),
                name="one_decision_a_plan",
                violation_error_message=_DECIDED,
            ),
        ]

    def __str__(self) -> str:
        return f"{self.batch or self.plan}因{self.action}调整的特别约定"

    @property
    def summary(self) -> str:
        parts = [
            self.places and f"价格保留{self.places}位小数",
            self.dilution and self.get_dilution_display(),
            self.price and f"董事会确定的价格为{display.price(self.price)}元",
            self.reason and f"理由：{self.reason.rstrip('。')}",
        ]
        return "；".join(str(part) for part in parts if part)

    @property
    def ruling(self) -> PriceRuling:
        diluted = self.dilution == Batch.Dilution.DILUTED if self.dilution else None
        return PriceRuling(self.pk, self.batch_id, self.places, diluted, self.price, self.reason)

    def clean(self) -> None:
        errors = {}
        if self.places is None and not self.dilution and self.price is None:
            errors["price"] = "小数位、差异化分红和董事会确定的价格，至少填写一项。"
        if self.price is not None and not self.reason.strip():
            errors["reason"] = "董事会另行确定价格的，须说明理由。"
        if hasattr(self, "plan") and hasattr(self, "action"):
            errors |= self._misplaced()
        raise_if(errors)

    def _misplaced(self) -> dict[str, str]:
        """Where it would decide nothing."""
        plan, action, batch = self.plan, self.action, self.batch
        if action.company_id != plan.company_id:
            return {"action": "这是另一家公司的权益分派或股本变动。"}
        if action.kind == ActionKind.NEW_ISSUE or action.date <= plan.announced_on:
            return {"action": "本计划不因这一事项调整。"}
        if batch and batch.plan_id != plan.pk:
            return {"batch": "这个批次属于另一个激励计划。"}
        if self.dilution and not action.total_shares:
            return {"dilution": "这一事项没有填写分派时的总股本，不是差异化分红，无从摊薄。"}
        priced_on = batch and (batch.opening_on or batch.priced_on)
        if priced_on and priced_on >= action.date and (self.places or self.price):
            return {"batch": "这个批次的价格在除权除息日或其后才确定，不因这一事项调整。"}
        return {}
