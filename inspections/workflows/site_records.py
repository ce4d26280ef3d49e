"""The site's acts, each with what must follow it. Pages, the API and imports call these, not the services."""

from datetime import datetime
from functools import partial
from typing import Any, TypeVar

from django.utils import timezone

from inspections.core import ledger
from inspections.core.errors import Blocker
from inspections.core.models import User
from inspections.grounds.site_work import stopping
from inspections.lab.models import SpecimenSet
from inspections.register.models import Piece, Position
from inspections.site.disturbance import loaded_by
from inspections.site.hold_points import placing_blockers
from inspections.site.models import FieldRecord, Installation, Shift
from inspections.site.services import bolts, layout, mortar, progress, recording, water
from inspections.site.services.bolts import MAX_PASSES, MAX_THREADS, NodePasses, Pass
from inspections.site.services.layout import PLANNERS, NodeDesign
from inspections.site.services.mortar import site_plans
from inspections.site.services.recording import NOW, REVIEWERS, Occasion
from inspections.site.services.water import water_plan
from inspections.workflows import grouting
from inspections.workflows.consequences import act, record_changed
from inspections.workflows.laboratory import take_specimens

# What callers need to ask for an act, beside the acts themselves.
__all__ = [
    "MAX_PASSES",
    "MAX_THREADS",
    "NOW",
    "PLANNERS",
    "REVIEWERS",
    "NodeDesign",
    "NodePasses",
    "Occasion",
    "Pass",
    "site_plans",
    "water_plan",
]

F = TypeVar("F", bound=FieldRecord)

# The name that 0.1.0 gave it.
followed = act

lay_out = act(layout.lay_out)
copy_layout = act(layout.copy_layout)
omit_joint = act(layout.omit_joint)
edit_node = act(layout.edit_node)
assign_bolt_lot = act(layout.assign_bolt_lot)
name_torque_document = act(layout.name_torque_document)
set_bolting_rules = act(bolts.set_bolting_rules)
draw_nodes = act(bolts.draw_nodes)
record_coefficients = act(bolts.record_coefficients)
check_wrench = act(bolts.check_wrench)
tighten = act(bolts.tighten)
tighten_nodes = act(bolts.tighten_nodes)
check_torque = act(bolts.check_torque)
count_at_node = act(bolts.count_at_node)
record_shift = act(mortar.record_shift)
record_grouting = grouting.record_grouting
use_material = act(mortar.use_material)
plan_water_lots = act(water.plan_water_lots)
record_spray = act(water.record_spray)
cancel = act(recording.cancel)
return_piece = act(progress.return_piece)


def installing_blockers(piece: Piece, position: Position, moment: datetime | None = None) -> list[Blocker]:
    green = (one.blockers(moment or timezone.now(), position.section) for one in loaded_by(position))
    return placing_blockers(piece, position) + stopping([piece]) + [blocker for own in green for blocker in own]


@act
def install(
    piece: Piece, *, by: User, position: Position | None = None, shift: Shift | None = None, occasion: Occasion = NOW
) -> Installation:
    given = occasion.done_at or occasion.device_time
    hold_point = partial(installing_blockers, moment=given and given - occasion.clock_error)
    record = progress.install(piece, by=by, position=position, shift=shift, occasion=occasion, hold_point=hold_point)
    # No link leads from a piece to the grout that it loads.
    green = (one.green_at(record.done_at, record.position.section) for one in loaded_by(record.position))
    record_changed([disturbed.pk for own in green for disturbed in own], by=by)
    return record


@act
def withdraw_record(record: F, *, by: User, reason: str) -> F:
    with ledger.writing(*record.about.workplaces()):
        recording.withdraw(record, by=by, reason=reason)
        progress.undo_stage(record, by=by)
    return record


@act
def take_shift_set(shift: Shift, *, by: User, early: bool = False, **details: Any) -> SpecimenSet:
    return take_specimens(shift, by=by, **mortar.set_plan(shift, early=early), **details)
