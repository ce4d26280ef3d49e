from collections.abc import Iterable
from functools import cached_property
from typing import Any

from django.utils.translation import gettext_lazy as _

from inspections.core.wording import say
from inspections.lab.evaluation import METHOD_NAMES, Evaluation, evaluate, evaluations
from inspections.lab.models import ConcreteLot, SpecimenSet
from inspections.pages.kit import Action, Column, FormPage, ListPage, Page, Table, badge, fields, form_for
from inspections.pages.lab.tables import SET_COLUMNS, finding_facts
from inspections.workflows.laboratory import TESTERS, open_concrete_lot
from tolerances.numbers import plain


def _method(evaluation: Evaluation) -> str:
    return say(METHOD_NAMES.get(evaluation.method or ""))


class ConcreteLots(ListPage):
    model = ConcreteLot
    title = _("Concrete lots")
    intro = _("Sets that each reach the grade can still fail as a lot. Lots are judged by GB/T 50107.")
    section = "concretelots"
    search = ("code", "mix")
    filters = ("grade",)
    ordering = ("-cast_to", "code")
    empty = _("No concrete lot yet. Choose a grade and a period, and its 28-day sets are judged together.")
    columns = (
        Column(_("Code"), "code", link=True),
        Column(_("Grade"), "grade"),
        Column(_("Cast from"), "cast_from"),
        Column(_("Cast up to"), "cast_to"),
        Column(_("Sets"), lambda lot: len(lot.evaluation.sets), number=True),
        Column(_("Method"), lambda lot: _method(lot.evaluation)),
        Column(_("Result"), lambda lot: badge(lot.evaluation.verdict)),
    )

    def prepare(self, rows: list[Any]) -> list[Any]:
        evaluated = evaluations(rows)
        for lot in rows:
            lot.evaluation = evaluated[lot.pk]
        return rows

    def actions(self) -> Iterable[Action | None]:
        yield self.action(_("Evaluate a lot"), self.url("concretelot-new"), TESTERS, primary=True)


class ConcreteLotPage(Page):
    template_name = "lab/concrete_lot.html"
    model = ConcreteLot
    section = "concretelots"

    @cached_property
    def evaluation(self) -> Evaluation:
        return evaluate(self.record)

    def status(self) -> Iterable[object]:
        return [badge(self.evaluation.verdict)]

    def facts(self) -> Iterable[tuple[object, object]]:
        stated = [name for name in ("mix", "sigma0") if getattr(self.record, name)]
        yield from fields(self.record, "grade", *stated, "age_days", "cast_from", "cast_to")
        yield _("Method"), _method(self.evaluation)
        if tests := self.evaluation.in_place:
            yield (
                _("Tests of the work"),
                [f"{test.specimen_set}: {test}, {plain(test.strength_mpa)} MPa" for test in tests],
            )
        yield from finding_facts(self)

    def context(self) -> dict[str, Any]:
        """A project reads every strength that decided the lot, but not what another's sets were taken for."""
        sets = self.evaluation.sets
        seen = set(
            SpecimenSet.objects.visible_to(self.user).filter(pk__in=[s.pk for s in sets]).values_list("pk", flat=True)
        )
        columns = (
            Column(_("Code"), lambda one: one if one.pk in seen else one.code),
            Column(_("Taken for"), lambda one: one.taken_for if one.pk in seen else None),
            *SET_COLUMNS[3:],
        )
        return {"evaluation": self.evaluation, "table": Table(columns, sets)}


class LotForm(form_for(ConcreteLot, "grade", "mix", "cast_from", "cast_to", "age_days", "sigma0", "code")):  # type: ignore[misc]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["code"].required, self.fields["code"].help_text = False, _("Leave it blank for the next number.")
        self.fields["sigma0"].help_text = _(
            "Only for steady production: it must agree with at least 45 like sets of the preceding 90 days. "
            "The sets are then judged three at a time, in order of casting."
        )


class NewConcreteLot(FormPage):
    form_class = LotForm
    roles = TESTERS
    section = "concretelots"
    title = _("Evaluate a lot")
    intro = _(
        "The lot takes every standard-cured acceptance set of this grade that was cast in the period. "
        "If it fails, a finding is opened and its pieces are held."
    )
    submit = _("Evaluate")

    def perform(self, **data: Any) -> object:
        return open_concrete_lot(self.scope, by=self.user, id=self.write_id, **data)
