"""One pass over a file, for a preview or for good. Both run the same code; only a clean import is committed."""

import time
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import groupby
from typing import Any

from django.db import connection, transaction

from inspections.core import ledger
from inspections.core.errors import REFUSALS, as_refusal
from inspections.core.models import Scope, User
from inspections.imports.kind import ImportKind, Outcome, Run, Step
from inspections.imports.memory import Memory
from inspections.imports.models import Fate, RowFate
from inspections.imports.tables import BadRowsError, CellError, Place, Question, QuestionError, Row, Table
from inspections.imports.tables.grid import column_letters, distinct, runs_of
from inspections.workflows.consequences import acting
from inspections.workflows.pieces import suppliers
from tolerances.errors import InputError
from tolerances.text import Text

# A writer that waits for SQLite tries again every tenth of a second.
_TURN_SECONDS = 0.12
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
    labels: dict[tuple[Any, ...], str] = field(default_factory=dict)
    questions: list[Question] = field(default_factory=list)

    @property
    def counts(self) -> dict[str, int]:
        """How many of the file's rows have each fate."""
        rows: dict[Fate, set[object]] = defaultdict(set, {Fate.ERROR: {problem.place[:2] for problem in self.problems}})
        for places, outcome in self.outcomes:
            rows[outcome.fate].update(places)
        return {fate.value: len(rows[fate]) for fate in Fate if rows[fate]}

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
            label=(self.labels.get(first) or self.labels.get(first[:2], ""))[:200],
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
    if kind.prepare:
        kind.prepare(table)
    if previewing and (kind.store or kind.previews_in_memory or kind.subject):
        report = _take_steps(
            kind, table, run, progress, _Rehearsal(run, kind.subject).attempt if kind.subject else None
        )
        return lambda: report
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


class _Rehearsal:
    """Tries one subject's rows and undoes them, so that other writers wait for one subject and never for the file."""

    def __init__(self, run: Run, subject: Callable[[Row], Hashable]) -> None:
        self.scopes = [run.scope, *suppliers(run.scope)]
        self.subject = subject
        self.earlier: dict[Hashable, list[Callable[[], Outcome]]] = defaultdict(list)
        self.rested_at = time.monotonic()

    def attempt(self, step: Step) -> Outcome:
        if time.monotonic() - self.rested_at > _TURN_SECONDS and not connection.in_atomic_block:
            time.sleep(_TURN_SECONDS)
            self.rested_at = time.monotonic()
        earlier = self.earlier[self.subject(step.rows[0])]
        with ledger.writing(*self.scopes), ledger.noting():
            for work in earlier:
                work()
            outcome = step.work()
            transaction.set_rollback(True)
        earlier.append(step.work)
        return outcome


def _store(kind: ImportKind, run: Run) -> None:
    if kind.store:
        if run.memory.is_stale():
            raise InputError(_OVERTAKEN, code="overtaken")
        kind.store(run)
    run.memory.save()


def _take_steps(
    kind: ImportKind,
    table: Table,
    run: Run,
    progress: Callable[[int, int], None],
    attempt: Callable[[Step], Outcome] | None = None,
) -> Report:
    report, done = Report(questions=table.questions), 0
    for rows, work in (kind.steps or partial(_grouped_steps, kind))(table, run):
        try:
            report.outcomes.append(([row.place() for row in rows], attempt(Step(rows, work)) if attempt else work()))
        except QuestionError:
            raise
        except REFUSALS as error:
            problems = _placed(error, rows[0])
            table.problems += problems
            bad = {problem.place[:2] for problem in problems}
            if others := [row.place() for row in rows if row.place()[:2] not in bad]:
                report.outcomes.append((others, Outcome(Fate.SKIPPED, _STOPPED)))
        done += len(rows)
        progress(min(done, len(table.rows)), len(table.rows))
    report.problems = distinct(table.problems)
    report.outcomes += [([place], Outcome(Fate.SKIPPED, reason)) for place, reason in table.skipped]
    report.notes = table.notes
    named = [column.key for column in kind.columns if column.required][:1] or [kind.columns[0].key]
    for row in table.rows:
        label = row.name(row.layout.header.stands_in or named[0])
        report.labels[row.place()[:2] if row.layout.own_column is None else row.place()] = label
    return report


def _grouped_steps(kind: ImportKind, table: Table, run: Run) -> Iterator[Step]:
    groups: dict[tuple[bool, Hashable], list[Row]] = {}
    for index, row in enumerate(table.rows):
        try:
            key = kind.group(row) if kind.group else index
        except QuestionError:
            raise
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
    return ", ".join(str(first) if first == last else f"{first}-{last}" for first, last in runs_of(numbers))
