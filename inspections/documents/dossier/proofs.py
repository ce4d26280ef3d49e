"""What meets each of a standard's requirements: only a document of that very kind.

A checklist is no test report, and a form that merely lies on the same shelf is not the one that is asked for.
Others' reports are met by filing them.
"""

from dataclasses import dataclass
from typing import Any

from inspections.documents.shelves import Shelf
from inspections.lab.models import SetVerdict, SpecimenSet
from inspections.sheets.models import Disposition, Finding
from tolerances.text import Text


@dataclass(frozen=True)
class Proof:
    """A paper filed on the shelf, or a document of one of these kinds. It has a name where it is one of several."""

    shelf: str
    kinds: tuple[str, ...] = ()
    name: Text | None = None


_KINDS: dict[str, tuple[str, ...]] = {
    Shelf.DESIGN_REVIEW: ("design-review",),
    Shelf.CERTIFICATES: ("factory-certificate", "maker-certificates"),
    Shelf.STRENGTH: ("strength-test",),
    Shelf.SITE_CONCRETE: ("strength-test",),
    Shelf.MORTAR: ("strength-test",),
    Shelf.RECEIVING: ("lorry-receiving", "delivery-receiving"),
    Shelf.INSTALLATION: ("installation",),
    Shelf.CONCEALED: ("concealed-works", "concealed-works-single"),
    Shelf.WATERPROOFING: ("spray-test",),
    Shelf.LOTS: ("lot-acceptance",),
    Shelf.SUMMARY: ("sub-item-summary",),
    Shelf.FINDINGS: ("finding-record",),
}
_REPORT = Proof(Shelf.SPLICE_TESTS, name=Text("接头检验报告", "the test report"))
_RECORD = Text("施工记录", "the record of the work")
# Each standard means another document by this shelf.
_CONNECTIONS = {
    "cecs-dry": (Proof(Shelf.CONNECTIONS, ("bolt-tightening",)),),
    "cecs-hybrid": (_REPORT, Proof(Shelf.CONNECTIONS, ("grouting-record",), _RECORD)),
    "gb-precast": (_REPORT, Proof(Shelf.CONNECTIONS, ("grouting-record", "bolt-tightening"), _RECORD)),
}


def proofs_of(standard: str, shelf: str) -> tuple[Proof, ...]:
    """Every one of them is needed."""
    if shelf == Shelf.CONNECTIONS and standard in _CONNECTIONS:
        return _CONNECTIONS[standard]
    return (Proof(shelf, _KINDS.get(shelf, ())),)


def is_asked_for(record: Any) -> bool:
    """Of findings, the standards ask only for the grave ones. A slip in the record was no fault in the work."""
    if not isinstance(record, Finding):
        return True
    if not record.is_open and record.disposition == Disposition.CORRECTED:
        return False
    return record.serious or record.is_concession or record.subject.kind == "lot"


def reports_something(record: Any) -> bool:
    return not (isinstance(record, SpecimenSet) and record.verdict == SetVerdict.VOID)
