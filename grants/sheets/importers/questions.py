"""What an importer asks about a sheet as a whole, in the browser or on the command line."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from grants.sheets.reader.hints import Answerable

YES = "yes"


@dataclass(frozen=True)
class Question:
    """``choices`` are labels by answer. ``proposed`` stands until the user answers otherwise."""

    key: str
    label: str
    choices: Mapping[str, str] = field(default_factory=dict)
    parse: Callable[[str], Any] = str
    proposed: str = ""
    help: str = ""

    @property
    def example(self) -> str:
        listed = "、".join(f"{answer}（{label}）" for answer, label in self.choices.items())
        return f"{self.key}={listed or self.label}"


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


class Questions:
    def __init__(self, answers: Mapping[str, str]) -> None:
        self._answers = answers
        self.asked: dict[str, Question] = {}
        self.faults: list[str] = []
        self.settled: dict[str, str] = {}
        """By each question's label, the answer in force, in words."""

    def has_answer(self, key: str) -> bool:
        return bool(self._answers.get(key))

    def ask(self, question: Question, otherwise: str = "") -> Any:
        """The answer, or None. ``otherwise`` is the fault of leaving it unanswered."""
        self.asked[question.key] = question
        text = self._answers.get(question.key, "").strip() or question.proposed
        try:
            if text and question.choices and text not in question.choices:
                raise ValueError(f"“{text}”不在可选的范围内。")
            if text:
                answer = question.parse(text)
                self.settled[question.label] = question.choices.get(text, text)
                return answer
        except ValueError as error:
            otherwise = f"{question.label}：{error}"
        if otherwise and otherwise not in self.faults:
            self.faults.append(Answerable(otherwise, "answers", question.example))
        return None
