"""A document's first form on its office template: whether it fits, and its files."""

import hashlib
import re
from dataclasses import replace
from functools import lru_cache
from io import BytesIO

from django.core.files.storage import default_storage
from django.utils.translation import gettext as _
from pypdf import PdfReader

from inspections.core.errors import Blocker, HoldPointError, Refusal
from inspections.core.wording import say
from inspections.documents.form import Form
from inspections.documents.models import OfficeTemplate
from inspections.documents.office import converting
from inspections.documents.office.blank import Blank
from inspections.documents.office.filling import Filling, fill
from inspections.documents.office.placing import Placing
from inspections.documents.office.reading import read_blank
from inspections.documents.office.values import values_of
from inspections.documents.pdf import render_pdf
from inspections.documents.printing import Printing, Rendered

_LEGENDS = {"△": "△不符合要求", "○": "○不符合“宜”的规定", "[S]": "[S]据二手资料", "[U]": "[U]未经原文核对"}


def content_of(template: OfficeTemplate) -> bytes:
    return _intact(str(template.file.name), template.sha256, template.name)


def blank_of(template: OfficeTemplate) -> Blank:
    return _read(str(template.file.name), template.sha256, template.name)


@lru_cache(4)
def _read(path: str, sha256: str, name: str) -> Blank:
    """Kept, so that what is read before a lock is not read again under it."""
    return read_blank(_intact(path, sha256, name))


def _intact(path: str, sha256: str, name: str) -> bytes:
    try:
        with default_storage.open(path) as file:
            content: bytes = file.read()
    except OSError:
        content = b""
    if hashlib.sha256(content).hexdigest() != sha256:
        raise Refusal(_("The stored file “%(name)s” is missing or was altered.") % {"name": name})
    return content


def filling_of(template: OfficeTemplate, form: Form) -> Filling:
    return fill(blank_of(template), Placing.model_validate(template.placing), values_of(form))


def require_fit(template: OfficeTemplate, form: Form) -> Filling:
    filling = filling_of(template, form)
    if filling.stops:
        raise HoldPointError([Blocker(say(stop), template) for stop in filling.stops])
    return filling


def render_on(template: OfficeTemplate, form: Form, printing: Printing) -> tuple[Rendered, Rendered]:
    """The PDF, and the filled file. Without LibreOffice the PDF is our own drawing, so that there is one to seal."""
    filling, blank = require_fit(template, form), blank_of(template)
    filled = Rendered(blank.filled(filling.pages, footer_of(form, printing, filling)), len(filling.pages))
    if (program := converting.libreoffice()) is None:
        return render_pdf(form, printing), filled
    pdf = converting.to_pdf(program, filled.content, blank.suffix)
    if printing.issue:
        pdf = converting.with_qr_code(pdf, printing.issue.status_url)
    return Rendered(pdf, len(PdfReader(BytesIO(pdf)).pages)), filled


def footer_of(form: Form, printing: Printing, filling: Filling) -> str:
    """What our own forms carry in their margins, the weightiest first, since Excel's footer is short."""
    issue, printed = printing.issue, " ".join(text for page in filling.pages for text in page.values())
    parts = [replace(printing, bilingual=False).marks, f"{form.title.zh[:30]} {form.number[:40]}"]
    if issue:
        parts += [f"第 {issue.number} 版", issue.replaces and f"替代 {issue.replaces[-48:]}"]
    if filling.lines_left_out:
        parts.append(f"另有 {filling.lines_left_out} 项未列入本表")
    parts += [legend for mark, legend in _LEGENDS.items() if mark in printed]
    # A starred clause would otherwise pass for one of the standard that the form names.
    if "*" in printed:
        parts += re.findall(r"标 \* 者为[^。]*", " ".join(cell.text for cell in form.cells() if cell.style == "note"))
    return "\n".join(["　".join(filter(None, parts)), *([issue.status_url] if issue else [])])
