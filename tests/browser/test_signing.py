from playwright.sync_api import expect

from tests.support.browser import TABLET, log_in
from tests.support.documents import passing_lot
from tests.support.printed import pdf_text
from tests.support.register import PASSWORD, make_world


def seed():
    return passing_lot(make_world()).get_absolute_url()


def sign(page, password=PASSWORD):
    box = page.locator("#pad").bounding_box()
    page.mouse.move(box["x"] + 40, box["y"] + 40)
    page.mouse.down()
    for across, down in ((120, 130), (180, 50), (300, 120)):
        page.mouse.move(box["x"] + across, box["y"] + down, steps=2)
    page.mouse.up()
    page.get_by_label("登录密码").fill(password)
    page.get_by_role("button", name="签署", exact=True).click()


def test_three_people_sign_a_lot_and_its_sealed_pdf_verifies(server, new_page, tmp_path):
    lot_url = server.url + server.call(seed)
    for name in ("supervisor", "inspector", "supervising"):
        page = new_page(viewport=TABLET)
        log_in(page, server, f"p1-{name}", PASSWORD)
        if name == "supervisor":
            page.goto(lot_url)
            page.locator("form.offer:has([value=lot-acceptance])").get_by_role("button", name="发起在线签署").click()
            page.get_by_role("link", name="签署", exact=True).click()
        else:
            page.goto(f"{server.url}/s/P1/documents/awaiting/")
            page.get_by_role("link", name="阅读并签署").click()
        expect(page.get_by_text("2381(+1)").first).to_be_visible()
        sign(page)
        expect(page.get_by_text("已签署。")).to_be_visible()

    expect(page.locator("h1")).to_contain_text("现行有效")
    with page.expect_download() as download:
        page.get_by_role("link", name="检验批质量验收记录 第1版.pdf").click()
    path = tmp_path / download.value.suggested_filename
    download.value.save_as(path)
    assert all(f"p1-{name}" in pdf_text(path.read_bytes()) for name in ("supervisor", "inspector", "supervising"))
    assert "P1 contractor" in server.command("verify", str(path)).stdout
