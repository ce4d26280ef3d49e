"""Changes to instruments and their calibrations."""

from inspections.register.services import instruments
from inspections.register.services.instruments import KEEPERS
from inspections.workflows.consequences import act

__all__ = ["KEEPERS"]

add_instrument = act(instruments.add_instrument)
edit_instrument = act(instruments.edit_instrument)
add_calibration = act(instruments.add_calibration)
withdraw_calibration = act(instruments.withdraw_calibration)
