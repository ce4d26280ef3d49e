"""The values that a control chart is drawn from: one for each piece, in the order of inspection.

A worst point that the system picked and an extreme that the inspector picked are never in one series.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cached_property
from uuid import UUID

from django.db.models import Exists, OuterRef, QuerySet

from inspections.core.models import Record, Scope
from inspections.factory.models import Casting, Mould
from inspections.lab.models import Material, Purpose, SpecimenSet
from inspections.register.models import Piece, PieceType
from inspections.register.queries import pack_of
from inspections.sheets.models import Result, Sheet
from tolerances.control_charts import Chart, Signal, control_chart, drift
from tolerances.extremes import SHORT
from tolerances.text import Text

WINDOW = 125
MIN_POINTS = 8
FINISHED = "finished"
STRENGTH = "strength"
EVERY_POINT, EXTREMES = "every-point", "extremes"
WAYS = {
    EVERY_POINT: Text("逐点记录", "Recorded point by point"),
    EXTREMES: Text("只记录极值", "Recorded by extremes"),
}
STRENGTH_NAME = Text("混凝土验收试件强度", "Strength of concrete acceptance sets")


@dataclass(frozen=True)
class Sample:
    """`record` is the sheet or specimen set that gave the value."""

    record: Record
    code: str
    day: date
    value: Decimal
    failed: bool
    lower: Decimal | None
    upper: Decimal | None


@dataclass(frozen=True)
class Series:
    rule: str
    name: Text
    unit: str
    samples: Sequence[Sample]
    way: str = EVERY_POINT
    # How many of the same pieces were recorded the other way.
    left_out: int = 0

    @cached_property
    def values(self) -> list[Decimal]:
        return [sample.value for sample in self.samples]

    @cached_property
    def limits(self) -> tuple[Decimal | None, Decimal | None]:
        """The tolerance, if every sample has the same."""
        distinct = {(sample.lower, sample.upper) for sample in self.samples}
        return distinct.pop() if len(distinct) == 1 else (None, None)

    def charted(self, size: int) -> Sequence[Sample]:
        """Whole subgroups. The oldest samples are the ones left over."""
        return self.samples[len(self.samples) % size :]

    def chart(self, size: int = 1) -> Chart | None:
        if len(self.samples) // size < MIN_POINTS:
            return None
        values = [sample.value for sample in self.charted(size)]
        return control_chart(values, size=size, lower=self.limits[0], upper=self.limits[1])

    @cached_property
    def drift(self) -> Signal | None:
        return drift(self.values, self.samples[-1].lower, self.samples[-1].upper) if self.samples else None


def stages(scope: Scope) -> dict[str, Text]:
    """The stages at which the scope's standard measures pieces."""
    pack, found = pack_of(scope), dict[str, Text]()
    for form in pack.forms.values():
        if form.subject == Piece.subject_kind and any(pack.rule(key).kind != "check" for key in form.rules):
            found.setdefault(form.stage, form.name)
    return found


def piece_types(scope: Scope) -> QuerySet[PieceType]:
    """A factory has none of its own: it knows those of the pieces that it makes."""
    if scope.is_project:
        return PieceType.objects.filter(scope=scope)
    return PieceType.objects.filter(Exists(Piece.objects.filter(piece_type=OuterRef("pk"), factory=scope)))


def latest_sheets(
    scope: Scope,
    stage: str = FINISHED,
    *,
    mould: Mould | None = None,
    piece_type: PieceType | None = None,
    mix: str = "",
    window: int = WINDOW,
) -> list[Sheet]:
    """The last `window` sheets to arrive, in the order of inspection."""
    sheets = Sheet.objects.in_scope(scope).filter(stage=stage, state=Sheet.State.CURRENT)
    if mould:
        sheets = sheets.filter(subject__in=Casting.objects.filter(mould=mould).values("piece"))
    # As a subquery, so that the database walks the sheets from the newest and stops at the window's end.
    pieces = Piece.objects.filter(pk=OuterRef("subject"))
    pieces = pieces.filter(piece_type=piece_type) if piece_type else pieces
    pieces = pieces.filter(casting__batch__mix=mix) if mix else pieces
    newest = sheets.filter(Exists(pieces)).order_by("-created_at").prefetch_related("subject", "corrects")[:window]
    return sorted(newest, key=lambda sheet: (sheet.inspected_on, (sheet.corrects or sheet).created_at))


def items_of(sheets: Iterable[Sheet]) -> dict[str, Text]:
    blanks = {sheet.limits_id: sheet.blank for sheet in sheets}.values()
    return {line.rule: line.name for blank in blanks for line in blank.lines if line.kind != "check"}


def series_of(sheets: Sequence[Sheet], rule: str = "", way: str = EVERY_POINT) -> dict[str, Series]:
    """A series for one rule, or for each. A piece counts as first measured, and by its worst location."""
    results = Result.objects.filter(sheet__in=[sheet.pk for sheet in sheets], deviation__isnull=False)
    rows = (results.filter(rule=rule) if rule else results).order_by()
    measured: dict[UUID, dict[str, list[tuple[str, Decimal, bool]]]] = defaultdict(lambda: defaultdict(list))
    short = set()
    for pk, key, place, value, verdict, how in rows.values_list(
        "sheet", "rule", "location", "deviation", "verdict", "way"
    ):
        measured[pk][key].append((place, value, verdict == "fail"))
        if how in SHORT:
            short.add((pk, key))
    samples: dict[str, dict[UUID, Sample]] = defaultdict(dict)
    lines = {}
    for sheet in sheets:
        for key, found in measured[sheet.pk].items():
            lines[key] = sheet.line(key, found[0][0])
            samples[key].setdefault(sheet.subject_id, max((_sample(sheet, key, *one) for one in found), key=_badness))
    series = {}
    for key, line in lines.items():
        own = [one for one in samples[key].values() if ((one.record.pk, key) in short) == (way == EXTREMES)]
        series[key] = Series(key, line.name, line.unit, own, way, len(samples[key]) - len(own))
    return series


def _sample(sheet: Sheet, rule: str, place: str, value: Decimal, failed: bool) -> Sample:
    line = sheet.line(rule, place)
    value = abs(value) if line.kind == "magnitude" else value
    return Sample(sheet, sheet.subject.code, sheet.inspected_on, value, failed, line.shown_lower, line.shown_upper)


def _badness(sample: Sample) -> Decimal:
    """How far past its nearer limit; negative inside."""
    limits = ((1, sample.upper), (-1, sample.lower))
    return max((side * (sample.value - limit) for side, limit in limits if limit is not None), default=Decimal(0))


def strengths(scope: Scope, mix: str = "") -> Series:
    sets = SpecimenSet.objects.in_scope(scope).filter(material=Material.CONCRETE, purpose=Purpose.ACCEPTANCE)
    sets = (sets.filter(mix=mix) if mix else sets).filter(strength_mpa__isnull=False)
    samples = [
        Sample(one, one.code, one.cast_on, one.strength_mpa, one.verdict == "fail", one.required_mpa, None)
        for one in sorted(sets.order_by("-created_at")[:WINDOW], key=lambda one: (one.cast_on, one.created_at))
        if one.strength_mpa is not None
    ]
    return Series(STRENGTH, STRENGTH_NAME, "MPa", samples)


def choose(
    scope: Scope,
    *,
    stage: str = "",
    item: str = "",
    mould: Mould | None = None,
    piece_type: PieceType | None = None,
    mix: str = "",
    way: str = "",
) -> tuple[Series, dict[str, Text]]:
    """The series for an item, by default the form's first, and the items that could be charted in its place.

    With no `way`, it is that in which most of the pieces were recorded.
    """
    sheets = latest_sheets(scope, stage or FINISHED, mould=mould, piece_type=piece_type, mix=mix)
    items = items_of(sheets) | {STRENGTH: STRENGTH_NAME}
    item = item or next(iter(items))
    if item == STRENGTH:
        return strengths(scope, mix), items
    empty = Series(item, items.get(item, Text(item, item)), "", [])
    found = series_of(sheets, item, way or EVERY_POINT).get(item) or replace(empty, way=way or EVERY_POINT)
    if not way and found.left_out > len(found.samples):
        found = series_of(sheets, item, EXTREMES)[item]
    return found, items
