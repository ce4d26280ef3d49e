from inspections.factory.models.batches import Batch, BatchMaterial, Casting, CuringLog
from inspections.factory.models.deliveries import Delivery, DeliveryItem
from inspections.factory.models.equipment import EmbeddedPlate, Mould, PlateLot
from inspections.factory.models.releases import FirstPiece, HoldPoint, HoldPointSettings, PaperEntry, Release

__all__ = [
    "Batch",
    "BatchMaterial",
    "Casting",
    "CuringLog",
    "Delivery",
    "DeliveryItem",
    "EmbeddedPlate",
    "FirstPiece",
    "HoldPoint",
    "HoldPointSettings",
    "Mould",
    "PaperEntry",
    "PlateLot",
    "Release",
]
