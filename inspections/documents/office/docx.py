"""A Word blank: the cells of its tables, and the paragraphs around them. No Django."""

from collections.abc import Iterator, Sequence
from copy import deepcopy
from dataclasses import replace
from typing import Any

from lxml import etree
from openpyxl.utils import get_column_letter

from inspections.documents.office.blank import MAX_COLUMNS, MAX_ROWS, TOO_MANY_CELLS, Blank, Page, Spot
from inspections.documents.office.package import RELATIONS, XML_SPACE, Package, printable
from tolerances.errors import InputError

_NAMESPACE = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
W = f"{{{_NAMESPACE}}}"
_ID, _VALUE = f"{{{RELATIONS}}}id", f"{W}val"
_FOOTER = "application/vnd.openxmlformats-officedocument.wordprocessingml.footer+xml"
_BREAKS = {f"{W}br": "\n", f"{W}cr": "\n", f"{W}tab": "\t"}


class WordBlank(Blank):
    suffix = ".docx"

    def __init__(self, package: Package) -> None:
        self.package, self.widths = package, {}
        body = package.parts[package.main].find(f"{W}body")
        # A content control may be bound to data that would replace what we write, so only its content stays.
        etree.strip_elements(body, f"{W}sdtPr", f"{W}sdtEndPr", f"{W}bookmarkStart", f"{W}bookmarkEnd")
        etree.strip_tags(body, f"{W}sdt", f"{W}sdtContent", f"{W}smartTag", f"{W}hyperlink")
        self.spots = [spot for spot, _element in self._places(body)]
        margins = [
            package.parts[n] for sort in ("header", "footer") for n in package.related(package.main, sort).values()
        ]
        self.check([_text(p) for root in (*margins, *body.iter(f"{W}txbxContent")) for p in root.iter(f"{W}p")])

    def filled(self, pages: Sequence[Page], footer: str) -> bytes:
        package = deepcopy(self.package)
        body = package.parts[package.main].find(f"{W}body")
        if (section := body.find(f"{W}sectPr")) is None:
            section = etree.SubElement(body, f"{W}sectPr")
        _add_footer(package, body, footer)
        body.remove(section)
        copies = [deepcopy(body) for _page in pages]
        body.clear()
        for number, (copy, page) in enumerate(zip(copies, pages, strict=True), 1):
            for spot, element in list(self._places(copy)):
                if spot.key in page:
                    _write(element, page[spot.key])
            if number < len(pages):
                copy.append(_section_break(section))
            body.extend(copy)
        body.append(section)
        for number, drawing in enumerate(body.iter("{*}docPr"), 1):
            drawing.set("id", str(number))
        return package.as_bytes()

    def _places(self, body: Any) -> Iterator[tuple[Spot, Any]]:
        tables = paragraphs = 0
        for element in body:
            if element.tag == f"{W}p":
                paragraphs += 1
                self.widths[index := tables + paragraphs] = [1]
                yield Spot(f"P{paragraphs}", index, 0, 0, 1, 1, _text(element)), element
            for table in element.iter(f"{W}tbl") if element.tag == f"{W}tbl" else ():
                tables += 1
                columns = table.iterfind(f"{W}tblGrid/{W}gridCol")
                self.widths[index := tables + paragraphs] = [float(one.get(f"{W}w", 1000)) / 20 for one in columns]
                yield from _cells(table, index, f"T{tables}")


def _setting(element: Any, path: str, default: str) -> str:
    found = element.find("/".join(W + step for step in path.split("/")))
    return default if found is None else str(found.get(_VALUE, ""))


def _cells(table: Any, index: int, name: str) -> list[tuple[Spot, Any]]:
    found: dict[tuple[int, int], tuple[Spot, Any]] = {}
    above: dict[int, int] = {}
    for top, row in enumerate(table.findall(f"{W}tr")):
        left = int(_setting(row, "trPr/gridBefore", "0"))
        for cell in row.findall(f"{W}tc"):
            right = left + max(int(_setting(cell, "tcPr/gridSpan", "1")), 1)
            if top >= MAX_ROWS or right > MAX_COLUMNS or left < 0:
                raise InputError(TOO_MANY_CELLS, field="file")
            if _setting(cell, "tcPr/vMerge", "restart") != "restart" and left in above:
                spot, first = found[above[left], left]
                found[above[left], left] = replace(spot, bottom=top + 1), first
            else:
                text = "\n".join(map(_text, cell.findall(f"{W}p")))
                key = f"{name}.{get_column_letter(left + 1)}{top + 1}"
                found[top, left], above[left] = (Spot(key, index, top, left, top + 1, right, text), cell), top
            left = right
    return list(found.values())


def _words(paragraph: Any) -> list[Any]:
    """Its own text, without its pictures, text boxes and page breaks."""
    parts = paragraph.iterfind(f"{W}r/*")
    return [one for one in parts if one.tag == f"{W}t" or (one.tag in _BREAKS and not one.get(f"{W}type"))]


def _text(paragraph: Any) -> str:
    return "".join(_BREAKS.get(one.tag) or one.text or "" for one in _words(paragraph))


def _write(element: Any, text: str) -> None:
    if element.tag == f"{W}p":
        _set(element, text)
        return
    if not element.findall(f"{W}p"):
        etree.SubElement(element, f"{W}p")
    paragraphs, lines = element.findall(f"{W}p"), text.split("\n")
    # Paragraphs at the end that do not change, such as the signers' lines, keep their own look.
    while len(paragraphs) > 1 and len(lines) > 1 and _text(paragraphs[-1]) == lines[-1]:
        del paragraphs[-1], lines[-1]
    _set(paragraphs[0], "\n".join(lines))
    for paragraph in paragraphs[1:]:
        _set(paragraph, "")
    # A row of fixed height would cut its text off.
    for height in element.getparent().iterfind(f"{W}trPr/{W}trHeight"):
        height.set(f"{W}hRule", "atLeast")


def _set(paragraph: Any, text: str) -> None:
    words = _words(paragraph)
    look = words[0].getparent().find(f"{W}rPr") if words else paragraph.find(f"{W}pPr/{W}rPr")
    for one in words:
        one.getparent().remove(one)
    run = etree.SubElement(paragraph, f"{W}r")
    run.append(look := etree.Element(f"{W}rPr") if look is None else deepcopy(look))
    etree.strip_elements(look, f"{W}vanish", f"{W}specVanish")
    _add_text(run, text)


def _add_text(run: Any, text: str) -> None:
    for number, line in enumerate(printable(text).split("\n")):
        for column, words in enumerate(line.split("\t")):
            if column or number:
                etree.SubElement(run, f"{W}tab" if column else f"{W}br")
            etree.SubElement(run, f"{W}t", {XML_SPACE: "preserve"}).text = words


def _section_break(section: Any) -> Any:
    spacing = '<w:spacing w:before="0" w:after="0" w:line="20" w:lineRule="exact"/>'
    paragraph = etree.fromstring(f'<w:p xmlns:w="{_NAMESPACE}"><w:pPr>{spacing}</w:pPr></w:p>')
    etree.strip_elements(section, f"{W}type")
    paragraph[0].append(deepcopy(section))
    return paragraph


def _add_footer(package: Package, body: Any, text: str) -> None:
    """Under the office's own footers, and in a new one for each sort of page that has none."""
    first = next(body.iter(f"{W}sectPr"))
    for sort in sorted(
        {"default", "first", "even"} - {one.get(f"{W}type") for one in first.iter(f"{W}footerReference")}
    ):
        name = package.unused_name("word/footer{}.xml")
        package.add(name, etree.Element(f"{W}ftr", nsmap={"w": _NAMESPACE}), _FOOTER)
        key = package.relate(package.main, "footer", name)
        first.insert(0, etree.Element(f"{W}footerReference", {f"{W}type": sort, _ID: key}))
    for name in set(package.related(package.main, "footer").values()):
        paragraph = etree.SubElement(package.parts[name], f"{W}p")
        for words, field in (("第 ", ""), ("1", "PAGE"), (" 页 共 ", ""), ("1", "NUMPAGES"), (f" 页　{text}", "")):
            parent = etree.SubElement(paragraph, f"{W}fldSimple", {f"{W}instr": field}) if field else paragraph
            run = etree.SubElement(parent, f"{W}r")
            etree.SubElement(etree.SubElement(run, f"{W}rPr"), f"{W}sz", {_VALUE: "14"})
            _add_text(run, words)
