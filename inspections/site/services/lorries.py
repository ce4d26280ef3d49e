"""Lorries from outside makers, their papers, and the makers' own labels."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import partial
from typing import IO
from uuid import uuid4

from django.utils.translation import gettext as _

from inspections.core import clock, ledger
from inspections.core.access import ENGINEERS, FIELD_STAFF, require_role
from inspections.core.attachments import attach
from inspections.core.errors import Blocker, Refusal
from inspections.core.models import Scope, Subject, User
from inspections.factory.queries import id_in
from inspections.lab.services.checks import next_code
from inspections.register.models import Factory, Piece, Stage
from inspections.site.models import Lorry, LorryPiece, MakerLabel
from inspections.site.models.field_record import IN_FORCE
from inspections.site.queries import as_scanned
from inspections.site.services.recording import NOW, Occasion, store

MAX_PIECES = 200
Scans = Sequence[bytes | IO[bytes]]


@dataclass(frozen=True)
class Carried:
    """A piece on a lorry, and what the papers say of it."""

    piece: Piece
    certificate: str = ""
    cast_on: date | None = None


def record_lorry(
    load: Sequence[Carried], *, by: User, maker: str, vehicle: str = "", scans: Scans = (), occasion: Occasion = NOW
) -> Lorry:
    """It records what came. Each piece is then inspected, and accepted or returned."""
    if not 0 < len(load) <= MAX_PIECES:
        raise Refusal(_("A lorry carries 1 to %(count)s pieces.") % {"count": MAX_PIECES}, field="pieces")
    project, maker = load[0].piece.scope, _name(maker)
    require_role(by, project, *FIELD_STAFF)
    if len({one.piece.pk for one in load if one.piece.scope_id == project.pk}) < len(load):
        raise Refusal(_("Name each piece once, and only pieces of one project."), field="pieces")
    given, by_device = occasion.done_at or occasion.device_time, occasion.device_time is not None
    moment, _flags = clock.past(given, field="done_at", by_device=by_device, error=occasion.clock_error)
    day = moment.astimezone(project.zone).date()
    for one in load:
        _require_cast_by(one.cast_on, day, one.piece)
    with ledger.writing(project):
        code = next_code(Lorry.objects.filter(scope=project), f"JC-{day:%y%m%d}")
        lorry = Lorry(
            id=occasion.id or uuid4(), scope=project, code=code, maker=maker, vehicle=vehicle, arrived_at=moment
        )
        ledger.create(lorry, "lorry.arrived", by=by)
        each, is_ours = replace(occasion, id=None), _is_our_factory(maker, project)
        now = Piece.objects.select_related("scope", "factory").in_bulk([one.piece.pk for one in load])
        for one in load:
            piece = now[one.piece.pk]
            item = LorryPiece(lorry=lorry, piece=piece, certificate=one.certificate.strip(), cast_on=one.cast_on)
            blockers = partial(_not_an_outside_piece, piece, maker if is_ours else "")
            store(each.stamp(item, by), "lorry.carried", each, by=by, blockers=blockers)
        for scan in scans:
            attach(lorry, scan, by=by)
    return lorry


def file_certificate(
    lorry: Lorry, *, by: User, certificate: str, cast_on: date | None = None, scans: Scans = ()
) -> Lorry:
    """Papers that came after the lorry, for those of its pieces that had none."""
    require_role(by, lorry.scope, *FIELD_STAFF)
    if not certificate.strip():
        raise Refusal(_("Give the certificate's number."), field="certificate")
    with ledger.writing(lorry.scope):
        if not (items := list(lorry.items.filter(IN_FORCE, certificate="").select_related("piece"))):
            raise Refusal(_("Every piece of this lorry already has its certificate."), field="certificate")
        for item in items:
            _require_cast_by(cast_on, lorry.arrived_at.astimezone(lorry.scope.zone).date(), item.piece)
            day = item.cast_on or cast_on
            ledger.change(item, "lorry.certified", by=by, certificate=certificate.strip(), cast_on=day)
        for scan in scans:
            attach(lorry, scan, by=by)
    return lorry


def correct_lorry(lorry: Lorry, *, by: User, maker: str, reason: str, vehicle: str | None = None) -> Lorry:
    require_role(by, lorry.scope, *ENGINEERS)
    if not reason.strip():
        raise Refusal(_("Give a reason."), field="reason")
    if _is_our_factory(maker := _name(maker), lorry.scope):
        raise Refusal(_ours(maker), field="maker")
    with ledger.writing(lorry.scope):
        vehicle = lorry.vehicle if vehicle is None else vehicle
        return ledger.change(lorry, "lorry.corrected", by=by, note=reason.strip(), maker=maker, vehicle=vehicle)


def tie_label(piece: Piece, text: str, *, by: User, occasion: Occasion = NOW) -> MakerLabel:
    """From now on the maker's own QR code finds this piece. One code can stand for only one piece."""
    require_role(by, piece.scope, *FIELD_STAFF)
    text = as_scanned(text)
    if not (text and text.isprintable()):
        raise Refusal(_("Scan the maker's QR code."), field="text")
    with ledger.writing(piece.scope):
        known = MakerLabel.objects.filter(IN_FORCE, scope=piece.scope, text=text).select_related("piece").first()
        if known and known.piece_id == piece.pk:
            return known
        namesake = Piece.objects.filter(scope=piece.scope, code=text, fills_position=True).exclude(pk=piece.pk).first()
        ours = (pk := id_in(text)) and Subject.objects.in_scope(piece.scope).filter(pk=pk).first()
        if other := (known and known.piece) or namesake or ours:
            message = _("That code already stands for %(other)s. If the maker's codes are all alike, print labels.")
            raise Refusal(message % {"other": other}, field="text")
        return store(occasion.stamp(MakerLabel(piece=piece, text=text), by), "piece.labelled", occasion, by=by)


def _name(maker: str) -> str:
    if not (name := " ".join(maker.split())):
        raise Refusal(_("Name the maker."), field="maker")
    return name


def _require_cast_by(cast_on: date | None, arrived_on: date, piece: Piece) -> None:
    if cast_on and cast_on > arrived_on:
        message = _("%(piece)s cannot have been cast after it arrived.")
        raise Refusal(message % {"piece": piece}, field="cast_on")


def _is_our_factory(maker: str, project: Scope) -> bool:
    def bare(name: str | None) -> str:
        return "".join(as_scanned(name or "").casefold().split())

    names = Factory.objects.filter(supplies__scope=project).values_list("name", "organisation__name")
    return bare(maker) in {bare(name) for pair in names for name in pair}


def _ours(factory: object) -> str:
    message = _("%(factory)s keeps its records here, so its pieces need its release. No paper stands in for that.")
    return message % {"factory": factory}


def _not_an_outside_piece(piece: Piece, our_factory: str) -> list[Blocker]:
    if piece.stage == Stage.SCRAPPED:
        return [Blocker(_("%(piece)s was scrapped.") % {"piece": piece}, piece)]
    if factory := piece.factory or our_factory:
        return [Blocker(f"{piece}: {_ours(factory)}", piece)]
    return []
