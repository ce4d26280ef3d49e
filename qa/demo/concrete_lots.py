"""The evaluation of the concrete that went into the two lowest storeys. One of its sets was lost."""

from decimal import Decimal

from inspections.lab.evaluation import sets_of
from inspections.lab.models import SpecimenSet
from inspections.workflows import laboratory
from qa.demo.story import CAST, Demo

ORDER = 35


def build(demo: Demo) -> None:
    period = {"cast_from": demo.day(CAST[1] + 5), "cast_to": demo.day(CAST[2] - 5)}
    lot = laboratory.open_concrete_lot(demo.factory, by=demo.people["technician"], grade=30, **period)
    _lose_a_set(demo, like=sets_of(lot)[0])


def _lose_a_set(demo: Demo, like: SpecimenSet) -> None:
    """A laboratory's cores answer for it."""
    by = demo.people["technician"]
    plan = {name: getattr(like, name) for name in (*SpecimenSet.PLAN, "material", "grade")}
    lost = laboratory.take_specimens(like.taken_for, by=by, **plan)
    laboratory.record_test(lost, by=by, lost=True, reason="搬运时跌落损坏")
    report = {"laboratory": "示例检测中心", "report": "ZX-0031", "method": "钻芯法", "strength_mpa": Decimal("36.4")}
    cores = laboratory.record_in_place_test(lost, by=by, tested_on=lost.due_on, **report)
    laboratory.review_in_place_test(cores, by=demo.people["engineer"], approve=True)
