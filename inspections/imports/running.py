"""One pass over a file, for a preview or for good. Both run the same code; only a clean import is committed."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import groupby
from typing import Any

from django.db import transaction

from inspections.core import ledger
from inspections.core.errors import REFUSALS, as_refusal
from inspections.core.models import Scope, User
from inspections.imports.kind import ImportKind, Outcome, Run, Step
from inspections.imports.memory import Memory
from inspections.imports.models import Fate, RowFate
from inspections.imports.tables import BadRowsError, CellError, Place, Row, Table
from inspections.imports.tables.grid import column_letters
from inspections.workflows.consequences import acting
from inspections.workflows.pieces import suppliers
from tolerances.errors import InputError
from tolerances.text import Text

_STOPPED = Text("与出错的行同属一组，未作处理。", "Not taken further, because a row that goes with it has an error.")
_OVERTAKEN = Text(
    "读取此文件期间，另一次导入已完成，其中可能有相同的行。本次未导入任何内容，请重新预览。",
    "Another import, which may have the same rows, finished while this file was read. Nothing was imported: try again.",
)


@dataclass
class Report:
    problems: list[CellError] = field(default_factory=list)
    outcomes: list[tuple[list[Place], Outcome]] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    labels: dict[tuple[str, int], str] = field(default_factory=dict)

    @property
    def counts(self) -> dict[str, int]:
        """How many of the file's rows have each fate."""
        counts = Counter({Fate.ERROR: len({problem.place[:2] for problem in self.problems})})
        for places, outcome in self.outcomes:
            counts[outcome.fate] += len(places)
        return {fate.value: counts[fate] for fate in Fate if counts[fate]}

    def fates(self) -> list[RowFate]:
        """What needs attention comes first, and then the file's own order."""
        listed = [([problem.place], Outcome(Fate.ERROR, problem.reason)) for problem in self.problems] + self.outcomes
        listed.sort(key=lambda pair: (*_urgency(pair[1]), pair[0][0][:2]))
        in_sheets = (
            (list(same), outcome) for places, outcome in listed for _, same in groupby(places, lambda at: at.sheet)
        )
        return [self._fate(order, places, outcome) for order, (places, outcome) in enumerate(in_sheets)]

    def _fate(self, order: int, places: list[Place], outcome: Outcome) -> RowFate:
        first = places[0]
        return RowFate(
            order=order,
            sheet=first.sheet[:200],
            rows=_ranges(sorted(place.row for place in places)),
            cell="" if first.column is None else f"{column_letters(first.column)}{first.row}",
            label=self.labels.get(first[:2], "")[:200],
            fate=outcome.fate,
            text=outcome.text.as_json() if outcome.text else None,
            warnings=[warning.as_json() for warning in outcome.warnings],
            failing=outcome.failing,
            url=outcome.url,
        )


def run_table(kind: ImportKind, table: Table, scope: Scope, **options: Any) -> Report:
    """`options` are those of `begin`."""
    return begin(kind, table, scope, **options)()


def begin(
    kind: ImportKind,
    table: Table,
    scope: Scope,
    *,
    by: User,
    previewing: bool,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Callable[[], Report]:
    """Do what needs no lock, since other writers wait for it, and give the function that does the rest."""
    run = Run(scope, by, previewing, Memory(scope, kind.name))
    rehearsed = _take_steps(kind, table, run, progress) if kind.store else None

    def finish() -> Report:
        with ledger.writing(scope, *suppliers(scope)):
            # Consequences follow once for the whole file, and not at all for a preview.
            with ledger.noting() if previewing else acting(by):
                report = rehearsed or _take_steps(kind, table, run, progress)
                if for_good := not (previewing or report.problems):
                    _store(kind, run)
            if not for_good:
                transaction.set_rollback(True)
        return report

    return finish


def _store(kind: ImportKind, run: Run) -> None:
    if kind.store:
        if run.memory.is_stale():
            raise InputError(_OVERTAKEN, code="overtaken")
        kind.store(run)
    run.memory.save()


def _take_steps(kind: ImportKind, table: Table, run: Run, progress: Callable[[int, int], None]) -> Report:
    report, done = Report(), 0
    for rows, work in (kind.steps or partial(_grouped_steps, kind))(table, run):
        try:
            report.outcomes.append(([row.place() for row in rows], work()))
        except REFUSALS as error:
            problems = _placed(error, rows[0])
            table.problems += problems
            bad = {problem.place[:2] for problem in problems}
            if others := [row.place() for row in rows if row.place()[:2] not in bad]:
                report.outcomes.append((others, Outcome(Fate.SKIPPED, _STOPPED)))
        done += len(rows)
        progress(done, len(table.rows))
    report.problems = table.problems
    report.outcomes += [([place], Outcome(Fate.SKIPPED, reason)) for place, reason in table.skipped]
    report.notes = table.notes
    named = [column.key for column in kind.columns if column.required][:1] or [kind.columns[0].key]
    report.labels = {row.place()[:2]: " ".join(row.written(named[0])) for row in table.rows}
    return report


def _grouped_steps(kind: ImportKind, table: Table, run: Run) -> Iterator[Step]:
    groups: dict[tuple[bool, Hashable], list[Row]] = {}
    for index, row in enumerate(table.rows):
        try:
            key = kind.group(row) if kind.group else index
        except REFUSALS as error:
            table.problems += _placed(error, row)
        else:
            groups.setdefault((not kind.remembers_rows or run.memory.is_new(row), key), []).append(row)

    def work(rows: list[Row]) -> Outcome:
        assert kind.apply, "A kind has `apply` or `steps`"
        with transaction.atomic():
            return kind.apply(rows, run)

    for (is_new, _), rows in groups.items():
        yield Step(rows, partial(work, rows) if is_new else partial(Outcome, Fate.KNOWN))


def _placed(error: Exception, row: Row) -> list[CellError]:
    """A service's refusal, pinned to the row, and to the cell when it names a column."""
    if isinstance(error, BadRowsError):
        return error.problems
    if isinstance(error, CellError):
        return [error]
    if isinstance(error, InputError):
        return [row.error(error.field, error.text)]
    refusal = as_refusal(error)  # type: ignore[arg-type]
    return [row.error(refusal.field, Text(str(refusal), str(refusal)))]


def _urgency(outcome: Outcome) -> tuple[int, bool, bool]:
    return Fate.values.index(outcome.fate), not outcome.failing, not outcome.warnings


def _ranges(numbers: list[int]) -> str:
    runs = [[number for _, number in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
