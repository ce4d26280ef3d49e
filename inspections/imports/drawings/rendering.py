"""A PDF's page or an image as an upright picture, with the PDF's words and where they are on it. No Django.

It runs in a child process: PDFium is native code, and is not safe in threads.
"""

import ctypes
import math
import struct
from collections.abc import Iterator
from io import BytesIO
from typing import Any

import pypdfium2
from PIL import Image, ImageOps
from pypdfium2 import raw

from tolerances.errors import InputError
from tolerances.text import Text

# Old tablets decode no more than 4,096 pixels a side.
SIDE = 4096
LEAST_SIDE = 200
MAX_MEGAPIXELS = 64
MAX_CHARACTERS = 200_000
_MOST_PNG_BYTES = 1_500_000
_LONGEST_WORD = 200
_HEAD = struct.Struct("HH")
_SEPARATORS = ",;:，；：、"

_LOCKED = Text("此 PDF 设有密码。请另存一份不带密码的。", "This PDF has a password. Save a copy without one.")
_PAGES = Text(
    "此 PDF 有 {pages} 页，超过 {most} 页。请单独导出本层那一页。",
    "This PDF has {pages} pages, more than {most}. Export the storey's page alone.",
)
_NO_PAGE = Text("文件只有 {pages} 页，没有第 {page} 页。", "The file has no page {page}: its last is {pages}.")
_PIXELS = Text("图片超过 6400 万像素。请缩小后再上传。", "The image has more than 64 megapixels. Make it smaller.")
_SMALL = Text(
    "图纸太小或太窄：每边至少 {least} 像素。", "The drawing is too small or narrow: each side needs {least} pixels."
)

Rendering = tuple[bytes, tuple[int, int], list[tuple[str, int, int]]]
# A character, and its middle on the page.
Letter = tuple[str, complex]


def request(content: bytes, page: int, most_pages: int) -> bytes:
    return _HEAD.pack(page, most_pages) + content


def render(asked: bytes) -> Rendering:
    (page, most_pages), content = _HEAD.unpack_from(asked), asked[_HEAD.size :]
    picture, words = _of_pdf(content, page, most_pages) if content.startswith(b"%PDF-") else (_of_image(content), [])
    if min(picture.size) < LEAST_SIDE:
        raise InputError(_SMALL.format(least=LEAST_SIDE))
    # Line work is small and sharp as a PNG, and a scan is not.
    output = BytesIO()
    picture.save(output, "PNG", compress_level=3)
    if output.tell() > _MOST_PNG_BYTES:
        picture.save(output := BytesIO(), "JPEG", quality=80)
    return output.getvalue(), picture.size, words


def _of_image(content: bytes) -> Image.Image:
    try:
        opened = Image.open(BytesIO(content), formats=["PNG", "JPEG"])
    except Image.DecompressionBombError as error:
        raise InputError(_PIXELS) from error
    if opened.width * opened.height > MAX_MEGAPIXELS * 1_000_000:
        raise InputError(_PIXELS)
    upright = ImageOps.exif_transpose(opened)
    if upright.mode.startswith("I"):
        # Sixteen-bit grey would otherwise be clipped to white.
        upright = upright.point(lambda level: level / 256)
    upright = upright.convert("RGBA")
    upright.thumbnail((SIDE, SIDE))
    paper = Image.new("RGB", upright.size, "white")
    paper.paste(upright, mask=upright)
    return paper


def _of_pdf(content: bytes, number: int, most_pages: int) -> tuple[Image.Image, list[tuple[str, int, int]]]:
    try:
        document = pypdfium2.PdfDocument(content)
    except pypdfium2.PdfiumError as error:
        if error.err_code == raw.FPDF_ERR_PASSWORD:
            raise InputError(_LOCKED) from error
        raise
    if len(document) > most_pages:
        raise InputError(_PAGES.format(pages=len(document), most=most_pages))
    if number > len(document):
        raise InputError(_NO_PAGE.format(page=number, pages=len(document)))
    page = document[number - 1]
    # PDFium rounds a size up.
    bitmap = page.render(scale=(SIDE - 0.01) / max(page.get_size()))
    picture, to_picture = bitmap.to_pil().convert("RGB"), bitmap.get_posconv(page).to_bitmap
    words = ((text, to_picture(at.real, at.imag)) for text, at in (*_words(page), *_stroked_words(page)))
    # Words that the page's crop hides are still in the file.
    return picture, [(text, x, y) for text, (x, y) in words if 0 <= x <= picture.width and 0 <= y <= picture.height]


def _words(page: Any) -> Iterator[tuple[str, complex]]:
    """Each phrase, and each of its words."""
    for phrase in _phrases(page.get_textpage()):
        words: list[list[Letter]] = [[]]
        for letter in phrase:
            if letter[0].isspace() or letter[0] in _SEPARATORS:
                words.append([])
            else:
                words[-1].append(letter)
        words = [word for word in words if word]
        for word in (*words, *[phrase] * (len(words) > 1)):
            if len(word) <= _LONGEST_WORD:
                yield "".join(letter for letter, _at in word), (word[0][1] + word[-1][1]) / 2


def _phrases(text: Any) -> Iterator[list[Letter]]:
    """By the distance between letters. PDFium's own breaks suit level text, so they only make a gap likelier."""
    if text.count_chars() > MAX_CHARACTERS:
        return
    phrase: list[Letter] = []
    is_broken, last_size = False, 0.0
    for index in range(text.count_chars()):
        if raw.FPDFText_IsGenerated(text, index):
            is_broken = True
            continue
        left, bottom, right, top = text.get_charbox(index, loose=True)
        at, size = complex(left + right, bottom + top) / 2, max(right - left, top - bottom)
        if not math.isfinite(abs(at)):
            continue
        if phrase and abs(at - phrase[-1][1]) > (0.7 if is_broken else 1.2) * max(size, last_size):
            yield phrase
            phrase = []
        code = raw.FPDFText_GetUnicode(text, index)
        # PDFium takes a hyphen before a break for one that splits a word, and hides it.
        phrase.append(("-" if raw.FPDFText_IsHyphen(text, index) else chr(code) if code < 0x110000 else "?", at))
        is_broken, last_size = False, size
    yield phrase


def _stroked_words(page: Any) -> Iterator[tuple[str, complex]]:
    """Text in a CAD font is drawn as strokes, and may come with its words in a comment over them."""
    for index in range(min(raw.FPDFPage_GetAnnotCount(page), MAX_CHARACTERS)):
        comment, box = raw.FPDFPage_GetAnnot(page, index), raw.FS_RECTF()
        if "SHX" in _field_of(comment, b"T") and raw.FPDFAnnot_GetRect(comment, box):
            yield _field_of(comment, b"Contents"), complex(box.left + box.right, box.bottom + box.top) / 2
        raw.FPDFPage_CloseAnnot(comment)


def _field_of(comment: Any, key: bytes) -> str:
    buffer = ctypes.create_string_buffer(2 * _LONGEST_WORD)
    raw.FPDFAnnot_GetStringValue(comment, key, ctypes.cast(buffer, ctypes.POINTER(ctypes.c_ushort)), len(buffer))
    return buffer.raw.decode("utf-16-le", "replace").rstrip("\0")
