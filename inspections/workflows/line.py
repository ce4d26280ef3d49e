"""Acts on a batch by someone who sees only part of its record, as on a tablet: each adds to what is there."""

from collections.abc import Collection, Iterable
from datetime import date
from uuid import UUID

from inspections.core import ledger
from inspections.core.models import User
from inspections.factory.models import Batch, CuringLog
from inspections.factory.strength import sets_wanted
from inspections.lab.models import MaterialLot, SpecimenSet
from inspections.workflows.consequences import act
from inspections.workflows.factory_holds import name_materials
from inspections.workflows.laboratory import take_specimens
from inspections.workflows.production import record_curing
from tolerances.curing import CuringPoint


@act
def change_materials(
    batch: Batch, *, by: User, added: Collection[MaterialLot] = (), removed: Collection[MaterialLot] = ()
) -> Batch:
    with ledger.writing(batch.scope):
        named = [use.material_lot for use in batch.materials.select_related("material_lot")]
        return name_materials(batch, [lot for lot in (*named, *added) if lot not in removed], by=by)


@act
def take_sets(batch: Batch, taken: Iterable[tuple[str, str]], *, by: User, on: date) -> list[SpecimenSet]:
    """All or none. Each is given by its purpose and code; its grade, mix and strength are the batch's."""
    with ledger.writing(batch.scope):
        batch.refresh_from_db()
        plans = {plan["purpose"]: plan | {"cast_on": batch.poured_on or on} for plan, _count in sets_wanted(batch)}
        return [take_specimens(batch, by=by, code=code, **plans[purpose]) for purpose, code in taken]


@act
def add_curing_readings(batch: Batch, points: Iterable[CuringPoint], *, by: User, id: UUID | None = None) -> CuringLog:
    with ledger.writing(batch.scope):
        earlier = batch.curing_logs.last()
        return record_curing(batch, list({*(earlier.points if earlier else ()), *points}), by=by, id=id)
