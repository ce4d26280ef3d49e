"""Bring a backup's records, files and keys into an empty data folder and database."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from qa.cli.support import progress, start_django


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="an archive that `backup` wrote")


def run(arguments: Namespace) -> None:
    start_django()
    from django.conf import settings
    from django.core.management import call_command
    from django.utils.translation import gettext as _

    from inspections.workflows.documents import check_after_upgrade
    from qa.backup.restoring import restore_backup

    with progress(_("Restoring")) as report:
        manifest = restore_backup(arguments.file, report)
    call_command("migrate", interactive=False, verbosity=0)
    check_after_upgrade()
    counts = {"rows": sum(manifest["rows"].values()), "files": manifest["files"], "folder": settings.DATA_DIR}
    print(_("Restored %(rows)d rows, %(files)d files and the keys to %(folder)s.") % counts)
