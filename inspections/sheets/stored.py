"""Reading the sheets in force, and as few of their results as will do."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from datetime import datetime
from uuid import UUID

from django.utils import timezone

from inspections.core.clock import SLACK
from inspections.core.reading import each_once
from inspections.core.verdicts import Verdict
from inspections.sheets.models import Finding, Result, Sheet
from tolerances.lines import Blank

_MAX_REMEMBERED = 100_000
# Assigning `result.sheet` checks databases and routers each time, which a lot's thousands of results would feel.
_SHEET_OF_RESULT = Result.sheet.field
# By sheet, the blanks that it was found to answer in full. Neither ever changes, so this cannot go stale.
_passes: dict[tuple[int, datetime], tuple[Blank, ...]] = {}


def current_sheets(subject_ids: Iterable[UUID]) -> dict[UUID, list[Sheet]]:
    """By subject, oldest first."""
    return each_once(_current_sheets, subject_ids)


def _current_sheets(subject_ids: list[UUID]) -> dict[UUID, list[Sheet]]:
    sheets = Sheet.objects.filter(subject__in=subject_ids, state=Sheet.State.CURRENT).select_related("subject")
    found, latest = defaultdict(list), timezone.now() + SLACK
    # A sheet that a fast clock dated was entered before the clock was set back, so it is not the latest.
    for sheet in sorted(sheets, key=lambda one: ((order := one.order)[1] <= latest, order)):
        found[sheet.subject_id].append(sheet)
    return found


def findings_on(sheets: Iterable[Sheet]) -> dict[tuple[UUID | None, str, str], Finding]:
    """By sheet, rule and location, the newest."""
    found = each_once(_findings_on, (sheet.pk for sheet in sheets if sheet.verdict == Verdict.FAIL))
    return {(one.sheet_id, one.rule, one.location): one for findings in found.values() for one in findings}


def _findings_on(sheet_ids: list[UUID]) -> dict[UUID, list[Finding]]:
    found: dict[UUID, list[Finding]] = {pk: [] for pk in sheet_ids}
    for finding in Finding.objects.filter(sheet__in=sheet_ids).order_by("number"):
        assert finding.sheet_id
        found[finding.sheet_id].append(finding)
    return found


def results_on(sheet: Sheet, along_with: Callable[[Sheet], Iterable[Sheet]]) -> list[Result]:
    if sheet.known_results is None:
        unread = {one.pk: one for one in (sheet, *along_with(sheet)) if one.known_results is None}
        found = defaultdict(list)
        for result in Result.objects.filter(sheet__in=list(unread)):
            found[result.sheet_id].append(result)
        for pk, one in unread.items():
            one.known_results = found[pk]
            for result in one.known_results:
                _SHEET_OF_RESULT.set_cached_value(result, one)
    return sheet.known_results or []


def passed_before(sheet: Sheet, blank: Blank | None = None) -> bool:
    """Whether this process has already found that the sheet alone passes this blank, or any."""
    passed = _passes.get(_key(sheet), ())
    return bool(passed) if blank is None else id(blank) in map(id, passed)


def remember_pass(sheet: Sheet, blank: Blank) -> None:
    if len(_passes) >= _MAX_REMEMBERED:
        _passes.clear()
    # A factory's sheet answers to a few projects' packs. Older blanks would only be kept alive.
    _passes[_key(sheet)] = (blank, *_passes.get(_key(sheet), ())[:2])


def _key(sheet: Sheet) -> tuple[int, datetime]:
    """A client chooses the id, and may send it again with other readings after a write was rolled back."""
    return sheet.id.int, sheet.created_at
