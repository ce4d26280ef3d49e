"""A storey's screens in the app, with no signal: placing, a click wrench, and the joints."""

import pytest
from playwright.sync_api import expect

from tests.support.site_workload import CLICK_EVERY_BOLT, PHONE
from tests.support.tablet_app import OFFLINE_NOISE, Tablet

pytestmark = pytest.mark.once

SET = {"shims": "20", "bed": "21", "loose-bed": "30", "braces": "2", "brace-spacing": "1500"}


def seed():
    from inspections.workflows.storey_work import draw_sample
    from tests.support.register import make_world
    from tests.support.site import small_storey

    crew = small_storey(make_world(), walls=1, days_ago=0)
    draw_sample(crew.storey, "receiving-size", by=crew.inspector)
    crew.lay_out()
    crew.prepare_bolts()
    assert crew.wrench


def recorded():
    from inspections.sheets.models import Finding, Sheet
    from inspections.site.models import JointClosure, Tightening

    return {
        "findings": [finding.title["en"] for finding in Finding.objects.all()],
        "sheets": sorted(Sheet.objects.exclude(stage="delivery").values_list("stage", "verdict")),
        "passes": sorted(
            (one.step, one.verdict, str(one.torque_nm), str(one.set_nm)) for one in Tightening.objects.all()
        ),
        "closed": JointClosure.objects.count(),
    }


def test_a_wall_is_received_placed_and_bolted_with_no_signal(server, new_page, allowed_console_errors):
    allowed_console_errors += [*OFFLINE_NOISE, "status of 401"]
    server.call(seed)
    page = new_page(viewport=PHONE)
    Tablet(page, server).start()
    page.wait_for_selector("#bar[data-busy=false]")
    page.context.set_offline(True)

    def record(step, readings):
        page.get_by_role("link", name=f"{step} · ").click()
        for tap in page.wait_for_selector(".check-row") and page.locator(".check-row .tap").all():
            tap.click()
        for field in page.locator(".measures input").all():
            field.fill(readings.get(field.get_attribute("name").split("@")[0].rpartition("/")[2], "0"))
        for place in page.locator(".measures select[name$=at]").all():
            place.select_option(index=1)

    record("构件进场", {})
    page.click("#submit")
    record("构件安装", SET)
    page.click("#submit")

    page.get_by_role("link", name="螺栓 · ").click()
    page.select_option("[name=wrench]", index=1)
    for key in ("1", "1", "4"):
        page.click(f"[data-key='{key}']")
    page.click("#enter")
    page.click("#undo")
    page.keyboard.type("11\n")
    expect(page.locator("#sure")).to_be_visible()
    page.get_by_role("button", name="重新输入").click()
    page.keyboard.type("114\n" * 4)
    page.click("#wrench-check summary")
    page.fill("[name=set_nm]", "229")
    page.fill("[name=tested_nm]", "231")
    page.click("#wrench-check button")
    page.wait_for_selector("#clicked")
    for _node in range(2):
        assert page.evaluate(CLICK_EVERY_BOLT) == 4
        page.locator("h1").click()
        page.keyboard.type("114\n" * 4)
    assert page.evaluate(CLICK_EVERY_BOLT) == 4
    page.wait_for_selector(".bolt-run[data-saved=true][data-step='']")

    page.goto(f"{server.url}/tablet/#/")
    record("检查并封闭接缝", {})
    page.select_option("[name=close]", "yes")
    expect(page.get_by_text("尚未检查")).to_have_count(3)
    page.click("#submit")
    page.wait_for_selector("#find")
    page.context.set_offline(False)
    expect(page.locator("#count")).to_have_text("0")
    stages = ["concealed"] * 3 + ["installation", "receiving", "receiving-size"]
    assert server.call(recorded) == {
        "findings": [],
        "sheets": [(stage, "pass") for stage in stages],
        "passes": [("final", "pass", "None", "229")] * 12 + [("first", "pass", "114", "None")] * 12,
        "closed": 0,
    }
