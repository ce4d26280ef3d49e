import io
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from pathlib import PurePath
from typing import Any

from django.core.paginator import Paginator
from django.http import FileResponse, HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext, pgettext
from django.utils.translation import gettext_lazy as _

from inspections.core.access import require_role
from inspections.core.errors import Refusal
from inspections.core.wording import say
from inspections.imports import handouts, services
from inspections.imports.kind import ImportKind, kind_named, kinds_for
from inspections.imports.models import Fate, Import
from inspections.imports.reading import book_of, survey
from inspections.pages.imports.forms import ColumnsForm, QuestionsForm, UploadForm
from inspections.pages.kit.cells import Badge
from inspections.pages.kit.editing import FormPage, PostAction
from inspections.pages.kit.lists import ListPage
from inspections.pages.kit.page import Action, Page
from inspections.pages.kit.tables import Column, fields

FATES_A_PAGE = 100
State = Import.State
_STATE_TONES = {State.REFUSED: "bad", State.DONE: "good", State.READY: "info"}
_FATE_TONES = {Fate.ERROR: "bad", Fate.CHANGED: "warn", Fate.NEW: "info"}


def state_badge(source: Import) -> Badge:
    if source.awaits_answers:
        return Badge(pgettext("import", "Has questions"), "warn")
    return Badge(State(source.state).label, _STATE_TONES.get(State(source.state), "wait"))


def fate_badge(fate: str) -> Badge:
    return Badge(Fate(fate).label, _FATE_TONES.get(Fate(fate), "plain"))


def import_button(name: str) -> Callable[[Page], Iterator[Action | None]]:
    def actions(page: Page) -> Iterator[Action | None]:
        kind = kind_named(name)
        if page.scope.kind in kind.scopes:
            url = page.url("import-new", page.scope.code, kind=name)
            yield page.action(gettext("Import from a file"), url, kind.roles)

    return actions


def download(content: bytes, name: str) -> FileResponse:
    known_type = handouts.MEDIA_TYPE if name.endswith(".xlsx") else "application/octet-stream"
    return FileResponse(io.BytesIO(content), as_attachment=True, filename=name, content_type=known_type)


def template_download(kind: ImportKind) -> FileResponse:
    return download(handouts.template(kind), gettext("%(kind)s template.xlsx") % {"kind": say(kind.title)})


def errors_download(source: Import) -> FileResponse:
    if not source.counts.get(Fate.ERROR):
        raise Refusal(gettext("No row of this file has an error."))
    name = gettext("%(name)s with errors.xlsx") % {"name": PurePath(source.name).stem}
    return download(handouts.error_sheet(source), name)


class Imports(ListPage):
    template_name = "imports/list.html"
    model = Import
    section = "imports"
    title = _("Import files")
    intro = _("Upload a table as it is kept. Nothing is recorded until you have seen the preview and confirmed it.")
    related = ("created_by",)
    search = ("name",)
    filters = ("state",)
    empty = _("No file has been uploaded yet.")
    columns = (
        Column(_("File"), "name", link=True),
        Column(_("Kind"), lambda source: kind_named(source.kind).title),
        Column(_("State"), state_badge),
        Column(_("Rows"), lambda source: [f"{Fate(fate).label} {n}" for fate, n in source.ordered_counts]),
        Column(_("Uploaded by"), "created_by"),
        Column(_("Uploaded at"), "created_at"),
    )

    def context(self) -> dict[str, Any]:
        return super().context() | {"kinds": [(kind, self.may(*kind.roles)) for kind in kinds_for(self.scope)]}


class _OfKind(Page):
    """A page about the kind of its import, or the one that the address names."""

    model = Import
    section = "imports"

    @cached_property
    def kind(self) -> ImportKind:
        name = self.record.kind if self.record else self.request.GET.get("kind")
        return kind_named(name, self.scope) if name else kinds_for(self.scope)[0]


class _Step(_OfKind, FormPage):
    repeatable = False
    done = ""

    def check_access(self) -> None:
        require_role(self.user, self.scope, *self.kind.roles)


class Template(_OfKind):
    def get(self, request: HttpRequest) -> HttpResponseBase:
        return template_download(self.kind)


class Upload(_Step):
    template_name = "imports/upload.html"
    form_class = UploadForm
    submit = _("Upload")

    def get_title(self) -> object:
        return gettext("Import: %(kind)s") % {"kind": say(self.kind.title)}

    def actions(self) -> Iterable[Action | None]:
        return [Action(gettext("Download a template"), self.url("import-template", kind=self.kind.name))]

    def context(self) -> dict[str, Any]:
        return {"intro": say(self.kind.summary), "step": 1}

    def perform(self, **data: Any) -> object:
        file = data["file"]
        content, name = (data["text"].encode(), "") if file is None else (file, file.name)
        source = services.upload(self.scope, self.kind.name, content, by=self.user, name=name)
        return self.url("import-columns", source.pk)


class Columns(_Step):
    template_name = "imports/columns.html"
    submit = _("Preview")

    def back_url(self) -> str:
        return self.url("imports", self.scope.code)

    def context(self) -> dict[str, Any]:
        return {"intro": say(self.kind.title), "step": 2}

    def get(self, request: HttpRequest) -> HttpResponseBase:
        return redirect(self.record) if self.record.state == State.DONE else super().get(request)

    def get_form(self, *posted: Any) -> ColumnsForm:
        found = survey(self.kind, book_of(self.record), self.record.mapping, self.record.sheets, self.record.answers)
        self.form = ColumnsForm(*posted, page=self, kind=self.kind, survey=found)
        return self.form

    def perform(self, **data: Any) -> object:
        return services.check(self.record, by=self.user, **self.form.settings())


class Answers(_Step):
    """The preview shows this form too, and sends it here."""

    template_name = "imports/answers.html"
    submit = _("Preview again")

    def context(self) -> dict[str, Any]:
        return {"intro": say(self.kind.title), "step": 3}

    def get_form(self, *posted: Any) -> QuestionsForm:
        self.form = QuestionsForm(*posted, page=self)
        return self.form

    def perform(self, **data: Any) -> object:
        return services.check(self.record, by=self.user, answers=self.form.answers())


class Confirm(_OfKind, PostAction):
    repeatable = False
    done = ""

    def perform(self) -> object:
        return services.confirm(self.record, by=self.user)


class ImportPage(_OfKind):
    template_name = "imports/import.html"
    related = ("created_by",)

    def status(self) -> Iterable[object]:
        return [state_badge(self.record)]

    def actions(self) -> Iterator[Action | None]:
        source, roles = self.record, self.kind.roles
        state, is_open = source.state, source.state != State.DONE and not source.is_busy
        if source.counts.get(Fate.ERROR):
            yield Action(gettext("Download the sheet with its errors"), self.url("import-errors"), primary=True)
        if state in (State.REFUSED, State.DONE):
            again = self.url("import-new", self.scope.code, kind=source.kind)
            yield self.action(gettext("Upload another file"), again, roles)
        if is_open:
            first = state == State.UPLOADED or (bool(source.error) and not source.awaits_answers)
            yield self.action(gettext("Columns and details"), self.url("import-columns"), roles, primary=first)
        if state == State.READY:
            confirm = pgettext("import", "Confirm the import")
            yield self.action(confirm, self.url("import-confirm"), roles, primary=True, post=True)
        if state == State.DONE and self.kind.page:
            yield Action(gettext("See the records"), self.url(self.kind.page, self.scope.code))

    def facts(self) -> Iterable[tuple[object, object]]:
        source = self.record
        answers = [
            (say(column.title), source.answers[column.key])
            for column in self.kind.asked
            if column.key in source.answers
        ]
        return [(gettext("Kind"), self.kind.title), *answers, *fields(source, "created_by", "created_at")]

    def context(self) -> dict[str, Any]:
        source = self.record
        shown = self.request.GET.get("fate", "")
        fates = source.fates.filter(fate=shown) if shown in Fate.values else source.fates.all()
        page = Paginator(fates, FATES_A_PAGE).get_page(self.request.GET.get("page", "")[:9])
        waiting = source.state in (State.CHECKING, State.IMPORTING)
        may_answer = source.questions and source.state != State.DONE and self.may(*self.kind.roles)
        return {
            "step": {State.UPLOADED: 2, State.IMPORTING: 4, State.DONE: 5}.get(source.state, 3),
            "questions": QuestionsForm(page=self) if may_answer else None,
            "job": source.job if waiting else None,
            "counts": [(fate, Fate(fate).label, number) for fate, number in source.ordered_counts],
            "shown": shown,
            "fates": [(fate, fate_badge(fate.fate)) for fate in page],
            "paging": page,
            "several_sheets": source.fates.order_by().values("sheet").distinct().count() > 1,
            "failing": source.fates.filter(failing=True).count(),
        }


class ErrorSheet(_OfKind):
    def get(self, request: HttpRequest) -> HttpResponseBase:
        return errors_download(self.record) if self.record.counts.get(Fate.ERROR) else redirect(self.record)


class Original(_OfKind):
    def get(self, request: HttpRequest) -> HttpResponseBase:
        return download(self.record.content(), self.record.name)
