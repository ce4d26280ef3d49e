"""What `judge` and `import` share: reading options, and telling the user what was left unread."""

import argparse
import sys
import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import Path

from inspections.imports.tables import Column, Table
from inspections.imports.tables.cells import tidy
from qa.cli.support import language
from qa.errors import CommandError
from tolerances.text import Text

_SKIPPED = Text("已跳过：{reason}", "skipped: {reason}")
_BAD_COLUMN = Text(
    "--column {pair}：应为 表头=列，列可取 {keys}，或留空表示不读。",
    "--column {pair}: write HEADING=KEY, with one of {keys}, or no key to ignore the column.",
)


def add_file_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--sheet", action="append", metavar="NAME", help="read only this sheet; may be repeated")
    parser.add_argument(
        "--column", action="append", default=[], metavar="HEADING=KEY", help="say what a column is; may be repeated"
    )
    parser.add_argument("--json", action="store_true", help="print JSON")


def column_mapping(pairs: list[str], columns: Sequence[Column]) -> dict[str, str]:
    keys = [column.key for column in columns]
    mapping = {}
    for pair in pairs:
        heading, _, key = pair.rpartition("=")
        if not heading or (key and key not in keys):
            raise CommandError(_BAD_COLUMN.format(pair=pair, keys=", ".join(keys)).pick(language()))
        mapping[tidy(heading)] = key
    return mapping


def warn(texts: Iterable[Text]) -> None:
    tongue = language()
    for text in texts:
        print(text.pick(tongue), file=sys.stderr)


def warn_of_unread(table: Table) -> None:
    warn(
        [
            *table.notes,
            *(
                place.say(_SKIPPED.format(reason=reason))
                for place, reason in sorted(table.skipped, key=lambda pair: pair[0])
            ),
        ]
    )


def print_columns(rows: Sequence[Sequence[str]]) -> None:
    sizes = {cell: _width(cell) for cell in {cell for row in rows for cell in row}}
    widths = [max(sizes[cell] for cell in column) for column in zip(*rows, strict=True)]
    padded = [
        {cell: cell + " " * (width - sizes[cell]) for cell in set(column)}
        for width, column in zip(widths, zip(*rows, strict=True), strict=True)
    ]
    print("\n".join("  ".join(map(dict.__getitem__, padded, row)).rstrip() for row in rows))


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)
