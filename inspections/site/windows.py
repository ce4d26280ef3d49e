"""Since when the site's sheets count.

A sheet is evidence only of work that was there when it was made. Placing a piece again, or fastening a bolt again,
sets aside the passes that came before, and so does sending a piece back to its maker. Nothing is inspected at
the gate before it has left the factory.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from datetime import date, datetime, timedelta
from itertools import chain
from uuid import UUID
from zoneinfo import ZoneInfo

from django.db.models import Exists, Max, OuterRef, Q, QuerySet

from inspections.core.models import Inspectable
from inspections.core.reading import each_once
from inspections.factory.models import Casting, DeliveryItem
from inspections.sheets.windows import Window
from inspections.site.models import (
    Grouting,
    GroutMix,
    Installation,
    Joint,
    Node,
    NodeCount,
    Reception,
    Shift,
    Tightening,
)
from inspections.site.models.field_record import IN_FORCE
from tolerances.text import Text

_RECEIVING = ("receiving", "receiving-size")
_OF_A_STANDING_PIECE = ("survey", "grouting", "core-fill", "core-test", "protection")
AFTER_GROUTING = ("grouting",)
_OF_A_JOINT = ("concealed", "cast-joint", "sealing", "covering")

_BEFORE_RETURN = Text("检查早于构件退回，须重新检查", "Inspected before the piece was returned: inspect it again")
_BEFORE_SENDING = Text(
    "检查早于构件浇筑或发货，须重新检查", "Inspected before the piece was cast or sent: inspect it again"
)
_BEFORE_PLACING = Text("检查早于构件就位，须重新检查", "Inspected before the piece was last placed: inspect it again")
_BEFORE_GROUTING = Text("检查早于灌浆，须重新检查", "Inspected before the grouting: inspect it again")
_AFTER_PLACING = Text(
    "检查晚于构件就位，此时钢筋已被遮盖", "Inspected after the piece was placed, which hides the bars"
)
_ANOTHER_DAY = Text("检查日期不是该工作班的日期", "Inspected on another day than the shift")
_BEFORE_A_DAY = Text("记录时灌浆完成尚不足 24 h，须重新记录", "Recorded within 24 h of the grouting: record it again")
_A_DAY = timedelta(days=1)
_BEFORE_BOLTS = Text("检查早于螺栓终拧，须重新检查", "Inspected before the bolts were last fastened: inspect it again")


def site_windows(subject_ids: Iterable[UUID], stages: Collection[str] | None = None) -> list[Window]:
    """For the site's subjects and the lots among these. With `stages`, only what those need is read."""
    ids, found = list(subject_ids), list[Window]()
    for _kind, own, read in _READERS:
        if stages is None or not set(own).isdisjoint(stages):
            found += chain.from_iterable(each_once(read, ids).values())
    return found


def windows_on(subjects: Iterable[Inspectable]) -> list[Window]:
    """The same, reading only what subjects of their kinds can have."""
    subjects, found = list(subjects), list[Window]()
    for kind, _stages, read in _READERS:
        found += chain.from_iterable(each_once(read, (one.pk for one in subjects if one.subject_kind == kind)).values())
    return found


def last_placed(joints: Iterable[Joint]) -> dict[UUID, datetime]:
    """By joint id, when the later of its two sides was last put in place."""
    sides = {joint.pk: [joint.position_id, *filter(None, [joint.other_id])] for joint in joints}
    placed = each_once(_placings, {pk for own in sides.values() for pk in own})
    moments = {pk: [placed[side] for side in own if side in placed] for pk, own in sides.items()}
    return {pk: max(own) for pk, own in moments.items() if own}


def _placings(position_ids: list[UUID]) -> dict[UUID, datetime]:
    return _latest(Installation.objects.filter(position__in=position_ids), "position")


def _latest(records: QuerySet[Installation | Reception | Tightening | NodeCount], by: str) -> dict[UUID, datetime]:
    return dict(records.filter(IN_FORCE).order_by().values_list(by).annotate(last=Max("done_at")))


def _returned(ids: list[UUID]) -> Iterator[Window]:
    for pk, moment in _latest(Reception.objects.filter(piece__in=ids, accepted=False), "piece").items():
        yield from (Window(pk, stage, _BEFORE_RETURN, moment) for stage in _RECEIVING)


def _sent_on(by: str, ids: list[UUID]) -> dict[UUID, date]:
    """By `by`, a path from a piece, the last day on which one was poured or sent."""
    days: dict[UUID, date] = {}
    for model, moment in ((Casting, "batch__poured_at"), (DeliveryItem, "delivery__dispatched_at")):
        rows = model.objects.filter(**{f"piece__{by}__in": ids, f"{moment}__isnull": False}, piece__fills_position=True)
        lasts = rows.order_by().values_list(f"piece__{by}", "piece__scope__time_zone").annotate(last=Max(moment))
        for pk, zone, last in lasts:
            days[pk] = max(days.get(pk, date.min), last.astimezone(ZoneInfo(zone)).date())
    return days


def _arrived(ids: list[UUID]) -> Iterator[Window]:
    return (Window(pk, stage, _BEFORE_SENDING, day) for pk, day in _sent_on("pk", ids).items() for stage in _RECEIVING)


def _all_arrived(ids: list[UUID]) -> Iterator[Window]:
    return (Window(pk, "pieces-lot", _BEFORE_SENDING, day) for pk, day in _sent_on("position__lots", ids).items())


def _standing(ids: list[UUID]) -> Iterator[Window]:
    # These two sheets begin before their work does, with the lifting gear and the flow of the grout.
    placings = list(Installation.objects.filter(IN_FORCE, piece__in=ids).select_related("scope"))
    for pk, moment in {record.piece_id: record.done_at for record in placings}.items():
        yield Window(pk, "starter-bars", _AFTER_PLACING, until=moment)
    for record in placings:
        day = record.done_at.astimezone(record.scope.zone).date()
        yield Window(record.piece_id, "installation", _BEFORE_PLACING, day)
        yield from (Window(record.piece_id, stage, _BEFORE_PLACING, record.done_at) for stage in _OF_A_STANDING_PIECE)
    mixed = Exists(GroutMix.objects.filter(shift=OuterRef("shift")))
    for grouting in Grouting.objects.filter(IN_FORCE, piece__in=ids).annotate(mixed=mixed).select_related("scope"):
        day = grouting.started_at.astimezone(grouting.scope.zone).date()
        # Where the shift has the flow, the piece's sheet is only of its outlets.
        since = grouting.started_at if grouting.mixed or grouting.regrouted else day
        yield Window(grouting.piece_id, "grouting", _BEFORE_GROUTING, since)


def _mixed(ids: list[UUID]) -> Iterator[Window]:
    last = Max("groutings__done_at", filter=Q(groutings__withdrawn_reason=""))
    for shift in Shift.objects.filter(pk__in=ids).annotate(last=last):
        yield Window(shift.pk, "mixing", _ANOTHER_DAY, shift.worked_on, shift.worked_on + _A_DAY)
        yield Window(shift.pk, "warmth", _BEFORE_A_DAY, (shift.last or shift.worked_on) + _A_DAY)


def _joined(ids: list[UUID]) -> Iterator[Window]:
    if not (joints := list(Joint.objects.filter(pk__in=ids))):
        return
    tails = NodeCount.objects.filter(node__joint__in=joints, of=NodeCount.Of.TAILS)
    for reason, moments in (
        (_BEFORE_PLACING, last_placed(joints)),
        (_BEFORE_BOLTS, _latest(Tightening.objects.filter(node__joint__in=joints), "node__joint")),
        (_BEFORE_BOLTS, _latest(tails, "node__joint")),
    ):
        yield from (Window(pk, stage, reason, moment) for pk, moment in moments.items() for stage in _OF_A_JOINT)


def _welded(ids: list[UUID]) -> Iterator[Window]:
    nodes = list(Node.objects.filter(pk__in=ids).select_related("joint"))
    placed = last_placed(node.joint for node in nodes)
    return (
        Window(node.pk, "weld", _BEFORE_PLACING, placed[node.joint_id]) for node in nodes if node.joint_id in placed
    )


def _by_subject(read: Callable[[list[UUID]], Iterable[Window]]) -> Callable[[list[UUID]], dict[UUID, list[Window]]]:
    def grouped(ids: list[UUID]) -> dict[UUID, list[Window]]:
        found = defaultdict(list)
        for window in read(ids):
            found[window.subject_id].append(window)
        return found

    return grouped


# Each with the kind of subject and the stages that it has windows for.
_READERS = (
    ("piece", _RECEIVING, _by_subject(_returned)),
    ("piece", _RECEIVING, _by_subject(_arrived)),
    ("lot", ("pieces-lot",), _by_subject(_all_arrived)),
    ("piece", ("installation", "starter-bars", *_OF_A_STANDING_PIECE), _by_subject(_standing)),
    ("joint", _OF_A_JOINT, _by_subject(_joined)),
    ("node", ("weld",), _by_subject(_welded)),
    ("shift", ("mixing", "warmth"), _by_subject(_mixed)),
)
