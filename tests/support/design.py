"""Sound designs for each standard, with planted breaches, from tests/data/designs."""

from functools import cache
from pathlib import Path

from tolerances.design.judging import judge, start_working
from tolerances.design.loading import design_rules
from tolerances.format.source import read_source
from tolerances.registry import design_file, load_pack, standard_keys

DESIGNS = Path(__file__).parents[1] / "data" / "designs"


@cache
def sample(standard):
    return read_source((DESIGNS / f"{standard}.yaml").read_bytes(), standard).data


def sound(standard, topic, **changes):
    return sample(standard)[topic]["values"] | changes


def stated(standard, key, changes):
    """A topic, with its sound values after some changes and those of its building."""
    rules = design_rules(load_pack(standard))
    topic = rules.topic(key)
    building = sound(standard, "building", **sample(standard)[key].get("building", {}))
    return topic, topic.read(sound(standard, key) | changes), rules.topic("building").read(building)


def outcomes(standard, key, **changes):
    return {found.key.partition("/")[2]: found for found in judge(*stated(standard, key, changes))}


def worked(standard, key, name, **changes):
    return float(start_working(*stated(standard, key, changes)).value(name))


def designed_keys():
    """The standards that have design rules."""
    return [key for key in standard_keys() if design_file(key, 1)]
