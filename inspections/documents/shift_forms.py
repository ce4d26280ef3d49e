"""What the forms of a shift have in common."""

from dataclasses import dataclass
from uuid import UUID

from django.db.models import QuerySet

from inspections.core.wording import both
from inspections.documents import wording
from inspections.documents.blocks import Row, Words, fields, joined, named, table
from inspections.documents.facts import Stated, stated
from inspections.documents.form import Grid
from inspections.documents.site_forms import PLACE
from inspections.lab.models import Curing, MaterialLot, Shape, SpecimenSet
from inspections.lab.queries import sets_for
from inspections.register.models import Piece, Project, Storey
from inspections.register.queries import pack_of
from inspections.site.models import Shift
from tolerances.text import Text

TAKEN = Text("试件留置", "Specimens taken")
WITNESS = Text("见证人", "Witness")
_HEADER = [
    Text("试件编号", "Set"),
    Text("试件", "Specimens"),
    Text("成型日期", "Cast on"),
    Text("养护方式", "Curing"),
    Text("龄期（d）", "Age (days)"),
    WITNESS,
]


@dataclass(frozen=True)
class Taken:
    """Specimens as they were cast, with none of their results."""

    sets: list[SpecimenSet]

    @property
    def grid(self) -> Grid:
        rows: list[Row] = [
            [
                *(one.code, both(Shape(one.shape).label), one.cast_on, both(Curing(one.curing).label)),
                *(one.age_days, one.witness or None),
            ]
            for one in self.sets
        ]
        return table((12, 20, 10, 11, 8, 11), _HEADER, rows)

    @property
    def facts(self) -> list[Stated]:
        """A topic for each, so that a set which is taken after signing contradicts nothing."""
        printed = ("cast_on", "curing", "age_days", "witness")
        return [stated(f"set:{one.pk}", [one], *printed, outcome=False) for one in self.sets]


def specimens_of(subject: Shift | MaterialLot) -> Taken:
    return Taken(list(sets_for(subject)))


def material_of(shift: Shift) -> Words:
    plan = pack_of(shift.scope).specimens.get(shift.plan)
    return plan.name if plan else both(Shift.Work(shift.work).label)


def shift_heading(shift: Shift, project: Project) -> Grid:
    lot = shift.material_lot
    return fields(
        [(wording.PROJECT, named(project.name)), (wording.CONTRACTOR, named(project.contractor))],
        [(PLACE, named(shift.storey.code)), (Text("日期及班次", "Date and shift"), f"{shift.worked_on} {shift.name}")],
        [
            (Text("材料", "Material"), joined([material_of(shift), lot.name if lot else ""], " ", " ")),
            (Text("材料批号", "Material lot"), lot.code if lot else None),
        ],
        [(Text("配合比", "Mix"), shift.mix), (Text("设计强度（MPa）", "Design strength (MPa)"), shift.required_mpa)],
    )


def shifts_on(project: Project, storeys: list[Storey] | None) -> QuerySet[Shift]:
    shifts = Shift.objects.filter(scope=project, cancelled_reason="").select_related("scope", "storey", "material_lot")
    return shifts if storeys is None else shifts.filter(storey__in=storeys)


def subjects_of(shift: Shift) -> list[UUID]:
    return [shift.pk, *Piece.objects.filter(position__storey=shift.storey_id).values_list("pk", flat=True)]
