"""What a workbook shows and its values do not: hidden rows and columns, and formats that pad or label a number."""

import re
import zipfile
from typing import Any
from xml.etree import ElementTree

from inspections.imports.tables import limits
from inspections.imports.tables.grid import Formatted, Grid, column_index

_INVISIBLE = re.compile(r"\[[^\]]*\]|[_*].")
_TOKEN = re.compile(r'"([^"]*)"|\\(.)|(General|.)', re.IGNORECASE)
_HIDDEN = re.compile(rb'hidden="(?:1|true)"')
_ATTRIBUTE = re.compile(rb'\b(r|min|max)="([A-Z]*)(\d+)"')


def _tokens(number_format: str) -> list[tuple[bool, str]]:
    """Each is whether it stands for digits, and its text. None are given for a format that adds nothing to a code."""
    tokens = []
    for quoted, escaped, bare in _TOKEN.findall(_INVISIBLE.sub("", number_format.partition(";")[0])):
        if bare.lower() == "general":
            bare = "#"
        if bare and bare in "%,@?Ee/ymdhs":
            return []
        tokens.append((bare in ("0", "#", "."), quoted or escaped or bare))
    whole = "".join(text for is_digit, text in tokens if is_digit).partition(".")[0]
    labels = "".join(text for is_digit, text in tokens if not is_digit).strip()
    return tokens if whole and (labels or whole.count("0") > 1) else []


def _shown(number: float, tokens: list[tuple[bool, str]]) -> str:
    places = [at for at, (is_digit, _) in enumerate(tokens) if is_digit]
    pattern = "".join(tokens[at][1] for at in places)
    texts = [text for _, text in tokens]
    if "." in pattern or number % 1:
        digits = [f"{number:.15g}"] + [""] * (len(places) - 1)
    else:
        whole = f"{number:.0f}".zfill(pattern.count("0"))
        spare = len(whole) - len(places)
        digits = [whole[: spare + 1], *whole[spare + 1 :]] if spare >= 0 else [""] * -spare + list(whole)
    for at, digit in zip(places, digits, strict=True):
        texts[at] = digit
    return "".join(texts).strip()


def _number_at(grid: Grid, row: int, column: int) -> float | None:
    cell = grid.rows[row][column] if row < len(grid.rows) and column < len(grid.rows[row]) else None
    return cell if isinstance(cell, int | float) and not isinstance(cell, bool) and abs(cell) < 1e15 else None


def _format(grid: Grid, row: int, column: int, tokens: list[tuple[bool, str]]) -> None:
    if (number := _number_at(grid, row, column)) is not None:
        grid.rows[row][column] = Formatted(number, "-" * (number < 0) + _shown(abs(number), tokens))


def xlsx_formats(archive: zipfile.ZipFile) -> dict[int, list[tuple[bool, str]]]:
    """By the number of the style."""
    name = next((name for name in archive.namelist() if name.lower().replace("\\", "/") == "xl/styles.xml"), None)
    if name is None:
        return {}
    styles = ElementTree.fromstring(archive.read(name))
    codes = {each.get("numFmtId"): each.get("formatCode", "") for each in styles.findall("{*}numFmts/{*}numFmt")}
    used = (codes.get(style.get("numFmtId"), "") for style in styles.findall("{*}cellXfs/{*}xf"))
    return {number: tokens for number, code in enumerate(used) if (tokens := _tokens(code))}


def mark_xlsx(xml: bytes, grid: Grid, formats: dict[int, list[tuple[bool, str]]]) -> None:
    for found in _HIDDEN.finditer(xml):
        name, said = _tag_around(xml, found.start())
        if name == b"row" and b"r" in said:
            grid.hidden_rows.append(said[b"r"][1] - 1)
        elif name == b"col" and b"min" in said and b"max" in said:
            grid.hidden_columns += range(said[b"min"][1] - 1, min(said[b"max"][1], limits.MAX_COLUMNS))
    styled = re.finditer(rb' s="(%b)"' % b"|".join(b"%d" % style for style in formats), xml) if formats else ()
    for found in styled:
        name, said = _tag_around(xml, found.start())
        if name == b"c" and b"r" in said:
            _format(grid, said[b"r"][1] - 1, column_index(said[b"r"][0].decode()), formats[int(found[1])])


def _tag_around(xml: bytes, at: int) -> tuple[bytes, dict[bytes, tuple[bytes, int]]]:
    start = xml.rfind(b"<", max(at - 500, 0), at)
    tag = xml[start + 1 : xml.find(b">", at, at + 500)] if start >= 0 else b""
    said = {name: (letters, int(digits)) for name, letters, digits in _ATTRIBUTE.findall(tag[:1000])}
    return tag[:40].partition(b" ")[0].rpartition(b":")[2], said


def mark_xls(workbook: Any, sheet: Any, grid: Grid) -> None:
    grid.hidden_rows += [row for row, about in sheet.rowinfo_map.items() if about.hidden]
    grid.hidden_columns += [column for column, about in sheet.colinfo_map.items() if about.hidden]
    codes = {key: each.format_str or "" for key, each in workbook.format_map.items()}
    formats = {
        at: tokens for at, each in enumerate(workbook.xf_list) if (tokens := _tokens(codes.get(each.format_key, "")))
    }
    for row in range(sheet.nrows if formats else 0):
        for column in range(sheet.row_len(row)):
            if tokens := formats.get(sheet.cell_xf_index(row, column), []):
                _format(grid, row, column, tokens)


def mark_ods(grid: Grid, rows: range, columns: range, cell: ElementTree.Element) -> None:
    """The file holds the text that the cell shows."""
    text = "".join(cell.findall("{*}p")[0].itertext()).strip() if cell.findall("{*}p") else ""
    if re.match(r"0\d", text) or any(letter.isalpha() and letter not in "Ee" for letter in text):
        for row in rows[: len(grid.rows)]:
            for column in columns[: limits.MAX_COLUMNS]:
                if (number := _number_at(grid, row, column)) is not None:
                    grid.rows[row][column] = Formatted(number, text)
