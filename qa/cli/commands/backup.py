"""Save the records, files and keys to one file. People can go on working meanwhile."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from qa.cli.support import progress, start_django
from qa.errors import CommandError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="the zip archive to write")


def run(arguments: Namespace) -> None:
    # No upgrade first: a backup is of the data as it stands.
    start_django()
    from django.conf import settings
    from django.utils.translation import gettext as _

    from qa.backup.archive import write_backup
    from qa.backup.tables import applied_migrations

    target = arguments.file.resolve()
    if not applied_migrations():
        raise CommandError(_("There is nothing to back up in %(folder)s.") % {"folder": settings.DATA_DIR})
    if target.is_relative_to(settings.DATA_DIR) and not target.is_relative_to(settings.DATA_DIR / "backups"):
        raise CommandError(_("Write the backup outside the data folder %(folder)s.") % {"folder": settings.DATA_DIR})
    with progress(_("Backing up")) as report:
        manifest = write_backup(target, report)
    counts = {"rows": sum(manifest["rows"].values()), "files": manifest["files"], "file": arguments.file}
    print(_("Saved %(rows)d rows, %(files)d files and the keys to %(file)s.") % counts)
