from inspections.site.models.bolts import BoltingRules, CoefficientTest, NodeCount, NodeDraw, Tightening, TorqueCheck
from inspections.site.models.field_record import FieldRecord
from inspections.site.models.joints import Fastening, Joint, JointClosure, Node
from inspections.site.models.lorries import Lorry, LorryPiece, MakerLabel
from inspections.site.models.mortar import Grouting, MaterialUse, Shift
from inspections.site.models.pieces import BraceRemoval, Installation, Reception
from inspections.site.models.water import SprayTest, WaterLot

__all__ = [
    "BoltingRules",
    "BraceRemoval",
    "CoefficientTest",
    "Fastening",
    "FieldRecord",
    "Grouting",
    "Installation",
    "Joint",
    "JointClosure",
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
    "Tightening",
    "TorqueCheck",
    "WaterLot",
]
