"""An outside maker's pieces, from the gate to a signed lot, and every way in which their papers can be wanting."""

from datetime import timedelta
from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from inspections.acceptance.assessment import assess
from inspections.acceptance.models import AcceptanceLot
from inspections.core import attachments
from inspections.core.errors import HoldPointError, Refusal
from inspections.documents import queries
from inspections.documents.dossier import parts
from inspections.documents.dossier.checklist import checklist
from inspections.documents.extent import Extent
from inspections.documents.kind import kinds
from inspections.documents.services.exports import request_export
from inspections.register.models import Piece, Project
from inspections.sheets.models import Finding, Result
from inspections.site.models import Lorry
from inspections.site.papers import papers_of
from inspections.site.queries import piece_scanned
from inspections.workflows import lorries, pieces, settings, site_records
from inspections.workflows.findings import hold_subject
from inspections.workflows.lorries import Carried
from inspections.workflows.receive_piece import accept_piece
from inspections.workflows.site_records import Occasion
from tests.support.attachments import SCAN, photo
from tests.support.documents import passing_lot, signed
from tests.support.printed import pdf_text
from tests.support.register import make_world
from tests.support.sheets import inspect
from tests.support.tablet import sync

MAKER = "远大<b>构件</b>厂"


@pytest.fixture
def site(db):
    return make_world(factory=False)


def ask_for_papers(world, by=None, asks=True):
    settings.edit_scope(world.project, by=by or world.engineer, asks_for_papers=asks)


def arrive(world, walls, certificate="HG-1", scans=(SCAN,), **values):
    load = [Carried(wall, certificate) for wall in walls]
    return lorries.record_lorry(load, by=world.inspector, scans=scans, **{"maker": MAKER} | values)


def printed(kind, record, world):
    form = kinds()[kind].describe(record, world.project)
    return " ".join(cell.text for part in form.parts for grid in part.grids for row in grid.rows for cell in row)


def test_one_screen_takes_a_lorry_from_the_gate_to_its_signed_records(site, client):
    ask_for_papers(site)
    walls = site.walls(rooms=1, per_room=5)
    client.force_login(site.engineer)
    url = reverse("storey-receiving", args=[site.storey().pk])
    assert "待生产" not in client.get(reverse("piece", args=[walls[0].pk])).content.decode()

    *good, cracked, absent = walls
    taps = {"row": [wall.pk for wall in walls]} | {f"{wall.pk}-tap": "on" for wall in good}
    defect = {f"{cracked.pk}-cecs-dry/9.2/serious-defects@": "no", f"{cracked.pk}-remark": "贯通裂缝"}
    own = {
        f"{cracked.pk}-return_because": "贯通裂缝",
        f"{good[0].pk}-certificate": "HG-2",
        f"{good[0].pk}-label": "YD/77",
    }
    posted = taps | defect | own | {"maker": MAKER, "write_id": uuid4()}
    assert client.post(url, posted).status_code == 400 and not Lorry.objects.exists()
    posted |= {"certificate": "HG-1", "cast_on": site.project.today() - timedelta(days=30)}
    for _double_tap in range(2):
        answer = client.post(url, posted | {"scans": SimpleUploadedFile("papers.jpg", photo())}, follow=True)
    lorry, lot = Lorry.objects.get(), AcceptanceLot.objects.get()
    assert MAKER not in answer.content.decode() and "&lt;b&gt;构件" in answer.content.decode()
    assert {item.piece: item.certificate for item in lorry.items.all()} == {good[0]: "HG-2"} | dict.fromkeys(
        [*good[1:], cracked], "HG-1"
    )
    assert piece_scanned(site.project, " ＹＤ/77 ") == good[0]
    assert set(Result.objects.filter(verdict="pass").values_list("way", flat=True)) == {"together"}
    assert not Result.objects.filter(sheet__subject=absent.pk).exists()
    assert Finding.objects.get().subject_id == cracked.pk

    # Three of the five were drawn, so at least one of the good ones waits to be measured.
    waiting = list(Piece.objects.filter(pk__in=[wall.pk for wall in good], stage="planned"))
    assert waiting and kinds()["lorry-receiving"].against(lorry)
    for wall in waiting:
        inspect(wall, "receiving-size", by=site.inspector)
    client.post(url, {"row": [wall.pk for wall in waiting]} | {f"{wall.pk}-tap": "on" for wall in waiting})
    assert [wall.stage for wall in lot.pieces()] == ["received"] * 3 + ["returned", "planned"]
    assert Lorry.objects.count() == 1

    record = signed(site, lorry, kind="lorry-receiving")
    assert queries.standing(record) == "current"
    assert all(words in printed("lorry-receiving", lorry, site) for words in (MAKER, "HG-2", "接收 3 件，退回 1 件"))
    held = {one.shelf: one.held for one in checklist(Extent(site.project))}
    assert held["certificates"] == 1
    export = request_export(site.project, "dossier", by=site.engineer)
    part = next(part for part in parts.plan(export) if part.get("kind") == "maker-certificates")
    assert [entry["status"] for entry in parts.make_part(export, part)["entries"]] == ["print", "paper"]
    assert MAKER in pdf_text(client.get(reverse("labels", args=[lorry.pk])).content)
    assert papers_of([cracked])[cracked.pk].lack, "The piece that comes in its place needs a certificate of its own"
    site_records.withdraw_record(good[0].receptions.get(), by=site.lead, reason="Wrong piece")
    assert queries.standing(record) == "withdrawn"


def test_a_lot_passes_only_while_each_piece_has_its_certificate_and_its_scan(site):
    lot = passing_lot(site)
    walls, before = list(lot.pieces()), signed(site, lot)
    ask_for_papers(site)
    assert assess(lot).verdict == "incomplete" and len(assess(lot).against) == 3
    assert queries.standing(before) == "current", "A new demand undoes no signature"
    with pytest.raises(HoldPointError, match="No certificate is filed"):
        accept_piece(walls[0], by=site.inspector)
    with pytest.raises(Refusal, match="Only an administrator"):
        ask_for_papers(site, asks=False)

    arrive(site, walls[:2])
    late = arrive(site, walls[2:], certificate="")
    filed = next(one for one in checklist(Extent(site.project)) if one.shelf == "certificates")
    assert (filed.met, filed.held, filed.uncertified) == (False, 1, 1)
    assert assess(lot).verdict == "incomplete"
    lorries.file_certificate(late, by=site.inspector, certificate="HG-9")
    assert assess(lot).verdict == "pass" and queries.standing(before) == "current"
    assert f"{MAKER} 合格证 HG-9" in printed("lot-acceptance", lot, site)

    attachments.withdraw(attachments.attachments_of(late).get(), by=site.engineer, reason="Another lorry's")
    assert assess(lot).verdict == "incomplete" and queries.standing(before) == "withdrawn"


@pytest.mark.parametrize("spoil", ["withdraw", "rename", "hold", "return"])
def test_spoiling_the_papers_withdraws_the_signed_lot(site, spoil):
    ask_for_papers(site)
    lot = passing_lot(site)
    lorry = arrive(site, lot.pieces())
    document, item = signed(site, lot), lorry.items.first()
    attachments.attach(lorry, photo(), by=site.inspector)
    assert queries.standing(document) == "current"
    if spoil == "rename":
        lorries.correct_lorry(lorry, by=site.engineer, maker="Another", reason="Slip")
    elif spoil == "return":
        site_records.return_piece(item.piece, by=site.inspector, occasion=Occasion(note="Cracked"))
    elif spoil == "withdraw":
        site_records.withdraw_record(item, by=site.engineer, reason="Not on it")
    else:
        hold_subject(lorry, by=site.engineer, reason="The certificate looks forged")
        for one in lorry.items.all():
            site_records.withdraw_record(one, by=site.engineer, reason="To file it again")
        arrive(site, lot.pieces(), certificate="HG-2")
    document.refresh_from_db()
    assert document.state == "withdrawn"
    assert assess(lot).may_be_accepted == (spoil == "rename")


def test_a_paper_is_no_way_round_our_own_factory(world, client):
    ask_for_papers(world)
    lot = passing_lot(world)
    ours, held, other = lot.pieces()
    assert assess(lot).verdict == "incomplete"
    with pytest.raises(HoldPointError, match="need its release"):
        arrive(world, [ours])

    hold_subject(held, by=world.engineer, reason="Wrong bars")
    pieces.order_outside([held, other], by=world.engineer)
    with pytest.raises(HoldPointError, match="need its release"):
        arrive(world, [other], maker=f" {world.factory.name.upper()}")
    arrive(world, [held, other])
    with pytest.raises(HoldPointError, match="Wrong bars"):
        accept_piece(held, by=world.inspector)

    data = {"id": uuid4(), "maker": MAKER, "pieces": [{"piece": ours.pk, "certificate": "HG-3"}]}
    item = {"kind": "lorry", "subject": world.storey().pk, "data": data, "device_time": timezone.now()}
    sync(client, world.inspector, [item])
    attachments.attach(Lorry.objects.get(pk=data["id"]), SCAN, by=world.inspector)
    finding = Finding.objects.get(subject=ours.pk, cause="hold-point")
    assert finding in [blocker.record for blocker in assess(lot).against]


def test_the_api_records_a_lorry_once_and_refuses_what_cannot_be(site, client):
    first, second = site.walls(rooms=1, per_room=2)
    client.force_login(site.inspector)

    def post(name, **body):
        return client.post(reverse(f"api:{name}-list"), body, "application/json")

    carried, tomorrow = {"piece": first.pk, "certificate": "HG-1"}, site.project.today() + timedelta(days=1)
    body = {"id": uuid4(), "maker": MAKER, "pieces": [carried]}
    assert [post("lorries", **body).status_code for _ in range(2)] == [201, 200]
    for load in ([], [carried] * 2, [carried] * 201, [carried | {"cast_on": tomorrow}]):
        assert post("lorries", maker=MAKER, pieces=load).status_code == 400
    assert Lorry.objects.count() == 1

    foreign = f"https://maker.example/p/{uuid4()}"
    assert post("maker-labels", piece=first.pk, text=foreign).status_code == 201
    assert piece_scanned(site.project, foreign) == first
    for taken in (foreign, first.code, f"https://site.example/tablet/?s={first.pk}"):
        assert post("maker-labels", piece=second.pk, text=taken).status_code == 400


def test_only_a_project_made_in_the_pages_asks_for_papers_unbidden(site, client):
    client.force_login(site.admin)
    client.post(reverse("api:projects-list"), {"code": "API", "name": "A", "standard": "cecs-dry"}, "application/json")
    form = client.get(reverse("project-new")).context["form"]
    defaults = {name: field.initial for name, field in form.fields.items() if field.initial}
    standard = next(key for key, _name in form.fields["standard"].choices if key)
    client.post(reverse("project-new"), defaults | {"code": "PAGE", "name": "B", "standard": standard})
    assert dict(Project.objects.values_list("code", "asks_for_papers")) == {"P1": False, "API": False, "PAGE": True}
