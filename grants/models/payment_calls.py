"""Where and by when participants are to pay."""

from django.db import models

from grants.models.base import SideFact, raise_if, unique
from grants.models.plans import Plan
from grants.rules import display


class PaymentCall(SideFact):
    """For a Type I grant, or a round in which Type II vests. Payment notices print it."""

    plan = models.ForeignKey(Plan, models.PROTECT, "payment_calls", verbose_name="激励计划")
    date = models.DateField("事项日期", help_text="第一类填授予日；第二类填董事会审议归属之日。")
    due_on = models.DateField("缴款截止日")
    payee = models.CharField("收款户名", max_length=100)
    bank = models.CharField("开户银行", max_length=100)
    bank_account = models.CharField("收款账号", max_length=40)
    note = models.CharField(
        "其他说明", max_length=300, blank=True, help_text="如联系人和电话，将原样写入通知书。"
    )

    class Meta:
        verbose_name = verbose_name_plural = "缴款安排"
        ordering = ["plan", "date"]
        constraints = [
            unique("plan", "date", name="one_payment_call", message="这一天的缴款安排已经录入。")
        ]

    def __str__(self) -> str:
        return f"{display.day(self.date)}事项的缴款安排"

    def clean(self) -> None:
        if self.date and self.due_on and self.due_on < self.date:
            raise_if({"due_on": "不能早于事项日期。"})
