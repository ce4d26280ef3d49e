"""The background jobs that make files. Each is safe to run twice."""

from datetime import timedelta
from tempfile import TemporaryFile
from typing import Any

from django.core.files.storage import default_storage
from django.utils.translation import gettext_lazy as _

from inspections.core import ledger
from inspections.core.jobs import Run, handler
from inspections.documents.archive import file_name
from inspections.documents.dossier import binding, parts
from inspections.documents.dossier.checklist import checklist
from inspections.documents.extent import Extent
from inspections.documents.files import keep, make_files, record_files
from inspections.documents.models import Document, Export
from inspections.documents.project_workbook import workbook_name, write_workbook
from inspections.documents.services.exports import delete_expired
from inspections.documents.services.lifecycle import RENDER_JOB
from inspections.documents.volumes import binding as volumes


@handler(RENDER_JOB, _("Make a document"))
def render(run: Run) -> dict[str, str]:
    document = Document.objects.get(pk=run.arguments["document"])
    make_files(document, by=run.job.requested_by or document.created_by)
    return {"url": document.get_absolute_url()}


@handler("documents.workbook", _("Export the project workbook"))
def workbook(run: Run) -> dict[str, str]:
    export = Export.objects.get(pk=run.arguments["export"])
    if not export.files.exists():
        extent = Extent.of(export)
        with TemporaryFile() as content:
            write_workbook(extent, content, run.progress)
            record_files(export, [keep(content, workbook_name(extent), export=export)], by=export.created_by)
    return {"url": export.get_absolute_url()}


@handler("documents.dossier-part", _("Make part of a dossier"))
def dossier_part(run: Run) -> dict[str, Any]:
    return parts.make_part(Export.objects.get(pk=run.arguments["export"]), run.arguments)


@handler("documents.dossier", _("Build a dossier"))
def dossier(run: Run) -> dict[str, str]:
    export = Export.objects.get(pk=run.arguments["export"])
    extent, by = Extent.of(export), export.created_by
    if not export.checklist:
        ledger.change(export, "export.checked", by=by, checklist=[row.as_json() for row in checklist(extent)])
    made = run.spread(dossier_part, [] if run.job.parts.exists() else parts.plan(export))
    if not export.files.exists():
        with TemporaryFile() as content:
            missing = binding.bind(export, made, content, run.progress)
            name = file_name(f"{extent} 验收资料", ".zip")
            record_files(export, [keep(content, name, export=export, missing_characters=missing)], by=by)
    for part in made:
        default_storage.delete(part["path"])
    return {"url": export.get_absolute_url()}


@handler("documents.archive", _("Bind an archive edition"))
def archive(run: Run) -> dict[str, str]:
    export = Export.objects.get(pk=run.arguments["export"])
    extent, by = Extent.of(export), export.created_by
    if not export.files.exists():
        ledger.change(export, "export.checked", by=by, checklist=[row.as_json() for row in checklist(extent)])
        with TemporaryFile() as content:
            missing = volumes.bind(export, content, run.progress)
            name = file_name(f"{extent} 归档案卷", ".zip")
            record_files(export, [keep(content, name, export=export, missing_characters=missing)], by=by)
    return {"url": export.get_absolute_url()}


@handler("documents.expire-exports", _("Delete old exports"), every=timedelta(days=1))
def expire_exports(run: Run) -> None:
    delete_expired()
