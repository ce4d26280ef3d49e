"""The results (处) that one item of a lot calls for."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cache, cached_property
from uuid import UUID

from django.db.models import Model

from inspections.acceptance.models import AcceptanceLot
from inspections.acceptance.once_sampled import once_sampled
from inspections.acceptance.samples import ROOMS, Sample, population, samples_of, strata
from inspections.acceptance.units import Unit, Units, each_of
from inspections.core.models import Inspectable
from inspections.core.verdicts import Verdict
from inspections.register.models import Piece
from inspections.sheets.standing import CONFORMING, InForce, Standing
from inspections.site.papers import Papers, asks_for_papers, papers_of
from inspections.site.windows import site_windows
from tolerances.format.schema import LotItem, Sampling
from tolerances.sampling import sample_size
from tolerances.text import Text

NO_FORM = Text("本标准没有此类构件的检查表，未检查", "Not checked: the standard has no form for this kind of piece")
NOT_DRAWN = Text("尚未抽样", "Not drawn yet")
OUTDATED = Text("设计值已变更，须重新检查", "The design has changed since: inspect it again")
UNLISTED_SEAMS = Text(
    "该位置未列出接缝：请在位置上列出接缝后量测，或注明没有接缝",
    "Its seams are not listed: list them on its position and measure them, or state there that it has none",
)
CONCESSION = Text("超限，经处理后验收", "Out of limits, and accepted on a disposition")


@dataclass(frozen=True)
class Check:
    """One result, or the want of one. `record` is where a person goes to see or supply it.

    An incomplete one with `due` is awaited, as a 28-day strength is. `stage` names the sheet that would supply it.
    """

    place: str
    verdict: str
    record: Model | None = None
    detail: Text | None = None
    due: date | None = None
    stage: str = ""
    standing: Standing | None = None
    # The code of what it is of, where `place` adds a location to that.
    of: str = ""

    @property
    def subject(self) -> str:
        return self.of or self.place

    @property
    def has_no_form(self) -> bool:
        """Such a piece is "not checked". It is in no rate, and a second person must accept that."""
        return self.verdict == Verdict.NOT_CHECKED and self.detail is NO_FORM


@dataclass(frozen=True)
class Evidence:
    """What an item rests on. No checks at all means that it does not apply. Counts default to that of the checks."""

    checks: Sequence[Check]
    population: int | None = None
    minimum: int | None = None
    sampled: int | None = None
    units: Units = field(default_factory=Units)


class Sources:
    """What the items of one lot share, each read once."""

    def __init__(self, lot: AcceptanceLot) -> None:
        self.lot = lot
        self._blank = cache(lot.limits.blank)
        self._in_force = cache(lambda ids, stages: InForce(ids, stages=stages, windows=site_windows(ids, stages)))

    @cached_property
    def pieces(self) -> list[Piece]:
        return list(self.lot.pieces())

    @cached_property
    def samples(self) -> dict[str, Sample]:
        return samples_of(self.lot)

    @cached_property
    def in_force(self) -> InForce:
        ids = [self.lot.pk, *(piece.pk for piece in self.pieces)]
        return InForce(ids, windows=site_windows(ids, None))

    @cached_property
    def papers(self) -> dict[UUID, Papers]:
        return papers_of(self.pieces)

    @cached_property
    def without_papers(self) -> list[Piece]:
        """Those with neither our release nor a filed certificate, in a project that asks for one."""
        return (
            [piece for piece in self.pieces if self.papers[piece.pk].lack] if asks_for_papers(self.lot.scope_id) else []
        )

    def _with_papers(self, check: Check) -> Check:
        """The item on quality documents cites the filed certificate, and waits for one where the project asks."""
        if not (check.stage == "receiving" and check.standing and check.standing.line.item == "documents"):
            return check
        if check.verdict not in CONFORMING or not (check.record and (papers := self.papers.get(check.record.pk))):
            return check
        if check.record in self.without_papers:
            return Check(check.place, Verdict.INCOMPLETE, papers.arrival or check.record, papers.lack, of=check.of)
        return replace(check, detail=check.detail or papers.cited)

    def in_force_at(self, subjects: Iterable[Inspectable], *stages: str) -> InForce:
        """Read once for all the items that ask about the same subjects and stages."""
        return self._in_force(tuple(subject.pk for subject in subjects), stages)

    def sheet_checks(
        self,
        subject: Inspectable,
        stage: str,
        rules: Sequence[str] | None = None,
        in_force: InForce | None = None,
        also: Sequence[str] = (),
    ) -> list[Check]:
        """A check for each line of the subject's form. Give `in_force` for subjects other than the lot's pieces."""
        blank = self._blank(subject, stage)
        if blank is None:
            verdict = Verdict.NOT_CHECKED if isinstance(subject, Piece) else Verdict.INCOMPLETE
            return [Check(subject.code, verdict, subject, NO_FORM)]
        status = (in_force or self.in_force).status(subject.pk, blank, rules and set(rules), also)
        return [self._with_papers(_check(subject, stage, standing)) for standing in status.standings]

    def from_sheets(self, item: LotItem) -> Evidence:
        source, stage = item.source, item.source.stage or ""

        def checks_of(subjects: Sequence[Inspectable]) -> list[Check]:
            in_force = self.in_force_at(subjects, stage, *source.also)
            found = (self.sheet_checks(subject, stage, source.rules, in_force, source.also) for subject in subjects)
            return [check for checks in found for check in checks]

        if source.of == "lot":
            return Evidence(checks_of([self.lot]), 1, 1, 1, Units(Unit.LOT, each_of([self.lot.code])))
        if source.of == "all":
            count = len(self.pieces)
            units = Units(Unit.PIECE, each_of(piece.code for piece in self.pieces))
            return Evidence(checks_of(self.pieces), count, count, count, units)
        sample, plan = self.samples.get(source.of), self.lot.limits.pack.sampling[source.of]
        if sample is None:
            if plan.kinds and not any(piece.piece_type.kind in plan.kinds for piece in self.pieces):
                return Evidence([])
            return Evidence([Check(self.lot.name, Verdict.INCOMPLETE, self.lot, NOT_DRAWN)], units=self._undrawn(plan))
        checks = checks_of([piece for piece in self.pieces if piece.position_id in sample.position_ids])
        if former := once_sampled(self.lot, sample, self.pieces):
            checks += (check for check in checks_of(former) if check.verdict == Verdict.FAIL)
        units = self._drawn(plan, sample, checks)
        return Evidence(checks, len(sample.draw.population), sample.draw.size, sample.size, units)

    def _undrawn(self, plan: Sampling) -> Units:
        groups = strata(population(self.lot, plan), plan)
        least = sum(sample_size(plan, len(group)) for group in groups)
        return Units(Unit.ROOM if plan.unit == ROOMS else Unit.PIECE, {}, sum(map(len, groups)), least)

    def _drawn(self, plan: Sampling, sample: Sample, checks: Sequence[Check]) -> Units:
        sizes = (len(sample.draw.population), sample.draw.size)
        if plan.unit != ROOMS:
            # A piece that left the sample with a failure was inspected too.
            codes = {piece.code for piece in self.pieces if piece.position_id in sample.position_ids}
            left = {check.subject for check in checks} - codes
            return Units(Unit.PIECE, each_of(codes | left), *sizes, sample.size + len(left))
        rooms: dict[UUID, list[Hashable]] = {}
        for unit_id, positions in sample.positions_by_unit.items():
            for position_id in positions:
                rooms.setdefault(position_id, []).append(unit_id)
        members = {piece.code: rooms[piece.position_id] for piece in self.pieces if piece.position_id in rooms}
        return Units(Unit.ROOM, members, *sizes, sample.size)


def _check(subject: Inspectable, stage: str, standing: Standing) -> Check:
    line = standing.line
    place = f"{subject.code} {line.location}".strip()
    if standing.verdict == Verdict.NOT_APPLICABLE and line.feature == "seam" and not line.location:
        position = getattr(subject, "position", subject)
        return Check(place, Verdict.INCOMPLETE, position, UNLISTED_SEAMS, standing=standing, of=subject.code)
    return Check(place, standing.verdict, subject, _remark(standing), stage=stage, standing=standing, of=subject.code)


def _remark(standing: Standing) -> Text | None:
    if standing.is_concession:
        return CONCESSION
    if standing.verdict != Verdict.INCOMPLETE:
        return None
    return standing.line.blocked or standing.set_aside or (OUTDATED if standing.outdated else None)
