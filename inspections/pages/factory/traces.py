"""From a material lot, mould, batch, plate or instrument to its pieces; labels; and what the factory must watch."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.utils.http import content_disposition_header
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS
from inspections.core.models import Scope, Subject
from inspections.documents.label_contents import labels_pdf
from inspections.factory.models import Release
from inspections.factory.queries import TRACEABLE, watched_releases
from inspections.lab.models import MaterialLot, Purpose, SetVerdict, SpecimenSet
from inspections.pages.factory.common import PIECE_RELATIONS, label_actions, piece_columns, section
from inspections.pages.factory.moulds import ReasonForm
from inspections.pages.kit import Action, Badge, Column, FormPage, ListPage, Page, Table
from inspections.register.models import Piece, Stage
from inspections.sheets.models import Hold
from inspections.sheets.queries import active_holds
from inspections.workflows import factory_holds
from inspections.workflows.findings import HOLDERS

MAX_ON_HOME = 10


def trace_button(page: Page) -> Iterable[Action | None]:
    yield Action(_("Pieces affected"), page.url("trace"))
    if isinstance(page.record, MaterialLot) and page.record.plates.visible_to(page.user).exists():
        yield Action(_("Labels of its plates"), page.url("labels"))


def storey_labels(page: Page) -> Iterable[Action | None]:
    return label_actions(page) if page.record.positions.exists() else ()


def _whereabouts(piece: Piece) -> object:
    if piece.stage == Stage.SCRAPPED:
        return None
    if piece.stage == Stage.INSTALLED:
        return f"{piece.position.storey or ''} {piece.position.grid}".strip() or _("In the building")
    if piece.stage == Stage.PLANNED and piece.factory_id is None:
        return piece.get_stage_display()
    places = {Stage.PLANNED: _("Not yet made"), Stage.SHIPPED: _("On its way"), Stage.RECEIVED: _("On site")}
    return places.get(Stage(piece.stage), _("At the factory"))


class OnTraceable(Page):
    """A role counts in the project or factory in which the page is shown, and only its pieces are touched."""

    model = Subject

    def locate(self) -> None:
        super().locate()
        if self.record.kind not in TRACEABLE:
            raise Http404

    def workplaces(self) -> list[Scope]:
        return [self.scope]

    def get_title(self) -> object:
        return f"{self.title} · {self.record}"


class Trace(OnTraceable, ListPage):
    title = _("Pieces affected")
    search = ("code",)
    filters = ("stage",)
    ordering = ("scope__code", "code", "created_at")
    empty = _("It has had no part in any piece.")

    def queryset(self) -> QuerySet[Any]:
        return factory_holds.traced_pieces(self.record.target).in_scope(self.scope).select_related(*PIECE_RELATIONS)

    def prepare(self, rows: list[Any]) -> list[Any]:
        self.held = {hold.subject_id for hold in active_holds(piece.pk for piece in rows)}
        return rows

    def get_columns(self) -> Sequence[Column]:
        return [
            *piece_columns(self.scope),
            Column(_("Where it is now"), _whereabouts),
            Column(_("Hold"), lambda piece: Badge(_("Held"), "bad") if piece.pk in self.held else None),
        ]

    def facts(self) -> Iterable[tuple[object, object]]:
        return [(self.record.kind_name.capitalize(), self.record), (_("Pieces"), self.queryset().count())]

    def actions(self) -> Iterable[Action | None]:
        if self.queryset().exists():
            yield self.action(_("Hold them all"), self.url("trace-hold"), HOLDERS, primary=True)
        if factory_holds.liftable_holds(self.record.target, self.scope).exists():
            yield self.action(_("Lift these holds"), self.url("trace-lift"), ENGINEERS)


class _OnTrace(OnTraceable, FormPage):
    form_class = ReasonForm

    def back_url(self) -> str:
        return self.url("trace")


class HoldAll(_OnTrace):
    title = submit = _("Hold them all")
    intro = _("Each project concerned reads the reason, so name no project in it.")
    roles = HOLDERS

    def perform(self, **data: Any) -> object:
        factory_holds.hold_affected(self.record.target, self.scope, by=self.user, **data)
        return None


class LiftAll(_OnTrace):
    title = submit = _("Lift these holds")
    intro = _("Holds with another cause stay, and so do those whose finding is still open.")
    roles = ENGINEERS

    def perform(self, **data: Any) -> object:
        factory_holds.lift_affected(self.record.target, self.scope, by=self.user, note=data["reason"])
        return None


class Labels(Page):
    model = Subject

    def get(self, request: HttpRequest) -> HttpResponseBase:
        asked = {"base_url": request.build_absolute_uri("/"), "layout": request.GET.get("layout", "a4")}
        response = HttpResponse(labels_pdf(self.record.target, by=self.user, **asked), "application/pdf")
        name = "".join(letter for letter in self.record.code if letter.isprintable())
        response["Content-Disposition"] = content_disposition_header(False, f"{name}-labels.pdf") or "inline"
        return response


class WatchList(ListPage):
    model = Release
    title = _("Early releases")
    intro = _("Pieces that left on early strength stay here until their 28-day result is in. A failure holds them.")
    search = ("piece__code", "piece__casting__batch__code")
    ordering = ("created_at",)
    empty = _("No piece is waiting for its 28-day result.")

    def queryset(self) -> QuerySet[Any]:
        related = [f"piece__{path}" for path in (*PIECE_RELATIONS, "casting__batch")]
        return watched_releases().in_scope(self.scope).select_related(*related)

    def prepare(self, rows: list[Any]) -> list[Any]:
        batch_ids = {release.piece.casting.batch_id for release in rows}
        awaited = SpecimenSet.objects.filter(
            taken_for__in=batch_ids, purpose=Purpose.ACCEPTANCE, verdict=SetVerdict.AWAITED
        )
        self.due = dict(awaited.order_by("due_on").values_list("taken_for", "due_on"))
        return rows

    def get_columns(self) -> Sequence[Column]:
        void = Badge(_("The set was void"), "warn")
        return [
            *piece_columns(self.scope, "piece"),
            Column(_("Batch"), "piece.casting.batch"),
            Column(_("Early strength (MPa)"), "early_strength", number=True),
            Column(_("Result due"), lambda release: self.due.get(release.piece.casting.batch_id, void)),
        ]


def held_pieces(page: Page) -> dict[str, Any] | None:
    """On the home page, which is how each project hears of a failure at the factory."""
    holds = Hold.objects.in_scope(page.scope).filter(lifted_at=None, subject__kind=Piece.subject_kind)
    if not (count := holds.count()):
        return None
    columns = (Column(_("Piece"), "subject"), Column(_("Reason"), "reason"), Column(_("Since"), "created_at"))
    newest = holds.select_related("subject").order_by("-created_at")[:MAX_ON_HOME]
    note = gettext("%(count)s in all. A held piece cannot be released, shipped or installed.") % {"count": count}
    return section(_("Held pieces"), note=note, table=Table(columns, newest))
