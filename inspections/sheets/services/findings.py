from datetime import date, timedelta
from typing import Any
from uuid import UUID, uuid4

from django.db.models import Max, Model
from django.utils import timezone
from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, RECORDERS, SUPERVISING_ENGINEERS, has_role, require_role
from inspections.core.errors import HoldPointError, NotAllowed, Refusal
from inspections.core.models import Inspectable, Role, Scope, Subject, User
from inspections.core.verdicts import Verdict
from inspections.sheets.closing import closing_blockers, why_not_by
from inspections.sheets.models import Disposition, Finding, Result, Sheet
from inspections.sheets.queries import passing_reinspection
from tolerances.numbers import plain
from tolerances.text import Text

__all__ = ["closing_blockers"]

DAYS_TO_CLOSE = 7
MAX_DESCRIPTION = 1000
_SHORTEST_RULING = 4
REPORTERS = (*RECORDERS, *SUPERVISING_ENGINEERS)
CLOSERS = (*ENGINEERS, *SUPERVISING_ENGINEERS)

_OUT_OF_LIMITS = Text("{name}：{value}，允许 {allowed}", "{name}: {value}, allowed {allowed}")
_NOT_MET = Text("不符合：{name}", "Not met: {name}")


def source_values(source: Model | None) -> dict[str, Any]:
    return {"source_type": source._meta.label_lower, "source_id": source.pk} if source else {}


def open_finding(
    subject: Inspectable | Subject,
    title: Text,
    *,
    by: User,
    cause: str,
    source: Model | None = None,
    id: UUID | None = None,
    **values: Any,
) -> Finding:
    """Open a finding as the consequence of another act, whose workflow has checked the role."""
    scope = subject.scope
    with ledger.writing(scope):
        last = Finding.objects.filter(scope=scope).aggregate(last=Max("number"))["last"] or 0
        finding = Finding(
            id=id or uuid4(),
            scope=scope,
            subject_id=subject.pk,
            number=last + 1,
            cause=cause,
            title=title.as_json(),
            **{"owner": by, "due_on": scope.today() + timedelta(days=DAYS_TO_CLOSE), **source_values(source), **values},
        )
        return ledger.create(finding, "finding.opened", by=by, validate=False)


def report_finding(
    subject: Inspectable, *, by: User, description: str, serious: bool = False, id: UUID | None = None
) -> Finding:
    """Something wrong that no sheet asks about."""
    require_role(by, subject.workplaces(), *REPORTERS)
    if not 0 < len(description.strip()) <= MAX_DESCRIPTION:
        message = _("Describe what is wrong in 1 to %(count)s characters.") % {"count": MAX_DESCRIPTION}
        raise Refusal(message, field="description")
    return open_finding(subject, Text(description, description), by=by, cause="reported", serious=serious, id=id)


def follow_sheet(sheet: Sheet, *, by: User) -> None:
    """Open a finding for each failure. A correction takes over those of its original that it leaves as they were."""
    failures = {(result.rule, result.location): result for result in sheet.results.filter(verdict=Verdict.FAIL)}
    if original := sheet.corrects:
        before = {(result.rule, result.location): result.deviation for result in original.results.all()}
        for finding in original.findings.all():
            key = (finding.rule, finding.location)
            if key in failures and failures[key].deviation == before.get(key):
                ledger.change(finding, "finding.carried-over", by=by, sheet=sheet)
                del failures[key]
            elif finding.is_open:
                close_as_corrected(finding, by=by, note=sheet.correction_reason)
        _reopen_those_it_cleared(original, by)
    for result in failures.values():
        values: dict[str, Any] = {"rule": result.rule, "location": result.location, "gross": result.gross}
        values |= {"sheet": sheet, "serious": result.line.serious, "owner": sheet.created_by}
        open_finding(sheet.subject, _title(result), by=by, cause="reading", **values)


def close_as_corrected(finding: Finding, *, by: User, note: str) -> Finding:
    """The failure was a slip in the record. The calling workflow has had the second person's word."""
    closing: dict[str, Any] = {"closed_by": by, "closed_at": timezone.now(), "closing_note": note}
    return ledger.change(finding, "finding.closed", by=by, disposition=Disposition.CORRECTED, **closing)


def plan_finding(finding: Finding, *, by: User, **values: str | User | date | None) -> Finding:
    """Set any of its owner, due date, disposition, plan and document."""
    places = workplaces(finding)
    require_role(by, places, *CLOSERS)
    if isinstance(owner := values.get("owner"), User) and not has_role(owner, places, *Role):
        raise Refusal(_("The owner must be a member of this project or its factory."), field="owner")
    if values.get("disposition") == Disposition.CORRECTED:
        raise Refusal(_("To mend a slip in the record, correct the sheet itself."), field="disposition")
    with ledger.writing(finding.scope):
        _require_open(finding)
        return ledger.change(finding, "finding.planned", by=by, note="", **values)


def record_repair(finding: Finding, *, by: User, repair_note: str, repaired_on: date | None = None) -> Finding:
    """The repair was done today, unless another day is given."""
    require_role(by, workplaces(finding), *RECORDERS)
    if not repair_note.strip():
        raise Refusal(_("Say what was done."), field="repair_note")
    with ledger.writing(finding.scope):
        _require_open(finding)
        today = finding.scope.today()
        if repaired_on and repaired_on > today:
            raise Refusal(_("The date of the repair is in the future."), field="repaired_on")
        if repaired_on and finding.sheet and repaired_on < min(finding.sheet.inspected_on, today):
            raise Refusal(_("The repair cannot be dated before the failure was found."), field="repaired_on")
        values = {"repaired_by": by, "repaired_at": timezone.now(), "repair_note": repair_note}
        values["repaired_on"] = repaired_on or today
        return ledger.change(finding, "finding.repaired", by=by, note="", **values)


def give_ruling(finding: Finding, *, by: User, ruling: str) -> Finding:
    """An engineer's word that a large deviation affects neither strength, fit nor use (cecs-dry 9.2.5)."""
    require_role(by, workplaces(finding), *ENGINEERS)
    if len(ruling.strip()) < _SHORTEST_RULING:
        raise Refusal(_("Give the grounds of the ruling."), field="ruling")
    with ledger.writing(finding.scope):
        _require_open(finding)
        if by.pk in finding.measurer_ids():
            raise NotAllowed(_("The ruling is given by an engineer other than the person who took the reading."))
        return ledger.change(finding, "finding.ruled", by=by, ruling=ruling, ruled_by=by)


def close_finding(finding: Finding, *, by: User, closing_note: str = "") -> Finding:
    require_role(by, workplaces(finding), *CLOSERS)
    with ledger.writing(finding.scope):
        _require_open(finding)
        if blockers := closing_blockers(finding):
            raise HoldPointError(blockers)
        if reason := why_not_by(finding, by):
            raise NotAllowed(reason)
        return ledger.change(
            finding,
            "finding.closed",
            by=by,
            reinspection=passing_reinspection(finding),
            closed_by=by,
            closed_at=timezone.now(),
            closing_note=closing_note,
        )


def workplaces(finding: Finding) -> list[Scope]:
    return finding.subject.target.workplaces(finding.sheet.stage if finding.sheet else "")


def _require_open(finding: Finding) -> None:
    finding.refresh_from_db()
    if not finding.is_open:
        raise Refusal(_("This finding is closed."), code="closed")


def _reopen_those_it_cleared(superseded: Sheet, by: User) -> None:
    for finding in superseded.clears.filter(disposition__in=(Disposition.REWORKED, Disposition.REPAIRED)):
        if sheet := passing_reinspection(finding):
            ledger.change(finding, "finding.carried-over", by=by, reinspection=sheet)
        else:
            ledger.change(finding, "finding.reopened", by=by, reinspection=None, closed_by=None, closed_at=None)


def _title(result: Result) -> Text:
    line = result.line
    name = Text(f"{line.name.zh} {result.location}".strip(), f"{line.name.en} {result.location}".strip())
    if result.deviation is None:
        return _NOT_MET.format(name=name)
    sign = "+" if line.kind == "signed" and result.deviation > 0 else ""
    value = f"{sign}{plain(result.deviation)} {line.unit}".strip()
    return _OUT_OF_LIMITS.format(name=name, value=value, allowed=line.allowed)
