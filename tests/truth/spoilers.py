"""Every way to spoil every kind of record, with the documents that rest on it; or why there is no such way.

What rests on what is written here from the standards, and not read from the product's table of links.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import timedelta
from decimal import Decimal
from functools import partial

from inspections.core.attachments import attachments_of
from inspections.factory.models import Batch, BatchMaterial, Casting, Delivery, DeliveryItem, EmbeddedPlate
from inspections.factory.services.batches import add_batch
from inspections.factory.services.equipment import add_mould
from inspections.factory.services.plate_lots import receive_plates
from inspections.lab.models import SpecimenSet
from inspections.register.design_values import write_features
from inspections.site.models import Grouting, MaterialUse, NodeDraw, Shift
from inspections.workflows import (
    factory_holds,
    grouting,
    laboratory,
    lots,
    pieces,
    production,
    site_records,
    supervision,
)
from inspections.workflows.attachments import withdraw_attachment
from inspections.workflows.documents import withdraw as withdraw_document
from inspections.workflows.instruments import withdraw_calibration
from inspections.workflows.piece_entry import recast
from inspections.workflows.receive_piece import accept_piece
from inspections.workflows.settings import edit_scope
from tests.support.attachments import SCAN, photo
from tests.truth import acts
from tests.truth import storey as days
from tests.truth.acts import DONE, attempt, done_on, report, withdraw
from tests.truth.clock import day, moment
from tests.truth.signing import (
    CERTIFICATE,
    CHECKS,
    COEFFICIENT,
    CONCEALED,
    INSTALLATION,
    INSTALLATION_LOT,
    PIECES_LOT,
    SPRAY,
    SUMMARY,
    TIGHTENING,
)
from tests.truth.storey import STANDARDS, Standard, steam_log

FAIL, WITHDRAW, MISDATE, REPLACE = WAYS = ("fail", "withdraw", "misdate", "replace")

RECEIVED = {PIECES_LOT, SUMMARY}
BUILT = {INSTALLATION_LOT, SUMMARY}
BOTH_LOTS = RECEIVED | BUILT
MADE = BOTH_LOTS | {CERTIFICATE}
JOINED = BUILT | {CONCEALED}
BOLTED = JOINED | {TIGHTENING}
CHECKED = JOINED | {CHECKS}
PLACED = BUILT | {INSTALLATION}
SPRAYED = BUILT | {SPRAY}


@dataclass(frozen=True)
class Spoiler:
    model: str
    way: str
    name: str
    act: Callable
    resting: set[str]
    applies: Callable[[Standard], bool]
    # Written straight into the tables, for a state that an earlier release could store and no workflow now makes.
    raw: bool
    # A false date or a stranger's record may be refused outright, and then nothing is spoiled.
    refusable: bool

    def __str__(self):
        return f"{self.model}-{self.way}-{self.name}"


SPOILERS = []


def spoils(model, way, resting, needs="", *, name="", applies=None, raw=False, refusable=False):
    """`needs` names what a `Standard` must have."""

    def register(act):
        wanted = applies or (lambda standard: not needs or bool(getattr(standard, needs)))
        SPOILERS.append(Spoiler(model, way, name or act.__name__, act, resting, wanted, raw, refusable))
        return act

    return register


def alter(record, **values):
    assert type(record)._base_manager.filter(pk=record.pk).update(**values)


# Sheets. For each stage: the documents that rest on it, and a day on which it cannot have been of this work.

_KNOWN_STAGES = {
    "mould": (MADE, days.DEMOULDED),
    "plate": (MADE, days.DEMOULDED),
    "on-mould": (MADE, days.DEMOULDED),
    "pre-pour": (MADE, days.DEMOULDED),
    "pour": (MADE, days.PREPARED - 1),
    **dict.fromkeys(days.AFTER_POUR, (MADE, days.PREPARED)),
    "receiving": (RECEIVED, days.PREPARED),
    "receiving-size": (RECEIVED, days.PREPARED),
    "pieces-lot": (RECEIVED, days.PREPARED),
    "installation": (PLACED, days.SENT),
    "concealed": (JOINED, days.SENT),
    "weld": (JOINED, days.SENT),
    "starter-bars": (BUILT, days.CLOSED),
}
_ANY_SITE_STAGE = (BUILT, days.SENT)
# Its one item is asked only of a wall with fair-faced concrete or fitted frames.
_NOT_ASKED = {"protection"}


def stages_of(standard):
    asked = {"plate": standard.plated, "weld": standard.welded, "grouting": standard.grouted}
    asked |= dict.fromkeys(("starter-bars", "mixing"), standard.sleeved)
    stages = ["mould", "pour", *standard.factory_stages, "receiving", "receiving-size", "pieces-lot"]
    stages += [*standard.wall_stages, *standard.joint_stages, *(stage for stage in asked if asked[stage])]
    return [stage for stage in dict.fromkeys(stages) if stage not in _NOT_ASKED]


def _fail_sheet(stage, storey):
    acts.correct_to_fail(storey, storey.sheets[stage])


def _withdraw_sheet(stage, storey):
    acts.correct(storey, storey.sheets[stage], [])


def _misdate_sheet(stage, false_day, storey):
    sheet = storey.sheets[stage]
    acts.correct(storey, sheet, sheet.entries(), inspected_on=day(false_day))


def _has_no_stand_in(stage, standard):
    """A standard may let the factory's measurements answer for the site's."""
    sources = [item.source for plan in standard.pack.lots.values() for item in plan.items]
    return stage in stages_of(standard) and not any(source.also for source in sources if source.stage == stage)


def _add_sheet_spoilers():
    for stage in dict.fromkeys(stage for standard in STANDARDS for stage in stages_of(standard)):
        resting, false_day = _KNOWN_STAGES.get(stage, _ANY_SITE_STAGE)
        of_stage = partial(spoils, "sheets.Sheet", name=stage, applies=lambda one, stage=stage: stage in stages_of(one))
        of_stage(FAIL, resting)(partial(_fail_sheet, stage))
        alone = partial(of_stage, applies=partial(_has_no_stand_in, stage))
        if any(_has_no_stand_in(stage, standard) for standard in STANDARDS):
            alone(WITHDRAW, resting)(partial(_withdraw_sheet, stage))
            alone(MISDATE, resting, refusable=True)(partial(_misdate_sheet, stage, false_day))


_add_sheet_spoilers()


@spoils("sheets.Sheet", REPLACE, MADE)
def another_wall_was_measured(storey):
    _withdraw_sheet("finished", storey)
    storey.inspect(storey.neighbour, "finished", inspected_on=day(days.DEMOULDED))


@spoils("sheets.Sheet", FAIL, JOINED)
def a_later_look_into_a_joint_fails(storey):
    acts.inspect_and_fail(storey, "concealed")


# Findings and holds, on each kind of subject that a pass rests on.

_SUBJECTS = (
    ("register.Piece", "", BOTH_LOTS | {INSTALLATION}, lambda storey: storey.wall),
    ("register.Storey", "", BUILT, lambda storey: storey.storey),
    ("register.Instrument", "bolted", BOLTED | CHECKED, lambda storey: storey.wrench),
    ("lab.SpecimenSet", "", MADE, lambda storey: storey.sets_of(storey.batch)[0]),
    ("lab.ConcreteLot", "", MADE, lambda storey: storey.concrete_lot),
    ("lab.MaterialLot", "", MADE, lambda storey: bars(storey)),
    ("factory.EmbeddedPlate", "plated", MADE, lambda storey: storey.plates[0]),
    ("factory.Batch", "", MADE, lambda storey: storey.batch),
    ("factory.Delivery", "", {CERTIFICATE}, lambda storey: storey.delivery),
    ("site.Joint", "", JOINED, lambda storey: storey.joints[0]),
    ("site.Node", "bolted", BOLTED, lambda storey: storey.nodes[0]),
    ("site.Shift", "", BUILT, lambda storey: first_shift(storey)),
    ("site.WaterLot", "sprayed", SPRAYED, lambda storey: storey.water_lot),
    ("acceptance.AcceptanceLot", "", BOTH_LOTS, lambda storey: storey.lots["pieces"]),
)
for _model, _needs, _resting, _pick in _SUBJECTS:
    spoils(_model, FAIL, _resting, _needs, name="defect")(lambda storey, pick=_pick: report(storey, pick(storey)))
    spoils("sheets.Hold", FAIL, _resting, _needs, name=_model.partition(".")[2])(
        lambda storey, pick=_pick: acts.hold(storey, pick(storey))
    )


@spoils("sheets.Finding", FAIL, MADE)
def closed_by_scrapping_the_batch(storey):
    acts.settle(report(storey, storey.batch), "scrapped", planned_by=storey.engineer, closed_by=storey.world.lead)


# The design


@spoils("register.PieceType", REPLACE, MADE, refusable=True)
def the_type_becomes_c50(storey):
    pieces.edit_piece_type(storey.wall_type, by=storey.engineer, grade="C50")


@spoils("register.PieceType", REPLACE, MADE, refusable=True)
def the_type_becomes_thicker(storey):
    pieces.edit_piece_type(storey.wall_type, by=storey.engineer, thickness=Decimal(250))


@spoils("site.Node", REPLACE, BOLTED, "bolted", refusable=True)
def the_type_asks_for_larger_bolts(storey):
    places = storey.wall.facts().features["plate"]
    plates = {place.name: {**place.values, "node": "8x10.9s M24-300-300-10"} for place in places}
    features = storey.wall_type.features | write_features({"plate": plates})
    pieces.edit_piece_type(storey.wall_type, by=storey.engineer, features=features)


@spoils("register.Position", REPLACE, BOTH_LOTS, refusable=True)
def the_position_takes_another_type(storey):
    pieces.edit_position(storey.wall.position, by=storey.engineer, piece_type=storey.neighbour.piece_type)


@spoils("register.Piece", WITHDRAW, BOTH_LOTS | PLACED | JOINED)
def scrapped(storey):
    acts.settle(report(storey, storey.wall), "scrapped", planned_by=storey.engineer, closed_by=storey.world.lead)


@spoils("register.Piece", REPLACE, BOTH_LOTS | PLACED | JOINED)
def recast_and_not_yet_made(storey):
    scrapped(storey)
    recast(storey.wall, by=storey.engineer)


# The laboratory


def bars(storey):
    return storey.materials[storey.factory.pk, "reinforcement"]


def first_shift(storey):
    return next(iter(storey.shifts.values()))


def cubes(storey):
    return storey.sets_of(storey.batch)[0]


def site_set(storey):
    return storey.sets_of(first_shift(storey))[0]


@spoils("lab.SpecimenResult", FAIL, MADE)
def concrete_of_18_mpa(storey):
    acts.correct_result(storey, cubes(storey), 18)


@spoils("lab.SpecimenResult", FAIL, MADE)
def too_weak_to_demould(storey):
    acts.correct_result(storey, storey.sets_of(storey.batch, "demould")[0], 8, tested_on=day(days.DEMOULDED))


@spoils("lab.SpecimenResult", MISDATE, MADE, refusable=True)
def crushed_a_week_after_demoulding(storey):
    acts.correct_result(storey, storey.sets_of(storey.batch, "demould")[0], 23, tested_on=day(days.DEMOULDED + 7))


@spoils("lab.SpecimenResult", WITHDRAW, MADE)
def cubes_lost(storey):
    acts.correct_result(storey, cubes(storey))


@spoils("lab.SpecimenResult", MISDATE, MADE, refusable=True)
def cubes_crushed_on_the_day_of_casting(storey):
    acts.correct_result(storey, cubes(storey), 39, tested_on=day(days.POURED))


@spoils("lab.SpecimenResult", MISDATE, BUILT, refusable=True)
def site_set_crushed_on_the_day_of_casting(storey):
    specimens = site_set(storey)
    acts.correct_result(storey, specimens, specimens.strength_mpa, tested_on=specimens.cast_on)


@spoils("lab.ConcreteLot", FAIL, MADE)
def one_set_at_exactly_its_grade(storey):
    acts.correct_result(storey, cubes(storey), 30)


def _instead_of(storey, specimens, subject=None, **changes):
    """The set is lost, and one that differs from it passes."""
    names = ("material", "shape", "size_mm", "purpose", "curing", "grade", "mix", "shift", "cast_on", "age_days")
    plan = {name: getattr(specimens, name) for name in (*names, "required_mpa")} | changes
    subject, strength = subject or specimens.taken_for.target, specimens.strength_mpa
    acts.correct_result(storey, specimens)
    with attempt():
        storey.crush(laboratory.take_specimens(subject, by=storey.world.technician, **plan), strength)


def _last_set_of(storey, plan):
    return storey.sets_of(storey.shifts[plan])[-1]


def _fail_site_set(plan, storey):
    specimens = _last_set_of(storey, plan)
    acts.correct_result(storey, specimens, specimens.required_mpa / 2)


def _misdate_site_set(plan, storey):
    specimens = _last_set_of(storey, plan)
    _instead_of(storey, specimens, cast_on=specimens.cast_on - timedelta(days=60))


for _plan, _needs in (("bedding", "bedded"), ("sleeve-grout", "grouted"), ("cast-joint", "cast")):
    _of_plan = partial(spoils, resting=BUILT, needs=_needs, name=_plan)
    _of_plan("lab.SpecimenResult", FAIL)(partial(_fail_site_set, _plan))
    _of_plan("lab.SpecimenSet", WITHDRAW)(lambda one, plan=_plan: acts.correct_result(one, _last_set_of(one, plan)))
    _of_plan("lab.SpecimenSet", MISDATE)(partial(_misdate_site_set, _plan))
    _of_plan("lab.SpecimenSet", REPLACE)(lambda one, plan=_plan: _instead_of(one, _last_set_of(one, plan), mix="Other"))


@spoils("lab.SpecimenSet", MISDATE, MADE)
def cubes_cast_before_the_pour(storey):
    _instead_of(storey, cubes(storey), cast_on=day(days.POURED - 10))


@spoils("lab.SpecimenSet", REPLACE, MADE)
def cubes_of_another_mix(storey):
    _instead_of(storey, cubes(storey), mix="C30-9")


@spoils("lab.SpecimenSet", REPLACE, BUILT, "bedded")
def grout_answers_for_mortar(storey):
    _instead_of(storey, _last_set_of(storey, "bedding"), material="grout")


def _test_the_work(storey, strength=39, on=days.SEALED, approve=True):
    """In place of the batch's cubes, which are lost."""
    cubes_lost(storey)
    found = {"laboratory": "City laboratory", "report": "ZX-3", "tested_on": day(on), "strength_mpa": Decimal(strength)}
    with attempt():
        test = laboratory.record_in_place_test(cubes(storey), by=storey.world.technician, **found)
        if test.state == test.State.PENDING:
            laboratory.review_in_place_test(test, by=storey.world.lead, approve=approve, note="Report seen")


spoils("lab.InPlaceTest", FAIL, MADE, name="cores_of_20_mpa")(partial(_test_the_work, strength=20))
spoils("lab.InPlaceTest", WITHDRAW, MADE, name="not_confirmed")(partial(_test_the_work, approve=False))
spoils("lab.InPlaceTest", MISDATE, MADE, name="cored_before_the_pour")(partial(_test_the_work, on=days.PREPARED))


@spoils("lab.MaterialLot", FAIL, MADE)
def bars_rejected(storey):
    acts.correct_to_fail(storey, storey.delivery_sheets[storey.factory.pk, "reinforcement"])


@spoils("lab.MaterialLot", FAIL, MADE, "plated")
def plate_steel_rejected(storey):
    acts.correct_to_fail(storey, storey.delivery_sheets[storey.factory.pk, "plate-steel"])


@spoils("lab.MaterialLot", FAIL, BOLTED, "bolted")
def bolts_rejected(storey):
    acts.correct_to_fail(storey, storey.delivery_sheets[storey.project.pk, "bolts"])


@spoils("lab.MaterialLot", FAIL, BUILT, "cast")
def site_concrete_rejected(storey):
    acts.correct_to_fail(storey, storey.delivery_sheets[storey.project.pk, "site-concrete"])


@spoils("lab.MaterialLot", WITHDRAW, MADE)
def bars_never_checked(storey):
    acts.correct(storey, storey.delivery_sheets[storey.factory.pk, "reinforcement"], [])


@spoils("lab.MaterialLot", MISDATE, MADE, refusable=True)
def bars_delivered_after_the_pour(storey):
    laboratory.correct_material(bars(storey), by=storey.engineer, reason="Misread", delivered_on=day(days.RELEASED))


@spoils("lab.MaterialLot", MISDATE, BUILT, refusable=True)
def mortar_delivered_after_its_shift(storey):
    lot = first_shift(storey).material_lot
    laboratory.correct_material(lot, by=storey.engineer, reason="Misread", delivered_on=day(days.SEALED))


@spoils("lab.MaterialLot", REPLACE, MADE, raw=True)
def the_bars_were_of_an_unchecked_lot(storey):
    unchecked = storey.deliver(storey.factory, "reinforcement", "unchecked")
    alter(BatchMaterial.objects.get(batch=storey.batch, material_lot=bars(storey)), material_lot=unchecked)


@spoils("register.Calibration", WITHDRAW, BOLTED | CHECKED, "bolted")
def certificate_withdrawn(storey):
    withdraw_calibration(storey.calibration, by=storey.engineer, reason="Wrongly entered")


@spoils("register.Calibration", MISDATE, BOLTED | CHECKED, "bolted")
def expired_before_the_work(storey):
    storey.calibrate(storey.wrench, last=days.INSTALLED - 1)
    certificate_withdrawn(storey)


@spoils("register.Calibration", REPLACE, BOLTED | CHECKED, "bolted")
def another_wrench_was_calibrated(storey):
    storey.calibrate(storey.new_wrench("NB-2"))
    certificate_withdrawn(storey)


# The factory


@spoils("factory.Mould", FAIL, MADE)
def out_of_limits_on_the_day(storey):
    acts.inspect_and_fail(storey, "mould", inspected_on=day(days.PREPARED))


@spoils("factory.Casting", REPLACE, MADE, raw=True)
def cast_in_a_mould_never_inspected(storey):
    sizes = {name: getattr(storey.mould, name) for name in ("kind", "length", "width", "thickness")}
    alter(
        Casting.objects.get(piece=storey.wall), mould=add_mould(storey.factory, by=storey.engineer, code="M2", **sizes)
    )


@spoils("factory.Casting", MISDATE, MADE, raw=True)
def demoulded_before_its_set_was_crushed(storey):
    alter(
        Casting.objects.get(piece=storey.wall),
        demoulded_at=moment(days.POURED, 11),
        demould_set=None,
        demould_strength=None,
    )


@spoils("factory.EmbeddedPlate", WITHDRAW, MADE, "plated", raw=True)
def never_fitted(storey):
    EmbeddedPlate.objects.filter(pk=storey.plates[0].pk).update(piece=None, place="")


@spoils("factory.EmbeddedPlate", REPLACE, MADE, "plated", raw=True)
def cut_from_unchecked_steel(storey):
    alter(storey.plates[0], material_lot=storey.deliver(storey.factory, "plate-steel", "unchecked"))


@spoils("factory.PlateLot", FAIL, MADE, "plated_by_lot")
def one_of_its_sample_fails_after_the_pour(storey):
    acts.inspect_and_fail(storey, "plate")


spoils("factory.PlateLot", WITHDRAW, MADE, "plated_by_lot", name="sample")(partial(_withdraw_sheet, "plate"))
spoils("factory.PlateLot", MISDATE, MADE, "plated_by_lot", name="sample", refusable=True)(
    partial(_misdate_sheet, "plate", days.DEMOULDED)
)


@spoils("factory.PlateLot", REPLACE, MADE, "plated_by_lot", raw=True)
def of_a_lot_that_nobody_measured(storey):
    other = receive_plates(storey.plate_lot.material_lot, by=storey.world.inspector, code="GB-2", count=1)
    alter(storey.plates[0], lot=other)


@spoils("site.Lorry", FAIL, {PIECES_LOT}, "bought")
def its_certificate_is_forged(storey):
    report(storey, storey.lorry)


@spoils("site.Lorry", WITHDRAW, {PIECES_LOT}, "bought")
def its_scan_withdrawn(storey):
    withdraw_attachment(attachments_of(storey.lorry).get(), by=storey.engineer, reason="Another lorry's")


@spoils("site.LorryPiece", WITHDRAW, {PIECES_LOT}, "bought")
def not_on_that_lorry(storey):
    withdraw(storey, *storey.lorry.items.all())


@spoils("site.LorryPiece", MISDATE, {PIECES_LOT}, "bought")
def cast_after_it_came(storey):
    not_on_that_lorry(storey)
    with attempt():
        storey.arrive(storey.walls, cast=days.SIGNED + 5)


@spoils("site.LorryPiece", REPLACE, {PIECES_LOT}, "bought")
def the_certificate_is_another_walls(storey):
    not_on_that_lorry(storey)
    storey.arrive([storey.neighbour])


@spoils("factory.Batch", MISDATE, MADE, raw=True)
def poured_before_its_bars_were_inspected(storey):
    alter(Batch.objects.get(pk=storey.batch.pk), poured_at=moment(days.PREPARED - 1))


@spoils("factory.Batch", REPLACE, MADE, raw=True)
def the_cubes_are_of_another_batch(storey):
    other = add_batch(storey.factory, by=storey.engineer, mix="C30-1", grade=30, shift="night", volume=Decimal(5))
    SpecimenSet.objects.filter(pk=cubes(storey).pk).update(taken_for=other.pk)


@spoils("factory.BatchMaterial", FAIL, MADE, refusable=True)
def a_rejected_lot_went_in_too(storey):
    rejected = storey.deliver(storey.factory, "reinforcement", "rejected")
    blank = storey.delivery_sheets[storey.factory.pk, "reinforcement"].blank
    storey.inspect(rejected, "delivery", acts.out_of_limits(blank))
    named = [use.material_lot for use in storey.batch.materials.all()]
    factory_holds.name_materials(storey.batch, [*named, rejected], by=storey.world.inspector)


@spoils("factory.BatchMaterial", WITHDRAW, MADE, raw=True)
def no_reinforcement(storey):
    BatchMaterial.objects.filter(batch=storey.batch, material_lot=bars(storey)).delete()


@spoils("factory.CuringLog", MISDATE, MADE, refusable=True)
def logged_before_the_pour(storey):
    production.record_curing(storey.batch, steam_log(days.POURED - 5), by=storey.world.inspector, note="Another day")


@spoils("factory.DeliveryItem", REPLACE, {CERTIFICATE}, raw=True)
def an_unmade_wall_on_the_lorry(storey):
    alter(DeliveryItem.objects.get(piece=storey.wall), piece=storey.neighbour, release=None)


@spoils("factory.Delivery", WITHDRAW, {CERTIFICATE}, raw=True)
def never_sent(storey):
    alter(Delivery.objects.get(pk=storey.delivery.pk), dispatched_at=None)


# The site


def _finals(node):
    return list(node.tightenings.filter(step="final"))


@spoils("site.CoefficientTest", FAIL, BOLTED | {COEFFICIENT}, "bolted")
def a_second_test_fails(storey):
    storey.test_coefficient(storey.bolt_lot, [Decimal("0.17")] * 8)


@spoils("site.CoefficientTest", WITHDRAW, BOLTED, "bolted")
def coefficient_withdrawn(storey):
    withdraw(storey, storey.coefficient_test)


@spoils("site.CoefficientTest", MISDATE, BOLTED, "bolted")
def tested_before_the_bolts_came(storey):
    coefficient_withdrawn(storey)
    with attempt():
        storey.test_coefficient(storey.bolt_lot, occasion=done_on(days.DELIVERED - 5))


@spoils("site.CoefficientTest", REPLACE, BOLTED, "bolted")
def another_size_was_tested(storey):
    coefficient_withdrawn(storey)
    with attempt():
        storey.test_coefficient(storey.bolt_lot, size="M24", occasion=done_on(days.INSTALLED - 1))


@spoils("site.Tightening", FAIL, BOLTED, "bolted")
def to_60_newton_metres(storey):
    storey.tighten(storey.nodes[0], Decimal(60), occasion=DONE)


@spoils("site.Tightening", WITHDRAW, BOLTED, "bolted")
def one_final_pass_withdrawn(storey):
    withdraw(storey, _finals(storey.nodes[0])[0])


def _bolt_again(storey, tightened, checked, **details):
    node = storey.nodes[0]
    withdraw(storey, *node.torquechecks.all(), *node.tightenings.all())
    with attempt():
        storey.tighten(node, occasion=tightened, **details)
        storey.check(node, occasion=checked)


@spoils("site.Tightening", MISDATE, BOLTED, "bolted")
def tightened_before_the_wall_stood(storey):
    _bolt_again(storey, done_on(days.INSTALLED - 1, 10), done_on(days.INSTALLED - 1, 15))


@spoils("site.Tightening", REPLACE, BOLTED, "bolted")
def with_an_uncalibrated_wrench(storey):
    _bolt_again(storey, done_on(days.INSTALLED, 11), done_on(days.INSTALLED, 16), wrench=storey.new_wrench("NB-2"))


def _click_again(storey, tested=days.FINAL_NM, hour=8, wrench=None):
    """The first node redone with a click wrench. tests/inspections/site/test_clicks.py has one that passes."""
    node, by = storey.nodes[0], storey.world.supervisor
    withdraw(storey, *node.torquechecks.all(), *node.tightenings.all())
    check = partial(site_records.check_wrench, wrench or storey.wrench, by=by, occasion=done_on(days.INSTALLED, hour))
    checks = {"first": check(days.FINAL_NM / 2, days.FINAL_NM / 2), "final": check(days.FINAL_NM, tested)}
    passes = [site_records.Pass(bolt, step, wrench_check=one) for step, one in checks.items() for bolt in node.bolts]
    with attempt():
        site_records.tighten(node, passes, by=by, wrench=storey.wrench, occasion=done_on(days.INSTALLED, 11))
        storey.check(node, occasion=done_on(days.INSTALLED, 16))
    return checks["final"]


@spoils("site.WrenchCheck", FAIL, BOLTED, "bolted")
def six_percent_off_on_the_tester(storey):
    _click_again(storey, tested=days.FINAL_NM * Decimal("1.06"))


@spoils("site.WrenchCheck", WITHDRAW, BOLTED, "bolted")
def wrench_check_withdrawn(storey):
    withdraw(storey, _click_again(storey))


@spoils("site.WrenchCheck", MISDATE, BOLTED, "bolted")
def wrench_checked_after_its_clicks(storey):
    _click_again(storey, hour=12)


@spoils("site.WrenchCheck", REPLACE, BOLTED, "bolted")
def another_wrench_was_on_the_tester(storey):
    _click_again(storey, wrench=storey.new_wrench("NB-2"))


@spoils("site.TorqueCheck", FAIL, CHECKED, "bolted")
def found_slack(storey):
    storey.check(storey.nodes[0], Decimal(100), bolts=[1], occasion=DONE)


@spoils("site.TorqueCheck", WITHDRAW, CHECKED, "bolted")
def checks_withdrawn(storey):
    withdraw(storey, *storey.nodes[0].torquechecks.all())


@spoils("site.TorqueCheck", MISDATE, CHECKED, "bolted")
def checked_before_it_was_tightened(storey):
    checks_withdrawn(storey)
    with attempt():
        storey.check(storey.nodes[0], occasion=done_on(days.INSTALLED, 9))


@spoils("site.TorqueCheck", REPLACE, CHECKED, "bolted")
def checked_with_an_uncalibrated_wrench(storey):
    checks_withdrawn(storey)
    with attempt():
        storey.check(storey.nodes[0], wrench=storey.new_wrench("NB-2"), occasion=done_on(days.INSTALLED, 16))


@spoils("site.NodeCount", FAIL, JOINED, "bolted")
def no_thread_shows(storey):
    storey.count_threads(storey.nodes[0], 0, occasion=DONE)


@spoils("site.NodeCount", WITHDRAW, JOINED, "bolted")
def count_withdrawn(storey):
    withdraw(storey, *storey.nodes[0].counts.all())


@spoils("site.NodeCount", MISDATE, JOINED, "bolted")
def counted_before_it_was_tightened(storey):
    count_withdrawn(storey)
    with attempt():
        storey.count_threads(storey.nodes[0], occasion=done_on(days.INSTALLED, 9))


@spoils("site.NodeDraw", WITHDRAW, CHECKED, "bolted", raw=True)
def never_drawn(storey):
    NodeDraw.objects.filter(storey=storey.storey).delete()


@spoils("site.Joint", WITHDRAW, BUILT, refusable=True)
def the_foot_of_the_wall_left_out(storey):
    site_records.omit_joint(storey.joints[0], by=storey.engineer, reason="A free edge")


@spoils("site.Shift", WITHDRAW, BUILT, refusable=True)
def shift_cancelled(storey):
    site_records.cancel(first_shift(storey), by=storey.engineer, reason="Wrongly entered")


@spoils("site.Shift", MISDATE, BUILT, raw=True)
def worked_before_the_wall_came(storey):
    shift = storey.shifts.get("cast-joint") or first_shift(storey)
    alter(shift, worked_on=day(days.RELEASED - 5))
    earlier = {
        "cast_on": day(days.RELEASED - 5),
        "due_on": day(days.RELEASED + 23),
        "tested_on": day(days.RELEASED + 23),
    }
    SpecimenSet.objects.filter(taken_for=shift.pk).update(**earlier)


@spoils("site.Shift", REPLACE, BUILT, raw=True)
def worked_on_another_storey(storey):
    alter(Shift.objects.get(pk=first_shift(storey).pk), storey=storey.neighbour.position.storey)


@spoils("site.Grouting", WITHDRAW, BUILT, "grouted")
def grouting_withdrawn(storey):
    withdraw(storey, Grouting.objects.get(piece=storey.wall))


def _grout(storey, wall, on):
    shift = storey.shifts["sleeve-grout"] if wall == storey.wall else None
    with attempt():
        by, occasion = storey.world.supervisor, done_on(on, 7)
        site_records.record_grouting(wall, by=by, started_at=moment(on, 6.5), shift=shift, occasion=occasion)


@spoils("site.Grouting", MISDATE, BUILT, "grouted")
def grouted_before_the_wall_stood(storey):
    grouting_withdrawn(storey)
    _grout(storey, storey.wall, days.INSTALLED)


@spoils("site.Grouting", REPLACE, BUILT, "grouted")
def another_wall_was_grouted(storey):
    grouting_withdrawn(storey)
    _grout(storey, storey.neighbour, days.CLOSED)


# Sleeve grouting, and the mandatory code

sleeved = partial(spoils, resting=BUILT, needs="sleeved")


def grout_shift(storey):
    return storey.shifts["sleeve-grout"]


def grout_lot(storey):
    return storey.materials[storey.project.pk, "sleeve-grout"]


@sleeved("site.Grouting", FAIL)
def finished_31_minutes_after_the_water(storey):
    grouting_withdrawn(storey)
    mixed = storey.mixes[0].done_at
    late = replace(DONE, done_at=mixed + timedelta(minutes=31))
    site_records.record_grouting(storey.wall, by=storey.world.supervisor, started_at=mixed, occasion=late)


@sleeved("site.Grouting", REPLACE)
def only_two_sleeves_were_grouted(storey):
    first = Grouting.objects.get(piece=storey.wall)
    withdraw(storey, first)
    times = {"started_at": first.started_at, "occasion": replace(DONE, done_at=first.done_at)}
    site_records.record_grouting(storey.wall, by=storey.world.supervisor, regrouted="1, 2", **times)


@sleeved("site.GroutMix", WITHDRAW)
def mix_withdrawn(storey):
    withdraw(storey, *storey.mixes)


@sleeved("site.GroutMix", MISDATE)
def mixed_an_hour_earlier(storey):
    mix_withdrawn(storey)
    grouting.record_mix(grout_shift(storey), by=storey.world.supervisor, occasion=done_on(days.CLOSED, 7))


@sleeved("site.FullnessTest", FAIL)
def a_void_is_found(storey):
    storey.test_fullness(full=False)


@sleeved("site.FullnessTest", WITHDRAW)
def fullness_test_withdrawn(storey):
    withdraw(storey, storey.fullness)


@sleeved("site.FullnessTest", MISDATE)
def full_before_it_was_grouted(storey):
    fullness_test_withdrawn(storey)
    storey.test_fullness(occasion=done_on(days.CLOSED, 7))


@sleeved("site.JointTest", FAIL)
def another_lot_of_the_grout_fails_its_process_test(storey):
    storey.test_joints("process", storey.deliver(storey.project, "sleeve-grout", "G-2"), passed=False)


def _test_again(kind, storey, **values):
    withdraw(storey, storey.joint_tests[kind])
    if values:
        with attempt():
            storey.test_joints(kind, **{"tested_on": storey.joint_tests[kind].tested_on} | values)


for _kind in ("type", "parallel"):
    sleeved("site.JointTest", WITHDRAW, name=_kind)(partial(_test_again, _kind))
sleeved("site.JointTest", MISDATE, name="after-the-work")(partial(_test_again, "process", tested_on=day(days.SEALED)))
sleeved("site.JointTest", REPLACE, name="other-sleeve")(partial(_test_again, "type", sleeve="GTQ4J-25"))
sleeved("site.JointTest", REPLACE, name="contractors")(partial(_test_again, "parallel", commissioned_by="contractor"))


@sleeved("lab.MaterialLot", REPLACE)
def the_grout_is_another_product(storey):
    laboratory.correct_material(grout_lot(storey), by=storey.world.technician, name="CGM-60")


@sleeved("lab.MaterialLot", REPLACE)
def the_supplier_had_the_grout_tested(storey):
    laboratory.correct_material(grout_lot(storey), by=storey.engineer, commissioned_by="maker", reason="Misread")


@sleeved("lab.SpecimenResult", FAIL)
def cast_against_grout_of_20_mpa(storey):
    acts.correct_result(storey, storey.early_set, 20, tested_on=day(days.CAST))


@sleeved("lab.SpecimenResult", WITHDRAW)
def the_contractor_commissioned_it_and_the_code_is_switched_off(storey):
    specimens = _last_set_of(storey, "sleeve-grout")
    acts.correct_result(storey, specimens, specimens.strength_mpa, commissioned_by="contractor")
    edit_scope(storey.project, by=storey.engineer, mandatory_code=False)


@sleeved("lab.SpecimenSet", REPLACE, raw=True)
def nobody_saw_it_taken(storey):
    alter(_last_set_of(storey, "sleeve-grout"), witness="")


@sleeved("site.StandBy", WITHDRAW)
def stand_by_withdrawn(storey):
    withdraw(storey, *grout_shift(storey).stand_bys.all())


@sleeved("site.StandBy", MISDATE)
def stood_by_in_the_afternoon(storey):
    stand_by_withdrawn(storey)
    times = {"started_at": moment(days.CLOSED, 13), "ended_at": moment(days.CLOSED, 17)}
    supervision.record_stand_by(grout_shift(storey), by=storey.world.supervising, **times)


@sleeved("site.StandBy", REPLACE)
def stood_by_at_the_bedding(storey):
    stand_by_withdrawn(storey)
    supervision.record_stand_by(storey.shifts["bedding"], by=storey.world.supervising)


@sleeved("site.ConcealedAcceptance", WITHDRAW)
def acceptance_withdrawn(storey):
    withdraw(storey, storey.acceptance)


def _accept_in_ink(storey, joints, on):
    acceptance_withdrawn(storey)
    paper = {"supervisor": "Supervisor", "scans": [SCAN], "photos": [photo()], "occasion": done_on(on, 6)}
    supervision.accept_concealed(storey.storey, joints, by=storey.world.inspector, **paper)


@sleeved("site.ConcealedAcceptance", MISDATE)
def accepted_before_the_wall_stood(storey):
    _accept_in_ink(storey, storey.joints, days.INSTALLED)


@sleeved("site.ConcealedAcceptance", MISDATE)
def accepted_once_covered(storey):
    _accept_in_ink(storey, storey.joints, days.SEALED)


@sleeved("site.ConcealedAcceptance", REPLACE)
def only_one_joint_was_accepted(storey):
    _accept_in_ink(storey, storey.joints[:1], days.CLOSED)


def _withdraw_picture(record_of, storey):
    withdraw_attachment(attachments_of(record_of(storey)).get(), by=storey.engineer, reason="Of another storey")


sleeved("core.Attachment", WITHDRAW, name="of-the-grouting")(partial(_withdraw_picture, grout_shift))
sleeved("core.Attachment", WITHDRAW, name="of-the-joints")(partial(_withdraw_picture, lambda one: one.acceptance))


def _use(storey, lot, occasion, place=None):
    with attempt():
        site_records.use_material(place or storey.storey, lot, by=storey.world.supervisor, occasion=occasion)


def _named_lot(storey):
    return storey.materials[storey.project.pk, storey.standard.named_materials[0]]


@spoils("site.MaterialUse", FAIL, BUILT, "named_materials")
def the_lot_used_is_rejected(storey):
    acts.correct_to_fail(storey, storey.delivery_sheets[storey.project.pk, _named_lot(storey).kind])


@spoils("site.MaterialUse", WITHDRAW, BUILT, "named_materials")
def use_withdrawn(storey):
    withdraw(storey, MaterialUse.objects.get(material_lot=_named_lot(storey)))


@spoils("site.MaterialUse", MISDATE, BUILT, "named_materials")
def used_before_it_was_delivered(storey):
    use_withdrawn(storey)
    _use(storey, _named_lot(storey), done_on(days.DELIVERED - 5))


@spoils("site.MaterialUse", REPLACE, BUILT, "named_materials")
def used_on_another_storey(storey):
    use_withdrawn(storey)
    _use(storey, _named_lot(storey), done_on(days.CLOSED), storey.neighbour.position.storey)


@spoils("site.Reception", FAIL, BOTH_LOTS, refusable=True)
def sent_back(storey):
    occasion = replace(DONE, note="Cracked")
    site_records.return_piece(storey.wall, by=storey.world.inspector, occasion=occasion)


@spoils("site.Installation", WITHDRAW, PLACED | JOINED)
def installation_withdrawn(storey):
    withdraw(storey, storey.wall.installations.get())


@spoils("site.Installation", MISDATE, PLACED)
def installed_before_it_was_cast(storey):
    installation_withdrawn(storey)
    with attempt():
        site_records.install(storey.wall, by=storey.world.supervisor, occasion=done_on(days.PREPARED))


@spoils("site.Installation", REPLACE, PLACED | JOINED)
def another_wall_stands_there(storey):
    installation_withdrawn(storey)
    by, occasion = storey.world.supervisor, done_on(days.INSTALLED, 8)
    with attempt():
        accept_piece(storey.neighbour, by=by, occasion=done_on(days.SENT))
        site_records.install(storey.neighbour, by=by, position=storey.wall.position, occasion=occasion)


@spoils("site.SprayTest", FAIL, SPRAYED, "sprayed")
def leaks(storey):
    storey.spray("Cross 9", moment(days.SPRAYED + 3), leaked=True)


@spoils("site.SprayTest", WITHDRAW, SPRAYED, "sprayed")
def sprays_withdrawn(storey):
    withdraw(storey, *storey.water_lot.sprays.all())


def _spray_again(storey, begun, **values):
    with attempt():
        for number in range(storey.water_lot.places):
            storey.spray(f"Cross {number + 1}", begun, **values)


@spoils("site.SprayTest", MISDATE, SPRAYED, "sprayed")
def sprayed_before_the_wall_stood(storey):
    sprays_withdrawn(storey)
    _spray_again(storey, moment(days.RELEASED))


@spoils("site.WaterLot", WITHDRAW, BUILT, "sprayed")
def water_lot_cancelled(storey):
    sprays_withdrawn(storey)
    site_records.cancel(storey.water_lot, by=storey.engineer, reason="Wrongly entered")


@spoils("site.WaterLot", REPLACE, BUILT, "sprayed")
def half_a_square_metre_answers_for_the_storey(storey):
    water_lot_cancelled(storey)
    area = Decimal("0.5")
    with attempt():
        [storey.water_lot] = site_records.plan_water_lots(
            storey.storey, storey.storey, by=storey.engineer, area_m2=area
        )
        _spray_again(storey, moment(days.SPRAYED), area_m2=area)


@spoils("acceptance.AcceptanceLot", WITHDRAW, BUILT)
def lot_cancelled(storey):
    lots.cancel_lot(storey.lots["installation"], by=storey.engineer, reason="Wrongly opened")


@spoils("documents.Document", WITHDRAW, {SUMMARY})
def a_lots_acceptance_withdrawn(storey):
    withdraw_document(storey.documents[PIECES_LOT], "Signed in error", by=storey.engineer)
