"""The lorry at the gate. Its pieces' sheets, and the word on each, are items of their own."""

from api.lorries import NewLorry, NewMakerLabel
from api.sync.kinds import Kind
from inspections.register.models import Storey

KINDS = {"lorry": Kind(NewLorry, model=Storey), "maker-label": Kind(NewMakerLabel, "piece")}
