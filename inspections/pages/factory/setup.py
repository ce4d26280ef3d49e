"""A factory's hold points, and pieces from before the system."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS
from inspections.core.wording import say
from inspections.factory.every_point import item_choices
from inspections.factory.models import HoldPointSettings, PaperEntry
from inspections.factory.queries import hold_point_settings
from inspections.factory.summary import ON_PAPER
from inspections.pages.attachments.views import FilesField
from inspections.pages.factory.common import (
    PIECE_RELATIONS,
    PickPieces,
    PiecesField,
    label_actions,
    outcome_badge,
    piece_columns,
    section,
)
from inspections.pages.kit import Action, Column, FormPage, ListPage, Page, Table, fields, form_for
from inspections.register.models import Piece, Stage
from inspections.register.queries import current_pieces
from inspections.workflows.factory_setup import CHOICES, set_hold_points
from inspections.workflows.piece_entry import enter_from_paper

MAX_CHANGES_SHOWN = 20


class HoldPointsForm(form_for(HoldPointSettings, *CHOICES, "reason")):  # type: ignore[misc]
    every_point_for = forms.MultipleChoiceField(
        label=_("Items that are always recorded point by point"),
        help_text=_("The fit-up forecast needs every plate's position on the finished piece."),
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["every_point_for"].choices = [
            (key, say(name)) for key, name in item_choices(self.page.scope).items()
        ]


class HoldPoints(FormPage):
    template_name = "factory/form.html"
    title = _("Factory hold points")
    intro = _(
        "With a hold point off, work goes on unproven. A piece released without full proof gets no certificate. "
        "A held piece is always stopped."
    )
    only = "factory"
    section = "factory-hold-points"
    roles = ENGINEERS
    form_class = HoldPointsForm

    def initial(self) -> dict[str, Any]:
        standing = hold_point_settings(self.scope)
        return {name: getattr(standing, name) for name in CHOICES}

    def context(self) -> dict[str, Any]:
        changes = HoldPointSettings.objects.filter(scope=self.scope).select_related("created_by").reverse()
        columns = (
            Column(_("Time"), "created_at"),
            Column(_("Changed by"), "created_by"),
            Column(_("Pour"), "pour"),
            Column(_("Demould"), "demould"),
            Column(_("Release pieces"), "release"),
            Column(_("Short way"), "short_way"),
            Column(_("Reason"), "reason"),
        )
        table = Table(columns, changes[:MAX_CHANGES_SHOWN], _("Never changed: every hold point is on."))
        return {"sections": [section(_("Changes"), table=table)]}

    def perform(self, **data: Any) -> object:
        return set_hold_points(self.scope, by=self.user, id=self.write_id, **data)


class PaperEntryList(ListPage):
    model = PaperEntry
    title = _("Pieces made earlier")
    intro = _("Pieces made before this system was in use come in at their present stage, with scans of their records.")
    related = ("scope",)
    search = ("code", "note")
    columns = (
        Column(_("Paper record"), "code", link=True),
        Column(_("Project"), "scope"),
        Column(_("Stage"), "stage"),
        Column(_("Note"), "note"),
        Column(_("Time"), "created_at"),
    )

    def actions(self) -> Iterable[Action | None]:
        yield self.action(_("Bring pieces in"), self.url("paperentry-new"), ENGINEERS, primary=True)


class PaperEntryPage(Page):
    template_name = "factory/sections.html"
    model = PaperEntry
    section = "paperentries"

    def status(self) -> Iterable[object]:
        yield outcome_badge(ON_PAPER)

    def actions(self) -> Iterable[Action | None]:
        return label_actions(self)

    def facts(self) -> Iterable[tuple[object, object]]:
        return fields(self.record, "stage", "cast_on", "note", "created_by", "created_at")

    def context(self) -> dict[str, Any]:
        pieces = self.record.pieces.select_related(*PIECE_RELATIONS)
        return {"sections": [section(_("Pieces"), table=Table(piece_columns(self.scope), pieces))]}


class PaperEntryForm(form_for(PaperEntry, "code", "stage", "cast_on", "note")):  # type: ignore[misc]
    own_choices = ("pieces",)
    scans = FilesField(label=_("Scans of the paper records"))
    pieces = PiecesField()


class NewPaperEntry(PickPieces):
    title = _("Bring pieces in")
    intro = _("Work up to their present stage shows as on paper, and never as passed by this system.")
    section = "paperentries"
    roles = ENGINEERS
    form_class = PaperEntryForm

    def candidates(self) -> QuerySet[Piece]:
        return current_pieces(self.scope).filter(stage=Stage.PLANNED, casting=None)

    def perform(self, **data: Any) -> object:
        return enter_from_paper(by=self.user, id=self.write_id, **data)
