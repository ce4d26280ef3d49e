"""Draws the pages of somebody else's PDF as pictures. Run it through `core.isolated`. No Django."""

import ctypes
from io import BytesIO
from pathlib import Path

MAX_PAGES = 300
DOTS_TO_THE_INCH = 200
# An A1 drawing still gets 180 dots to the inch.
MAX_PIXELS_ALONG = 6000
# The last is for Chinese text whose font the file does not hold, on a server that has no such font.
_FONT_FOLDERS = ("/usr/share/fonts", "/usr/local/share/fonts", Path(__file__).parents[1] / "fonts")


def pictures_of(pdf: bytes) -> list[tuple[bytes, float, float]]:
    """Each page as a JPEG, with its width and height in points. Stamps and filled fields are drawn too."""
    import pypdfium2

    folders = (ctypes.c_char_p * (len(_FONT_FOLDERS) + 1))(*(bytes(Path(folder)) for folder in _FONT_FOLDERS))
    paths = ctypes.cast(folders, ctypes.POINTER(ctypes.POINTER(ctypes.c_char)))
    pypdfium2.raw.FPDF_DestroyLibrary()
    pypdfium2.raw.FPDF_InitLibraryWithConfig(pypdfium2.raw.FPDF_LIBRARY_CONFIG(version=2, m_pUserFontPaths=paths))
    document, pictures = pypdfium2.PdfDocument(pdf), []
    document.init_forms()
    for index in range(len(document) if len(document) <= MAX_PAGES else 0):
        page, jpeg = document[index], BytesIO()
        width, height = page.get_size()
        bitmap = page.render(min(DOTS_TO_THE_INCH / 72, MAX_PIXELS_ALONG / max(width, height)))
        bitmap.to_pil().convert("RGB").save(jpeg, "JPEG", quality=80)
        pictures.append((jpeg.getvalue(), width, height))
        bitmap.close()
        page.close()
    return pictures
