from collections.abc import Iterable
from functools import cached_property
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS, FIELD_STAFF
from inspections.factory.models import Mould
from inspections.factory.moulds import STAGE, Condition, MouldState, conditions
from inspections.factory.queries import sheet_link
from inspections.pages.factory.common import label_actions
from inspections.pages.kit import (
    Action,
    Badge,
    Column,
    EditPage,
    Form,
    FormPage,
    ListPage,
    Page,
    PostAction,
    fields,
    form_for,
)
from inspections.workflows import factory_setup
from tolerances.numbers import plain

_TONES = {
    MouldState.READY: "good",
    MouldState.UNINSPECTED: "wait",
    MouldState.DUE: "warn",
    MouldState.OUT_OF_SERVICE: "bad",
}


def state_badge(condition: Condition) -> Badge:
    return Badge(condition.state.label, _TONES[condition.state])


def _sizes(mould: Mould) -> str:
    return "×".join(plain(size) for size in (mould.length, mould.width, mould.thickness))


class MouldList(ListPage):
    model = Mould
    title = _("Moulds")
    only = "factory"
    related = ("scope",)
    search = ("code", "name")
    filters = ("kind",)
    ordering = ("code",)
    empty = _("No moulds yet. Add each mould, then inspect it before its first use.")
    columns = (
        Column(_("Mould"), "code", link=True),
        Column(_("Description"), "name"),
        Column(_("Inside size (mm)"), _sizes),
        Column(_("State"), lambda mould: state_badge(mould.condition)),
        Column(_("Uses"), "condition.uses", number=True),
        Column(_("Uses left"), "condition.uses_left", number=True),
        Column(_("Good until"), "condition.good_until"),
    )

    def prepare(self, rows: list[Any]) -> list[Any]:
        found = conditions(rows)
        for mould in rows:
            mould.condition = found[mould.pk]
        return rows

    def actions(self) -> Iterable[Action | None]:
        yield self.action(_("New mould"), self.url("mould-new"), ENGINEERS, primary=True)


class MouldPage(Page):
    model = Mould
    section = "moulds"

    @cached_property
    def condition(self) -> Condition:
        return conditions([self.record])[self.record.pk]

    def status(self) -> Iterable[object]:
        yield state_badge(self.condition)

    def actions(self) -> Iterable[Action | None]:
        wanted = self.condition.state in (MouldState.UNINSPECTED, MouldState.DUE)
        yield self.action(_("Inspect the mould"), sheet_link(self.record, STAGE), FIELD_STAFF, primary=wanted)
        if self.record.in_service:
            yield self.action(_("Take out of service"), self.url("mould-withdraw"), FIELD_STAFF)
        else:
            yield self.action(_("Return to service"), self.url("mould-return"), ENGINEERS, post=True)
        yield self.action(_("Edit"), self.url("mould-edit"), ENGINEERS)
        yield label_actions(self)[1]

    def facts(self) -> Iterable[tuple[object, object]]:
        yield from fields(self.record, "name", "kind")
        yield _("Inside size (mm)"), _sizes(self.record)
        yield _("Uses"), self.condition.uses
        yield from fields(self.record, "inspect_every_uses", "inspect_every_days")
        yield _("Last whole inspection"), self.condition.inspected_on
        yield _("Uses left"), self.condition.uses_left
        yield _("Good until"), self.condition.good_until


class NewMould(FormPage):
    title = _("New mould")
    only = "factory"
    section = "moulds"
    roles = ENGINEERS
    form_class = form_for(
        Mould, "code", "name", "kind", "length", "width", "thickness", "earlier_uses", *Mould.SETTINGS[1:]
    )

    def perform(self, **data: Any) -> object:
        return factory_setup.add_mould(self.scope, by=self.user, id=self.write_id, **data)


class EditMould(EditPage):
    model = Mould
    section = "moulds"
    roles = ENGINEERS
    form_class = form_for(Mould, *Mould.SETTINGS)

    def perform(self, **data: Any) -> object:
        return factory_setup.edit_mould(self.record, by=self.user, **data)


class ReasonForm(Form):
    reason = forms.CharField(label=_("Reason"), max_length=500)


class WithdrawMould(FormPage):
    model = Mould
    title = _("Take out of service")
    intro = _("When it comes back, it needs a whole new inspection before it is used.")
    section = "moulds"
    roles = FIELD_STAFF
    form_class = ReasonForm

    def perform(self, **data: Any) -> object:
        return factory_setup.withdraw_mould(self.record, by=self.user, **data)


class ReturnMould(PostAction):
    model = Mould

    def perform(self) -> object:
        return factory_setup.return_mould(self.record, by=self.user)
