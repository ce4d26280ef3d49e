"""What there is to file for an extent. The check and the archive edition both ask here, so that they agree."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any
from uuid import UUID

from django.db.models import Q, QuerySet

from inspections.core.models import Scope
from inspections.core.models.attachment import Attachment
from inspections.documents import queries
from inspections.documents.extent import Extent, concerning
from inspections.documents.kind import Kind
from inspections.documents.models import Document, Paper
from inspections.documents.shelves import Shelf
from inspections.grounds.links import beneath
from inspections.lab.models import MaterialLot, MaterialState, SetVerdict, SpecimenSet
from inspections.lab.queries import material_state
from inspections.register.models import Piece, Position, Project, Storey
from inspections.site import papers as makers
from inspections.site.models import JointTest, LorryPiece
from inspections.site.models.field_record import IN_FORCE
from inspections.site.sleeves import spelled


@dataclass(frozen=True)
class Outside:
    """Somebody else's document, as it was uploaded."""

    shelf: Shelf
    title: str
    scans: list[Attachment]
    scope: Scope | None = None
    storey: Storey | None = None
    number: str = ""
    issuer: str = ""
    dated: date | None = None
    counts: bool = True


@dataclass(frozen=True)
class Holdings:
    """Of materials, a storey or a building holds only the lots that went into it."""

    extent: Extent

    def records(self, kind: Kind) -> list[Any]:
        return [record for record in records_of(kind, self.extent) if self._went_in(record)]

    def awaited_sets(self) -> list[SpecimenSet]:
        sets = SpecimenSet.objects.in_scope(self.extent.project).filter(verdict=SetVerdict.AWAITED)
        sets = sets if self.extent.storeys is None else sets.filter(concerning(self.extent.storeys, "taken_for"))
        return [one for one in sets.select_related("scope", "taken_for") if self._went_in(one)]

    def uncertified(self) -> list[Piece]:
        """Pieces that came from an outside maker without its certificate. Other pieces' do not stand for theirs."""
        came = LorryPiece.objects.filter(IN_FORCE, scope=self.extent.project).values("piece")
        pieces = Piece.objects.filter(pk__in=came, fills_position=True)
        pieces = pieces if self.extent.storeys is None else pieces.filter(position__storey__in=self.extent.storeys)
        filed = makers.papers_of(pieces)
        return [piece for piece in pieces if filed[piece.pk].arrival and filed[piece.pk].lack]

    def outside(self) -> Iterator[Outside]:
        papers, tests = list(papers_of(self.extent)), self._joint_tests()
        scans = _scans(self.extent.project, {record.pk for record in (*papers, *tests, *self._materials.values())})
        for paper in papers:
            said: dict[str, Any] = {name: getattr(paper, name) for name in ("storey", "number", "issuer", "dated")}
            yield Outside(Shelf(paper.shelf), paper.title, scans.get(paper.pk, []), **said)
        for test in (test for test in tests if test.pk in scans):
            said = {"number": test.report, "issuer": test.laboratory, "dated": test.tested_on, "counts": test.passed}
            yield Outside(Shelf.SPLICE_TESTS, f"套筒灌浆接头检验报告 {test.sleeve}", scans[test.pk], **said)
        for lot in (lot for lot in self._materials.values() if lot.pk in scans):
            released = material_state(lot) == MaterialState.RELEASED
            said = {"number": lot.certificate, "issuer": lot.supplier, "counts": released}
            yield Outside(Shelf.MATERIALS, f"{lot} 质量证明文件", scans[lot.pk], lot.scope, **said)

    @cached_property
    def _materials(self) -> dict[UUID, MaterialLot]:
        lots = MaterialLot.objects.in_scope(self.extent.project).select_related("scope").order_by("code")
        if self.extent.storeys is not None:
            lots = lots.filter(pk__in=beneath(Position.objects.filter(storey__in=self.extent.storeys)).ids("material"))
        return {lot.pk: lot for lot in lots}

    def _went_in(self, record: Any) -> bool:
        if self.extent.storeys is None:
            return True
        if isinstance(record, MaterialLot):
            return record.pk in self._materials
        about = record.taken_for if isinstance(record, SpecimenSet) else getattr(record, "subject", None)
        return about is None or about.kind != MaterialLot.subject_kind or about.pk in self._materials

    def _joint_tests(self) -> list[JointTest]:
        """A report answers for every lot of its grout, and parallel specimens only for their own shift."""
        tests = JointTest.objects.filter(IN_FORCE, scope=self.extent.project).order_by("tested_on", "created_at")
        if self.extent.storeys is None:
            return list(tests)
        grouts = {spelled(lot.name) for lot in self._materials.values()}
        tests = tests.filter(Q(shift=None) | Q(shift__storey__in=self.extent.storeys))
        return [test for test in tests if test.grout_lot_id in self._materials or spelled(test.grout) in grouts]


def records_of(kind: Kind, extent: Extent) -> Iterator[Any]:
    records, seen = kind.records(extent.project, extent.storeys), set()
    if kind.on_request:
        issued = Document.objects.filter(kind=kind.key, project=extent.project, state=Document.State.CURRENT)
        records = records.filter(pk__in=issued.values("record_id"))
    for record in records.iterator(500):
        if record.pk not in seen and kind.applies(record):
            seen.add(record.pk)
            yield record


def current_documents(kind: Kind, record_ids: list[UUID], extent: Extent) -> dict[UUID, Document]:
    issued = Document.objects.filter(kind=kind.key, project=extent.project, state=Document.State.CURRENT)
    documents = list(issued.filter(record_id__in=record_ids).select_related("scope", "project")) if record_ids else []
    states = queries.standings(documents)
    return {document.record_id: document for document in documents if states[document.pk] == Document.State.CURRENT}


def papers_of(extent: Extent) -> QuerySet[Paper]:
    attached = Attachment.objects.filter(scope=extent.project, withdrawn_because="").values("record_id")
    papers = Paper.objects.filter(scope=extent.project, pk__in=attached).select_related("storey")
    return papers if extent.storeys is None else papers.filter(Q(storey=None) | Q(storey__in=extent.storeys))


def _scans(project: Project, record_ids: set[UUID]) -> dict[UUID, list[Attachment]]:
    labels = [model._meta.label_lower for model in (Paper, JointTest, MaterialLot)]
    found: dict[UUID, list[Attachment]] = {}
    for scan in Attachment.objects.in_scope(project).filter(record_type__in=labels, withdrawn_because=""):
        if scan.record_id in record_ids and not scan.is_video:
            found.setdefault(scan.record_id, []).append(scan)
    return found
