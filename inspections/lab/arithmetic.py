"""A set's strength from its values, by its scope's figures."""

from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from inspections.core.errors import Refusal
from inspections.lab.models import Shape, SpecimenSet
from inspections.register.queries import constants_of
from tolerances.strength.sets import SetStrength, cube_set, mortar_cube_set, prism_set


def set_strength(specimens: SpecimenSet, size_factor: Decimal | None, **values: Any) -> SetStrength:
    values["constants"] = constants_of(specimens.scope)
    if specimens.size_mm:
        return cube_set(size_mm=specimens.size_mm, grade=specimens.grade, size_factor=size_factor, **values)
    if size_factor is not None:
        raise Refusal(_("Only concrete cubes take a size factor."), field="size_factor")
    return prism_set(**values) if specimens.shape == Shape.PRISM else mortar_cube_set(**values)
