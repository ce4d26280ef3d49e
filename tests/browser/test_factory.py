"""A panel goes from mould to lorry through the pages, and is stopped at each hold point on the way."""

import io
import re
from datetime import timedelta

from playwright.sync_api import expect
from pypdf import PdfReader

from tests.support.attachments import photo
from tests.support.browser import TABLET, log_in

# From the pour to the first test.
DAYS = 3
# Answers every line as conforming: no deviation, and the plain values given.
FILL = """values => {
  for (const row of document.querySelectorAll("tr[data-item]")) {
    const waiver = row.querySelector(".waiver"), yes = row.querySelector("[value=yes]");
    const mode = row.querySelector("select");
    if (waiver) waiver.value = "无此项";
    else if (yes) yes.checked = true;
    else for (const point of row.querySelectorAll(".point")) point.value = values[row.dataset.item] ?? "0";
    if (mode) mode.value = "deviation";
  }
}"""


def seed():
    from tests.support.factory import Works
    from tests.support.register import PASSWORD, make_world

    works = Works(make_world())
    assert works.lots
    return str(works.piece("3F-Q01").pk), PASSWORD, str(works.factory.today() - timedelta(days=DAYS + 1))


def let_days_pass():
    from inspections.core import ledger
    from inspections.factory.models import Batch

    batch = Batch.objects.get()
    ledger.change(batch, "batch.poured", by=batch.created_by, poured_at=batch.poured_at - timedelta(days=DAYS))


def test_a_panel_is_stopped_at_each_hold_point_and_cleared(server, new_page, allowed_console_errors):
    allowed_console_errors.append("status of 409")
    piece_id, password, before_pour = server.call(seed)
    page = new_page(viewport=TABLET)
    log_in(page, server, "p1-lead", password)
    piece_url = f"{server.url}/pieces/{piece_id}/"

    def press(name):
        page.locator("main").get_by_role("link", name=name).or_(
            page.get_by_role("button", name=name, exact=True)
        ).first.click()

    def send(**fields):
        for name, value in fields.items():
            field = page.locator(f"form.form [name='{name}']")
            field.select_option(value) if field.evaluate("field => field.tagName") == "SELECT" else field.fill(value)
        with page.expect_navigation():
            page.locator("form.form button.primary").click()

    def stopped(*reasons):
        for reason in reasons:
            expect(page.locator("[role=alert] .blockers")).to_contain_text(reason)

    def clear(start, reason, on="", **values):
        page.goto(start)
        page.locator(".blockers a", has_text=reason).first.click()
        page.wait_for_selector("#sheet")
        page.evaluate(FILL, values)
        if on:
            page.locator("[name=inspected_on]").evaluate("(field, day) => field.value = day", on)
        with page.expect_navigation():
            page.locator("#sheet button.primary").click()
        expect(page).to_have_url(re.compile("/sheets/"))

    def crush(button, strength):
        page.goto(batch_url)
        press(button)
        send()
        page.goto(f"{page.url}test/")
        page.check("[value=strengths_mpa]")
        send(value_1=strength, value_2=strength, value_3=strength)

    page.goto(f"{server.url}/s/P1-F/moulds/new/")
    send(code="M-01", kind="interior-wall", length="2650", width="2380", thickness="200")
    page.goto(f"{server.url}/s/P1-F/plates/new/")
    page.select_option("[name=material_lot]", index=1)
    send(designation="4×10.9S M16-200-200-6", count="2")
    page.goto(f"{server.url}/s/P1-F/batches/new/")
    for box in page.locator("[name=material_lots]").all():
        box.check()
    send(mix="C30-1", grade="30", shift="白班", volume="1.2")
    batch_url = page.url
    press("添加构件")
    page.select_option("[name=mould]", label="M-01")
    press("全选 / 全不选")
    send()

    page.goto(f"{batch_url}pour/")
    send(air_temperature="22")
    stopped("模具检验记录", "尚未登记钢板", "模具上预埋定位检查记录", "浇筑前隐蔽检查记录")
    page.locator(".blockers a", has_text="尚未登记钢板").click()
    page.fill("[name=place-HJ1]", "P0001")
    page.press("[name=place-HJ1]", "Enter")
    page.keyboard.type("P0002")
    send()
    for form in ("模具检验记录", "P0001", "P0002", "模具上预埋定位检查记录", "浇筑前隐蔽检查记录"):
        clear(batch_url, form, on=before_pour)
    page.goto(f"{batch_url}pour/")
    expect(page.locator("#cleared")).to_be_visible()
    send(air_temperature="22")
    server.call(let_days_pass)

    crush("留置脱模试件", "16")
    page.goto(f"{piece_url}demould/")
    send()
    stopped("脱模需要 20 MPa")
    crush("留置脱模试件", "23")
    page.goto(f"{batch_url}demould/")
    send()

    page.goto(f"{server.url}/s/P1-F/deliveries/new/")
    page.select_option("[name=project]", index=1)
    send(vehicle="鲁A00001")
    load_url = page.url
    send(piece="3F-Q01")
    stopped("尚未放行")
    page.goto(f"{piece_url}release/")
    send()
    stopped("混凝土浇筑记录", "脱模起吊检查记录", "墙板成品尺寸检验记录", "成品外观检验记录", "标养试件", "首件验收")
    clear(piece_url, "混凝土浇筑记录", **{"slump": "120", "drop-height": "400", "pour-time": "50"})
    for form in ("脱模起吊检查记录", "墙板成品尺寸检验记录", "成品外观检验记录"):
        clear(piece_url, form, depth="7", area="90")
    page.set_input_files("#files [name=file]", {"name": "外观.jpg", "mimeType": "image/jpeg", "buffer": photo()})
    press("上传")
    expect(page.locator(".gallery img")).to_have_count(1)
    page.goto(f"{piece_url}first/")
    send(attendees="构件厂、监理")
    page.goto(batch_url)
    press("留置标养试件")
    send()
    crush("留置提前出厂试件", "31")
    page.goto(f"{piece_url}release/")
    send()
    stopped("强度结果尚未取得")
    page.check("[name=early]")
    send()

    label = page.request.get(f"{server.url}/labels/{piece_id}/?layout=roll").body()
    assert "合格（早期强度）" in PdfReader(io.BytesIO(label)).pages[0].extract_text()
    page.goto(load_url)
    send(piece=f"{server.url}/tablet/?s={piece_id}")
    press("装车完毕")
    page.locator("a[href$='/dispatch/']").click()
    send()
    expect(page.locator("h1")).to_contain_text("已发货")
    page.locator("form.offer", has_text="出厂合格证").locator("[value=preview]").click()
    address = page.locator("main a", has_text=".pdf").first.get_attribute("href")
    certificate = PdfReader(io.BytesIO(page.request.get(server.url + address).body())).pages[0].extract_text()
    assert "3F-Q01" in certificate
    assert "提前出厂" in certificate
    page.goto(f"{server.url}/s/P1/early-releases/")
    expect(page.locator("tbody")).to_contain_text("3F-Q01")
