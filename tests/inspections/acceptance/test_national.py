"""Lots under the national pack: confirming its tables, correcting them, sampling, and moving between versions."""

from decimal import Decimal

import pytest
from django.urls import reverse

from inspections.acceptance import samples
from inspections.acceptance.assessment import assess
from inspections.acceptance.models import AcceptanceLot
from inspections.core.errors import REFUSALS
from inspections.documents.kind import kinds
from inspections.register.confirmed import reusable, table_states
from inspections.register.models import Confirmation, Piece
from inspections.register.queries import pack_of
from inspections.sheets.blanks import limits_for
from inspections.sheets.models import Sheet
from inspections.workflows.lots import endorse, open_lot
from inspections.workflows.settings import confirm_table, decide_rule, edit_scope
from tests.support.confirming import confirm_everything
from tests.support.documents import passing_lot, signed
from tests.support.register import make_world
from tests.support.sheets import inspect

pytestmark = pytest.mark.once

TABLE, FLATNESS = "gb-precast/9.2.7", "gb-precast/9.2.7/flatness"


@pytest.fixture
def national(db):
    return make_world(standard="gb-precast", factory=False)


def assessed(lot):
    return assess(AcceptanceLot.objects.get(pk=lot.pk))


def printed(kind, record, project):
    form = kinds()[kind].describe(type(record).objects.get(pk=record.pk), project)
    grids = [grid for part in (form, *form.annexes) for grid in part.grids]
    return " ".join(str(cell.text) for grid in grids for row in grid.rows for cell in row)


def correct(world, text, table=TABLE, key=FLATNESS, cell="limit.1"):
    return confirm_table(world.project, table, by=world.engineer, book="2023 printing", figures={key: {cell: text}})


def test_a_lot_waits_for_the_tables_that_it_rests_on_and_then_prints_no_marks(national):
    lot, project = passing_lot(national), national.project
    waiting = [doubt.key.removeprefix("confirm ") for doubt in assessed(lot).doubts]
    assert sorted(waiting) == ["gb-precast/9.2", TABLE, "lots:pieces", "sampling"]
    assert "GB 50204-2015 9.2.7 [U]" in printed("lot-acceptance", lot, project)
    with pytest.raises(REFUSALS):
        signed(national, lot)
    for table in waiting:
        assert not assessed(lot).may_be_accepted
        confirm_table(project, table, by=national.engineer, book="2023 printing")
    for text in (
        printed("lot-acceptance", lot, project),
        printed("inspection-record", Sheet.objects.filter(stage="receiving-size")[0], project),
    ):
        assert "GB 50204-2015 9.2.7" in text
        assert not any(mark in text for mark in ("[U]", "[S]", "二手资料", "未发布"))
    document = signed(national, AcceptanceLot.objects.get(pk=lot.pk))
    document.refresh_from_db()
    assert document.state in document.LIVE

    # The book turns out to allow no length over the design, and each wall's is 0: still a pass.
    correct(national, "0, -4", key=f"{TABLE}/length-wall")
    assert assessed(lot).may_be_accepted and "-4 ~ 0" in printed("lot-acceptance", lot, project)
    correct(national, "+4, +1", key=f"{TABLE}/length-wall")
    document.refresh_from_db()
    assert document.state not in document.LIVE and not assessed(lot).may_be_accepted
    assert "[U]" in printed("inspection-record", Sheet.objects.filter(stage="receiving-size")[0], project)


def test_easing_a_figure_turns_no_failure_into_a_pass_without_a_second_person(national):
    lot = passing_lot(national)
    confirm_everything(national.project, national.engineer)
    inspect(lot.pieces()[0], "receiving-size", by=national.inspector, values={"flatness": "6"})
    assert assessed(lot).verdict == "fail"
    correct(national, "8")
    assert assessed(lot).verdict == "fail"
    correct(national, "60", "sampling", "method:general-items", "pass-percent")
    matters = [doubt.matter for doubt in assessed(lot).doubts]
    assert (assessed(lot).verdict, len(matters)) == ("incomplete", 2)
    with pytest.raises(REFUSALS):
        endorse(assessed(lot).lot, matters[0], by=national.engineer, grounds="Mine")
    for matter in matters:
        endorse(assessed(lot).lot, matter, by=national.supervising, grounds="Read in the book")
    assert assessed(lot).may_be_accepted
    assert "由 80 更正为 60" in printed("lot-acceptance", lot, national.project)


def test_a_designs_own_limit_hides_no_correction_from_earlier_passes(national):
    lot, key = passing_lot(national), f"{TABLE}/length-wall"
    decide_rule(national.project, key, by=national.engineer, upper=Decimal(3))
    inspect(lot.pieces()[0], "receiving-size", by=national.inspector, values={"length-wall": "-3"})
    confirm_everything(national.project, national.engineer)
    assert assessed(lot).may_be_accepted
    correct(national, "+4, -2", key=key)
    assert [doubt.key.partition(":")[0] for doubt in assessed(lot).doubts] == ["tightened"]


def test_beams_and_columns_are_drawn_by_piece_and_walls_by_room(national):
    walls = national.walls(rooms=4, per_room=1)
    rooms = list(walls[0].position.rooms.all())
    for kind, count in (("beam", 5), ("column", 2)):
        piece_type = national.piece_type(kind.upper(), kind=kind)
        for number in range(count):
            national.piece(f"{kind}-{number}", piece_type=piece_type, rooms=rooms if number else [])
    lot = open_lot(national.project, by=national.engineer, kind="installation", storey=national.storey())
    drawn = {
        plan: sorted(Piece.objects.filter(position__in=one.position_ids).values_list("piece_type__kind", flat=True))
        for plan, one in samples.samples_of(lot).items()
    }
    assert drawn == {
        "gb-precast/9.3.9": ["interior-wall"] * 3,
        "gb-precast/9.3.9-frames": ["beam"] * 3 + ["column"] * 2,
    }

    national.walls(rooms=1, per_room=1, storey="4")
    plain = open_lot(national.project, by=national.engineer, kind="installation", storey=national.storey("4"))
    assert [row.verdict for row in assess(plain).rows if row.item.key == "9.3.9-frames"] == ["not-applicable"]


def test_a_table_is_corrected_on_its_page_and_reused_by_the_company_alone(national, client):
    client.force_login(national.engineer)
    client.defaults["HTTP_ACCEPT_LANGUAGE"] = "en"
    url, cell = reverse("table-confirm", args=["P1"], query={"table": TABLE}), f"{FLATNESS}#limit.1"
    assert 'value="L/750, ≤20"' in client.get(url).content.decode()
    refused = client.post(url, {"book": "2023 printing", cell: "±4"}).content.decode()
    assert "Write it as 5" in refused and 'value="±4"' in refused and not Confirmation.objects.exists()
    assert (
        "table=gb-precast%2F9.3.9" in client.post(url, {"book": "2023 printing", cell: "4", "offer": "on"})["Location"]
    )
    confirm_table(national.project, "sampling", by=national.engineer, book="Kept to this project")

    later = make_world("P2", "gb-precast", factory=False)
    assert reusable(later.project, later.engineer) == {}
    later.engineer.organisation = national.engineer.organisation
    later.engineer.save()
    client.force_login(later.engineer)
    reuse = reverse("tables-reuse", args=["P2"])
    page = client.get(reuse).content.decode()
    assert "2023 printing" in page and "Kept to" not in page and "Project P1" not in page
    client.post(reuse, {"confirmations": [Confirmation.objects.get(table=TABLE).pk]})
    later.project.refresh_from_db()
    assert pack_of(later.project).rule(FLATNESS).upper.constant == 4
    (copy,) = [state.last for state in table_states(later.project) if not state.left]
    assert (copy.created_by, copy.checked_by) == (later.engineer, national.engineer.get_full_name())


def test_a_program_confirms_and_reuses(national, client):
    client.force_login(national.admin)
    make_world("P2", "gb-precast", factory=False)

    def post(path, **body):
        return client.post(f"/api/v1/table-confirmations/{path}", body, "application/json")

    asked = {"scope": "P1", "table": "bolts", "book": "GB 50205-2020"}
    bad = post("", **asked, figures={"method:bolt-torque": {"least-k": "x"}})
    assert (bad.status_code, bad.json()["field"]) == (400, "method:bolt-torque#least-k")
    assert post("", **asked, figures={"method:bolt-torque": {"least-k": "0.12"}}).status_code == 201
    assert [one["reused"] for one in post("reuse/", scope="P2").json()] == [True]
    bolts = next(one for one in client.get("/api/v1/tables-to-confirm/?scope=P2").json()["results"] if not one["left"])
    assert bolts["rows"][0]["figures"]["least-k"] == "0.12"


def test_a_move_is_shown_first_and_an_open_lot_can_still_be_finished(db, client):
    world = make_world(standard="db21-monolithic", factory=False)
    lot, project, by = passing_lot(world), world.project, world.engineer
    decide_rule(project, "cecs-hybrid/4/width", by=by, upper=2)
    decide_rule(project, "specimens:cast-joint", by=by, document="Liaoning's book")
    client.force_login(by)
    client.defaults["HTTP_ACCEPT_LANGUAGE"] = "en"
    page = client.get(reverse("standard-use", args=["P1"], query={"pack": "db21-monolithic@2"})).content.decode()
    assert "Dimensions on delivery × 3" in page and "would no longer apply" in page and "GB 50204-2015 9.2.7" in page
    move = client.get("/api/v1/standard-changes/?scope=P1&standard=db21-monolithic&version=2").json()
    assert (move["lapsing"], move["lots_staying"]) == (["cecs-hybrid/4/width"], 1)

    edit_scope(project, by=by, standard_version=2)
    assert assessed(lot).may_be_accepted
    wall = Piece.objects.first()
    assert [limits_for(wall, name).pack.version for name in ("", "db21-monolithic@1")] == [2, 1]
    assert "未发布" not in printed("lot-acceptance", passing_lot(world, "4"), project)

    edit_scope(project, by=by, standard="gb-precast")
    specimens = next(state for state in table_states(project) if state.table.key == "specimens")
    assert specimens.left == len(specimens.table.provisions)
