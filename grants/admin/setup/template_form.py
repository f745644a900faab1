"""The choices that make a template: tranches, one table of goals for all years, and presets."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from grants.admin.kit.forms import DateField, Form, Needs
from grants.models.fields import YEARS, RatioFormField, at_most_whole, positive, to_number
from grants.rules.causes import Preset
from grants.rules.conditions import Combine
from grants.rules.parsing import parse_number, parse_ratio
from grants.rules.templates import (
    MOST_TRANCHES,
    Gauge,
    GradeScale,
    Pattern,
    Shortfall,
    Template,
    Yardstick,
)

FROM_TEMPLATE: Needs = {"copy_of": [""]}
RESERVING = {"has_reserve": ["on"]}
_TESTS = [Yardstick.GROWTH, Yardstick.LEVEL]
TESTED: Needs = {**FROM_TEMPLATE, "test": _TESTS}
_JOINTS = {"": "只考核一项", Combine.BEST: "两项，满足其一", Combine.ALL: "两项，同时满足"}
_PAIRED: Needs = {**TESTED, "combine": [Combine.BEST, Combine.ALL]}
_TRIGGERED: Needs = {"shortfall": [Shortfall.FIXED, Shortfall.PRO_RATA, Shortfall.LINEAR]}
_SECOND = "second_"
_ROWS: list[Needs] = [
    {"pattern": [pattern for pattern in Pattern if len(pattern.ratios) > index]}
    for index in range(MOST_TRANCHES)
]


@dataclass(frozen=True, slots=True)
class Column:
    """Of the table of goals. ``gauge`` comes before the names of its metric's fields."""

    gauge: str
    name: str
    word: str
    needs: Needs

    @property
    def label(self) -> str:
        return f"第二项指标的{self.word}" if self.gauge else self.word

    @property
    def fields(self) -> list[str]:
        return [f"{self.gauge}{self.name}_{n}" for n in range(1, MOST_TRANCHES + 1)]

    @property
    def shown_when(self) -> str:
        return json.dumps(self.needs)


_COLUMNS = [
    Column("", "goal", "目标值", TESTED),
    Column("", "trigger", "触发值", {**TESTED, **_TRIGGERED}),
    Column(_SECOND, "goal", "目标值", _PAIRED),
    Column(_SECOND, "trigger", "触发值", {**_PAIRED, **_TRIGGERED}),
]
GOALS = _COLUMNS[0].fields


class CountField(forms.IntegerField):
    """A whole number, with or without one of its ``units``: 1,200人 or 48个月."""

    widget = forms.TextInput(attrs={"inputmode": "numeric"})

    def __init__(self, *, units: tuple[str, ...], **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.units = units

    def to_python(self, value: Any) -> int | None:
        unit = next((u for u in self.units if str(value).strip().endswith(u)), self.units[0])
        return super().to_python(to_number(value, unit))


def _year(label: str, **kwargs: Any) -> CountField:
    return CountField(label=label, units=("年", "年度"), validators=YEARS, **kwargs)


def _choice(label: str, kind: Any, **kwargs: Any) -> forms.TypedChoiceField:
    own = {"choices": kind.choices(), "coerce": kind, "initial": next(iter(kind)).value}
    return forms.TypedChoiceField(label=label, **own | kwargs)


def _figure(text: str, test: Yardstick) -> Decimal:
    try:
        figure = parse_number(text, "万元" if test is Yardstick.LEVEL else "%")
        if test is Yardstick.GROWTH:
            parse_ratio(text)  # It refuses 0.3, which may mean 30%.
    except ValueError as error:
        raise ValidationError(str(error)) from None
    return figure


class TemplateForm(Form):
    first_year = _year("第一个考核年度")
    pattern = _choice("各期比例", Pattern)
    wait = forms.TypedChoiceField(
        label="第一期自第几个月后开始",
        choices=[(months, f"{months}个月") for months in range(12, 37)],
        coerce=int,
        initial=12,
        help_text="此后每12个月一期。",
    )
    has_reserve = forms.BooleanField(label="本计划设有预留部分", required=False)
    reserved_from = DateField(
        label="在此日及以后授予的，考核顺延一年",
        required=False,
        help_text="通常为三季报披露日或次年1月1日。留空则与首次授予相同。",
    )
    reserve_pattern = _choice("顺延后的各期比例", Pattern, initial=Pattern.HALVES.value)

    test = _choice("考核方式", Yardstick, help_text="累计、加权、对标等条件，建好后再设置。")
    metric = forms.CharField(label="业绩指标", max_length=60, initial="营业收入")
    adds_back_expense = forms.BooleanField(label="剔除股份支付费用的影响", required=False)
    combine = forms.ChoiceField(label="指标的项数", choices=_JOINTS.items(), required=False)
    second_test = _choice("第二项的考核方式", Yardstick, choices=[(t, t.label) for t in _TESTS])
    second_metric = forms.CharField(label="第二项指标", max_length=60, initial="净利润")
    second_adds_back_expense = forms.BooleanField(label="第二项剔除股份支付费用", required=False)
    base_year = _year(
        "增长率的基数年度", required=False, help_text="留空即第一个考核年度的上一年。"
    )
    shortfall = _choice("未达到目标值时", Shortfall)
    trigger_ratio = RatioFormField(
        label="达到触发值时的比例", validators=[positive, at_most_whole], initial="80%"
    )

    grades = _choice("个人考核等级", GradeScale)
    treatments = _choice("人员异动的处理", Preset)

    layout = {
        "公司层面考核": [
            ("test", "metric", "adds_back_expense"),
            ("combine", "second_test", "second_metric", "second_adds_back_expense"),
            ("base_year", "shortfall", "trigger_ratio"),
        ],
        "个人考核与人员异动": [("grades", "treatments")],
    }
    shown_when = {
        **dict.fromkeys(["pattern", "wait", "grades", "treatments", "test"], FROM_TEMPLATE),
        "reserved_from": {**RESERVING, **FROM_TEMPLATE},
        "reserve_pattern": {**RESERVING, **FROM_TEMPLATE},
        **dict.fromkeys(["metric", "adds_back_expense", "combine", "base_year"], TESTED),
        "shortfall": TESTED,
        **dict.fromkeys(["second_test", "second_metric", "second_adds_back_expense"], _PAIRED),
        "trigger_ratio": {**TESTED, "shortfall": [Shortfall.FIXED, Shortfall.LINEAR]},
        **{
            name: {**column.needs, **row}
            for column in _COLUMNS
            for name, row in zip(column.fields, _ROWS, strict=True)
        },
    }
    columns = _COLUMNS

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for column in _COLUMNS:
            for number, name in enumerate(column.fields, 1):
                label = f"第{number}个考核年度的{column.label}"
                self.fields[name] = forms.CharField(label=label, required=column.name == "goal")
                self.fields[name].widget.attrs["aria-label"] = label

    def table(self) -> Iterator[tuple[str, list[tuple[Column, forms.BoundField]]]]:
        """For each year, when its row is shown and its cells."""
        for index, needs in enumerate(_ROWS):
            yield json.dumps(needs), [(column, self[column.fields[index]]) for column in _COLUMNS]

    def clean(self) -> Any:
        super().clean()
        typed = self.cleaned_data
        for column in _COLUMNS:
            self._read(column)
        for goals, triggers in (_COLUMNS[:2], _COLUMNS[2:]):
            for goal, trigger in zip(goals.fields, triggers.fields, strict=True):
                self._compare(typed.get(goal), trigger)
        cells = (name for column in _COLUMNS[1::2] for name in column.fields if self.matters(name))
        if typed.get("shortfall") in _TRIGGERED["shortfall"] and not any(map(self.data.get, cells)):
            self.add_error("shortfall", "请在下表中填写触发值，或改为“不设触发值”。")
        if typed.get("combine") and all(
            typed.get(name) == typed.get(_SECOND + name) for name in ("metric", "test")
        ):
            self.add_error("second_metric", "与第一项指标相同。")
        if typed.get("base_year") and typed["base_year"] >= typed.get("first_year", 9999):
            self.add_error("base_year", "基数年度应早于考核年度。")
        return typed

    def _read(self, column: Column) -> None:
        """A figure's unit depends on how its metric is tested."""
        typed, test = self.cleaned_data, self.cleaned_data.get(f"{column.gauge}test")
        for name in column.fields:
            text = typed.get(name)
            try:
                typed[name] = _figure(text, test) if text and test else None
            except ValidationError as error:
                self.add_error(name, error)

    def _compare(self, goal: Decimal | None, name: str) -> None:
        trigger = self.cleaned_data.get(name)
        if goal is None or trigger is None:
            return
        if trigger >= goal:
            self.add_error(name, "触发值应低于目标值。")
        elif trigger < 0 and self.cleaned_data.get("shortfall") is Shortfall.PRO_RATA:
            self.add_error(name, "按实际值÷目标值确定比例的，触发值不能为负数。")

    def template(self) -> Template:
        """From the fields that are valid, which must include the year and every choice."""
        typed = self.cleaned_data
        return Template(
            pattern=typed["pattern"],
            wait=typed["wait"],
            first_year=typed["first_year"],
            grades=typed["grades"],
            treatments=typed["treatments"],
            base_year=typed.get("base_year") or typed["first_year"] - 1,
            reserved_from=typed.get("reserved_from"),
            reserve_pattern=typed["reserve_pattern"] or Pattern.HALVES,
            shortfall=typed["shortfall"] or Shortfall.NOTHING,
            trigger_ratio=typed.get("trigger_ratio"),
            second=self._gauge(*_COLUMNS[2:]) if typed["combine"] else None,
            combine=Combine(typed["combine"] or Combine.ALL),
            **self._gauge(*_COLUMNS[:2])._asdict(),
        )

    def _gauge(self, goals: Column, triggers: Column) -> Gauge:
        typed, own = self.cleaned_data, goals.gauge
        return Gauge(
            typed[f"{own}test"],
            typed[f"{own}metric"],
            bool(typed[f"{own}adds_back_expense"]),
            tuple(map(typed.get, goals.fields)),
            tuple(map(typed.get, triggers.fields)),
        )
