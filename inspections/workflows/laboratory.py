"""Taking specimens and recording their tests, and all that follows."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import IO, Any
from uuid import UUID

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.attachments import attach
from inspections.core.errors import Refusal
from inspections.core.models import Inspectable, Scope, Share, Subject, User
from inspections.core.services import share
from inspections.lab.evaluation import CAUSE, evaluate, lots_with, passes_as_it_was_judged, strength_findings
from inspections.lab.models import ConcreteLot, InPlaceTest, MaterialLot, SetVerdict, SpecimenResult, SpecimenSet
from inspections.lab.services import concrete_lots, in_place, materials, results, sets
from inspections.lab.services.results import REVIEWERS, TESTERS
from inspections.sheets.models import Finding
from inspections.sheets.services.findings import close_as_corrected, open_finding
from inspections.site.models import Shift
from inspections.site.specimens import falls_short_of, strength_now_required
from inspections.workflows.consequences import act, record_changed
from inspections.workflows.delivery_strengths import enter_strength
from inspections.workflows.factory_breaches import check_corrected_strength
from inspections.workflows.failure_holds import hold_for_failure
from tolerances.numbers import plain
from tolerances.text import Text

__all__ = [
    "REVIEWERS",
    "TESTERS",
    "accept_late_test",
    "correct_material",
    "edit_specimens",
    "file_report",
    "name_witness",
    "open_concrete_lot",
    "receive_material",
    "record_in_place_test",
    "record_test",
    "replace_specimens",
    "review_in_place_test",
    "review_test",
    "take_specimens",
]

_SET_FAILED = Text(
    "{subject} 的试件强度 {strength} MPa，低于要求的 {required} MPa",
    "Specimens of {subject} reached {strength} MPa, under the required {required} MPa",
)
_VOID_AND_WEAK = Text(
    "{subject} 的试件结果无效，但曾测得强度至多 {strength} MPa，低于要求的 {required} MPa",
    "A set of {subject} is void, but it showed at most {strength} MPa, under the required {required} MPa",
)
_WORK_FAILED = Text(
    "{subject} 的实体检测强度 {strength} MPa，低于要求的 {required} MPa",
    "The work of {subject} tested at {strength} MPa, under the required {required} MPa",
)
_LOT_FAILED = Text("C{grade} 混凝土强度评定不合格", "The C{grade} concrete fails its strength evaluation")

receive_material = act(materials.receive_material)
name_witness = act(sets.name_witness)


@act
def take_specimens(taken_for: Inspectable | Subject, *, by: User, **plan: Any) -> SpecimenSet:
    """A set that is recorded late joins its concrete lots. `plan` is as for `take_set`."""
    work = taken_for.target if isinstance(taken_for, Subject) else taken_for
    # With no mix, it would be left out of the lot that judges its work's mix.
    plan["mix"] = plan.get("mix") or getattr(work, "mix", "")
    plan["witness"] = plan.get("witness") or getattr(work, "witness", "")
    with ledger.writing(taken_for.scope):
        specimens = sets.take_set(taken_for, by=by, **plan)
        _follow_set(specimens, by)
    return specimens


@act
def edit_specimens(specimens: SpecimenSet, *, by: User, **plan: Any) -> SpecimenSet:
    """A lot that the set leaves is judged again, since it may have been waiting only for this one."""
    with ledger.writing(specimens.scope):
        earlier_lots = list(lots_with(specimens))
        sets.edit_set(specimens, by=by, **plan)
        for lot in earlier_lots:
            _follow_lot(lot, by)
        _follow_set(specimens, by)
        # No link leads from the set to a lot that it has left.
        record_changed([lot.pk for lot in earlier_lots], by=by)
    return specimens


@act
def replace_specimens(void: SpecimenSet, *, by: User, id: UUID | None = None) -> SpecimenSet:
    with ledger.writing(void.scope):
        spare = sets.replace_void_set(void, by=by, id=id)
        _follow_set(spare, by)
    return spare


@act
def record_test(specimens: SpecimenSet, *, by: User, **details: Any) -> SpecimenResult:
    """Record or correct a set's result. `details` are those of `record_result`."""
    with ledger.writing(specimens.scope):
        result = results.record_result(specimens, by=by, **details)
        _follow_result(result, by)
    return result


@act
def file_report(
    specimens: SpecimenSet,
    *,
    by: User,
    laboratory: str,
    commissioned_by: str,
    report: str,
    tested_on: date,
    strength_mpa: Decimal,
    scans: Sequence[bytes | IO[bytes]],
    reason: str = "",
    id: UUID | None = None,
) -> SpecimenResult:
    """An outside laboratory's report as a set's result, or as its correction. It is judged like any other."""
    if not scans:
        raise Refusal(_("Attach a scan of the report."), field="scans")
    outside = results.OutsideReport(laboratory, commissioned_by, strength_mpa)
    with ledger.writing(specimens.scope):
        result = record_test(
            specimens, by=by, tested_on=tested_on, report=report, reason=reason, id=id, outside=outside
        )
        for scan in scans:
            attach(result, scan, by=by, caption=result.report)
    return result


@act
def review_test(correction: SpecimenResult, *, by: User, approve: bool, note: str = "") -> SpecimenResult:
    with ledger.writing(correction.scope):
        results.review_result(correction, by=by, approve=approve, note=note)
        _follow_result(correction, by)
    return correction


@act
def accept_late_test(result: SpecimenResult, *, by: User, basis: str) -> SpecimenResult:
    with ledger.writing(result.scope):
        results.accept_late_result(result, by=by, basis=basis)
        enter_strength(result, by=by)
        _follow_set(result.specimen_set, by, new_strength=True)
    return result


@act
def record_in_place_test(specimens: SpecimenSet, *, by: User, **report: Any) -> InPlaceTest:
    """`report` is as for the service of the same name."""
    with ledger.writing(specimens.scope):
        test = in_place.record_in_place_test(specimens, by=by, **report)
        if test.state == InPlaceTest.State.FAILED:
            _fail(specimens, _title(_WORK_FAILED, specimens, plain(test.strength_mpa)), test, by)
        _follow_set(specimens, by)
    return test


@act
def review_in_place_test(test: InPlaceTest, *, by: User, approve: bool, note: str = "") -> InPlaceTest:
    with ledger.writing(test.scope):
        in_place.review_in_place_test(test, by=by, approve=approve, note=note)
        _follow_set(test.specimen_set, by)
    return test


@act
def correct_material(lot: MaterialLot, *, by: User, **values: Any) -> MaterialLot:
    """`values` are those of `edit_material`."""
    with ledger.writing(lot.scope):
        materials.edit_material(lot, by=by, **values)
        # The records of its sets print its number, though they do not rest on it.
        record_changed(SpecimenSet.objects.filter(taken_for=lot.pk).values_list("pk", flat=True), by=by)
    return lot


@act
def open_concrete_lot(scope: Scope, *, by: User, **details: Any) -> ConcreteLot:
    """Define a lot and judge it at once. `details` are those of `add_concrete_lot`."""
    with ledger.writing(scope):
        lot = concrete_lots.add_concrete_lot(scope, by=by, **details)
        _follow_lot(lot, by)
    return lot


def _follow_result(result: SpecimenResult, by: User) -> None:
    if result.state != SpecimenResult.State.CURRENT:
        return
    specimens, new_strength = result.specimen_set, _changes_strength(result)
    # A failure of the work itself is no slip in the set's record.
    earlier = (
        strength_findings().filter(subject=specimens.pk).exclude(source_type=InPlaceTest._meta.label_lower).first()
    )
    if specimens.strength_mpa is None:
        if earlier is None and (weakest := results.failure_behind(result)):
            _fail(specimens, _title(_VOID_AND_WEAK, specimens, weakest), result, by)
    elif title := _failure(specimens, conceded=bool(earlier and earlier.is_concession)):
        if new_strength or earlier is None:
            _withdraw(earlier, result, by)
            _fail(specimens, title, result, by)
    elif result.reviewed_by_id:
        _withdraw(earlier, result, by)
    enter_strength(result, by=by)
    check_corrected_strength(result, by=by)
    _follow_set(specimens, by, new_strength=new_strength, approved=result if result.reviewed_by_id else None)


def _failure(specimens: SpecimenSet, *, conceded: bool) -> Text | None:
    """A concession covers only the strength that it was given for. A set's plan never lowers its shift's demand."""
    if specimens.fails_by_itself or (conceded and specimens.verdict == SetVerdict.FAIL):
        return _title(_SET_FAILED, specimens, specimens.strength_mpa)
    work = specimens.taken_for.target
    if isinstance(work, Shift) and falls_short_of(specimens, work, required := strength_now_required(work)):
        return _SET_FAILED.format(subject=work, strength=specimens.strength_mpa, required=plain(required))
    return None


def _title(wording: Text, specimens: SpecimenSet, strength: object) -> Text:
    return wording.format(subject=specimens.taken_for, strength=strength, required=plain(specimens.required_mpa))


def _fail(specimens: SpecimenSet, title: Text, source: SpecimenResult | InPlaceTest, by: User) -> None:
    finding = open_finding(specimens, title, by=by, cause=CAUSE, source=source)
    _share_like([specimens.taken_for], specimens, by)
    _condemn([specimens.taken_for], finding, by)


def _follow_set(
    specimens: SpecimenSet, by: User, *, new_strength: bool = False, approved: SpecimenResult | None = None
) -> None:
    """`approved` is a correction that a second person has just let in."""
    for lot in lots_with(specimens):
        _follow_lot(lot, by, new_strength=new_strength, approved=approved)


def _follow_lot(
    lot: ConcreteLot, by: User, *, new_strength: bool = False, approved: SpecimenResult | None = None
) -> None:
    evaluation = evaluate(lot)
    subjects = list(dict.fromkeys(one.taken_for for one in evaluation.sets))
    _share_like(subjects, lot, by)
    finding = evaluation.finding
    if evaluation.falls_short:
        # A failure that was accepted on some results is not accepted on others.
        if finding is None or (not finding.is_open and new_strength):
            _condemn(subjects, open_finding(lot, _LOT_FAILED.format(grade=lot.grade), by=by, cause=CAUSE), by)
    elif approved and finding and passes_as_it_was_judged(lot, evaluation.sets, finding):
        _withdraw(finding, approved, by)


def _share_like(subjects: list[Subject], record: Inspectable, by: User) -> None:
    """Open a record and its findings to every project that sees one of these subjects."""
    for project in Scope.objects.filter(pk__in=Share.objects.filter(subject__in=subjects).values("scope")):
        share([record], project, by=by)


def _changes_strength(result: SpecimenResult) -> bool:
    earlier = result.supersedes
    return earlier is None or (earlier.verdict, earlier.strength_mpa) != (result.verdict, result.strength_mpa)


def _condemn(subjects: list[Subject], finding: Finding, by: User) -> None:
    for subject in subjects:
        hold_for_failure(subject, finding, by=by)


def _withdraw(finding: Finding | None, correction: SpecimenResult, by: User) -> None:
    if finding and finding.is_open:
        close_as_corrected(finding, by=by, note=correction.reason)
