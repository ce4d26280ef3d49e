"""When a storey of one wall may be accepted, said again without the product. It imports none of it.

Every record is either of the wall's making, of its arrival, or of the work around it.
"""

from dataclasses import dataclass, field
from fractions import Fraction

MAKING, ARRIVAL, BUILDING = "making", "arrival", "building"
RESTS_ON = {
    "factory-certificate": {MAKING},
    "pieces-lot": {MAKING, ARRIVAL},
    "installation-lot": {MAKING, BUILDING},
}


@dataclass
class Facts:
    grade_cast: int = 30
    grade_designed: int = 30
    # The one 28-day set of the batch, and one of the site's. None once a set is lost.
    cubes_mpa: Fraction | None = Fraction(39)
    site_set_share: Fraction | None = Fraction(5, 4)
    wrench_calibrated: bool = True
    # By name, the part of the work that each belongs to.
    failures: dict[object, str] = field(default_factory=dict)
    holds: dict[object, str] = field(default_factory=dict)
    lacking: dict[object, str] = field(default_factory=dict)


def objections(facts):
    """Each is a part of the work, and what is wrong with it."""
    yield from ((part, f"{name} failed, and no second person closed it") for name, part in facts.failures.items())
    yield from ((part, f"{name} is held") for name, part in facts.holds.items())
    yield from ((part, f"{name} was not inspected in its turn") for name, part in facts.lacking.items())
    if facts.grade_cast < facts.grade_designed:
        yield MAKING, "the concrete is of a lower grade than the design's"
    # GB/T 50107, for fewer than ten sets: the mean reaches 1.15 times the grade.
    if facts.cubes_mpa is None or facts.cubes_mpa < Fraction(115, 100) * facts.grade_cast:
        yield MAKING, "the concrete has not passed its evaluation"
    if facts.site_set_share is None or facts.site_set_share < 1:
        yield BUILDING, "a set of the site's has not reached its design strength"
    if not facts.wrench_calibrated:
        yield BUILDING, "the torques were read with an uncalibrated wrench"


def forbidden(facts):
    """By document, why it must not be signed."""
    found = list(objections(facts))
    reasons = {name: [why for part, why in found if part in parts] for name, parts in RESTS_ON.items()}
    return {name: whys for name, whys in reasons.items() if whys}


def nothing_against(facts):
    return not any(objections(facts))
