"""An Excel blank. Its XML is edited in place, since a library that loads and saves it drops its shapes. No Django."""

import math
import posixpath
import re
import unicodedata
from collections.abc import Iterator, Sequence
from copy import deepcopy
from typing import Any

from lxml import etree
from openpyxl.utils import coordinate_to_tuple, get_column_letter, range_boundaries

from inspections.documents.office.blank import MAX_COLUMNS, MAX_ROWS, TOO_MANY_CELLS, Blank, Page, Spot
from inspections.documents.office.package import (
    LINK,
    MACRO,
    RELATIONS,
    XML_SPACE,
    Package,
    local,
    printable,
    refused,
    relations_of,
)
from tolerances.errors import InputError
from tolerances.text import Text

S = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_ID = f"{{{RELATIONS}}}id"
_TYPE = "application/vnd.openxmlformats-officedocument."
_TALLEST_ROW, _POINTS_PER_COLUMN_UNIT, _LONGEST_FOOTER = 409, 5.25, 255
_FORMULA = Text("公式", "a formula")
_ONE_SHEET = Text(
    "模板须只有一张有内容的工作表，此文件有：{sheets}。请删除其余工作表。",
    "A template has one sheet with anything on it, and this has: {sheets}. Delete the others.",
)
# What follows a sheet's footer, in the order that Excel insists on.
_AFTER_FOOTER = ("rowBreaks", "colBreaks", "customProperties", "ignoredErrors", "drawing", "legacyDrawing")
_AFTER_FOOTER_TOO = ("legacyDrawingHF", "picture", "tableParts", "extLst")
_PRINT_NAMES = ("_xlnm.Print_Area", "_xlnm.Print_Titles")


class ExcelBlank(Blank):
    suffix = ".xlsx"

    def __init__(self, package: Package) -> None:
        self.package, self.book = package, package.parts[package.main]
        self.styles = next(iter(package.related(package.main, "styles").values()))
        self.formats = list(package.parts[self.styles].find(f"{S}cellXfs"))
        self.index, self.name = self._only_sheet()
        self.sheet = package.parts[self.name]
        for name in self.book.iter(f"{S}definedName"):
            if "auto_" in name.get("name").lower() or name.get("function") or name.get("vbProcedure"):
                raise refused(MACRO, name.get("name"))
            if re.search(r"[\[|]|://", name.text or ""):
                raise refused(LINK, name.text)
        self.cells = dict(_cells(self.sheet))
        self._measure()
        self.spots = list(self._spots())
        drawings = [package.parts[name] for name in package.related(self.name, "drawing").values()]
        margins = [re.sub(r'&(".*?"|\d+|.)', "\n", one.text or "") for one in self.sheet.iterfind(f"{S}headerFooter/*")]
        self.check([*margins, *("".join(p.itertext()) for one in drawings for p in one.iter("{*}p"))])

    def holds(self, spot: Spot, text: str) -> bool:
        return self._height(spot, text) <= _TALLEST_ROW * (spot.bottom - spot.top)

    def filled(self, pages: Sequence[Page], footer: str) -> bytes:
        package = deepcopy(self.package)
        book = package.parts[package.main]
        # Names, rules and lists hold formulas, and a rule could hide what we write.
        for name in list(book.iter(f"{S}definedName")):
            if name.get("name") not in _PRINT_NAMES or "(" in (name.text or "").rpartition("!")[2]:
                name.getparent().remove(name)
        for names in book.findall(f"{S}definedNames"):
            if not len(names):
                book.remove(names)
        for name in package.related(package.main, "worksheet").values():
            unwanted = ("conditionalFormatting", "dataValidations", "extLst")
            etree.strip_elements(package.parts[name], *(S + tag for tag in unwanted))
        _add_footer(package.parts[self.name], footer)
        names = [self.name, *(self._continue(package, number) for number in range(2, len(pages) + 1))]
        wrapping: dict[int, int] = {}
        for name, page in zip(names, pages, strict=True):
            self._fill(package.parts[name], page, package.parts[self.styles].find(f"{S}cellXfs"), wrapping)
        return package.as_bytes()

    def _only_sheet(self) -> tuple[int, str]:
        parts, used = self.package.related(self.package.main, "worksheet"), []
        for index, entry in enumerate(self.book.find(f"{S}sheets")):
            sheet = self.package.parts[parts[entry.get(_ID)]]
            if (formula := sheet.find(f".//{S}f")) is not None:
                raise refused(_FORMULA, f"{entry.get('name')}!{formula.getparent().get('r', '')}")
            if any(sheet.find(f".//{S}{tag}") is not None for tag in ("v", "is", "drawing")):
                used.append((index, parts[entry.get(_ID)], entry.get("name")))
        if len(used) != 1:
            raise InputError(_ONE_SHEET.format(sheets=", ".join(one[2] for one in used)[:200] or "0"), field="file")
        return used[0][:2]

    def _measure(self) -> None:
        usual: Any = next(iter(self.sheet.findall(f"{S}sheetFormatPr")), {})
        widths = [float(usual.get("defaultColWidth", 8.43))] * MAX_COLUMNS
        for column in self.sheet.iter(f"{S}col"):
            for index in range(max(int(column.get("min")), 1) - 1, min(int(column.get("max")), MAX_COLUMNS)):
                widths[index] = 0 if _is_on(column, "hidden") else float(column.get("width", widths[index]))
        self.heights = [float(usual.get("defaultRowHeight", 15))] * MAX_ROWS
        for row in self.sheet.iter(f"{S}row"):
            if (index := int(row.get("r")) - 1) < MAX_ROWS:
                self.heights[index] = 0 if _is_on(row, "hidden") else float(row.get("ht", self.heights[index]))
        if not all(0 <= length < 10_000 for length in (*widths, *self.heights)):
            raise ValueError("A row or a column has no possible size.")
        self.widths = {0: [width * _POINTS_PER_COLUMN_UNIT for width in widths]}

    def _spots(self) -> Iterator[Spot]:
        shared = self.package.related(self.package.main, "sharedStrings").values()
        strings = [_text(one) for name in shared for one in self.package.parts[name]]
        texts = {at: text for at, cell in self.cells.items() if (text := _value(cell, strings))}
        merges = {}
        for merge in self.sheet.iter(f"{S}mergeCell"):
            left, top, right, bottom = _bounds(merge.get("ref"))
            merges[top, left] = (bottom, right)
        ruled = [
            at for at, cell in self.cells.items() if self.formats[int(cell.get("s", 0))].get("borderId", "0") != "0"
        ]
        ends = [*merges.values(), *((row + 1, column + 1) for row, column in texts)]
        if any(row > MAX_ROWS or column > MAX_COLUMNS for row, column in ends):
            raise InputError(TOO_MANY_CELLS, field="file")
        ends += [(row + 1, column + 1) for row, column in ruled if row < MAX_ROWS and column < MAX_COLUMNS]
        rows, columns = (max((end[axis] for end in ends), default=0) for axis in (0, 1))
        areas, covered = self._print_areas(), set[tuple[int, int]]()
        for top, left in ((row, column) for row in range(rows) for column in range(columns)):
            if (top, left) in covered:
                continue
            bottom, right = merges.get((top, left), (top + 1, left + 1))
            covered.update((row, column) for row in range(top, bottom) for column in range(left, right))
            printed = not areas or any(x <= left < x2 and y <= top < y2 for x, y, x2, y2 in areas)
            if printed and any(self.heights[top:bottom]) and any(self.widths[0][left:right]):
                yield Spot(
                    f"{get_column_letter(left + 1)}{top + 1}", 0, top, left, bottom, right, texts.get((top, left), "")
                )

    def _print_names(self, book: Any) -> list[Any]:
        return [name for name in book.iter(f"{S}definedName") if name.get("localSheetId") == str(self.index)]

    def _print_areas(self) -> list[tuple[int, int, int, int]]:
        areas = ",".join(one.text or "" for one in self._print_names(self.book) if one.get("name") == _PRINT_NAMES[0])
        return [_bounds(area) for area in re.findall(r"!([$A-Z0-9:]+)(?=,|$)", areas)[:20]]

    def _height(self, spot: Spot, text: str) -> float:
        cell = self.cells.get((spot.top, spot.left), {})
        font = self.package.parts[self.styles].find(f"{S}fonts")[
            int(self.formats[int(cell.get("s", 0))].get("fontId", 0))
        ]
        size = float(next((one.get("val") for one in font.findall(f"{S}sz")), 11))
        room = max(sum(self.widths[0][spot.left : spot.right]) - 2, size)
        lengths = (
            sum(0.58 if unicodedata.east_asian_width(c) == "Na" else 1 for c in line) for line in text.split("\n")
        )
        return sum(max(math.ceil(length / max(math.floor(room / size), 1)), 1) for length in lengths) * size * 1.4 + 3

    def _fill(self, sheet: Any, page: Page, formats: Any, wrapping: dict[int, int]) -> None:
        """A row only ever grows, and only to show all of its text."""
        heights, data = list(self.heights), sheet.find(f"{S}sheetData")
        for key, text in page.items():
            spot = self.by_key[key]
            cell = _child(_child(data, "row", str(spot.top + 1)), "c", key)
            if (style := int(cell.get("s", 0))) not in wrapping:
                wrapping[style] = len(formats)
                formats.append(_wrapping(self.formats[style]))
                formats.set("count", str(len(formats)))
            cell.clear()
            cell.attrib.update({"r": key, "s": str(wrapping[style]), "t": "inlineStr"})
            words = etree.SubElement(etree.SubElement(cell, f"{S}is"), f"{S}t", {XML_SPACE: "preserve"})
            words.text = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", printable(text))
            shown = [row for row in range(spot.top, spot.bottom) if heights[row]]
            if (lacking := self._height(spot, text) - sum(heights[spot.top : spot.bottom])) > 0:
                for row in shown:
                    heights[row] = min(heights[row] + lacking / len(shown), _TALLEST_ROW)
                    _child(data, "row", str(row + 1)).attrib.update({"ht": f"{heights[row]:.1f}", "customHeight": "1"})

    def _continue(self, package: Package, number: int) -> str:
        """A copy of the sheet, with its drawings and print set-up."""
        book, name = package.parts[package.main], _copy(package, self.name, "spreadsheetml.worksheet+xml")
        etree.strip_elements(package.parts[name], f"{S}legacyDrawing")
        etree.strip_attributes(package.parts[name], "tabSelected", "codeName")
        for relation in list(package.parts.get(relations_of(name), ())):
            if drawing := package.related(name, "drawing").get(relation.get("Id")):
                relation.set("Target", "/" + _copy(package, drawing, "drawing+xml"))
            elif relation.get("Type").endswith("/comments"):
                relation.getparent().remove(relation)
        sheets, title = book.find(f"{S}sheets"), f"续表{number}"
        while title in [one.get("name") for one in sheets]:
            title += "+"
        for own in self._print_names(book):
            own.addnext(copy := deepcopy(own))
            copy.set("localSheetId", str(len(sheets)))
            copy.text = re.sub(r"('(?:[^']|'')+'|[^,!']+)!", f"'{title}'!", own.text or "")
        key, last = package.relate(package.main, "worksheet", name), max(int(one.get("sheetId")) for one in sheets)
        etree.SubElement(sheets, f"{S}sheet", {"name": title, "sheetId": str(last + 1), _ID: key})
        return name


def _copy(package: Package, name: str, content_type: str) -> str:
    new = package.unused_name(posixpath.dirname(name).replace("{", "{{").replace("}", "}}") + "/continued{}.xml")
    package.add(new, deepcopy(package.parts[name]), _TYPE + content_type)
    if relations_of(name) in package.parts:
        package.parts[relations_of(new)] = deepcopy(package.parts[relations_of(name)])
    return new


def _is_on(element: Any, attribute: str) -> bool:
    return element.get(attribute) in ("1", "true")


def _bounds(reference: str) -> tuple[int, int, int, int]:
    left, top, right, bottom = range_boundaries(reference)
    return (left or 1) - 1, (top or 1) - 1, right or MAX_COLUMNS, bottom or MAX_ROWS


def _cells(sheet: Any) -> Iterator[tuple[tuple[int, int], Any]]:
    """Gives rows and cells the addresses that a writer may leave out."""
    number = 0
    for row in sheet.iter(f"{S}row"):
        number, column = int(row.get("r", number + 1)), 0
        row.set("r", str(number))
        for cell in row.iter(f"{S}c"):
            column = coordinate_to_tuple(cell.get("r"))[1] if cell.get("r") else column + 1
            cell.set("r", f"{get_column_letter(column)}{number}")
            yield (number - 1, column - 1), cell


def _text(string: Any) -> str:
    text = "".join(one.text or "" for one in string.iter(f"{S}t") if local(one.getparent().tag) != "rPh")
    return text.replace("_x000D_", "").replace("\r", "")


def _value(cell: Any, strings: list[str]) -> str:
    value = cell.findtext(f"{S}v")
    return strings[int(value)] if cell.get("t") == "s" and value else value or _text(cell)


def _child(parent: Any, tag: str, address: str) -> Any:
    """The row or cell with this address, made in its place if there is none."""
    for index, one in enumerate(parent):
        if one.get("r") == address:
            return one
        if (len(one.get("r", "")), one.get("r", "")) > (len(address), address):
            parent.insert(index, made := etree.Element(S + tag, r=address))
            return made
    return etree.SubElement(parent, S + tag, r=address)


def _wrapping(style: Any) -> Any:
    """The same look, for text that wraps and stays text when someone edits it."""
    copy = deepcopy(style)
    copy.attrib.update({"numFmtId": "0", "applyNumberFormat": "1", "applyAlignment": "1", "quotePrefix": "1"})
    if (alignment := copy.find(f"{S}alignment")) is None:
        copy.insert(0, alignment := etree.Element(f"{S}alignment"))
    alignment.attrib.update({"wrapText": "1", "shrinkToFit": "0"})
    return copy


def _add_footer(sheet: Any, text: str) -> None:
    if (margins := sheet.find(f"{S}headerFooter")) is None:
        following = (i for i, one in enumerate(sheet) if local(one.tag) in (*_AFTER_FOOTER, *_AFTER_FOOTER_TOO))
        sheet.insert(next(following, len(sheet)), margins := etree.Element(f"{S}headerFooter"))
    ours = '&"宋体,Regular"&07 第 &P 页 共 &N 页　' + printable(text).replace("&", "&&")
    order = [f"{page}{end}" for page in ("odd", "even", "first") for end in ("Header", "Footer")]
    for page, applies in (
        ("odd", True),
        ("even", _is_on(margins, "differentOddEven")),
        ("first", _is_on(margins, "differentFirst")),
    ):
        if not applies:
            continue
        if (footer := margins.find(f"{S}{page}Footer")) is None:
            footer = etree.SubElement(margins, f"{S}{page}Footer")
        own = re.sub("^(?!&[LCR])(?=.)", "&C", footer.text or "")
        left = "".join(re.findall("&L(.*?)(?=&[CR]|$)", own, flags=re.DOTALL))
        rest = re.sub("&L.*?(?=&[CR]|$)", "", own, flags=re.DOTALL)
        # Ours goes on lines of its own, under the office's. Excel opens no file whose footer is too long.
        below = "\n " * (ours.count("\n") + 1)
        rest = re.sub("(?<=.)(?=&[CR]|$)", below, rest)
        whole = f"&L{left}\n{ours}{rest}" if left else f"&L{ours}{rest}"
        footer.text = whole if len(whole) <= _LONGEST_FOOTER else f"&L{ours}"[:_LONGEST_FOOTER].rstrip("&")
    margins[:] = sorted(margins, key=lambda one: order.index(local(one.tag)))
