"""Changes to buildings, storeys and rooms."""

from inspections.register.services import places
from inspections.workflows.consequences import act

add_building = act(places.add_building)
edit_building = act(places.edit_building)
add_storey = act(places.add_storey)
edit_storey = act(places.edit_storey)
add_room = act(places.add_room)
edit_room = act(places.edit_room)
