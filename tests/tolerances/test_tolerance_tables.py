"""Every transcribed row against the packs. Expected limits are worked out here, without the engine's formulas."""

import math
import re
from decimal import Decimal
from fractions import Fraction

import pytest

from tests.support.packs import read_rows
from tolerances.blank import single_line
from tolerances.calculators import calculate
from tolerances.judging import Entry, judge_points
from tolerances.registry import load_pack, standard_keys

ROWS = read_rows("tolerance-tables.csv")
STEP = Decimal("1e-12")
BAND_EDGES = {
    "nominal<=6000": ["500", "6000"],
    "6000<nominal<=12000": ["6000.01", "12000"],
    "nominal>12000": ["12000.01"],
    "nominal<12000": ["500", "11999.99"],
    "12000<=nominal<18000": ["12000", "17999.99"],
    "nominal>=18000": ["18000"],
    "L<=6000": ["500", "6000"],
    "L>6000": ["6000.01"],
}


def last_reading_inside(upper, length):
    formula = re.fullmatch(r"(?:min\()?L/(\d+)(?:,(\d+)\))?", upper)
    if not formula:
        return Decimal(upper)
    limit = min(Fraction(length) / int(formula[1]), int(formula[2] or 10**6))
    return math.floor(limit * 10**12) * STEP


def name_of(row):
    return f"{row['standard']}/{row['table']}/{row['item']} {row['when']}".strip()


@pytest.mark.parametrize("row", ROWS, ids=name_of)
def test_a_row_passes_on_each_limit_and_fails_just_past_it(row):
    for size in BAND_EDGES[row["when"]] if row["when"] else ["2650", "4000", "30000"]:
        upper = last_reading_inside(row["upper"], size)
        lower = Decimal(row["lower"]) if row["kind"] == "signed" else -upper
        question = {key: row[key] for key in ("standard", "table", "item")} | {"nominal": size, "L": size}
        for deviation, verdict in [(upper, "pass"), (upper + STEP, "fail"), (lower, "pass"), (lower - STEP, "fail")]:
            assert calculate("tolerance", question | {"deviations": [deviation]})["verdict"] == verdict
            assert calculate("tolerance", question | {"measured": [Decimal(size) + deviation]})["verdict"] == verdict


def test_names_kinds_points_and_provenance_match_the_transcription():
    for row in ROWS:
        pack = load_pack(row["standard"])
        rule = pack.find_rule(row["table"], row["item"])
        points = single_line(pack, rule, nominal=Decimal(3000), L=Decimal(3000)).points
        assert (rule.name.zh, rule.kind, len(points)) == (row["name_zh"], row["kind"], int(row["points"]))
        assert (rule.force, rule.provenance) == ("shall", "U" if "unreadable" in row["note"] else "T")
        assert (rule.raw == "twist") == ("twice the gap" in row["note"])
        assert pack.find_rule(row["table"], rule.name.zh) is pack.find_rule(row["table"], rule.name.en) is rule


def test_the_tables_hold_the_217_rows_and_no_others():
    tables = {(row["standard"], row["table"]) for row in ROWS}
    held = sum(len(rule.cases()) for key, table in tables for rule in load_pack(key).table(table).rules)
    assert (len(tables), len(ROWS), held) == (16, 217, 217)


def test_only_the_hybrid_standards_piece_tables_widen_for_a_rough_face():
    widened = {
        (rule.standard, rule.table, rule.rough_factor)
        for key in standard_keys()
        if key != "gb-precast"
        for rule in load_pack(key).rules.values()
        if rule.rough_factor
    }
    assert widened == {("cecs-hybrid", table, Decimal("1.5")) for table in "345"}


def test_the_sample_readings_give_the_expected_results():
    pack, groups = load_pack("cecs-dry"), {}
    for row in read_rows("samples/readings.csv"):
        groups.setdefault((row["构件编号"], row["检查项目"]), []).append(row)
    found = []
    for (subject, name), rows in groups.items():
        rule = pack.find_rule("7.5.2", name)
        nominal, length = (Decimal(rows[0][column]) if rows[0][column] else None for column in ("设计值", "L"))
        entries = [Entry(rule.key, point=n, measured=Decimal(row["实测值"])) for n, row in enumerate(rows, 1)]
        result = judge_points(single_line(pack, rule, nominal=nominal, L=length), entries)
        found.append([subject, rule.item, str(result.deviation), result.verdict])
    assert found == [list(row.values()) for row in read_rows("samples/readings-expected.csv")]
