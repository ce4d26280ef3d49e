"""1F's documents are signed and filed. 2F's receiving record awaits a signature, and its pieces are out for ink."""

import base64
from io import BytesIO
from typing import Any

from PIL import Image, ImageDraw, ImageFont

from inspections.acceptance.models import AcceptanceLot
from inspections.core.attachments import attach
from inspections.core.jobs import run_here
from inspections.core.reading import one_reading
from inspections.documents import services
from inspections.documents.dossier.holdings import Holdings
from inspections.documents.extent import Extent
from inspections.documents.kind import Kind, kinds
from inspections.documents.models import Document
from inspections.documents.services.exports import file_paper
from inspections.documents.shelves import Shelf
from inspections.documents.typeface import BUNDLED_FONT
from qa.demo.people import ACCOUNTS
from qa.demo.story import Demo

ORDER = 40
# Where `serve --demo` listens unless told otherwise.
ORIGIN = "http://127.0.0.1:8000"
LABORATORY = "示例检测中心"
# Shelf: title, number, and who issued it.
PAPERS = {
    Shelf.MATERIALS: ("材料质量证明文件", "ZS-示例", "示例建材"),
    Shelf.PLATE_STEEL: ("连接件钢材检验报告", "BG-示例-01", LABORATORY),
    Shelf.BOLTS: ("高强度螺栓检验报告", "BG-示例-02", LABORATORY),
    Shelf.PERFORMANCE: ("构件结构性能检验报告", "BG-示例-03", LABORATORY),
}
_USERNAMES = {role.value: username for username, (role, *_rest) in ACCOUNTS.items()}


def build(demo: Demo) -> None:
    for shelf, (title, number, issuer) in PAPERS.items():
        said: dict[str, Any] = {"title": title, "number": number, "issuer": issuer, "dated": demo.day(80)}
        paper = file_paper(demo.project, by=demo.people["engineer"], shelf=shelf, **said)
        attach(paper, _scan(f"演示用文件\n{title}\n{number}"), by=demo.people["engineer"], name=f"{title}.png")
    holdings, drawing = Holdings(Extent(demo.project, storey=demo.storey(1))), _drawing()
    receiving, deliveries = kinds()["delivery-receiving"], demo.made["deliveries"]
    # Only documents are written from here on, so each record is judged once, however many people sign for it.
    with one_reading(despite_writes=True):
        for kind in kinds().values():
            if kind.needs_issue and kind.shelf != Shelf.DESIGN_REVIEW:
                for record in holdings.records(kind):
                    _make_files(_sign(demo, kind, record, drawing))
        for lot in AcceptanceLot.objects.filter(storey=demo.storey(1)).order_by("code"):
            _make_files(_sign(demo, kinds()["lot-application"], lot, drawing))
        _make_files(_sign(demo, receiving, deliveries[1], drawing))
        _sign(demo, receiving, deliveries[2], drawing, places=1)
        received = AcceptanceLot.objects.get(storey=demo.storey(2), kind="pieces")
        asked: dict[str, Any] = {"by": demo.people["engineer"], "origin": ORIGIN}
        _make_files(services.issue_for_ink(kinds()["lot-acceptance"], received, demo.project, **asked))


def _sign(demo: Demo, kind: Kind, record: Any, drawing: str, places: int | None = None) -> Document:
    document = services.start_signing(kind, record, demo.project, by=demo.people["engineer"], origin=ORIGIN)
    for signer in document.form.signers[:places]:
        services.sign(document, drawing, by=demo.people[_USERNAMES[signer.roles[0]]])
    return document


def _scan(words: str) -> bytes:
    image, png = Image.new("L", (420, 594), "white"), BytesIO()
    ImageDraw.Draw(image).text((40, 60), words, font=ImageFont.truetype(BUNDLED_FONT, 32))
    image.save(png, "PNG")
    return png.getvalue()


def _make_files(document: Document) -> None:
    if document.job:
        run_here(document.job)


def _drawing() -> str:
    """The words "demo signature", so that nobody takes it for a person's hand."""
    image, png = Image.new("L", (300, 100), "white"), BytesIO()
    ImageDraw.Draw(image).text((20, 5), "演示签名", font=ImageFont.truetype(BUNDLED_FONT, 60))
    image.rotate(4, Image.Resampling.BICUBIC, fillcolor="white").save(png, "PNG")
    return base64.b64encode(png.getvalue()).decode()
