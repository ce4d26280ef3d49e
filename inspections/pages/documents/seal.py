from collections.abc import Iterable
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS
from inspections.documents.models import Seal
from inspections.pages.kit import Action, Column, Form, FormPage, ListPage, Page
from inspections.workflows.documents import MAX_CERTIFICATE_BYTES, set_seal


class SealPage(ListPage):
    model = Seal
    section = "seals"
    title = _("Seal")
    intro = _(
        "Issued PDFs are sealed with the newest certificate here. Give it to whoever checks your documents, "
        "by another way than the documents themselves."
    )
    empty = _("None yet. One is generated when the first document is issued.")
    columns = (
        Column(_("Name on the certificate"), "owner", link=True),
        Column(
            _("Where it comes from"),
            lambda seal: _("Generated here") if seal.generated else _("The organisation's own"),
        ),
        Column(_("In use since"), lambda seal: timezone.localdate(seal.created_at)),
        Column(_("Valid until"), lambda seal: seal.valid_until.date()),
        Column("SHA-256", lambda seal: [seal.fingerprint[start : start + 16] for start in range(0, 64, 16)]),
    )

    def actions(self) -> Iterable[Action | None]:
        yield self.action(_("Set a new seal"), self.url("seal-new"), ENGINEERS)
        if newest := self.queryset().first():
            yield Action(_("Download the certificate"), newest.get_absolute_url(), primary=True)


class SealForm(Form):
    certificate = forms.FileField(
        label=_("Certificate with its private key"),
        help_text=_("A .p12 or .pfx file. Leave it empty to generate a certificate."),
        required=False,
    )
    password = forms.CharField(
        label=_("The file's password"), required=False, strip=False, widget=forms.PasswordInput({"autocomplete": "off"})
    )


class SetSeal(FormPage):
    section = "seals"
    title = _("Set a new seal")
    intro = _("Documents already issued keep the seal that they have.")
    roles = ENGINEERS
    form_class = SealForm

    def perform(self, **data: Any) -> object:
        upload = data["certificate"]
        set_seal(self.scope, upload.read(MAX_CERTIFICATE_BYTES + 1) if upload else None, data["password"], by=self.user)
        return self.url("seals")


class Certificate(Page):
    model = Seal

    def get(self, request: HttpRequest) -> HttpResponseBase:
        disposition = f'attachment; filename="{self.scope.code}-seal.pem"'
        return HttpResponse(
            self.record.certificate, "application/x-pem-file", headers={"Content-Disposition": disposition}
        )
