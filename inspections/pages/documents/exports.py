"""The dossier, the project workbook, and papers filed for the dossier."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.db import transaction
from django.http import HttpRequest, HttpResponseBase
from django.utils.translation import gettext_lazy as _

from inspections.core import attachments
from inspections.core.wording import say
from inspections.documents.dossier.checklist import checklist
from inspections.documents.models import Export, Paper
from inspections.documents.shelves import Shelf
from inspections.pages.attachments.views import FilesField
from inspections.pages.documents.views import file_links
from inspections.pages.kit import Action, Badge, Column, Form, FormPage, Link, Page, Table, fields, form_for
from inspections.register.models import Building, Storey
from inspections.workflows.documents import extent_of, file_paper, request_export

SHOWN_EXPORTS = 20


class ExportForm(Form):
    building = forms.ModelChoiceField(Building.objects.all(), label=_("Building"), required=False, empty_label=_("All"))
    storey = forms.ModelChoiceField(Storey.objects.all(), label=_("Storey"), required=False, empty_label=_("All"))
    bilingual = forms.BooleanField(label=_("Chinese and English"), required=False)
    kind = forms.ChoiceField(choices=[*Export.Kind.choices, ("check", "")], widget=forms.HiddenInput)


class Exports(FormPage):
    template_name = "documents/exports.html"
    only = "project"
    section = "exports"
    title = _("Dossier and workbook")
    intro = _(
        "The archive edition is for handing in: current signed documents, bound in volumes. "
        "The dossier is everything, with drafts, photos and the workbook. The workbook alone has every reading."
    )
    form_class = ExportForm
    done = ""

    def actions(self) -> Iterable[Action | None]:
        yield self.action(_("File a paper"), self.url("paper-new"), attachments.ATTACHERS)

    def context(self) -> dict[str, Any]:
        exports = Export.objects.filter(scope=self.scope).select_related(
            "scope", "job", "building", "storey", "created_by"
        )
        made = (
            Column(_("What was exported"), str, link=True),
            Column(_("Drawn up by"), lambda export: [str(export.created_by), export.created_at]),
            Column(_("Files"), lambda export: _("Deleted") if export.deleted_at else file_links(export)),
        )
        filed = (
            Column(_("Title"), "title", link=True),
            Column(_("Part of the dossier"), lambda paper: Shelf(paper.shelf).label),
            Column(_("Storey"), "storey"),
        )
        papers = Paper.objects.filter(scope=self.scope).select_related("storey")
        return {
            "exports": Table(made, exports.prefetch_related("files")[:SHOWN_EXPORTS], _("Nothing exported yet.")),
            "papers": Table(
                filed, papers, _("File drawings and outside reports here, and dossiers will include them.")
            ),
        }

    def post(self, request: HttpRequest) -> HttpResponseBase:
        form = self.get_form(request.POST)
        if not (form.is_valid() and form.cleaned_data["kind"] == "check"):
            return super().post(request)
        extent = extent_of(self.scope, form.cleaned_data["building"], form.cleaned_data["storey"])
        return self.render(form=form, checklist=_checklist(self, [row.as_json() for row in checklist(extent)]))

    def perform(self, **data: Any) -> object:
        return request_export(self.scope, by=self.user, id=self.write_id, **data)


class ExportPage(Page):
    template_name = "documents/export.html"
    model = Export
    related = ("job",)
    section = "exports"

    def facts(self) -> Iterable[tuple[object, object]]:
        yield _("Drawn up by"), [str(self.record.created_by), self.record.created_at]
        if self.record.kept_until:
            yield _("Kept until"), self.record.kept_until

    def context(self) -> dict[str, Any]:
        rows = self.record.checklist
        return {"files": self.record.kept_files, "checklist": rows and _checklist(self, rows)}


def _checklist(page: Page, rows: list[dict[str, Any]]) -> dict[str, Any]:
    def remedy(row: dict[str, Any]) -> object:
        url = page.url("paper-new", page.scope.code, shelf=row.get("file_under", row["shelf"]))
        return Link(_("File a paper"), url) if not row["met"] and page.may(*attachments.ATTACHERS) else None

    columns = (
        Column(_("Required document"), "name"),
        Column(_("Clause"), "clause"),
        Column(_("State"), lambda row: Badge(_("In order"), "good") if row["met"] else Badge(_("Lacking"), "bad")),
        Column(_("What is on file"), "remark"),
        Column("", remedy),
    )
    return {
        "table": Table(columns, rows),
        "standard": say(rows[0]["standard"]),
        "lacking": sum(not row["met"] for row in rows),
    }


class PaperForm(form_for(Paper, "title", "number", "issuer", "dated", "storey")):  # type: ignore[misc]
    shelf = forms.ChoiceField(label=_("Part of the dossier"), choices=lambda: [(s.value, say(s.label)) for s in Shelf])
    file = FilesField(label=_("Photos or scans"))


class FilePaper(FormPage):
    only = "project"
    section = "exports"
    title = _("File a paper")
    intro = _("A drawing, a report or a record made elsewhere. With no storey, it stands for every storey.")
    roles = attachments.ATTACHERS
    form_class = PaperForm

    def perform(self, **data: Any) -> object:
        uploads = data.pop("file")
        with transaction.atomic():
            paper = file_paper(self.scope, by=self.user, id=self.write_id, **data)
            for upload in uploads:
                attachments.attach(paper, upload, by=self.user)
        return paper


class PaperPage(Page):
    model = Paper
    section = "exports"
    intro = _("To take a paper out of the dossier, withdraw its files.")

    def facts(self) -> Iterable[tuple[object, object]]:
        yield _("Part of the dossier"), Shelf(self.record.shelf).label
        yield from fields(self.record, "number", "issuer", "dated", "storey", "created_by", "created_at")
