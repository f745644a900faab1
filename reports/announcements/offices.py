"""Who has left or taken office since a grant, for the tables that name officers."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property
from itertools import groupby

from grants.models import Position
from grants.selectors.book import Book
from grants.selectors.people import Posts, posts_on


@dataclass(frozen=True)
class Offices:
    """The officers of ``since``, a grant's date, beside those of the document's ``day``."""

    book: Book
    since: date
    day: date

    @cached_property
    def then(self) -> Posts:
        return posts_on(self.book.plan.company_id, self.since)

    @cached_property
    def now(self) -> Posts:
        return posts_on(self.book.plan.company_id, self.day)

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
