"""Pages on which a clerk uploads, corrects and shares an office's blank, and prints on it."""

from collections.abc import Iterable
from functools import cached_property
from io import BytesIO
from typing import Any
from uuid import UUID

from django import forms
from django.http import FileResponse, HttpRequest, HttpResponseBase
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from inspections.core.access import RECORDERS
from inspections.core.errors import Refusal
from inspections.core.models import Scope
from inspections.core.wording import say
from inspections.documents.archive import file_name
from inspections.documents.form import Form as Described
from inspections.documents.kind import kind_named, kinds
from inspections.documents.models import OfficeTemplate
from inspections.documents.office.converting import libreoffice
from inspections.documents.office.issuing import blank_of, content_of, filling_of
from inspections.documents.office.placing import Placing
from inspections.documents.office.samples import sample_for, samples_of
from inspections.documents.office.values import values_of
from inspections.pages.kit import Action, Badge, Column, Form, FormPage, Link, ListPage, Page, PostAction
from inspections.pages.office_templates.correcting import PlacingForm, as_tables
from inspections.workflows import office_templates

State = OfficeTemplate.State
_TONES = {State.PROPOSED: "wait", State.IN_USE: "good", State.RETIRED: "plain"}
SHOWN_PAGES = 2


def state_badge(template: OfficeTemplate) -> Badge:
    return Badge(template.get_state_display(), _TONES[State(template.state)])


def blank_response(template: OfficeTemplate) -> FileResponse:
    name = file_name(str(template), template.suffix)
    return FileResponse(BytesIO(content_of(template)), as_attachment=True, filename=name)


class Templates(ListPage):
    model = OfficeTemplate
    section = "documents"
    title = _("Office templates")
    intro = _("Print documents on the blank forms that your province or supervisor asks for.")
    empty = _("None yet. Upload a blank .xlsx or .docx, and see it filled with one of your records.")
    ordering = ("name", "-version")
    search = ("name",)
    columns = (
        Column(_("Office template"), str, link=True),
        Column(_("Kind"), lambda template: kind_named(template.kind).name),
        Column(_("State"), state_badge),
    )

    def actions(self) -> Iterable[Action | None]:
        yield self.action(_("Upload a blank form"), self.url("officetemplate-new"), RECORDERS, primary=True)


class UploadForm(Form):
    kind = forms.ChoiceField(label=_("Kind"), choices=lambda: [(kind.key, say(kind.name)) for kind in kinds().values()])
    name = forms.CharField(
        label=_("Name of the template"),
        max_length=100,
        help_text=_("Under a name that is taken, it is the next version."),
    )
    file = forms.FileField(
        label=_("Blank form"),
        help_text=_("An .xlsx or .docx of at most 5 MB, with no macros, formulas or links."),
        widget=forms.FileInput({"accept": ".xlsx,.docx"}),
    )


class Upload(FormPage):
    section = "documents"
    title = _("Upload a blank form")
    roles = RECORDERS
    form_class = UploadForm
    submit = _("Upload and fill it")
    done = ""
    # Reading the file is slow, and the same upload again gives the same template.
    repeatable = False

    def initial(self) -> dict[str, Any]:
        return {"kind": "lot-acceptance", **super().initial()}

    def perform(self, **data: Any) -> object:
        return office_templates.upload_template(self.scope, by=self.user, **data)


class OnTemplate(Page):
    model = OfficeTemplate
    section = "documents"

    @cached_property
    def sample(self) -> tuple[Any, Described]:
        try:
            asked = UUID(self.request.GET["record"])
        except (KeyError, ValueError):
            asked = None
        return sample_for(self.record, self.user, asked)

    def filled(self) -> dict[str, Any]:
        record, form = self.sample
        filling, blank = filling_of(self.record, form), blank_of(self.record)
        pages = [as_tables(blank, page) for page in filling.pages[:SHOWN_PAGES]]
        return {"sample": record, "filling": filling, "pages": pages}


class TemplatePage(OnTemplate):
    template_name = "office_templates/template.html"

    def status(self) -> Iterable[object]:
        return [state_badge(self.record)]

    def actions(self) -> Iterable[Action | None]:
        template = self.record
        if template.state != State.IN_USE:
            yield self.action(
                _("Put it in use"), self.url("officetemplate-confirm"), RECORDERS, primary=True, post=True
            )
        yield self.action(_("Correct the placing"), self.url("officetemplate-correct") + self._query(), RECORDERS)
        again = reverse(
            "officetemplate-new", args=[self.scope.code], query={"kind": template.kind, "name": template.name}
        )
        yield self.action(_("Upload a new version"), again, RECORDERS)
        if template.state == State.IN_USE:
            yield self.action(_("Share with another project"), self.url("officetemplate-share"), RECORDERS)
        if template.state != State.RETIRED:
            yield self.action(_("Take it out of use"), self.url("officetemplate-retire"), RECORDERS, post=True)

    def facts(self) -> Iterable[tuple[object, object]]:
        template = self.record
        yield _("Kind"), kind_named(template.kind).name
        yield _("Blank form"), Link(template.suffix[1:].upper(), self.url("officetemplate-blank"))
        same = OfficeTemplate.objects.filter(scope=template.scope, kind=template.kind, name=template.name)
        if others := list(same.exclude(pk=template.pk)):
            yield _("Other versions"), others
        if template.shared_from:
            yield _("Shared from"), template.shared_from

    def context(self) -> dict[str, Any]:
        kind = kind_named(self.record.kind)
        if not (samples := samples_of(self.scope, kind, self.user)):
            return {"pages": [as_tables(blank_of(self.record), {})]}
        samples |= samples_of(self.scope, kind, self.user, only=self.sample[0].pk)
        return self.filled() | {"samples": list(samples), "project": samples[self.sample[0]], "has_pdf": libreoffice()}

    def _query(self) -> str:
        return f"?record={self.sample[0].pk}" if self.request.GET.get("record") else ""


class Correct(OnTemplate, FormPage):
    template_name = "office_templates/correct.html"
    title = _("Correct the placing")
    intro = _("Each cell shows its name in its corner. Correcting a version that was confirmed makes the next version.")
    roles = RECORDERS
    repeatable = False

    def get_form(self, *posted: Any) -> Any:
        placing, values = Placing.model_validate(self.record.placing), values_of(self.sample[1])
        self.form = PlacingForm(*posted, blank=blank_of(self.record), values=values, placing=placing)
        return self.form

    def context(self) -> dict[str, Any]:
        return self.filled() | {"cells": blank_of(self.record).spots}

    def perform(self, **data: Any) -> object:
        placing = None if "propose" in self.request.POST else self.form.placing()
        return office_templates.correct_template(self.record, by=self.user, placing=placing, record=self.sample[0].pk)


class Confirm(OnTemplate, PostAction):
    roles = RECORDERS
    repeatable = False
    done = _("It is in use. Each record of this kind now offers it, under its documents.")

    def perform(self) -> object:
        return office_templates.confirm_template(self.record, by=self.user)


class Retire(OnTemplate, PostAction):
    roles = RECORDERS

    def perform(self) -> object:
        return office_templates.retire_template(self.record, by=self.user)


class ShareForm(Form):
    own_choices = ("scope",)
    scope = forms.ModelChoiceField(Scope.objects.none(), label=_("Project or factory"))

    def __init__(self, *args: Any, page: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field: Any = self.fields["scope"]
        field.queryset = Scope.objects.visible_to(page.user).exclude(pk=page.scope.pk)


class Share(OnTemplate, FormPage):
    title = _("Share with another project")
    intro = _("It gets its own copy, ready for use. Share a later version in the same way.")
    roles = RECORDERS
    form_class = ShareForm

    def perform(self, **data: Any) -> object:
        return office_templates.share_template(self.record, data["scope"], by=self.user)


class MakeForm(Form):
    record = forms.UUIDField()
    project = forms.CharField(max_length=30, required=False)
    purpose = forms.ChoiceField(choices=[(purpose, purpose) for purpose in office_templates.PURPOSES])


class Make(OnTemplate, PostAction):
    done = ""
    # Each purpose refuses or reuses a second copy by itself.
    repeatable = False

    def perform(self) -> object:
        form = MakeForm(self.request.POST)
        if not form.is_valid():
            raise Refusal(gettext("Use the buttons on the record's page to make a document."))
        origin = self.request.build_absolute_uri("/")
        return office_templates.make_on_template(self.record, by=self.user, origin=origin, **form.cleaned_data)


class Download(OnTemplate):
    def get(self, request: HttpRequest) -> HttpResponseBase:
        return blank_response(self.record)
