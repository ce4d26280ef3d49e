"""What stands against joints, nodes and storeys, beyond open findings and holds, that no row of a lot says."""

from collections.abc import Iterator
from uuid import UUID

from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.core.errors import Blocker, Weight
from inspections.grounds import grouting, mandatory
from inspections.grounds.bolts import SIDES, against_nodes
from inspections.grounds.links import POSITION, Grounds
from inspections.grounds.materials import material_uses
from inspections.grounds.matters import changed_by, unaccepted
from inspections.grounds.taken_back import (
    back_dated,
    cancelled,
    taken_down,
    withdrawn_groutings,
    withdrawn_receptions,
)
from inspections.site.geometry import FACING, Edge, could_meet, left_out, plates_on
from inspections.site.models import Joint


def against(grounds: Grounds) -> Iterator[Blocker]:
    if node_ids := grounds.ids("node"):
        yield from against_nodes(node_ids)
    if pieces := grounds.ids("piece"):
        yield from back_dated(Q(piece__in=pieces))
        yield from withdrawn_groutings(pieces)
    if positions := grounds.ids(POSITION):
        yield from against_layout(positions, grounds.ids("storey"))
        yield from taken_down(grounds.ids("piece"))
        yield from withdrawn_receptions(grounds.ids("piece"))
    if storeys := grounds.ids("storey"):
        yield from material_uses(storeys)
        yield from cancelled(grounds)
    yield from (*grouting.against(grounds), *mandatory.against(grounds))


def against_layout(position_ids: set[UUID], storey_ids: set[UUID]) -> Iterator[Blocker]:
    """Each edge of these positions that has no joint, since its joint was left out."""
    joints = Joint.objects.filter(storey__in=storey_ids)
    if not joints.exclude(omitted_reason="").exists():
        return
    every = list(joints.select_related(*SIDES))
    for joint in left_out(every):
        if position_ids.isdisjoint(joint.sides):
            continue
        names = {"joint": joint, "reason": joint.omitted_reason}
        facing = plates_on(joint.other.piece_type, FACING[Edge(joint.edge)]) if joint.other else []
        plated = plates_on(joint.position.piece_type, joint.edge) + facing
        if meets := joint.other or joint.edge == Edge.BOTTOM:
            message = _("%(joint)s was left out, though the piece meets another there. Set up the joints again.")
        elif plated and (wall := could_meet(joint, every)):
            names["wall"] = wall
            message = _(
                "%(joint)s was left out, though the piece type has plates on that edge and %(wall)s could meet it. "
                "Set up the joints again, or give both positions the grid lines that show them apart."
            )
        else:
            if plated:
                message = _("%(joint)s was left out as a free edge, with its plates unused: %(reason)s")
            else:
                message = _("%(joint)s was left out as a free edge: %(reason)s")
            authors = changed_by("joint.omitted", joint) or [joint.created_by_id]
            yield unaccepted(message % names, joint, "free-plates" if plated else "free-edge", [joint], *authors)
            continue
        link = reverse("joints-lay-out", args=[joint.storey_id])
        yield Blocker(message % names, joint, link, Weight.FAILED if plated and meets else Weight.MISSING)
