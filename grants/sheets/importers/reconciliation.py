"""A ledger's totals beside those that the company last published."""

from collections.abc import Mapping
from typing import NamedTuple

from grants.rules.parsing import parse_number
from grants.sheets.importers.questions import YES, Question, Questions

_FIGURES = {
    "people": ("在册人数", "人"),
    "granted": ("获授数量", "股"),
    "released": ("已归属或已解除限售", "股"),
    "forfeited": ("已作废或已回购", "股"),
    "outstanding": ("尚未归属或限售中", "股"),
}
_ACCEPTED = Question(
    "differences", "与公告不符之处", {YES: "已查明原因，以台账为准"}, help="将记入操作记录。"
)


class Total(NamedTuple):
    """``written`` is in the sheet's shares, and ``carried`` in those of the opening date."""

    question: Question
    title: str
    unit: str
    written: int
    carried: int
    published: int | None
    known: str

    @property
    def difference(self) -> int | None:
        """An announcement may have stated either day's shares."""
        if self.published is None:
            return None
        return 0 if self.published == self.written else self.carried - self.published


def reconcile(
    written: Mapping[str, int],
    carried: Mapping[str, int],
    known: Mapping[str, str],
    questions: Questions,
) -> list[Total]:
    """``known`` is what the records or the sheet's own 合计 say of each figure."""
    totals = []
    for key, (title, unit) in _FIGURES.items():
        question = Question(key, f"公告的{title}", parse=_Count(unit))
        published = questions.ask(question)
        totals.append(
            Total(question, title, unit, written[key], carried[key], published, known.get(key, ""))
        )
    if differences := [
        f"{t.title}是{t.carried:,}{t.unit}，公告的是{t.published:,}{t.unit}"
        for t in totals
        if t.difference
    ]:
        questions.ask(_ACCEPTED, f"台账与公告不符：{'；'.join(differences)}。")
    return totals


class _Count(NamedTuple):
    unit: str

    def __call__(self, text: str) -> int:
        if (count := parse_number(text, self.unit)) % 1 or count < 0:
            raise ValueError(f"“{text}”不是整数{self.unit}。以万为单位的，请写上“万”。")
        return int(count)
