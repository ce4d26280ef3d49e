"""The ZIP of XML parts that an .xlsx or a .docx is. Only parts that are known to be inert get in. No Django."""

import posixpath
import re
import zlib
from collections.abc import Iterator
from io import BytesIO
from typing import Any
from urllib.parse import unquote
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from lxml import etree

from tolerances.errors import InputError
from tolerances.text import Text

MAX_BYTES = 5 * 2**20
MAX_UNPACKED_BYTES = 20 * 2**20
MAX_PARTS = 200
MAX_ELEMENTS = 200_000
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_TYPES = "[Content_Types].xml"
_NO_RELATIONS = b'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"/>'

DAMAGED = Text(
    "文件已损坏，或不是 .xlsx、.docx 文件。请用 Excel、Word 或 WPS 另存为这两种格式之一。",
    "The file is damaged, or is no .xlsx or .docx. Save it as one of those in Excel, Word or WPS.",
)
_OLD = Text(
    "这是旧格式（.xls、.doc）或设有密码的文件。请去掉密码，另存为 .xlsx 或 .docx。",
    "This is an old .xls or .doc, or has a password. Save it as .xlsx or .docx, with no password.",
)
_LARGE = Text(
    "模板过大：文件至多 5 MB，解压后至多 20 MB、200 个部件、200,000 个 XML 元素。请只保留一张空白表格。",
    "The template is too large: at most 5 MB, unpacking to 20 MB, 200 parts and 200,000 XML elements. "
    "Keep only the one blank form.",
)
_HOLDS = Text(
    "模板不得含有{what}（{where}）。请删除后重新上传。",
    "A template may not hold {what} ({where}). Remove it and upload again.",
)
MACRO, LINK = Text("宏", "a macro"), Text("外部链接", "an outside link")
_OBJECT, _FIELD = Text("嵌入对象或控件", "an embedded object or control"), Text("域代码或 DDE", "a field or DDE")
_REVISION, _OTHER = Text("未接受的修订", "tracked changes"), Text("此类内容", "this kind of content")

_BINARY = {"image", "thumbnail", "printerSettings", "font"}
_INERT = _BINARY | set(
    "officeDocument core-properties extended-properties custom-properties worksheet styles stylesWithEffects theme "  # noqa: SIM905
    "sharedStrings drawing settings webSettings fontTable numbering header footer footnotes endnotes customXml "
    "customXmlProps calcChain people person comments vmlDrawing classificationlabels".split()
)
_RELATION_SORTS = (
    ("vba|macro|keyMap", MACRO),
    ("external|connections|query|link", LINK),
    ("ole|package|c.*trl?", _OBJECT),
)
_ELEMENTS = {
    **dict.fromkeys(("object", "OLEObject", "oleObject", "control", "altChunk", "subDoc", "svg"), _OBJECT),
    **dict.fromkeys(("externalReference", "mailMerge", "webPublishItem"), LINK),
    **dict.fromkeys(("ins", "del", "moveFrom", "moveTo"), _REVISION),
    "ddeLink": _FIELD,
}
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"\x01\x00\x00\x00", b"\xd7\xcd\xc6\x9a", b"\x01\x00\x09\x00")
_PAGE_NUMBER = re.compile(r"\s*((PAGE|NUMPAGES|SECTIONPAGES)\s*)?(\\\*\s*(MERGEFORMAT|Arabic)\s*)*", re.IGNORECASE)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def refused(what: Text, where: str) -> InputError:
    return InputError(_HOLDS.format(what=what, where=printable(where)[:80]), field="file")


def printable(text: str) -> str:
    return _NOT_IN_XML.sub("", text)


def local(name: object) -> str:
    return str(name).rpartition("}")[2]


class Package:
    """`parts` holds each XML part as its root element, and any other as bytes."""

    def __init__(self, content: bytes) -> None:
        self.parts: dict[str, Any] = {name: _parsed(data) for name, data in _unpacked(content).items()}
        if not self._is_xml(_TYPES) or not self._is_xml("_rels/.rels"):
            raise InputError(DAMAGED, field="file")
        self._check_relations()
        for name, part in self.parts.items():
            if self._is_xml(name):
                _check_elements(name, part)
        self.main = next(iter(self.related("", "officeDocument").values()), "")
        if not self._is_xml(self.main):
            raise InputError(DAMAGED, field="file")

    def related(self, name: str, sort: str) -> dict[str, str]:
        """The parts of one sort that a part names, by the relation's id."""
        relations = self.parts.get(relations_of(name), ())
        return {one.get("Id"): _target(name, one) for one in relations if _sort(one) == sort}

    def add(self, name: str, root: Any, content_type: str) -> None:
        self.parts[name], types = root, self.parts[_TYPES]
        etree.SubElement(types, types.tag.replace("Types", "Override"), PartName=f"/{name}", ContentType=content_type)

    def relate(self, name: str, sort: str, target: str) -> str:
        relations = self.parts.setdefault(relations_of(name), etree.fromstring(_NO_RELATIONS))
        key, tag = f"qa{len(relations)}", relations.tag.removesuffix("s")
        relative = posixpath.relpath(target, posixpath.dirname(name))
        etree.SubElement(relations, tag, Id=key, Type=f"{RELATIONS}/{sort}", Target=relative)
        return key

    def unused_name(self, pattern: str) -> str:
        return next(name for n in range(1, len(self.parts) + 2) if (name := pattern.format(n)) not in self.parts)

    def as_bytes(self) -> bytes:
        """Written from what was checked, so that no other reader can find more in it than we did."""
        output = BytesIO()
        with ZipFile(output, "w") as archive:
            for name in sorted(self.parts, key=lambda name: name != _TYPES):
                part = self.parts[name]
                data = etree.tostring(part, encoding="UTF-8", standalone=True) if self._is_xml(name) else part
                archive.writestr(ZipInfo(name), data, ZIP_DEFLATED)
        return output.getvalue()

    def _is_xml(self, name: str) -> bool:
        return not isinstance(self.parts.get(name, b""), bytes)

    def _check_relations(self) -> None:
        for one in self.parts[_TYPES]:
            if one.get("PartName") and re.search("macro|vba", one.get("ContentType", ""), re.IGNORECASE):
                raise refused(MACRO, one.get("PartName"))
        binary = set()
        for source, relation in self._relations():
            sort, address, target = _sort(relation), relation.get("Target", ""), _target(source, relation)
            if relation.get("TargetMode", "Internal") != "Internal" or re.search(r":|^//|\\", address):
                raise refused(LINK, address)
            if sort == "hyperlink" and address.startswith("#"):
                continue
            if sort not in _INERT:
                sorts = (what for pattern, what in _RELATION_SORTS if re.match(pattern, sort, re.IGNORECASE))
                raise refused(next(sorts, _OTHER), address)
            if target not in self.parts or self._is_xml(target) == (sort in _BINARY):
                raise refused(_OTHER, address) if target in self.parts else InputError(DAMAGED, field="file")
            if sort == "image" and not self.parts[target].startswith(_PICTURES):
                raise refused(_OBJECT, address)
            binary.add(target)
        for name in self.parts:
            if not self._is_xml(name) and name not in binary:
                raise refused(MACRO if "vba" in name.lower() else _OBJECT, name)

    def _relations(self) -> Iterator[tuple[str, Any]]:
        for name, part in self.parts.items():
            if name.lower().endswith(".rels"):
                if not self._is_xml(name):
                    raise InputError(DAMAGED, field="file")
                folder, file = posixpath.split(name)
                yield from ((posixpath.join(posixpath.dirname(folder), file[:-5]), one) for one in part)


def relations_of(name: str) -> str:
    return posixpath.join(posixpath.dirname(name), "_rels", posixpath.basename(name) + ".rels")


def _sort(relation: Any) -> str:
    return str(relation.get("Type", "").rpartition("/")[2])


def _target(source: str, relation: Any) -> str:
    address = unquote(relation.get("Target", ""))
    return posixpath.normpath(posixpath.join(posixpath.dirname(source), address)).lstrip("/")


def _unpacked(content: bytes) -> dict[str, bytes]:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(_OLD, field="file")
    if len(content) > MAX_BYTES:
        raise InputError(_LARGE, field="file", code="too_large")
    parts = {}
    try:
        with ZipFile(BytesIO(content)) as archive:
            entries = [entry for entry in archive.infolist() if not entry.is_dir()]
            if len(entries) > MAX_PARTS or sum(entry.file_size for entry in entries) > MAX_UNPACKED_BYTES:
                raise InputError(_LARGE, field="file", code="too_large")
            for entry in entries:
                if entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED) or re.search(r"^/|\.\.|\\", entry.filename):
                    raise InputError(DAMAGED, field="file")
                # No further than the size that it declares, whatever it really unpacks to.
                with archive.open(entry) as part:
                    parts[entry.filename] = part.read(entry.file_size)
    except (BadZipFile, zlib.error, EOFError, RuntimeError, OSError, UnicodeError, OverflowError) as error:
        raise InputError(DAMAGED, field="file") from error
    if sum(data.count(b"<") - data.count(b"</") for data in parts.values()) > MAX_ELEMENTS:
        raise InputError(_LARGE, field="file", code="too_large")
    return parts


def _parsed(data: bytes) -> Any:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    try:
        root = etree.fromstring(data, parser)
    except etree.XMLSyntaxError:
        return data
    if root.getroottree().docinfo.doctype:
        raise refused(LINK, "DOCTYPE")
    return root


def _check_elements(name: str, root: Any) -> None:
    code = ""
    for element in root.iter():
        tag = local(element.tag)
        if tag in _ELEMENTS:
            raise refused(_ELEMENTS[tag], name)
        for attribute, value in element.items():
            if value and local(attribute) in ("src", "href", "althref", "macro", "textlink"):
                raise refused(MACRO if local(attribute) == "macro" else LINK, value)
            if local(attribute) == "instr" and not _PAGE_NUMBER.fullmatch(value):
                raise refused(_FIELD, value.strip())
        # Word may cut a field's code into any number of runs.
        if tag == "instrText":
            code += element.text or ""
        elif tag == "fldChar":
            if not _PAGE_NUMBER.fullmatch(code):
                break
            code = ""
    if not _PAGE_NUMBER.fullmatch(code):
        raise refused(_FIELD, code.strip())
