"""Telling who a row is about, from a staff number, a name, or both."""

from collections import defaultdict
from collections.abc import Iterable
from difflib import SequenceMatcher

from grants.models import Participant
from grants.rules.findings import Refusal
from grants.rules.parsing import squeeze
from grants.sheets.reader import cells


class Unmatched(Refusal):
    """The row's number and name fit nobody as they stand."""


class Stranger(Unmatched):
    """The row is about someone who is not on the list. A company-wide sheet has many."""


class Directory:
    def __init__(self, people: Iterable[Participant]) -> None:
        self.by_pk: dict[int, Participant] = {}
        self._by_number: dict[str, list[Participant]] = defaultdict(list)
        self._by_name: dict[str, list[Participant]] = defaultdict(list)
        for person in people:
            self.by_pk[person.pk] = person
            self.add(person)
        digits = [person.number for person in self.by_pk.values() if person.number.isdigit()]
        padded = len(set(map(len, digits))) == 1 and any(n.startswith("0") for n in digits)
        self._width = len(digits[0]) if padded else 0

    def add(self, person: Participant) -> None:
        self._by_number[_number_key(person.number)].append(person)
        self._by_name[_name_key(person.name)].append(person)

    def padded(self, number: str) -> str:
        """A new number, with the leading zeros that all of the company's others have."""
        return number.zfill(self._width) if number.isdigit() else number

    def namesakes(self, name: str) -> list[Participant]:
        return self._by_name.get(_name_key(name), [])

    def numbered(self, number: str) -> Participant | None:
        similar = self._by_number.get(_number_key(number), []) if number else []
        return next((person for person in similar if person.number == number), None)

    def near(self, number: str, name: str, most: int = 5) -> list[Participant]:
        """Whom a row that fits nobody may mean: the number's holder, then the nearest names."""
        key = _name_key(name)
        matcher, letters = SequenceMatcher(b=key), set(key)

        def likeness(other: str) -> float:
            matcher.set_seq1(other)
            return matcher.ratio()

        alike = {other: likeness(other) for other in self._by_name if not letters.isdisjoint(other)}
        nearest = sorted((n for n in alike if alike[n] >= 0.4), key=lambda n: -alike[n])
        holders = self._by_number.get(_number_key(number), []) if number else []
        people = [
            *holders,
            *(person for other in nearest[:most] for person in self._by_name[other]),
        ]
        return list(dict.fromkeys(person for person in people if person.pk))[:most]

    def find(self, number: str, name: str) -> Participant:
        if not number and not name:
            raise Refusal("没有填写工号和姓名。")
        found = self._numbered(number, name) if number else self.namesakes(name)
        if not found:
            who = f"{name}（{number}）" if name and number else name or f"工号{number}"
            others = "、".join(person.number for person in self.namesakes(name))
            raise Stranger(f"名单中没有{who}。" + (others and f"同名者的工号是{others}。"))
        if len(found) > 1:
            listed = "、".join(map(str, found))
            raise Refusal(f"无法判断“{number or name}”是{listed}中的哪一位，请填写完整的工号。")
        return found[0]

    def _numbered(self, number: str, name: str) -> list[Participant]:
        similar = self._by_number.get(_number_key(number), [])
        exact = [person for person in similar if person.number == number]
        if not name or not similar:
            return exact or similar
        for people in (exact, similar):
            if named := [p for p in people if _name_key(p.name) == _name_key(name)]:
                return named
        holder = (exact or similar)[0]
        raise Unmatched(f"工号{holder.number}是{holder.name}，与所填的姓名“{name}”不符。")


def _number_key(number: str) -> str:
    return squeeze(cells.lines(number)).upper().lstrip("0")


def _name_key(name: str) -> str:
    return squeeze(cells.person_name(cells.tidy(name))).casefold()
