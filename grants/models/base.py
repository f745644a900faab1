"""What every entered record has in common."""

from collections.abc import Collection
from typing import Any, ClassVar, NamedTuple

from django.core import checks
from django.core.exceptions import ValidationError
from django.db import models

from grants.rules.text import clean_json, clean_text

_HOLDS_TEXT = (models.CharField, models.TextField, models.JSONField)


class Scope(NamedTuple):
    """Whose postings a record can bear on. A field left as None does not narrow it."""

    company: int | None = None
    plan: int | None = None
    participant: int | None = None
    rated_year: int | None = None


class Fact(models.Model):
    """Something a person entered. Write it through ``grants.services.changes``."""

    confidential: ClassVar[bool] = False
    """Whether its values reveal a rating, and so reach only those who may see ratings."""

    class Meta:
        abstract = True

    @property
    def scope(self) -> Scope | None:
        """Every model must say. One that no posting rests on is a ``SideFact``."""
        return None

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        """Forms, sheets and the plan file all come this way, so their text is cleaned here."""
        for field in self._meta.concrete_fields:
            if field.editable and isinstance(field, _HOLDS_TEXT):
                value = getattr(self, field.attname)
                is_line = isinstance(field, models.CharField) and isinstance(value, str)
                setattr(self, field.attname, clean_text(value) if is_line else clean_json(value))
        super().clean_fields(exclude)

    @classmethod
    def check(cls, **kwargs: Any) -> list[checks.CheckMessage]:
        found = super().check(**kwargs)
        if cls.scope is Fact.scope:
            # Another app's model must still start, as it did before there was this check.
            level = checks.ERROR if cls.__module__.startswith("grants.") else checks.WARNING
            message = "This fact does not say which postings it bears on."
            hint = "Give it a scope, or make it a SideFact."
            found.append(checks.CheckMessage(level, message, hint, cls, "grants.scope"))
        return found


class SideFact(Fact):
    """A record from which no posted share, price or ratio is worked out.

    It may bar a decision, or be printed beside one, but changing it replays nothing.
    """

    class Meta:
        abstract = True

    @property
    def scope(self) -> None:
        return None


def raise_if(errors: dict[str, str]) -> None:
    """Report all of a record's faults at once, each on its field."""
    if errors:
        raise ValidationError(errors)


def unique(*fields: str, name: str, message: str) -> models.UniqueConstraint:
    return models.UniqueConstraint(fields=fields, name=name, violation_error_message=message)
