"""What happened is never refused: work that went past a hold point is recorded, and opens a finding."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from uuid import UUID

from django.db.models import Q, QuerySet
from django.utils import translation
from django.utils.translation import gettext_lazy

from inspections.core import ledger
from inspections.core.errors import Blocker, HoldPointError
from inspections.core.models import Record, User
from inspections.core.verdicts import Verdict
from inspections.core.wording import both
from inspections.factory.models import Casting, DeliveryItem, EmbeddedPlate, HoldPoint
from inspections.factory.proof import BROKEN_HOLD_POINT, FINISHED, Proof
from inspections.factory.queries import hold_point_settings
from inspections.lab.models import MaterialLot, Purpose, SetVerdict, SpecimenResult
from inspections.register.models import Piece, Stage
from inspections.sheets.models import Finding, Sheet
from inspections.sheets.services.findings import open_finding
from inspections.workflows import factory_blockers
from inspections.workflows.consequences import record_changed
from inspections.workflows.failure_holds import hold_for_failure
from tolerances.text import Text

# Called once for each language, since a finding is read in both.
BlockersOf = Callable[[], Mapping[Piece, Sequence[Blocker]]]
MAX_LISTED = 8

_TITLES = {
    HoldPoint.POUR: gettext_lazy("Poured before it was cleared: %(reasons)s"),
    HoldPoint.DEMOULD: gettext_lazy("Demoulded before it was cleared: %(reasons)s"),
    HoldPoint.RELEASE: gettext_lazy("Left the factory before it was cleared: %(reasons)s"),
}


def pass_hold_point(
    hold_point: HoldPoint, blockers_of: BlockersOf, *, already_done: bool, source: Record | None, by: User
) -> None:
    """Refuse a request to proceed. For work already done, open a finding on each piece that was blocked."""
    blocked = {piece: blockers for piece, blockers in blockers_of().items() if blockers}
    if not blocked:
        return
    if not already_done:
        raise HoldPointError(factory_blockers.distinct(one for blockers in blocked.values() for one in blockers))
    worded = []
    for language in ("zh-hans", "en"):
        with translation.override(language):
            worded.append(blockers_of())
    known = Finding.objects.filter(
        subject__in=[piece.pk for piece in blocked], cause=BROKEN_HOLD_POINT, rule=hold_point
    )
    # A piece is poured and demoulded once, but a result may be corrected again, and a returned piece leaves again.
    if isinstance(source, SpecimenResult):
        known = known.filter(Q(source_id=source.pk) | Q(closed_at=None))
    elif hold_point == HoldPoint.RELEASE and source:
        known = known.filter(source_id=source.pk)
    reported = set(known.values_list("subject", flat=True))
    for piece in blocked:
        if piece.pk not in reported:
            title = both(_TITLES[hold_point], reasons=Text(*(_listed(blockers[piece]) for blockers in worded)))
            open_finding(piece, title, by=by, cause=BROKEN_HOLD_POINT, rule=hold_point, source=source)


def check_sheets(sheets: Sequence[Sheet], *, by: User) -> None:
    """Most sheets have no consequence here, and one query rules those out."""
    later_work = [sheet.subject_id for sheet in sheets if sheet.stage in ("demould", *FINISHED)]
    uncleared = set(_in_moulds(later_work).values_list("piece", flat=True)) if later_work else set()
    for sheet in sheets:
        if sheet.verdict == Verdict.FAIL or sheet.subject_id in uncleared:
            check_sheet(sheet, by=by)


def check_sheet(sheet: Sheet, *, by: User) -> None:
    """What follows in the factory from a sheet that has come into force."""
    if sheet.verdict == Verdict.FAIL and sheet.subject.kind in (MaterialLot.subject_kind, EmbeddedPlate.subject_kind):
        if finding := sheet.findings.filter(closed_at=None).order_by("number").first():
            hold_for_failure(sheet.subject, finding, by=by)
    elif sheet.stage in ("demould", *FINISHED):
        _check_stage(sheet, by)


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
    record_changed([piece.pk for piece in pieces], by=by)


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


def _listed(blockers: Sequence[Blocker]) -> str:
    messages = [blocker.message for blocker in factory_blockers.distinct(blockers)]
    return " ".join(messages[:MAX_LISTED]) + (" …" if len(messages) > MAX_LISTED else "")
