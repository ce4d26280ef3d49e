"""Three storeys made and shipped, the last of them on early strength, and a fourth still in the works."""

import io
from collections.abc import Mapping
from datetime import timedelta
from decimal import Decimal
from typing import Any

from PIL import Image, ImageDraw
from reportlab.pdfgen.canvas import Canvas

from inspections.core.attachments import attach
from inspections.core.models import Inspectable
from inspections.factory.models import Batch, Mould
from inspections.factory.proof import BEFORE_POUR
from inspections.factory.services import batches, deliveries, equipment
from inspections.factory.services.plate_lots import receive_plates
from inspections.factory.services.settings import set_hold_points
from inspections.factory.strength import sets_wanted
from inspections.lab.models import Purpose, SpecimenSet
from inspections.lab.services import receive_material
from inspections.register.models import Piece, Stage
from inspections.sheets.models import Disposition, Sheet
from inspections.sheets.services.findings import plan_finding, record_repair
from inspections.sheets.services.sheets import Judged, judge
from inspections.workflows import dispatch, production
from inspections.workflows.findings import close_finding
from inspections.workflows.laboratory import record_test, take_specimens
from inspections.workflows.piece_entry import enter_from_paper
from inspections.workflows.sheets import submit_judged, submit_sheet
from qa.demo.lab import crush
from qa.demo.readings import Key, Value, entries_for
from qa.demo.register import TYPES
from qa.demo.story import CAST, RECEIVED, Demo
from tolerances.curing import CuringPoint
from tolerances.judging import Entry

ORDER = 20
NODE = "4x10.9s M16-200-200-6"
SHIPPED = {**RECEIVED, 3: 1}
# Hours after the pour, and the concrete's temperature. The air is at 18 ℃.
STEAM_CYCLE = ((0, 20), (2, 22), (3, 36), (4, 50), (5, 55), (7, 56), (9, 55), (10, 46), (11, 38), (12, 31), (20, 24))
# What is measured on a finished wall instead of scattered, conforming values.
FINISHED: dict[str, dict[Key, Value]] = {
    # Mould M-01 opens a little with each pour, until a wall is too wide.
    "2-1F-Q02": {"width": ["0", "-0.5", "0"]},
    "2-1F-Q03": {"width": ["0.5", "0", "0"]},
    "2-2F-Q02": {"width": ["0.5", "1", "0.5"]},
    "2-2F-Q03": {"width": ["1.5", "1", "1"]},
    "2-3F-Q02": {"width": ["1.5", "2", "1"]},
    "2-3F-Q03": {"width": ["2.5", "2", "2"]},
    "2-4F-Q02": {"width": ["4", "2.5", "3"]},
    "2-4F-Q03": {"width": ["3", "2.5", "2.5"]},
    # 4F's Q05 and the wall below both conform, but their plates are off in opposite ways. Q06 would fit there.
    "2-3F-Q05": {("plate-position", "HJ3"): ["-1.5", "0"], ("plate-position", "HJ4"): ["1.5", "-0.5"]},
    "2-4F-Q05": {("plate-position", "HJ1"): ["1.5", "0"], ("plate-position", "HJ2"): ["-1.5", "0.5"]},
    "2-3F-Q06": {("plate-position", "HJ3"): ["0.5", "0"], ("plate-position", "HJ4"): ["-0.5", "0"]},
    "2-4F-Q06": {("plate-position", "HJ1"): ["0", "0"], ("plate-position", "HJ2"): ["0", "0.5"]},
}


def build(demo: Demo) -> None:
    _bolts(demo)
    demo.made["moulds"] = {mark: _mould(demo, number, mark) for number, mark in enumerate(TYPES, 1)}
    demo.made["batches"], demo.made["deliveries"] = {}, {}
    for storey in (1, 2, 3):
        walls = demo.walls(storey)
        batch = _make(demo, storey, walls)
        if storey == 1:
            for wall in {wall.piece_type: wall for wall in reversed(walls)}.values():
                production.accept_first_piece(wall, by=demo.people["engineer"], attendees="构件厂、施工单位、监理单位")
        if storey == 3:
            _test_beside(demo, batch, Purpose.RELEASE, "33.5", age=14)
        production.release_pieces(
            walls, by=demo.people["engineer"], early=storey == 3, at=demo.moment(SHIPPED[storey] + 1, 16)
        )
        _ship(demo, storey, walls)

    walls = demo.walls(4)
    _make(demo, 4, walls[:6])
    _repair_honeycomb(demo, walls[2])
    _plate_lot(demo)
    set_hold_points(demo.factory, by=demo.people["engineer"], reason="常规构件记录最大偏差", short_way=True)
    waiting = _plan(demo, walls[6:7], 0)
    demo.inspect(walls[6], "on-mould", 0)
    demo.made["batches"]["waiting"] = waiting
    enter_from_paper(
        walls[7:],
        by=demo.people["engineer"],
        code="ZJ-0418",
        stage=Stage.DEMOULDED,
        scans=[_scan()],
        cast_on=demo.day(90),
        note="启用系统前制作的样板墙",
    )


def _bolts(demo: Demo) -> None:
    details: dict[str, Any] = {
        "code": "LS-1608",
        "name": "高强度螺栓连接副",
        "specification": "10.9s M16",
        "supplier": "示例紧固件厂",
    }
    by = demo.people["technician"]
    lot = receive_material(
        demo.factory, by=by, kind="bolts", certificate="ZS-LS-1608", delivered_on=demo.day(100), **details
    )
    demo.inspect(lot, "delivery", 80, by="technician")
    demo.made["materials"]["factory-bolts"] = lot


def _plate_lot(demo: Demo) -> None:
    by, steel = demo.people["inspector"], demo.made["materials"]["plate-steel"]
    lot = receive_plates(steel, by=by, code="GB-01", designation=NODE, count=100)
    submit_judged([_judged(demo, plate, "plate", 2) for plate in lot.plates.filter(sampled=True)], by=by)


def _mould(demo: Demo, number: int, mark: str) -> Mould:
    return equipment.add_mould(
        demo.factory,
        by=demo.people["engineer"],
        code=f"M-{number:02}",
        name=f"{mark} 成组钢模",
        kind="interior-wall" if mark.startswith("DYNQ") else "exterior-wall",
        length=Decimal(2650),
        width=Decimal(TYPES[mark][0]),
        thickness=Decimal(200),
    )


def _plan(demo: Demo, walls: list[Piece], days_ago: int) -> Batch:
    by, lots = demo.people["inspector"], demo.made["materials"]
    batch = batches.add_batch(
        demo.factory,
        by=by,
        code=f"B{demo.day(days_ago):%y%m%d}-01",
        mix="PB-C30-01",
        grade=30,
        shift="白班",
        volume=Decimal("1.15") * len(walls),
        heated=True,
        material_lots=[lots[kind] for kind in ("precast-concrete", "reinforcement", "factory-bolts")],
    )
    for mark, mould in demo.made["moulds"].items():
        if of_type := [wall for wall in walls if wall.piece_type.mark == mark]:
            batches.add_pieces(batch, of_type, mould, by=by)
    places = {wall: [place.name for place in wall.facts().features["plate"]] for wall in walls}
    plates = equipment.add_plates(lots["plate-steel"], by=by, designation=NODE, count=sum(map(len, places.values())))
    submit_judged([_judged(demo, plate, "plate", days_ago + 1) for plate in plates], by=by)
    for wall, names in places.items():
        equipment.fit_plates(wall, {name: plates.pop(0) for name in names}, by=by)
    return batch


def _judged(
    demo: Demo,
    subject: Inspectable,
    stage: str,
    days_ago: int,
    values: Mapping[Key, Value] | None = None,
    **details: Any,
) -> Judged:
    """As `demo.inspect`, for sheets that are stored together."""
    blank = demo.limits.of_owner(subject).require_blank(subject, stage)
    details |= {"by": demo.people["inspector"], "blank": blank, "inspected_on": demo.day(days_ago)}
    return judge(subject, stage, entries_for(blank, values, dice=demo.dice), **details)


def _make(demo: Demo, storey: int, walls: list[Piece]) -> Batch:
    days_ago, by, tape = CAST[storey], demo.people["inspector"], demo.made["instruments"]["factory-tape"]
    moulds = demo.made["moulds"].values()
    submit_judged([_judged(demo, mould, "mould", days_ago + 1, instrument=tape) for mould in moulds], by=by)
    batch = demo.made["batches"][storey] = _plan(demo, walls, days_ago)
    submit_judged(
        [_judged(demo, wall, stage, days_ago, instrument=tape) for wall in walls for stage in BEFORE_POUR], by=by
    )
    poured_at = demo.moment(days_ago, 10)
    production.pour_batch(batch, by=by, air_temperature=Decimal(18), at=poured_at)
    demo.inspect(batch, "pour", days_ago, {"slump": "125", "drop-height": "450", "pour-time": "55"})
    # The last batch was cured too hot, which the standard only advises against.
    extra = 7 if storey == 4 else 0
    log = [
        CuringPoint(poured_at + timedelta(hours=hours), Decimal(degrees + extra * (degrees > 50)), Decimal(18))
        for hours, degrees in STEAM_CYCLE
    ]
    production.record_curing(batch, log, by=by, note="蒸汽阀未及时关小，已检修" if extra else "")
    acceptance = _take(demo, batch, Purpose.ACCEPTANCE)
    if days_ago >= 28:
        crush(demo, acceptance, 38 + storey)
    _test_beside(demo, batch, Purpose.DEMOULD, "22.5", age=1)
    production.demould_pieces(walls, by=by, at=demo.moment(days_ago - 1, 7))
    sheets = []
    for wall in walls:
        sheets += [
            _judged(demo, wall, "demould", days_ago - 1),
            _judged(demo, wall, "finished", days_ago - 1, FINISHED.get(wall.code), instrument=tape),
            _judged(demo, wall, "appearance", days_ago - 1, {"depth": "7", "area": "90"}),
        ]
    submit_judged(sheets, by=by)
    return batch


def _take(demo: Demo, batch: Batch, purpose: Purpose) -> SpecimenSet:
    plan = next(plan for plan, _count in sets_wanted(batch) if plan["purpose"] == purpose)
    return take_specimens(batch, by=demo.people["technician"], **plan)


def _test_beside(demo: Demo, batch: Batch, purpose: Purpose, strength: str, age: int) -> None:
    specimens = _take(demo, batch, purpose)
    record_test(
        specimens,
        by=demo.people["technician"],
        tested_on=specimens.cast_on + timedelta(days=age),
        strengths_mpa=[Decimal(strength) + Decimal(demo.dice.randint(-8, 8)) / 10 for _ in range(3)],
        instrument=demo.made["instruments"]["factory-press"],
    )


def _ship(demo: Demo, storey: int, walls: list[Piece]) -> None:
    by, days_ago = demo.people["inspector"], SHIPPED[storey]
    code = f"D{demo.day(days_ago):%y%m%d}-01"
    delivery = deliveries.add_delivery(demo.factory, demo.project, by=by, code=code, vehicle=f"示例车辆 {storey}")
    dispatch.load_pieces(delivery, walls, by=by)
    demo.inspect(delivery, "transport", days_ago, {"sling-angle": "65", "sling-angle-advised": "65"})
    demo.made["deliveries"][storey] = dispatch.dispatch(delivery, by=by, at=demo.moment(days_ago, 6))


def _repair_honeycomb(demo: Demo, wall: Piece) -> None:
    rule = "cecs-hybrid/2-general/honeycomb"
    blank = demo.limits.require_blank(wall, "appearance")

    def look(days_ago: int, conforms: bool) -> Sheet:
        entries = [Entry(rule, conforms=conforms)]
        return submit_sheet(
            wall, "appearance", entries, by=demo.people["inspector"], blank=blank, inspected_on=demo.day(days_ago)
        )

    finding = look(2, False).findings.get()
    attach(finding, _sketch(demo), by=demo.people["inspector"], name="蜂窝.png", caption="板底侧面蜂窝（示意图）")
    plan_finding(
        finding, by=demo.people["engineer"], disposition=Disposition.REWORKED, plan="剔除松散部分，用修补砂浆抹平"
    )
    record_repair(finding, by=demo.people["inspector"], repair_note="已修补并养护", repaired_on=demo.day(1))
    look(1, True)
    close_finding(finding, by=demo.people["engineer"])


def _sketch(demo: Demo) -> bytes:
    image, buffer = Image.new("L", (480, 360), 185), io.BytesIO()
    for _ in range(120):
        centre = (demo.dice.gauss(240, 45), demo.dice.gauss(220, 25))
        ImageDraw.Draw(image).circle(centre, demo.dice.randint(2, 6), fill=demo.dice.randint(60, 130))
    image.save(buffer, "PNG")
    return buffer.getvalue()


def _scan() -> bytes:
    buffer = io.BytesIO()
    canvas = Canvas(buffer, invariant=True)
    canvas.drawString(72, 760, "Demo data. A scan of the factory's paper record would be here.")
    canvas.save()
    return buffer.getvalue()
