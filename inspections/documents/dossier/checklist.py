"""Which of the documents that the standard requires are there."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.db.models import Q, QuerySet

from inspections.core.models.attachment import Attachment
from inspections.documents import queries
from inspections.documents.blocks import joined
from inspections.documents.extent import Extent
from inspections.documents.kind import Kind, kinds
from inspections.documents.models import Document, Paper
from inspections.documents.shelves import ON_EVERY_STOREY, Shelf
from inspections.register.models import Storey
from inspections.register.queries import pack_of
from tolerances.registry import NATIONAL_PACK, load_pack
from tolerances.text import Text

# The design-only standards list no documents; each takes the list of the pack whose site checks it borrows.
FALLBACK_STANDARD = ("cecs-hybrid", 1)
_NONE = Text("缺", "Missing")
_NONE_IF_ANY = Text("无（如有则应提供）", "None (needed only if any exist)")
_HELD = Text("已有 {count} 份", "{count} on file")
_UNSIGNED = Text("{count} 份未签署或未签发", "{count} not signed or not issued")
_LACKING = Text("缺 {storeys}", "none for {storeys}")


@dataclass(frozen=True)
class Requirement:
    name: Text
    standard: Text
    clause: str
    shelf: str
    held: int
    unsigned: int
    lacking: tuple[str, ...]
    optional: bool

    @property
    def met(self) -> bool:
        return not self.unsigned and not self.lacking and (self.held > 0 or self.optional)

    @property
    def remark(self) -> Text:
        if not (self.held or self.unsigned):
            return _NONE_IF_ANY if self.optional else _NONE
        parts = (
            _HELD.format(count=self.held) if self.held else "",
            _UNSIGNED.format(count=self.unsigned) if self.unsigned else "",
            _LACKING.format(storeys=", ".join(self.lacking)) if self.lacking else "",
        )
        return joined(parts)

    def as_json(self) -> dict[str, Any]:
        wording = {name: getattr(self, name).as_json() for name in ("name", "standard", "remark")}
        return wording | {"clause": self.clause, "shelf": self.shelf, "met": self.met}


def checklist(extent: Extent) -> list[Requirement]:
    pack = pack_of(extent.project)
    if not pack.dossier:
        lender = pack.borrows.get(NATIONAL_PACK)
        pack = load_pack(NATIONAL_PACK, lender.version) if lender else load_pack(*FALLBACK_STANDARD)
    storeys = Storey.objects.filter(scope=extent.project, positions__isnull=False).distinct()
    built = [storey for storey in storeys if extent.storeys is None or storey in extent.storeys]
    held, unsigned = defaultdict[str, int](int), defaultdict[str, int](int)
    served = defaultdict[str, set[Storey]](set)
    for kind in kinds().values():
        shelves = {record.pk: kind.shelf_of(record) for record in records_of(kind, extent) if kind.counts(record)}
        current = current_documents(kind, list(shelves), extent) if kind.needs_issue else shelves
        for record_id, shelf in shelves.items():
            (held if record_id in current else unsigned)[shelf] += 1
        for storey in built if ON_EVERY_STOREY.intersection(shelves.values()) else ():
            for record_id in shelves.keys() & kind.records(extent.project, [storey]).values_list("pk", flat=True):
                served[shelves[record_id]].add(storey)
    for paper in papers_of(extent):
        held[paper.shelf] += 1
        served[paper.shelf].update([paper.storey] if paper.storey else built)
    return [
        Requirement(
            required.name,
            required.cite or pack.cite,
            required.clause,
            required.shelf,
            held[required.shelf],
            unsigned[required.shelf],
            tuple(s.code for s in built if required.shelf in ON_EVERY_STOREY and s not in served[required.shelf]),
            required.optional,
        )
        for required in pack.dossier.values()
        # A sub-item is accepted for a whole building.
        if not (extent.storey and required.shelf == Shelf.SUMMARY)
    ]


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
    wanted = set(record_ids)
    documents = [document for document in issued.select_related("scope", "project") if document.record_id in wanted]
    states = queries.standings(documents)
    return {document.record_id: document for document in documents if states[document.pk] == Document.State.CURRENT}


def papers_of(extent: Extent) -> QuerySet[Paper]:
    attached = Attachment.objects.filter(scope=extent.project, withdrawn_because="").values("record_id")
    papers = Paper.objects.filter(scope=extent.project, pk__in=attached).select_related("storey")
    return papers if extent.storeys is None else papers.filter(Q(storey=None) | Q(storey__in=extent.storeys))
