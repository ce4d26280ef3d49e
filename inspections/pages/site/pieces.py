"""A piece on site: receiving, installing and grouting it."""

from collections.abc import Iterable, Iterator
from typing import Any

from django import forms
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from inspections.acceptance.site_checks import drawn_stages
from inspections.core.access import FIELD_STAFF, has_role
from inspections.core.attachments import attach
from inspections.core.errors import Blocker, Refusal
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.factory.models import Delivery
from inspections.pages.attachments.views import FilesField
from inspections.pages.kit import Action, Badge, Column, DateTimeField, Link, Page, Table, fields
from inspections.pages.site.lorries import lorries_table
from inspections.pages.site.records import WorkPage, kind_of, records_table, work_form
from inspections.register.models import Piece, Position, Stage, Storey
from inspections.sheets.blanks import Limits
from inspections.sheets.queries import active_holds, open_findings
from inspections.site.models import (
    FieldRecord,
    Grouting,
    Installation,
    Joint,
    Lorry,
    LorryPiece,
    MakerLabel,
    Reception,
    Shift,
)
from inspections.site.queries import piece_scanned
from inspections.site.sleeves import STARTER_BARS, figures_of
from inspections.site.works import Works
from inspections.workflows import site_records
from inspections.workflows.receive_piece import RECEIVING, SIZES, accept_piece, gate_url, receiving_blockers
from inspections.workflows.site_records import Occasion

_AFTER_INSTALLING = ("installation", "grouting", "core-fill", "protection")
_TONES = {Stage.INSTALLED: "good", Stage.RECEIVED: "info", Stage.RETURNED: "bad", Stage.SCRAPPED: "bad"}
MOST_DELIVERIES = 50


def next_steps(page: Page, works: Works, piece: Piece, drawn: list[str]) -> Iterator[Link]:
    def sheets(*stages: str) -> list[Link]:
        statuses = ((stage, works.status(piece, stage)) for stage in dict.fromkeys(stages))
        return [
            Link(say(status.blank.name), page.url("sheet-new", piece.pk, stage, next=page.request.path))
            for stage, status in statuses
            if status.blank and status.verdict in (Verdict.INCOMPLETE, Verdict.FAIL)
        ]

    if piece.stage == Stage.INSTALLED:
        if works.grout_plan(piece) and piece.pk not in works.groutings:
            yield Link(_("Record grouting"), page.url("grouting-new", piece.pk))
        yield from sheets(*_AFTER_INSTALLING, *drawn)
    elif piece.stage == Stage.RECEIVED:
        yield from sheets(STARTER_BARS) or [Link(_("Install"), page.url("installation-new", piece.position_id))]
    elif piece.factory_id is None and piece.stage != Stage.SCRAPPED:
        yield Link(_("Receiving"), gate_url(piece))
    elif piece.stage == Stage.SHIPPED:
        accept = Link(_("Accept on site"), page.url("reception-new", piece.pk))
        yield from sheets(RECEIVING, *(stage for stage in drawn if stage == SIZES)) or [accept]
        yield Link(_("Return it"), page.url("reception-return", piece.pk))


def pieces_table(page: Page, works: Works) -> Table:
    """In lifting order, each with what is to be done to it next."""
    pieces = sorted(works.pieces, key=lambda piece: (piece.position.lifting_order or 10**9, piece.code))
    ids = [piece.pk for piece in pieces]
    held = {hold.subject_id for hold in active_holds(ids)}
    faulty = {finding.subject_id for finding in open_findings(ids)}

    def state(piece: Piece) -> list[Badge]:
        marks = [(held, _("Held")), (faulty, _("Open finding"))]
        stage = Badge(piece.get_stage_display(), _TONES.get(Stage(piece.stage), "wait"))
        return [stage, *(Badge(label, "bad") for marked, label in marks if piece.pk in marked)]

    columns = [
        Column(_("Piece"), "code", link=True),
        Column(_("Lifting order"), "position.lifting_order", number=True),
        Column(_("Stage"), state),
    ]
    if has_role(page.user, works.limits.scope, *FIELD_STAFF):
        drawn = drawn_stages(pieces)
        columns.append(Column(_("Next step"), lambda piece: list(next_steps(page, works, piece, drawn[piece.pk]))))
    return Table(columns, pieces, _("There are no pieces there."))


class Receiving(Page):
    template_name = "site/receiving.html"
    only = "project"
    section = "receiving"
    title = _("Receiving")
    intro = _("Choose the storey that the lorry is for, or scan any label on it.")

    def get(self, request: HttpRequest) -> HttpResponseBase:
        if not (scanned := request.GET.get("scan", "").strip()[:300]):
            return self.render()
        deliveries = Delivery.objects.filter(scope=self.scope).exclude(dispatched_at=None)
        if delivery := deliveries.filter(code=scanned).first():
            return redirect(self.url("delivery-receiving", delivery.pk))
        try:
            piece = piece_scanned(self.scope, scanned)
        except Refusal as refusal:
            return self.render(refusal=refusal, scanned=scanned, status=400)
        if delivery := deliveries.filter(items__piece=piece).first():
            return redirect(self.url("delivery-receiving", delivery.pk))
        is_awaited = piece.factory_id is None and piece.fills_position and not piece.has_reached(Stage.RECEIVED)
        return redirect(gate_url(piece) if is_awaited else piece.get_absolute_url())

    def context(self) -> dict[str, Any]:
        shipped = Piece.objects.filter(scope=self.scope, stage=Stage.SHIPPED, fills_position=True)
        sent = Delivery.objects.filter(scope=self.scope).exclude(dispatched_at=None)
        deliveries = sent.filter(items__piece__in=shipped).annotate(waiting=Count("items"))
        columns = [
            Column(_("Delivery"), lambda one: Link(one.code, self.url("delivery-receiving", one.pk))),
            Column(_("Vehicle"), "vehicle"),
            Column(_("Dispatched at"), "dispatched_at"),
            Column(_("Pieces to receive"), "waiting", number=True),
        ]
        return {
            "table": Table(columns, list(deliveries[:MOST_DELIVERIES])),
            "storeys": self._storeys(),
            "lorries": lorries_table(Lorry.objects.filter(scope=self.scope)),
        }

    def _storeys(self) -> Table:
        outside = Q(factory=None, stage__in=(Stage.PLANNED, Stage.RETURNED))
        awaited = Piece.objects.filter(outside | Q(stage=Stage.SHIPPED), scope=self.scope, fills_position=True)
        counts = dict(awaited.order_by().values_list("position__storey").annotate(count=Count("*")))
        storeys = Storey.objects.filter(pk__in=[*filter(None, counts)]).order_by("order", "code")[:MOST_DELIVERIES]
        rows = [(Link(one.code, self.url("storey-receiving", one.pk)), counts[one.pk]) for one in storeys]
        if None in counts:
            rows.append((Link(_("Pieces with no storey"), self.url("unplaced-receiving")), counts[None]))
        columns = [
            Column(_("Storey"), lambda row: row[0]),
            Column(_("Pieces to receive"), lambda row: row[1], number=True),
        ]
        return Table(columns, rows, _("No piece is waiting to be received."))


class DeliveryReceiving(Page):
    template_name = "site/sections.html"
    model = Delivery
    section = "receiving"
    intro = _("Check the documents, marking and appearance of every piece, and measure those that their lot has drawn.")

    def get_title(self) -> object:
        return f"{_('Receiving')} · {self.record}"

    def facts(self) -> Iterable[tuple[object, object]]:
        return [(_("Delivery"), self.record), *fields(self.record, "factory", "vehicle", "dispatched_at")]

    def actions(self) -> Iterable[Action | None]:
        waiting = Piece.objects.filter(delivery_items__delivery=self.record, stage=Stage.SHIPPED)
        for storey in Storey.objects.filter(pk__in=waiting.values("position__storey")) if self.scope.is_project else ():
            label = _("Receive on one screen: %(storey)s") % {"storey": storey.code}
            yield Action(label, self.url("storey-receiving", storey.pk), primary=True)

    def context(self) -> dict[str, Any]:
        pieces = Piece.objects.filter(delivery_items__delivery=self.record).select_related("scope", *Piece.facts_from)
        section: dict[str, Any] = {
            "heading": _("Pieces"),
            "table": pieces_table(self, Works(list(pieces), Limits(self.record.scope))),
        }
        if self.scope.is_project and pieces.filter(position__lots=None).exists():
            section["note"] = _(
                "Some of these pieces are in no lot yet, so none of those has been drawn for measuring."
            )
            section["buttons"] = [Action(_("Proposed lots"), self.url("lots-proposed", self.scope.code))]
        return {"sections": [section]}


class PieceWork(WorkPage):
    template_name = "site/hold_point.html"
    model = Piece
    related = Piece.facts_from

    def facts(self) -> Iterable[tuple[object, object]]:
        return [(_("Piece"), self.record), *fields(self.record, "piece_type", "stage")]

    def back_url(self) -> str:
        piece = self.record
        item = piece.stage != Stage.INSTALLED and piece.delivery_items.last()
        if item:
            return self.url("delivery-receiving", item.delivery_id)
        return self.url("storey-site", piece.position.storey_id) if piece.position.storey_id else super().back_url()


class AcceptPiece(PieceWork):
    title = submit = _("Accept on site")
    form_class = work_form(Reception)

    def context(self) -> dict[str, Any]:
        return {"blockers": receiving_blockers(self.record)}

    def actions(self) -> Iterable[Action | None]:
        return [Action(_("Return it"), self.url("reception-return"))]

    def act(self, occasion: Occasion, **data: Any) -> None:
        accept_piece(self.record, by=self.user, occasion=occasion)


class ReturnPiece(PieceWork):
    title = _("Return to the maker")
    submit = _("Return it")
    form_class = work_form(Reception, hold_point=False)

    def get_form(self, *posted: Any) -> Any:
        form = super().get_form(*posted)
        form.fields["note"].label, form.fields["note"].required = _("Reason"), True
        return form

    def act(self, occasion: Occasion, **data: Any) -> None:
        site_records.return_piece(self.record, by=self.user, occasion=occasion)


def _offer_shifts(form: Any, position: Position, plan: str | None) -> Any:
    form.fields["shift"].queryset = Shift.objects.filter(storey=position.storey_id, plan=plan, cancelled_reason="")
    form.fields["shift"].label_from_instance = lambda shift: f"{shift.worked_on} {shift.name} {shift.mix}"
    return form


class InstallPiece(WorkPage):
    template_name = "site/hold_point.html"
    model = Position
    related = ("piece_type", "storey")
    title = submit = _("Install")
    form_class = work_form(
        Installation,
        "shift",
        scan=forms.CharField(
            label=_("Label of the piece on the hook"),
            max_length=300,
            widget=forms.TextInput({"autofocus": True, "autocomplete": "off"}),
            help_text=_("Scan it, or type the code that is on the piece."),
        ),
    )

    def facts(self) -> Iterable[tuple[object, object]]:
        return fields(self.record, "piece_type", "storey", "grid", "lifting_order")

    def get_form(self, *posted: Any) -> Any:
        return _offer_shifts(super().get_form(*posted), self.record, Shift.Work.BEDDING)

    def context(self) -> dict[str, Any]:
        piece = self.record.pieces.filter(fills_position=True).first()
        empty = [Blocker(str(_("No piece fills this position.")), self.record)]
        return {"blockers": site_records.installing_blockers(piece, self.record) if piece else empty}

    def back_url(self) -> str:
        return self.url("storey-site", self.record.storey_id) if self.record.storey_id else super().back_url()

    def act(self, occasion: Occasion, **data: Any) -> str:
        piece = piece_scanned(self.record.scope, data["scan"])
        site_records.install(piece, by=self.user, position=self.record, shift=data["shift"], occasion=occasion)
        has_form = Limits(piece.scope).blank(piece, "installation")
        return self.url("sheet-new", piece.pk, "installation", next=self.back_url()) if has_form else self.back_url()


class GroutPiece(PieceWork):
    title = _("Record grouting")
    intro = _("Tap “Start now” as the work begins, or enter its times afterwards. The grouting sheet follows.")
    form_class = work_form(
        Grouting,
        "shift",
        "regrouted",
        mixed_at=DateTimeField(
            label=_("Water added at"), required=False, help_text=_("Leave it blank if the mix is on record.")
        ),
        started_at=DateTimeField(label=_("Begun at"), required=False),
        photos=FilesField(label=_("Photos, scans or videos"), required=False, videos=True),
    )

    def get_form(self, *posted: Any) -> Any:
        plan = Works([self.record], Limits(self.record.scope)).grout_plan(self.record)
        form = _offer_shifts(super().get_form(*posted), self.record.position, plan)
        form.fields["done_at"].label = _("Finished at")
        form.order_fields(["mixed_at", "started_at", "done_at", "shift", "regrouted"])
        if not figures_of(Limits(self.record.scope)):
            del form.fields["mixed_at"]
        if not self.record.groutings.exists():
            del form.fields["regrouted"]
        return form

    def act(self, occasion: Occasion, **data: Any) -> str:
        photos = data.pop("photos")
        site_records.record_grouting(self.record, by=self.user, occasion=occasion, **data)
        for photo in photos:
            attach(self.record, photo, by=self.user, name=photo.name, caption=str(_("Grouting")))
        return self.url("sheet-new", self.record.pk, "grouting", next=self.back_url())


def piece_panel(page: Page) -> dict[str, Any] | None:
    piece = page.record
    records: list[FieldRecord] = [*piece.receptions.all()]
    details: list[tuple[object, object]] = []
    steps: list[Link] = []
    if page.scope.is_project:
        records += [*piece.installations.select_related("position"), *piece.groutings.all()]
        records += [*piece.lorry_items.select_related("lorry"), *piece.maker_labels.all()]
        joints = Joint.objects.filter(Q(position=piece.position_id) | Q(other=piece.position_id), omitted_reason="")
        details = [(joint.code, [joint, *joint.nodes.all()]) for joint in joints.prefetch_related("nodes")]
        if has_role(page.user, piece.scope, *FIELD_STAFF):
            steps = list(next_steps(page, Works([piece], Limits(piece.scope)), piece, drawn_stages([piece])[piece.pk]))
            if piece.factory_id is None and piece.fills_position:
                steps.append(Link(_("Tie the maker's QR code"), page.url("makerlabel-new", piece.pk)))
    if not (records or details or steps):
        return None
    return {
        "heading": _("Site work"),
        "buttons": [Action(step.label, step.url) for step in steps],
        "details": [(_("Joint and its nodes"), parts) for _code, parts in details],
        "table": records_table(page, records, [Column(_("Record of work"), _what_was_done)]),
    }


def _what_was_done(record: FieldRecord) -> object:
    if isinstance(record, Reception):
        return Badge(_("Accepted on site"), "good") if record.accepted else Badge(Stage.RETURNED.label, "bad")
    if isinstance(record, LorryPiece):
        return [kind_of(record), record.lorry, record.lorry.maker, *filter(None, [record.certificate])]
    if isinstance(record, MakerLabel):
        return [kind_of(record), record.text]
    if isinstance(record, Grouting) and record.regrouted:
        return _("Regrouting of sleeves %(sleeves)s") % {"sleeves": record.regrouted}
    return [kind_of(record), record.position] if isinstance(record, Installation) else kind_of(record)


def delivery_buttons(page: Page) -> list[Action]:
    arrived = page.scope.is_project and page.record.dispatched_at
    return [Action(_("Receiving"), page.url("delivery-receiving"), primary=True)] if arrived else []
