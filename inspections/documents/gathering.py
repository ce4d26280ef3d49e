"""Which sheets print together: a storey's site sheets, a batch's factory sheets, and a material lot's."""

from django.db.models import Q, QuerySet

from inspections.documents.extent import subjects_on
from inspections.documents.models import Document
from inspections.documents.shelves import Shelf
from inspections.factory.models import Batch, Casting, EmbeddedPlate
from inspections.register.models import Project, Storey
from inspections.sheets.models import Sheet

SITE_SHELVES = {
    **dict.fromkeys(("receiving", "receiving-size", "pieces-lot"), Shelf.RECEIVING),
    **dict.fromkeys(("starter-bars", "installation", "survey", "protection", "covering"), Shelf.INSTALLATION),
    **dict.fromkeys(
        ("mixing", "grouting", "warmth", "core-fill", "core-test", "cast-joint", "weld"), Shelf.CONNECTIONS
    ),
    **dict.fromkeys(("concealed", "sealing"), Shelf.JOINTS),
}
IN_FORCE = Q(state=Sheet.State.CURRENT)
_MATERIAL_SHELVES = {"plate-steel": Shelf.PLATE_STEEL, "bolts": Shelf.BOLTS}
_ON_SITE = Q(stage__in=list(SITE_SHELVES))


def material_shelf(kind: str) -> Shelf:
    return _MATERIAL_SHELVES.get(kind, Shelf.MATERIALS)


def of_storey(storey: Storey, shelf: Shelf) -> QuerySet[Sheet]:
    stages = [stage for stage, own in SITE_SHELVES.items() if own == shelf]
    return Sheet.objects.filter(subject__in=subjects_on([storey]), stage__in=stages)


def of_batch(batch: Batch, project: Project | None) -> QuerySet[Sheet]:
    """A project sees only its own pieces."""
    castings = Casting.objects.filter(batch=batch)
    return Sheet.objects.filter(_made_in(castings.filter(piece__scope=project) if project else castings))


def in_a_table(project: Project) -> Q:
    on_a_storey = Q(subject__in=subjects_on(list(Storey.objects.filter(scope=project))))
    made = _made_in(Casting.objects.filter(piece__scope=project))
    return IN_FORCE & (Q(subject__kind="material") | (_ON_SITE & on_a_storey) | made)


def issued(kind: str, project: Project) -> Q:
    """The records that have a current document of this kind."""
    documents = Document.objects.filter(kind=kind, project=project, state=Document.State.CURRENT)
    return Q(pk__in=documents.values("record_id"))


def _made_in(castings: QuerySet[Casting]) -> Q:
    pieces = castings.values("piece")
    plates = EmbeddedPlate.objects.filter(piece__in=pieces).values("pk")
    return ~_ON_SITE & (Q(subject__in=pieces) | Q(subject__in=plates) | Q(subject__in=castings.values("batch")))
