from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace
from decimal import Decimal
from typing import Any
from uuid import UUID

from django.utils import timezone

from inspections.acceptance.models import AcceptanceLot
from inspections.core import database
from inspections.core.access import ENGINEERS, has_role
from inspections.core.models import Inspectable, Role, Scope, User
from inspections.core.reading import one_reading
from inspections.factory.models import Mould
from inspections.factory.moulds import MouldState, conditions
from inspections.register.models import Instrument, Piece, PieceType
from inspections.sheets.held import holds_now
from inspections.sheets.queries import open_findings
from inspections.site.geometry import plates_on
from inspections.tablet.subjects import subjects_by_id
from inspections.tablet.work import in_hand
from inspections.tablet.work.acts import Acts
from inspections.tablet.work.order import in_stages, in_turn, is_the_factorys, sampled_stages
from inspections.tablet.work.refresh import Cursor, changed_between
from inspections.tablet.work.sheets import SheetTasks
from tolerances.numbers import plain

FORMAT = 1


def work_of(
    person: User, *, storeys: Collection[UUID] = (), also: Collection[UUID] = (), since: str = ""
) -> dict[str, Any]:
    """The work in hand where this person records, on the chosen storeys if any, and the subjects named in `also`.

    `since` is an earlier answer's `cursor`. If it will do, the answer then has only the `changed` subjects.
    """
    with database.snapshot(), one_reading():
        scopes = in_hand.workplaces_of(person)
        about = {"format": FORMAT, "person": person.username, "downloaded_at": timezone.now()}
        cursor, earlier = Cursor.now(person, scopes, storeys, also), Cursor.read(since)
        if earlier and (changed := changed_between(earlier, cursor)) is not None:
            described = _described_again(_workable(changed, person, scopes), person, scopes, storeys)
            return about | {"cursor": str(replace(cursor, whole_at=earlier.whole_at)), "changed": described}
        ids, left_out = list(also), 0
        for records in in_hand.in_hand(scopes, storeys):
            taken = list(records.values_list("pk", flat=True)[: in_hand.MOST_OF_A_KIND])
            left_out += records.count() - len(taken) if len(taken) == in_hand.MOST_OF_A_KIND else 0
            ids += taken
        return {
            **about,
            "cursor": str(cursor),
            "is_demo": any(scope.is_demo for scope in scopes),
            "left_out": left_out,
            "storeys": [[storey.pk, f"{storey.scope.code} {storey.code}"] for storey in in_hand.storeys_of(scopes)],
            "instruments": _instruments(scopes),
            **_whole(_workable(ids, person, scopes), person, scopes),
        }


def _workable(ids: Collection[UUID], person: User, scopes: list[Scope]) -> list[Inspectable]:
    found, places = subjects_by_id(ids, person), set(scopes)
    return [found[pk] for pk in dict.fromkeys(ids) if pk in found and not places.isdisjoint(found[pk].workplaces())]


def _whole(subjects: list[Inspectable], person: User, scopes: list[Scope]) -> dict[str, Any]:
    sheets = SheetTasks(subjects, person)
    acts = Acts(subjects, person, sheets.blanks)
    types = {subject.piece_type for subject in subjects if isinstance(subject, Piece)}
    return {
        "subjects": _described(subjects, sheets, acts, scopes),
        "types": {str(one.pk): _outline(one) for one in types},
        "owners": {scope.code: scope.name for scope in {subject.scope for subject in subjects}},
        **acts.shared(),
        "blanks": sheets.blanks.by_digest,
        "lines": sheets.blanks.lines,
    }


def _described_again(
    subjects: list[Inspectable], person: User, scopes: list[Scope], storeys: Collection[UUID]
) -> list[dict[str, Any]]:
    """Their blanks are those that the tablet has."""
    if not subjects:
        return []
    sheets, around = SheetTasks(subjects, person), in_hand.around(subjects, scopes, storeys)
    return _described(subjects, sheets, Acts(dict.fromkeys([*subjects, *around]), person, sheets.blanks), scopes)


def _described(
    subjects: list[Inspectable], sheets: SheetTasks, acts: Acts, scopes: list[Scope]
) -> list[dict[str, Any]]:
    person = sheets.person
    sampled = sampled_stages(subject for subject in acts.subjects if isinstance(subject, AcceptanceLot))
    ids = [subject.pk for subject in subjects]
    holds, findings = holds_now(subjects), defaultdict(list)
    for finding in open_findings(ids):
        findings[finding.subject_id].append({"code": finding.reference, **finding.title})
    moulds = conditions([subject for subject in subjects if isinstance(subject, Mould)])

    def described(subject: Inspectable) -> dict[str, Any]:
        tasks = [*sheets.of(subject), *acts.of(subject)]
        about: dict[str, Any] = {"about": getattr(subject, "designation", "") or getattr(subject, "name", "")}
        about |= acts.about(subject)
        if condition := moulds.get(subject.pk):
            about |= {"state": condition.state, "uses_left": condition.uses_left, "good_until": condition.good_until}
            for task in tasks:
                task.due |= condition.state != MouldState.READY
        if isinstance(subject, Piece):
            if about.get("by_lorry") or not _inspects_making(person, subject, scopes):
                tasks = [task for task in tasks if not is_the_factorys(task)]
            tasks = in_turn(subject, tasks, scopes, sampled.get(subject.position_id, ()), bool(about.get("batch")))
            about |= {"about": subject.piece_type.mark, "type": subject.piece_type_id, "stage": subject.stage}
        else:
            tasks = in_stages(subject, tasks)
        return {
            "id": subject.pk,
            "kind": subject.subject_kind,
            "model": subject._meta.label_lower,
            "code": subject.code,
            "owner": subject.scope.code,
            "scopes": [scope.code for scope in subject.workplaces()],
            "holds": [{"on": hold.subject.code, **hold.reason} for hold in holds.get(subject.pk, ())],
            "findings": findings[subject.pk],
            "tasks": [task.to_json() for task in tasks],
            **about,
        }

    return [described(subject) for subject in subjects]


def _inspects_making(person: User, piece: Piece, scopes: list[Scope]) -> bool:
    """A project may station an inspector at the factory, but not its foreman."""
    return piece.factory in scopes or has_role(person, piece.scope, Role.INSPECTOR, Role.LAB_TECHNICIAN, *ENGINEERS)


def _outline(piece_type: PieceType) -> dict[str, Any]:
    """What the sketch is drawn from: the face's two sides, the openings, and the plates along each edge."""
    across, up = (piece_type.width, piece_type.height) if piece_type.height else (piece_type.length, piece_type.width)
    return {
        "across": float(across or 1),
        "up": float(up or across or 1),
        "upright": bool(piece_type.height),
        "openings": [place.name for place in piece_type.facts().features.get("opening", ())],
        "design": _design_sizes(piece_type),
        "plates": {edge: plates_on(piece_type, edge) for edge in ("bottom", "top", "left", "right")},
    }


def _design_sizes(piece_type: PieceType) -> dict[str, dict[str, str]]:
    """By feature and place: its centre's distances from the left and bottom edges, and its size, where stated."""
    stated = {
        f"{feature} {place.name}": {
            name: plain(size)
            for name in ("x", "y", "width", "height")
            if isinstance(size := place.values.get(name), Decimal)
        }
        for feature, places in piece_type.facts().features.items()
        for place in places
    }
    return {place: sizes for place, sizes in stated.items() if sizes}


def _instruments(scopes: list[Scope]) -> list[dict[str, Any]]:
    in_use = Instrument.objects.filter(scope__in=scopes, in_use=True).select_related("scope")
    return [
        {
            "id": instrument.pk,
            "name": str(instrument),
            "scope": instrument.scope.code,
            "unit": instrument.unit,
            "calibrated": [[proof.valid_from, proof.valid_to] for proof in instrument.certificates],
        }
        for instrument in in_use.prefetch_related("calibrations")
    ]
