from collections.abc import Iterable
from datetime import timedelta
from functools import cached_property
from typing import Any
from uuid import UUID

from django import forms
from django.apps import apps
from django.db.models import Q
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from inspections.core.access import RECORDERS, SUPERVISING_ENGINEERS
from inspections.core.errors import Blocker
from inspections.core.models import Inspectable, Subject
from inspections.lab.evaluation import Outcomes, lots_with
from inspections.lab.models import InPlaceTest, Purpose, SetVerdict, SpecimenResult, SpecimenSet
from inspections.lab.queries import SAMPLED_KINDS, awaited_sets, sets_for
from inspections.lab.standing import standings
from inspections.pages.kit import (
    Action,
    Badge,
    Column,
    EditPage,
    FormPage,
    Link,
    ListPage,
    Page,
    PostAction,
    Table,
    fields,
    form_for,
)
from inspections.pages.lab.in_place import in_place_card
from inspections.pages.lab.results import result_card
from inspections.pages.lab.tables import PLAN_COLUMNS, SET_COLUMNS, finding_facts, set_badges
from inspections.pages.lab.witness import ask_for_witness
from inspections.register.mandate import mandate_of
from inspections.workflows.laboratory import REVIEWERS, TESTERS, edit_specimens, replace_specimens, take_specimens

DAYS_AHEAD = 7
MOST_LISTED = 200
_CHOICES_PER_KIND = 100


class SpecimenSets(ListPage):
    model = SpecimenSet
    related = ("scope", "taken_for")
    title = _("Specimen sets")
    section = "specimensets"
    search = ("code", "taken_for__code", "mix")
    filters = ("material", "purpose", "verdict")
    ordering = ("-cast_on", "-code")
    columns = SET_COLUMNS
    empty = _("No specimen sets yet.")

    def actions(self) -> Iterable[Action | None]:
        yield self.action(_("Take a set"), self.url("specimenset-new"), RECORDERS, primary=True)


class Due(Page):
    """The laboratory's day: what to test, and what is left hanging."""

    template_name = "standards/sections.html"
    title = _("Tests due")
    section = "specimens-due"

    def actions(self) -> Iterable[Action | None]:
        yield self.action(_("Take a set"), self.url("specimenset-new"), RECORDERS)

    def context(self) -> dict[str, Any]:
        today, awaited = self.scope.today(), awaited_sets(self.scope)
        own = SpecimenSet.objects.filter(scope=self.scope)
        void = own.filter(verdict=SetVerdict.VOID, replacement=None, purpose__in=(Purpose.ACCEPTANCE, Purpose.DELIVERY))
        void = void.exclude(in_place_tests__state=InPlaceTest.State.CONFIRMED)
        reports = own.filter(in_place_tests__state=InPlaceTest.State.PENDING)
        soon = (today + timedelta(days=1), today + timedelta(days=DAYS_AHEAD))
        test = Column("", lambda row: Link(_("Enter the result"), self.url("specimenset-test", row.pk)), number=True)
        to_test = (*PLAN_COLUMNS, test) if self.may(*TESTERS) else PLAN_COLUMNS
        lists = [
            (_("Overdue"), awaited.filter(due_on__lt=today), to_test, _("Nothing is overdue.")),
            (_("Due today"), awaited.filter(due_on=today), to_test, _("Nothing is due today.")),
            (_("Due within 7 days"), awaited.filter(due_on__range=soon), to_test, ""),
            (_("To be tested when needed"), awaited.filter(due_on=None), to_test, ""),
            (_("Corrections to review"), own.filter(results__state=SpecimenResult.State.PENDING), SET_COLUMNS, ""),
            (_("Tests of the work to review"), reports, SET_COLUMNS, ""),
            (_("Void or tested late, with no replacement"), void.order_by("-cast_on"), SET_COLUMNS, ""),
        ]
        sections = []
        for heading, sets, columns, empty in lists:
            if (count := sets.count()) or empty:
                note = _("The first %(count)s are shown.") % {"count": MOST_LISTED} if count > MOST_LISTED else ""
                table = Table(columns, sets.select_related("scope", "taken_for")[:MOST_LISTED], empty)
                sections.append({"heading": f"{heading} ({count})", "note": note, "table": table})
        return {"sections": sections}


class SetPage(Page):
    template_name = "lab/set.html"
    model = SpecimenSet
    related = ("taken_for", "replaces")
    section = "specimensets"

    @cached_property
    def results(self) -> list[SpecimenResult]:
        return list(
            self.record.results.select_related("created_by", "reviewed_by", "late_accepted_by", "instrument").reverse()
        )

    @cached_property
    def replacement(self) -> SpecimenSet | None:
        return SpecimenSet.objects.filter(replaces=self.record).first()

    @cached_property
    def outcomes(self) -> Outcomes:
        return Outcomes([self.record])

    @cached_property
    def in_place_tests(self) -> list[InPlaceTest]:
        return list(self.record.in_place_tests.select_related("created_by", "reviewed_by").reverse())

    def status(self) -> Iterable[object]:
        if self.outcomes.doubts:
            return [Badge(_("Does not count"), "warn")]
        return set_badges(self.record)

    def actions(self) -> Iterable[Action | None]:
        mandate = mandate_of(self.record.scope)
        if not self.results:
            needs_report = mandate.is_on and self.record.is_conclusive
            yield self.action(_("Edit"), self.url("specimenset-edit"), RECORDERS)
            yield self.action(_("Lost or damaged"), self.url("specimenset-lost"), TESTERS)
            yield self.action(
                _("File a laboratory's report"), self.url("specimenset-report"), TESTERS, primary=needs_report
            )
            yield self.action(_("Enter the result"), self.url("specimenset-test"), TESTERS, primary=not needs_report)
        elif (newest := self.results[0]).state != SpecimenResult.State.PENDING:
            yield self.action(_("File a laboratory's report"), self.url("specimenset-report"), TESTERS)
            yield self.action(_("Correct the result"), self.url("specimenset-test"), TESTERS)
        elif newest.created_by_id != self.user.pk:
            url = self.url("specimenresult-review", newest.pk)
            yield self.action(_("Review the correction"), url, REVIEWERS, primary=True)
        yield from self._in_place_actions()
        if not self.record.witness and mandate:
            namers = (*SUPERVISING_ENGINEERS, *(() if self.results else RECORDERS))
            yield self.action(_("Name the witness"), self.url("specimenset-witness"), namers)
        if self.record.verdict == SetVerdict.VOID and self.outcomes.is_wanting(self.record):
            url = self.url("specimenset-replace")
            yield self.action(_("Use spare specimens of this casting"), url, RECORDERS, post=True)
            current = next(result for result in self.results if result.state == SpecimenResult.State.CURRENT)
            if current.is_too_late and current.created_by_id != self.user.pk:
                url = self.url("specimenresult-accept-late", current.pk)
                yield self.action(_("Accept the late test"), url, REVIEWERS, primary=True)

    def _in_place_actions(self) -> Iterable[Action | None]:
        pending = next((test for test in self.in_place_tests if test.state == InPlaceTest.State.PENDING), None)
        if pending and pending.created_by_id != self.user.pk:
            url = self.url("inplacetest-review", pending.pk)
            yield self.action(_("Review the test of the work"), url, REVIEWERS, primary=True)
        no_result = self.outcomes.is_wanting(self.record) or self.outcomes.answers
        if no_result and self.record.purpose == Purpose.ACCEPTANCE and not pending:
            yield self.action(_("Enter a test of the work"), self.url("specimenset-in-place"), TESTERS)

    def facts(self) -> Iterable[tuple[object, object]]:
        specimens = self.record
        stated = [
            name for name in ("size_mm", "grade", "mix", "shift", "witness", "replaces") if getattr(specimens, name)
        ]
        yield from fields(specimens, "taken_for", "material", "shape", *stated, "purpose", "curing")
        yield from fields(specimens, "cast_on", "age_days", "due_on", "required_mpa")
        if self.replacement:
            yield _("Replaced by"), self.replacement
        if lots := list(lots_with(specimens).visible_to(self.user)):  # type: ignore[attr-defined]
            yield _("Concrete lots"), lots
        yield from finding_facts(self)

    def context(self) -> dict[str, Any]:
        cards = [*map(in_place_card, self.in_place_tests), *(result_card(result, self) for result in self.results)]
        return {"cards": cards, "blockers": self._blockers()}

    def _blockers(self) -> list[Blocker]:
        """What is left to do once it has a result. A batch's sets are read together."""
        specimens = self.record
        if (
            not self.results
            or self.replacement
            or not (specimens.purpose == Purpose.ACCEPTANCE or self.outcomes.doubts)
        ):
            return []
        standing = standings(sets_for([specimens.taken_for_id]))[specimens.pk]
        return [*standing.blockers, *filter(None, [standing.gap])]


_NEW = (
    "material",
    "purpose",
    "grade",
    "size_mm",
    "shape",
    "required_mpa",
    "cast_on",
    "age_days",
    "curing",
    "mix",
    "shift",
)


class SetForm(form_for(SpecimenSet, *_NEW, "witness", "code")):  # type: ignore[misc]
    taken_for = forms.ModelChoiceField(Subject.objects.all(), label=_("Taken for"))
    field_order = ["taken_for"]

    def __init__(self, *args: Any, page: Page, **kwargs: Any) -> None:
        super().__init__(*args, page=page, **kwargs)
        for name, hint in (
            ("code", _("Leave it blank for the next number.")),
            ("grade", _("For concrete only.")),
            ("size_mm", _("For concrete only: 150 if blank.")),
            ("shape", _("If blank: cubes for concrete, otherwise prisms.")),
            ("required_mpa", _("If blank: the concrete's grade.")),
        ):
            self.fields[name].required, self.fields[name].help_text = False, hint
        ask_for_witness(self, page.scope)
        chosen = self.fields["taken_for"]
        chosen.queryset = Subject.objects.filter(scope=page.scope)
        chosen.choices = [("", "---------"), *self._recent(chosen.queryset, self["taken_for"].value())]

    def _recent(self, subjects: Any, asked: object) -> Iterable[tuple[str, list[tuple[UUID, str]]]]:
        """The newest of each kind that specimens are cast from, and whatever a link asked for."""
        try:
            wanted = subjects.filter(pk=UUID(str(asked))).first()
        except ValueError:
            wanted = None
        for model in apps.get_models():
            if not issubclass(model, Inspectable):
                continue
            own = model.objects.filter(scope=self.page.scope)
            newest = own.order_by("-created_at").values("pk")[:_CHOICES_PER_KIND]
            offered = Q(pk__in=newest if model.subject_kind in SAMPLED_KINDS else [])
            if wanted and wanted.target_model is model:
                offered |= Q(pk=wanted.pk)
            if choices := [(record.pk, str(record)) for record in own.filter(offered)]:
                yield capfirst(str(model._meta.verbose_name)), choices


class NewSet(FormPage):
    form_class = SetForm
    roles = RECORDERS
    section = "specimensets"
    title = _("Take a set")

    def initial(self) -> dict[str, Any]:
        return {"purpose": Purpose.ACCEPTANCE, "cast_on": self.scope.today(), "age_days": 28} | super().initial()

    def perform(self, **data: Any) -> object:
        return take_specimens(by=self.user, id=self.write_id, **data)


class EditSet(EditPage):
    model = SpecimenSet
    form_class = form_for(SpecimenSet, *SpecimenSet.PLAN)
    roles = RECORDERS
    section = "specimensets"

    def perform(self, **data: Any) -> object:
        return edit_specimens(self.record, by=self.user, **data)


class ReplaceSet(PostAction):
    model = SpecimenSet
    roles = RECORDERS

    def perform(self) -> object:
        return replace_specimens(self.record, by=self.user, id=self.write_id)
