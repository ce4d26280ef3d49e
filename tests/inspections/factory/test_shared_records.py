"""Moulds and batches that serve several projects."""

from datetime import timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from inspections.core.errors import HoldPointError, Refusal
from inspections.factory.moulds import Moulds, MouldState, conditions
from inspections.factory.proof import Proof
from inspections.factory.queries import affected_pieces
from inspections.factory.services import equipment
from inspections.lab.models import MaterialLot
from inspections.register.models import Piece, Stage
from inspections.register.services.instruments import add_instrument
from inspections.register.services.pieces import move_to
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Hold, Sheet
from inspections.workflows import factory_holds, production
from tests.support.factory import Works
from tests.support.imports import run_import
from tests.support.lab import give_result
from tests.support.register import make_world
from tests.support.sheets import inspect
from tests.support.site import erect, small_storey
from tolerances.curing import CuringPoint


def state(mould):
    return conditions([mould])[mould.pk].state


def under(mould, scope):
    return Moulds([mould]).condition(mould, Limits(scope))


def test_a_mould_falls_due_by_uses_and_one_item_does_not_renew_it(works):
    mould = works.new_mould(inspect_every_uses=2, earlier_uses=10)
    assert state(mould) == MouldState.UNINSPECTED
    inspect(mould, "mould", by=works.by)
    works.poured(works.piece("Q1"), mould=mould)
    with pytest.raises(HoldPointError, match="due for inspection"):
        works.poured(works.piece("Q2"), works.piece("Q3"), mould=mould)
    works.poured(works.piece("Q4"), mould=mould)
    inspect(mould, "mould", by=works.by, only=["width"])
    assert (state(mould), conditions([mould])[mould.pk].uses) == (MouldState.DUE, 12)
    inspect(mould, "mould", by=works.by)
    assert state(mould) == MouldState.READY


@pytest.mark.parametrize(("days_ago", "expected"), [(30, MouldState.READY), (31, MouldState.DUE)])
def test_a_mould_falls_due_by_days(works, days_ago, expected):
    mould = works.new_mould()
    inspect(mould, "mould", by=works.by, inspected_on=works.factory.today() - timedelta(days=days_ago))
    assert state(mould) == expected


def test_a_failed_mould_stays_out_of_service_whatever_passes_later(works):
    inspect(works.mould, "mould", by=works.by, values={"width": "1.5"})
    inspect(works.mould, "mould", by=works.by)
    assert state(works.mould) == MouldState.OUT_OF_SERVICE
    with pytest.raises(HoldPointError, match="M1 has an open finding"):
        works.poured(works.piece())


def test_a_mould_is_inspected_again_before_reuse(works):
    equipment.withdraw_mould(works.mould, by=works.by, reason="Stored")
    assert state(works.mould) == MouldState.OUT_OF_SERVICE
    equipment.return_mould(works.mould, by=works.engineer)
    assert state(works.mould) == MouldState.UNINSPECTED
    inspect(works.mould, "mould", by=works.by)
    assert state(works.mould) == MouldState.READY


def test_one_mould_sheet_is_judged_under_each_projects_standard(db):
    works = Works(make_world(standard="cecs-hybrid"))
    dry = make_world("P2", "cecs-dry", works.factory).project
    mould = works.new_mould(length=Decimal(7500))
    # A bow of 4.5 mm is within L/1500 and 5 mm, but past the dry-connected standard's cap of 4.
    inspect(mould, "mould", by=works.by, values={"bow": "4.5"})
    assert under(mould, works.world.project).state == MouldState.READY
    status = under(mould, dry).status
    assert [standing.line.item for standing in status.failures] == ["bow"]
    missing = {standing.line.item for standing in status.missing}
    assert {"length", "plate-step"} <= missing
    assert not {"flatness", "diagonal", "twist"} & missing


def test_a_second_sheet_supplies_only_what_the_other_standard_adds(works):
    hybrid = make_world("P2", "cecs-hybrid", works.factory).project
    assert [standing.line.item for standing in under(works.mould, hybrid).status.missing] == ["end-side-step"]
    inspect(works.mould, "mould", by=works.by, limits=Limits(hybrid), only=["end-side-step"])
    assert under(works.mould, hybrid).state == state(works.mould) == MouldState.READY


def test_one_curing_log_is_judged_under_each_projects_standard(works):
    dry = works.piece()
    hybrid = works.piece("H1", make_world("P2", "cecs-hybrid", works.factory))
    batch = works.batch(dry, hybrid, heated=True)
    start = timezone.now() - timedelta(hours=20)
    production.pour_batch(batch, by=works.by, air_temperature=Decimal(20), at=start)
    cycle = [(0, 20), (1, 20), (3, 60), (4, 65), (8, 40)]
    points = [CuringPoint(start + timedelta(hours=hours), Decimal(degrees)) for hours, degrees in cycle]
    production.record_curing(batch, points, by=works.by)

    def verdicts(piece):
        standings = Proof([piece]).shared_status(piece, batch, "curing").standings
        return {standing.line.item: standing.verdict for standing in standings}

    common = {"heating-rate": "pass", "cooling-rate": "pass", "demould-difference": "incomplete"}
    assert verdicts(dry) == common | {"peak": "warn"}
    assert verdicts(hybrid) == common | {"peak": "pass", "precuring": "warn"}

    with pytest.raises(Refusal, match="Say why"):
        production.record_curing(batch, points[:3], by=works.by)
    last = (start + timedelta(hours=10)).astimezone(works.factory.zone)
    for counts in ({"new": 1}, {"known": 1}):
        text = f"批次号,时间,温度,环境温度\n{batch.code},{last:%Y-%m-%d %H:%M},40,15"
        assert run_import("curing", works.factory, works.by, text).counts == counts
    assert run_import("curing", works.factory, works.by, text.replace(",40,", ",39,")).problems
    overnight = f"批次号,日期,时间,温度\n{batch.code},{last:%Y-%m-%d},22:00,40\n,,23:00,38\n,,01:00,36"
    [problem] = run_import("curing", works.factory, works.by, overnight).problems
    assert "cell C4: The time is before the row above" in str(problem)
    assert verdicts(dry)["demould-difference"] == "pass"
    assert batch.curing_logs.count() == 2
    assert Sheet.objects.get(subject=batch.pk, state="current").results.get(verdict="warn").deviation == 65


def test_a_failed_28_day_set_holds_exactly_its_pieces_in_both_projects(works, client):
    first, second = works.world, make_world("P2", factory=works.factory)
    ours, theirs = works.piece("A-1"), works.piece("B-1", second)
    sound = [works.piece("A-2"), works.piece("B-2", second)]
    works.released(*sound)
    batch = works.finished(ours, theirs)
    awaited = works.acceptance_set(batch)
    works.test_beside(batch, "31", "release")
    production.release_pieces([ours, theirs], by=works.engineer, early=True)
    for world, load in ((first, [ours, sound[0]]), (second, [theirs, sound[1]])):
        works.ship(*load)
        for piece in load:
            move_to(piece, Stage.INSTALLED, by=world.supervisor)

    give_result(awaited, "24", by=first.technician)

    assert set(Hold.objects.filter(lifted_at=None).values_list("subject", flat=True)) == {ours.pk, theirs.pk}
    client.force_login(second.engineer)
    assert f"批次 {batch.code}" in client.get(second.project.get_absolute_url()).text
    assert client.get(batch.get_absolute_url()).text.count("已冻结") == 1
    pages = [
        second.project,
        theirs,
        batch,
        works.mould,
        awaited,
        works.lots["plate-steel"],
        awaited.subject.findings.get(),
    ]
    addresses = [record.get_absolute_url() for record in pages] + [f"/traces/{one.pk}/" for one in pages[2:4]]
    addresses += [f"/api/v1/{name}/" for name in ("castings", "plates", "releases", "deliveries", "holds", "batches")]
    for address in [*addresses, f"/api/v1/traces/{batch.pk}/pieces/"]:
        answer = client.get(address)
        assert answer.status_code == 200, address
        assert not [secret for secret in ("A-1", "Project P1", str(ours.pk), '"P1"') if secret in answer.text], address
    assert not factory_holds.liftable_holds(batch, works.factory).exists()


def test_tracing_forward_and_holding_all(works):
    second = make_world("P2", factory=works.factory)
    tape = add_instrument(works.factory, by=works.engineer, code="T1", name="Tape", resolution=Decimal("0.5"))
    ours, theirs, apart = works.piece("A-1"), works.piece("B-1", second), works.piece("A-2")
    batch, other_mould = works.poured(ours, theirs), works.new_mould()
    inspect(other_mould, "mould", by=works.by, instrument=tape)
    works.batch(apart, mould=other_mould, material_lots=[works.lots["bolts"]])
    assert set(affected_pieces(works.lots["bolts"])) == {ours, theirs, apart}
    for source in (batch, works.mould, works.lots["reinforcement"], works.lots["plate-steel"]):
        assert set(affected_pieces(source)) == {ours, theirs}
    assert list(affected_pieces(tape)) == [apart]

    held = factory_holds.hold_affected(batch, second.project, by=second.engineer, reason="Doubt")
    assert [hold.subject_id for hold in held] == [theirs.pk]
    factory_holds.hold_affected(batch, works.factory, by=works.engineer, reason="Doubt")
    assert Hold.objects.count() == 2
    assert len(factory_holds.lift_affected(batch, works.factory, by=works.engineer, note="Cores were sound")) == 2


def test_a_material_lot_that_fails_later_holds_what_was_cast_from_it(works):
    piece = works.piece()
    works.poured(piece)
    inspect(works.lots["plate-steel"], "delivery", by=works.by, values={"slip-coefficient": ["0.3", "0.3", "0.3"]})
    assert Hold.objects.get().subject_id == piece.pk


def test_tracing_from_the_sites_bolts_mortar_and_wrench(world):
    done, waiting = erect(small_storey(world, "3")), erect(small_storey(world, "4"))
    small_storey(world, "5")
    done.tighten()
    done.name_materials()

    def storeys(source):
        return sorted(factory_holds.traced_pieces(source).values_list("position__storey__name", flat=True))

    assert storeys(done.wrench) == ["3", "3"]
    assert storeys(waiting.material("bolts")) == ["3", "3", "4", "4"]
    assert storeys(MaterialLot.objects.get(kind="sealant")) == ["3", "3"]
    held = factory_holds.hold_affected(done.wrench, world.project, by=world.engineer, reason="It reads 20% high")
    assert {hold.subject_id for hold in held} == {piece.pk for piece in Piece.objects.filter(code__contains="3F")}
