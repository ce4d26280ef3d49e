"""Every page, once, on a phone and in Chinese. axe-core checks one page of each template."""

import pytest

from tests.support.browser import log_in
from tests.support.every_page import IN_BOTH_LANGUAGES, PHONE, accessibility_faults, faults, pages

pytestmark = pytest.mark.once


def walk(page, url, listed, typed, each=lambda name: None):
    found, checked, visited = [], {""}, set()
    for name, template, address in listed:
        # Asked first without the browser, which would save a file, and the answer is not asked for again.
        answer = page.request.get(url + address, max_redirects=0, headers={"Accept-Language": "zh-CN"})
        assert answer.status < 500, name
        if answer.status != 200 or "text/html" not in answer.headers["content-type"] or b"<html" not in answer.body():
            continue
        page.route(url + address, lambda route, _request, answer=answer: route.fulfill(response=answer), times=1)
        page.goto(url + address)
        each(name)
        problems = faults(page, typed, chinese=name not in IN_BOTH_LANGUAGES)
        problems += [] if template in checked else accessibility_faults(page)
        found += [f"{name}: {problem}" for problem in problems]
        checked.add(template)
        visited.add(name)
    return found, visited


def test_every_page_fits_a_phone_speaks_chinese_and_is_accessible(demo_server, new_page):
    listed = demo_server.call(pages)
    page = new_page(viewport=PHONE, has_touch=True, service_workers="block")
    log_in(page, demo_server, "demo-admin", demo_server.passwords["demo-admin"])
    found, visited = walk(
        page, demo_server.url, listed, typed={"walk", "file", "example-company", *demo_server.passwords}
    )
    assert not found, "\n".join(found)
    assert len(visited) > 150

    page.goto(f"{demo_server.url}/s/DEMO/")
    for key in ("Tab", "Tab", "Enter", "Tab"):
        page.keyboard.press(key)
    with page.expect_navigation():
        page.keyboard.press("Enter")
    assert page.url.endswith("/s/DEMO/pieces/")
