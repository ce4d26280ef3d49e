"""For any readings, the short way gives the verdict that all the points give."""

from dataclasses import replace
from decimal import Decimal
from random import Random

import pytest

from tolerances.blank import blank_sheet
from tolerances.errors import InputError
from tolerances.extremes import Way, asks
from tolerances.facts import Facts, Place
from tolerances.judging import Entry, Verdict, judge_sheet
from tolerances.lines import Point
from tolerances.lots import Tally
from tolerances.registry import load_pack

PICK = {"largest": lambda pair: abs(pair[1]), "highest": lambda pair: pair[1], "lowest": lambda pair: -pair[1]}
WALL = blank_sheet(
    load_pack("cecs-dry", 1),
    "finished-wall",
    Facts("interior-wall", {"width": Decimal(2380)}, {"plate": tuple(Place(name) for name in "ABC")}),
)
WIDTH, PLATE = "cecs-dry/7.5.2/width", "cecs-dry/7.5.2/plate-level"


def only(*rules):
    return replace(WALL, lines=tuple(line for line in WALL.lines if line.rule in rules))


def any_blank(dice):
    """Even, uneven, one-sided and strict limits, which may differ from place to place."""
    lines = []
    for rule in range(dice.randint(1, 3)):
        kind, force = dice.choice(["signed", "magnitude"]), dice.choice(["shall", "shall", "should"])
        ranges = [(-2, 2), (-2, 1), (0, 3), (-5, 0), (1, 4), (None, 2)] if kind == "signed" else [(None, 2), (None, 3)]
        used, strict = dice.sample(ranges, dice.randint(1, 2)), dice.random() < 0.2
        points = tuple(Point(number) for number in range(1, dice.randint(1, 3) + 1))
        for place in range(dice.randint(1, 5)):
            lower, upper = (None if end is None else Decimal(end) for end in dice.choice(used))
            limits = {"lower": lower, "upper": upper, "upper_strict": strict, "gross_upper": upper + 1}
            limits["gross_lower"] = None if lower is None else lower - 1
            own = {"rule": str(rule), "location": f"P{place}", "kind": kind, "force": force, "points": points}
            lines.append(replace(WALL.lines[0], nominal=None, **own, **limits))
    return replace(WALL, lines=tuple(lines))


def any_readings(blank, dice):
    wild = dice.choice([0, 0.05, 0.5])

    def reading(line):
        if dice.random() < wild:
            return Decimal(dice.randint(-14, 14)) / 2
        return (
            Decimal(dice.randint(int(-line.upper if line.lower is None else line.lower) * 2, int(line.upper) * 2)) / 2
        )

    return {line: [reading(line) for _ in line.points] for line in blank.lines}


def points_of(readings, lines):
    return [
        Entry(line.rule, line.location, number, deviation=value)
        for line in lines
        for number, value in enumerate(readings[line], 1)
    ]


def extremes_of(readings, lines, extremes):
    values = [(line, value) for line in lines for value in readings[line]]
    for extreme in extremes:
        line, value = max(values, key=PICK[extreme])
        among = tuple(other.location for other in lines if other is not line)
        yield Entry(line.rule, line.location, deviation=value, extreme=extreme, among=among)


def tally(judgement):
    verdicts = [result.verdict for result in judgement.results]
    passed = verdicts.count(Verdict.PASS) + verdicts.count(Verdict.WARN)
    return Tally(False, len(verdicts), passed + verdicts.count(Verdict.FAIL), passed)


def test_the_short_way_gives_the_verdict_of_all_the_points():
    dice, seen = Random(16), set()
    for _ in range(1500):
        blank = any_blank(dice)
        readings, groups = any_readings(blank, dice), asks(blank)
        whole = judge_sheet(blank, points_of(readings, blank.lines))
        entries = points_of(readings, set(blank.lines) - {line for ask in groups for line in ask.lines})
        entries += [entry for ask in groups for entry in extremes_of(readings, ask.lines, ask.extremes)]
        first = judge_sheet(blank, entries)
        assert (first.verdict is Verdict.FAIL) == (whole.verdict is Verdict.FAIL)
        assert sum(len(result.points) for result in first.results) == len(entries)
        # Before the others are measured, no lot is better off, and nothing that needs a ruling is hidden.
        assert tally(first).passed <= tally(whole).passed
        assert tally(first).verdict in (tally(whole).verdict, Verdict.INCOMPLETE, Verdict.FAIL)
        assert any(result.gross for result in first.results) == any(result.gross for result in whole.results)
        passed = {result.line for result in first.results if result.verdict is Verdict.PASS}
        entries += points_of(readings, [line for ask in groups if not passed >= {*ask.lines} for line in ask.lines])
        short = judge_sheet(blank, entries)
        assert [(one.verdict, one.gross) for one in short.results] == [
            (one.verdict, one.gross) for one in whole.results
        ]
        assert (short.verdict, tally(short)) == (whole.verdict, tally(whole))
        seen |= {(short.verdict, result.way) for result in short.results}
    assert seen >= {
        (verdict, way) for verdict in (Verdict.PASS, Verdict.FAIL) for way in (Way.EXTREME, Way.BY_THE_WORST)
    }


def test_no_true_extreme_passes_a_point_that_fails_whatever_it_is_said_to_answer_for():
    dice = Random(61)
    for _ in range(1000):
        blank = any_blank(dice)
        readings = any_readings(blank, dice)
        lines = [line for line in blank.lines if line.rule == "0" and dice.random() < 0.8] or [blank.lines[0]]
        names = dice.sample(list(PICK), dice.randint(1, 3)) if lines[0].kind == "signed" else ["largest"]
        short = judge_sheet(blank, extremes_of(readings, lines, names))
        whole = judge_sheet(blank, points_of(readings, blank.lines))
        for one, truth in zip(short.results, whole.results, strict=True):
            assert one.verdict is Verdict.INCOMPLETE or (one.verdict is truth.verdict and one.line in lines)


def test_a_reading_beyond_the_worst_proves_it_wrong():
    worst = Entry(PLATE, "A", deviation=Decimal(1), extreme="largest", among=("B", "C"))
    results = judge_sheet(only(PLATE), [worst, Entry(PLATE, "B", deviation=Decimal(3))]).results
    assert [result.verdict for result in results] == [Verdict.INCOMPLETE, Verdict.FAIL, Verdict.INCOMPLETE]


@pytest.mark.parametrize(
    "entry",
    [
        Entry(WIDTH, deviation=Decimal(1), extreme="worst"),
        Entry(PLATE, "A", deviation=Decimal(1), among=("B",)),
        Entry(PLATE, "A", deviation=Decimal(1), extreme="largest", among=("Z",)),
        Entry(PLATE, "Z", deviation=Decimal(1), extreme="largest", among=("A",)),
        Entry(WIDTH, deviation=Decimal(1), together=True),
    ],
)
def test_a_claim_that_means_nothing_is_refused(entry):
    with pytest.raises(InputError) as refused:
        judge_sheet(only(WIDTH, PLATE), [entry])
    assert refused.value.field == "entries[0]"
