import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.user import User

CHROMIUMS = ("chromium-headless-shell", "chromium", "chromium-browser")
"""The quickest first."""


@pytest.fixture(scope="module")
def browser(live_server):
    # Playwright's event loop makes Django take this thread for an asynchronous one.
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        chromium = next(filter(None, map(shutil.which, CHROMIUMS)), None)
        with playwright.chromium.launch(executable_path=chromium) as browser:
            yield browser


@pytest.fixture
def user(browser, live_server, admin_user, tmp_path):
    """An administrator who has just logged in. A console error fails the test."""
    window = {"width": 1366, "height": 768}
    with browser.new_context(base_url=live_server.url, viewport=window) as context:
        user = User(context.new_page(), tmp_path)
        user.log_in(admin_user.username, "password")
        yield user
    assert user.console_errors == []
