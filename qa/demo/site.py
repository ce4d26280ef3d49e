"""1F is finished and passes. On 2F a bolt has failed its check, others await theirs, and one wall is not up."""

from datetime import timedelta
from decimal import Decimal

from inspections.site.queries import node_views
from inspections.site.services.bolts import draw_nodes
from inspections.site.services.recording import Occasion
from inspections.workflows import site_records as site
from inspections.workflows.remove_braces import remove_braces
from qa.demo.crew import Crew
from qa.demo.story import INSTALLED, RECEIVED, Demo
from tolerances.bolts.torque import Basis

ORDER = 30
# Walls that meet, by their place in the lifting order: the outside ring, and two runs inside it.
RUNS = ([0, 1, 2, 3, 0], [4, 6], [7, 5])


def build(demo: Demo) -> None:
    first, second = _crew(demo, 1), _crew(demo, 2)
    first.lay_out(RUNS)
    site.copy_layout(first.storey, [demo.storey(level) for level in (2, 3, 4)], by=first.engineer)
    for level, crew in ((1, first), (2, second)):
        crew.receive(INSTALLED[level] - RECEIVED[level])
        crew.prepare_bolts()
    _finish(first)
    _begin(second)


def _crew(demo: Demo, level: int) -> Crew:
    engineer, foreman, inspector, technician = (
        demo.people[name] for name in ("engineer", "supervisor", "inspector", "technician")
    )
    return Crew(demo.storey(level), engineer, foreman, inspector, technician, INSTALLED[level], demo.dice)


def _finish(crew: Crew) -> None:
    crew.install()
    crew.tighten()
    crew.check_bolts()
    crew.close_joints()
    crew.name_materials()
    crew.crush(crew.take_sets())
    crew.spray(area=150, later=35)
    crew.survey()
    remove_braces(crew.storey, by=crew.foreman, occasion=Occasion(done_at=crew.at(15, 29)))


def _begin(crew: Crew) -> None:
    *standing, last = crew.works.pieces
    crew.install(standing)
    crew.take_sets(short=1)
    crew.open_lot("installation")
    draw_nodes(crew.storey, by=crew.inspector)
    ready = [
        view
        for view in node_views(crew.works)
        if last.position_id not in (view.state.node.joint.position_id, view.state.node.joint.other_id)
    ]
    failing, *waiting = [view for view in ready if view.for_torque][:3]
    # At noon yesterday, so that their checks are due whenever the demo is made.
    noon = crew.at(12, crew.days_ago - 1)
    clicked, *others = [view for view in ready if not view.for_torque][:6]
    crew.tighten([failing, *waiting, *others], noon)
    crew.click(clicked, noon)
    assert failing.targets
    slack = round(failing.targets.checks[Basis.DESIGN].lower - 9)
    occasion = Occasion(done_at=noon + timedelta(hours=3))
    site.check_torque(
        failing.state.node,
        failing.to_check[0],
        Decimal(slack),
        by=crew.inspector,
        wrench=crew.wrench,
        occasion=occasion,
    )
