"""Whether a project or factory has any use for a page. One that holds records is never hidden."""

from inspections.core.models import Scope
from inspections.factory.models import EmbeddedPlate
from inspections.register.models import Piece
from inspections.register.queries import pack_of
from inspections.site.models import Joint, Node, WaterLot
from inspections.workflows.pieces import suppliers


def _inspects(scope: Scope, subject: str) -> bool:
    return any(form.subject == subject for form in pack_of(scope).forms.values())


def own_factory(project: Scope) -> bool:
    return bool(suppliers(project)) or Piece.objects.filter(scope=project).exclude(factory=None).exists()


def plates(factory: Scope) -> bool:
    return (
        _inspects(factory, "plate")
        or EmbeddedPlate.objects.filter(scope=factory).exists()
        or any(_inspects(supply.scope, "plate") for supply in factory.supplies.select_related("scope"))
    )


def bolts(project: Scope) -> bool:
    return _inspects(project, "node") or Node.objects.filter(scope=project).exists()


def joints(project: Scope) -> bool:
    return Joint.objects.filter(scope=project).exists()


def water_tests(project: Scope) -> bool:
    return bool(pack_of(project).water_test) or WaterLot.objects.filter(scope=project).exists()
