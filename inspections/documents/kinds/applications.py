"""报验申请表, which goes in front of a lot's, a concealed-works or a sub-item record, and waits as that does."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from inspections.documents import signers, wording
from inspections.documents.blocks import Row, Words, fields, joined, left, named, sign_off, table
from inspections.documents.form import Form
from inspections.documents.kind import Kind
from inspections.documents.kinds import concealed, lots, summary
from inspections.register.models import Project
from tolerances.text import Text

TITLE = Text("报验申请表", "Application for acceptance")
_LEAD = replace(signers.TECHNICAL_LEAD, title=Text("项目技术负责人", "Technical lead"))
_ASKED = Text(
    "我方已完成 {works} 的施工，经自检合格，现将有关资料报上，请予以审查、验收。",
    "We have finished {works}, inspected it and found it to conform. Please examine the records and accept it.",
)
_NOT_READY = Text(
    "{works} 自检未完成或不合格，尚不能报验。", "{works} is unfinished or does not conform, and cannot be put forward."
)
_HEADER = [Text("序号", "No."), Text("附件", "Enclosed"), Text("编号", "Number")]


def _application(key: str, of: Text, kind: Kind, works: Callable[[Any], Words]) -> Kind:
    def describe(record: Any, project: Project) -> Form:
        form = kind.describe(record, project)
        request = (_NOT_READY if form.blockers else _ASKED).format(works=works(record))
        enclosed: list[Row] = [[number, left(part.title), part.number] for number, part in enumerate(form.parts, 1)]
        grids = [
            fields(
                [(wording.PROJECT, named(project.name)), (wording.CONTRACTOR, named(project.contractor))],
                [
                    (Text("致（监理单位）", "To (supervising firm)"), named(project.supervising_firm)),
                    (Text("报验类别", "For"), of),
                ],
            ),
            table((1,), (), [[left(request, height=150)]]),
            table((1, 3.4, 1.6), _HEADER, enclosed),
            sign_off(Text("施工项目经理部\n（盖章）", "Contractor (stamp)"), _LEAD, height=150),
            sign_off(
                Text("审查或验收意见\n项目监理机构\n（盖章）", "Supervisor's conclusion (stamp)"),
                signers.SUPERVISING_ENGINEER,
                conclusion=wording.ACCEPTED,
                height=150,
            ),
        ]
        return Form(TITLE, f"BY-{form.number}", grids, form.blockers)

    name = joined([of, TITLE], "", ": ")
    return replace(kind, key=key, name=name, describe=describe, on_request=True, counts=lambda record: False, edition=1)


KINDS = [
    _application(
        "lot-application", Text("检验批", "Lot"), lots.KINDS[0], lambda lot: joined([lot.name, lot.plan.name], " ", " ")
    ),
    _application(
        "concealed-application",
        Text("隐蔽工程", "Concealed works"),
        concealed.KINDS[0],
        lambda storey: Text("{code} 接缝及连接节点", "the joints of {code}").format(code=storey.code),
    ),
    _application(
        "sub-item-application",
        Text("分项工程", "Sub-item"),
        summary.KINDS[0],
        lambda building: joined([str(building), lots.SUB_ITEM], " ", " "),
    ),
]
