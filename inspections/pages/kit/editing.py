"""Pages that write: each collects input, calls one service, and shows its refusal beside what was typed."""

from collections.abc import Callable
from typing import Any, ClassVar
from uuid import UUID, uuid4

from django.contrib import messages
from django.core.files.uploadedfile import UploadedFile
from django.db.models import Model
from django.http import HttpRequest, HttpResponseBase, JsonResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from inspections.core import intake, repeat
from inspections.core.errors import REFUSALS, Conflict, as_refusal
from inspections.core.models import Scope
from inspections.insight.first_steps.step import GUIDED
from inspections.pages.kit.adding import ADDING
from inspections.pages.kit.forms import Form
from inspections.pages.kit.page import Page


class WritingPage(Page):
    done: Any = _("Saved.")
    # A repeatable write runs in one transaction under the form's id, so a double tap records nothing twice.
    # Turn it off where the work is long, or must outlast a refusal.
    repeatable: ClassVar[bool] = True
    write_id: UUID

    def setup(self, request: HttpRequest, *args: Any, **kwargs: Any) -> None:
        super().setup(request, *args, **kwargs)
        self.write_id = uuid4()

    def back_url(self) -> str:
        if self.record is not None and (url := self.record.get_absolute_url()):
            return str(url)
        if self.scope:
            return self.url(self.section or "scope", self.scope.code)
        return "/"

    def write(self, perform: Callable[[], object]) -> HttpResponseBase:
        """Do the work and go to what it gives: a record's page, an address, or back."""
        is_adding = ADDING in self.request.headers

        def written() -> repeat.Written:
            made = perform()
            if is_adding and isinstance(made, Model):
                return repeat.Written(made, {"id": str(made.pk), "label": str(made)})
            url = made if isinstance(made, str) else getattr(made, "get_absolute_url", str)()
            return repeat.Written(made if isinstance(made, Model) else None, url or self.back_url())

        if self.repeatable and (posted_id := self._posted_id()):
            self.write_id = posted_id
            try:
                url = repeat.once(posted_id, self._posted_content(), written, by=self.user)[0]
            except Conflict:
                self.write_id = uuid4()
                raise
        else:
            url = written().answer
        if isinstance(url, dict):
            return JsonResponse(url)
        if self.done:
            messages.success(self.request, self.done)
        return redirect(self._next_step() or url)

    def _next_step(self) -> str:
        """A form that the first steps opened leads on to the next of them."""
        code = self.request.GET.get(GUIDED, "")
        is_known = code and Scope.objects.visible_to(self.user).filter(code=code).exists()
        return self.url("next-step", code) if is_known else ""

    def _posted_id(self) -> UUID | None:
        try:
            return UUID(self.request.POST.get("write_id", ""))
        except ValueError:
            return None

    def _posted_content(self) -> dict[str, object]:
        def spell(value: object) -> object:
            return [value.name, value.size] if isinstance(value, UploadedFile) else value

        posted: list[tuple[str, Any]] = [*self.request.POST.lists(), *self.request.FILES.lists()]
        return {"page": self.request.path} | {
            name: [spell(value) for value in values]
            for name, values in posted
            if name != "csrfmiddlewaretoken" and "password" not in name
        }


class FormPage(WritingPage):
    template_name = "kit/form.html"
    form_class: ClassVar[Any] = Form
    submit: Any = _("Save")

    def perform(self, **data: Any) -> object:
        """Call the service with the form's cleaned data."""
        raise NotImplementedError

    def initial(self) -> dict[str, Any]:
        """A link may fill in fields through its query string."""
        return self.request.GET.dict()

    def get_form(self, *posted: Any) -> Any:
        return self.form_class(*posted, page=self, initial=self.initial())

    def get(self, request: HttpRequest) -> HttpResponseBase:
        return self.render(form=self.get_form())

    def post(self, request: HttpRequest) -> HttpResponseBase:
        form = self.get_form(request.POST, request.FILES)
        if not form.is_valid():
            return self.render(form=form, status=400)
        attached = [name for name, field in form.fields.items() if getattr(field, "is_attached", False)]
        try:
            with intake.staging(file for name in attached for file in form.cleaned_data.get(name) or ()):
                return self.write(lambda: self.perform(**form.cleaned_data))
        except REFUSALS as error:
            refusal = as_refusal(error)
        if self.record is not None:
            self.record.refresh_from_db()
        if refusal.field in form.fields:
            form.add_error(refusal.field, refusal.message)
            return self.render(form=form, status=refusal.status)
        return self.render(form=form, refusal=refusal, status=refusal.status)


class EditPage(FormPage):
    """A form that starts from its record's values."""

    def get_title(self) -> object:
        return self.title or _("Edit %(name)s") % {"name": self.record}

    def initial(self) -> dict[str, Any]:
        values = {name: getattr(self.record, name, None) for name in self.form_class.base_fields}
        return {name: list(value.all()) if hasattr(value, "all") else value for name, value in values.items()}  # type: ignore[union-attr]


class PostAction(WritingPage):
    """A button with nothing to fill in. A refusal gets a page of its own, with every blocker."""

    http_method_names = ["post"]

    def perform(self) -> object:
        raise NotImplementedError

    def post(self, request: HttpRequest) -> HttpResponseBase:
        return self.write(self.perform)
