"""What the label of a piece, mould or plate says. Labels are in Chinese, like the forms."""

from collections.abc import Iterator

from django.conf import settings
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from inspections.core.errors import Refusal
from inspections.core.models import Inspectable, User
from inspections.documents.labels import LAYOUTS, Label, is_local, render_labels
from inspections.factory.models import Batch, Delivery, EmbeddedPlate, Mould, PaperEntry, Release
from inspections.factory.proof import Proof
from inspections.grounds.leaving import against_leaving
from inspections.lab.models import MaterialLot
from inspections.register.models import Piece, Stage, Storey
from inspections.sheets.models import Sheet
from inspections.site.models import Lorry
from inspections.site.papers import Papers, papers_of
from tolerances.numbers import plain

MAX_LABELS = 500
# From a subject to the pieces whose labels it prints.
_PIECES_OF = {
    Piece: "pk",
    Lorry: "lorry_items__lorry",
    Batch: "casting__batch",
    Delivery: "delivery_items__delivery",
    PaperEntry: "paper_entries",
}


def labels_pdf(source: Inspectable, *, by: User, base_url: str, layout: str = "a4") -> bytes:
    """Of a piece, mould or plate; the pieces of a batch, delivery or storey; or the plates of a steel lot."""
    if layout not in LAYOUTS:
        raise Refusal(_("Choose the layout a4 or roll."), field="layout")
    subjects = list(_labelled(source).visible_to(by).order_by("code")[: MAX_LABELS + 1])  # type: ignore[attr-defined]
    if not 0 < len(subjects) <= MAX_LABELS:
        raise Refusal(_("Labels are printed 1 to %(count)s at a time.") % {"count": MAX_LABELS})
    # The tablet app opens this address with no signal, and sends other readers on to the subject's page.
    start = f"{_origin(base_url).rstrip('/')}/tablet/?s="
    is_piece = isinstance(subjects[0], Piece)
    labels = list(_piece_labels(subjects, start)) if is_piece else [_equipment_label(one, start) for one in subjects]
    return render_labels(labels, layout, demo=source.scope.is_demo, font=settings.DOCUMENT_FONT)


def _origin(base_url: str) -> str:
    """Labels are often printed on the server itself, whose browser calls it localhost."""
    origins: list[str] = [settings.PUBLIC_URL or base_url, *settings.NETWORK_ORIGINS]
    return next((origin for origin in origins if not is_local(origin)), origins[0])


def _labelled(source: Inspectable) -> QuerySet[Inspectable]:
    if isinstance(source, Mould | EmbeddedPlate):
        return type(source).objects.filter(pk=source.pk)
    if isinstance(source, MaterialLot):
        return EmbeddedPlate.objects.filter(material_lot=source).select_related("scope", "material_lot")
    if isinstance(source, Storey):
        return Piece.objects.filter(position__storey=source, fills_position=True)
    path = _PIECES_OF.get(type(source))
    return Piece.objects.filter(**{path: source.pk}) if path else Piece.objects.none()


def _piece_labels(pieces: list[Piece], start: str) -> Iterator[Label]:
    proof = Proof(pieces)
    releases = {release.piece_id: release for release in Release.objects.filter(piece__in=pieces)}
    finished = Sheet.objects.filter(subject__in=[one.pk for one in pieces], stage="finished", state=Sheet.State.CURRENT)
    inspectors = dict(finished.order_by("created_at").values_list("subject", "inspector_name"))
    storeys = dict(Piece.objects.filter(pk__in=[one.pk for one in pieces]).values_list("pk", "position__storey__code"))
    papers = papers_of(pieces)
    troubled = {piece for piece, found in against_leaving(proof).items() if any(one.contradicts for one in found)}
    for piece in proof.pieces:
        batch, paper, weight = proof.batch(piece), proof.paper_entries.get(piece.pk), piece.piece_type.weight
        cast_on = batch.poured_on if batch else paper and paper.cast_on
        filed = papers[piece.pk]
        cast_on = filed.arrival.cast_on if filed.arrival else cast_on
        rows = [
            ("工程名称", piece.scope.name),
            ("楼层", storeys[piece.pk] or ""),
            ("重量", f"{plain(weight)} t" if weight else ""),
            ("生产日期", str(cast_on or "")),
            ("检验状态", _inspection_status(piece, releases.get(piece.pk), piece in troubled, filed)),
            ("质检员", inspectors.get(piece.pk, "")),
        ]
        yield Label(f"{start}{piece.pk}", filed.maker, piece.code, piece.piece_type.mark, rows)


def _inspection_status(piece: Piece, release: Release | None, is_troubled: bool, papers: Papers) -> str:
    if piece.stage == Stage.SCRAPPED:
        return "报废"
    if is_troubled:
        return "待处理"
    if papers.arrival and papers.cited:
        return "见厂家合格证"
    if not piece.has_reached(Stage.RELEASED):
        return "待检"
    if release is None:
        return "见纸质记录" if piece.on_paper_until else "待检"
    if release.unproven:
        return "检验未完成"
    return "让步接收" if release.summary["concessions"] else "合格（早期强度）" if release.early_set_id else "合格"


def _equipment_label(subject: Mould | EmbeddedPlate, start: str) -> Label:
    if isinstance(subject, Mould):
        sizes = "×".join(plain(size) for size in (subject.length, subject.width, subject.thickness))
        subtitle, rows = subject.name, [("类别", "模具"), ("尺寸", sizes)]
    else:
        subtitle, rows = subject.designation, [("类别", "预埋钢板"), ("钢材批号", subject.material_lot.code)]
    return Label(f"{start}{subject.pk}", subject.scope.name, subject.code, subtitle, rows)
