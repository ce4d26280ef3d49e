"""A server with work in hand, and a tablet driven as an inspector would."""

import pytest

from tests.support.browser import PATIENCE_MS, QUIET, TABLET

PASSWORD = "correct-horse-7"
OFFLINE_NOISE = [
    "ERR_INTERNET_DISCONNECTED",
    "ERR_CONNECTION",
    "ERR_FAILED",
    "ERR_EMPTY_RESPONSE",
    "fetching the script",
]


def seed():
    """P1 (dry): planned pieces A01 to A24, demoulded B1 to B7, a batch and an erected storey. P2: a grouted storey."""
    from inspections.core.tokens import issue_token
    from inspections.register.models import Stage
    from inspections.register.services.pieces import move_to
    from inspections.workflows.findings import hold_subject
    from tests.support.factory import Works
    from tests.support.register import make_world
    from tests.support.site import erect, small_storey

    world, grouted = make_world(), make_world("P2", "cecs-hybrid")
    storey = world.storey("9")
    one_plate = world.piece_type("PLAIN", features={"plate": [{"name": "HJ1", "values": {}}], "opening": []})
    for number in range(1, 25):
        world.piece(f"1-9F-A{number:02}", storey=storey, piece_type=one_plate)
    for number in range(1, 8):
        piece = move_to(
            world.piece(f"1-9F-B{number}", storey=storey, piece_type=one_plate), Stage.DEMOULDED, by=world.engineer
        )
    hold_subject(piece, by=world.engineer, reason="<b>Cracked</b>")
    works = Works(world)
    # Its mould suits no other piece, so a scan of those opens their sheets.
    works.batch(works.piece("1-3F-C1"), mould=works.new_mould(width=900))
    assert erect(small_storey(world, "4", walls=1, days_ago=10)).wrench
    erect(small_storey(grouted, "4", walls=1))
    small_storey(grouted, "5", walls=1)
    return {one.project.code: issue_token(one.engineer, "tests")[1] for one in (world, grouted)}


@pytest.fixture(scope="session")
def field_template(templates, migrated_template):
    site = templates.make(migrated_template)
    site.tokens = site.call(seed)
    return site


@pytest.fixture(scope="module")
def _field_site(templates, field_template):
    site = templates.make(field_template)
    site.tokens = field_template.tokens
    site.env["PRECAST_QA_HOSTS"] = "office.test"
    yield site
    site.kill()


@pytest.fixture
def field_server(_field_site):
    """Shared by a file's tests, each of which keeps to its own pieces."""
    return _field_site.start()


def records(server, collection, project="P1", **filters):
    return (
        server.api(token=server.tokens[project])
        .get(f"{collection}/", params={"limit": 500, **filters})
        .json()["results"]
    )


class Tablet:
    def __init__(self, page, server, url=None):
        self.page, self.server, self.url = page, server, url or server.url

    def start(self, username="p1-inspector", ready="[data-ready=true]"):
        """From the app's address, which asks a stranger to log in."""
        self.page.goto(f"{self.url}/tablet/")
        self.log_in(username)
        self.page.wait_for_selector(ready)
        self.work = self.page.evaluate("fetch('/api/v1/sync/work/').then((answer) => answer.json())")
        return self

    def log_in(self, username):
        self.page.fill("[name=username]", username)
        self.page.fill("[name=password]", PASSWORD)
        self.page.press("[name=password]", "Enter")
        self.page.wait_for_selector(f"#who:has-text('{username}')")

    def subject(self, code="", **values):
        fitting = (one for one in self.work["subjects"] if one["code"].endswith(code))
        return next(one for one in fitting if values.items() <= one.items())

    def label(self, code):
        return f"{self.url}/tablet/?s={self.subject(code)['id']}"

    def scan(self, code):
        """As a keyboard-style scanner does, on the home screen."""
        self.page.fill("#find", self.label(code))
        self.page.keyboard.press("Enter")
        self.page.wait_for_selector(".sheet")

    def open(self, subject, key):
        self.page.goto(f"{self.url}/tablet/#/task/{subject['id']}/{key}")
        self.page.wait_for_selector(f".heading h1:text-is('{subject['code']}')")

    def conforming(self, code, stage):
        """What to type at each point: the design size, or no deviation."""
        digest = next(task["blank"] for task in self.subject(code)["tasks"] if task["key"] == stage)
        lines = [self.work["lines"][number] for _place, number in self.work["blanks"][digest]["lines"]]
        return ["y" if line["kind"] == "check" else line.get("nominal", "0") for line in lines for _ in line["points"]]

    def enter(self, *values):
        for value in values:
            self.page.keyboard.insert_text(value)
            self.page.keyboard.press("Enter")

    def tap_in(self, values, pause_ms=0):
        """On the keypad, whose keys must not move meanwhile."""
        boxes = {key: self.page.locator(f"[data-key='{key}']").bounding_box() for key in "0123456789"}
        boxes["\n"] = self.page.locator("#enter").bounding_box()
        for key in "".join(f"{value}\n" for value in values):
            self.page.touchscreen.tap(boxes[key]["x"] + 20, boxes[key]["y"] + 20)
            self.page.wait_for_timeout(pause_ms)

    def add_photo(self, content):
        with self.page.expect_file_chooser() as chooser:
            self.page.click("#add-photo")
        chooser.value.set_files({"name": "photo.jpg", "mimeType": "image/jpeg", "buffer": content})
        self.page.wait_for_selector(".thumbnail")

    def submit(self):
        self.page.click("#submit")
        self.page.wait_for_selector("#finished")

    def complete(self, code, stage="on-mould", photo=None):
        self.scan(code)
        self.enter(*self.conforming(code, stage))
        if photo:
            self.add_photo(photo)
        self.submit()

    def wait_for_outbox(self, count):
        self.page.wait_for_selector(f"#bar[data-busy=false] #count:text-is('{count}')")


@pytest.fixture
def new_tablet(new_page, field_server, allowed_console_errors):
    allowed_console_errors += [*OFFLINE_NOISE, "status of 401"]
    return lambda **options: Tablet(new_page(**{"viewport": TABLET, "locale": "en", **options}), field_server)


@pytest.fixture
def launch_device(browser, chromium, tmp_path):
    """Starts a browser whose storage outlives it, and gives its page. It knows the test's server as office.test."""
    started, thrown = [], []

    def launch(**options):
        arguments = [*QUIET, "--host-resolver-rules=MAP office.test 127.0.0.1", "--no-proxy-server"]
        options |= {"executable_path": chromium, "args": arguments, "viewport": TABLET, "locale": "zh-CN"}
        started.append(context := browser.browser_type.launch_persistent_context(tmp_path / "profile", **options))
        context.set_default_timeout(PATIENCE_MS)
        context.on("weberror", lambda error: thrown.append(error.error))
        return context.pages[0]

    yield launch
    for context in started:
        context.close()
    assert not thrown
