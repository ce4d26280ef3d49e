"""Since when the site's sheets count.

A sheet is evidence only of work that was there when it was made. Placing a piece again, or fastening a bolt again,
sets aside the passes that came before, and so does sending a piece back to its maker. Nothing is inspected at
the gate before it has left the factory.
"""

from collections.abc import Collection, Iterable, Iterator
from datetime import date, datetime
from uuid import UUID
from zoneinfo import ZoneInfo

from django.db.models import Max, QuerySet

from inspections.factory.models import Casting, DeliveryItem
from inspections.sheets.windows import Window
from inspections.site.models import Grouting, Installation, Joint, Node, NodeCount, Reception, Tightening
from inspections.site.models.field_record import IN_FORCE
from tolerances.text import Text

_RECEIVING = ("receiving", "receiving-size")
_OF_A_STANDING_PIECE = ("survey", "grouting", "core-fill", "core-test", "protection")
AFTER_GROUTING = ("grouting", "fullness")
_OF_A_JOINT = ("concealed", "cast-joint", "sealing", "covering")

_BEFORE_RETURN = Text("检查早于构件退回，须重新检查", "Inspected before the piece was returned: inspect it again")
_BEFORE_SENDING = Text(
    "检查早于构件浇筑或发运，须重新检查", "Inspected before the piece was cast or sent: inspect it again"
)
_BEFORE_PLACING = Text("检查早于构件就位，须重新检查", "Inspected before the piece was last placed: inspect it again")
_BEFORE_GROUTING = Text("检查早于灌浆，须重新检查", "Inspected before the grouting: inspect it again")
_BEFORE_BOLTS = Text("检查早于螺栓终拧，须重新检查", "Inspected before the bolts were last fastened: inspect it again")


def site_windows(subject_ids: Iterable[UUID], stages: Collection[str] | None = None) -> list[Window]:
    """For the pieces, joints, nodes and lots among these subjects. With `stages`, only what those need is read."""
    ids, found = list(subject_ids), list[Window]()
    for own, read in (
        (_RECEIVING, _returned),
        (_RECEIVING, _arrived),
        (("pieces-lot",), _all_arrived),
        (("installation", *_OF_A_STANDING_PIECE), _standing),
        (_OF_A_JOINT, _joined),
        (("weld",), _welded),
    ):
        if ids and (stages is None or not set(own).isdisjoint(stages)):
            found += read(ids)
    return found


def last_placed(joints: Iterable[Joint]) -> dict[UUID, datetime]:
    """By joint id, when the later of its two sides was last put in place."""
    sides = {joint.pk: [joint.position_id, *filter(None, [joint.other_id])] for joint in joints}
    placed = _latest(Installation.objects.filter(position__in={pk for own in sides.values() for pk in own}), "position")
    moments = {pk: [placed[side] for side in own if side in placed] for pk, own in sides.items()}
    return {pk: max(own) for pk, own in moments.items() if own}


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
    for record in Installation.objects.filter(IN_FORCE, piece__in=ids).prefetch_related("scope"):
        day = record.done_at.astimezone(record.scope.zone).date()
        yield Window(record.piece_id, "installation", _BEFORE_PLACING, day)
        yield from (Window(record.piece_id, stage, _BEFORE_PLACING, record.done_at) for stage in _OF_A_STANDING_PIECE)
    for grouting in Grouting.objects.filter(IN_FORCE, piece__in=ids).prefetch_related("scope"):
        day = grouting.started_at.astimezone(grouting.scope.zone).date()
        yield Window(grouting.piece_id, "grouting", _BEFORE_GROUTING, day)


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
