"""Filling in a sheet. The page asks the server for each verdict as it is typed, so there is one rule engine."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponseBase, JsonResponse
from django.template.loader import render_to_string
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext_lazy as _

from inspections.core.access import RECORDERS
from inspections.core.errors import Refusal
from inspections.core.models import Scope
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.factory.every_point import NOT_CHOSEN, Terms
from inspections.factory.queries import hold_point_settings
from inspections.pages.kit import FormPage, form_for
from inspections.pages.sheets.typed import TypedLine, as_typed
from inspections.pages.sheets.typed_extremes import asks_behind, extremes_as_typed, with_extremes
from inspections.pages.sheets.views import OneSheet, SubjectRoute
from inspections.register.models import Instrument
from inspections.sheets.blanks import limits_for, text_and_digest
from inspections.sheets.models import Sheet
from inspections.sheets.queries import lines_of
from inspections.sheets.standing import InForce
from inspections.workflows import sheets
from inspections.workflows.short_way import terms_for
from tolerances.judging import Entry
from tolerances.lines import Blank


class SheetForm(form_for(Sheet, "inspected_on", "instrument", "note")):  # type: ignore[misc]
    own_choices = ("instrument",)
    limits = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        at_hand = Instrument.objects.visible_to(self.page.user).filter(scope__in=self.page.workplaces(), in_use=True)
        self.fields["instrument"].queryset = at_hand


class CorrectionForm(SheetForm):
    correction_reason = forms.CharField(label=_("Reason for the correction"), max_length=500)


class EntryPage(FormPage):
    template_name = "sheets/entry.html"
    roles = RECORDERS
    submit = _("Submit the sheet")
    done = _("The sheet is recorded.")

    blank: Blank
    lines: list[TypedLine]

    def typed_lines(self, data: Mapping[str, str]) -> list[TypedLine]:
        raise NotImplementedError

    def first_values(self) -> Mapping[str, str]:
        return {}

    def context(self) -> dict[str, Any]:
        has_axes = any(line.points[0].axis for line in self.blank.lines)
        return {
            "lines": self.lines,
            "blank": self.blank,
            "digest": text_and_digest(self.blank)[1],
            "has_axes": has_axes,
        }

    def get(self, request: HttpRequest) -> HttpResponseBase:
        self._judge(self.first_values())
        return super().get(request)

    def post(self, request: HttpRequest) -> HttpResponseBase:
        self._judge(request.POST.dict())
        if "judge" in request.POST:
            return JsonResponse({line.name: _verdict_of(line) for line in self.lines if line.entries or line.error})
        return super().post(request)

    def entries(self, data: dict[str, Any]) -> list[Entry]:
        """What was typed, once it is fit to store."""
        if data.pop("limits") not in ("", text_and_digest(self.blank)[1]):
            raise Refusal(_("The limits changed while you were typing. Look over the verdicts, and submit again."))
        for line in self.lines:
            if line.result and line.result.verdict == Verdict.WARN and not (line.note or data["note"]):
                line.error = str(_("A “should” that is not met needs a note."))
        if bad := [line for line in self.lines if line.error]:
            raise Refusal(_("%(count)s item(s) need mending; they are marked below.") % {"count": len(bad)})
        if entries := [entry for line in self.lines for entry in line.entries]:
            return entries
        raise Refusal(_("Nothing was entered."))

    def _judge(self, data: Mapping[str, str]) -> None:
        self.lines = self.typed_lines(data)
        for line in self.lines:
            line.judge()


def _verdict_of(line: TypedLine) -> dict[str, object]:
    html = render_to_string("sheets/_verdict.html", {"typed": line})
    return {
        "html": html,
        "points": [point["verdict"] for point in line.points],
        "opens": bool(getattr(line, "hint", "")),
    }


class NewSheet(SubjectRoute, EntryPage):
    form_class = SheetForm

    @cached_property
    def blank(self) -> Blank:  # type: ignore[override]
        limits = limits_for(self.record, self.request.GET.get("standard", ""))
        return limits.require_blank(self.record, self.kwargs["stage"])

    def workplaces(self) -> list[Scope]:
        places: list[Scope] = self.record.workplaces(self.kwargs["stage"])
        return places

    def get_title(self) -> str:
        return f"{self.record.code} {say(self.blank.name)}"

    def initial(self) -> dict[str, Any]:
        return {"inspected_on": self.record.scope.today()}

    def typed_lines(self, data: Mapping[str, str]) -> list[TypedLine]:
        in_force = InForce([self.record.pk], windows=sheets.windows_of([self.record.pk]))
        standings = in_force.status(self.record.pk, self.blank).standings
        lines = [
            TypedLine(self.blank, line, data, len(line.points), standing)
            for line, standing in zip(self.blank.lines, standings, strict=False)
        ]
        return with_extremes(lines, self.terms.asks(self.blank), data)

    @cached_property
    def terms(self) -> Terms:
        return terms_for(self.record, self.blank.stage)

    def context(self) -> dict[str, Any]:
        is_short = hold_point_settings(self.workplaces()[-1]).short_way
        return super().context() | {
            "every_point": self.terms.reason != NOT_CHOSEN and self.terms.reason,
            "offers_together": is_short and sum(line.kind == "check" for line in self.blank.lines) > 1,
            "together": "together" in self.request.POST,
        }

    def perform(self, **data: Any) -> Sheet | str:
        entries = self.entries(data)
        sheet = sheets.submit_sheet(self.record, self.blank.stage, entries, by=self.user, blank=self.blank, **data)
        # Someone working through a list goes back to it, unless there is something to look at here.
        back = self.request.GET.get("next", "")
        is_clean = sheet.verdict != Verdict.FAIL and not sheet.flags
        return back if is_clean and back.startswith("/") and url_has_allowed_host_and_scheme(back, None) else sheet


class CorrectSheet(OneSheet, EntryPage):
    intro = _(
        "For a slip in the record, not for a new measurement. The original stays visible. "
        "Removing a failure needs a second person."
    )
    form_class = CorrectionForm

    @cached_property
    def blank(self) -> Blank:  # type: ignore[override]
        return self.record.blank

    def get_title(self) -> str:
        return _("Correct %(sheet)s") % {"sheet": self.record}

    def initial(self) -> dict[str, Any]:
        return {name: getattr(self.record, name) for name in ("inspected_on", "instrument", "note")}

    def first_values(self) -> Mapping[str, str]:
        readings, entries = self.record.readings.all(), self.record.entries()
        deviations = {(r.rule, r.location, r.point): r.deviation for r in readings}
        typed = as_typed([entry for entry in entries if not entry.extreme], deviations)
        for ask, own in asks_behind(self.blank, entries).items():
            typed |= extremes_as_typed(ask, own, {reading.entry: reading.deviation for reading in readings})
        return typed

    def typed_lines(self, data: Mapping[str, str]) -> list[TypedLine]:
        lines = [
            TypedLine(self.blank, shown.line, data, max(len(shown.line.points), *(r.point for r in shown.readings), 1))
            for shown in lines_of(self.record)
        ]
        return with_extremes(lines, asks_behind(self.blank, self.record.entries()), data)

    def perform(self, **data: Any) -> Sheet:
        entries, reason = self.entries(data), data.pop("correction_reason")
        together = {(entry.rule, entry.location) for entry in self.record.entries() if entry.together}
        entries = [
            replace(one, together=bool(one.conforms) and (one.rule, one.location) in together) for one in entries
        ]
        return sheets.correct_sheet(self.record, entries, by=self.user, reason=reason, **data)
