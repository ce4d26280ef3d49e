from inspections.lab.models.concrete_lots import ConcreteLot
from inspections.lab.models.in_place import InPlaceTest
from inspections.lab.models.materials import MaterialKind, MaterialLot, MaterialState
from inspections.lab.models.specimens import (
    Commissioner,
    Curing,
    Material,
    Purpose,
    SetVerdict,
    Shape,
    SpecimenResult,
    SpecimenSet,
)

__all__ = [
    "Commissioner",
    "ConcreteLot",
    "Curing",
    "InPlaceTest",
    "Material",
    "MaterialKind",
    "MaterialLot",
    "MaterialState",
    "Purpose",
    "SetVerdict",
    "Shape",
    "SpecimenResult",
    "SpecimenSet",
]
