"""The shortcuts through the ORM give what Django's own way gives."""

from uuid import uuid4

import pytest
from django.apps import apps
from django.db.models import Count, Q, QuerySet

from inspections.core.models import Subject
from inspections.core.quick import QuickQuerySet
from inspections.register.models import Piece
from inspections.sheets.models import Sheet
from tests.support.sheets import inspect

QUICK = [model for model in apps.get_models() if isinstance(model._default_manager.all(), QuickQuerySet)]


def contents(record):
    if record is None:
        return None
    values = {name: (type(value), value) for name, value in vars(record).items() if name != "_state"}
    related = {name: other and (type(other), other.pk) for name, other in record._state.fields_cache.items()}
    return type(record), values, related, record._state.adding, record._state.db


def assert_same(model, narrowed):
    # Twice, since the second is written from what the first left.
    for _ in range(2):
        ours, stock = narrowed(QuickQuerySet(model)), narrowed(QuerySet(model))
        assert str(ours.query) == str(stock.query)
        assert list(map(contents, ours)) == list(map(contents, stock))
        for one, other in zip(ours, stock, strict=True):
            for name, related in one._state.fields_cache.items():
                assert contents(related) == contents(other._state.fields_cache[name])


def test_no_quick_model_makes_its_records_in_a_way_of_its_own():
    own = [model for model in QUICK for base in model.__mro__[:-3] if {"__init__", "from_db"} & vars(base).keys()]
    assert len(QUICK) > 50
    assert own == []


def test_every_table_of_the_demo_reads_the_same(demo):
    for model in QUICK:
        links = [field.name for field in model._meta.concrete_fields if field.many_to_one]
        assert_same(model, lambda rows, links=links: rows.select_related(*links).order_by("pk")[:20])


@pytest.mark.parametrize(
    "narrowed",
    [
        lambda rows: rows.all(),
        lambda rows: rows.reverse(),
        lambda rows: rows.filter(Q(pk__in=[]) | Q(code__contains="%") | Q(code__endswith="1")),
        lambda rows: rows.order_by("-code", "pk"),
        lambda rows: rows.order_by("position", "-position__storey__name"),
        lambda rows: rows.select_related("position__storey", "factory", "casting").filter(position__rooms__name="301"),
        lambda rows: rows.filter(position__rooms__isnull=False).distinct(),
        lambda rows: rows.annotate(rooms=Count("position__rooms")).order_by("-rooms", "code"),
        lambda rows: rows.only("code", "position__code").select_related("position"),
        lambda rows: rows.filter(pk__in=rows.order_by("-code")[:2]),
    ],
)
def test_orders_joins_and_annotations(world, narrowed):
    world.walls(rooms=2, per_room=2)
    assert_same(Piece, narrowed)


def test_lists_of_ids_short_and_long(world):
    walls = world.walls(rooms=1, per_room=3)
    first, strangers = walls[0], [uuid4() for _ in range(20)]
    pieces = Piece.objects.filter(scope=world.project)
    for others in ([], [None], strangers):
        for given in (first.pk, str(first.pk)):
            assert list(Piece.objects.filter(pk__in=[given, *others])) == [first]
            assert list(pieces.exclude(pk__in={given, *others})) == walls[1:]
        assert list(Piece.objects.filter(position__in=[first.position, *others])) == [first]
        assert list(pieces.filter(~Q(factory__in=[first.pk, *others]))) == walls
    assert not Piece.objects.filter(pk__in=[None])
    assert pieces.exclude(pk__in=[]).count() == 3
    assert not Subject.objects.filter(code__in=[first.pk])


def test_records_share_no_list_that_can_be_changed(world):
    walls = world.walls(rooms=1, per_room=2)
    for wall in walls:
        inspect(wall, "finished", by=world.inspector)
    one, other = Sheet.objects.filter(subject__in=[wall.pk for wall in walls])
    assert one.flags == other.flags and one.flags is not other.flags
    assert {position.storey for position in world.storey().positions.all()} == {walls[0].position.storey}
