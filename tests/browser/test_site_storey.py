"""A dry-connected storey of one wall, from the lorry to a passing lot."""

import re
from datetime import timedelta

from playwright.sync_api import expect

from inspections.register.services.places import add_room
from tests.support.browser import TABLET, log_in
from tests.support.factory import Works
from tests.support.register import PASSWORD, make_world
from tests.support.site import crew_of, wall_type

WALL = "1-3F-Q01"
# Answers every line of the open sheet: a check conforms, a deviation is nil, and a plain value is the one given.
FILL_SHEET = """values => document.querySelectorAll('tr[data-line]').forEach(row => {
    if (row.dataset.line.startsWith('extremes|')) return;
    row.querySelectorAll('[value=yes]').forEach(answer => answer.checked = true);
    row.querySelectorAll('select').forEach(mode => mode.value = 'deviation');
    row.querySelectorAll('.point').forEach(point => point.value = values[row.dataset.item] ?? '0');
})"""


def seed():

    world = make_world()
    room = add_room(world.storey(), by=world.engineer, name="301")
    piece = world.piece(WALL, piece_type=wall_type(world, "interior-wall"), rooms=[room], seams=["S1"])
    factory = Works(world)
    factory.released(piece)
    factory.ship(piece)
    crew = crew_of(world, world.storey(), days_ago=30)
    crew.prepare_bolts()
    crew.material("bedding-mortar")
    assert crew.wrench.in_use
    return str(piece.pk), crew.day().isoformat(), (crew.day() + timedelta(days=28)).isoformat()


def press(page, name):
    page.get_by_role("main").locator("a, button").filter(
        has_text=re.compile(rf"^\s*{re.escape(name)}\s*$")
    ).first.click()


def submit(page, **fields):
    for name, value in fields.items():
        field = page.locator(f"main [name={name}]")
        if field.evaluate("field => field.tagName") == "SELECT":
            field.select_option(**{"index": value} if isinstance(value, int) else {"value": value})
        else:
            field.fill(value)
    with page.expect_navigation():
        page.locator("main form:has([name=write_id]) button.primary").first.click()


def inspect(page, form, **values):
    if form:
        press(page, form)
    page.locator("tr[data-line]").first.wait_for()
    page.evaluate(FILL_SHEET, values)
    submit(page)


def torque(page, value):
    page.locator("[name=torque_nm]").fill(value)
    with page.expect_navigation():
        page.keyboard.press("Enter")


def test_a_storey_goes_from_delivery_to_a_passing_lot(server, new_page):
    label, day, due = server.call(seed)
    page, foreman = new_page(viewport=TABLET), new_page(viewport=TABLET)
    log_in(page, server, "p1-engineer", PASSWORD)
    log_in(foreman, server, "p1-supervisor", PASSWORD)

    page.goto(f"{server.url}/s/P1/site/")
    page.locator("a.level").click()
    storey = page.url
    press(page, "开立检验批：预制构件")
    page.goto(storey)
    press(page, "开立检验批：安装与连接")
    expect(page.locator("h1")).to_contain_text("02010602001")
    lot = page.url

    page.goto(f"{server.url}/s/P1/receiving/")
    page.locator("[name=scan]").fill(f"{server.url}/tablet/?s={label}")
    page.keyboard.press("Enter")
    inspect(page, "构件进场检查记录")
    inspect(page, "进场构件尺寸检查记录")
    press(page, "接收")
    submit(page)

    page.goto(storey)
    press(page, "建立接缝")
    submit(page, horizontal="4x10.9s M16-200-200-6", bolt_lot=1)
    press(page, "登记工作班")
    submit(page, worked_on=day, name="白班", mix="A", material_lot=1)
    for _ in range(3):
        with page.expect_navigation():
            press(page, "留置一组试件")
    sets = page.locator("main a[href^='/specimen-sets/']").evaluate_all("links => [...new Set(links.map(a => a.href))]")
    sets = [url for url in sets if not url.endswith("/test/")]
    page.goto(storey)
    press(page, "安装")
    submit(page, scan=WALL, done_at=f"{day}T08:00")
    inspect(page, None, shims="20", bed="21", braces="2", **{"loose-bed": "30", "brace-spacing": "1500"})
    inspect(page, "安装尺寸检查记录")

    nodes = page.locator("main a[href^='/nodes/']").evaluate_all("links => links.map(a => a.href)")
    for node in nodes:
        page.goto(f"{node}?at={day}T10:00")
        for value in ["114"] * 4 + ["229"] * 4:
            torque(page, value)
    page.goto(storey)
    with page.expect_navigation():
        press(page, "抽取检查节点")

    page.goto(f"{nodes[0]}?at={day}T14:00")
    expect(page.locator(".bolt.due")).to_have_count(2)
    torque(page, "180")
    expect(page.get_by_text("抽查数量已加倍")).to_be_visible()
    expect(page.locator(".bolt.due")).to_have_count(3)
    for _ in range(3):
        torque(page, "208")
    expect(page.locator(".bolt.failed.next")).to_be_visible()
    page.locator("[name=done_at]").fill(f"{day}T14:30")
    torque(page, "229")
    finding = server.url + page.locator("main a[href^='/findings/']").first.get_attribute("href")
    for node, checks in zip(nodes, (1, 2, 2), strict=True):
        page.goto(f"{node}?at={day}T16:00")
        for _ in range(checks):
            torque(page, "208")
        press(page, "数外露丝扣")
        submit(page, bolt1="3", bolt2="2", bolt3="3", bolt4="3")

    page.goto(lot)
    expect(page.locator("h1")).to_contain_text("不合格")
    page.goto(f"{finding}plan/")
    submit(page, disposition="reworked")
    foreman.goto(f"{finding}repair/")
    submit(foreman, repair_note="重新施拧并复查")
    page.goto(f"{finding}close/")
    submit(page)

    page.goto(storey)
    for _ in nodes:
        inspect(page, "接缝隐蔽工程验收记录")
        press(page, "封闭接缝")
        submit(page)
    for _ in range(2):
        inspect(page, "接缝密封检查记录")

    for late, url in zip((False, False, True), sets, strict=True):
        if late:
            page.goto(lot)
            expect(page.locator("h1")).to_contain_text("未完成")
            expect(page.locator("#missing tbody tr")).to_have_text([re.compile(f"等待 28 d 强度.*{due}", re.S)])
        page.goto(f"{url}test/")
        submit(page, tested_on=due, **{f"value_{number}": "108" for number in range(1, 7)})

    # The checks were typed a month after their time, so the one who typed them cannot vouch for them.
    supervising = new_page(viewport=TABLET)
    log_in(supervising, server, "p1-supervising", PASSWORD)
    supervising.goto(lot)
    expect(supervising.locator("#matters tr")).to_have_text([re.compile("48 h 后才录入")])
    supervising.locator("#matters a.button").click()
    submit(supervising, grounds="已核对旁站记录")
    page.goto(lot)
    expect(page.locator("h1 .badge")).to_have_text("合格")
