import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from inspections.documents.models import Document, Export, Seal
from inspections.documents.seal import SealKey, check_seal
from tests.support.attachments import SCAN
from tests.support.documents import DRAWING, begin, contents_of, signed
from tests.support.printed import pdf_text
from tests.support.register import PASSWORD, make_world

pytestmark = pytest.mark.once


def ask(client, lot, purpose, **more):
    data = {"kind": "lot-acceptance", "record": lot.pk, "purpose": purpose, **more}
    return client.post("/s/P1/documents/new/", data, follow=True)


def test_a_failed_job_says_why_and_can_be_run_again(world, good_lot, client, run_jobs, settings, tmp_path):
    client.force_login(world.engineer)
    settings.DOCUMENT_FONT = tmp_path / "absent.ttf"
    page = ask(client, good_lot, "preview", bilingual="on")
    assert "data-refresh" in page.text
    run_jobs(may_fail=True)
    document = Document.objects.get()
    assert "absent.ttf" in client.get(document.get_absolute_url()).text
    settings.DOCUMENT_FONT = None
    client.post(f"/jobs/{document.job_id}/run-again/")
    run_jobs()
    file = next(file for file in document.files.all() if file.format == "pdf")
    assert file.get_absolute_url() in client.get("/s/P1/documents/").text
    assert "Lotacceptancerecord" in pdf_text(client.get(file.get_absolute_url()).getvalue())


def test_wrong_passwords_sign_nothing_and_end_in_a_lockout(world, good_lot, client):
    document = begin(world, good_lot)
    client.force_login(world.supervisor)
    url = f"{document.get_absolute_url()}sign/"
    assert url in client.get("/s/P1/documents/awaiting/").text
    answers = [client.post(url, {"drawing": DRAWING, "password": word}) for word in ["wrong"] * 5 + [PASSWORD]]
    assert "密码不正确" in answers[0].text and DRAWING in answers[0].text
    assert (answers[-1].status_code, document.signatures.count()) == (429, 0)


def test_ink_from_the_pages(world, good_lot, client):
    client.force_login(world.engineer)
    assert "上传签字扫描件" in ask(client, good_lot, "ink").text
    document = Document.objects.get()
    assert 'data-state="in-ink"' in client.get(document.status_path).text
    data = {"file": SimpleUploadedFile("signed.pdf", SCAN), "signed_on": world.project.today(), "complete": "on"}
    page = client.post(f"{document.get_absolute_url()}scan/", data, follow=True)
    assert "现行有效" in page.text and "signed.pdf" in page.text
    page = client.post(f"{document.get_absolute_url()}withdraw/", {"reason": "<b>误传</b>"}, follow=True)
    assert "已撤回" in page.text and "&lt;b&gt;误传" in page.text


def test_a_stranger_learns_the_state_and_nothing_else(world, good_lot, client, run_jobs):
    document = begin(world, good_lot)
    assert client.get(document.status_path).status_code == 404
    client.force_login(world.engineer)
    client.post(f"{document.get_absolute_url()}withdraw/", {"reason": "again"})
    document = signed(world, good_lot)
    run_jobs()
    client.logout()
    page = client.get(document.status_path).text
    assert "现行有效" in page and not any(word in page for word in ("P1", good_lot.code, "p1-", str(good_lot.pk)))

    client.force_login(make_world("P2").engineer)
    file = document.files.first()
    for url in (document.get_absolute_url(), file.get_absolute_url(), f"/api/v1/document-files/{file.pk}/content/"):
        assert client.get(url).status_code == 404
    data = {"kind": "lot-acceptance", "record": good_lot.pk, "purpose": "preview", "project": "P1"}
    assert client.post("/s/P2/documents/new/", data).status_code == 400


@pytest.mark.parametrize("password", ["right", "wrong"])
def test_an_organisation_sets_its_own_seal(world, good_lot, client, run_jobs, password):
    client.force_login(world.engineer)
    upload = SimpleUploadedFile("ours.p12", SealKey.generate("某某建设集团").dump("right"))
    answer = client.post("/s/P1/seal/new/", {"certificate": upload, "password": password})
    assert answer.status_code == (302 if password == "right" else 400)
    document = signed(world, good_lot)
    run_jobs()
    assert check_seal(contents_of(document, "pdf")[0]).owner == (
        "某某建设集团" if password == "right" else "P1 contractor"
    )
    assert client.get(Seal.objects.get().get_absolute_url()).text.startswith("-----BEGIN CERTIFICATE")


def test_the_dossier_is_checked_first_and_a_filed_paper_fills_its_gap(world, good_lot, client, run_jobs):
    client.force_login(world.engineer)
    assert "shelf=bolts" in client.post("/s/P1/exports/", {"kind": "check"}).text
    paper = {"title": "螺栓复验报告", "shelf": "bolts", "file": SimpleUploadedFile("report.pdf", SCAN)}
    assert "report.pdf" in client.post("/s/P1/papers/new/", paper, follow=True).text
    client.post("/s/P1/exports/", {"kind": "dossier", "building": world.storey().building_id})
    run_jobs()
    page = client.get(Export.objects.get().get_absolute_url()).text
    assert "P1 1# 验收资料.zip" in page and "shelf=bolts" not in page and "shelf=mortar" in page
