"""Buildings and storeys as schedules write them: 1#3F, 一号楼 and 三层, 地下一层."""

import re

from inspections.imports.tables import Question, QuestionError, Row
from tolerances.text import Text

_DIGITS = "一二三四五六七八九"
_BOTH_PLACES = re.compile(r"(.+?) ?(?:#楼?|号楼|栋|幢)[-/_ ]?(.+)")
_BUILDING = re.compile(r"(?:building |#)?(.+?) ?(?:#楼?|号楼|栋|幢)?", re.IGNORECASE)
_STOREY = re.compile(rf"(?:第|f|l|level |floor )?((?:地下|负|b|-)?[{_DIGITS}十0-9]+) ?(?:f|层|楼)?", re.IGNORECASE)
_THROUGH = re.compile(r"(.+?) ?(~|〜|至|到|\bto\b|-) ?(.+)", re.IGNORECASE)
_LISTED = re.compile(r" ?[,;、/&和] ?")
_MOST_STOREYS = 100
_HYPHEN_KEY = "file:hyphen"

_WHICH_HYPHEN = Text("楼层“{value}”是什么意思？", "What does the storey “{value}” mean?")
_AS_RANGE = Text("从 {first} 层到 {last} 层，每层都有", "Every storey from {first} to {last}")
_AS_PLACE = Text("{first} 号楼 {last} 层", "Building {first}, storey {last}")
_AS_NAME = Text("一个楼层的名称", "The name of one storey")
_NOT_A_RANGE = Text(
    "无法确定“{value}”是哪几层。请写成 3F~5F。", "“{value}” does not say which storeys. Write it like 3F~5F."
)
_NOT_A_PLACE = Text(
    "无法从“{value}”分出楼栋和楼层，应如 1#3F。", "“{value}” does not give a building and a storey, as 1#3F does."
)


def read_place(row: Row) -> tuple[str, str]:
    building, storey = (row.text(key) if row.has(key) else "" for key in ("building", "storey"))
    if (text := row.text("place")) and not (building and storey):
        both = _BOTH_PLACES.fullmatch(text)
        if not both and not _STOREY.fullmatch(_LISTED.split(re.split("[~至]", text)[0])[0]):
            raise row.error("place", _NOT_A_PLACE.format(value=text))
        building, storey = (building or both[1], storey or both[2]) if both else (building, storey or text)
    elif both := _BOTH_PLACES.fullmatch(storey):
        building, storey = building or both[1], both[2]
    building, storey = building or row.text("building"), storey or row.text("storey")
    if found := _BUILDING.fullmatch(building):
        building = _arabic(found[1])
    return building, _storey(storey) or storey


def read_places(row: Row) -> tuple[str, list[str]]:
    """The building, and each storey of a range or a list. In a model, a storey's name is only a name."""
    building, written = read_place(row)
    if row.layout.grid.of_objects:
        return building, [written]
    storeys = []
    parts = _LISTED.split(written)
    for part in parts:
        ends = None if _storey(part) else _THROUGH.fullmatch(part)
        first, last = (_storey(ends[1]), _storey(ends[3])) if ends else ("", "")
        if not (ends and first and last):
            if ends and ends[2] != "-" and (first or last):
                raise row.error("storey", _NOT_A_RANGE.format(value=written))
            storeys.append(_storey(part))
            continue
        # 1-3F is also how a code names building 1, storey 3.
        if ends[2] == "-" and not building and len(parts) == 1 and ends[1].isdigit():
            meaning = _hyphen_meaning(row, written, first, last)
            if meaning != "range":
                return (first, [last]) if meaning == "place" else (building, [written])
        low, high = sorted(int(end.replace("B", "-")) for end in (first, last))
        if high - low > _MOST_STOREYS:
            raise row.error("storey", _NOT_A_RANGE.format(value=written))
        storeys += [str(level).replace("-", "B") for level in range(low, high + 1) if level or not low]
    if all(storeys):
        return building, list(dict.fromkeys(storeys))
    if any(storeys):
        raise row.error("storey", _NOT_A_RANGE.format(value=written))
    return building, [written]


def _hyphen_meaning(row: Row, written: str, first: str, last: str) -> str:
    options = {"range": _AS_RANGE, "place": _AS_PLACE, "name": _AS_NAME}
    if (answer := row.layout.answers.get(_HYPHEN_KEY, "")) not in options:
        offered = tuple((value, text.format(first=first, last=last)) for value, text in options.items())
        raise QuestionError([Question(_HYPHEN_KEY, _WHICH_HYPHEN.format(value=written), offered)])
    return answer


def _storey(text: str) -> str:
    found = _STOREY.fullmatch(text)
    level = _arabic(re.sub("^(地下|负|[Bb-])", "", found[1])) if found else ""
    if not found or not level.isdigit():
        return ""
    return f"B{level}" if found[1][0] in "地负Bb-" else level.lstrip("0") or "0"


def _arabic(text: str) -> str:
    found = re.fullmatch(f"(?:([{_DIGITS}])?(十))?([{_DIGITS}])?", text)
    if not text or not found:
        return text
    tens, ones = (_DIGITS.index(digit) + 1 if digit else 0 for digit in (found[1], found[3]))
    return str((tens or 1) * 10 + ones if found[2] else ones)
