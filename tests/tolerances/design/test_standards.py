import re
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pytest

from tests.support.design import designed_keys, outcomes, sample, stated
from tolerances.design.judging import judge
from tolerances.design.loading import design_rules
from tolerances.registry import load_pack
from tolerances.verdicts import Verdict

STANDARDS = designed_keys()
BREACH = (Verdict.FAIL, Verdict.WARN)
PLANTED = [
    pytest.param(standard, topic, changes, broken, id=f"{standard}-{broken[0]}")
    for standard in STANDARDS
    for topic, part in sample(standard).items()
    for changes, broken in part.get("breaches", ())
]


def topics(standard):
    return design_rules(load_pack(standard)).topics


def sound_ways(standard, topic):
    return [{}, *sample(standard)[topic].get("variants", ())]


@pytest.mark.parametrize("standard", STANDARDS)
def test_a_sound_design_meets_every_computed_check(standard):
    for topic in topics(standard):
        for variant in sound_ways(standard, topic):
            unmet = {
                key: found.verdict
                for key, found in outcomes(standard, topic, **variant).items()
                if found.kind == "computed" and found.verdict not in (Verdict.PASS, Verdict.NOT_APPLICABLE)
            }
            assert unmet == {}, (topic, variant)


@pytest.mark.parametrize(("standard", "topic", "changes", "broken"), PLANTED)
def test_planted_breaches_are_found_and_nothing_else(standard, topic, changes, broken):
    breaches = {key: found for key, found in outcomes(standard, topic, **changes).items() if found.verdict in BREACH}
    assert breaches.keys() == set(broken)
    assert all((found.verdict == Verdict.WARN) == (found.force == "should") for found in breaches.values())


@pytest.mark.parametrize("standard", STANDARDS)
def test_with_no_values_nothing_passes_and_each_check_names_what_it_lacks(standard):
    for topic in topics(standard).values():
        for found in judge(topic, {}, {}):
            assert found.verdict == Verdict.INCOMPLETE, found.key
            assert found.missing or found.kind != "computed", found.key


def other_values(definition, value):
    if isinstance(value, bool):
        return [not value]
    if definition.unit == "node":
        return ["4x8.8s M16-200-200-5", "6x10.9s M16-300-200-6"]
    if definition.choices or definition.unit == "class":
        return list(definition.choices or "1234")
    return [f"{Decimal(value) * factor:f}" for factor in (Decimal("0.13"), 11)] + ["-1", "20"]


def verdicts_within_reach(standard, key, check):
    """What the check says as each of its values in turn is moved far from a sound design's."""
    breaches = [changes for changes, _ in sample(standard)[key].get("breaches", ())]
    for start in [*sound_ways(standard, key), *breaches]:
        topic, values, building = stated(standard, key, start)
        alone = replace(topic, checks=[check])
        yield judge(alone, values, building)[0].verdict
        for owner, name in sorted(topic.behind(check.names), key=lambda found: found[1]):
            if owner is topic and name in values:
                for other in other_values(topic.values[name], values[name]):
                    yield judge(alone, values | {name: other}, building)[0].verdict
            elif isinstance(building.get(name), bool):
                yield judge(alone, values, building | {name: not building[name]})[0].verdict


@pytest.mark.parametrize("standard", STANDARDS)
def test_every_computed_check_can_both_pass_and_be_broken(standard):
    unseen = {}
    for key, topic in topics(standard).items():
        for check in (check for check in topic.checks if check.kind == "computed"):
            wanted = unseen.setdefault(check.key, {Verdict.PASS, BREACH[check.force == "should"]})
            for verdict in verdicts_within_reach(standard, key, check):
                wanted.discard(verdict)
                if not wanted:
                    break
    assert {key: wanted for key, wanted in unseen.items() if wanted} == {}


def test_the_fujian_checklist_has_its_32_points_whatever_the_building():
    points = {check.clause for check in topics("fujian-review")["building"].checks}
    assert points == {str(number) for number in range(1, 34) if number != 4}


def test_the_coverage_table_names_every_clause_that_is_checked_and_no_other():
    table = (Path(__file__).parents[3] / "docs" / "coverage" / "design.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| ([a-z0-9-]+) \|(.*)$", table, re.MULTILINE)
    named = {(standard, clause) for standard, row in rows for clause in re.findall(r"`design:([^`]+)`", row)}
    checked = {(key, check.clause) for key in STANDARDS for topic in topics(key).values() for check in topic.checks}
    assert named == checked
