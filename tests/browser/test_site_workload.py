"""Twelve walls from an outside factory to a signed installation lot, on a phone. docs/storey.md has the counts."""

from collections import Counter
from datetime import datetime, time, timedelta
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest
from playwright.sync_api import expect

from tests.support.attachments import SCAN, photo
from tests.support.server_clock import ServerClock
from tests.support.site_workload import CLICK_EVERY_BOLT, Person

pytestmark = pytest.mark.once

MOST_LOADS, MOST_TOUCHES = 60, 450
WALLS, SLEEVE, WITNESS = 12, "GTQ4J-16", "Supervisor"
OWNERS = {"laboratory": "Testing house", "commissioned_by": "owner", "report": "JC-1"}
ZONE = ZoneInfo("Asia/Shanghai")


def seed(standard):
    """The set-up: a project as the pages make it, its schedule, joints, wrenches and released materials."""
    from inspections.register.design_values import write_features
    from inspections.register.services.instruments import add_calibration, add_instrument
    from inspections.register.services.places import add_room
    from inspections.workflows import grouting, laboratory
    from inspections.workflows.settings import edit_scope
    from tests.support.confirming import confirm_everything
    from tests.support.register import make_world
    from tests.support.site import crew_of

    world = make_world(standard=standard, factory=False)
    by, project, storey, bolted = world.engineer, world.project, world.storey(), standard == "cecs-dry"
    edit_scope(project, by=by, mandatory_code=True, asks_for_papers=True)
    confirm_everything(project, by)
    values = {"exposed": False, "fair_faced": False, "seam_width": "20"}
    if bolted:
        kind = world.piece_type("DYNQ-2428-4HJ-4VJ", values=values)
    else:
        features = write_features({"plate": {}, "opening": {}, "sleeve": {str(n): {} for n in range(1, 7)}})
        kind = world.piece_type(
            "YNQ", values=values | {"bar_connection": "sleeve", "sleeve_model": SLEEVE}, features=features
        )
    rooms = [add_room(storey, by=by, name=f"30{number}") for number in (1, 2, 3)]
    for number in range(WALLS):
        place = {"rooms": [rooms[number // 4]], "seams": ["S1"], "lifting_order": number + 1}
        world.piece(f"1-3F-Q{number + 1:02}", piece_type=kind, **place)
    crew = crew_of(world, storey, days_ago=0)
    crew.lay_out()
    for name in ("bolts", "bedding-mortar") if bolted else ("sleeve-grout",):
        lot = crew.material(name)
        lot = laboratory.correct_material(lot, by=world.technician, name="CGM-85", witness=WITNESS, **OWNERS)
    if bolted:
        crew.prepare_bolts(**OWNERS)
        for code in ("NJ-1", "NJ-2", "NJ-3"):
            wrench = add_instrument(project, by=by, code=code, name="Wrench", resolution=Decimal(1), unit="N·m")
            add_calibration(wrench, by=by, certificate=code, valid_from=crew.day(-60), valid_to=crew.day(300))
    for test in () if bolted else ("type", "process"):
        stated = {"sleeve": SLEEVE, "tested_on": crew.day(-2), "passed": True, "witness": WITNESS, "scans": [SCAN]}
        grouting.file_joint_test(lot, by=world.technician, kind=test, **stated, **OWNERS)
    return f"/storeys/{storey.pk}/site/"


class Storey:
    """The steps that both runs share."""

    def __init__(self, make_site, template, new_page, standard):
        site, self.counts = make_site(template), Counter()
        self.clock = ServerClock(site, datetime.combine(datetime.now(ZONE) - timedelta(days=31), time(7), ZONE))
        self.path = site.call(seed, standard)
        site.start()
        self.inspector, self.supervising = (
            Person(new_page, site, name, self.counts) for name in ("inspector", "supervising")
        )
        self.person = lambda name: Person(new_page, site, name, self.counts)

    @property
    def today(self):
        return self.clock.now().astimezone(ZONE).date().isoformat()

    def receive(self):
        me = self.inspector
        me.open(self.path)
        me.go("构件进场")
        me.go("抽取实测")
        me.fill(
            maker="外购构件厂", certificate="HG-1", cast_on=str(self.clock.now().date() - timedelta(30)), scans=photo()
        )
        me.record_step("构件进场")
        me.go("继续")
        me.record_step("按批检查")

    def shift(self, sets, **values):
        self.inspector.go("登记工作班")
        self.inspector.submit(name="白班", mix="A", witness=WITNESS, sets=str(sets), **values)

    def survey(self):
        me = self.inspector
        me.go("^安装尺寸")
        me.go("抽取实测")
        me.record_step("安装尺寸", support_position=None)

    def close_joints(self):
        """The supervising engineer accepts them between the inspection and the closing."""
        me, other = self.inspector, self.supervising
        me.record_step("接缝")
        other.open(self.path)
        other.go(other.page.locator("a[href$='/joints/accept/']"))
        other.submit(photos=photo())
        me.open(me.page.url.removeprefix(me.server.url))
        me.tap("#tick-ready")
        me.submit()

    def file_reports(self, *strengths):
        self.clock.wait(days=28)
        self.supervising.log_in()
        self.inspector.log_in()
        me = self.person("technician")
        me.open(self.path)
        me.go("登记到期")
        me.fill(laboratory="Testing house", commissioned_by=["owner"])
        for number, strength in enumerate(strengths):
            due = me.page.locator(".facts dd").nth(3).inner_text()
            me.submit(report=f"JC-{number}", tested_on=due, strength_mpa=strength, scans=photo())
        return me

    def sign(self):
        foreman = self.person("supervisor")
        foreman.open(self.path)
        foreman.go("02010602")
        assert foreman.page.inner_text("h1 .badge") == "合格", foreman.page.inner_text("main")[:3000]
        foreman.go("发起在线签署")
        foreman.go("^签署$")
        foreman.sign()
        for person in (self.inspector, self.supervising):
            person.open("/s/P1/documents/awaiting/")
            person.go("阅读并签署")
            person.sign()
        counts = dict(self.counts)
        expect(self.supervising.page.locator("h1")).to_contain_text("现行有效")
        print(counts)
        assert counts["loads"] <= MOST_LOADS
        assert counts["touches"] <= MOST_TOUCHES


def test_bolted(make_site, migrated_template, new_page):
    storey = Storey(make_site, migrated_template, new_page, "cecs-dry")
    me, page = storey.inspector, storey.inspector.page
    storey.receive()
    storey.shift(3, material_lot=1)
    me.record_step("安装", shims="20", bed="21", loose_bed="30", braces="2", brace_spacing="1500")
    storey.survey()

    me.go("抽取检查节点")
    passes = 0
    for wrench, torque in ((1, "114"), (2, "229")):
        me.tap("#wrench-check summary")
        me.fill(tested=wrench, set_nm=torque, tested_nm=torque)
        me.tap("#wrench-check button")
        page.wait_for_selector("#clicked")
        passes += page.evaluate(CLICK_EVERY_BOLT)
    assert passes == 48 * 4 * 2
    page.wait_for_selector(".bolt-run[data-saved=true][data-step='']")

    storey.clock.wait(hours=2)
    me.open(page.url.removeprefix(me.server.url))
    while step := page.get_attribute(".bolt-run", "data-step"):
        # The draw decides whether the first node has its torque checked, or only its threads.
        if step == "check" and not page.input_value("[name=wrench]"):
            me.fill(wrench=3)
            page.locator("h1").click()
        me.figure("208") if step == "check" else me.tap("[data-count='3']")
    page.wait_for_selector(".bolt-run[data-saved=true]")

    me.go("检查并封闭接缝")
    storey.close_joints()
    me.record_step("密封")
    me.record_step("节点封闭")
    storey.file_reports("70", "71", "72")
    storey.sign()


def test_grouted(make_site, migrated_template, new_page):
    storey = Storey(make_site, migrated_template, new_page, "gb-precast")
    me = storey.inspector
    storey.receive()
    me.record_step("连接钢筋")
    me.record_step("安装")
    storey.survey()

    storey.shift(3, material_lot=1, stands_by=True, early_set=True)
    me.record_step("灌浆", flow="320", temperature="18", mix_temperature="20", mix_temperature_preferred="20")
    for number in range(WALLS):
        if number % 4 == 0:
            me.press("#mix")
        me.press("[data-press^=start]")
        storey.clock.wait(minutes=6)
        me.press("[data-press^=finish]")
    me.answer_rows()
    me.submit()

    joints = me.page.url.removeprefix(me.server.url)
    me.open(storey.path)
    me.go(me.page.locator("main a[href^='/shifts/']").first)
    me.attach_photo()
    early = me.page.locator("main a[href^='/specimen-sets/']").evaluate_all("all => all.map((one) => one.pathname)")
    me.go(me.page.locator("a[href$='/fullness/']").first)
    me.submit(method=1, sleeves="1, 2", full=True)

    storey.clock.wait(days=1)
    technician = storey.person("technician")
    technician.open(f"{max(early, key=early.index)}report/")
    technician.submit(
        **OWNERS | {"commissioned_by": ["owner"]}, tested_on=storey.today, strength_mpa="40", scans=photo()
    )
    me.open(joints)
    storey.close_joints()
    storey.shift(1, required_mpa="35", volume_m3="18", stands_by=True)
    me.record_step("后浇")

    technician = storey.file_reports("95", "96", "97", "45")
    technician.open("/s/P1/concrete-lots/new/")
    technician.submit(grade=["35"], cast_from=str(storey.clock.now().date() - timedelta(40)), cast_to=storey.today)
    technician.open("/s/P1/material-lots/")
    technician.go(technician.page.locator("main td a[href^='/material-lots/']").first)
    technician.go(technician.page.locator("a[href$='/joint-tests/new/']"))
    stated = OWNERS | {"commissioned_by": ["owner"], "witness": WITNESS, "tested_on": storey.today}
    technician.submit(kind=["parallel"], sleeve=SLEEVE, shift=1, passed=True, scans=photo(), **stated)
    storey.sign()
