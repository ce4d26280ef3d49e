"""An office template's way from upload, through correction, into use; and documents on it."""

import hashlib
from io import BytesIO
from typing import IO, Any
from uuid import UUID, uuid4

from django.core.files.storage import default_storage
from django.db.models import Max, QuerySet
from django.utils.translation import gettext as _

from inspections.core import intake, ledger
from inspections.core.access import RECORDERS, require_role
from inspections.core.errors import Conflict, Refusal
from inspections.core.models import Scope, User
from inspections.documents import queries
from inspections.documents.kind import kind_named
from inspections.documents.models import Document, OfficeTemplate
from inspections.documents.office.issuing import blank_of, require_fit
from inspections.documents.office.package import MAX_BYTES
from inspections.documents.office.placing import read_placing
from inspections.documents.office.proposing import fit_of, propose
from inspections.documents.office.reading import read_blank
from inspections.documents.office.samples import no_sample, sample_for, samples_of
from inspections.documents.office.values import values_of
from inspections.documents.services import lifecycle

State = OfficeTemplate.State
PURPOSES = ("preview", "ink")
# Records of one kind differ in their items, so a few are tried for the one that the blank was made for.
_TRIED = 4


def upload_template(scope: Scope, *, by: User, kind: str, name: str, file: IO[bytes]) -> OfficeTemplate:
    """Under a name that is taken, it is that template's next version. The same upload again gives the same one."""
    require_role(by, scope, *RECORDERS)
    chosen, content = kind_named(kind), file.read(MAX_BYTES + 1)
    blank, sha256 = read_blank(content), hashlib.sha256(content).hexdigest()
    trials = []
    for record, project in list(samples_of(scope, chosen, by).items())[:_TRIED]:
        placing = propose(blank, values_of(queries.describe(chosen, record, project)))
        trials.append((fit_of(blank, placing), record.pk, placing.model_dump()))
    if not trials:
        raise no_sample()
    _fit, sample, proposed = max(trials, key=lambda trial: trial[0])
    path = intake.store(f"templates/{uuid4().hex}{blank.suffix}", BytesIO(content))
    template = OfficeTemplate(
        scope=scope, kind=kind, name=name, file=path, sha256=sha256, placing=proposed, sample_id=sample
    )
    with ledger.writing(scope):
        if not (same := _versions(template).filter(sha256=sha256, state=State.PROPOSED).first()):
            return _add(template, "template.uploaded", by)
    default_storage.delete(path)
    return same


def correct_template(
    template: OfficeTemplate, *, by: User, placing: object = None, record: UUID | None = None
) -> OfficeTemplate:
    """With no `placing`, one is proposed afresh. A confirmed version stays as it is, and this gives the next."""
    require_role(by, template.scope, *RECORDERS)
    blank, (sample, form) = blank_of(template), sample_for(template, by, record)
    checked = propose(blank, values_of(form)) if placing is None else read_placing(placing, blank)
    checked.title = form.title.zh
    values: dict[str, Any] = {"placing": checked.model_dump(), "sample_id": sample.pk}
    with ledger.writing(template.scope):
        template.refresh_from_db()
        if template.state == State.PROPOSED:
            return ledger.change(template, "template.corrected", by=by, **values)
        return _add(_copy(template, template.scope, **values), "template.corrected", by)


def confirm_template(template: OfficeTemplate, *, by: User) -> OfficeTemplate:
    """Put it in use, in place of its other versions."""
    require_role(by, template.scope, *RECORDERS)
    form = sample_for(template, by)[1]
    blank_of(template)
    with ledger.writing(template.scope):
        template.refresh_from_db()
        if template.state == State.IN_USE:
            return template
        require_fit(template, form)
        _retire(_versions(template), by)
        return ledger.change(template, "template.confirmed", by=by, state=State.IN_USE)


def retire_template(template: OfficeTemplate, *, by: User) -> OfficeTemplate:
    """Documents that were issued on it stand."""
    require_role(by, template.scope, *RECORDERS)
    with ledger.writing(template.scope):
        return ledger.change(template, "template.retired", by=by, state=State.RETIRED)


def share_template(template: OfficeTemplate, scope: Scope, *, by: User) -> OfficeTemplate:
    """The other project or factory gets a copy in its own ledger, ready for use, which later versions leave alone."""
    require_role(by, template.scope, *RECORDERS)
    require_role(by, scope, *RECORDERS)
    if scope.pk == template.scope_id:
        raise Refusal(_("Choose another project or factory."), field="scope")
    with ledger.writing(template.scope, scope):
        _require_in_use(template)
        copy = _copy(template, scope, placing=template.placing, shared_from=template.scope.code, state=State.IN_USE)
        _retire(_versions(copy), by)
        return _add(copy, "template.shared", by)


def make_on_template(
    template: OfficeTemplate, record: UUID, purpose: str, *, by: User, project: str = "", origin: str = ""
) -> Document:
    """A draft on any version, or an issue for signing in ink on one that is in use."""
    kind = kind_named(template.kind)
    found, named = lifecycle.find(kind, record, project, by)
    if template.scope_id not in (kind.scope(found).pk, named and named.pk):
        raise Refusal(_("The template belongs to another project or factory. Share it first."), field="record")
    blank_of(template)
    if purpose == "preview":
        return lifecycle.preview(kind, found, named, by=by, template=template)
    require_role(by, kind.scope(found), *RECORDERS)
    _require_in_use(template)
    return lifecycle.issue_for_ink(kind, found, named, by=by, origin=origin, template=template)


def _require_in_use(template: OfficeTemplate) -> None:
    template.refresh_from_db()
    if template.state != State.IN_USE:
        raise Conflict(_("This version of the template is not in use."))


def _versions(template: OfficeTemplate) -> QuerySet[OfficeTemplate]:
    return OfficeTemplate.objects.filter(scope=template.scope, kind=template.kind, name=template.name)


def _retire(versions: QuerySet[OfficeTemplate], by: User) -> None:
    for old in versions.filter(state=State.IN_USE):
        ledger.change(old, "template.retired", by=by, state=State.RETIRED)


def _copy(template: OfficeTemplate, scope: Scope, **values: Any) -> OfficeTemplate:
    same = {"kind": template.kind, "name": template.name, "file": template.file.name, "sha256": template.sha256}
    return OfficeTemplate(scope=scope, **same, **values)


def _add(template: OfficeTemplate, action: str, by: User) -> OfficeTemplate:
    template.version = (_versions(template).aggregate(last=Max("version"))["last"] or 0) + 1
    return ledger.create(template, action, by=by)
