from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS
from inspections.pages.kit import Action, Column, EditPage, FormPage, Link, ListPage, Page, Table, form_for
from inspections.pages.kit.forms import NamesField
from inspections.register.models import Building, Position, Room, Storey
from inspections.workflows import places
from inspections.workflows.pieces import set_room_positions


class Storeys(ListPage):
    model = Storey
    title = _("Storeys and rooms")
    only = "project"
    related = ["building"]
    search = ["code"]
    filters = ["building"]
    ordering = ["building__code", "order", "name"]
    empty = _("Importing a schedule creates its buildings and storeys. You can also add them here.")
    columns = [
        Column(_("Storey"), "code", link=True),
        Column(_("Building"), lambda storey: f"{storey.building} {storey.building.name}"),
        Column(_("Rooms"), lambda storey: storey.rooms.all()),
    ]

    def queryset(self) -> QuerySet[Storey]:
        return super().queryset().prefetch_related("rooms")

    def actions(self) -> list[Action | None]:
        return [
            self.action(_("Add storeys"), self.url("storey-new"), ENGINEERS, primary=True),
            self.action(_("Add a building"), self.url("building-new"), ENGINEERS),
        ]


class NewBuilding(FormPage):
    title = _("Add a building")
    form_class = form_for(Building, "code", "name")
    roles = ENGINEERS
    only = "project"
    section = "storeys"

    def perform(self, **data: Any) -> str:
        return self.url("storey-new", building=places.add_building(self.scope, by=self.user, **data).pk)


class EditBuilding(EditPage):
    model = Building
    form_class = NewBuilding.form_class
    roles = ENGINEERS
    section = "storeys"

    def perform(self, **data: Any) -> None:
        places.edit_building(self.record, by=self.user, **data)


class StoreysForm(form_for(Storey, "building")):  # type: ignore[misc]
    names = NamesField(label=_("Storeys"), help_text=_("With commas between, such as B1, 1, 2, 3."))


class NewStoreys(FormPage):
    title = _("Add storeys")
    form_class = StoreysForm
    roles = ENGINEERS
    only = "project"
    section = "storeys"

    def perform(self, **data: Any) -> None:
        for name in data["names"]:
            places.add_storey(data["building"], by=self.user, name=name)


class StoreyPage(Page):
    model = Storey
    template_name = "register/storey.html"
    section = "storeys"

    def actions(self) -> list[Action | None]:
        return [
            Action(_("Its pieces"), self.url("pieces", self.scope.code, position__storey=self.record.pk)),
            self.action(_("Open a lot"), self.url("lot-new", self.scope.code, storey=self.record.pk), ENGINEERS),
            self.action(_("Edit"), self.url("storey-edit"), ENGINEERS),
            self.action(_("Edit the building"), self.url("building-edit", self.record.building_id), ENGINEERS),
        ]

    def context(self) -> dict[str, Any]:
        edits = self.may(*ENGINEERS)
        columns = [
            Column(_("Room"), lambda room: Link(room.name, self.url("room-edit", room.pk)) if edits else room.name),
            Column(_("Bounded by"), lambda room: room.positions.all()),
        ]
        empty = _("No rooms yet. The installation survey is sampled by room, so each wall needs one.")
        return {
            "table": Table(columns, self.record.rooms.prefetch_related("positions"), empty),
            "buttons": [self.action(_("Add a room"), self.url("room-new"), ENGINEERS, primary=True)],
            "roomless": self.record.positions.filter(rooms=None),
        }


class EditStorey(EditPage):
    model = Storey
    form_class = form_for(Storey, "name", "order")
    roles = ENGINEERS
    section = "storeys"

    def perform(self, **data: Any) -> Storey:
        return places.edit_storey(self.record, by=self.user, **data)


class RoomForm(form_for(Room, "name")):  # type: ignore[misc]
    positions = forms.ModelMultipleChoiceField(
        Position.objects.none(), label=_("Bounded by"), required=False, widget=forms.CheckboxSelectMultiple
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        record = self.page.record
        self.fields["positions"].queryset = getattr(record, "storey", record).positions.all()


class NewRoom(FormPage):
    model = Storey
    title = _("Add a room")
    form_class = RoomForm
    roles = ENGINEERS
    section = "storeys"

    def perform(self, **data: Any) -> None:
        room = places.add_room(self.record, by=self.user, name=data["name"])
        set_room_positions(room, data["positions"], by=self.user)


class EditRoom(EditPage):
    model = Room
    form_class = RoomForm
    roles = ENGINEERS
    section = "storeys"

    def back_url(self) -> str:
        return self.url("storey", self.record.storey_id)

    def perform(self, **data: Any) -> None:
        places.edit_room(self.record, by=self.user, name=data["name"])
        set_room_positions(self.record, data["positions"], by=self.user)
