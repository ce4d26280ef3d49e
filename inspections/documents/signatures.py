"""Whose signature each one is, as a reader needs to know before relying on it."""

from dataclasses import dataclass

from inspections.core.namesakes import Namesakes
from inspections.documents.form import Signer
from inspections.documents.models import Document, Signature


@dataclass(frozen=True)
class Place:
    signer: Signer
    signature: Signature | None = None
    # The document's other places that the same account signed.
    also_signed: tuple[Signer, ...] = ()
    has_namesake: bool = False


def places_of(document: Document) -> list[Place]:
    """In the order of signing."""
    signatures = document.signatures.select_related("organisation", "created_by", "vouched_by", "reset_by")
    signed, signers, namesakes = {one.place: one for one in signatures}, document.form.signers, Namesakes()

    def place(signer: Signer) -> Place:
        if (own := signed.get(signer.key)) is None:
            return Place(signer)
        others = {key for key, one in signed.items() if one.created_by_id == own.created_by_id and one != own}
        also_signed = tuple(one for one in signers if one.key in others)
        return Place(signer, own, also_signed, namesakes.another_has(own.name, own.created_by_id))

    return [place(signer) for signer in signers]
