"""The part of an upgrade that needs the documents themselves, and so follows the migrations."""

from contextlib import suppress
from typing import Any

from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from grants.models import Notice, Wording
from grants.rules.findings import Refusal
from reports.documents.compose import is_stale, passage_at
from reports.documents.first_release import is_from_first_release
from reports.documents.passages import BASIS_MARK
from reports.kind import DocumentKind
from reports.kinds import KINDS


def rebase_wordings(**signal: Any) -> None:
    """Give the words that 0.1 stored a basis of keys and numbers, where they still hold."""
    if Wording._meta.db_table not in connection.introspection.table_names():
        return
    earlier = Wording.objects.exclude(basis="").exclude(basis__startswith=BASIS_MARK)
    if not earlier.exists() or not _is_migrated():
        return
    for notice in Notice.objects.filter(pk__in=earlier.values("notice")):
        if isinstance(kind := KINDS.get(notice.kind), DocumentKind):
            with suppress(Refusal):  # Its round was deleted, or is incomplete.
                _rebase(kind, notice)


def _is_migrated() -> bool:
    executor = MigrationExecutor(connection)
    return not executor.migration_plan(executor.loader.graph.leaf_nodes())


def _rebase(kind: DocumentKind, notice: Notice) -> None:
    document = kind.build(notice)
    for wording in filter(is_from_first_release, notice.wordings.all()):
        if document.has_place(wording.role, wording.key):
            passage = passage_at(document, wording.role, wording.key)
            if not is_stale(passage, wording):
                basis = passage.basis(wording.text, replaces=wording.role == Wording.Role.REWORDING)
                Wording.objects.filter(pk=wording.pk).update(basis=basis)
