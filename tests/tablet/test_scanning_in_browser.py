"""Scanning with no help from the browser. segno makes the codes, so the reader is checked against another's writer."""

import io
import random
import shutil
import subprocess

import pytest
import segno
from PIL import Image, ImageDraw, ImageOps
from playwright.sync_api import expect

from inspections.documents.labels import Label, render_labels
from tests.support.app_files import open_modules
from tests.support.attachments import photo
from tests.support.camera import FAKE_CAMERA, as_address, seen
from tests.support.processes import skip_unless_ci

pytestmark = pytest.mark.once

ADDRESS = "https://192.168.1.20:8443/tablet/?s=0b9f3c52-7d41-4e8a-9c35-6f1e2a7d8b04"
SCAN = """async (picture) => {
  const { scan } = await import("/static/tablet/screens/camera.js");
  await showCamera(picture);
  const patience = setTimeout(() => document.querySelector("dialog").close(), 15000);
  return scan().finally(() => clearTimeout(patience));
}"""
READ_MODULES = """async (codes) => {
  const { textOf } = await import("/static/tablet/qr/text.js");
  return codes.map(([dark, version]) => textOf(Uint8Array.from(dark), version) ?? null);
}"""
# As on Android without Google's services.
BROKEN_DETECTOR = """
window.BarcodeDetector = class { async detect() { throw new DOMException("unavailable", "NotSupportedError"); } };"""
VIEWS = {
    "square on": {},
    "upside down and far": {"turn": 170, "width": 420},
    "tilted": {"turn": 25, "tilt": 45},
    "tilted the other way": {"turn": 250, "tilt": -40, "width": 600},
    "blurred": {"blur": 3},
    "dim": {"light": 0.12, "grain": 4},
    "half in shadow": {"shadow": 0.8, "turn": 45, "width": 600},
    "tilted, blurred and dim": {"turn": 12, "tilt": -30, "blur": 2, "light": 0.25, "grain": 4},
}


@pytest.fixture(scope="module")
def label():
    """Our own label, as a printer would draw it."""
    if not shutil.which("pdftoppm"):
        skip_unless_ci("no pdftoppm: install poppler")
    pdf = render_labels([Label(ADDRESS, "示例构件厂", "1-3F-Q01", "YWQ-1", [("楼层", "3")] * 6)], "roll")
    drawn = subprocess.run(["pdftoppm", "-gray", "-r", "300"], input=pdf, capture_output=True, check=True)
    return Image.open(io.BytesIO(drawn.stdout))


def picture_of(text, **options):
    segno.make_qr(text, **options).save(content := io.BytesIO(), "png", scale=8)
    return Image.open(content).convert("L")


def modules_of(code, spoiled=0, seed=0):
    dark = [module for row in code.matrix for module in row]
    for at in random.Random(seed).sample(range(len(dark)), spoiled):
        dark[at] ^= 1
    return ["".join(map(str, dark)), code.version]


def test_labels_are_read_tilted_blurred_and_dim(page, label):
    page.add_init_script(FAKE_CAMERA + BROKEN_DETECTOR)
    open_modules(page)
    read = {name: page.evaluate(SCAN, as_address(seen(label, **view))) for name, view in VIEWS.items()}
    assert read == dict.fromkeys(VIEWS, ADDRESS)
    assert page.evaluate("camera.getTracks()[0].readyState") == "ended"

    dirty = label.copy()
    ImageDraw.Draw(dirty).ellipse((850, 520, 970, 620), fill=90)
    assert page.evaluate(SCAN, as_address(seen(dirty, turn=8))) == ADDRESS
    long = "构件编号:PCQ-3F-012;生产日期:2026-05-06;" * 6
    three = Image.new("L", (900, 300), "white")
    for place, text in enumerate(("left", "middle", "right")):
        three.paste(picture_of(text), (300 * place + 34, 34))
    others = {
        "YWQ-12": seen(picture_of("YWQ-12"), width=300, turn=30, tilt=30),
        long: seen(picture_of(long, error="m"), width=560, turn=-10, tilt=20),
        "light on dark": seen(ImageOps.invert(picture_of("light on dark")), width=400),
        "middle": seen(three),
    }
    assert [page.evaluate(SCAN, as_address(view)) for view in others.values()] == list(others)


def test_codes_of_every_version_and_mode_are_read_and_ruined_ones_never_misread(page):
    made = [
        (text, segno.make_qr(text, version=version, error=level, mask=(version + shift) % 8, boost_error=False))
        for version in range(1, 41)
        for shift, level in enumerate("LMQH")
        if version <= 10 or shift == version % 4
        for text in ["Q1-7a/." * version]
    ]
    spelled = [
        ("00123456789", {}),
        ("PC-Q1 $%*+./:", {}),
        ("预制外墙Q1", {"encoding": "utf-8"}),
        ("预制外墙Q1", {"encoding": "gbk"}),
        ("预制外墙Q1", {"encoding": "utf-8", "eci": True}),
        ("预制外墙", {"mode": "hanzi"}),
        ("外壁", {"mode": "kanji"}),
    ]
    made += [(text, segno.make_qr(text, **options)) for text, options in spelled]
    open_modules(page)
    assert page.evaluate(READ_MODULES, [modules_of(code) for _, code in made]) == [text for text, _ in made]

    ours, small = segno.make_qr(ADDRESS, error="q"), segno.make_qr("Q1", error="l", boost_error=False)
    assert set(page.evaluate(READ_MODULES, [modules_of(ours, 20, seed) for seed in range(20)])) == {ADDRESS}
    for text, code in ((ADDRESS, ours), ("Q1", small)):
        ruined = [modules_of(code, count, count) for count in range(1, 200)]
        assert set(page.evaluate(READ_MODULES, ruined)) == {text, None}
    part = segno.make_sequence("one text in two codes", symbol_count=2)[0]
    assert page.evaluate(READ_MODULES, [modules_of(part)]) == [None]


def test_with_the_camera_refused_a_photo_of_the_label_is_read(page, label):
    page.add_init_script(
        "navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', 'NotAllowedError'))"
    )
    open_modules(page)
    page.evaluate("() => { window.scanned = import('/static/tablet/screens/camera.js').then(({ scan }) => scan()); }")
    for said, content in (("未获准使用摄像头", photo()), ("未识别出二维码", seen(label, turn=90, width=600))):
        expect(page.locator("dialog")).to_contain_text(said)
        with page.expect_file_chooser() as chooser:
            page.click("#scan-photo")
        chooser.value.set_files({"name": "label.jpg", "mimeType": "image/jpeg", "buffer": content})
    assert page.evaluate("scanned") == ADDRESS
