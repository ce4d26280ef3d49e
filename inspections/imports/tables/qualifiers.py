"""A heading read whole: its name, and what the rest says of unit, order, time zone or being a limit."""

import re
from collections.abc import Callable, Iterable
from datetime import timedelta, timezone, tzinfo
from functools import lru_cache
from typing import NamedTuple

from inspections.imports.tables.cells import fold, is_unit

POINT = re.compile(
    r"(?:第|测?点|no\.? ?|#|point ?)?(\d{1,2}|[①-⑳一二三四五六七八九十])[点次组块#]?"
    r"|[上中下左右前后顶底][部端侧边间口点]?|[一另]一?端|top|middle|mid|bottom|left|right|centre|center",
    re.IGNORECASE,
)
LIMIT = re.compile(
    r"允许|容许|允差|限值|[上下]限|公差|目标|设定|规定|要求|标准值|额定|报警|[≤≥]"
    r"|allow|permi[st]|limit|toleran|target|set ?point|preset|requir|alarm|\bspec\b",
    re.IGNORECASE,
)
_BRACKETED = re.compile(r"[(\[【]([^()\[\]【】]*)[)\]】]")
_ZONE = r"(?:utc|gmt) ?(?:([+-]) ?(\d{1,2})(?::?([0-5]\d))?)?"
_CHINA = re.compile("北京时间|中国标准时间|东八区|beijing( time)?|china standard time|asia/shanghai", re.IGNORECASE)
_TRAILING_ZONE = re.compile(rf"(.*?)[ _/-]*({_ZONE}|(?<=[ /])北京时间)", re.IGNORECASE)
_TRAILING_COUNT = re.compile(r"(.+?) ?/ ?([块件个根榀套片]|pcs?)", re.IGNORECASE)
_BEFORE_A_UNIT = re.compile(r"[ _/]+|(?<=[\u4e00-\u9fff])(?![\u4e00-\u9fff])|(?=[°℃℉])")
_UNIT_LABEL = re.compile(r"^(单位|units?|in)[: ]\s*", re.IGNORECASE)
_SIDE_WORDS = {
    "length": "长 长度 l length",
    "width": "宽 宽度 w b width",
    "height": "高 高度 h height",
    "thickness": "厚 厚度 t d thickness thk depth",
}
_SIDES = {word: side for side, words in _SIDE_WORDS.items() for word in words.split()}
_SIDE = "(?:长度?|宽度?|高度?|厚度?|length|width|height|thickness|thk|depth|[lwbhtd])"
_ORDER = re.compile(rf"(.*?) ?({_SIDE}(?: ?[*×x/、] ?{_SIDE}){{2}}|[长宽高厚]{{3}})", re.IGNORECASE)
_DATE_FORMAT = re.compile(r"[ymdhs年月日时分秒t:/. -]{4,}( ?(am/pm|tt))?", re.IGNORECASE)
_DEGREES = {"c": "℃", "f": "°F", "oc": "℃", "of": "°F", "*c": "℃", "*f": "°F"}
# Serial numbers and labels of a logger, words for counting, and notes to whoever fills in the table.
_HARMLESS = re.compile(
    r"(\w+ )?(s/?n|serial|lbl|label|id)\b.*|(ch|channel|通道|探头|sensor|probe) ?\d+|[块件个根榀套片]|pcs?|ea|nos?\.?"
    r"|[必选]填项?|optional|local( time)?|[当本]地时间|(24|12) ?(h|hr|小时制)|\*",
    re.IGNORECASE,
)


class Qualifiers(NamedTuple):
    unit: str = ""
    zone: tzinfo | None = None
    sides: tuple[str, ...] = ()
    """The order of three sizes in one cell."""
    date_order: str = ""
    unknown: tuple[str, ...] = ()


@lru_cache(maxsize=4096)
def split_heading(label: str) -> tuple[str, tuple[str, ...]]:
    """ "Temp, °C (SN 7)" gives ("Temp", ("°C", "SN 7"))."""
    name, *after = _BRACKETED.sub(" ", label).split(",")
    said = [*after, *(part for inside in _BRACKETED.findall(label) for part in re.split("[,;]", inside))]
    name = " ".join(name.split())
    if is_unit(name):
        name, said = "", [name, *said]
    elif found := _trailing_unit(name):
        name, said = found[0], [found[1], *said]
    if ending := _TRAILING_ZONE.fullmatch(name) or _TRAILING_COUNT.fullmatch(name) or _ORDER.fullmatch(name):
        name, said = ending[1], [ending[2], *said]
    return name, tuple(filter(None, (_UNIT_LABEL.sub("", part.strip()) for part in said)))


def _trailing_unit(name: str) -> tuple[str, str] | None:
    for gap in _BEFORE_A_UNIT.finditer(name, 1):
        if is_unit(name[gap.end() :]):
            return name[: gap.start()].strip(), name[gap.end() :]
    return None


def read_qualifiers(said: Iterable[str], *, unit: str, holds: str, is_name: Callable[[str], bool]) -> Qualifiers:
    """What these parts of a heading say of a column in `unit`. Two that contradict each other are not understood."""
    found: dict[str, object] = {}
    unknown = []
    for part in said:
        meaning = _meaning(part, unit, holds)
        if meaning is None:
            if not (_HARMLESS.fullmatch(part) or is_name(part)):
                unknown.append(part)
        elif fold(str(found.setdefault(*meaning))) != fold(str(meaning[1])):
            unknown.append(part)
    return Qualifiers(**found, unknown=tuple(unknown))  # type: ignore[arg-type]


def _meaning(part: str, unit: str, holds: str) -> tuple[str, object] | None:
    if holds in ("date", "moment"):
        if zone := read_zone(part):
            return "zone", zone
        return ("date_order", _date_order(part)) if _DATE_FORMAT.fullmatch(part) else None
    if unit == "℃" and part.lower() in _DEGREES:
        return "unit", _DEGREES[part.lower()]
    if is_unit(part) and (unit or holds == "text"):
        return "unit", part
    return ("sides", sides) if holds == "text" and (sides := read_sides(part)) else None


def read_zone(text: str) -> tzinfo | None:
    if _CHINA.fullmatch(text):
        return timezone(timedelta(hours=8))
    found = re.fullmatch(_ZONE, text, re.IGNORECASE)
    if not found or int(found[2] or 0) > 14:
        return None
    offset = timedelta(hours=int(found[2] or 0), minutes=int(found[3] or 0))
    return timezone(-offset if found[1] == "-" else offset)


def read_sides(text: str) -> tuple[str, ...]:
    found = _ORDER.fullmatch(text)
    if not found or found[1]:
        return ()
    sides = tuple(_SIDES[word.lower()] for word in re.findall(_SIDE, text, re.IGNORECASE))
    return sides if len(set(sides)) == len(sides) == 3 else ()


def _date_order(pattern: str) -> str:
    letters = re.findall("[ymd]", pattern.lower().translate(str.maketrans("年月日", "ymd")))
    order = "".join(dict.fromkeys(letters))
    return order if order in ("ymd", "mdy", "dmy") else ""
