"""Who has sat as the listed company's director or supervisor, going by their posts."""

from collections import defaultdict
from datetime import date
from functools import cache
from typing import NamedTuple

from django.db.models import Q

from grants.models import Company, Position
from grants.rules.titles import Seat, seats_in


class Tenure(NamedTuple):
    """One post, and the seats that it holds, which may be none."""

    position: int
    title: str
    since: date
    seats: frozenset[Seat]


def careers(company: Company) -> dict[int, list[Tenure]]:
    """Every post, in order, of each person whose title has ever named a seat."""

    @cache
    def seats(title: str, entity: str) -> frozenset[Seat]:
        return seats_in(title, entity, (company.name, company.short_name))

    posts = Position.objects.filter(participant__company=company)
    likely = Q(title__contains="董") | Q(title__regex=r"监\W*事")
    rows = posts.filter(participant__in=posts.filter(likely).values("participant")).order_by("date")
    found = defaultdict(list)
    for person, pk, title, since, entity, is_officer in rows.values_list(
        "participant", "pk", "title", "date", "entity", "is_officer"
    ):
        held = seats(title, "" if is_officer else entity)
        found[person].append(Tenure(pk, title, since, held))
    return {person: career for person, career in found.items() if any(t.seats for t in career)}
