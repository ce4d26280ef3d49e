"""A piece must agree with its type as the type now stands, and what is cast in cannot follow a change."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from inspections.core.errors import Blocker, Weight
from inspections.core.reading import read_once
from inspections.factory import history
from inspections.factory.models import HoldPoint
from inspections.factory.proof import Proof
from inspections.factory.rules.matters import key_of
from inspections.register.design_values import read_features
from inspections.register.models import Piece, PieceType
from tolerances.designations import parse_node
from tolerances.errors import InputError


def grade(proof: Proof, piece: Piece) -> Iterator[Blocker]:
    batch, needed = proof.castings[piece.pk].batch, piece.piece_type.grade_mpa
    values = {"mark": piece.piece_type, "batch": batch}
    excused = proof.excused(piece, HoldPoint.POUR)
    if excused and proof.history.design(piece, excused.closed_at).get("grade") == piece.piece_type.grade:
        return
    if needed is None:
        yield Blocker(_("The type %(mark)s states no concrete grade.") % values, piece)
    elif batch.grade < needed:
        message = _("Batch %(batch)s is of a lower grade than the type %(mark)s needs.")
        yield Blocker(message % values, batch, weight=Weight.FAILED, key=key_of("grade", batch.pk, needed))


def plates(proof: Proof, piece: Piece) -> Iterator[Blocker]:
    if not (fitted := proof.plates[piece.pk]):
        return
    places = _plate_places(piece.piece_type)
    for plate in fitted:
        node = _designation(places.get(plate.place, {}).get("node"))
        if plate.place not in places or (node and node != plate.designation):
            message = _("Plate %(plate)s at %(place)s of %(code)s is not what the type %(mark)s now asks for.")
            values = {"plate": plate, "place": plate.place, "code": piece, "mark": piece.piece_type}
            yield Blocker(message % values, plate, weight=Weight.FAILED, key=key_of("plate", plate.pk, node))


@read_once
def _plate_places(piece_type: PieceType) -> dict[str, Mapping[str, object]]:
    return {one.name: one.values for one in read_features(piece_type.features).get("plate", ())}


def changes(proof: Proof, piece: Piece) -> Iterator[Blocker]:
    """Outside sizes are left to the finished piece, which can be measured again. Filling a blank is no change."""
    poured = proof.history.first(proof.castings[piece.pk].batch_id, history.POURED)
    then, now = proof.history.design(piece, poured), proof.history.design(piece)
    if then is now or not then:
        return
    changed: dict[str, object] = {}
    if then["cover"] and now["cover"] and Decimal(then["cover"]) != Decimal(now["cover"]):
        changed[_("cover to main bars (mm)")] = Decimal(now["cover"]).normalize()
    for feature, places in _places(then).items():
        present = _places(now).get(feature, {})
        for name in sorted({*places, *present} if places else ()):
            was, stands = places.get(name), present.get(name)
            if was is None or stands is None or any(stands.get(key, value) != value for key, value in was.items()):
                changed[name] = (feature, name, stands and sorted(stands.items()))
    if changed:
        message = _("The type %(mark)s was changed after %(code)s was cast: %(what)s.")
        values = {"mark": piece.piece_type, "code": piece, "what": ", ".join(changed)}
        key = key_of("design", piece.pk, *sorted(map(str, changed.values())))
        yield Blocker(message % values, piece, weight=Weight.FAILED, key=key)


def _places(fields: Mapping[str, Any]) -> dict[str, dict[str, Mapping[str, object]]]:
    features = read_features(fields["features"])
    return {feature: {place.name: place.values for place in places} for feature, places in features.items()}


def _designation(node: object) -> str:
    try:
        return str(parse_node(str(node))) if node else ""
    except InputError:
        return str(node)
