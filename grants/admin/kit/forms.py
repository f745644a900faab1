"""Form fields that accept what people type, and forms that use them."""

import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, ClassVar

from django import forms
from django.contrib import admin
from django.contrib.admin.widgets import AutocompleteSelect
from django.core.exceptions import ValidationError
from django.core.validators import BaseValidator, ProhibitNullCharactersValidator
from django.db import models

from grants.models import Award, Batch, Metric, Participant, Plan
from grants.models.fields import to_number, unit_in
from grants.rules.parsing import parse_date
from grants.rules.text import clean_text

MOST_SHARES = 10**12
"""Above any listed company's capital, and low enough that sums cannot overflow in SQL."""
BLANK = "---------"
_TEXT = forms.TextInput | forms.Textarea
_NO_NUL = ProhibitNullCharactersValidator()
Needs = Mapping[str, Sequence[str]]
"""The values that other fields must have for a field to matter. A tick is "on"."""
Layout = Mapping[str, Sequence[Sequence[str]]]
"""Rows of fields under each heading, for ``kit/sections.html``."""


class DateInput(forms.DateInput):
    def __init__(self, attrs: dict[str, Any] | None = None) -> None:
        own = {"class": "date", "placeholder": "年-月-日", "autocomplete": "off"}
        super().__init__({**own, **(attrs or {})}, "%Y-%m-%d")


class DateField(forms.DateField):
    widget = DateInput

    def to_python(self, value: Any) -> Any:
        if not isinstance(value, str) or not value.strip():
            return super().to_python(value.strip() if isinstance(value, str) else value)
        try:
            return parse_date(value)
        except ValueError as error:
            raise ValidationError(str(error), code="invalid") from None


class SharesField(forms.IntegerField):
    """A whole number of shares, as 1,250,000 or 125万股."""

    widget = forms.TextInput(attrs={"inputmode": "numeric"})

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**{"min_value": 0, **kwargs, "max_value": MOST_SHARES})

    def prepare_value(self, value: Any) -> Any:
        return f"{value:,}" if isinstance(value, int) else value

    def to_python(self, value: Any) -> int | None:
        return super().to_python(to_number(value, unit_in(self.label) or "股"))


class PersonField(forms.ModelChoiceField):
    """A participant, found by name or 工号. The page must include ``form.media``."""

    def __init__(self, **kwargs: Any) -> None:
        widget = AutocompleteSelect(Award._meta.get_field("participant"), admin.site)
        super().__init__(
            Participant.objects.all(), widget=widget, **{"label": "激励对象", **kwargs}
        )


FIELD_OVERRIDES: dict[type[models.Field], dict[str, Any]] = {
    models.DateField: {"form_class": DateField, "widget": DateInput},
    models.PositiveBigIntegerField: {"form_class": SharesField, "widget": SharesField.widget},
    models.TextField: {"widget": forms.Textarea(attrs={"rows": 3})},
}


def formfield(field: models.Field, **kwargs: Any) -> forms.Field | None:
    return field.formfield(**{**FIELD_OVERRIDES.get(type(field), {}), **kwargs})


def field_of(model: type[models.Model], name: str, **kwargs: Any) -> Any:
    """A model's field for a form that fills several records at once."""
    field = model._meta.get_field(name)
    assert isinstance(field, models.Field)
    # Lengths and limits reach the form field by themselves.
    own = [check for check in field.validators if not isinstance(check, BaseValidator)]
    return formfield(field, **{"validators": own, **kwargs})


# Several plans and companies use the same names, so a choice says whose it is.
_CHOICES: dict[type[models.Model], tuple[str, Callable[[Any], str]]] = {
    Plan: ("company", lambda plan: f"{plan}（{plan.company}）"),
    Batch: ("plan__company", lambda batch: f"{batch} · {batch.plan}（{batch.plan.company}）"),
    Metric: ("company", lambda metric: f"{metric}（{metric.unit}，{metric.company}）"),
}


class _Conventions(forms.BaseForm):
    """A field in ``shown_when`` is hidden, and taken as left empty, while it does not matter."""

    required_css_class = "required"
    shown_when: ClassVar[Mapping[str, Needs]] = {}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{"label_suffix": "", **kwargs})
        for name, field in self.fields.items():
            if name in self.shown_when:
                field.widget.attrs["data-shown-when"] = json.dumps(self.shown_when[name])
            if isinstance(field, forms.ModelChoiceField):
                _name_choices(field)
            elif isinstance(field, forms.TypedChoiceField):
                _name_blank(field)

    def matters(self, name: str) -> bool:
        """A row of an inline may also depend on a field of the form around it."""
        for other, values in self.shown_when.get(name, {}).items():
            typed = self[other].value() if other in self.fields else self.data.get(other)
            known = other in self.fields or other in self.data
            if known and ("on" if typed is True else typed or "") not in values:
                return False
        return True

    def empty_value(self, name: str) -> Any:
        return getattr(self.fields[name], "empty_value", None)

    def full_clean(self) -> None:
        """Django would refuse a NUL, which nobody can see to delete. ``clean`` takes it out."""
        for field in self.fields.values():
            if isinstance(field.widget, _TEXT):
                field.validators = [v for v in field.validators if v != _NO_NUL]
        super().full_clean()

    def clean(self) -> Any:
        for name in self.fields:
            if not self.matters(name):
                self.errors.pop(name, None)
                self.cleaned_data[name] = self.empty_value(name)
            elif isinstance(self.cleaned_data.get(name), str):
                self._clean_text(name)
        return super().clean()

    def _clean_text(self, name: str) -> None:
        """Reasons and the like are kept outside facts, which clean their own text."""
        field = self.fields[name]
        if isinstance(field.widget, _TEXT):
            multiline = isinstance(field.widget, forms.Textarea)
            self.cleaned_data[name] = clean_text(self.cleaned_data[name], multiline=multiline)
            if field.required and not self.cleaned_data[name].strip():
                self.add_error(name, field.error_messages["required"])


class Form(_Conventions, forms.Form):
    layout: ClassVar[Layout] = {}

    def sections(self) -> Iterator[tuple[str, list[list[forms.BoundField]]]]:
        for title, rows in self.layout.items():
            yield title, [[self[name] for name in row] for row in rows]


class ModelForm(_Conventions, forms.ModelForm):
    """Outside the admin, let its ``Meta`` inherit this one, which gives it our fields."""

    class Meta:
        formfield_callback = staticmethod(formfield)

    def add_error(self, field: str | None, error: Any) -> None:
        """A model may fault a field that this form leaves out, which Django takes for a bug."""
        for name, faults in getattr(error, "error_dict", {field: error}).items():
            super().add_error(name if name in self.fields else None, faults)

    def empty_value(self, name: str) -> Any:
        stored = {field.name: field for field in self.instance._meta.fields}
        return stored[name].get_default() if name in stored else super().empty_value(name)


def _name_choices(field: Any) -> None:
    if field.empty_label == BLANK:
        field.empty_label = "请选择" if field.required else "不指定"
    if field.queryset is not None and field.queryset.model in _CHOICES:
        related, field.label_from_instance = _CHOICES[field.queryset.model]
        field.queryset = field.queryset.select_related(related)


def _name_blank(field: Any) -> None:
    blank = "请选择" if field.required else "不指定"
    field.choices = [(value, blank if label == BLANK else label) for value, label in field.choices]
