"""旁站记录 and 见证取样记录. They say who was there, and nothing of whether the work conforms."""

from collections.abc import Iterator
from dataclasses import replace

from django.db.models import Q, QuerySet

from inspections.core.errors import Blocker
from inspections.core.verdicts import Verdict
from inspections.core.wording import both
from inspections.documents import signers, stating, wording
from inspections.documents.blocks import Row, cell, fields, heading, joined, label, left, named, sign_off, table
from inspections.documents.editions import in_both
from inspections.documents.facts import Stated, stated
from inspections.documents.form import Form, Grid
from inspections.documents.kind import Kind, Shelf
from inspections.documents.shift_forms import (
    TAKEN,
    WITNESS,
    material_of,
    shift_heading,
    shifts_on,
    specimens_of,
    subjects_of,
)
from inspections.documents.site_forms import remarks_on
from inspections.grounds.mandatory import unattended
from inspections.lab.models import Commissioner, MaterialKind, MaterialLot, SpecimenSet
from inspections.register.mandate import mandate_of
from inspections.register.models import Project, Storey
from inspections.site.models import Shift, StandBy
from inspections.site.models.field_record import IN_FORCE
from tolerances.text import Text

STAND_BY = Text("旁站记录", "Stand-by record")
WITNESSED = Text("见证取样记录", "Record of witnessed sampling")
_SAMPLER = replace(signers.LAB_TECHNICIAN, title=Text("取样人", "Sampled by"))
_THROUGHOUT = Text("本工作班全程", "The whole shift")
_NONE_RECORDED = Text("未记录问题", "None recorded")
_NO_STAND_BY = Text("本工作班没有旁站记录。", "Nobody is on record as standing by at this shift.")
_NO_WITNESS = Text("{code} 未注明见证人。", "{code} names no witness.")
_NO_SETS = Text("本工作班没有留置试件。", "No specimens are on record for this shift.")
_SAMPLED = Text("上列试样在见证人见证下取样。", "The samples above were taken before their witness.")
_CONFIRMED = Text("情况属实。", "Confirmed.")
_STAND_BY_HEADER = [
    Text("旁站监理人员", "Supervisor"),
    Text("旁站开始时间", "From"),
    Text("旁站结束时间", "Until"),
    Text("发现的问题及处理情况", "Problems seen, and what was done"),
]


def _stand_bys(shift: Shift) -> QuerySet[StandBy]:
    return shift.stand_bys.filter(IN_FORCE)


def describe_stand_by(shift: Shift, project: Project) -> Form:
    records = list(_stand_bys(shift))
    rows: list[Row] = []
    for one in records:
        times: Row = [cell(_THROUGHOUT, cols=2)]
        if one.started_at or one.ended_at:
            times = [moment and moment.astimezone(project.zone) for moment in (one.started_at, one.ended_at)]
        rows.append([one.supervisor, *times, left(one.problems or _NONE_RECORDED, height=60)])
    sets = "、".join(one.code for one in specimens_of(shift).sets)
    work = [material_of(shift), f"{shift.volume_m3} m³" if shift.volume_m3 else ""]
    work += [joined([TAKEN, sets], "：", ": ") if sets else "", *(one.note for one in records)]
    grids = [
        shift_heading(shift, project),
        fields([(Text("监理单位", "Supervising firm"), named(project.supervising_firm))]),
        table((1, 5), (), [[label(Text("关键部位、关键\n工序施工情况", "The work")), left(joined(work), height=120)]]),
        table((12, 14, 14, 32), _STAND_BY_HEADER, rows),
        *remarks_on(records),
        sign_off(Text("监理单位", "Supervising firm"), signers.SUPERVISING_ENGINEER, conclusion=_CONFIRMED),
    ]
    return Form(STAND_BY, f"PZ-{shift.code}", grids, tuple(in_both(lambda: against_stand_by(shift))))


def against_stand_by(shift: Shift) -> list[Blocker]:
    if not _stand_bys(shift).exists():
        return [stating.blocker(_NO_STAND_BY, shift, Verdict.FAIL)]
    return list(unattended([shift], mandate_of(shift.scope)))


def _of_shift(shift: Shift) -> Iterator[Stated]:
    yield stated("shift", [shift, shift.material_lot], "code", "name")
    yield from specimens_of(shift).facts


def _witnessed(number: str, grids: list[Grid], blockers: list[Text]) -> Form:
    signing = [
        sign_off(
            Text("施工单位", "Contractor"),
            _SAMPLER,
            finding=joined(blockers, "", " ") if blockers else _SAMPLED,
            height=90,
        ),
        sign_off(
            Text("监理单位\n（盖章）", "Supervising firm (stamp)"),
            signers.SUPERVISING_ENGINEER,
            conclusion=_CONFIRMED,
            height=120,
        ),
    ]
    return Form(WITNESSED, f"JZ-{number}", [*grids, *signing], tuple(blockers))


def describe_shift_samples(shift: Shift, project: Project) -> Form:
    grids = [shift_heading(shift, project), heading(TAKEN), specimens_of(shift).grid]
    return _witnessed(shift.code, grids, in_both(lambda: against_samples(shift)))


def describe_material_sample(lot: MaterialLot, project: Project) -> Form:
    taken = specimens_of(lot)
    commissioner = both(Commissioner(lot.commissioned_by).label) if lot.commissioned_by else None
    top = fields(
        [(wording.PROJECT, named(project.name)), (wording.CONTRACTOR, named(project.contractor))],
        [
            (Text("样品名称", "Material"), lot.name or both(MaterialKind(lot.kind).label)),
            (Text("规格型号", "Grade and size"), lot.specification),
        ],
        [(Text("批号", "Lot"), lot.code), (Text("代表数量", "Quantity"), lot.amount)],
        [(Text("供应单位", "Supplier"), named(lot.supplier)), (Text("进场日期", "Delivered on"), lot.delivered_on)],
        [(Text("检测机构", "Laboratory"), lot.laboratory), (Text("委托方", "Commissioned by"), commissioner)],
        [(WITNESS, lot.witness)],
    )
    grids = [top, *([heading(TAKEN), taken.grid] if taken.sets else [])]
    return _witnessed(lot.code, grids, in_both(lambda: against_samples(lot)))


def against_samples(subject: Shift | MaterialLot) -> list[Blocker]:
    sets = specimens_of(subject).sets
    asked: list[SpecimenSet | MaterialLot] = [subject, *sets] if isinstance(subject, MaterialLot) else [*sets]
    found = [stating.blocker(_NO_WITNESS.format(code=one.code), one) for one in asked if not one.witness]
    return found if asked else [stating.blocker(_NO_SETS, subject)]


def _of_material(lot: MaterialLot) -> list[Stated]:
    given = [name for name in ("witness", "laboratory", "commissioned_by") if getattr(lot, name)]
    return [stated("lot", [lot], "name", "specification", *MaterialLot.PARTICULARS, *given), *specimens_of(lot).facts]


def _attended(project: Project, storeys: list[Storey] | None) -> QuerySet[Shift]:
    return shifts_on(project, storeys).filter(pk__in=StandBy.objects.filter(IN_FORCE).values("shift"))


def _sampled(project: Project, storeys: list[Storey] | None) -> QuerySet[Shift]:
    witnessed = SpecimenSet.objects.filter(~Q(witness=""), scope=project)
    return shifts_on(project, storeys).filter(pk__in=witnessed.values("taken_for"))


_OF_SHIFT = Kind(
    "witness-record",
    WITNESSED,
    Shift,
    lambda shift: Shelf.SITE_CONCRETE if shift.work == Shift.Work.CONCRETE else Shelf.MORTAR,
    describe_shift_samples,
    _sampled,
    subjects=lambda shift: [shift.pk],
    on_request=True,
    counts=lambda record: False,
    facts=_of_shift,
    against=against_samples,
)
KINDS = [
    _OF_SHIFT,
    replace(
        _OF_SHIFT,
        key="material-witness-record",
        model=MaterialLot,
        shelf=Shelf.MATERIALS,
        describe=describe_material_sample,
        records=lambda project, storeys: MaterialLot.objects.filter(scope=project).exclude(witness=""),
        facts=_of_material,
    ),
    Kind(
        "stand-by-record",
        STAND_BY,
        Shift,
        Shelf.CONNECTIONS,
        describe_stand_by,
        _attended,
        subjects=subjects_of,
        on_request=True,
        counts=lambda shift: False,
        facts=lambda shift: [*_of_shift(shift), stated("stand-bys", shift.stand_bys.all())],
        against=against_stand_by,
    ),
]
