"""The factory's line on a tablet with no signal, when things are not in order."""

from playwright.sync_api import expect

from tests.support.tablet_app import records

ANOTHER_PROJECTS_TWIN = """async (id) => {
  const { adoptWork, announce, state } = await import("/static/tablet/data/state.js");
  const twin = { ...state.subjects.get(id), id: "twin", owner: "P2" };
  adoptWork({ ...state.work, subjects: [...state.work.subjects, twin] });
  announce("work");
}"""


def test_a_piece_is_poured_past_an_unknown_hold_and_shipped_offline(new_tablet, field_server):
    tablet = new_tablet().start()
    page, piece = tablet.page, tablet.subject("A01")
    page.context.set_offline(True)
    hold = {"subject": piece["id"], "reason": "Wrong bars"}
    assert field_server.api(token=field_server.tokens["P1"]).post("holds/", json=hold).ok

    def offered():
        page.goto(f"{tablet.url}/tablet/#/subject/{piece['id']}")
        return page.locator("#offered .row strong")

    def go_ahead():
        page.click("#submit")
        expect(page.locator("dialog")).to_contain_text("only if it has been done")
        page.click("dialog .primary")

    expect(offered()).to_have_text(
        ["Put in a mould and batch", "Inserts on the mould", "Concealed works before the pour"]
    )
    expect(page.get_by_text("Its full record")).to_be_disabled()
    page.click(".home")
    page.click("[data-start=batch]")
    page.click("#fill")
    page.keyboard.type("１.２")
    tablet.submit()
    batch = {"id": page.get_attribute("li.group", "data-subject")}
    tablet.open(piece, "casting")
    page.click("#submit")
    expect(page.locator(".problems")).to_contain_text("Still to choose: Mould")
    page.keyboard.type(tablet.label("M1") + "\n")
    expect(page.locator("[name=mould] [aria-pressed=true]")).to_contain_text("Not made for this type")
    page.click("#submit")
    page.wait_for_url("**/on-mould")
    tablet.enter(*tablet.conforming("A01", "on-mould"))
    tablet.submit()

    page.click(f"[data-subject='{batch['id']}'] .row")
    stops = page.locator(".hold-point")
    expect(stops).to_contain_text("“Concealed works before the pour” is not done")
    for unsaid in ("Inserts on the mould", "Wrong bars"):
        expect(stops).not_to_contain_text(unsaid)
    page.keyboard.type("25.1")
    go_ahead()
    page.wait_for_url("**/pour")
    tablet.enter("120", "400", "75")
    expect(page.locator(".message")).to_contain_text("Warning")
    page.goto(f"{tablet.url}/tablet/#/task/{batch['id']}/sets")
    page.wait_for_selector("[name=taken]")
    page.click("#submit")
    page.wait_for_url("**/pour")
    expect(offered()).to_have_text(["Demould"])
    page.click("#offered .row")
    expect(stops).to_contain_text("no tested demoulding set")
    go_ahead()
    page.wait_for_selector(".sheet")

    page.click(".home")
    page.click("[data-start=delivery]")
    tablet.submit()
    lorry = page.get_attribute("li.group", "data-subject")
    tablet.open(piece, "loading")
    expect(stops).to_contain_text("has not been released")
    go_ahead()
    page.wait_for_selector("#find")
    page.goto(f"{tablet.url}/tablet/#/task/{lorry}/dispatch")
    go_ahead()
    tablet.wait_for_outbox(9)
    page.context.set_offline(False)
    tablet.wait_for_outbox(0)

    findings = {one["rule"]: one for one in records(field_server, "findings", subject=piece["id"])}
    assert findings.keys() == {"pour", "demould", "release"}
    assert "while it was held: Wrong bars" in str(findings["pour"])
    assert records(field_server, "pieces", code=piece["code"])[0]["stage"] == "shipped"
    assert len(records(field_server, "specimen-sets", taken_for=batch["id"])) == 2
    offered()
    expect(page.get_by_text("Its full record")).to_be_enabled()
    page.evaluate(ANOTHER_PROJECTS_TWIN, piece["id"])
    expect(page.locator("h1")).to_have_text(f"{piece['code']} · {tablet.work['owners']['P1']}")
