"""A finished document: the template's text with people's own words put in, and numbered."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from grants.models import Notice, Wording
from grants.rules import display
from grants.rules.findings import Finding
from reports.documents import markup
from reports.documents.first_release import is_from_first_release, was_stale
from reports.documents.model import (
    Block,
    Cell,
    Document,
    Figure,
    Gap,
    Paragraph,
    Section,
    Table,
    paragraphs,
    walk,
)
from reports.documents.passages import BASIS_MARK, Passage, in_statement
from reports.documents.prose import Prose

Role = Wording.Role
ADDED = "added-"
_CLOSING = ("inspection", "signature")


def compose(
    template: str,
    context: Mapping[str, Any],
    notice: Notice | None = None,
    findings: Iterable[Finding] = (),
) -> Document:
    """With a ``notice``, the template also has ``notice``, ``plan`` and ``company``.

    A blocking finding lets the draft be read, but not issued. The context may have an
    ``outline`` and an ``outcome``, which ``Document`` describes, and be ``in_chapters``.
    """
    if notice:
        context = {"notice": notice, "plan": notice.plan, "company": notice.plan.company, **context}
    wordings = list(notice.wordings.all()) if notice and notice.pk else []
    document, outline = _generated(markup.read(template, context)), context.get("outline")
    if outline and (strays := [w for w in wordings if not document.has_place(w.role, w.key)]):
        document = _with_spare(document, markup.read("documents/spare.xml", context), strays)
    document = replace(
        document, outcome=context.get("outcome", ""), outline=outline.board if outline else ""
    )
    editor = _Editor(document, wordings)
    blocks = _numbered(editor.edit(document.blocks), chapters=context.get("in_chapters", False))
    statements = {
        key: replace(statement, is_confirmed=key in editor.confirmed)
        for key, statement in document.statements.items()
    }
    found = (*findings, *editor.findings, *editor.unplaced())
    return replace(document, blocks=blocks, statements=statements, findings=found)


def passage_at(document: Document, role: str, key: str) -> Passage:
    """The generated text in whose place a wording stands."""
    blocks: Iterable[Block]
    if role == Role.STATEMENT:
        blocks, on = document.statements[key].suggestion, document.statements[key].on
    elif role == Role.REWORDING:
        blocks, on = document.generated[key].blocks, document.generated[key].on
    else:
        blocks, on = (), ""
    return Passage(blocks, document.named, f"{document.outcome} {on}", document.generated_text)


def is_stale(passage: Passage, wording: Wording) -> bool:
    """Words from a plan file may have no ``basis``, and are then taken as they are."""
    text, replaces = wording.text, wording.role == Role.REWORDING
    if replaces and passage.unknown(text):
        return True
    if wording.basis.startswith(BASIS_MARK):
        return wording.basis != passage.basis(text, replaces=replaces)
    if replaces and text and passage.lost(text):
        return True
    return is_from_first_release(wording) and was_stale(passage, wording)


def _generated(document: Document) -> Document:
    suggestions = [p for statement in document.statements.values() for p in statement.suggestion]
    runs = (run for p in paragraphs([*document.blocks, *suggestions]) for run in p.runs)
    figures = [run for run in runs if isinstance(run, Figure)]
    return replace(
        document,
        generated={section.key: section for section in document.sections},
        named=_named(figures),
        generated_text="\n".join([document.text, *map(str, suggestions)]),
    )


def _named(figures: Iterable[Figure]) -> dict[str, Figure]:
    """A name that two different figures share is no name."""
    found: dict[str, dict[str, Figure]] = defaultdict(dict)
    for figure in figures:
        if figure.tally is not None:
            found[figure.name].setdefault(figure.tally.key, figure)
    return {name: same.popitem()[1] for name, same in found.items() if len(same) == 1}


def _with_spare(document: Document, spare: Document, strays: list[Wording]) -> Document:
    """A section that the outline lacks is still printed while it holds somebody's words."""
    wanted = {(wording.role == Role.STATEMENT, wording.key) for wording in strays}
    kept, taken = [], _places(document.blocks)
    for block in spare.blocks:
        if (places := _places([block])) & wanted and not places & taken:
            kept.append(block)
            taken |= places
    blocks = list(document.blocks)
    last = (i for i, b in enumerate(blocks) if isinstance(b, Section) and b.key in _CLOSING)
    end = next(last, len(blocks))
    blocks[end:end] = kept
    statements = {k: s for k, s in spare.statements.items() if (True, k) in _places(kept)}
    return _generated(
        replace(document, blocks=tuple(blocks), statements={**document.statements, **statements})
    )


def _places(blocks: Sequence[Block]) -> set[tuple[bool, str]]:
    """The key of each section and statement, with whether it is a statement's."""
    sections = {(False, block.key) for block in walk(blocks) if isinstance(block, Section)}
    return sections | {(True, p.statement) for p in paragraphs(blocks) if p.statement}


class _Editor:
    def __init__(self, document: Document, wordings: Iterable[Wording]) -> None:
        self.document = document
        self.waiting: dict[tuple[str, str], list[Wording]] = defaultdict(list)
        for wording in wordings:
            self.waiting[wording.role, wording.key].append(wording)
        self.confirmed: set[str] = set()
        self.findings: list[Finding] = []

    def edit(self, blocks: Iterable[Block]) -> Iterator[Block]:
        for block in blocks:
            if isinstance(block, Section):
                yield from self._section(block)
            elif isinstance(block, Table):
                rows = (replace(r, cells=tuple(map(self._cell, r.cells))) for r in block.rows)
                yield replace(block, rows=tuple(rows))
            else:
                yield from self._paragraph(block)

    def unplaced(self) -> Iterator[Finding]:
        for (role, key), wordings in self.waiting.items():
            for wording in () if self.document.has_place(role, key) else wordings:
                if role == Role.ADDITION:
                    yield Finding(
                        f"增加的“{wording.title}”所跟随的章节已不存在，请删除后重新添加。"
                    )
                elif wording.text:
                    start = Prose(Passage((), self.document.named)).shown(wording.text)[:20]
                    message = f"本文件已没有“{start}……”所在的章节，这段文字保留，但未予采用。"
                    yield Finding(message, blocking=False)

    def _cell(self, cell: Cell) -> Cell:
        edited = (new for old in cell.paragraphs for new in self._paragraph(old))
        return replace(cell, paragraphs=tuple(edited))

    def _paragraph(self, paragraph: Paragraph) -> list[Paragraph]:
        for wording in self.waiting.get((Role.STATEMENT, paragraph.statement), ()):
            statement = self.document.statements[wording.key]
            written = self._written(wording, statement.label, paragraph.style)
            if written is not None and (written := written or statement.suggestion):
                self.confirmed.add(statement.key)
                return in_statement(written, statement.key)
        return [paragraph]

    def _section(self, section: Section) -> Iterator[Section]:
        for wording in self.waiting.get((Role.REWORDING, section.key), ()):
            written = self._written(wording, section.title or "开篇") if wording.text else ()
            title = wording.title or section.title
            section = replace(section, title=title, blocks=written or section.blocks)
        yield replace(section, blocks=tuple(self.edit(section.blocks)))
        for wording in self.waiting.get((Role.ADDITION, section.key), ()):
            written = self._written(wording, wording.title)
            gap = Paragraph((Gap(f"重新核对“{wording.title}”"),))
            yield Section(f"{ADDED}{wording.pk}", wording.title, written or (gap,))

    def _written(
        self, wording: Wording, place: str, style: str = "body"
    ) -> tuple[Block, ...] | None:
        """None, if the words were written against figures or sentences that have changed."""
        passage, text = passage_at(self.document, wording.role, wording.key), wording.text
        if is_stale(passage, wording):
            message = f"“{place}”填写之后，所依据的数据已有变动，填写的文字暂未采用，请重新核对。"
            self.findings.append(Finding(message))
            return None
        prose = Prose(passage)
        doubts = prose.doubts(text) if text else []
        if typed := "、".join(doubt.typed for doubt in doubts):
            message = f"“{place}”中的{typed}是手工填写的，不是本文件生成的数字，请核对。"
            self.findings.append(Finding(message, blocking=False))
        return tuple(prose.blocks(text, doubts, style))


def _numbered(blocks: Iterable[Block], level: int = 1, *, chapters: bool) -> tuple[Block, ...]:
    numbered, count = [], 0
    for block in blocks:
        if isinstance(block, Section) and block.title:
            count += 1
            inner = _numbered(block.blocks, level + 1, chapters=chapters)
            number = _number(level - 1 if chapters else level, count)
            block = replace(block, number=number, level=level, blocks=inner)
        numbered.append(block)
    return tuple(numbered)


def _number(level: int, count: int) -> str:
    """The order of 党政机关公文格式: 一、（一）1、（1）. A chapter stands above them."""
    numeral = display.numeral(count)
    forms = {0: f"第{numeral}章　", 1: f"{numeral}、", 2: f"（{numeral}）", 3: f"{count}、"}
    return forms.get(level, f"（{count}）")
