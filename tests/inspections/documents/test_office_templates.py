"""From upload to a filed document, by page and by API."""

from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from inspections.acceptance.services import open_lot
from inspections.core import attachments
from inspections.core.errors import Conflict, HoldPointError, NotAllowed, Refusal
from inspections.core.models import Role
from inspections.core.services import add_member
from inspections.documents import queries, services
from inspections.documents.audit import altered_in
from inspections.documents.models import Document, OfficeTemplate
from inspections.documents.office import converting
from inspections.documents.office.reading import read_blank
from inspections.documents.seal import check_seal
from inspections.workflows import office_templates as acts
from tests.support.attachments import SCAN
from tests.support.documents import contents_of, correct_a_width
from tests.support.office_templates import empty_rows, printed_items, word
from tests.support.pdfa import pdfa_faults
from tests.support.printed import pdf_text
from tests.support.processes import skip_unless_ci
from tests.support.register import make_world
from tests.support.sheets import inspect


def upload(world, content, name="省表"):
    return acts.upload_template(
        world.project, by=world.inspector, kind="lot-acceptance", name=name, file=BytesIO(content)
    )


def text_of(content):
    return " ".join(spot.text for spot in read_blank(content).spots)


def test_a_clerk_uploads_corrects_and_issues_and_it_is_signed_and_withdrawn(
    world, good_lot, client, run_jobs, monkeypatch
):
    monkeypatch.setattr(converting, "libreoffice", lambda: None)
    client.force_login(world.inspector)
    asked = {"kind": "lot-acceptance", "name": "省表", "file": SimpleUploadedFile("a.docx", word())}
    shown = client.post(reverse("officetemplate-new", args=["P1"]), asked, follow=True)
    template = OfficeTemplate.objects.get()
    assert shown.context["filling"].stops == [] and good_lot.code in shown.text

    correct = reverse("officetemplate-correct", args=[template.pk])
    posted = {one.name: one.value() or "" for one in client.get(correct).context["form"]}
    name = next(name for name, value in posted.items() if value == "T1.B1")
    assert client.post(correct, posted | {name: "nowhere"}).status_code == 400
    client.post(correct, posted | {name: "p3"})
    template.refresh_from_db()
    assert template.placing["fields"]["施工单位"] == "P3"
    with pytest.raises(Conflict):
        acts.make_on_template(template, good_lot.pk, "ink", by=world.engineer)

    client.post(reverse("officetemplate-confirm", args=[template.pk]))
    issue = reverse("officetemplate-document", args=[template.pk])
    assert issue in client.get(good_lot.get_absolute_url()).text
    client.post(issue, {"record": good_lot.pk, "purpose": "ink"})
    run_jobs()
    document = Document.objects.get()
    assert (document.state, document.issue, document.template) == ("in-ink", 1, template)
    assert [check_seal(pdf).fault for pdf in contents_of(document, "pdf")] == [None, None]
    assert good_lot.code in text_of(*contents_of(document, "docx"))

    scan = attachments.attach(document, SCAN, by=world.engineer)
    services.record_scan(document, [scan], signed_on=world.project.today(), by=world.engineer)
    acts.retire_template(template, by=world.engineer)
    assert queries.standing(document) == "current" and altered_in(world.project) == []
    correct_a_width(world)
    assert queries.standing(document) == "withdrawn"


def test_a_lot_that_passes_with_a_failed_point_is_not_issued_without_its_row(world):
    walls = world.walls(rooms=1, per_room=3, storey="3")
    lot = open_lot(world.project, by=world.engineer, kind="pieces", storey=world.storey("3"))
    inspect(lot, "pieces-lot", by=world.inspector)
    template = acts.confirm_template(upload(world, printed_items(general=("长度", "厚度"), spare=1)), by=world.engineer)
    narrow = upload(world, printed_items(general=("高度", "厚度")), "无宽度")
    for wall in walls:
        inspect(wall, "receiving", by=world.inspector)
        inspect(wall, "receiving-size", by=world.inspector, values={"width": "4" if wall == walls[0] else "0"})
    with pytest.raises(HoldPointError, match="“宽度” failed or is qualified"):
        acts.make_on_template(narrow, lot.pk, "preview", by=world.engineer)
    with pytest.raises(HoldPointError, match="“宽度” failed or is qualified"):
        acts.confirm_template(narrow, by=world.engineer)
    assert acts.make_on_template(template, lot.pk, "preview", by=world.engineer).state == "draft"


def test_an_issue_is_checked_against_its_own_record_and_takes_no_number_if_stopped(world, good_lot):
    template = upload(world, printed_items())
    del template.placing["fields"]["检验批部位"]
    OfficeTemplate.objects.update(placing=template.placing, state="in-use")
    with pytest.raises(HoldPointError, match="cannot be left out"):
        acts.make_on_template(template, good_lot.pk, "ink", by=world.engineer)
    assert not Document.objects.exists()


def test_versions_and_sharing_by_api(world, good_lot, client):
    client.force_login(world.engineer)

    def post(template, act, **body):
        return client.post(f"/api/v1/office-templates/{template['id']}/{act}/", body, "application/json").json()

    content = empty_rows()
    asked = {"scope": "P1", "kind": "lot-acceptance", "name": "省表"}
    first, again = (
        client.post("/api/v1/office-templates/", asked | {"file": SimpleUploadedFile("a", content)}).json()
        for _ in "12"
    )
    assert first == again and post(first, "confirm")["state"] == "in-use"
    trial = client.get(f"/api/v1/office-templates/{first['id']}/trial/").json()
    assert trial["stops"] == [] and good_lot.code in trial["pages"][0]["D2"]
    [(page, row)] = [(page, key[1:]) for page in trial["pages"] for key in page if page[key] == "宽度"]
    assert [page[column + row] for column in "DEFGH"] == ["100%", "+1", "+1", "+1", ""]
    second = post(first, "correct", placing=first["placing"])
    post(second, "confirm")
    assert list(OfficeTemplate.objects.values_list("version", "state")) == [(2, "in-use"), (1, "retired")]
    assert post(second, "documents", record=str(good_lot.pk), issue=True)["template"] == second["id"]

    other, template = make_world("P2"), OfficeTemplate.objects.get(version=2)
    with pytest.raises(NotAllowed):
        acts.share_template(template, other.project, by=world.engineer)
    add_member(other.project, world.engineer, Role.INSPECTOR, by=other.admin)
    world.engineer.forget_roles()
    copy = post(second, "share", scope="P2")
    assert [copy[key] for key in ("scope", "version", "state", "placing")] == ["P2", 1, "in-use", second["placing"]]
    assert client.get(reverse("officetemplate", args=[copy["id"]])).status_code == 200
    with pytest.raises(Refusal, match=r"another project|其他项目"):
        acts.make_on_template(OfficeTemplate.objects.get(pk=copy["id"]), good_lot.pk, "preview", by=world.engineer)


@pytest.mark.once
def test_libreoffice_makes_the_sealed_pdf(world, good_lot, run_jobs, tmp_path):
    if not converting.libreoffice():
        skip_unless_ci("LibreOffice is not installed")
    template = acts.confirm_template(upload(world, printed_items(spare=4)), by=world.engineer)
    document = acts.make_on_template(template, good_lot.pk, "ink", by=world.engineer, origin="https://qa.example")
    run_jobs()
    pdf = contents_of(document, "pdf")[0]
    assert check_seal(pdf).fault is None
    assert all(words in pdf_text(pdf) for words in (good_lot.code, f"/status/{document.pk}/", "100%"))
    assert pdfa_faults({"filled": pdf}, tmp_path) == {}
