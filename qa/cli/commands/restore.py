"""Bring a backup's records, files and keys into an empty data folder and database."""

import os
import sys
from argparse import ArgumentParser, Namespace
from getpass import getpass
from pathlib import Path

from qa.cli.support import progress, start_django
from qa.errors import CommandError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a backup, or the backup folder for its newest")
    parser.add_argument(
        "--without-damaged-files",
        action="store_true",
        help="leave out, and list, damaged photos and documents",
    )


def run(arguments: Namespace) -> None:
    start_django()
    from django.conf import settings
    from django.core.management import call_command
    from django.utils.translation import gettext as _

    from inspections.workflows.documents import check_after_upgrade
    from qa.backup.opening import newest_in
    from qa.backup.restoring import restore_backup

    source = arguments.file
    if source.is_dir():
        source = newest_in(source)
        print(_("The newest backup is %(file)s.") % {"file": source})
    with progress(_("Restoring")) as report:
        manifest = restore_backup(
            source, report, passphrase=_passphrase, without_damaged_files=arguments.without_damaged_files
        )
    call_command("migrate", interactive=False, verbosity=0)
    check_after_upgrade()
    for name in manifest["left_out"]:
        print(_("Left out, as it is missing or damaged: %(file)s") % {"file": name})
    files = manifest["files"] - len(manifest["left_out"])
    counts = {"rows": sum(manifest["rows"].values()), "files": files, "folder": settings.DATA_DIR}
    print(_("Restored %(rows)d rows, %(files)d files and the keys to %(folder)s.") % counts)


def _passphrase() -> str:
    from django.utils.translation import gettext as _

    from qa.backup.schedule import PASSPHRASE_VARIABLE

    if given := os.environ.get(PASSPHRASE_VARIABLE):
        return given
    if not sys.stdin.isatty():
        message = _("The backup is encrypted. Run this at a terminal, or put its passphrase in %(variable)s.")
        raise CommandError(message % {"variable": PASSPHRASE_VARIABLE})
    return getpass(_("The backup's passphrase:") + " ")
