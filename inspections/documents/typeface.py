"""The fonts of a document: which one has a character, how wide text is, and where its lines break."""

import hashlib
import re
import threading
import unicodedata
from collections.abc import Iterator
from functools import cache
from itertools import groupby
from operator import attrgetter
from pathlib import Path
from struct import error as StructError
from typing import NamedTuple

from reportlab.pdfbase import pdfmetrics, ttfonts
from reportlab.pdfbase.ttfonts import TTFError, TTFont

from tolerances.errors import InputError
from tolerances.text import Text

BUNDLED_FONT = Path(__file__).parent / "fonts" / "NotoSansSC-Regular.ttf"
# ReportLab reads a font through one shared cursor, so only one thread at a time may load or embed one.
FONT_LOCK = threading.RLock()

_BAD_FONT = Text(
    "无法使用字体 {path}：{reason}。请使用 TrueType 轮廓的 .ttf 或 .ttc 字体。",
    "The font {path} cannot be used: {reason}. Use a .ttf or .ttc font with TrueType outlines.",
)
# A Latin word or a number with its mark stays whole, and punctuation stays with the character beside it.
_UNBREAKABLE = re.compile(r"[（“《]*(?:[!-~±−△○≤≥°²³·\u00c0-\u03ff]+|.)[，。；：、）”》！？℃]*[ \t]*\n?", re.DOTALL)


class _Glyph(NamedTuple):
    font: str
    printed: str
    width: float


# With `map`, these keep the loops over characters in C, which a long form spends most of its time in.
_FONT, _PRINTED, _WIDTH = map(attrgetter, _Glyph._fields)


class Typeface:
    """The owner's font, if any, with the bundled one behind it for the characters that it lacks."""

    def __init__(self, paths: list[Path]) -> None:
        self._fonts = [_load(path) for path in paths]
        self._glyph = cache(self._find_glyph)

    def missing(self, text: str) -> str:
        return "".join(sorted(char for char in set(text) if self._glyph(char).printed == _code(char)))

    def width(self, text: str, size: float) -> float:
        return size * sum(map(_WIDTH, map(self._glyph, text)))

    def runs(self, text: str) -> list[tuple[str, str]]:
        """(font name, what to print) for each stretch of the text."""
        return [(font, "".join(map(_PRINTED, glyphs))) for font, glyphs in groupby(map(self._glyph, text), _FONT)]

    def wrap(self, text: str, size: float, room: float) -> list[str]:
        """Lines that fit the room. Joined together they give the text back."""
        if "\n" not in text and self.width(text, size) <= room:
            return [text] if text else []
        lines, used = [""], 0.0
        for word in _UNBREAKABLE.findall(text):
            for part, ink in self._broken(word, size, room):
                if lines[-1].endswith("\n") or (lines[-1] and ink and used + ink > room):
                    lines.append("")
                    used = 0.0
                lines[-1] += part
                used += self.width(part, size) if part[-1:].isspace() else ink
        return lines

    def _broken(self, word: str, size: float, room: float) -> Iterator[tuple[str, float]]:
        """Parts and their inked widths. A word too long for a line breaks after its hyphens, or else anywhere."""
        if (ink := self.width(word.rstrip(), size)) <= room or len(word) == 1:
            yield word, ink
            return
        parts = re.split("(?<=-)(?=.)", word, flags=re.DOTALL)
        for part in parts if len(parts) > 1 else word:
            yield from self._broken(part, size, room)

    def _find_glyph(self, char: str) -> _Glyph:
        font, printed = next(
            (font, spelling)
            for spelling in _spellings(char)
            for font in self._fonts
            if all(font.face.charToGlyph.get(ord(part)) for part in spelling)
        )
        return _Glyph(font.fontName, printed, font.stringWidth(printed, 1))


@cache
def typeface(preferred: Path | None = None) -> Typeface:
    return Typeface([preferred, BUNDLED_FONT] if preferred else [BUNDLED_FONT])


def _spellings(char: str) -> tuple[str, ...]:
    if char.isspace():
        return (char, " ") if char == "\u3000" else (" ",)
    if unicodedata.category(char) == "Cf" or "\ufe00" <= char <= "\ufe0f":
        return ("",)
    if unicodedata.category(char) == "Cc":
        return (_code(char),)
    # λ₁ reads well enough as λ1.
    return (char, str(unicodedata.digit(char))) if "₀" <= char <= "₉" else (char, _code(char))


def _code(char: str) -> str:
    return f"[U+{ord(char):04X}]"


def _to_unicode_map(font_name: str, subset: list[int]) -> str:
    """ReportLab's map, mended: it leaves rare characters past U+FFFF out of UTF-16, so a search never finds them."""
    entries: str = _reportlab_map(font_name, subset)
    return re.sub("<([0-9A-F]{5})>", lambda code: f"<{chr(int(code[1], 16)).encode('utf-16-be').hex()}>", entries)


_reportlab_map, ttfonts.makeToUnicodeCMap = ttfonts.makeToUnicodeCMap, _to_unicode_map  # type: ignore[assignment]


@cache
def _load(path: Path) -> TTFont:
    name = "font-" + hashlib.sha256(bytes(path)).hexdigest()[:8]
    try:
        with FONT_LOCK, path.open("rb") as file:
            # Otherwise every document embeds all of ASCII, used or not.
            font = TTFont(name, file, asciiReadable=False)
            pdfmetrics.registerFont(font)
    except (OSError, TTFError, StructError) as error:
        raise InputError(_BAD_FONT.format(path=path, reason=error), field="font") from error
    return font
