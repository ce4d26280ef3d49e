"""Back up once a day, and once a week show that the newest backup restores."""

import errno
import os
import shutil
import subprocess
import sys
from datetime import timedelta
from pathlib import Path

from django.conf import settings
from django.db import connection
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from filelock import FileLock

from inspections.core.errors import Refusal
from inspections.core.models import Scope
from inspections.core.secret_text import is_locked
from inspections.upkeep import backups
from inspections.upkeep.models import BackupPlan
from qa.backup.archive import Report
from qa.backup.daily import require_room, thin_out, write_daily

# The job that asks runs every hour, so this keeps a backup from slipping later day by day.
DAILY = timedelta(hours=23, minutes=30)
TRIAL_EVERY = timedelta(days=7)
TRIAL_SECONDS = 6 * 3600
PASSPHRASE_VARIABLE = "PRECAST_QA_BACKUP_PASSPHRASE"
# A database with its indexes and its log, against the same rows compressed.
_GROWTH = 20
_SPARE_BACKUPS = 30


def is_due() -> bool:
    plan = BackupPlan.current()
    is_wanted = plan.failure or plan.series != plan.made_series or backups.is_older(plan.made_at, DAILY)
    return bool(settings.AUTOMATIC_BACKUPS and is_wanted and Scope.objects.exists())


def back_up(report: Report, *, only_if_due: bool = False) -> None:
    with FileLock(settings.DATA_DIR / "backup.lock"):
        if only_if_due and not is_due():
            return
        plan = BackupPlan.current()
        plan = plan if plan.series else BackupPlan.store(series=backups.new_series())
        try:
            _write(plan, report)
            is_new = plan.series != plan.made_series
            if not only_if_due or is_new or plan.trial_failure or backups.is_older(plan.tried_at, TRIAL_EVERY):
                _try_restoring(plan)
            # While trials fail, the older backups may be the only sound ones.
            thin_out(backups.own_folder(plan), plan.keep + _SPARE_BACKUPS * bool(BackupPlan.current().trial_failure))
        except (OSError, Refusal) as error:
            BackupPlan.store(failure=_cause(error))
            raise Refusal(_cause(error)) from error
        except Exception as error:
            BackupPlan.store(failure=type(error).__name__)
            raise


def _write(plan: BackupPlan, report: Report) -> None:
    if is_locked(plan.passphrase):
        raise Refusal(_("The server's secret key has changed. Set the passphrase again."))
    chosen, folder = backups.chosen_folder(plan), backups.own_folder(plan)
    if chosen.is_relative_to(settings.DATA_DIR):
        chosen.mkdir(parents=True, exist_ok=True)
    # Any other is not made: it may be on a disk that is unplugged.
    if not chosen.is_dir():
        raise Refusal(_("The folder %(folder)s is not there. Is its disk connected?") % {"folder": chosen})
    folder.mkdir(mode=0o700, exist_ok=True)
    write_daily(folder, plan.passphrase, plan.series, report)
    on_same_disk = folder.stat().st_dev == settings.DATA_DIR.stat().st_dev
    BackupPlan.store(made_at=timezone.now(), made_series=plan.series, on_same_disk=on_same_disk, failure="")


def _try_restoring(plan: BackupPlan) -> None:
    """With the commands that a person would use, into a folder and a SQLite database of its own."""
    place = settings.DATA_DIR / "trial-restore"
    shutil.rmtree(place, ignore_errors=True)
    newest = backups.kept(plan)[0]
    try:
        require_room(settings.DATA_DIR, newest.size + newest.path.stat().st_size * _GROWTH)
        failure = _run(["restore", str(newest.path)], place, plan)
        if failure and not plan.trial_failure:
            # A shared copy may have rotted, and then every later backup would hold it too.
            BackupPlan.store(series=backups.new_series())
        failure = failure or _run(["verify"], place, plan)
    except (OSError, subprocess.TimeoutExpired) as error:
        failure = _cause(error)
    finally:
        shutil.rmtree(place, ignore_errors=True)
    # It may have been idle for hours.
    connection.close_if_unusable_or_obsolete()
    BackupPlan.store(tried_at=timezone.now(), trial_failure=failure)


def _run(words: list[str], place: Path, plan: BackupPlan) -> str:
    """What went wrong, if anything."""
    of_the_site = ("DATABASE_URL", "REDIS_URL", "PRECAST_QA_S3_", "PRECAST_QA_TRACEBACK")
    env = {name: value for name, value in os.environ.items() if not name.startswith(of_the_site)} | {
        "PRECAST_QA_DATA_DIR": str(place),
        "PRECAST_QA_LANGUAGE": translation.get_language() or settings.LANGUAGE_CODE,
        "DJANGO_SETTINGS_MODULE": "qa.settings",
        PASSPHRASE_VARIABLE: plan.passphrase,
    }
    done = subprocess.run(
        [sys.executable, "-m", "qa", *words],
        env=env,
        cwd=settings.SOURCE_DIR,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=TRIAL_SECONDS,
        check=False,
    )
    if not done.returncode:
        return ""
    # What `verify` finds names records, which an administrator sees only as a member.
    if words == ["verify"]:
        return _("It restores, but the records do not verify. Run “precast-qa verify” on the server.")
    return done.stderr.strip()[-500:] or _("The restore was stopped.")


def _cause(error: Exception) -> str:
    if isinstance(error, OSError) and error.errno == errno.ENOSPC:
        return _("The disk of %(folder)s has too little room.") % {"folder": error.filename}
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}"
    return str(error)
