"""The plan in a lot's original site record, with its sampled rooms and its failures.

It shows things as they stood at signing and is no fact of the document, so a later drawing or pin withdraws nothing.
"""

from collections.abc import Iterator
from string import ascii_uppercase
from uuid import UUID

from inspections.acceptance.models import AcceptanceLot
from inspections.acceptance.samples import samples_of
from inspections.documents.blocks import Value, cell, heading, joined, left, note, table
from inspections.documents.form import Cell, Grid, PlanMark, PlanPicture
from inspections.plans.scene import Scene, drawing_in_use
from inspections.register.models import Storey
from inspections.register.models.pieces import SITE_FORMS
from inspections.sheets.models import Disposition, Finding
from tolerances.text import Text

_HEADING = Text(
    "{storey} 平面图（第 {number} 版：{name}）",
    "Plan of {storey} (drawing {number}: {name})",
)
_LEGEND = Text(
    "注：圆圈为抽查的房间，阴影为抽查的构件；实心三角为未关闭的不合格项，空心三角为已关闭的。",
    "Circle: sampled room. Shading: sampled piece. Solid triangle: open finding. Hollow triangle: closed finding.",
)
_SAMPLED = Text("抽查房间", "Sampled room")
_OPEN, _CLOSED = Text("未关闭", "Open"), Text("已关闭", "Closed")
_UNPLACED = Text("未在图上定位", "not placed on the plan")
_BEYOND = Text("位于本版图纸范围以外", "beyond this drawing's edge")


def plan_grids(lot: AcceptanceLot) -> list[Grid]:
    """For each of the lot's storeys that has a drawing."""
    storeys = Storey.objects.filter(positions__lots=lot, drawings__isnull=False).distinct()
    return [grid for one in storeys if (drawing := drawing_in_use(one)) for grid in _grids(lot, Scene(drawing))]


def _grids(lot: AcceptanceLot, scene: Scene) -> Iterator[Grid]:
    drawing, samples = scene.drawing, samples_of(lot).values()
    marks: list[PlanMark] = []
    key: list[list[Value]] = []
    for pk in sorted({pk for sample in samples for pk in sample.position_ids}):
        if ends := [scene.within(end) for end in scene.ends(pk)]:
            marks.append(PlanMark("piece", ends[0], ends[1] if len(ends) > 1 else None))
    rooms = {unit.room for sample in samples for unit in sample.units if unit.room and not unit.replaced_reason}
    for index, room in enumerate(sorted((one for one in rooms if one.storey_id == scene.storey.pk), key=str)):
        letter = ascii_uppercase[index % 26] * (index // 26 + 1)
        if at := scene.room_at(room.pk):
            marks.append(PlanMark("room", at, label=letter))
        key.append([letter, left(room.name), joined([_SAMPLED, "" if at else _UNPLACED])])
    numbers: dict[object, str] = {}
    # Findings in one place share a triangle, which is solid if any is open.
    for finding in sorted(_failures(lot, scene), key=lambda one: not one.is_open):
        if (at := scene.finding_at(finding)) and at not in numbers:
            numbers[at] = str(len(numbers) + 1)
            marks.append(PlanMark("open" if finding.is_open else "closed", at, label=numbers[at]))
        what = joined([finding.reference, finding.subject.code, Text(**finding.title)], " ", " ")
        where = _BEYOND if scene.is_beyond(finding) else "" if at else _UNPLACED
        shape, state = ("▲", _OPEN) if finding.is_open else ("△", _CLOSED)
        key.append([f"{shape} {numbers[at]}" if at else None, left(what), joined([state, where])])
    yield heading(_HEADING.format(storey=scene.storey.code, number=drawing.number, name=drawing.name))
    picture = PlanPicture(str(drawing.pk), drawing.width, drawing.height, tuple(marks))
    yield Grid((1,), ((Cell(plan=picture, as_of_signing=True),),), keep_with_next=True)
    yield note(_LEGEND)
    if key:
        yield table((1, 8, 2), (), [[cell(value, as_of_signing=True) for value in row] for row in key])


def _failures(lot: AcceptanceLot, scene: Scene) -> Iterator[Finding]:
    """Those of the lot's positions, and of the storey. A slip in a record, or a factory's closed finding, is none."""
    positions: set[UUID] = set(lot.positions.values_list("pk", flat=True))
    for finding in scene.findings().exclude(disposition=Disposition.CORRECTED).select_related("sheet"):
        if finding.subject_id in scene.subjects and scene.subjects[finding.subject_id][0] not in positions:
            continue
        of_factory = finding.subject.kind == "piece" and finding.sheet and finding.sheet.stage not in SITE_FORMS
        if finding.is_open or not of_factory:
            yield finding
