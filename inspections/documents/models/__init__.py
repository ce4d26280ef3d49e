from inspections.documents.models.documents import Content, Document, Facts, Signature
from inspections.documents.models.files import Export, Paper, StoredFile
from inspections.documents.models.seals import Seal, SealSecret

__all__ = ["Content", "Document", "Export", "Facts", "Paper", "Seal", "SealSecret", "Signature", "StoredFile"]
