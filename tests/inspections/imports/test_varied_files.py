"""However a file is headed or laid out, it gives the clean file's result or a question, and never another value.

Each way of writing a column says whether it must be understood. Where a question is put, the true answer is given,
and the result must then be the clean one too.
"""

from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from random import Random

import pytest

from inspections.factory.models import Batch
from inspections.imports.tables import QuestionError
from inspections.lab.models import SpecimenSet
from inspections.review.models import DesignPart
from inspections.site.models import Tightening
from tests.support.imports import as_text, judged, listed, poured_batch, run_import
from tests.support.site import erect, small_storey

BRACKETS = ("{}({})", "{}（{}）", "{} [{}]", "{}【{}】", "{}, {}", "{}/{}")
# Each is a spelling, its size in the column's own unit, and the answer that it needs if it is not understood.
LENGTHS = (("", 1, ""), ("mm", 1, ""), ("毫米", 1, ""), ("cm", 10, ""), ("m", 1000, ""), ("公分", 10, "cm"))
FORCES = (("", 1, ""), ("kN", 1, ""), ("N", "0.001", ""), ("牛顿", "0.001", "N"))
TORQUES = (
    ("", 1, ""),
    ("Nm", 1, ""),
    ("kgf·m", "9.80665", ""),
    ("ft-lb", "1.35581795", ""),
    ("磅英尺", "1.35581795", "lbf·ft"),
)


class Writer:
    def __init__(self, seed):
        self.dice = Random(seed)
        self.pick = self.dice.choice
        self.truth = {}

    def heading(self, names, said="", answer=""):
        """What is not understood is always bracketed: a word after a slash might be any other name."""
        label = self.pick(names.split("|"))
        label = self.pick(BRACKETS[:4] if answer else BRACKETS).format(label, said) if said else label
        if answer:
            self.truth[said] = answer
        return label

    def measure(self, names, units):
        """A heading, and the function that writes a value under it."""
        said, size, answer = self.pick(units)
        return self.heading(names, said, answer), lambda value: f"{Decimal(value) / Decimal(size):.7f}".rstrip(
            "0"
        ).rstrip(".")

    def file(self, columns):
        """`columns` are lists, each with its heading first."""
        self.dice.shuffle(columns)
        return as_text([*self.pick([[], [["记录表"], []]]), *zip(*columns, strict=True)], self.pick(",\t"))

    def settled(self, read):
        answers = {}
        for _ in range(3):
            try:
                return read(answers)
            except QuestionError as error:
                for question in error.questions:
                    [answers[question.key]] = {
                        answer for said, answer in self.truth.items() if said in question.text.en
                    }
        pytest.fail(f"The questions do not end: {answers}")


def schedule(writer):
    pieces = {"Q1": (2380, 2650, 200), "Q2": (2980, 2650, 180)}
    names = {
        "宽": "宽度|构件宽度|板宽|Width|Panel width",
        "高": "高度|设计高度|高|Height",
        "厚": "厚度|墙厚|Thickness|THK",
    }
    columns = [
        [writer.heading("构件编号|预制构件编号|产品编码|Piece No.|Element code"), *pieces],
        [writer.heading("构件类型|预制构件类型|类别|Type"), "外墙板", "外墙板"],
        [
            writer.heading("楼层|所在楼层|安装楼层|Level|Floor"),
            *[writer.pick(["3F~4F", "三至四层", "3、4", "3F-4F"])] * 2,
        ],
        [writer.heading("砼强度等级|混凝土标号|设计强度等级|Concrete grade"), "C30", "C30"],
        [writer.heading("数量|构件数量|Count|Qty|要做的数", writer.pick(["", "块", "pcs"])), 2, 1],
    ]
    writer.truth |= {"要做的数": "quantity", "quantity count": "each"}
    if writer.pick([True, False]):
        for index, side in enumerate(names):
            label, write = writer.measure(names[side], LENGTHS)
            columns.append([label, *(write(sizes[index]) for sizes in pieces.values())])
    else:
        order = writer.dice.sample(range(3), 3)
        letters = writer.pick(["宽高厚", "WHT"])
        label, write = writer.measure("尺寸|构件规格|外形尺寸|Size", LENGTHS)
        label += f"({writer.pick('×*x').join(letters[at] for at in order)})"
        columns.append([label, *("×".join(write(sizes[at]) for at in order) for sizes in pieces.values())])
    if writer.pick([True, False]):
        columns.append([writer.heading("洞口宽度|宽度(允许)|钢筋规格|备注"), 900, 600])
    return writer.file(columns)


def test_schedules():
    clean = "构件编号,类型,楼层,宽度,高度,厚度,强度等级,型号\n" + "\n".join(
        f"{storey}F-{code},外墙板,{storey},{sizes},C30,{code[:2]}"
        for codes, sizes in ((("Q1-1", "Q1-2"), "2380,2650,200"), (("Q2",), "2980,2650,180"))
        for storey in "34"
        for code in codes
    )
    for seed in range(150):
        writer = Writer(seed)
        content = schedule(writer)
        assert writer.settled(lambda answers: listed(content, answers))[0] == listed(clean)[0], content.decode()  # noqa: B023


READINGS = {
    "Q01": {("外形尺寸", "宽度", 2380): (2381, 2385, 2379), ("外形尺寸", "高度", 2650): (2650, 2651, 2649)},
    "Q02": {("外形尺寸", "宽度", 2380): (2380, 2382, 2379), ("外形尺寸", "高度", 2650): (2646, 2650, 2650)},
}


def readings(writer):
    deviations, split = writer.pick([True, False]), writer.pick([True, False])
    label, write = writer.measure(
        "偏差|实测偏差|Deviation" if deviations else "实测值|测量值|实测结果|Measured", LENGTHS
    )
    left = [
        writer.heading("检查项目|检验项目|Item"),
        *[""] * split,
        writer.heading("允许偏差|偏差(允许)|Deviation (allowed)"),
        "设计值",
    ]
    points = writer.pick([("上", "中", "下"), ("1", "2", "3"), ("左端", "中部", "右端"), ("点1", "点2", "点3")])
    gap = [""] * len(left)

    def start(item):
        group = item[0] if item[1] == "宽度" else ""
        return [*[group] * split, item[1], 3, item[2]]

    def values(code, item):
        return [write(value - item[2] * deviations) for value in READINGS[code][item]]

    layout = writer.pick(["points", "items", "forms", "pieces"])
    if layout == "points":
        body = [
            [code, *start(item), value] for code in READINGS for item in READINGS[code] for value in values(code, item)
        ]
        return [["构件编号", *left, label], *body]
    if layout == "items":
        body = [[code, *start(item), *values(code, item)] for code in READINGS for item in READINGS[code]]
        return [["构件编号", *left, label, "", ""], ["", *gap, *points], *body]
    if layout == "forms":
        labels = writer.pick(
            [lambda code: ["工程名称", "某工程", "构件编号", code], lambda code: [f"构件编号：{code}"]]
        )
        forms = (
            [["检验记录"], labels(code), [*left, label, "", ""], [*gap, *points]]
            + [[*start(item), *values(code, item)] for item in READINGS[code]]
            + [["检验员：甲"], []]
            for code in READINGS
        )
        return [row for form in forms for row in form]
    body = [[*start(item), *values("Q01", item), *values("Q02", item)] for item in READINGS["Q01"]]
    return [[*left, label, *[""] * 5], [*gap, "Q01", "", "", "Q02", "", ""], [*gap, *points, *points], *body]


def test_readings():
    clean = ["Q01 height 1 pass", "Q01 width 5 fail", "Q02 height -4 fail", "Q02 width 2 pass"]
    for seed in range(200):
        writer = Writer(seed)
        content = as_text(readings(writer))
        assert sorted(writer.settled(lambda answers: judged(content, answers))) == clean, content.decode()  # noqa: B023


def imported(writer, kind, scope, by, content, **given):
    report = writer.settled(lambda answers: run_import(kind, scope, by, content, **given, **answers))
    assert report.problems == [], content.decode()


@pytest.mark.once
def test_strength_tests(world):
    cast = world.factory.today() - timedelta(days=28)
    poured_batch(world, "B1", cast)
    for seed in range(25):
        writer = Writer(seed)
        label, write = writer.measure("破坏荷载|最大荷载|试件破坏载荷|Failure load", FORCES)
        size = writer.pick(
            [
                [writer.heading("试件尺寸|试块规格|Cube size|Specimen size", writer.pick(["", "mm"])), "100×100×100"],
                ["立方体边长(cm)", 10],
                ["受压面积(mm²)", 10000],
                ["备注", "100*100*100"],
                ["试模", "小"],
            ]
        )
        writer.truth |= {"备注": "size_mm", "试模": "100"}
        about = [
            [writer.heading("试件编号|试块编码|Set"), f"S{seed}"],
            ["代表部位", "B1"],
            ["材料", "砼"],
            ["成型日期", cast],
            size,
        ]
        about += [[writer.heading("强度等级|砼强度等级"), "C30"], ["试验日期", world.factory.today()]]
        loads = [write(load) for load in (306, 310, 308)]
        if writer.pick([True, False]):
            content = writer.file([*about, *([label, load] for load in loads)])
        else:
            again = writer.pick([True, False])
            content = writer.file(
                [*([*column, *[column[1] if again else ""] * 2] for column in about), [label, *loads]]
            )
        imported(writer, "tests", world.factory, world.technician, content)
        assert SpecimenSet.objects.get(code=f"S{seed}").strength_mpa == Decimal("29.3"), content.decode()


def times(writer, moments):
    """One or two columns."""
    said, hours, answer = writer.pick(
        [
            ("", 8, ""),
            ("UTC", 0, ""),
            ("GMT+08:00", 8, ""),
            ("GMT-05:00", -5, ""),
            ("北京时间", 8, ""),
            ("世界时", 0, "UTC"),
        ]
    )
    pattern = writer.pick(["%Y-%m-%d", "%Y/%m/%d", "%m/%d/%y", "%d.%m.%Y", "%y-%m-%d", "%d-%b-%y"])
    writer.truth["In what order"] = "".join(pattern.lower()[1::3])
    clock = writer.pick(["%H:%M:%S", "%I:%M:%S %p"])
    local = [moment.astimezone(UTC) + timedelta(hours=hours) for moment in moments]
    label = writer.heading("时间|Time|Date Time|Date/Time|记录时间", said, answer)
    if "Date" in label or writer.pick([True, False]):
        return [[label, *(f"{moment:{pattern} {clock}}" for moment in local)]]
    return [["日期", *(f"{moment:{pattern}}" for moment in local)], [label, *(f"{moment:{clock}}" for moment in local)]]


@pytest.mark.once
def test_curing_logs(world):
    moments = [datetime(2026, 3, 4, hour, 30, tzinfo=UTC) for hour in (3, 5, 17)]
    for seed in range(30):
        writer = Writer(seed)
        poured_batch(world, f"B{seed}", date(2026, 3, 4))
        said, answer = writer.pick([("", ""), ("℃", ""), ("°C", ""), ("°F", ""), ("deg F", ""), ("华氏", "°F")])
        degrees = (68, 95, 131) if "F" in said + answer else (20, 35, 55)
        label = writer.heading("温度|温度1|通道1温度|Temp|Temperature", said, answer) + writer.pick(["", " (SN 1002)"])
        content = writer.file([*times(writer, moments), [label, *degrees], ["#", 1, 2, 3], ["湿度(%)", 90, 95, 95]])
        imported(writer, "curing", world.factory, world.inspector, content, batch=f"B{seed}")
        points = Batch.objects.get(code=f"B{seed}").curing_logs.get().points
        assert [(each.at, each.temperature) for each in points] == list(zip(moments, (20, 35, 55), strict=True)), (
            content.decode()
        )


@pytest.mark.once
def test_torques(world):
    crew = erect(small_storey(world, walls=1))
    for seed in range(20):
        writer, moment = Writer(seed), crew.at(13) + timedelta(minutes=seed)
        label, write = writer.measure("扭矩|实测力矩|峰值扭矩值|Peak torque|Actual torque", TORQUES)
        columns = [["节点编号", "1-3F-Q01-H1"], [writer.heading("螺栓号|螺栓序号|Bolt"), 1], ["工序", "初拧"]]
        columns += [
            [label, write(114)],
            [writer.heading("扭矩(目标)|Target torque|设定扭矩"), 100],
            *times(writer, [moment]),
        ]
        content = writer.file(columns)
        imported(writer, "torque", world.project, world.inspector, content, wrench=crew.wrench.code)
        assert Tightening.objects.get(done_at=moment).torque_nm == 114, content.decode()


@pytest.mark.once
def test_design_values(world):
    world.storey()
    for seed in range(12):
        writer = Writer(seed)
        unit, height = writer.pick([("", 54), ("m", 54), ("mm", 54000)])
        columns = [
            ["部位", "房屋"],
            [writer.heading("参数|参数名称"), "房屋高度"],
            [writer.heading("设计值|取值|Value", unit), height],
        ]
        report = run_import("design-values", world.project, world.engineer, writer.file(columns))
        assert ["Convert the value" in str(problem) for problem in report.problems] == [True] * (unit == "mm")
    assert list(DesignPart.objects.get().values.values()) == ["54"]
