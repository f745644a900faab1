"""Addresses of pages, and who may open them.

A record's page is the URL named after its model (``round``), and the page on which one is entered
is that name with ``-new`` (``rating-new``). Without such a URL, it is the admin's own form.
A kind of sheet (``roster``) leads to its import page.
"""

from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple
from urllib.parse import urlencode, urlsplit

from django.http import HttpRequest
from django.urls import NoReverseMatch, get_script_prefix, resolve, reverse
from django.utils.http import url_has_allowed_host_and_scheme

from grants.rules.findings import Ref

NEXT = "next"


class Link(NamedTuple):
    label: str
    url: str
    current: bool = False
    download: bool = False


def link_to(name: str, /, **values: object) -> str:
    """The values fill the URL's pattern if it takes exactly these, and otherwise its query."""
    try:
        return reverse(name, kwargs=values)
    except NoReverseMatch:
        return f"{reverse(name)}?{urlencode(values)}"


def url_for(ref: Ref) -> str | None:
    """None where no page shows or takes such a record."""
    names: tuple[str, ...]
    if ref.pk is None:
        names = (f"{ref.subject}-new", f"import-{ref.subject}", f"admin:grants_{ref.subject}_add")
    else:
        names = (ref.subject, f"admin:grants_{ref.subject}_change")
    for name in names:
        with suppress(NoReverseMatch):
            return reverse(name, args=[ref.pk]) if ref.pk else link_to(name, **dict(ref.initial))
    return None


def record_url(record: Any) -> str | None:
    """Fits a table column's ``linkify``."""
    return url_for(Ref(record._meta.model_name, record.pk))


_resolved = lru_cache(4096)(resolve)
"""Every page asks about every entry of the menu."""


def may_open(request: HttpRequest, url: str) -> bool:
    """Asks the page itself, so that a link is never shown to someone it would refuse."""
    match = _resolved("/" + urlsplit(url).path.removeprefix(get_script_prefix()))
    if page := getattr(match.func, "view_class", None):
        return request.user.has_perms(getattr(page, "permissions", tuple)())
    if model_admin := getattr(match.func, "model_admin", None):
        action = str(match.url_name).rpartition("_")[2]
        action = action if action in ("add", "delete") else "view_or_change"
        return getattr(model_admin, f"has_{action}_permission")(request)
    return True


def permitted(request: HttpRequest, links: Iterable[Link]) -> list[Link]:
    return [link for link in links if may_open(request, link.url)]


def returning(request: HttpRequest, url: str) -> str:
    """``url``, made to lead back to the current page once its form is saved."""
    return f"{url}{'&' if '?' in url else '?'}{urlencode({NEXT: request.get_full_path()})}"


def next_url(request: HttpRequest) -> str | None:
    """The page to go back to, if one was named and it is on this site."""
    url = request.POST.get(NEXT) or request.GET.get(NEXT, "")
    return url if url.startswith("/") and url_has_allowed_host_and_scheme(url, None) else None


def asked_number(request: HttpRequest, name: str) -> int:
    """A key or a year in the query. Zero, which no record has, where it gives no such number."""
    text = request.GET.get(name, "")
    return int(text) if text.isdecimal() and len(text) < 10 else 0
