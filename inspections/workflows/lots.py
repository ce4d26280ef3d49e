"""A lot's acts."""

from inspections.acceptance import endorsing, services
from inspections.acceptance.endorsing import ENDORSERS, doubt_named
from inspections.acceptance.services import MAX_POSITIONS, unassigned, why_not_drawn
from inspections.workflows.consequences import act

__all__ = ["ENDORSERS", "MAX_POSITIONS", "doubt_named", "unassigned", "why_not_drawn"]

open_lot = act(services.open_lot)
draw_samples = act(services.draw_samples)
add_to_sample = act(services.add_to_sample)
rename_lot = act(services.rename_lot)
cancel_lot = act(services.cancel_lot)
endorse = act(endorsing.endorse)
