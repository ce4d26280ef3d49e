"""The benchmark's project. One building goes through the real workflows from mould to bolt, and is then copied."""

from datetime import timedelta
from math import ceil
from random import Random
from unittest import mock

WALLS, ROOMS, STOREYS = 40, 10, 2
FAILING_WALLS = 3
# Recent enough for the torque reminder to have work in the newest few buildings.
INSTALLED_DAYS_AGO = 4


def build(readings):
    from qa.database import upgrade

    upgrade()
    from django.db import transaction

    from inspections.core.tokens import issue_token
    from inspections.register.models import Piece, Storey
    from inspections.register.services import places
    from inspections.sheets.models import Reading, Sheet
    from inspections.site.models import Tightening
    from tests.benchmarks.copies import copy_building
    from tests.support.factory import Works
    from tests.support.register import make_world

    world, dice = make_world("BENCH"), Random(1)
    works = Works(world, dice)
    # A fixed seed, so that the lot that is timed has the same sample at both sizes.
    with transaction.atomic(), mock.patch("secrets.token_hex", return_value="0" * 16):
        building = places.add_building(world.project, by=world.engineer, code="A")
        for number in range(1, STOREYS + 1):
            _build_storey(works, places.add_storey(building, by=world.engineer, name=str(number)), dice)
    copy_building(max(0, ceil(readings / Reading.objects.count()) - 1))
    counted = {"readings": Reading, "sheets": Sheet, "torques": Tightening, "pieces": Piece, "storeys": Storey}
    facts = {name: model.objects.count() for name, model in counted.items()}
    _add_the_rest(world)
    _analyse()
    return facts | {"token": issue_token(world.engineer, "benchmark")[1]}


def _build_storey(works, storey, dice):
    from inspections.register.services import places
    from tests.support.server_clock import off_by
    from tests.support.sheets import inspect
    from tests.support.site import crew_of, erect, finish

    world = works.world
    rooms = [places.add_room(storey, by=world.engineer, name=f"{storey.name}{n + 1:02}") for n in range(ROOMS)]
    design = {"storey": storey, "piece_type": world.piece_type(), "seams": ["S1"]}
    walls = [world.piece(f"A-{storey.name}F-Q{n + 1:02}", rooms=[rooms[n % ROOMS]], **design) for n in range(WALLS)]
    with off_by(-timedelta(days=INSTALLED_DAYS_AGO + 20)):
        works.mould = works.new_mould()
        works.inspect(works.mould, "mould", inspected_on=works.pour_day)
        works.released(*walls)
        works.ship(*walls)
    crew = crew_of(world, storey, INSTALLED_DAYS_AGO)
    crew.dice = dice
    finish(erect(crew), skip=("sets", "water"))
    # Last, since a failure stops a wall at every hold point.
    for wall in dice.sample(crew.works.pieces, FAILING_WALLS):
        inspect(wall, "finished", by=world.inspector, values={"width": "40"}, dice=dice)


def _add_the_rest(world):
    """A plan and documents for the storey that is timed, and the demo for each kind of record that it still lacks."""
    from inspections.core.jobs import run_pending
    from inspections.core.models import User
    from inspections.upkeep import clock_watch
    from inspections.workflows import documents
    from qa.demo import ensure_demo
    from qa.demo.story import Demo
    from tests.support.plans import sheet, upload
    from tests.test_access import add_what_the_demo_lacks

    storey = timed_storey()
    marks = [(one.code, 60 + n % 8 * 68, 60 + n // 8 * 70) for n, one in enumerate(storey.positions.order_by("code"))]
    upload(storey, sheet(marks), world.engineer)
    for lot in storey.lots.all():
        documents.make("lot-acceptance", lot.pk, "preview", by=world.engineer, project=world.project.code)
    ensure_demo()
    add_what_the_demo_lacks(Demo({person.username: person for person in User.objects.all()}))
    run_pending()
    clock_watch.look()


def _analyse():
    """As autovacuum would have, in the months that a real project takes to grow."""
    from django.db import connection

    if connection.vendor == "postgresql":
        connection.cursor().execute("VACUUM ANALYZE")


def engineer():
    from inspections.core.models import User

    return User.objects.get(username="bench-engineer")


def timed_storey():
    from inspections.register.models import Storey

    return Storey.objects.get(scope__code="BENCH", building__code="A", name=str(STOREYS))


def timed_lot(kind):
    return timed_storey().lots.get(kind=kind)
