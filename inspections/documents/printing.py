"""What one printing adds to a form: its marks, signatures and issue, and the pictures that it shows."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from io import BytesIO
from pathlib import Path

from PIL import Image, ImageOps

from inspections.documents.form import Cell
from inspections.documents.plan_picture import marked_plan
from tolerances.errors import InputError
from tolerances.text import Text

# About 220 dots to the inch at the size that a form prints a photo.
PHOTO_PIXELS = 800
_NO_PHOTO = Text("照片 {key} 无法读取。", "The photo {key} cannot be read.")


@dataclass(frozen=True, slots=True)
class Signed:
    name: str
    on: date
    drawing: bytes
    account: str = ""
    voucher: str = ""


@dataclass(frozen=True, slots=True)
class Issue:
    number: int
    status_url: str
    ledger_heads: tuple[str, ...]
    replaces: str = ""


@dataclass(frozen=True, slots=True)
class Printing:
    draft: bool = False
    demo: bool = False
    bilingual: bool = False
    font: Path | None = None
    signatures: Mapping[str, Signed] = field(default_factory=dict)
    issue: Issue | None = None
    read_photo: Callable[[str], bytes] = lambda key: b""
    read_drawing: Callable[[str], bytes] = lambda key: b""

    def say(self, words: Text, between: str = " ") -> str:
        return f"{words.zh}{between}{words.en}" if self.bilingual and words.en not in ("", words.zh) else words.zh

    @property
    def marks(self) -> str:
        marks = ((self.draft, Text("草稿", "DRAFT")), (self.demo, Text("演示数据", "DEMO DATA")))
        return " · ".join(self.say(words) for applies, words in marks if applies)

    def picture(self, cell: Cell) -> bytes:
        """The plan or photo that a cell shows, if any."""
        if cell.plan:
            return marked_plan(self.read_drawing(cell.plan.drawing), cell.plan)
        return self.photo(cell.photo) if cell.photo else b""

    def photo(self, key: str) -> bytes:
        """The photo as a small upright JPEG."""
        try:
            with Image.open(BytesIO(self.read_photo(key))) as original:
                original.thumbnail((PHOTO_PIXELS, PHOTO_PIXELS))
                upright = ImageOps.exif_transpose(original).convert("RGBA")
        except OSError as error:
            raise InputError(_NO_PHOTO.format(key=key)) from error
        paper = Image.new("RGB", upright.size, "white")
        paper.paste(upright, mask=upright)
        jpeg = BytesIO()
        paper.save(jpeg, "JPEG", quality=85)
        return jpeg.getvalue()


@dataclass(frozen=True, slots=True)
class Rendered:
    """`missing` holds the characters that the font lacks; each was printed as its code."""

    content: bytes
    pages: int
    missing: str = ""


def fitted(picture: bytes, width: float, height: float) -> tuple[float, float]:
    """The largest size within a space at which a picture keeps its shape."""
    with Image.open(BytesIO(picture)) as image:
        scale = min(width / image.width, height / image.height)
        return image.width * scale, image.height * scale
