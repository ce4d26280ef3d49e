"""Counting what a job costs the person who holds the tablet.

A tap is a touch or a key, on the app's keypad or the device's, and the page itself counts them. A scan is one tap.
An entry is something that the person tells the record: a number, a text, a choice, or one answer to a group of checks.
"""

from contextlib import contextmanager
from dataclasses import dataclass

COUNT_TAPS = """
window.taps = 0;
for (const name of ["click", "keydown"])
  addEventListener(name, (event) => (window.taps += event.isTrusted && !window.uncounted), true);
"""
# A download is dated by the server, and no work on it can be older.
BACKDATE = """async (moment) => {
  (await import("/static/tablet/data/state.js")).state.work.downloaded_at = moment;
}"""


@dataclass(frozen=True)
class Cost:
    entries: float = 0
    taps: float = 0

    def __add__(self, other):
        return Cost(self.entries + other.entries, self.taps + other.taps)

    def __truediv__(self, count):
        return Cost(self.entries / count, self.taps / count)

    def is_within(self, other):
        return self.entries <= other.entries and self.taps <= other.taps


class Worker:
    """Drives a logged-in tablet by touch, and fails if the page ever leaves the app."""

    def __init__(self, page):
        self.page, self.entries = page, 0
        page.evaluate(COUNT_TAPS)

    @contextmanager
    def counting(self, costs, name):
        """Adds what is done inside to `costs[name]`."""
        entries, taps = self.entries, self.page.evaluate("window.taps")
        yield
        assert self.page.evaluate("location.pathname") == "/tablet/"
        spent = Cost(self.entries - entries, self.page.evaluate("window.taps") - taps)
        costs[name] = costs.get(name, Cost()) + spent

    def tap(self, selector):
        self.page.click(selector)

    def choose(self, selector):
        self.entries += 1
        self.tap(selector)

    def type(self, name, text):
        """Into a form's field, which takes a tap first unless the app has put the focus there."""
        self.entries += 1
        field = self.page.locator(f"[name={name}]")
        if not field.evaluate("(one) => one === document.activeElement"):
            field.click()
        self.page.keyboard.type(text)

    def scan(self, subject_id, *, is_entry=False):
        """With a scanner that types. In the app's own camera it is the one tap on Scan."""
        self.entries += is_entry
        self.page.evaluate("window.uncounted = true")
        self.page.keyboard.type(f"http://qa/tablet/?s={subject_id}\n")
        self.page.evaluate("window.uncounted = false; window.taps += 1")

    def submit(self, then="#find"):
        """`then` is on the screen that must follow: by default, home."""
        self.tap("#submit")
        self.page.wait_for_selector(then)

    def confirm(self, then="#find"):
        """Submit a form that needed no answer, which is then an entry itself."""
        self.entries += 1
        self.submit(then)

    def at(self, moment):
        """Set the device's clock, for work of earlier days."""
        self.page.clock.set_system_time(moment)

    @contextmanager
    def offline(self, since, now):
        """A shift with no signal, from `since`. When it ends the clock is `now()` again, and the outbox is sent."""
        self.page.wait_for_selector("#bar[data-busy=false]")
        self.page.context.set_offline(True)
        self.page.wait_for_selector("#bar[data-link=offline][data-busy=false]")
        self.page.evaluate(BACKDATE, since.isoformat())
        self.at(since)
        yield
        self.page.wait_for_selector("#bar[data-link=offline][data-busy=false] #count:not(:text-is('0'))")
        self.at(now())
        self.page.context.set_offline(False)
        self.page.wait_for_selector("#bar[data-link=online][data-busy=false]")
        assert self.page.inner_text("#count") == "0", self.refusals()

    def refusals(self):
        self.page.click("#count")
        return self.page.inner_text("#waiting")

    def sync(self):
        with self.page.expect_response("**/sync/work/**"):
            self.page.click("#sync")
        self.page.wait_for_selector("#bar[data-link=online][data-busy=false]")


# A page that waits for a job loads itself again, and is still the one page.
COUNT_PAGES = """
if (self === top && location.protocol !== "about:" && performance.getEntriesByType("navigation")[0].type !== "reload")
  window.pageShown(location.pathname);
"""


def count_pages(page):
    """Gives a list that gains the address of each page that the person is shown."""
    shown = []
    page.expose_function("pageShown", lambda path: shown.append(path))
    page.add_init_script(COUNT_PAGES)
    return shown
