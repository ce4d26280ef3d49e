import io
import random

from PIL import Image

SCAN = b"%PDF-1.4\n1 0 obj<<>>endobj\ntrailer<<>>\n%%EOF\n"


def photo(size=(80, 60), kind="JPEG", colour="grey", orientation=None):
    image, exif, buffer = Image.new("RGB", size, colour), Image.Exif(), io.BytesIO()
    if orientation:
        exif[0x0112] = orientation
    image.save(buffer, kind, exif=exif)
    return buffer.getvalue()


def video(size=1000, track=b"vide", brand=b"isom"):
    """The boxes of an MP4 file around `size` bytes of filling. It would not play."""

    def box(name, content):
        return (len(content) + 8).to_bytes(4) + name + content

    index = box(b"moov", box(b"trak", box(b"mdia", box(b"hdlr", bytes(8) + track + bytes(13)))))
    return box(b"ftyp", brand + bytes(4)) + index + box(b"mdat", random.Random(size).randbytes(size))
