import re

from playwright.sync_api import expect

PASSWORD = "a-long-phrase-9"


def fill_and_send(page, **values):
    for name, value in values.items():
        page.fill(f"main [name={name}]", value)
    page.click("main button.primary")


def test_the_owner_creates_an_administrator_a_project_and_its_people(server, page, allowed_console_errors):
    allowed_console_errors.append("status of 400")
    page.goto(server.url)
    expect(page.locator("[name=code]")).to_be_empty()

    page.goto(re.search(r"http://\S+/setup/\S+", server.output)[0])
    fill_and_send(page, username="owner", full_name="项目负责人", password=PASSWORD, password_again=PASSWORD)
    expect(page.get_by_text("管理员已创建")).to_be_visible()
    page.click("main a.quiet")
    page.click("main a[href='/projects/new/']")
    page.fill("[name=name]", "滨河住宅一期")

    # A company is added from the form that asks for it, and what was typed stays.
    page.click("main summary")
    page.click("[data-adds=supervising_firm]")
    page.fill("dialog [name=name]", " ")
    page.click("dialog button.primary")
    expect(page.locator("dialog .error")).to_be_visible()
    page.get_by_role("dialog").get_by_label("名称").fill("<b>示例监理</b>")
    page.click("dialog button.primary")
    expect(page.locator("[name=supervising_firm] option:checked")).to_have_text("<b>示例监理</b>")
    fill_and_send(page, code="P1")
    assert server.api("owner").get("organisations/").json()["results"][0]["kind"] == "supervising-firm"
    assert server.api("owner").get("projects/P1/").json()["supervising_firm"]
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
