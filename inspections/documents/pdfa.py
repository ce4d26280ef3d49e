"""Makes PDF/A-2b of pages that embed their fonts and use only grey and RGB, as ours do. No Django."""

from functools import cache
from io import BytesIO
from xml.sax.saxutils import escape

from PIL import ImageCms
from pypdf import PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    NameObject,
    NumberObject,
    PdfObject,
    TextStringObject,
)

CREATOR = "Precast QA"
_PRINTED = 4
_XMP = """<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/"
 xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xmp="http://ns.adobe.com/xap/1.0/">
<pdfaid:part>2</pdfaid:part><pdfaid:conformance>B</pdfaid:conformance>
<dc:title><rdf:Alt><rdf:li xml:lang="x-default">{title}</rdf:li></rdf:Alt></dc:title>
<xmp:CreatorTool>{creator}</xmp:CreatorTool>
</rdf:Description></rdf:RDF></x:xmpmeta>
<?xpacket end="w"?>"""


def archival(pdf: bytes) -> bytes:
    """One of our own PDFs as PDF/A. Seal it afterwards."""
    reader = PdfReader(BytesIO(pdf))
    return written(PdfWriter(clone_from=reader), str((reader.metadata and reader.metadata.title) or ""))


def written(writer: PdfWriter, title: str) -> bytes:
    title = "".join(char if char.isprintable() else " " for char in title)
    xmp = _XMP.format(title=escape(title), creator=CREATOR).encode()
    intent = dictionary(
        Type=NameObject("/OutputIntent"),
        S=NameObject("/GTS_PDFA1"),
        OutputConditionIdentifier=TextStringObject("sRGB"),
        DestOutputProfile=stream(writer, _srgb(), N=NumberObject(3)),
    )
    writer.root_object.update(
        dictionary(
            Metadata=stream(writer, xmp, Type=NameObject("/Metadata"), Subtype=NameObject("/XML")),
            OutputIntents=ArrayObject([intent]),
            Lang=TextStringObject("zh-CN"),
        )
    )
    for page in writer.pages:
        for link in page.annotations or ():
            link.get_object().update(dictionary(F=NumberObject(_PRINTED)))
    writer.metadata = {"/Title": title, "/Creator": CREATOR}
    writer.pdf_header = "%PDF-1.7"
    writer.generate_file_identifiers()
    output = BytesIO()
    writer.write(output)
    return output.getvalue()


def dictionary(**entries: PdfObject) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{name}"): value for name, value in entries.items()})


def stream(writer: PdfWriter, content: bytes, **entries: PdfObject) -> PdfObject:
    made = DecodedStreamObject()
    made.set_data(content)
    made.update(dictionary(**entries))
    # pypdf has no public way to add a stream of one's own.
    return writer._add_object(made)


@cache
def _srgb() -> bytes:
    return ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
