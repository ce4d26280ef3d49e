from datetime import timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from inspections.acceptance.assessment import assess
from inspections.core.errors import HoldPointError, NotAllowed, Refusal
from inspections.sheets.models import Finding
from inspections.sheets.services.findings import plan_finding, record_repair
from inspections.site.models import BoltingRules, Tightening
from inspections.site.queries import checks_due, checks_due_in, node_view
from inspections.site.services.bolts import Pass, draw_nodes, set_bolting_rules
from inspections.site.services.recording import Occasion
from inspections.site.works import Works
from inspections.workflows import site_records as site
from inspections.workflows.findings import close_finding
from qa.demo.crew import COEFFICIENTS
from tests.support.lab import released_material
from tests.support.register import make_world, person
from tests.support.site import erect, finish, small_storey, unsettled, waiting_for


@pytest.fixture
def crew(db):
    """One wall with three nodes of M16 bolts and k = 0.130: tightened to 228.8 N·m, checked at 187.2 to 228.8."""
    return erect(small_storey(make_world(factory=False), walls=1, kind="interior-wall"))


def pull(crew, bolt, step, torque, at, **occasion):
    passes, occasion = [Pass(bolt, step, Decimal(torque))], Occasion(done_at=at, **occasion)
    return site.tighten(crew.works.nodes[0].node, passes, by=crew.foreman, wrench=crew.wrench, occasion=occasion)[0]


def check(crew, bolt, torque, at, **occasion):
    node, occasion = crew.works.nodes[0].node, Occasion(done_at=at, **occasion)
    return site.check_torque(node, bolt, Decimal(torque), by=crew.inspector, wrench=crew.wrench, occasion=occasion)


def close_findings(crew):
    for finding in Finding.objects.filter(closed_at=None):
        plan_finding(finding, by=crew.engineer, disposition="reworked")
        record_repair(finding, by=crew.foreman, repair_note="Tightened again")
        close_finding(finding, by=crew.engineer)


def test_a_final_torque_is_judged_on_and_past_its_limits(crew):
    verdicts = [
        pull(crew, 1, "final", torque, crew.at(13)).verdict for torque in ("205.92", "251.68", "205.9", "251.7")
    ]
    assert verdicts == ["pass", "pass", "fail", "fail"]
    assert pull(crew, 2, "first", "50", crew.at(12)).verdict == "warn"


def test_a_failed_tightening_governs_until_its_finding_is_closed(crew):
    pull(crew, 1, "first", "114", crew.at(12))
    pull(crew, 1, "final", "150", crew.at(12.1))
    lot = finish(crew)
    assert assess(lot).verdict == "fail"
    close_findings(crew)
    assert assess(lot).verdict == "pass"


def test_closing_the_finding_does_not_tighten_the_bolt(crew):
    lot = finish(crew)
    pull(crew, 1, "final", "150", crew.at(12, 3))
    close_findings(crew)
    assert assess(lot).verdict == "fail"


def test_a_second_failed_check_calls_for_the_whole_node(crew):
    crew.tighten()
    draw_nodes(crew.storey, by=crew.inspector)
    node = crew.works.nodes[0].node
    check(crew, node_view(node).to_check[0], "187.1", crew.at(15))
    assert len(node_view(node).to_check) == 3
    check(crew, node_view(node).to_check[0], "228.9", crew.at(15.1))
    close_findings(crew)
    lot = finish(crew, skip=["tighten"])
    assert sum("It must be tightened again" in line for line in unsettled(lot)) == 4

    for bolt in node.bolts:
        pull(crew, bolt, "final", "229", crew.at(10, 1))
    for bolt in node_view(node).to_check:
        check(crew, bolt, "208", crew.at(12, 1))
    assert waiting_for(lot) == ["late-checks"]


def test_a_check_too_early_is_kept_and_does_not_count(crew):
    crew.tighten()
    draw_nodes(crew.storey, by=crew.inspector)
    due = node_view(crew.works.nodes[0].node).to_check
    assert check(crew, due[0], "208", crew.at(13.5)).flags[0]["code"] == "outside-window"
    assert node_view(crew.works.nodes[0].node).to_check == due


def test_a_clock_that_runs_ahead_cannot_open_the_window(crew):
    pull(crew, 1, "final", "229", None)
    ahead = timezone.now() + timedelta(hours=2)
    record = check(crew, 1, "208", None, device_time=ahead)
    assert ({flag["code"] for flag in record.flags}, record.device_time) == ({"clock-ahead", "outside-window"}, ahead)
    with pytest.raises(Refusal, match="future"):
        check(crew, 1, "208", ahead)


def test_the_basis_is_chosen_before_the_first_check_and_pinned_on_it(crew):
    crew.tighten()
    on_design = check(crew, 1, "240", crew.at(15))
    set_bolting_rules(crew.storey.scope, by=crew.engineer, basis="final")
    on_final = check(crew, 2, "240", crew.at(15))
    on_design.refresh_from_db()
    assert [(one.basis, one.verdict) for one in (on_design, on_final)] == [("design", "fail"), ("final", "pass")]

    BoltingRules.objects.all().delete()
    with pytest.raises(HoldPointError, match="basis"):
        check(crew, 3, "208", crew.at(15))
    assert check(crew, 3, "208", crew.at(15), already_done=True).verdict == "not-checked"


def test_a_wider_tolerance_needs_a_design_document(crew):
    with pytest.raises(Refusal, match="design document"):
        set_bolting_rules(crew.storey.scope, by=crew.engineer, basis="final", tolerance_percent=Decimal(15))


def test_a_lot_gives_no_torque_without_a_passing_test_in_date(crew):
    lot = released_material(crew.storey.scope, "bolts", by=crew.technician)
    site.assign_bolt_lot(crew.storey, lot, by=crew.foreman)
    for size, days in (("M20", -1), ("M16", -190)):
        occasion = Occasion(done_at=crew.at(9, days))
        site.record_coefficients(lot, COEFFICIENTS, by=crew.technician, grade="10.9s", size=size, occasion=occasion)
    with pytest.raises(HoldPointError, match="no passing torque coefficient test"):
        pull(crew, 1, "first", "114", crew.at(13))

    assert [pull(crew, bolt, "final", "229", crew.at(13), already_done=True).verdict for bolt in (1, 2)] == [
        "not-checked"
    ] * 2
    assert Finding.objects.get().cause == "hold-point"


def test_a_failed_coefficient_test_takes_the_lot_out_of_use(crew):
    lot = finish(crew)
    values = [Decimal("0.16")] * 8
    site.record_coefficients(crew.material("bolts"), values, by=crew.technician, grade="10.9s", size="M16")
    assert assess(lot).verdict != "pass"


def test_two_passes_on_different_days_open_a_finding(crew):
    pull(crew, 1, "final", "229", crew.at(9, 1))
    pull(crew, 1, "first", "114", crew.at(16))
    assert "not made in order on one day" in Finding.objects.get().title["en"]


def test_too_many_odd_threads_fail_the_lot(crew):
    lot, (first, second, _third) = finish(crew), crew.works.nodes
    site.count_at_node(first.node, "threads", [1, 3, 3, 3], by=crew.inspector)
    assert assess(lot).verdict == "pass"
    site.count_at_node(second.node, "threads", [4, 3, 3, 3], by=crew.inspector)
    assert unsettled(lot) == ["fail 1#3F: 12 bolts, of which 2 do not show 2 or 3"]


def test_withdrawing_a_failure_needs_a_second_person(crew):
    node = crew.works.nodes[0].node
    (slip,) = site.tighten(node, [Pass(1, "final", Decimal("22.9"))], by=crew.engineer, wrench=crew.wrench)
    with pytest.raises(NotAllowed):
        site.withdraw_record(slip, by=crew.engineer, reason="A slip")
    site.withdraw_record(slip, by=person("p1-lead"), reason="A slip")
    assert (Finding.objects.get().disposition, Tightening.objects.get().withdrawn_reason) == ("corrected", "A slip")


def test_the_reminder_asks_first_for_the_draw_and_then_for_the_bolts(crew):
    crew.tighten(start=crew.at(12, crew.days_ago - 1))
    (undrawn,) = checks_due(crew.storey.scope)
    assert undrawn.node is None
    draw_nodes(crew.storey, by=crew.inspector)
    due = checks_due(crew.storey.scope)
    assert [len(check.bolts) for check in due] == [2, 2, 2]
    assert timedelta(hours=46) < due[0].closes - due[0].opens <= timedelta(hours=47)


def test_the_reminder_agrees_with_each_storey_though_it_reads_fewer_nodes(db):
    world = make_world(factory=False)
    drawn, undrawn = (erect(small_storey(world, name, walls=6, kind="interior-wall", days_ago=4)) for name in "34")
    for crew in (drawn, undrawn):
        crew.tighten()
    # Its first node is no longer the first to close.
    for bolt in undrawn.works.nodes[0].node.bolts:
        passes, later = [Pass(bolt, "final", Decimal("228.8"))], Occasion(done_at=undrawn.at(12, 1))
        site.tighten(undrawn.works.nodes[0].node, passes, by=world.inspector, wrench=undrawn.wrench, occasion=later)
    draw_nodes(drawn.storey, by=world.inspector)
    sampled = {check.node for check in checks_due_in(Works.of_storey(drawn.storey))}
    unsampled = next(state for state in drawn.works.nodes if state.node not in sampled)
    soon = Occasion(done_at=unsampled.window(1)[0] + timedelta(hours=1))
    site.check_torque(unsampled.node, 1, Decimal(100), by=world.inspector, wrench=drawn.wrench, occasion=soon)

    expected = [check for crew in (drawn, undrawn) for check in checks_due_in(Works.of_storey(crew.storey))]
    assert {check.node for check in expected} == {*sampled, unsampled.node, None}
    assert set(checks_due(world.project)) == set(expected)
