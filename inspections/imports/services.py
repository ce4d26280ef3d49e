"""An import's life: upload, check, confirm. The check and the import itself are jobs."""

import hashlib
from collections.abc import Mapping, Sequence
from io import BytesIO
from pathlib import PureWindowsPath
from typing import IO, Any
from uuid import UUID, uuid4

from django.utils.translation import gettext as _

from inspections.core import intake, ledger
from inspections.core.access import require_role
from inspections.core.errors import Conflict, Refusal
from inspections.core.jobs import enqueue
from inspections.core.models import Scope, User
from inspections.imports import jobs
from inspections.imports.kind import ImportKind, kind_named
from inspections.imports.models import Import
from inspections.imports.reading import book_for, remembered_answers, remembered_mapping
from inspections.imports.tables import limits
from inspections.imports.tables.cells import tidy
from inspections.imports.tables.questions import is_question_key
from tolerances.errors import InputError

PASTED = "pasted.tsv"
MAX_MAPPING = 1000


def upload(
    scope: Scope, kind: str, content: bytes | IO[bytes], *, by: User, name: str = "", id: UUID | None = None
) -> Import:
    """Store a readable file. The same id and file again give the first import."""
    chosen = kind_named(kind, scope)
    require_role(by, scope, *chosen.roles)
    name = "".join(filter(str.isprintable, PureWindowsPath(name).name))[-200:] or PASTED
    data = content if isinstance(content, bytes) else content.read(limits.MAX_BYTES + 1)
    try:
        book_for(chosen, data, name)
    except InputError as error:
        raise InputError(error.text, field="file", code=error.code) from error
    source = Import(id=id or uuid4(), scope=scope, kind=kind, name=name, sha256=hashlib.sha256(data).hexdigest())
    if not Import.objects.filter(pk=source.pk).exists():
        source.file = intake.store(f"imports/{source.id.hex[:2]}/{source.id.hex}", BytesIO(data))
    with ledger.writing(scope):
        if first := Import.objects.filter(pk=source.pk).first():
            if (first.scope_id, first.kind, first.sha256) != (scope.pk, kind, source.sha256):
                raise Conflict(_("This id was already used for another file."), field="id")
            return first
        source.mapping = remembered_mapping(scope, chosen)
        source.answers = remembered_answers(scope, chosen)
        return ledger.create(source, "import.uploaded", by=by)


def check(
    source: Import,
    *,
    by: User,
    mapping: Mapping[str, str] | None = None,
    answers: Mapping[str, str] | None = None,
    sheets: Sequence[str] | None = None,
    then_import: bool = False,
) -> Import:
    """Settle how the file is read and start its preview; or, with `then_import`, import it if it is clean."""
    kind = kind_named(source.kind)
    require_role(by, source.scope, *kind.roles)
    with ledger.writing(source.scope):
        source.refresh_from_db()
        if source.state == Import.State.DONE or source.is_busy:
            raise Conflict(_("This file is imported already, or is being worked on."))
        settings = {
            "mapping": _valid_mapping(kind, {**source.mapping, **(mapping or {})}),
            "answers": source.answers if answers is None else _answered(source, kind, answers),
            "sheets": source.sheets if sheets is None else list(sheets),
        }
        return _start(source, Import.State.IMPORTING if then_import else Import.State.CHECKING, by, **settings)


def confirm(source: Import, *, by: User) -> Import:
    """Import a file whose preview was clean. Confirming twice imports it once."""
    require_role(by, source.scope, *kind_named(source.kind).roles)
    with ledger.writing(source.scope):
        source.refresh_from_db()
        if source.state in (Import.State.IMPORTING, Import.State.DONE):
            return source
        if source.state != Import.State.READY:
            raise Conflict(_("Only a file whose preview has no error can be imported."))
        return _start(source, Import.State.IMPORTING, by)


def valid_answers(kind: ImportKind, answers: Mapping[str, str]) -> dict[str, str]:
    given = {key: tidy(value) for key, value in answers.items() if tidy(value)}
    _require_keys((key for key in given if not is_question_key(key)), [column.key for column in kind.asked], "answers")
    return dict(list(given.items())[-MAX_MAPPING:])


def _answered(source: Import, kind: ImportKind, answers: Mapping[str, str]) -> dict[str, str]:
    """A question stays answered until it is answered again, or with "", since one answer may lead to the next."""
    for question in source.questions:
        offered = [option["value"] for option in question["options"]]
        if not question["key"].startswith("heading:"):
            _require_keys(filter(None, [answers.get(question["key"])]), offered, "answers")
    kept = {key: answer for key, answer in source.answers.items() if is_question_key(key)}
    return valid_answers(kind, kept | dict(answers))


def _valid_mapping(kind: ImportKind, mapping: dict[str, str]) -> dict[str, str]:
    _require_keys(filter(None, mapping.values()), [column.key for column in kind.columns], "mapping")
    return {tidy(heading)[:200]: key for heading, key in list(mapping.items())[-MAX_MAPPING:]}


def _require_keys(given: Any, known: list[str], field: str) -> None:
    if unknown := sorted(set(given) - set(known)):
        values = {"name": unknown[0][:40], "known": ", ".join(known) or "-"}
        raise Refusal(_("This kind of import has no “%(name)s”. It has: %(known)s.") % values, field=field)


def _start(source: Import, state: Import.State, by: User, **settings: Any) -> Import:
    work = jobs.import_file if state == Import.State.IMPORTING else jobs.check_file
    job = enqueue(work, {"id": str(source.pk)}, scope=source.scope, by=by)
    cleared: dict[str, Any] = {"counts": {}, "notes": [], "error": None, "questions": []}
    source.fates.all().delete()
    return ledger.change(source, f"import.{state}", by=by, state=state, job_id=job.pk, **cleared, **settings)
