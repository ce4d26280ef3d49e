from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from django import forms
from django.db.models import Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from inspections.core.access import FIELD_STAFF
from inspections.core.errors import Refusal
from inspections.core.models import Scope
from inspections.factory.models import EmbeddedPlate
from inspections.factory.plate_lots import progress_of
from inspections.factory.proof import BEFORE_POUR
from inspections.factory.queries import id_in, plate_offsets
from inspections.factory.summary import outcome
from inspections.lab.models import MaterialLot
from inspections.lab.queries import clearances
from inspections.pages.factory.common import label_actions, outcome_badge
from inspections.pages.kit import Action, Column, Form, FormPage, ListPage, Page, fields, form_for
from inspections.pages.templatetags.kit import signed
from inspections.register.models import Piece
from inspections.sheets.blanks import Limits
from inspections.sheets.standing import InForce
from inspections.workflows import factory_setup
from inspections.workflows.factory_setup import MAX_AT_ONCE

OFFSET_STAGES = dict(
    zip(
        (*BEFORE_POUR, "finished"),
        (_("On the mould, x / y"), _("In the cage, x / y"), _("Finished, x / y")),
        strict=True,
    )
)
MAX_SUGGESTED = 300


def offset_words(offsets: tuple[Decimal | None, Decimal | None] | None) -> str:
    return " / ".join(signed(offset) or "—" for offset in offsets) if offsets else ""


class PlateList(ListPage):
    model = EmbeddedPlate
    title = _("Embedded plates")
    only = "factory"
    related = ("scope", "material_lot", "piece", "lot__scope")
    search = ("code", "designation", "material_lot__code", "piece__code")
    ordering = ("-created_at", "code")
    empty = _("No plates yet. Record a lot of plate steel in the laboratory, then add the plates cut from it.")
    columns = (
        Column(_("Plate"), "code", link=True),
        Column(_("Node designation"), "designation"),
        Column(_("Steel lot"), "material_lot"),
        Column(_("Inspection"), lambda plate: outcome_badge(plate.outcome)),
        Column(_("Piece"), "piece"),
        Column(_("Place in the piece"), "place"),
    )

    def prepare(self, rows: list[Any]) -> list[Any]:
        in_force, limits = InForce(plate.pk for plate in rows), Limits(self.scope)
        lots = progress_of({plate.lot for plate in rows if plate.lot})
        for plate in rows:
            status = in_force.status(plate.pk, limits.blank(plate, "plate"))
            plate.outcome = lots[plate.lot_id].verdict if plate.lot_id and not status.begun else outcome(status)
        return rows

    def actions(self) -> Iterable[Action | None]:
        yield Action(_("Plate lots"), self.url("platelots"))
        yield self.action(_("Add plates"), self.url("embeddedplate-new"), FIELD_STAFF, primary=True)


class PlatePage(Page):
    model = EmbeddedPlate
    related = ("material_lot__scope", "piece")
    section = "embeddedplates"

    def actions(self) -> Iterable[Action | None]:
        yield label_actions(self)[1]

    def facts(self) -> Iterable[tuple[object, object]]:
        plate = self.record
        yield from fields(plate, "designation", "material_lot")
        if plate.lot_id:
            yield from fields(plate, "lot", "sampled", "by_lot")
        steel = clearances([plate.material_lot])[plate.material_lot_id]
        yield _("State of the steel lot"), steel.state.label
        for standing in steel.delivery.standings:
            if "slip" in standing.line.item and standing.line.kind == "value":
                value = standing.result and standing.result.deviation
                yield standing.line.name, [value, f"({standing.line.allowed})", outcome_badge(standing.verdict)]
        yield from fields(plate, "piece", "place")
        for stage, name in OFFSET_STAGES.items() if plate.piece_id else ():
            yield name, offset_words(plate_offsets([plate.piece_id], stage).get((plate.piece_id, plate.place)))


class NewPlatesForm(form_for(EmbeddedPlate, "material_lot", "designation")):  # type: ignore[misc]
    count = forms.IntegerField(label=_("How many"), min_value=1, max_value=MAX_AT_ONCE)
    prefix = forms.CharField(
        label=_("Start of their codes"),
        max_length=60,
        initial="P",
        help_text=_("A serial number is added: P0001, P0002."),
    )


class NewPlates(FormPage):
    title = _("Add plates")
    only = "factory"
    section = "embeddedplates"
    roles = FIELD_STAFF
    form_class = NewPlatesForm

    def get_form(self, *posted: Any) -> Any:
        form = super().get_form(*posted)
        form.fields["material_lot"].queryset = MaterialLot.objects.filter(
            scope=self.scope, kind__in=factory_setup.PLATE_STEELS
        )
        return form

    def perform(self, **data: Any) -> object:
        factory_setup.add_plates(by=self.user, **data)
        return None


class FitPlates(FormPage):
    """A field for each of the type's places, which takes a plate's code or the scan of its label."""

    template_name = "factory/plates.html"
    model = Piece
    related = ("piece_type", "factory")
    roles = FIELD_STAFF
    intro = _("Type each plate's code, or scan its label.")

    def get_title(self) -> object:
        return gettext("Plates of %(code)s") % {"code": self.record}

    def workplaces(self) -> list[Scope]:
        return [self.record.factory] if self.record.factory else []

    def actions(self) -> Iterable[Action | None]:
        yield Action(_("Fit by lot"), self.url("piece-plate-lot"))

    def places(self) -> dict[str, str]:
        listed = [place.name for place in self.record.piece_type.facts().features.get("plate", ())]
        names = dict.fromkeys([*listed, *self.record.plates.values_list("place", flat=True)])
        return {f"place-{name}": name for name in names}

    def get_form(self, *posted: Any) -> Any:
        form, fitted = Form(*posted, page=self), dict(self.record.plates.values_list("place", "code"))
        for key, place in self.places().items():
            widget = forms.TextInput({"list": "free-plates", "autocomplete": "off", "data-scan": ""})
            form.fields[key] = forms.CharField(label=place, required=False, initial=fitted.get(place), widget=widget)
        return form

    def context(self) -> dict[str, Any]:
        return {"free": EmbeddedPlate.objects.filter(scope=self.record.factory, piece=None)[:MAX_SUGGESTED]}

    def perform(self, **data: Any) -> object:
        chosen = {place: self._plate(data[key], key) if data[key] else None for key, place in self.places().items()}
        return factory_setup.fit_plates(self.record, chosen, by=self.user)

    def _plate(self, typed: str, field: str) -> EmbeddedPlate:
        named = Q(pk=pk) if (pk := id_in(typed)) else Q(code=typed)
        if plate := EmbeddedPlate.objects.filter(named, scope=self.record.factory).first():
            return plate
        raise Refusal(gettext("This factory has no plate “%(code)s”.") % {"code": typed[:120]}, field=field)
