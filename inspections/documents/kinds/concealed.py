"""隐蔽工程验收记录: of all the joints of a storey, or of one joint or one piece before its pour."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from uuid import UUID

from django.db.models import QuerySet

from inspections import grounds
from inspections.core.errors import Blocker
from inspections.core.models import Inspectable
from inspections.core.reading import read_once
from inspections.core.verdicts import Verdict
from inspections.documents import signers, stating, wording
from inspections.documents.blocks import Row, fields, grouped, joined, left, named, note, sign_off, table
from inspections.documents.citing import Citations
from inspections.documents.editions import in_both
from inspections.documents.facts import Stated, stated
from inspections.documents.form import Form
from inspections.documents.kind import Kind, Shelf
from inspections.documents.kinds.sheets import number_of, sheets_on
from inspections.documents.results import Results, photos_of, verdict_words, workplace
from inspections.factory.models import EmbeddedPlate
from inspections.grounds import site_work
from inspections.lab.models import MaterialKind, MaterialLot
from inspections.register.models import Project, Storey
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Finding, Sheet
from inspections.sheets.standing import InForce, Standing, Status
from inspections.site.bolting import states_of
from inspections.site.models import Joint, Node
from tolerances.text import Text

NAME = Text("隐蔽工程验收记录", "Concealed works record")
_WORKS = {
    "concealed": Text("接缝及连接节点（封闭前）", "Joints and connections, before they are closed"),
    "pre-pour": Text("钢筋、预埋件及预留孔洞（浇筑前）", "Bars, embeds and openings, before the pour"),
}
_CONFORMS = Text("经检查，符合设计及标准要求。", "Inspected, and found to meet the design and the standard.")
_NOT_READY = Text(
    "不同意隐蔽：{places} 不合格或未检查完。", "Not to be covered: {places} failed or is not fully inspected."
)
_OPPOSED = Text("不同意隐蔽。", "Not to be covered.")
_NO_JOINTS = Text("本层没有接缝。", "The storey has no joints.")
_MOST_PRINTED = 3
# What a pour does not cover, since it is the pour.
_POURED = MaterialKind.PRECAST_CONCRETE
_REINSPECTED = Text("{codes} 已处理并关闭。", "{codes}: dealt with and closed.")
_SUPERSEDED = Text("此检查记录已不再有效。", "This sheet is no longer in force.")
_HEADER = [
    Text("隐检内容", "What was checked"),
    wording.CLAUSE,
    wording.LOCATION,
    Text("检查记录", "Record"),
    wording.RESULT,
]
_SIGNERS = (
    signers.SITE_SUPERVISOR,
    replace(signers.INSPECTOR, title=Text("专业质检员", "Quality inspector")),
    replace(signers.TECHNICAL_LEAD, title=Text("专业技术负责人", "Technical lead")),
)


@dataclass(frozen=True)
class _Covered:
    """What is about to be covered, and how each subject stands at that stage."""

    stage: str
    limits: Limits
    statuses: dict[Inspectable, Status]

    @property
    def sheets(self) -> list[Sheet]:
        return [sheet for status in self.statuses.values() for sheet in status.sheets]


@read_once
def _covered(record: Storey | Sheet) -> _Covered:
    subjects: list[Inspectable] = [*_joints(record)] if isinstance(record, Storey) else [record.subject.target]
    stage = "concealed" if isinstance(record, Storey) else record.stage
    limits = Limits(subjects[0].scope if subjects else record.scope)
    in_force = InForce(subject.pk for subject in subjects)
    return _Covered(stage, limits, {one: in_force.status(one.pk, limits.blank(one, stage)) for one in subjects})


def against(record: Storey | Sheet) -> list[Blocker]:
    if isinstance(record, Storey):
        return (
            stating.once(site_work.against_concealed_storey(record))
            if _joints(record)
            else [stating.blocker(_NO_JOINTS, record)]
        )
    found = [] if record.state == Sheet.State.CURRENT else [stating.blocker(_SUPERSEDED, record, Verdict.FAIL)]
    if isinstance(subject := record.subject.target, Joint):
        return stating.once([*found, *site_work.against_concealed([subject])])
    covered = _covered(record)
    if (verdict := covered.statuses[subject].verdict) != Verdict.PASS:
        found.append(stating.blocker(_NOT_READY.format(places=subject.code), subject, verdict))
    # A piece goes on to other inspections after its pour, and their findings do not reopen this one.
    beneath = grounds.beneath(covered.statuses, grounds.Part.MAKING)
    cast_in = MaterialLot.objects.filter(pk__in=beneath.ids("material")).exclude(kind=_POURED)
    plates = EmbeddedPlate.objects.filter(pk__in=beneath.ids("plate"))
    return stating.once([*found, *stating.contradictions([*plates, *cast_in], grounds.Part.MAKING)])


def facts(record: Storey | Sheet) -> Iterator[Stated]:
    covered = _covered(record)
    yield stated("record", [record], "code")
    yield stated("subjects", record.joints.all() if isinstance(record, Storey) else covered.statuses, "code")
    yield from stating.of_sheets("sheets", covered.sheets, ((one.pk, covered.stage) for one in covered.statuses))
    yield stating.of_photos(*covered.sheets)


def describe_storey(storey: Storey, project: Project) -> Form:
    return _describe(storey, project, f"YB-{storey.code}", storey.code)


def describe_sheet(sheet: Sheet, project: Project) -> Form:
    subject = sheet.subject.target
    position = subject.position  # type: ignore[attr-defined]
    place = " ".join(str(part) for part in (position.storey, position.grid, subject.code) if part)
    return _describe(sheet, project, f"YB-{number_of(sheet)}", place)


def _describe(record: Storey | Sheet, project: Project, number: str, place: str) -> Form:
    covered, blockers = _covered(record), in_both(lambda: against(record))
    stage, limits, statuses = covered.stage, covered.limits, covered.statuses
    subjects, ids, results = list(statuses), [subject.pk for subject in statuses], Results(covered.sheets)
    unready = [subject.code for subject, status in statuses.items() if status.verdict != Verdict.PASS]
    outcome = _NOT_READY.format(places=", ".join(unready)) if unready else _OPPOSED if blockers else _CONFORMS
    if blockers and not unready:
        outcome = joined([outcome, *blockers[:_MOST_PRINTED]], "", " ")
    closed = Finding.objects.filter(subject__in=ids, sheet__stage=stage).exclude(closed_at=None).order_by("number")
    dates = sorted({sheet.inspected_on.isoformat() for sheet in results.sheets})
    top = fields(
        [(wording.PROJECT, named(project.name))],
        [
            (Text("隐检项目", "Works"), _WORKS[stage]),
            (Text("隐检日期", "Date"), " ~ ".join(dict.fromkeys(dates[:1] + dates[-1:]))),
        ],
        [(Text("隐检部位", "Place"), named(place)), (Text("隐检依据", "Standard"), limits.pack.cite)],
        [(Text("隐检对象", "Subjects"), left("、".join(subject.code for subject in subjects)))],
        [(Text("主要材料", "Materials"), left(named(_materials(ids, stage))))],
    )
    reinspected = _REINSPECTED.format(codes=", ".join(finding.reference for finding in closed)) if closed else None
    cited = Citations(project, limits.pack)
    grids = [
        top,
        table((22, 8, 17, 18, 7), _HEADER, _rows(statuses, results, cited)),
        *photos_of(*results.sheets),
        replace(fields([(Text("复查结论", "Re-inspection"), left(reinspected))]), keep_with_next=True),
        sign_off(wording.CONTRACTORS_RESULT, *_SIGNERS, finding=outcome),
        sign_off(
            Text("检查结论", "Conclusion"), signers.SUPERVISING_ENGINEER, conclusion=Text("同意隐蔽", "May be covered")
        ),
        note(cited.readings_legend),
    ]
    return Form(NAME, number, grids, blockers=tuple(blockers), rests_on=results.sheet_ids)


def _rows(statuses: dict[Inspectable, Status], results: Results, cited: Citations) -> list[Row]:
    """Item by item. Places with the same record share a line."""
    by_rule: dict[str, dict[tuple[Text, str], list[str]]] = {}
    first: dict[str, Standing] = {}
    for subject, status in statuses.items():
        for standing in status.standings:
            first.setdefault(standing.line.rule, standing)
            result = standing.result
            limits = wording.allowed(result.line if result else standing.line)
            record = joined(
                [results.readings(result), f"[{limits}]" if limits else "", results.remarks(result, standing.finding)],
                " ",
                " ",
            )
            places = by_rule.setdefault(standing.line.rule, {}).setdefault((record, standing.verdict), [])
            places.append(f"{subject.code} {standing.line.location}".strip())
    rows: list[Row] = []
    everywhere = [subject.code for subject in statuses] if len(statuses) > 1 else []
    all_of_them = Text("全部 {n} 条接缝", "All {n} joints").format(n=len(everywhere))
    for rule, records in by_rule.items():
        lines = [
            [all_of_them if places == everywhere else "、".join(places), left(record), verdict_words(verdict)]
            for (record, verdict), places in records.items()
        ]
        rows += grouped(left(first[rule].line.name), grouped(cited.of_line(first[rule].line), lines))
    return rows


def _materials(subjects: Sequence[UUID], stage: str) -> str:
    if stage == "concealed":
        states = states_of(Node.objects.filter(joint__in=subjects).select_related("scope", "joint__position"), {})
        lots = MaterialLot.objects.filter(pk__in=[pk for state in states for pk in state.lot_ids if pk])
    else:
        lots = MaterialLot.objects.filter(plates__piece__in=subjects).distinct()
    return "；".join(
        f"{lot.name or lot.get_kind_display()} {lot.specification} ({lot.code})" for lot in lots.order_by("code")
    )


def _joints(storey: Storey) -> QuerySet[Joint]:
    return (
        Joint.objects.filter(storey=storey, omitted_reason="")
        .select_related("scope", *Joint.facts_from)
        .order_by("code")
    )


def _storeys(project: Project, storeys: list[Storey] | None) -> QuerySet[Storey]:
    jointed = Storey.objects.filter(scope=project, joints__omitted_reason="").distinct()
    return jointed if storeys is None else jointed.filter(pk__in=[storey.pk for storey in storeys])


KINDS = [
    Kind(
        key="concealed-works",
        name=Text("隐蔽工程验收记录（全层接缝）", "Concealed works record of the storey's joints"),
        model=Storey,
        shelf=Shelf.CONCEALED,
        describe=describe_storey,
        records=_storeys,
        subjects=lambda storey: _joints(storey).values_list("pk", flat=True),
        facts=facts,
        against=against,
    ),
    Kind(
        key="concealed-works-single",
        name=NAME,
        model=Sheet,
        shelf=lambda sheet: Shelf.CONCEALED if sheet.stage == "concealed" else Shelf.PRODUCTION,
        describe=describe_sheet,
        records=lambda project, storeys: sheets_on(project, storeys).filter(stage__in=list(_WORKS)),
        scope=workplace,
        subjects=lambda sheet: [sheet.subject_id],
        on_request=True,
        facts=facts,
        against=against,
    ),
]
