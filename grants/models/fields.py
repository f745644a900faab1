"""Fields that keep numbers exact, and accept them as people type them."""

import re
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from grants.rules import display
from grants.rules.conditions import Tier
from grants.rules.parsing import (
    FIRST_YEAR,
    LAST_YEAR,
    parse_number,
    parse_quantity,
    parse_ratio,
    trimmed,
)

SIGNIFICANT_DIGITS = 15
"""SQLite keeps a decimal as a double, which is exact up to this many digits."""
_stored_ratio = lru_cache(1024)(Fraction)
"""Thousands of rows repeat a few ratios, and parsing one is slow."""
YEARS = (MinValueValidator(FIRST_YEAR), MaxValueValidator(LAST_YEAR))
_UNIT_IN_LABEL = re.compile("（([万亿]?[股份元]|%|年)[，）]")


class _Typed(Decimal):
    """A number with its text, until the record that it goes into says what its unit is."""

    text: str


def unit_in(label: object) -> str:
    """The unit that a label such as 总股本（股） states."""
    found = _UNIT_IN_LABEL.search(str(label))
    return found[1] if found else ""


def to_ratio(value: object) -> Fraction | None:
    if value is None or value == "":
        return None
    try:
        ratio = value if isinstance(value, Fraction) else parse_ratio(str(value))
    except ValueError as error:
        raise ValidationError(str(error)) from None
    if ratio < 0:
        raise ValidationError("比例不能为负数。")
    return ratio


def to_number(value: object, unit: str = "") -> Any:
    if not isinstance(value, str) or not value.strip():
        return value
    try:
        return parse_number(value, unit)
    except ValueError as error:
        raise ValidationError(str(error)) from None


def _to_decimal(value: object, label: object) -> Any:
    """In the unit that the label states. Without one, see ``NumberField.clean``."""
    if (unit := unit_in(label)) or not isinstance(value, str) or not value.strip():
        return to_number(value, unit)
    try:
        typed = _Typed(parse_quantity(value).value)
    except ValueError as error:
        raise ValidationError(str(error)) from None
    typed.text = value
    return typed


def at_most_whole(ratio: Fraction) -> None:
    if ratio > 1:
        raise ValidationError("比例不能超过100%。")


def positive(value: Decimal | Fraction | int) -> None:
    if value <= 0:
        raise ValidationError("必须大于0。")


class RatioFormField(forms.Field):
    def prepare_value(self, value: object) -> object:
        return display.ratio(value) if isinstance(value, Fraction) else value

    def to_python(self, value: object) -> Fraction | None:
        return to_ratio(value.strip() if isinstance(value, str) else value)

    def has_changed(self, initial: object, data: object) -> bool:
        return super().has_changed(to_ratio(initial), data) if initial or data else False


class RatioField(models.Field):
    """A ``Fraction``, stored as text so that a third stays a third."""

    empty_strings_allowed = False

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{**kwargs, "max_length": 200})

    def get_internal_type(self) -> str:
        return "CharField"

    def from_db_value(self, value: str | None, *_: object) -> Fraction | None:
        return None if value is None else _stored_ratio(value)

    def to_python(self, value: object) -> Fraction | None:
        return to_ratio(value)

    def get_default(self) -> Fraction | None:
        return to_ratio(super().get_default())

    def get_prep_value(self, value: object) -> str | None:
        ratio = to_ratio(value)
        return None if ratio is None else str(ratio)

    def value_to_string(self, obj: models.Model) -> str:
        ratio = getattr(obj, self.attname)
        return "" if ratio is None else display.ratio(ratio)

    def formfield(self, *args: Any, **kwargs: Any) -> forms.Field | None:
        return super().formfield(**{"form_class": RatioFormField, **kwargs})


class NumberFormField(forms.DecimalField):
    widget = forms.TextInput(attrs={"inputmode": "decimal"})

    def prepare_value(self, value: object) -> object:
        return f"{value:,f}" if isinstance(value, Decimal) else value

    def to_python(self, value: object) -> Any:
        number = _to_decimal(value, self.label)
        return number if isinstance(number, Decimal) else super().to_python(number)


class NumberField(models.DecimalField):
    """A ``Decimal`` of up to six places, read back without trailing zeros.

    Its unit is in its label or, where that varies, given by its model's ``unit_of(name)``.
    """

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{"max_digits": 21, "decimal_places": 6, **kwargs})

    def from_db_value(self, value: Decimal | None, *_: object) -> Decimal | None:
        return None if value is None else Decimal(f"{value.normalize():f}")

    def to_python(self, value: object) -> Any:
        number = _to_decimal(value, self.verbose_name)
        return number if isinstance(number, _Typed) else super().to_python(number)

    def clean(self, value: object, model_instance: models.Model | None) -> Any:
        number = self.to_python(value)
        if isinstance(number, _Typed):
            unit_of = getattr(model_instance, "unit_of", lambda name: unit_in(self.verbose_name))
            number = to_number(number.text, unit_of(self.name))
        return super().clean(number and trimmed(number), model_instance)

    def validate(self, value: Decimal | None, model_instance: models.Model | None) -> None:
        super().validate(value, model_instance)
        if value and len(value.normalize().as_tuple().digits) > SIGNIFICANT_DIGITS:
            raise ValidationError(f"有效数字不能超过{SIGNIFICANT_DIGITS}位。")

    def formfield(self, *args: Any, **kwargs: Any) -> forms.Field | None:
        return super().formfield(**{"form_class": NumberFormField, **kwargs})


def to_tiers(stored: object) -> tuple[Tier, ...]:
    """Tiers are stored as ``[{"floor": "80", "ratio": "80%"}]``; the ratio may be left out."""
    if not isinstance(stored, list) or not all(
        isinstance(row, dict) and str(row.get("floor", "")).strip() for row in stored
    ):
        raise ValidationError("每一档都须填写下限。")
    tiers = tuple(
        Tier(Fraction(to_number(str(row["floor"]))), to_ratio(row.get("ratio"))) for row in stored
    )
    if len({tier.floor for tier in tiers}) < len(tiers):
        raise ValidationError("各档的下限不能相同。")
    for tier in tiers:
        at_most_whole(tier.ratio or Fraction(0))
    return tiers


def tiers_in(stored: Any, unit: str) -> Any:
    """Typed tiers with their floors as bare figures of ``unit``. Faults are left to validation."""

    def plain(row: Any) -> Any:
        try:
            floor = parse_quantity(row["floor"])
            stated = floor.scale or floor.unit
            return row | {"floor": f"{floor.counted_in(unit):f}"} if stated else row
        except (ValueError, TypeError, KeyError):
            return row

    return [plain(row) for row in stored] if isinstance(stored, list) else stored


def to_numbers(text: str) -> tuple[Fraction, ...]:
    """A column of figures, as pasted from a spreadsheet."""
    return tuple(Fraction(to_number(word.rstrip("%％"))) for word in text.split())


def valid_tiers(stored: object) -> None:
    to_tiers(stored)


def valid_numbers(text: str) -> None:
    to_numbers(text)
