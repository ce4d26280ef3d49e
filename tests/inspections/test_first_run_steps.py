"""From an empty server to a first document, by the pages' own redirects. tests/browser/test_first_hour.py counts it."""

from datetime import timedelta
from decimal import Decimal
from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from inspections.core.models import Membership, Organisation, Role, Scope, User
from inspections.documents.models import Document
from inspections.documents.staffing import vacancies
from inspections.factory.models import Mould, PlateLot
from inspections.insight.first_steps import way_of
from inspections.lab.models import MaterialLot
from inspections.register.models import Instrument, Piece, PieceType
from inspections.workflows import factory_setup, line, production, settings
from tests.support.documents import DRAWING
from tests.support.first_hour import SCHEDULE
from tests.support.register import PASSWORD
from tests.support.sheets import inspect

pytestmark = pytest.mark.django_db
JSON = "application/json"


@pytest.fixture
def owner(client):
    person = User.objects.create_superuser("owner", password=PASSWORD)
    client.force_login(person)
    client.defaults["HTTP_ACCEPT_LANGUAGE"] = "en"
    return person


class Reader:
    """Sends each page's form with what it offers, and some more."""

    def __init__(self, client, url):
        self.client = client
        self.open(url)

    def open(self, url):
        self.url = url
        return self._arrive(self.client.get(url, follow=True))

    def send(self, **values):
        form = self.page.context["form"]
        offered = {field.name: field.value() for field in form if field.value() not in (None, False)}
        return self.post(self.url, offered | values)

    def post(self, url, values):
        return self._arrive(self.client.post(url, {"write_id": uuid4(), **values}, follow=True))

    def _arrive(self, page):
        self.page, self.text = page, page.content.decode()
        self.url = page.redirect_chain[-1][0] if page.redirect_chain else self.url
        return page.resolver_match.url_name


def order_file():
    return SimpleUploadedFile(SCHEDULE.name, SCHEDULE.read_bytes())


@pytest.mark.once
def test_a_factory_is_led_from_its_order_to_a_certificate_that_says_who_is_lacking(client, owner, run_jobs):
    reader = Reader(client, "/start/")
    assert reader.send(business="factory", company="Works Ltd", standard="cecs-dry@2") == "order-new"
    factory, go_on = Scope.objects.get(), reverse("next-step", args=["F1"])
    assert reader.send(name="Riverside", file=SimpleUploadedFile("order.xlsx", b"PK\x03\x04")) == "order-new"
    assert (reader.page.status_code, Scope.objects.count()) == (400, 1)
    assert reader.send(name="Riverside", file=order_file()) == "import"
    run_jobs()
    reader.post(f"{reader.url}confirm/", {})
    run_jobs()
    reader.open(reader.url)
    assert go_on in reader.text
    assert set(Piece.objects.values_list("factory", flat=True)) == {factory.pk}

    # Left, and taken up again from either home page.
    assert all(go_on in client.get(f"/s/{code}/").text for code in ("F1", "P1"))
    assert reader.open(go_on) == "types-lacking"
    wall = Piece.objects.get(code="1-3F-Q03")
    blanks = {f"{pk}:cover": "" for pk in PieceType.objects.values_list("pk", flat=True)}
    given = {"all:cover": "20", "all:demould_strength": "15", f"{wall.piece_type_id}:cover": "25"}
    assert reader.send(**blanks | given) == "moulds-proposed"
    assert sorted(PieceType.objects.values_list("cover", flat=True)) == [20, 20, 25]
    assert reader.send() == "lots-needed"
    assert list(Mould.objects.values_list("length", "width", "thickness")) == [(2650, 2380, 200), (2650, 2980, 200)]

    assert [row["need"].kind for row in reader.page.context["rows"]] == ["reinforcement", "plate-steel", "bolts"]
    poured_at, lots = timezone.now() - timedelta(days=8), {}
    then = {"by": owner, "inspected_on": poured_at.astimezone(factory.zone).date()}
    for kind in ("reinforcement", "plate-steel", "bolts"):
        lots |= {f"{kind}:code": kind, f"{kind}:supplier": "Mill", f"{kind}:delivered_on": then["inspected_on"]}
    assert reader.send(**lots, **{"plates:code": "GB"}) == "lots-needed"
    assert (list(reader.page.context["form"].errors), MaterialLot.objects.count()) == (["plates:count"], 0)
    assert reader.send(**lots, **{"plates:code": "GB", "plates:count": 8}) == "first-steps"
    assert len(reader.page.context["way"].task.open_items) == 1 + 3 + 5 + 1

    owner.refresh_from_db()
    owner.forget_roles()
    mould, plates, bolts = Mould.objects.first(), PlateLot.objects.get(), MaterialLot.objects.get(kind="bolts")
    for stage, subjects in {"mould": [mould], "delivery": MaterialLot.objects.all()}.items():
        for subject in subjects:
            inspect(subject, stage, **then)
    for plate in plates.plates.filter(sampled=True):
        inspect(plate, "plate", **then)
    plan = {"mix": "C30-1", "grade": 30, "shift": "day", "volume": Decimal(1)}
    batch = factory_setup.add_batch(factory, by=owner, material_lots=MaterialLot.objects.exclude(pk=bolts.pk), **plan)
    factory_setup.add_pieces(batch, [wall], mould, by=owner)
    factory_setup.fit_plate_lot(wall, plates, by=owner)
    assert "release will ask for them" in client.get(batch.get_absolute_url()).text
    line.change_materials(batch, by=owner, added=[bolts])
    assert "release will ask for them" not in client.get(batch.get_absolute_url()).text
    for stage in ("on-mould", "pre-pour"):
        inspect(wall, stage, **then)
    production.pour_batch(batch, by=owner, air_temperature=Decimal(20), at=poured_at)
    inspect(batch, "pour", **then)
    assert way_of(factory, owner).current.key == "pour"
    sets = [(purpose, "") for purpose in ("demould", "demould", "acceptance", "release")]
    line.take_sets(batch, sets, by=owner, on=factory.today())

    def crush(strength):
        return reader.send(entered_as="strengths_mpa", value_1=strength, value_2=strength, value_3=strength)

    assert reader.open(go_on) == "specimenset-test"
    assert crush("9") == "specimenset-test"
    assert crush("24") == "piece-demould"
    assert reader.send() == "first-steps"
    for stage in ("demould", "finished", "appearance"):
        inspect(Piece.objects.get(pk=wall.pk), stage, by=owner)
    assert reader.open(go_on) == "specimenset-test"
    assert crush("33") == "piece-first"
    assert reader.send(attendees="maker, contractor") == "piece-release"
    assert (reader.send(), reader.page.status_code) == ("piece-release", 409)
    assert reader.send(early="on") == "delivery-new"
    assert reader.send() == "delivery-load"
    assert reader.send(piece=wall.code) == "delivery-dispatch"
    assert reader.send() == "first-steps"
    task = reader.page.context["way"].task
    assert reader.post(task.url, task.posts) == "document-sign"
    assert reader.send(drawing=DRAWING, password=PASSWORD) == "first-steps"

    document, lacking = Document.objects.get(), "no member holds the role “Technical lead”"
    for url in (reader.url, document.get_absolute_url(), wall.delivery_items.get().delivery.get_absolute_url()):
        assert lacking in client.get(url).text
    assert "A role is not held" in client.get("/s/F1/documents/").text
    assert lacking in client.get(f"/api/v1/documents/{document.pk}/").json()["vacancies"][0]["message"]
    lead = User.objects.create_user("lead", is_active=False)
    settings.add_member(factory, lead, Role.TECHNICAL_LEAD, by=owner)
    assert len(vacancies(document)) == 1
    settings.add_member(factory, owner, Role.TECHNICAL_LEAD, by=owner)
    assert reader.open(go_on) == "document-sign"
    assert reader.send(drawing=DRAWING, password=PASSWORD) == "document"
    assert Document.objects.get().state == "current"
    assert not any("first-steps" in client.get(f"/s/{code}/").text for code in ("F1", "P1"))


def test_a_program_sets_up_both_and_a_factorys_engineer_takes_an_order(client, owner, run_jobs):
    body = {"business": "both", "company": "Builders", "standard": "gb-precast", "roles": ["site-supervisor"]}
    assert client.post("/api/v1/set-ups/", body, JSON).json()["field"] == "project_name"
    body["project_name"] = "Riverside"
    assert client.post("/api/v1/set-ups/", body | {"roles": ["supervising-engineer"]}, JSON).json()["field"] == "roles"
    assert client.post("/api/v1/set-ups/", body | {"standard": "none"}, JSON).status_code == 400
    assert not Organisation.objects.exists()
    assert client.post("/api/v1/set-ups/", body, JSON).json() == {"factory": "F1", "project": "P1"}
    assert list(Membership.objects.filter(role="site-supervisor").values_list("scope__code", flat=True)) == ["P1"]
    assert Reader(client, "/s/F1/first-steps/next/").page.context["form"]["name"].value().code == "P1"

    factory, engineer = Scope.objects.get(code="F1"), User.objects.create_user("engineer")
    settings.add_member(factory, engineer, Role.INSPECTOR, by=owner)
    client.force_login(engineer)
    order = {"factory": "F1", "name": "Hillside"}
    assert client.post("/api/v1/orders/", order, JSON).status_code == 403
    settings.add_member(factory, engineer, Role.QUALITY_ENGINEER, by=owner)
    assert client.post("/api/v1/set-ups/", body, JSON).status_code == 403
    # Naming a project that the factory supplies is no way into it.
    assert client.post("/api/v1/orders/", order | {"name": "Riverside"}, JSON).json()["field"] == "name"
    assert [client.post("/api/v1/orders/", order, JSON).json()["code"] for _ in range(2)] == ["P2", "P2"]
    upload = {"scope": "P2", "kind": "schedule", "text": "编号,类型,宽度,高度,厚度\nQ1,内墙板,900,2650,200"}
    source = client.post("/api/v1/imports/", upload, JSON).json()["id"]
    client.post(f"/api/v1/imports/{source}/check/", {"then_import": True}, JSON)
    run_jobs()

    needs = client.get("/api/v1/preparations/?scope=F1").json()
    assert [one["lacks"] for one in needs["types"]] == [["grade", "cover", "demould_strength"]]
    assert [(one["code"], one["length"], one["marks"]) for one in needs["moulds"]] == [("M-01", "2650", ["Q1"])]
    assert [(one["kind"], one["lot"]) for one in needs["lots"]] == [("reinforcement", None)]
    steps = client.get("/api/v1/first-steps/?scope=F1").json()["steps"]
    assert [step["key"] for step in steps if step["done"]] == ["order"]
    assert client.get("/api/v1/first-steps/?scope=P1").status_code == 404


def test_a_form_offers_to_add_what_its_list_lacks_to_those_who_may(client, world):
    sheet = reverse("sheet-new", args=[world.piece("Q1").pk, "finished"])
    new = reverse("instrument-new", args=[world.factory.code])
    client.force_login(world.inspector)
    assert "data-adds" not in client.get(sheet).text
    client.force_login(world.engineer)
    assert f'href="{new}"' in client.get(sheet).text
    assert 'data-adds="material_lots"' in client.get(reverse("batch-new", args=[world.factory.code])).text

    tape = {"write_id": uuid4(), "code": "T1", "name": "Tape", "resolution": "1", "unit": "mm", "certificate": "C1"}
    assert client.post(new, tape, headers={"X-Adding": "1"}).status_code == 400
    tape |= {"valid_from": "2026-01-01", "valid_to": "2026-12-31"}
    answers = [client.post(new, tape, headers={"X-Adding": "1"}).json() for _ in range(2)]
    assert answers == [{"id": str(Instrument.objects.get(code="T1").pk), "label": "T1 Tape"}] * 2
    assert len(Instrument.objects.get(code="T1").certificates) == 1
