"""What real tablets do to the app, each imitated in Chromium."""

import hashlib
import re

import pytest
from playwright.sync_api import expect

from tests.support.attachments import video
from tests.support.browser import log_in
from tests.support.tablet_app import PASSWORD, records

pytestmark = pytest.mark.once

AN_OLDER_IPAD = """
delete AbortSignal.timeout;
Object.defineProperties(navigator, { standalone: { value: false }, maxTouchPoints: { value: 5 } });
const { transaction } = IDBDatabase.prototype;
IDBDatabase.prototype.transaction = function (...given) {
  window.database = this;
  return transaction.apply(this, given);
};"""
# Notes where each part begins, and loses the signal at `cutAt`.
WEAK_SIGNAL = """
const sendWhole = fetch;
window.offsets = [];
window.fetch = (address, options) => {
  const offset = options?.body?.get?.("offset");
  if (offset && Number(offset) >= window.cutAt) return (window.wasCut = true) && Promise.reject(new TypeError());
  if (offset) offsets.push(Number(offset));
  return sendWhole(address, options);
};"""
PART = 2**19
FILM = video(2 * PART + 1000)


def test_a_video_outlasts_a_closed_database_a_lost_signal_and_a_reload(new_tablet):
    tablet = new_tablet()
    page = tablet.page
    page.add_init_script(AN_OLDER_IPAD + WEAK_SIGNAL)
    tablet.start()
    page.goto(tablet.label("A01"))
    expect(page.locator("dialog")).to_contain_text("The label has opened in Safari")
    page.click("text=Go on in Safari")

    tablet.open(tablet.subject("A01"), "photos")
    page.evaluate(f"database.close(); window.cutAt = {PART}")
    with page.expect_file_chooser() as chooser:
        page.click("#add-video")
    chooser.value.set_files({"name": "film.mp4", "mimeType": "video/mp4", "buffer": FILM})
    expect(page.locator(".thumbnail")).to_contain_text("Video")
    tablet.submit()
    page.wait_for_function("() => window.wasCut")
    expect(page.locator("main")).to_contain_text("Unsent in Safari: 1")
    expect(page.locator("#alarm")).to_be_hidden()

    page.reload()
    tablet.wait_for_outbox(0)
    assert page.evaluate("offsets") == [PART, 2 * PART]
    (stored,) = records(tablet.server, "attachments", record_id=tablet.subject("A01")["id"])
    assert (stored["media_type"], stored["sha256"]) == ("video/mp4", hashlib.sha256(FILM).hexdigest())


def test_the_office_page_resumes_a_file_that_is_chosen_again(page, field_server, tmp_path):
    page.add_init_script(WEAK_SIGNAL)
    log_in(page, field_server, "p1-inspector", PASSWORD)
    piece = next(one for one in records(field_server, "pieces") if one["code"].endswith("A02"))
    (film := tmp_path / "film.mp4").write_bytes(FILM)
    for cut_at, sent in ((PART, [0]), (2 * PART, [PART])):
        page.goto(f"{field_server.url}/pieces/{piece['id']}/")
        page.evaluate(f"window.cutAt = {cut_at}")
        page.set_input_files("#files [type=file]", film)
        page.click("#files button")
        expect(page.locator("#files [role=status]")).to_contain_text("从中断处继续")
        assert page.evaluate("offsets") == sent
    page.evaluate("window.cutAt = Infinity")
    expect(page.locator(".gallery li")).to_have_text([re.compile(r"视频\s+film\.mp4")])


def test_a_browser_that_is_too_old_says_so(new_tablet, allowed_console_errors):
    allowed_console_errors.append("BroadcastChannel")
    tablet = new_tablet()
    tablet.page.add_init_script("delete window.BroadcastChannel")
    tablet.page.goto(f"{tablet.url}/tablet/")
    expect(tablet.page.locator("#too-old")).to_be_visible()
    expect(tablet.page.locator("main")).to_be_hidden()
