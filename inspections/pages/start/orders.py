"""A factory's order: one form makes its project, links the two, and starts the file's preview."""

from collections.abc import Iterable, Iterator
from typing import Any

from django import forms
from django.db.models import Exists, OuterRef
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS
from inspections.core.errors import Refusal
from inspections.core.models import Scope
from inspections.core.wording import say
from inspections.imports import services
from inspections.imports.kind import kind_named
from inspections.imports.reading import book_for
from inspections.imports.tables import limits
from inspections.pages.home.settings import StandardForm, pin_of
from inspections.pages.imports.forms import UploadForm
from inspections.pages.imports.views import template_download
from inspections.pages.kit import Action, FormPage, Page
from inspections.pages.kit.suggestions import suggest
from inspections.register.models import Piece
from inspections.register.queries import pack_of, packs_to_choose
from inspections.workflows.first_run import take_order
from tolerances.errors import InputError
from tolerances.pack import Pack

MOST_SUGGESTED = 100


def order_button(page: Page) -> Iterator[Action | None]:
    if not page.scope.is_project:
        yield page.action(_("Import an order"), page.url("order-new"), ENGINEERS)


class OrderForm(StandardForm, UploadForm):
    name = forms.CharField(
        label=_("The project's name"),
        max_length=200,
        help_text=_("A project that you supply already takes the order, and keeps its standard. Any other is made."),
    )
    field_order = ["name", "standard", "file", "text"]

    def packs(self) -> list[Pack]:
        """A company's pack is loaded in each project that uses it."""
        return packs_to_choose(None)

    def clean(self) -> Any:
        UploadForm.clean(self)
        return super().clean()


class NewOrder(FormPage):
    title = _("Import an order")
    intro = _("Upload the order as you keep it. You see what becomes of each row before any piece is recorded.")
    only = "factory"
    section = "imports"
    roles = ENGINEERS
    form_class = OrderForm
    submit = _("Preview")
    done = ""
    # The file is read outside any transaction. A second tap finds the project by its name.
    repeatable = False

    def setup(self, *args: Any, **kwargs: Any) -> None:
        super().setup(*args, **kwargs)
        self.kind = kind_named("schedule")

    def get(self, request: Any) -> Any:
        return template_download(self.kind) if "template" in request.GET else super().get(request)

    def actions(self) -> Iterable[Action | None]:
        yield Action(_("Download a template"), self.url("order-new", template=1))

    def _customers(self) -> Any:
        return Scope.objects.visible_to(self.user).filter(pk__in=self.scope.supplies.values("scope"))

    def initial(self) -> dict[str, Any]:
        empty = self._customers().filter(~Exists(Piece.objects.filter(scope=OuterRef("pk"))))
        return {"standard": pin_of(pack_of(self.scope)), "name": empty.first()}

    def get_form(self, *posted: Any) -> Any:
        form = super().get_form(*posted)
        suggest(form, "name", list(self._customers().values_list("name", flat=True)[:MOST_SUGGESTED]))
        return form

    def perform(self, **data: Any) -> object:
        file, text = data.pop("file"), data.pop("text")
        content, name = (
            (text.encode(), services.PASTED) if file is None else (file.read(limits.MAX_BYTES + 1), file.name)
        )
        # A file that cannot be read must leave no project behind.
        try:
            book_for(self.kind, content, name)
        except InputError as error:
            raise Refusal(say(error.text), field="file") from error
        project = take_order(self.scope, by=self.user, **data)
        return services.check(services.upload(project, self.kind.name, content, by=self.user, name=name), by=self.user)
