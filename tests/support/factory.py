"""Taking pieces through the factory by the real workflows."""

from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal
from functools import cached_property
from itertools import groupby
from random import Random

import pytest
from django.utils import timezone

from inspections.core import ledger
from inspections.factory.models import Mould
from inspections.factory.proof import Proof
from inspections.factory.services import batches, deliveries, equipment
from inspections.sheets.blanks import Limits
from inspections.workflows import dispatch, factory_setup, production
from tests.support.lab import give_result, released_material, taken_set
from tests.support.register import World
from tests.support.sheets import inspect

SMALL_MARK = "DYNQ-2428-1HJ-1VJ"


@dataclass
class Works:
    """The factory of a world, run by its people. Each step does all that the next hold point asks."""

    world: World
    dice: Random | None = None

    def __post_init__(self):
        self.factory, self.by, self.engineer = self.world.factory, self.world.inspector, self.world.engineer
        self.moulds = {}

    def piece(self, code="Q1", world=None, **type_values):
        """A wall with two plates."""
        world = world or self.world
        return world.piece(code, piece_type=world.piece_type(SMALL_MARK, **type_values))

    def new_mould(self, **values):
        sizes = {"length": Decimal(2650), "width": Decimal(2380), "thickness": Decimal(200)}
        defaults = {"code": f"M{Mould.objects.count() + 1}", "kind": "interior-wall", **sizes}
        return equipment.add_mould(self.factory, by=self.engineer, **defaults | values)

    @cached_property
    def mould(self):
        mould = self.new_mould()
        inspect(mould, "mould", by=self.by, inspected_on=self.pour_day)
        return mould

    @property
    def pour_day(self):
        """The day to which `age` moves a pour. What comes before a pour is dated then."""
        return self.factory.today() - timedelta(days=28)

    def mould_for(self, piece):
        """An inspected mould of the piece's sizes."""
        sizes = tuple(sorted(piece.piece_type.sizes, reverse=True))
        if len(sizes) != 3 or sizes == (2650, 2380, 200):
            return self.mould
        if sizes not in self.moulds:
            self.moulds[sizes] = self.new_mould(**dict(zip(("length", "width", "thickness"), sizes, strict=True)))
            inspect(self.moulds[sizes], "mould", by=self.by, inspected_on=self.pour_day)
        return self.moulds[sizes]

    @cached_property
    def lots(self):
        """Released lots, of the kinds that the factory's standard tests."""
        pack = Limits(self.factory).pack
        kinds = [
            kind for kind in ("reinforcement", "bolts", "plate-steel") if pack.form_for("material", "delivery", kind)
        ]
        return {kind: released_material(self.factory, kind, by=self.by) for kind in kinds}

    def batch(self, *pieces, mould=None, **values):
        lots = [lot for kind, lot in self.lots.items() if kind != "plate-steel"]
        defaults = {"mix": "C30-1", "grade": 30, "shift": "day", "volume": Decimal(5), "material_lots": lots}
        batch = batches.add_batch(self.factory, by=self.by, **defaults | values)
        for one, alike in groupby(pieces, lambda piece: mould or self.mould_for(piece)):
            factory_setup.add_pieces(batch, list(alike), one, by=self.by)
        return batch

    def inspect(self, subject, *stages, **details):
        for stage in stages:
            blank = Limits(subject.scope).blank(subject, stage)
            if blank and blank.lines:
                inspect(subject, stage, by=self.by, dice=self.dice, **details)

    def prepare(self, *pieces, on=None):
        on = on or self.pour_day
        for piece in pieces:
            for place in Proof([piece]).plate_places(piece):
                [plate] = equipment.add_plates(self.lots["plate-steel"], by=self.by)
                self.inspect(plate, "plate", inspected_on=on)
                equipment.fit_plates(piece, {place: plate}, by=self.by)
            self.inspect(piece, "on-mould", "pre-pour", inspected_on=on)

    def poured(self, *pieces, **values):
        batch = self.batch(*pieces, **values)
        self.prepare(*pieces)
        production.pour_batch(batch, by=self.by, air_temperature=Decimal(20))
        self.inspect(batch, "pour")
        return batch

    def age(self, batch):
        """Let 28 days pass since the pour, which is when the tests' specimens were cast."""
        ledger.change(batch, "batch.poured", by=self.by, poured_at=timezone.now() - timedelta(days=28))

    def test_beside(self, batch, strength, purpose="demould", required=20):
        self.age(batch)
        values = {"purpose": purpose, "curing": "same-condition", "age_days": None, "required_mpa": Decimal(required)}
        specimens = taken_set(batch, by=self.world.technician, grade=batch.grade, **values)
        give_result(specimens, strength, by=self.world.technician)
        return specimens

    def finished(self, *pieces, **values):
        """Demoulded and inspected, with a first piece of each type, and no 28-day set yet."""
        batch = self.poured(*pieces, **values)
        self.test_beside(batch, "24")
        production.demould_pieces(pieces, by=self.by)
        for piece in pieces:
            self.inspect(piece, "demould", "finished", "appearance")
            if not Proof([piece]).first_pieces:
                production.accept_first_piece(piece, by=self.engineer, attendees="maker, contractor")
        return batch

    def acceptance_set(self, batch, strength=None, **values):
        self.age(batch)
        specimens = taken_set(batch, by=self.world.technician, **{"grade": batch.grade} | values)
        if strength:
            give_result(specimens, strength, by=self.world.technician)
        return specimens

    def released(self, *pieces, **values):
        batch = self.finished(*pieces, **values)
        self.acceptance_set(batch, str(batch.grade * 6 // 5 + 2))
        production.release_pieces(pieces, by=self.engineer)
        return batch

    def loaded(self, *pieces):
        delivery = deliveries.add_delivery(self.factory, pieces[0].scope, by=self.by)
        for piece in pieces:
            dispatch.load_piece(delivery, piece, by=self.by)
        return delivery

    def ship(self, *pieces):
        return dispatch.dispatch(self.loaded(*pieces), by=self.by)


@pytest.fixture
def works(world):
    return Works(world)
