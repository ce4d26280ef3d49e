"""Tell a file's format from its content, and read it into grids."""

import io
import re
import zipfile
from dataclasses import dataclass, field
from pathlib import Path, PurePath

from inspections.core.isolated import isolated
from inspections.imports.tables import limits
from inspections.imports.tables.delimited import read_delimited
from inspections.imports.tables.grid import Grid
from inspections.imports.tables.ifc import group_questions, read_model
from inspections.imports.tables.questions import Question
from inspections.imports.tables.workbooks import ENCRYPTED, OLE_SIGNATURE, read_workbook
from tolerances.errors import InputError
from tolerances.text import Text

_SUFFIXES = {
    "xlsx": (".xlsx", ".xlsm", ".xltx"),
    "xls": (".xls", ".et"),
    "ods": (".ods",),
    "ifc": (".ifc", ".ifczip"),
    "text": (".csv", ".tsv", ".txt"),
}
TABLE_SUFFIXES = tuple(suffix for form, suffixes in _SUFFIXES.items() if form != "ifc" for suffix in suffixes)
MODEL_SUFFIXES = _SUFFIXES["ifc"]
_WEB_PAGE = Text("网页或 XML 文件", "a web page or XML")
_PICTURE = Text("图片", "a picture")
_ARCHIVE = Text("压缩包", "an archive")
_FOREIGN = {
    b"%pdf": Text("PDF 文件", "a PDF"),
    b"\x89png": _PICTURE,
    b"\xff\xd8\xff": _PICTURE,
    b"rar!": _ARCHIVE,
    b"\x1f\x8b": _ARCHIVE,
    b"7z\xbc\xaf": _ARCHIVE,
    b"mime-version:": _WEB_PAGE,
}
_MARKUP = re.compile(
    rb"<(\?xml|!doctype|!--|(html|head|body|meta|style|link|script|title|table|div|span|p|h\d|br|center|form|tr)[\s>/])"
)
_EMPTY = Text("文件是空的。", "The file is empty.")
_NOT_A_TABLE = Text(
    "“{name}”实际上是{what}，不是表格。请在 Excel 或 WPS 中另存为 .xlsx 或 .csv。",
    "“{name}” is really {what}, not a table. Save the table from Excel or WPS as .xlsx or .csv.",
)
_MISLABELLED = Text(
    "“{name}”的内容与扩展名不符，不是 {suffix} 文件。若是文本表格，请把扩展名改为 .csv；若被加密软件加密，请先解密。",
    "“{name}” is mislabelled: its content is not {suffix}. If it is a text table, rename it to .csv; "
    "if security software encrypted it, decrypt it first.",
)
_READ_AS = Text(
    "“{name}”的扩展名与内容不符，已按 .{form} 读取。", "“{name}” is mislabelled: it is really .{form}, and was read so."
)
_CUT_SHORT = Text("“{name}”已损坏或不完整，无法解压。", "“{name}” is damaged or cut short, and cannot be unpacked.")
_CANNOT_OPEN = Text("无法打开“{name}”：{why}。", "Cannot open “{name}”: {why}.")


@dataclass
class Book:
    """A file's sheets, and what its reader should know about how they were read."""

    grids: list[Grid]
    notes: list[Text] = field(default_factory=list)
    is_model: bool = False
    questions: list[Question] = field(default_factory=list)


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limits.MAX_BYTES + 1)
    except OSError as error:
        raise InputError(_CANNOT_OPEN.format(name=str(path), why=error.strerror), code="unreadable") from error
    limits.check_bytes(len(data))
    return data


def read_file(data: bytes, name: str = "") -> Book:
    limits.check_bytes(len(data))
    if not data.strip():
        raise InputError(_EMPTY, code="empty")
    form = _format(data, name)
    suffix = PurePath(name).suffix.lower()
    mislabelled = suffix in TABLE_SUFFIXES + MODEL_SUFFIXES and suffix not in _SUFFIXES[form]
    if form == "text":
        if mislabelled:
            raise InputError(_MISLABELLED.format(name=name, suffix=suffix), code="mislabelled")
        book = Book([read_delimited(data)])
    elif form == "ifc":
        grids, notes = read_model(data)
        book = Book(grids, notes, is_model=True, questions=group_questions(grids[0]))
    else:
        book = Book(isolated(read_workbook, data))
    if not any(str(cell).strip(" \t,;") for grid in book.grids for row in grid.rows for cell in row):
        raise InputError(_EMPTY, code="empty")
    if mislabelled:
        book.notes.append(_READ_AS.format(name=name, form=form))
    return book


def _format(data: bytes, name: str) -> str:
    if data.startswith(OLE_SIGNATURE):
        return "xls"
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _zipped_format(data, name)
    start = data[:200].removeprefix(b"\xef\xbb\xbf").lstrip().lower()
    if start.startswith(b"iso-10303-21"):
        return "ifc"
    if _MARKUP.match(start.replace(b"\0", b"").lstrip(b"\xff\xfe \r\n\t")):
        raise InputError(_NOT_A_TABLE.format(name=name, what=_WEB_PAGE), code="mislabelled")
    for signature, what in _FOREIGN.items():
        if start.startswith(signature):
            raise InputError(_NOT_A_TABLE.format(name=name, what=what), code="mislabelled")
    return "text"


def _zipped_format(data: bytes, name: str) -> str:
    try:
        members = zipfile.ZipFile(io.BytesIO(data)).infolist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OverflowError) as error:
        raise InputError(_CUT_SHORT.format(name=name), code="damaged") from error
    limits.check_unpacked(sum(member.file_size for member in members))
    if any(member.flag_bits & 1 for member in members):
        raise InputError(ENCRYPTED, code="encrypted")
    names = {member.filename.lower().replace("\\", "/") for member in members}
    if "xl/workbook.xml" in names:
        return "xlsx"
    if names & {"content.xml", "encrypted-package"}:
        return "ods"
    if any(member.endswith(".ifc") for member in names):
        return "ifc"
    known = {"word/document.xml": Text("Word 文档", "a Word document"), "xl/workbook.bin": Text(" .xlsb", ".xlsb")}
    what = next((what for member, what in known.items() if member in names), _ARCHIVE)
    raise InputError(_NOT_A_TABLE.format(name=name, what=what), code="mislabelled")
