"""The main job as a new user does it: from a schedule and readings to a lot's acceptance record."""

import re
from pathlib import Path

import openpyxl
from playwright.sync_api import expect
from pypdf import PdfReader

SAMPLES = Path(__file__).parents[1] / "data/samples"
PASSWORD = "a-long-phrase-9"
# What the inspector reads off the tape on the one wall of the small lot. Every other deviation is 0.
MEASURED = {
    "width": ["2382.5", "2379", "2380"],
    "height": ["2647", "2651.5", "2650"],
    "thickness": ["201.5", *["200"] * 7],
}


def send(page, **values):
    for name, value in values.items():
        page.fill(f"main [name='{name}']", value)
    page.click("main form button.primary")


def go(page, entry, tab=None):
    page.locator("#menu").get_by_role("link", name=entry, exact=True).click()
    if tab:
        page.locator("#tabs").get_by_role("link", name=tab, exact=True).click()


def press(page, name):
    page.locator("main").get_by_role("link", name=name, exact=True).first.click()


def import_file(page, kind, file, **answers):
    go(page, "构件")
    page.click("#tabs a[href$='/imports/']")
    page.click(f"main a.primary[href$='kind={kind}']")
    page.set_input_files("main input[type=file]", SAMPLES / file)
    send(page)
    page.wait_for_selector(".import-columns")
    for name, value in answers.items():
        field = page.locator(f"main [name$='{name}']").first
        field.select_option(value) if field.evaluate("field => field.tagName") == "SELECT" else field.fill(value)
    send(page)
    expect(page.get_by_role("status").filter(has_text="确认")).to_be_visible()
    page.click(".heading button.primary")
    expect(page.locator(".import-steps ~ .notice.good")).to_be_visible()


def open_lot(page, storey, **values):
    go(page, "验收与资料")
    press(page, "建立检验批")
    page.select_option("[name=storey]", label=storey)
    send(page, **values)


def fill_in_sheet(page):
    for answer in page.locator(".answer.yes input").all():
        answer.check()
    for unfold in page.locator(".unfold").all():
        unfold.click()
    # A row that unfolds asks for the extremes of those under it, and this inspector gives every point.
    lines = page.locator("[data-line]:not(:has(.unfold))")
    if not (points := lines.locator(".point")).count():
        return
    points.first.fill("2383.01")
    expect(lines.filter(has=page.locator(".point")).first.locator(".verdict")).to_contain_text("不合格")
    items = points.evaluate_all("points => points.map(point => point.closest('tr').dataset.item)")
    readings = {item: list(values) for item, values in MEASURED.items()}
    for point, item in zip(points.all(), items, strict=True):
        point.fill(readings[item].pop(0) if item in readings else "0")
    expect(lines.locator(".verdict .good")).to_have_count(lines.count())


def download(page, title, folder):
    """The text of the record's PDF, and the cells of its Excel version."""
    files = {}
    for suffix in ("pdf", "xlsx"):
        with page.expect_download() as started:
            page.locator("main a[href^='/document-files/']", has_text=re.compile(rf"{title}.*\.{suffix}")).click()
        started.value.save_as(files.setdefault(suffix, folder / f"record.{suffix}"))
    text = "".join(sheet.extract_text() for sheet in PdfReader(files["pdf"]).pages)
    cells = [str(cell) for row in openpyxl.load_workbook(files["xlsx"]).active.values for cell in row if cell]
    return [re.sub(r"\s", "", words) for words in (text, "".join(cells))]


def test_from_a_schedule_and_readings_to_the_acceptance_record(server, page, tmp_path):
    page.goto(re.search(r"http://\S+/setup/\S+", server.output)[0])
    send(page, username="owner", full_name="质量工程师", password=PASSWORD, password_again=PASSWORD)
    page.goto(f"{server.url}/projects/new/")
    page.select_option("[name=standard]", "cecs-dry@1")
    send(page, code="P1", name="滨河住宅一期")
    # These walls have no papers. The test of a lorry files some.
    page.goto(f"{server.url}/s/P1/settings/edit/")
    page.uncheck("[name=asks_for_papers]")
    send(page)

    import_file(page, "schedule", "schedule.csv")
    import_file(page, "readings", "readings.csv", table="7.5.2", date="2026-09-01", inspector="质检员")
    go(page, "检查与整改", "不合格项")
    expect(page.locator("main tbody tr")).to_have_count(3)

    open_lot(page, "1#3F")
    expect(page.locator("h1")).to_contain_text("未完成")
    expect(page.locator("#missing")).to_contain_text("1-3F-Q12")
    expect(page.locator("#missing")).to_contain_text("构件进场检查记录")

    go(page, "构件", "构件型号")
    press(page, "DYNQ-2428-4HJ-4VJ")
    press(page, "编辑")
    page.check("[name=lacks_the_rest]")
    send(page)
    open_lot(page, "1#4F", positions="1-4F-Q03")
    for _ in range(3):
        expect(page.locator("h1")).to_contain_text("未完成")
        page.locator("#missing a.button").first.click()
        page.wait_for_selector("#sheet")
        fill_in_sheet(page)
        send(page)
    expect(page.locator("h1 .badge.good")).to_have_text("合格")

    page.click("form.offer:has([value=lot-acceptance]) button[value=preview]")
    for words in download(page, "验收记录", tmp_path):
        assert all(
            part in words
            for part in ("检验批质量验收记录", "滨河住宅一期", "02010601002", "抽查1件8处，合格8处", "100%", "✓")
        )
    for words in download(page, "原始记录", tmp_path):
        assert all(part in words for part in ("现场验收检查原始记录", "1-4F-Q03", "2382.5", "2647", "2651.5", "201.5"))

    go(page, "首页")
    expect(page.locator("tr", has_text="02010601001").locator("[data-load]")).to_contain_text("未完成")
    expect(page.locator("tr", has_text="02010601002").locator("[data-load] .good")).to_have_text("合格")
