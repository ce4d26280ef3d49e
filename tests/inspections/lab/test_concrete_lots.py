from datetime import timedelta
from decimal import Decimal

import pytest

from inspections.core.errors import Refusal
from inspections.lab.evaluation import evaluate
from inspections.lab.models import ConcreteLot
from inspections.lab.queries import failed_concrete_lots
from inspections.lab.services.sets import replace_void_set
from inspections.sheets.models import Finding
from inspections.workflows.laboratory import edit_specimens, open_concrete_lot, record_test, review_test
from tests.support.lab import crushed_set, give_result, production_history, taken_set


def sets_of(world, *strengths, **values):
    return [crushed_set(world.storey(), strength, by=world.technician, **values) for strength in strengths]


def lot_of(world, **values):
    today = world.project.today()
    period = {"cast_from": today - timedelta(days=40), "cast_to": today}
    return open_concrete_lot(world.project, by=world.technician, **{"grade": 30} | period | values)


def test_a_lot_takes_every_matching_set_and_no_other(world):
    wanted = sets_of(world, "36", "38", mix="A")
    sets_of(world, "41", mix="B")
    sets_of(world, "41", mix="A", grade=40)
    sets_of(world, "21", mix="A", purpose="demould")
    sets_of(world, "31", mix="A", curing="same-condition")
    sets_of(world, "31", mix="A", cast_on=world.project.today() - timedelta(days=41))
    evaluation = evaluate(lot_of(world, mix="A"))
    assert (evaluation.sets, evaluation.method, evaluation.verdict) == (wanted, "non-statistical", "pass")


def test_sets_that_each_pass_can_fail_as_a_lot_when_the_last_result_comes_in(world):
    sets_of(world, "31", "32")
    last = taken_set(world.storey(), by=world.technician)
    lot = lot_of(world)
    assert evaluate(lot).verdict == "incomplete"
    assert last.code in evaluate(lot).missing[0].en

    give_result(last, "33", by=world.technician)
    assert evaluate(lot).verdict == "fail"
    assert Finding.objects.get().subject_id == lot.pk
    assert failed_concrete_lots(world.storey()) == [lot]
    assert failed_concrete_lots(world.storey("9")) == []


def test_moving_the_last_awaited_set_out_of_a_lot_judges_what_is_left(world):
    sets_of(world, "31")
    misfiled = taken_set(world.storey(), by=world.technician)
    lot = lot_of(world)
    edit_specimens(misfiled, by=world.technician, curing="same-condition")
    assert failed_concrete_lots(world.storey()) == [lot]


def test_a_strong_set_added_later_does_not_hide_the_failure(world):
    sets_of(world, "31")
    lot = lot_of(world)
    sets_of(world, "50")
    assert (evaluate(lot).falls_short, evaluate(lot).verdict) == (False, "fail")


def test_a_correction_that_rescues_the_lot_needs_a_second_person(world):
    (only,) = sets_of(world, "31")
    lot = lot_of(world)
    correction = give_result(only, "37", by=world.technician, reason="Misread")
    assert evaluate(lot).verdict == "fail"
    review_test(correction, by=world.engineer, approve=True)
    assert (evaluate(lot).verdict, failed_concrete_lots(world.storey())) == ("pass", [])


def test_a_void_set_leaves_the_lot_short_until_spare_specimens_replace_it(world):
    sets_of(world, "40")
    void = taken_set(world.storey(), by=world.technician)
    record_test(void, by=world.technician, lost=True, reason="Dropped")
    lot = lot_of(world)
    assert evaluate(lot).verdict == "incomplete"
    spare = replace_void_set(void, by=world.technician)
    assert evaluate(lot).verdict == "incomplete"
    give_result(spare, "40", by=world.technician)
    assert evaluate(lot).verdict == "pass"
    for refused in (void, spare):
        with pytest.raises(Refusal, match="only once"):
            replace_void_set(refused, by=world.technician)


@pytest.mark.parametrize(
    ("strengths", "sigma0", "method", "verdict"),
    [
        ("33 " * 10, None, "statistical", "pass"),
        ("33 33 33", 3, "known-sigma", "pass"),
        ("33 33 33 40", 3, "known-sigma", "incomplete"),
        ("40 40 40 32 32 32", 3, "known-sigma", "fail"),
    ],
)
def test_the_statistical_methods(world, strengths, sigma0, method, verdict):
    if sigma0:
        production_history(world.storey(), by=world.technician)
    sets_of(world, *strengths.split())
    evaluation = evaluate(lot_of(world, sigma0=sigma0 and Decimal(sigma0)))
    assert (evaluation.method, evaluation.verdict) == (method, verdict)


def test_a_lot_with_no_sets_or_an_unfinished_period_is_refused(world):
    with pytest.raises(Refusal, match="0 standard-cured"):
        lot_of(world)
    sets_of(world, "40")
    with pytest.raises(Refusal, match="up to today"):
        lot_of(world, cast_to=world.project.today() + timedelta(days=1))
    assert not ConcreteLot.objects.exists()


def test_an_approved_correction_of_a_set_added_later_does_not_undo_the_failure(world):
    sets_of(world, "31")
    lot = lot_of(world)
    (later,) = sets_of(world, "45")
    review_test(give_result(later, "45.1", by=world.technician, reason="Slip"), by=world.engineer, approve=True)
    assert (evaluate(lot).verdict, Finding.objects.get().is_open) == ("fail", True)
