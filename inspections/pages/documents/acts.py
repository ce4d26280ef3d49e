"""Pages that make, sign, return and withdraw documents."""

from typing import Any

from django import forms
from django.db import transaction
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from inspections.core import attachments
from inspections.core.errors import NotAllowed, Refusal
from inspections.documents import queries
from inspections.documents.models import Document
from inspections.documents.signatures import places_of
from inspections.pages.attachments.views import FilesField
from inspections.pages.documents.sheet_of_paper import as_tables
from inspections.pages.documents.views import OnDocument
from inspections.pages.kit import DateField, Form, FormPage, PostAction
from inspections.workflows import documents
from inspections.workflows.documents import (
    KEEPERS,
    MAX_DRAWING_CHARACTERS,
    PURPOSES,
    confirm_password,
    make,
    require_ready,
    require_standing,
)


class MakeForm(Form):
    kind = forms.CharField(max_length=60)
    record = forms.UUIDField()
    project = forms.CharField(max_length=30, required=False)
    purpose = forms.ChoiceField(choices=[(purpose, purpose) for purpose in PURPOSES])
    bilingual = forms.BooleanField(required=False)


class Make(PostAction):
    done = ""
    # Each purpose refuses or reuses a second copy by itself.
    repeatable = False

    def perform(self) -> object:
        form = MakeForm(self.request.POST)
        if not form.is_valid():
            raise Refusal(gettext("Use the buttons on the record's page to make a document."))
        return make(by=self.user, origin=self.request.build_absolute_uri("/"), **form.cleaned_data)


class SignForm(Form):
    drawing = forms.CharField(widget=forms.HiddenInput, max_length=MAX_DRAWING_CHARACTERS, required=False)
    password = forms.CharField(
        label=_("Your password"), strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"})
    )


class Sign(OnDocument, FormPage):
    template_name = "documents/sign.html"
    form_class = SignForm
    submit = _("Sign")
    done = _("Signed.")
    # A wrong password must stay counted, so there is no enclosing transaction to roll it back.
    repeatable = False

    def check_access(self) -> None:
        require_standing(self.record, Document.State.SIGNING)
        if not queries.may_sign(self.record, self.user):
            raise NotAllowed(gettext("It is not your turn to sign this document."))
        require_ready(self.record)

    def get_title(self) -> object:
        return gettext("Sign %(document)s") % {"document": self.record}

    def initial(self) -> dict[str, Any]:
        return {}

    def context(self) -> dict[str, Any]:
        places = [place for place in places_of(self.record) if place.signature]
        return {"signer": queries.next_signer(self.record), "places": places, "forms": as_tables(self.record)}

    def perform(self, **data: Any) -> object:
        confirm_password(self.request, self.user, data["password"])
        return documents.sign(self.record, data["drawing"], by=self.user)


class ReasonForm(Form):
    reason = forms.CharField(label=_("Reason"), max_length=1000, widget=forms.Textarea({"rows": 3}))


class SendBack(OnDocument, FormPage):
    title = _("Return with a reason")
    intro = _("Signatures so far lapse. Once the matter is put right, signing starts again from the first person.")
    form_class = ReasonForm
    submit = _("Return it")

    def perform(self, **data: Any) -> object:
        return documents.send_back(self.record, data["reason"], by=self.user)


class Withdraw(OnDocument, FormPage):
    title = _("Withdraw the document")
    intro = _("Its files are kept, and its QR code will say that it is withdrawn. This cannot be undone.")
    roles = KEEPERS
    form_class = ReasonForm
    submit = _("Withdraw")

    def perform(self, **data: Any) -> object:
        return documents.withdraw(self.record, data["reason"], by=self.user)


class ScanForm(Form):
    file = FilesField(label=_("Signed scan"))
    signed_on = DateField(label=_("Date of the last signature"))
    complete = forms.BooleanField(label=_("Everyone whom the form names has signed this issue, and it was accepted."))


class RecordScan(OnDocument, FormPage):
    title = _("Upload the signed scan")
    roles = KEEPERS
    form_class = ScanForm
    submit = _("Record the acceptance")

    def initial(self) -> dict[str, Any]:
        return {"signed_on": self.scope.today()}

    def perform(self, **data: Any) -> object:
        with transaction.atomic():
            scans = [attachments.attach(self.record, upload, by=self.user) for upload in data["file"]]
            return documents.record_scan(self.record, scans, signed_on=data["signed_on"], by=self.user)
