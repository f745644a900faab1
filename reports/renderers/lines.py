"""Breaking text into lines. Lengths are in ems.

WeasyPrint justifies by stretching spaces, of which Chinese has none, and it and Word both break
a title after any character. So the breaks are chosen here, for a whole paragraph at once.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from reports.renderers.breaks import PAUSE, unbreakable, word_penalties
from reports.renderers.fonts import width

TIGHTEST, LOOSEST = -0.04, 0.095
"""Between characters. Programs that copy text from a PDF take a tenth of an em for a space."""
_CHOICES = 6
"""A justified line ends at one of the last few places that fit."""


class Line(NamedTuple):
    """A slice of the text, with the room to add between its characters and after its commas."""

    start: int
    end: int
    spacing: float = 0
    pause: float = 0


def justified(text: str, font: str, measure: float, indent: float = 0) -> list[Line]:
    """Each line but the last fills the measure, with its spacing as even as can be."""
    if indent + width(text, font) <= measure:
        return [Line(0, len(text))]
    galley = _Galley(text, font, measure, indent)

    def spacing(line: Line) -> float:
        room = galley.room(line) / max(line.end - line.start - 1, 1)
        return min(room, 0) if line.end == len(text) else room

    def cost(line: Line) -> float:
        gap = spacing(line)
        if gap < TIGHTEST:
            return 1e9
        is_runt = line.end == len(text) and line.end - line.start <= 2
        unevenness = (gap / (LOOSEST if gap > 0 else TIGHTEST)) ** 2
        return unevenness + 200 * max(gap - LOOSEST, 0) + is_runt / 2

    def spaced(line: Line) -> Line:
        """One that cannot be stretched to the margin, as in a narrow cell, is left as it is."""
        gap = min(max(spacing(line), TIGHTEST), LOOSEST)
        left = max(spacing(line) - gap, 0) * (line.end - line.start - 1)
        pauses = len(PAUSE.findall(text[line.start : line.end]))
        if left > pauses + 0.5:
            return line
        return line._replace(spacing=gap, pause=left / pauses if pauses else 0)

    return list(map(spaced, galley.cheapest(cost, measure * (1 - TIGHTEST), _CHOICES)))


@lru_cache(maxsize=1024)
def between_words(
    text: str, font: str, measure: float, indent: float = 0, *, balanced: bool = True
) -> tuple[Line, ...]:
    """As few lines as whole words allow: of like length, or else with the earlier ones full."""
    if indent + width(text, font) <= measure:
        return (Line(0, len(text)),)
    galley, penalties = _Galley(text, font, measure, indent), word_penalties(text)

    def cost(line: Line) -> float:
        room = galley.room(line) / measure
        if room < 0:
            return 1e9
        if balanced:
            return 3 + 4 * room**2 + penalties.get(line.end, 0)
        return 3 + (0 if line.end == len(text) else 40 * room**2 + penalties[line.end])

    return tuple(galley.cheapest(cost, measure, len(text)))


class _Galley:
    """A text, measured, with the places at which it may break."""

    def __init__(self, text: str, font: str, measure: float, indent: float) -> None:
        self.text, self.measure = text, measure
        self.edges = list(accumulate((width(c, font) for c in text), initial=indent))
        self.edges[0] = 0
        self.stops = [0, *self._stops()]

    def _stops(self) -> Iterator[int]:
        for start, end in pairwise(accumulate(map(len, unbreakable(self.text)), initial=0)):
            fits = self.room(self._line(start, end)) >= 0
            yield from [end] if fits else range(start + 1, end + 1)

    def _line(self, start: int, end: int) -> Line:
        while start < end < len(self.text) and self.text[end - 1].isspace():
            end -= 1
        return Line(start, end)

    def room(self, line: Line) -> float:
        return self.measure - self.edges[line.end] + self.edges[line.start]

    def cheapest(self, cost: Callable[[Line], float], longest: float, choices: int) -> list[Line]:
        """The method of Knuth and Plass: the best way to each stop, from those before it."""
        reach = [self.edges[self._line(0, stop).end] for stop in self.stops]
        best = {0: (0.0, 0)}
        for index, start in enumerate(self.stops[:-1]):
            if start not in best:
                continue
            last = max(bisect_right(reach, self.edges[start] + longest), index + 2)
            for end in self.stops[max(index + 1, last - choices) : last]:
                total = best[start][0] + cost(self._line(start, end))
                if end not in best or total < best[end][0]:
                    best[end] = total, start
        lines, end = [], len(self.text)
        while end:
            lines.append(self._line(start := best[end][1], end))
            end = start
        return lines[::-1]
