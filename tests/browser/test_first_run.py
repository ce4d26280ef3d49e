import re

from playwright.sync_api import expect

PASSWORD = "a-long-phrase-9"


def fill_and_send(page, **values):
    for name, value in values.items():
        page.fill(f"main [name={name}]", value)
    page.click("main button.primary")


def test_the_owner_creates_an_administrator_a_project_and_its_people(server, page):
    page.goto(server.url)
    expect(page.locator("[name=code]")).to_be_empty()

    page.goto(re.search(r"http://\S+/setup/\S+", server.output)[0])
    fill_and_send(page, username="owner", full_name="项目负责人", password=PASSWORD, password_again=PASSWORD)
    expect(page.get_by_text("管理员已创建")).to_be_visible()
    fill_and_send(page, code="P1", name="滨河住宅一期")
    page.click("#menu a[href='/s/P1/settings/']")
    page.click("#tabs a[href='/s/P1/members/']")
    page.click("main a.primary")
    page.check("[name=roles][value=inspector]")
    fill_and_send(page, username="inspector", full_name="质检员")
    link = page.inner_text("#link")
    page.click("main a.primary")
    expect(page.locator("main table")).to_contain_text("inspector")

    page.click(".account summary")
    page.get_by_role("button", name="退出登录").click()
    page.wait_for_url("**/login/")
    page.goto(link)
    fill_and_send(page, password=PASSWORD, password_again=PASSWORD)
    expect(page.locator("body")).to_contain_text("滨河住宅一期")
    page.get_by_role("button", name="English").click()
    expect(page.locator("html")).to_have_attribute("lang", "en")
