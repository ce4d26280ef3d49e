"""Asking for an export, deleting it when its time is up, and filing papers for one."""

from datetime import date, timedelta
from uuid import UUID, uuid4

from django.conf import settings
from django.core.files.storage import default_storage
from django.utils import timezone
from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import require_role
from inspections.core.attachments import ATTACHERS
from inspections.core.errors import Refusal
from inspections.core.jobs import enqueue
from inspections.core.models import Role, Scope, User
from inspections.documents.extent import Extent
from inspections.documents.models import Export, Paper, StoredFile
from inspections.documents.shelves import Shelf
from inspections.register.models import Building, Storey


def request_export(
    project: Scope,
    kind: str,
    *,
    by: User,
    building: Building | None = None,
    storey: Storey | None = None,
    bilingual: bool = False,
    id: UUID | None = None,
) -> Export:
    """Of one storey, one building or the whole project. Any member may ask."""
    require_role(by, project, *Role)
    extent_of(project, building, storey)
    export = Export(id=id or uuid4(), scope=project, kind=kind, building=building, storey=storey, bilingual=bilingual)
    if settings.EXPORT_DAYS > 0:
        export.kept_until = project.today() + timedelta(days=settings.EXPORT_DAYS)
    with ledger.writing(project):
        export.job = enqueue(f"documents.{kind}", {"export": str(export.pk)}, scope=project, by=by)
        return ledger.create(export, "export.requested", by=by)


def delete_expired() -> None:
    """An export can be made again, unlike a document. Nobody asks for this, so the ledger names whoever made it."""
    due = Export.objects.filter(deleted_at=None, kept_until__lte=timezone.localdate(), files__isnull=False)
    for export in due.select_related("scope", "created_by").distinct():
        if export.kept_until and export.kept_until < export.scope.today():
            ledger.change(export, "export.deleted", by=export.created_by, deleted_at=timezone.now())
    # After the entry, so that `verify` never misses a file; and for some days, in case a run stops between the two.
    for file in StoredFile.objects.filter(export__deleted_at__gte=timezone.now() - timedelta(days=7)):
        default_storage.delete(file.path)


def file_paper(
    project: Scope,
    *,
    by: User,
    shelf: str,
    title: str,
    storey: Storey | None = None,
    id: UUID | None = None,
    number: str = "",
    issuer: str = "",
    dated: date | None = None,
) -> Paper:
    """It counts in a dossier for as long as it has an attachment."""
    require_role(by, project, *ATTACHERS)
    extent_of(project, storey=storey)
    paper = Paper(id=id or uuid4(), scope=project, shelf=Shelf(shelf).value, title=title, storey=storey)
    paper.number, paper.issuer, paper.dated = number, issuer, dated
    return ledger.create(paper, "paper.filed", by=by)


def extent_of(project: Scope, building: Building | None = None, storey: Storey | None = None) -> Extent:
    if not project.is_project:
        raise Refusal(_("Workbooks and dossiers are made for a project, not a factory."), field="scope")
    for field, place in (("building", building), ("storey", storey)):
        if place and place.scope_id != project.pk:
            raise Refusal(_("That is not part of this project."), field=field)
    if building and storey and storey.building_id != building.pk:
        raise Refusal(_("That storey is in another building."), field="storey")
    return Extent(project.project, building, storey)
