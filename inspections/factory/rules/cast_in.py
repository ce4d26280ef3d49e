"""What the pour hides: the materials, the plates, and the inspections of the cage."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from uuid import UUID

from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.core.errors import Blocker, Weight
from inspections.core.models import Inspectable
from inspections.core.wording import say
from inspections.factory import history
from inspections.factory.models import HoldPoint
from inspections.factory.proof import BEFORE_POUR, Proof
from inspections.factory.queries import sheet_link
from inspections.factory.rules.matters import key_of
from inspections.factory.rules.sheets import incomplete
from inspections.lab.models import MaterialKind
from inspections.lab.queries import DELIVERY
from inspections.register.models import Piece
from inspections.sheets.models import Finding, Sheet
from inspections.sheets.standing import Status
from tolerances.pack import Pack

UNSEEN = "unseen"
# Of a lot that must be measured whole, only so many unmeasured plates are named at a time.
MOST_OF_A_LOT = 5
REINFORCEMENT = (MaterialKind.REINFORCEMENT, MaterialKind.WELDED_MESH, MaterialKind.FABRICATED_REINFORCEMENT)
# The other kinds may be named on a batch because they leave with its pieces, as bolts do.
CAST_IN = (
    *REINFORCEMENT,
    *(MaterialKind.PRECAST_CONCRETE, MaterialKind.PLATE_STEEL, MaterialKind.CAST_IN_PARTS, MaterialKind.LIFTING_PARTS),
    *(MaterialKind.SLEEVE, MaterialKind.IRON_SLEEVE, MaterialKind.DUCT, MaterialKind.RETARDER),
)


def materials(proof: Proof, piece: Piece) -> Iterator[Blocker]:
    batch, pack = proof.castings[piece.pk].batch, proof.limits(piece).pack
    if not any(lot.kind in REINFORCEMENT for lot in proof.batch_materials[batch.pk]):
        message = _("Batch %(batch)s names no lot of reinforcement.") % {"batch": batch}
        yield Blocker(message, link=reverse("batch-materials", args=[batch.pk]), key=key_of("no-bars", batch.pk))
    for lot in proof.material_lots(piece):
        clearance = proof.clearance(piece, lot)
        status = clearance.delivery
        # The lot's own page offers only the factory's form.
        asks_more = pack.key != lot.scope.standard and status.blank and status.blank.standard == pack.key
        link = sheet_link(lot, DELIVERY, pack) if asks_more else ""
        # What fails only this project's limit is a shared reading.
        only_here = any(failure.finding is None for failure in status.failures)
        for blocker in clearance.blockers:
            if blocker.record != lot:
                yield blocker
            elif not only_here:
                yield replace(blocker, link=link or blocker.link)
        if only_here:
            yield from incomplete(lot, status, pack=pack)


def delivered_after(proof: Proof, piece: Piece, day: date) -> Iterator[Blocker]:
    batch = proof.castings[piece.pk].batch
    of_plates = {plate.material_lot_id for plate in proof.plates[piece.pk]}
    for lot in proof.material_lots(piece):
        if (lot.kind in CAST_IN or lot.pk in of_plates) and lot.delivered_on > day:
            message = _("%(lot)s was delivered on %(day)s, after batch %(batch)s was poured.")
            values = {"lot": lot, "day": lot.delivered_on, "batch": batch}
            yield Blocker(message % values, lot, weight=Weight.FAILED, key=key_of("delivered-late", batch.pk, lot.pk))


def empty_places(proof: Proof, piece: Piece) -> Iterator[Blocker]:
    filled = {plate.place for plate in proof.plates[piece.pk]}
    if empty := [place for place in proof.plate_places(piece) if place not in filled]:
        message = _("%(code)s has no plate recorded at %(places)s.") % {"code": piece, "places": ", ".join(empty)}
        yield Blocker(message, link=reverse("piece-plates", args=[piece.pk]), key=key_of("no-plate", piece.pk, empty))


def checks(proof: Proof, piece: Piece) -> Iterator[tuple[Inspectable, Status, Pack | None]]:
    """Each inspection that must come before the pour, with the pack whose form it needs."""
    unfinished: Counter[UUID] = Counter()
    for plate in proof.inspected_plates(piece):
        status, group = proof.shared_status(piece, plate, "plate"), plate.lot_id or plate.pk
        unfinished[group] += bool(status.missing)
        if not status.missing or unfinished[group] <= MOST_OF_A_LOT:
            yield plate, status, proof.limits(piece).pack
    for stage in BEFORE_POUR:
        yield piece, proof.status(piece, stage), None


def unseen_key(subject: Inspectable, status: Status) -> str:
    lines = [(one.line.rule, one.line.location, one.line.nominal) for one in status.missing]
    return key_of(UNSEEN, subject.pk, status.blank and status.blank.stage, lines)


def hidden_work(proof: Proof, piece: Piece) -> Iterator[Blocker]:
    """After the pour, what was not inspected can only be supplied from a record that was made in time."""
    excused = proof.excused(piece, HoldPoint.POUR)
    if not excused:
        yield from empty_places(proof, piece)
    for subject, status, pack in checks(proof, piece):
        for blocker in incomplete(subject, status, pack=pack):
            if blocker.contradicts:
                yield replace(blocker, key=unseen_key(subject, status))
            elif not excused or _corrected_since(excused, subject, status):
                author = frozenset({proof.castings[piece.pk].created_by_id})
                yield replace(blocker, weight=Weight.UNACCEPTED, key=unseen_key(subject, status), authors=author)
        if not proof.settled(piece, HoldPoint.POUR):
            yield from _entered_after(proof, piece, subject, status)


def _entered_after(proof: Proof, piece: Piece, subject: Inspectable, status: Status) -> Iterator[Blocker]:
    """When a pour was recorded as it happened, nothing shows that a sheet entered later that day came first."""
    batch = proof.castings[piece.pk].batch
    recorded = proof.history.first(batch.pk, history.POURED)
    if not (recorded and batch.poured_at and history.as_it_happened(batch.poured_at, recorded)):
        return
    late = {
        sheet
        for sheet in proof.sheets(subject)
        if sheet.original.created_at > recorded
        and sheet.inspected_on == batch.poured_on == sheet.original.created_at.astimezone(batch.scope.zone).date()
        and not (sheet.device_time and sheet.device_time < batch.poured_at)
    }
    if not late:
        return
    in_time = {(one.sheet.stage, one.rule, one.location) for one in proof.results(subject) if one.sheet not in late}
    used = (one.result for one in status.standings if one.result and one.result.sheet in late)
    for sheet in dict.fromkeys(one.sheet for one in used if (one.sheet.stage, one.rule, one.location) not in in_time):
        message = _("%(code)s: “%(form)s” was entered after the pour.") % {
            "code": subject,
            "form": say(sheet.blank.name),
        }
        key, author = key_of("entered-late", sheet.original.pk), frozenset({sheet.created_by_id})
        yield Blocker(message, sheet, weight=Weight.UNACCEPTED, key=key, authors=author)


def _corrected_since(concession: Finding, subject: Inspectable, status: Status) -> bool:
    """A concession answers for what was lacking when it was given, and not for a sheet withdrawn afterwards."""
    assert status.blank
    corrections = Sheet.objects.filter(subject=subject.pk, stage=status.blank.stage, corrects__isnull=False)
    return corrections.filter(state=Sheet.State.CURRENT, created_at__gt=concession.closed_at).exists()
