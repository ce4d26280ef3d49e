"""检验批质量验收记录, with the original site record that backs it and is signed with it."""

from collections.abc import Iterator
from uuid import UUID

from django.db.models import Q, QuerySet

from inspections.acceptance.assessment import Assessment, assess
from inspections.acceptance.checks import Check
from inspections.acceptance.models import AcceptanceLot, SampleUnit
from inspections.core.errors import Blocker
from inspections.core.models import Subject
from inspections.core.verdicts import Verdict
from inspections.documents import blocks, signers, stating, wording
from inspections.documents.blocks import Value, fields, grouped, joined, left, named, note, table
from inspections.documents.citing import Citations
from inspections.documents.extent import subjects_on
from inspections.documents.facts import Stated, stated
from inspections.documents.form import Form, Grid
from inspections.documents.kind import Kind, Shelf
from inspections.documents.lot_rows import items_of, legend_of
from inspections.documents.original_record import describe_original
from inspections.documents.results import Results
from inspections.register.models import Building, Piece, Project, Storey
from inspections.sheets.models import Sheet
from inspections.site.models import Grouting, Installation, Node, SprayTest, WaterLot
from inspections.site.papers import makers_of
from tolerances.text import Text

SUB_ITEM = Text("装配式结构", "Precast structure")
_TITLE = Text("{name}检验批质量验收记录", "Lot acceptance record: {name}")
_OUTCOMES = {
    Verdict.PASS: Text(
        "主控项目全部合格，一般项目满足规范规定要求。",
        "Every dominant item conforms, and the general items meet the standard.",
    ),
    Verdict.FAIL: Text("不合格，不得验收。", "The lot fails, and cannot be accepted."),
    Verdict.INCOMPLETE: Text("检查未完成，不得验收。", "The lot is incomplete, and cannot be accepted."),
}
_RULING = Text(
    "{code} 偏差较大，须先由工程师判定其影响。", "{code} is far past its limit, and awaits an engineer's ruling."
)


def describe(lot: AcceptanceLot, project: Project) -> Form:
    found = assess(lot)
    results = Results.behind(check.standing for row in found.rows for check in row.checks if check.standing)
    cited = Citations(lot.scope, lot.limits.pack)
    items, works = items_of(found, cited), _works(lot, project)
    outcome = _OUTCOMES[found.verdict]
    signing = [
        blocks.sign_off(wording.CONTRACTORS_RESULT, signers.SITE_SUPERVISOR, signers.INSPECTOR, finding=outcome),
        blocks.sign_off(wording.SUPERVISORS_CONCLUSION, signers.SUPERVISING_ENGINEER, conclusion=wording.ACCEPTED),
    ]
    blockers = [] if found.verdict == Verdict.PASS else [outcome]
    blockers += [_RULING.format(code=finding.reference) for finding in found.awaiting_ruling]
    legend = joined([legend_of(found), cited.sources_legend], "", " ")
    return Form(
        _TITLE.format(name=lot.plan.name),
        lot.code,
        [_heading(found, project, works), items, *_findings(found), *signing, note(legend)],
        blockers=tuple(blockers),
        annexes=(describe_original(found, works, results, signing, cited),),
        rests_on=(*results.sheet_ids, *(str(piece.pk) for piece in found.pieces)),
    )


def against(lot: AcceptanceLot) -> list[Blocker]:
    return stating.once(assess(lot).against)


def facts(lot: AcceptanceLot) -> Iterator[Stated]:
    """Each item is a topic of its own, so that one which a later edition adds withdraws nothing."""
    found = assess(lot)
    yield stated("lot", [lot])
    pieces = Piece.objects.filter(position__lots=lot)
    yield stated("pieces", pieces, "code", "position", "piece_type", "fills_position")
    yield stated("sample", SampleUnit.objects.filter(draw__lot=lot))
    for item in filter(None, (papers.arrival for papers in found.papers)):
        # A topic for each, so that papers which are filed after signing contradict nothing.
        yield stated(f"papers:{item.pk}", [item, item.lorry], "maker", *["certificate"] * bool(item.certificate))
    by_item: dict[str, list[Check]] = {}
    for row in found.rows:
        by_item.setdefault(row.item.key, []).extend(row.checks)
    for key, checks in by_item.items():
        sheets = (check.standing.result.sheet for check in checks if check.standing and check.standing.result)
        asked = ((check.record.pk, check.stage) for check in checks if check.record and check.stage)
        yield from stating.of_sheets(f"item:{key}", sheets, asked)
        yield stated(f"item:{key}", (check.record for check in checks if not check.standing))
    records = {check.record for row in found.rows for check in row.checks}
    if nodes := [record for record in records if isinstance(record, Node)]:
        yield from stating.of_tightening(nodes)
        yield from stating.of_checks(nodes)
    if lot.kind != "pieces":
        yield stated("placing", Installation.objects.filter(piece__in=pieces))
        yield stated("grouting", Grouting.objects.filter(piece__in=pieces))
    yield stated("water", SprayTest.objects.filter(lot__in=[one for one in records if isinstance(one, WaterLot)]))


def capacity(lot: AcceptanceLot) -> Text:
    return Text("{count} 件", "{count} pieces").format(count=lot.positions.count())


def _works(lot: AcceptanceLot, project: Project) -> str:
    """The unit works (单位工程) is the building."""
    buildings = Building.objects.filter(storeys__positions__lots=lot).distinct()
    return f"{project.name} {'、'.join(f'{one} {one.name}'.strip() for one in buildings)}".strip()


def _heading(found: Assessment, project: Project, works: str) -> Grid:
    lot = found.lot
    return fields(
        [
            (wording.UNIT_PROJECT, named(works)),
            (wording.DIVISION, named(project.division)),
            (Text("分项工程名称", "Sub-item"), SUB_ITEM),
        ],
        [
            (wording.CONTRACTOR, named(project.contractor)),
            (Text("项目负责人", "Project lead"), named(project.contractor_lead)),
            (Text("检验批容量", "Size of lot"), capacity(lot)),
        ],
        [
            (Text("分包单位", "Subcontractor"), named(project.subcontractor)),
            (Text("分包单位\n项目负责人", "Its project lead"), named(project.subcontractor_lead)),
            (Text("检验批部位", "Place"), named(lot.name)),
        ],
        [
            (Text("施工依据", "Built to"), named(project.construction_basis)),
            (Text("验收依据", "Accepted to"), lot.limits.pack.cite),
        ],
        [(Text("构件生产单位", "Maker of pieces"), named("、".join(makers_of(found.papers))))],
    )


def _findings(found: Assessment) -> list[Grid]:
    """Failures that no row counts. One from a later stage of the work is shown, but does not reopen the lot."""
    stages = {check.stage for row in found.rows for check in row.checks}
    sheets = Sheet.objects.filter(pk__in=[finding.sheet_id for finding in found.outside if finding.sheet_id])
    of_other_stages = set(sheets.exclude(stage__in=stages).values_list("pk", flat=True))
    rows: list[list[Value]] = []
    for finding in found.outside:
        text = joined([finding.reference, finding.subject.code, Text(**finding.title)], " ", " ")
        rows.append([left(text, as_of_signing=finding.sheet_id in of_other_stages)])
    rows += [[left(joined([hold.subject.code, Text(**hold.reason)], " ", " "))] for hold in found.holds]
    name = blocks.label(Text("样本以外未关闭的不合格项", "Open findings outside the sample"))
    return [table((1, 5), (), grouped(name, rows))] if rows else []


def lots_on(project: Project, storeys: list[Storey] | None) -> QuerySet[AcceptanceLot]:
    lots = AcceptanceLot.objects.filter(scope=project, cancelled_reason="").select_related("scope").order_by("code")
    return lots if storeys is None else lots.filter(positions__storey__in=storeys).distinct()


def _subjects(lot: AcceptanceLot) -> list[UUID]:
    storeys = list(Storey.objects.filter(positions__lots=lot).distinct())
    placed = Q(pk__in=subjects_on(storeys).filter(kind__in=("storey", "joint", "node", "shift")))
    on_site = Subject.objects.in_scope(lot.scope).filter(placed | Q(kind__in=("water-lot", "material")))
    return [lot.pk, *lot.pieces().values_list("pk", flat=True), *on_site.values_list("pk", flat=True)]


KINDS = [
    Kind(
        key="lot-acceptance",
        name=Text("检验批质量验收记录及原始记录", "Lot acceptance record, with its original site record"),
        model=AcceptanceLot,
        shelf=Shelf.LOTS,
        describe=describe,
        records=lots_on,
        subjects=_subjects,
        facts=facts,
        against=against,
        edition=2,
    )
]
