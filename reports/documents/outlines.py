"""An announcement's title and order of sections on each board, as data over shared templates.

``templates/documents/outlines/NAME.toml`` has a table for each board. docs/documents.md gives its
keys.
"""

import tomllib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.template import Template, TemplateDoesNotExist

from grants.models import Notice
from grants.rules.vocabulary import Board
from reports.documents.markup import engine

_Entry = str | Mapping[str, Any]


@dataclass(frozen=True)
class Outline:
    """``spare`` are the sections that only other boards print."""

    board: Board
    title: Template
    body: Template
    spare: Template


def outline_for(name: str, notice: Notice) -> Outline | None:
    """None for a document that is the same on every board."""
    company = notice.plan.company
    return _outlines(name).get(Board(notice.outline or company.outline or company.board))


@cache
def _outlines(name: str) -> dict[Board, Outline]:
    try:
        tables = tomllib.loads(engine().get_template(f"documents/outlines/{name}.toml").source)
    except TemplateDoesNotExist:
        return {}
    boards = {board: tables.get(tables[board].get("like"), {}) | tables[board] for board in Board}
    every = {use: entry for t in boards.values() for use, entry in _leaves(t["sections"])}
    found = {}
    for board, table in boards.items():
        own = dict(_leaves(table["sections"]))
        spare = [entry for use, entry in every.items() if use not in own]
        sources = table["title"], _source(table["sections"]), _source(spare)
        found[board] = Outline(board, *map(engine().from_string, sources))
    return found


def _leaves(entries: Iterable[_Entry]) -> Iterator[tuple[str, _Entry]]:
    for entry in entries:
        if isinstance(entry, str):
            yield entry, entry
        elif "use" in entry:
            yield entry["use"], entry
        else:
            yield from _leaves(entry["sections"])


def _source(entries: Iterable[_Entry]) -> str:
    return "".join(_element({"use": e} if isinstance(e, str) else e) for e in entries)


def _element(entry: Mapping[str, Any]) -> str:
    if "use" in entry:
        values = "".join(f" {name}={value!r}" for name, value in entry.get("with", {}).items())
        text = f'{{% include "documents/{entry["use"]}.xml"{values and " with"}{values} %}}'
        if "title" in entry:
            text = f'<retitled title="{entry["title"]}">{text}</retitled>'
    else:
        inner = _source(entry["sections"])
        text = f'<section key="{entry["key"]}" title="{entry["title"]}">{inner}</section>'
    return f"{{% if {entry['if']} %}}{text}{{% endif %}}" if "if" in entry else text
