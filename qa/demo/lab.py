"""A project's own limits, instruments, and material lots: most released, one still in test and one rejected."""

from datetime import timedelta
from decimal import Decimal
from typing import Any

from inspections.core.models import Scope
from inspections.lab.models import MaterialLot, Shape, SpecimenResult, SpecimenSet
from inspections.lab.services import receive_material, take_set
from inspections.register.services.instruments import add_calibration, add_instrument
from inspections.register.services.standards import decide_rule, load_company_pack
from inspections.workflows.laboratory import record_test
from inspections.workflows.settings import confirm_table
from qa.demo.readings import Key, Value
from qa.demo.story import Demo

ORDER = 10
# Key: code, name, resolution, unit, and the days that its certificate has left.
FACTORY_INSTRUMENTS = {
    "factory-press": ("YL-01", "2000 kN 压力试验机", "0.1", "kN", 210),
    "factory-tape": ("JC-01", "5 m 钢卷尺", "0.5", "mm", 150),
}
SITE_INSTRUMENTS = {
    "site-press": ("YL-02", "300 kN 抗折抗压试验机", "0.1", "kN", 240),
    "wrench": ("NB-01", "数显扭矩扳手", "0.1", "N·m", 20),
    "plumb-rule": ("KC-01", "2 m 靠尺", "0.5", "mm", -6),
}
# Kind: lot number, product, grade and size, supplier, quantity, unit.
FACTORY_MATERIALS = {
    "precast-concrete": ("PB-C30-01", "构件混凝土", "C30", "示例构件厂搅拌站", None, ""),
    "reinforcement": ("GJ-2207", "热轧带肋钢筋", "HRB400 Φ8～16", "示例钢铁", 42, "t"),
    "plate-steel": ("GB-0815", "连接钢板", "Q355B 6～12 mm", "示例钢铁", 6, "t"),
    "insulation": ("BW-0311", "挤塑聚苯板", "B1 级 50 mm", "示例保温材料厂", 35, "m³"),
}
SITE_MATERIALS = {
    "bedding-mortar": ("ZJ-0901", "座浆料", "60 MPa", "示例建材", 8, "t"),
    "bolts": ("LS-1622", "高强度螺栓连接副", "10.9s M16", "示例紧固件厂", 3000, "套"),
    "sealant": ("MF-0420", "改性硅酮密封胶", "25LM", "示例建材", 400, "支"),
}
MORTAR_STRENGTHS = {1: (20, 26), 3: (35, 43), 28: (60, 68)}
TYPICAL_VALUES: dict[str, dict[Key, Value]] = {
    "precast-concrete": {"grade": "30"},
    "plate-steel": {"slip-coefficient": ["0.43", "0.41", "0.44"]},
    "insulation": {"conductivity": "0.03", "water-absorption": "0.2", "density": "32"},
    "bedding-mortar": {
        "setting-time": "135",
        "water-retention": "93",
        "consistency": "82",
        "consistency-loss": "11",
        "chloride": "0.01",
    },
}
COMPANY_PACK = """\
format: 1
key: example-company
version: 1
name: 示例企业内控标准 | An example company's limits
cite: Q/SL 001 | Q/SL 001
status: company
extends: cecs-dry@1
tighten:
  7.5.2/width: {within: 2}
"""
_KN_PER_MPA = {Shape.CONCRETE_CUBE: Decimal("22.5"), Shape.MORTAR_CUBE: Decimal("3.7"), Shape.PRISM: Decimal("1.6")}


def build(demo: Demo) -> None:
    _own_rules(demo)
    demo.made["instruments"], demo.made["materials"] = {}, {}
    _instruments(demo, demo.factory, FACTORY_INSTRUMENTS)
    _instruments(demo, demo.project, SITE_INSTRUMENTS)
    for scope, materials in ((demo.factory, FACTORY_MATERIALS), (demo.project, SITE_MATERIALS)):
        for kind, details in materials.items():
            lot = demo.made["materials"][kind] = _receive(demo, scope, kind, details, days_ago=110)
            if kind == "bedding-mortar":
                _test_mortar(demo, lot, days_ago=105)
            else:
                demo.inspect(lot, "delivery", 80, TYPICAL_VALUES.get(kind, {}), by="technician")

    waiting = _receive(demo, demo.project, "bedding-mortar", ("ZJ-1102", *SITE_MATERIALS["bedding-mortar"][1:]), 28)
    _test_mortar(demo, waiting, days_ago=25, late_at=3)

    slippery = _receive(demo, demo.factory, "plate-steel", ("GB-1121", *FACTORY_MATERIALS["plate-steel"][1:]), 6)
    demo.inspect(slippery, "delivery", 3, {"slip-coefficient": ["0.37", "0.31", "0.33"]}, by="technician")


def crush(demo: Demo, specimens: SpecimenSet, strength: int, days_late: int = 0) -> SpecimenResult:
    """Record loads scattered by up to 4% around a strength, by default on the set's due date."""
    centre = strength * _KN_PER_MPA[Shape(specimens.shape)]
    loads = [round(centre * demo.dice.randint(960, 1040) / 1000, 1) for _ in range(specimens.values_needed)]
    return record_test(
        specimens,
        by=demo.people["technician"],
        tested_on=(specimens.due_on or specimens.cast_on) + timedelta(days=days_late),
        loads_kn=loads,
        instrument=demo.made["instruments"]["site-press" if specimens.scope.is_project else "factory-press"],
        report=f"BG{specimens.code.removeprefix('SK')}",
    )


def _own_rules(demo: Demo) -> None:
    by = demo.people["engineer"]
    confirm_table(demo.project, "strength", by=by, book="GB/T 50107（示例核对）")
    decide_rule(demo.project, "cecs-dry/4.1.5/water-retention", by=by, lower=Decimal(90), document="结施-01 总说明")
    load_company_pack(demo.project, COMPANY_PACK, by=by)


def _instruments(demo: Demo, scope: Scope, listed: dict[str, tuple[str, str, str, str, int]]) -> None:
    by = demo.people["technician"]
    for key, (code, name, resolution, unit, days_left) in listed.items():
        made = add_instrument(scope, by=by, code=code, name=name, resolution=Decimal(resolution), unit=unit)
        period: dict[str, Any] = {"valid_from": demo.day(364 - days_left), "valid_to": demo.day(-days_left)}
        add_calibration(made, by=by, certificate=f"JZ-{code}", issuer="示例计量院", **period)
        demo.made["instruments"][key] = made


def _receive(demo: Demo, scope: Scope, kind: str, details: tuple[Any, ...], days_ago: int) -> MaterialLot:
    values = dict(zip(("code", "name", "specification", "supplier", "quantity", "unit"), details, strict=True))
    values |= {"kind": kind, "certificate": f"ZS-{values['code']}"}
    return receive_material(scope, by=demo.people["technician"], delivered_on=demo.day(days_ago), **values)


def _test_mortar(demo: Demo, lot: MaterialLot, days_ago: int, late_at: int | None = None) -> None:
    """Cast prisms for each age and crush those whose day has passed, which enters their strengths."""
    values = TYPICAL_VALUES["bedding-mortar"]
    typed = [*values, "certificate", "as-specified", "matches-panels"]
    demo.inspect(lot, "delivery", days_ago, values, by="technician", only=typed)
    for age, (required, typical) in MORTAR_STRENGTHS.items():
        plan: dict[str, Any] = {"cast_on": lot.delivered_on, "age_days": age, "required_mpa": Decimal(required)}
        specimens = take_set(lot, by=demo.people["technician"], material="bedding-mortar", purpose="delivery", **plan)
        if specimens.due_on and specimens.due_on < demo.day(0):
            crush(demo, specimens, typical, days_late=int(age == late_at))
