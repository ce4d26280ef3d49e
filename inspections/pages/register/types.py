from typing import Any

from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS
from inspections.core.wording import say
from inspections.pages.kit import Action, Column, EditPage, FormPage, Link, ListPage, Page, fields
from inspections.pages.register.type_form import BASICS, TypeForm, features_asked, spell_place, values_asked
from inspections.register.models import PieceType
from inspections.register.queries import pack_of
from inspections.site.models.joints import Fastening
from inspections.workflows import pieces
from tolerances.numbers import plain


def size_of(piece_type: PieceType) -> str:
    return " × ".join(map(plain, piece_type.sizes))


class Types(ListPage):
    model = PieceType
    title = _("Piece types")
    only = "project"
    search = ["mark", "drawing"]
    filters = ["kind"]
    ordering = ["mark"]
    empty = _("Importing a schedule creates its piece types. You can also add them here.")
    columns = [
        Column(_("Mark"), "mark", link=True),
        Column(_("Kind"), "kind"),
        Column(_("Size (mm)"), size_of),
        Column(_("Grade"), "grade"),
        Column(_("Drawing"), "drawing"),
    ]

    def actions(self) -> list[Action | None]:
        return [self.action(_("New piece type"), self.url("type-new"), ENGINEERS, primary=True)]


class TypePage(Page):
    model = PieceType
    template_name = "register/type.html"
    section = "types"

    def actions(self) -> list[Action | None]:
        return [self.action(_("Edit"), self.url("type-edit"), ENGINEERS, primary=True)]

    def facts(self) -> list[tuple[object, object]]:
        listed = Link(self.record.pieces.count(), self.url("pieces", self.scope.code, piece_type=self.record.pk))
        return [*fields(self.record, *BASICS[1:]), (_("Pieces"), listed)]

    def context(self) -> dict[str, Any]:
        pack, record = pack_of(self.scope), self.record
        shown: list[tuple[object, object]] = []
        for name in features_asked(pack):
            places = record.features.get(name)
            stated = _("Not stated") if places is None else [spell_place(place) for place in places] or _("None")
            shown.append((pack.features[name].name, stated))
        for name in values_asked(pack):
            fact, value = pack.facts[name], record.values.get(name, _("Not stated"))
            shown.append((f"{say(fact.name)} {fact.unit}", fact.choices.get(str(value), value)))
        if node := record.values.get("node"):
            shown.append((_("Designation of its nodes"), node))
        if fastening := dict(Fastening.choices).get(record.values.get("fastening")):
            shown.append((_("How its nodes are fastened"), fastening))
        if record.rough_items:
            shown.append((_("Items that concern a rough face"), record.rough_items))
        return {"features": shown}


class NewType(FormPage):
    template_name = "register/type_form.html"
    title = _("New piece type")
    form_class = TypeForm
    roles = ENGINEERS
    only = "project"
    section = "types"

    def perform(self, **data: Any) -> PieceType:
        return pieces.add_piece_type(self.scope, by=self.user, **data)


class EditType(EditPage):
    model = PieceType
    template_name = "register/type_form.html"
    intro = _("Earlier sheets keep their verdicts. A size that you change must be measured again.")
    form_class = TypeForm
    roles = ENGINEERS
    section = "types"

    def perform(self, **data: Any) -> PieceType:
        return pieces.edit_piece_type(self.record, by=self.user, **data)
