"""A key to its verdict in the tablet app at the 95th percentile, with the CPU slowed, against a page that shows the key

Run it alone: python -m tests.benchmarks.tablet
"""

import gzip
import re
import tempfile
from pathlib import Path

import requests
from playwright.sync_api import sync_playwright

from tests.benchmarks.pages import p95
from tests.support.browser import QUIET, TABLET, find_chromium
from tests.support.servers import migrate
from tests.support.sites import Site
from tests.support.tablet_app import Tablet

SLOWDOWN, SHEETS, FRAME_MS, AIM_KB = 4, 3, 16.7, 150
ONLY_THE_KEY = """<style>.key { width: 24%; height: 90px; font-size: 36px }</style><h1>-</h1>KEYS
<script>onclick = ({ target }) => (document.querySelector("h1").textContent = target.textContent);</script>"""
# From the key's own timestamp until the frame that shows its outcome has been drawn.
STOPWATCH = """window.times = { digit: [], enter: [] };
addEventListener("click", (event) => {
  if (!event.target.matches(".key")) return;
  const { port1, port2 } = new MessageChannel();
  const own = times[event.target.id === "enter" ? "enter" : "digit"];
  port1.onmessage = () => own.push(performance.now() - event.timeStamp);
  requestAnimationFrame(() => port2.postMessage(0));
}, true);"""


def seed():
    from inspections.register.models import Stage
    from inspections.register.services.pieces import move_to
    from tests.support.register import make_world

    world = make_world()
    return [move_to(piece, Stage.DEMOULDED, by=world.engineer).code for piece in world.walls(1, SHEETS)]


def sizes(site):
    worker = requests.get(f"{site.url}/tablet/worker.js")
    addresses = re.findall(r'"(/[^"]*)"', worker.text.encode().decode("unicode_escape"))
    answers = [worker, *(requests.get(site.url + address) for address in addresses)]
    assert all(answer.ok for answer in answers)
    files = [answer.content for answer in answers]
    return len(files), sum(map(len, files)) / 1000, sum(len(gzip.compress(file)) for file in files) / 1000


def key_times(site, codes):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
        pages = [browser.new_page(viewport=TABLET, locale="zh-CN", has_touch=True) for _ in range(2)]
        tablet, bare = Tablet(pages[0], site).start(), Tablet(pages[1], site)

        def fill_in(code):
            tablet.scan(code)
            values = tablet.conforming(code, "finished")
            if not bare.page.query_selector(".keys"):
                keys = tablet.page.locator(".keys").first.evaluate("keys => keys.outerHTML")
                bare.page.set_content(ONLY_THE_KEY.replace("KEYS", keys))
            for start in range(0, len(values), 10):
                for one in (tablet, bare):
                    one.tap_in(values[start : start + 10], pause_ms=120)
            tablet.submit()

        fill_in(codes[0])
        for page in pages:
            page.evaluate(STOPWATCH)
            page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": SLOWDOWN})
        for code in codes[1:]:
            fill_in(code)
        times = [page.evaluate("times") for page in pages]
        browser.close()
    return times


def measure(*_projects):
    with tempfile.TemporaryDirectory(prefix="precast-qa-bench-") as folder:
        site = Site(Path(folder))
        site.call(migrate)
        codes = site.call(seed)
        try:
            count, raw, compressed = sizes(site.start())
            yield f"{count} files, {raw:.0f} KB; {compressed:.0f} KB with gzip (aim: under {AIM_KB})"
            ours, bare = key_times(site, codes)
        finally:
            site.kill()
    floor = p95([*bare["digit"], *bare["enter"]])
    yield f"a page that only shows the key: {floor:.0f} ms"
    for key, times in ours.items():
        verdict = "met" if (more := p95(times) - floor) <= FRAME_MS else "MISSED"
        yield f"{key}, {len(times)} keys: {p95(times):.0f} ms, {more:.0f} more (aim {FRAME_MS} or less: {verdict})"


if __name__ == "__main__":
    print(*measure(), sep="\n")
