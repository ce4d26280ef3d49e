"""Who vouches for the making of a piece: our own factory's release, or its maker's filed certificate.

A certificate counts when it has its number and its lorry has a scan of the papers. It says nothing of a piece that our
own factory cast, and once a piece is returned, the one that comes in its place needs a certificate of its own.
"""

from collections.abc import Collection
from dataclasses import dataclass
from uuid import UUID

from django.db.models import Max

from inspections.core.models.attachment import Attachment
from inspections.core.reading import each_once, read_once
from inspections.factory.models import Casting, PaperEntry, Release
from inspections.register.models import Factory, Piece, Project, Stage
from inspections.site.models import LorryPiece, Reception
from inspections.site.models.field_record import IN_FORCE
from tolerances.text import Text

_LEFT_THE_FACTORY = (Stage.RELEASED, Stage.SHIPPED, Stage.RECEIVED, Stage.INSTALLED)
_CERTIFIED = Text("{maker} 合格证 {number}", "Certificate {number} of {maker}")
_ON_PAPER = Text("纸质记录 {number}", "Paper record {number}")
NO_CERTIFICATE = Text("没有出厂放行记录，也未登记厂家合格证", "It has neither our release nor its maker's certificate")
NO_SCAN = Text("厂家合格证尚无照片或扫描件", "Its maker's certificate has no photo or scan yet")


@dataclass(frozen=True)
class Papers:
    maker: str = ""
    # Its latest arrival from an outside maker, unless it was returned since.
    arrival: LorryPiece | None = None
    # The record of a piece that was finished before the system was in use.
    entry: PaperEntry | None = None
    is_scanned: bool = False
    is_released: bool = False
    # Something was filed once, whether or not it still counts.
    was_filed: bool = False

    @property
    def number(self) -> str:
        return self.arrival.certificate if self.arrival else self.entry.code if self.entry else ""

    @property
    def cited(self) -> Text | None:
        """The filed paper that counts."""
        if not (self.number and self.is_scanned):
            return None
        return (_CERTIFIED if self.arrival else _ON_PAPER).format(maker=self.maker, number=self.number)

    @property
    def lack(self) -> Text | None:
        return None if self.is_released or self.cited else NO_SCAN if self.number else NO_CERTIFICATE


@read_once
def asks_for_papers(project_id: UUID) -> bool:
    return Project.objects.filter(pk=project_id, asks_for_papers=True).exists()


def papers_of(pieces: Collection[Piece]) -> dict[UUID, Papers]:
    """By piece id, in a fixed number of queries."""
    return {piece.pk: papers for piece, papers in each_once(_papers, pieces).items()}


def _papers(pieces: list[Piece]) -> dict[Piece, Papers]:
    ids = [piece.pk for piece in pieces]
    cast = set(Casting.objects.filter(piece__in=ids).values_list("piece", flat=True))
    released = set(Release.objects.filter(piece__in=ids).values_list("piece", flat=True))
    returns = Reception.objects.filter(IN_FORCE, piece__in=ids, accepted=False).order_by()
    returned = dict(returns.values_list("piece").annotate(last=Max("done_at")))
    arrivals, entries, once = dict[UUID, LorryPiece](), dict[UUID, PaperEntry](), set[UUID]()
    for item in LorryPiece.objects.filter(piece__in=set(ids) - cast).select_related("lorry"):
        once.add(item.piece_id)
        if not item.withdrawn_reason and (item.piece_id not in returned or item.done_at > returned[item.piece_id]):
            arrivals[item.piece_id] = item
    on_paper = PaperEntry.pieces.through.objects.filter(piece__in=ids, paperentry__stage__in=_LEFT_THE_FACTORY)
    for link in on_paper.select_related("paperentry"):
        once.add(link.piece_id)
        if link.piece_id not in returned:
            entries[link.piece_id] = link.paperentry
    holders = {pk: entry.pk for pk, entry in entries.items()} | {pk: item.lorry_id for pk, item in arrivals.items()}
    scans = Attachment.objects.filter(record_id__in=set(holders.values()), withdrawn_because="")
    scanned = set(scans.values_list("record_id", flat=True))
    factories = Factory.objects.filter(pk__in={piece.factory_id for piece in pieces}).select_related("organisation")
    makers: dict[UUID | None, str] = {one.pk: str(one.organisation or one.name) for one in factories}
    return {
        piece: Papers(
            arrivals[piece.pk].lorry.maker if piece.pk in arrivals else makers.get(piece.factory_id, ""),
            arrivals.get(piece.pk),
            entries.get(piece.pk),
            holders.get(piece.pk) in scanned,
            piece.pk in released,
            piece.pk in once,
        )
        for piece in pieces
    }


def makers_of(papers: Collection[Papers]) -> list[str]:
    return sorted({one.maker for one in papers} - {""})
