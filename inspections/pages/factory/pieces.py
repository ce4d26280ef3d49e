"""A piece's life in the factory, as panels on its page, and the acts on one piece."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS, FIELD_STAFF
from inspections.core.errors import Blocker
from inspections.core.models import Scope
from inspections.core.verdicts import Verdict
from inspections.factory.models import FirstPiece, HoldPoint
from inspections.factory.proof import DONE_BY, Proof
from inspections.factory.queries import plate_offsets
from inspections.factory.rules.matters import is_referable
from inspections.factory.summary import ON_PAPER, outcome, stage_outcome
from inspections.grounds import Part, against
from inspections.pages.factory.batch_forms import DemouldForm, ReleaseForm
from inspections.pages.factory.batches import lots_table
from inspections.pages.factory.common import (
    HoldPointPage,
    engineer_action,
    factory_action,
    outcome_badge,
    section,
)
from inspections.pages.factory.plates import OFFSET_STAGES, offset_words
from inspections.pages.kit import Action, Badge, Column, Form, Page, PostAction, Table, form_for
from inspections.register.models import Piece, Stage
from inspections.sheets.models import Sheet
from inspections.workflows import piece_entry, production, referrals

_HEADINGS = {
    HoldPoint.POUR: _("Before the pour"),
    HoldPoint.DEMOULD: _("Before demoulding"),
    HoldPoint.RELEASE: _("Before release"),
}


def buttons(page: Page) -> Iterable[Action | None]:
    if piece_entry.needs_recast(page.record):
        yield page.action(_("Recast"), page.url("piece-recast"), ENGINEERS, primary=True, post=True)
    yield Action(_("Print the label"), page.url("labels", layout="roll"))


def life(page: Page) -> dict[str, Any] | None:
    proof = Proof([page.record])
    piece = proof.pieces[0]
    if not (piece.factory or piece.on_paper_until):
        return None
    hold_point, blockers = production.next_hold_point(proof, piece)
    sections = [section(_("Production"), details=list(_facts(proof, piece)), folded=True)]
    if lots := proof.material_lots(piece):
        states = {lot.pk: proof.clearance(piece, lot).state for lot in lots}
        sections.append(section(_("Materials"), table=lots_table(lots, states), folded=True))
    if proof.plates[piece.pk] or (proof.plate_places(piece) and proof.batch(piece)):
        sections.append(_plates(page, proof, piece))
    if piece.factory and piece.has_reached(Stage.RELEASED):
        blockers = against([piece], Part.MAKING)
    refer = any(map(is_referable, blockers)) and proof.batch(piece) and piece.stage != Stage.PLANNED
    begun = proof.batch(piece) or piece.on_paper_until
    return {
        "heading": _HEADINGS[hold_point] if hold_point else blockers and _("Against its making"),
        "blockers": blockers,
        "needs": list(_needs(proof, piece)) if hold_point else [],
        "buttons": [
            *_next_acts(page, proof, piece, hold_point),
            page.action(_("Refer for a ruling"), page.url("piece-refer"), ENGINEERS) if refer else None,
        ],
        "sections": sections if begun or proof.plates[piece.pk] else [],
    }


def _needs(proof: Proof, piece: Piece) -> Iterator[tuple[object, Badge]]:
    """The piece's own checks, shown from the first day so that none comes as a surprise at release."""
    for stage in DONE_BY:
        status = proof.status(piece, stage)
        if status.blank and status.standings:
            yield status.blank.name, outcome_badge(stage_outcome(proof, piece, stage))
    if (batch := proof.batch(piece)) and batch.poured_at:
        yield _("28-day strength"), outcome_badge(proof.acceptance(piece, batch).verdict)
    elif not piece.on_paper_until:
        yield _("28-day strength"), outcome_badge(Verdict.INCOMPLETE)


def _next_acts(page: Page, proof: Proof, piece: Piece, hold_point: HoldPoint | None) -> Iterator[Action | None]:
    factory, batch = piece.factory, proof.batch(piece)
    if hold_point == HoldPoint.POUR and factory:
        url = batch.get_absolute_url() if batch else page.url("batches", factory.code)
        yield factory_action(page, factory, _("Open the batch") if batch else _("Choose a batch"), url)
    elif hold_point == HoldPoint.DEMOULD:
        yield factory_action(page, factory, _("Demould"), page.url("piece-demould"), primary=True)
    elif hold_point == HoldPoint.RELEASE:
        if (piece.piece_type_id, piece.factory_id) not in proof.first_pieces:
            yield page.action(_("Accept as first piece"), page.url("piece-first"), ENGINEERS)
        yield engineer_action(page, factory, _("Release the piece"), page.url("piece-release"), primary=True)


def _facts(proof: Proof, piece: Piece) -> Iterator[tuple[object, object]]:
    if paper := proof.paper_entries.get(piece.pk):
        yield _("Paper record"), [paper, outcome_badge(ON_PAPER)]
    if casting := proof.castings.get(piece.pk):
        batch = casting.batch
        yield _("Batch"), batch
        yield _("Mould"), casting.mould
        yield _("Mix"), f"{batch.mix} C{batch.grade}"
        yield _("Poured at"), batch.poured_at
        if casting.demoulded_at:
            yield _("Demoulded at"), casting.demoulded_at
            yield _("Strength at demoulding (MPa)"), [casting.demould_strength, casting.demould_set]
        if batch.poured_at:
            sets = proof.acceptance(piece, batch)
            tested = [f"{one.strength_mpa}" for one in sets.standings if one.strength_mpa]
            yield _("28-day strength (MPa)"), [*tested, outcome_badge(sets.verdict)]
            if sets.due_on:
                yield _("Result due"), sets.due_on
    if first := proof.first_pieces.get((piece.piece_type_id, piece.factory_id)):
        yield _("First piece of the type"), [first.piece, first.created_by, first.attendees]
    sheets = Sheet.objects.filter(subject=piece.pk, state=Sheet.State.CURRENT).select_related("instrument")
    if sheets:
        yield _("Inspected by"), sorted({sheet.inspector_name for sheet in sheets})
        yield _("Instruments"), sorted({str(sheet.instrument) for sheet in sheets if sheet.instrument})
    for release in piece.releases.select_related("created_by"):
        marks = [Badge(_("On early strength"), "warn")] if release.early_set_id else []
        marks += [Badge(_("Without full proof"), "bad")] if release.unproven else []
        yield _("Released by"), [release.created_by, release.released_at, *marks]
    for item in piece.delivery_items.select_related("delivery"):
        yield _("Delivery"), [item.delivery, *filter(None, [item.delivery.dispatched_at])]


def _plates(page: Page, proof: Proof, piece: Piece) -> dict[str, Any]:
    plates = {plate.place: plate for plate in proof.plates[piece.pk]}

    def inspection(place: str) -> Badge | None:
        return outcome_badge(outcome(proof.plate_status(piece, plates[place]))) if place in plates else None

    def named(place: str) -> object:
        plate = plates.get(place)
        return _("One of lot %(lot)s") % {"lot": plate.lot} if plate and plate.by_lot else plate

    def offsets(stage: str) -> Column:
        found = plate_offsets([piece.pk], stage)
        return Column(OFFSET_STAGES[stage], lambda place: offset_words(found.get((piece.pk, place))), number=True)

    columns = [
        Column(_("Place in the piece"), str),
        Column(_("Plate"), named),
        Column(_("Inspection"), inspection),
        *map(offsets, OFFSET_STAGES),
    ]
    places = list(dict.fromkeys([*proof.plate_places(piece), *plates]))
    may_change = piece.stage == Stage.PLANNED or len(plates) < len(places)
    fit = factory_action(page, piece.factory, _("Fit plates"), page.url("piece-plates")) if may_change else None
    return section(
        _("Embedded plates"),
        note=_("Offsets are in mm."),
        table=Table(columns, places),
        buttons=[fit],
        folded=not may_change,
    )


class OnPiece(HoldPointPage):
    model = Piece
    related = ("factory",)
    hold_point: HoldPoint | None = None

    def get_title(self) -> object:
        return f"{self.title} · {self.record}"

    def workplaces(self) -> list[Scope]:
        return [self.record.factory] if self.hold_point and self.record.factory else super().workplaces()

    def blockers(self) -> Sequence[Blocker] | None:
        proof = Proof([self.record])
        hold_point, blockers = production.next_hold_point(proof, proof.pieces[0])
        return blockers if hold_point == self.hold_point or blockers else None


class DemouldPiece(OnPiece):
    title = submit = _("Demould")
    roles = FIELD_STAFF
    hold_point = HoldPoint.DEMOULD
    form_class = DemouldForm

    def perform(self, **data: Any) -> object:
        return production.demould_pieces([self.record], by=self.user, **data)[0]


class ReleasePiece(OnPiece):
    title = submit = _("Release the piece")
    roles = ENGINEERS
    hold_point = HoldPoint.RELEASE
    form_class = ReleaseForm

    def perform(self, **data: Any) -> object:
        return production.release_pieces([self.record], by=self.user, id=self.write_id, **data)[0]


class AcceptFirstPiece(OnPiece):
    title = submit = _("Accept as first piece")
    intro = _("No piece of this type is released until its first piece is accepted.")
    roles = ENGINEERS
    form_class = form_for(FirstPiece, "attendees", "note")

    def blockers(self) -> Sequence[Blocker]:
        return production.first_piece_blockers(self.record)

    def perform(self, **data: Any) -> object:
        return production.accept_first_piece(self.record, by=self.user, id=self.write_id, **data)


class Refer(OnPiece):
    title = submit = _("Refer for a ruling")
    intro = _(
        "Each matter below gets a finding. The piece passes once a second person has closed it on a laboratory's "
        "test, the designer's check or an agreed plan."
    )
    roles = ENGINEERS
    form_class = Form

    def blockers(self) -> Sequence[Blocker]:
        proof = Proof([self.record])
        return referrals.referable(proof, proof.pieces[0])

    def perform(self, **data: Any) -> object:
        return referrals.refer_making(self.record, by=self.user)[0]


class Recast(PostAction):
    model = Piece
    done = _("A new piece is planned for the position.")

    def perform(self) -> object:
        return piece_entry.recast(self.record, by=self.user)
