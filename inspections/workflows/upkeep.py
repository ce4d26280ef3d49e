"""What an administrator does to the server itself."""

from inspections.upkeep import redating
from inspections.upkeep.backups import back_up_now
from inspections.upkeep.backups import set_up as set_up_backups
from inspections.workflows.consequences import act

confirm_clock = act(redating.confirm_clock)

__all__ = ["back_up_now", "confirm_clock", "set_up_backups"]
