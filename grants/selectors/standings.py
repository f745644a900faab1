"""What bars people from a company's plans: what was entered, and what their titles show."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from grants.models import Company, Standing
from grants.rules.calendar import DAY
from grants.rules.review.standing import POSTS, Bar, StandingKind
from grants.selectors.seats import Tenure, careers


def standings(company: Company) -> dict[int, list[Bar]]:
    """By participant."""
    found = defaultdict(list)
    for row in Standing.objects.filter(participant__company=company):
        found[row.participant_id].append(
            Bar(row.pk, StandingKind(row.kind), row.since, row.until, row.justification)
        )
    for person, career in careers(company).items():
        for kind in POSTS:
            for bar in _spells(career, kind):
                found[person].append(bar)
    return dict(found)


def _spells(career: Sequence[Tenure], kind: StandingKind) -> Iterator[Bar]:
    """Posts that follow each other in one seat are one spell, which the next post ends."""
    runs = groupby(career, lambda post: kind.value in post.seats)
    starts = [(holds, next(posts)) for holds, posts in runs]
    ends = [*(post.since - DAY for _, post in starts[1:]), None]
    for (holds, post), until in zip(starts, ends, strict=True):
        if holds:
            yield Bar(post.position, kind, post.since, until, title=" ".join(post.title.split()))
