from collections.abc import Iterable
from typing import Any
from uuid import uuid4, uuid5

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.http import FileResponse, Http404, HttpRequest, HttpResponseBase
from django.template.defaultfilters import filesizeformat
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from inspections.core import attachments, intake
from inspections.core.errors import Refusal
from inspections.core.models import Record
from inspections.core.models.attachment import Attachment
from inspections.pages.attachments.ranges import cut_to_range
from inspections.pages.kit import Action, Badge, Form, FormPage, Page, Panel, fields
from inspections.workflows.attachments import withdraw_attachment

MAX_FILES_AT_ONCE = 10
ACCEPTED = "image/jpeg,image/png,image/heic,.heic,application/pdf"
WITH_VIDEOS = f"{ACCEPTED},video/mp4,video/quicktime,video/webm"


class SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.FileField):
    """Cleans to a list of uploads."""

    # Tells a FormPage to take the files in before its transaction.
    is_attached = True

    def __init__(self, *, videos: bool = False, **kwargs: Any) -> None:
        help_text = _("JPEG, PNG, HEIC or PDF. Up to 10 files of 20 MB each.")
        if videos:
            help_text = _("Up to 10 files: photos and PDFs of 20 MB each, and videos of 100 MB.")
        widget = SeveralFiles({"accept": WITH_VIDEOS if videos else ACCEPTED})
        super().__init__(widget=widget, help_text=help_text, **kwargs)

    def clean(self, data: Any, initial: Any = None) -> list[UploadedFile]:
        if len(data or ()) > MAX_FILES_AT_ONCE:
            raise forms.ValidationError(gettext("Choose at most %(count)s files.") % {"count": MAX_FILES_AT_ONCE})
        clean_one = super().clean
        return [upload for one in data or [None] if (upload := clean_one(one))]


class UploadForm(Form):
    record_type = forms.CharField(widget=forms.HiddenInput, max_length=60)
    record = forms.UUIDField(widget=forms.HiddenInput)
    file = FilesField(label=_("Photos or scans"), videos=True)
    caption = forms.CharField(label=_("Caption"), max_length=200, required=False)


class Upload(FormPage):
    title = _("Attach files")
    submit = _("Attach")
    form_class = UploadForm
    # Each file has an id of its own, and one bad file must not undo the others.
    repeatable = False

    def perform(self, **data: Any) -> object:
        record = attachments.find_record(data["record_type"], data["record"], by=self.user)
        batch_id, refused = self._posted_id() or self.write_id, []
        for number, upload in enumerate(data["file"]):
            file_id = uuid5(batch_id, f"{number}/{upload.name}/{upload.size}")
            try:
                attachments.attach(record, upload, by=self.user, caption=data["caption"], id=file_id)
            except Refusal as refusal:
                if refusal.field != "file":
                    raise
                refused.append(refusal.message)
        if refused:
            if len(refused) < len(data["file"]):
                refused.append(gettext("The other files were attached."))
            raise Refusal(" ".join(refused), field="file")
        return record


class AttachmentPage(Page):
    template_name = "attachments/attachment.html"
    model = Attachment

    def status(self) -> Iterable[object]:
        return [Badge(_("Withdrawn"), "warn")] if self.record.withdrawn_because else []

    def actions(self) -> Iterable[Action | None]:
        yield Action(_("Download the original"), self.url("attachment-file"), primary=True)
        if not self.record.withdrawn_because and attachments.may_withdraw(self.user, self.record):
            yield Action(_("Withdraw"), self.url("attachment-withdraw"))

    def facts(self) -> Iterable[tuple[object, object]]:
        yield _("Attached to"), self.record.record
        yield _("Size"), filesizeformat(self.record.size)
        stated = [name for name in ("location", "taken_at", "withdrawn_because") if getattr(self.record, name)]
        yield from fields(self.record, "name", "created_by", "created_at", *stated, "sha256")


def file_response(attachment: Attachment, part: str, byte_range: str = "") -> FileResponse:
    """The original always downloads, under the suffix of what it really is; only our own JPEGs show inline."""
    stored = getattr(attachment, part)
    try:
        if not stored:
            raise FileNotFoundError
        content = stored.open("rb")
    except FileNotFoundError as error:
        raise Http404 from error
    if part != "file":
        response = FileResponse(content, content_type="image/jpeg", filename=f"{part}.jpg")
    else:
        suffix = intake.SUFFIXES[attachment.media_type]
        name = attachment.name if attachment.name.lower().endswith(suffix) else attachment.name + suffix
        response = FileResponse(content, content_type=attachment.media_type, as_attachment=True, filename=name)
    response["Cache-Control"] = "private, no-cache"
    return cut_to_range(response, content, attachment.size, byte_range) if attachment.is_video else response


class Download(Page):
    model = Attachment
    part = "file"

    def get(self, request: HttpRequest) -> HttpResponseBase:
        return file_response(self.record, self.part, request.headers.get("Range", ""))


class WithdrawForm(Form):
    reason = forms.CharField(label=_("Reason"), max_length=300)


class Withdraw(FormPage):
    model = Attachment
    title = _("Withdraw a file")
    intro = _("It stays stored and listed, and is left out of documents.")
    submit = _("Withdraw")
    form_class = WithdrawForm

    def perform(self, **data: Any) -> object:
        return withdraw_attachment(self.record, by=self.user, reason=data["reason"])


def files_panel(*page_names: str) -> Panel:
    """The photos and scans of a page's record, with a form to add more."""
    return Panel(page_names, "attachments/panel.html", _panel, order=80)


def _panel(page: Page) -> dict[str, Any] | None:
    record: Record = page.record
    files = list(Attachment.objects.filter(record_id=record.pk))
    may_attach = attachments.may_attach(page.user, record)
    if not (files or may_attach):
        return None
    return {
        "files": files,
        "may_attach": may_attach,
        "record_type": record._meta.label_lower,
        "write_id": uuid4(),
        "accepted": WITH_VIDEOS if attachments.takes_videos(record) else ACCEPTED,
        "takes_videos": attachments.takes_videos(record),
    }
