"""What `verify` once missed. Every table and column is tried in tests/test_access.py."""

import io
import json
from pathlib import Path
from uuid import uuid4

from django.core.files.base import ContentFile
from PIL import Image

from inspections.core import attachments, ledger, people, stored_files
from inspections.core.models import Attachment, LedgerEntry, LedgerHead, Membership, Organisation, Subject, User
from inspections.core.upgrading import complete_ledgers, values_when_added
from inspections.documents.audit import altered_in
from inspections.documents.models import Document
from inspections.imports.models import Import
from tests.support import tampering
from tests.support.documents import begin


def picture(colour):
    image, content = Image.effect_noise((900, 600), 60).convert("RGB"), io.BytesIO()
    image.paste(colour, (0, 0, 450, 600))
    image.save(content, "JPEG")
    return content.getvalue()


def swap(first, second):
    one, other = Path(first.path), Path(second.path)
    kept = one.read_bytes()
    one.write_bytes(other.read_bytes())
    other.write_bytes(kept)


def as_an_earlier_release_wrote(scope, *unknown):
    """Rewrite the chain without people and firms, and without these keys."""
    entries = LedgerEntry.objects.filter(scope=scope)
    entries.filter(record_type__in=["core.user", "core.organisation"]).delete()
    previous = ""
    for number, entry in enumerate(entries.order_by("number"), 1):
        entry.number = number
        entry.content = json.dumps({key: value for key, value in entry.snapshot.items() if key not in unknown})
        previous = entry.hash = entry.compute_hash(previous)
        entry.save()
    LedgerHead.objects.filter(pk=scope.pk).update(number=number, hash=previous)


def test_swapped_codes_and_an_invented_subject(world):
    first, second = world.piece("Q1"), world.piece("Q2")
    Subject.objects.filter(pk=first.pk).update(code="Q2")
    Subject.objects.filter(pk=second.pk).update(code="Q1")
    invented = Subject.objects.create(id=uuid4(), scope=world.project, code="Q3", model="register.piece")
    assert {fault.partition(" [")[0] for fault in altered_in(world.project)} == {
        f"core.subject {first.pk}: was altered: code.",
        f"core.subject {second.pk}: was altered: code.",
        f"core.subject {invented.pk}: is not in the ledger.",
    }


def test_an_altered_import_file(world):
    source = Import(scope=world.project, kind="schedule", name="a.csv")
    source.sha256 = "ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb"
    source.file.save("imports/a", ContentFile(b"a"), save=False)
    ledger.create(source, "import.uploaded", by=world.engineer)
    assert altered_in(world.project) == []
    Path(source.file.path).write_bytes(b"b")
    assert ["“a.csv” is missing or was altered" in fault for fault in altered_in(world.project)] == [True]


def test_swapped_thumbnails_with_a_hash_and_from_before_there_was_one(world):
    wall = world.piece()
    one, other = (attachments.attach(wall, picture(colour), by=world.inspector) for colour in ("grey", "silver"))
    for _release in ("now", "0.1.0"):
        assert list(stored_files.altered_files(world.project)) == []
        swap(one.thumbnail, other.thumbnail)
        assert {found.record_id for found in stored_files.altered_files(world.project)} == {one.pk, other.pk}
        swap(one.thumbnail, other.thumbnail)
        Attachment.objects.update(thumbnail_sha256="")


def test_renamed_people_and_firms_are_not_legitimised_by_a_later_change(world):
    User.objects.filter(pk=world.supervising.pk).update(full_name="Someone else")
    Organisation.objects.filter(pk=world.project.contractor_id).update(name="Another firm")
    people.edit_person(world.supervising, by=world.admin, is_active=False)
    complete_ledgers()
    assert sorted(fault.partition(": ")[2] for fault in altered_in(world.project)) == [
        "was altered: full_name. [p1-supervising]",
        "was altered: name. [P1 contractor]",
    ]


def test_an_earlier_releases_ledger_is_completed_once_and_then_covers_as_much(world, good_lot, settings, request):
    # Tests run without the migrations, which say what a new field held.
    settings.MIGRATION_MODULES = {}
    values_when_added.cache_clear()
    request.addfinalizer(values_when_added.cache_clear)
    document = begin(world, good_lot)
    as_an_earlier_release_wrote(world.project, "subjects", "awaits_voucher", "vouched_by_id", "vouched_at")
    Membership.objects.update(vouched_by=None, vouched_at=None)
    complete_ledgers(Document)
    head = str(ledger.head(world.project))
    complete_ledgers(Document)
    assert (altered_in(world.project), str(ledger.head(world.project))) == ([], head)

    document.subjects.clear()
    Membership.objects.filter(user=world.supervising).update(vouched_by=world.admin)
    User.objects.filter(pk=world.inspector.pk).update(organisation=world.supervising.organisation)
    altered = {fault.partition("was altered: ")[2].partition(".")[0] for fault in altered_in(world.project)}
    assert altered == {"subjects", "vouched_by_id", "organisation_id"}


def test_the_walk_of_every_table_names_what_is_not_covered(world, monkeypatch):
    monkeypatch.setattr(tampering, "left_out", lambda: {"core.Gone"})
    missed = set(tampering.unnoticed())
    assert missed >= {
        "core.Gone is in the manual, but is no table.",
        "core.User.password was altered, and verify said nothing.",
        "sheets.Reading has no row in the demo, so it cannot be shown to be covered.",
    }
