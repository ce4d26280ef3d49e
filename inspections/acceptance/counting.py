"""How much of a row was inspected. A unit counts once it has a result, and never because it was drawn."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

from inspections.acceptance.checks import Check
from inspections.acceptance.rates import counts
from inspections.acceptance.units import Unit, Units
from inspections.core.verdicts import Verdict
from inspections.sheets.standing import CONFORMING


@dataclass(frozen=True)
class Count:
    unit: Unit
    population: int
    minimum: int
    inspected: int
    # Drawn units that have nothing of the kind, such as a wall with no opening.
    without_it: int = 0
    # In a sample of rooms, the pieces that were inspected and lie in none of them.
    besides: int = 0


def count_of(units: Units, checks: Sequence[Check]) -> Count:
    asked = [check for check in checks if counts(check)]
    done = [check for check in asked if check.verdict in (*CONFORMING, Verdict.FAIL)]
    members, without_it, besides = units.members, 0, 0
    if members is None:
        applies, inspected = len(asked), len(units.pooled or done)
    else:

        def units_of(some: Iterable[Check]) -> set[Hashable]:
            return {unit for check in some for unit in members.get(check.subject, ())}

        applies, inspected = len(units_of(asked)), len(units_of(done))
        if units.drawn is not None:
            without_it = len({unit for own in members.values() for unit in own}) - applies
        if units.unit == Unit.ROOM:
            besides = len({check.subject for check in done} - members.keys())
    population = applies if units.population is None else units.population
    minimum = population if units.minimum is None else units.minimum
    if units.drawn is not None:
        minimum = max(0, min(minimum, units.drawn - without_it))
    return Count(units.unit, max(population, minimum, inspected), minimum, inspected, without_it, besides)
