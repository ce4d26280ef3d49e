"""What stands for a subject, item by item, over all its sheets.

A failure governs until its finding is closed, at whichever stage it was found. Otherwise the latest finished result
of the stage does, so a second sheet may complete the first, but the factory's pass is not the site's. A result
counts for nothing if it was measured against a design size that has since changed, was taken outside its window,
or is a value that cannot be true.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from uuid import UUID
from zoneinfo import ZoneInfo

from django.db.models import Q

from inspections.core import clock
from inspections.core.models import Inspectable, Scope
from inspections.core.verdicts import Verdict
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Disposition, Finding, Result, Sheet
from inspections.sheets.windows import Window
from tolerances.judging import meets
from tolerances.lines import Blank, Line
from tolerances.plausible import impossible
from tolerances.text import Text

CONFORMING = (Verdict.PASS, Verdict.WARN)
OUTDATED = Text("设计值已变更，须重新检查", "The design has changed since: inspect it again")
Key = tuple[str, str]
# Assigning `result.sheet` checks databases and routers each time, which a lot's thousands of results would feel.
_SHEET_OF_RESULT = Result.sheet.field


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


@dataclass(frozen=True)
class Status:
    """A subject against one form. With no form it is "not checked"."""

    blank: Blank | None
    standings: tuple[Standing, ...] = ()

    @property
    def failures(self) -> list[Standing]:
        return [standing for standing in self.standings if standing.verdict == Verdict.FAIL]

    @property
    def missing(self) -> list[Standing]:
        return [standing for standing in self.standings if standing.verdict == Verdict.INCOMPLETE]

    @property
    def concessions(self) -> list[Standing]:
        return [standing for standing in self.standings if standing.is_concession]

    @property
    def set_aside(self) -> list[Text]:
        """Each reason why something that was recorded does not count."""
        return list(dict.fromkeys(standing.set_aside for standing in self.standings if standing.set_aside))

    @property
    def begun(self) -> bool:
        return any(standing.result for standing in self.standings)

    @property
    def done(self) -> int:
        return len(self.standings) - len(self.missing)

    @property
    def sheets(self) -> list[Sheet]:
        used = {standing.result.sheet for standing in self.standings if standing.result}
        return sorted(used, key=lambda sheet: sheet.created_at)

    @property
    def verdict(self) -> Verdict:
        if self.blank is None:
            return Verdict.NOT_CHECKED
        if not self.standings:
            return Verdict.NOT_APPLICABLE
        if self.failures:
            return Verdict.FAIL
        measured = any(standing.verdict in CONFORMING for standing in self.standings)
        return Verdict.PASS if measured and not self.missing else Verdict.INCOMPLETE


class InForce:
    """The results in force for some subjects, read in three queries.

    With `since`, an earlier pass no longer counts, as when a mould must be inspected again. Open failures always do.
    With `until`, sheets dated after that day are left out.
    With `stages`, the only ones that will be asked about, a subject's other sheets are read only if it has a failure.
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
        in_force = Sheet.objects.filter(subject__in=list(subject_ids), state=Sheet.State.CURRENT)
        if until:
            in_force = in_force.filter(inspected_on__lte=until)
        if stages is not None:
            failing = in_force.filter(verdict=Verdict.FAIL).values("subject")
            in_force = in_force.filter(Q(stage__in=stages) | Q(subject__in=failing))
        sheets = {sheet.pk: sheet for sheet in in_force.select_related("subject")}
        self._since = since
        self._scope_ids = {sheet.scope_id for sheet in sheets.values()}
        self._windows: dict[tuple[UUID, str], list[Window]] = defaultdict(list)
        for window in windows:
            self._windows[window.subject_id, window.stage].append(window)
        self._findings = {
            (finding.sheet_id, finding.rule, finding.location): finding
            for finding in Finding.objects.filter(sheet__in=list(sheets)).order_by("number")
        }
        self._results: dict[UUID, dict[Key, list[Result]]] = defaultdict(lambda: defaultdict(list))
        self._failed: dict[UUID, set[Key]] = defaultdict(set)
        on_sheet = defaultdict(list)
        for result in Result.objects.filter(sheet__in=list(sheets)):
            on_sheet[result.sheet_id].append(result)
        # A sheet that a fast clock dated was entered before the clock was set back, so it is not the latest.
        for sheet in sorted(sheets.values(), key=lambda one: (not clock.is_ahead(one.order[1]), one.order)):
            for result in on_sheet[sheet.pk]:
                _SHEET_OF_RESULT.set_cached_value(result, sheet)
                self._results[sheet.subject_id][result.rule, result.location].append(result)
                if result.verdict == Verdict.FAIL:
                    self._failed[sheet.subject_id].add((result.rule, result.location))

    def status(
        self, subject_id: UUID, blank: Blank | None, rules: Collection[str] | None = None, also: Collection[str] = ()
    ) -> Status:
        """Each line of the blank, and any failure of its rules at a location that it does not list.

        `also` names other stages whose passes count.
        """
        if blank is None:
            return Status(None)
        found, stages = self._results.get(subject_id, {}), {blank.stage, *also}
        lines = [line for line in blank.lines if rules is None or line.rule in rules]
        standings = [self._standing(line, found.get((line.rule, line.location), []), stages) for line in lines]
        # A rule that the type no longer has keeps its failure: dropping a feature hides nothing.
        asked, items = {line.rule for line in lines}, {line.item for line in lines}
        for key in self._failed_but_unlisted(subject_id, blank):
            results = found[key]
            last = results[-1]
            # Nor does a change of standard or version, under which the same item has another rule's key.
            other_pack = (last.sheet.standard, last.sheet.standard_version) != (blank.standard, blank.version)
            same_item = other_pack and last.line.item in items
            same_form = last.sheet.stage == blank.stage and (rules is None or key[0] in rules or same_item)
            if key[0] in asked or same_form:
                unlisted = self._standing(last.line, results, stages)
                if unlisted.verdict == Verdict.FAIL or unlisted.is_concession:
                    standings.append(unlisted)
        return Status(blank, tuple(standings))

    def _failed_but_unlisted(self, subject_id: UUID, blank: Blank) -> list[Key]:
        if subject_id not in self._failed:
            return []
        unlisted = self._failed[subject_id] - {(line.rule, line.location) for line in blank.lines}
        return [key for key in self._results[subject_id] if key in unlisted]

    def statuses(self, subject: Inspectable, limits: Limits) -> list[Status]:
        """The subject at each stage whose form asks anything of it."""
        found = (self.status(subject.pk, limits.blank(subject, form.stage)) for form in limits.forms(subject))
        return [status for status in found if status.standings]

    def results(self, subject_id: UUID) -> dict[Key, list[Result]]:
        """Every result in force, oldest first."""
        return self._results.get(subject_id, {})

    def _standing(self, line: Line, results: list[Result], stages: set[str]) -> Standing:
        reinspections, has_failed = set(), False
        latest = Standing(line, Verdict.INCOMPLETE)
        for result in results:
            finding = None
            verdict = result.verdict
            if verdict == Verdict.FAIL:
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
                if latest.result is None:
                    latest = Standing(line, Verdict.INCOMPLETE, set_aside=reason)
            elif _no_longer_answers(result, line, verdict):
                latest = Standing(line, Verdict.INCOMPLETE, result, outdated=True, set_aside=OUTDATED)
            elif verdict != Verdict.INCOMPLETE or latest.verdict == Verdict.INCOMPLETE:
                latest = Standing(line, verdict, result, finding)
        return latest

    def set_aside(self, result: Result) -> Text | None:
        """Why a result is no evidence of a pass under any limits, if it is none."""
        sheet = result.sheet
        for window in self._windows.get((sheet.subject_id, sheet.stage), ()):
            if window.shuts_out(sheet, result.rule, self._zones[sheet.scope_id]):
                return window.reason
        line = result.line
        if line.kind != "value" or result.verdict not in CONFORMING:
            return None
        values = result.deviations if len(line.points) > 1 else [result.deviation]
        return next(filter(None, (impossible(line, value) for value in values)), None)

    @cached_property
    def _zones(self) -> dict[UUID, ZoneInfo]:
        return {scope.pk: scope.zone for scope in Scope.objects.filter(pk__in=self._scope_ids)}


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
