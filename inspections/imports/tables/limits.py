"""How large a file may be. Past these, it is refused before the costly work starts."""

from tolerances.errors import InputError
from tolerances.text import Text

MEGABYTE = 1024 * 1024
MAX_BYTES = 50 * MEGABYTE
MAX_UNPACKED_BYTES = 300 * MEGABYTE
MAX_ROWS = 500_000
MAX_COLUMNS = 256
MAX_CELLS = 10_000_000
MAX_SHEETS = 200
MAX_TEXT = 200

_TOO_LARGE = Text(
    "文件超出限制：最多 {limit} {what}。请拆分文件，或删除表格以外的内容。",
    "The file is past the limit of {limit} {what}. Split it, or delete what lies outside the table.",
)


def check_bytes(size: int) -> None:
    _check(size / MEGABYTE, MAX_BYTES // MEGABYTE, Text("MB", "MB"))


def check_unpacked(size: int) -> None:
    _check(size / MEGABYTE, MAX_UNPACKED_BYTES // MEGABYTE, Text("MB（解压后）", "MB unpacked"))


def check_sheets(count: int) -> None:
    _check(count, MAX_SHEETS, Text("个工作表", "sheets"))


def check_extent(rows: int, columns: int) -> None:
    _check(rows, MAX_ROWS, Text("行", "rows"))
    _check(columns, MAX_COLUMNS, Text("列", "columns"))
    _check(rows * columns, MAX_CELLS, Text("个单元格", "cells"))


def _check(amount: float, limit: int, what: Text) -> None:
    if amount > limit:
        raise InputError(_TOO_LARGE.format(limit=f"{limit:,}", what=what), code="too-large")
