"""From the tables of a plan file to saved records."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models

from grants.models import Company, Fact, Plan
from grants.models.fields import to_number
from grants.rules.findings import Finding, Refusal
from grants.rules.text import clean_text
from grants.services.changes import Change
from grants.sheets.planfile.layout import NATURAL_KEYS, Section, owned_by, stated_fields

Table = Mapping[str, Any]


class RecordLoader:
    """Saves what it can and gathers every fault, each with its place in the file."""

    def __init__(self, change: Change) -> None:
        self.change = change
        self.owners: dict[type[models.Model], Any] = {}
        self.loaded: list[tuple[Any, Table]] = []
        self.faults: list[Finding] = []
        self.notes: list[str] = []

    def load_sections(
        self,
        sections: Iterable[Section],
        holder: Table,
        parent: Fact | None = None,
        within: str = "",
    ) -> None:
        for section in sections:
            found = holder.get(section.key, [])
            for index, table in enumerate(found if isinstance(found, list) else [found], 1):
                self.load(section, table, f"{within}[{section.key}]第{index}项", parent)

    def load(self, section: Section, table: object, place: str, parent: Fact | None = None) -> None:
        try:
            if not isinstance(table, dict):
                raise Refusal("缺少这张表，或它不是一张表。")
            if section.skips_strangers and (number := self._stranger(table)):
                self.notes.append(f"{place}：名单中没有工号为{number}的人，已略过。")
                return
            record = self._save(section, self._values(section, table, parent))
        except Refusal as refusal:
            self.faults += [Finding(f"{place}：{finding}") for finding in refusal.findings]
            return
        if isinstance(record, Company | Plan):
            self.owners[type(record)] = record
        self.loaded.append((record, table))
        self.load_sections(section.children, table, record, f"{place}的")

    def refuse_faults(self) -> None:
        if self.faults:
            raise Refusal(*self.faults)

    def _stranger(self, table: Table) -> str:
        number = clean_text(str(table.get("participant", "")))
        return "" if self.owners[Company].participants.filter(number=number).exists() else number

    def _values(self, section: Section, table: Table, parent: Fact | None) -> dict[str, Any]:
        fields = stated_fields(section, parent)
        known = {*(f.name for f in fields), *(c.key for c in section.children), *section.extras}
        faults = [f"不认识“{key}”这一项。" for key in table if key not in known]
        if not isinstance(table.get("posted", True), bool):
            faults.append("“posted”应为 true 或 false。")
        implied: dict[Any, Any] = {**self.owners, type(parent): parent}
        values = {
            field.name: implied[field.related_model]
            for field in section.model._meta.concrete_fields
            if field.related_model in implied and field not in fields
        }
        for field in fields:
            label = f"“{field.name}”（{field.verbose_name}）"
            if table.get(field.name, "") != "":
                try:
                    values[field.name] = self._value(field, table[field.name])
                except ValidationError as error:
                    faults += [f"{label}：{message}" for message in error.messages]
            elif not (field.blank or field.null or field.has_default()):
                faults.append(f"缺少{label}。")
        if faults:
            raise Refusal(*faults)
        return values

    def _value(self, field: models.Field, stated: Any) -> Any:
        if isinstance(field, models.ForeignKey):
            return self._related(field.related_model, stated)
        if isinstance(field, models.JSONField):
            return _json(stated)
        if isinstance(field, models.TextField) and isinstance(stated, list):
            stated = "\n".join(map(str, stated))
        if isinstance(stated, list | dict):
            raise ValidationError("应为单个值。")
        if field.choices and stated not in (allowed := [value for value, _ in field.flatchoices]):
            raise ValidationError(f"应为 {'、'.join(map(str, allowed))} 之一。")
        if isinstance(field, models.PositiveBigIntegerField):
            stated = to_number(stated, "股")
        is_flag = isinstance(stated, bool) and isinstance(field, models.BooleanField)
        text = clean_text(str(stated), multiline=isinstance(field, models.TextField))
        return field.to_python(stated if is_flag else text)

    def _related(self, model: Any, stated: Any) -> models.Model:
        key, parts = NATURAL_KEYS[model], stated if isinstance(stated, list) else [stated]
        names = [clean_text(str(part)) for part in parts]
        records = model.objects.filter(owned_by(key.owner, self.owners[Plan]))
        try:
            return records.get(**dict(zip(key.fields, names, strict=True)))
        except (model.DoesNotExist, ValueError):
            raise ValidationError(f"找不到“{'、'.join(names)}”。") from None

    def _save(self, section: Section, values: dict[str, Any]) -> Fact:
        new = section.model(**values)
        identity = {name: getattr(new, name) for name in section.identity}
        stored = section.model._default_manager.filter(**identity).first() if identity else None
        if stored is None:
            return self.change.save(new)
        blank = {name for name in values if getattr(stored, name) in (None, "")}
        if clashes := [n for n in values if n not in blank and getattr(stored, n) != values[n]]:
            raise Refusal(f"“{'、'.join(clashes)}”与已有的“{stored}”不一致。")
        for name in blank:
            setattr(stored, name, values[name])
        return self.change.save(stored) if blank else stored


def _json(stated: Any) -> Any:
    """Exact numbers and dates are kept as text."""
    if isinstance(stated, list):
        return [_json(item) for item in stated]
    if isinstance(stated, dict):
        return {key: _json(item) for key, item in stated.items()}
    return stated if isinstance(stated, int | str) else str(stated)
