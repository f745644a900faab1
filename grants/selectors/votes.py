"""Who must stand aside when the board votes on a plan."""

from datetime import date

from grants.models import Award, PersonnelEvent, Plan
from grants.rules.causes import Cause
from grants.rules.titles import Seat
from grants.rules.vocabulary import BatchKind
from grants.selectors.seats import careers


class Directors:
    """The directors who take, or are to take, part in a plan. Read once, to ask of many days."""

    def __init__(self, plan: Plan) -> None:
        self._careers = careers(plan.company)
        awards = Award.objects.filter(batch__plan=plan, participant__in=self._careers)
        self._awards = list(awards.select_related("batch", "participant").order_by("id"))
        gone = [cause for cause in Cause if cause.is_departure or cause.is_death]
        events = PersonnelEvent.objects.filter(participant__in=self._careers, cause__in=gone)
        self._departures = list(events.values_list("participant", "date"))

    @property
    def names(self) -> set[str]:
        """Of everybody in the plan who has ever held a seat."""
        return {award.participant.name for award in self._awards}

    def on(self, day: date) -> list[str]:
        """In the order of the roster."""
        people = dict.fromkeys(a.participant for a in self._awards if _takes_part(a, day))
        return [person.name for person in people if self._sits(person.pk, day)]

    def _sits(self, person: int, day: date) -> bool:
        """Leaving the company ends a post, unless a later one is on record."""
        career = self._careers[person]
        post = next((post for post in reversed(career) if post.since <= day), career[0])
        left = any(who == person and post.since < on < day for who, on in self._departures)
        return Seat.DIRECTOR in post.seats and not left


def must_abstain(plan: Plan, day: date) -> list[str]:
    """管理办法 Art. 33. Directors related to a participant must too, but no record shows them."""
    return Directors(plan).on(day)


def _takes_part(award: Award, day: date) -> bool:
    """The draft names the first grant's people. A reserve has none until it is granted."""
    granted_on = award.batch.granted_on or date.max
    if day > granted_on:
        return award.waived < award.shares
    return award.batch.kind == BatchKind.FIRST or day == granted_on
