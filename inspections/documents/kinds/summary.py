"""分项工程质量验收记录: the lots of one building, rolled up."""

from collections.abc import Iterator
from dataclasses import replace

from django.db.models import QuerySet
from django.urls import reverse

from inspections.acceptance.assessment import assess
from inspections.acceptance.models import AcceptanceLot
from inspections.acceptance.services import unassigned
from inspections.core.errors import Blocker
from inspections.core.reading import read_once
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.documents import queries, signers, stating, wording
from inspections.documents.blocks import Row, fields, joined, left, named, sign_off, table
from inspections.documents.editions import in_both
from inspections.documents.facts import Stated, stated
from inspections.documents.form import Form
from inspections.documents.kind import Kind, Shelf
from inspections.documents.kinds.lots import SUB_ITEM, capacity, lots_on
from inspections.documents.models import Document
from inspections.documents.results import day, verdict_words
from inspections.register.models import Building, Position, Project, Storey
from inspections.register.queries import pack_of
from tolerances.text import Text

NAME = Text("分项工程质量验收记录", "Sub-item acceptance record")
_TECHNICAL_LEAD = replace(signers.TECHNICAL_LEAD, title=Text("项目专业技术负责人", "Technical lead"))
_NOT_ACCEPTED = Text("未验收", "Not accepted")
_AWAITED = Text("检验批 {lot} 尚未验收。", "The lot {lot} is not accepted yet.")
_WITHDRAWN = Text("检验批 {lot} 的验收记录已撤回。", "The acceptance of the lot {lot} is withdrawn.")
_UNCOVERED = Text("{count} 件构件尚未划入“{kind}”检验批。", "{count} pieces are in no lot of “{kind}” yet.")
_ALL_ACCEPTED = Text("所含检验批均验收合格，验收记录完整。", "Every lot is accepted, and its records are complete.")
_HEADER = [
    Text("序号", "No."),
    Text("检验批名称", "Lot"),
    Text("检验批容量", "Size"),
    Text("部位/区段", "Place"),
    wording.CONTRACTORS_RESULT,
    wording.SUPERVISORS_CONCLUSION,
]


@read_once
def _acceptances(building: Building) -> dict[AcceptanceLot, tuple[Document | None, Document.State | None]]:
    """Each lot, with its newest document and how that stands."""
    lots = _lots(building)
    latest = queries.latest_documents("lot-acceptance", [lot.pk for lot in lots], building.scope)
    states = queries.standings(latest.values())
    return {lot: (document := latest.get(lot.pk), states[document.pk] if document else None) for lot in lots}


def against(building: Building) -> list[Blocker]:
    project, positions = building.scope.project, set(Position.objects.filter(storey__building=building))
    found = [
        Blocker(say(_UNCOVERED.format(count=count, kind=plan.name)), link=reverse("lots", args=[project.code]), key=key)
        for key, plan in pack_of(project).lots.items()
        if (count := len(positions.intersection(unassigned(project, plan))))
    ]
    for lot, (_document, state) in _acceptances(building).items():
        if state == Document.State.WITHDRAWN:
            found.append(stating.blocker(_WITHDRAWN.format(lot=lot.code), lot, Verdict.FAIL))
        elif state != Document.State.CURRENT:
            found.append(stating.blocker(_AWAITED.format(lot=lot.code), lot))
    return found


def facts(building: Building) -> Iterator[Stated]:
    lots = AcceptanceLot.objects.filter(positions__storey__building=building).distinct()
    yield stated("building", [building], "code")
    yield stated("positions", Position.objects.filter(storey__building=building), "storey")
    yield stated("lots", lots)
    yield stated("acceptances", (document for document, _state in _acceptances(building).values()))


def describe(building: Building, project: Project) -> Form:
    lots, blockers = _acceptances(building), in_both(lambda: against(building))
    accepted = {lot.pk: one for lot, (one, state) in lots.items() if one and state == Document.State.CURRENT}
    positions = Position.objects.filter(storey__building=building)
    top = fields(
        [(wording.UNIT_PROJECT, named(f"{project.name} {building}")), (wording.DIVISION, named(project.division))],
        [
            (Text("分项工程数量", "Quantity"), Text("{n} 件", "{n} pieces").format(n=positions.count())),
            (Text("检验批数量", "Lots"), len(lots)),
        ],
        [
            (wording.CONTRACTOR, named(project.contractor)),
            (Text("项目负责人", "Project lead"), named(project.contractor_lead)),
        ],
        [
            (Text("分包单位", "Subcontractor"), named(project.subcontractor)),
            (Text("分包单位\n项目负责人", "Its project lead"), named(project.subcontractor_lead)),
        ],
    )
    grids = [
        top,
        table((1, 5, 2, 3, 2, 3), _HEADER, [_row(n, lot, accepted.get(lot.pk)) for n, lot in enumerate(lots, 1)]),
        sign_off(
            wording.CONTRACTORS_RESULT,
            _TECHNICAL_LEAD,
            finding=joined(blockers, "", " ") if blockers else _ALL_ACCEPTED,
        ),
        sign_off(wording.SUPERVISORS_CONCLUSION, signers.SUPERVISING_ENGINEER, conclusion=wording.ACCEPTED),
    ]
    rests_on = tuple(str(document.pk) for document in accepted.values())
    title = joined([SUB_ITEM, NAME], "", ": ")
    return Form(title, f"020106-{building.code}", grids, blockers=tuple(blockers), rests_on=rests_on)


def _row(number: int, lot: AcceptanceLot, acceptance: Document | None) -> Row:
    start: Row = [number, left(joined([lot.code, lot.plan.name], " ", " ")), capacity(lot), named(lot.name)]
    if acceptance is None:
        return [*start, verdict_words(assess(lot).verdict), _NOT_ACCEPTED]
    signed_on = acceptance.signed_on or day(acceptance.issued_at, lot.scope)
    return [*start, verdict_words(Verdict.PASS), joined([wording.ACCEPTED, str(signed_on)], " ", " ")]


def _lots(building: Building) -> list[AcceptanceLot]:
    return list(lots_on(building.scope.project, list(building.storeys.all())))


def _buildings(project: Project, storeys: list[Storey] | None) -> QuerySet[Building]:
    """Those that have lots, and of which every storey is asked for."""
    buildings = Building.objects.filter(scope=project, storeys__positions__lots__cancelled_reason="").distinct()
    if storeys is None:
        return buildings
    others = Storey.objects.filter(scope=project).exclude(pk__in=[storey.pk for storey in storeys])
    return buildings.exclude(pk__in=others.values("building"))


KINDS = [
    Kind(
        key="sub-item-summary",
        name=NAME,
        model=Building,
        shelf=Shelf.SUMMARY,
        describe=describe,
        records=_buildings,
        subjects=lambda building: [lot.pk for lot in _lots(building)],
        facts=facts,
        against=against,
    )
]
