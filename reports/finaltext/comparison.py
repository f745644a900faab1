"""Pairing our figures with those of an edited text, and naming what does not pair.

A figure is known by its place as well as its value, so that one changed to a value that also
stands elsewhere is caught, and so are two that have changed places. The passes, surest first:

1. Figures amid the same wording are a pair, whatever their values.
2. Of the rest, equal figures are a pair, the most alike surroundings first.
3. Two such pairs are exchanged where the wording says that the figures were.
4. What is left pairs up as changed if it stands in the same spot; else it is missing or new.
"""

import re
from bisect import bisect
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from os.path import commonprefix

from grants.rules.grouping import grouped
from grants.rules.labelled import Labelled
from reports.finaltext.figures import Figure, Kind, Passage, mend_numbers, numbers_in, scan

LEAD, TAIL = 20, 10
"""How many characters before and after a figure make its wording the same."""
REACH = 200
"""How far surroundings are compared: beyond the longest stretch that a filing repeats."""

_FIRST_MARK = 0xF0000
_MARK = "\U000f0000-\U0010ffff"
_MARKS = re.compile(f"[{_MARK}]")
_STOPS = ",;:。"
_CLAUSE_BEFORE = re.compile(f"[{_MARK}]*([^{_MARK}{_STOPS}]*)")
_CLAUSE_AFTER = re.compile(f"[^{_MARK}{_STOPS}\n]*")


class Verdict(Labelled):
    CHANGED = "changed", "不一致"
    MISSING = "missing", "缺少"
    NEW = "new", "新增"


@dataclass(frozen=True, slots=True)
class Difference:
    ours: Figure | None
    theirs: Figure | None

    @property
    def verdict(self) -> Verdict:
        if self.ours and self.theirs:
            return Verdict.CHANGED
        return Verdict.MISSING if self.ours else Verdict.NEW

    @property
    def kind(self) -> Kind:
        return next(figure.kind for figure in (self.ours, self.theirs) if figure)

    @property
    def sentence(self) -> tuple[str, str, str]:
        """From the edited text, or from ours where the figure is missing."""
        figure = self.theirs or self.ours
        assert figure is not None
        return figure.sentence(in_table=bool(self.ours and self.ours.passage.row))

    def __str__(self) -> str:
        values = [f"本系统为{self.ours.shown}"] if self.ours else []
        values += [f"定稿为{self.theirs.shown}"] if self.theirs else []
        where = f"（{self.theirs.where}）" if self.theirs and self.theirs.where else ""
        return (
            f"【{self.verdict.label}】{self.kind.label}：{'，'.join(values)}{where}\n"
            f"    {''.join(self.sentence)}"
        )


@dataclass(frozen=True, slots=True)
class Comparison:
    agreeing: int
    differences: list[Difference]


@dataclass(frozen=True, eq=False, slots=True)
class Spot:
    """A figure in its text, where each other figure is one character. ``before`` runs backwards."""

    figure: Figure
    index: int
    before: str
    after: str
    clause: frozenset[str]

    @property
    def wording(self) -> str:
        return _MARKS.sub("#", f"{self.before[:LEAD]}|{self.after[:TAIL]}")


Pairs = dict[Spot, Spot]


def compare(ours: Sequence[Passage], theirs: Sequence[Passage]) -> Comparison:
    known, marks = numbers_in(ours), dict[str, str]()
    own = _spots(ours, marks)
    edited = _spots([replace(p, text=mend_numbers(p.text, known)) for p in theirs], marks)
    pairs = _in_same_wording(own, edited)
    equal = _best_first(_equal(*_unpaired(own, edited, pairs)))
    _exchange(equal)
    pairs |= equal
    pairs |= _best_first(_in_same_spot(own, edited, pairs))
    missing, new = _unpaired(own, edited, pairs)
    headers = [spot for spot in own if spot.figure.passage.is_header]

    changed = [(a, b) for a, b in pairs.items() if _differ(a, b)]
    found = [((a.index, 0), Difference(a.figure, b.figure)) for a, b in changed]
    found += [((a.index, 0), Difference(a.figure, None)) for a in missing if _counts(a)]
    follows = _previous({b.index: a.index for a, b in pairs.items()})
    found += [
        ((follows(b.index), b.index), Difference(None, b.figure))
        for b in new
        if _counts(b) and not any(_repeats(header, b) for header in headers)
    ]
    agreeing = sum(_counts(a) and not _differ(a, b) for a, b in pairs.items())
    return Comparison(agreeing, [d for _, d in sorted(found, key=lambda item: item[0])])


def _spots(passages: Iterable[Passage], marks: dict[str, str]) -> list[Spot]:
    text, placed = "", []
    for passage in passages:
        for piece in scan(passage):
            if isinstance(piece, str):
                text += re.sub(r"[^\S\n]", "", _MARKS.sub("", piece))
            else:
                placed.append((len(text), piece))
                text += marks.setdefault(piece.digits, chr(_FIRST_MARK + len(marks)))
        text += "\n"
    spots = []
    for index, (at, figure) in enumerate(placed):
        before = text[max(0, at - 2 * REACH) : at].replace("\n", "")[::-1][:REACH]
        rest = text[at + 1 : at + 2 * REACH]
        lead, tail = _CLAUSE_BEFORE.match(before), _CLAUSE_AFTER.match(rest)
        assert lead
        assert tail
        words = lead[1][::-1] + tail[0]
        clause = frozenset(words[i : i + 2] for i in range(len(words) - 1))
        spots.append(Spot(figure, index, before, rest.replace("\n", "")[:REACH], clause))
    return spots


def _unpaired(own: list[Spot], edited: list[Spot], pairs: Pairs) -> tuple[list[Spot], list[Spot]]:
    taken = set(pairs.values())
    return [a for a in own if a not in pairs], [b for b in edited if b not in taken]


def _in_same_wording(own: list[Spot], edited: list[Spot]) -> Pairs:
    """Wording that occurs several times pairs in order, if none of it was added or dropped."""
    theirs, pairs = grouped(edited, lambda spot: spot.wording), Pairs()
    for wording, spots in grouped(own, lambda spot: spot.wording).items():
        if len(spots) == len(theirs.get(wording, ())):
            pairs.update(zip(spots, theirs[wording], strict=True))
    return pairs


def _equal(own: list[Spot], edited: list[Spot]) -> Iterator[tuple[Spot, Spot]]:
    theirs = grouped(edited, lambda spot: spot.figure.digits)
    for a in own:
        alike = theirs.get(a.figure.digits, ())
        yield from ((a, b) for b in alike if a.figure.agrees_with(b.figure))


def _in_same_spot(own: list[Spot], edited: list[Spot], pairs: Pairs) -> Iterator[tuple[Spot, Spot]]:
    """Figures of one kind that follow the same pair, or the same few words."""
    missing, new = _unpaired(own, edited, pairs)
    ours_follows = _previous({a.index: a.index for a in pairs})
    theirs_follows = _previous({b.index: a.index for a, b in pairs.items()})
    by_pair = grouped(new, lambda spot: theirs_follows(spot.index))
    by_words = grouped(new, lambda spot: spot.before[:6])
    for a in missing:
        for b in {*by_pair.get(ours_follows(a.index), ()), *by_words.get(a.before[:6], ())}:
            kinds = {a.figure.kind, b.figure.kind}
            in_place = a.before[:4] == b.before[:4] and a.after[:2] == b.after[:2]
            same_words = in_place or a.before[:LEAD] == b.before[:LEAD]
            if same_words or (_counts(a) and len(kinds - {Kind.NUMBER}) <= 1):
                yield a, b


def _previous(anchors: dict[int, int]) -> Callable[[int], int]:
    """Looks up the anchor at or before an index."""
    indices = sorted(anchors)
    return lambda index: anchors[indices[at - 1]] if (at := bisect(indices, index)) else -1


def _likeness(a: Spot, b: Spot) -> tuple[int, int, int]:
    """Agreement in the figure's own clause, in its sentence, and beyond."""
    sides = [a.before, b.before], [a.after, b.after]
    runs = [commonprefix(side) for side in sides]  # noqa: RUF071 - characters are meant.
    in_sentence = sum(len(run.partition("。")[0]) for run in runs)
    return len(a.clause & b.clause), in_sentence, sum(map(len, runs))


def _best_first(candidates: Iterable[tuple[Spot, Spot]]) -> Pairs:
    def rank(pair: tuple[Spot, Spot]) -> tuple[int, ...]:
        a, b = pair
        clause, _, run = _likeness(a, b)
        return not _counts(a), -clause - run, abs(a.index - b.index), a.index, b.index

    pairs, taken = Pairs(), set()
    for a, b in sorted(candidates, key=rank):
        if a not in pairs and b not in taken:
            pairs[a] = b
            taken.add(b)
    return pairs


def _exchange(pairs: Pairs) -> None:
    """Figures that moved with their words were reworded; those that left them were swapped."""

    def joint(*both: tuple[Spot, Spot]) -> list[int]:
        return [sum(level) for level in zip(*(_likeness(*pair) for pair in both), strict=True)]

    for kin in grouped(filter(_counts, pairs), lambda spot: spot.figure.kind).values():
        for a, c in combinations(sorted(kin, key=lambda spot: spot.index), 2):
            b, d = pairs[a], pairs[c]
            moved = b.index > d.index and joint((a, d), (c, b)) > joint((a, b), (c, d))
            if moved or (_has_words_of(d, a, b) and _has_words_of(b, c, d)):
                pairs[a], pairs[c] = d, b


def _has_words_of(rival: Spot, ours: Spot, partner: Spot) -> bool:
    """Whether the clause of ``ours`` now stands around ``rival`` rather than its partner."""
    shared = len(ours.clause & rival.clause)
    whole = shared == min(len(ours.clause), len(rival.clause)) >= 4
    return whole and shared > len(ours.clause & partner.clause)


def _counts(spot: Spot) -> bool:
    return spot.figure.is_significant


def _differ(a: Spot, b: Spot) -> bool:
    return a.figure.kind is not Kind.SERIAL and not a.figure.agrees_with(b.figure)


def _repeats(header: Spot, spot: Spot) -> bool:
    """A table's header is printed again on each page."""
    return header.figure.agrees_with(spot.figure) and _likeness(header, spot)[2] >= 4
