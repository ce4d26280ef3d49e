"""From uploading a drawing to printing a finding that was pinned on it with no signal."""

import base64
from io import BytesIO

import pytest
from PIL import Image

from tests.support.attachments import photo
from tests.support.plans import MARKS, middle_of, sheet
from tests.support.tablet_app import OFFLINE_NOISE, Tablet, records

pytestmark = pytest.mark.once
PHONE = {"width": 390, "height": 844}
FITS = "[document.documentElement, document.querySelector('main')].every((one) => one.scrollWidth <= innerWidth)"


def seed():
    from inspections.core.tokens import issue_token
    from tests.support.register import make_world
    from tests.support.site import erect, small_storey

    world = make_world()
    erect(small_storey(world, walls=3, rooms=1)).open_lot("installation")
    return issue_token(world.engineer, "tests")[1], str(world.storey().pk)


def printed_plan():
    """The picture in the PDF of the lot's original site record."""
    from pypdf import PdfReader

    from inspections.acceptance.models import AcceptanceLot
    from inspections.documents.files import printing_for
    from inspections.documents.kind import kind_named
    from inspections.documents.pdf import render_pdf
    from inspections.register.models import Project

    lot = AcceptanceLot.objects.get(kind="installation")
    (record,) = kind_named("lot-acceptance").describe(lot, Project.objects.get()).annexes
    content = render_pdf(record, printing_for(lot.scope)).content
    (image,) = [image for page in PdfReader(BytesIO(content)).pages for image in page.images]
    return base64.b64encode(image.data).decode()


def on_screen(page, colour, view=".plan-view >> nth=0"):
    """Where that colour is, by what a person would see."""
    x, y = middle_of(page.locator(view).screenshot(), colour)
    box = page.locator(view).bounding_box()
    return box["x"] + x, box["y"] + y


def upload(page, address, content):
    page.goto(f"{address}upload/")
    page.set_input_files("[name=file]", {"name": "三层.pdf", "mimeType": "application/pdf", "buffer": content})
    page.click("form.form .primary")


def pinch(page, x, y):
    touch = page.context.new_cdp_session(page)
    for kind, apart in (("touchStart", 30), ("touchMove", 45), ("touchMove", 60), ("touchEnd", 0)):
        points = [{"x": x + side * apart, "y": y} for side in (-1, 1) if apart]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})


def test_a_finding_pinned_offline_is_in_the_same_place_in_the_office_and_in_print(
    server, new_page, allowed_console_errors
):
    allowed_console_errors += [*OFFLINE_NOISE, "status of 401"]
    token, storey = server.call(seed)
    server.tokens, address = {"P1": token}, f"{server.url}/storeys/{storey}/plan/"
    office = new_page(locale="zh-CN")
    Tablet(office, server).start("p1-engineer")
    upload(office, address, sheet(MARKS[:2]))
    office.click("text=定位构件和房间")
    office.wait_for_selector(".notice:has-text('Q03')")
    office.click(".plan-view")
    office.wait_for_selector("[data-look=installed] >> nth=2")
    office.click("#rooms")
    office.select_option("#room", "")
    office.fill("#name", "厨房")
    office.locator("[data-look=installed] path").first.click()
    office.click("#save-room")
    office.wait_for_selector("text.of-room:text-is('厨房')")

    page = new_page(viewport=PHONE, locale="zh-CN", has_touch=True)
    phone = Tablet(page, server).start()
    phone.wait_for_outbox(0)
    page.context.set_offline(True)
    page.reload()
    page.click("text=平面图 · ")
    page.locator("[data-look=installed] path").first.tap()
    page.wait_for_url(f"**/task/{phone.subject('Q01')['id']}/*")
    page.go_back()
    page.click("#pin")
    page.wait_for_selector("image[href^=blob]")
    width = page.locator(".paper").bounding_box()["width"]
    pinch(page, *on_screen(page, "G"))
    assert page.locator(".paper").bounding_box()["width"] == pytest.approx(2 * width, rel=0.02)
    page.touchscreen.tap(*on_screen(page, "G"))
    page.wait_for_selector("[data-look=chosen]")
    page.select_option("[name=subject]", index=1)
    page.fill("[name=description]", "墙根渗水")
    page.select_option("[name=serious]", "false")
    phone.add_photo(photo((400, 300)))
    page.click(".thumbnail")
    page.click("#mark-up")
    page.locator("canvas").drag_to(page.locator("canvas"), target_position={"x": 20, "y": 20})
    page.click("#keep-marks")
    page.wait_for_selector(".thumbnail >> nth=1")
    assert page.evaluate(FITS)
    phone.submit()
    page.click("text=平面图 · ")
    page.wait_for_selector("[data-look=unsent]")

    # Meanwhile the office gets a smaller-scale revision on another sheet. Its two marks are too few to line it up.
    upload(office, address, sheet(MARKS[:2], size=(800, 600), scale=0.9, shift=(200, 60)))
    office.click("a.primary:text-is('对齐图纸')")
    corners = [[(1 / 6, 0.8), (5 / 6, 0.2)], [(290 / 800, 1 - 132 / 600), (650 / 800, 1 - 348 / 600)]]
    for index, points in enumerate(corners):
        box = office.locator(".paper").nth(index).bounding_box()
        for across, down in points:
            office.mouse.click(box["x"] + across * box["width"], box["y"] + down * box["height"])
    office.click("text=按这两点对齐")
    office.wait_for_url(address)

    page.context.set_offline(False)
    phone.wait_for_outbox(0)
    (finding,) = records(server, "findings", cause="reported")
    files = records(server, "attachments", record_id=finding["id"])
    assert len({one["sha256"] for one in files}) == 2
    office.reload(wait_until="networkidle")
    pin = office.locator("[data-look=finding]").evaluate("(one) => ['e', 'f'].map((key) => one.getScreenCTM()[key])")
    (*_, revised) = sorted(records(server, "drawings"), key=lambda one: one["number"])
    picture = server.api(token=token).get(f"drawings/{revised['id']}/picture/").content
    box, spot = office.locator(".paper").bounding_box(), middle_of(picture, "G")
    scale = box["width"] / revised["width"]
    assert pin == pytest.approx([box["x"] + spot[0] * scale, box["y"] + spot[1] * scale], abs=4)

    printed = Image.open(BytesIO(base64.b64decode(server.call(printed_plan))))
    # A triangle's centre is a sixth of its height below the middle of its box.
    x, y = middle_of(printed, "R")
    assert (x, y + 13) == pytest.approx(middle_of(printed, "G"), abs=12)

    office.click("text=在图上标记不合格项")
    office.click(".plan-view")
    office.select_option("[name=subject]", storey)
    office.fill("[name=description]", "临边防护缺失")
    office.set_input_files("[name=photos]", {"name": "a.jpg", "mimeType": "image/jpeg", "buffer": photo((400, 300))})
    office.click("text=标注 a.jpg")
    office.click("canvas")
    office.click("#keep-marks")
    office.wait_for_selector("text=a-标注.jpg")
    office.click("form.form .primary")
    office.wait_for_selector("[data-look=finding] >> nth=1")
    assert len(records(server, "attachments")) == 4
    office.locator("[data-look=installed] path").first.click()
    office.wait_for_url(lambda url: "#row-" in url)
