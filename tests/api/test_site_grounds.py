"""Site work that is false, or whose failure is hidden, cannot be signed; and put right, it can."""

from decimal import Decimal
from importlib import import_module

import pytest
from django.apps import apps
from django.db import connection, transaction
from rest_framework.test import APIClient

from inspections.acceptance.assessment import assess
from inspections.core.reading import one_reading
from inspections.grounds import site_work
from inspections.lab.services import receive_material
from inspections.register.models import Piece
from inspections.register.services.pieces import edit_piece_type
from inspections.sheets.models import Finding
from inspections.site.models import Installation, MaterialUse, NodeCount, Tightening, WaterLot
from qa.demo.crew import COEFFICIENTS, DESIGNATION, Crew
from tests.support.register import make_world
from tests.support.site import crew_of, erect, finish, small_storey, wall_type

M24 = "8x10.9s M24-400-200-6/10"
pytestmark = [pytest.mark.django_db, pytest.mark.once]


class Site:
    """A storey, worked on through the API."""

    def __init__(self, world, crew):
        self.world, self.crew, self.storey = world, crew, crew.storey

    def send(self, path, by="engineer", expect=(200, 201), method="post", **data):
        client = APIClient(HTTP_ACCEPT_LANGUAGE="en")
        client.force_authenticate(getattr(self.world, by))
        response = getattr(client, method)(f"/api/v1/{path}/", data)
        assert response.status_code in expect, response.json()
        return response.json()

    @property
    def lot(self):
        return self.crew.open_lot("installation")

    @property
    def node(self):
        return self.crew.works.nodes[0].node

    def assessment(self):
        return self.send(f"lots/{self.lot.pk}", method="get")["assessment"]

    @one_reading()
    def stands(self):
        """All that is against the lot. Nothing is, exactly when the API says that it passes."""
        found = assess(self.lot).against
        assert (self.assessment()["verdict"] == "pass") == (not found)
        return " | ".join(f"{blocker.weight}: {blocker.message}" for blocker in found)

    def accept(self, words, author="engineer"):
        (doubt,) = [one for one in self.assessment()["doubts"] if words in one["message"]]
        asked = {"matter": doubt["matter"], "grounds": "Seen on site"}
        self.send(f"lots/{self.lot.pk}/accept", author, [403], **asked)
        self.send(f"lots/{self.lot.pk}/accept", "supervising", **asked)

    def pull(self, node, steps, at, bolts=(1, 2, 3, 4), **named):
        passes = [{"bolt": bolt, "step": step, "torque_nm": nm} for step, nm in steps.items() for bolt in bolts]
        asked = {"node": node.pk, "wrench": self.crew.wrench.pk, "passes": passes, "done_at": at}
        return self.send("tightenings/several", "supervisor", **asked | named)

    def second_bolt_lot(self, later=-8):
        values = {"kind": "bolts", "code": "B2", "supplier": "Another", "delivered_on": self.crew.day(later)}
        lot = receive_material(self.storey.scope, by=self.world.technician, **values)
        self.crew.inspect(lot, "delivery", later)
        self.test_coefficients(lot, self.crew.at(9, later))
        return lot

    def test_coefficients(self, lot, at, values=COEFFICIENTS):
        tested = {"grade": "10.9s", "size": "M16", "values": list(map(str, values)), "done_at": at}
        return self.send("coefficient-tests", "technician", bolt_lot=lot.pk, **tested)

    def fail(self, lot):
        self.test_coefficients(lot, self.crew.at(9, 5), [Decimal("0.17")] * 8)
        return Finding.objects.get(subject=lot.pk)

    def close(self, finding, disposition):
        self.send(f"findings/{finding.pk}", method="patch", disposition=disposition, document="Report 12")
        if disposition == "reworked":
            self.send(f"findings/{finding.pk}/repair", "supervisor", repair_note="Sorted and dried")
        self.send(f"findings/{finding.pk}/close", "lead")

    def name_on_nodes(self, lot):
        for state in self.crew.works.nodes:
            self.send(f"nodes/{state.node.pk}", method="patch", bolt_lot=lot.pk)


@pytest.fixture(scope="module")
def finished(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), transaction.atomic():
        world = make_world("S1", factory=False)
        crew = erect(small_storey(world, walls=1))
        finish(crew)
        yield world, crew.storey
        transaction.set_rollback(True)


@pytest.fixture
def done(finished, db):
    """A storey of one wall whose installation lot passes."""
    world, storey = finished
    return Site(world, Crew(storey, world.engineer, world.supervisor, world.inspector, world.technician))


@pytest.fixture
def world(db):
    return make_world("S2", factory=False)


@pytest.fixture
def bare(world):
    """One wall, with no joints yet."""
    return Site(world, small_storey(world, walls=1))


def words(blockers):
    return " | ".join(f"{blocker.weight}: {blocker.message}" for blocker in blockers)


def test_nothing_stands_against_good_work_or_any_of_its_records(done):
    asked = (
        site_work.against_concealed_storey,
        site_work.against_tightening,
        site_work.against_torque_checks,
        site_work.against_installation,
    )
    assert [against(done.storey) for against in asked] == [[]] * 4
    assert (site_work.against_water_test(WaterLot.objects.get(scope=done.storey.scope)), done.stands()) == ([], "")


def test_a_failed_bolt_lot_is_not_hidden_by_another_name_or_by_withdrawing_its_torques(done):
    finding, other = done.fail(done.node.bolt_lot), done.second_bolt_lot()
    done.name_on_nodes(other)
    assert finding.code in done.stands()
    for state in done.crew.works.nodes:
        done.pull(state.node, {"final": "229"}, done.crew.at(9, 6))
    assert "No first pass" in done.stands()
    for record in Tightening.objects.filter(bolt_lot=finding.subject_id):
        done.send(f"tightenings/{record.pk}/withdraw", reason="Wrong lot")
    assert any(one.record == finding and one.contradicts for one in assess(done.lot).against)


def test_bolts_that_were_really_replaced_pass_once_a_second_person_accepts_that(done):
    finding = done.fail(done.node.bolt_lot)
    done.name_on_nodes(done.second_bolt_lot())
    done.close(finding, "scrapped")
    assert "scrapped" in done.stands()
    crew = done.crew
    crew.days_ago -= 6
    for state in crew.works.nodes:
        done.pull(state.node, {"first": "114", "final": "229"}, crew.at(13))
    crew.check_bolts()
    crew.inspect_joints()
    done.accept("another lot is now named in its place (nodes: 3)")
    assert done.stands() == ""


def test_a_count_of_tails_keeps_its_bolt_lot(bare):
    finish(erect(bare.crew, "twist-off"))
    assert bare.stands() == ""
    finding = bare.fail(bare.node.bolt_lot)
    bare.name_on_nodes(bare.second_bolt_lot())
    assert finding.code in bare.stands()
    for state in bare.crew.works.nodes:
        bare.send("node-counts", node=state.node.pk, of="tails", values=[0] * 4)
    assert finding.code in bare.stands()


def test_an_upgrade_gives_earlier_counts_of_tails_the_lot_that_was_named_then(bare):
    erect(bare.crew, "twist-off").tighten()
    used, counts = bare.node.bolt_lot_id, NodeCount.objects.filter(scope=bare.storey.scope)
    bare.name_on_nodes(bare.second_bolt_lot())
    counts.update(bolt_lot=None)
    migration = import_module("inspections.site.migrations.0004_lots_of_earlier_tails")
    migration.name_the_lot_of_each_count(apps, connection.schema_editor())
    assert list(counts.values_list("bolt_lot", flat=True)) == [used] * 3


def test_a_later_coefficient_test_does_not_hide_a_failed_one(done):
    lot = done.node.bolt_lot
    finding = done.fail(lot)
    done.test_coefficients(lot, done.crew.at(9, 6))
    assert finding.code in done.stands()
    assert finding.code in words(site_work.against_coefficients(lot))
    done.close(finding, "reworked")
    done.accept("passed a later one", "technician")
    assert done.stands() == ""


def test_closing_the_finding_does_not_mend_the_bolts(done):
    done.close(done.fail(done.node.bolt_lot), "reworked")
    assert "Replace its bolts, or test it again" in done.stands()


def test_vertical_joints_cannot_be_left_out_where_there_are_plates(world):
    site = Site(world, erect(small_storey(world, walls=2)))
    for joint in site.crew.works.joints:
        if joint.kind == "vertical":
            site.send(f"joints/{joint.pk}/omit", reason="Not needed")
    finish(site.crew)
    for found in (site.stands(), words(site_work.against_concealed_storey(site.storey))):
        assert "failed: 1-3F-Q01-R was left out, though the piece meets another" in found
        assert "missing: 1-3F-Q01-L was left out, though the piece type has plates" in found


def test_the_ends_of_a_run_may_leave_their_plates_unused(world):
    site = Site(world, erect(small_storey(world, walls=2)))
    for joint in site.crew.works.joints:
        if joint.kind == "vertical" and not joint.other:
            site.send(f"joints/{joint.pk}/omit", reason="End of the wall")
    finish(site.crew)
    assert "plates unused" in words(site_work.against_concealed_storey(site.storey))
    site.accept("Q01-L was left out as a free edge, with its plates unused")
    site.accept("Q02-R was left out as a free edge, with its plates unused")
    assert (site.stands(), site_work.against_concealed_storey(site.storey)) == ("", [])


def test_walls_that_could_meet_are_not_freed_by_laying_them_out_apart(bare):
    crew = small_storey(bare.world, "4", walls=2)
    site = Site(bare.world, crew)
    crew.lay_out(runs=[[0], [1]])
    for joint in crew.works.joints:
        if joint.kind == "vertical":
            site.send(f"joints/{joint.pk}/omit", reason="Free")
    assert site.stands().count("could meet it") == 4
    for piece, grid in zip(crew.works.pieces, ("A/1-2", "C/4-5"), strict=True):
        site.send(f"positions/{piece.position_id}", method="patch", grid=grid)
    assert site.stands().count("with its plates unused") == 4


def test_a_free_edge_is_accepted_by_a_second_person(bare):
    piece_type = wall_type(bare.world)
    features = piece_type.features | {"plate": piece_type.features["plate"][:2]}
    edit_piece_type(piece_type, by=bare.world.engineer, features=features)
    erect(bare.crew)
    bare.send(f"joints/{bare.crew.works.joints[1].pk}/omit", reason="End of the wall")
    finish(bare.crew)
    bare.accept("1-3F-Q01-L was left out as a free edge: End of the wall")
    assert bare.stands() == ""


def state_nodes(site, designation):
    piece_type = site.crew.works.pieces[0].piece_type
    plates = [plate | {"values": plate["values"] | {"node": designation}} for plate in piece_type.features["plate"]]
    site.send(f"piece-types/{piece_type.pk}", method="patch", features=piece_type.features | {"plate": plates})


@pytest.mark.parametrize("laid", [{"horizontal": DESIGNATION}, {"fastening": "welded"}])
def test_nodes_are_laid_out_as_the_type_says(bare, laid):
    state_nodes(bare, M24)
    refusal = bare.send("joints/lay-out", expect=[400], storey=bare.storey.pk, **laid)
    assert f"against {M24} in DYWQ-2428-2HJ-2VJ" in str(refusal)
    bare.send("joints/lay-out", storey=bare.storey.pk)
    assert {state.node.designation for state in bare.crew.works.nodes} == {M24}
    bare.send(f"nodes/{bare.node.pk}", expect=[400], method="patch", designation=DESIGNATION)


def test_nodes_are_judged_against_the_design_as_it_now_stands(done):
    state_nodes(done, M24)
    assert f"failed: 1-3F-Q01-H1 is laid out as {DESIGNATION}" in done.stands()
    for joint in done.crew.works.joints:
        done.send(f"joints/{joint.pk}/omit", reason="The design changed")
    done.send("joints/lay-out", storey=done.storey.pk)
    assert "is laid out as" not in done.stands()
    assert "1-3F-Q01-H1 #8" in done.stands()


def test_nodes_are_among_those_of_the_buildings_design_values(done):
    part = {"building": done.storey.building_id, "topic": "horizontal-joint"}
    done.send("design-parts", name="HJ-1", values={"node": M24}, **part)
    assert f"against {M24} in the building's design values" in done.stands()
    done.send("design-parts", name="HJ-2", values={"node": DESIGNATION}, **part)
    assert done.stands() == ""


@pytest.mark.parametrize("stated", ["23", "230"])
def test_a_stated_torque_needs_an_engineer_and_a_document(bare, stated):
    crew, asked = bare.crew, {"storey": bare.storey.pk, "stated_nm": stated}
    crew.receive()
    bare.send("joints/lay-out", "supervisor", [403], horizontal=DESIGNATION, torque_document="S-11", **asked)
    bare.send("joints/lay-out", "supervisor", horizontal=DESIGNATION, **asked)
    crew.prepare_bolts()
    crew.install()
    finish(crew)
    assert f"no design document states the {stated} N·m that was given (nodes: 3)" in bare.stands()
    assert ("failed: " in bare.stands()) == (stated == "23")
    assert "no design document" in str(bare.send("joint-closures", expect=[409], joint=bare.node.joint_id))

    bare.send("nodes/name-torque-document", "supervisor", [403], document="S-11", **asked)
    bare.send("nodes/name-torque-document", document="S-11", **asked)
    if stated == "23":
        bare.accept("though M16 bolts take 176 to 264 N·m")
    assert bare.stands() == ""
    assert [text.en for text in site_work.torque_sources(crew.works)] == [
        f"{DESIGNATION}: {stated} N·m, as stated by S-11"
    ]


def test_the_document_of_a_stated_torque_is_named_from_the_link_in_its_blocker(bare, client):
    bare.send("joints/lay-out", storey=bare.storey.pk, horizontal=DESIGNATION, stated_nm="230")
    (url,) = [one.url for one in assess(bare.lot).against if "no design document" in one.message]
    client.force_login(bare.world.engineer)
    assert client.post(url, {"stated_nm": "230", "document": "结施-11"}).status_code == 302
    assert "结施-11" in client.get(bare.node.get_absolute_url()).text


def test_torques_that_pass_only_by_a_wider_tolerance_need_a_second_person(bare):
    erect(bare.crew)
    bare.send("bolting-rules", scope="S2", basis="design", tolerance_percent="20", document="Change 3")
    bare.crew.tighten()
    bare.pull(bare.node, {"final": "190"}, bare.crew.at(16), bolts=[1])
    finish(bare.crew, skip=["tighten"])
    bare.accept("pass by the wider tolerance of Change 3: 1")
    assert bare.stands() == ""


def test_torques_count_by_the_calibrations_as_they_now_stand(done):
    wrench = done.crew.wrench
    done.send(f"calibrations/{wrench.calibrations.get().pk}/withdraw", reason="Another wrench's")
    assert done.stands().count("NJ-01 had no valid calibration that day") >= 2
    assert {one.weight for one in assess(done.lot).against} == {"missing"}
    assert not done.send(f"nodes/{done.node.pk}/progress", method="get")["fastened"]

    proof = {"instrument": wrench.pk, "valid_from": done.crew.day(-9)}
    done.send("calibrations", certificate="JZ-1", valid_to=done.crew.day(), **proof)
    assert {row.item.key for row in assess(done.lot).rows if row.missing} == {"9.3.5-check"}
    done.send("calibrations", certificate="JZ-2", valid_to=done.crew.day(1), **proof)
    assert done.stands() == ""


def test_an_acceptance_of_late_checks_does_not_cover_the_next_one(done):
    check = {"node": done.node.pk, "torque_nm": "208", "wrench": done.crew.wrench.pk, "done_at": done.crew.at(10, 1)}
    done.send("torque-checks", bolt=1, **check)
    done.accept("entered over 48 h after the time given: 1")
    assert done.stands() == ""
    done.send("torque-checks", bolt=2, device_time=check.pop("done_at"), **check)
    assert done.stands() == "unaccepted: Torque checks entered over 48 h after the time given: 2."


def test_a_water_test_covers_the_outside_walls(bare):
    finish(erect(bare.crew), skip=["water"])
    span = {"lowest": bare.storey.pk, "highest": bare.storey.pk}

    def test(area):
        (lot,) = bare.send("water-lots/plan", area_m2=area, **span)
        times = {"started_at": bare.crew.at(9, 10), "done_at": bare.crew.at(10, 11)}
        bare.send("spray-tests", lot=lot["id"], place="A", area_m2=area, flow="3", leaked=False, **times)

    test("0.5")
    assert "leave out 5 m² of this storey's outside walls" in bare.stands()
    assert "failed: " in bare.stands()
    assert "under half" in words(site_work.against_water_test(WaterLot.objects.get(scope=bare.storey.scope)))
    test("4")
    test("4")
    assert "leave out 2 m²" in bare.stands()
    assert "failed: " not in bare.stands()
    test("6")
    assert bare.stands() == ""


def test_what_came_before_a_piece_was_last_placed_counts_for_nothing(done):
    record = Installation.objects.get(piece__position__storey=done.storey)
    done.send(f"installations/{record.pk}/withdraw", reason="Taken down")
    done.send("installations", piece=record.piece_id, done_at=done.crew.at(9, 20))
    rows = {row.item.key for row in assess(done.lot).rows if row.missing}
    assert rows >= {"8.3.1", "9.3.1", "9.3.5", "9.3.5-check", "9.3.5-threads", "9.3.8", "9.3.10", "9.3.11"}
    assert "before the piece was last placed" in words(site_work.against_installation(done.storey))


def test_a_piece_that_was_taken_down_stops_a_lot_with_no_row_for_installation(db):
    world = make_world("S4", standard="db21-monolithic", factory=False)
    site = Site(world, erect(small_storey(world, walls=1)))
    finish(site.crew)
    assert site.stands() == ""
    site.send(f"installations/{Installation.objects.get(scope=world.project).pk}/withdraw", reason="Taken down")
    assert "1-3F-Q01 is not installed" in site.stands()


def test_weld_and_grouting_records_come_after_the_placing(db):
    world = make_world("S3", standard="cecs-hybrid", factory=False)
    crew = small_storey(world, walls=1)
    plates = {"plate": [{"name": "P1", "values": {"edge": "bottom"}}]}
    edit_piece_type(wall_type(world), by=world.engineer, features=wall_type(world).features | plates)
    site = Site(world, erect(crew, "welded"))
    finish(crew)
    assert site.stands() == ""
    site.send("installations", piece=crew.works.pieces[0].pk, done_at=crew.at(9, 20), already_done=True)
    lacking = {row.item.source.evidence: row.missing for row in assess(site.lot).rows}
    assert "before the piece was last placed" in lacking["welds"][0].detail.en
    assert "grouted before it was last placed" in lacking["grouting"][0].detail.en


def test_a_joint_is_inspected_again_after_a_bolt_is_tightened_again(done):
    node, crew = done.node, done.crew
    done.pull(node, {"final": "229"}, crew.at(9, 4))
    assert "before the bolts were last fastened" in done.stands()
    assert "before the bolts were last fastened" in str(done.send("joint-closures", expect=[409], joint=node.joint_id))
    crew.days_ago -= 4
    crew.check_bolts()
    crew.inspect_joints()
    assert done.stands() == ""


def test_a_concealed_works_record_waits_for_the_walls_and_falls_with_a_bolt_or_a_piece(done, bare):
    bare.crew.lay_out()
    assert "1-3F-Q01 is not installed" in words(site_work.against_concealed(bare.crew.inspect_joints("concealed")))

    joints = [done.node.joint]
    done.send("torque-checks", node=done.node.pk, bolt=1, torque_nm="60", wrench=done.crew.wrench.pk)
    assert "failed: 1-3F-Q01-H1 #1" in words(site_work.against_concealed(joints))
    done.send("findings", subject=done.crew.works.pieces[0].pk, description="A plate is cracked")
    assert "A plate is cracked" in words(site_work.against_concealed(joints))


def test_a_returned_piece_is_received_on_new_sheets(bare):
    crew, piece = bare.crew, Piece.objects.get(position__storey=bare.storey)
    lot = crew.receive()
    bare.send("receptions", piece=piece.pk, accepted=False, note="Chipped", done_at=crew.at(9, -3))
    refusal = bare.send("receptions", expect=[409], piece=piece.pk, accepted=True)
    assert "before the piece was returned" in str(refusal)
    assert any("before the piece was returned" in one.message for one in assess(lot).against)
    crew.receive(-2)
    assert assess(lot).against == []


def test_withdrawn_and_cancelled_records_need_a_second_person(done):
    count = done.send("node-counts", "inspector", node=done.node.pk, of="threads", values=[1, 4, 3, 3])
    done.send(f"node-counts/{count['id']}/withdraw", reason="Slip")
    use = done.send("material-uses", storey=done.storey.pk, material_lot=done.crew.material("reinforcement").pk)
    done.send(f"material-uses/{use['id']}/withdraw", reason="Unused")
    (water,) = done.send("water-lots/plan", lowest=done.storey.pk, highest=done.storey.pk, area_m2="50")
    done.send(f"water-lots/{water['id']}/withdraw", reason="Twice")
    for reason in ("Slip", "Unused", "Twice"):
        assert reason in done.stands()
        done.accept(reason)
    assert done.stands() == ""


def test_withdrawing_its_use_does_not_hide_a_failed_material(done):
    use = MaterialUse.objects.get(storey=done.storey)
    done.send("findings", subject=use.material_lot_id, description="It does not cure")
    done.send(f"material-uses/{use.pk}/withdraw", reason="Another lot was used")
    assert any("It does not cure" in one.message and one.contradicts for one in assess(done.lot).against)


def test_work_cannot_use_a_lot_before_it_was_delivered(done):
    done.name_on_nodes(done.second_bolt_lot(later=9))
    done.pull(done.node, {"first": "114", "final": "229"}, done.crew.at(9, 5), already_done=True)
    assert "for a day before it was delivered" in done.stands()


@pytest.mark.parametrize("kind", ["column", "other"])
def test_a_column_with_no_plates_and_a_piece_of_another_kind_can_pass(bare, kind):
    world, wall = bare.world, bare.crew.works.pieces[0]
    piece_type = world.piece_type(kind, kind=kind, length=Decimal(2650), features={"plate": [], "opening": []})
    world.piece("1-3F-Z01", piece_type=piece_type, rooms=list(wall.position.rooms.all()), seams=[])
    crew = crew_of(world, bare.storey)
    crew.receive()
    crew.lay_out(runs=[[0]])
    crew.prepare_bolts()
    crew.install()
    finish(crew)
    assert bare.stands() == ""


def test_records_wait_for_a_second_person_and_link_to_the_lot(done):
    nodes = [state.node for state in done.crew.works.nodes]
    check = {"bolt": 1, "torque_nm": "208", "wrench": done.crew.wrench.pk, "device_time": done.crew.at(10, 1)}
    for node in nodes[:2]:
        done.send("torque-checks", node=node.pk, **check)

    def waiting():
        bolts = [*site_work.against_tightening(done.storey), *site_work.against_torque_checks(done.storey)]
        return [*bolts, *site_work.against_concealed([nodes[0].joint])]

    assert [(one.weight, one.url) for one in waiting()] == [("unaccepted", done.lot.get_absolute_url())] * 3
    done.send(f"lots/{done.lot.pk}/cancel", reason="Opened by mistake")
    assert words(waiting()).count("Open the storey's installation lot") == 3
    done.accept("entered over 48 h after the time given: 2")
    assert waiting() == []


def test_an_installation_entered_again_with_an_earlier_time_needs_a_second_person(done):
    first = Installation.objects.get(piece__position__storey=done.storey)
    done.send(f"installations/{first.pk}/withdraw", reason="Taken down")
    again = done.send("installations", piece=first.piece_id, done_at=done.crew.at(9, 20))
    done.send(f"installations/{again['id']}/withdraw", reason="Wrong day")
    done.send("installations", piece=first.piece_id, done_at=first.done_at)
    for against in (site_work.against_installation, site_work.against_tightening, site_work.against_concealed_storey):
        assert "placed earlier" in words(against(done.storey))
    assert "placed earlier" in words(site_work.against_water_test(WaterLot.objects.get(scope=done.storey.scope)))
    done.accept("placed earlier than a record that was withdrawn: Wrong day")
    assert done.stands() == ""


def test_a_tape_is_no_wrench(bare):
    crew = erect(bare.crew)
    tape = bare.send("instruments", scope="S2", code="JC-1", name="Tape", resolution="1", unit="mm")["id"]
    bare.send("calibrations", instrument=tape, certificate="JZ-9", valid_from=crew.day(-9), valid_to=crew.day(90))
    crew.tighten()
    bare.pull(bare.node, {"first": "114", "final": "229"}, crew.at(16), wrench=tape)
    finish(crew, skip=["tighten"])
    assert "JC-1 is no torque wrench" in bare.stands()
    bare.send(f"instruments/{tape}", method="patch", unit="N·m")
    bare.accept("its unit was changed from “mm”")
    assert bare.stands() == ""


def test_the_passes_of_a_redone_bolt_are_made_on_one_day(done):
    node, crew = done.node, done.crew
    done.pull(node, {"first": "114"}, crew.at(9, 4), bolts=[1])
    done.pull(node, {"final": "229"}, crew.at(9, 5), bolts=[1])
    assert "redone on different days" in done.stands()
    done.pull(node, {"first": "114", "final": "229"}, crew.at(9, 6), bolts=[1])
    crew.days_ago -= 6
    crew.check_bolts()
    crew.inspect_joints()
    assert done.stands() == ""


@pytest.mark.parametrize("stopped_by", ["held storey", "held lot", "unreleased lot"])
def test_a_shift_goes_through_the_gate(bare, stopped_by):
    scope, lot = bare.storey.scope, bare.crew.material("bedding-mortar")
    if stopped_by == "unreleased lot":
        values = {"kind": "bedding-mortar", "code": "M2", "supplier": "Another", "delivered_on": bare.crew.day()}
        lot = receive_material(scope, by=bare.world.technician, **values)
    else:
        bare.send("holds", subject=(lot if stopped_by == "held lot" else bare.storey).pk, reason="Wait")
    shift = {"plan": "bedding", "worked_on": scope.today(), "name": "Day", "mix": "0.14", "material_lot": lot.pk}
    bare.send("shifts", expect=[409], storey=bare.storey.pk, already_done=False, **shift)
    assert bare.crew.works.shifts == []
    stored = bare.send("shifts", storey=bare.storey.pk, **shift)
    assert Finding.objects.get(subject=stored["id"]).cause == "hold-point"


def test_withdrawing_a_passing_retightening_needs_a_second_person(done):
    done.pull(done.node, {"first": "114", "final": "229"}, done.crew.at(9, 20), bolts=[1])
    assert "missing" in done.stands()
    for record in Tightening.objects.filter(node=done.node, done_at__gt=done.crew.at(0, 19)):
        done.send(f"tightenings/{record.pk}/withdraw", reason="Never happened")
    done.accept("the inspections before it count again: Never happened")
    assert done.stands() == ""


def test_withdrawing_a_regrouting_needs_a_second_person(db):
    world = make_world("S3", factory=False, standard="cecs-hybrid")
    crew = erect(small_storey(world, walls=1))
    finish(crew)
    site, times = Site(world, crew), {"started_at": crew.at(9, 20), "done_at": crew.at(9.2, 20)}
    again = site.send("groutings", piece=crew.works.pieces[0].pk, **times)
    assert "Inspected before the grouting" in site.stands()
    site.send(f"groutings/{again['id']}/withdraw", reason="Never happened")
    site.accept("the inspections before it count again")
    assert site.stands() == ""
