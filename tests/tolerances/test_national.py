"""The national pack against its transcription, and the later versions that borrow from it."""

import json
import re
from decimal import Decimal

import pytest

from qa.cli.main import main
from tests.support.packs import DOCS, read_rows
from tests.tolerances.test_tolerance_tables import BAND_EDGES, STEP, last_reading_inside
from tolerances.blank import single_line
from tolerances.changes import changes_between
from tolerances.design.loading import design_rules
from tolerances.facts import PIECE_KINDS
from tolerances.judging import Entry, judge_points
from tolerances.registry import latest, load_pack, standard_keys

ROWS = read_rows("national-tables.csv")
FIVE = [key for key in standard_keys() if key != "gb-precast"]


def key_of(row):
    return f"gb-precast/{row['table']}/{row['item']}"


def limits_of(row, size):
    """Worked out here, without the engine's formulas."""
    if row["upper"] == "min(0.003*L,10)":
        return -min(Decimal(size) * 3 / 1000, 10), min(Decimal(size) * 3 / 1000, 10)
    upper = last_reading_inside(row["upper"], size) if row["upper"] else None
    return -upper if row["kind"] == "magnitude" else Decimal(row["lower"]) if row["lower"] else None, upper


@pytest.mark.parametrize("table", dict.fromkeys(row["table"] for row in ROWS))
def test_each_row_passes_on_its_limits_and_fails_just_past_them_or_is_accounted_for(table):
    pack, coverage = load_pack("gb-precast"), (DOCS / "coverage" / "national.md").read_text(encoding="utf-8")
    for row in (row for row in ROWS if row["table"] == table):
        if (rule := pack.rules.get(key_of(row))) is None:
            assert re.search(rf"\| {table}[^|]*\|[^|]*\|[^|]*\b{row['item']}\b", coverage), key_of(row)
            continue
        assert (rule.kind, rule.provenance, rule.force) == (row["kind"], row["provenance"], "shall"), rule.key
        assert row["standard"].replace("-", "").startswith(re.sub(r"\W", "", rule.cite.en).lower()), rule.key
        for size in BAND_EDGES[row["when"]] if row["when"] else ["2650", "30000"]:
            line = single_line(pack, rule, nominal=Decimal(size), L=Decimal(size))
            for end, outward in zip(limits_of(row, size), (-STEP, STEP), strict=True):
                for value, verdict in () if end is None else ((end, "pass"), (end + outward, "fail")):
                    read = {"measured" if rule.kind == "value" else "deviation": Decimal(value)}
                    entries = [Entry(rule.key, point=point.number, **read) for point in line.points]
                    assert judge_points(line, entries).verdict == verdict, (rule.key, size, value)


def test_the_dimension_tables_have_the_transcriptions_names_and_points_and_no_other_rows():
    pack, rows = load_pack("gb-precast"), [row for row in ROWS if row["standard"].startswith("gb")]
    for row in rows:
        rule = pack.rule(key_of(row))
        assert (rule.name.zh, rule.points * max(1, len(rule.axes))) == (row["name_zh"], int(row["points"]))
    tables = {row["table"] for row in rows}
    assert sum(len(rule.cases()) for table in tables for rule in pack.table(table).rules) == len(rows)


def test_the_factory_and_the_site_each_use_their_own_table():
    pack = load_pack("gb-precast")
    for kind, made in (("interior-wall", 2), ("slab", 1), ("stair", 1), ("balcony", 1), ("beam", 3), ("column", 3)):
        for stage, table in (("finished", f"9.7.4-{made}"), ("receiving-size", "9.2.7"), ("survey", "9.3.9")):
            assert {pack.rules[key].table for key in pack.form_for("piece", stage, kind).rules} == {table}


@pytest.mark.parametrize("key", standard_keys())
def test_the_newest_version_cites_no_draft_but_its_own_and_samples_every_kind_once(key):
    pack = latest(key)
    items = [item for lot in pack.lots.values() for item in lot.items]
    assert {one.standard for one in (*pack.rules.values(), *items)} <= {key, "gb-precast"}
    assert "cecs-hybrid" not in pack.borrows
    plans = [pack.sampling[item.source.of] for item in items if item.source.stage == "survey"]
    assert sorted(kind for plan in plans for kind in plan.kinds or PIECE_KINDS) == sorted(PIECE_KINDS)


@pytest.mark.parametrize("key", FIVE)
def test_a_program_that_names_no_version_keeps_the_first_and_the_second_keeps_its_design_rules(key):
    first, second = load_pack(key), latest(key)
    assert (first.version, second.version, second.name) == (1, 2, first.name)
    assert design_rules(second).topics.keys() == design_rules(first).topics.keys() != set()


def test_a_move_lists_what_changes_and_nothing_else():
    old, new = load_pack("db21-monolithic"), latest("db21-monolithic")
    found = {(one.where.en, one.before.key): one for one in changes_between(old, new) if one.before}
    assert found["Finished wall panel", "cecs-hybrid/4/thickness"].how == "recited"
    void = found["Dimensions on delivery", "cecs-hybrid/4/void-position"]
    assert (void.how, void.before.requirement, void.after.requirement) == ("changed", "≤ 5 mm", "≤ 10 mm")
    assert [key for where, key in found if key.startswith("db21-monolithic/") and "grout" not in where.lower()] == []
    assert changes_between(new, new) == []


def test_the_command_gives_the_provenance_of_plans_and_lot_items(capsys):
    main(["standards", "db21-monolithic@2", "--json"])
    marks = {plan["key"]: plan["provenance"] for plan in json.loads(capsys.readouterr().out)["plans"]}
    keys = ("sampling:gb-precast/9.3.9-frames", "specimens:cast-joint", "lots:pieces/9.2.1", "lots:pieces/9.2.5")
    assert [marks[key] for key in keys] == ["U", "S", "T", "U"]
