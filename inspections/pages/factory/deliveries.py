from collections.abc import Iterable, Sequence
from typing import Any

from django import forms
from django.db.models import Count
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from inspections.core.access import FIELD_STAFF
from inspections.core.errors import Blocker
from inspections.core.models import Scope
from inspections.factory.models import Delivery, DeliveryItem
from inspections.factory.proof import Proof
from inspections.factory.queries import scanned_piece
from inspections.pages.factory.common import (
    MAX_OFFERED,
    PIECE_RELATIONS,
    HoldPointPage,
    already_done_field,
    label_actions,
    piece_columns,
    section,
    trouble_columns,
)
from inspections.pages.kit import (
    Action,
    Badge,
    Column,
    EditPage,
    Form,
    FormPage,
    Link,
    ListPage,
    Page,
    Table,
    fields,
    form_for,
)
from inspections.register.models import Piece, Stage
from inspections.sheets.queries import trouble
from inspections.workflows import dispatch, factory_blockers, factory_setup


def _state(delivery: Delivery) -> Badge:
    return Badge(_("Dispatched"), "info") if delivery.dispatched_at else Badge(_("Being loaded"), "wait")


def _load(page: Page) -> dict[str, Any]:
    related = [f"piece__{path}" for path in PIECE_RELATIONS]
    # Whoever is scanning looks for the last piece first.
    order = "piece__code" if page.record.dispatched_at else "-created_at"
    items = list(page.record.items.select_related(*related).order_by(order))
    columns = [
        *piece_columns(page.record.scope, "piece"),
        *trouble_columns([item.piece_id for item in items]),
        Column(_("Storey"), "piece.position.storey.code"),
        Column(_("Weight (t)"), "piece.piece_type.weight", number=True),
    ]
    if not page.record.dispatched_at and page.may(*FIELD_STAFF):
        columns.append(Column("", lambda item: Link(_("Unload"), page.url("deliveryitem-unload", item.pk))))
    weights = [item.piece.piece_type.weight for item in items]
    note = gettext("Pieces: %(count)s.") % {"count": len(items)} if items else ""
    if items and all(weights):
        note = gettext("Pieces: %(count)s, weighing %(weight)s t.") % {"count": len(items), "weight": sum(weights)}
    return section(_("The load"), note=note, table=Table(columns, items, _("Nothing is loaded.")))


class DeliveryList(ListPage):
    model = Delivery
    title = _("Deliveries")
    related = ("scope", "factory")
    search = ("code", "vehicle", "scope__name")
    empty = _("No deliveries yet. A delivery is one lorry load of released pieces for one project.")

    def get_columns(self) -> Sequence[Column]:
        return (
            Column(_("Delivery"), "code", link=True),
            Column(_("Factory"), "factory") if self.scope.is_project else Column(_("Project"), "scope"),
            Column(_("State"), _state),
            Column(_("Dispatched at"), "dispatched_at"),
            Column(_("Vehicle"), "vehicle"),
            Column(_("Pieces"), "piece_count", number=True),
        )

    def prepare(self, rows: list[Any]) -> list[Any]:
        counts = dict(
            DeliveryItem.objects.filter(delivery__in=rows).order_by().values_list("delivery").annotate(Count("pk"))
        )
        for delivery in rows:
            delivery.piece_count = counts.get(delivery.pk, 0)
        return rows

    def actions(self) -> Iterable[Action | None]:
        if not self.scope.is_project:
            yield self.action(_("New delivery"), self.url("delivery-new"), FIELD_STAFF, primary=True)


class DeliveryPage(Page):
    template_name = "factory/sections.html"
    model = Delivery
    related = ("factory",)
    section = "deliveries"

    def status(self) -> Iterable[object]:
        yield _state(self.record)

    def actions(self) -> Iterable[Action | None]:
        loaded = self.record.items.exists()
        if not self.record.dispatched_at:
            yield self.action(_("Scan pieces"), self.url("delivery-load"), FIELD_STAFF, primary=not loaded)
            if loaded:
                yield self.action(_("Dispatch"), self.url("delivery-dispatch"), FIELD_STAFF, primary=True)
            yield self.action(_("Edit"), self.url("delivery-edit"), FIELD_STAFF)
        yield from label_actions(self) if loaded else ()

    def facts(self) -> Iterable[tuple[object, object]]:
        return [(_("Project"), self.record.scope), *fields(self.record, "factory", *Delivery.mutable)]

    def context(self) -> dict[str, Any]:
        return {"sections": [_load(self)]}


class NewDeliveryForm(form_for(Delivery, "vehicle", "driver")):  # type: ignore[misc]
    own_choices = ("project",)
    field_order = ["project"]
    project = forms.ModelChoiceField(Scope.objects.none(), label=_("Project"))
    code = forms.CharField(
        label=_("Delivery number"),
        max_length=120,
        required=False,
        help_text=_("Leave it blank to number it by the day."),
    )


class NewDelivery(FormPage):
    title = _("New delivery")
    only = "factory"
    section = "deliveries"
    roles = FIELD_STAFF
    form_class = NewDeliveryForm

    def get_form(self, *posted: Any) -> Any:
        form = super().get_form(*posted)
        form.fields["project"].queryset = Scope.objects.filter(pk__in=self.scope.supplies.values("scope"))
        return form

    def perform(self, **data: Any) -> object:
        return self.url(
            "delivery-load", factory_setup.add_delivery(self.scope, by=self.user, id=self.write_id, **data).pk
        )


class OnDelivery(HoldPointPage):
    model = Delivery
    related = ("factory",)
    section = "deliveries"
    roles = FIELD_STAFF

    def get_title(self) -> object:
        return f"{self.title} · {self.record}" if self.title else super().get_title()


class EditDelivery(OnDelivery, EditPage):
    form_class = form_for(Delivery, "vehicle", "driver")

    def perform(self, **data: Any) -> object:
        return factory_setup.edit_delivery(self.record, by=self.user, **data)


class ScanForm(Form):
    piece = forms.CharField(
        label=_("Label or piece code"),
        max_length=500,
        widget=forms.TextInput({"autofocus": True, "autocomplete": "off", "list": "ready-pieces"}),
    )
    already_gone = forms.BooleanField(
        label=_("The lorry has already left: record the piece even if it is blocked"), required=False
    )


class LoadPieces(OnDelivery):
    template_name = "factory/load.html"
    title = _("Scan pieces")
    submit = _("Load")
    done = _("Loaded.")
    form_class = ScanForm

    def actions(self) -> Iterable[Action | None]:
        yield Action(_("Finish loading"), self.url("delivery"))

    def context(self) -> dict[str, Any]:
        delivery = self.record
        ready = Piece.objects.filter(scope=delivery.scope, factory=delivery.factory, stage=Stage.RELEASED)
        on_lorries = DeliveryItem.objects.filter(delivery__factory=delivery.factory, delivery__dispatched_at=None)
        codes = ready.exclude(pk__in=on_lorries.values("piece")).values_list("code", flat=True)
        return {"sections": [_load(self)], "ready": codes[:MAX_OFFERED]}

    def perform(self, **data: Any) -> object:
        piece = scanned_piece(data.pop("piece"), self.record, self.user)
        dispatch.load_piece(self.record, piece, by=self.user, **data)
        return self.url("delivery-load")


class Unload(FormPage):
    model = DeliveryItem
    related = ("delivery__factory", "piece")
    section = "deliveries"
    roles = FIELD_STAFF
    submit = _("Unload")

    def workplaces(self) -> list[Scope]:
        return [self.record.delivery.factory]

    def back_url(self) -> str:
        return self.url("delivery", self.record.delivery_id)

    def get_title(self) -> object:
        return gettext("Take %(code)s off delivery %(delivery)s?") % {
            "code": self.record,
            "delivery": self.record.delivery,
        }

    def perform(self, **data: Any) -> object:
        return factory_setup.unload_piece(self.record, by=self.user)


class DispatchForm(Form):
    at = already_done_field()


class Dispatch(OnDelivery):
    title = submit = _("Dispatch")
    done = _("Dispatched. Sign and print the factory certificate below.")
    form_class = DispatchForm

    def blockers(self) -> Sequence[Blocker] | None:
        proof = Proof(self.record.items.values_list("piece", flat=True))
        if self.record.dispatched_at or not proof.pieces:
            return None
        found = (one for of_piece in dispatch.leaving_blockers(self.record, proof).values() for one in of_piece)
        return factory_blockers.distinct([*found, *trouble([self.record.pk])])

    def perform(self, **data: Any) -> object:
        return dispatch.dispatch(self.record, by=self.user, **data)
