"""How specimen sets are listed, here and on the pages of what they were taken for."""

from collections.abc import Iterable

from django.db.models import QuerySet
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from inspections.lab.models import SetVerdict, SpecimenSet
from inspections.pages.kit import Badge, Column, Link, Page, Table
from inspections.pages.standards.tables import with_remark
from inspections.sheets.models import Finding

_TONES = {"awaited": "wait", "pass": "good", "fail": "bad", "void": "warn"}


def result_badge(verdict: str) -> Badge:
    return Badge(SetVerdict(verdict).label, _TONES[verdict])


def set_badges(specimens: SpecimenSet) -> list[Badge]:
    if specimens.verdict == SetVerdict.AWAITED and specimens.due_on and specimens.due_on < specimens.scope.today():
        return [Badge(_("Overdue"), "warn")]
    badges = [result_badge(specimens.verdict)]
    if specimens.verdict == SetVerdict.FAIL and not specimens.fails_by_itself:
        badges = [Badge(_("Under its grade") if specimens.is_conclusive else _("Not strong enough yet"), "warn")]
    if specimens.wrong_age:
        badges.append(Badge(_("Tested late") if specimens.is_late_on(specimens.tested_on) else _("Wrong age"), "warn"))
    return badges


def strength(specimens: SpecimenSet) -> str:
    return "" if specimens.strength_mpa is None else f"{specimens.strength_mpa:.1f}"


def _what(specimens: SpecimenSet) -> object:
    material = f"C{specimens.grade}" if specimens.grade else specimens.get_material_display()
    if specimens.age_days:
        material += f" {specimens.age_days} d"
    return format_html('<span class="nowrap">{}</span>', with_remark(material, specimens.get_purpose_display()))


PLAN_COLUMNS = (
    Column(_("Code"), "code", link=True),
    Column(_("Taken for"), "taken_for"),
    Column(_("Material"), _what),
    Column(_("Cast on"), "cast_on"),
    Column(_("Due on"), "due_on"),
    Column(_("Required (MPa)"), "required_mpa", number=True),
)
SET_COLUMNS = (*PLAN_COLUMNS, Column(_("Strength (MPa)"), strength, number=True), Column(_("Result"), set_badges))


def finding_facts(page: Page) -> list[tuple[object, object]]:
    findings = list(Finding.objects.visible_to(page.user).filter(subject=page.record.pk).order_by("number"))
    return (
        [(_("Findings"), [Link(finding.reference, finding.get_absolute_url()) for finding in findings])]
        if findings
        else []
    )


def sets_table(sets: Iterable[SpecimenSet]) -> Table:
    rows = sets.select_related("scope", "taken_for") if isinstance(sets, QuerySet) else sets
    return Table(SET_COLUMNS, rows, _("No specimen sets yet."))
