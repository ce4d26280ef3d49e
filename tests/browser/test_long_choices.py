from playwright.sync_api import expect

from tests.support.browser import TABLET, log_in
from tests.support.register import PASSWORD, make_world


def seed():
    world = make_world(factory=False)
    for number in range(1, 111):
        world.storey(str(number))
    world.piece("LOW", storey=world.storey("1"))
    world.piece("HIGH", storey=world.storey("110"))


def test_a_storey_past_the_first_hundred_is_found_by_typing(server, new_page):
    server.call(seed)
    page = new_page(viewport=TABLET)
    log_in(page, server, "p1-engineer", PASSWORD)
    page.goto(f"{server.url}/s/P1/pieces/")
    choice = page.locator(".picker select")
    expect(choice).not_to_contain_text("110F")
    page.get_by_role("searchbox", name="输入文字缩小范围").fill("110")
    expect(choice).to_contain_text("110F")
    choice.select_option(label="1#110F")
    page.get_by_role("button", name="筛选").click()
    expect(page.get_by_role("link", name="LOW")).to_have_count(0)
    expect(page.get_by_role("link", name="HIGH")).to_be_visible()
