"""What an earlier app left unsent still arrives, from the tablet's own storage and from a saved file."""

import json
import lzma
import time

import pytest
from django.core.signing import Signer
from playwright.sync_api import expect

from tests.compatibility.outbox import OUTBOXES, SIGNING_KEY, WRITE_STORAGE, site_of
from tests.support.browser import TABLET, log_in
from tests.support.tablet_app import OFFLINE_NOISE, PASSWORD

TYPED_IN_THE_DRAFT = {"0.1.0": "✓ 1", "0.2.0": "✓ 2651"}


def saved_today(text):
    """A dated token lapses in 30 days, so it is dated again. The rest of it, and of the file, stays as it was saved."""
    signer = Signer(key=SIGNING_KEY, salt="tablet.handover", fallback_keys=[])
    token = json.loads(text)["entries"][0]["person"]["handover"]
    who, dated, _time = signer.unsign(token).rpartition(".")
    return text.replace(token, signer.sign(f"{who}.{int(time.time())}")) if dated else text


@pytest.mark.parametrize("stored", sorted(OUTBOXES.glob("*.json.xz")), ids=lambda path: path.name)
def test_an_earlier_apps_outbox_still_syncs(stored, tmp_path, new_page, allowed_console_errors, request):
    allowed_console_errors += OFFLINE_NOISE
    made = json.loads(lzma.decompress(stored.read_bytes()))
    version = stored.name.removesuffix(".json.xz")
    site = site_of(version, tmp_path)
    request.addfinalizer(site.kill)
    site.start()

    page = new_page(viewport=TABLET, locale="en", service_workers="block")
    log_in(page, site, "inspector", PASSWORD)
    page.evaluate(WRITE_STORAGE, made["storage"])
    # With the server out of reach, the new app has only the old one's download to work from.
    page.route("**/api/v1/sync/**", lambda route: route.abort())
    page.goto(f"{site.url}/tablet/")
    page.click("#it-is-me")
    expect(page.locator("#count")).to_have_text("3")
    page.click(".begun a")
    expect(page.locator(f".chip:text-is('{TYPED_IN_THE_DRAFT[version]}')")).to_be_visible()
    page.click(".home")
    page.unroute("**/api/v1/sync/**")
    page.click("#sync")
    page.wait_for_selector("#bar[data-busy=false] #count:text-is('0')")

    office = new_page(locale="en", service_workers="block")
    log_in(office, site, "engineer", PASSWORD)
    office.goto(f"{site.url}/tablet/import/")
    content = saved_today(made["file"]).encode()
    office.set_input_files("[type=file]", {"name": "outbox.json", "mimeType": "application/json", "buffer": content})
    expect(office.locator("main")).to_contain_text("Received: 3. Refused: 0.")

    def read(path):
        return office.request.get(f"{site.url}/api/v1/{path}").json()

    ways = {
        (): json.loads(made["storage"])["stores"]["outbox"]["rows"],
        ("from-outbox-file",): json.loads(made["file"])["entries"],
    }
    for flags, entries in ways.items():
        sent, reported, taken = (entry["items"][0]["data"] for entry in entries)
        sheet = read(f"sheets/{sent['id']}/")
        assert (sheet["verdict"], sheet["created_by"]) == ("pass", "inspector")
        assert (len(sheet["readings"]), tuple(flag["code"] for flag in sheet["flags"])) == (len(sent["entries"]), flags)
        assert len(read(f"attachments/?record_id={sent['id']}")["results"]) == 1
        assert read(f"findings/{reported['id']}/")["created_by"] == "inspector"
        assert read(f"specimen-sets/{taken['id']}/")["code"] == taken["code"]
