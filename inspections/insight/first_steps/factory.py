"""From an order to a factory certificate, following whichever piece has come furthest."""

from functools import cached_property

from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.core.errors import Blocker
from inspections.core.models import Scope, User
from inspections.core.verdicts import Verdict
from inspections.documents.models import Document
from inspections.factory import preparing
from inspections.factory.models import Delivery, Mould, PlateLot
from inspections.factory.moulds import STAGE as MOULD
from inspections.factory.moulds import MouldState, conditions
from inspections.factory.plate_lots import STAGE as PLATE
from inspections.factory.plate_lots import in_use, progress_of
from inspections.factory.proof import Proof
from inspections.factory.queries import hold_point_settings, sheet_link
from inspections.factory.rules import concrete, papers
from inspections.factory.rules.mould import suits
from inspections.factory.rules.sheets import incomplete
from inspections.factory.rules.whole import after_the_mould
from inspections.factory.strength import sets_wanted
from inspections.insight.first_steps.step import Step, Task, Way, guided, signing
from inspections.lab.models import MaterialState, Purpose, SetVerdict
from inspections.lab.queries import DELIVERY
from inspections.register.models import Piece, PieceType, Stage
from inspections.register.queries import current_pieces
from inspections.workflows import factory_blockers, production

CERTIFICATE = "factory-certificate"
_MOST_PLATES = 10


def way(factory: Scope, user: User) -> Way:
    goal = _("Your first factory certificate")
    if first := Document.objects.filter(scope=factory, kind=CERTIFICATE).exclude(issue=None).last():
        return Way(factory, goal, document=first)
    reading = _Reading(factory, user)
    return Way(factory, goal, reading.steps(), subject=reading.piece)


def _furthest(factory: Scope) -> Piece | None:
    """Of the pieces that are in a batch."""
    cast = current_pieces(factory).exclude(casting=None)
    stages = (Stage.RELEASED, Stage.DEMOULDED, Stage.CAST, Stage.PLANNED)
    gone = cast.filter(delivery_items__delivery__dispatched_at__isnull=False)
    return next(filter(None, (some.first() for some in (gone, *(cast.filter(stage=one) for one in stages)))), None)


class _Reading:
    def __init__(self, factory: Scope, user: User) -> None:
        self.factory, self.user = factory, user
        furthest = _furthest(factory)
        self.proof = Proof([furthest] if furthest else [])
        self.piece: Piece | None = self.proof.pieces[0] if furthest else None

    def steps(self) -> list[Step]:
        """A step is looked at only once those before it are done."""
        plan = [
            ("order", _("Import an order"), self._has_order, self._order),
            ("types", _("Fill in what the types lack"), self._has_design, self._design),
            ("moulds", _("Add the moulds"), self._has_mould, self._mould),
            ("materials", _("Record the material lots"), self._has_lots, self._lots),
            ("pour", _("Inspect, and pour the first piece"), self._is_poured, self._pour),
            ("demould", _("Test a set, and demould"), lambda: self._reached(Stage.DEMOULDED), self._demould),
            ("finished", _("Inspect the finished piece"), lambda: not self._unfinished, self._finish),
            ("strength", _("Test the strength for release"), self._is_strong, self._strength),
            ("release", _("Accept the first piece, and release it"), self._is_released, self._release),
            ("dispatch", _("Load the lorry, and dispatch it"), self._has_left, self._dispatch),
            ("certificate", _("Sign and print the certificate"), lambda: False, self._certificate),
        ]
        steps, done = [], True
        for key, title, is_done, task in plan:
            done = done and is_done()
            steps.append(Step(key, title, done, task))
        return steps

    @cached_property
    def _types(self) -> list[PieceType]:
        return preparing.types_to_make(self.factory)

    @cached_property
    def _ready_types(self) -> list[PieceType]:
        if self.piece:
            return [self.piece.piece_type]
        return [one for one in self._types if not preparing.lacking_values(one)]

    @cached_property
    def _moulds(self) -> list[Mould]:
        in_service = Mould.objects.filter(scope=self.factory, in_service=True).select_related("scope")
        return [mould for mould in in_service if any(suits(mould, one) for one in self._ready_types)]

    @cached_property
    def _needed(self) -> list[preparing.NeededLot]:
        return preparing.lots_needed(self.factory, self._ready_types)

    @property
    def _followed(self) -> Piece:
        assert self.piece, "The steps after the pour are asked only of a poured piece"
        return self.piece

    def _reached(self, stage: Stage) -> bool:
        return bool(self.piece and self.piece.has_reached(stage))

    def _page(self, name: str, *args: object) -> str:
        return guided(self.factory, name, *args)

    def _has_order(self) -> bool:
        return bool(self.piece or self._types)

    def _order(self) -> Task:
        hint = _("Upload the order as you keep it. Its project, storeys, types and pieces are made from it.")
        return Task(hint, reverse("order-new", args=[self.factory.code]))

    def _has_design(self) -> bool:
        return self._reached(Stage.DEMOULDED) or any(not preparing.lacking_values(one) for one in self._ready_types)

    def _design(self) -> Task:
        hint = _("Take the cover and the strength for demoulding from the drawings.")
        if self._reached(Stage.CAST):
            return Task(hint, self._page("type-edit", self._followed.piece_type_id))
        return Task(hint, self._page("types-lacking"))

    def _has_mould(self) -> bool:
        return bool(self.piece or self._moulds)

    def _mould(self) -> Task:
        return Task(_("They are proposed from the order's sizes."), self._page("moulds-proposed"))

    def _has_lots(self) -> bool:
        if self._reached(Stage.CAST):
            return True
        has_plates = self.piece and self.proof.plates[self.piece.pk]
        lacks_plates = not has_plates and preparing.lacks_plates(self.factory, self._ready_types)
        return all(need.lot for need in self._needed) and not lacks_plates

    def _lots(self) -> Task:
        return Task(_("The pour and release will ask for each of these."), self._page("lots-needed"))

    def _is_poured(self) -> bool:
        return self._reached(Stage.DEMOULDED) or (self._reached(Stage.CAST) and not self._after_pour)

    @cached_property
    def _after_pour(self) -> list[Blocker]:
        piece = self._followed
        batch = self.proof.castings[piece.pk].batch
        status = self.proof.shared_status(piece, batch, "pour")
        found = list(incomplete(batch, status, pack=self.proof.limits(piece).pack))
        # Once one has been crushed, a set that is wanted is wanted because it was too weak, and the next steps say so.
        untested = all(one.verdict == SetVerdict.AWAITED for one in self.proof.sets[batch.pk])
        if untested and any(wanted for _plan, wanted in sets_wanted(batch)):
            found.append(Blocker(_("Take the specimen sets of batch %(batch)s.") % {"batch": batch}, batch))
        return found

    def _pour(self) -> Task:
        hint = _(
            "Inspect the mould, the lots and the plates. Start a batch, put one piece in, inspect it and pour. "
            "Take an early-release set too if the piece is to leave before 28 days."
        )
        if self._reached(Stage.CAST):
            items = self._after_pour
        elif self.piece:
            found = production.next_hold_point(self.proof, self.piece)[1]
            pour = reverse("batch-pour", args=[self.proof.castings[self.piece.pk].batch_id])
            items = [*found, *papers.of_materials(self.proof, self.piece)] or [Blocker(_("Pour it."), link=pour)]
        else:
            start = Blocker(
                _("Start a batch, and put a piece in it."), link=reverse("batches", args=[self.factory.code])
            )
            items = [*self._uninspected(), start]
        return Task(hint, open_items=items, on_tablet=True)

    def _uninspected(self) -> list[Blocker]:
        found = []
        if all(condition.state != MouldState.READY for condition in conditions(self._moulds).values()):
            mould = self._moulds[0]
            found.append((_("Inspect mould %(code)s.") % {"code": mould}, sheet_link(mould, MOULD)))
        for need in self._needed:
            if need.lot and need.state != MaterialState.RELEASED:
                message = _("Check the delivery of %(code)s (%(kind)s).")
                values = {"code": need.lot.code, "kind": need.lot.get_kind_display()}
                found.append((message % values, sheet_link(need.lot, DELIVERY)))
        lots: list[PlateLot] = in_use([self.factory])[:1]
        for progress in progress_of(lots).values():
            waiting = [plate for plate, verdict in progress.asked.items() if verdict == Verdict.INCOMPLETE]
            for plate in waiting[:_MOST_PLATES]:
                found.append((_("Measure plate %(code)s.") % {"code": plate}, sheet_link(plate, PLATE)))
        return [Blocker(message, link=link) for message, link in found]

    def _result_page(self, purpose: Purpose) -> str:
        sets = self.proof.sets[self.proof.castings[self._followed.pk].batch_id]
        awaited = (one for one in sets if one.purpose == purpose and one.verdict == SetVerdict.AWAITED)
        due = (one for one in awaited if one.due_on is None or one.due_on <= self.factory.today())
        return next((self._page("specimenset-test", one.pk) for one in due), "")

    def _demould(self) -> Task:
        hint = _("Crush the demoulding set and enter its loads. The piece comes out once it is strong enough.")
        if (blockers := production.next_hold_point(self.proof, self._followed)[1]) and (
            url := self._result_page(Purpose.DEMOULD)
        ):
            return Task(hint, url)
        return Task(hint, self._page("piece-demould", self._followed.pk), blockers)

    @cached_property
    def _unfinished(self) -> list[Blocker]:
        return [] if self._is_released() else list(after_the_mould(self.proof, self._followed))

    def _finish(self) -> Task:
        hint = _("A type's first piece is measured at every point. Later ones take the short way.")
        return Task(hint, open_items=self._unfinished, on_tablet=True)

    def _is_strong(self) -> bool:
        return self._is_released() or not self._awaited_strength

    @cached_property
    def _awaited_strength(self) -> list[Blocker]:
        settings, piece = hold_point_settings(self.factory), self._followed
        if concrete.early_set(self.proof, piece, settings):
            return []
        return [one for early in (False, True) for one in concrete.while_awaited(self.proof, piece, settings, early)]

    def _strength(self) -> Task:
        hint = _("The piece leaves on its 28-day result, or sooner on an early-release set.")
        url = self._result_page(Purpose.ACCEPTANCE) or self._result_page(Purpose.RELEASE)
        return Task(hint, url, () if url else self._awaited_strength)

    def _is_released(self) -> bool:
        return self._reached(Stage.RELEASED) or self._has_left()

    def _release(self) -> Task:
        piece, hint = self._followed, _("Before the 28-day result, tick “Release on early strength”.")
        settings = hold_point_settings(self.factory)
        if settings.first_piece and (piece.piece_type_id, self.factory.pk) not in self.proof.first_pieces:
            return Task(hint, self._page("piece-first", piece.pk), production.first_piece_blockers(piece))
        # A paper that release itself asks for is no reason to stop short of its form.
        form = reverse("piece-release", args=[piece.pk])
        blockers = factory_blockers.release_blockers(self.proof, piece, settings, early=True)
        return Task(hint, self._page("piece-release", piece.pk), [one for one in blockers if one.url != form])

    @cached_property
    def _delivery(self) -> Delivery | None:
        return Delivery.objects.filter(items__piece=self._followed).order_by("created_at").last()

    def _has_left(self) -> bool:
        return bool(self._delivery and self._delivery.dispatched_at)

    def _dispatch(self) -> Task:
        piece, hint = self._followed, _("A delivery is one lorry. Scan or type each piece's code to load it.")
        if self._delivery:
            return Task(hint, self._page("delivery-dispatch", self._delivery.pk))
        if loading := Delivery.objects.filter(factory=self.factory, scope=piece.scope, dispatched_at=None).first():
            return Task(hint, self._page("delivery-load", loading.pk))
        return Task(hint, guided(self.factory, "delivery-new", project=piece.scope_id))

    def _certificate(self) -> Task:
        hint = _("Its compiler signs, and then the technical lead.")
        return signing(self.factory, self.user, CERTIFICATE, self._delivery, hint)
