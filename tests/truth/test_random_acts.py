"""Random acts on a signed storey. Whatever can be signed after each is checked against `rules`."""

from collections import Counter
from decimal import Decimal
from fractions import Fraction

import pytest
from django.db import transaction
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule, run_state_machine_as_test

from inspections.sheets.models import Finding
from inspections.workflows import findings, pieces
from inspections.workflows.instruments import withdraw_calibration
from qa.demo.readings import entries_for
from tests.truth import acts, clock, rules, signing, spoilers
from tests.truth.acts import attempt
from tests.truth.rules import ARRIVAL, BUILDING, MAKING
from tests.truth.storey import PREPARED, SIGNED, STANDARDS

pytestmark = [pytest.mark.slow, pytest.mark.once]

STAGES = {
    "finished": MAKING,
    "appearance": MAKING,
    "receiving": ARRIVAL,
    "installation": BUILDING,
    "concealed": BUILDING,
}
SUBJECTS = {
    "batch": (MAKING, lambda storey: storey.batch),
    "bars": (MAKING, spoilers.bars),
    "joint": (BUILDING, lambda storey: storey.joints[-1]),
    "shift": (BUILDING, spoilers.first_shift),
    "lot": (ARRIVAL, lambda storey: storey.lots["pieces"]),
}
stages, subjects = st.sampled_from(list(STAGES)), st.sampled_from(list(SUBJECTS))


class Site(RuleBasedStateMachine):
    """Each act is done to the product and to `facts`. The engineer finds every failure, so cannot close one."""

    def __init__(self, built, seen):
        super().__init__()
        self.savepoint, self.seen = transaction.savepoint(), seen
        clock.go_to(SIGNED + 1)
        self.storey, self.facts = built.afresh(), rules.Facts()
        self.world, self.sheets = self.storey.world, dict(self.storey.sheets)
        self.acts_done = -1

    def teardown(self):
        transaction.savepoint_rollback(self.savepoint)

    @rule(name=subjects)
    def report_a_defect(self, name):
        part, pick = SUBJECTS[name]
        self.facts.failures[acts.report(self.storey, pick(self.storey), by=self.world.engineer)] = part

    @rule(name=subjects)
    def place_a_hold(self, name):
        part, pick = SUBJECTS[name]
        self.facts.holds[acts.hold(self.storey, pick(self.storey))] = part

    @rule(stage=stages)
    def fail_an_inspection_and_pass_it_later(self, stage):
        failed = acts.inspect_and_fail(self.storey, stage, by=self.world.engineer)
        self.facts.failures |= dict.fromkeys(failed.findings.all(), STAGES[stage])
        self.facts.lacking.pop(stage, None)
        # Only a first inspection is withdrawn or misdated, since a later one would stand in for it.
        self.sheets.pop(stage, None)
        self.storey.inspect(acts.subject_of(failed), stage)

    @rule(stage=stages, misdate=st.booleans())
    def withdraw_or_misdate_a_sheet(self, stage, misdate):
        if stage in self.sheets and stage not in self.facts.lacking:
            sheet = self.sheets[stage]
            with attempt():
                details = {"inspected_on": clock.day(PREPARED)} if misdate else {}
                self.sheets[stage] = acts.correct(self.storey, sheet, sheet.entries() if misdate else [], **details)
                self.facts.lacking[stage] = STAGES[stage]

    @rule(strength=st.sampled_from(["18", "30", "34.4", "34.5", "39", None]))
    def correct_the_cubes(self, strength):
        acts.correct_result(self.storey, spoilers.cubes(self.storey), strength)
        self.facts.cubes_mpa = strength and Fraction(strength)

    @rule(share=st.sampled_from(["0.5", "0.99", "1", "1.25", None]))
    def correct_a_site_set(self, share):
        specimens = spoilers.site_set(self.storey)
        acts.correct_result(self.storey, specimens, share and specimens.required_mpa * Decimal(share))
        self.facts.site_set_share = share and Fraction(share)

    @rule(grade=st.sampled_from([30, 50]))
    def change_the_design(self, grade):
        pieces.edit_piece_type(self.storey.wall_type, by=self.world.engineer, grade=f"C{grade}")
        self.facts.grade_designed = grade

    @precondition(lambda self: self.storey.standard.bolted)
    @rule()
    def withdraw_or_restore_the_calibration(self):
        if self.facts.wrench_calibrated:
            withdraw_calibration(self.storey.calibration, by=self.world.engineer, reason="Wrongly entered")
        else:
            self.storey.calibration = self.storey.calibrate(self.storey.wrench)
        self.facts.wrench_calibrated = not self.facts.wrench_calibrated

    @rule()
    def cancel_and_reopen_the_lots(self):
        acts.reopen_lots(self.storey)

    @precondition(lambda self: self.facts.failures)
    @rule(disposition=st.sampled_from(["reworked", "laboratory", "designer", "repaired"]))
    def close_alone(self, disposition):
        for finding in self.facts.failures:
            with attempt():
                acts.settle(finding, disposition, planned_by=self.world.engineer, closed_by=self.world.engineer)

    @precondition(lambda self: self.facts.failures)
    @rule()
    def close_with_a_second_person(self):
        finding = next(iter(self.facts.failures))
        self._close(finding)
        del self.facts.failures[finding]

    @precondition(lambda self: self.facts.holds)
    @rule()
    def lift_a_hold(self):
        findings.lift_hold(self.facts.holds.popitem()[0], by=self.world.lead, note="Cleared")

    def _put_everything_right(self):
        facts = self.facts
        for stage in list(facts.lacking):
            first = self.storey.sheets[stage]
            entries = entries_for(first.blank, {"rough-faces": True})
            self.sheets[stage] = acts.correct(self.storey, self.sheets[stage], entries, inspected_on=first.inspected_on)
            del facts.lacking[stage]
        if facts.cubes_mpa != 39:
            self.correct_the_cubes("39")
        if facts.site_set_share != Fraction(5, 4):
            self.correct_a_site_set("1.25")
        if facts.grade_designed != 30:
            self.change_the_design(30)
        if not facts.wrench_calibrated:
            self.withdraw_or_restore_the_calibration()
        while facts.failures:
            self.close_with_a_second_person()
        while facts.holds:
            self.lift_a_hold()
        self.seen["put right"] += 1

    @invariant()
    def only_sound_work_passes_and_all_sound_work_does(self):
        self.acts_done += 1
        if self.acts_done:
            self._compare()
        # Left to chance, a storey would seldom be sound again.
        if self.acts_done % 4 == 0 and not rules.nothing_against(self.facts):
            self._put_everything_right()
            self._compare()

    def _compare(self):
        forbidden, sound = rules.forbidden(self.facts), rules.nothing_against(self.facts)
        assert not signing.stored_as_current(self.storey) & set(forbidden), forbidden
        self._do_the_paperwork(sound)
        assert not signing.signable(self.storey, forbidden), forbidden
        for name in rules.RESTS_ON if sound else ():
            assert not signing.refusal_to_sign(self.storey, name)
        self.seen["sound" if sound else "unsound"] += 1

    def _do_the_paperwork(self, sound):
        """A willing second person clears all that the product raised by itself, so none of that hides a wrong pass."""
        if sound:
            for finding in acts.open_findings(self.storey):
                self._close(finding)
        acts.lift_holds(self.storey, self.world.lead, but=self.facts.holds)
        acts.accept_doubts(self.storey, self.world.supervising)

    def _close(self, finding):
        finding = Finding.objects.get(pk=finding.pk)
        acts.settle(finding, "laboratory", planned_by=self.world.engineer, closed_by=self.world.lead)


@pytest.mark.parametrize(
    "standard", [next(one.key for one in STANDARDS if getattr(one, kind)) for kind in ("bolted", "grouted")]
)
@pytest.mark.parametrize("watched", [set(rules.RESTS_ON)], ids=["signed"])
def test_every_pass_agrees_with_a_separate_statement_of_the_rules(storey):
    seen = Counter()
    seeded = settings(
        max_examples=2,
        stateful_step_count=8,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(lambda: Site(storey, seen), settings=seeded)
    assert seen["sound"] and seen["unsound"] and seen["put right"], seen
