"""The site's material lots: each must be released, and must have come before the work that names it."""

from collections.abc import Iterable, Iterator
from uuid import UUID

from django.utils.translation import gettext as _

from inspections.core.errors import Blocker, Weight
from inspections.grounds.matters import unaccepted
from inspections.lab.models import MaterialLot, MaterialState
from inspections.lab.queries import clearances
from inspections.sheets.queries import trouble
from inspections.site.models import (
    FieldRecord,
    MaterialUse,
    Shift,
)


def before_delivery(records: Iterable[tuple[FieldRecord, UUID | None]]) -> Iterator[Blocker]:
    """Work, each with the lot that it names, cannot have used a lot that had not come."""
    records = list(records)
    lots = MaterialLot.objects.select_related("scope").in_bulk({pk for _record, pk in records if pk})
    for record, lot in ((record, lots[pk]) for record, pk in records if pk):
        if record.done_at.astimezone(lot.scope.zone).date() < lot.delivered_on:
            message = _(
                "%(subject)s names %(lot)s for a day before it was delivered. Withdraw that record and enter it again."
            )
            yield Blocker(message % {"subject": record.about, "lot": lot}, record)


def unreleased(lot_ids: Iterable[UUID]) -> Iterator[Blocker]:
    """Also under a standard whose lot has no row for the material."""
    lots = list(MaterialLot.objects.filter(pk__in=lot_ids).select_related("scope").order_by("code"))
    states = clearances(lots)
    for lot in lots:
        if (state := states[lot.pk].state) != MaterialState.RELEASED:
            weight = Weight.FAILED if state == MaterialState.REJECTED else Weight.MISSING
            yield Blocker(_("The material lot %(lot)s has not been released.") % {"lot": lot}, lot, weight=weight)


def material_uses(storey_ids: set[UUID]) -> Iterator[Blocker]:
    uses = list(MaterialUse.objects.filter(storey__in=storey_ids).select_related("material_lot"))
    standing = {(use.storey_id, use.material_lot_id) for use in uses if not use.withdrawn_reason}
    mixed = Shift.objects.filter(storey__in=storey_ids, cancelled_reason="", material_lot__isnull=False)
    yield from unreleased({*(pk for _storey, pk in standing), *mixed.values_list("material_lot", flat=True)})
    yield from before_delivery((use, use.material_lot_id) for use in uses if not use.withdrawn_reason)
    for use in uses:
        if (use.storey_id, use.material_lot_id) not in standing:
            message = _("The use of %(lot)s was withdrawn: %(reason)s")
            message %= {"lot": use.material_lot, "reason": use.withdrawn_reason}
            yield from trouble([use.material_lot_id])
            yield unaccepted(message, use.material_lot, "withdrawn-use", [use], use.withdrawn_by_id)
