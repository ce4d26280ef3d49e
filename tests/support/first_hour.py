"""A newcomer, who opens the one address that the server printed and from then on only what each page offers."""

import re
from datetime import datetime, timedelta
from io import BytesIO
from pathlib import Path
from zoneinfo import ZoneInfo

from PIL import Image

from tests.support.workload import Worker, count_pages

SCHEDULE = Path(__file__).parents[1] / "data" / "samples" / "schedule-as-kept.xlsx"
PASSWORD = "a-long-phrase-9"
ZONE = ZoneInfo("Asia/Shanghai")
WINDOW = {"width": 960, "height": 900}
_COLOURS, _MOST_HEIGHT = 48, 1000


def now():
    return datetime.now(ZONE)


def days_ago(days, hour=8):
    return (now() - timedelta(days=days)).replace(hour=hour, minute=0)


class Newcomer:
    """`pages` has each page shown, and each form of the tablet that is not a sheet. Pictures go in `album`."""

    def __init__(self, new_page, server, language, album=None):
        self.page = new_page(viewport=WINDOW, locale={"zh": "zh-CN", "en": "en"}[language], timezone_id=ZONE.key)
        self.pages, self.language, self.album = count_pages(self.page), language, album
        self.page.goto(re.search(r"http://\S+/setup/\S+", server.output)[0])

    def say(self, chinese, english):
        return chinese if self.language == "zh" else english

    def follow(self, selector):
        with self.page.expect_navigation():
            self.page.click(f"main {selector}")

    def fill(self, values):
        for name, value in values.items():
            field = self.page.locator(f"main [name='{name}']")
            kind = field.first.evaluate("(one) => one.type")
            if kind in ("radio", "checkbox"):
                self.page.check(f"main [name='{name}']" + ("" if value is True else f"[value='{value}']"))
            elif kind == "file":
                field.set_input_files(value)
            elif kind == "select-one":
                field.select_option(value)
            else:
                field.fill(value)

    def send(self, values=(), picture=""):
        self.fill(dict(values))
        self.picture(picture)
        self.follow("form[method=post] button.primary")
        assert not self.page.locator("main .error:visible, main .notice.bad").count(), self.page.inner_text("main")

    def start(self, business, values, picture):
        name = self.say("质量工程师", "Quality engineer")
        self.send({"username": "engineer", "full_name": name, "password": PASSWORD, "password_again": PASSWORD})
        self.send({"business": business, "standard": "cecs-dry@2", **values}, picture)

    def confirm_import(self, picture=""):
        self.page.wait_for_selector("main form[action$='/confirm/']")
        self.send(picture=picture)
        self.follow("a[href$='/first-steps/next/']")

    def sign(self):
        box, mouse = self.page.locator("#pad").bounding_box(), self.page.mouse
        mouse.move(box["x"] + 40, box["y"] + 40)
        mouse.down()
        for across, down in ((120, 130), (180, 50), (300, 120)):
            mouse.move(box["x"] + across, box["y"] + down, steps=2)
        mouse.up()
        self.send({"password": PASSWORD})

    def open_tablet(self):
        with self.page.expect_popup() as opened:
            self.page.click("main a[target=tablet]")
        opened.value.wait_for_selector("[data-ready=true]")
        self.pages.append("/tablet/")
        return _Tablet(opened.value, self.pages)

    def picture(self, name, part="main", page=None):
        """The top of one part of the page, in few colours so that the file is small."""
        if not (self.album and name):
            return
        page, is_main = page or self.page, part == "main"
        page.evaluate("document.activeElement.blur(); scrollTo(0, 0)")
        box = page.locator(part).bounding_box()
        # A bar that sticks to the foot of the window would otherwise cross the picture.
        most = WINDOW["height"] - box["y"] if page.locator(".actions.closing").count() else _MOST_HEIGHT
        clip = box | {"height": min(box["height"] - 44, most)} if is_main else box
        image = Image.open(BytesIO(page.screenshot(clip=clip, full_page=True))).convert("RGB")
        self.album.mkdir(parents=True, exist_ok=True)
        small = image.quantize(_COLOURS, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
        small.save(self.album / f"{name}.{self.language}.png", optimize=True)


class _Tablet(Worker):
    def __init__(self, page, pages):
        super().__init__(page)
        self.pages = pages

    def find(self, code):
        self.page.fill("#find", code)
        self.page.keyboard.press("Enter")

    def submit(self, then="#find"):
        self.pages.append(self.page.evaluate("location.pathname + location.hash"))
        super().submit(then)
