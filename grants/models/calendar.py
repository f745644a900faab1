"""Dates that the market and the company's disclosures impose."""

from django.db import models

from grants.models.base import Fact, Scope, SideFact, raise_if, unique
from grants.models.company import Company
from grants.models.fields import YEARS
from grants.rules import display
from grants.rules.blackouts import ReportKind


class CalendarCorrection(Fact):
    date = models.DateField("日期", unique=True)
    is_trading_day = models.BooleanField("是交易日", default=False, help_text="休市则不勾选。")
    note = models.CharField("说明", max_length=100, blank=True)

    class Meta:
        verbose_name = verbose_name_plural = "交易日更正"
        ordering = ["date"]

    def __str__(self) -> str:
        return f"{display.day(self.date)}{'开市' if self.is_trading_day else '休市'}"

    @property
    def scope(self) -> Scope:
        return Scope()


class ConfirmedYear(SideFact):
    year = models.PositiveSmallIntegerField(
        "年度",
        unique=True,
        validators=YEARS,
        help_text="已对照交易所的休市安排核对并更正。该年的日期不再标注“暂定”。",
    )

    class Meta:
        verbose_name = verbose_name_plural = "已核对的交易日历年度"
        ordering = ["year"]

    def __str__(self) -> str:
        return f"{self.year}年交易日历"


class ReportDate(SideFact):
    company = models.ForeignKey(Company, models.PROTECT, "report_dates", verbose_name="公司")
    kind = models.CharField("类型", max_length=16, choices=ReportKind.choices())
    date = models.DateField("披露日", help_text="尚未披露的，填预约日期。")
    booked_on = models.DateField("原预约日", null=True, blank=True, help_text="仅推迟披露时填写。")

    class Meta:
        verbose_name = verbose_name_plural = "报告披露日"
        ordering = ["company", "date"]
        constraints = [
            unique("company", "kind", "date", name="report_date", message="这份报告已经录入。")
        ]

    def __str__(self) -> str:
        return f"{display.day(self.date)}披露的{self.get_kind_display()}"


class MajorEvent(SideFact):
    company = models.ForeignKey(Company, models.PROTECT, "major_events", verbose_name="公司")
    title = models.CharField("事项", max_length=100)
    arose_on = models.DateField("发生或进入决策程序之日")
    disclosed_on = models.DateField("披露日", null=True, blank=True, help_text="尚未披露则留空。")

    class Meta:
        verbose_name = verbose_name_plural = "重大事件"
        ordering = ["company", "arose_on"]

    def __str__(self) -> str:
        return self.title

    def clean(self) -> None:
        if self.arose_on and self.disclosed_on and self.disclosed_on < self.arose_on:
            raise_if({"disclosed_on": "披露日不能早于事件发生之日。"})
