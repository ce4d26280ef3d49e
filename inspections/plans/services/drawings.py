"""A storey's drawings. A revision comes into use only once it is lined up with the last, so no pin is shown astray."""

import hashlib
from collections.abc import Sequence
from io import BytesIO
from typing import IO, Any
from uuid import UUID, uuid4

from django.core.files.storage import default_storage
from django.utils.translation import gettext as _

from inspections.core import intake, jobs, ledger
from inspections.core.access import ENGINEERS, require_role
from inspections.core.errors import Refusal
from inspections.core.models import User
from inspections.plans import frames
from inspections.plans.marks import Word, certain, find_marks
from inspections.plans.models import Drawing
from inspections.plans.scene import drawing_in_use, ready_drawings
from inspections.plans.services.placing import place_marks, require_on
from inspections.register.models import Storey
from tolerances.text import Text

MAX_DRAWINGS = 50
MAX_PAGES = 200
RENDER_JOB = "plans.render"
_SUFFIXES = {b"%PDF-": ".pdf", b"\x89PNG\r\n\x1a\n": ".png", b"\xff\xd8\xff": ".jpg"}
# As a share of the longer side. Two taps that are closer would magnify a finger's error.
_LEAST_APART = 0.05


def _suffix(content: bytes) -> str:
    return next((suffix for start, suffix in _SUFFIXES.items() if content.startswith(start)), "")


def stored(content: bytes) -> tuple[str, str]:
    """The file's path and hash."""
    path = intake.store(f"drawings/{uuid4().hex}{_suffix(content)}", BytesIO(content))
    return path, hashlib.sha256(content).hexdigest()


def upload_drawing(storey: Storey, file: IO[bytes], *, by: User, page: int = 1, id: UUID | None = None) -> Drawing:
    """Keep the file, and queue the job that renders it."""
    require_role(by, storey.scope, *ENGINEERS)
    name, content = intake.name_of(file), file.read(intake.MAX_MEGABYTES * 2**20 + 1)
    intake.check_size(len(content), name, is_video=False)
    if not _suffix(content):
        raise Refusal(_("“%(name)s” is not a PDF, PNG or JPEG file.") % {"name": name}, field="file")
    if not 1 <= page <= MAX_PAGES:
        raise Refusal(_("Give a page from 1 to %(count)s.") % {"count": MAX_PAGES}, field="page")
    path, sha256 = stored(content)
    try:
        with ledger.writing(storey.scope):
            drawing = add_drawing(storey, by=by, id=id or uuid4(), name=name, page=page, file=path, sha256=sha256)
            jobs.enqueue(RENDER_JOB, {"id": str(drawing.pk)}, scope=storey.scope, by=by)
    except Refusal:
        default_storage.delete(path)
        raise
    return drawing


def add_drawing(storey: Storey, *, by: User, **values: Any) -> Drawing:
    """The caller has checked the role, and holds the lock."""
    if (count := storey.drawings.count()) >= MAX_DRAWINGS:
        raise Refusal(_("A storey takes at most %(count)s drawings.") % {"count": MAX_DRAWINGS})
    return ledger.create(Drawing(scope=storey.scope, storey=storey, number=count + 1, **values), "drawing.added", by=by)


def find_marks_again(drawing: Drawing, *, by: User) -> Drawing:
    """For positions and rooms that were added after the drawing."""
    require_role(by, drawing.scope, *ENGINEERS)
    require_on(drawing)
    jobs.enqueue(RENDER_JOB, {"id": str(drawing.pk)}, scope=drawing.scope, by=by)
    return drawing


def refuse_drawing(drawing: Drawing, error: Text, *, by: User) -> None:
    with ledger.writing(drawing.scope):
        drawing.refresh_from_db()
        if drawing.state == Drawing.State.WAITING:
            ledger.change(drawing, "drawing.refused", by=by, state=Drawing.State.REFUSED, error=error.as_json())


def take_rendering(drawing: Drawing, picture: bytes, size: tuple[int, int], words: Sequence[Word], *, by: User) -> None:
    """The job's result. Run again, it keeps the first picture and only finds the marks anew."""
    storey = drawing.storey
    marks = find_marks(words, list(storey.positions.select_related("piece_type")), list(storey.rooms.all()))
    path, sha256 = ("", "") if drawing.picture else stored(picture)
    with ledger.writing(drawing.scope):
        drawing.refresh_from_db()
        values: dict[str, Any] = {"marks": marks}
        if not drawing.picture:
            values |= {"picture": path, "picture_sha256": sha256, "width": size[0], "height": size[1], "error": None}
            last = drawing_in_use(storey)
            anchors = _shared_marks(last, marks, max(size)) if last and last.number < drawing.number else []
            values |= {"anchors": anchors, "state": Drawing.State.UNALIGNED if last and not anchors else "ready"}
        ledger.change(drawing, "drawing.rendered", by=by, note="", **values)
        if drawing == drawing_in_use(storey):
            place_marks(drawing, by=by)


def _shared_marks(last: Drawing, marks: dict[str, list[frames.Point]], side: int) -> list[list[int]]:
    before, after = certain(last.marks), certain(marks)
    pairs = [(complex(*before[key]), complex(*after[key])) for key in sorted(before.keys() & after.keys())]
    return [[*frames.as_point(old), *frames.as_point(new)] for old, new in frames.agreeing(pairs, side)]


def drawing_before(drawing: Drawing) -> Drawing | None:
    """The one that it may still be lined up with: none once a later one is in use."""
    others = ready_drawings(drawing.storey).exclude(pk=drawing.pk).last()
    return others if drawing.picture and others and others.number < drawing.number else None


def align_drawing(drawing: Drawing, *, by: User, anchors: Sequence[Sequence[int]] = ()) -> Drawing:
    """Two points on both drawings. With none, the person says that both show the same area."""
    require_role(by, drawing.scope, *ENGINEERS)
    with ledger.writing(drawing.scope):
        drawing.refresh_from_db()
        if (last := drawing_before(drawing)) is None:
            raise Refusal(_("Only a revision that is newer than the others in use can be lined up."))
        if not anchors:
            if abs(last.width * drawing.height / (last.height * drawing.width) - 1) > 0.01:
                raise Refusal(_("The two drawings differ in shape. Tap two points on each."), field="anchors")
            anchors = [[0, 0, 0, 0], [last.width, last.height, drawing.width, drawing.height]]
        for one, points in ((last, [at[:2] for at in anchors]), (drawing, [at[2:] for at in anchors])):
            require_on(one, *points, field="anchors", ready=False)
            if len(points) != 2 or abs(complex(*points[0]) - complex(*points[1])) < _LEAST_APART * one.width:
                raise Refusal(_("Choose two points that are far apart."), field="anchors")
        ledger.change(drawing, "drawing.aligned", by=by, anchors=[*map(list, anchors)], state=Drawing.State.READY)
        place_marks(drawing, by=by)
    return drawing
