"""Restore a backup into an empty site: all of it, or nothing."""

import zlib
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils.translation import gettext as _

from qa.backup import tables
from qa.backup.archive import Report
from qa.backup.opening import SCRATCH_SUFFIX, Opened, members, opened
from qa.errors import CommandError

# A ZIP that claims a password, or an unknown way of packing, raises RuntimeError.
_BAD_ZIP = (BadZipFile, zlib.error, EOFError, RuntimeError)
DAMAGE = (*_BAD_ZIP, LookupError, TypeError, ValueError, ValidationError, StopIteration)


def restore_backup(
    source: Path,
    report: Report = lambda done, total: None,
    *,
    passphrase: Callable[[], str] = str,
    without_damaged_files: bool = False,
) -> dict[str, Any]:
    """Give the manifest, with the files that were `left_out`. The database is left at the backup's version."""
    try:
        with opened(source, passphrase) as backup, ExitStack() as undo:
            migrations = {(app, name) for app, name in backup.manifest["migrations"]}
            tables.refuse_newer(migrations, MigrationLoader(None))
            _require_empty_site()
            # The records come last, so a site never has them without their files and keys.
            left_out = _restore_files(backup, undo, without_damaged_files)
            _restore_keys(backup.archive, undo)
            _restore_records(backup.archive, backup.manifest, migrations, report)
            undo.pop_all()
    except DAMAGE as error:
        message = _("%(file)s is not a Precast QA backup, or is damaged: %(cause)s")
        raise CommandError(message % {"file": source, "cause": error}) from error
    return backup.manifest | {"left_out": left_out}


def _require_empty_site() -> None:
    if connection.introspection.table_names():
        message = _("The database %(name)s is not empty. Restore needs an empty data folder and database.")
        raise CommandError(message % {"name": connection.settings_dict["NAME"]})
    # Any command leaves these behind as it starts.
    harmless = ("*.lock", f"*{SCRATCH_SUFFIX}", "keys/secret-key", "precast-qa.sqlite3*")
    for path in settings.DATA_DIR.rglob("*"):
        if path.is_file() and not any(path.match(pattern) for pattern in harmless):
            message = _("The data folder is not empty: it holds %(file)s. Set PRECAST_QA_DATA_DIR to an empty one.")
            raise CommandError(message % {"file": path})


def _restore_files(backup: Opened, undo: ExitStack, without_damaged: bool) -> list[str]:
    left_out = []
    for name, open_file in backup.files.items():
        if default_storage.exists(name):
            raise CommandError(_("The file store is not empty: it holds %(file)s.") % {"file": name})
        undo.callback(default_storage.delete, name)
        try:
            with open_file() as content:
                default_storage.save(name, File(content))
        except (*_BAD_ZIP, ValueError, FileNotFoundError) as error:
            if not without_damaged:
                message = _("The backup's copy of %(file)s is missing or damaged. --without-damaged-files goes on.")
                raise CommandError(message % {"file": name}) from error
            default_storage.delete(name)
            left_out.append(name)
    return left_out


def _restore_keys(archive: ZipFile, undo: ExitStack) -> None:
    for member, name in members(archive, "keys/").items():
        key = settings.KEYS_DIR / name
        key.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        undo.callback(key.unlink, missing_ok=True)
        key.touch(mode=0o600)
        key.write_bytes(archive.read(member))


def _restore_records(
    archive: ZipFile, manifest: dict[str, Any], migrations: set[tables.Migration], report: Report
) -> None:
    models = tables.tables_at(migrations)
    done, total = 0, sum(manifest["rows"].values())
    # One transaction holds the tables' creation too. SQLite allows that only with its foreign keys switched off.
    with connection.constraint_checks_disabled(), transaction.atomic():
        tables.create_tables(migrations)
        tables.empty_tables(models)
        for name, model in models.items():
            expected = done + manifest["rows"][name]
            with archive.open(f"tables/{name}.jsonl") as lines:
                for count in tables.load_rows(model, iter(lines)):
                    done += count
                    report(done, total)
            if done != expected:
                raise ValueError(f"table {name} does not have its {manifest['rows'][name]} rows")
        connection.check_constraints()
        if connection.vendor == "postgresql":
            # Without statistics, it plans its first queries badly.
            connection.cursor().execute("ANALYZE")
