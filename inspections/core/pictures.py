"""Telling what an uploaded file is by its content, and making upright JPEGs of a photo."""

import io
import struct
import threading
from contextlib import closing
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec

from django.utils.translation import gettext as _
from PIL import ExifTags, Image, ImageOps

from inspections.core.errors import Refusal

MAX_MEGAPIXELS = 64
MAX_SIDE = 65_535
PICTURE_SIDE = 2048
THUMBNAIL_SIDE = 320
_BAND_PIXELS = 500_000
# The largest picture takes 256 MB, so a process decodes one at a time.
_DECODING = threading.Lock()
_HEIF_BRANDS = (b"heic", b"heix", b"hevc", b"heim", b"heis", b"mif1", b"msf1")
_DECODERS = {"image/jpeg": "JPEG", "image/png": "PNG", "image/heic": "HEIF"}
SUFFIXES = {"image/jpeg": ".jpg", "image/png": ".png", "image/heic": ".heic", "application/pdf": ".pdf"}


@dataclass(frozen=True)
class Examined:
    media_type: str
    picture: bytes = b""
    thumbnail: bytes = b""


def examine(content: bytes, name: str) -> Examined:
    media_type = _media_type(content)
    if media_type is None:
        message = _("“%(name)s” is not a JPEG, PNG, HEIC or PDF file, nor an MP4, MOV or WebM video.")
        raise Refusal(message % {"name": name}, field="file")
    if media_type == "application/pdf":
        if b"%%EOF" not in content[-2048:]:
            raise damaged(name)
        return Examined(media_type)
    if media_type == "image/heic":
        _open_heic_too()
    try:
        photo = _upright(content, _DECODERS[media_type])
    except Image.DecompressionBombError as error:
        message = _("“%(name)s” has more than %(count)s megapixels, or a side of more than %(side)s pixels.")
        raise Refusal(message % {"name": name, "count": MAX_MEGAPIXELS, "side": MAX_SIDE}, field="file") from error
    except (OSError, ValueError, SyntaxError, EOFError, RuntimeError, struct.error) as error:
        raise damaged(name) from error
    picture = _jpeg(photo)
    photo.thumbnail((THUMBNAIL_SIDE, THUMBNAIL_SIDE))
    return Examined(media_type, picture, _jpeg(photo))


def _media_type(content: bytes) -> str | None:
    if content.startswith(b"\xff\xd8\xff"):
        return "image/jpeg"
    if content.startswith(b"\x89PNG\r\n\x1a\n"):
        return "image/png"
    if content[4:8] == b"ftyp" and content[8:12] in _HEIF_BRANDS:
        return "image/heic"
    return "application/pdf" if content.startswith(b"%PDF-") else None


def damaged(name: str) -> Refusal:
    return Refusal(_("“%(name)s” is damaged or was cut short.") % {"name": name}, field="file")


def _open_heic_too() -> None:
    # A site that was set up with release 0.1.0 has the second, which is discontinued.
    if not (library := next(filter(find_spec, ("pillow_heif", "pi_heif")), None)):
        message = _("This server cannot read HEIC photos. Send a JPEG, or ask the administrator for pillow-heif.")
        raise Refusal(message, field="file")
    import_module(library).register_heif_opener()


def _upright(content: bytes, decoder: str) -> Image.Image:
    with _DECODING, closing(Image.open(io.BytesIO(content), formats=[decoder])) as opened:
        if opened.width * opened.height > MAX_MEGAPIXELS * 1_000_000 or max(opened.size) > MAX_SIDE:
            raise Image.DecompressionBombError
        opened.draft("RGB", (PICTURE_SIDE, PICTURE_SIDE))
        photo = _reduced(opened)
        orientation = opened.getexif().get(ExifTags.Base.Orientation, 1)
    photo.thumbnail((PICTURE_SIDE, PICTURE_SIDE))
    photo.getexif()[ExifTags.Base.Orientation] = orientation
    return ImageOps.exif_transpose(photo)


def _reduced(picture: Image.Image) -> Image.Image:
    """Band by band, so that the picture is in memory at its full size only once. The camera's metadata stays behind."""
    factor = max(max(picture.size) // PICTURE_SIDE, 1)
    reduced = Image.new("RGB", (-(-picture.width // factor), -(-picture.height // factor)))
    rows = factor * max(_BAND_PIXELS // (factor * picture.width), 1)
    for top in range(0, picture.height, rows):
        band = picture.crop((0, top, picture.width, min(top + rows, picture.height)))
        reduced.paste(_on_white(band).reduce(factor), (0, top // factor))
    return reduced


def _on_white(band: Image.Image) -> Image.Image:
    if band.mode.startswith("I"):
        # Sixteen-bit grey would otherwise be clipped to white.
        band = band.point(lambda level: level / 256)
    band = band.convert("RGBA" if band.has_transparency_data else "RGB")
    ground = Image.new("RGB", band.size, "white")
    ground.paste(band, mask=band if band.mode == "RGBA" else None)
    return ground


def _jpeg(photo: Image.Image) -> bytes:
    buffer = io.BytesIO()
    photo.save(buffer, "JPEG", quality=85)
    return buffer.getvalue()
