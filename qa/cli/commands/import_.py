"""Import a schedule, readings or another kind of table: all of its rows, or none.

A kind also takes an option for each thing that its file may leave unsaid, such as --table, --date and --inspector
for readings. Exits with 0, or with 2 and every bad row or question. Answer a question with --set.
"""

import argparse
import json
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from inspections.imports.layouts import schedule_columns
from inspections.imports.layouts.schedule import read_schedule
from inspections.imports.tables import BadRowsError, Question, QuestionError, read_bytes, read_file, read_table
from inspections.imports.tables.files import MODEL_SUFFIXES
from qa.cli.commands._tables import (
    add_file_arguments,
    answers_in,
    ask,
    column_mapping,
    print_columns,
    tell_of_choices,
    warn,
    warn_of_unread,
)
from qa.cli.support import language, open_database, progress, start_django
from qa.errors import CommandError
from tolerances.text import Text

if TYPE_CHECKING:
    from inspections.core.models import Scope, User
    from inspections.imports.kind import ImportKind
    from inspections.imports.models import Import, RowFate

_UNSAID = {
    "readings": ("table", "stage", "date", "inspector"),
    "schedule": ("building", "storey"),
    "torque": ("wrench", "step", "operator"),
    "curing": ("batch",),
}
_HEADER = Text("构件编号 型号 类型 楼栋 楼层 尺寸 强度等级", "Code Mark Kind Building Storey Size Grade")
_PIECES = Text("{count} 个构件。试运行，未导入任何内容。", "{count} pieces. This was a dry run: nothing was imported.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("kind", metavar="KIND", help="schedule, readings, tests, curing, torque or design-values")
    add_file_arguments(parser)
    parser.add_argument("--project", "--factory", metavar="CODE", help="a project or factory; by default the only one")
    parser.add_argument("--user", metavar="USERNAME", help="who imports; by default its first quality engineer")
    parser.add_argument("--dry-run", action="store_true", help="show what would be done, and change nothing")
    parser.add_argument(
        "--errors", type=Path, metavar="FILE", help="on failure, write the sheet with its reasons (.xlsx)"
    )
    for kind, keys in _UNSAID.items():
        for key in keys:
            parser.add_argument(f"--{key}", help=f"for {kind}, where the file does not say")


def run(arguments: argparse.Namespace) -> int:
    try:
        return _run(arguments)
    except QuestionError as error:
        return ask(error.questions, arguments.json)


def _run(arguments: argparse.Namespace) -> int:
    data = read_bytes(arguments.file)
    answers = {key: value for keys in _UNSAID.values() for key in keys if (value := getattr(arguments, key, None))}
    answers |= answers_in(arguments)
    if arguments.kind == "schedule" and arguments.dry_run and not arguments.project:
        _list_pieces(_pieces(arguments, data, answers), arguments.json)
        return 0
    start_django()
    from inspections.imports.kind import kind_named

    kind = kind_named(arguments.kind)
    open_database()
    scope = _scope(kind, arguments.project)
    work = _preview if arguments.dry_run else _import
    counts, notes, fates = work(kind, scope, _person(kind, scope, arguments.user), arguments, data, answers)
    warn(notes)
    extra = {}
    if kind.name == "schedule" and arguments.dry_run and "error" not in counts:
        extra["pieces"] = _pieces(arguments, data, answers, quietly=True)
    _report(counts, fates, arguments, extra)
    return 2 if "error" in counts else 0


def _pieces(
    arguments: argparse.Namespace, data: bytes, answers: dict[str, str], *, quietly: bool = False
) -> list[dict[str, Any]]:
    table = read_table(
        read_file(data, arguments.file.name),
        schedule_columns.COLUMNS,
        mapping=column_mapping(arguments.column, schedule_columns.COLUMNS),
        answers=answers,
        sheets=arguments.sheet,
        own_names=schedule_columns.OWN_SHEETS,
    )
    entries, problems = read_schedule(table)
    if not quietly:
        tell_of_choices(table.questions, answers)
        warn_of_unread(table)
        warn(entry.row.place().say(warning) for entry in entries for warning in entry.warnings)
    if problems or table.problems:
        raise BadRowsError(problems + table.problems)
    return [entry.as_json(code) for entry in entries for code in entry.codes]


def _list_pieces(pieces: list[dict[str, Any]], as_json: bool) -> None:
    if as_json:
        print(json.dumps({"pieces": pieces}, ensure_ascii=False))
        return
    rows = [_HEADER.pick(language()).split()]
    for piece in pieces:
        size = "×".join(side or "?" for side in piece["size_mm"] or ())
        said = [*(piece[key] for key in ("code", "mark", "kind", "building", "storey")), size, piece["grade"]]
        rows.append([value or "-" for value in said])
    print_columns(rows)
    print(_PIECES.format(count=len(pieces)).pick(language()))


def _scope(kind: "ImportKind", code: str | None) -> "Scope":
    from django.utils.translation import gettext as _

    from inspections.core.models import Scope

    offered = list(Scope.objects.filter(kind__in=kind.scopes))
    found = [scope for scope in offered if scope.code == code] if code else offered
    if not code and len(found) > 1:
        found = [scope for scope in found if scope.is_project]
    if len(found) != 1:
        known = ", ".join(scope.code for scope in offered) or "-"
        message = _("--project %(code)s: name one that takes this kind of file. There are: %(known)s.")
        raise CommandError(message % {"code": code or "CODE", "known": known})
    return found[0]


def _person(kind: "ImportKind", scope: "Scope", username: str | None) -> "User":
    from django.utils.translation import gettext as _

    from inspections.core.models import Role, User

    allowed = User.objects.filter(is_active=True, memberships__scope=scope, memberships__role__in=kind.roles)
    people = list(allowed.filter(username=username) if username else allowed.order_by("is_superuser", "date_joined"))
    if not people:
        message = _("--user %(name)s: name a member of %(scope)s whose role may import this kind of file.")
        raise CommandError(message % {"name": username or "USERNAME", "scope": scope.code})
    return min(people, key=lambda person: Role.QUALITY_ENGINEER not in person.roles[scope.pk])


_Outcome = tuple[dict[str, int], list[Text], Iterable["RowFate"]]


def _preview(
    kind: "ImportKind", scope: "Scope", by: "User", arguments: argparse.Namespace, data: bytes, answers: dict[str, str]
) -> _Outcome:
    from inspections.imports import handouts, reading, running, services

    mapping = reading.remembered_mapping(scope, kind) | column_mapping(arguments.column, kind.columns)
    book = reading.book_for(kind, data, arguments.file.name)
    answers = reading.remembered_answers(scope, kind) | services.valid_answers(kind, answers)
    table = reading.table_for(kind, book, mapping, answers, arguments.sheet or ())
    tell_of_choices(table.questions, answers)
    with progress(arguments.file.name) as drawn:
        report = running.run_table(kind, table, scope, by=by, previewing=True, progress=drawn)
    if arguments.errors and report.problems:
        arguments.errors.write_bytes(handouts.marked_up(book, kind, mapping, report.fates()))
    return report.counts, report.notes, report.fates()


def _import(
    kind: "ImportKind", scope: "Scope", by: "User", arguments: argparse.Namespace, data: bytes, answers: dict[str, str]
) -> _Outcome:
    from inspections.core.jobs import run_here
    from inspections.core.wording import say
    from inspections.imports import handouts, services

    settings: dict[str, Any] = {
        "mapping": column_mapping(arguments.column, kind.columns),
        "answers": services.valid_answers(kind, answers),
        "sheets": arguments.sheet,
    }
    source: Import = services.upload(scope, kind.name, data, by=by, name=arguments.file.name)
    job = services.check(source, by=by, then_import=True, **settings).job
    assert job is not None
    with progress(arguments.file.name) as drawn:
        run_here(job, drawn)
    source.refresh_from_db()
    if source.awaits_answers:
        raise QuestionError(map(Question.from_json, source.questions))
    if job.error or source.error:
        raise CommandError(job.error or say(source.error))
    if arguments.errors and "error" in source.counts:
        arguments.errors.write_bytes(handouts.error_sheet(source))
    return dict(source.ordered_counts), [Text(**note) for note in source.notes], source.fates.all()


def _report(counts: dict[str, int], fates: Iterable["RowFate"], arguments: argparse.Namespace, extra: Any) -> None:
    from django.utils.translation import gettext as _

    from inspections.core.wording import say
    from inspections.imports.models import Fate

    imported = not arguments.dry_run and Fate.ERROR not in counts
    rows = []
    for fate in fates:
        text, warnings = say(fate.text), [say(warning) for warning in fate.warnings]
        where = " ".join(
            filter(None, [fate.sheet, _("row %(rows)s") % {"rows": fate.rows}, fate.cell and f"({fate.cell})"])
        )
        # A model has objects, and no rows.
        if arguments.file.suffix.lower() in MODEL_SUFFIXES:
            where = fate.label
        if fate.fate == Fate.ERROR or (Fate.ERROR not in counts and fate.fate == Fate.SKIPPED):
            print(f"{where}: {Fate(fate.fate).label}: {text}", file=sys.stderr)
        elif (
            Fate.ERROR not in counts and not arguments.json and (fate.fate == Fate.CHANGED or fate.failing or warnings)
        ):
            print("\n  ! ".join([f"{where}: {fate.label}: {text}", *warnings]))
        place = {name: getattr(fate, name) for name in ("sheet", "rows", "cell", "label", "fate", "failing")}
        rows.append(place | {"text": text, "warnings": warnings})
    if arguments.json:
        print(json.dumps({"imported": imported, "counts": counts, "rows": rows, **extra}, ensure_ascii=False))
    else:
        tally = ", ".join(f"{Fate(fate).label} {number}" for fate, number in counts.items())
        message = _("Imported. Rows: %(tally)s.") if imported else _("Nothing was imported. Rows: %(tally)s.")
        print(message % {"tally": tally}, file=sys.stderr if Fate.ERROR in counts else sys.stdout)
