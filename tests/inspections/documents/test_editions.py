"""A document stands or falls by its facts and by what stands against it, never by its words."""

from dataclasses import replace

import pytest
from rest_framework.test import APIClient

from inspections.core import ledger
from inspections.core.errors import Blocker, HoldPointError, Weight
from inspections.documents import queries, services
from inspections.documents.audit import altered_in
from inspections.documents.facts import stated
from inspections.documents.kind import kinds
from inspections.documents.models import Document
from inspections.sheets.models import Sheet
from inspections.workflows.documents import check_after_upgrade
from inspections.workflows.findings import hold_subject
from tests.support.documents import DRAWING, begin, correct_a_width, reworded, signed
from tests.support.sheets import inspect

LOT = "lot-acceptance"


def fresh(document):
    return Document.objects.get(pk=document.pk)


@pytest.fixture
def edition(monkeypatch):
    def release(**changes):
        monkeypatch.setitem(kinds(), LOT, replace(kinds()[LOT], **changes))

    return release


def demanding(*blockers):
    against = kinds()[LOT].against
    return lambda lot: [*against(lot), *blockers]


def test_new_words_rows_and_fewer_facts_withdraw_nothing(world, good_lot, edition):
    document, kind = signed(world, good_lot), kinds()[LOT]
    later = inspect(good_lot.pieces()[0], "installation", by=world.inspector)
    edition(describe=reworded(kind).describe, facts=lambda lot: [*kind.facts(lot), stated("a new row", [later])])
    assert queries.describe(kinds()[LOT], good_lot, world.project).substance() != document.substance
    assert queries.standing(document) == "current"

    edition(facts=lambda lot: [stated("lot", [lot])], edition=3)
    assert (check_after_upgrade(), queries.standing(fresh(document))) == ([], "current")
    # What it stated when it was signed still counts.
    correct_a_width(world)
    assert fresh(document).state == "withdrawn"


def test_a_row_that_now_reads_older_records_withdraws_nothing(world, good_lot, edition):
    older = inspect(good_lot.pieces()[0], "installation", by=world.inspector)
    document, kind = signed(world, good_lot), kinds()[LOT]
    edition(facts=lambda lot: [*kind.facts(lot), stated("pieces", [older])])
    assert queries.standing(document) == "current"


def test_a_new_demand_is_a_note_and_a_later_lack_still_withdraws(world, good_lot, edition, client):
    document = signed(world, good_lot)
    edition(edition=3, against=demanding(Blocker("File the permit.", good_lot)))
    for _ in ("before the upgrade step", "after it"):
        report = queries.report(fresh(document))
        assert (report.state, [note.message for note in report.notes]) == ("current", ["File the permit."])
        assert check_after_upgrade() == []
    client.force_login(world.viewer)
    assert "File the permit." in client.get(document.get_absolute_url()).text
    assert (queries.contradicted(world.project), altered_in(world.project), fresh(document).edition) == ([], [], 2)

    edition(against=demanding(Blocker("The tape's calibration was withdrawn.", good_lot.pieces()[0])))
    assert [cause.message for cause in queries.report(fresh(document)).causes] == [
        "The tape's calibration was withdrawn."
    ]


def test_a_blocker_that_only_stops_signing_is_a_note(world, good_lot, edition):
    document = signed(world, good_lot)
    edition(against=demanding(Blocker("A limit was tightened.", good_lot, weight=Weight.FAILED, withdraws=False)))
    report = queries.report(document)
    assert (report.state, [note.message for note in report.notes]) == ("current", ["A limit was tightened."])


def test_signing_does_not_go_on_past_a_new_demand(world, good_lot, edition):
    document = begin(world, good_lot)
    edition(edition=3, against=demanding(Blocker("File the permit.", good_lot)))
    with pytest.raises(HoldPointError, match="permit"):
        services.sign(document, DRAWING, by=world.supervisor)
    check_after_upgrade()
    with pytest.raises(HoldPointError, match="permit"):
        begin(world, good_lot, how=services.issue_for_ink)
    assert queries.standing(fresh(document)) == "signing"


@pytest.mark.parametrize("weight", [Weight.FAILED, Weight.HELD])
def test_what_a_release_finds_contradicted_is_listed_until_it_is_signed_again(world, good_lot, edition, weight):
    document, against = signed(world, good_lot), kinds()[LOT].against
    edition(edition=3, against=demanding(Blocker("The steel failed.", good_lot, weight=weight)))
    assert [listed for listed, _report in queries.contradicted(world.project)] == [document]
    assert (check_after_upgrade(), check_after_upgrade()) == ([document], [])
    edition(against=against)
    assert [(listed, report.state) for listed, report in queries.contradicted(world.project)] == [
        (document, "withdrawn")
    ]
    assert signed(world, good_lot).edition == 3
    assert (queries.contradicted(world.project), altered_in(world.project)) == ([], [])


def rename_a_piece(world, lot):
    ledger.change(lot.pieces()[0], "piece.changed", by=world.engineer, code="Q99")


def measure_again(world, lot):
    inspect(lot.pieces()[0], "receiving-size", by=world.inspector)


def alter_a_date_unseen(world, lot):
    Sheet.objects.filter(stage="pieces-lot").update(inspected_on="2020-01-02")


@pytest.mark.parametrize(
    ("change", "says"),
    [
        (rename_a_piece, "1-3F-Q01 → Q99"),
        (measure_again, "Added since it was drawn up"),
        (lambda world, lot: correct_a_width(world), "In force → Corrected"),
        (alter_a_date_unseen, "→ 2020-01-02"),
    ],
)
def test_the_reason_says_which_fact_changed(world, good_lot, change, says):
    document = signed(world, good_lot)
    change(world, good_lot)
    report = queries.report(fresh(document))
    assert report.state == "withdrawn"
    assert any(says in cause.text.en and "编制后" in cause.text.zh for cause in report.causes)


def test_the_reason_is_stored_and_shown_but_a_stranger_learns_only_its_sort(world, good_lot, client):
    document = signed(world, good_lot)
    hold_subject(good_lot.pieces()[0], by=world.engineer, reason="Dropped from the crane")
    assert fresh(document).state == "withdrawn"
    public = client.get(document.status_path).text
    assert "was put on hold" in public and "crane" not in public

    client.force_login(world.viewer)
    for page in (document.status_path, document.get_absolute_url(), good_lot.get_absolute_url()):
        assert "Dropped from the crane" in client.get(page).text
    api = APIClient()
    api.force_authenticate(world.viewer)
    shown = api.get(f"/api/v1/documents/{document.pk}/").json()
    assert "crane" in shown["reason"] and shown["causes"][0]["sort"] == "held" and shown["causes"][0]["url"]
    assert [one["weight"] for one in api.get(f"/api/v1/documents/{document.pk}/obstacles/").json()] == ["held"]
