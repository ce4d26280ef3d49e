"""The supervising firm's records, on the pages of the work that they are about."""

from functools import cached_property
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.core.access import FIELD_STAFF, RECORDERS, SUPERVISING_ENGINEERS
from inspections.core.attachments import attachments_of
from inspections.core.verdicts import Verdict
from inspections.grounds.mandatory import Concealment
from inspections.pages.attachments.views import FilesField
from inspections.pages.kit import Badge, Column, DateTimeField, Form, Page, PostAction, form_for
from inspections.pages.kit.suggestions import suggest
from inspections.pages.site.records import SECTION, WorkPage, already_done_box, records_table
from inspections.register.mandate import mandate_of, supervisors_of
from inspections.register.models import Storey
from inspections.site.models import Joint, Shift, StandBy
from inspections.site.works import Works
from inspections.workflows.site_records import Occasion
from inspections.workflows.supervision import accept_concealed, record_stand_by

_WATCHERS = (*RECORDERS, *SUPERVISING_ENGINEERS)
_ACCEPTERS = (*FIELD_STAFF, *SUPERVISING_ENGINEERS)


def stand_by_panel(page: Page) -> dict[str, Any] | None:
    shift = page.record
    records = list(shift.stand_bys.all())
    if not (records or (shift.work != Shift.Work.BEDDING and mandate_of(shift.scope))):
        return None

    def present(record: StandBy) -> object:
        return [record.started_at, record.ended_at] if record.started_at else _("Throughout")

    columns = [Column(_("Supervisor"), "supervisor"), Column(_("Present"), present), Column(_("Problems"), "problems")]
    buttons = [
        page.action(_("I am standing by"), page.url("standby-own"), SUPERVISING_ENGINEERS, primary=True, post=True),
        page.action(_("Record a stand-by"), page.url("standby-new"), _WATCHERS),
    ]
    return {
        "heading": _("Standing by"),
        "buttons": [] if shift.cancelled_reason else buttons,
        "table": records_table(page, records, columns, _("No supervisor is on record as standing by.")),
    }


class StandByMyself(PostAction):
    model = Shift
    roles = SUPERVISING_ENGINEERS
    done = _("Recorded.")

    def perform(self) -> None:
        record_stand_by(self.record, by=self.user)


class RecordStandBy(WorkPage):
    model = Shift
    roles = _WATCHERS
    title = _("Record a stand-by")
    form_class = form_for(StandBy, "supervisor", "started_at", "ended_at", "problems", "note")

    def initial(self) -> dict[str, Any]:
        return {"supervisor": self.user.get_full_name()} if self.may(*SUPERVISING_ENGINEERS) else {}

    def get_form(self, *posted: Any) -> Any:
        form = super().get_form(*posted)
        suggest(form, "supervisor", supervisors_of(self.scope))
        return form

    def act(self, occasion: Occasion, **data: Any) -> None:
        record_stand_by(self.record, by=self.user, occasion=occasion, **data)


def acceptances_panel(page: Page) -> dict[str, Any] | None:
    storey = page.record
    if not (mandate := mandate_of(storey.scope)):
        return None
    joints = {str(joint.pk): joint for joint in storey.joints.filter(omitted_reason="")}
    records, concealment = list(storey.concealed_acceptances.all()), Concealment(list(joints.values()), mandate)
    files = list(attachments_of(*records))
    columns = [
        Column(_("Accepted by"), lambda one: [one.supervisor, *[Badge(_("Signed in ink"), "info")] * one.in_ink]),
        Column(_("Joints"), lambda one: len(one.joints), number=True),
        Column(_("Photos or scans"), lambda one: [file for file in files if file.record_id == one.pk]),
    ]
    waiting = {*concealment.unaccepted, *concealment.unpictured}
    label = _("Accept joints") if page.may(*SUPERVISING_ENGINEERS) else _("File an acceptance signed in ink")
    return {
        "heading": _("Acceptance of concealed works"),
        "note": _("Joints that lack an acceptance or a photo: %(count)s.") % {"count": len(waiting)} if waiting else "",
        "buttons": [page.action(label, page.url("concealedacceptance-new"), _ACCEPTERS, primary=bool(waiting))],
        "table": records_table(page, records, columns, _("Nothing here yet.")),
    }


class AcceptanceForm(Form):
    own_choices = ("joints",)

    joints = forms.ModelMultipleChoiceField(
        Joint.objects.none(), label=_("Joints"), widget=forms.CheckboxSelectMultiple
    )
    photos = FilesField(label=_("Photos of the joints"), required=False)


class InkForm(AcceptanceForm):
    supervisor = forms.CharField(label=_("Supervising engineer who signed"), max_length=150)
    scans = FilesField(label=_("Scan of the signed paper"))
    done_at = DateTimeField(label=_("Signed at"), required=False, help_text=_("Leave it blank for now."))
    already_done = already_done_box()


class AcceptJoints(WorkPage):
    model = Storey
    roles = _ACCEPTERS
    section = SECTION
    title = _("Acceptance of concealed works")
    intro = _("The joints that have passed their inspection are ticked. Each needs a photo, here or on its own page.")

    @cached_property
    def waiting(self) -> list[Joint]:
        joints = list(self.record.joints.filter(omitted_reason=""))
        concealment = Concealment(joints, mandate_of(self.scope))
        lacking = {*concealment.unaccepted, *concealment.unpictured}
        return [joint for joint in joints if joint in lacking] or joints

    def get_form(self, *posted: Any) -> Any:
        works = Works.of_storey(self.record)
        ready = [joint for joint in self.waiting if works.status(joint, "concealed").verdict == Verdict.PASS]
        form_class = AcceptanceForm if self.may(*SUPERVISING_ENGINEERS) else InkForm
        form: Any = form_class(*posted, page=self, initial={"joints": ready})
        form.fields["joints"].queryset = Joint.objects.filter(pk__in=[joint.pk for joint in self.waiting])
        if form_class is InkForm:
            suggest(form, "supervisor", supervisors_of(self.scope))
        return form

    def back_url(self) -> str:
        return self.url("storey-site")

    def act(self, occasion: Occasion, **data: Any) -> None:
        accept_concealed(self.record, list(data.pop("joints")), by=self.user, occasion=occasion, **data)
