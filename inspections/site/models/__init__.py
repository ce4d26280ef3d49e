from inspections.site.models.bolts import (
    BoltingRules,
    CoefficientTest,
    NodeCount,
    NodeDraw,
    Tightening,
    TorqueCheck,
    WrenchCheck,
)
from inspections.site.models.field_record import FieldRecord
from inspections.site.models.joints import Fastening, Joint, JointClosure, Node
from inspections.site.models.lorries import Lorry, LorryPiece, MakerLabel
from inspections.site.models.mortar import Grouting, MaterialUse, Shift
from inspections.site.models.pieces import BraceRemoval, Installation, Reception
from inspections.site.models.sleeves import FullnessTest, GroutingStart, GroutMix, JointTest
from inspections.site.models.supervision import ConcealedAcceptance, StandBy
from inspections.site.models.water import SprayTest, WaterLot

__all__ = [
    "BoltingRules",
    "BraceRemoval",
    "CoefficientTest",
    "ConcealedAcceptance",
    "Fastening",
    "FieldRecord",
    "FullnessTest",
    "GroutMix",
    "Grouting",
    "GroutingStart",
    "Installation",
    "Joint",
    "JointClosure",
    "JointTest",
    "Lorry",
    "LorryPiece",
    "MakerLabel",
    "MaterialUse",
    "Node",
    "NodeCount",
    "NodeDraw",
    "Reception",
    "Shift",
    "SprayTest",
    "StandBy",
    "Tightening",
    "TorqueCheck",
    "WaterLot",
    "WrenchCheck",
]
