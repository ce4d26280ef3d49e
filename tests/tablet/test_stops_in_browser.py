"""The short way on a tablet: two stops, plates by lot, the worst place, defects, and a gauge that sends metres."""

import pytest
from playwright.sync_api import expect

from tests.support.attachments import photo
from tests.support.browser import TABLET
from tests.support.tablet_app import OFFLINE_NOISE, Tablet, records
from tests.support.tablet_walk import walk


def seed():
    """Walls with 8 plates, a window and 2 lifters: N1 is planned, and D1 and D2 are demoulded."""
    from inspections.core.tokens import issue_token
    from inspections.register.design_values import write_features
    from inspections.register.models import Stage
    from inspections.register.services.pieces import move_to
    from inspections.sheets.blanks import Limits
    from inspections.workflows import factory_setup
    from tests.support.factory import Works
    from tests.support.register import make_world

    world = make_world()
    works, absent = Works(world), set(Limits(world.project).pack.features) - {"plate", "opening", "seam"}
    features = write_features({name: {} for name in absent} | {"lifter": {"L1": {"x": "500", "y": "2650"}, "L2": {}}})
    wall = world.piece_type("DYWQ-2428(0915)-4HJ-4VJ", features=features, values={"fair_faced": False})
    first, _planned, *made = (world.piece(code, piece_type=wall) for code in ("F1", "N1", "D1", "D2"))
    for piece in (first, *made):
        move_to(piece, Stage.DEMOULDED, by=world.engineer)
    works.inspect(first, "finished")
    factory_setup.set_hold_points(works.factory, by=works.engineer, reason="x", short_way=True, first_piece=False)
    factory_setup.receive_plates(works.lots["plate-steel"], by=works.by, code="GB", count=9)
    return issue_token(world.engineer, "tests")[1]


@pytest.mark.once
def test_two_stops_and_then_a_wall_that_fails(server, new_page, allowed_console_errors):
    allowed_console_errors += [*OFFLINE_NOISE, "status of 401"]
    server.tokens = {"P1": server.call(seed)}
    tablet = Tablet(new_page(viewport=TABLET, locale="zh-CN"), server).start()
    page, api = tablet.page, server.api(token=server.tokens["P1"])
    planned, sound, faulty = map(tablet.subject, ("N1", "D1", "D2"))
    page.context.set_offline(True)
    tablet.open(planned, "plates")
    page.click("#submit")
    counts = []
    for piece, stop in ((planned, "before-pour"), (sound, "after-pour")):
        page.wait_for_selector(".sheet, #finished")
        tablet.open(piece, stop)
        counts.append(walk(page))
        page.wait_for_selector("#finished")
    entries, taps = map(sum, zip(*counts, strict=True))
    assert entries <= 35
    assert taps <= 75

    tablet.open(faulty, "after-pour")
    page.click("[data-item=honeycomb]")
    with page.expect_file_chooser() as chooser:
        page.click("[data-grade=general]")
    chooser.value.set_files({"name": "photo.jpg", "mimeType": "image/jpeg", "buffer": photo()})
    expect(page.locator(".checks .tools")).to_contain_text("拍照 1")
    page.click("#none-found")
    tablet.enter("2.381", "2.381")
    expect(page.locator("#metres")).to_have_text("2381 mm")
    page.click("#metres")
    tablet.enter("2.651m")
    page.click("li:not([hidden]):has-text('钢板连接件 平面高差') .chip")
    tablet.enter("3")
    page.click("[data-place=VJ2]")
    expect(page.locator(".lines li:not([hidden]):has-text('钢板连接件 平面高差')")).to_have_count(8)
    tablet.enter(*"0101010")
    page.click("#every-point")
    expect(page.locator(".range")).to_contain_text("设计 500")
    tablet.enter("0.503")
    page.click("#end")
    page.click("#submit")
    page.click("dialog .primary")
    page.wait_for_selector("#finished")
    tablet.open(planned, "before-pour")
    expect(page.locator(".top")).to_contain_text("须逐点记录")
    page.click("#none-found")
    plates = page.locator(".lines li:not([hidden]) strong:has-text('钢板连接件')").all_text_contents()
    round_it = ["HJ1", "HJ2", "VJ3", "VJ4", "HJ4", "HJ3", "VJ2", "VJ1"]
    assert [title.split()[-1] for title in plates] == [place for place in round_it for _item in range(4)]
    page.context.set_offline(False)
    tablet.wait_for_outbox(0)

    def sheets(piece):
        found = records(server, "sheets", subject=piece["id"])
        return {one["stage"]: api.get(f"sheets/{one['id']}/").json() for one in found}

    passed = sheets(planned) | sheets(sound)
    assert [(one["verdict"], one["flags"]) for one in passed.values()] == [("pass", [])] * 5
    assert len(records(server, "plates", piece=planned["id"])) == 8
    failed = sheets(faulty)
    results = [one for sheet in failed.values() for one in sheet["results"]]
    assert sorted((one["rule"], one["location"]) for one in results if one["verdict"] == "fail") == [
        ("cecs-dry/7.5.2/plate-level", "VJ2"),
        ("cecs-hybrid/2-general/honeycomb", ""),
    ]
    assert [one["way"] for one in results if one["rule"].endswith("plate-level")] == [""] * 8
    assert [one["measured"] for one in failed["finished"]["readings"][:2]] == ["2381", "2651"]
    lifter = [one for one in failed["finished"]["readings"] if one["location"] == "L1"]
    assert [(one["axis"], one["measured"], one["deviation"]) for one in lifter] == [("x", "503", "3")]
    assert [one["reason"] for one in passed["on-mould"]["results"] if one["reason"]] == ["本构件无此项"]
    assert len(records(server, "attachments", record_id=failed["appearance"]["id"])) == 1
