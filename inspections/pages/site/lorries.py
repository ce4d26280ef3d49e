"""A lorry from an outside maker, its papers, and the maker's own labels."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.db.models import Count, Q, QuerySet
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS, FIELD_STAFF
from inspections.core.attachments import attachments_of
from inspections.pages.attachments.views import FilesField
from inspections.pages.kit import (
    Action,
    Badge,
    Column,
    DateField,
    EditPage,
    Form,
    FormPage,
    Page,
    Table,
    fields,
    form_for,
)
from inspections.pages.site.records import records_table
from inspections.pages.site.work import onward
from inspections.register.models import Piece, Stage
from inspections.site.models import Lorry, LorryPiece
from inspections.site.models.field_record import IN_FORCE
from inspections.workflows import lorries
from inspections.workflows.receive_piece import gate_url
from inspections.workflows.site_records import Occasion

MOST_LORRIES = 30


def lorries_table(found: QuerySet[Lorry]) -> Table:
    counted = Lorry.objects.filter(pk__in=found.values("pk")).annotate(
        carried=Count("items", filter=Q(items__withdrawn_reason=""))
    )
    columns = [
        Column(_("Lorry"), "code", link=True),
        Column(_("Maker"), "maker"),
        Column(_("Arrived at"), "arrived_at"),
        Column(_("Pieces"), "carried", number=True),
    ]
    return Table(columns, list(counted.order_by("-arrived_at")[:MOST_LORRIES]))


def _state(item: LorryPiece) -> Badge:
    piece = item.piece
    if piece.stage == Stage.PLANNED:
        return Badge(_("At the gate"), "wait")
    return Badge(piece.get_stage_display(), "good" if piece.has_reached(Stage.RECEIVED) else "warn")


class LorryPage(Page):
    template_name = "site/sections.html"
    model = Lorry
    section = "receiving"
    intro = _("What the maker's papers say is shown as the maker's, and is no inspection of ours.")

    def get_title(self) -> object:
        return f"{_('Lorry')} · {self.record}"

    def status(self) -> Iterable[object]:
        return [] if attachments_of(self.record).exists() else [Badge(_("No photo of the papers"), "warn")]

    def facts(self) -> Iterable[tuple[object, object]]:
        return fields(self.record, "maker", "vehicle", "arrived_at", "created_by")

    def actions(self) -> Iterable[Action | None]:
        items = self.record.items.filter(IN_FORCE)
        if items.filter(certificate="").exists():
            yield self.action(_("File the certificate"), self.url("lorry-certificate"), FIELD_STAFF, primary=True)
        if first := items.first():
            yield self.action(_("Receiving"), gate_url(first.piece), FIELD_STAFF)
            if storey_id := first.piece.position.storey_id:
                following = onward(first.piece.position.storey, "receiving-size")
                yield self.action(_("Go on with the storey"), following, FIELD_STAFF, primary=True)
                yield Action(_("Site work"), self.url("storey-site", storey_id))
        yield Action(_("Print labels"), self.url("labels"))
        yield self.action(_("Correct"), self.url("lorry-correct"), ENGINEERS)

    def context(self) -> dict[str, Any]:
        columns = [
            Column(_("Piece"), "piece"),
            Column(_("Certificate number"), "certificate"),
            Column(_("Casting date"), "cast_on"),
            Column(_("Stage"), _state),
        ]
        table = records_table(self, self.record.items.select_related("piece"), columns)
        rows = sorted(table.rows, key=lambda item: item.piece.code)
        return {"sections": [{"heading": _("Pieces"), "table": Table([*columns, table.columns[-1]], rows)}]}


class CertificateForm(Form):
    certificate = forms.CharField(label=_("Certificate number"), max_length=100)
    cast_on = DateField(label=_("Casting date"), required=False)
    scans = FilesField(label=_("Photos of the papers"), required=False)


class FileCertificate(FormPage):
    model = Lorry
    roles = FIELD_STAFF
    section = "receiving"
    form_class = CertificateForm
    title = _("File the certificate")
    intro = _("For the pieces of this lorry that came with none.")

    def perform(self, **data: Any) -> object:
        return lorries.file_certificate(self.record, by=self.user, **data)


class CorrectionForm(form_for(Lorry, "maker", "vehicle")):  # type: ignore[misc]
    reason = forms.CharField(label=_("Reason"), max_length=500)


class CorrectLorry(EditPage):
    model = Lorry
    roles = ENGINEERS
    section = "receiving"
    form_class = CorrectionForm
    intro = _("For a wrong certificate number, withdraw that piece's row and file it again on the receiving screen.")

    def perform(self, **data: Any) -> object:
        return lorries.correct_lorry(self.record, by=self.user, **data)


class LabelForm(Form):
    text = forms.CharField(
        label=_("The maker's QR code"),
        max_length=300,
        widget=forms.TextInput({"autofocus": True, "autocomplete": "off"}),
    )


class TieLabel(FormPage):
    template_name = "site/tie_label.html"
    model = Piece
    roles = FIELD_STAFF
    section = "receiving"
    form_class = LabelForm
    title = _("Tie the maker's QR code")
    intro = _("Scan the code that the maker put on this piece. From then on it finds the piece.")

    def workplaces(self) -> list[Any]:
        return [self.record.scope]

    def get_title(self) -> object:
        return f"{self.title} · {self.record}"

    def perform(self, **data: Any) -> object:
        return lorries.tie_label(self.record, data["text"], by=self.user, occasion=Occasion(self.write_id))
