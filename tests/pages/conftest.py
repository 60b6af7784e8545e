"""Real Chromium. Set NOROSHI_SCREENSHOTS to a folder to keep a picture of each screen that is checked."""

import pytest
from playwright.sync_api import expect, sync_playwright

from noroshi.model.keys import Role
from noroshi_cli.bundled import EVENTS
from scripts.browser import installed
from tests.pages.console import DESKTOP, PHONE, TOWN, give_password
from tests.telegrams import KAMAKURA

_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]

expect.set_options(timeout=30_000)


@pytest.fixture
def new_page():
    """Every test that uses it also shows that no script failed and that the policy blocked nothing."""
    faults = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=installed(), args=_QUIET)

        def answer(dialog):
            """The pages ask before a reload cuts a sending short. Any other dialog is injected script."""
            if dialog.type == "beforeunload":
                return dialog.accept()
            faults.append(dialog.message)
            return dialog.dismiss()

        def open_page(**options):
            page = browser.new_context(**options).new_page()
            page.on("pageerror", lambda error: faults.append(error.stack or error.message))
            page.on("dialog", answer)
            page.on(
                "console", lambda line: "Content Security Policy" in line.text and faults.append(line.text)
            )
            return page

        yield open_page
        browser.close()
    assert faults == []


@pytest.fixture(params=[DESKTOP, PHONE], ids=["desktop", "phone"])
def viewport(request):
    return request.param


@pytest.fixture
def sign_in(kanagawa, new_page):
    def as_a(role, office=TOWN, viewport=DESKTOP):
        password = kanagawa.user(role, Role(role), *office)
        page = new_page(viewport=viewport)
        # Under the stage's prefix, and without the last slash, as someone might type it.
        page.goto(f"{kanagawa.url}/v1/console")
        give_password(page, role, password)
        expect(page.get_by_role("heading", name="神奈川県の現況")).to_be_visible()
        page.password = password
        return page

    with kanagawa.running():
        yield as_a


@pytest.fixture
def registered(admin):
    """Kamakura's example registers."""
    for kind in ("districts", "shelters"):
        path = f"/registers/{KAMAKURA}/{kind}"
        reading = admin.post(f"{path}/reading", (EVENTS / "registers" / f"kamakura-{kind}.csv").read_bytes())
        admin.call("PUT", path, {"items": reading["items"]})
