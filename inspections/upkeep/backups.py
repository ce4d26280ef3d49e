"""The daily backup as an administrator sees it: its plan, its state and what is wrong. qa/backup does the work."""

import logging
import secrets
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

from django.conf import settings
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from inspections.core.access import require_administrator
from inspections.core.clock import SLACK
from inspections.core.errors import Refusal
from inspections.core.jobs import enqueue
from inspections.core.models import Scope, User
from inspections.core.models.job import Job
from inspections.upkeep import backup_folder
from inspections.upkeep.models import BackupPlan

logger = logging.getLogger(__name__)

NOW_JOB = "backup.now"
OLD = timedelta(days=2)
MIN_PASSPHRASE, MAX_PASSPHRASE = 12, 200


def chosen_folder(plan: BackupPlan) -> Path:
    return Path(plan.folder or settings.BACKUP_DIR)


def own_folder(plan: BackupPlan) -> Path:
    """Within the chosen one. Another site, or a restored copy of this one, must not thin out these backups."""
    site = salted_hmac("backup-folder", str(settings.DATA_DIR), algorithm="sha256").hexdigest()[:8]
    return chosen_folder(plan) / f"precast-qa-{site}"


def kept(plan: BackupPlan) -> list[backup_folder.Backup]:
    return backup_folder.backups_in(own_folder(plan))


def is_older(moment: datetime | None, age: timedelta) -> bool:
    """A time that has not come yet was stamped by a wrong clock, and shows nothing."""
    return moment is None or not -SLACK <= timezone.now() - moment <= age


def warnings(plan: BackupPlan) -> dict[str, str]:
    """By a code that programs can test."""
    if not settings.AUTOMATIC_BACKUPS:
        return {}
    found = {}
    if plan.failure:
        found["failed"] = _("The last backup failed: %(cause)s") % {"cause": plan.failure}
    if plan.made_at is None:
        if Scope.objects.filter(created_at__lt=timezone.now() - OLD).exists():
            found["old"] = _("No backup has been made yet.")
    elif is_older(plan.made_at, OLD):
        found["old"] = _("The last backup is over two days old.")
    if plan.trial_failure:
        found["not-restored"] = _("A trial restore of the backup failed: %(cause)s") % {"cause": plan.trial_failure}
    if plan.on_same_disk:
        found["same-disk"] = _("The backups are on the same disk as the data. If it fails, both are lost.")
    return found


def set_up(*, by: User, **values: Any) -> BackupPlan:
    """Change any of `folder`, `keep` and `passphrase`. A blank one means the default folder, or no encryption."""
    require_administrator(by)
    plan = BackupPlan.current()
    changed = {name: value for name, value in values.items() if value != getattr(plan, name)}
    for name, value in changed.items():
        setattr(plan, name, value)
    plan.clean_fields()
    if changed.get("passphrase") and not MIN_PASSPHRASE <= len(plan.passphrase) <= MAX_PASSPHRASE:
        message = _("A passphrase has %(least)s to %(most)s characters.")
        raise Refusal(message % {"least": MIN_PASSPHRASE, "most": MAX_PASSPHRASE}, field="passphrase")
    if changed.get("folder"):
        _check_folder(Path(plan.folder))
    logger.info("%s changed the backups' %s", by.username, ", ".join(changed) or "nothing")
    if not changed.keys() & {"folder", "passphrase"}:
        return BackupPlan.store(**changed)
    plan = BackupPlan.store(**changed, series=new_series())
    back_up_now(by=by)
    return plan


def new_series() -> str:
    return secrets.token_hex(16)


def back_up_now(*, by: User) -> Job:
    require_administrator(by)
    return Job.objects.filter(kind=NOW_JOB, state=Job.State.QUEUED).first() or enqueue(NOW_JOB, by=by)


def download(name: str | None, *, by: User) -> tuple[str, Iterator[bytes]]:
    """The name and content of that backup, or of the newest."""
    require_administrator(by)
    backup = next((one for one in kept(BackupPlan.current()) if name in (None, one.name)), None)
    if backup is None:
        raise Refusal(_("There is no such backup in the backup folder."), field="name")
    if not all((backup.path.parent / copy).exists() for copy in backup_folder.copies_of(backup.path)):
        raise Refusal(_("Some of this backup's files are gone from the backup folder. Back up again."))
    logger.warning("%s downloaded the backup %s", by.username, backup.name)
    return f"precast-qa-{backup.name}", backup_folder.as_one_file(backup.path)


def _check_folder(folder: Path) -> None:
    try:
        if not (folder.is_absolute() and folder.is_dir()):
            raise Refusal(_("Give the full path of a folder that exists on the server."), field="folder")
        real = folder.resolve()
        if real.is_relative_to(settings.DATA_DIR) and not real.is_relative_to(settings.DATA_DIR / "backups"):
            raise Refusal(_("Choose a folder outside the data folder."), field="folder")
        TemporaryFile(dir=folder).close()
    except OSError as error:
        message = _("The server cannot write there: %(cause)s") % {"cause": error.strerror}
        raise Refusal(message, field="folder") from error
