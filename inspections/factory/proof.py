"""All that the factory's record says of some pieces, read in a few queries and judged under each piece's pack."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from functools import cached_property
from uuid import UUID

from django.db.models import Min
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from inspections.core.errors import Blocker, Weight
from inspections.core.models import Inspectable, Scope
from inspections.core.verdicts import Verdict
from inspections.factory import strength
from inspections.factory.history import DEMOULDED, POURED, RETURNED, SHIPPED, History
from inspections.factory.models import Batch, BatchMaterial, Casting, CuringLog, EmbeddedPlate, FirstPiece, PaperEntry
from inspections.factory.moulds import Condition, Moulds
from inspections.factory.per_pack import SharedSheets, curing_status, status_under
from inspections.factory.plate_lots import PlateLots
from inspections.lab import queries as lab
from inspections.lab.credibility import credible
from inspections.lab.models import ConcreteLot, Material, MaterialLot, Purpose, SpecimenSet
from inspections.lab.standing import SetStanding, standings
from inspections.register.models import Piece, RuleOverride, Stage
from inspections.register.models.pieces import STAGE_ORDER
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Disposition, Finding, Result, Sheet
from inspections.sheets.queries import active_holds, finding_blocker, hold_blocker
from inspections.sheets.standing import Status
from inspections.sheets.windows import Window, made_after
from tolerances.blank import blank_sheet
from tolerances.lines import Line
from tolerances.overrides import Override
from tolerances.text import Text

BROKEN_HOLD_POINT = "hold-point"
# The cause of a finding whose `rule` is the key of a matter: see `rules.matters`.
REFERRED = "making"
BEFORE_POUR = ("on-mould", "pre-pour")
FINISHED = ("finished", "appearance")
# Each inspection of a piece, and the stage that a piece has reached once it is behind it.
DONE_BY = {
    **dict.fromkeys(BEFORE_POUR, Stage.CAST),
    "demould": Stage.DEMOULDED,
    **dict.fromkeys(FINISHED, Stage.RELEASED),
}
_LONGEST_POUR = timedelta(hours=12)
_AFTER_POUR = Text("检查晚于浇筑", "It was made after the pour")
_BEFORE_POUR = Text("填写早于浇筑，须重新检查", "It was filled in before the pour: inspect again")
_IN_MOULD = Text("填写早于脱模，须重新检查", "It was filled in before demoulding: inspect again")
_BEFORE_RETURN = Text("构件此后被退回，须重新检查", "The piece has been returned since: inspect it again")


def is_on_paper(piece: Piece, stage: Stage) -> bool:
    """Whether the piece had reached this stage before it entered the system."""
    return bool(piece.on_paper_until) and STAGE_ORDER[piece.on_paper_until] >= STAGE_ORDER[stage]


class Proof:
    """Make a new one after each write: it remembers what it has read."""

    def __init__(self, pieces: Iterable[Piece | UUID]) -> None:
        self._ids = [piece if isinstance(piece, UUID) else piece.pk for piece in pieces]
        fresh = Piece.objects.filter(pk__in=self._ids).select_related("scope", *Piece.facts_from)
        self.pieces = list(fresh.order_by("code", "created_at"))
        castings = Casting.objects.filter(piece__in=self._ids).select_related("batch__scope", "mould__scope")
        self.castings = {casting.piece_id: casting for casting in castings}
        self._batch_ids = {casting.batch_id for casting in self.castings.values()}
        self._limits: dict[UUID, Limits] = {}
        self._alike: dict[tuple[object, ...], Limits] = {}
        # Blockers are worded when they are read, so whatever holds them is kept by language.
        self._clearances: dict[tuple[int, str | None], dict[UUID, lab.Clearance]] = {}
        self._standings: dict[str | None, dict[UUID, SetStanding]] = {}
        self._acceptances: dict[tuple[UUID, UUID, str | None], strength.Acceptance] = {}
        self._statuses: dict[tuple[UUID, str], Status] = {}
        self._shared: dict[tuple[int, UUID, str], Status] = {}
        self._conditions: dict[tuple[int, UUID, UUID], Condition] = {}
        self._lines: dict[tuple[int, UUID, str], tuple[Line, ...]] = {}

    def limits(self, piece: Piece) -> Limits:
        """Its project's, but for any that were tightened after the piece had left."""
        if piece.pk not in self._limits:
            rows = self._decisions[piece.scope_id]
            if rows and piece.has_reached(Stage.SHIPPED) and (left := self.history.last(piece.pk, SHIPPED)):
                rows = [row for row in rows if row.created_at <= left or row.decision == row.Decision.LOOSENED]
            key = (piece.scope_id, *(row.pk for row in rows))
            if key not in self._alike:
                self._alike[key] = Limits(piece.scope)
                self._alike[key].overrides = _overrides(rows)
            self._limits[piece.pk] = self._alike[key]
        return self._limits[piece.pk]

    def batch(self, piece: Piece) -> Batch | None:
        return self.castings[piece.pk].batch if piece.pk in self.castings else None

    def status(self, piece: Piece, stage: str) -> Status:
        if (piece.pk, stage) not in self._statuses:
            self._statuses[piece.pk, stage] = self._in_force.status(piece.pk, self.limits(piece).blank(piece, stage))
        return self._statuses[piece.pk, stage]

    def shared_status(self, piece: Piece, subject: Inspectable, stage: str) -> Status:
        """A plate's, a material lot's or a batch's sheets, under this piece's pack."""
        limits = self.limits(piece)
        if (key := (id(limits), subject.pk, stage)) not in self._shared:
            self._shared[key] = self._judge_shared(piece, subject, stage)
        return self._shared[key]

    def results(self, subject: Inspectable) -> list[Result]:
        return self._in_force.of(subject.pk)

    def sheets(self, subject: Inspectable) -> list[Sheet]:
        return self._in_force.sheets(subject.pk)

    def mould_condition(self, piece: Piece) -> Condition:
        """At the pour, or now if that is still to come."""
        casting, limits = self.castings[piece.pk], self.limits(piece)
        if (key := (id(limits), casting.mould_id, casting.batch_id)) not in self._conditions:
            self._conditions[key] = self.moulds.condition(casting.mould, limits, casting.batch.poured_at)
        return self._conditions[key]

    def hold_point_lines(self, piece: Piece, stage: str) -> tuple[Line, ...]:
        """The rules that a hold point judges from other records, with the project's limits."""
        limits = self.limits(piece)
        if (key := (id(limits), piece.piece_type_id, stage)) not in self._lines:
            form = limits.pack.form_for("hold-point", stage, piece.piece_type.kind)
            facts = piece.piece_type.facts()
            self._lines[key] = blank_sheet(limits.pack, form, facts, limits.overrides).lines if form else ()
        return self._lines[key]

    def plate_places(self, piece: Piece) -> list[str]:
        """The places that need a recorded plate: those of the type, where the standard inspects plates."""
        if self.limits(piece).pack.form_for("plate", "plate") is None:
            return []
        return [place.name for place in piece.piece_type.facts().features.get("plate", ())]

    def inspected_plates(self, piece: Piece) -> list[EmbeddedPlate]:
        """The plates whose sheets answer for the piece's: its own, or their lots' samples."""
        return list(dict.fromkeys(one for plate in self.plates[piece.pk] for one in self._answering[plate.pk]))

    def plate_status(self, piece: Piece, plate: EmbeddedPlate) -> Status:
        """The worst of those that answer for it."""
        statuses = [self.shared_status(piece, one, "plate") for one in self._answering[plate.pk]]
        return max(statuses, key=lambda status: (bool(status.failures), bool(status.missing)))

    def material_lots(self, piece: Piece) -> list[MaterialLot]:
        batch = self.batch(piece)
        of_plates = [plate.material_lot for plate in self.plates[piece.pk]]
        return list(dict.fromkeys([*(self.batch_materials[batch.pk] if batch else ()), *of_plates]))

    def clearance(self, piece: Piece, lot: MaterialLot) -> lab.Clearance:
        """Under the project's standard, or the factory's where the project's asks nothing of that material."""
        limits = self.limits(piece)
        if (key := (id(limits), get_language())) not in self._clearances:
            alike = (one for one in self.pieces if self.limits(one) is limits)
            lots = list(dict.fromkeys(lot for one in alike for lot in self.material_lots(one)))
            asked = [one for one in lots if limits.blank(one, lab.DELIVERY)]
            self._clearances[key] = lab.clearances(asked, limits) | lab.clearances(set(lots) - set(asked))
        return self._clearances[key][lot.pk]

    def acceptance(self, piece: Piece, batch: Batch) -> strength.Acceptance:
        if (language := get_language()) not in self._standings:
            sets = (one for sets in self.sets.values() for one in sets if one.purpose == Purpose.ACCEPTANCE)
            self._standings[language] = standings(sets)
        if (key := (piece.scope_id, batch.pk, language)) not in self._acceptances:
            pack, known = self.limits(piece).pack, self._standings[language]
            self._acceptances[key] = strength.acceptance(batch, pack, self.sets[batch.pk], known=known)
        return self._acceptances[key]

    def failed_concrete_lots(self, batch: Batch) -> list[ConcreteLot]:
        return lab.failed_concrete_lots(batch)

    def holds(self, *subjects: Inspectable) -> list[Blocker]:
        return [blocker for subject in subjects for blocker in self._holds[subject.pk]]

    def trouble(self, *subjects: Inspectable) -> list[Blocker]:
        """Holds and open findings. Closing a finding as scrapped does not make its plate, mould or batch fit."""
        found = self.holds(*subjects)
        for finding in (finding for subject in subjects for finding in self.findings[subject.pk]):
            if finding.is_open:
                found.append(finding_blocker(finding))
            elif finding.disposition == Disposition.SCRAPPED:
                found.append(
                    Blocker(_("%(lot)s was scrapped.") % {"lot": finding.subject}, finding, weight=Weight.FAILED)
                )
        return found

    def excused(self, piece: Piece, hold_point: str) -> Finding | None:
        """The concession on which a piece was accepted although it went through this hold point unproven."""
        return next((finding for finding in self._breaches(piece, hold_point) if finding.is_concession), None)

    def settled(self, piece: Piece, hold_point: str) -> Finding | None:
        """The newest finding of that breach that has been closed, in any way that keeps the piece."""
        closed = (finding for finding in self._breaches(piece, hold_point) if not finding.is_open)
        return next((finding for finding in closed if finding.disposition != Disposition.SCRAPPED), None)

    def concessions(self, subjects: Iterable[Inspectable]) -> list[UUID]:
        """The ids of failures that stand, and were accepted on someone's written word."""
        accepted = Finding.objects.filter(closed_at__isnull=False, disposition__in=Finding.CONCESSIONS)
        return list(accepted.filter(subject__in=[one.pk for one in subjects]).values_list("pk", flat=True))

    @cached_property
    def history(self) -> History:
        return History(self.pieces, [*self._batch_ids, *(casting.pk for casting in self.castings.values())])

    @cached_property
    def windows(self) -> list[Window]:
        return [window for piece in self.pieces for window in self._windows(piece)]

    @cached_property
    def moulds(self) -> Moulds:
        used = {casting.mould for casting in self.castings.values()}
        pours = {(one.batch.poured_at, self.history.first(one.batch_id, POURED)) for one in self.castings.values()}
        moulds = Moulds(used, recorded={at: entered for at, entered in pours if at and entered})
        if self._judges_again:
            moulds.read_readings(used)
        return moulds

    @cached_property
    def plates(self) -> dict[UUID, list[EmbeddedPlate]]:
        found = defaultdict(list)
        plates = EmbeddedPlate.objects.filter(piece__in=self._ids).select_related("scope", "lot", "material_lot__scope")
        for plate in plates.order_by("place"):
            found[plate.piece_id].append(plate)
        return found  # type: ignore[return-value]

    @cached_property
    def _answering(self) -> dict[UUID, list[EmbeddedPlate]]:
        plates = [plate for plates in self.plates.values() for plate in plates]
        lots = PlateLots({plate.lot_id for plate in plates if plate.lot_id})
        return {plate.pk: lots.answering_for(plate) for plate in plates}

    @cached_property
    def batch_materials(self) -> dict[UUID, list[MaterialLot]]:
        found = defaultdict(list)
        for use in BatchMaterial.objects.filter(batch__in=self._batch_ids).select_related("material_lot__scope"):
            found[use.batch_id].append(use.material_lot)
        return found

    @cached_property
    def sets(self) -> dict[UUID, list[SpecimenSet]]:
        found: dict[UUID, list[SpecimenSet]] = defaultdict(list)
        batches = {casting.batch_id: casting.batch for casting in self.castings.values()}
        sets = lab.sets_for(batches, material=Material.CONCRETE).annotate(entered=Min("results__created_at"))
        ordered = list(sets.order_by("tested_on", "entered", "code"))
        # An acceptance set's standing says for itself why its result does not count.
        believed = set(credible(one for one in ordered if one.purpose != Purpose.ACCEPTANCE))
        for one in ordered:
            counts = one.purpose == Purpose.ACCEPTANCE or one in believed
            if counts and strength.speaks_for(batches[one.taken_for_id], one):
                found[one.taken_for_id].append(one)
        return found

    @cached_property
    def curing_logs(self) -> dict[UUID, CuringLog]:
        return {log.batch_id: log for log in CuringLog.objects.filter(batch__in=self._batch_ids)}

    @cached_property
    def first_pieces(self) -> dict[tuple[UUID, UUID | None], FirstPiece]:
        """By piece type and factory."""
        accepted = FirstPiece.objects.filter(piece_type__in={piece.piece_type_id for piece in self.pieces})
        return {(one.piece_type_id, one.factory_id): one for one in accepted.select_related("piece", "created_by")}

    @cached_property
    def paper_entries(self) -> dict[UUID, PaperEntry]:
        links = PaperEntry.pieces.through.objects.filter(piece__in=self._ids).select_related("paperentry")
        return {link.piece_id: link.paperentry for link in links}

    @cached_property
    def findings(self) -> dict[UUID, list[Finding]]:
        found = defaultdict(list)
        related = ("subject", "scope", "sheet", "reinspection")
        findings = Finding.objects.filter(subject__in=self._subject_ids).select_related(*related)
        for finding in findings.order_by("number"):
            found[finding.subject_id].append(finding)
        return found

    @cached_property
    def _holds(self) -> dict[UUID, list[Blocker]]:
        found = defaultdict(list)
        for hold in active_holds(self._subject_ids):
            found[hold.subject_id].append(hold_blocker(hold))
        return found

    @cached_property
    def _decisions(self) -> dict[UUID, list[RuleOverride]]:
        found = defaultdict(list)
        for row in RuleOverride.objects.filter(scope__in={one.scope_id for one in self.pieces}).order_by("created_at"):
            found[row.scope_id].append(row)
        return found

    @cached_property
    def _judges_again(self) -> bool:
        """Whether some project's limits are likely to differ from those on the factory's sheets."""
        others = (one.factory and _pinned(one.factory) != _pinned(one.scope) for one in self.pieces)
        return any(others) or any(self._decisions.values())

    @cached_property
    def _subject_ids(self) -> list[UUID]:
        plates = [plate.pk for plates in self.plates.values() for plate in plates]
        return [*self._ids, *self._batch_ids, *plates, *{casting.mould_id for casting in self.castings.values()}]

    @cached_property
    def _in_force(self) -> SharedSheets:
        lots = {lot.pk for piece in self.pieces for lot in self.material_lots(piece)}
        shared = [*self._batch_ids, *lots, *{plate.pk for plates in self._answering.values() for plate in plates}]
        sheets = SharedSheets([*self._ids, *shared], windows=self.windows)
        if self._judges_again:
            sheets.read_readings(shared)
        return sheets

    def _windows(self, piece: Piece) -> Iterator[Window]:
        """When each of a piece's own inspections is evidence of it."""
        if returned := self.history.last(piece.pk, RETURNED):
            yield from (Window(piece.pk, stage, _BEFORE_RETURN, since=returned) for stage in FINISHED)
        casting = self.castings.get(piece.pk)
        if casting is None or casting.batch.poured_at is None:
            return
        yield from (Window(piece.pk, stage, _AFTER_POUR, until=casting.batch.poured_at) for stage in BEFORE_POUR)
        poured = self._no_later_than(casting.batch.poured_at, casting.batch_id, POURED)
        yield from (Window(piece.pk, stage, _BEFORE_POUR, since=poured) for stage in ("demould", *FINISHED))
        if casting.demoulded_at:
            demoulded = self._no_later_than(casting.demoulded_at, casting.pk, DEMOULDED)
            yield from (Window(piece.pk, stage, _IN_MOULD, since=demoulded) for stage in FINISHED)
            # The demoulding sheet is filled in as the work goes on.
            yield Window(piece.pk, "demould", _IN_MOULD, since=demoulded.astimezone(casting.batch.scope.zone).date())

    def _no_later_than(self, done_at: datetime, record_id: UUID, action: str) -> datetime:
        """A device's clock may run fast, but nothing was done after it was recorded."""
        return min(done_at, self.history.first(record_id, action) or done_at)

    def _judge_shared(self, piece: Piece, subject: Inspectable, stage: str) -> Status:
        blank, batch, sheets = self.limits(piece).blank(subject, stage), self.batch(piece), self._in_force
        if stage in subject.derived_stages:
            return curing_status(sheets, subject.pk, self.curing_logs.get(subject.pk), blank)
        if batch and (poured_at := batch.poured_at) and stage != lab.DELIVERY:
            zone = batch.scope.zone

            def in_time(sheet: Sheet) -> bool:
                if stage == "plate":
                    return not made_after(sheet, poured_at, zone)
                # A pour is recorded as it ends, which may be after midnight.
                return sheet.inspected_on >= (poured_at - _LONGEST_POUR).astimezone(zone).date()

            if not all(map(in_time, sheets.sheets(subject.pk))):
                sheets = sheets.only(subject.pk, lambda one: one.verdict == Verdict.FAIL or in_time(one.sheet))
        return status_under(sheets, subject.pk, blank)

    def _breaches(self, piece: Piece, hold_point: str) -> list[Finding]:
        """Newest first."""
        return [f for f in reversed(self.findings[piece.pk]) if (f.cause, f.rule) == (BROKEN_HOLD_POINT, hold_point)]


def _pinned(scope: Scope) -> tuple[object, ...]:
    return scope.standard, scope.standard_version, scope.corrections


def _overrides(oldest_first: Iterable[RuleOverride]) -> tuple[Override, ...]:
    newest = {row.rule: row for row in oldest_first}.values()
    standing = (row for row in newest if row.decision != row.Decision.WITHDRAWN)
    return tuple(Override(row.rule, row.lower, row.upper, row.document, row.note) for row in standing)
