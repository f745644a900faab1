import pytest
from django.urls import reverse

from grants.services.postings import post
from tests.replay import replayed
from tests.reports.documents_of import complete
from tests.stories import ACTOR

ON = "2023-04-20"


class Desk:
    """The pages of one vesting announcement: 甲 vests 3,000 shares and 乙, rated C, 4,800."""

    def __init__(self, story, client=None):
        self.story, self.client = story, client
        story.grant("甲", 10_000, officer=True)
        story.grant("乙", 20_000)
        story.rate(2022, 甲="A", 乙="C")
        self.round = story.draft(ON)
        self.notice = complete(story, "vesting", ON)

    def approve(self):
        return post(self.round, actor=ACTOR)

    def url(self, name="document", *more):
        return reverse(name, args=[self.story.plan.pk, "vesting", ON, *more])

    def page(self, name="document", *more):
        return self.client.get(self.url(name, *more)).content.decode()

    def filled(self, name, *more):
        """What the page's form would post if nothing were touched."""
        context = self.client.get(self.url(name, *more)).context
        values = {field.name: field.value() for field in context["form"]}
        values["seen"] = context.get("seen")
        return {name: value for name, value in values.items() if value}

    def submit(self, name, *more, **changes):
        """Returns the page that refuses it, or nothing."""
        data = {k: v for k, v in (self.filled(name, *more) | changes).items() if v is not None}
        response = self.client.post(self.url(name, *more), data)
        return "" if response.status_code == 302 else response.content.decode()

    def issue(self, **changes):
        return self.submit("issue-new", **{"published_on": "2023-04-21"} | changes)


@pytest.fixture
def desk(story, login):
    desk = replayed("desk", lambda: Desk(story))
    desk.client = login("证券事务")
    return desk
