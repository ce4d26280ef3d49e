from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, has_role
from inspections.core.models import LedgerEntry, Scope
from inspections.pages.kit import Action, Badge, Column, Form, FormPage, ListPage, Page, Table
from inspections.pages.register.types import size_of
from inspections.pages.sheets.panels import trouble_badges
from inspections.register.models import Piece, PieceType, Stage, Storey
from inspections.register.models.pieces import stage_label
from inspections.register.queries import current_pieces
from inspections.site.papers import papers_of
from inspections.workflows import pieces

_TONES = {Stage.PLANNED: "plain", Stage.RETURNED: "warn", Stage.SCRAPPED: "bad"}
_ACTS = {
    "piece.swapped": _("Changed places"),
    "piece.ordered": _("Ordered from a factory"),
    "piece.entered-on-paper": _("Earlier work is on paper"),
}


def stage_badge(piece: Piece) -> Badge:
    return Badge(piece.get_stage_display(), _TONES.get(Stage(piece.stage), "info"))


class Pieces(ListPage):
    model = Piece
    title = _("Pieces")
    related = ["piece_type", "position__storey", "scope"]
    search = ["code", "piece_type__mark", "position__item_code"]
    ordering = ["code"]
    empty = _("No pieces yet. Import the project's schedule, or add them one at a time.")

    @property
    def filters(self) -> list[str]:
        return ["position__storey", "piece_type", "stage"] if self.scope.is_project else ["stage"]

    def context(self) -> dict[str, Any]:
        shown = super().context()
        if self.scope.is_project:
            # One stage holds what our factory has yet to make, and what an outside maker has yet to send.
            stage = shown["filter_form"].fields["stage"]
            suppliers = Piece.objects.filter(scope=self.scope, stage=Stage.PLANNED)
            kinds = [ours for ours in (True, False) if suppliers.filter(factory__isnull=not ours).exists()] or [True]
            planned = " / ".join(str(stage_label(Stage.PLANNED, is_ours=ours)) for ours in kinds)
            stage.choices = [(key, planned if key == Stage.PLANNED else label) for key, label in Stage.choices]
        return shown

    def queryset(self) -> QuerySet[Piece]:
        owner = {"scope": self.scope} if self.scope.is_project else {"factory": self.scope}
        return Piece.objects.filter(**owner).select_related(*self.related)

    def prepare(self, rows: list[Piece]) -> list[Piece]:
        self.trouble = trouble_badges([piece.pk for piece in rows])
        return rows

    def get_columns(self) -> list[Column]:
        own = self.scope.is_project
        return [
            Column(_("Code"), "code", link=True),
            Column(_("Mark"), "piece_type" if own else "piece_type.mark"),
            Column(_("Size (mm)"), lambda piece: size_of(piece.piece_type)),
            Column(_("Storey"), "position.storey") if own else Column(_("Project"), "scope"),
            Column(_("Stage"), stage_badge),
            Column(_("Attention"), lambda piece: self.trouble[piece.pk]),
        ]

    def actions(self) -> list[Action | None]:
        if not self.scope.is_project:
            return []
        order = self.action(_("Order from a factory"), self.url("pieces-order"), ENGINEERS)
        return [
            self.action(_("Add a piece"), self.url("position-new"), ENGINEERS),
            order if pieces.suppliers(self.scope) else None,
        ]


class PiecePage(Page):
    model = Piece
    template_name = "register/piece.html"
    related = ["piece_type", "position__storey", "factory"]
    section = "pieces"

    def status(self) -> list[Badge]:
        on_paper = [Badge(_("Earlier work is on paper"), "warn")] if self.record.on_paper_until else []
        return [stage_badge(self.record), *on_paper, *trouble_badges([self.record.pk])[self.record.pk]]

    def actions(self) -> list[Action]:
        piece = self.record
        if not has_role(self.user, piece.scope, *ENGINEERS) or not piece.fills_position:
            return []
        swap = [] if piece.has_reached(Stage.INSTALLED) else [Action(_("Change places"), self.url("piece-swap"))]
        return [Action(_("Edit its position"), self.url("position-edit", piece.position_id)), *swap]

    def facts(self) -> list[tuple[object, object]]:
        piece, kind, position = self.record, self.record.piece_type, self.record.position
        # A factory's people may not open the project's own pages, so they get the names without links.
        in_project = piece.scope_id in self.user.roles
        shown: list[tuple[object, object]] = [
            (_("Mark"), kind if in_project else kind.mark),
            (_("Kind"), kind.get_kind_display()),
            (_("Size (mm)"), size_of(kind)),
            (_("Grade"), kind.grade),
            (_("Project"), piece.scope),
            (_("Storey"), position.storey if in_project else str(position.storey or "")),
            (_("Factory"), piece.factory or papers_of([piece])[piece.pk].maker),
        ]
        if in_project:
            lots = position.lots.filter(cancelled_reason="")
            shown += [(_("Position"), position), (_("Rooms"), position.rooms.all()), (_("Lots"), lots)]
        return shown

    def context(self) -> dict[str, Any]:
        columns = [
            Column(_("Time"), "at"),
            Column(_("What happened"), _act),
            Column(_("Code"), lambda entry: entry.snapshot["code"]),
            Column(_("Person"), "by"),
            Column(_("Note"), "note"),
        ]
        kind, storey = self.record.piece_type, self.record.position.storey
        return {
            "intro": " · ".join(str(part) for part in (kind.get_kind_display(), kind.mark, storey) if part),
            "history": Table(columns, ledger.history(self.record).reverse()),
        }


def _act(entry: LedgerEntry) -> object:
    word = entry.action.removeprefix("piece.")
    is_ours = bool(entry.snapshot["factory_id"])
    if word == "ordered" and not is_ours:
        return _("An outside maker")
    return stage_label(word, is_ours=is_ours) if word in Stage.values else _ACTS.get(entry.action, _("Details changed"))


class SwapForm(Form):
    other = forms.ModelChoiceField(Piece.objects.none(), label=_("With"))
    reason = forms.CharField(label=_("Reason"), max_length=500)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        piece = self.page.record
        same_type = current_pieces(piece.scope).filter(piece_type=piece.piece_type).exclude(pk=piece.pk)
        self.fields["other"].queryset = same_type.exclude(stage=Stage.INSTALLED)  # type: ignore[attr-defined]


class SwapPiece(FormPage):
    model = Piece
    intro = _("Two pieces of one type take each other's position and code. Each keeps its QR label and its history.")
    form_class = SwapForm
    roles = ENGINEERS
    section = "pieces"

    def workplaces(self) -> list[Scope]:
        return [self.record.scope]

    def get_title(self) -> str:
        return _("%(code)s changes places") % {"code": self.record}

    def perform(self, **data: Any) -> None:
        pieces.swap_pieces(self.record, data["other"], by=self.user, reason=data["reason"])


class OrderForm(Form):
    own_choices = ("factory",)
    factory = forms.ModelChoiceField(
        Scope.objects.none(), label=_("Factory"), required=False, empty_label=_("An outside maker")
    )
    storey = forms.ModelChoiceField(Storey.objects.all(), label=_("Only this storey"), required=False)
    piece_type = forms.ModelChoiceField(PieceType.objects.all(), label=_("Only this type"), required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["factory"].queryset = Scope.objects.filter(supplies__scope=self.page.scope)  # type: ignore[attr-defined]


class OrderPieces(FormPage):
    title = _("Order from a factory")
    intro = _("Applies to pieces that are not yet cast.")
    form_class = OrderForm
    roles = ENGINEERS
    only = "project"
    section = "pieces"

    def perform(self, **data: Any) -> None:
        narrowing = {"position__storey": data["storey"], "piece_type": data["piece_type"]}
        planned = current_pieces(self.scope).filter(stage=Stage.PLANNED, **{k: v for k, v in narrowing.items() if v})
        if data["factory"]:
            pieces.assign_factory(list(planned), data["factory"], by=self.user)
        else:
            pieces.order_outside(list(planned.filter(casting=None)), by=self.user)
