"""Judge a readings file against a standard's table. Needs no database.

Exits with 0 when all pass, 1 when some fail, and 2 when the file cannot be read.
"""

import argparse
import gc
import json
from collections import Counter
from pathlib import Path

from inspections.imports.judge import Judged, judge_table
from inspections.imports.layouts import readings
from inspections.imports.tables import QuestionError, read_bytes, read_file, read_table
from qa.cli.commands._tables import (
    add_file_arguments,
    answers_in,
    ask,
    column_mapping,
    print_columns,
    warn,
    warn_of_unread,
)
from qa.cli.support import language, progress
from qa.errors import CommandError
from tolerances.numbers import plain
from tolerances.registry import load_pack
from tolerances.text import Text
from tolerances.verdicts import Verdict

_HEADER = Text("构件编号 检查项目 部位 偏差 允许偏差 判定", "Subject Item Location Deviation Allowed Verdict")
_TOTALS = Text(
    "共 {total} 处：合格 {passed}，不合格 {failed}，警示 {warned}。",
    "{total} results: {passed} pass, {failed} fail, {warned} warn.",
)
_NO_GLYPHS = Text("字体中没有这些字符：{letters}", "The font lacks these characters: {letters}")
_OVERWRITES = Text("--out 不能是被判定的文件本身。", "--out must not be the file that is being judged.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    parser.add_argument("--standard", default="", metavar="S", help="such as cecs-dry; a 标准 column overrides it")
    parser.add_argument("--table", default="", metavar="T", help="such as 7.5.2; a 表号 column overrides it")
    parser.add_argument("--out", type=Path, metavar="FILE", help="also write the results as .pdf or .xlsx")


def run(arguments: argparse.Namespace) -> int:
    # Nothing made here is garbage before the end, and looking for it would take a third of the time.
    gc.disable()
    try:
        results = _judge(arguments)
        if arguments.out:
            _write(results, arguments)
        if arguments.json:
            print(json.dumps({"results": [judged.as_json() for judged in results]}, ensure_ascii=False))
        else:
            _print(results)
    except QuestionError as error:
        return ask(error.questions, arguments.json)
    finally:
        gc.freeze()
        gc.enable()
    return int(any(judged.result.verdict not in (Verdict.PASS, Verdict.WARN) for judged in results))


def _judge(arguments: argparse.Namespace) -> list[Judged]:
    if arguments.standard:
        pack = load_pack(arguments.standard)
        if arguments.table:
            pack.table(arguments.table)
    table = read_table(
        read_file(read_bytes(arguments.file), arguments.file.name),
        readings.COLUMNS,
        mapping=column_mapping(arguments.column, readings.COLUMNS),
        answers=answers_in(arguments)
        | {key: value for key in ("standard", "table") if (value := getattr(arguments, key))},
        sheets=arguments.sheet,
        own_names=readings.OWN_SHEETS,
    )
    try:
        with progress(Text("判定", "Judging").pick(language())) as report:
            return judge_table(table, report)
    finally:
        warn_of_unread(table)


def _print(results: list[Judged]) -> None:
    tongue = language()
    rows = [_HEADER.pick(tongue).split()]
    for judged in results:
        result = judged.result
        deviation = "" if result.deviation is None else plain(result.deviation)
        verdict = result.verdict.label.pick(tongue) + (" ×" if result.verdict is Verdict.FAIL else "")
        name = result.line.name.pick(tongue)
        rows.append([judged.subject, name, judged.item.location, deviation, result.line.allowed, verdict])
    print_columns(rows)
    counts = Counter(judged.result.verdict for judged in results)
    totals = {"passed": counts[Verdict.PASS], "failed": counts[Verdict.FAIL], "warned": counts[Verdict.WARN]}
    print(_TOTALS.format(total=len(results), **totals).pick(tongue))


def _write(results: list[Judged], arguments: argparse.Namespace) -> None:
    from inspections.documents.judged import JudgedRow, write_judged

    if arguments.out.exists() and arguments.out.samefile(arguments.file):
        raise CommandError(_OVERWRITES.pick(language()))
    rows = [
        JudgedRow(
            judged.subject,
            judged.result.line.name,
            judged.item.location,
            judged.item.nominal,
            judged.result.line.allowed,
            [(point.deviation, point.verdict) for point in judged.result.points if point.deviation is not None],
            judged.result.deviation,
            judged.result.verdict,
            f"{judged.item.standard} {judged.result.line.table}",
        )
        for judged in results
    ]
    basis = ", ".join(dict.fromkeys(row.rule for row in rows))
    if missing := write_judged(arguments.out, rows, source=arguments.file.name, basis=basis):
        warn([_NO_GLYPHS.format(letters=missing)])
