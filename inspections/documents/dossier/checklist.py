"""Which of the documents that the standard requires are there. `proofs` says what meets each."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import Any

from inspections.documents.blocks import joined
from inspections.documents.dossier.holdings import Holdings, current_documents
from inspections.documents.dossier.proofs import Proof, is_asked_for, proofs_of, reports_something
from inspections.documents.extent import Extent
from inspections.documents.kind import Kind, kinds
from inspections.documents.shelves import ON_EVERY_STOREY, Shelf
from inspections.register.models import Project, Storey
from inspections.register.queries import pack_of
from tolerances.pack import Pack
from tolerances.registry import NATIONAL_PACK, load_pack
from tolerances.text import Text

# The design-only standards list no documents; each takes the list of the pack whose site checks it borrows.
FALLBACK_STANDARD = ("cecs-hybrid", 1)
_NONE = Text("缺", "Missing")
_NONE_IF_ANY = Text("无（如有则应提供）", "None (needed only if any exist)")
_HELD = Text("已有 {count} 份", "{count} on file")
_UNSIGNED = Text("{count} 份未签署或未签发", "{count} not signed or not issued")
_AWAITED = Text("{count} 组试件尚无结果", "{count} specimen sets have no result yet")
_UNCERTIFIED = Text("{count} 件外购构件没有合格证", "{count} bought-in pieces have no certificate")
_LACKING = Text("缺 {storeys}", "none for {storeys}")
_WITHOUT = Text("缺{what}", "lacks {what}")
_A_PAPER = Text("上传的报告或证明", "a filed report or certificate")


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
    awaited: int = 0
    uncertified: int = 0
    # Those of its proofs of which there is nothing.
    absent: tuple[Proof, ...] = ()

    @property
    def met(self) -> bool:
        if self.unsigned or self.lacking or self.awaited or self.uncertified:
            return False
        return not self.absent if self.held else self.optional

    @property
    def file_under(self) -> str:
        return str(self.absent[0].shelf if self.absent else self.shelf)

    @property
    def remark(self) -> Text:
        if not (self.held or self.unsigned or self.awaited):
            return _NONE_IF_ANY if self.optional else _NONE
        parts = (
            _HELD.format(count=self.held) if self.held else "",
            *(_WITHOUT.format(what=proof.name or _A_PAPER) for proof in self.absent if proof.name or not proof.kinds),
            _UNSIGNED.format(count=self.unsigned) if self.unsigned else "",
            _AWAITED.format(count=self.awaited) if self.awaited else "",
            _UNCERTIFIED.format(count=self.uncertified) if self.uncertified else "",
            _LACKING.format(storeys=", ".join(self.lacking)) if self.lacking else "",
        )
        return joined(parts)

    def as_json(self) -> dict[str, Any]:
        wording = {name: getattr(self, name).as_json() for name in ("name", "standard", "remark")}
        return wording | {"clause": self.clause, "shelf": self.shelf, "met": self.met, "file_under": self.file_under}


def checklist(extent: Extent) -> list[Requirement]:
    pack = _listing_pack(extent.project)
    # A sub-item is accepted for a whole building.
    required = [one for one in pack.dossier.values() if not (extent.storey and one.shelf == Shelf.SUMMARY)]
    proofs = {one.shelf: proofs_of(pack.standard, one.shelf) for one in required}
    stock = _Stock(
        extent, {(proof.shelf, key) for needed in proofs.values() for proof in needed for key in proof.kinds}
    )
    return [
        Requirement(
            one.name,
            one.cite or pack.cite,
            one.clause,
            one.shelf,
            held=sum(stock.held[proof.shelf] for proof in proofs[one.shelf]),
            unsigned=stock.unsigned[one.shelf],
            lacking=stock.storeys_without(one.shelf),
            optional=one.optional,
            awaited=stock.awaited[one.shelf],
            uncertified=stock.uncertified if one.shelf == Shelf.CERTIFICATES else 0,
            absent=tuple(proof for proof in proofs[one.shelf] if not stock.held[proof.shelf]),
        )
        for one in required
    ]


def _listing_pack(project: Project) -> Pack:
    pack = pack_of(project)
    if pack.dossier:
        return pack
    lender = pack.borrows.get(NATIONAL_PACK)
    return load_pack(NATIONAL_PACK, lender.version) if lender else load_pack(*FALLBACK_STANDARD)


class _Stock:
    """By shelf. Only the `proving` (shelf, kind) pairs are held, but any form that awaits its signatures is owed."""

    def __init__(self, extent: Extent, proving: set[tuple[str, str]]) -> None:
        self.extent, self.proving, holdings = extent, proving, Holdings(extent)
        storeys = Storey.objects.filter(scope=extent.project, positions__isnull=False).distinct()
        self.built = [storey for storey in storeys if extent.storeys is None or storey in extent.storeys]
        self.held, self.unsigned = Counter[str](), Counter[str]()
        self.awaited = Counter[str](map(kinds()["strength-test"].shelf_of, holdings.awaited_sets()))
        self.uncertified = len(holdings.uncertified())
        self.served = defaultdict[str, set[Storey]](set)
        for kind in kinds().values():
            if kind.needs_issue or any(key == kind.key for _shelf, key in proving):
                self._count(kind, [one for one in holdings.records(kind) if kind.counts(one) and is_asked_for(one)])
        for paper in (paper for paper in holdings.outside() if paper.counts):
            self.held[paper.shelf] += 1
            self.served[paper.shelf].update([paper.storey] if paper.storey else self.built)

    def storeys_without(self, shelf: str) -> tuple[str, ...]:
        return tuple(one.code for one in self.built if shelf in ON_EVERY_STOREY and one not in self.served[shelf])

    def _count(self, kind: Kind, records: list[Any]) -> None:
        ids = [record.pk for record in records]
        current = set(current_documents(kind, ids, self.extent) if kind.needs_issue else ids)
        proofs = {}
        for record in records:
            shelf = kind.shelf_of(record)
            if (shelf, kind.key) in self.proving and reports_something(record):
                proofs[record.pk] = shelf
                self.held[shelf] += record.pk in current
            self.unsigned[shelf] += record.pk not in current
        for storey in self.built if ON_EVERY_STOREY.intersection(proofs.values()) else ():
            for record_id in proofs.keys() & kind.records(self.extent.project, [storey]).values_list("pk", flat=True):
                self.served[proofs[record_id]].add(storey)
