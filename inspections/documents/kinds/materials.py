"""材料进场验收记录: one delivery of a material, as it stands over all its sheets and specimens."""

from collections.abc import Iterator
from dataclasses import replace

from django.db.models import QuerySet

from inspections.core.attachments import attachments_of
from inspections.core.errors import Blocker
from inspections.core.wording import both
from inspections.documents import signers, stating, wording
from inspections.documents.blocks import Row, Value, Words, fields, grouped, joined, left, named, note, sign_off, table
from inspections.documents.citing import Citations
from inspections.documents.facts import Stated, stated
from inspections.documents.form import Form, Grid
from inspections.documents.gathering import IN_FORCE, material_shelf
from inspections.documents.kind import Kind
from inspections.documents.results import Results, photos_of, verdict_words
from inspections.lab.models import Commissioner, MaterialKind, MaterialLot, MaterialState, SetVerdict, SpecimenResult
from inspections.lab.queries import DELIVERY, clearances, material_state, sets_for
from inspections.register.models import Project, Storey
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Sheet
from inspections.sheets.own_notes import worded
from inspections.sheets.standing import Standing, Status
from tolerances.text import Text

TITLE = Text("材料进场验收记录", "Delivery record of a material")
_OUTCOMES = {
    MaterialState.RELEASED: Text("检验合格，可以使用。", "It conforms, and may be used."),
    MaterialState.QUARANTINED: Text("尚未通过进场验收，不得使用。", "It is not released yet, and must not be used."),
    MaterialState.REJECTED: Text("不合格，不得使用。", "It fails, and must not be used."),
}
_INSPECTOR = replace(signers.FACTORY_INSPECTOR, title=Text("专业质检员", "Quality inspector"))
_REPORT = Text("报告编号", "Report")
_HEADER = [wording.ITEM, wording.CLAUSE, Text("要求", "Required"), Text("检查记录", "Readings"), wording.RESULT]
_SETS = [
    Text("试件编号", "Set"),
    Text("成型日期", "Cast on"),
    Text("龄期（d）", "Age (days)"),
    Text("代表值（MPa）", "Strength (MPa)"),
    _REPORT,
    wording.RESULT,
]


def describe(lot: MaterialLot, project: Project | None) -> Form:
    limits = Limits(lot.scope)
    clearance = clearances([lot])[lot.pk]
    results = Results.behind(clearance.delivery.standings)
    cited, outcome = Citations(lot.scope, limits.pack), _OUTCOMES[clearance.state]
    typed = [sheet for sheet in results.sheets if sheet.source != Sheet.Source.DERIVED]
    inspected = joined(dict.fromkeys(f"{sheet.inspector_name} {sheet.inspected_on}" for sheet in typed))
    notes = [*(worded(sheet.note) for sheet in typed), *(one for sheet in results.sheets for one in sheet.warnings)]
    notes += clearance.delivery.blank.notes if clearance.delivery.blank else ()
    if lot.scope.is_project:
        signing = [
            sign_off(wording.CONTRACTORS_RESULT, _INSPECTOR, finding=outcome),
            sign_off(wording.SUPERVISORS_CONCLUSION, signers.SUPERVISING_ENGINEER, conclusion=wording.ACCEPTED),
        ]
    else:
        signing = [
            sign_off(Text("结论", "Conclusion"), signers.FACTORY_INSPECTOR, signers.QUALITY_ENGINEER, finding=outcome)
        ]
    grids = [
        _heading(lot, project, limits.pack.cite),
        table((20, 10, 11, 24, 7), _HEADER, _rows(clearance.delivery, results, cited)),
        *_sets(lot),
        *(photos_of(*results.sheets) if results.sheets else ()),
        fields([(Text("检查人", "Inspected by"), inspected), (wording.REMARKS, left(joined(dict.fromkeys(notes))))]),
        *signing,
        note(cited.readings_legend),
    ]
    blockers = () if clearance.state == MaterialState.RELEASED else (outcome,)
    return Form(TITLE, f"CL-{lot.code}", grids, blockers, rests_on=results.sheet_ids)


def _heading(lot: MaterialLot, project: Project | None, standard: Text) -> Grid:
    firm = (project and project.contractor) if lot.scope.is_project else lot.scope.name
    commissioner = both(Commissioner(lot.commissioned_by).label) if lot.commissioned_by else None
    rows: list[list[tuple[Words, Value]]] = [
        [(wording.PROJECT, named(project and project.name)), (Text("使用单位", "Received by"), named(firm))],
        [
            (Text("材料名称", "Material"), lot.name or both(MaterialKind(lot.kind).label)),
            (Text("规格型号", "Grade and size"), lot.specification),
        ],
        [(Text("批号", "Lot"), lot.code), (Text("数量", "Quantity"), lot.amount)],
        [(Text("供应单位", "Supplier"), named(lot.supplier)), (Text("质量证明书编号", "Certificate"), lot.certificate)],
        [(Text("进场日期", "Delivered on"), lot.delivered_on), (Text("验收依据", "Accepted to"), standard)],
    ]
    if _sampling(lot):
        rows.append([(Text("见证人", "Witness"), lot.witness), (Text("委托方", "Commissioned by"), commissioner)])
        rows.append([(Text("检测机构", "Laboratory"), lot.laboratory), (_REPORT, lot.report)])
    return fields(*rows)


def _sampling(lot: MaterialLot) -> list[str]:
    return [name for name in MaterialLot.SAMPLING if getattr(lot, name)]


def _rows(status: Status, results: Results, cited: Citations) -> Iterator[Row]:
    by_rule: dict[str, list[Standing]] = {}
    for standing in status.standings:
        by_rule.setdefault(standing.line.rule, []).append(standing)
    for standings in by_rule.values():
        lines = [_line(standing, results) for standing in standings]
        yield from grouped(left(standings[0].line.name), grouped(cited.of_line(standings[0].line), lines))


def _line(standing: Standing, results: Results) -> Row:
    result = standing.result
    source = worded(result.sheet.note) if result and result.sheet.source == Sheet.Source.DERIVED else ""
    readings = joined([standing.line.location, results.readings(result)], " ", " ")
    record = joined([readings, source, results.remarks(result, standing.finding), standing.set_aside or ""])
    return [wording.allowed(result.line if result else standing.line), left(record), verdict_words(standing.verdict)]


def _results(lot: MaterialLot) -> QuerySet[SpecimenResult]:
    return SpecimenResult.objects.filter(specimen_set__taken_for=lot.pk, state=SpecimenResult.State.CURRENT)


def _sets(lot: MaterialLot) -> list[Grid]:
    reports = dict(_results(lot).values_list("specimen_set", "report"))
    rows: list[Row] = [
        [
            *(one.code, one.cast_on, one.tested_age, one.strength_mpa, reports.get(one.pk) or None),
            both(SetVerdict(one.verdict).label),
        ]
        for one in sets_for(lot)
    ]
    return [table((20, 10, 8, 12, 15, 7), _SETS, rows)] if rows else []


def facts(lot: MaterialLot) -> Iterator[Stated]:
    sheets = clearances([lot])[lot.pk].delivery.sheets
    yield stated("lot", [lot], "name", "specification", "certificate", *MaterialLot.PARTICULARS, *_sampling(lot))
    yield from stating.of_sheets("sheets", sheets, [(lot.pk, DELIVERY)])
    yield stated("sets", [*sets_for(lot), *_results(lot)], "cast_on")
    yield stating.of_photos(*sheets)


def against(lot: MaterialLot) -> list[Blocker]:
    return stating.once(clearances([lot])[lot.pk].blockers)


def _inspected(project: Project, storeys: list[Storey] | None) -> QuerySet[MaterialLot]:
    """A lot of material may serve any storey."""
    sheets = Sheet.objects.filter(IN_FORCE, subject__kind="material")
    return MaterialLot.objects.in_scope(project).filter(pk__in=sheets.values("subject")).select_related("scope")


KINDS = [
    Kind(
        "material-lot",
        TITLE,
        MaterialLot,
        lambda lot: material_shelf(lot.kind),
        describe,
        _inspected,
        subjects=lambda lot: [lot.pk],
        needs_project=False,
        counts=lambda lot: material_state(lot) == MaterialState.RELEASED,
        facts=facts,
        against=against,
        enclosures=attachments_of,
    )
]
