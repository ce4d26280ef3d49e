import re
from decimal import Decimal

import pytest

from tests.support.packs import HEADING
from tolerances import registry
from tolerances.blank import single_line
from tolerances.bolts.coefficient import judge_coefficients
from tolerances.bolts.torque import targets
from tolerances.book import book_tables
from tolerances.correcting import changes_in, corrected, could_ease, figures_of, read_correction
from tolerances.design.loading import design_rules
from tolerances.errors import InputError
from tolerances.figures import Correction
from tolerances.format.source import PackError
from tolerances.provisions import provisions
from tolerances.registry import latest, load_pack, parse_pack, standard_keys, stored_pack
from tolerances.sampling import sample_size
from tolerances.strength.concrete_lots import concrete_lot
from tolerances.strength.sets import cube_set

HOLE, BOW, LENGTH = (f"gb-precast/9.2.7/{item}" for item in ("hole-size", "bow", "length"))
FLOW = "gb-precast/normal-temperature/flow"


def amended(key, cells, standard="gb-precast"):
    pack = load_pack(standard)
    return corrected(pack, {key: Correction(provisions(pack)[key].source, read_correction(pack, key, cells))})


@pytest.mark.parametrize(
    ("key", "cells", "allowed", "eases"),
    [
        (HOLE, {"limit.1": "＋１０，－５"}, "-5 ~ +10", True),
        (HOLE, {"limit.1": "-3 ~ +2"}, "-3 ~ +2", False),
        (HOLE, {"limit.1": "0, -5"}, "-5 ~ 0", False),
        (HOLE, {"limit.1": "+/-4"}, "±4", False),
        (BOW, {"limit.1": "L/1000且≤20"}, "≤ 3", False),
        (BOW, {"limit.1": "L/750"}, "≤ 4", True),
        (LENGTH, {"limit.1": "±4"}, "±4", False),
        (LENGTH, {"when.1": "nominal ≤ 3000"}, "±5", True),
        (FLOW, {"limit.1": "≥ 290"}, "≥ 290", True),
        (FLOW, {"limit.1": "310～400"}, "310 ~ 400", False),
        (FLOW, {"limit.1": "≤400"}, "≤ 400", True),
    ],
)
def test_a_cell_is_typed_as_the_book_prints_it(key, cells, allowed, eases):
    pack = amended(key, cells)
    line = single_line(pack, pack.rule(key), nominal=Decimal(3000), L=Decimal(3000))
    assert (line.allowed, line.provenance) == (allowed, load_pack("gb-precast").rule(key).provenance)
    assert [could_ease(pack, key, *pair) for pair in changes_in(pack, key)] == [eases]


@pytest.mark.parametrize(
    ("key", "cell", "text"),
    [
        *(
            (HOLE, "limit.1", text)
            for text in ("", "5", "±-5", "±", "1,2,3", "±width", "±1/0", "±2²", "±'a'", "±(1<2)")
        ),
        *((BOW, "limit.1", text) for text in ("±5", "-5", "5,3", "L**5.95", "9" * 300)),
        *((FLOW, "limit.1", text) for text in ("300", "≥1, >2", "400~300")),
        (HOLE, "points", "1.5"),
        (LENGTH, "when.1", "12000"),
        ("gb-precast/9.2/documents", "limit.1", "5"),
        ("sampling:gb-precast/9.2.7", "minimum", "0"),
        ("method:bolt-torque", "Pc-10.9s-M20", "17"),
    ],
)
def test_a_cell_that_cannot_be_right_is_refused_by_name(key, cell, text):
    with pytest.raises(InputError) as refused:
        read_correction(load_pack("gb-precast"), key, {cell: text})
    assert refused.value.field == f"{key}#{cell}"


@pytest.mark.parametrize("standard", standard_keys())
def test_every_cell_reads_back_as_it_is_shown(standard):
    pack = latest(standard)
    listed = [one for table in book_tables(pack).values() for one in table.provisions]
    shown = {one.key: {cell.name: cell.value for cell in figures_of(pack, one.key)} for one in listed}
    retyped = corrected(pack, {one.key: Correction(one.source, shown[one.key]) for one in listed if shown[one.key]})
    assert retyped.corrections
    assert [change for key in shown for change in changes_in(retyped, key)] == []


def test_plans_constants_and_design_rules_follow_a_correction():
    key = "gb-precast/9.3.9-frames"
    assert sample_size(amended(f"sampling:{key}", {"percent": "20"}).sampling[key], 40) == 8
    assert amended("specimens:bedding", {"minimum_per_storey": "4"}).specimens["bedding"].minimum_per_storey == 4
    bolts = amended("method:bolt-torque", {"Pc-10.9s-M20": "165", "final-factor": "1.05", "least-k": "0.125"}).constants
    assert targets("10.9s", "M20", Decimal("0.13"), constants=bolts).final.target == Decimal("450.45")
    assert judge_coefficients([Decimal("0.12")] * 8, bolts).verdict == "fail"
    cubes = amended("method:cubes", {"cube-spread": "10"}).constants
    assert [cube_set(strengths_mpa=[35, 40, 45], **how).valid for how in ({}, {"constants": cubes})] == [True, False]
    assert concrete_lot(30, [35], None, amended("method:concrete-lots", {"lambda3": "1.2"}).constants).verdict == "fail"

    dry = load_pack("cecs-dry")
    steel = next(k for k, one in provisions(dry).items() if "quantity/" in k and "HRB400 → 360" in one.requirement)
    pack = amended(steel, {"HRB400": "330"}, "cecs-dry")
    name = steel.rpartition("/")[2]
    tables = [topic.derived[name].table for topic in design_rules(pack).topics.values() if name in topic.derived]
    assert {table["HRB400"].constant for table in tables} == {330}
    check = "design:cecs-dry/6.4.4/tension"
    test = figures_of(dry, check)[0].value.replace("<=", "<= 0.9 *")
    assert figures_of(amended(check, {"test": test}, "cecs-dry"), check)[0].value == test


def test_a_correction_stays_with_its_own_standard():
    other = {"specimens:bedding": Correction("cecs-hybrid 8.1.4", {"minimum_per_storey": "1"})}
    assert corrected(load_pack("gb-precast"), other) is load_pack("gb-precast")


def pack_of_rules(count, rule):
    rules = "".join(f"      r{number}: *rule\n" for number in range(1, count))
    return (
        f"{HEADING}tables:\n  1:\n    name: 甲 | A\n    method: 量 | Tape\n    kind: magnitude\n    L: width\n"
        f"    rules:\n      r0: &rule {{name: 乙 | B, {rule}}}\n{rules}"
        "forms:\n  f: {name: 丙 | C, subject: piece, stage: finished, rules: 1}\n"
    )


@pytest.mark.parametrize(
    "rule",
    [
        f"upper: {'+'.join(['(L/7)**5.95'] * 20)}",
        "upper: 1, points: 100, axes: [x, y]",
        "upper: 1, per: plate",
        "bands: [" + ", ".join(f"{{when: L < {n}, upper: L/{n}}}" for n in range(1, 51)) + "]",
    ],
    ids=["roots", "points", "places", "bands"],
)
def test_a_pack_that_would_cost_too_much_is_refused_when_loaded_and_still_opens_if_stored(rule):
    with pytest.raises(PackError, match="costs too much"):
        parse_pack(pack_of_rules(200, rule))
    assert len(stored_pack(pack_of_rules(200, rule)).rules) == 200
    assert len(parse_pack(pack_of_rules(1, rule)).rules) == 1


@pytest.mark.parametrize("standard", standard_keys())
def test_a_company_can_extend_every_built_in_pack_within_the_bound(standard):
    design = "design: {additions: {}}\n"
    pack = parse_pack(f"{HEADING}extends: {standard}@{latest(standard).version}\n{design}")
    assert pack.confirm_first == (standard == "gb-precast")


def test_no_limit_or_condition_is_shown_in_the_packs_symbols():
    for pack in map(registry.latest, registry.standard_keys()):
        for key, rule in pack.rules.items():
            labels = [figure.label for figure in figures_of(pack, key) if figure.label]
            for text in labels if rule.kind == "check" else [provisions(pack)[key].requirement, *labels]:
                chinese = getattr(text, "zh", text).removesuffix(rule.unit)
                assert set(re.findall("[a-z_]{2,}|==|'", chinese)) <= {"min", "max"}, (key, chinese)
    flow = provisions(registry.latest("gb-precast"))["gb-precast/mixing/flow"].requirement
    assert flow.zh == "≥ 300 (种类 = 套筒灌浆料); ≥ 200 mm"
