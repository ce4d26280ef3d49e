"""The concrete's strength: at demoulding, for early release, and at 28 days."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal

from django.utils.translation import gettext as _

from inspections.core.errors import Blocker, Weight
from inspections.core.verdicts import Verdict
from inspections.factory import strength
from inspections.factory.models import Batch, HoldPoint, HoldPointSettings
from inspections.factory.per_pack import judge_value
from inspections.factory.proof import Proof
from inspections.factory.rules.matters import DEMOULD_UNPROVEN, NO_SETS, RESULT_DUE, is_conceded, key_of
from inspections.lab.models import Purpose, SetVerdict, SpecimenSet
from inspections.register.models import Piece, Stage
from tolerances.numbers import plain


def demould_set(proof: Proof, piece: Piece, day: date) -> SpecimenSet | None:
    batch = proof.batch(piece)
    return strength.newest_result(proof.sets[batch.pk], Purpose.DEMOULD, day) if batch else None


def demould_strength_blockers(proof: Proof, piece: Piece, day: date, note: str) -> Iterator[Blocker]:
    """A "should" that is missed, or strength that is on paper, takes a note."""
    batch, needed = proof.batch(piece), piece.piece_type.demould_strength
    if batch is None:
        if not note:
            yield Blocker(
                _("%(code)s was cast on paper: name its strength report in the note.") % {"code": piece}, piece
            )
        return
    if needed is None:
        message = _("The type %(mark)s states no strength for demoulding.") % {"mark": piece.piece_type}
        yield Blocker(message, piece)
    # A set that was crushed later that day says nothing of a piece that was already out.
    named = (one for one in proof.sets[batch.pk] if one.pk == proof.castings[piece.pk].demould_set_id)
    in_time = (one for one in named if one.strength_mpa is not None and one.tested_on and one.tested_on <= day)
    tested = next(in_time, None) or demould_set(proof, piece, day)
    if tested is None or tested.strength_mpa is None:
        message = _("Batch %(batch)s has no tested demoulding set that was cured with it.") % {"batch": batch}
        yield Blocker(message, link=_specimens_link(batch))
        return
    least: dict[Decimal, str] = {needed: Verdict.FAIL} if needed and tested.strength_mpa < needed else {}
    for line in proof.hold_point_lines(piece, "demould-strength"):
        verdict = judge_value(line, tested.strength_mpa)
        if line.lower is not None and (verdict == Verdict.FAIL or (verdict == Verdict.WARN and not note)):
            least.setdefault(line.lower, verdict)
    for limit, verdict in least.items():
        values = {"set": tested, "strength": tested.strength_mpa, "mark": piece.piece_type, "limit": plain(limit)}
        if verdict == Verdict.FAIL:
            message = _("Set %(set)s reached %(strength)s MPa; %(mark)s needs %(limit)s MPa for demoulding.")
            key = key_of("demould", tested.pk, plain(tested.strength_mpa), plain(limit))
            yield Blocker(message % values, tested, weight=Weight.FAILED, key=key)
        else:
            message = _("Set %(set)s reached %(strength)s MPa; the standard advises %(limit)s MPa. A note is needed.")
            yield Blocker(message % values, tested)


def as_demoulded(proof: Proof, piece: Piece) -> Iterator[Blocker]:
    casting = proof.castings[piece.pk]
    if not piece.has_reached(Stage.DEMOULDED):
        return
    if settled := proof.settled(piece, HoldPoint.DEMOULD):
        then, now = proof.history.design(piece, settled.closed_at), proof.history.design(piece)
        if then.get("demould_strength") == now.get("demould_strength"):
            return
    factory = casting.batch.scope
    day = casting.demoulded_at.astimezone(factory.zone).date() if casting.demoulded_at else factory.today()
    for number, blocker in enumerate(demould_strength_blockers(proof, piece, day, note="-")):
        key = key_of(DEMOULD_UNPROVEN, casting.batch_id, piece.piece_type_id, number, bool(blocker.link))
        yield blocker if blocker.contradicts else replace(blocker, weight=Weight.UNACCEPTED, key=key)


def short_key(batch: Batch, sets: strength.Acceptance) -> str:
    return key_of(NO_SETS, batch.pk, sets.short)


def at_28_days(proof: Proof, piece: Piece, batch: Batch) -> Iterator[Blocker]:
    sets = proof.acceptance(piece, batch)
    for standing in sets.standings:
        one = standing.specimens
        for blocker in standing.blockers:
            if blocker.contradicts:
                yield blocker
            elif one in sets.awaited:
                yield replace(blocker, key=RESULT_DUE) if one in sets.untested else blocker
    if sets.short:
        message = _(
            "Batch %(batch)s is short of acceptance sets of its mix and grade, in standard curing: %(count)s more."
        )
        values, key = {"batch": batch, "count": sets.short}, short_key(batch, sets)
        yield Blocker(message % values, link=_specimens_link(batch), key=key)
        if not is_conceded(proof, piece, key):
            yield from (standing.gap for standing in sets.standings if standing.gap)


def early_set(proof: Proof, piece: Piece, settings: HoldPointSettings) -> SpecimenSet | None:
    """The set on which the piece could leave before its 28-day result."""
    batch, grade = proof.batch(piece), piece.piece_type.grade_mpa
    tested = batch and strength.newest_result(proof.sets[batch.pk], Purpose.RELEASE, batch.scope.today())
    if not (tested and grade and tested.strength_mpa and tested.verdict == SetVerdict.PASS):
        return None
    return tested if tested.strength_mpa * 100 >= grade * settings.early_release_percent else None


def while_awaited(proof: Proof, piece: Piece, settings: HoldPointSettings, early: bool) -> Iterator[Blocker]:
    """What keeps a piece in the factory while its 28-day result is not in."""
    batch = proof.batch(piece)
    if not (batch and (sets := proof.acceptance(piece, batch)).untested):
        return
    if not early:
        message = _("The strength result of batch %(batch)s is not in. It is due on %(day)s.")
        yield Blocker(message % {"batch": batch, "day": sets.due_on}, sets.untested[0], weight=Weight.AWAITED)
    elif not early_set(proof, piece, settings):
        message = _(
            "Early release needs a passing set, cured with batch %(batch)s, at %(percent)s per cent of the grade."
        )
        values = {"batch": batch, "percent": settings.early_release_percent}
        yield Blocker(message % values, link=_specimens_link(batch))


def _specimens_link(batch: Batch) -> str:
    return f"{batch.get_absolute_url()}#specimens"
