import base64
from io import BytesIO
from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from pypdf import PdfReader
from rest_framework.test import APIClient

from inspections.core import canonical
from inspections.documents.seal import SealKey, check_seal
from tests.support.attachments import SCAN
from tests.support.documents import DRAWING
from tests.support.register import PASSWORD


@pytest.fixture
def api(world):
    def call(path, data=None, by=world.engineer, **options):
        client = APIClient()
        client.force_authenticate(by)
        url = path if path.startswith("/") else f"/api/v1/{path}"
        return client.get(url) if data is None else client.post(url, data, **options)

    return call


def test_a_program_starts_signs_and_downloads(world, good_lot, api, run_jobs):
    asked = {"id": str(uuid4()), "kind": "lot-acceptance", "record": str(good_lot.pk), "purpose": "sign"}
    first, again = api("documents/", asked), api("documents/", asked)
    assert (first.status_code, again.status_code, first.json()) == (201, 200, again.json())
    path = f"documents/{first.json()['id']}/"
    assert canonical.digest(api(f"{path}content/").json()) == first.json()["digest"]
    assert api(f"{path}sign/", {"password": "no", "drawing": DRAWING}, world.supervisor).status_code == 400
    for person in (world.supervisor, world.inspector, world.supervising):
        assert len(api("documents/awaiting/", by=person).json()) == 1
        assert api(f"{path}sign/", {"password": PASSWORD, "drawing": DRAWING}, person).status_code == 200
    run_jobs()
    (document,) = api("documents/?kind=lot-acceptance", by=world.viewer).json()["results"]
    assert (document["state"], document["job"]["state"], len(document["signatures"])) == ("current", "done", 3)
    assert [file["format"] for file in document["files"]] == ["pdf", "xlsx", "pdf", "xlsx"]
    pdf = api(document["files"][0]["url"]).getvalue()
    link = PdfReader(BytesIO(pdf)).pages[0].annotations[0].get_object()["/A"]["/URI"]
    assert check_seal(pdf).fault is None and link == f"http://testserver{document['status_path']}"
    assert api(f"{path}withdraw/", {"reason": "x"}, world.inspector).status_code == 403
    assert api(f"{path}withdraw/", {"reason": "x"}).json()["state"] == "withdrawn"


def test_a_program_records_ink_and_returns(world, good_lot, api):
    asked = {"kind": "lot-acceptance", "record": str(good_lot.pk), "purpose": "ink"}
    assert api("documents/", asked, world.viewer).status_code == 403
    assert "lot-acceptance" in api("documents/", asked | {"kind": "other"}).text
    declined = api("documents/", asked).json()["id"]
    assert api(f"documents/{declined}/return/", {"reason": "监理要求补测"}).json()["state"] == "returned"
    document = api("documents/", asked).json()
    assert (document["issue"], document["replaces"]) == (2, declined)
    upload = {"record_type": "document", "record": document["id"], "file": SimpleUploadedFile("a.pdf", SCAN)}
    scan = api("attachments/", upload, format="multipart").json()["id"]
    answer = api(f"documents/{document['id']}/scan/", {"scans": [scan], "signed_on": str(world.project.today())})
    assert answer.json()["state"] == "current"


def test_a_program_exports_and_sets_the_seal(world, good_lot, api, run_jobs):
    assert {"key", "name", "record_type"} == set(api("documents/kinds/").json()[0])
    assert not any(row["met"] for row in api("exports/check/", {"scope": "P1"}).json() if row["shelf"] == "lots")
    assert api("exports/", {"scope": "P1-F", "kind": "workbook"}).status_code == 400
    export = api("exports/", {"scope": "P1", "kind": "workbook"}, world.viewer).json()
    run_jobs()
    assert api(api(f"exports/{export['id']}/").json()["files"][0]["url"]).getvalue().startswith(b"PK")
    assert api("papers/", {"scope": "P1", "title": "图纸", "shelf": "design"}).status_code == 201
    own = base64.b64encode(SealKey.generate("Ours").dump("x")).decode()
    assert api("seals/", {"scope": "P1", "certificate": own, "password": "x"}).json()["owner"] == "Ours"
    assert api("seals/", {"scope": "P1", "certificate": "签"}).status_code == 400
    assert api("seals/", {"scope": "P1"}, world.inspector).status_code == 403
