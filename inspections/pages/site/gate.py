"""A storey's one receiving screen: the lorry and its papers, and a row for each piece."""

from collections.abc import Iterable, Iterator
from datetime import date
from functools import cached_property
from typing import Any, ClassVar

from django import forms
from django.contrib import messages
from django.utils.translation import gettext_lazy as _

from inspections.acceptance.models import AcceptanceLot
from inspections.acceptance.site_checks import drawn_stages
from inspections.core.access import FIELD_STAFF
from inspections.core.errors import Refusal
from inspections.core.verdicts import Verdict
from inspections.factory.every_point import Recording
from inspections.pages.attachments.views import FilesField
from inspections.pages.kit import Action, Badge, DateField, DateTimeField, Form, FormPage, Link
from inspections.pages.sheets.panels import trouble_badges
from inspections.pages.site.check_rows import MOST_ROWS, CheckRow
from inspections.pages.site.lorries import lorries_table
from inspections.pages.site.records import already_done_box
from inspections.pages.site.work import draw_button, onward
from inspections.register.models import Piece, Stage, Storey
from inspections.sheets.blanks import Limits
from inspections.site.models import Lorry, MakerLabel
from inspections.site.models.field_record import IN_FORCE
from inspections.site.papers import Papers, asks_for_papers, papers_of
from inspections.site.works import Works
from inspections.workflows.lorries import AtTheGate, Carried, Received, receive_load
from inspections.workflows.receive_piece import RECEIVING, SIZES
from inspections.workflows.site_records import Occasion

MOST_MAKERS = 20


class LorryForm(Form):
    use_required_attribute = False

    maker = forms.CharField(
        label=_("Maker"), max_length=200, required=False, widget=forms.TextInput({"list": "makers"})
    )
    certificate = forms.CharField(label=_("Certificate number"), max_length=100, required=False)
    cast_on = DateField(
        label=_("Casting date"), required=False, help_text=_("A piece with another number or date gives it in its row.")
    )
    scans = FilesField(label=_("Photos of the papers"), required=False)
    vehicle = forms.CharField(label=_("Vehicle"), max_length=60, required=False)
    done_at = DateTimeField(label=_("Time of the work"), required=False, help_text=_("Leave it blank for now."))
    already_done = already_done_box()

    def __init__(self, *posted: Any, rows: list["PieceRow"], **options: Any) -> None:
        super().__init__(*posted, **options)
        self.rows = rows
        if not any(row.needs_lorry for row in rows):
            self.fields = {name: self.fields[name] for name in ("done_at", "already_done")}

    def is_valid(self) -> bool:
        return all([super().is_valid(), *(row.is_valid() for row in self.rows)])


class PieceRow(CheckRow):
    subject: Piece

    def __init__(
        self, *posted: Any, piece: Piece, works: Works, papers: Papers, drawn: Recording | None = None
    ) -> None:
        sizes = works.status(piece, SIZES) if drawn and not piece.has_reached(Stage.RECEIVED) else None
        asks = drawn.terms(piece, SIZES).asks(sizes.blank) if drawn and sizes and sizes.blank else []
        super().__init__(*posted, subject=piece, status=works.status(piece, RECEIVING), measured=sizes, asks=asks)
        self.is_received = piece.has_reached(Stage.RECEIVED)
        self.needs_lorry = piece.factory_id is None and not (papers.arrival or papers.entry)
        self.notes: list[object] = []
        self.labels: list[str] = []
        if self.is_received:
            for name in (*self.lines, "remark"):
                self.fields.pop(name, None)
            self.lines = {}
            self.fields["tap"].label = _("These papers cover it")
        else:
            self.fields["tap"].label = _("All conform: accept") if self.lines else _("Accept on site")
            label = _("To return it, give the reason")
            self.fields["return_because"] = forms.CharField(label=label, max_length=500, required=False)
        if self.needs_lorry:
            self.fields["certificate"] = forms.CharField(label=_("Its own certificate"), max_length=100, required=False)
            self.fields["cast_on"] = DateField(label=_("Its own casting date"), required=False)
        if piece.factory_id is None:
            self.fields["label"] = forms.CharField(label=_("The maker's QR code"), max_length=300, required=False)

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if data.get("tap") and data.get("return_because"):
            self.add_error("return_because", _("A piece cannot be both accepted and returned."))
        return data

    def decided(self, certificate: str, cast_on: date | None) -> AtTheGate:
        data, piece = self.cleaned_data, self.subject
        carried = Carried(piece, data.get("certificate") or certificate, data.get("cast_on") or cast_on)
        came = any(data[name] for name in self.changed_data if name != "label")
        return AtTheGate(
            piece,
            carried if came and self.needs_lorry else None,
            self.entries(),
            accept=data["tap"] and not self.is_received,
            return_because=data.get("return_because", ""),
            label=data.get("label", ""),
            sizes=self.readings(),
        )


class StoreyReceiving(FormPage):
    template_name = "site/gate.html"
    model: ClassVar[Any] = Storey
    roles = FIELD_STAFF
    section = "receiving"
    submit = _("Record")
    done = ""

    def get_title(self) -> object:
        return f"{_('Receiving')} · {self.record or _('Pieces with no storey')}"

    def actions(self) -> Iterable[Action | None]:
        if self.record:
            yield draw_button(self, SIZES)
            yield Action(_("Site work"), self.url("storey-site"))
            yield Action(_("Print labels"), self.url("labels"))

    def back_url(self) -> str:
        return self.url("storey-site") if self.record else self.url("receiving")

    @cached_property
    def pieces(self) -> list[Piece]:
        here = Piece.objects.filter(scope=self.scope, position__storey=self.record, fills_position=True)
        return list(here.select_related("scope", *Piece.facts_from))

    @cached_property
    def rows(self) -> list[PieceRow]:
        """Those at the gate or on their way, then those that are here with no papers."""
        papers, posted = papers_of(self.pieces), [self.request.POST] * (self.request.method == "POST")

        def is_wanted(piece: Piece) -> bool:
            if piece.factory_id:
                return piece.stage == Stage.SHIPPED
            return not (piece.has_reached(Stage.RECEIVED) and (papers[piece.pk].arrival or papers[piece.pk].entry))

        wanted = sorted(filter(is_wanted, self.pieces), key=lambda piece: piece.has_reached(Stage.RECEIVED))
        asked = self.request.GET.get("piece") or self.request.GET.get("from")
        start = next((n - n % MOST_ROWS for n, piece in enumerate(wanted) if str(piece.pk) == asked), 0)
        shown, self.firsts = wanted[start : start + MOST_ROWS], wanted[::MOST_ROWS]
        if posted:
            # The rows that the person saw, though others may have been received since.
            seen = set(self.request.POST.getlist("row"))
            shown = [piece for piece in self.pieces if str(piece.pk) in seen]
        works = Works(shown, Limits(self.scope))
        drawn, trouble = drawn_stages(shown), trouble_badges([piece.pk for piece in shown])
        recording = Recording(shown)
        measured = {piece: recording for piece in shown if SIZES in drawn[piece.pk]}
        rows = [
            PieceRow(*posted, piece=one, works=works, papers=papers[one.pk], drawn=measured.get(one)) for one in shown
        ]
        labels = list(MakerLabel.objects.filter(IN_FORCE, piece__in=shown).values_list("piece", "text"))
        for row in rows:
            piece = row.subject
            row.labels = [text for pk, text in labels if pk == piece.pk]
            row.notes = [*self._notes(piece, works, papers[piece.pk], drawn[piece.pk]), *trouble[piece.pk]]
        return rows

    def _notes(self, piece: Piece, works: Works, papers: Papers, drawn: list[str]) -> Iterator[object]:
        if papers.arrival:
            yield Link(Badge(_("At the gate"), "info"), papers.arrival.get_absolute_url())
        elif piece.stage != Stage.PLANNED:
            yield Badge(piece.get_stage_display(), "warn" if piece.stage == Stage.RETURNED else "info")
        if SIZES in drawn and works.status(piece, SIZES).verdict == Verdict.INCOMPLETE:
            url = self.url("sheet-new", piece.pk, SIZES, next=self.request.get_full_path())
            yield Link(Badge(_("Drawn: measure it"), "warn"), url)

    def initial(self) -> dict[str, Any]:
        return {"maker": next(iter(self.makers), "")}

    @cached_property
    def makers(self) -> list[str]:
        recent = Lorry.objects.filter(scope=self.scope).values_list("maker", flat=True)[:200]
        return list(dict.fromkeys(recent))[:MOST_MAKERS]

    def context(self) -> dict[str, Any]:
        awaited = {row.subject.position_id for row in self.rows if not row.is_received}
        lots = AcceptanceLot.objects.filter(kind="pieces", cancelled_reason="", positions__in=awaited)
        lorries = Lorry.objects.filter(items__piece__in=self.pieces).distinct()
        return {
            "rows": self.rows,
            "makers": self.makers,
            "undrawn": bool(self.record and awaited - set(lots.values_list("positions", flat=True))),
            "parts": [Link(f"{piece} …", f"?piece={piece.pk}") for piece in self.firsts if len(self.firsts) > 1],
            "lorries": lorries_table(lorries),
        }

    def get_form(self, *posted: Any) -> Any:
        return LorryForm(*posted, rows=self.rows, page=self, initial=self.initial())

    def perform(self, **data: Any) -> str:
        papers = data.pop("certificate", ""), data.pop("cast_on", None)
        rows = [row.decided(*papers) for row in self.rows if row.has_changed()]
        uncertified = any(row.accept and row.carried and not row.carried.certificate for row in rows)
        if uncertified and asks_for_papers(self.scope.pk):
            raise Refusal(_("A piece is accepted only with its certificate. Give its number."), field="certificate")
        occasion = Occasion(self.write_id, data.pop("done_at"), already_done=data.pop("already_done"))
        received = receive_load(rows, by=self.user, occasion=occasion, **data)
        self._tell(received, has_scans=bool(data.get("scans")))
        if received.lorry and not received.waiting:
            return received.lorry.get_absolute_url()
        is_whole = self.record and all(piece.has_reached(Stage.RECEIVED) for piece in self.pieces)
        return onward(self.record, RECEIVING) if is_whole else self.request.get_full_path()

    def _tell(self, received: Received, *, has_scans: bool) -> None:
        counts = {"accepted": len(received.accepted), "returned": len(received.returned)}
        messages.success(self.request, _("Recorded. Accepted: %(accepted)s. Returned: %(returned)s.") % counts)
        if received.lorry and not has_scans:
            messages.warning(self.request, _("The certificate counts once the lorry has a photo or scan of it."))
        if received.waiting:
            reasons = dict.fromkeys(blockers[0].message for blockers in received.waiting.values())
            words = _("Not accepted yet: %(count)s.") % {"count": len(received.waiting)}
            messages.warning(self.request, " ".join([words, *list(reasons)[:4], "…" * (len(reasons) > 4)]))


class UnplacedReceiving(StoreyReceiving):
    model = None
    only = "project"
