"""Fullness tests of a piece, and a laboratory's tests of sleeve joints."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.core.access import FIELD_STAFF, RECORDERS
from inspections.core.attachments import attach, attachments_of
from inspections.core.verdicts import Verdict
from inspections.lab.models import MaterialLot
from inspections.lab.models.materials import SLEEVE_GROUTS
from inspections.pages.attachments.views import FilesField
from inspections.pages.kit import Column, FormPage, Page, badge, form_for
from inspections.pages.kit.suggestions import suggest
from inspections.pages.site.pieces import PieceWork
from inspections.pages.site.records import records_table, work_form
from inspections.register.mandate import supervisors_of
from inspections.register.models import PieceType
from inspections.sheets.blanks import Limits
from inspections.site.models import FullnessTest, JointTest
from inspections.site.sleeves import figures_of, sleeve_models, spelled
from inspections.workflows import grouting
from inspections.workflows.site_records import Occasion


def _either(label: Any, yes: Any, no: Any) -> forms.TypedChoiceField:
    """A box that is left unticked would say "no" for someone who never answered."""
    choices = [("yes", yes), ("no", no)]
    return forms.TypedChoiceField(label=label, widget=forms.RadioSelect, choices=choices, coerce="yes".__eq__)


def _verdict(passed: bool) -> object:
    return badge(Verdict.PASS if passed else Verdict.FAIL)


class RecordFullness(PieceWork):
    roles = RECORDERS
    title = _("Fullness test")
    form_class = work_form(
        FullnessTest,
        *("method", "sleeves", "report"),
        hold_point=False,
        full=_either(_("Result"), _("All of them are full"), _("One or more is not full")),
        photos=FilesField(label=_("Photos or scans"), required=False),
    )

    def get_form(self, *posted: Any) -> Any:
        form = super().get_form(*posted)
        form.order_fields(["method", "sleeves", "full", "report"])
        return form

    def act(self, occasion: Occasion, **data: Any) -> None:
        photos = data.pop("photos")
        test = grouting.record_fullness_test(self.record, by=self.user, occasion=occasion, **data)
        for photo in photos:
            attach(test, photo, by=self.user)


def _with_files(tests: Iterable[Any]) -> list[Any]:
    tests = list(tests)
    files = list(attachments_of(*tests))
    for test in tests:
        test.files = [one for one in files if one.record_id == test.pk]
    return tests


def fullness_panel(page: Page) -> dict[str, Any] | None:
    piece = page.record
    if not (page.scope.is_project and (piece.groutings.exists() or piece.fullness_tests.exists())):
        return None
    columns = [
        Column(_("Test method"), "method"),
        Column(_("Sleeves tested"), "sleeves"),
        Column(_("Result"), lambda test: [_verdict(test.full), *filter(None, [test.report]), *test.files]),
    ]
    return {
        "heading": _("Fullness tests"),
        "buttons": [
            page.action(_("Fullness test"), page.url("fullnesstest-new"), RECORDERS),
            page.action(_("Grout again"), page.url("grouting-new"), FIELD_STAFF),
        ],
        "table": records_table(page, _with_files(piece.fullness_tests.all()), columns, _("Nothing here yet.")),
    }


_STATED = ("kind", "sleeve", "shift", "laboratory", "commissioned_by", "witness", "report", "tested_on")


class JointTestForm(form_for(JointTest, *_STATED)):  # type: ignore[misc]
    passed = _either(_("Result"), _("The joints pass"), _("The joints fail"))
    scans = FilesField(label=_("Scan of the report"))


class FileJointTest(FormPage):
    model = MaterialLot
    roles = RECORDERS
    section = "materiallots"
    form_class = JointTestForm
    title = _("File a test of sleeve joints")
    intro = _("The report must name this grout. It then answers for every lot of the same name.")

    def facts(self) -> Iterable[tuple[object, object]]:
        return [(_("Material lot"), self.record)]

    def get_form(self, *posted: Any) -> Any:
        form = super().get_form(*posted)
        form.fields["shift"].queryset = self.record.shifts.filter(cancelled_reason="")
        form.fields["shift"].label_from_instance = lambda shift: f"{shift.code} {shift.worked_on}"
        types = PieceType.objects.filter(scope=self.record.scope)
        suggest(form, "sleeve", sorted({model for one in types for model in sleeve_models(one)}))
        suggest(form, "witness", supervisors_of(self.record.scope))
        return form

    def perform(self, **data: Any) -> None:
        grouting.file_joint_test(self.record, by=self.user, occasion=Occasion(self.write_id), **data)


def joint_tests_panel(page: Page) -> dict[str, Any] | None:
    lot = page.record
    if lot.kind not in SLEEVE_GROUTS or not lot.scope.is_project:
        return None
    every = JointTest.objects.filter(scope=lot.scope, grout_lot__kind=lot.kind).select_related("shift")
    tests = [test for test in every if test.grout_lot_id == lot.pk or spelled(test.grout) == spelled(lot.name)]
    if not (tests or figures_of(Limits(lot.scope))):
        return None
    columns = [
        Column(_("Kind"), lambda test: [test.get_kind_display(), *filter(None, [test.shift])]),
        Column(_("Model of sleeve"), "sleeve"),
        Column(_("Report"), lambda test: [test.laboratory, test.get_commissioned_by_display(), *test.files]),
        Column(_("Result"), lambda test: [_verdict(test.passed), test.tested_on]),
    ]
    empty = _("Each model of sleeve needs a type test and a process test with this grout before it is grouted.")
    return {
        "heading": _("Tests of sleeve joints"),
        "buttons": [page.action(_("File a test of sleeve joints"), page.url("jointtest-new"), RECORDERS)],
        "table": records_table(page, _with_files(tests), columns, empty),
    }
