"""Taking specimens and recording their tests, and all that follows."""

from typing import Any
from uuid import UUID

from inspections.core import ledger
from inspections.core.models import Inspectable, Scope, Share, Subject, User
from inspections.core.services import share
from inspections.lab.evaluation import CAUSE, evaluate, lots_with, strength_findings
from inspections.lab.models import ConcreteLot, MaterialLot, SpecimenResult, SpecimenSet
from inspections.lab.queries import sets_for
from inspections.lab.services import concrete_lots, materials, results, sets
from inspections.sheets.models import Finding
from inspections.sheets.services.findings import close_as_corrected, open_finding
from inspections.workflows.consequences import record_changed
from inspections.workflows.delivery_strengths import enter_strength
from inspections.workflows.factory_breaches import check_corrected_strength
from inspections.workflows.failure_holds import hold_for_failure
from tolerances.numbers import plain
from tolerances.text import Text

_SET_FAILED = Text(
    "{subject} 的试件强度 {strength} MPa，低于要求的 {required} MPa",
    "Specimens of {subject} reached {strength} MPa, under the required {required} MPa",
)
_LOT_FAILED = Text("C{grade} 混凝土强度评定不合格", "The C{grade} concrete fails its strength evaluation")


def take_specimens(taken_for: Inspectable | Subject, *, by: User, **plan: Any) -> SpecimenSet:
    """A set that is recorded late joins its concrete lots. `plan` is as for `take_set`."""
    with ledger.writing(taken_for.scope):
        specimens = sets.take_set(taken_for, by=by, **plan)
        _follow_set(specimens, by)
    return specimens


def edit_specimens(specimens: SpecimenSet, *, by: User, **plan: Any) -> SpecimenSet:
    """A lot that the set leaves is judged again, since it may have been waiting only for this one."""
    with ledger.writing(specimens.scope):
        earlier_lots = list(lots_with(specimens))
        sets.edit_set(specimens, by=by, **plan)
        for lot in earlier_lots:
            _follow_lot(lot, by)
        _follow_set(specimens, by)
    return specimens


def replace_specimens(void: SpecimenSet, *, by: User, id: UUID | None = None) -> SpecimenSet:
    with ledger.writing(void.scope):
        spare = sets.replace_void_set(void, by=by, id=id)
        _follow_set(spare, by)
    return spare


def record_test(specimens: SpecimenSet, *, by: User, **details: Any) -> SpecimenResult:
    """Record or correct a set's result. `details` are those of `record_result`."""
    with ledger.writing(specimens.scope):
        result = results.record_result(specimens, by=by, **details)
        _follow_result(result, by)
    return result


def review_test(correction: SpecimenResult, *, by: User, approve: bool, note: str = "") -> SpecimenResult:
    with ledger.writing(correction.scope):
        results.review_result(correction, by=by, approve=approve, note=note)
        _follow_result(correction, by)
    return correction


def accept_late_test(result: SpecimenResult, *, by: User, basis: str) -> SpecimenResult:
    with ledger.writing(result.scope):
        results.accept_late_result(result, by=by, basis=basis)
        enter_strength(result, by=by)
        _follow_set(result.specimen_set, by, new_strength=True)
    return result


def correct_material(lot: MaterialLot, *, by: User, **values: Any) -> MaterialLot:
    """`values` are those of `edit_material`."""
    with ledger.writing(lot.scope):
        materials.edit_material(lot, by=by, **values)
        record_changed([lot.pk, *sets_for(lot).values_list("pk", flat=True)], by=by)
    return lot


def open_concrete_lot(scope: Scope, *, by: User, **details: Any) -> ConcreteLot:
    """Define a lot and judge it at once. `details` are those of `add_concrete_lot`."""
    with ledger.writing(scope):
        lot = concrete_lots.add_concrete_lot(scope, by=by, **details)
        _follow_lot(lot, by)
    return lot


def _follow_result(result: SpecimenResult, by: User) -> None:
    if result.state != SpecimenResult.State.CURRENT:
        return
    specimens = result.specimen_set
    if new_strength := _changes_strength(result):
        _withdraw(strength_findings().filter(subject=specimens.pk).first(), result, by)
        if specimens.fails_by_itself:
            title = _SET_FAILED.format(
                subject=specimens.taken_for, strength=result.strength_mpa, required=plain(specimens.required_mpa)
            )
            finding = open_finding(specimens, title, by=by, cause=CAUSE, source=result)
            _share_like([specimens.taken_for], specimens, by)
            _condemn([specimens.taken_for], finding, by)
    enter_strength(result, by=by)
    check_corrected_strength(result, by=by)
    _follow_set(specimens, by, new_strength=new_strength, approved=result if result.reviewed_by_id else None)


def _follow_set(
    specimens: SpecimenSet, by: User, *, new_strength: bool = False, approved: SpecimenResult | None = None
) -> None:
    """`approved` is a correction that a second person has just let in."""
    for lot in lots_with(specimens):
        _follow_lot(lot, by, new_strength=new_strength, approved=approved)
    record_changed([specimens.pk, specimens.taken_for_id], by=by)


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
    elif approved and finding and not evaluation.missing and _was_judged(approved.specimen_set, finding):
        _withdraw(finding, approved, by)
    record_changed([lot.pk, *(subject.pk for subject in subjects)], by=by)


def _share_like(subjects: list[Subject], record: Inspectable, by: User) -> None:
    """Open a record and its findings to every project that sees one of these subjects."""
    for project in Scope.objects.filter(pk__in=Share.objects.filter(subject__in=subjects).values("scope")):
        share([record], project, by=by)


def _changes_strength(result: SpecimenResult) -> bool:
    earlier = result.supersedes
    return earlier is None or (earlier.verdict, earlier.strength_mpa) != (result.verdict, result.strength_mpa)


def _was_judged(specimens: SpecimenSet, failure: Finding) -> bool:
    """Correcting a set that was added after a lot failed says nothing about that failure."""
    return specimens.results.filter(created_at__lte=failure.created_at).exists()


def _condemn(subjects: list[Subject], finding: Finding, by: User) -> None:
    for subject in subjects:
        hold_for_failure(subject, finding, by=by)


def _withdraw(finding: Finding | None, correction: SpecimenResult, by: User) -> None:
    if finding and finding.is_open:
        close_as_corrected(finding, by=by, note=correction.reason)
