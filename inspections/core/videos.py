"""Telling a whole video from anything else by its container. It is stored as it came, and never decoded."""

import io
import struct
from collections.abc import Iterator
from typing import IO

SUFFIXES = {"video/mp4": ".mp4", "video/quicktime": ".mov", "video/webm": ".webm"}
_MP4_BRANDS = (b"iso", b"mp4", b"avc", b"M4V", b"3gp", b"3g2", b"MSN", b"XAV", b"das")
_MOST_BOXES = 10_000
_WEBM_SEGMENT, _WEBM_VIDEO_CODEC = b"\x18\x53\x80\x67", (b"V_VP", b"V_AV1", b"V_MPEG")


def media_type(start: bytes) -> str | None:
    if start[4:12] == b"ftypqt  ":
        return "video/quicktime"
    if start[4:8] == b"ftyp" and start[8:11] in _MP4_BRANDS:
        return "video/mp4"
    return "video/webm" if start.startswith(b"\x1a\x45\xdf\xa3") and b"webm" in start[:64] else None


def is_whole(file: IO[bytes], kind: str) -> bool:
    """Whether it has a picture track, and is as long as it says."""
    size = file.seek(0, io.SEEK_END)
    file.seek(0)
    if kind == "video/webm":
        return _is_whole_webm(file.read(2**16), size)
    boxes = {name: (start, end) for name, start, end in _boxes(file, 0, size)}
    if not {b"moov", b"mdat"} <= boxes.keys():
        return False
    places = [boxes[b"moov"]]
    for wanted in (b"trak", b"mdia", b"hdlr"):
        places = [(start, end) for place in places for name, start, end in _boxes(file, *place) if name == wanted][:50]
    return any(file.seek(start + 8) and file.read(4) == b"vide" for start, _end in places)


def _boxes(file: IO[bytes], start: int, end: int) -> Iterator[tuple[bytes, int, int]]:
    """Each box's name and its content's place, up to the first that does not fit: phones append their own notes."""
    for _ in range(_MOST_BOXES):
        file.seek(start)
        length, name, long_length = struct.unpack(">I4sQ", file.read(16).ljust(16, b"\0"))
        header, length = (16, long_length) if length == 1 else (8, length or end - start)
        if not header <= length <= end - start:
            return
        yield name, start + header, start + length
        start += length


def _is_whole_webm(start: bytes, size: int) -> bool:
    before, _found, rest = start.partition(_WEBM_SEGMENT)
    if not rest or not rest[0] or not any(codec in rest for codec in _WEBM_VIDEO_CODEC):
        return False
    width = 9 - rest[0].bit_length()
    unknown = (1 << 7 * width) - 1
    length = int.from_bytes(rest[:width]) & unknown
    # A live recording does not know its length.
    return length == unknown or len(before) + len(_WEBM_SEGMENT) + width + length <= size
