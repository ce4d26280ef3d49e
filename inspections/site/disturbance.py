"""Grout is left alone until specimens cured beside it have reached the standard's strength.

It is disturbed by placing a floor piece on its storey, by placing anything on the storey above, and by casting that
storey's joints. Setting and grouting the other walls beside it is not a disturbance.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime

from django.utils.translation import gettext as _

from inspections.core import clock
from inspections.core.errors import Blocker
from inspections.register.models import Position, Storey
from inspections.sheets.blanks import Limits
from inspections.site.geometry import JOINTED, storey_below
from inspections.site.models import Grouting, Installation, Shift
from inspections.site.models.field_record import IN_FORCE
from inspections.site.sleeves import UNDISTURBED, Sleeves, figures_of, firm_days
from inspections.site.works import Works
from tolerances.numbers import plain


@dataclass(frozen=True)
class Disturbance:
    shift: Shift
    work: Installation | Shift


class Setting:
    """When the grout of one storey could be disturbed."""

    def __init__(self, storey: Storey) -> None:
        self.storey, self.sleeves = storey, Sleeves(Works.of_storey(storey))
        self.least = self.sleeves.figures.get(UNDISTURBED)
        # A shift with no mix on record was worked before the project took up this rule.
        self.worked = [one for one in self.sleeves.worked if self.least and self.sleeves.mixes[one[2].pk]]
        self.firm = firm_days(self.sleeves.shifts, self.least) if self.least and self.worked else {}

    def green_at(self, moment: datetime, section: str = "") -> list[Shift]:
        """The shifts whose grout, in that work section, was not yet shown to be strong enough."""
        found = (
            shift
            for piece, grouting, shift in self.worked
            if not section or piece.position.section in ("", section)
            if grouting.done_at < moment and not self._is_firm(grouting, shift, moment)
        )
        return list(dict.fromkeys(found))

    def _is_firm(self, grouting: Grouting, shift: Shift, moment: datetime) -> bool:
        grouted, asked = (one.astimezone(self.storey.scope.zone).date() for one in (grouting.done_at, moment))
        return any(grouted < day <= asked for day in self.firm.get(shift.pk, ()))

    def blockers(self, moment: datetime, section: str = "") -> list[Blocker]:
        message = _("The grout of %(shift)s must not be disturbed until a set cured with it has reached %(least)s MPa.")
        least = plain(self.least.lower) if self.least and self.least.lower is not None else ""
        return [Blocker(message % {"shift": one, "least": least}, one) for one in self.green_at(moment, section)]

    def disturbances(self) -> Iterator[Disturbance]:
        if not self.worked:
            return
        above = self.storey.building.storeys.filter(order__gt=self.storey.order).order_by("order")[:1]
        placed = Installation.objects.filter(IN_FORCE, position__storey__in=[self.storey, *above])
        for record in placed.select_related("piece", "position__piece_type"):
            if record.position.storey_id != self.storey.pk or _is_of_the_floor(record.position):
                yield from (Disturbance(one, record) for one in self.green_at(record.done_at, record.position.section))
        for cast in (shift for shift in self.sleeves.works.shifts if shift.work == Shift.Work.CONCRETE):
            moment = clock.moment_on(cast.worked_on, self.storey.scope.zone, cast.created_at)
            yield from (Disturbance(shift, cast) for shift in self.green_at(moment))


def _is_of_the_floor(position: Position) -> bool:
    return position.piece_type.kind not in JOINTED


def settings_of(storeys: Iterable[Storey | None]) -> list[Setting]:
    """Of those that have grout under a standard with this rule."""
    found = [storey for storey in storeys if storey]
    return [Setting(storey) for storey in found] if found and figures_of(Limits(found[0].scope)) else []


def loaded_by(position: Position) -> list[Setting]:
    if not (position.storey_id and Limits(position.scope).pack.form_for("hold-point", "sleeve-limits")):
        return []
    assert position.storey
    return settings_of([storey_below(position.storey), position.storey if _is_of_the_floor(position) else None])
