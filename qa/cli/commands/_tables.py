"""What `judge` and `import` share: reading options, and telling the user what was left unread."""

import argparse
import json
import sys
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from inspections.imports.tables import Column, Question, Table
from inspections.imports.tables.cells import tidy
from qa.cli.support import language
from qa.errors import CommandError
from tolerances.text import Text

_SKIPPED = Text("已跳过：{reason}", "skipped: {reason}")
_CHOICE = Text("{group}：--set {key}={value}", "{group}: --set {key}={value}")
_OTHER_CHOICES = Text("每组可改为：{values}。", "A group may be set to: {values}.")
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
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="answer a question, or give a value that the file leaves unsaid; may be repeated",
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


def answers_in(arguments: argparse.Namespace) -> dict[str, str]:
    return {key: value for key, _, value in (pair.partition("=") for pair in arguments.set)}


def ask(questions: Sequence[Question], as_json: bool) -> int:
    """Put the questions that stop the file, each with the options that answer it. Gives the exit status."""
    tongue = language()
    for question in questions:
        print(question.text.pick(tongue), file=sys.stderr)
        for value, label in question.options:
            print(f"  --set {question.key}={value}    {label.pick(tongue)}", file=sys.stderr)
    if as_json:
        print(json.dumps({"imported": False, "questions": [each.as_json() for each in questions]}, ensure_ascii=False))
    return 2


def tell_of_choices(questions: Sequence[Question], answers: Mapping[str, str]) -> None:
    for question in questions:
        taken = answers.get(question.key) or question.default
        warn([_CHOICE.format(group=question.text, key=question.key, value=taken)])
    if questions:
        warn([_OTHER_CHOICES.format(values=", ".join(dict(questions[0].options)))])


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
