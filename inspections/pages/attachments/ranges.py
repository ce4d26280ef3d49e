"""Sending part of a file. A player asks for parts in order to seek, and Safari plays nothing without them."""

import io
import re
from typing import IO

from django.http import FileResponse

# A player that asks for "all the rest" is given this much, and asks again.
MOST_BYTES = 4 * 2**20


def cut_to_range(response: FileResponse, content: IO[bytes], size: int, asked: str) -> FileResponse:
    """A Range header that names several parts, or none that exists, is ignored, as HTTP allows."""
    response["Accept-Ranges"] = "bytes"
    match = re.fullmatch(r"bytes=([0-9]{0,12})-([0-9]{0,12})", asked)
    if not match or not any(match.groups()):
        return response
    first = int(match[1]) if match[1] else max(size - int(match[2]), 0)
    last = min(int(match[2]) if match[1] and match[2] else size, size - 1, first + MOST_BYTES - 1)
    if first > last:
        return response
    with content:
        content.seek(first)
        part = FileResponse(io.BytesIO(content.read(last + 1 - first)), status=206)
    for name in ("Content-Type", "Content-Disposition", "Accept-Ranges", "Cache-Control"):
        part[name] = response[name]
    part["Content-Range"] = f"bytes {first}-{last}/{size}"
    return part
