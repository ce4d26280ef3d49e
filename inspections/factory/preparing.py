"""What a factory must have before it pours: design values, moulds and material lots.

All of it is read from the types of the pieces that are still to be made. Nothing here writes.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import count

from django.utils.translation import gettext as _

from inspections.core.models import Scope
from inspections.core.wording import say
from inspections.factory.models import EmbeddedPlate, Mould
from inspections.factory.rules.cast_in import REINFORCEMENT
from inspections.factory.rules.mould import suits
from inspections.lab.models import MaterialKind, MaterialLot, MaterialState
from inspections.lab.queries import clearances
from inspections.register.models import Piece, PieceKind, PieceType, Stage
from inspections.sheets.blanks import Limits
from tolerances.blank import blank_sheet

# The pour, the cage's inspection and demoulding are judged against these.
DESIGN_VALUES = ("grade", "cover", "demould_strength")
_WALLS = (PieceKind.EXTERIOR_WALL, PieceKind.INTERIOR_WALL)
_NEWEST_LOTS = 5


def types_to_make(factory: Scope) -> list[PieceType]:
    """Steel coupling beams are never poured."""
    planned = Piece.objects.filter(factory=factory, stage=Stage.PLANNED, fills_position=True)
    types = PieceType.objects.filter(pk__in=planned.values("piece_type")).exclude(kind=PieceKind.COUPLING_BEAM)
    return list(types.select_related("scope").order_by("scope__code", "mark"))


def lacking_values(piece_type: PieceType) -> list[str]:
    return [name for name in DESIGN_VALUES if not getattr(piece_type, name)]


@dataclass
class ProposedMould:
    code: str
    kind: str
    length: Decimal
    width: Decimal
    thickness: Decimal
    types: list[PieceType] = field(default_factory=list)


def proposed_moulds(factory: Scope, types: Iterable[PieceType]) -> list[ProposedMould]:
    """One for each size that no mould in service suits. Walls of one size share a mould."""
    moulds = list(Mould.objects.filter(scope=factory))
    taken = {mould.code for mould in moulds}
    codes = (code for number in count(1) if (code := f"M-{number:02}") not in taken)
    found: dict[object, ProposedMould] = {}
    for piece_type in types:
        if len(piece_type.sizes) != 3 or any(mould.in_service and suits(mould, piece_type) for mould in moulds):
            continue
        sizes = _inside_sizes(piece_type)
        key = (piece_type.kind in _WALLS or piece_type.kind, sizes)
        if key not in found:
            found[key] = ProposedMould(next(codes), piece_type.kind, *sizes)
        found[key].types.append(piece_type)
    return list(found.values())


def _inside_sizes(piece_type: PieceType) -> tuple[Decimal, Decimal, Decimal]:
    if piece_type.kind in _WALLS and piece_type.height and piece_type.width and piece_type.thickness:
        return piece_type.height, piece_type.width, piece_type.thickness
    length, width, thickness = sorted(piece_type.sizes, reverse=True)
    return length, width, thickness


@dataclass
class NeededLot:
    """A kind of material that the pour or release will ask for, and the best lot of it that the factory has."""

    kind: str
    reason: str
    lot: MaterialLot | None = None
    state: MaterialState | None = None


def lots_needed(factory: Scope, types: Sequence[PieceType]) -> list[NeededLot]:
    needed: dict[str, NeededLot] = {}
    limits = {scope: Limits(scope) for scope in {piece_type.scope for piece_type in types}}
    for piece_type in types:
        for kind, reason in _kinds_for(piece_type, limits[piece_type.scope]):
            needed.setdefault(kind, NeededLot(kind, reason))
    for need in needed.values():
        kinds = REINFORCEMENT if need.kind == MaterialKind.REINFORCEMENT else [need.kind]
        lots = list(MaterialLot.objects.filter(scope=factory, kind__in=kinds).select_related("scope")[:_NEWEST_LOTS])
        states = {pk: clearance.state for pk, clearance in clearances(lots).items()}
        usable = (lot for lot in lots if states[lot.pk] != MaterialState.REJECTED)
        need.lot = min(usable, key=lambda lot: states[lot.pk] != MaterialState.RELEASED, default=None)
        need.state = states[need.lot.pk] if need.lot else None
    return list(needed.values())


def _kinds_for(piece_type: PieceType, limits: Limits) -> Iterator[tuple[str, str]]:
    yield MaterialKind.REINFORCEMENT, _("Every batch names its lot of reinforcement.")
    if _needs_plates(piece_type, limits):
        yield MaterialKind.PLATE_STEEL, _("The embedded plates come from it.")
    if form := limits.pack.form_for("hold-point", "release-papers", piece_type.kind):
        for line in blank_sheet(limits.pack, form, piece_type.facts(), limits.overrides).lines:
            if not line.optional and line.item in MaterialKind.values:
                yield (
                    line.item,
                    _("Release asks for “%(paper)s”. Name the lot on the batch.") % {"paper": say(line.name)},
                )


def _needs_plates(piece_type: PieceType, limits: Limits) -> bool:
    return bool(piece_type.features.get("plate") and limits.pack.form_for("plate", "plate"))


def lacks_plates(factory: Scope, types: Sequence[PieceType]) -> bool:
    """Whether some type takes recorded plates, and the factory has none loose."""
    limits = {scope: Limits(scope) for scope in {piece_type.scope for piece_type in types}}
    wanted = any(_needs_plates(piece_type, limits[piece_type.scope]) for piece_type in types)
    return wanted and not EmbeddedPlate.objects.filter(scope=factory, piece=None).exists()
