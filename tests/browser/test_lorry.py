"""A lorry from an outside maker on a phone: first with no signal, then in the pages."""

import pytest

from tests.support.attachments import photo
from tests.support.tablet_app import OFFLINE_NOISE, Tablet, records

pytestmark = pytest.mark.once
PHONE = {"width": 390, "height": 844}
FITS = "[document.documentElement, document.querySelector('main')].every((one) => one.scrollWidth <= innerWidth)"


def seed():
    from inspections.acceptance.site_checks import drawn_stages
    from inspections.core.tokens import issue_token
    from inspections.workflows import lots, settings
    from tests.support.register import make_world

    world = make_world(factory=False)
    settings.edit_scope(world.project, by=world.engineer, asks_for_papers=True)
    walls = world.walls(rooms=2, per_room=4)
    lots.open_lot(world.project, by=world.engineer, kind="pieces", storey=world.storey())
    drawn = drawn_stages(walls)
    ordered = sorted(walls, key=lambda wall: bool(drawn[wall.pk]))
    return issue_token(world.engineer, "tests")[1], str(world.storey().pk), [(str(one.pk), one.code) for one in ordered]


def test_a_lorry_is_received_with_no_signal_and_another_in_the_pages(server, new_page, allowed_console_errors):
    allowed_console_errors += [*OFFLINE_NOISE, "status of 401"]
    token, storey, walls = server.call(seed)
    server.tokens = {"P1": token}
    (good, good_code), (cracked, _), (later, later_code), *_, (drawn, _) = walls
    page = new_page(viewport=PHONE, locale="zh-CN", has_touch=True)
    phone = Tablet(page, server).start()
    page.context.set_offline(True)

    page.click("text=构件进场 · ")
    for name, value in {"maker": "远大住工", "certificate": "HG-2026-018", "cast_on": "2020-11-02"}.items():
        page.fill(f"[name={name}]", value)
    phone.add_photo(photo())
    page.fill("#find-row", "https://maker.example/q?n=77")
    page.keyboard.press("Enter")
    page.click(f"dialog button:text-is('{good_code}')")
    page.click(".chosen .tap")
    page.click(f"[data-row='{drawn}'] .tap")
    page.click(f"[data-row='{cracked}'] summary")
    page.select_option(f"[name^='{cracked}'][name$='serious-defects@']", "no")
    page.click("#submit")
    page.wait_for_selector(".problems .bad")
    page.fill(f"[name='{cracked} remark']", "贯通裂缝")
    page.fill(f"[name='{cracked} return']", "贯通裂缝")
    assert page.evaluate(FITS)
    phone.submit()

    # The maker's code now finds the piece, which has gone on to its next step.
    page.fill("#find", "https://maker.example/q?n=77")
    page.keyboard.press("Enter")
    page.wait_for_url(f"**/task/{good}/placing")
    page.goto(f"{server.url}/tablet/#/scan/{later}")
    page.wait_for_selector(f".chosen[data-row='{later}']")
    page.context.set_offline(False)
    phone.wait_for_outbox(0)

    (lorry,) = records(server, "lorries")
    assert {one["piece"]: one["certificate"] for one in lorry["pieces"]} == dict.fromkeys(
        (good, cracked, drawn), "HG-2026-018"
    )
    assert [one["record"] for one in records(server, "attachments")] == [lorry["id"]]
    assert {one["piece"]: one["accepted"] for one in records(server, "receptions")} == {good: True, cracked: False}
    assert [one["subject"] for one in records(server, "findings")] == [cracked]
    verdicts = {one["subject"]: one["verdict"] for one in records(server, "sheets")}
    assert verdicts == {good: "pass", drawn: "pass", cracked: "fail"}

    page.goto(f"{server.url}/storeys/{storey}/receiving/")
    page.fill("[name=certificate]", "HG-2026-019")
    page.set_input_files("[name=scans]", {"name": "papers.jpg", "mimeType": "image/jpeg", "buffer": photo()})
    page.fill("#scanned", "YD-78")
    page.keyboard.press("Enter")
    page.click(f"#row-{later} .tie")
    page.click(".found .tap")
    assert page.evaluate(FITS)
    page.click(".closing button")
    page.wait_for_selector("text=接收 1 件")
    assert "远大住工" in page.inner_text("main")
    page.goto(f"{server.url}/s/P1/receiving/?scan=YD-78")
    assert later_code in page.inner_text("h1")
