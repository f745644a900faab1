"""A passage as real sentences, and the way back from what a person typed to stored words.

Both texts are read as atoms, a figure or a character each, and laid side by side. A figure is then
known by its place as well as its value: one that agrees stays live, and one that does not is a
doubt, for which the ledger's own figure can be offered.
"""

from collections.abc import Collection, Iterator, Sequence
from difflib import SequenceMatcher
from functools import cached_property
from typing import NamedTuple

from grants.rules.grouping import grouped
from reports.documents.model import Block, Figure, Gap, Paragraph, Section, Table
from reports.documents.passages import TOKEN, Held, Passage
from reports.finaltext import figures
from reports.finaltext.figures import plain

_UNITS = {"万股数": "万股", "股数": "股", "人数": "人"}
"""How the name of a tally ends, and what follows its figure in a sentence."""


class _Atom(NamedTuple):
    key: str
    start: int
    end: int
    figure: figures.Figure | None = None

    def is_same(self, other: "_Atom") -> bool:
        if self.figure and other.figure:
            return self.figure.agrees_with(other.figure)
        return self.key == other.key


class _Live(NamedTuple):
    """A token with the rest of its figure: ``〔本次可归属万股数〕万股``. ``first`` is its place."""

    source: str
    atoms: list[_Atom]
    first: int


class Doubt(NamedTuple):
    """A typed figure that is not the ledger's. ``ours`` is any that stands in its place."""

    start: int
    end: int
    typed: str
    ours: str


class Prose:
    def __init__(self, passage: Passage) -> None:
        self.passage = passage

    def shown(self, text: str, keeping: Collection[str] = ()) -> str:
        """Stored words with the present value of each token but those in ``keeping``."""
        return TOKEN.sub(lambda m: m[0] if m[1] in keeping else self._value(m[1]) or m[0], text)

    def stored(self, typed: str, shown_from: str) -> str:
        """``typed`` with a token for all that is generated. ``shown_from`` was being edited."""
        atoms, edits = _atoms(typed), dict[tuple[int, int], str]()
        free = set(range(len(atoms)))

        def bind(live: _Live, places: Sequence[int]) -> None:
            is_whole = list(places) == list(range(places[0], places[0] + len(live.atoms)))
            if is_whole and free.issuperset(places):
                found = [atoms[place] for place in places]
                if all(map(_Atom.is_same, live.atoms, found)):
                    edits[found[0].start, found[-1].end] = _as_typed(live, found)
                    free.difference_update(places)

        for text in dict.fromkeys([shown_from, self.passage.text]):
            pairs = _side_by_side(_atoms(self.shown(text)), atoms)
            for live in self._lives(text):
                bind(live, [pairs.get(live.first + n, -1) for n in range(len(live.atoms))])
        for place, atom in enumerate(atoms):
            if place in free and (only := self._only_one_at(atom, atoms[place:])):
                bind(only, range(place, place + len(only.atoms)))
        return _edited(typed, edits)

    def doubts(self, text: str) -> list[Doubt]:
        """Of stored words."""
        ours, atoms = _atoms(self.shown(self.passage.text)), self._atoms_of_stored(text)
        partners = {theirs: ours[own] for own, theirs in _side_by_side(ours, atoms).items()}
        found = []
        for place, atom in enumerate(atoms):
            if atom.figure is None or atom.start < 0:
                continue
            partner, typed = partners.get(place), text[atom.start : atom.end]
            if partner and partner.figure and not partner.is_same(atom):
                found.append(Doubt(atom.start, atom.end, typed, partner.figure.shown))
            elif atom.figure.is_significant and not any(map(atom.is_same, self._everywhere)):
                found.append(Doubt(atom.start, atom.end, typed, ""))
        return found

    def updated(self, text: str) -> str:
        """Stored words with the ledger's figure wherever another stands in its place."""
        edits = {(doubt.start, doubt.end): doubt.ours for doubt in self.doubts(text) if doubt.ours}
        mended = _edited(text, edits)
        return self.stored(self.shown(mended), mended) if edits else text

    def blocks(self, text: str, doubts: Sequence[Doubt], style: str) -> Iterator[Block]:
        """With each doubt as a figure of its own, for the preview to mark."""
        marks = {f"存疑{n}": doubt for n, doubt in enumerate(doubts)}
        text = _edited(text, {(d.start, d.end): f"〔{name}〕" for name, d in marks.items()})
        typed = {
            name: Figure(d.typed, doubt=f"本系统为{d.ours}" if d.ours else "手工填写")
            for name, d in marks.items()
        }
        return self.passage.blocks(text, style, typed)

    def _value(self, name: str) -> str:
        return _spelt(held) if (held := self.passage.find(name)) else ""

    def _spans(self, text: str) -> Iterator[tuple[int, int, int, int]]:
        """Where each token is in ``text``, and where its value is once shown."""
        shift = 0
        for match in TOKEN.finditer(text):
            length = len(self._value(match[1]) or match[0])
            yield *match.span(), match.start() + shift, match.start() + shift + length
            shift += length - len(match[0])

    def _lives(self, text: str) -> Iterator[_Live]:
        shown = self.shown(text)
        atoms = _atoms(shown)
        for first, last, start, end in self._spans(text):
            places = [n for n, atom in enumerate(atoms) if atom.start < end and start < atom.end]
            if places:
                own = atoms[places[0] : places[-1] + 1]
                source = shown[own[0].start : start] + text[first:last] + shown[end : own[-1].end]
                yield _Live(source, own, places[0])

    def _atoms_of_stored(self, text: str) -> list[_Atom]:
        """Those that were typed have their place in ``text``, and those of tokens none."""
        spans, found = list(self._spans(text)), []
        for atom in _atoms(self.shown(text)):
            if any(atom.start < end and start < atom.end for *_, start, end in spans):
                found.append(atom._replace(start=-1))
            else:
                shift = next(
                    (last - end for _, last, _, end in spans[::-1] if end <= atom.start), 0
                )
                found.append(atom._replace(start=atom.start + shift, end=atom.end + shift))
        return found

    def _only_one_at(self, atom: _Atom, rest: Sequence[_Atom]) -> _Live | None:
        """A value that two figures share stays as typed, since either could be meant."""
        for candidates in self._candidates:
            found = [
                live
                for live in candidates.get(atom.key, ())
                if len(live.atoms) <= len(rest) and all(map(_Atom.is_same, live.atoms, rest))
            ]
            if found:
                longest = max(len(live.atoms) for live in found)
                best = {live.source: live for live in found if len(live.atoms) == longest}
                as_written = [live for live in best.values() if _is_written_as(live, atom)]
                chosen = as_written or list(best.values())
                return chosen[0] if len(chosen) == 1 else None
        return None

    @cached_property
    def _candidates(self) -> list[dict[str, list[_Live]]]:
        """The passage's own, then the day's totals, then any other figure that has a name."""
        named = [
            f"〔{name}〕{next(unit for end, unit in _UNITS.items() if name.endswith(end))}"
            for name in self.passage.named
        ]
        totals = [source for source in named if source.startswith("〔本次")]
        ranks = [[self.passage.text], totals, named]
        lives = [[live for text in texts for live in self._lives(text)] for texts in ranks]
        return [
            grouped(filter(_is_telling, rank), lambda live: live.atoms[0].key) for rank in lives
        ]

    @cached_property
    def _everywhere(self) -> list[_Atom]:
        text = f"{self.passage.surroundings}\n{self.shown(self.passage.text)}"
        return [atom for atom in _atoms(text) if atom.figure]


def _spelt(held: Held) -> str:
    match held:
        case Table():
            return f"【表格：{held.name}】"
        case Section():
            return f"【小节：{held.title or str(next(iter(held.blocks), ''))[:12] or held.key}】"
        case Paragraph((Gap() as gap,)):
            return f"【声明：{gap.what}】"
    return str(held)


def _atoms(text: str) -> list[_Atom]:
    """A token that was typed is one atom. Spaces are none, since pasted text is full of them."""
    found = [_Atom(match[0], *match.span()) for match in TOKEN.finditer(text)]
    masked = TOKEN.sub(lambda match: "□" * len(match[0]), text)
    pieces = figures.scan(figures.Passage(masked))
    found += [_Atom(p.kind, p.start, p.end, p) for p in pieces if not isinstance(p, str)]
    taken = {place for atom in found for place in range(atom.start, atom.end)}
    characters = enumerate(plain(masked))
    found += [_Atom(c, n, n + 1) for n, c in characters if n not in taken and not c.isspace()]
    return sorted(found, key=lambda atom: atom.start)


def _side_by_side(ours: Sequence[_Atom], theirs: Sequence[_Atom]) -> dict[int, int]:
    """A figure alone among other words is in nobody's place, so a match must have some length."""
    matcher = SequenceMatcher(None, [a.key for a in ours], [a.key for a in theirs], autojunk=False)
    blocks = (block for block in matcher.get_matching_blocks() if block.size >= min(3, len(ours)))
    return {a + n: b + n for a, b, size in blocks for n in range(size)}


def _is_telling(live: _Live) -> bool:
    """Whether its value alone shows that it is meant: a name or a quantity, but not ``12个月``."""
    figure = live.atoms[0].figure
    return len(live.atoms) >= 4 or bool(figure and figure.is_significant)


def _is_written_as(live: _Live, atom: _Atom) -> bool:
    ours, theirs = live.atoms[0].figure, atom.figure
    return bool(ours and theirs and ours.written == theirs.written)


def _as_typed(live: _Live, found: Sequence[_Atom]) -> str:
    """People are counted as 人, 名 or 位, and the writer's choice stands."""
    figure = found[-1].figure
    if figure and figure.kind is figures.Kind.PEOPLE and not live.source.endswith("〕"):
        return live.source[:-1] + figure.shown[-1]
    return live.source


def _edited(text: str, edits: dict[tuple[int, int], str]) -> str:
    for (start, end), new in sorted(edits.items(), reverse=True):
        text = text[:start] + new + text[end:]
    return text
