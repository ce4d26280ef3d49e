"""A factory's shared record is stored once and judged under each project's pack.

Packs give the same measurement the same item key, so a reading taken for one answers the other's line too.
What no stored reading answers stays incomplete, until a sheet of that pack's own form supplies it.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache
from typing import Self
from uuid import UUID

from django.db.models import prefetch_related_objects

from inspections.core.verdicts import Verdict
from inspections.factory.models import CuringLog
from inspections.sheets.blanks import text_and_digest
from inspections.sheets.models import Reading, Result
from inspections.sheets.models.sheets import stored_blank
from inspections.sheets.standing import InForce, Standing, Status
from tolerances.judging import Entry, judge_points
from tolerances.lines import Blank, Line

# Items that one standard lists together and another apart.
_PARTS = {"section-wall": ("width", "thickness"), "section-other": ("width", "thickness")}
_WORST_FIRST = (Verdict.FAIL, Verdict.INCOMPLETE, Verdict.WARN, Verdict.PASS, Verdict.NOT_APPLICABLE)


class SharedSheets(InForce):
    """Records that serve many pieces, each of which may count only some of them."""

    def of(self, subject_id: UUID) -> list[Result]:
        """Oldest first."""
        return sorted((result for results in self.results(subject_id).values() for result in results), key=_age)

    def only(self, subject_id: UUID, counts: Callable[[Result], bool]) -> Self:
        """For asking about that subject alone."""
        view = copy(self)
        view._counts = counts
        return view

    def read_readings(self, subject_ids: Iterable[UUID]) -> None:
        """In one query, before many results are judged again."""
        prefetch_related_objects([sheet for pk in subject_ids for sheet in self.sheets(pk)], "readings")


def beyond(blank: Blank | None, results: Iterable[Result]) -> Iterator[tuple[Line, Result]]:
    """The results that did not fail as they were taken, and do fail a line of this blank."""
    lines = defaultdict(list)
    for line in blank.lines if blank else ():
        for item in (line.item, *_PARTS.get(line.item, ())):
            lines[item, line.location, line.kind, line.unit].append(line)
    for result in results:
        if blank and result.sheet.stage == blank.stage and result.verdict != Verdict.FAIL:
            theirs = result.line
            for line in lines[theirs.item, theirs.location, theirs.kind, theirs.unit]:
                if _limits(line) != _limits(theirs) and _judge_again(line, result) == Verdict.FAIL:
                    yield line, result


def is_its_own_pass(status: Status) -> bool:
    """Whether one sheet passed on this very blank, so that judging it again could find nothing else."""
    sheet, blank = status.passed_on, status.blank
    return bool(sheet and blank and sheet.limits_id == text_and_digest(blank)[1] and _asks_each_once(sheet.limits_id))


@lru_cache(maxsize=512)
def _asks_each_once(digest: str) -> bool:
    """Otherwise one line's reading would answer another too."""
    lines = stored_blank(digest).lines
    asked = [
        (item, one.location, one.kind, one.unit) for one in lines for item in (one.item, *_PARTS.get(one.item, ()))
    ]
    return len(asked) == len(set(asked))


def status_under(in_force: InForce, subject_id: UUID, blank: Blank | None) -> Status:
    status = in_force.status(subject_id, blank)
    if blank is None or is_its_own_pass(status):
        return status
    stored = [result for results in in_force.results(subject_id).values() for result in results]
    counted = (result for result in stored if result.sheet.stage == blank.stage and not in_force.set_aside(result))
    stored = sorted(counted, key=_age, reverse=True)
    return Status(blank, tuple(_restated(standing, stored) for standing in status.standings))


def curing_values(log: CuringLog) -> dict[str, Decimal | None]:
    """What the log shows, under the packs' item keys."""
    summary = log.summary
    return {
        "precuring": summary.precuring_hours,
        "heating-rate": summary.heating_rate,
        "cooling-rate": summary.cooling_rate,
        "peak": summary.peak,
        "demould-difference": summary.demould_difference,
    }


def judge_value(line: Line, value: Decimal | None) -> str:
    return Verdict.INCOMPLETE if value is None else judge_points(line, [Entry(line.rule, measured=value)]).verdict.value


def curing_status(in_force: InForce, batch_id: UUID, log: CuringLog | None, blank: Blank | None) -> Status:
    """The log itself is judged, since one pack may ask of it what another does not."""
    status = in_force.status(batch_id, blank)
    values = curing_values(log) if log else {}
    return Status(
        blank,
        tuple(
            standing
            if standing.finding
            else replace(standing, verdict=judge_value(standing.line, values.get(standing.line.item)))
            for standing in status.standings
        ),
    )


def _age(result: Result) -> tuple[date, datetime]:
    return result.sheet.inspected_on, result.sheet.created_at


def _worst(verdicts: Iterable[str]) -> str:
    return min(verdicts, key=_WORST_FIRST.index)


def _limits(line: Line) -> tuple[object, ...]:
    return line.rule, line.lower, line.upper, line.lower_strict, line.upper_strict, line.force, line.points


def _restated(standing: Standing, newest_first: Sequence[Result]) -> Standing:
    line = standing.line
    if standing.verdict == Verdict.FAIL:
        return standing
    answers = [_answer(standing, line.item, newest_first)]
    parts = [part for item in _PARTS.get(line.item, ()) if (part := _answer(standing, item, newest_first))]
    if parts and (len(parts) == len(_PARTS[line.item]) or any(verdict == Verdict.FAIL for verdict, _ in parts)):
        answers.append((_worst(verdict for verdict, _ in parts), min((result for _, result in parts), key=_age)))
    verdict, result = max(filter(None, answers), key=lambda answer: _age(answer[1]), default=(Verdict.INCOMPLETE, None))
    return standing if result == standing.result and verdict == standing.verdict else Standing(line, verdict, result)


def _answer(standing: Standing, item: str, newest_first: Sequence[Result]) -> tuple[str, Result] | None:
    """The newest result of that item which settles the line, with its verdict under the line's limits."""
    line = standing.line
    for result in newest_first:
        theirs = result.line
        if (theirs.item, theirs.location, theirs.kind, theirs.unit) != (item, line.location, line.kind, line.unit):
            continue
        if result == standing.result and (standing.is_concession or _limits(theirs) == _limits(line)):
            verdict = standing.verdict
        else:
            verdict = _judge_again(line, result)
        if verdict != Verdict.INCOMPLETE:
            return verdict, result
    return None


def _judge_again(line: Line, result: Result) -> str:
    if result.verdict == Verdict.NOT_APPLICABLE:
        return Verdict.NOT_APPLICABLE if line.optional else Verdict.INCOMPLETE
    prefetch_related_objects([result.sheet], "readings")
    readings = [r for r in result.sheet.readings.all() if (r.rule, r.location) == (result.rule, result.location)]
    verdict = judge_points(line, [_entry(line, reading) for reading in readings]).verdict.value
    return _worst([verdict, Verdict.INCOMPLETE]) if len(readings) < len(line.points) else verdict


def _entry(line: Line, reading: Reading) -> Entry:
    if line.kind == "value":
        return Entry(line.rule, line.location, reading.point, measured=reading.deviation)
    return Entry(line.rule, line.location, reading.point, deviation=reading.deviation, conforms=reading.conforms)
