"""Moulds that drift, and joints that will not fit."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta

from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from inspections.core.models import Scope
from inspections.core.wording import both
from inspections.factory.models import Casting, Mould
from inspections.insight import series
from inspections.insight.forecast import Fit, Forecaster, bolted_joints
from inspections.insight.models import Notice
from inspections.register.models import Piece, Stage, Storey
from tolerances.control_charts import RULE_NAMES, rounded
from tolerances.numbers import plain
from tolerances.text import Text

DRIFT_WINDOW = 30
# A mould that has cast nothing for this long is put away, and raises no notice.
IN_USE = timedelta(days=90)
MADE = (Stage.DEMOULDED, Stage.RELEASED, Stage.SHIPPED, Stage.RECEIVED, Stage.RETURNED)

_RISING = _("Mould %(mould)s: %(item)s is drifting up. The signal came on %(day)s, at %(piece)s: %(rule)s.")
_FALLING = _("Mould %(mould)s: %(item)s is drifting down. The signal came on %(day)s, at %(piece)s: %(rule)s.")
_NONE_FAILED = _("No piece has failed on it since.")
_FAILED = _("The first failure from then on was %(piece)s, on %(day)s.")
_MISFIT = _("Forecast: the bolts of %(joint)s will not go in. %(residual)s mm is left after moving the panel.")


@dataclass(frozen=True)
class Cause:
    """What a notice is raised for. `key` tells it from others of its kind, and `links` are (label, address)."""

    kind: Notice.Kind
    key: object
    text: Text
    links: list[tuple[str, str]]
    mould: Mould | None = None


def drift_text(mould: Mould, found: series.Series) -> Text | None:
    if (signal := found.drift) is None:
        return None
    first = found.samples[signal.index]
    values = {"mould": mould, "item": found.name, "day": first.day, "piece": first.code}
    began = both(_RISING if signal.side > 0 else _FALLING, rule=RULE_NAMES[signal.rule], **values)
    failed = next((sample for sample in found.samples[signal.index :] if sample.failed), None)
    since = both(_FAILED, piece=failed.code, day=failed.day) if failed else both(_NONE_FAILED)
    return Text(began.zh + since.zh, f"{began.en} {since.en}")


def drifts_of(scope: Scope, mould: Mould, rule: str = "") -> Iterator[tuple[series.Series, Text]]:
    """Among the mould's latest finished pieces. Those cast before its last return to service no longer count."""
    sheets = series.latest_sheets(scope, mould=mould, window=DRIFT_WINDOW)
    if mould.returned_at:
        since = Casting.objects.filter(mould=mould, batch__poured_at__gte=mould.returned_at)
        cast_since = set(since.values_list("piece", flat=True))
        sheets = [sheet for sheet in sheets if sheet.subject_id in cast_since]
    for way in series.WAYS:
        for found in series.series_of(sheets, rule, way).values():
            if text := drift_text(mould, found):
                yield found, text


def drifts(scope: Scope) -> Iterator[Cause]:
    used = Casting.objects.in_scope(scope).filter(batch__poured_at__date__gte=scope.today() - IN_USE)
    for mould in Mould.objects.in_scope(scope).filter(pk__in=used.values("mould")):
        for found, text in drifts_of(scope, mould):
            query = {"mould": str(mould.pk), "item": found.rule, "way": found.way}
            key = [
                mould.pk,
                found.rule,
                found.drift and found.drift.side,
                *[found.way] * (found.way == series.EXTREMES),
            ]
            url = reverse("control-chart", args=[scope.code], query=query)
            yield Cause(Notice.Kind.DRIFT, key, text, [(mould.code, url)], mould)


def misfits(scope: Scope) -> Iterator[Cause]:
    """Joints of which a side is made but not yet installed."""
    waiting = Piece.objects.filter(scope=scope, fills_position=True, stage__in=MADE).values("position")
    joints = bolted_joints().filter(Q(position__in=waiting) | Q(other__in=waiting), scope=scope)
    for storey in Storey.objects.filter(pk__in=joints.values("storey")):
        for one in Forecaster(joints.filter(storey=storey)).forecasts():
            if one.fit == Fit.MISFIT and one.residual is not None:
                text = both(_MISFIT, joint=one.joint, residual=plain(rounded(one.residual, 2)))
                link = (one.joint.code, reverse("joint-fit-up", args=[one.joint.pk]))
                yield Cause(Notice.Kind.FIT_UP, [one.joint.pk, *(piece.pk for piece in one.pieces)], text, [link])
