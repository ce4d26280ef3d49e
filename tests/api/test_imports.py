from uuid import uuid4

from django.core.files.uploadedfile import SimpleUploadedFile

from inspections.register.models import Piece
from tests.support.register import make_world

URL = "/api/v1/imports/"


def post(client, url, **data):
    return client.post(url, data, content_type="application/json")


def test_upload_check_and_confirm(client, world, run_jobs):
    client.force_login(world.engineer)
    asked = {"id": str(uuid4()), "scope": "P1", "kind": "schedule"}

    def send(text):
        return client.post(URL, asked | {"file": SimpleUploadedFile("a.csv", text.encode("gbk"))})

    text = "墙板,型号\nQ1,YWQ1\nQ2,YWQ1"
    assert [send(each).status_code for each in (text, text, text + "2")] == [201, 200, 409]
    url = f"{URL}{asked['id']}/"
    assert [column["key"] for column in client.get(f"{url}columns/").json()["columns"]] == ["", "mark"]

    post(client, f"{url}check/")
    assert post(client, f"{url}check/").status_code == 409
    run_jobs()
    assert "No column was found" in client.get(url).json()["error"]["en"]
    assert post(client, f"{url}check/", mapping={"墙板": "nonsense"}).status_code == 400

    post(client, f"{url}check/", mapping={"墙板": "code"}, answers={"storey": "3F"})
    run_jobs()
    rows = client.get(f"{url}rows/").json()["results"]
    assert [(row["rows"], row["label"], row["fate"]) for row in rows] == [("2", "Q1", "new"), ("3", "Q2", "new")]
    post(client, f"{url}confirm/")
    run_jobs()
    assert client.get(url).json()["state"] == "done"
    assert Piece.objects.filter(position__storey__code="1#3F").count() == 2
    assert client.get(f"{url}file/").getvalue() == text.encode("gbk")

    client.force_login(make_world("P2").engineer)
    assert {client.get(url + part).status_code for part in ("", "rows/", "columns/", "errors/", "file/")} == {404}


def test_text_can_be_imported_in_one_go_and_bad_rows_come_back_as_a_sheet(client, world, run_jobs):
    client.force_login(world.engineer)
    made = post(client, URL, scope="P1", kind="schedule", text="code,width\nQ1,2380\nQ2,wide").json()
    url = f"{URL}{made['id']}/"
    post(client, f"{url}check/", then_import=True)
    run_jobs()
    assert (client.get(url).json()["counts"], Piece.objects.count()) == ({"error": 1, "new": 1}, 0)
    assert [row["cell"] for row in client.get(f"{url}rows/?fate=error").json()["results"]] == ["B3"]
    assert client.get(f"{url}errors/").getvalue().startswith(b"PK")


def test_kinds_and_templates(client, world):
    client.force_login(world.viewer)
    assert [kind["name"] for kind in client.get(f"{URL}kinds/").json()][:2] == ["schedule", "readings"]
    assert client.get(f"{URL}template/?kind=readings").getvalue().startswith(b"PK")
    assert client.get(f"{URL}template/?kind=x").status_code == 400


def test_a_program_answers_a_question(client, world, run_jobs):
    client.force_login(world.engineer)
    made = post(client, URL, scope="P1", kind="schedule", text="code,要货数\nQ1,2").json()
    url = f"{URL}{made['id']}/"
    post(client, f"{url}check/", then_import=True)
    run_jobs()
    [question] = client.get(url).json()["questions"]
    assert ([option["value"] for option in question["options"]], Piece.objects.count()) == (["quantity", "ignore"], 0)
    assert post(client, f"{url}check/", answers={question["key"]: "nonsense"}).status_code == 400
    post(client, f"{url}check/", answers={question["key"]: "quantity"}, then_import=True)
    run_jobs()
    assert (client.get(url).json()["questions"], Piece.objects.count()) == ([], 2)
