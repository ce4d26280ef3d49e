"""The description of a form: ruled grids of cells, as plain data that can be stored and signed. No Django.

Build one with the functions in `blocks`; `pdf` and `excel` draw it.
"""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

from pydantic import TypeAdapter

from tolerances.text import Text

Align = Literal["left", "center", "right"]
Style = Literal["value", "label", "title", "heading", "note"]
Party = Literal["maker", "supervisor"]


@dataclass(frozen=True, slots=True)
class Signer:
    """A place for one signature. `party` is whether the signer answers for the work or supervises it."""

    key: str
    title: Text
    roles: tuple[str, ...]
    party: Party = "maker"


@dataclass(frozen=True, slots=True)
class PlanMark:
    """A sampled room or piece, or an open or closed finding, in the pixels of its drawing."""

    shape: Literal["room", "piece", "open", "closed"]
    at: tuple[int, int]
    to: tuple[int, int] | None = None
    label: str = ""


@dataclass(frozen=True, slots=True)
class PlanPicture:
    drawing: str
    width: int
    height: int
    marks: tuple[PlanMark, ...]


@dataclass(frozen=True, slots=True)
class Cell:
    text: str = ""
    english: str = ""
    holds: Literal["text", "number", "date"] = "text"
    cols: int = 1
    rows: int = 1
    align: Align = "center"
    style: Style = "value"
    photo: str = ""
    signer: Signer | None = None
    # A conclusion is somebody's statement, so it is printed only once that signer has signed.
    stated_by: str = ""
    # A name as it stood on the day, which `substance` leaves out.
    as_of_signing: bool = False
    # The least height in points, for a stamp or for handwriting.
    height: int = 0
    plan: PlanPicture | None = None


@dataclass(frozen=True, slots=True)
class Grid:
    """As in HTML, a row leaves out the places that a cell above it spans. `header` repeats on every page."""

    widths: tuple[float, ...]
    rows: tuple[tuple[Cell, ...], ...]
    header: tuple[tuple[Cell, ...], ...] = ()
    ruled: bool = True
    keep_with_next: bool = False


@dataclass(frozen=True, slots=True)
class Form:
    """`blockers` say why the form cannot be signed as it stands; they are shown on pages and never printed.

    `annexes` are forms that are signed and issued with this one. `rests_on` names records that it relies on without
    printing them, so that the signatures cover which they were.
    """

    title: Text
    number: str
    grids: list[Grid]
    blockers: tuple[Text, ...] = ()
    landscape: bool = False
    annexes: tuple["Form", ...] = ()
    rests_on: tuple[str, ...] = ()

    @property
    def parts(self) -> list["Form"]:
        return [self, *self.annexes]

    def cells(self) -> Iterator[Cell]:
        return (cell for grid in self.grids for row in grid.rows for cell in row)

    @property
    def signers(self) -> list[Signer]:
        """In signing order, which is the order in which they are printed."""
        return [cell.signer for cell in self.cells() if cell.signer]

    @property
    def photos(self) -> list[str]:
        return [cell.photo for cell in self.cells() if cell.photo]

    def substance(self) -> str:
        """A digest of the printed values. It changes with their wording, so `facts` decide what is withdrawn."""
        values = [(cell.text, cell.photo) for cell in self.cells() if cell.style == "value" and not cell.as_of_signing]
        annexes = [annex.substance() for annex in self.annexes]
        return digest([self.number, values, bool(self.blockers), annexes, sorted(self.rests_on)])

    def as_json(self) -> dict[str, Any]:
        content: dict[str, Any] = _adapter().dump_python(self, mode="json", exclude_defaults=True)
        return content

    @staticmethod
    def from_json(content: dict[str, Any]) -> "Form":
        return _adapter().validate_python(content)


def digest(content: object) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


@cache
def _adapter() -> TypeAdapter[Form]:
    return TypeAdapter(Form)
