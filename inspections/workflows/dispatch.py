"""Loading a lorry and sending it off. Only released pieces with no hold and no open finding may go."""

from collections.abc import Iterable
from datetime import datetime
from functools import partial

from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import FIELD_STAFF, require_role
from inspections.core.errors import Blocker, Refusal
from inspections.core.models import User
from inspections.factory.models import Delivery, DeliveryItem, HoldPoint, Release
from inspections.factory.proof import Proof
from inspections.factory.queries import hold_point_settings
from inspections.factory.services.common import past_moment
from inspections.factory.services.deliveries import require_at_factory
from inspections.register.models import Piece, Stage
from inspections.register.services.pieces import move_to
from inspections.sheets.queries import trouble
from inspections.workflows import factory_blockers
from inspections.workflows.consequences import act
from inspections.workflows.factory_breaches import pass_hold_point

MAX_PIECES = 200
_GONE = (Stage.SHIPPED, Stage.RECEIVED, Stage.INSTALLED, Stage.SCRAPPED)


def leaving_blockers(delivery: Delivery, proof: Proof, at: datetime | None = None) -> dict[Piece, list[Blocker]]:
    """The proof is read again, since a record may have been corrected since the release."""
    settings, found = hold_point_settings(delivery.factory), {}
    releases = {release.piece_id: release for release in Release.objects.filter(piece__in=proof.pieces)}
    proven = {
        piece: (release.early_set_id is not None, release.papers)
        for piece in proof.pieces
        if (release := releases.get(piece.pk)) and not release.unproven
    }
    standing = factory_blockers.release_blockers_of(proof, settings, proven)
    for piece in proof.pieces:
        release = releases.get(piece.pk)
        if piece.stage != Stage.RELEASED:
            message = _("%(code)s has not been released.") % {"code": piece}
            found[piece] = [Blocker(message, link=reverse("piece-release", args=[piece.pk])), *proof.trouble(piece)]
        elif release and at and at < release.released_at.replace(second=0, microsecond=0):
            found[piece] = [Blocker(_("%(code)s was released only after it had left.") % {"code": piece}, piece)]
        else:
            found[piece] = [blocker for blocker in standing[piece] if piece in proven or blocker.contradicts]
    return found


@act
def load_pieces(
    delivery: Delivery, pieces: Iterable[Piece], *, by: User, already_gone: bool = False
) -> list[DeliveryItem]:
    """All or none. A piece scanned twice is loaded once. `already_gone` is for a load recorded after it left."""
    require_role(by, delivery.factory, *FIELD_STAFF)
    with ledger.writing(delivery.factory):
        require_at_factory(delivery)
        proof = Proof(pieces)
        items = [_load(delivery, piece, by) for piece in proof.pieces]
        if delivery.items.count() > MAX_PIECES:
            raise Refusal(_("A delivery has at most %(count)s pieces.") % {"count": MAX_PIECES}, field="piece")
        if not already_gone:
            blockers_of = partial(leaving_blockers, delivery, proof)
            pass_hold_point(HoldPoint.RELEASE, blockers_of, already_done=False, source=delivery, by=by)
    return items


def load_piece(delivery: Delivery, piece: Piece, *, by: User, already_gone: bool = False) -> DeliveryItem:
    return load_pieces(delivery, [piece], by=by, already_gone=already_gone)[0]


@act
def dispatch(delivery: Delivery, *, by: User, at: datetime | None = None) -> Delivery:
    """Giving `at` records a lorry that has already left."""
    require_role(by, delivery.factory, *FIELD_STAFF)
    with ledger.writing(delivery.factory):
        require_at_factory(delivery)
        items = {item.piece_id: item for item in delivery.items.all()}
        if not items:
            raise Refusal(_("Nothing is loaded."), code="empty")
        proof = Proof(items)
        for piece in proof.pieces:
            _require_at_hand(piece)
            batch = proof.batch(piece)
            past_moment(at, after=batch.poured_at if batch else None)

        def blockers_of() -> dict[Piece, list[Blocker]]:
            of_the_load = trouble([delivery.pk])
            return {piece: [*found, *of_the_load] for piece, found in leaving_blockers(delivery, proof, at).items()}

        pass_hold_point(HoldPoint.RELEASE, blockers_of, already_done=bool(at), source=delivery, by=by, at=at)
        ledger.change(delivery, "delivery.dispatched", by=by, dispatched_at=past_moment(at))
        for piece in proof.pieces:
            if piece.stage == Stage.RELEASED and (release := piece.releases.last()):
                ledger.change(items[piece.pk], "delivery.released", by=by, release=release)
            move_to(piece, Stage.SHIPPED, by=by, note=delivery.code)
    return delivery


def _require_at_hand(piece: Piece) -> None:
    if piece.stage in _GONE:
        message = _("%(code)s is at the stage “%(stage)s”, so it cannot be on this load.")
        raise Refusal(message % {"code": piece, "stage": piece.get_stage_display()}, field="piece")


def _load(delivery: Delivery, piece: Piece, by: User) -> DeliveryItem:
    if (piece.scope_id, piece.factory_id) != (delivery.scope_id, delivery.factory_id):
        raise Refusal(_("%(code)s is for another project or factory.") % {"code": piece}, field="piece")
    _require_at_hand(piece)
    item = DeliveryItem.objects.filter(piece=piece, delivery__dispatched_at=None).first()
    if item and item.delivery_id != delivery.pk:
        message = _("%(code)s is already on delivery %(delivery)s.")
        raise Refusal(message % {"code": piece, "delivery": item.delivery}, field="piece")
    return item or ledger.create(
        DeliveryItem(scope=piece.scope, delivery=delivery, piece=piece), "delivery.loaded", by=by
    )
