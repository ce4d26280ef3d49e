from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from uuid import UUID

from django.db.models import CharField, QuerySet, Value
from django.db.models.functions import Cast, Concat, Greatest, Length, LPad
from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.errors import Blocker, Weight
from inspections.core.verdicts import Verdict
from inspections.sheets.models import Finding, Hold, Reading, Result, Sheet
from inspections.sheets.standing import CONFORMING, InForce, still_meets
from tolerances.lines import Line


def open_findings(subject_ids: Iterable[UUID]) -> QuerySet[Finding]:
    findings = Finding.objects.filter(subject__in=list(subject_ids), closed_at=None)
    return findings.select_related("subject").order_by("created_at")


def active_holds(subject_ids: Iterable[UUID]) -> QuerySet[Hold]:
    holds = Hold.objects.filter(subject__in=list(subject_ids), lifted_at=None)
    return holds.select_related("subject").order_by("created_at")


def hold_blocker(hold: Hold) -> Blocker:
    message = _("%(subject)s is held: %(reason)s") % {"subject": hold.subject, "reason": hold}
    if hold.by_supervisor:
        step = _("A supervising engineer must lift the hold.")
    elif hold.source_type == Finding._meta.label_lower:
        step = _("Close the finding behind it, then lift the hold.")
    else:
        step = _("An engineer must lift the hold.")
    return Blocker(_with_step(message, step), hold.subject, weight=Weight.HELD)


def finding_blocker(finding: Finding) -> Blocker:
    message = _("%(subject)s has an open finding: %(finding)s") % {"subject": finding.subject, "finding": finding}
    step = _("Close it on its disposition.") if finding.disposition else _("Choose a disposition, and close it.")
    return Blocker(_with_step(message, step), finding, weight=Weight.FAILED)


def _with_step(message: str, step: str) -> str:
    return _("%(matter)s. %(step)s") % {"matter": message.rstrip(".。"), "step": step}


def with_references(findings: QuerySet[Finding]) -> QuerySet[Finding]:
    """Adds `searched_reference`, in which a search finds "P1-NC-0012" and "NC-0012" alike."""
    digits = Cast("number", CharField())
    padded = LPad(digits, Greatest(Length(digits), Value(4)), Value("0"))
    return findings.alias(searched_reference=Concat("scope__code", Value("-NC-"), padded, output_field=CharField()))


def trouble(subject_ids: Iterable[UUID]) -> list[Blocker]:
    """The holds and open findings of these subjects, as any hold point lists them."""
    ids = list(subject_ids)
    return [*map(hold_blocker, active_holds(ids)), *map(finding_blocker, open_findings(ids))]


def readings_by_result(sheet_ids: Iterable[UUID]) -> dict[tuple[UUID, str, str], list[Reading]]:
    """Readings under (sheet id, rule, location), in the order of their points."""
    grouped = defaultdict(list)
    for reading in Reading.objects.filter(sheet__in=list(sheet_ids)):
        grouped[reading.sheet_id, reading.rule, reading.location].append(reading)
    return grouped


@dataclass(frozen=True)
class SheetLine:
    line: Line
    result: Result | None
    readings: list[Reading]
    finding: Finding | None


def lines_of(sheet: Sheet) -> list[SheetLine]:
    """Every line of a sheet with what was entered on it; a result at an unlisted location follows its rule's lines."""
    results = {(result.rule, result.location): result for result in sheet.results.all()}
    findings = {(finding.rule, finding.location): finding for finding in sheet.findings.all()}
    readings = readings_by_result([sheet.pk])
    lines = [*sheet.blank.lines, *(result.line for result in results.values() if result.extra)]
    order = list(dict.fromkeys(line.rule for line in lines))
    return [
        SheetLine(line, results.get(key := (line.rule, line.location)), readings[sheet.pk, *key], findings.get(key))
        for line in sorted(lines, key=lambda line: order.index(line.rule))
    ]


def passing_reinspection(finding: Finding) -> Sheet | None:
    """The later sheet on which the failed item conforms, if that is its latest result.

    A failure at a location that the form does not list is cleared by inspecting every location that it does.
    A pass that owes itself to a looser limit or another design size clears nothing.
    """
    failed = finding.sheet
    if failed is None:
        return None
    in_force = InForce([finding.subject_id])
    found = in_force.results(finding.subject_id)

    @cache
    def is_entered_later(sheet: Sheet) -> bool:
        return ledger.entered_after(sheet.original, failed.original)

    def clearing(location: str) -> Result | None:
        finished = [r for r in found.get((finding.rule, location), []) if r.verdict != Verdict.INCOMPLETE]
        # What has failed is measured again at every point.
        finished = [r for r in finished if not (r.is_short and r.verdict in CONFORMING)]
        latest = finished[-1] if finished else None
        if latest is None or latest.verdict not in CONFORMING or in_force.set_aside(latest):
            return None
        is_dated_later = latest.sheet.inspected_on >= min(failed.inspected_on, failed.scope.today())
        is_later = is_dated_later and is_entered_later(latest.sheet)
        return latest if is_later and _meets_as_failed(latest, failed) else None

    if same_place := clearing(finding.location):
        return same_place.sheet
    sheets = (r.sheet for (rule, _place), results in found.items() if rule == finding.rule for r in results)
    newest = max(sheets, key=lambda sheet: sheet.created_at, default=failed)
    places = [line.location for line in newest.blank.lines if line.rule == finding.rule]
    return newest if places and finding.location not in places and all(map(clearing, places)) else None


def _meets_as_failed(result: Result, failed: Sheet) -> bool:
    line = failed.line(result.rule, result.location)
    resized = None not in (line.nominal, result.nominal) and line.nominal != result.nominal
    return not resized and still_meets(result, line)
