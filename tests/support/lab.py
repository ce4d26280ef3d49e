"""Material lots and specimen sets, made through the real services."""

from datetime import timedelta
from decimal import Decimal

from inspections.lab.models import MaterialLot
from inspections.lab.models.materials import SLEEVES
from inspections.lab.services import receive_material, take_set
from inspections.lab.services.results import record_result
from inspections.workflows.laboratory import record_test
from tests.support.sheets import inspect


def delivered_material(scope, kind="bedding-mortar", *, by, **values):
    defaults = {
        "code": f"LOT-{MaterialLot.objects.count() + 1}",
        "supplier": "Supplier",
        "delivered_on": scope.today() - timedelta(days=60),
        "quantity": Decimal(20),
        "bar_strength_mpa": Decimal(540) if kind in SLEEVES else None,
    }
    return receive_material(scope, by=by, kind=kind, **defaults | values)


def released_material(scope, kind="bedding-mortar", *, by, **values):
    lot = delivered_material(scope, kind, by=by, **values)
    inspect(lot, "delivery", by=by)
    return lot


def taken_set(subject, *, by, material="concrete", **values):
    """By default an acceptance set that is due today: C30 cubes, or prisms that must reach 60 MPa."""
    defaults = {"grade": 30} if material == "concrete" else {"required_mpa": Decimal(60)}
    defaults["cast_on"] = subject.scope.today() - timedelta(days=28)
    return take_set(subject, by=by, material=material, **defaults | values)


def give_result(specimens, strength, *, by, **values):
    """Every specimen breaks at this strength, on the due date unless that is still to come."""
    today = specimens.scope.today()
    values.setdefault("tested_on", min(specimens.due_on or today, today))
    return record_test(specimens, by=by, strengths_mpa=[strength] * specimens.values_needed, **values)


def crushed_set(subject, strength, *, by, **values):
    specimens = taken_set(subject, by=by, **values)
    give_result(specimens, strength, by=by)
    return specimens


def production_history(subject, *, by, count=45):
    """C30 sets of 35 and 41 MPa by turns, cast 50 to 94 days ago. Their standard deviation is 3.03 MPa."""
    for number in range(count):
        specimens = taken_set(subject, by=by, cast_on=subject.scope.today() - timedelta(days=50 + number))
        record_result(specimens, by=by, tested_on=specimens.due_on, strengths_mpa=[35 + number % 2 * 6] * 3)
