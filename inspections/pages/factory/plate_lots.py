"""Deliveries of loose plates, their samples, and fitting plates by naming the lot."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from django import forms
from django.utils.http import urlencode
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from inspections.core.access import FIELD_STAFF
from inspections.core.models import Scope
from inspections.core.verdicts import Verdict
from inspections.factory.models import EmbeddedPlate, PlateLot
from inspections.factory.plate_lots import STAGE, Progress, in_use, progress_of
from inspections.factory.queries import sheet_link
from inspections.lab.models import MaterialLot
from inspections.pages.factory.common import outcome_badge, section
from inspections.pages.kit import Action, Column, Form, FormPage, ListPage, Page, Table, fields, form_for
from inspections.register.models import Piece
from inspections.workflows import factory_setup


class PlateLotList(ListPage):
    model = PlateLot
    title = _("Plate lots")
    only = "factory"
    section = "embeddedplates"
    related = ("scope", "material_lot")
    search = ("code", "designation", "material_lot__code")
    empty = _("No plate lots yet. Record a delivery of loose plates, and the system draws the ones to measure.")
    columns = (
        Column(_("Plate lot"), "code", link=True),
        Column(_("Node designation"), "designation"),
        Column(_("Steel lot"), "material_lot"),
        Column(_("Inspection"), lambda lot: outcome_badge(lot.progress.verdict)),
        Column(_("Plates left"), lambda lot: f"{len(lot.progress.free)} / {lot.count}", number=True),
    )

    def prepare(self, rows: list[Any]) -> list[Any]:
        progress = progress_of(rows)
        for lot in rows:
            lot.progress = progress[lot.pk]
        return rows

    def actions(self) -> Iterable[Action | None]:
        yield self.action(_("Receive plates"), self.url("platelot-new"), FIELD_STAFF, primary=True)


class PlateLotPage(Page):
    template_name = "factory/sections.html"
    model = PlateLot
    related = ("material_lot",)
    section = "embeddedplates"

    @cached_property
    def progress(self) -> Progress:
        return progress_of([self.record])[self.record.pk]

    def status(self) -> Iterable[object]:
        yield outcome_badge(self.progress.verdict)

    def actions(self) -> Iterable[Action | None]:
        waiting = (plate for plate, verdict in self.progress.asked.items() if verdict == Verdict.INCOMPLETE)
        if plate := next(waiting, None):
            url = f"{sheet_link(plate, STAGE)}?{urlencode({'next': self.record.get_absolute_url()})}"
            yield self.action(_("Measure the next plate"), url, FIELD_STAFF, primary=True)

    def facts(self) -> Iterable[tuple[object, object]]:
        yield from fields(self.record, "designation", "material_lot", "count", "sample_size", "seed")
        yield _("Plates left"), len(self.progress.free)
        yield from fields(self.record, "created_by", "created_at")

    def context(self) -> dict[str, Any]:
        failed: dict[EmbeddedPlate, str] = dict.fromkeys(self.progress.set_aside, Verdict.FAIL)
        verdicts = failed | self.progress.asked
        columns = (
            Column(_("Plate"), "code", link=True),
            Column(_("Inspection"), lambda plate: outcome_badge(verdicts[plate])),
        )
        title = _("The sample. A plate's number is its place in the stack.")
        if failed:
            title = _("A plate has failed: measure every plate, and set aside those that fail.")
        return {"sections": [section(title, table=Table(columns, list(verdicts)))]}


class NewPlateLotForm(form_for(PlateLot, "code", "material_lot", "designation")):  # type: ignore[misc]
    count = forms.IntegerField(label=_("How many"), min_value=1, max_value=factory_setup.MAX_AT_ONCE)
    sample_size = forms.IntegerField(
        label=_("Plates to measure"), required=False, help_text=_("Leave it blank for one in ten, and at least 5.")
    )


class NewPlateLot(FormPage):
    title = _("Receive plates")
    intro = _("One delivery of one designation. The system draws the plates to measure.")
    only = "factory"
    section = "embeddedplates"
    roles = FIELD_STAFF
    form_class = NewPlateLotForm

    def get_form(self, *posted: Any) -> Any:
        form = super().get_form(*posted)
        steels = MaterialLot.objects.filter(scope=self.scope, kind__in=factory_setup.PLATE_STEELS)
        form.fields["material_lot"].queryset = steels
        return form

    def perform(self, **data: Any) -> object:
        return factory_setup.receive_plates(by=self.user, id=self.write_id, **data)


class FitPlateLot(FormPage):
    model = Piece
    related = ("piece_type", "factory")
    roles = FIELD_STAFF
    intro = _("Each empty place that takes this lot's plates is filled from it.")

    def get_title(self) -> object:
        return gettext("Plates of %(code)s") % {"code": self.record}

    def workplaces(self) -> list[Scope]:
        return [self.record.factory] if self.record.factory else []

    def get_form(self, *posted: Any) -> Any:
        form, lots = Form(*posted, page=self), [lot.pk for lot in in_use(self.workplaces())]
        form.fields["plate_lot"] = forms.ModelChoiceField(PlateLot.objects.filter(pk__in=lots), label=_("Plate lot"))
        return form

    def perform(self, **data: Any) -> object:
        return factory_setup.fit_plate_lot(self.record, data["plate_lot"], by=self.user)
