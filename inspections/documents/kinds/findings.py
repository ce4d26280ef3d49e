"""不合格项处理记录."""

from datetime import datetime

from inspections.core.errors import Blocker
from inspections.core.models import Scope, User
from inspections.core.verdicts import Verdict
from inspections.core.wording import both
from inspections.documents import signers, stating, wording
from inspections.documents.blocks import SHAPES_LEGEND, Words, fields, joined, left, named, note, sign_off
from inspections.documents.citing import Citations
from inspections.documents.extent import records_on
from inspections.documents.facts import Stated, stated
from inspections.documents.form import Cell, Form
from inspections.documents.kind import Kind, Shelf
from inspections.documents.kinds.sheets import number_of
from inspections.documents.results import Results, day, photos_of, verdict_words, workplace
from inspections.register.models import Project
from inspections.register.queries import pack_of
from inspections.sheets.models import Disposition, Finding, Sheet
from tolerances.text import Text

NAME = Text("不合格项处理记录", "Nonconformance record")
_OPEN = Text("此不合格项尚未关闭。", "This finding is still open.")
_CLOSED = Text("已按上述方式处理，不合格项关闭。", "Dealt with as above, and closed.")
_ALLOWED = Text("允许 {limits}", "allowed {limits}")


def describe(finding: Finding, project: Project | None) -> Form:
    scope = finding.scope
    gravity = Text("严重缺陷", "Serious defect") if finding.serious else Text("一般", "General")
    disposition = both(Disposition(finding.disposition).label) if finding.disposition else None
    top = fields(
        [(wording.PROJECT if project else Text("生产单位", "Maker"), named(project or scope))],
        [(Text("检查对象", "Subject"), named(finding.subject.code)), (wording.LOCATION, finding.location)],
        [
            (Text("发现人", "Found by"), _who(finding.created_by, finding.created_at, scope)),
            (Text("性质", "Gravity"), gravity),
        ],
        [(Text("不合格情况", "What is wrong"), left(Text(**finding.title)))],
        [(Text("原检查记录", "Failed inspection"), _inspection(finding, finding.sheet))],
        [
            (Text("处理方式", "Disposition"), disposition),
            (Text("依据文件", "Document"), joined([finding.document, finding.report])),
        ],
        [(Text("责任人", "Owner"), named(finding.owner)), (Text("完成期限", "Due"), finding.due_on)],
        [(Text("处理方案", "Plan"), left(finding.plan or None))],
        [
            (Text("工程师判定", "Engineer's ruling"), left(finding.ruling or None)),
            (Text("判定人", "Ruled by"), named(finding.ruled_by)),
        ],
        [
            (Text("处理情况", "What was done"), left(finding.repair_note or None)),
            (Text("处理人", "Done by"), _repairer(finding)),
        ],
        [(Text("复检记录", "Re-inspection"), _inspection(finding, finding.reinspection))],
        [
            (Text("关闭说明", "Closing note"), left(finding.closing_note or None)),
            (Text("关闭人", "Closed by"), _who(finding.closed_by, finding.closed_at, scope)),
        ],
    )
    outcome = _OPEN if finding.is_open else _CLOSED
    grids = [top, *photos_of(finding)]
    grids.append(
        sign_off(Text("处理结果", "Outcome"), signers.FACTORY_INSPECTOR, signers.TECHNICAL_LEAD, finding=outcome)
    )
    if _scope(finding).is_project:
        grids.append(
            sign_off(wording.SUPERVISORS_CONCLUSION, signers.SUPERVISING_ENGINEER, conclusion=Text("同意", "Agreed"))
        )
    number = finding.reference
    return Form(NAME, number, [*grids, note(SHAPES_LEGEND)], blockers=(_OPEN,) if finding.is_open else ())


def facts(finding: Finding) -> list[Stated]:
    handling = ("sheet", "disposition", "document", "due_on", "plan", "ruling", "repair_note", "closing_note")
    return [
        stated("finding", [finding], *handling, "report", "repaired_on", "reinspection"),
        stating.of_photos(finding),
    ]


def against(finding: Finding) -> list[Blocker]:
    return [stating.blocker(_OPEN, finding, Verdict.FAIL)] if finding.is_open else []


def _repairer(finding: Finding) -> Cell:
    if finding.repaired_on:
        return named(f"{finding.repaired_by} {finding.repaired_on}")
    return _who(finding.repaired_by, finding.repaired_at, finding.scope)


def _who(person: User | None, moment: datetime | None, scope: Scope) -> Cell:
    return named(person and f"{person} {day(moment, scope)}")


def _inspection(finding: Finding, sheet: Sheet | None) -> Cell:
    if sheet is None:
        return left(None)
    parts: list[Words] = [f"{number_of(sheet)} {sheet.inspector_name} {sheet.inspected_on}"]
    if result := sheet.results.filter(rule=finding.rule, location=finding.location).first():
        limits = wording.allowed(result.line)
        parts += [Results([sheet]).readings(result), _ALLOWED.format(limits=limits) if limits else ""]
        parts += [
            Citations(finding.scope, pack_of(finding.scope), always_named=True).of_line(result.line),
            verdict_words(result.verdict),
        ]
    return left(joined(parts))


def _scope(finding: Finding) -> Scope:
    return workplace(finding.sheet) if finding.sheet else finding.scope


KINDS = [
    Kind(
        key="finding-record",
        name=NAME,
        model=Finding,
        shelf=Shelf.FINDINGS,
        describe=describe,
        records=lambda project, storeys: records_on(Finding, project, storeys).order_by("created_at", "pk"),
        scope=_scope,
        subjects=lambda finding: [finding.subject_id],
        needs_project=False,
        facts=facts,
        against=against,
    )
]
