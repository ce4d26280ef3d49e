"""What a piece's mark says of its kind."""

import re

from tolerances.designations import propose_type


def kind_in_mark(mark: str) -> str:
    if proposal := propose_type(mark):
        return proposal.kind
    letters = re.match("[A-Z]{0,3}([WN])Q", mark.upper())
    return ("interior-wall" if letters[1] == "N" else "exterior-wall") if letters else ""
