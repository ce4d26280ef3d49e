"""What a tablet downloads, and which task a scan will open."""

from inspections.core.models import Subject
from inspections.register.models import Piece, Position, Stage
from inspections.register.services.pieces import move_to
from inspections.sheets.services.findings import record_repair
from inspections.tablet.subjects import subjects_by_id
from inspections.tablet.work import in_hand
from inspections.workflows.findings import hold_subject
from tests.support.register import make_world
from tests.support.sheets import inspect
from tests.support.site import erect, small_storey
from tests.support.tablet import sheet_item, sync


def download(client, user, **query):
    client.force_login(user)
    return client.get("/api/v1/sync/work/", query).json()


def subjects(work, kind="piece"):
    return {subject["code"]: subject for subject in work["subjects"] if subject["kind"] == kind}


def due(client, user, piece):
    return [task["key"] for task in subjects(download(client, user))[piece.code]["tasks"] if task["due"]]


def test_each_distinct_blank_is_sent_once_under_the_digest_that_sync_expects(client, world):
    piece = world.piece("Q0")
    alone = download(client, world.inspector)
    world.walls(rooms=1)
    work = download(client, world.inspector)
    assert len(subjects(work)) == 5
    assert (work["blanks"], work["lines"]) == (alone["blanks"], alone["lines"])
    (task,) = [task for task in subjects(work)["Q0"]["tasks"] if task["key"] == "finished"]
    assert task["blank"] == sheet_item(piece)["data"]["limits"]
    width = work["lines"][work["blanks"][task["blank"]]["lines"][0][1]]
    assert (width["nominal"], width["lower"], width["upper"], width["allowed"]) == ("2380", "-3", "3", "±3")


def test_the_next_task_follows_the_piece_and_what_stands(client, world):
    piece, by = world.piece(), world.inspector
    assert due(client, by, piece)[:2] == ["casting", "on-mould"]
    move_to(piece, Stage.DEMOULDED, by=world.engineer)
    inspect(piece, "finished", by=by, skip=["width"])
    assert due(client, by, piece)[0] == "finished"
    inspect(piece, "finished", by=by, only=["width"])
    assert due(client, by, piece)[0] == "appearance"
    failed = inspect(piece, "finished", by=by, values={"width": "9"})
    assert due(client, by, piece)[0] == "appearance"
    record_repair(failed.findings.get(), by=by, repair_note="Ground back")
    assert due(client, by, piece)[0] == "finished"


def test_site_staff_begin_at_receiving_and_factory_staff_stop_before_it(client, world):
    other = make_world("P2", factory=world.factory)
    piece = other.piece()
    assert due(client, other.inspector, piece) == ["receiving", "reception", "placing", "installation", "survey"]
    assert due(client, world.inspector, piece) == [
        *("casting", "on-mould", "pre-pour"),
        *("demoulding", "demould", "finished", "appearance"),
        *("loading", "storage"),
    ]


def test_only_drawn_pieces_are_due_for_their_dimensions_on_delivery(client, world):
    crew = small_storey(world, walls=5)
    crew.open_lot("pieces")
    tasks = [task for piece in subjects(download(client, world.inspector)).values() for task in piece["tasks"]]
    assert sorted(task["due"] for task in tasks if task["key"] == "receiving-size") == [False, False, True, True, True]


def test_a_node_carries_its_bands_and_its_pieces_hold_which_tightening_breaks(client, world):
    crew = erect(small_storey(world, walls=1))
    hold_subject(crew.works.pieces[0], by=world.engineer, reason="Cracked")
    node = next(iter(subjects(download(client, world.inspector), "node").values()))
    assert [hold["en"] for hold in node["holds"]] == ["Cracked"]
    first = node["tasks"][0]
    passes = [{"bolt": bolt, "step": "first", "torque_nm": first["band"]["target"]} for bolt in first["bolts"]]
    data = {"id": crew.storey.pk, "wrench": crew.wrench.pk, "passes": passes}
    (result,) = sync(client, world.inspector, [{"kind": "tightening", "subject": node["id"], "data": data}])
    assert {record["verdict"] for record in result["answer"]} == {"pass"}
    node = subjects(download(client, world.inspector), "node")[node["code"]]
    assert [task["key"] for task in node["tasks"] if task["due"]] == ["final"]
    assert "while it was held" in node["findings"][0]["en"]


def test_nobody_gets_another_projects_work_or_work_that_they_cannot_record(client, world):
    piece, foreign = world.piece(), make_world("P2").piece()
    asked = {"also": [piece.pk, foreign.pk], "storeys": [foreign.position.storey_id]}
    assert [one["id"] for one in download(client, world.inspector, **asked)["subjects"]] == [str(piece.pk)]
    assert download(client, world.viewer, **asked)["subjects"] == []
    assert download(client, world.inspector, also="x")["field"] == "also[0]"


def test_over_a_thousand_subjects_can_be_read_at_once(world):
    piece = world.piece()
    same = {"scope": world.project, "created_by": world.engineer, "piece_type": piece.piece_type}
    positions = Position.objects.bulk_create(Position(code=f"N{number}", **same) for number in range(1100))
    subjects = Subject.objects.bulk_create(
        Subject(id=one.pk, scope=world.project, model="register.piece") for one in positions
    )
    Piece.objects.bulk_create(Piece(id=one.pk, subject_id=one.pk, position=one, **same) for one in positions)
    assert len(subjects_by_id([subject.pk for subject in subjects], world.inspector)) == 1100


def test_a_download_that_is_cut_short_says_so_and_storeys_narrow_it(client, world, monkeypatch):
    monkeypatch.setattr(in_hand, "MOST_OF_A_KIND", 3)
    world.walls(rooms=1, per_room=2, storey="3")
    upper = world.walls(rooms=1, per_room=2, storey="4")
    assert download(client, world.inspector)["left_out"] == 1
    work = download(client, world.inspector, storeys=upper[0].position.storey_id)
    assert (list(subjects(work)), work["left_out"]) == ([piece.code for piece in upper], 0)


def test_a_sheet_from_before_its_work_is_asked_for_again(client, world):
    crew = erect(small_storey(world, walls=1))
    [piece] = crew.works.pieces

    def shown():
        client.force_login(world.inspector)
        work = client.get("/api/v1/sync/work/", {"also": piece.pk}).json()
        tasks = next(one["tasks"] for one in work["subjects"] if one["id"] == str(piece.pk))
        statuses = client.get(f"/api/v1/subjects/{piece.pk}/status/").json()
        on_tablet = next(task["state"] for task in tasks if task["key"] == "survey")
        return on_tablet, next(one["verdict"] for one in statuses if one["stage"] == "survey")

    crew.inspect(piece, "survey", -1)
    assert "pass" not in shown()
    crew.inspect(piece, "survey", 1)
    assert shown() == ("pass", "pass")
