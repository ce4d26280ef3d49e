"""Readings: one sheet for each subject, stage, date and inspector, judged by the project's own limits."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from functools import partial
from itertools import count
from typing import Any

from inspections.core.access import RECORDERS
from inspections.core.models import Scope
from inspections.core.wording import say
from inspections.imports.kind import Fate, ImportKind, Outcome, Run, Step
from inspections.imports.layouts import readings as layout
from inspections.imports.memory import Memory
from inspections.imports.placing import Target, Targets
from inspections.imports.tables import BadRowsError, CellError, Row, Table
from inspections.imports.tables.cells import fold
from inspections.imports.tables.grid import joined
from inspections.register.queries import pack_of
from inspections.sheets.models import Sheet
from inspections.workflows.sheets import judge, submit_judged
from tolerances.errors import InputError
from tolerances.judging import Entry, Judgement, Verdict
from tolerances.lines import Line
from tolerances.numbers import plain
from tolerances.text import Text

_SHEETS_AT_ONCE = 200
_NOT_SAID = Text(
    "文件中没有“{column}”列，请在导入时填写（命令行用 --{key}）。",
    "The file has no column for “{column}”. Give one value for all rows (--{key} on the command line).",
)
_NOT_HERE = Text(
    "本工程没有“{code}”，其观察项未导入。", "There is no “{code}” here, so what was observed of it is left out."
)
_FUTURE = Text("检查日期 {day} 晚于今天。", "The date of inspection, {day}, is in the future.")
_BEFORE_RECAST = Text(
    "此位置的构件已重制，而检查日期早于新构件。这些读数属于原构件，请在其页面中录入。",
    "This position's piece was recast after that date. The readings are the former piece's: enter them on its page.",
)
_OTHER_NOMINAL = Text(
    "设计值 {given} 与{source}的 {used} 不符。请改正文件或构件型号；限值不取自文件。",
    "The nominal size {given} is not the {used} of {source}. Correct the file or the piece type; "
    "limits never come from a file.",
)
_THE_TYPE = Text("构件型号", "the piece type")
_NO_AXIS = Text("方向“{given}”无法识别，可填：{known}。", "The axis “{given}” is not one of: {known}.")
_FROM_FILE = Text(
    "{item}：型号未给出设计值，采用文件中的 {value}。",
    "{item}: the type states no nominal size, so the file's {value} is used.",
)
_OTHER_L = Text(
    "{item}：文件的 L 为 {given}，按型号的 {used} 判定。", "{item}: the file's L is {given}; the type's {used} is used."
)
_OTHER_ROUGH = Text(
    "{item}：文件的“粗糙面”与型号不符，按型号判定。",
    "{item}: the file and the type differ on a rough face; the type is followed.",
)
_UNLISTED = Text(
    "{item}：未写明是 {places} 中的哪一处。照常判定，但不算已查其中任何一处。",
    "{item}: the row names none of the places {places}. It is judged, but stands for none of them.",
)
_AGAIN = Text(
    "{item}：此前导入过不同的读数。两次都保留；若是录错，请在原记录上更正。",
    "{item}: other readings were imported before. Both stay; if those were mistyped, correct their sheet.",
)
_SHEET = Text("{form}，{day}，{inspector}：{verdict}", "{form}, {day}, {inspector}: {verdict}")
_FAILING = Text("{verdict}（{items}）", "{verdict} ({items})")
_LACKING = Text("已录各项未超差，尚缺 {count} 处", "incomplete: nothing fails, and {count} results are still to come")


@dataclass
class _Point:
    row: Row
    reading: layout.Reading
    entry: Entry


@dataclass
class _Visit:
    """What one inspector found on one subject on one day. Points are listed under (rule, location)."""

    target: Target
    day: date
    inspector: str
    results: dict[tuple[str, str], list[_Point]] = field(default_factory=dict)
    lines: dict[tuple[str, str], Line] = field(default_factory=dict)
    warnings: dict[tuple[str, str], list[Text]] = field(default_factory=dict)


def steps(table: Table, run: Run) -> Iterator[Step]:
    layout.require_reading_column(table.rows)
    _require_answers(table)
    exported = _exported_from_here(table, run.scope)
    if exported:
        yield Step(list(exported), partial(Outcome, Fate.KNOWN))
    rows = [row for row in table.rows if row not in exported]
    targets = Targets(run.scope, (row.name("subject") for row in rows))
    visits: dict[tuple[Target, date, str], _Visit] = {}
    for row in rows:
        try:
            if not row.has("measured") and not row.has("deviation"):
                table.skipped.append((row.place(), layout.NO_READING))
                continue
            key = (targets.of(row), row.need_date("date"), row.need_text("inspector"))
            _add_points(visits.get(key) or visits.setdefault(key, _Visit(*key)), row)
        except CellError as problem:
            # An export also has what was observed of lots and shifts, which no file can bring to another project.
            if (
                row.layout.sheet == layout.OBSERVATIONS
                and row.name("sheet_id")
                and not targets.subjects[row.name("subject")]
            ):
                table.skipped.append((row.place(), _NOT_HERE.format(code=row.name("subject"))))
            else:
                table.problems.append(problem)
    for visit in sorted(visits.values(), key=lambda visit: visit.day):
        every_row = dict.fromkeys(point.row for points in visit.results.values() for point in points)
        _drop_known(visit, run.memory)
        new = dict.fromkeys(point.row for points in visit.results.values() for point in points)
        if known := [row for row in every_row if row not in new]:
            yield Step(known, partial(Outcome, Fate.KNOWN))
        if new:
            yield Step(list(new), partial(_judge, visit, run))


def _require_answers(table: Table) -> None:
    for found in {row.layout for row in table.rows}:
        for column in layout.COLUMNS:
            said = (found.indexes.get(key) or found.answers.get(key) for key in (column.key, column.unless))
            if column.needed and not any(said):
                raise InputError(_NOT_SAID.format(column=column.title, key=column.key), field=column.key)


def _exported_from_here(table: Table, scope: Scope) -> dict[Row, None]:
    named = {row: row.written("sheet_id")[0] for row in table.rows if row.layout.indexes["sheet_id"]}
    here = set(map(str, Sheet.objects.in_scope(scope).values_list("pk", flat=True))) if named else set()
    return dict.fromkeys(row for row, sheet_id in named.items() if sheet_id in here)


def _add_points(visit: _Visit, row: Row) -> None:
    line, rule, location = visit.target.line(row)
    key, unit = (rule.key, location), row.text("unit")
    nominal = None if rule.kind == "check" else row.number("nominal", rule.unit, unit)
    readings = layout.readings_in(row, rule, line.nominal if nominal is None else nominal, unit)
    warnings = list(_disagreements(row, line, location, visit.target, from_file=nominal is not None))
    if not readings:
        raise row.error("measured", layout.NO_READING)
    points = visit.results.setdefault(key, [])
    if points and line.needs_nominal and (first := points[0].entry.nominal) is not None:
        if nominal not in (None, first) and layout.has_one_nominal(rule):
            values = {"given": nominal, "used": plain(first), "source": points[0].row.place().text}
            raise row.error("nominal", _OTHER_NOMINAL.format(**values))
        nominal = first if nominal is None else nominal
    # On an item without places, a location only tells its points apart.
    note = "" if rule.per else row.text("location")
    points += [_Point(row, each, replace(each.entry(rule.key, location, 0, nominal), note=note)) for each in readings]
    visit.lines[key] = line
    visit.warnings.setdefault(key, []).extend(warnings)


def _disagreements(row: Row, line: Line, location: str, target: Target, *, from_file: bool) -> Iterator[Text]:
    if from_file and line.needs_nominal:
        yield _FROM_FILE.format(item=line.name, value=row.written("nominal")[0])
    length, rough = row.number("L"), row.flag("rough")
    if length is not None and line.L is not None and length != line.L:
        yield _OTHER_L.format(item=line.name, given=plain(length), used=plain(line.L))
    if rough is not None and rough != line.rough:
        yield _OTHER_ROUGH.format(item=line.name)
    if location != line.location and line.location:
        places = [each.location for each in target.blank.lines if each.rule == line.rule]
        listed = ", ".join(places if len(places) <= 4 else [*places[:2], "…", places[-1]])
        yield _UNLISTED.format(item=line.name, places=listed)
    if line.blocked:
        yield Text("{item}：{why}", "{item}: {why}").format(item=line.name, why=line.blocked)


def _drop_known(visit: _Visit, memory: Memory) -> None:
    """A date or inspector given in the page is no part of a row's content, or no old row would be known next day."""
    for key, points in list(visit.results.items()):
        if not points:
            del visit.results[key]
            continue
        first, asked = points[0].row, len(visit.lines[key].points)
        on_its_form = first.layout.header.stated if "subject" in first.layout.header.stated else {}
        given = (("date", visit.day), ("inspector", visit.inspector))
        said = [value if first.has(name) or name in on_its_form else None for name, value in given]
        about = (visit.target.subject.code, visit.target.form.stage, key, said)
        values = [point.reading[1:] for point in points]
        memory.add(about)
        memory.add(about, values)
        if not memory.knows(about):
            continue
        known = next((size for size in range(len(values), 0, -1) if memory.knows(about, values[:size])), 0)
        if known == len(values):
            del visit.results[key]
        elif min(known, len(values) - known) >= asked:
            # A whole new set of points below the old one is a re-inspection.
            del points[:known]
        else:
            visit.warnings[key].append(_AGAIN.format(item=visit.lines[key].name))


def _judge(visit: _Visit, run: Run) -> Outcome:
    subject, form = visit.target.subject, visit.target.form
    points = [point for listed in visit.results.values() for point in listed]
    if visit.day > subject.scope.today():
        raise points[0].row.error("date", _FUTURE.format(day=visit.day))
    if visit.target.recast and visit.day < subject.created_at.astimezone(run.zone).date():
        raise points[0].row.error("date", _BEFORE_RECAST)
    _require_same_nominals(visit)
    entries = [entry for key, listed in visit.results.items() for entry in _numbered(listed, visit.lines[key])]
    details: dict[str, Any] = {
        "source": Sheet.Source.IMPORT,
        "inspected_on": visit.day,
        "inspector_name": visit.inspector,
    }
    try:
        judged = judge(subject, form.stage, entries, by=run.by, blank=visit.target.blank, **details)
    except InputError as error:
        point = points[layout.entry_index(error)]
        raise CellError(point.reading.place(point.row), error.text) from error
    if not run.previewing:
        run.memo.setdefault("judged", []).append(judged)
    judgement, url = judged.judgement, judged.sheet.get_absolute_url()
    text = _SHEET.format(form=form.name, day=visit.day, inspector=visit.inspector, verdict=_verdict(judgement))
    warnings = dict.fromkeys(warning for key in visit.results for warning in visit.warnings[key])
    return Outcome(Fate.NEW, text, list(warnings), url, failing=judgement.verdict is Verdict.FAIL)


def store(run: Run) -> None:
    judged = run.memo.get("judged", [])
    for start in range(0, len(judged), _SHEETS_AT_ONCE):
        submit_judged(judged[start : start + _SHEETS_AT_ONCE], by=run.by)


def _require_same_nominals(visit: _Visit) -> None:
    problems = {}
    for key, points in visit.results.items():
        line = visit.lines[key]
        for point in points:
            given = point.entry.nominal
            if line.nominal is not None and given not in (None, line.nominal) and key[1] == line.location:
                reason = _OTHER_NOMINAL.format(given=given, used=plain(line.nominal), source=_THE_TYPE)
                problems[point.row] = point.row.error("nominal", reason)
    if problems:
        raise BadRowsError(list(problems.values()))


def _numbered(points: list[_Point], line: Line) -> Iterator[Entry]:
    """Points take the form's numbers in the file's order; one with an axis takes the next number on that axis."""
    axes = [point.axis for point in line.points]
    taken: set[int] = set()
    for point in points:
        axis = point.row.text("axis") if axes[0] else ""
        if axis and fold(axis) not in axes:
            raise point.row.error("axis", _NO_AXIS.format(given=axis, known=", ".join(dict.fromkeys(axes))))
        free = (index for index in count() if index not in taken and fold(axis) in ("", axes[index % len(axes)]))
        taken.add(index := next(free))
        yield replace(point.entry, point=index + 1)


def _verdict(judgement: Judgement) -> Text:
    if judgement.verdict is Verdict.FAIL:
        failing = (result.line.name for result in judgement.results if result.verdict is Verdict.FAIL)
        return _FAILING.format(verdict=judgement.verdict.label, items=joined(dict.fromkeys(failing)))
    lacking = sum(result.verdict is Verdict.INCOMPLETE for result in judgement.results)
    return _LACKING.format(count=lacking) if lacking else judgement.verdict.label


def _tables(scope: Scope) -> Iterator[tuple[str, str]]:
    pack = pack_of(scope)
    used = {key.rpartition("/")[0] for form in pack.forms.values() for key in form.rules}
    for key, table in pack.tables.items():
        if key in used and any(rule.kind in ("signed", "magnitude") for rule in table.rules):
            number = key.removeprefix(f"{pack.standard}/")
            borrowed = "" if number != key else f" · {say(table.rules[0].cite)}"
            yield number, f"{key.partition('/')[2]} {say(table.name)}{borrowed}"


def _stages(scope: Scope) -> list[tuple[str, str]]:
    forms = reversed(list(pack_of(scope).forms.values()))
    return list({form.stage: say(form.name) for form in forms}.items())[::-1]


KIND = ImportKind(
    name="readings",
    title=Text("实测值", "Readings"),
    summary=Text(
        "每个测点一行，或每个检查项目一行。按本工程的限值判定，并生成检查记录。",
        "A row for each point, or for each item. They are judged by the project's limits and become sheets.",
    ),
    columns=layout.COLUMNS,
    roles=RECORDERS,
    scopes=("project", "factory"),
    steps=steps,
    store=store,
    choices={"table": _tables, "stage": _stages},
    own_sheets=layout.OWN_SHEETS,
    page="sheets",
    order=20,
)
