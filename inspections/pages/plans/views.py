"""Looking at a storey's plan, and pinning findings on it."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from django import forms
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS, FIELD_STAFF
from inspections.core.errors import Refusal
from inspections.core.models import Subject
from inspections.core.models.job import Job
from inspections.core.wording import say
from inspections.pages.attachments.views import FilesField
from inspections.pages.kit import Action, Badge, Column, Form, FormPage, Link, Page, Table
from inspections.pages.site.records import SECTION
from inspections.pages.site.steps import Steps
from inspections.plans.models import Drawing, Pin
from inspections.plans.scene import NO_DRAWING, Scene, drawing_in_use, require_ready
from inspections.register.models import Piece, Storey
from inspections.sheets.models import Finding
from inspections.site.models import Joint, Node
from inspections.site.works import Works
from inspections.workflows import findings, plans

_TONES = {"ready": "info", "refused": "bad", "unaligned": "warn", "waiting": "wait"}


class StoreyPlan(Page):
    template_name = "plans/plan.html"
    model = Storey
    section = SECTION

    @cached_property
    def drawings(self) -> list[Drawing]:
        return list(self.record.drawings.select_related("created_by").defer("marks").order_by("-number"))

    @cached_property
    def in_use(self) -> Drawing | None:
        return next((one for one in self.drawings if one.state == Drawing.State.READY), None)

    def get_title(self) -> object:
        return f"{self.record} · {_('Floor plan')}"

    def get(self, request: HttpRequest) -> HttpResponseBase:
        return redirect(self._next_task(request.GET["open"])) if "open" in request.GET else self.render()

    def _next_task(self, key: str) -> str:
        """That of the piece or joint that was tapped; its own page if it has none, or the person records nothing."""
        works = Works.of_storey(self.record)
        subjects: list[Piece | Joint] = [*works.pieces, *works.joints]
        if (subject := next((one for one in subjects if str(one.pk) == key), None)) is None:
            return self.request.path
        task = Steps(self.record, works).next_tasks().get(subject.pk) if self.may(*FIELD_STAFF) else None
        return task.url if task else subject.get_absolute_url()

    def actions(self) -> Iterable[Action | None]:
        if self.in_use:
            yield self.action(_("Pin a finding"), self.url("pin-new", self.in_use.pk), findings.REPORTERS, primary=True)
            yield self.action(_("Place positions and rooms"), self.url("drawing-arrange", self.in_use.pk), ENGINEERS)
        else:
            yield self.action(_("Upload a drawing"), self.url("drawing-new"), ENGINEERS, primary=True)
        yield Action(_("Site work"), self.url("storey-site"))

    def context(self) -> dict[str, Any]:
        ready = (one for one in self.drawings if one.state == Drawing.State.READY)
        shown = next((one for one in ready if str(one.number) == self.request.GET.get("drawing")), self.in_use)
        newest = self.drawings[0] if self.drawings else None
        jobs = Job.objects.filter(kind=plans.RENDER_JOB, scope=self.scope, arguments__id=str(newest and newest.pk))
        return {
            "scene": shown and Scene(shown).as_json(),
            "is_earlier": shown != self.in_use,
            "newest": newest,
            "job": jobs.exclude(state=Job.State.DONE).first(),
            "align": newest and self.action(_("Line it up"), self.url("drawing-align", newest.pk), ENGINEERS),
            "buttons": [button for button in self._buttons() if button],
            "drawings": self._table(),
            "error": newest and say(newest.error),
        }

    def _buttons(self) -> Iterable[Action | None]:
        if self.in_use:
            yield self.action(_("Upload a revision"), self.url("drawing-new"), ENGINEERS)
            yield self.action(_("Copy to other storeys"), self.url("plan-copy"), ENGINEERS)
            if self.in_use.file.name.endswith(".pdf"):
                again = self.url("drawing-find-marks", self.in_use.pk)
                yield self.action(_("Find the marks again"), again, ENGINEERS, post=True)
            if plans.drawing_before(self.in_use):
                yield self.action(_("Line it up again"), self.url("drawing-align", self.in_use.pk), ENGINEERS)
        if self.record.positions.filter(footprint__isnull=False).exists():
            yield self.action(_("Place from the IFC model"), self.url("plan-from-model"), ENGINEERS, post=True)

    def _table(self) -> Table:
        def state(one: Drawing) -> Badge:
            if one.state != Drawing.State.READY:
                return Badge(one.get_state_display(), _TONES[one.state])
            return Badge(_("On the plan now"), "good") if one == self.in_use else Badge(_("Earlier drawing"), "info")

        columns = [
            Column(_("Plan drawing"), lambda one: Link(f"{one.number} · {one.name}", one.get_absolute_url())),
            Column(_("State"), state),
            Column(_("Uploaded by"), "created_by"),
            Column(_("Uploaded at"), "created_at"),
            Column("", lambda one: Link(_("Download the original"), self.url("api:drawings-file", one.pk))),
        ]
        return Table(columns, self.drawings, NO_DRAWING)


class PointForm(Form):
    x = forms.IntegerField(widget=forms.HiddenInput, required=False)
    y = forms.IntegerField(widget=forms.HiddenInput, required=False)


def _point(data: dict[str, Any]) -> tuple[int, int]:
    x, y = data.pop("x"), data.pop("y")
    if x is None or y is None:
        raise Refusal(_("Tap the place on the plan."))
    return x, y


class PinForm(PointForm):
    subject = forms.ChoiceField(label=_("What it is on"))
    description = forms.CharField(
        label=_("What is wrong"), max_length=findings.MAX_DESCRIPTION, widget=forms.Textarea({"rows": 3})
    )
    serious = forms.BooleanField(label=_("Serious defect"), required=False)
    photos = FilesField(label=_("Photos or scans"), required=False)


class PinFinding(FormPage):
    template_name = "plans/pin.html"
    model = Drawing
    section = SECTION
    roles = findings.REPORTERS
    form_class = PinForm
    submit = _("Pin a finding")
    intro = _("Tap the place on the plan.")

    @cached_property
    def scene(self) -> Scene:
        return Scene(require_ready(self.record))

    def get_title(self) -> object:
        return f"{self.record.storey} · {_('Pin a finding')}"

    def get_form(self, *posted: Any) -> Any:
        form, scene = super().get_form(*posted), self.scene
        subjects = [*(piece for piece in scene.pieces if piece.fills_position), *scene.joints]
        whole = (scene.storey.pk, _("The storey, and no one piece or joint"))
        form.fields["subject"].choices = [("", "—"), *((one.pk, one.code) for one in subjects), whole]
        return form

    def context(self) -> dict[str, Any]:
        return {"scene": self.scene.as_json()}

    def perform(self, **data: Any) -> object:
        subject, at = Subject.objects.get(pk=data.pop("subject")).target, _point(data)
        plans.report_at(subject, self.record, at, by=self.user, id=self.write_id, **data)
        return self.url("storey-plan", self.record.storey_id)


def _storey_of(finding: Finding) -> Storey | None:
    subject = finding.subject.target
    if isinstance(subject, Piece):
        return subject.position.storey
    if isinstance(subject, Joint | Node):
        return (subject if isinstance(subject, Joint) else subject.joint).storey
    return subject if isinstance(subject, Storey) else None


class MovePin(FormPage):
    template_name = "plans/pin.html"
    model = Finding
    section = SECTION
    roles = findings.REPORTERS
    form_class = PointForm
    intro = _("Tap the place on the plan.")

    def locate(self) -> None:
        """A factory that shares the finding does not see the project's drawing."""
        super().locate()
        if self.record.scope_id not in self.user.roles:
            raise Http404

    @cached_property
    def drawing(self) -> Drawing | None:
        storey = _storey_of(self.record)
        return drawing_in_use(storey) if storey else None

    def context(self) -> dict[str, Any]:
        return {"scene": self.drawing and Scene(self.drawing).as_json()}

    def perform(self, **data: Any) -> object:
        if self.drawing is None:
            raise Refusal(NO_DRAWING)
        plans.pin_finding(self.record, self.drawing, _point(data), by=self.user)
        return self.url("storey-plan", self.drawing.storey_id, finding=self.record.pk)


def storey_buttons(page: Page) -> list[Action]:
    return [Action(_("Floor plan"), page.url("storey-plan"))]


def finding_buttons(page: Page) -> Iterable[Action | None]:
    finding = page.record
    if finding.is_open and finding.scope_id in page.user.roles and (on := _storey_of(finding)) and drawing_in_use(on):
        yield Action(_("Show on the plan"), page.url("storey-plan", on.pk, finding=finding.pk))
        label = _("Move its pin") if Pin.objects.filter(finding=finding).exists() else _("Pin it on the plan")
        yield page.action(label, page.url("finding-pin"), findings.REPORTERS)
