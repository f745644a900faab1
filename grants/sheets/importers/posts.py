"""Changes of post, from a sheet of their own or from a roster."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from datetime import date
from functools import cached_property
from itertools import pairwise

from grants.models import Fact, Participant, Position
from grants.rules.findings import Refusal
from grants.rules.parsing import squeeze
from grants.services.bulk import Edit
from grants.sheets.importers.base import Importer, Values
from grants.sheets.importers.directory import Directory
from grants.sheets.importers.doubts import date_doubts
from grants.sheets.importers.questions import YES, Question, Questions
from grants.sheets.reader import cells
from grants.sheets.reader.columns import NAME, NUMBER, Column
from grants.sheets.reader.hints import Answerable
from grants.sheets.reader.rows import Row

_KEEPS = f"留空则沿用已有的；填“{cells.NONE}”则清除。"
DEPARTMENT = Column(
    "department",
    "部门",
    "(所在|所属|任职|新|现|变[更动]后)部门|部门名称|department",
    "一级部门|dept",
    cells.clearable,
    hint=_KEEPS,
)
ENTITY = Column(
    "entity",
    "任职单位",
    "任职公司|所[在属]子公司|子公司(名称)?",
    parse=cells.clearable,
    hint=f"在子公司任职的才填写。{_KEEPS}",
)


def _title(text: str) -> str:
    """Without the spaces of a wrapped or padded cell: 副总 经理, 董　事."""
    if " " not in text:
        return text
    words, plain = text.split(" "), text.replace(" ", "")
    offices = [found.span() for found in _OFFICE.finditer(plain)]
    title, place = words[0], len(words[0])
    for before, word in pairwise(words):
        padded = min(len(before), len(word)) == 1
        split = any(start < place < end for start, end in offices)
        joins = (padded or split or before.endswith("、")) and not (before + word).isascii()
        title += word if joins else f" {word}"
        place += len(word)
    return title


TITLE = Column(
    "title",
    "职务",
    "(新|现任?|担任|变[更动]后|调整后)职[务位]|职务名称|(job)?title|position",
    "职位(名称)?|新?岗位(名称)?",
    _title,
    hint="如：副总经理、核心骨干。",
)
OFFICER = Column(
    "is_officer",
    "是否董事或高管",
    "(是否[为是]?)?(董事[或及和]?(高管|高级管理人员)|董监?高)|是否[为是]?(高管|高级管理人员)",
    parse=cells.yes_or_no,
    choices=("是", "否"),
    hint="填“是”或“否”。董事和高级管理人员在公告中逐人列示。",
)
POST_FIELDS = ("department", "entity", "title", "is_officer")
_OFFICE = re.compile(
    "董事(?!会|长助理|长秘书)|副?总经理(?!助理|秘书|办)|副?总裁(?!助理|秘书|办)|副总(?![工监])"
    "|董事会秘书|董秘|财务(总监|负责人)|总会计师|首席(执行|财务|运营|技术)官|高级管理人员|高管"
    "|總經理|總裁|財務(總監|負責人)|president|chairman|generalmanager|chief[a-z]+officer"
    "|^(executive)?director$|boardsecretary|(?<![A-Z])C[EFOT]O(?![A-Z])",
    re.IGNORECASE,
)
_OFFICERS_SECTION = re.compile("董事|董监?高|高级管理人员|高管")
_OTHER_SECTION = re.compile("[小合总]计|董事会|其他|其它|[非除]|以外|不[含包]|[注:]")
_OFFICERS = Question(
    "officers",
    "像是董事或高管、而表中没有写明的人员",
    {YES: "都是董事或高级管理人员"},
    help="不都是的，请在下面逐行指定。",
)


class Careers:
    """Everyone's posts, kept up to date as the rows are read."""

    def __init__(self, company: int, directory: Directory) -> None:
        self._posts: dict[str, dict[date, Position]] = defaultdict(dict)
        for post in Position.objects.filter(participant__company=company):
            post.participant = directory.by_pk[post.participant_id]
            self._posts[post.participant.number][post.date] = post

    def of(self, person: Participant) -> dict[date, Position]:
        return self._posts[person.number]

    def in_force(self, person: Participant, day: date) -> Position | None:
        posts = self.of(person)
        since = max((since for since in posts if since <= day), default=min(posts, default=day))
        return posts.get(since)

    def stated(self, person: Participant, day: date, values: Values) -> dict[str, object]:
        """The whole post that a row states: its cells, and for the rest the post in force."""
        held = self.in_force(person, day) or Position()
        post = {name: values.get(name, getattr(held, name)) for name in POST_FIELDS}
        if not post["title"]:
            raise Refusal("没有填写职务。")
        if squeeze(post["title"]) == squeeze(held.title):
            post["title"] = held.title
        retitled = "is_officer" not in values and post["title"] != held.title
        if retitled and _is_office(post["title"]) != held.is_officer:
            raise Refusal(f"职务为“{post['title']}”，请在“{OFFICER.title}”列写明是或否。")
        return post

    def with_office(self, person: Participant, day: date, row: Row, questions: Questions) -> Values:
        """The row's values. Where only its title or section tells of an office, it asks."""
        values, held = row.values, self.in_force(person, day) or Position()
        title = values.get("title", "")
        group = f"{row.section} {values.get('category', '') if title else ''}".strip()
        section = squeeze(group)
        if (
            "is_officer" in values
            or held.is_officer
            or (title and squeeze(title) == squeeze(held.title))
        ):
            return values
        if _is_office(title):
            why = f"职务为“{title}”"
        elif _OFFICERS_SECTION.search(section) and not _OTHER_SECTION.search(section):
            why = f"此行列在“{group}”之下"
        else:
            return values
        if questions.ask(_OFFICERS):
            return {**values, "is_officer": True}
        fault = f"{why}，请在“{OFFICER.title}”列写明是或否。"
        raise Refusal(Answerable(fault, "answers", _OFFICERS.example))

    def record(self, person: Participant, day: date, post: Values) -> Edit[Position]:
        return Edit(self.of(person).setdefault(day, Position(participant=person, date=day)), post)

    def cells_of(self, post: Position) -> dict[str, object]:
        """An empty cell would inherit from another of the person's posts, so 无 is written."""
        others = self.of(post.participant).values()
        values = {name: getattr(post, name) for name in POST_FIELDS}
        return values | {
            name: cells.NONE
            for name in ("department", "entity")
            if not values[name] and any(getattr(other, name) for other in others)
        }


def _is_office(title: str) -> bool:
    return bool(_OFFICE.search(squeeze(title)))


class PositionImporter(Importer):
    kind, title, model = "positions", "职务变动", Position
    columns = (
        NUMBER,
        NAME,
        Column(
            "date",
            "生效日期",
            "(生效|任职|变[动更]|调整|调动|任命)(日期?|时间)",
            "日期|时间|异动日期|date",
            cells.day,
            required=True,
        ),
        DEPARTMENT,
        ENTITY,
        replace(TITLE, required=True),
        OFFICER,
    )

    @cached_property
    def careers(self) -> Careers:
        return Careers(self.plan.company_id, self.directory)

    def to_read(self, rows: list[Row]) -> list[Row]:
        """A later post inherits from an earlier one, wherever their rows stand."""
        return sorted(rows, key=lambda row: row.values.get("date", date.min))

    def understand(self, person: Participant, row: Row) -> Values | None:
        super().understand(person, row)
        return self.careers.with_office(person, row.values["date"], row, self.questions)

    def doubts(self, person: Participant, values: Values) -> Iterable[str]:
        """A post may date from long before any grant, but not if a later one would hide it."""
        day, posts, (first, last) = values["date"], self.careers.of(person), self.life_for(person)
        is_hidden = day.year < first.year - 1 and any(day < since <= first for since in posts)
        return (
            ()
            if day in posts
            else date_doubts("生效日期", day, first if is_hidden else date.min, last)
        )

    def key(self, values: Values) -> Hashable:
        return values["date"]

    def edits(self, person: Participant, values: Values) -> list[Edit[Fact]]:
        day = values["date"]
        return [self.careers.record(person, day, self.careers.stated(person, day, values))]

    def stored(self) -> Iterator[tuple[Participant, Values]]:
        for person in self.members:
            for day, post in self.careers.of(person).items():
                yield person, {"date": day, **self.careers.cells_of(post)}

    def template(self) -> Iterator[tuple[Participant, Values]]:
        return iter(())
