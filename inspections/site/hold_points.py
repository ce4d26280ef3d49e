"""What stands in the way of work on site, as far as the site's own records tell."""

from collections.abc import Iterable, Sequence
from uuid import UUID

from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.core.errors import Blocker, Weight
from inspections.core.models import Inspectable
from inspections.core.reading import each_once
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.lab.models import MaterialLot, MaterialState
from inspections.lab.queries import material_state
from inspections.register.models import Piece, Position, Stage
from inspections.sheets.blanks import Limits
from inspections.sheets.queries import trouble
from inspections.site.models import Installation, Joint, Node, Shift
from inspections.site.models.field_record import IN_FORCE
from inspections.site.sleeves import STARTER_BARS
from inspections.site.works import Works


def material_blockers(lot: MaterialLot | None) -> list[Blocker]:
    if lot is None or material_state(lot) == MaterialState.RELEASED:
        return []
    return [Blocker(_("The material lot %(lot)s has not been released.") % {"lot": lot}, lot)]


def bolt_lot_blockers(node: Node) -> list[Blocker]:
    if node.bolt_lot is None:
        return [Blocker(_("%(node)s has no bolt lot.") % {"node": node}, node)]
    return material_blockers(node.bolt_lot)


def not_installed(piece: Piece) -> Blocker:
    return Blocker(_("%(piece)s is not installed.") % {"piece": piece}, piece)


def grouting_blockers(piece: Piece, shift: Shift | None) -> list[Blocker]:
    unplaced = [] if piece.stage == Stage.INSTALLED else [not_installed(piece)]
    return unplaced + material_blockers(shift.material_lot if shift else None)


def unplaced_at(joint: Joint) -> list[Blocker]:
    return unplaced([joint])


def unplaced(joints: Sequence[Joint]) -> list[Blocker]:
    """The pieces of the joints' own storey that are not yet there."""
    omitted = [joint for joint in joints if joint.omitted_reason]
    found = [Blocker(_("%(joint)s was left out of the layout.") % {"joint": joint}, joint) for joint in omitted]
    sides = {pk for joint in joints if not joint.omitted_reason for pk in joint.sides}
    pieces = sorted(pieces_at(sides).values(), key=lambda piece: piece.code)
    if empty := sides - {piece.position_id for piece in pieces}:
        found += map(unfilled, Position.objects.filter(pk__in=empty))
    return found + [not_installed(piece) for piece in pieces if piece.stage != Stage.INSTALLED]


def pieces_at(position_ids: Iterable[UUID]) -> dict[UUID, Piece]:
    return each_once(_pieces_at, position_ids)


def _pieces_at(ids: list[UUID]) -> dict[UUID, Piece]:
    return {piece.position_id: piece for piece in Piece.objects.filter(position__in=ids, fills_position=True)}


def unfilled(position: Position, weight: Weight = Weight.MISSING) -> Blocker:
    return Blocker(_("No piece fills the position %(position)s.") % {"position": position}, position, weight=weight)


def tightening_blockers(node: Node, has_target: bool) -> list[Blocker]:
    found = [*unplaced_at(node.joint), *bolt_lot_blockers(node)]
    if node.bolt_lot and not has_target:
        message = _("%(lot)s has no passing torque coefficient test, in date, for this size of bolt.")
        found.append(Blocker(message % {"lot": node.bolt_lot}, node.bolt_lot))
    return found


def installation_blockers(piece: Piece, position: Position) -> list[Blocker]:
    return placing_blockers(piece, position) + trouble([piece.pk])


def placing_blockers(piece: Piece, position: Position) -> list[Blocker]:
    """Whether this is the piece for that place, and its turn."""
    names = {"piece": piece, "position": position, "mark": position.piece_type}
    messages = []
    if piece.piece_type_id != position.piece_type_id:
        messages.append(_("Wrong piece: %(position)s takes a %(mark)s, and %(piece)s is not one.") % names)
    elif piece.position_id != position.pk:
        messages.append(
            _("%(piece)s belongs elsewhere. An engineer can swap it with the piece for %(position)s.") % names
        )
    if piece.stage == Stage.INSTALLED:
        messages.append(_("%(piece)s is already installed.") % names)
    elif piece.stage != Stage.RECEIVED:
        messages.append(_("%(piece)s has not been accepted on site.") % names)
    others = Installation.objects.filter(IN_FORCE, position=position, piece__stage=Stage.INSTALLED).exclude(piece=piece)
    if others.exists():
        messages.append(_("Another piece already stands at %(position)s.") % names)
    found = [Blocker(message, piece) for message in messages]
    if earlier := _earlier_in_the_order(position):
        found.append(Blocker(_("%(piece)s comes first in the lifting order.") % {"piece": earlier}, earlier))
    return found + _starter_bars(piece)


def _starter_bars(piece: Piece) -> list[Blocker]:
    works = Works([piece], Limits(piece.scope))
    is_asked = works.limits.pack.form_for("piece", STARTER_BARS, piece.piece_type.kind)
    return sheet_blockers(works, piece, STARTER_BARS) if is_asked else []


def _earlier_in_the_order(position: Position) -> Piece | None:
    if position.lifting_order is None:
        return None
    waiting = Piece.objects.filter(
        scope=position.scope_id,
        fills_position=True,
        position__storey=position.storey_id,
        position__section=position.section,
        position__lifting_order__lt=position.lifting_order,
    )
    return waiting.exclude(stage=Stage.INSTALLED).order_by("position__lifting_order").first()


def sheet_blockers(works: Works, subject: Inspectable, stage: str) -> list[Blocker]:
    """A sheet that is missing or unfinished. One that failed stops the work through its finding."""
    status = works.status(subject, stage)
    if status.blank is None or not (status.missing or status.verdict == Verdict.INCOMPLETE):
        return []
    message = _("%(subject)s needs a finished sheet: %(form)s.") % {"subject": subject, "form": say(status.blank.name)}
    message = " ".join([message, *map(say, status.set_aside)])
    return [Blocker(message, subject, reverse("sheet-new", args=[subject.pk, stage]))]
