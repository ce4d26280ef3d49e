"""Setting a plan up: its drawing, the places on it, and copies for the storeys above."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS
from inspections.core.errors import Refusal
from inspections.pages.kit import Action, Form, FormPage, Page, PostAction
from inspections.pages.site.records import SECTION
from inspections.plans.models import Drawing
from inspections.plans.scene import Scene, require_ready
from inspections.register.models import Storey
from inspections.workflows import plans


class OfStorey(Page):
    model = Storey
    section = SECTION
    roles = ENGINEERS

    def back_url(self) -> str:
        return self.url("storey-plan")


class OfDrawing(Page):
    model = Drawing
    section = SECTION
    roles = ENGINEERS

    def get_title(self) -> object:
        return f"{self.record.storey} · {self.title}"

    def actions(self) -> list[Action]:
        return [Action(_("Back to the plan"), self.url("storey-plan", self.record.storey_id))]


class DrawingForm(Form):
    file = forms.FileField(
        label=_("Plan drawing"),
        help_text=_("A PDF of up to 200 pages, or a PNG or JPEG of up to 64 megapixels. At most 20 MB."),
        widget=forms.FileInput({"accept": "application/pdf,image/png,image/jpeg"}),
    )
    page = forms.IntegerField(label=_("Page of the PDF"), initial=1, min_value=1, max_value=plans.MAX_PAGES)


class UploadDrawing(OfStorey, FormPage):
    title = submit = _("Upload a drawing")
    intro = _("Positions whose marks are in a PDF's text are placed for you. Earlier drawings and pins are kept.")
    form_class = DrawingForm
    done = ""
    # The file is stored before any transaction.
    repeatable = False

    def perform(self, **data: Any) -> object:
        write_id = self._posted_id()
        if not self.record.drawings.filter(pk=write_id).exists():
            plans.upload_drawing(self.record, by=self.user, id=write_id, **data)
        return self.back_url()


class CopyForm(Form):
    targets = forms.ModelMultipleChoiceField(
        Storey.objects.all(), label=_("Storeys like this one"), widget=forms.CheckboxSelectMultiple
    )


class CopyPlan(OfStorey, FormPage):
    title = submit = _("Copy to other storeys")
    intro = _("The drawing, places and rooms are copied to positions of the same type and place. Pins are not.")
    form_class = CopyForm

    def get_form(self, *posted: Any) -> Any:
        form = super().get_form(*posted)
        drawn = Drawing.objects.filter(scope=self.scope, state=Drawing.State.READY).values("storey")
        form.fields["targets"].queryset = self.record.building.storeys.exclude(pk__in=drawn)
        return form

    def perform(self, **data: Any) -> object:
        plans.copy_plan(self.record, list(data["targets"]), by=self.user)
        return self.back_url()


class FromModel(OfStorey, PostAction):
    repeatable = False

    def perform(self) -> object:
        return plans.place_from_model(self.record, by=self.user)


class FindMarks(OfDrawing, PostAction):
    title = _("Find the marks again")
    done = ""

    def perform(self) -> object:
        return plans.find_marks_again(self.record, by=self.user)


class Arrange(OfDrawing):
    """Each tap is saved through the API."""

    template_name = "plans/tool.html"
    title = _("Place positions and rooms")

    def context(self) -> dict[str, Any]:
        return {"tool": "arrange", "scene": Scene(require_ready(self.record)).as_json() | {"marks": self.record.marks}}


class Align(OfDrawing):
    template_name = "plans/tool.html"
    title = _("Line it up")

    def context(self) -> dict[str, Any]:
        if (last := plans.drawing_before(self.record)) is None:
            raise Refusal(_("Only a revision that is newer than the others in use can be lined up."))
        revised = {name: getattr(self.record, name) for name in ("id", "name", "width", "height")}
        return {"tool": "align", "scene": Scene(last).as_json() | {"revised": revised}}
