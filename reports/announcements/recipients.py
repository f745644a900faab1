"""Who receives the shares of a grant or a registration: officers by name, the rest in one row."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from grants.rules.facts import Facts
from grants.rules.grouping import grouped
from grants.rules.ledger import Bucket, Ledger
from grants.selectors.book import Book
from reports.announcements.offices import Offices
from reports.documents.tally import Entry, Tally

_LOCKED = (Bucket.WAITING, Bucket.APPROVED)


class Named(NamedTuple):
    name: str
    title: str
    tally: Tally


class Recipients(NamedTuple):
    officers: list[Named]
    all_officers: Tally
    others: Tally
    everyone: Tally
    heading: str = "董事、高级管理人员"


class ReleasedLine(NamedTuple):
    """A row of shares released, beside the awards that they come from. A group has no ``title``."""

    name: str
    title: str
    tally: Tally
    granted: int
    locked: int
    role: str = "body"
    heading: str = ""


def recipients(book: Book, day: date, everyone: Tally) -> Recipients:
    """By the posts held on ``day``, with a note on whoever has taken office since the grant."""
    granted = {book.facts.batch_of(entry.grant).granted_on or day for entry in everyone.entries}
    offices, label = Offices(book, min(granted, default=day), day), everyone.label
    entries = sorted(everyone.entries, key=lambda entry: entry.grant.number)
    named = offices.named(offices.now)
    sides = grouped(entries, lambda entry: entry.grant.participant in named)
    held = grouped(sides.get(True, ()), lambda entry: entry.grant.participant)
    return Recipients(
        [
            Named(
                own[0].grant.name,
                offices.title(person),
                Tally.of(f"{own[0].grant.holder}{label}", own),
            )
            for person, own in held.items()
        ],
        Tally.of(f"董事及高级管理人员{label}", sides.get(True, ())),
        Tally.of(f"其他激励对象{label}", sides.get(False, ())),
        everyone,
        offices.heading(offices.now, held),
    )


def former_officers(book: Book, day: date, entries: tuple[Entry, ...]) -> list[str]:
    """Those who were officers when granted, and are now counted among the others."""
    found = {}
    for batch, own in grouped(entries, lambda entry: book.facts.batch_of(entry.grant)).items():
        offices = Offices(book, batch.granted_on or day, day)
        left = offices.then.officers - offices.now.officers
        for grant in (entry.grant for entry in own if entry.grant.participant in left):
            found[grant.number] = f"{grant.name}原为{offices.title(grant.participant)}"
    return [note for _, note in sorted(found.items())]


def released_lines(
    facts: Facts, after: Ledger, day: date, people: Recipients, others_label: str
) -> Iterator[ReleasedLine]:
    """``after`` is the ledger once they are released."""

    def line(name: str, tally: Tally, title: str = "", **look: str) -> ReleasedLine:
        grants = {entry.grant for entry in tally.entries}
        granted = sum(facts.granted(grant, day) for grant in grants)
        locked = sum(after.total(grant.id, bucket) for grant in grants for bucket in _LOCKED)
        return ReleasedLine(name, title, tally, granted, locked, **look)

    for index, officer in enumerate(people.officers):
        heading = "" if index else f"{'一、' if people.others else ''}{people.heading}"
        yield line(officer.name, officer.tally, officer.title or "—", heading=heading)
    if people.officers and people.others:
        yield line("小计", people.all_officers, role="total")
    if people.others:
        heading = "二、其他激励对象" if people.officers else ""
        yield line(others_label, people.others, heading=heading)
    yield line("合计", people.everyone, role="total")
