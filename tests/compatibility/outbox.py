"""Store what a release's tablet app leaves unsent: its browser storage, and a saved outbox file.

Run `python -m tests.compatibility.outbox VERSION` in a checkout of that release. It records on the stored demo.
"""

import json
import lzma
import sys
import tarfile
import tempfile
from pathlib import Path

from tests.compatibility.promises import RELEASES
from tests.support.attachments import photo
from tests.support.browser import QUIET, TABLET, find_chromium
from tests.support.sites import Site
from tests.support.tablet_app import PASSWORD, Tablet

OUTBOXES = Path(__file__).with_name("outboxes")
# It signs the outbox file's token, so the server that reads the file must have it too. It guards nothing.
SIGNING_KEY = "for-the-stored-outboxes-only"

READ_STORAGE = """async () => {
  const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const database = await done(indexedDB.open("precast-qa"));
  const stores = {};
  for (const name of database.objectStoreNames) {
    const store = database.transaction(name).objectStore(name);
    const rows = await done(store.getAll());
    for (const row of rows.filter((one) => one.blob))
      row.blob = { type: row.blob.type, bytes: [...new Uint8Array(await row.blob.arrayBuffer())] };
    stores[name] = { keyPath: store.keyPath, autoIncrement: store.autoIncrement, rows };
  }
  return JSON.stringify({ version: database.version, stores, settings: { ...localStorage } });
}"""
WRITE_STORAGE = """(text) => new Promise((resolve) => {
  const { version, stores, settings } = JSON.parse(text);
  Object.assign(localStorage, settings);
  const opening = indexedDB.open("precast-qa", version);
  opening.onupgradeneeded = () => {
    for (const [name, { rows, ...options }] of Object.entries(stores)) {
      const store = opening.result.createObjectStore(name, options);
      for (const row of rows)
        store.put(row.blob ? { ...row, blob: new Blob([new Uint8Array(row.blob.bytes)], row.blob) } : row);
    }
  };
  opening.onsuccess = () => resolve(opening.result.close());
})"""


def set_passwords():
    from django.contrib.auth.hashers import make_password

    from inspections.core.models import User
    from qa.database import upgrade

    upgrade()
    User.objects.update(password=make_password(PASSWORD))


def site_of(version, folder):
    """The release's stored demo, brought up to the code that is running."""
    site = Site(folder)
    site.env["PRECAST_QA_SECRET_KEY"] = SIGNING_KEY
    with tarfile.open(RELEASES / version / "data.tar.xz") as archive:
        archive.extractall(site.data_dir, filter="data")
    site.call(set_passwords)
    return site


def make_records(tablet, mould):
    """A sheet with a photo, a finding and a specimen set."""
    page = tablet.page
    tablet.open(tablet.subject(mould), "mould")
    page.click("#none-found")
    tablet.enter(*(value for value in tablet.conforming(mould, "mould") if value != "y"))
    tablet.add_photo(photo())
    tablet.submit()
    tablet.open(tablet.subject(mould), "finding")
    page.fill("[name=description]", f"Rust on {mould}")
    page.select_option("[name=serious]", "false")
    tablet.submit()
    tablet.open(tablet.subject(kind="batch"), "set-acceptance")
    page.fill("[name=code]", f"SK-{mould}")
    tablet.submit()


def record(site, browser):
    def offline_tablet():
        page = browser.new_context(viewport=TABLET, locale="en", timezone_id="Asia/Shanghai").new_page()
        page.goto(f"{site.url}/tablet/")
        page.fill("[name=username]", "inspector")
        page.fill("[name=password]", PASSWORD)
        page.press("[name=password]", "Enter")
        page.wait_for_selector("[data-ready=true]")
        tablet = Tablet(page, site)
        tablet.work = page.evaluate("fetch('/api/v1/sync/work/').then((answer) => answer.json())")
        page.context.set_offline(True)
        return tablet

    kept, saved = offline_tablet(), offline_tablet()
    make_records(kept, "M-01")
    kept.open(kept.subject("M-03"), "mould")
    kept.page.click("#none-found")
    kept.enter("2651")
    kept.page.wait_for_selector(".chip:has-text('2651')")
    make_records(saved, "M-02")
    saved.page.click("#count")
    with saved.page.expect_download() as saving:
        saved.page.click("#save-outbox")
    return {"storage": kept.page.evaluate(READ_STORAGE), "file": saving.value.path().read_text(encoding="utf-8")}


def store_outbox(version):
    from playwright.sync_api import sync_playwright

    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        site = site_of(version, Path(folder))
        try:
            made = record(site.start(), playwright.chromium.launch(executable_path=find_chromium(), args=QUIET))
        finally:
            site.kill()
    OUTBOXES.mkdir(exist_ok=True)
    (OUTBOXES / f"{version}.json.xz").write_bytes(lzma.compress(json.dumps(made).encode()))


if __name__ == "__main__":
    store_outbox(sys.argv[1])
