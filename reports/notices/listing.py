"""What can be written for each plan, and how far it has got."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import Any, NamedTuple

from django.contrib.auth.models import AbstractUser, AnonymousUser
from django.db.models import Max
from django.utils import timezone

from grants.admin.kit.links import Link, asked_number
from grants.admin.kit.pages import Page
from grants.admin.kit.tabs import plan_tabs
from grants.models import Plan
from reports.kind import DocumentKind
from reports.kinds import DOCUMENTS
from reports.notices.base import Address


class Listed(NamedTuple):
    address: Address
    number: str = ""
    version: int | None = None
    label: str = ""


def documents_of(
    plan: Plan, kinds: Iterable[DocumentKind], user: AbstractUser | AnonymousUser
) -> list[Listed]:
    """Latest first. A kind that suits any day is listed for today, and where it has a notice."""
    notices = plan.notices.annotate(version=Max("issues__version"))
    begun = {(notice.kind, notice.date): notice for notice in notices}

    def days(kind: DocumentKind) -> Iterator[date]:
        yield from kind.dates(plan) if kind.dates else [timezone.localdate()]
        for (code, day), notice in begun.items():
            if code == kind.code and (notice.version or not kind.dates):
                yield day

    found = []
    for kind in kinds:
        labels = kind.labels(plan)
        for day in set(days(kind)) if user.has_perms(kind.permissions) else ():
            notice = begun.get((kind.code, day))
            number, version = (notice.number, notice.version) if notice else ("", None)
            label = labels.get(day, kind.label)
            found.append(Listed(Address(plan, kind, day), number, version, label))
    return sorted(found, key=lambda listed: listed.address.date, reverse=True)


class Documents(Page):
    permission = "grants.view_notice"
    title = "公告与文件"
    template_name = "notices/list.html"

    @property
    def chosen(self) -> Plan | None:
        return Plan.objects.filter(pk=asked_number(self.request, "plan")).first()

    def get_tabs(self) -> list[Link]:
        return plan_tabs(self.request, plan) if (plan := self.chosen) else []

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        chosen = self.chosen
        plans = [chosen] if chosen else list(Plan.objects.select_related("company"))
        groups = [(plan, documents_of(plan, DOCUMENTS, self.request.user)) for plan in plans]
        return super().get_context_data(groups=groups, **kwargs)
