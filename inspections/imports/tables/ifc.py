"""An IFC model's precast pieces, laid out as the grid of a schedule."""

import io
import re
import tempfile
import zipfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from inspections.core.isolated import isolated
from inspections.imports.tables import limits
from inspections.imports.tables.cells import fold, shown
from inspections.imports.tables.delimited import legacy_encoding
from inspections.imports.tables.grid import Cell, Grid
from inspections.imports.tables.questions import Question
from tolerances.errors import InputError
from tolerances.text import Text

if TYPE_CHECKING:
    from inspections.imports.tables.ifc_pieces import ModelPiece

HEADER = ("构件编号", "构件型号", "构件类型", "楼栋", "楼层", "长度", "宽度", "高度", "混凝土强度等级")
IDENTITY = ("IFC GlobalId", "IFC Name", "IFC Origin")
DETAILS = ("IFC Footprint", "IFC Openings", "IFC Plates", "IFC Group")
LEAVE_OUT = "leave-out"
THINNEST = 10
KIND_NAMES = {
    "exterior-wall": Text("外墙板", "Exterior wall panel"),
    "interior-wall": Text("内墙板", "Interior wall panel"),
    "slab": Text("楼板", "Slab"),
    "stair": Text("楼梯", "Stair"),
    "balcony": Text("阳台板", "Balcony"),
    "beam": Text("梁", "Beam"),
    "column": Text("柱", "Column"),
    "coupling-beam": Text("钢连梁", "Steel coupling beam"),
    "beam-shell": Text("梁壳", "Beam shell"),
    "other": Text("其他构件", "Other piece"),
}
_MOST_GROUPS = 30
_MOST_NAMED = 10

_NO_EXTRA = Text(
    "读取 IFC 模型需要 ifcopenshell。请在本程序的 Python 环境中运行：pip install ifcopenshell（即可选组件 ifc）。",
    "Reading an IFC model needs the “ifc” extra. In this program's Python environment, run: pip install ifcopenshell",
)
_CUT_SHORT = Text("IFC 文件不完整：缺少结束标记。", "The IFC file is cut short: its closing line is missing.")
_NO_PIECES = Text("模型中没有预制混凝土构件。", "The model has no precast concrete piece.")
_LEFT_OUT = Text("模型中未作为预制构件读取的对象：{what}。", "Not read as precast pieces: {what}.")
_THIN = Text(
    "以下对象的某一尺寸不足 10 mm，未作为构件读取（{count} 个）：{names}。",
    "Left out for being under 10 mm thick ({count}): {names}.",
)
_NO_SIZE = Text(
    "以下构件在模型中没有形状或尺寸（{count} 个）：{names}。", "With no shape or sizes in the model ({count}): {names}."
)
_UNMEASURED = Text(
    "以下构件另有混凝土部件没有形状，未计入尺寸，请核对（{count} 个）：{names}。",
    "Check the sizes of these, whose other concrete parts have no shape and were not measured ({count}): {names}.",
)
_SIZES_DIFFER = Text(
    "以下构件的属性尺寸与形状不符，已按形状读取（{count} 个）：{names}。",
    "Sized by their shapes, which differ from their properties ({count}): {names}.",
)
_NUMBERED = Text(
    "{count} 个构件的名称或型号重复，已按位置加序号作为构件编号。",
    "{count} pieces share a name or mark, so their codes are numbered by place.",
)
_GROUP = Text("{family} × {count}（如 {code}）", "{family} × {count} (such as {code})")
_LEAVE_OUT = Text("不导入", "Leave out")


def read_model(data: bytes) -> tuple[list[Grid], list[Text]]:
    if find_spec("ifcopenshell") is None:
        raise InputError(_NO_EXTRA, code="missing-extra")
    return isolated(_read, data)


def group_key(family: str, kind: str) -> str:
    return f"group:{fold(family)[:60]}-{kind}".replace(":-", ":")


def group_questions(grid: Grid) -> list[Question]:
    """For the pieces of each name and kind: another kind, or leaving them out."""
    groups: dict[str, list[list[str]]] = defaultdict(list)
    for cells in grid.rows[1:]:
        code, kind, family = (shown(cells[index]) for index in (0, 2, -1))
        groups[group_key(family, kind)].append([code, kind, family])
    options = (*KIND_NAMES.items(), (LEAVE_OUT, _LEAVE_OUT))
    questions = []
    for key, members in groups.items():
        code, kind, family = members[0]
        kind = kind if kind in KIND_NAMES else "interior-wall"
        text = _GROUP.format(family=family or KIND_NAMES[kind], count=len(members), code=code)
        questions.append(Question(key, text, options, default=kind))
    return questions


def _read(data: bytes) -> tuple[list[Grid], list[Text]]:
    import ifcopenshell.util.unit

    from inspections.imports.tables.ifc_pieces import candidate, measure

    model = _open(data)
    to_mm = ifcopenshell.util.unit.calculate_unit_scale(model) * 1000
    found = [(element, candidate(element)) for element in model.by_type("IfcElement") if _stands_alone(element)]
    # Where a model says which of its objects are concrete, or precast, the others are not.
    names_concrete = any(each and each.concrete for _, each in found)
    names_precast = any(each and each.said_precast for _, each in found)
    pieces, left_out = [], Counter[str]()
    for element, each in found:
        if each and (each.said_precast or not (names_precast or (names_concrete and not each.concrete))):
            pieces.append(measure(each, to_mm))
        else:
            left_out[element.is_a()] += 1
    thin = [piece for piece in pieces if piece.sizes and min(piece.sizes) < THINNEST]
    pieces = [piece for piece in pieces if not piece.sizes or min(piece.sizes) >= THINNEST]
    if not pieces:
        raise InputError(_NO_PIECES, code="empty")
    limits.check_extent(len(pieces), 1)
    rows: list[list[Cell]] = [[*HEADER, *IDENTITY, *DETAILS], *_rows(pieces)]
    return [Grid("", rows, of_objects=True)], list(_notes(pieces, thin, left_out))


def _notes(pieces: list["ModelPiece"], thin: list["ModelPiece"], left_out: Counter[str]) -> Iterator[Text]:
    if left_out:
        yield _LEFT_OUT.format(what=", ".join(f"{name} × {count}" for name, count in sorted(left_out.items())))
    for note, these in (
        (_THIN, thin),
        (_NO_SIZE, [piece for piece in pieces if not piece.sizes]),
        (_UNMEASURED, [piece for piece in pieces if piece.parts_unmeasured]),
        (_SIZES_DIFFER, [piece for piece in pieces if piece.sizes_differ]),
    ):
        if names := list(dict.fromkeys(piece.name for piece in these)):
            yield note.format(count=len(these), names=", ".join(names[:_MOST_NAMED]) + "…" * (len(names) > _MOST_NAMED))
    if repeated := sum(count for count in Counter(piece.name for piece in pieces).values() if count > 1):
        yield _NUMBERED.format(count=repeated)


def _open(data: bytes) -> Any:
    import ifcopenshell

    if data.startswith(b"PK"):
        archive = zipfile.ZipFile(io.BytesIO(data))
        data = archive.read(next(name for name in archive.namelist() if name.lower().endswith(".ifc")))
    # The parser would give whatever came before the break.
    if b"END-ISO-10303-21" not in data[-4096:]:
        raise InputError(_CUT_SHORT, code="damaged")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = Path(folder, "model.ifc")
        path.write_bytes(_escaped(data.removeprefix(b"\xef\xbb\xbf")))
        return ifcopenshell.open(path)


def _escaped(data: bytes) -> bytes:
    """Exporters write raw UTF-8 or GBK, which the format forbids and the parser drops."""
    if data.isascii():
        return data
    try:
        text = data.decode()
    except UnicodeDecodeError:
        text = data.decode(legacy_encoding(data), "replace")
    return re.sub("[^\0-\x7f]+", lambda raw: f"\\X2\\{raw[0].encode('utf-16-be').hex().upper()}\\X0\\", text).encode()


def _rows(pieces: list["ModelPiece"]) -> Iterator[list[Cell]]:
    namesakes: dict[str, dict[int, int]] = defaultdict(dict)
    designs: dict[str, dict[tuple[object, ...], dict[tuple[object, ...], int]]] = defaultdict(lambda: defaultdict(dict))
    for piece in sorted(pieces, key=lambda piece: piece.origin[::-1]):
        namesakes[piece.name][id(piece)] = len(namesakes[piece.name]) + 1
        alike = designs[piece.mark][piece.kind, *piece.sizes, piece.grade]
        alike.setdefault(_fittings(piece), len(alike) + 1)
    by_family = len({(fold(piece.family), piece.kind) for piece in pieces}) <= _MOST_GROUPS
    for piece in pieces:
        others = namesakes[piece.name]
        code = f"{piece.name}-{others[id(piece)]}" if len(others) > 1 else piece.name
        mark = piece.mark
        if mark and len(designs[mark]) > 1:
            mark = " ".join([mark, "×".join(map(shown, piece.sizes)), piece.grade]).strip()
        if mark and (variant := designs[piece.mark][piece.kind, *piece.sizes, piece.grade][_fittings(piece)]) > 1:
            mark = f"{mark} ({variant})"
        sizes: list[Cell] = [*piece.sizes] if piece.sizes else ["", "", ""]
        identity = [piece.global_id, piece.name, " ".join(map(str, piece.origin))]
        openings = " ".join("×".join(map(shown, opening)) for opening in piece.openings)
        details = [" ".join(map(str, piece.footprint)), openings, " ".join(piece.plates), piece.family * by_family]
        yield [code, mark, piece.kind, piece.building, piece.storey, *sizes, piece.grade, *identity, *details]


def _fittings(piece: "ModelPiece") -> tuple[object, ...]:
    return len(piece.plates), *sorted(piece.openings)


def _stands_alone(element: Any) -> bool:
    is_part = any(link.RelatingObject.is_a("IfcElement") for link in element.Decomposes)
    return not is_part and not element.is_a("IfcFeatureElement")
