from random import Random

from inspections.sheets.blanks import Limits
from inspections.sheets.standing import InForce
from tests.support.register import make_world
from tests.support.sheets import inspect

STAGES = ("finished", "receiving", "installation")


def test_reading_only_one_stage_changes_no_standing(db):
    world, dice = make_world(factory=False), Random(3)
    pieces, limits = world.walls(rooms=2, per_room=4), Limits(world.project)
    for piece in pieces:
        for stage in dice.choices(STAGES[:2], k=dice.randint(1, 3)):
            inspect(piece, stage, by=world.engineer, values={"width": "40"} if dice.random() < 0.3 else None)
    ids = [piece.pk for piece in pieces]
    whole, verdicts = InForce(ids), set()
    for stage in STAGES:
        narrow = InForce(ids, stages=[stage])
        for piece in pieces:
            blank = limits.blank(piece, stage)
            assert narrow.status(piece.pk, blank) == whole.status(piece.pk, blank)
            verdicts.add(whole.status(piece.pk, blank).verdict)
    assert verdicts >= {"pass", "fail", "incomplete"}
