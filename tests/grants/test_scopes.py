from django.apps import apps
from django.db import models
from django.test.utils import isolate_apps

from grants.models import Fact, Scope, SideFact


def complaints(model):
    return [message.id for message in model.check()]


@isolate_apps("grants")
def test_a_fact_that_does_not_say_what_it_bears_on_fails_the_check():
    class Silent(Fact):
        name = models.CharField(max_length=10)

        class Meta:
            app_label = "grants"

        __module__ = "grants.models.silent"

    assert complaints(Silent) == ["grants.scope"]
    assert Silent.check()[0].is_serious()


@isolate_apps("grants")
def test_a_scope_or_being_a_side_fact_passes_it():
    class Scoped(Fact):
        scope = Scope()

        class Meta:
            app_label = "grants"

    class Aside(SideFact):
        class Meta:
            app_label = "grants"

    assert complaints(Scoped) == complaints(Aside) == []


def test_every_fact_of_the_project_says_what_it_bears_on():
    facts = [model for model in apps.get_models() if issubclass(model, Fact)]
    assert len(facts) > 50
    assert [model for model in facts if complaints(model)] == []
