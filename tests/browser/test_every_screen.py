"""Follows every link from the home page, and examines one page of each kind."""

from urllib.parse import urlsplit

from axe_playwright_python.sync_playwright import Axe
from django.urls import resolve

LINKS = "links => links.map(link => link.href)"
SCROLLS_SIDEWAYS = "() => document.documentElement.scrollWidth > innerWidth"
# Most of axe's time would go on rows that differ only in their figures.
DROP_ROWS = "rows => rows.forEach(row => row.remove())"
VIOLATIONS = "async () => (await axe.run({resultTypes: ['violations']})).violations"


def screens(page):
    """A link to a file that lacks ``data-download``, and so shows no progress, fails to open."""
    waiting, seen = [page.url], set()
    while waiting:
        url = waiting.pop(0)
        kind = resolve(urlsplit(url).path).view_name
        if kind not in seen:
            seen.add(kind)
            assert page.goto(url).ok, url
            waiting += page.locator("a[href^='/']:not([data-download])").evaluate_all(LINKS)
            yield kind


def test_no_screen_has_a_serious_accessibility_finding_or_scrolls_sideways(user, example):
    example("mainboard-2024")
    example("starter")
    page, faults, visited = user.page, [], set()
    page.add_init_script(Axe().axe_script)
    page.reload()
    for kind in screens(page):
        visited.add(kind)
        if page.evaluate(SCROLLS_SIDEWAYS):
            faults.append(f"{kind}: wider than the window")
        page.locator("tbody tr:nth-child(n + 9)").evaluate_all(DROP_ROWS)
        faults += [
            f"{kind}: {found['id']} {found['nodes'][0]['html'][:100]}"
            for found in page.evaluate(VIOLATIONS)
            if found["impact"] in ("serious", "critical")
        ]
    assert not faults, "\n".join(faults)
    assert {"round", "rating-new", "document", "expense", "participant", "audit"} <= visited
