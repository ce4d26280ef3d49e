"""The server's clock is a year fast for a while, or slow, and is then put right."""

from datetime import UTC, datetime, timedelta
from decimal import Decimal
from unittest.mock import patch

import pytest
from django.urls import reverse
from django.utils import timezone

from inspections.core.errors import NotAllowed, Refusal
from inspections.core.jobs import enqueue
from inspections.core.jobs.sweeper import sweep
from inspections.core.models import LedgerEntry
from inspections.core.models.job import Job
from inspections.documents import seal
from inspections.documents.audit import altered_in
from inspections.documents.models import Seal
from inspections.documents.services.seals import key_of, set_seal
from inspections.grounds import against
from inspections.register.queries import decisions
from inspections.register.services.standards import decide_rule
from inspections.sheets import held
from inspections.sheets.models import Finding, Sheet
from inspections.sheets.queries import passing_reinspection
from inspections.sheets.standing import status_of
from inspections.sheets.windows import made_before
from inspections.site.services.recording import Occasion
from inspections.site.windows import site_windows
from inspections.upkeep import clock_watch
from inspections.workflows import site_records
from inspections.workflows.findings import hold_subject
from inspections.workflows.upkeep import confirm_clock
from tests.support.documents import begin, passing_lot, signed
from tests.support.server_clock import off_by
from tests.support.sheets import inspect
from tests.support.site import erect, small_storey
from tests.support.tablet import sheet_item, sync

YEAR, HOURS_8 = timedelta(days=365), timedelta(hours=8)


@pytest.fixture
def wall(world):
    wall = world.walls(rooms=1, per_room=1)[0]
    assert not clock_watch.look()
    return wall


def measure(world, wall, width):
    return inspect(wall, "finished", by=world.inspector, values={"width": width})


def test_a_sheet_from_a_fast_clock_outranks_nothing_now_or_when_its_day_comes(world, wall, client):
    before = measure(world, wall, "0")
    with off_by(YEAR):
        fast = measure(world, wall, "1")
        hold = hold_subject(wall, by=world.engineer, reason="Cracked")
    rework, later = timezone.now(), measure(world, wall, "2")
    assert status_of(wall, "finished").sheets == [later]
    assert made_before(fast, rework, wall.scope.zone)
    assert held.stood(hold, [timezone.now()])

    client.force_login(world.admin)
    assert "尚未到来" in client.get("/", follow=True).text
    typed = {"now": f"{timezone.localtime():%Y-%m-%dT%H:%M}"}
    assert client.post(reverse("server-clock"), typed).status_code == 302
    assert client.get("/api/v1/server-clock/").json()["doubts"] == []
    stamped = fast.created_at
    fast.refresh_from_db()
    assert before.created_at <= fast.created_at < later.created_at
    assert fast.inspected_on <= later.inspected_on
    old, new = LedgerEntry.objects.filter(record_id=fast.pk).order_by("id")
    assert (datetime.fromisoformat(old.snapshot["created_at"]), new.action) == (stamped, "clock.redated")
    assert [altered_in(scope) for scope in (world.project, world.factory)] == [[], []]
    with off_by(2 * YEAR):
        assert status_of(wall, "finished").sheets == [later]


@pytest.mark.parametrize(("pass_off", "failure_off"), [(YEAR, 0 * YEAR), (0 * YEAR, -YEAR)])
def test_an_earlier_pass_is_no_reinspection_whatever_the_clock_said(world, wall, pass_off, failure_off):
    with off_by(pass_off):
        measure(world, wall, "0")
    with off_by(failure_off):
        measure(world, wall, "30")
    assert passing_reinspection(Finding.objects.get()) is None
    mended = measure(world, wall, "1")
    assert passing_reinspection(Finding.objects.get()) == mended


def test_a_failure_from_a_fast_clock_can_be_mended(world, wall):
    with off_by(YEAR):
        measure(world, wall, "30")
    assert status_of(wall, "finished").verdict == "fail"
    mended = measure(world, wall, "1")
    assert passing_reinspection(Finding.objects.get()) == mended


def test_nothing_is_signed_before_the_record_and_a_slow_clock_cannot_be_confirmed(world, good_lot):
    clock_watch.look()
    true_time = timezone.now()
    with off_by(-YEAR):
        with pytest.raises(Refusal, match="has not come yet"):
            begin(world, good_lot)
        with pytest.raises(Refusal, match="Set it right first"):
            confirm_clock(true_time, by=world.admin)
    with pytest.raises(NotAllowed):
        confirm_clock(true_time, by=world.engineer)
    assert not clock_watch.doubts()
    assert begin(world, good_lot).state == "signing"


def from_a_true_tablet(client, person, wall, **envelope):
    now = datetime.now(UTC)
    [result] = sync(client, person, [sheet_item(wall, device_time=now, **envelope)], sent_at=now)
    return [flag["en"][:12] for flag in Sheet.objects.get(pk=result["answer"]["id"]).flags]


def test_the_tablet_is_not_blamed_when_the_ledger_bears_it_out(world, wall, client):
    with off_by(YEAR):
        assert "leapt" in clock_watch.look().messages[0]
        assert from_a_true_tablet(client, world.inspector, wall) == ["The server's"]
        downloaded_at = timezone.now()
    assert from_a_true_tablet(client, world.inspector, wall, downloaded_at=downloaded_at) == []
    assert clock_watch.doubts().leapt_from is None


def test_two_tablets_outvote_the_server_and_say_how_far_to_move_the_times(world, wall, client):
    with off_by(timedelta(hours=8)):
        assert from_a_true_tablet(client, world.inspector, wall) == ["The device's"]
        assert from_a_true_tablet(client, world.engineer, wall) == ["The server's"]
        assert round(clock_watch.doubts().device_error / timedelta(hours=1)) == -8
    with off_by(timedelta(hours=3)):
        # Taken as three hours later, with the clock put right.
        assert confirm_clock(timezone.now(), by=world.admin) == 2
    assert all(abs(sheet.created_at - sheet.device_time) < timedelta(minutes=1) for sheet in Sheet.objects.all())


def test_jobs_go_on_after_the_clock_is_set_back(db):
    with off_by(YEAR):
        sweep()
        Job.objects.update(state="done")
        lost = enqueue("backup.now")
        Job.objects.filter(pk=lost.pk).update(state="running")
    sweep()
    assert {"backup.daily", "backup.now"} <= set(Job.objects.filter(state="queued").values_list("kind", flat=True))


def test_a_seal_made_under_a_fast_clock_seals_and_one_of_the_first_release_is_replaced(world, wall):
    with off_by(YEAR), off_by(YEAR, seal.__name__):
        made = key_of(world.project, by=world.engineer)
        with patch.object(seal, "_VALID_FROM", timezone.now()):
            unborn = key_of(world.factory, by=world.engineer)
    assert key_of(world.project, by=world.engineer).certificate == made.certificate
    newer = set_seal(world.project, None, by=world.engineer)
    assert seal.fingerprint_of(key_of(world.project, by=world.engineer).certificate) == newer.fingerprint

    with pytest.raises(Refusal, match="not valid yet"):
        key_of(world.factory, by=world.engineer)
    confirm_clock(timezone.now(), by=world.admin)
    assert key_of(world.factory, by=world.engineer).certificate != unborn.certificate
    assert Seal.objects.filter(scope=world.factory).count() == 2


def test_a_limit_loosened_under_a_fast_clock_can_be_withdrawn(world):
    rule = "cecs-dry/7.5.2/width"
    with off_by(YEAR):
        decide_rule(
            world.project, rule=rule, by=world.engineer, lower=Decimal(-9), upper=Decimal(9), document="Change 7"
        )
    assert list(decisions(world.project)) == [rule]
    decide_rule(world.project, rule=rule, by=world.engineer, withdraw=True)
    assert decisions(world.project) == {}


def test_a_document_signed_under_a_fast_clock_is_withdrawn_with_its_dates_and_still_verifies(world, wall, run_jobs):
    with off_by(YEAR):
        document = signed(world, passing_lot(world, storey="7"))
        run_jobs()
    assert confirm_clock(timezone.now(), by=world.admin) > 10
    document.refresh_from_db()
    assert (document.state, document.issued_at <= timezone.now()) == ("withdrawn", True)
    assert [altered_in(scope) for scope in (world.project, world.factory)] == [[], []]


@pytest.mark.parametrize(
    ("was", "sheet_off", "rework_off"),
    [("slow", 0 * YEAR, -YEAR), ("slow", 0 * YEAR, -HOURS_8), ("fast", HOURS_8, 0 * YEAR)],
)
def test_rework_that_a_wrong_clock_dated_before_its_inspection_is_no_pass(world, client, was, sheet_off, rework_off):
    crew = erect(small_storey(world, walls=1, days_ago=400))
    other, [wall] = world.walls(rooms=1, per_room=1, storey="9")[0], crew.works.pieces
    clock_watch.look()

    def surveyed():
        return status_of(wall, "survey", windows=site_windows([wall.pk])).verdict

    def in_doubt(subject):
        return any("out of order" in blocker.message for blocker in against([subject]))

    with off_by(sheet_off):
        inspect(wall, "survey", by=world.inspector)
        assert surveyed() == "pass"
    with off_by(rework_off):
        site_records.install(wall, by=world.supervisor, occasion=Occasion(already_done=True))
    # The clock is right, and has passed every stamp.
    with off_by(HOURS_8 + timedelta(hours=1)):
        assert (in_doubt(wall), in_doubt(other)) == (True, False)
        with pytest.raises(Refusal, match="out of order"):
            clock_watch.require_sound_clock()
        with pytest.raises(Refusal, match="fast or slow"):
            confirm_clock(timezone.now(), by=world.admin)
        client.force_login(world.admin)
        typed = {"now": f"{timezone.localtime():%Y-%m-%dT%H:%M}", "was": was}
        assert client.post(reverse("server-clock"), typed).status_code == 302
        assert (surveyed(), in_doubt(wall), bool(clock_watch.doubts())) == ("incomplete", False, False)
        assert altered_in(world.project) == []
        inspect(wall, "survey", by=world.inspector)
        assert surveyed() == "pass"
