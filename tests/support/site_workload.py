"""Counting what a storey costs the people who record it in the pages, on a phone.

A page load is any navigation. A field is one value typed, chosen or attached, and a tap is any other touch. Taps that
are saved in place load no page, and the passes on bolts are counted apart.
"""

import re
from collections import Counter

from playwright.sync_api import expect

from tests.support.attachments import photo
from tests.support.browser import log_in
from tests.support.register import PASSWORD

PHONE = {"width": 390, "height": 844}
# The keypad waits a moment after each click, for a glove that lands twice. This does not.
CLICK_EVERY_BOLT = """async () => {
  let count = 0;
  for (let key; (key = document.querySelector("#clicked")); count++) {
    key.disabled = false;
    key.click();
    await new Promise((resolve) => setTimeout(resolve));
  }
  return count;
}"""

# Counts what it touches. Driven from outside, field by field, the same would take minutes.
ANSWER_ROWS = """(answers) => {
  let count = 0;
  for (const field of document.querySelectorAll(".measures :is(input, select), .tap input:not(:checked)")) {
    const item = field.name.match(/([^/@]+)@/)?.[1];
    if (item && (field.type === "checkbox") !== (answers[item] === null)) continue;
    if (!field.checkVisibility()) throw new Error(`${field.name} is out of sight`);
    if (field.type === "checkbox") field.click();
    else if (field.tagName === "SELECT") field.selectedIndex = 1;
    else field.value = answers[item] ?? "0";
    count += 1;
  }
  return count;
}"""


class Person:
    """Adds what one person does to `counts`. Logging in is not counted."""

    def __init__(self, new_page, server, name, counts: Counter):
        self.page, self.server, self.name, self.counts = new_page(viewport=PHONE), server, name, counts
        self.log_in()
        self.page.on("load", lambda page: self.is_counted and counts.update(loads=1))

    def log_in(self):
        self.is_counted = False
        self.page.context.clear_cookies()
        log_in(self.page, self.server, f"p1-{self.name}", PASSWORD)
        self.is_counted = True

    def open(self, path):
        """From a bookmark or the menu."""
        self.counts.update(touches=1)
        self.page.goto(self.server.url + path)

    def tap(self, target):
        self.counts.update(touches=1)
        (self.page.locator(target).first if isinstance(target, str) else target).click()

    def go(self, target):
        """A link or a button, by its words or as a locator, that loads a page."""
        if isinstance(target, str):
            target = self.page.locator("main :is(a, button):visible", has_text=re.compile(target)).first
        with self.page.expect_navigation() as loaded:
            self.tap(target)
        assert loaded.value.ok, self.page.inner_text("main")[:3000]
        assert self.page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], self.page.url

    def give(self, field, value):
        self.counts.update(touches=1)
        if isinstance(value, bytes):
            field.set_input_files({"name": "photo.jpg", "mimeType": "image/jpeg", "buffer": value})
        elif value is True:
            field.check()
        elif isinstance(value, int):
            field.select_option(index=value)
        elif isinstance(value, list):
            field.select_option(value[0])
        else:
            field.fill(value)

    def fill(self, **values):
        """A text is typed, a number or a list chooses, True ticks, and bytes are attached."""
        for name, value in values.items():
            self.give(self.page.locator(f"main [name={name}]").first, value)

    def submit(self, **values):
        self.fill(**values)
        self.go(self.page.locator("main form:has([name=write_id]) button.primary:not([type=button])").last)

    def answer_rows(self, **readings):
        """Every row's measurements, by item or else with no deviation, and then its tap."""
        answers = {item.replace("_", "-"): value for item, value in readings.items()}
        if (first := self.page.locator(".check-row .tap").first).count():
            self.tap(first)
        self.counts.update(touches=self.page.evaluate(ANSWER_ROWS, answers))

    def record_step(self, name, **readings):
        expect(self.page.locator("h1")).to_contain_text(name)
        self.answer_rows(**readings)
        self.submit()

    def press(self, selector):
        """A tap that is saved in place."""
        self.counts.update(in_place=1)
        pressed = self.page.locator(selector).first.element_handle()
        self.tap(selector)
        self.page.wait_for_function("(one) => !one.isConnected", arg=pressed)
        assert not self.page.locator(".refused").all_inner_texts()

    def figure(self, value):
        """On the keypad."""
        self.counts.update(touches=1)
        self.page.keyboard.type(f"{value}\n")

    def attach_photo(self):
        self.fill(file=photo())
        self.go(self.page.locator("#files form button"))

    def sign(self):
        pad = self.page.locator("#pad")
        pad.scroll_into_view_if_needed()
        box, mouse = pad.bounding_box(), self.page.mouse
        mouse.move(box["x"] + 20, box["y"] + 20)
        mouse.down()
        for across, down in ((80, 90), (140, 30), (260, 90)):
            mouse.move(box["x"] + across, box["y"] + down, steps=2)
        mouse.up()
        self.counts.update(touches=1)
        self.submit(password=PASSWORD)
