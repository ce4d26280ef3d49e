"""子分部工程质量验收记录 of a building. Only its precast sub-item is on record here, and only that is concluded on."""

from collections.abc import Iterator
from dataclasses import replace

from inspections.core.errors import Blocker
from inspections.core.reading import read_once
from inspections.core.verdicts import Verdict
from inspections.documents import queries, signers, stating, wording
from inspections.documents.blocks import Row, cell, fields, joined, label, left, named, note, sign_off, table
from inspections.documents.editions import in_both
from inspections.documents.facts import Stated, stated
from inspections.documents.form import Form, Signer
from inspections.documents.kinds import summary
from inspections.documents.kinds.lots import SUB_ITEM, lots_on
from inspections.documents.models import Document
from inspections.documents.results import day, verdict_words
from inspections.register.models import Building, Project
from tolerances.text import Text

NAME = Text("子分部工程质量验收记录", "Sub-division acceptance record")
_SUB_ITEM_KIND = summary.KINDS[0]
_LEAD = replace(signers.TECHNICAL_LEAD, title=Text("项目技术负责人", "Technical lead"))
_CHIEF = Signer(
    "chief-supervising-engineer",
    Text("总监理工程师", "Chief supervising engineer"),
    ("chief-supervising-engineer",),
    party="supervisor",
)
_AWAITED = Text("装配式结构分项工程尚未验收。", "The precast sub-item is not accepted yet.")
_WITHDRAWN = Text("装配式结构分项工程的验收记录已撤回。", "The acceptance of the precast sub-item is withdrawn.")
_ACCEPTED = Text("装配式结构分项工程验收合格。", "The precast sub-item is accepted.")
_AGREED = Text("同意装配式结构分项工程的验收结果。", "The acceptance of the precast sub-item is agreed.")
_BY_HAND = Text(
    "注：本系统只记录装配式结构分项工程。空白各栏及综合验收结论由参加验收各方在纸面填写，在系统内的签名不涵盖这些内容。",
    "Only the precast sub-item is recorded here. The parties fill in the blanks on paper, "
    "and a signature given in the system does not cover them.",
)
_HEADER = [
    Text("序号", "No."),
    Text("分项工程名称", "Sub-item"),
    Text("检验批数量", "Lots"),
    wording.CONTRACTORS_RESULT,
    wording.SUPERVISORS_CONCLUSION,
]
_OTHER_SUB_ITEMS = 5
_ALSO = (
    Text("质量控制资料", "Quality control records"),
    Text("安全和功能检验结果", "Tests of safety and function"),
    Text("观感质量检验结果", "Appearance"),
)


@read_once
def _acceptance(building: Building) -> tuple[Document | None, Document.State | None]:
    document = queries.latest_documents(_SUB_ITEM_KIND.key, [building.pk], building.scope).get(building.pk)
    return document, queries.standing(document) if document else None


def against(building: Building) -> list[Blocker]:
    state = _acceptance(building)[1]
    if state == Document.State.WITHDRAWN:
        return [stating.blocker(_WITHDRAWN, None, Verdict.FAIL)]
    return [] if state == Document.State.CURRENT else [stating.blocker(_AWAITED, None)]


def facts(building: Building) -> Iterator[Stated]:
    yield stated("building", [building], "code")
    yield stated("acceptance", [_acceptance(building)[0]])


def describe(building: Building, project: Project) -> Form:
    document, blockers = _acceptance(building)[0], in_both(lambda: against(building))
    count = lots_on(project, list(building.storeys.all())).count()
    results: Row = [None, Text("未验收", "Not accepted")]
    if document and not blockers:
        signed_on = document.signed_on or day(document.issued_at, project)
        results = [verdict_words(Verdict.PASS), joined([wording.ACCEPTED, str(signed_on), document.number], " ", " ")]
    rows: list[Row] = [[1, SUB_ITEM, count, *results]]
    rows += [[number, cell("", height=30), "", "", ""] for number in range(2, 2 + _OTHER_SUB_ITEMS)]
    rows += [[label(name, cols=3, height=30), "", ""] for name in _ALSO]
    designer = left(Text("项目负责人：　　　　　　　　年　　月　　日", "Project lead, and date:"), height=60)
    grids = [
        fields(
            [(wording.UNIT_PROJECT, named(f"{project.name} {building}")), (wording.DIVISION, named(project.division))],
            [
                (wording.CONTRACTOR, named(project.contractor)),
                (Text("项目负责人", "Project lead"), named(project.contractor_lead)),
            ],
            [
                (Text("监理单位", "Supervising firm"), named(project.supervising_firm)),
                (Text("设计单位", "Designer"), named(project.designer)),
            ],
        ),
        table((1, 3, 2, 3, 3), _HEADER, rows),
        table(
            (1, 5),
            (),
            [
                [label(Text("综合验收结论", "Overall conclusion")), cell("", height=60)],
                [label(Text("设计单位", "Designer")), designer],
            ],
        ),
        sign_off(wording.CONTRACTORS_RESULT, _LEAD, finding=joined(blockers) if blockers else _ACCEPTED, height=60),
        sign_off(wording.SUPERVISORS_CONCLUSION, _CHIEF, conclusion=_AGREED, height=60),
        note(_BY_HAND),
    ]
    return Form(NAME, f"0201-{building.code}", grids, tuple(blockers), rests_on=(str(document.pk),) if document else ())


KINDS = [
    replace(
        _SUB_ITEM_KIND,
        key="sub-division-summary",
        name=NAME,
        describe=describe,
        facts=facts,
        against=against,
        on_request=True,
        counts=lambda building: False,
    )
]
