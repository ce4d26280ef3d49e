"""Before a factory's first pour of an order: one table each for its types, its moulds and its material lots."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

from django import forms
from django.db import transaction
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS, FIELD_STAFF, has_role
from inspections.core.errors import REFUSALS, Refusal, as_refusal
from inspections.factory import preparing
from inspections.factory.models import Casting, Mould, PlateLot
from inspections.factory.proof import Proof
from inspections.factory.rules import papers
from inspections.lab.models import MaterialKind, MaterialLot
from inspections.pages.kit import Action, Form, FormPage, Link, Page, form_for
from inspections.pages.lab.materials import state_badge
from inspections.register.models import PieceKind, PieceType
from inspections.workflows import factory_blockers, factory_setup
from inspections.workflows.first_run import complete_types
from inspections.workflows.laboratory import receive_material
from tolerances.numbers import plain

# Django reads at most 1,000 fields of a form. The rest follow once these are saved.
MOST_ROWS = 100
_ALL = "all"
_TypeValues = form_for(PieceType, *preparing.DESIGN_VALUES)
_MouldValues = form_for(Mould, "code", "earlier_uses")
_LotValues = form_for(MaterialLot, "code", "supplier", "certificate", "delivered_on")
_PlateValues = form_for(PlateLot, "code", "count", "designation")


def buttons(page: Page) -> Iterator[Action | None]:
    if page.scope.is_project or page.request.resolver_match is None:
        return
    label, name, roles = {
        "pieces": (_("What the types lack"), "types-lacking", ENGINEERS),
        "moulds": (_("Proposed moulds"), "moulds-proposed", ENGINEERS),
    }.get(page.request.resolver_match.url_name or "", (_("Lots that release will need"), "lots-needed", FIELD_STAFF))
    yield page.action(label, page.url(name), roles)


def unnamed_lots(page: Page) -> dict[str, Any] | None:
    """They do not stop the pour, so they would otherwise be heard of only at release."""
    if page.record.poured_at:
        return None
    proof = Proof(Casting.objects.in_scope(page.scope).filter(batch=page.record).values_list("piece", flat=True))
    lacking = factory_blockers.distinct(one for piece in proof.pieces for one in papers.of_materials(proof, piece))
    return {"blockers": lacking} if lacking else None


def _add_row(form: Form, row: object, values: Any, names: Iterable[str] = (), **initial: Any) -> dict[str, Any]:
    """Give the form some of these fields, under the row's key. None is required, since a row may be left."""
    blank = values()
    for name in names or blank.fields:
        field = form.fields[f"{row}:{name}"] = blank.fields[name]
        field.required, field.initial = False, initial.get(name, field.initial)
        field.widget.attrs["aria-label"] = field.label
    return {name: form[f"{row}:{name}"] for name in names or blank.fields}


def _row_of(data: dict[str, Any], row: object) -> dict[str, Any]:
    prefix = f"{row}:"
    given = {key.removeprefix(prefix): value for key, value in data.items() if key.startswith(prefix)}
    return {name: value for name, value in given.items() if value not in (None, "")}


@contextmanager
def _in_row(row: object) -> Iterator[None]:
    try:
        yield
    except REFUSALS as error:
        refusal = as_refusal(error)
        refusal.field = f"{row}:{refusal.field or 'code'}"
        raise refusal from error


class _Preparing(FormPage):
    only = "factory"
    rows: list[dict[str, Any]]

    @cached_property
    def types(self) -> list[PieceType]:
        return preparing.types_to_make(self.scope)

    def back_url(self) -> str:
        return self.url(self.section)

    def context(self) -> dict[str, Any]:
        return {"rows": self.rows}


class TypesLacking(_Preparing):
    template_name = "start/types.html"
    title = _("What the types lack")
    intro = _("Take these from the drawings. The cage's inspection needs the cover, and demoulding the strength.")
    section = "pieces"
    roles = ENGINEERS

    def get_form(self, *posted: Any) -> Any:
        form, self.rows = Form(*posted, page=self), []
        lacking = [one for one in self.types if preparing.lacking_values(one)]
        self.own = [one for one in lacking if has_role(self.user, one.scope, *ENGINEERS)][:MOST_ROWS]
        self.left_over = len(lacking) - len(self.own)
        for one in self.own:
            asked = _add_row(form, one.pk, _TypeValues, preparing.lacking_values(one))
            cells = [{"field": asked.get(name), "value": getattr(one, name)} for name in preparing.DESIGN_VALUES]
            link = Link(one.mark, self.url("type-edit", one.pk))
            self.rows.append({"type": link, "about": one, "cells": cells})
        self.for_all = []
        if len(self.own) > 1:
            names = [name for name in preparing.DESIGN_VALUES if any(not getattr(one, name) for one in self.own)]
            asked = _add_row(form, _ALL, _TypeValues, names)
            self.for_all = [{"field": asked.get(name), "value": ""} for name in preparing.DESIGN_VALUES]
        return form

    def context(self) -> dict[str, Any]:
        headings = [field.label for field in _TypeValues.base_fields.values()]
        return super().context() | {"headings": headings, "for_all": self.for_all, "left_over": self.left_over}

    def perform(self, **data: Any) -> None:
        # "Every type" means those that the person saw, and not one that was imported since.
        seen = [one for one in self.own if any(key.startswith(f"{one.pk}:") for key in self.request.POST)]
        values = {one: given for one in seen if (given := _row_of(data, _ALL) | _row_of(data, one.pk))}
        if not values:
            raise Refusal(_("Nothing was entered."))
        complete_types(values, by=self.user)


class ProposedMoulds(_Preparing):
    template_name = "start/moulds.html"
    title = _("Proposed moulds")
    intro = _("One for each size in the orders that has none. Each is inspected before its first use.")
    section = "moulds"
    roles = ENGINEERS
    submit = _("Add the ticked moulds")

    def actions(self) -> Iterable[Action | None]:
        yield Action(_("New mould"), f"{self.url('mould-new')}?{self.request.GET.urlencode()}")

    def get_form(self, *posted: Any) -> Any:
        form, self.rows = Form(*posted, page=self), []
        for mould in preparing.proposed_moulds(self.scope, self.types)[:MOST_ROWS]:
            sizes = "×".join(map(plain, (mould.length, mould.width, mould.thickness)))
            key = f"{mould.kind}-{sizes}"
            form.fields[f"{key}:add"] = forms.BooleanField(label=sizes, required=False, initial=True)
            asked = _add_row(form, key, _MouldValues, code=mould.code)
            kinds = list(dict.fromkeys(PieceKind(one.kind).label for one in mould.types))
            self.rows.append({"key": key, "mould": mould, "kinds": kinds, "add": form[f"{key}:add"], **asked})
        return form

    @transaction.atomic
    def perform(self, **data: Any) -> None:
        ticked = [(row, given) for row in self.rows if (given := _row_of(data, row["key"])).pop("add")]
        if not ticked:
            raise Refusal(_("Tick at least one mould."))
        for row, given in ticked:
            proposed = {name: getattr(row["mould"], name) for name in ("kind", "length", "width", "thickness")}
            with _in_row(row["key"]):
                factory_setup.add_mould(self.scope, by=self.user, **proposed, **given)


class LotsNeeded(_Preparing):
    template_name = "start/lots.html"
    title = _("Lots that release will need")
    intro = _("Record those that have come, from their papers. Each is quarantined until its delivery check passes.")
    section = "materiallots"
    roles = FIELD_STAFF

    def get_form(self, *posted: Any) -> Any:
        form, self.rows = Form(*posted, page=self), []
        for need in preparing.lots_needed(self.scope, self.types):
            asked = {} if need.lot else _add_row(form, need.kind, _LotValues, delivered_on=self.scope.today())
            state = need.state and state_badge(need.state)
            self.rows.append({"need": need, "name": MaterialKind(need.kind).label, "state": state, "asked": asked})
        self.plates = _add_row(form, "plates", _PlateValues) if preparing.lacks_plates(self.scope, self.types) else {}
        return form

    def context(self) -> dict[str, Any]:
        return super().context() | {"plates": self.plates}

    @transaction.atomic
    def perform(self, **data: Any) -> None:
        lots, plates, is_new = {row["need"].kind: row["need"].lot for row in self.rows}, _row_of(data, "plates"), False
        for kind in lots:
            given = _row_of(data, kind)
            if given.keys() - {"delivered_on"}:
                with _in_row(kind):
                    _require(given, "code", "supplier", "delivered_on")
                    lots[kind], is_new = receive_material(self.scope, by=self.user, kind=kind, **given), True
        if plates:
            with _in_row("plates"):
                _require(plates, "code", "count")
                if (steel := lots[MaterialKind.PLATE_STEEL]) is None:
                    raise Refusal(_("Record the plates' steel too."))
                factory_setup.receive_plates(steel, by=self.user, **plates)
        elif not is_new:
            raise Refusal(_("Nothing was entered."))


def _require(given: dict[str, Any], *names: str) -> None:
    for name in names:
        if name not in given:
            raise Refusal(forms.Field.default_error_messages["required"], field=name)
