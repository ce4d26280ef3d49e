"""Restore a backup into an empty site: all of it, or nothing."""

import json
import zlib
from contextlib import ExitStack
from pathlib import Path, PurePosixPath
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
from qa.backup.archive import FORMAT, MANIFEST, Report
from qa.errors import CommandError

DAMAGE = (BadZipFile, zlib.error, EOFError, LookupError, TypeError, ValueError, ValidationError, StopIteration)


def restore_backup(source: Path, report: Report = lambda done, total: None) -> dict[str, Any]:
    """Give the manifest. The database is left at the backup's version."""
    try:
        with ZipFile(source) as archive, ExitStack() as undo:
            manifest = _read_manifest(archive)
            migrations = {(app, name) for app, name in manifest["migrations"]}
            tables.refuse_newer(migrations, MigrationLoader(None))
            _require_empty_site()
            # The records come last, so a site never has them without their files and keys.
            _restore_files(archive, manifest, undo)
            _restore_keys(archive, undo)
            _restore_records(archive, manifest, migrations, report)
            undo.pop_all()
    except DAMAGE as error:
        message = _("%(file)s is not a Precast QA backup, or is damaged: %(cause)s")
        raise CommandError(message % {"file": source, "cause": error}) from error
    return manifest


def _read_manifest(archive: ZipFile) -> dict[str, Any]:
    manifest = json.loads(archive.read(MANIFEST))
    if manifest["format"] != FORMAT:
        raise ValueError(f"its format is {manifest['format']!r}, and this version reads {FORMAT!r}")
    for name in archive.namelist():
        path = PurePosixPath(name)
        if ".." in path.parts or "\\" in name or ":" in name or "//" in name or path.is_absolute():
            raise ValueError(f"the entry {name!r} points outside its folder")
    return manifest


def _require_empty_site() -> None:
    if connection.introspection.table_names():
        message = _("The database %(name)s is not empty. Restore needs an empty data folder and database.")
        raise CommandError(message % {"name": connection.settings_dict["NAME"]})
    # Any command leaves these behind as it starts.
    harmless = ("*.lock", "keys/secret-key", "precast-qa.sqlite3*")
    for path in settings.DATA_DIR.rglob("*"):
        if path.is_file() and not any(path.match(pattern) for pattern in harmless):
            message = _("The data folder is not empty: it holds %(file)s. Set PRECAST_QA_DATA_DIR to an empty one.")
            raise CommandError(message % {"file": path})


def _members(archive: ZipFile, folder: str) -> dict[str, str]:
    names = (name for name in archive.namelist() if name.startswith(folder) and not name.endswith("/"))
    return {name: name.removeprefix(folder) for name in names}


def _restore_files(archive: ZipFile, manifest: dict[str, Any], undo: ExitStack) -> None:
    members = _members(archive, "files/")
    if len(members) != manifest["files"]:
        raise ValueError(f"it holds {len(members)} of its {manifest['files']} files")
    for member, name in members.items():
        if default_storage.exists(name):
            raise CommandError(_("The file store is not empty: it holds %(file)s.") % {"file": name})
        undo.callback(default_storage.delete, name)
        with archive.open(member) as content:
            default_storage.save(name, File(content))


def _restore_keys(archive: ZipFile, undo: ExitStack) -> None:
    for member, name in _members(archive, "keys/").items():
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
