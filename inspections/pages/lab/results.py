"""Entering, correcting and reviewing a set's result."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.core.attachments import attachments_of
from inspections.core.fields import ExactDecimalFormField, above_zero
from inspections.factory.queries import id_in
from inspections.lab.models import SetVerdict, SpecimenResult, SpecimenSet
from inspections.pages.attachments.views import FilesField
from inspections.pages.kit import Badge, Form, FormPage, Link, Page, fields, form_for
from inspections.pages.lab.tables import result_badge, set_badges
from inspections.register.models import Instrument
from inspections.workflows.laboratory import REVIEWERS, TESTERS, accept_late_test, file_report, record_test, review_test
from tolerances.strength.sets import HIGH_STRENGTH_GRADE

State = SpecimenResult.State
MOST_IN_A_RUN = 30


def result_card(result: SpecimenResult, page: Page) -> dict[str, Any]:
    """What `lab/result.html` shows of one result."""
    details: list[tuple[object, object]] = [(_("Loads (kN)"), result.loads_kn)] if result.loads_kn else []
    details += fields(result, "tested_on", "report")
    # A factory's instruments are not shared with its projects.
    press = result.instrument
    if result.laboratory:
        more = Link(
            _("Attach files"),
            page.url("attachment-new", page.scope.code, record_type="specimenresult", record=result.pk),
        )
        scans = [*attachments_of(result), *[more] * page.may(*TESTERS)]
        details += [*fields(result, "laboratory", "commissioned_by"), (_("Scan of the report"), scans)]
    else:
        details.append((_("Testing machine"), str(press) if press and press.scope_id not in page.user.roles else press))
    stated = [
        name
        for name in ("size_factor", "reason", "reviewed_by", "review_note", "late_accepted_by", "late_basis")
        if getattr(result, name)
    ]
    details += fields(result, "created_by", "created_at", *stated)
    badges = [result_badge(result.verdict)]
    if result.state == State.CURRENT and result.verdict == SetVerdict.FAIL:
        badges = set_badges(result.specimen_set)[:1]
    if result.state != State.CURRENT:
        badges.append(Badge(result.get_state_display(), "wait" if result.state == State.PENDING else "plain"))
    strength = _("No valid strength") if result.strength_mpa is None else f"{result.strength_mpa:.1f} MPa"
    flags = [{language: flag[language] for language in ("zh", "en")} for flag in result.flags]
    if result.laboratory:
        badges.append(Badge(_("Outside laboratory"), "info"))
    steps = [] if result.laboratory else result.steps
    return {"strength": strength, "badges": badges, "details": details, "steps": steps, "flags": flags}


class ResultForm(form_for(SpecimenResult, "tested_on", "instrument", "report", "size_factor", "reason")):  # type: ignore[misc]
    entered_as = forms.ChoiceField(
        label=_("The values are"),
        widget=forms.RadioSelect,
        choices=[("loads_kn", _("Failure loads (kN)")), ("strengths_mpa", _("Each specimen's strength (MPa)"))],
    )

    def __init__(self, *args: Any, page: Page, **kwargs: Any) -> None:
        super().__init__(*args, page=page, **kwargs)
        specimens = page.record
        self.value_names = [f"value_{number}" for number in range(1, specimens.values_needed + 1)]
        for number, name in enumerate(self.value_names, 1):
            self.fields[name] = ExactDecimalFormField(
                label=_("Specimen %(number)s") % {"number": number},
                validators=[above_zero],
                widget=forms.TextInput({"inputmode": "decimal", "autocomplete": "off"}),
            )
        self.fields["instrument"].queryset = Instrument.objects.filter(scope=specimens.scope, in_use=True)
        for name, applies in (
            ("tested_on", True),
            ("size_factor", specimens.size_mm in (100, 200) and specimens.grade >= HIGH_STRENGTH_GRADE),
            ("reason", specimens.verdict != SetVerdict.AWAITED),
        ):
            if applies:
                self.fields[name].required = True
            else:
                del self.fields[name]
        self.order_fields(["entered_as", *self.value_names])

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        values = [data.pop(name, None) for name in self.value_names]
        data[data.pop("entered_as", "loads_kn")] = values
        return data


class SetForm(FormPage):
    model = SpecimenSet
    roles = TESTERS
    section = "specimensets"

    def facts(self) -> Iterable[tuple[object, object]]:
        return fields(self.record, "code", "shape", "cast_on", "due_on", "required_mpa")


class RecordTest(SetForm):
    template_name = "lab/test.html"
    form_class = ResultForm

    def get_title(self) -> object:
        return _("Enter the result") if self.record.verdict == SetVerdict.AWAITED else _("Correct the result")

    def initial(self) -> dict[str, Any]:
        """A correction starts from the result that it corrects."""
        earlier = self.record.results.filter(state=State.CURRENT).first()
        if earlier is None:
            return {"entered_as": "loads_kn", "tested_on": self.scope.today()}
        values = {f"value_{n}": value for n, value in enumerate(earlier.loads_kn or earlier.strengths_mpa, 1)}
        values |= {name: getattr(earlier, name) for name in ("tested_on", "instrument", "report", "size_factor")}
        return values | {"entered_as": "strengths_mpa" if earlier.strengths_mpa else "loads_kn"}

    def perform(self, **data: Any) -> object:
        return record_test(self.record, by=self.user, id=self.write_id, **data)


class ReportForm(form_for(SpecimenResult, "laboratory", "commissioned_by", "report", "tested_on", "reason")):  # type: ignore[misc]
    strength_mpa = ExactDecimalFormField(
        label=_("Strength that the report states (MPa)"),
        validators=[above_zero],
        widget=forms.TextInput({"inputmode": "decimal", "autocomplete": "off"}),
        help_text=_("The set's one value, not its percentage of the design strength."),
    )
    scans = FilesField(label=_("Scan of the report"))

    def __init__(self, *args: Any, page: Page, **kwargs: Any) -> None:
        super().__init__(*args, page=page, **kwargs)
        if page.record.verdict == SetVerdict.AWAITED:
            del self.fields["reason"]
        for field in self.fields.values():
            field.required = True


class FileReport(SetForm):
    form_class = ReportForm
    title = _("File a laboratory's report")
    intro = _("For a set that an outside laboratory tested. The result shows as that laboratory's.")

    def initial(self) -> dict[str, Any]:
        """The laboratory is usually the last one again. Nothing that it measured is filled in."""
        last = SpecimenResult.objects.filter(scope=self.record.scope_id).exclude(laboratory="").last()
        return {"laboratory": last.laboratory, "commissioned_by": last.commissioned_by} if last else {}

    def perform(self, **data: Any) -> object:
        result = file_report(self.record, by=self.user, id=self.write_id, **data)
        # A storey's reports are filed one after another: `then` names the sets that follow.
        ids = list(filter(None, map(id_in, self.request.GET.get("then", "").split(",")[:MOST_IN_A_RUN])))
        if not ids or result.verdict == SetVerdict.FAIL:
            return result
        return self.url("specimenset-report", ids[0], then=",".join(map(str, ids[1:])))


class LossForm(Form):
    reason = forms.CharField(label=_("What happened"), max_length=500)


class RecordLoss(SetForm):
    form_class = LossForm
    title = _("Lost or damaged")
    intro = _(
        "The set becomes void. It neither passes nor fails, and leaves the work short until spare specimens "
        "or a laboratory's test of the work answer for it."
    )

    def perform(self, **data: Any) -> object:
        return record_test(self.record, by=self.user, id=self.write_id, lost=True, **data)


class ReviewForm(Form):
    approve = forms.TypedChoiceField(
        label=_("Decision"),
        widget=forms.RadioSelect,
        choices=[("yes", _("The correction is right")), ("no", _("The earlier result stands"))],
        coerce=lambda answer: answer == "yes",
    )
    note = forms.CharField(label=_("Note"), max_length=500, required=False)


class Review(FormPage):
    template_name = "lab/review.html"
    model = SpecimenResult
    form_class = ReviewForm
    roles = REVIEWERS
    section = "specimensets"
    title = _("Review the correction")
    intro = _("Compare it with the testing machine's own record. Until you approve it, the earlier result stands.")

    def context(self) -> dict[str, Any]:
        return {"cards": [result_card(result, self) for result in (self.record, self.record.supersedes) if result]}

    def perform(self, **data: Any) -> object:
        return review_test(self.record, by=self.user, **data)


class LateForm(Form):
    basis = forms.CharField(
        label=_("Basis for accepting it"),
        max_length=500,
        help_text=_("Such as the hours of casting and testing, or the laboratory's or the designer's report."),
    )


class AcceptLate(FormPage):
    template_name = "lab/review.html"
    model = SpecimenResult
    form_class = LateForm
    roles = REVIEWERS
    section = "specimensets"
    title = _("Accept the late test")
    intro = _(
        "Specimens gain strength with age. Accept the result only if the required strength was there at the "
        "planned age too. Your name and basis are printed on the test record."
    )

    def context(self) -> dict[str, Any]:
        return {"cards": [result_card(self.record, self)]}

    def perform(self, **data: Any) -> object:
        return accept_late_test(self.record, by=self.user, **data)
