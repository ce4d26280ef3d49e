from collections.abc import Iterable
from functools import cached_property
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS, RECORDERS
from inspections.core.models import Supply
from inspections.lab.models import MaterialLot, MaterialState, Purpose
from inspections.lab.models.materials import CAST_AS
from inspections.lab.queries import DELIVERY, Clearance, clearances, material_state, sets_for, strength_lines
from inspections.pages.kit import (
    Action,
    Badge,
    Column,
    EditPage,
    FormPage,
    Link,
    ListPage,
    Page,
    Table,
    fields,
    form_for,
)
from inspections.pages.lab.tables import sets_table
from inspections.pages.lab.witness import ask_for_witness
from inspections.pages.standards.tables import with_remark
from inspections.sheets.blanks import Limits
from inspections.workflows.laboratory import correct_material, receive_material
from tolerances.numbers import plain

_TONES = {MaterialState.RELEASED: "good", MaterialState.QUARANTINED: "warn", MaterialState.REJECTED: "bad"}


def state_badge(state: MaterialState) -> Badge:
    return Badge(state.label, _TONES[state])


class MaterialLots(ListPage):
    model = MaterialLot
    related = ("scope",)
    title = _("Material lots")
    intro = _("A lot is quarantined until its delivery check has passed.")
    section = "materiallots"
    search = ("code", "name", "supplier", "certificate")
    filters = ("kind",)
    ordering = ("-delivered_on", "-created_at")
    empty = _("No deliveries yet. Record each lot of mortar, steel, bolts or other material as it arrives.")
    columns = (
        Column(_("Lot number"), "code", link=True),
        Column(_("Material"), lambda lot: with_remark(lot.get_kind_display(), lot.specification)),
        Column(_("Supplier"), "supplier"),
        Column(_("Delivered on"), "delivered_on"),
        Column(_("Quantity"), "amount", number=True),
        Column(_("Status"), lambda lot: state_badge(lot.state)),
    )

    def prepare(self, rows: list[Any]) -> list[Any]:
        found = clearances(rows, Limits(self.scope))
        for lot in rows:
            lot.state = found[lot.pk].state
        return rows

    def actions(self) -> Iterable[Action | None]:
        yield self.action(_("Record a delivery"), self.url("materiallot-new"), RECORDERS, primary=True)


class MaterialLotPage(Page):
    """Judged by the standard of the scope that it is seen from."""

    template_name = "lab/material.html"
    model = MaterialLot
    section = "materiallots"

    @cached_property
    def clearance(self) -> Clearance:
        return clearances([self.record], Limits(self.scope))[self.record.pk]

    def status(self) -> Iterable[object]:
        return [state_badge(self.clearance.state)]

    def actions(self) -> Iterable[Action | None]:
        yield self.action(_("Edit"), self.url("materiallot-edit"), RECORDERS)
        if self.clearance.delivery.missing:
            url = self.url("sheet-new", self.record.pk, DELIVERY, standard=self.scope.standard)
            yield self.action(_("Enter the delivery check"), url, RECORDERS, primary=True)

    def facts(self) -> Iterable[tuple[object, object]]:
        lot = self.record
        yield from fields(lot, "kind", "specification", "supplier", "certificate", "delivered_on")
        yield _("Quantity"), lot.amount
        if lot.bar_strength_mpa:
            yield from fields(lot, "bar_strength_mpa")
        yield from fields(lot, *(name for name in MaterialLot.SAMPLING if getattr(lot, name)))

    def context(self) -> dict[str, Any]:
        return {"clearance": self.clearance}


def standards_panel(page: Page) -> dict[str, Any] | None:
    """A factory's lot needs a check under each other standard that its projects follow."""
    lot = page.record
    if page.scope.pk != lot.scope_id:
        return None
    supplied = Supply.objects.filter(factory=lot.scope).exclude(
        scope__standard=lot.scope.standard, scope__standard_version=lot.scope.standard_version
    )
    projects = (supply.scope for supply in supplied.select_related("scope"))
    others = {f"{project.standard}@{project.standard_version}": Limits(project) for project in projects}
    if not others:
        return None

    def enter(standard: str) -> Link:
        return Link(_("Enter the delivery check"), page.url("sheet-new", lot.pk, DELIVERY, standard=standard))

    columns = [
        Column(_("Standard"), lambda standard: others[standard].pack.name),
        Column(_("Status"), lambda standard: state_badge(material_state(lot, others[standard]))),
        *([Column("", enter, number=True)] if page.may(*RECORDERS) else []),
    ]
    return {"heading": _("Under the projects' other standards"), "table": Table(columns, sorted(others))}


def specimens_panel(page: Page) -> dict[str, Any] | None:
    lot = page.record
    sets = sets_for(lot)
    if lot.kind not in CAST_AS and not sets.exists():
        return None
    prefilled = {"taken_for": lot.pk, "material": CAST_AS.get(lot.kind, ""), "purpose": Purpose.DELIVERY}
    lines = strength_lines(Limits(lot.scope).blank(lot, DELIVERY))
    taken = {one.age_days for one in sets}
    offered = {
        _("Take the %(age)s-day set") % {"age": age}: {"age_days": age, "required_mpa": plain(line.lower)}
        for age, line in lines.items()
        if age not in taken and line.lower is not None
    }
    buttons = [
        page.action(label, page.url("specimenset-new", lot.scope.code, **prefilled, **plan), RECORDERS)
        for label, plan in (offered or {str(_("Take a set")): {}}).items()
    ]
    return {
        "heading": _("Specimen sets"),
        "note": _("The strengths of standard-cured prisms go onto the delivery check by themselves.") if lines else "",
        "table": sets_table(sets),
        "buttons": list(filter(None, buttons)),
    }


_NEW = ("kind", "code", *MaterialLot.DESCRIPTION, "delivered_on", "bar_strength_mpa", "quantity", "unit")


class LotForm(form_for(MaterialLot, *_NEW, *MaterialLot.SAMPLING)):  # type: ignore[misc]
    def __init__(self, *args: Any, page: Page, **kwargs: Any) -> None:
        super().__init__(*args, page=page, **kwargs)
        ask_for_witness(self, page.scope, *MaterialLot.SAMPLING)


class NewMaterialLot(FormPage):
    form_class = LotForm
    roles = RECORDERS
    section = "materiallots"
    title = _("Record a delivery")

    def initial(self) -> dict[str, Any]:
        return {"delivered_on": self.scope.today()} | super().initial()

    def perform(self, **data: Any) -> object:
        return receive_material(self.scope, by=self.user, id=self.write_id, **data)


class EditForm(form_for(MaterialLot, *MaterialLot.mutable)):  # type: ignore[misc]
    reason = forms.CharField(
        label=_("Reason"),
        max_length=500,
        required=False,
        help_text=_("Needed to correct the number, date or quantity."),
    )

    def __init__(self, *args: Any, page: Page, **kwargs: Any) -> None:
        super().__init__(*args, page=page, **kwargs)
        ask_for_witness(self, page.record.scope, *MaterialLot.SAMPLING)
        if not page.may(*ENGINEERS):
            for name in (*MaterialLot.PARTICULARS, "reason"):
                del self.fields[name]


class EditMaterialLot(EditPage):
    model = MaterialLot
    form_class = EditForm
    roles = RECORDERS
    section = "materiallots"

    def perform(self, **data: Any) -> object:
        return correct_material(self.record, by=self.user, **data)
