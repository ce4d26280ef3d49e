"""Nothing is lost, doubled, or credited to the wrong person."""

import json
import time
from collections import Counter

from playwright.sync_api import expect

from tests.support.attachments import photo
from tests.support.tablet_app import Tablet, records

# Finishes sheets through the app's own modules, where a test needs more of them than it has time to type.
FILL_OUTBOX = """async ([id, count]) => {
  const from = (name) => import(`/static/tablet/${name}.js`);
  const [{ state }, drafts, { Filling }] = await Promise.all(["data/state", "data/drafts", "rules/filling"].map(from));
  const subject = state.subjects.get(id);
  const task = subject.tasks.find((one) => one.key === "finished");
  for (let made = 0; made < count; made++) {
    const filling = new Filling(drafts.newDraft(subject, task), "deviation");
    while (filling.draft.at) filling.enterNumber(0n);
    await drafts.finish(filling.draft, filling.verdict);
  }
}"""


def sheets_on(tablet, code):
    return records(tablet.server, "sheets", subject=tablet.subject(code)["id"])


def test_twenty_sheets_with_photos_outlast_a_reload_and_a_restart(launch_device, field_server):
    tablet = Tablet(launch_device(), field_server).start()
    field_server.kill("web")
    tablet.page.context.set_offline(True)
    tablet.page.reload()
    codes = [f"A{number:02}" for number in range(1, 21)]
    for code in codes:
        tablet.complete(code, photo=photo())
    tablet.wait_for_outbox(20)
    tablet.page.context.close()

    tablet.page = launch_device(offline=True)
    # The camera app opens a label's own address. The sheet that was just done is no longer the next.
    tablet.page.goto(tablet.label("A01"))
    tablet.page.wait_for_url("**/pre-pour")
    tablet.wait_for_outbox(20)
    field_server.start()
    tablet.page.context.set_offline(False)
    tablet.wait_for_outbox(0)

    sheets = sorted(records(field_server, "sheets", stage="on-mould"), key=lambda sheet: sheet["created_at"])
    assert [sheet["subject"] for sheet in sheets] == [tablet.subject(code)["id"] for code in codes]
    assert {(s["verdict"], s["created_by"], s["source"], len(s["flags"])) for s in sheets} == {
        ("pass", "p1-inspector", "tablet", 0)
    }
    photos = records(field_server, "attachments", record_type="sheets.sheet")
    assert Counter(one["record"] for one in photos) == Counter(sheet["id"] for sheet in sheets)


def test_a_dropped_reply_and_a_killed_server_lose_and_double_nothing(new_tablet, field_server, allowed_console_errors):
    # Chromium's name for the killed connection depends on the moment of the kill.
    allowed_console_errors.append("ERR_SOCKET_NOT_CONNECTED")
    tablet = new_tablet(service_workers="block").start(ready="#opens")
    page, batches = tablet.page, []

    def sabotage(route):
        if route.request.method == "GET":
            return route.continue_()
        batches.append(route.request.post_data_json["items"])
        if len(batches) == 1:
            assert route.fetch().ok
            return route.abort()
        route.continue_()
        if len(batches) == 3:
            time.sleep(0.02)
            field_server.kill("web")
        return None

    page.route("**/api/v1/sync/", sabotage)
    page.evaluate(FILL_OUTBOX, [tablet.subject("B1")["id"], 60])
    page.click("#sync")
    page.wait_for_selector("#bar[data-link=offline]")
    tablet.wait_for_outbox(60)
    assert len(sheets_on(tablet, "B1")) == 25

    page.click("#sync")
    page.wait_for_selector("#bar[data-link=offline][data-busy=false] #count:not(:text-is('60'))")
    assert batches[0] == batches[1]
    assert int(page.inner_text("#count")) > 0
    field_server.start()
    page.click("#sync")
    tablet.wait_for_outbox(0)
    sent = {item["data"]["id"] for batch in batches for item in batch}
    assert Counter(sheet["id"] for sheet in sheets_on(tablet, "B1")) == Counter(sent)
    assert len(sent) == 60


def test_a_shared_tablet_keeps_each_persons_work_and_a_saved_outbox_is_imported(new_tablet, field_server, tmp_path):
    tablet = new_tablet().start()
    page = tablet.page
    page.context.clear_cookies(name="sessionid")
    page.click("#sync")
    expect(page.locator("#log-in")).to_be_visible()
    tablet.complete("B2", "finished", photo=photo())
    tablet.scan("B3")
    tablet.enter("2381")

    # Someone else logs in at the office's pages, and the signal goes before they open the app.
    page.goto(f"{field_server.url}/login/?next=/account/")
    page.fill("[name=username]", "p1-supervisor")
    page.fill("[name=password]", "correct-horse-7")
    page.press("[name=password]", "Enter")
    page.wait_for_url("**/account/")
    page.context.set_offline(True)
    page.goto(f"{field_server.url}/tablet/")
    expect(page.locator("main")).to_contain_text("Are you p1-inspector?")
    page.context.set_offline(False)
    page.wait_for_selector("#who:has-text('p1-supervisor')")
    page.wait_for_selector("[data-ready=true]")
    expect(page.locator(".begun")).to_be_empty()
    tablet.open(tablet.subject("B2"), "finished")
    tablet.enter(*tablet.conforming("B2", "finished"))
    tablet.submit()
    tablet.wait_for_outbox(1)
    assert [sheet["created_by"] for sheet in sheets_on(tablet, "B2")] == ["p1-supervisor"]

    page.click("#count")
    expect(page.locator("#waiting")).to_contain_text("Waits for p1-inspector to log in")
    with page.expect_download() as saving:
        page.click("#save-outbox")
    saving.value.save_as(saved := tmp_path / "outbox.json")
    office = new_tablet().start("p1-engineer").page
    office.goto(f"{field_server.url}/tablet/import/")
    office.set_input_files(
        "[type=file]", {"name": "x.json", "mimeType": "text/plain", "buffer": saved.read_bytes()[:99]}
    )
    expect(office.locator("main")).to_contain_text("x.json is not a tablet's saved outbox")
    office.set_input_files("[type=file]", saved)
    expect(office.locator("main")).to_contain_text("Received: 1. Refused: 0.")

    page.click("#who")
    page.click("#hand-over")
    page.click("dialog .primary")
    tablet.log_in("p1-inspector")
    tablet.wait_for_outbox(0)
    page.goto(tablet.label("B3"))
    expect(page.locator(".chip").first).to_have_text("✓ 2381")
    imported, _second = sheets = sheets_on(tablet, "B2")
    assert [sheet["created_by"] for sheet in sheets] == ["p1-inspector", "p1-supervisor"]
    assert imported["id"] == json.loads(saved.read_text(encoding="utf-8"))["entries"][0]["items"][0]["data"]["id"]
    assert [one["created_by"] for one in records(field_server, "attachments", record_id=imported["id"])] == [
        "p1-inspector"
    ]


def test_a_refused_record_stays_with_its_reason_and_can_be_mended(new_tablet, field_server):
    tablet = new_tablet().start()
    page, batch = tablet.page, tablet.subject(kind="batch")
    page.context.set_offline(True)
    for key, code in [("set-acceptance", "S1"), ("set-demould", "S1"), ("set-release", "S3")]:
        tablet.open(batch, key)
        page.fill("[name=code]", code)
        tablet.submit()
    page.context.set_offline(False)
    tablet.wait_for_outbox(1)
    page.click("#count")
    expect(page.locator("#waiting")).to_contain_text("already a specimen set with that code")
    page.click("text=Mend it")
    page.fill("[name=code]", "S2")
    tablet.submit()
    tablet.wait_for_outbox(0)
    sets = records(field_server, "specimen-sets", taken_for=batch["id"])
    assert {one["code"]: (one["purpose"], one["age_days"]) for one in sets} == {
        "S1": ("acceptance", 28),
        "S2": ("demould", None),
        "S3": ("release", None),
    }


def test_a_new_version_takes_over_and_keeps_the_outbox_and_the_open_sheet(new_tablet, field_server):
    tablet = new_tablet().start()
    page = tablet.page
    page.context.clear_cookies(name="sessionid")
    tablet.complete("B4", "finished")
    tablet.scan("B5")
    tablet.enter("2379")
    page.context.route("**/worker.js?next", lambda route: route.fulfill(content_type="text/javascript", body=newer))
    newer = (
        page.request.get(f"{field_server.url}/tablet/worker.js")
        .text()
        .replace('CACHE = "tablet-', 'CACHE = "tablet-new')
    )
    page.evaluate("navigator.serviceWorker.register('/tablet/worker.js?next').then(() => {})")
    page.click(".home")
    page.click("#update")
    page.click("#it-is-me")
    tablet.wait_for_outbox(1)
    tablet.scan("B5")
    expect(page.locator(".chip").first).to_have_text("✓ 2379")
