"""The schedule: a row for each piece."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from decimal import Decimal

from inspections.imports.layouts.features import Features, read_features, read_footprint
from inspections.imports.layouts.places import read_places
from inspections.imports.tables import CellError, Question, QuestionError, Row, Table
from inspections.imports.tables.cells import fold, read_number
from inspections.imports.tables.ifc import LEAVE_OUT, group_key
from inspections.imports.tables.marks import kind_in_mark
from tolerances.errors import InputError
from tolerances.facts import PIECE_KINDS
from tolerances.numbers import plain
from tolerances.text import Text

MAX_QUANTITY = 500
SMALLEST_SIDE = 10

_COUNT_KEY = "file:quantity"
_WALLS = ("exterior-wall", "interior-wall")
# The first that fits, so that 阳台板 is no slab and 连梁 no beam.
_KIND_WORDS = {
    "exterior-wall": "外墙|exteriorwall|externalwall",
    "interior-wall": "内墙|interiorwall|internalwall",
    "wall": "墙|wall",
    "balcony": "阳台|balcon",
    "stair": "梯|stair",
    "coupling-beam": "钢连梁|couplingbeam",
    "beam-shell": "梁壳|模壳|beamshell",
    "beam": "梁|beam",
    "column": "柱|column",
    "slab": "叠合板|楼板|底板|空调板|^板$|预制板|slab",
    "other": "其他|其它|other",
}
_SIDES = {
    **dict.fromkeys(_WALLS, ("width", "height", "thickness")),
    **dict.fromkeys(("beam", "column", "coupling-beam", "beam-shell"), ("length", "width", "height")),
}
_FLAT_SIDES = ("length", "width", "thickness")
_TIMES = re.compile(r" ?[*×xX✕] ?")
_LISTED = re.compile(r" ?[,;、] ?")
_GRADE = re.compile(r"(?:[^A-Za-z0-9]*C ?|)([1-9]\d{1,2})(?:/(\d{2,3}))?(?![\d.])(?!.*C\d).*", re.IGNORECASE)

_NOT_A_SIZE = Text(
    "“{value}”不是三个尺寸。请写成 3020*1260*60。", "“{value}” is not three sizes. Write them like 3020*1260*60."
)
_TOO_SMALL = Text(
    "尺寸 {value} mm 过小。若单位是米，请在表头写明，如“宽度(m)”。",
    "A size of {value} mm is too small. If it is in metres, say so in the heading, as in “Width (m)”.",
)
_SIZES_DIFFER = Text("此格与各尺寸列不一致。", "This cell disagrees with the columns of single sizes.")
_NOT_A_GRADE = Text("“{value}”不是混凝土强度等级，应如 C30。", "“{value}” is not a concrete grade such as C30.")
_NOT_A_COUNT = Text("应为 1 至 {most} 的整数。", "This must be a whole number from 1 to {most}.")
_BARE_NUMBER = Text(
    "此行只有数字“{code}”：是构件还是合计？请补上型号，或删去此行。",
    "This row has only the number “{code}”. Is it a piece or a total? Give its mark, or delete the row.",
)
_CODE_TWICE = Text("构件编号“{code}”已见于{place}。", "The code “{code}” is also at {place}.")
_TYPE_DIFFERS = Text(
    "型号“{mark}”的{column}为 {here}，而{place}为 {there}。同一型号应一致。",
    "For the mark “{mark}”, {column} is {here} here but {there} at {place}. One mark has one design.",
)
_UNKNOWN_KIND = Text(
    "构件类型“{value}”未能识别，记为“其他”。", "The kind “{value}” is not known, and is taken as “other”."
)
_WHICH_WALL = Text(
    "未说明是外墙还是内墙，记为内墙板。", "The wall is not said to be exterior, and is taken as interior."
)
_NUMBERED = Text(
    "数量为 {count}，构件编号依次加 -1、-2 等。", "The quantity is {count}, so the codes end in -1, -2 and so on."
)
_NO_COUNT = Text("未写数量，按 1 件计。", "No quantity is given, so it is taken as one piece.")
_ON_EACH = Text(
    "{storeys} 层各有此构件，构件编号前加楼层。",
    "It is on each of the storeys {storeys}, so the codes begin with the storey.",
)
_WHOSE_COUNT = Text(
    "“{code}”分布在 {storeys} 个楼层，数量为 {count}。数量指什么？",
    "“{code}” is on {storeys} storeys, with a quantity of {count}. What does the quantity count?",
)
_COUNTS = {
    "each": Text("每层的数量", "The pieces on each storey"),
    "total": Text("各层合计", "The pieces on all of them"),
}
_UNEVEN = Text(
    "数量 {count} 不能平均分到 {storeys} 个楼层。请每层写一行。",
    "{count} pieces do not divide evenly among {storeys} storeys. Give each storey a row.",
)
_NO_SIZES = Text(
    "文件中没有构件尺寸。型号没有尺寸时，无法判定其长、宽、高、厚。",
    "The file gives no sizes. Until a type has them, its length, width, height and thickness cannot be judged.",
)
_FROM_MARKS = Text(
    "文件中没有构件编号，已按型号和数量编号。", "The file has no piece codes, so they are made from the marks."
)
_LEFT_OUT = Text("{code}：所在的组已选择不导入。", "{code}: its group is left out.")
_SIDES_NAMED = Text("尺寸按宽×高×厚读取为 {sides}。", "The sizes are read as width × height × thickness: {sides}.")


@dataclass
class Entry:
    """One row. `design` belongs to the piece type and `details` to the position; both hold only what is stated."""

    row: Row
    codes: list[str]
    mark: str
    building: str
    storey: str
    rooms: list[str]
    design: dict[str, str | Decimal] = field(default_factory=dict)
    details: dict[str, object] = field(default_factory=dict)
    warnings: list[Text] = field(default_factory=list)
    features: Features = field(default_factory=dict)
    placed_codes: list[str] = field(default_factory=list)
    """For codes made from a mark: those to use where another storey has the plain ones."""

    def as_json(self, code: str) -> dict[str, object]:
        sizes = {name: size for name, size in self.design.items() if name in (*_FLAT_SIDES, "height")}
        names = [name for name in ("length", "width", "height", "thickness") if name in sizes]
        usual = _SIDES.get(str(self.design.get("kind")), _FLAT_SIDES)
        three = [sizes.get(name) for name in (names if len(names) == 3 else usual)]
        return {
            "code": code,
            "mark": self.mark or None,
            "kind": self.design.get("kind"),
            "building": self.building or None,
            "storey": self.storey or None,
            "size_mm": [plain(size) if isinstance(size, Decimal) else None for size in three] if sizes else None,
            "grade": self.design.get("grade"),
            "item_code": self.details.get("item_code"),
        }


def read_schedule(table: Table) -> tuple[list[Entry], list[CellError]]:
    """The good rows, and what is wrong with the others."""
    entries, problems = [], []
    codes: dict[str, Row] = {}
    designs: dict[tuple[str, str], tuple[object, Row]] = {}
    made: Counter[tuple[str, ...]] = Counter()
    for row in table.rows:
        if _chosen_kind(row) == LEAVE_OUT:
            table.skipped.append((row.place(), _LEFT_OUT.format(code=row.name("code"))))
            continue
        try:
            on_storeys = _entries(row, made)
            for code in (code for entry in on_storeys for code in entry.codes):
                if (first := codes.setdefault(code, row)) is not row:
                    raise row.error("code", _CODE_TWICE.format(code=code, place=first.place().text))
            entry = on_storeys[0]
            for name, here in entry.design.items() if entry.mark else ():
                there, first = designs.setdefault((entry.mark, name), (here, row))
                if here != there:
                    facts = {"column": row.layout.columns[name].title, "here": here, "there": there}
                    raise row.error(name, _TYPE_DIFFERS.format(mark=entry.mark, place=first.place().text, **facts))
        except CellError as problem:
            problems.append(problem)
        else:
            entries += on_storeys
    if entries and not any(entry.design.keys() & {*_FLAT_SIDES, "height"} for entry in entries):
        table.notes.append(_NO_SIZES)
    if any(entry.row.layout.header.stands_in for entry in entries):
        table.notes.append(_FROM_MARKS)
    return entries, problems


def _entries(row: Row, made: Counter[tuple[str, ...]]) -> list[Entry]:
    """One for each of the row's storeys. `made` counts the codes made so far from each mark, in each place."""
    by_mark = bool(row.layout.header.stands_in)
    code = row.need_text("mark" if by_mark else "code")
    building, storeys = read_places(row)
    first = _entry(row, code, building, storeys[0])
    count = _count_on_a_storey(row, code, len(storeys))
    if count > 1:
        first.warnings.append(_NUMBERED.format(count=count))
    if row.layout.indexes["quantity"] and not row.has("quantity"):
        first.warnings.append(_NO_COUNT)
    if len(storeys) > 1:
        first.mark = first.mark or code
        first.warnings.append(_ON_EACH.format(storeys=", ".join(storeys)))
    entries = []
    for storey in storeys:
        before = made[code, building, storey] if by_mark else 0
        plain_codes = [f"{code}-{before + number}" for number in range(1, count + 1)] if before + count > 1 else [code]
        place = "".join(f"{part}-" for part in (building, storey + "F" * storey.isdigit()) if part)
        placed = [place + each for each in plain_codes]
        is_elsewhere = by_mark and made[code,] > before
        entry = replace(first, storey=storey, warnings=[*first.warnings], codes=plain_codes)
        if len(storeys) > 1 or is_elsewhere:
            entry.codes = placed
        elif by_mark:
            entry.placed_codes = placed
        made.update({(code,): count, (code, building, storey): count})
        entries.append(entry)
    return entries


def _count_on_a_storey(row: Row, code: str, storeys: int) -> int:
    count = _count(row, "quantity", MAX_QUANTITY) or 1
    if storeys == 1 or count == 1:
        return count
    if (answer := row.layout.answers.get(_COUNT_KEY)) not in _COUNTS:
        text = _WHOSE_COUNT.format(code=code, storeys=storeys, count=count)
        raise QuestionError([Question(_COUNT_KEY, text, tuple(_COUNTS.items()))])
    if answer == "total" and count % storeys:
        raise row.error("quantity", _UNEVEN.format(count=count, storeys=storeys))
    if answer == "each" and count * storeys > MAX_QUANTITY * 10:
        raise row.error("quantity", _NOT_A_COUNT.format(most=MAX_QUANTITY * 10 // storeys))
    return count // storeys if answer == "total" else count


def _entry(row: Row, code: str, building: str, storey: str) -> Entry:
    entry = Entry(row, [code], row.text("mark"), building, storey, _names(row.text("rooms")))
    kind = _kind(entry)
    amounts = {name: row.number(name) for name in ("cover", "demould_strength", "weight")}
    design = {"kind": kind, **_sizes(entry, kind or kind_in_mark(entry.mark)), "grade": _grade(row), **amounts}
    entry.design = {name: value for name, value in design.items() if value not in (None, "")}
    details = {name: row.text(name) for name in ("item_code", "section", "grid")}
    others = {"lifting_order": _count(row, "lifting_order", 1_000_000), "seams": _names(row.text("seams"))}
    if row.layout.grid.of_objects:
        entry.features = read_features(row)
        others["footprint"] = read_footprint(row)  # type: ignore[assignment]
    entry.details = {name: value for name, value in (details | others).items() if value}
    describes_pieces = any(row.layout.indexes[key] for key in ("mark", "kind", "size", "width", "length"))
    if describes_pieces and code.isdigit() and not (entry.mark or entry.design or entry.details):
        raise row.error("code", _BARE_NUMBER.format(code=code))
    return entry


def _chosen_kind(row: Row) -> str:
    """What the user made of this object's group in the model."""
    if not row.layout.grid.of_objects:
        return ""
    return row.layout.answers.get(group_key(row.name("group"), row.name("kind")), "")


def _names(text: str) -> list[str]:
    return list(dict.fromkeys(filter(None, _LISTED.split(text))))


def _count(row: Row, key: str, most: int) -> int | None:
    number = row.number(key)
    if number is not None and (number % 1 or not 1 <= number <= most):
        raise row.error(key, _NOT_A_COUNT.format(most=most))
    return None if number is None else int(number)


def _kind(entry: Entry) -> str:
    text = _chosen_kind(entry.row) or entry.row.text("kind")
    if not text or text in PIECE_KINDS:
        return text
    kind = next((kind for kind, words in _KIND_WORDS.items() if re.search(words, fold(text))), "")
    if kind not in ("", "wall"):
        return kind
    if by_mark := kind_in_mark(entry.mark):
        return by_mark
    entry.warnings.append(_WHICH_WALL if kind else _UNKNOWN_KIND.format(value=text))
    return "interior-wall" if kind else "other"


def _sizes(entry: Entry, kind: str) -> dict[str, Decimal]:
    row = entry.row
    given = {name: row.number(name) for name in ("length", "width", "height", "thickness")}
    stated = {name: size for name, size in given.items() if size is not None}
    together = _sizes_in_one_cell(row)
    for key, size in [*stated.items(), *(("size", size) for size in together)]:
        if size < SMALLEST_SIDE:
            raise row.error(key, _TOO_SMALL.format(value=plain(size)))
    if together and not set(stated.values()) <= set(together):
        raise row.error("size", _SIZES_DIFFER)
    if together and (order := row.layout.header.headings[row.layout.indexes["size"][0]].said.sides):
        named = dict(zip(order, together, strict=True))
        if any(named.get(name, size) != size for name, size in stated.items()):
            raise row.error("size", _SIZES_DIFFER)
        stated, together = {name: named[name] for name in given if name in named}, []
    names = _SIDES.get(kind, _FLAT_SIDES)
    is_plate = kind in (*_WALLS, "slab", "balcony")
    if together and len(stated) < 3:
        sides = together
    elif is_plate and len(stated) == 3 and set(stated) != set(names):
        sides = list(stated.values())
    elif kind == "column" and row.layout.grid.of_objects and len(stated) == 3:
        # A model gives a column standing up, and its form asks for its length.
        sides = list(stated.values())
    else:
        return stated
    # Files give the sides in any order, but a plate's thickness is its least and a beam's length its greatest.
    if is_plate:
        sides.append(sides.pop(sides.index(min(sides))))
    elif names[-1] == "height":
        sides.insert(0, sides.pop(sides.index(max(sides))))
    if kind in _WALLS and not together and "height" not in stated:
        entry.warnings.append(_SIDES_NAMED.format(sides="×".join(map(plain, sides))))
    return dict(zip(names, sides, strict=True))


def _sizes_in_one_cell(row: Row) -> list[Decimal]:
    text = row.text("size")
    if not text:
        return []
    parts = _TIMES.split(text)
    last_unit = re.search("(mm|cm|m)$", text.lower())
    unit = last_unit[1] if last_unit else row.layout.unit_of(row.layout.indexes["size"][0], "mm")
    try:
        sizes = [size for part in parts if (size := read_number(part, "mm", unit)) is not None]
    except InputError as error:
        raise row.error("size", error.text) from error
    if len(parts) != 3 or len(sizes) != 3:
        raise row.error("size", _NOT_A_SIZE.format(value=text))
    return sizes


def _grade(row: Row) -> str:
    text = row.text("grade")
    found = _GRADE.fullmatch(text)
    if text and not found:
        raise row.error("grade", _NOT_A_GRADE.format(value=text))
    # A European class such as C30/37 gives the cylinder strength first; a Chinese grade is the cube's.
    return f"C{found[2] or found[1]}" if found else ""
