"""What stands for a subject, item by item, over all its sheets.

A failure governs until its finding is closed, at whichever stage it was found. Otherwise the latest finished result
of the stage does, so a second sheet may complete the first, but the factory's pass is not the site's. A result
counts for nothing if it was measured against a design size that has since changed, was taken outside its window,
or is a value that cannot be true.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from typing import Any
from uuid import UUID
from zoneinfo import ZoneInfo

from inspections.core import clock
from inspections.core.models import Inspectable, Scope
from inspections.core.reading import each_once
from inspections.core.verdicts import Verdict
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Disposition, Finding, Result, Sheet
from inspections.sheets.stored import current_sheets, findings_on, passed_before, remember_pass, results_on
from inspections.sheets.windows import Window
from tolerances.judging import meets
from tolerances.lines import Blank, Line
from tolerances.plausible import impossible
from tolerances.text import Text

CONFORMING = (Verdict.PASS, Verdict.WARN)
OUTDATED = Text("设计值已变更，须重新检查", "The design has changed since: inspect it again")
Key = tuple[str, str]
_FAIL = Verdict.FAIL.value
_FEW_SHEETS = 30


@dataclass(frozen=True)
class Standing:
    """One item at one location. `finding` is set when the result itself failed.

    `set_aside` says why a recorded result does not count. It is `outdated` if the design has changed under it.
    """

    line: Line
    verdict: str
    result: Result | None = None
    finding: Finding | None = None
    outdated: bool = False
    set_aside: Text | None = None

    @property
    def is_concession(self) -> bool:
        return bool(self.finding and self.finding.is_concession)


class WholePass(Sequence[Standing]):
    """The standings of a sheet that answers every line and fails none. They are read only if someone asks."""

    def __init__(self, sheet: Sheet, count: int, read: Callable[[], tuple[Standing, ...]]) -> None:
        self.sheet, self._count, self._read = sheet, count, read

    @cached_property
    def _standings(self) -> tuple[Standing, ...]:
        return self._read()

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, index: Any) -> Any:
        return self._standings[index]

    def __iter__(self) -> Iterator[Standing]:
        return iter(self._standings)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and self._standings == tuple(other)

    def __hash__(self) -> int:
        return hash(self._standings)


@dataclass(frozen=True)
class Status:
    """A subject against one form. With no form it is "not checked"."""

    blank: Blank | None
    standings: Sequence[Standing] = ()

    @property
    def passed_on(self) -> Sheet | None:
        """The one sheet that is known to answer every line, with nothing to remark on."""
        return self.standings.sheet if type(self.standings) is WholePass else None

    @property
    def _remarkable(self) -> Sequence[Standing]:
        return () if self.passed_on else self.standings

    @property
    def failures(self) -> list[Standing]:
        return [standing for standing in self._remarkable if standing.verdict == Verdict.FAIL]

    @property
    def missing(self) -> list[Standing]:
        return [standing for standing in self._remarkable if standing.verdict == Verdict.INCOMPLETE]

    @property
    def concessions(self) -> list[Standing]:
        return [standing for standing in self._remarkable if standing.is_concession]

    @property
    def set_aside(self) -> list[Text]:
        """Each reason why something that was recorded does not count."""
        return list(dict.fromkeys(standing.set_aside for standing in self._remarkable if standing.set_aside))

    @property
    def begun(self) -> bool:
        return bool(self.passed_on) or any(standing.result for standing in self.standings)

    @property
    def done(self) -> int:
        return len(self.standings) - len(self.missing)

    @property
    def sheets(self) -> list[Sheet]:
        if self.passed_on:
            return [self.passed_on]
        used = {standing.result.sheet for standing in self.standings if standing.result}
        return sorted(used, key=lambda sheet: sheet.created_at)

    @property
    def verdict(self) -> Verdict:
        if self.blank is None:
            return Verdict.NOT_CHECKED
        if self.passed_on:
            return Verdict.PASS
        if not self.standings:
            return Verdict.NOT_APPLICABLE
        if self.failures:
            return Verdict.FAIL
        measured = any(standing.verdict in CONFORMING for standing in self.standings)
        return Verdict.PASS if measured and not self.missing else Verdict.INCOMPLETE


class InForce:
    """The results in force for some subjects. A sheet's results are read when they are first needed.

    With `since`, an earlier pass no longer counts, as when a mould must be inspected again. Open failures always do.
    With `until`, sheets dated after that day are left out.
    With `stages`, the only ones that will be asked about, a subject's other sheets are kept only if it has a failure.
    With `windows`, a pass counts only inside every window of its subject and stage.
    """

    def __init__(
        self,
        subject_ids: Iterable[UUID],
        *,
        since: datetime | None = None,
        until: date | None = None,
        stages: Collection[str] | None = None,
        windows: Iterable[Window] = (),
    ) -> None:
        self._since = since
        self._sheets: dict[UUID, list[Sheet]] = {}
        self._failing: set[UUID] = set()
        for pk, sheets in current_sheets(subject_ids).items():
            own = [sheet for sheet in sheets if sheet.inspected_on <= until] if until else sheets
            if any(sheet.verdict == Verdict.FAIL for sheet in own):
                self._failing.add(pk)
            elif stages is not None:
                own = [sheet for sheet in own if sheet.stage in stages]
            self._sheets[pk] = own
        self._findings = findings_on(sheet for pk in self._failing for sheet in self._sheets[pk])
        self._windows: dict[tuple[UUID, str], list[Window]] = defaultdict(list)
        for window in windows:
            self._windows[window.subject_id, window.stage].append(window)
        self._outside: dict[int, list[Window]] = {}
        # For a view that counts only some results.
        self._counts: Callable[[Result], bool] | None = None

    def status(
        self, subject_id: UUID, blank: Blank | None, rules: Collection[str] | None = None, also: Collection[str] = ()
    ) -> Status:
        """Each line of the blank, and any failure of its rules at a location that it does not list.

        `also` names other stages whose passes count.
        """
        if blank is None:
            return Status(None)
        stages, sheets, has_failed = {blank.stage, *also}, self.sheets(subject_id), subject_id in self._failing
        sheets = sheets if has_failed else [sheet for sheet in sheets if sheet.stage in stages]

        def standings() -> tuple[Standing, ...]:
            return tuple(self._standings(self._by_key(sheets), blank, rules, stages))

        is_narrowed = has_failed or rules is not None or self._since or self._counts
        if is_narrowed or len(sheets) != 1 or self._windows_missed(sheets[0]):
            return Status(blank, standings())
        if passed_before(sheets[0], blank):
            return Status(blank, WholePass(sheets[0], len(blank.lines), standings))
        status = Status(blank, standings())
        if status.verdict == Verdict.PASS and not (status.set_aside or status.concessions):
            remember_pass(sheets[0], blank)
        return status

    def _standings(
        self, found: dict[Key, list[Result]], blank: Blank, rules: Collection[str] | None, stages: set[str]
    ) -> Iterator[Standing]:
        lines = blank.lines if rules is None else [line for line in blank.lines if line.rule in rules]
        for line in lines:
            yield self._standing(line, found.get((line.rule, line.location), []), stages)
        # A rule that the type no longer has keeps its failure: dropping a feature hides nothing.
        for key in _failed_but_unlisted(found, blank):
            last = found[key][-1]
            # Nor does a change of standard or version, under which the same item has another rule's key.
            other_pack = (last.sheet.standard, last.sheet.standard_version) != (blank.standard, blank.version)
            same_item = other_pack and any(line.item == last.line.item for line in lines)
            same_form = last.sheet.stage == blank.stage and (rules is None or key[0] in rules or same_item)
            if same_form or any(line.rule == key[0] for line in lines):
                unlisted = self._standing(last.line, found[key], stages)
                if unlisted.verdict == Verdict.FAIL or unlisted.is_concession:
                    yield unlisted

    def sheets(self, subject_id: UUID) -> list[Sheet]:
        """Oldest first."""
        return self._sheets.get(subject_id, [])

    def _by_key(self, sheets: Iterable[Sheet]) -> dict[Key, list[Result]]:
        found: dict[Key, list[Result]] = {}
        for sheet in sheets:
            results = results_on(sheet, self._wanted_with)
            for result in filter(self._counts, results) if self._counts else results:
                found.setdefault((result.rule, result.location), []).append(result)
        return found

    def _wanted_with(self, sheet: Sheet) -> list[Sheet]:
        """Those whose results will probably be asked for next, and so are worth reading in the same query."""
        every = [one for sheets in self._sheets.values() for one in sheets]
        if len(every) <= _FEW_SHEETS:
            return every
        if sheet.subject_id in self._failing:
            return [one for pk in self._failing for one in self._sheets[pk]]
        alike = [one for one in every if one.stage == sheet.stage]
        return alike if passed_before(sheet) else [one for one in alike if not passed_before(one)]

    def statuses(self, subject: Inspectable, limits: Limits) -> list[Status]:
        """The subject at each stage whose form asks anything of it."""
        found = (self.status(subject.pk, limits.blank(subject, form.stage)) for form in limits.forms(subject))
        return [status for status in found if status.standings]

    def results(self, subject_id: UUID) -> dict[Key, list[Result]]:
        """Every result in force, oldest first."""
        return self._by_key(self.sheets(subject_id))

    def _standing(self, line: Line, results: list[Result], stages: set[str]) -> Standing:
        reinspections, has_failed = set(), False
        latest: Standing | None = None
        for result in results:
            finding = None
            verdict = result.verdict
            if verdict == _FAIL:
                finding = self._findings.get((result.sheet_id, result.rule, result.location))
                if finding is None or finding.is_open or finding.disposition == Disposition.SCRAPPED:
                    return Standing(line, Verdict.FAIL, result, finding)
                has_failed = True
                if not finding.is_concession:
                    if result.sheet.stage in stages:
                        reinspections.add(finding.reinspection_id)
                    continue
                verdict = Verdict.PASS if _has_every_point(result) else Verdict.INCOMPLETE
            if result.sheet.stage not in stages and result.sheet_id not in reinspections:
                continue
            if self._since and clock.may_precede(result.sheet.created_at, self._since):
                continue
            # What has once been measured and found wanting does apply.
            if has_failed and verdict == Verdict.NOT_APPLICABLE:
                continue
            if reason := self.set_aside(result):
                if latest is None or latest.result is None:
                    latest = Standing(line, Verdict.INCOMPLETE, set_aside=reason)
            elif _no_longer_answers(result, line, verdict):
                latest = Standing(line, Verdict.INCOMPLETE, result, outdated=True, set_aside=OUTDATED)
            elif verdict != Verdict.INCOMPLETE or latest is None or latest.verdict == Verdict.INCOMPLETE:
                latest = Standing(line, verdict, result, finding)
        return latest or Standing(line, Verdict.INCOMPLETE)

    def set_aside(self, result: Result) -> Text | None:
        """Why a result is no evidence of a pass under any limits, if it is none."""
        for window in self._windows_missed(result.sheet):
            if window.rules is None or result.rule in window.rules:
                return window.reason
        line = result.line
        if line.kind != "value" or result.verdict not in CONFORMING:
            return None
        values = result.deviations if len(line.points) > 1 else [result.deviation]
        return next(filter(None, (impossible(line, value) for value in values)), None)

    def _windows_missed(self, sheet: Sheet) -> list[Window]:
        if (missed := self._outside.get(id(sheet))) is None:
            own = self._windows.get((sheet.subject_id, sheet.stage), ())
            missed = self._outside[id(sheet)] = [one for one in own if one.excludes(sheet, self._zones[sheet.scope_id])]
        return missed

    @cached_property
    def _zones(self) -> dict[UUID, ZoneInfo]:
        return each_once(_zones_of, {sheet.scope_id for sheets in self._sheets.values() for sheet in sheets})


def _zones_of(scope_ids: list[UUID]) -> dict[UUID, ZoneInfo]:
    return {scope.pk: scope.zone for scope in Scope.objects.filter(pk__in=scope_ids)}


def _failed_but_unlisted(found: dict[Key, list[Result]], blank: Blank) -> list[Key]:
    failed = [key for key, results in found.items() for result in results if result.verdict == _FAIL]
    listed = {(line.rule, line.location) for line in blank.lines} if failed else ()
    return [key for key in dict.fromkeys(failed) if key not in listed]


def still_meets(result: Result, line: Line) -> bool:
    """Whether a conforming result would also conform on another line of its rule."""
    judged_by = result.line
    if line.force == "should" or _limits(line) == _limits(judged_by):
        return True
    return meets(line, result.deviations)


def _limits(line: Line) -> tuple[object, ...]:
    return line.lower, line.upper, line.lower_strict, line.upper_strict, line.force


def _has_every_point(result: Result) -> bool:
    taken = result.sheet.readings.filter(rule=result.rule, location=result.location).values_list("point", flat=True)
    return {point.number for point in result.line.points} <= set(taken)


def _no_longer_answers(result: Result, line: Line, verdict: str) -> bool:
    if verdict == Verdict.NOT_APPLICABLE:
        return not line.optional
    # A pass under a figure that has since been corrected must meet the true one.
    passed_before = (line.is_corrected or result.line.is_corrected) and result.verdict in CONFORMING
    if passed_before and (len(result.line.points) < len(line.points) or not still_meets(result, line)):
        return True
    resized = result.nominal is not None and result.nominal != line.nominal
    return resized or (line.blocked is not None and verdict != Verdict.INCOMPLETE)


def status_of(
    subject: Inspectable,
    stage: str,
    *,
    limits: Limits | None = None,
    since: datetime | None = None,
    windows: Iterable[Window] = (),
) -> Status:
    """One subject at one stage, under its owner's limits unless given others. For many, use `InForce`."""
    blank = (limits or Limits(subject.scope)).blank(subject, stage)
    return InForce([subject.pk], since=since, windows=windows).status(subject.pk, blank)
