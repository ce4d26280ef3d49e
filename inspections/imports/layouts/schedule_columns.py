"""The columns of a schedule, under the headings that factories give them."""

from inspections.imports.tables import Clue, Column
from inspections.imports.tables.doubts import NUMBERS
from tolerances.text import Text

OWN_SHEETS = ("构件清单", "Pieces", "Schedule")


_PIECE = ("预制", "构件", "产品", "piece", "element", "panel", "precast")
_SIZES = ("size", "width", "height", "thickness", "length")
_A_NUMBER_WITH_NO_SIZES = Clue(values=r"[1-9]\d{1,4}(\.\d+)?( ?mm)?", unless=_SIZES)


def _size(key: str, zh: str, en: str, *also: str, example: str = "", clue: str = "") -> Column:
    words = (*_PIECE, "设计", "外形", "尺寸", "墙板", "总", "overall", "nominal", "design")
    clues = (Clue(clue, NUMBERS, unless=("size",)), _A_NUMBER_WITH_NO_SIZES) if clue else ()
    return Column(key, Text(zh, en), also, holds="number", unit="mm", example=example, words=words, clues=clues)


COLUMNS = (
    Column(
        "code",
        Text("构件编号", "Piece code"),
        (
            "构建编号",
            "构件编码",
            "构件号",
            "图号(构件编号)",
            "piece",
            "piece no",
            "piece id",
            "subject",
            "code",
            "编号",
        ),
        required=True,
        example="1-3F-Q01",
        words=(*_PIECE, "唯一"),
        stand_in=("mark", "quantity"),
    ),
    Column(
        "mark",
        Text("构件型号", "Mark"),
        ("型号", "规格型号", "构件代号", "piece mark", "type mark", "piece type", "图号"),
        example="DYWQ-2428(0915)-4HJ-4VJ",
        words=(*_PIECE, "assembly", "castunit"),
    ),
    Column(
        "kind",
        Text("构件类型", "Kind"),
        ("类型", "构件类别", "类别", "piece kind", "type", "构件名称"),
        example="外墙板",
        words=_PIECE,
    ),
    Column(
        "building",
        Text("楼栋", "Building"),
        ("楼号", "栋号", "楼栋号", "楼栋编号", "单体", "block", "building no"),
        carried=True,
        asked=True,
        example="1#",
        words=("安装", "使用", "名称", "name"),
        clues=(Clue(values=r"\w{1,3}(#楼?|号楼|栋)", unless=("place",)),),
    ),
    Column(
        "storey",
        Text("楼层", "Storey"),
        ("层号", "层", "story", "floor", "level"),
        carried=True,
        asked=True,
        example="3F",
        words=("安装", "使用", "名称", "号", "name", "base", "reference"),
        clues=(Clue(values=r"\d{1,2}[F层]([~-]\d{1,2}[F层])?|level \d+", unless=("place",)),),
    ),
    Column(
        "place", Text("楼栋楼层", "Building and storey"), ("楼号楼层", "使用部位", "部位"), carried=True, offered=False
    ),
    Column("rooms", Text("自然间", "Rooms"), ("房间", "房间号", "room"), example="301、302"),
    _size("width", "宽度", "Width", "宽", "板宽", "墙宽", example="2380", clue="宽|width|^[wb]$"),
    _size("height", "高度", "Height", "高", "板高", "墙高", example="2650", clue="(?<![层标])高|height|^h$"),
    _size("thickness", "厚度", "Thickness", "厚", "板厚", "墙厚", "thk", example="200", clue="(?<!层)厚|thick|^t$"),
    _size("length", "长度", "Length", "长", "板长", "墙长", clue="(?<!周)长|length|^l$"),
    Column(
        "size",
        Text("构件尺寸", "Size"),
        ("尺寸", "外形尺寸", "规格尺寸", "规格", "dimensions"),
        unit="mm",
        offered=False,
        words=(*_PIECE, "设计", "外形", "外观", "overall"),
        clues=(Clue(values=r"[\d.]+( ?[*×x] ?[\d.]+){2}.{0,3}", unless=("width", "length")),),
    ),
    Column(
        "grade",
        Text("混凝土强度等级", "Grade"),
        (
            "混凝土等级",
            "强度等级",
            "砼标号",
            "砼等级",
            "砼强度",
            "混凝土标号",
            "混凝土强度",
            "concrete grade",
            "concrete",
            "混凝土",
            "混凝土编号",
            "strength class",
        ),
        words=(*_PIECE, "设计", "concrete"),
        clues=(Clue(values=r"(砼|混凝土)?\(?C[1-9][05](/\d\d)?\)?"),),
        example="C30",
    ),
    _size("cover", "保护层厚度", "Cover", "保护层", "主筋保护层", example="15"),
    Column("demould_strength", Text("脱模强度", "Demoulding strength"), ("设计脱模强度",), holds="number", unit="MPa"),
    Column("weight", Text("重量", "Weight"), ("单重", "构件重量"), holds="number", unit="t", words=("单块", "单件")),
    Column("item_code", Text("物料编码", "Item code"), ("物料编号", "物料号", "存货编码")),
    Column("section", Text("施工段", "Work section"), ("流水段", "section")),
    Column("grid", Text("轴线", "Grid lines"), ("轴线位置", "grid")),
    Column("lifting_order", Text("吊装顺序", "Lifting order"), ("吊装序号",), holds="number"),
    Column("seams", Text("接缝", "Seams"), ("接缝编号",)),
    Column(
        "quantity",
        Text("数量", "Quantity"),
        ("件数", "块数", "个数", "qty", "count", "pcs", "no off", "no of pieces"),
        holds="number",
        offered=False,
        words=(*_PIECE, "生产", "订单", "需求", "计划"),
        clues=(Clue(r"(?<![层系])数|[需用]量|qty|quant|count|pcs|amount|number of", r"\d{1,3}\D{0,4}"),),
    ),
    Column("global_id", Text("IFC GlobalId", "IFC GlobalId"), offered=False),
    Column("model_name", Text("IFC Name", "IFC Name"), offered=False),
    Column("origin", Text("IFC Origin", "IFC Origin"), offered=False),
    Column("footprint", Text("IFC Footprint", "IFC Footprint"), offered=False),
    Column("openings", Text("IFC Openings", "IFC Openings"), offered=False),
    Column("plates", Text("IFC Plates", "IFC Plates"), offered=False),
    Column("group", Text("IFC Group", "IFC Group"), offered=False),
)
