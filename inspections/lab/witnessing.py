"""What the mandatory code, GB 55032, asks of a project's specimens and samples.

They name their witness (3.2.2), and only the report of a laboratory that the owner commissioned counts (3.4.1). One
that falls short of this shows no pass. A failure counts whoever found it.
"""

from collections.abc import Iterable, Sequence
from uuid import UUID

from inspections.core.models import Scope
from inspections.lab.models import (
    Commissioner,
    InPlaceTest,
    MaterialKind,
    MaterialLot,
    SpecimenResult,
    SpecimenSet,
)
from inspections.lab.models.materials import CAST_AS, SLEEVES
from inspections.register.mandate import Mandate, mandate_of
from tolerances.text import Text

# Those that bear on structural safety. Concrete is sampled as cubes.
SAMPLED = {
    *CAST_AS.keys() - {MaterialKind.PRECAST_CONCRETE, MaterialKind.SITE_CONCRETE},
    *SLEEVES,
    *(MaterialKind.REINFORCEMENT, MaterialKind.WELDED_MESH, MaterialKind.FABRICATED_REINFORCEMENT),
    *(MaterialKind.PLATE_STEEL, MaterialKind.STRUCTURAL_STEEL, MaterialKind.BOLTS),
}

_NO_WITNESS = Text("{code} 未注明见证人（GB 55032 3.2.2）", "{code} names no witness (GB 55032 3.2.2)")
_NOT_THE_OWNERS = Text(
    "{code} 没有建设单位委托的检测机构出具的报告（GB 55032 3.4.1）",
    "{code} has no report from a laboratory that the owner commissioned (GB 55032 3.4.1)",
)


def _mandates(scopes: Iterable[Scope]) -> dict[UUID, Mandate]:
    return {scope.pk: mandate_of(scope) for scope in set(scopes)}


def unfit_sets(sets: Sequence[SpecimenSet], answers: dict[UUID, InPlaceTest]) -> dict[UUID, Text]:
    """Why a set does not count, by its id. `answers` are the tests of the work that stand in for some."""
    mandates = _mandates(one.scope for one in sets)
    if not (asked := {one.pk: one for one in sets if one.is_conclusive and mandates[one.scope_id]}):
        return {}
    current = SpecimenResult.objects.filter(specimen_set__in=asked, state=SpecimenResult.State.CURRENT)
    results = {one.specimen_set_id: one for one in current.exclude(strength_mpa=None).defer("steps")}
    found = {}
    for pk, one in asked.items():
        mandate, report = mandates[one.scope_id], answers.get(pk) or results.get(pk)
        if report and mandate.covers(report.created_at) and report.commissioned_by != Commissioner.OWNER:
            found[pk] = _NOT_THE_OWNERS.format(code=one.code)
        if mandate.covers(one.created_at) and not (one.witness or pk in answers):
            found[pk] = _NO_WITNESS.format(code=one.code)
    return found


def unfit_samples(lots: Sequence[MaterialLot]) -> dict[UUID, Text]:
    """Why a lot's delivery check does not count, by its id."""
    sampled = [lot for lot in lots if lot.kind in SAMPLED]
    mandates, found = _mandates(lot.scope for lot in sampled), {}
    for lot in (lot for lot in sampled if mandates[lot.scope_id].covers(lot.created_at)):
        if not lot.witness:
            found[lot.pk] = _NO_WITNESS.format(code=lot.code)
        elif not (lot.laboratory and lot.report and lot.commissioned_by == Commissioner.OWNER):
            found[lot.pk] = _NOT_THE_OWNERS.format(code=lot.code)
    return found
