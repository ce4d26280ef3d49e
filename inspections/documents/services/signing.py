"""Signing here, in the order and by the roles that the form names."""

import base64
import binascii
from functools import lru_cache
from io import BytesIO

from django.contrib.auth import authenticate
from django.http import HttpRequest
from django.utils.translation import gettext as _
from PIL import Image, ImageOps

from inspections.core import ledger, vouching
from inspections.core.access import require_role
from inspections.core.errors import Conflict, NotAllowed, Refusal
from inspections.core.models import Role, User
from inspections.core.reading import one_reading
from inspections.documents import queries
from inspections.documents.form import Signer
from inspections.documents.models import Document, Signature
from inspections.documents.services import lifecycle

MAX_DRAWING_CHARACTERS = 400_000
MAX_DRAWING_PIXELS = 4_000_000
_KEPT_SIZE = (360, 150)
_LEAST_EXTENT = 12


def sign(document: Document, drawing: str, *, by: User) -> Document:
    """Sign in the next place; the last signature issues the document. Call `confirm_password` first.

    `drawing` is a PNG in base 64, or its data: URL.
    """
    if by.password_is_given:
        raise NotAllowed(_("Someone else set your password. Change it under My account first."), code="password_given")
    ink = _trimmed(drawing)
    with lifecycle.writing(document), one_reading():
        lifecycle.require_standing(document, Document.State.SIGNING)
        signer = queries.next_signer(document)
        if signer is None:
            raise Conflict(_("Everyone has signed already."))
        scopes = queries.signing_scopes(document, signer.roles)
        require_role(by, scopes, *map(Role, signer.roles))
        _require_independence(document, signer, by)
        lifecycle.require_ready(document)
        signature = Signature(
            scope=document.scope,
            document=document,
            place=signer.key,
            party=signer.party,
            name=by.get_full_name(),
            organisation=by.organisation,
            digest=document.digest,
            drawing=ink,
            vouched_by=vouching.voucher_of(by, scopes, signer.roles),
            reset_by_id=by.reset_by_id,
            reset_at=by.reset_at,
        )
        ledger.create(signature, "document.signed", by=by)
        if following := queries.next_signer(document):
            return ledger.change(document, "document.passed-on", by=by, awaits=list(following.roles))
        return lifecycle.issue(document, Document.State.CURRENT, by=by)


def confirm_password(request: HttpRequest, user: User, password: str) -> None:
    """Wrong passwords count towards the login's lockout, so call this outside any transaction."""
    if authenticate(request, username=user.username, password=password) != user:
        raise Refusal(_("That is not your password."), field="password", code="wrong_password")


def _require_independence(document: Document, signer: Signer, by: User) -> None:
    if len({place.party for place in document.form.signers}) == 1:
        return
    if by.organisation_id is None:
        raise NotAllowed(_("Your account names no organisation. Ask an administrator to set it before you sign."))
    others = list(document.signatures.exclude(party=signer.party))
    organisations = {other.organisation_id for other in others}
    if project := document.project:
        builders = {project.contractor_id, project.subcontractor_id}
        organisations |= builders if signer.party == "supervisor" else {project.supervising_firm_id}
    if by.organisation_id in organisations or any(other.created_by_id == by.pk for other in others):
        raise NotAllowed(_("The contractor and the supervisor must sign as different people and organisations."))


def check_drawing(drawing: str) -> None:
    """Call it before a transaction in which `sign` will run, so that nobody waits for the picture to be decoded."""
    _trimmed(drawing)


@lru_cache(maxsize=16)
def _trimmed(drawing: str) -> str:
    """The ink alone, small and grey on white, with nothing else that the file may have carried."""
    unreadable = Refusal(
        _("The signature must be a PNG picture in base 64, of at most 300 kB and 4 million pixels."), field="drawing"
    )
    if len(drawing) > MAX_DRAWING_CHARACTERS:
        raise unreadable
    try:
        with Image.open(BytesIO(base64.b64decode(drawing.rpartition(",")[2])), formats=["PNG"]) as image:
            if image.width * image.height > MAX_DRAWING_PIXELS:
                raise unreadable
            flat = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA")).convert("L")
    except (binascii.Error, ValueError, OSError, SyntaxError, Image.DecompressionBombError) as error:
        raise unreadable from error
    ink = flat.crop(ImageOps.invert(flat).point(lambda darkness: darkness > 64 and 255).getbbox() or (0, 0, 1, 1))
    if max(ink.size) < _LEAST_EXTENT or ink.getextrema()[0] == ink.getextrema()[1]:
        raise Refusal(_("Draw your signature in the box."), field="drawing")
    ink.thumbnail(_KEPT_SIZE)
    png = BytesIO()
    ink.save(png, "PNG")
    return base64.b64encode(png.getvalue()).decode()
