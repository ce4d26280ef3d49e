"""The record of sleeve grouting for some pieces, under a standard that asks for the whole of it.

Such a standard has a form at the stage `sleeve-limits`, which nobody fills in. Its lines are the limits that are judged
from other records: how old the grout may be, and how strong before it is disturbed.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date, datetime, timedelta
from decimal import ROUND_CEILING, Decimal
from functools import cached_property
from itertools import pairwise
from uuid import UUID

from django.db.models import Q

from inspections.core import clock
from inspections.lab.credibility import credible
from inspections.lab.models import Curing, Purpose, SpecimenSet
from inspections.lab.models.materials import SLEEVE_GROUTS
from inspections.register.models import Piece, PieceType
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Finding
from inspections.site.models import FieldRecord, FullnessTest, Grouting, GroutingStart, GroutMix, JointTest, Shift
from inspections.site.models.field_record import IN_FORCE
from inspections.site.works import Works
from tolerances.blank import blank_sheet
from tolerances.facts import Facts
from tolerances.judging import meets
from tolerances.lines import Line

SLEEVE_GROUT = "sleeve-grout"
STARTER_BARS, MIXING, WARMTH = "starter-bars", "mixing", "warmth"
POT_LIFE, UNDISTURBED = "pot-life", "undisturbed"
FULLNESS_TESTS, PARALLEL_STOREYS = "fullness-tests", "parallel-storeys"
# The causes of the findings that these records open.
STALE_GROUT, NOT_FULL, WEAK_JOINTS = "stale-grout", "not-full", "sleeve-joints"


def figures_of(limits: Limits) -> dict[str, Line]:
    """By item. Empty under a standard that asks only for a grouting record and its sheet."""
    form = limits.pack.form_for("hold-point", "sleeve-limits")
    return {line.item: line for line in blank_sheet(limits.pack, form, Facts(), limits.overrides).lines} if form else {}


def sleeve_models(piece_type: PieceType) -> list[str]:
    stated = str(piece_type.values.get("sleeve_model") or "")
    return [model.strip() for model in re.split("[,，、;；]", stated) if model.strip()]


def spelled(name: str) -> str:
    """A product's name, for comparing."""
    return "".join(name.casefold().split())


def day_of(record: FieldRecord) -> date:
    return record.done_at.astimezone(record.scope.zone).date()


def shift_on(day: date, shifts: Iterable[Shift]) -> Shift | None:
    """The only one of that day. Two leave it open which grout was used."""
    found = [shift for shift in shifts if shift.worked_on == day]
    return found[0] if len(found) == 1 else None


def grout_age(grouting: Grouting, mixed: Sequence[datetime]) -> Decimal | None:
    """The minutes that its oldest grout had stood, rounded up. None if no mix was on record when it began."""
    began = clock.latest_meant(grouting.started_at)
    if not (earlier := [moment for moment in mixed if moment <= began]):
        return None
    later = sorted(moment for moment in mixed if began < moment < grouting.done_at)
    return minutes(max(end - start for start, end in pairwise([max(earlier), *later, grouting.done_at])))


def minutes(length: timedelta) -> Decimal:
    return (Decimal(max(length // timedelta(seconds=1), 0)) / 60).quantize(Decimal("0.1"), ROUND_CEILING)


def open_starts(pieces: Iterable[Piece]) -> dict[UUID, GroutingStart]:
    """By piece id, a start that no grouting has finished and no later placing has undone."""
    starts = GroutingStart.objects.filter(IN_FORCE, piece__in=pieces).select_related("shift")
    last = {start.piece_id: start for start in starts.prefetch_related("piece__groutings", "piece__installations")}
    return {pk: start for pk, start in last.items() if not _is_over(start)}


def _is_over(start: GroutingStart) -> bool:
    since: list[FieldRecord] = [*start.piece.groutings.all(), *start.piece.installations.all()]
    return any(record.done_at > start.done_at for record in since if not record.withdrawn_reason)


def firm_days(shifts: Sequence[Shift], least: Line) -> dict[UUID, list[date]]:
    """By shift id, the days on which specimens showed its grout strong enough to be disturbed."""
    by_id, found = {shift.pk: shift for shift in shifts}, defaultdict(list)
    telling = Q(curing=Curing.SAME_CONDITION) | Q(purpose=Purpose.ACCEPTANCE, age_days__gte=28)
    for one in credible(SpecimenSet.objects.filter(telling, taken_for__in=by_id, strength_mpa__isnull=False)):
        if one.tested_on and by_id[one.taken_for_id].gave(one) and meets(least, [one.strength_mpa]):
            found[one.taken_for_id].append(one.tested_on)
    return found


class Sleeves:
    """Each kind of record is read once."""

    def __init__(self, works: Works) -> None:
        self.works, self.figures = works, figures_of(works.limits)

    @cached_property
    def grouted(self) -> list[Piece]:
        """The pieces that take grout, in sleeves or in ducts."""
        return [piece for piece in self.works.pieces if self.works.grout_plan(piece)] if self.figures else []

    @cached_property
    def sleeved(self) -> list[Piece]:
        return [piece for piece in self.grouted if self.works.grout_plan(piece) == SLEEVE_GROUT]

    def groutings(self, piece: Piece) -> list[Grouting]:
        """Since it was last placed, oldest first."""
        placing = self.works.installations.get(piece.pk)
        own = (one for one in self.works.every_grouting if one.piece_id == piece.pk)
        return [one for one in own if not placing or one.done_at >= placing.done_at]

    def shifts_for(self, piece: Piece) -> list[Shift]:
        place = (piece.position.storey_id, self.works.grout_plan(piece))
        return [shift for shift in self.works.shifts if (shift.storey_id, shift.plan) == place]

    def shift_of(self, piece: Piece, grouting: Grouting) -> Shift | None:
        if grouting.shift_id:
            return next((shift for shift in self.works.shifts if shift.pk == grouting.shift_id), None)
        return shift_on(grouting.done_at.astimezone(self.works.limits.scope.zone).date(), self.shifts_for(piece))

    @cached_property
    def worked(self) -> list[tuple[Piece, Grouting, Shift]]:
        """Each grouting that stands and whose shift is known."""
        every = ((piece, one, self.shift_of(piece, one)) for piece in self.grouted for one in self.groutings(piece))
        return [(piece, grouting, shift) for piece, grouting, shift in every if shift]

    @cached_property
    def shifts(self) -> list[Shift]:
        return list(dict.fromkeys(shift for _piece, _grouting, shift in self.worked))

    @cached_property
    def mixes(self) -> dict[UUID, list[GroutMix]]:
        """By shift id, oldest first."""
        found = defaultdict(list)
        for mix in GroutMix.objects.filter(IN_FORCE, shift__in=self.works.shifts):
            found[mix.shift_id].append(mix)
        return found

    def age(self, grouting: Grouting, shift: Shift) -> Decimal | None:
        return grout_age(grouting, [mix.done_at for mix in self.mixes[shift.pk]])

    @cached_property
    def fullness_tests(self) -> list[FullnessTest]:
        return list(FullnessTest.objects.filter(IN_FORCE, piece__in=self.grouted))

    @cached_property
    def joint_tests(self) -> list[JointTest]:
        tests = JointTest.objects.filter(IN_FORCE, scope=self.works.limits.scope, grout_lot__kind__in=SLEEVE_GROUTS)
        return list(tests.select_related("grout_lot", "shift__storey").order_by("tested_on", "created_at"))

    def tests_of(self, kind: str, model: str, shift: Shift) -> list[JointTest]:
        """Of this model of sleeve with the shift's grout, from whichever of its lots."""
        if not (lot := shift.material_lot):
            return []
        pair = (kind, spelled(model), lot.kind)
        return [
            test
            for test in self.joint_tests
            if (test.kind, spelled(test.sleeve), test.grout_lot.kind) == pair
            and (spelled(test.grout) == spelled(lot.name) or (test.grout_lot_id == lot.pk and not test.passed))
        ]

    @cached_property
    def findings(self) -> dict[UUID | None, Finding]:
        """By the id of the record whose result opened each."""
        subjects = [*(piece.pk for piece in self.grouted), *(test.grout_lot_id for test in self.joint_tests)]
        found = Finding.objects.filter(subject__in=subjects, cause__in=(STALE_GROUT, NOT_FULL, WEAK_JOINTS))
        return {finding.source_id: finding for finding in found.order_by("number")}
