from inspections.documents.models.documents import Content, Document, Facts, Signature
from inspections.documents.models.files import Export, Paper, StoredFile
from inspections.documents.models.seals import Seal, SealSecret
from inspections.documents.models.templates import OfficeTemplate

__all__ = [
    "Content",
    "Document",
    "Export",
    "Facts",
    "OfficeTemplate",
    "Paper",
    "Seal",
    "SealSecret",
    "Signature",
    "StoredFile",
]
