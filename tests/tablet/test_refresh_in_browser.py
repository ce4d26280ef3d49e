from playwright.sync_api import expect

from tests.support.browser import TABLET
from tests.support.tablet_app import Tablet


def test_the_app_lays_a_refresh_over_its_download(field_server, new_page, allowed_console_errors):
    allowed_console_errors.append("status of 401")
    mine, theirs = (Tablet(new_page(viewport=TABLET, locale="en"), field_server) for _ in range(2))
    mine.start()
    theirs.start("p1-engineer").open(theirs.subject("B3"), "finished")
    theirs.enter(*theirs.conforming("B3", "finished"))
    theirs.submit()
    theirs.page.wait_for_selector("#bar[data-busy=false] #count:text-is('0')")

    with mine.page.expect_response("**/sync/work/?*since=*") as refresh:
        mine.page.click("#sync")
    assert [subject["code"] for subject in refresh.value.json()["changed"]] == ["1-9F-B3"]
    mine.page.wait_for_selector("#bar[data-busy=false]")
    mine.page.reload()
    expect(mine.page.locator("main")).to_contain_text(f"{len(mine.work['subjects'])} subjects")
    mine.scan("B3")
    expect(mine.page.locator(".heading")).to_contain_text("ppearance")
