"""The user's choices of column, grade, cause and name, kept for the plan's next import."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from grants.models import ImportChoice
from grants.rules.text import clean_text
from grants.services.changes import Change
from grants.sheets.importers.base import Importer
from grants.sheets.reader.columns import NAME
from grants.sheets.reader.hints import Hints

_LONGEST = 200


def recalled(importer: Importer, hints: Hints) -> Hints:
    """What is said now outranks what was said before. A choice that has lost its sense is left."""
    if hints.on_record:
        return hints
    columns = {column.key: column for column in importer.columns}
    headings, terms = {}, {}
    for choice in importer.plan.import_choices.all():
        if choice.sheet == importer.kind and choice.meaning in ("", *columns):
            headings[choice.text] = choice.meaning
        elif column := columns.get(choice.column):
            known = importer.choices(column)
            if column is NAME or (choice.meaning in known and choice.text not in known):
                terms[column.key, choice.text] = choice.meaning
    return replace(hints, headings=headings, terms={**terms, **hints.terms})


def remember(
    change: Change, importer: Importer, said: Hints, used: Mapping[tuple[str, str], str]
) -> None:
    """``used`` are the terms that the sheet did have, each with its meaning in words."""
    titles = {column.key: column.title for column in importer.columns}
    choices = [
        ImportChoice(
            column=key, text=text, meaning=meaning, label=f"{titles[key]}：{used[key, text]}"
        )
        for (key, text), meaning in said.terms.items()
        if (key, text) in used
    ]
    for choice in [*choices, *_headings(importer)]:
        choice.plan, choice.text = importer.plan, clean_text(choice.text)
        same = importer.plan.import_choices.filter(
            sheet=choice.sheet, column=choice.column, text=choice.text
        )
        if stored := same.first():
            stored.meaning, stored.label = choice.meaning, choice.label
        if 0 < len(choice.text) <= _LONGEST:
            change.save(stored or choice)


def _headings(importer: Importer) -> Iterator[ImportChoice]:
    """A heading that stands over two columns cannot tell them apart next time."""
    layout, yearly = importer.table.layout, importer.needs_year
    texts = [heading.text for heading in layout.headings]
    for column, overruled in layout.overruled.items():
        chosen = layout.place(column)
        meanings = dict.fromkeys(overruled, "") | ({chosen: column.key} if chosen else {})
        for heading, key in meanings.items():
            if texts.count(heading.text) == 1:
                label = (
                    f"{importer.title}的“{column.title}”列"
                    if key
                    else f"{importer.title}中不导入的列"
                )
                yield ImportChoice(
                    sheet=importer.kind,
                    text=heading.known_as(yearly=yearly),
                    meaning=key,
                    label=label,
                )
