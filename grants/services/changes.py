"""The one way in which facts are written.

    with changing(actor) as change:
        change.save(batch)
        change.delete(tranche)

On leaving the block, every plan touched is checked and its history replayed. If the terms no
longer hold together, or anything posted would now come out differently, Refusal is raised and
nothing is kept.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import transaction
from django.db.models import ProtectedError

from grants.models import Award, Batch, Company, Fact, Plan, Posting, Scope
from grants.rules.findings import Finding, Ref, Refusal, refuse_if_blocked
from grants.selectors.amendments import amendment_faults
from grants.selectors.book import Book
from grants.selectors.integrity import grant_date_faults, history_faults, term_faults
from grants.services import audit

F = TypeVar("F", bound=Fact)
NARROW_REPLAY = 500
"""Up to this many people, only their awards are replayed."""


@contextmanager
def writing() -> Iterator[None]:
    """A transaction that no other writer overlaps, on PostgreSQL as on SQLite."""
    with transaction.atomic():
        list(Company.objects.select_for_update().values_list("pk"))
        yield


class Change:
    def __init__(self, actor: str) -> None:
        self.actor = actor
        self._scopes: set[Scope] = set()
        self._grants: set[int] = set()
        self._dated: set[int] = set()

    def save(self, record: F) -> F:
        validate(record)
        stored = type(record)._default_manager.filter(pk=record.pk).first() if record.pk else None
        before = audit.snapshot(stored) if stored else {}
        record.save()
        differences = audit.differences(before, audit.snapshot(record))
        action = audit.Action.CHANGE if stored else audit.Action.ADD
        if differences:
            audit.log(self.actor, action, record, differences)
        self.touch(record.scope, stored.scope if stored else None)
        if isinstance(record, Batch) and _dates(record) != _dates(stored):
            self.check_grant(record)
            if record.granted_on != getattr(stored, "granted_on", None):
                self._dated.add(record.pk)
        elif isinstance(record, Award) and not stored:
            self.check_grant(record.batch)
        return record

    def delete(self, record: Fact) -> None:
        self.touch(record.scope)
        gone = audit.differences(audit.snapshot(record), {})
        entry = audit.entry(self.actor, audit.Action.DELETE, record, gone)
        try:
            record.delete()
        except ProtectedError as error:
            raise Refusal(_in_use(record, error.protected_objects)) from None
        entry.save()

    def touch(self, *scopes: Scope | None) -> None:
        """Declare what was written in bulk, so that it is checked too."""
        self._scopes.update(scope for scope in scopes if scope is not None)

    def check_grant(self, batch: Batch) -> None:
        """Whether a grant is barred depends on its date, and on who is on its roster."""
        self._grants.add(batch.pk)

    def check(self) -> None:
        findings = []
        for batch in Batch.objects.filter(pk__in=self._grants):
            findings += grant_date_faults(batch, newly_dated=batch.pk in self._dated)
        for plan in Plan.objects.all() if self._scopes else ():
            if scopes := [scope for scope in self._scopes if _covers(scope, plan)]:
                findings += _plan_faults(plan, scopes)
        self._scopes.clear()
        self._grants.clear()
        self._dated.clear()
        refuse_if_blocked(findings)


@contextmanager
def changing(actor: str) -> Iterator[Change]:
    with writing():
        change = Change(actor)
        yield change
        change.check()


def save(record: F, *, actor: str) -> F:
    with changing(actor) as change:
        return change.save(record)


def delete(record: Fact, *, actor: str) -> None:
    with changing(actor) as change:
        change.delete(record)


def validate(record: Fact) -> None:
    """Raises Refusal naming each faulty field. Values are first made the field's type."""
    try:
        record.clean_fields()
        record.full_clean()
    except ValidationError as error:
        raise Refusal(*_field_faults(record, error)) from None


def _field_faults(record: Fact, error: ValidationError) -> Iterator[str]:
    labels = {field.name: field.verbose_name for field in record._meta.concrete_fields}
    for name, messages in error.message_dict.items():
        where = "" if name == NON_FIELD_ERRORS else f"的“{labels[name]}”"
        yield from (f"{record._meta.verbose_name}{where}：{message}" for message in messages)


def _dates(batch: Fact | None) -> tuple[object, ...] | None:
    return (batch.granted_on, batch.registered_on) if isinstance(batch, Batch) else None


def _covers(scope: Scope, plan: Plan) -> bool:
    return scope.company in (None, plan.company_id) and scope.plan in (None, plan.pk)


def _plan_faults(plan: Plan, scopes: list[Scope]) -> list[Finding]:
    postings = plan.postings.standing()
    rated_years = {None, *postings.values_list("round__parts__tranche__year", flat=True)}
    scopes = [scope for scope in scopes if scope.rated_year in rated_years]
    if not (scopes and postings.exists()):
        return _term_faults(Book(plan, people=()))
    people = {scope.participant for scope in scopes if scope.participant is not None}
    narrow = len(people) <= NARROW_REPLAY and all(s.participant is not None for s in scopes)
    book = Book(plan, people if narrow else None)
    return _term_faults(book) or history_faults(book)


def _term_faults(book: Book) -> list[Finding]:
    return term_faults(book) or list(amendment_faults(book))


def _in_use(record: Fact, users: Iterable[object]) -> Finding:
    for user in users:
        if isinstance(user, Posting) and user.reversed_at is None:
            return Finding(f"“{record}”已经入账，请先撤销。", Ref("posting", user.pk))
    kinds = sorted({str(user._meta.verbose_name) for user in users})  # type: ignore[attr-defined]
    return Finding(f"“{record}”已有相关的{'、'.join(kinds)}，不能删除。")
