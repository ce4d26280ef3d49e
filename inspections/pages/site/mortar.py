"""Shifts of mortar, grout and concrete, and their specimen sets."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.core.access import RECORDERS
from inspections.core.wording import say
from inspections.lab.evaluation import Outcomes
from inspections.lab.models import MaterialKind, SetVerdict
from inspections.lab.queries import sets_for
from inspections.lab.witnessing import unfit_sets
from inspections.pages.kit import Action, Badge, Column, FormPage, Link, Page, PostAction, Table, fields, form_for
from inspections.pages.lab.results import MOST_IN_A_RUN
from inspections.pages.lab.tables import sets_table
from inspections.pages.lab.witness import ask_for_witness
from inspections.pages.site.records import SECTION, Cancel, already_done_box, cancellation
from inspections.pages.site.steps import step_url
from inspections.register.models import Storey
from inspections.register.queries import pack_of
from inspections.site.models import Shift
from inspections.site.specimens import Shortfall, least_strength_on, shortfalls, site_plans
from inspections.site.step_names import STEPS
from inspections.site.works import Works
from inspections.workflows import site_records
from inspections.workflows.laboratory import TESTERS
from inspections.workflows.site_records import REVIEWERS
from tolerances.numbers import plain

_MIXES = [kind for kind in MaterialKind if kind.endswith(("bedding-mortar", "grout", "site-concrete"))]


def _count(found: Shortfall) -> list[object]:
    words = _("%(taken)s taken, %(needed)s needed") % {"taken": len(found.sets), "needed": found.needed}
    if found.missing:
        return [words, Badge(_("%(count)s missing") % {"count": found.missing}, "warn")]
    awaited = [one.due_on for _shift, one in found.sets if one.verdict == SetVerdict.AWAITED and one.due_on]
    return [words, Badge(_("Last result due %(day)s") % {"day": max(awaited)}, "wait")] if awaited else [words]


def _reports_button(page: Page, works: Works) -> Action | None:
    sets = (one for own in works.sets.values() for one in own if one.verdict == SetVerdict.AWAITED)
    due = [str(one.pk) for one in sets if one.due_on and one.due_on <= page.scope.today()][:MOST_IN_A_RUN]
    if not due:
        return None
    url = page.url("specimenset-report", due[0], then=",".join(due[1:]))
    return page.action(_("File the reports that are due: %(count)s") % {"count": len(due)}, url, TESTERS)


def mortar_section(page: Page, works: Works) -> dict[str, Any]:
    found = list(shortfalls(works))
    rows = [
        {"shift": shift, "plan": one.plan, "sets": f"{taken} / {needed}"}
        for one in found
        for shift, needed, taken in one.by_shift
    ]
    columns = [
        Column(_("Mortar shift"), "shift"),
        Column(_("Material"), "plan.name"),
        Column(_("Date of the shift"), lambda row: [row["shift"].worked_on, row["shift"].name]),
        Column(_("Mix"), "shift.mix"),
        Column(_("Sets taken / needed"), "sets", number=True),
    ]
    return {
        "heading": _("Mortar, grout and specimens"),
        "buttons": [page.action(_("Record a shift"), page.url("shift-new"), RECORDERS), _reports_button(page, works)],
        "details": [(one.plan.name, _count(one)) for one in found],
        "table": Table(columns, rows, _("No shift yet. Record one for each shift and mix.")),
    }


class ShiftForm(form_for(Shift, "worked_on", "name", "mix", "material_lot", "required_mpa", "volume_m3", "witness")):  # type: ignore[misc]
    plan = forms.ChoiceField(label=_("Material"))
    stands_by = forms.BooleanField(label=_("The witness also stands by throughout"), required=False)
    sets = forms.IntegerField(label=_("Specimen sets taken now"), min_value=0, max_value=12, required=False)
    early_set = forms.BooleanField(label=_("Take an early set, cured with the work"), required=False)
    already_done = already_done_box()
    field_order = ["plan"]


class NewShift(FormPage):
    model = Storey
    roles = RECORDERS
    section = SECTION
    form_class = ShiftForm

    def get_title(self) -> object:
        return f"{_('Record a shift')} · {self.record}"

    def initial(self) -> dict[str, Any]:
        step = self.request.GET.get("step", "")
        works = {"installation": "bedding", "grouting": "sleeve-grout", "cast-joint": "cast-joint"}
        return {"worked_on": self.scope.today(), "plan": works.get(step)}

    def get_form(self, *posted: Any) -> Any:
        form, plans = super().get_form(*posted), site_plans(pack_of(self.scope))
        form.fields["plan"].choices = [(key, say(plan.name)) for key, plan in plans.items()]
        lots = form.fields["material_lot"]
        lots.queryset = lots.queryset.filter(scope=self.scope, kind__in=_MIXES)
        floors = [
            f"{say(plan.name)} {plain(least)}"
            for plan in plans.values()
            if (least := least_strength_on(self.record, plan))
        ]
        strength = form.fields["required_mpa"]
        strength.required = False
        if floors:
            strength.help_text = _("Leave it blank for the standard's least: %(floors)s.") % {
                "floors": ", ".join(floors)
            }
        if Shift.Work.CONCRETE not in plans:
            del form.fields["volume_m3"]
        ask_for_witness(form, self.scope, "stands_by")
        return form

    def back_url(self) -> str:
        return self.url("storey-site")

    def perform(self, **data: Any) -> object:
        early = [False] * (data.pop("sets") or 0) + [True] * data.pop("early_set")
        shift = site_records.record_shift(self.record, by=self.user, id=self.write_id, **data)
        if codes := [site_records.take_shift_set(shift, by=self.user, early=one).code for one in early]:
            self.done = _("Mark the specimens %(code)s.") % {"code": ", ".join(codes)}
        step = self.request.GET.get("step")
        return step_url(self.record.pk, step) if step in STEPS else shift


class ShiftPage(Page):
    template_name = "site/sections.html"
    model = Shift
    related = ("storey", "material_lot")
    section = SECTION

    def facts(self) -> Iterable[tuple[object, object]]:
        shift, plan = self.record, pack_of(self.scope).specimens.get(self.record.plan)
        return [
            (_("Storey"), Link(shift.storey.code, self.url("storey-site", shift.storey_id))),
            (_("Material"), plan.name if plan else shift.plan),
            *fields(shift, "worked_on", "name", "mix", "material_lot", "required_mpa"),
            *(fields(shift, "volume_m3") if shift.volume_m3 else ()),
            *(fields(shift, "witness") if shift.witness else ()),
        ]

    def status(self) -> Iterable[object]:
        return cancellation(self.record)

    def actions(self) -> Iterable[Action | None]:
        if self.record.cancelled_reason:
            return []
        return [
            self.action(_("Take a specimen set"), self.url("shift-set"), RECORDERS, primary=True, post=True),
            self.action(
                _("Take an early set, cured with the work"), self.url("shift-set", early=1), RECORDERS, post=True
            ),
            self.action(_("Withdraw"), self.url("shift-cancel"), REVIEWERS),
        ]

    def context(self) -> dict[str, Any]:
        works = Works.of_storey(self.record.storey)
        sets = list(sets_for(self.record).select_related("scope", "taken_for"))
        foreign = ", ".join(one.code for one in sets if not self.record.gave(one))
        note = _("Not counted, being of another material, mix, grade, shift or day: %(sets)s.")
        notes = [note % {"sets": foreign}] * bool(foreign) + [
            say(why) for why in unfit_sets(sets, Outcomes(sets).answers).values()
        ]
        section = {
            "note": " · ".join(notes),
            "heading": _("Specimen sets"),
            "details": [(_("On this storey"), _count(one)) for one in shortfalls(works) if one.key == self.record.plan],
            "table": sets_table(sets),
        }
        return {"sections": [section]}


class TakeSet(PostAction):
    model = Shift
    roles = RECORDERS

    def perform(self) -> None:
        taken = site_records.take_shift_set(self.record, by=self.user, early="early" in self.request.GET)
        self.done = _("Mark the specimens %(code)s.") % {"code": taken.code}


class CancelShift(Cancel):
    model = Shift
