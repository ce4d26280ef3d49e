"""What stands against the making, beyond open findings and holds."""

from collections.abc import Iterable

from inspections.core.errors import Blocker
from inspections.grounds.links import Grounds


def against(grounds: Grounds) -> Iterable[Blocker]:
    return ()
