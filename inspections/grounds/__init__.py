"""What a pass rests on, and what stands against it."""

from inspections.grounds.links import Grounds, Part, above, beneath
from inspections.grounds.question import against

__all__ = ["Grounds", "Part", "above", "against", "beneath"]
