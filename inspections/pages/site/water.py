"""The water test of outside joints."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS, RECORDERS
from inspections.core.verdicts import Verdict
from inspections.pages.kit import Action, Badge, Column, FormPage, ListPage, Page, badge, fields, form_for
from inspections.pages.site.records import Cancel, WorkPage, cancellation, records_table, work_form
from inspections.register.queries import pack_of
from inspections.site.models import SprayTest, WaterLot
from inspections.site.queries import water_state
from inspections.workflows import site_records
from inspections.workflows.site_records import REVIEWERS, Occasion, water_plan
from tolerances.numbers import plain

SECTION = "waterlots"
_LEAKED = {"yes": _("Water came through"), "no": _("No leak")}


def _state(lot: WaterLot) -> Badge:
    if lot.cancelled_reason:
        return cancellation(lot)[0]
    state = water_state(lot)
    if state.leaking:
        return Badge(_("Leaking"), "bad")
    return Badge(_LEAKED["no"], "good") if state.done else badge(Verdict.INCOMPLETE)


class WaterLots(ListPage):
    model = WaterLot
    only = "project"
    section = SECTION
    related = ("lowest", "highest")
    title = _("Water tests")
    ordering = ("code",)
    search = ("code", "face")
    columns = (
        Column(_("Water test lot"), "code", link=True),
        Column(_("Storeys"), "span"),
        Column(_("Face of the building"), "face"),
        Column(_("Area (m²)"), "area_m2", number=True),
        Column(_("Places to test"), "places", number=True),
        Column(_("State"), _state),
    )

    def queryset(self) -> Any:
        return super().queryset().prefetch_related("sprays")

    @property
    def empty(self) -> object:
        if pack_of(self.scope).water_test:
            return _("No lots yet. Give the area of outside wall, and it is divided for you.")
        return _("This project's standard has no water test.")

    def actions(self) -> Iterable[Action | None]:
        if pack_of(self.scope).water_test:
            yield self.action(_("Plan water test lots"), self.url("waterlot-new"), ENGINEERS, primary=True)


class PlanWaterLots(FormPage):
    only = "project"
    roles = ENGINEERS
    section = SECTION
    title = _("Plan water test lots")
    intro = _("Give the whole area of outside wall on these storeys. It is divided as the standard asks.")
    form_class = form_for(WaterLot, "lowest", "highest", "area_m2", "face")

    def perform(self, **data: Any) -> None:
        site_records.plan_water_lots(by=self.user, **data)


def _outcome(test: SprayTest) -> Badge:
    if test.leaked:
        return Badge(_LEAKED["yes"], "bad")
    return Badge(_LEAKED["no"], "good") if test.counts else Badge(_("Does not count"), "warn")


class WaterLotPage(Page):
    template_name = "site/sections.html"
    model = WaterLot
    related = ("lowest", "highest")
    section = SECTION

    def status(self) -> Iterable[object]:
        return [_state(self.record)]

    def actions(self) -> Iterable[Action | None]:
        if not self.record.cancelled_reason:
            yield self.action(_("Record a spray test"), self.url("spraytest-new"), RECORDERS, primary=True)
            yield self.action(_("Withdraw"), self.url("waterlot-cancel"), REVIEWERS)

    def facts(self) -> Iterable[tuple[object, object]]:
        return fields(self.record, "lowest", "highest", "face", "area_m2", "places")

    def context(self) -> dict[str, Any]:
        state = water_state(self.record)
        to_do = [_("Mend %(place)s and test it again.") % {"place": place} for place in state.leaking]
        if state.whole_lot_due:
            to_do.append(str(_("After a leak, every joint of the lot is tested.")))
        if state.places_short:
            to_do.append(_("Places still to test: %(count)s.") % {"count": state.places_short})
        columns = [
            Column(
                _("Place tested"),
                lambda test: [test.place, Badge(_("Whole lot"), "info")] if test.whole_lot else test.place,
            ),
            Column(_("Area (m²)"), "area_m2", number=True),
            Column("L/(m²·min)", "flow", number=True),
            Column(_("Hours"), "hours", number=True),
            Column(_("Verdict"), _outcome),
        ]
        table = records_table(self, self.record.sprays.all(), columns, _("Nothing here yet."))
        return {"sections": [{"heading": _("Spray tests"), "note": " ".join(to_do), "table": table}]}


class NewSprayTest(WorkPage):
    model = WaterLot
    roles = RECORDERS
    section = SECTION
    title = _("Record a spray test")
    form_class = work_form(
        SprayTest,
        *("place", "area_m2", "flow", "started_at", "whole_lot"),
        hold_point=False,
        leaked=forms.ChoiceField(label=_("Inside face"), choices=[("", ""), *_LEAKED.items()]),
    )

    def facts(self) -> Iterable[tuple[object, object]]:
        plan = water_plan(self.scope)
        least = [(plan.min_place_area_m2, "m²"), (plan.min_flow, "L/(m²·min)"), (plan.min_hours, "h")]
        return [(_("At least"), [f"{plain(amount)} {unit}" for amount, unit in least if amount])]

    def get_form(self, *posted: Any) -> Any:
        form = super().get_form(*posted)
        form.fields["done_at"].label = _("Finished at")
        form.order_fields(["place", "leaked", "area_m2", "flow", "started_at", "done_at"])
        return form

    def act(self, occasion: Occasion, **data: Any) -> object:
        data["leaked"] = data["leaked"] == "yes"
        return site_records.record_spray(self.record, by=self.user, occasion=occasion, **data)


class CancelWaterLot(Cancel):
    model = WaterLot
    section = SECTION
