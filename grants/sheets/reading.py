"""What importing a file would do, row by row. Nothing here writes."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from grants.models import Fact, Participant
from grants.rules.findings import Finding, Refusal
from grants.rules.fingerprints import fingerprint_of
from grants.rules.labelled import Labelled
from grants.services.bulk import Edit
from grants.sheets.choices import recalled
from grants.sheets.importers.base import Importer, Values, identified, written
from grants.sheets.importers.directory import Stranger, Unmatched
from grants.sheets.reader.columns import NAME, NUMBER, Column
from grants.sheets.reader.hints import Answerable, Hints, placed
from grants.sheets.reader.rows import Row
from grants.sheets.reader.table import Table


class Status(Labelled):
    NEW = "new", "新增"
    CHANGED = "changed", "修改"
    UNCHANGED = "unchanged", "不变"


@dataclass(frozen=True)
class Entry:
    """One row as it was understood."""

    row: int
    person: Participant
    values: Values
    edits: list[Edit[Fact]]
    status: Status

    @property
    def differences(self) -> list[list[str]]:
        """As (field, before, after). What a new row adds is plain from the row itself."""
        shown = [e for e in self.edits if self.status is Status.CHANGED or not e.is_new]
        return [change for edit in shown for change in edit.changes]


class Reading:
    """Raises Refusal only where the file cannot be opened; other faults are in ``faults``.

    ``table`` is the file as ``parse`` read it earlier, which is the slow part.
    """

    def __init__(
        self,
        importer: Importer,
        content: bytes,
        name: str,
        hints: Hints,
        table: Table | None = None,
    ) -> None:
        self.importer, self.name = importer, name
        self.table = table or parse(importer, content, name, hints)
        self.hints = self.table.hints
        with _naming(name):
            importer.begin(self.table, name)
            rows = importer.to_read(self.table.rows(importer.most_shares))
        self.rows = sorted(rows, key=lambda row: row.number)
        self.strangers: list[Row] = []
        self.terms_used: dict[tuple[str, str], str] = {}
        self._entries: dict[Hashable, Entry] = {}
        for row in rows:
            self._take(row)
        self.entries = sorted(self._entries.values(), key=lambda entry: entry.row)
        self.sheet_edits = importer.finish([identified(e.person, e.values) for e in self.entries])

    @property
    def sheet_faults(self) -> list[str]:
        """Those of the sheet as a whole."""
        of_edits = [fault for edit in self.sheet_edits for fault in edit.faults()]
        return [*self.table.faults, *self.importer.questions.faults, *of_edits]

    @property
    def faults(self) -> list[str]:
        sheet = f"“{self.table.layout.grid.name}”" if len(self.table.sheets) > 1 else ""
        return [placed(self.name, fault) for fault in self.sheet_faults] + [
            placed(f"{self.name}{sheet}第{row.number}行", fault)
            for row in self.rows
            for fault in row.faults
        ]

    @property
    def notes(self) -> list[str]:
        notes = [*self.importer.notes, *self.table.notes]
        if self.strangers and self.hints.skip_strangers:
            notes.append(f"有{len(self.strangers)}行不是名单中的人员，已略过。")
        if self.terms_used:
            said = (f"“{text}”读作“{meaning}”" for (_, text), meaning in self.terms_used.items())
            notes.append(f"按指定的对应关系，{'；'.join(said)}。")
        return notes

    @property
    def counts(self) -> Counter[Status]:
        return Counter(entry.status for entry in self.entries)

    @property
    def edits(self) -> list[Edit[Fact]]:
        return [*self.sheet_edits, *(edit for entry in self.entries for edit in entry.edits)]

    @property
    def absent(self) -> list[Participant]:
        """Those on record whom the file leaves out. Importing does not remove them."""
        listed = {entry.person.pk for entry in self.entries}
        return [person for person in self.importer.expected() if person.pk not in listed]

    @property
    def fingerprint(self) -> str:
        """Changes whenever anything that the preview showed does."""
        changes = [(entry.row, [edit.changes for edit in entry.edits]) for entry in self.entries]
        return fingerprint_of([changes, [edit.changes for edit in self.sheet_edits]])

    def as_rows(self) -> list[list[str]]:
        return tabulate(self.importer.columns, ((e.person, e.values) for e in self.entries))

    def _take(self, row: Row) -> None:
        self.terms_used |= {term: self.hints.terms[term] for term in row.explained}
        try:
            if row.faults and not row.pick("number", "name"):
                return
            person = self._identify(row)
            if not row.faults and (values := self.importer.understand(person, row)) is not None:
                self._enter(row, person, values)
        except Stranger as stranger:
            self.strangers.append(row)
            if self.hints.skip_strangers:
                row.faults, row.doubts, row.unknown = [], [], {}
            else:
                row.faults.insert(0, Answerable(str(stranger), "skip_strangers", _who(row)))
        except Refusal as refusal:
            row.faults += (finding.message for finding in refusal.findings)
        self._weigh_doubts(row)

    def _identify(self, row: Row) -> Participant:
        """A name is taken for another only while it matches nobody as it stands."""
        try:
            return self.importer.identify(row)
        except Unmatched as unmatched:
            term = NAME.key, _who(row)
            if person := self.importer.directory.numbered(self.hints.terms.get(term, "")):
                self.terms_used[term] = str(person)
                return person
            row.unknown[NAME.key] = term[1]
            if isinstance(unmatched, Stranger):
                raise
            raise Refusal(Answerable(str(unmatched), "terms", ":".join(term))) from None

    def _weigh_doubts(self, row: Row) -> None:
        if self.hints.on_record or row.number in self.hints.kept_rows:
            self.importer.notes += [f"第{row.number}行已照原样读取：{d}" for d in row.doubts]
        else:
            row.faults += [Answerable(doubt, "kept_rows", row.number) for doubt in row.doubts]

    def _enter(self, row: Row, person: Participant, values: Values) -> None:
        values = {key: value for key, value in values.items() if key not in ("number", "name")}
        key = person.number, self.importer.key(values)
        if earlier := self._entries.get(key):
            if earlier.values != values or self.importer.counts_shares:
                how = "" if earlier.values == values else "，且内容不同"
                raise Refusal(f"{person}已在第{earlier.row}行出现{how}，请只保留一行。")
            self.importer.notes.append(f"第{row.number}行与第{earlier.row}行完全相同，只导入一次。")
            return
        row.doubts += self.importer.doubts(person, values)
        edits = self.importer.edits(person, values)
        row.faults += (fault for edit in edits for fault in edit.faults())
        self._entries[key] = Entry(row.number, person, values, edits, self._status(edits))

    def _status(self, edits: list[Edit[Fact]]) -> Status:
        if any(edit.is_new and isinstance(edit.record, self.importer.model) for edit in edits):
            return Status.NEW
        return Status.CHANGED if any(edit.changes for edit in edits) else Status.UNCHANGED


def parse(importer: Importer, content: bytes, name: str, hints: Hints) -> Table:
    """The file's rows, read as the user says now or said before. It needs no lock."""
    with _naming(name):
        table = Table(content, importer.wanted, recalled(importer, hints))
        table.rows(importer.most_shares)
    return table


@contextmanager
def _naming(name: str) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        named = (Finding(f"{name}：{finding}", finding.ref) for finding in refusal.findings)
        raise Refusal(*named) from None


def _who(row: Row) -> str:
    number, name = row.values.get("number"), row.values.get("name")
    return f"{name}（{number}）" if number and name else name or number or ""


def used_columns(columns: Sequence[Column], records: Sequence[Values]) -> list[Column]:
    """Optional columns that nobody fills are left out."""
    return [
        column
        for column in columns
        if column.required
        or column in (NUMBER, NAME)
        or any(record.get(column.key) not in (None, "") for record in records)
    ]


def tabulate(
    columns: Sequence[Column], rows: Iterable[tuple[Participant, Values]]
) -> list[list[str]]:
    """A header and rows, as a clean sheet holds them."""
    records = [identified(person, values) for person, values in rows]
    used = used_columns(columns, records)
    body = ([written(record.get(column.key)) for column in used] for record in records)
    return [[column.heading for column in used], *body]
