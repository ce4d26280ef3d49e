"""Storeys taken through the site's real workflows. `Crew` has the single steps."""

from inspections.acceptance.assessment import assess
from inspections.core.wording import say
from inspections.register.models import Stage
from inspections.register.services.pieces import move_to
from inspections.register.services.places import add_room
from inspections.site.models import Fastening
from qa.demo.crew import Crew

# One plate on each edge, so that a wall has few nodes.
SMALL_WALLS = {"exterior-wall": "DYWQ-2428-2HJ-2VJ", "interior-wall": "DYNQ-2428-2HJ-2VJ"}


def wall_type(world, kind="exterior-wall", **values):
    values = {"exposed": False, "fair_faced": False, "seam_width": "20", "bar_connection": "sleeve"} | values
    if world.project.standard == "cecs-dry":
        return world.piece_type(SMALL_WALLS[kind], kind=kind, values=values)
    return world.piece_type(f"{kind}-{values['bar_connection']}", kind=kind, values=values, features={"plate": []})


def crew_of(world, storey, days_ago=40):
    """A crew for a storey that has its pieces. Those of a factory are taken as sent."""
    for position in storey.positions.all():
        for piece in position.pieces.filter(stage=Stage.PLANNED).exclude(factory=None):
            move_to(piece, Stage.SHIPPED, by=world.engineer)
    return Crew(storey, world.engineer, world.supervisor, world.inspector, world.technician, days_ago)


def small_storey(world, name="3", *, walls=2, rooms=1, kind="exterior-wall", days_ago=40, **values):
    storey, piece_type = world.storey(name), wall_type(world, kind, **values)
    bounded = [add_room(storey, by=world.engineer, name=f"{name}{number + 1:02}") for number in range(rooms)]
    for number in range(walls):
        code = f"1-{name}F-Q{number + 1:02}"
        world.piece(code, storey=storey, piece_type=piece_type, rooms=[bounded[number % rooms]], seams=["S1"])
    return crew_of(world, storey, days_ago)


def erect(crew, fastening=Fastening.TORQUE):
    """Received, laid out and installed, with no bolt tightened yet."""
    crew.receive()
    crew.lay_out(fastening=fastening)
    if crew.works.fastened_by(Fastening.TORQUE, Fastening.TWIST_OFF):
        crew.prepare_bolts()
    crew.install()
    return crew


def finish(crew, *, skip=(), survey=None):
    """From an erected storey to its installation lot, which passes unless steps are skipped."""
    steps = {
        "tighten": crew.tighten,
        "check": crew.check_bolts,
        "fill": crew.fill,
        "joints": crew.inspect_joints,
        "materials": crew.name_materials,
        "sets": lambda: crew.crush(crew.take_sets()),
        "water": crew.spray,
    }
    for name, step in steps.items():
        if name not in skip:
            step()
    return crew.survey(survey)


def passing_storey(world, name="3", **options):
    """Gives the storey's `pieces` lot and its `installation` lot. Both pass."""
    crew = erect(small_storey(world, name, **options))
    return crew.open_lot("pieces"), finish(crew)


def unsettled(lot):
    """Each check that fails or is missing, as "verdict place: detail"."""
    checks = (check for row in assess(lot).rows for check in (*row.failures, *row.missing))
    return [f"{check.verdict} {check.place}: {say(check.detail)}" for check in checks]


def waiting_for(lot):
    """All that stands against the lot: the kind of each matter for a second person, and the words of anything else."""
    return [blocker.key.partition(":")[0] or blocker.message for blocker in assess(lot).against]
