"""Finding positions and rooms among a drawing's words.

A name must be a whole word, so Q1 is never found in Q10 or Q1-a. A thing is placed only where its name is in one
place and is no other thing's. Otherwise the places are offered to a person.
"""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from inspections.plans.frames import Point
from inspections.register.models import Position, Room

Word = tuple[str, int, int]

MOST_OFFERED = 40
# Some programs thicken a text by printing it twice.
_SAME_PLACE_PIXELS = 8


def _spelled(text: str) -> str:
    return re.sub("[‐-―−]", "-", "".join(unicodedata.normalize("NFKC", text).split())).casefold()


def short_code(position: Position) -> str:
    """What follows the storey in its code, as a typical storey's drawing has it: Q01 for 2-3F-Q01."""
    storey = re.escape(position.storey.name) if position.storey else ""
    found = re.fullmatch(rf"(?:.*?[-_#])?0*(?:{storey}[Ff层]|[Ff]0*{storey})[-_](.+)", position.code)
    return found[1] if found else position.code


def find_marks(words: Iterable[Word], positions: Sequence[Position], rooms: Sequence[Room]) -> dict[str, list[Point]]:
    places = defaultdict(list)
    for text, x, y in words:
        places[_spelled(text)].append((x, y))
    names = {room.pk: {_spelled(room.name)} for room in rooms}
    for position in positions:
        own = {_spelled(position.code), _spelled(short_code(position))} & places.keys()
        names[position.pk] = own or {_spelled(position.piece_type.mark)}
    # A bare number may be a dimension, and a lone letter a grid line.
    named = {pk: [name for name in own if not re.fullmatch(r"[\d.-]+|[a-z]", name)] for pk, own in names.items()}
    found = {pk: _apart(at for name in sorted(own) for at in places.get(name, ())) for pk, own in named.items()}
    return {str(pk): spots for pk, spots in found.items() if spots}


def certain(marks: Mapping[str, Sequence[Sequence[int]]]) -> dict[str, Point]:
    claims = Counter((x, y) for spots in marks.values() for x, y in spots)
    single = {key: (spots[0][0], spots[0][1]) for key, spots in marks.items() if len(spots) == 1}
    return {key: at for key, at in single.items() if claims[at] == 1}


def _apart(spots: Iterable[Point]) -> list[Point]:
    kept: list[Point] = []
    for x, y in spots:
        if all(abs(complex(x, y) - complex(*other)) > _SAME_PLACE_PIXELS for other in kept):
            kept.append((x, y))
        if len(kept) == MOST_OFFERED:
            break
    return kept
