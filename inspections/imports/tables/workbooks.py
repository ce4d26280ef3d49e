""".xlsx, .xls and .ods workbooks.

calamine reads the values. It gives error cells and formulas with no saved value as blanks, and knows no merged
cells in .ods, no hidden rows and no number formats, so each format gets a second look for those.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from inspections.imports.tables import appearance, limits
from inspections.imports.tables.grid import Grid, Merge, Unreadable, column_index
from tolerances.errors import InputError
from tolerances.text import Text

OLE_SIGNATURE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
ENCRYPTED = Text(
    "文件已加密（有密码保护）。请去掉密码后另存一份再试。",
    "The file is encrypted (protected by a password). Save a copy without the password.",
)
_UNSAVED_FORMULA = re.compile(rb"</f>(?!<v>[^<])"), re.compile(rb"<f [^>]*/>(?!<v>[^<])")
_MANIFEST = "META-INF/manifest.xml"
# A workbook's opening record, an optional write-protection record, and then the password record.
_XLS_PASSWORD = re.compile(rb"\x09\x08\x10\x00\x00\x06\x05\x00.{12}(\x86\x00\x00\x00)?\x2f\x00", re.DOTALL)
_LETTERS = re.compile("[A-Z]+")
_LAST_ROW = re.compile(rb'<row [^>]*?\br="(\d{1,9})"')


def read_workbook(data: bytes) -> list[Grid]:
    archive = None if data.startswith(OLE_SIGNATURE) else zipfile.ZipFile(io.BytesIO(data))
    if _is_encrypted(data, archive):
        raise InputError(ENCRYPTED, code="encrypted")
    is_ods = archive is not None and "content.xml" in archive.namelist()
    parts = dict(_xlsx_sheets(archive)) if archive and not is_ods else {}
    for xml in parts.values():
        _refuse_long_sheet(xml)
    grids = _values(data)
    if archive is None:
        _mark_xls(data, grids)
    elif is_ods:
        _mark_ods(archive, grids)
    formats = appearance.xlsx_formats(archive) if archive and parts else {}
    for name in parts.keys() & grids.keys():
        _mark_xlsx(parts[name], grids[name])
        appearance.mark_xlsx(parts[name], grids[name], formats)
    return list(grids.values())


def _is_encrypted(data: bytes, archive: zipfile.ZipFile | None) -> bool:
    if archive is None:
        return "EncryptedPackage".encode("utf-16-le") in data or bool(_XLS_PASSWORD.search(data))
    return _MANIFEST in archive.namelist() and b"encryption-data" in archive.read(_MANIFEST)


def _values(data: bytes) -> dict[str, Grid]:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    limits.check_sheets(len(workbook.sheet_names))
    grids = {}
    height = 0
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        last_row, last_column = sheet.end or (-1, -1)
        height += last_row + 1
        limits.check_extent(height, last_column + 1)
        rows: list[Any] = sheet.to_python(skip_empty_area=False)
        merges = [Merge(*first, *last) for first, last in sheet.merged_cell_ranges or ()]
        grids[about.name] = Grid(about.name, rows, merges, hidden=about.visible != SheetVisibleEnum.Visible)
    return grids


def _mark(grid: Grid, row: int, column: int, shown: str) -> None:
    limits.check_extent(row + 1, column + 1)
    grid.rows.extend([] for _ in range(len(grid.rows), row + 1))
    cells = grid.rows[row]
    cells.extend([""] * (column + 1 - len(cells)))
    cells[column] = Unreadable(shown)


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _xlsx_sheets(archive: zipfile.ZipFile) -> Iterator[tuple[str, bytes]]:
    members = {name.lower().replace("\\", "/"): name for name in archive.namelist()}

    def read(path: str) -> bytes:
        return archive.read(members[path.lower()])

    links = ElementTree.fromstring(read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    sheets = ElementTree.fromstring(read("xl/workbook.xml")).findall(".//{*}sheet")
    limits.check_sheets(len(sheets))
    for sheet in sheets:
        if target := targets.get(next(value for name, value in sheet.items() if _local(name) == "id")):
            yield sheet.get("name", ""), read("xl/" + target.lstrip("/").removeprefix("xl/"))


def _refuse_long_sheet(xml: bytes) -> None:
    last_value = max(xml.rfind(b"</v>"), xml.rfind(b"</is>"), 0)
    if row := _LAST_ROW.match(xml, max(xml.rfind(b"<row ", 0, last_value), 0)):
        limits.check_extent(int(row[1]), 1)


def _may_hide_cells(xml: bytes) -> bool:
    """A quick look, which spares most sheets the slow parse. A sheet with prefixed tags is always parsed."""
    has_error = b"#" in xml and b"<v>#" in xml
    has_unsaved = b"</f>" in xml and any(pattern.search(xml) for pattern in _UNSAVED_FORMULA)
    return has_error or has_unsaved or b"<sheetData" not in xml


def _mark_xlsx(xml: bytes, grid: Grid) -> None:
    if not _may_hide_cells(xml):
        return
    row_number = 0
    for _, row in ElementTree.iterparse(io.BytesIO(xml)):
        if not row.tag.endswith("}row"):
            continue
        row_number = int(row.get("r", row_number + 1))
        namespace = row.tag.removesuffix("row")
        for column, cell in enumerate(row):
            kind, value = cell.get("t"), cell.findtext(namespace + "v")
            # A formula that gives "" is saved as an empty string, and is a true blank.
            saved = value or (kind == "str" and value is not None) or kind == "inlineStr"
            if kind == "e" or (not saved and cell.find(namespace + "f") is not None):
                letters = _LETTERS.match(cell.get("r", ""))
                _mark(grid, row_number - 1, column_index(letters[0]) if letters else column, value or "")
        row.clear()


def _mark_xls(data: bytes, grids: dict[str, Grid]) -> None:
    import xlrd

    options = {"ragged_rows": True, "ignore_workbook_corruption": True, "formatting_info": True}
    workbook = xlrd.open_workbook(file_contents=data, **options)
    for sheet in workbook.sheets():
        if sheet.name in grids:
            appearance.mark_xls(workbook, sheet, grids[sheet.name])
        for row in range(sheet.nrows):
            for column, kind in enumerate(sheet.row_types(row)):
                if kind == xlrd.XL_CELL_ERROR:
                    _mark(grids[sheet.name], row, column, xlrd.error_text_from_code[sheet.cell_value(row, column)])


def _mark_ods(archive: zipfile.ZipFile, grids: dict[str, Grid]) -> None:
    table = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
    grid, top, columns = Grid("", []), 0, 0
    for event, element in ElementTree.iterparse(archive.open("content.xml"), ("start", "end")):
        if event == "start" and element.tag == table + "table":
            grid, top, columns = grids.get(element.get(table + "name"), Grid("", [])), 0, 0
        elif event == "end" and element.tag == table + "table-column":
            first, columns = columns, columns + int(element.get(table + "number-columns-repeated", 1))
            if element.get(table + "visibility", "visible") != "visible":
                grid.hidden_columns += range(first, min(columns, limits.MAX_COLUMNS))
        elif event == "end" and element.tag == table + "table-row":
            repeats = int(element.get(table + "number-rows-repeated", 1))
            if element.get(table + "visibility", "visible") != "visible":
                grid.hidden_rows += range(top, min(top + repeats, len(grid.rows)))
            left = 0
            for cell in element:
                down, across = (int(cell.get(f"{table}number-{way}-spanned", 1)) for way in ("rows", "columns"))
                if down * across > 1:
                    grid.merges.append(Merge(top, left, top + down - 1, left + across - 1))
                types = [value for name, value in cell.items() if _local(name) == "value-type"]
                if "error" in types or (cell.get(table + "formula") and not types and not len(cell)):
                    _mark(grid, top, left, "".join(cell.itertext()))
                alike = int(cell.get(table + "number-columns-repeated", 1))
                if "float" in types:
                    appearance.mark_ods(grid, range(top, top + repeats), range(left, left + alike), cell)
                left += alike
            top += repeats
            element.clear()
