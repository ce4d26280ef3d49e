"""CSV, TSV and text pasted from a spreadsheet."""

import codecs
import csv
import io
import re
from itertools import islice
from typing import Any

from inspections.imports.tables import limits
from inspections.imports.tables.grid import CellError, Grid, Place
from tolerances.errors import InputError
from tolerances.text import Text

# On a tie the earlier wins: a semicolon file may have a decimal comma on every line.
_DELIMITERS = "\t;,|，；"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED = re.compile(r'"?sep=(.)"?[\r\n]', re.IGNORECASE)
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")
# Chinese text has bytes above 127 in pairs, or in fours with digits. Windows-1252 has them singly, as in °F.
_CHINESE_BYTES = re.compile(rb"[\x81-\xff]{2}|[\x81-\xfe]\d[\x81-\xfe]\d")
_NOT_TEXT = Text(
    "第 {line} 行不是 UTF-8、UTF-16 或 GB18030（GBK）文本。请另存为“CSV UTF-8”或 .xlsx。",
    "Line {line} is not text in UTF-8, UTF-16 or GB18030 (GBK). Save the file as “CSV UTF-8” or .xlsx.",
)
_BAD_QUOTES = Text(
    "引号不成对，或单元格过长，无法分出各列。", "A quotation mark is not closed, or a cell is too long to read."
)


def read_delimited(data: bytes) -> Grid:
    text = _decode(data).replace("\ufeff", "").rstrip("\x1a")
    declared = _DECLARED.match(text)
    delimiter = declared[1] if declared and declared[1] in _DELIMITERS else _guess_delimiter(text[:65536])
    rows: list[Any] = []
    try:
        for row in islice(_reader(text, delimiter, strict=True), limits.MAX_ROWS + 1):
            while len(row) > limits.MAX_COLUMNS and not row[-1]:
                row.pop()
            rows.append(row)
    except csv.Error as error:
        raise CellError(Place("", len(rows) + 1), _BAD_QUOTES) from error
    limits.check_extent(len(rows), max(map(len, rows), default=0))
    return Grid("", rows, delimiter=delimiter)


def _reader(text: str, delimiter: str, *, strict: bool) -> Any:
    # Spaces after a closing quote are harmless, but strict reading would refuse them.
    if '" ' in text:
        text = re.sub(f'" +(?=[{delimiter}\r\n]|$)', '"', text)
    return csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=strict)


def _guess_delimiter(start: str) -> str:
    def lines_split(delimiter: str) -> int:
        rows = islice(_reader(start, delimiter, strict=False), 200)
        # A tab that only trails a value is how some programs keep codes as text.
        return sum(min(sum(1 for cell in row if cell.strip(" \t,;")), 3) for row in rows if len(row) > 1)

    return max(_DELIMITERS, key=lines_split)


def legacy_encoding(data: bytes) -> str:
    """Of text that is not UTF-8."""
    return "gb18030" if _CHINESE_BYTES.search(data) else "cp1252"


def _decode(data: bytes) -> str:
    encodings = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    if not encodings and 50 * data.count(0, 0, 4096) > len(data[:4096]):
        encodings = ["utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"]
    line = 1
    for encoding in encodings or ["utf-8", ""]:
        try:
            text = data.decode(encoding or legacy_encoding(data))
        except UnicodeDecodeError as error:
            line = max(line, data.count(b"\n", 0, error.start) + 1)
            continue
        if control := _CONTROL.search(text):
            line = text.count("\n", 0, control.start()) + 1
            break
        return text
    raise InputError(_NOT_TEXT.format(line=line), code="encoding")
