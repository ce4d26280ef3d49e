"""Bring the database to this version, safely."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone
from django.utils.translation import gettext as _
from filelock import FileLock, Timeout

from inspections.core.models import ConflictingWrite
from inspections.core.secret_text import lock_plain_values
from inspections.core.upgrading import complete_ledgers
from inspections.documents.models import Document
from inspections.imports.models import Import
from inspections.insight.models import Digest
from inspections.workflows.documents import check_after_upgrade
from qa.backup.archive import write_backup
from qa.backup.tables import create_tables, refuse_newer
from qa.errors import CommandError

# Any number will do, so long as every process uses the same.
MIGRATION_LOCK = 0x70_71_61
UPGRADE_BACKUPS_KEPT = 3


def upgrade() -> None:
    """Migrate if need be, then withdraw the signed documents that this version finds contradicted."""
    _migrate()
    complete_ledgers(ConflictingWrite, Document, Import)
    lock_plain_values(Digest)
    # Also when no migration was due, since a release may have none.
    check_after_upgrade()


def _migrate() -> None:
    """Processes that start together take turns, and the later ones find nothing to do."""
    if not _is_behind():
        return
    with _migration_lock():
        if not _is_behind():
            return
        if not connection.introspection.table_names():
            create_tables(MigrationLoader(None).graph.nodes)
        elif connection.vendor == "sqlite":
            _back_up()
        call_command("migrate", interactive=False, verbosity=0)


@contextmanager
def only_server() -> Iterator[None]:
    """With no broker between them, a second server would take the first one's running jobs for lost."""
    if settings.REDIS_URL:
        yield
        return
    try:
        held = FileLock(settings.DATA_DIR / "server.lock").acquire(blocking=False)
    except Timeout:
        message = _("Another server is using the data folder %(folder)s. Stop it, or set PRECAST_QA_DATA_DIR.")
        raise CommandError(message % {"folder": settings.DATA_DIR}) from None
    with held:
        yield


def _is_behind() -> bool:
    executor = MigrationExecutor(connection)
    refuse_newer(executor.loader.applied_migrations, executor.loader)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


@contextmanager
def _migration_lock() -> Iterator[None]:
    if connection.vendor == "sqlite":
        with FileLock(settings.DATA_DIR / "migration.lock"):
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [MIGRATION_LOCK])


def _back_up() -> None:
    folder = settings.DATA_DIR / "backups"
    folder.mkdir(exist_ok=True)
    target = folder / f"before-upgrade-{timezone.now():%Y%m%d-%H%M%S}.zip"
    print(_("Backing up to %(file)s before the upgrade.") % {"file": target}, file=sys.stderr)
    write_backup(target)
    for old in sorted(folder.glob("before-upgrade-*.zip"))[:-UPGRADE_BACKUPS_KEPT]:
        old.unlink()
