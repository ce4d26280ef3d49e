"""Write a project's workbook (.xlsx), its dossier (.zip) or its archive edition (.zip)."""

import shutil
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from qa.cli.support import open_database, progress
from qa.errors import CommandError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("what", choices=["workbook", "dossier", "archive"])
    parser.add_argument("--project", required=True, metavar="P", help="the project's code")
    parser.add_argument("--out", required=True, metavar="FILE", type=Path)
    parser.add_argument("--building", metavar="B", help="only this building, such as 1")
    parser.add_argument("--storey", metavar="S", help="only this storey, such as 1#4F")
    parser.add_argument("--bilingual", action="store_true", help="print unissued documents in Chinese and English")
    parser.add_argument("--user", metavar="USERNAME", help="in whose name; by default a quality engineer's")


def run(arguments: Namespace) -> None:
    open_database()
    from django.core.files.storage import default_storage
    from django.utils.translation import gettext as _

    from inspections.core.jobs import run_here
    from inspections.core.wording import say
    from inspections.register.models import Building, Project, Storey
    from inspections.workflows.documents import request_export

    if arguments.out.is_dir() or not arguments.out.parent.is_dir():
        raise CommandError(
            _("%(file)s cannot be written: name a file in a folder that exists.") % {"file": arguments.out}
        )
    project = _find(Project.objects.all(), arguments.project)
    building = arguments.building and _find(Building.objects.filter(scope=project), arguments.building.rstrip("#"))
    storey = arguments.storey and _find(Storey.objects.filter(scope=project), arguments.storey)
    places = {"building": building or None, "storey": storey or None}
    by = _asker(project, arguments.user)
    export = request_export(project, arguments.what, by=by, bilingual=arguments.bilingual, **places)
    with progress(str(export)) as report:
        job = run_here(export.job, report)
    if job.state != job.State.DONE:
        raise CommandError(job.error)
    export.refresh_from_db()
    made = export.files.get()
    with default_storage.open(made.path) as source, arguments.out.open("wb") as target:
        shutil.copyfileobj(source, target)
    for row in export.checklist:
        if not row["met"]:
            print(f"× {say(row['name'])} ({row['clause']}): {say(row['remark'])}")
    if made.missing_characters:
        warning = _("The font lacks %(characters)s. Each is printed as its code; an owner can set another font.")
        print(warning % {"characters": made.missing_characters}, file=sys.stderr)
    print(_("Wrote %(file)s.") % {"file": arguments.out})


def _find(records: Any, code: str) -> Any:
    from django.utils.translation import gettext as _

    if found := records.filter(code=code).first():
        return found
    known = ", ".join(records.values_list("code", flat=True)[:30]) or "—"
    values = {"kind": records.model._meta.verbose_name, "code": code, "known": known}
    raise CommandError(_("There is no %(kind)s “%(code)s”. There are: %(known)s.") % values)


def _asker(project: Any, username: str | None) -> Any:
    from django.utils.translation import gettext as _

    from inspections.core.models import Membership, Role

    members = Membership.objects.filter(scope=project, user__is_active=True).order_by(
        "user__is_superuser", "created_at"
    )
    chosen = (
        members.filter(user__username=username) if username else members.filter(role=Role.QUALITY_ENGINEER) or members
    )
    if (member := chosen.first()) is None:
        raise CommandError(_("Name a member of the project with --user."))
    return member.user
