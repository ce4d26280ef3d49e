from typing import Any

from django.utils.translation import gettext_lazy as _

from inspections.core import ledger
from inspections.core.access import require_role
from inspections.core.jobs import Run, handler
from inspections.core.models import User
from inspections.imports.kind import kind_named
from inspections.imports.models import Import, RowFate
from inspections.imports.reading import book_of, table_for
from inspections.imports.running import Report, begin
from inspections.imports.tables import QuestionError
from inspections.workflows.pieces import suppliers
from tolerances.errors import InputError


@handler("imports.check", _("Check a file"))
def check_file(run: Run) -> dict[str, str]:
    return _work(run, Import.State.CHECKING)


@handler("imports.import", _("Import a file"))
def import_file(run: Run) -> dict[str, str]:
    return _work(run, Import.State.IMPORTING)


def _work(run: Run, state: Import.State) -> dict[str, str]:
    source = Import.objects.select_related("scope").get(pk=run.arguments["id"])
    kind, by, previewing = kind_named(source.kind), run.job.requested_by, state == Import.State.CHECKING
    assert by is not None
    require_role(by, source.scope, *kind.roles)
    rest, error = None, None
    try:
        table = table_for(kind, book_of(source), source.mapping, source.answers, source.sheets)
        rest = begin(kind, table, source.scope, by=by, previewing=previewing, progress=run.progress)
    except InputError as refusal:
        error = refusal
    with ledger.writing(source.scope, *suppliers(source.scope)):
        source.refresh_from_db()
        # The rows and the new state commit together, so a job that runs twice finds its work done.
        if (source.state, source.job_id) == (state, run.job.pk):
            try:
                report = rest() if rest else Report()
            except InputError as refusal:
                report, error = Report(), refusal
            _finish(source, report, error, by, Import.State.READY if previewing else Import.State.DONE)
    return {"url": source.get_absolute_url()}


def _finish(source: Import, report: Report, error: InputError | None, by: User, if_clean: Import.State) -> None:
    state = Import.State.REFUSED if error or report.problems else if_clean
    fates = report.fates()
    for fate in fates:
        fate.source = source
        # What a preview made was rolled back, and has no page.
        fate.url = fate.url if state == Import.State.DONE else ""
    RowFate.objects.bulk_create(fates, batch_size=1000)
    outcome: dict[str, Any] = {
        "counts": report.counts,
        "notes": [note.as_json() for note in report.notes],
        "error": error.text.as_json() if error else None,
        "questions": [each.as_json() for each in (error if isinstance(error, QuestionError) else report).questions],
    }
    ledger.change(source, f"import.{state}", by=by, state=state, **outcome)
