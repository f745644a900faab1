"""Who has left or taken office since a grant, for the tables that name officers."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from itertools import groupby

from grants.models import Position
from grants.rules.vocabulary import Board
from grants.selectors.book import Book
from grants.selectors.people import Posts

CORE = "核心技术人员"


@dataclass(frozen=True)
class Offices:
    """The officers of ``since``, a grant's date, beside those of the document's ``day``."""

    book: Book
    since: date
    day: date

    @cached_property
    def then(self) -> Posts:
        return self.book.posts_on(self.since)

    @cached_property
    def now(self) -> Posts:
        return self.book.posts_on(self.day)

    def named(self, posts: Posts) -> frozenset[int]:
        """Those whom a table lists by name."""
        return posts.officers | self._core(posts)

    def heading(self, posts: Posts, people: Iterable[int]) -> str:
        """What a table calls those of ``people`` whom it names."""
        ours = set(people)
        groups = {"董事、高级管理人员": posts.officers, CORE: self._core(posts)}
        return "、".join(name for name, members in groups.items() if members & ours)

    def _core(self, posts: Posts) -> frozenset[int]:
        """On 科创板 they are designated, and disclosed as officers are."""
        if self.book.plan.company.board != Board.STAR:
            return frozenset()
        return frozenset(p for p, post in posts.items() if re.search(f"(?<!非){CORE}", post.title))

    def title(self, participant: int) -> str:
        """``副总经理``, ``副总经理（2023年9月离任）`` or ``副总经理（2023年9月起任）``."""
        then, now = self.then[participant], self.now[participant]
        if then.is_officer and (left := self._left_on(participant)):
            return f"{then.title}（{_month(left)}离任）"
        if now.is_officer and not then.is_officer:
            return f"{now.title}（{_month(self._changed_on(participant))}起任）"
        return now.title

    def _left_on(self, participant: int) -> date | None:
        """Leaving the company ends an office too, though no new post is entered."""
        days = [] if self.now[participant].is_officer else [self._changed_on(participant)]
        appointed = max(self.since, self.now[participant].since or self.since)
        for event in self.book.facts.events.get(participant, ()):
            ends = event.cause.is_departure or event.cause.is_death
            if ends and appointed <= event.date <= self.day:
                days.append(event.date)
        return min(days, default=None)

    def _changed_on(self, participant: int) -> date:
        """When the person last became, or ceased to be, an officer."""
        posts = Position.objects.filter(participant=participant, date__lte=self.day)
        spells = groupby(posts.order_by("date"), lambda post: post.is_officer)
        return [next(spell).date for _, spell in spells][-1]


def _month(day: date) -> str:
    return f"{day.year}年{day.month}月"
