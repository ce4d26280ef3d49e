"""Readings of a mould, plate, batch or material that passed as they were taken, and fail a project's own limit.

Such a reading has no finding of its own, so it is given one on each of that project's pieces. Until then, and until
that finding is closed, no later reading clears it.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext as _

from inspections.core.errors import Blocker, Weight
from inspections.core.models import Inspectable
from inspections.factory.per_pack import beyond, is_its_own_pass
from inspections.factory.proof import Proof
from inspections.factory.rules.matters import SHARED_READING, key_of
from inspections.factory.rules.sheets import item_name, link_to
from inspections.lab.queries import DELIVERY
from inspections.register.models import Piece
from inspections.sheets.models import Result, Sheet
from inspections.sheets.standing import Status
from tolerances.lines import Line

MAX_NAMED = 5


def outside_limits(proof: Proof, piece: Piece) -> Iterator[Blocker]:
    """A finding that was closed as reworked answers for its reading, once that reading no longer stands."""
    closed = {finding.rule for finding in proof.findings[piece.pk] if not finding.is_open}
    for subject, status, earlier in _records(proof, piece):
        standing = [(one.line, one.result) for one in status.failures if one.finding is None]
        failing: dict[Sheet | None, dict[tuple[str, str], Line]] = defaultdict(dict)
        for line, result in (*standing, *beyond(status.blank, earlier)):
            failing[result.sheet if result else None][line.rule, line.location] = line
        for sheet, lines in failing.items():
            blocker = _blocker(proof, piece, subject, status, sheet, [lines[key] for key in sorted(lines)])
            if blocker.key not in closed or any(sheet == (result and result.sheet) for _line, result in standing):
                yield blocker


def _records(proof: Proof, piece: Piece) -> Iterator[tuple[Inspectable, Status, list[Result]]]:
    """Each shared subject, how it stands for this piece, and the results that may not be hidden by later ones."""
    for plate in proof.inspected_plates(piece):
        yield from _unless_plain(proof, piece, plate, "plate")
    for lot in proof.material_lots(piece):
        yield from _unless_plain(proof, piece, lot, DELIVERY)
    if (casting := proof.castings.get(piece.pk)) is None:
        return
    batch, mould = casting.batch, casting.mould
    yield from _unless_plain(proof, piece, batch, "pour")
    if batch.heated:
        # The log is judged, not its sheet, so a longer log is the same matter.
        status = proof.shared_status(piece, batch, "curing")
        yield batch, replace(status, standings=tuple(replace(one, result=None) for one in status.standings)), []
    # A mould is reset between pours, so a reading that another had replaced before the piece came is history.
    before_pour = proof.moulds.results(mould, batch.poured_at)
    stood = {(one.rule, one.location): one for one in before_pour if one.sheet.created_at < casting.created_at}
    since = [one for one in before_pour if one.sheet.created_at >= casting.created_at and not _predates(one, stood)]
    yield mould, proof.mould_condition(piece).status, [*stood.values(), *since]


def _unless_plain(
    proof: Proof, piece: Piece, subject: Inspectable, stage: str
) -> Iterator[tuple[Inspectable, Status, list[Result]]]:
    if not is_its_own_pass(status := proof.shared_status(piece, subject, stage)):
        yield subject, status, proof.results(subject)


def _predates(result: Result, stood: dict[tuple[str, str], Result]) -> bool:
    """An old sheet that is typed in late."""
    other = stood.get((result.rule, result.location))
    return other is not None and result.sheet.inspected_on < other.sheet.inspected_on


def _blocker(
    proof: Proof, piece: Piece, subject: Inspectable, status: Status, sheet: Sheet | None, lines: list[Line]
) -> Blocker:
    named = "; ".join(f"{item_name(line)} ({line.allowed})" for line in lines[:MAX_NAMED])
    message = _("%(code)s is outside this project's limit for %(items)s.")
    assert status.blank, "A line failed"
    return Blocker(
        message % {"code": subject, "items": named + (" …" if len(lines) > MAX_NAMED else "")},
        sheet,
        "" if sheet else link_to(subject, status.blank.stage, proof.limits(piece).pack),
        Weight.FAILED,
        key_of(SHARED_READING, sheet.pk if sheet else subject.pk, *((line.rule, line.location) for line in lines)),
    )
