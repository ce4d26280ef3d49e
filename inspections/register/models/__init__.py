from inspections.register.models.instruments import Calibration, Instrument
from inspections.register.models.pieces import Piece, PieceKind, PieceType, Position, Stage
from inspections.register.models.places import Building, Room, Storey
from inspections.register.models.projects import Factory, Project
from inspections.register.models.standards import CompanyPack, Confirmation, RuleOverride

__all__ = [
    "Building",
    "Calibration",
    "CompanyPack",
    "Confirmation",
    "Factory",
    "Instrument",
    "Piece",
    "PieceKind",
    "PieceType",
    "Position",
    "Project",
    "Room",
    "RuleOverride",
    "Stage",
    "Storey",
]
