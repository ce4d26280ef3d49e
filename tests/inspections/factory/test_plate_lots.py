"""Loose plates, inspected on a sample and fitted by naming the lot."""

from decimal import Decimal

import pytest

from inspections.core.errors import HoldPointError, Refusal
from inspections.documents import queries
from inspections.documents.kind import kinds
from inspections.documents.seal import SealKey
from inspections.factory.models import PlateLot
from inspections.factory.plate_lots import least_sample, offered
from inspections.factory.proof import Proof
from inspections.factory.rules.whole import against_making
from inspections.grounds.links import above
from inspections.workflows import factory_setup, production
from inspections.workflows.sheets import correct_sheet
from tests.support.pdfa import issued, pdfa_faults
from tests.support.sheets import inspect
from tolerances.sampling import draw


def receive(works, count=9, **values):
    return factory_setup.receive_plates(works.lots["plate-steel"], by=works.by, code="GB", count=count, **values)


def measure(works, plates, **values):
    return [inspect(plate, "plate", by=works.by, inspected_on=works.pour_day, values=values) for plate in plates]


def fitted(works, lot, code):
    piece = works.piece(code)
    batch = works.batch(piece)
    factory_setup.fit_plate_lot(piece, lot, by=works.by)
    works.inspect(piece, "on-mould", "pre-pour", inspected_on=works.pour_day)
    return piece, lambda: production.pour_batch(batch, by=works.by, air_temperature=Decimal(20))


def about_plates(piece):
    return [one for one in against_making(Proof([piece]), piece) if "GB-" in one.message]


def test_the_sample_is_one_in_ten_and_at_least_five():
    assert [least_sample(count) for count in (3, 50, 51, 500)] == [3, 5, 6, 50]


def test_the_sample_answers_for_the_lot_while_its_sheets_stand(works):
    with pytest.raises(Refusal, match="from 5 to 9"):
        receive(works, sample_size=4)
    lot = receive(works)
    sample = list(lot.plates.filter(sampled=True))
    assert {plate.code for plate in sample} == set(draw(lot.plates.values_list("code", flat=True), 5, lot.seed))
    piece, pour = fitted(works, lot, "Q1")
    sheets = measure(works, sample[1:])
    with pytest.raises(HoldPointError) as stopped:
        pour()
    assert [sample[0].code in one.message for one in stopped.value.blockers] == [True]
    measure(works, sample[:1])
    pour()
    assert about_plates(piece) == []
    assert [(one["left"], one["verdict"]) for one in offered([works.factory])] == [(7, "pass")]

    correct_sheet(sheets[0], [], by=works.by, reason="another plate was measured")
    assert piece.pk in above([sheets[0].subject_id])
    assert len(about_plates(piece)) == 1


def test_after_a_failure_every_plate_is_measured_and_those_cast_in_need_a_ruling(works):
    lot = receive(works)
    measure(works, lot.plates.filter(sampled=True))
    earlier, pour = fitted(works, lot, "Q1")
    pour()
    bad, other = lot.plates.filter(sampled=False, piece=None)
    measure(works, [bad], flatness="2")
    assert len(about_plates(earlier)) == 2

    piece, pour = fitted(works, lot, "Q2")
    assert bad not in piece.plates.all()
    with pytest.raises(HoldPointError):
        pour()
    measure(works, [other])
    pour()
    assert about_plates(piece) == []


def test_a_lot_is_received_and_fitted_from_the_pages_and_the_api(works, client):
    client.force_login(works.by)
    steel, first, second = works.lots["plate-steel"], works.piece("Q1"), works.piece("Q2")
    made = client.post(f"/s/{works.factory.code}/plate-lots/new/", {"code": "GB", "material_lot": steel.pk, "count": 3})
    lot = PlateLot.objects.get()
    for url in (made.url, f"/s/{works.factory.code}/plate-lots/", f"/s/{works.factory.code}/plates/"):
        assert "GB" in client.get(url).text
    client.post(f"/pieces/{first.pk}/plate-lot/", {"plate_lot": lot.pk})
    assert [plate.by_lot for plate in first.plates.all()] == [True, True]
    refused = client.post("/api/v1/plate-lots/fit/", {"piece": second.pk, "plate_lot": lot.pk}, "application/json")
    assert (refused.status_code, second.plates.count()) == (400, 0)
    progress = client.get(f"/api/v1/plate-lots/{lot.pk}/progress/").json()
    assert (progress["verdict"], len(progress["to_measure"]), progress["left"]) == ("incomplete", 3, 1)


def test_the_lots_record_prints_its_sample_in_one_table_and_says_what_is_left(works, tmp_path):
    lot = receive(works)
    *sample, last = lot.plates.filter(sampled=True)
    measure(works, sample)
    form = queries.describe(kinds()["plate-lot"], lot, None)
    (table,) = (grid for grid in form.grids if grid.header)
    assert [cell.text for cell in table.header[0][2:]] == [plate.code for plate in sample]
    assert {"5/4", f"应检钢板尚未检查完。{last.code}"} <= {cell.text for cell in form.cells()}
    assert pdfa_faults({"plate-lot": issued(form, SealKey.generate("示例"))}, tmp_path) == {}
