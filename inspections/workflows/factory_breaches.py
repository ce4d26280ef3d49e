"""What happened is never refused: work that went past a hold point is recorded, and opens a finding."""

from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from functools import partial
from uuid import UUID

from django.db.models import Q, QuerySet
from django.utils import translation
from django.utils.translation import gettext_lazy

from inspections.core import ledger
from inspections.core.errors import Blocker
from inspections.core.models import Record, User
from inspections.core.verdicts import Verdict
from inspections.factory.models import Casting, DeliveryItem, EmbeddedPlate, HoldPoint
from inspections.factory.proof import FINISHED, Proof
from inspections.factory.queries import hold_point_settings
from inspections.lab.models import MaterialLot, Purpose, SetVerdict, SpecimenResult
from inspections.register.models import Piece, Stage
from inspections.sheets import gate
from inspections.sheets.models import Sheet
from inspections.workflows import factory_blockers
from inspections.workflows.consequences import act
from inspections.workflows.failure_holds import hold_for_failure

# Called once for each language, since a finding is read in both.
BlockersOf = Callable[[], Mapping[Piece, Sequence[Blocker]]]

_TITLES = {
    HoldPoint.POUR: gettext_lazy("Poured before it was cleared: %(reasons)s"),
    HoldPoint.DEMOULD: gettext_lazy("Demoulded before it was cleared: %(reasons)s"),
    HoldPoint.RELEASE: gettext_lazy("Left the factory before it was cleared: %(reasons)s"),
}


def pass_hold_point(
    hold_point: HoldPoint,
    blockers_of: BlockersOf,
    *,
    already_done: bool,
    source: Record | None,
    by: User,
    at: datetime | None = None,
) -> None:
    """Take pieces through the gate. `blockers_of` has them all, and `at` is the time of work that is already done."""
    found, language = blockers_of(), translation.get_language()
    pieces = list(found)
    # Evidence that comes to light later says nothing of when the work was done, so only its own blockers count.
    is_the_work = not isinstance(source, Sheet | SpecimenResult)
    work = gate.Work(
        already_done=already_done,
        source=source,
        moments=[at] if at else (),
        heeds_holds=is_the_work,
        uses=_used(hold_point, pieces, source) if is_the_work else {},
        workplace=pieces[0].factory if pieces else None,
        hold_point=hold_point,
        title=_TITLES[hold_point],
        same_breach=_same_breach(hold_point, source),
    )
    gate.admit(work, lambda: found if translation.get_language() == language else blockers_of(), by=by)


def _used(hold_point: HoldPoint, pieces: Sequence[Piece], source: Record | None) -> dict[UUID, list[UUID]]:
    used = {piece.pk: [source.pk] if source else [] for piece in pieces}
    pairs = list(EmbeddedPlate.objects.filter(piece__in=pieces).values_list("piece", "pk"))
    if hold_point == HoldPoint.POUR:
        pairs += Casting.objects.filter(piece__in=pieces).values_list("piece", "mould")
        pairs += Casting.objects.filter(piece__in=pieces).values_list("piece", "batch__materials__material_lot")
    for piece, other in pairs:
        used[piece] += [other] if other else []
    return used


def _same_breach(hold_point: HoldPoint, source: Record | None) -> Q:
    """A piece is poured and demoulded once, but a result may be corrected again, and a returned piece leaves again."""
    if isinstance(source, SpecimenResult):
        return Q(source_id=source.pk) | Q(closed_at=None)
    return Q(source_id=source.pk) if hold_point == HoldPoint.RELEASE and source else Q()


def check_sheets(sheets: Sequence[Sheet], *, by: User) -> None:
    """Most sheets have no consequence here, and one query rules those out."""
    later_work = [sheet.subject_id for sheet in sheets if sheet.stage in ("demould", *FINISHED)]
    uncleared = set(_in_moulds(later_work).values_list("piece", flat=True)) if later_work else set()
    for sheet in sheets:
        if sheet.verdict == Verdict.FAIL or sheet.subject_id in uncleared:
            check_sheet(sheet, by=by)


@act
def check_sheet(sheet: Sheet, *, by: User) -> None:
    """What follows in the factory from a sheet that has come into force."""
    if sheet.verdict == Verdict.FAIL and sheet.subject.kind in (MaterialLot.subject_kind, EmbeddedPlate.subject_kind):
        if finding := sheet.findings.filter(closed_at=None).order_by("number").first():
            hold_for_failure(sheet.subject, finding, by=by)
    elif sheet.stage in ("demould", *FINISHED):
        _check_stage(sheet, by)


@act
def check_corrected_strength(result: SpecimenResult, *, by: User) -> None:
    """Pieces that were demoulded, or left the factory, on the result that this one corrects."""
    earlier, specimens = result.supersedes, result.specimen_set
    if earlier is None or (earlier.strength_mpa, earlier.tested_on) == (result.strength_mpa, result.tested_on):
        return
    if specimens.purpose == Purpose.DEMOULD:
        _check_demoulded(result, by)
    # A 28-day set that now fails holds its pieces instead.
    elif specimens.purpose == Purpose.RELEASE or result.verdict == SetVerdict.VOID:
        _check_shipped(result, by)


def _check_demoulded(result: SpecimenResult, by: User) -> None:
    castings = Casting.objects.filter(demould_set=result.specimen_set).exclude(piece__stage=Stage.SCRAPPED)
    for casting in castings:
        ledger.change(casting, "casting.strength-corrected", by=by, demould_strength=result.strength_mpa)
    proof = Proof(casting.piece_id for casting in castings)

    def too_weak(piece: Piece) -> list[Blocker]:
        casting = proof.castings[piece.pk]
        assert casting.demoulded_at, "A set is named at demoulding"
        day = casting.demoulded_at.astimezone(result.scope.zone).date()
        return list(factory_blockers.demould_strength_blockers(proof, piece, day, casting.demould_note))

    if hold_point_settings(result.scope).demould:
        _report(HoldPoint.DEMOULD, proof, too_weak, result, by)


def _check_shipped(result: SpecimenResult, by: User) -> None:
    gone = DeliveryItem.objects.filter(
        piece__casting__batch=result.specimen_set.taken_for_id,
        piece__stage__in=(Stage.SHIPPED, Stage.RECEIVED, Stage.INSTALLED),
        release__unproven=False,
    )
    early_sets = dict(gone.values_list("piece", "release__early_set"))
    proof, settings = Proof(early_sets), hold_point_settings(result.scope)

    def unproven(piece: Piece) -> list[Blocker]:
        batch, early = proof.castings[piece.pk].batch, early_sets[piece.pk] is not None
        return list(factory_blockers.strength_blockers(proof, piece, batch, settings, early))

    _report(HoldPoint.RELEASE, proof, unproven, result, by)


def _report(
    hold_point: HoldPoint, proof: Proof, blockers_of: Callable[[Piece], list[Blocker]], source: Record, by: User
) -> None:
    pieces = proof.pieces
    pass_hold_point(hold_point, lambda: {p: blockers_of(p) for p in pieces}, already_done=True, source=source, by=by)


def _check_stage(sheet: Sheet, by: User) -> None:
    """A sheet on a finished piece shows that it was poured and demoulded, whatever its batch's record says.

    A piece in no batch is not being followed through the factory, and its sheets break nothing.
    """
    casting = _in_moulds([sheet.subject_id]).first()
    if casting is None:
        return
    settings, day = hold_point_settings(casting.batch.scope), sheet.inspected_on
    proof = Proof([casting.piece_id])
    piece = proof.pieces[0]
    check = partial(pass_hold_point, already_done=True, source=sheet, by=by)

    def before_pour() -> dict[Piece, list[Blocker]]:
        blockers = factory_blockers.pour_blockers(proof, day)[piece]
        return {piece: [one for one in blockers if getattr(one.record, "sheet_id", None) != sheet.pk]}

    if piece.stage == Stage.PLANNED and settings.pour:
        check(HoldPoint.POUR, before_pour)
    if sheet.stage in FINISHED and settings.demould:
        check(HoldPoint.DEMOULD, lambda: {piece: factory_blockers.demould_blockers(proof, piece, day, note="-")})


def _in_moulds(piece_ids: Sequence[UUID]) -> QuerySet[Casting]:
    return Casting.objects.filter(piece__in=piece_ids, piece__stage__in=(Stage.PLANNED, Stage.CAST))
