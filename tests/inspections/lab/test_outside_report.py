from decimal import Decimal
from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import translation

from inspections.core import attachments
from inspections.core.errors import Refusal
from inspections.documents.kind import kinds
from inspections.lab.standing import standings
from inspections.workflows.laboratory import file_report
from tests.support.attachments import SCAN
from tests.support.lab import delivered_material, taken_set


@pytest.fixture
def prisms(world):
    return taken_set(delivered_material(world.project, by=world.technician), by=world.technician, material="grout")


def stated(prisms, strength, **values):
    report = {"laboratory": "市检测中心", "commissioned_by": "contractor", "report": "BG-7", "scans": [SCAN]}
    return report | {"tested_on": prisms.due_on, "strength_mpa": Decimal(strength)} | values


def scan():
    return SimpleUploadedFile("report.pdf", SCAN)


def test_one_stated_strength_passes_as_the_laboratorys_and_keeps_its_scan(world, prisms, client):
    client.force_login(world.technician)
    posted = stated(prisms, "60.0", scans=scan())
    page = client.post(reverse("specimenset-report", args=[prisms.pk]), posted, follow=True).content.decode()
    assert "60.0 MPa" in page and "市检测中心" in page
    assert standings([prisms])[prisms.pk].verdict == "pass"

    prisms.refresh_from_db()
    kind = kinds()["strength-test"]
    printed = {cell.text for grid in kind.describe(prisms, world.project).grids for row in grid.rows for cell in row}
    assert {"市检测中心", "BG-7", "施工单位"} <= printed and "计算过程" not in printed
    (enclosed,) = kind.enclosures(prisms)
    with translation.override("en"), pytest.raises(Refusal, match="rests on its scan"):
        attachments.withdraw(enclosed, by=world.engineer, reason="Wrong file")

    relabelled = stated(prisms, "60.0", commissioned_by="owner", reason="Slip")
    assert file_report(prisms, by=world.technician, **relabelled).state == "pending"


def test_a_low_report_fails_and_a_better_one_waits_for_a_second_person(world, prisms, client):
    client.force_login(world.technician)
    url, posted = (
        reverse("api:specimen-results-file-report"),
        stated(prisms, "59.9", specimen_set=prisms.pk, id=uuid4()),
    )
    first, again = (client.post(url, posted | {"scans": scan()}).json() for _ in range(2))
    assert first == again and (first["verdict"], first["laboratory"]) == ("fail", "市检测中心")
    assert file_report(prisms, by=world.technician, **stated(prisms, "70", reason="Retest")).state == "pending"
    assert standings([prisms])[prisms.pk].verdict == "fail"


def test_a_report_that_lacks_something_or_cannot_be_true_is_refused(world, prisms):
    for field, value in [
        *(("scans", []), ("laboratory", " "), ("report", ""), ("commissioned_by", "")),
        *(("strength_mpa", Decimal("59.96")), ("strength_mpa", Decimal(650))),
    ]:
        with pytest.raises(Refusal) as refused:
            file_report(prisms, by=world.technician, **stated(prisms, "65", **{field: value}))
        assert refused.value.field == field
    assert not prisms.results.exists()
