"""Builds test data once in each process, and afterwards writes the same rows straight back."""

from copy import deepcopy
from typing import NamedTuple

from django.db import connection, transaction
from django.utils import timezone

from equityplans import database
from equityplans.backup import rows

# Migrating fills these, and gives them new keys after each transactional test.
_FIXED = {
    "auth_group",
    "auth_group_permissions",
    "auth_permission",
    "django_content_type",
    "django_migrations",
}


class _Recording(NamedTuple):
    result: object
    changed: dict[str, tuple[bytes, ...]]
    last_ids: dict[str, int | None]


_recordings = {}


def replayed(name, build):
    """``build()``, or its rows and a copy of its result if it ran today on just the same rows.

    ``name`` must tell apart whatever else decides the outcome. A test that patches the code or
    the settings which ``build`` runs on calls it directly instead.
    """
    before = _contents()
    # PostgreSQL returns the same rows in whichever order it found room for them.
    state = frozenset((table, frozenset(lines)) for table, lines in before.items())
    key = name, timezone.localdate(), state
    if key in _recordings:
        return _replay(_recordings[key])
    result = build()
    _recordings[key] = _record(result, before)
    return result


def _contents():
    """The lines of each table that has any rows, those that migrating fills apart."""
    probes = (
        f"SELECT '{table}' WHERE EXISTS (SELECT 1 FROM {table})"
        for table in database.tables()
        if table not in _FIXED
    )
    with connection.cursor() as cursor:
        cursor.execute(" UNION ALL ".join(probes))
        return {table: tuple(rows.read(table)) for (table,) in cursor.fetchall()}


def _record(result, before):
    after = _contents()
    changed = {
        table: after.get(table) or tuple(rows.read(table))
        for table in before | after
        if before.get(table) != after.get(table)
    }
    return _Recording(deepcopy(result), changed, {table: rows.last_id(table) for table in changed})


@transaction.atomic
def _replay(recording):
    for table, lines in recording.changed.items():
        rows.write(table, lines)
        last_id = recording.last_ids[table]
        if last_id and last_id > (rows.last_id(table) or 0):
            rows.set_last_id(table, last_id)
    return deepcopy(recording.result)
