"""Completes the sheet or stop that is open on a tablet, on the keypad, as an inspector of a sound piece would."""

import re

_STEP = """async () => {
  // The next point is drawn a frame after the verdict.
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const sheet = document.querySelector(".sheet");
  const [range, takes] = [".range b", ".takes"].map((part) => sheet.querySelector(part)?.textContent ?? "");
  const place = sheet.querySelector("[data-place]")?.dataset.place;
  return { classes: [...sheet.classList], range, takes, place, optional: Boolean(sheet.querySelector("#waive")) };
}"""


def within(allowed):
    """The value to type for the range that is shown: 1 or else 0 where the range has it, and otherwise an end."""
    ends = [float(number) for number in re.findall(r"-?[\d.]+", allowed)]
    if not ends or "±" in allowed or allowed.startswith("≤"):
        return "1" if not ends or ends[0] >= 1 else "0"
    if len(ends) == 1:
        return f"{ends[0] + (allowed[0] == '>') - (allowed[0] == '<'):g}"
    return next((f"{one:g}" for one in (1, 0) if ends[0] <= one <= ends[1]), f"{ends[0]:g}")


def walk(page, *, hurry=False):
    """Returns how many entries and taps it took. In a `hurry` it does not wait for each key to stand still."""
    entries, taps = 0, []
    page.wait_for_selector(".sheet")
    while "ended" not in (step := page.evaluate(_STEP))["classes"]:
        if "glancing" in step["classes"]:
            keys = ["#none-found"]
        elif step["optional"]:
            keys = ["#waive", "dialog button"]
        elif "checking" in step["classes"]:
            keys = ["#yes"]
        else:
            keys = [f"[data-key='{key}']" for key in within(step["range"]).replace("-", "−")]
            keys.append(f"[data-place='{step['place']}']" if step["place"] else "#enter")
        for key in keys:
            page.locator(key).first.click(force=hurry)
        entries, taps = entries + 1, taps + keys
        assert entries < 500, page.inner_text(".message")
    page.click("#submit")
    return entries, len(taps) + 1
