"""The places on a document that nobody can sign, because no member holds their role."""

from collections.abc import Iterable
from dataclasses import dataclass
from uuid import UUID

from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.core.errors import Blocker
from inspections.core.models import Membership, Role
from inspections.core.wording import say
from inspections.documents.form import Signer
from inspections.documents.models import Document
from inspections.documents.queries import signing_scopes


@dataclass(frozen=True)
class Vacancy:
    signer: Signer
    # The project or factory whose members sign there.
    scope_code: str
    awaits_voucher: bool

    @property
    def blocker(self) -> Blocker:
        values = {"title": say(self.signer.title), "role": Role(self.signer.roles[0]).label}
        if self.awaits_voucher:
            message = _("Nobody can sign as %(title)s yet: the member with the role “%(role)s” awaits a voucher.")
        else:
            message = _("Nobody can sign as %(title)s: no member holds the role “%(role)s”.")
        return Blocker(message % values, link=reverse("members", args=[self.scope_code]))


Held = set[tuple[UUID, str, bool]]


def roles_held(documents: Iterable[Document]) -> Held:
    """For `vacancies`, when it is asked of many."""
    scopes = {pk for document in documents for pk in (document.scope_id, document.project_id)}
    members = Membership.objects.filter(scope__in=scopes, user__is_active=True)
    return set(members.values_list("scope", "role", "awaits_voucher"))


def vacancies(document: Document, held: Held | None = None) -> list[Vacancy]:
    """Of all the places that are still to be signed, so that the person can be added before their turn."""
    if document.state != Document.State.SIGNING:
        return []
    signed = {signature.place for signature in document.signatures.all()}
    held = roles_held([document]) if held is None else held
    found = []
    for signer in document.form.signers:
        scopes = signing_scopes(document, signer.roles)
        ids = {scope.pk for scope in scopes}
        waiting = {awaits for scope_id, role, awaits in held if scope_id in ids and role in signer.roles}
        if signer.key not in signed and all(waiting):
            found.append(Vacancy(signer, scopes[-1].code, bool(waiting)))
    return found
