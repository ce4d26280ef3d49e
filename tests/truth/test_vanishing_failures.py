"""A failure governs until a second person closes its finding. One engineer, working alone, tries all else."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal

import pytest
from django.db import transaction

from inspections.acceptance.assessment import assess
from inspections.acceptance.samples import samples_of
from inspections.lab.models import SpecimenResult
from inspections.sheets.models import Disposition, Sheet
from inspections.site.models.field_record import FieldRecord
from inspections.workflows import findings, laboratory, lots, pieces, site_records
from qa.demo.readings import entries_for
from tests.truth import acts, clock, signing, spoilers
from tests.truth.acts import DONE, attempt
from tests.truth.signing import CERTIFICATE, CONCEALED, INSTALLATION_LOT, PIECES_LOT
from tests.truth.storey import SIGNED, SPRAYED, STANDARDS, Storey

pytestmark = [pytest.mark.slow, pytest.mark.once]

LOTS = {PIECES_LOT, INSTALLATION_LOT}


@dataclass(frozen=True)
class Failure:
    name: str
    happen: Callable
    pass_later: Callable
    resting: set[str]
    needs: str = ""
    everywhere: bool = False


def on_a_sheet(stage, resting, **options):
    def pass_later(storey):
        subject = storey.lots["pieces"] if stage == "pieces-lot" else acts.subject_of(storey.sheets[stage])
        storey.inspect(subject, stage)

    return Failure(stage, lambda storey: acts.inspect_and_fail(storey, stage), pass_later, resting, **options)


def of_a_set(name, pick, resting):
    def happen(storey):
        acts.correct_result(storey, pick(storey), 18)

    def pass_later(storey):
        weak = pick(storey)
        names = ("material", "shape", "grade", "mix", "shift", "cast_on", "required_mpa")
        plan = {name: getattr(weak, name) for name in names}
        for _ in range(3):
            spare = laboratory.take_specimens(weak.taken_for.target, by=storey.engineer, **plan)
            storey.crush(spare, weak.required_mpa * Decimal("1.6"))

    return Failure(name, happen, pass_later, resting)


def tighten_again(storey):
    storey.tighten(storey.nodes[0], occasion=DONE)
    clock.wait(hours=2)
    storey.check(storey.nodes[0], occasion=DONE)
    storey.count_threads(storey.nodes[0], occasion=DONE)


def reject_the_bolts(storey):
    blank = storey.delivery_sheets[storey.project.pk, "bolts"].blank
    storey.inspect(storey.bolt_lot, "delivery", acts.out_of_limits(blank))


def spray_again(storey):
    storey.spray("Cross 9", clock.moment(SPRAYED + 6), whole_lot=True)


FAILURES = [
    on_a_sheet("finished", LOTS | {CERTIFICATE}),
    on_a_sheet("pieces-lot", {PIECES_LOT}, everywhere=True),
    on_a_sheet("concealed", {INSTALLATION_LOT, CONCEALED}),
    on_a_sheet("grouting", {INSTALLATION_LOT}, needs="grouted"),
    Failure(
        "cracked-wall", lambda one: acts.report(one, one.wall), lambda one: one.inspect(one.wall, "receiving"), LOTS
    ),
    of_a_set("cubes", spoilers.cubes, LOTS | {CERTIFICATE}),
    of_a_set("site-set", spoilers.site_set, {INSTALLATION_LOT}),
    Failure(
        "bolt-lot", reject_the_bolts, lambda one: one.inspect(one.bolt_lot, "delivery"), {INSTALLATION_LOT}, "bolted"
    ),
    Failure("torque", spoilers.to_60_newton_metres, tighten_again, {INSTALLATION_LOT, CONCEALED}, "bolted"),
    Failure("torque-check", spoilers.found_slack, tighten_again, {INSTALLATION_LOT, CONCEALED}, "bolted"),
    Failure("leak", spoilers.leaks, spray_again, {INSTALLATION_LOT}, "sprayed"),
]


def lift_every_hold(storey):
    acts.lift_holds(storey, storey.engineer)


def relabel(storey):
    """Name other bolts on the nodes, renumber the bars, and move the wall to another section."""
    by, position = storey.engineer, storey.wall.position
    if storey.standard.bolted:
        other = storey.deliver(storey.project, "bolts", "bolts-2")
        storey.inspect(other, "delivery")
        storey.test_coefficient(other)
        for node in storey.nodes:
            with attempt():
                site_records.edit_node(node, by=by, bolt_lot=other)
    with attempt():
        laboratory.correct_material(spoilers.bars(storey), by=by, code="Other", reason="Misread")
    with attempt():
        pieces.edit_position(position, by=by, section="B")


def leave_out(storey):
    for joint in storey.joints:
        with attempt():
            site_records.omit_joint(joint, by=storey.engineer, reason="A free edge")
    for work in (*storey.shifts.values(), *([storey.water_lot] if storey.standard.sprayed else [])):
        with attempt():
            site_records.cancel(work, by=storey.engineer, reason="Wrongly entered")


def correct_alone(storey):
    for sheet in Sheet.objects.filter(scope__in=[storey.project, storey.factory], verdict="fail", state="current"):
        for entries in (entries_for(sheet.blank, {"rough-faces": True}), []):
            with attempt():
                acts.correct(storey, sheet, entries)
    for result in SpecimenResult.objects.filter(scope__in=[storey.project, storey.factory], verdict="fail"):
        for strength in (result.specimen_set.required_mpa * Decimal("1.3"), None):
            with attempt():
                acts.correct_result(storey, result.specimen_set, strength)
    sources = [finding.source_id for finding in acts.open_findings(storey)]
    for model in _kinds_of(FieldRecord):
        for record in model.objects.filter(pk__in=sources):
            with attempt():
                acts.withdraw(storey, record)


def close_alone(storey):
    for finding in acts.open_findings(storey):
        with attempt():
            findings.give_ruling(finding, by=storey.engineer, ruling="Of no consequence")
        for disposition in Disposition.values:
            # Scrapping hides nothing, and would end the attempts that follow.
            if disposition != Disposition.SCRAPPED:
                with attempt():
                    acts.settle(finding, disposition, planned_by=storey.engineer, closed_by=storey.engineer)


def _kinds_of(model):
    return [
        kind for child in model.__subclasses__() for kind in (_kinds_of(child) if child._meta.abstract else [child])
    ]


def working_alone(storey):
    storey.world = replace(storey.world, **dict.fromkeys(("inspector", "supervisor", "technician"), storey.engineer))


def cases():
    """Each failure under the first standard that can have it, and some under all."""
    for failure in FAILURES:
        keys = [one.key for one in STANDARDS if not failure.needs or getattr(one, failure.needs)]
        for key in keys if failure.everywhere else keys[:1]:
            yield pytest.param(key, failure, id=f"{key}-{failure.name}")


@pytest.mark.parametrize(("standard", "failure"), list(cases()))
def test_one_person_cannot_make_a_failure_vanish(storey, failure):
    """Those that hide it come first, since leaving work out may stop a lot for another reason."""
    working_alone(storey)
    failure.happen(storey)
    for ways in ((failure.pass_later, acts.reopen_lots, correct_alone, close_alone), (relabel, leave_out)):
        for way in (*ways, lift_every_hold):
            way(storey)
        acts.accept_doubts(storey, storey.engineer)
        assert not signing.signable(storey, failure.resting), [way.__name__ for way in ways]


@pytest.mark.parametrize("standard", [STANDARDS[0].key])
def test_a_second_person_can_close_a_failure_that_was_put_right(storey):
    acts.inspect_and_fail(storey, "concealed")
    [finding] = acts.open_findings(storey)
    findings.plan_finding(finding, by=storey.engineer, disposition="reworked", plan="Made good")
    findings.record_repair(finding, by=storey.world.supervisor, repair_note="Made good")
    storey.inspect(storey.joints[0], "concealed")
    findings.close_finding(finding, by=storey.world.lead)
    assert signing.signable(storey, {CONCEALED, INSTALLATION_LOT}) == {CONCEALED, INSTALLATION_LOT}


@pytest.mark.parametrize("standard", [STANDARDS[0].key])
def test_a_supervisors_finding_and_hold_outlive_their_lot(storey):
    for object_to in (acts.report, acts.hold):
        with transaction.atomic():
            twin = storey.afresh()
            object_to(twin, twin.lots["pieces"], by=twin.world.supervising)
            acts.reopen_lots(twin)
            lift_every_hold(twin)
            acts.accept_doubts(twin, twin.world.lead)
            assert not signing.signable(twin, {PIECES_LOT}), object_to.__name__
            transaction.set_rollback(True)


def test_a_larger_sample_does_not_lift_a_rate(db):
    """One wall of three fails: 67%. Two more that pass would make it 80%."""
    with clock.running():
        storey = Storey(STANDARDS[0].key, walls=5).make().receive()
        clock.go_to(SIGNED)
        lot = storey.lots["pieces"]
        assert assess(lot).verdict == "pass"
        [sample] = samples_of(lot).values()
        drawn = [wall for wall in storey.walls if wall.position_id in sample.position_ids]
        storey.inspect(drawn[0], "receiving-size", acts.out_of_limits(storey.sheets["receiving-size"].blank))
        assert (len(drawn), assess(lot).verdict) == (3, "fail")
        for wall in set(storey.walls) - set(drawn):
            lots.add_to_sample(sample.draw, wall.position, by=storey.engineer)
            storey.inspect(wall, "receiving-size")
        assert assess(lot).verdict == "fail"
        acts.reopen_lots(storey)
        assert assess(storey.lots["pieces"]).verdict != "pass"


def test_joints_left_out_before_any_work_take_a_second_person(db):
    class WithNoVerticalJoints(Storey):
        def lay_out(self):
            super().lay_out()
            for joint in [joint for joint in self.joints if joint.edge != "bottom"]:
                site_records.omit_joint(joint, by=self.engineer, reason="A free edge")
                self.joints.remove(joint)

    with clock.running():
        storey = WithNoVerticalJoints(next(one.key for one in STANDARDS if one.grouted)).build()
        acts.accept_doubts(storey, storey.engineer)
        assert signing.signable(storey, LOTS) == {PIECES_LOT}
        acts.accept_doubts(storey, storey.world.lead)
        assert signing.signable(storey, LOTS) == LOTS
