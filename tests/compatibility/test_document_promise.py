"""Documents that were signed under 0.1.0, which stored no facts."""

import tarfile
from contextlib import contextmanager
from dataclasses import replace
from unittest.mock import patch

import pytest

from tests.compatibility.promises import RELEASES
from tests.support.sites import Site

pytestmark = [pytest.mark.slow, pytest.mark.once, pytest.mark.xdist_group("old-documents")]

PIECES, INSTALLATION, INK, CONCEALED = "02010601001", "02010602001", "02010601002", "YB-2#1F"
AS_STORED = {PIECES: "current", INSTALLATION: "current", INK: "in-ink", CONCEALED: "signing"}


def migrate_only():
    """The tables of this version, with no document looked at yet."""
    from django.core.management import call_command

    call_command("migrate", interactive=False, verbosity=0)


def standings():
    from inspections.documents import queries
    from inspections.documents.models import Document

    return {document.number: queries.standing(document).value for document in Document.objects.all()}


def stored():
    from inspections.documents.models import Document

    return dict(Document.objects.values_list("number", "state"))


def engineer():
    from inspections.core.models import User

    return User.objects.get(username="engineer")


@contextmanager
def undone():
    from django.db import transaction

    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def write_unnoticed(record, **values):
    """Through the ledger, but with no consequences, as some writes of 0.1.0 were."""
    from inspections.core import ledger

    ledger.change(record, "record.changed", by=engineer(), **values)


def take_back_a_spray_test():
    from inspections.site.models import SprayTest

    write_unnoticed(SprayTest.objects.earliest("created_at"), withdrawn_reason="Another wall", withdrawn_by=engineer())


def fail_a_batch():
    """0.1.0 did not look beneath a lot's pieces."""
    from inspections.core import ledger
    from inspections.factory.models import Casting
    from inspections.sheets.models import Finding

    batch = Casting.objects.get(piece__code="2-1F-Q01").batch
    title = {"zh": "强度不足", "en": "Too weak"}
    finding = Finding(scope=batch.scope, subject_id=batch.pk, number=900, cause="reported", title=title)
    ledger.create(finding, "finding.opened", by=engineer())


def through_three_editions():
    from inspections.core.models import LedgerEntry
    from inspections.documents.kind import kinds
    from inspections.workflows.documents import check_after_upgrade
    from tests.support.documents import reworded

    migrate_only()
    seen = {"before the step": standings()}
    with patch.dict(kinds(), {key: reworded(kind) for key, kind in kinds().items()}):
        seen["reworded, before the step"] = standings()
    with undone():
        take_back_a_spray_test()
        changed = [standings()[INSTALLATION]]
    check_after_upgrade()
    seen["after the step"], entries = stored(), LedgerEntry.objects.count()
    check_after_upgrade()
    repeated = LedgerEntry.objects.count() - entries
    with patch.dict(kinds(), {key: replace(reworded(kind), edition=99) for key, kind in kinds().items()}), undone():
        check_after_upgrade()
        seen["after the next edition"] = stored()
        take_back_a_spray_test()
        changed.append(standings()[INSTALLATION])
    return seen, repeated, changed


def spoil():
    from django.test import Client

    migrate_only()
    with undone():
        take_back_a_spray_test()
        after_a_change = standings()
    fail_a_batch()
    client = Client()
    client.force_login(engineer())
    home = client.get("/s/DEMO/", headers={"host": "localhost", "accept-language": "en"}, follow=True).text
    return after_a_change, standings(), stored(), home


def step_and_causes():
    from inspections.documents.models import Document
    from inspections.workflows.documents import check_after_upgrade

    check_after_upgrade()
    return stored(), Document.objects.get(number=PIECES).causes


@pytest.fixture
def old(tmp_path):
    site = Site(tmp_path)
    with tarfile.open(RELEASES / "0.1.0" / "data.tar.xz") as archive:
        archive.extractall(site.data_dir, filter="data")
    return site


def test_sound_documents_stay_through_any_rewording_and_still_fall_with_their_records(old):
    seen, repeated, changed = old.call(through_three_editions)
    assert seen == dict.fromkeys(seen, AS_STORED)
    assert (repeated, changed) == (0, ["withdrawn", "withdrawn"])
    assert "withdrawn" not in old.command("verify").stdout


def test_a_contradicted_document_is_listed_and_withdrawn_with_the_reason(old):
    after_a_change, after_a_failure, before_the_step, home = old.call(spoil)
    assert after_a_change == AS_STORED | {INSTALLATION: "withdrawn"}
    assert (after_a_failure[PIECES], after_a_failure[INK], before_the_step) == ("withdrawn", "in-ink", AS_STORED)
    listed = home.partition('id="contradicted"')[2].partition("</section>")[0]
    assert PIECES in listed and "Too weak" in listed and INK not in listed

    after_the_step, causes = old.call(step_and_causes)
    assert after_the_step == after_a_failure
    assert (causes[0]["sort"], "强度不足" in causes[0]["zh"], "Too weak" in causes[0]["en"]) == ("failed", True, True)
    verified = old.command("verify").stdout
    assert "ALTERED" not in verified and PIECES in verified and "Too weak" in verified and INK not in verified
