"""The tablet app's own modules in a page, with no server behind them."""

from pathlib import Path
from urllib.parse import urlsplit

import inspections.tablet
from qa.middleware import POLICY

STATIC = Path(inspections.tablet.__file__).with_name("static")
SHELL = """<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<link rel="icon" href="data:,"><link rel="stylesheet" href="/static/tablet/app.css"><main></main>"""


def open_modules(page):
    """Playwright answers every request itself, so nothing listens at this address."""

    def answer(route):
        path = urlsplit(route.request.url).path
        if path.startswith("/static/"):
            route.fulfill(path=STATIC / path.removeprefix("/static/"))
        else:
            route.fulfill(body=SHELL, content_type="text/html", headers={"Content-Security-Policy": POLICY})

    page.route("http://localhost/**", answer)
    page.goto("http://localhost/")
    return page
