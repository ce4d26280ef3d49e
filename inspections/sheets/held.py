"""Which holds stop work on a subject: its own, and those of whatever it is part of, as they stood at the time."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from datetime import datetime
from uuid import UUID

from django.apps import apps
from django.db.models import Q
from django.utils import timezone

from inspections.core import clock
from inspections.core.models import Inspectable
from inspections.sheets.models import Hold

# A model, the paths from it to what it is part of, and the rows that count. Each finds what the later ones follow.
# They are named in strings because every app that records work is above this one.
_PART_OF: tuple[tuple[str, tuple[str, ...], Q], ...] = (
    ("site.Node", ("joint",), Q()),
    ("site.Joint", ("storey",), Q()),
    ("site.Joint", ("position__pieces",), Q(position__pieces__fills_position=True)),
    ("site.Joint", ("other__pieces",), Q(other__pieces__fills_position=True) & ~Q(edge="bottom")),
    ("site.Shift", ("storey", "material_lot"), Q()),
    ("register.Piece", ("casting__batch", "position__storey"), Q()),
)


def holds_since(moment: datetime, involved: Mapping[UUID, Iterable[UUID]]) -> dict[UUID, list[Hold]]:
    """For each subject, the holds not lifted by `moment` that bear on it or on the other subjects given with it.

    The number of queries does not depend on the number of subjects.
    """
    recent = Hold.objects.filter(Q(lifted_at=None) | Q(lifted_at__gt=moment))
    if not involved or not recent.exists():
        return {}
    bears_on = defaultdict[UUID, set[UUID]](set)
    for subject, others in involved.items():
        for pk in (subject, *others):
            bears_on[pk].add(subject)
    for label, paths, counted in _PART_OF:
        rows = apps.get_model(label).objects.filter(counted, pk__in=list(bears_on)).order_by()
        for part, *wholes in rows.values_list("pk", *paths):
            for whole in filter(None, wholes):
                bears_on[whole] |= bears_on[part]
    found = defaultdict(list)
    for hold in recent.filter(subject__in=list(bears_on)).select_related("subject").order_by("created_at"):
        for subject in bears_on[hold.subject_id]:
            found[subject].append(hold)
    return dict(found)


def stood(hold: Hold, moments: Collection[datetime]) -> bool:
    meant = map(clock.latest_meant, moments)
    since = (moment for moment in meant if hold.created_at == moment or clock.may_precede(hold.created_at, moment))
    return any(not (hold.lifted_at and hold.lifted_at <= moment) for moment in since)


def holds_now(subjects: Iterable[Inspectable]) -> dict[UUID, list[Hold]]:
    """For a page that shows what the gate would say."""
    return holds_since(timezone.now(), {subject.pk: () for subject in subjects})


def hold_at(moment: datetime, subject: Inspectable) -> Hold | None:
    holds = holds_since(moment, {subject.pk: ()}).get(subject.pk, ())
    return next((hold for hold in holds if stood(hold, [moment])), None)
