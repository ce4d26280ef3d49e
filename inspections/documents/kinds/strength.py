"""The test record of one specimen set, and the evaluation record of a concrete lot."""

from decimal import Decimal
from typing import Any

from django.db.models import QuerySet

from inspections.core.attachments import attachments_of
from inspections.core.errors import Blocker
from inspections.core.models import Scope, Supply
from inspections.core.verdicts import Verdict
from inspections.core.wording import both
from inspections.documents import signers, stating, wording
from inspections.documents.blocks import Row, cell, fields, heading, joined, left, named, note, sign_off, table
from inspections.documents.editions import in_both
from inspections.documents.extent import concerning
from inspections.documents.facts import Stated, stated
from inspections.documents.form import Form, Grid
from inspections.documents.kind import Kind, Shelf
from inspections.grounds import corrected
from inspections.grounds.question import unendorsed
from inspections.lab import credibility
from inspections.lab.evaluation import METHOD_NAMES, evaluate, sets_of
from inspections.lab.models import (
    Commissioner,
    ConcreteLot,
    Curing,
    Material,
    MaterialLot,
    Purpose,
    SetVerdict,
    Shape,
    SpecimenResult,
    SpecimenSet,
)
from inspections.register.models import Project, Storey
from inspections.register.queries import pack_of
from tolerances.text import Text

LOT_TITLE = Text("混凝土强度检验评定记录", "Concrete strength evaluation record")
SET_TITLES: dict[str, Text] = {
    Material.CONCRETE: Text("混凝土试件抗压强度试验记录", "Concrete compressive strength test record"),
    Material.BEDDING_MORTAR: Text("座浆料抗压强度试验记录", "Bedding mortar compressive strength test record"),
    Material.GROUT: Text("灌浆料抗压强度试验记录", "Grout compressive strength test record"),
}
_METHODS = {"concrete-cube": "GB/T 50107", "mortar-cube": "JGJ/T 70", "prism": "GB/T 17671"}
_CONCLUSIONS: dict[str, Text] = {
    "pass": Text("合格", "Conforms"),
    "fail": Text("不合格", "Does not conform"),
    "void": Text("结果无效", "Void"),
    "awaited": Text("待试验", "Not tested yet"),
    "incomplete": Text("未完成", "Incomplete"),
}
_CODE, _CAST_ON = Text("试件编号", "Set"), Text("成型日期", "Cast on")
_TESTED_ON, _AGE = Text("试验日期", "Tested on"), Text("龄期（d）", "Age (days)")
_GRADE, _MIX = Text("强度等级", "Grade"), Text("配合比", "Mix")
_TAKEN_FOR, _STRENGTH = Text("代表部位", "Taken for"), Text("代表值（MPa）", "Strength (MPa)")
_BASIS, _REMARKS = Text("依据", "Basis"), Text("备注", "Remarks")
_WORKING = Text("计算过程", "The arithmetic")
_WITH_ITS_LOT = Text("低于强度等级，按检验批评定", "Under the grade; judged with its lot")
_AS_REPORTED = Text("摘自检测报告，以所附报告为准", "Copied from the laboratory's report, which is enclosed")
_WRONG_AGE = Text("龄期不符", "Wrong age")
_LATE_ACCEPTED = Text("经 {who} 认可：{why}", "Accepted by {who}: {why}")
_AWAITS_REVIEW = Text("有一项更正待复核。", "A correction is awaiting review.")
_EARLIER_FAILURE = Text("补入试件前已评定为不合格（{code}）", "It had failed before sets were added ({code})")
_SECONDARY = Text(
    "注：计算规则取自二手资料，请对照标准原文核对。",
    "The rules of this arithmetic come from secondary sources. Check them against the standard.",
)


def _parties(record: SpecimenSet | ConcreteLot, project: Project | None) -> list[tuple[Text, Any]]:
    owner = record.scope
    maker = (project and project.contractor) if owner.is_project else owner.name
    return [
        (Text("工程名称", "Project"), named(project and project.name)),
        (Text("生产或施工单位", "Made by"), named(maker)),
    ]


def _tenths(strength: Decimal | None) -> Decimal | None:
    return None if strength is None else round(strength, 1)


def _working(steps: list[Text]) -> Grid:
    return table((1, 11), (), [[number, left(step)] for number, step in enumerate(steps, 1)])


def _signatures(conclusion: Any) -> Grid:
    return sign_off(Text("结论", "Conclusion"), signers.LAB_TECHNICIAN, signers.QUALITY_ENGINEER, finding=conclusion)


def describe_set(specimens: SpecimenSet, project: Project | None) -> Form:
    """A failed or void test may be signed too: the record says what happened."""
    results = {result.state: result for result in specimens.results.all()}
    result = results[SpecimenResult.State.CURRENT]
    shape = joined(
        [both(Shape(specimens.shape).label), f"{specimens.size_mm} mm" if specimens.size_mm else ""], " ", ", "
    )
    loads = result.loads_kn or [None] * len(result.specimens_mpa)
    rows: list[Row] = [
        [number, load and Decimal(load), Decimal(strength)]
        for number, (load, strength) in enumerate(zip(loads, result.specimens_mpa, strict=True), 1)
    ]
    remarks = [Text(flag["zh"], flag["en"]) for flag in result.flags]
    if result.reason:
        why = Text("更正原因：{why}", "Corrected: {why}") if result.supersedes_id else Text("{why}", "{why}")
        remarks.append(why.format(why=result.reason))
    if result.late_accepted_by:
        remarks.append(_LATE_ACCEPTED.format(who=result.late_accepted_by, why=result.late_basis))
    left_to_its_lot = (
        result.verdict == SetVerdict.FAIL and specimens.is_judged_in_a_lot and not specimens.fails_by_itself
    )
    tested_by = (Text("试验机", "Testing machine"), named(result.instrument))
    header = [Text("序号", "No."), Text("破坏荷载（kN）", "Load (kN)"), Text("单块强度（MPa）", "Strength (MPa)")]
    working = [table((1, 2, 2), header, rows), heading(_WORKING), _working([Text(**step) for step in result.steps])]
    if result.laboratory:
        tested_by = (Text("检测机构", "Laboratory"), cell(result.laboratory))
        commissioner = (Text("委托方", "Commissioned by"), both(Commissioner(result.commissioned_by).label))
        working = [fields([commissioner, (Text("结果来源", "Source"), _AS_REPORTED)])]
    grids = [
        fields(
            _parties(specimens, project),
            [(_TAKEN_FOR, specimens.taken_for.code), (Text("用途", "Purpose"), both(Purpose(specimens.purpose).label))],
            [(Text("试件", "Specimens"), shape), (Text("养护方式", "Curing"), both(Curing(specimens.curing).label))],
            [(_GRADE, specimens.grade and f"C{specimens.grade}"), (_MIX, specimens.mix)],
            [(_CAST_ON, specimens.cast_on), (_TESTED_ON, specimens.tested_on)],
            [(_AGE, specimens.tested_age), (_BASIS, _METHODS[specimens.shape])],
            [tested_by, (Text("报告编号", "Report"), result.report)],
        ),
        *working,
        fields(
            [
                (_STRENGTH, _tenths(result.strength_mpa)),
                (Text("要求强度（MPa）", "Required (MPa)"), specimens.required_mpa),
            ],
            [(_REMARKS, joined(remarks, " ", " "))],
        ),
        _signatures(_WITH_ITS_LOT if left_to_its_lot else _CONCLUSIONS[result.verdict]),
        note(_SECONDARY),
    ]
    blockers = tuple(in_both(lambda: against_set(specimens)))
    return Form(SET_TITLES[specimens.material], specimens.code, grids, blockers)


def describe_lot(lot: ConcreteLot, project: Project | None) -> Form:
    evaluation = evaluate(lot)
    own = sets_of(lot).in_scope(project) if project else sets_of(lot)  # type: ignore[attr-defined]
    seen = set(own.values_list("pk", flat=True))
    rows: list[Row] = [
        [
            one.code,
            one.taken_for.code if one.pk in seen else None,
            one.cast_on,
            one.tested_age,
            _tenths(one.strength_mpa),
            joined(
                [_CONCLUSIONS[one.verdict] if one.strength_mpa is None else "", _WRONG_AGE if one.wrong_age else ""]
            ),
        ]
        for one in evaluation.sets
    ]
    grids = [
        fields(
            _parties(lot, project),
            [(_GRADE, f"C{lot.grade}"), (_MIX, lot.mix)],
            [(_CAST_ON, f"{lot.cast_from} ～ {lot.cast_to}"), (Text("试件组数", "Sets"), len(rows))],
            [(Text("评定方法", "Method"), METHOD_NAMES.get(evaluation.method or "")), (_BASIS, "GB/T 50107")],
        ),
        table((2.2, 2.4, 1.8, 1.2, 1.8, 1.6), [_CODE, _TAKEN_FOR, _CAST_ON, _AGE, _STRENGTH, _REMARKS], rows),
    ]
    if evaluation.in_place:
        grids.append(table((1,), [_REMARKS], [[left(wording.in_place(test))] for test in evaluation.in_place]))
    for group in evaluation.groups:
        codes = "、".join(one.code for one in group.sets) if lot.sigma0 else ""
        grids += [heading(joined([_WORKING, codes], "：", ": ")), _working(list(group.strength.steps))]
    earlier = evaluation.finding if not evaluation.falls_short else None
    conclusion = joined(
        [_CONCLUSIONS[evaluation.verdict], _EARLIER_FAILURE.format(code=earlier.reference) if earlier else ""]
    )
    grids += [_signatures(conclusion), note(_SECONDARY)]
    return Form(LOT_TITLE, lot.code, grids, tuple(in_both(lambda: against_lot(lot))))


def set_facts(specimens: SpecimenSet) -> list[Stated]:
    results = specimens.results.filter(state__in=(SpecimenResult.State.CURRENT, SpecimenResult.State.SUPERSEDED))
    return [
        stated("set", [specimens], "size_mm", "curing", "cast_on", "required_mpa", "mix"),
        stated("results", results, "loads_kn", "strengths_mpa", "late_accepted_by", "late_basis"),
    ]


def against_set(specimens: SpecimenSet) -> list[Blocker]:
    pending = specimens.results.filter(state=SpecimenResult.State.PENDING).exists()
    found = [stating.blocker(_AWAITS_REVIEW, specimens)] if pending else []
    found += [stating.blocker(why, specimens, Verdict.FAIL) for why in credibility.doubts([specimens]).values()]
    if specimens.verdict == SetVerdict.PASS:
        found += (*_on_their_own([specimens]), *_eased(specimens.scope, specimens.shape))
    return found


def _eased(scope: Scope, shape: str) -> list[Blocker]:
    """A factory has no lots, so its corrections are accepted in a project that it supplies."""
    if not scope.has_confirmations:
        return []
    projects = [scope.pk, *Supply.objects.filter(factory=scope).values_list("scope", flat=True)]
    eased = corrected.eased(scope, pack_of(scope), corrected.OF_SPECIMENS[shape])
    return [corrected.with_way_out(one) for one in unendorsed(eased, projects)]


def _on_their_own(subjects: list[Any]) -> list[Blocker]:
    """Failures and holds on these very subjects. Another concrete lot's verdict says nothing of them."""
    ids = {subject.pk for subject in subjects}
    found = stating.contradictions(subjects)
    return [one for one in found if one.record and getattr(one.record, "subject_id", one.record.pk) in ids]


def lot_facts(lot: ConcreteLot) -> list[Stated]:
    evaluation = evaluate(lot)
    failure = stated("failure", [evaluation.finding], "disposition")
    return [
        stated("lot", [lot]),
        stated("sets", evaluation.sets, "curing", "cast_on", "age_days", "mix"),
        stated("in-place", evaluation.in_place),
        failure,
    ]


def against_lot(lot: ConcreteLot) -> list[Blocker]:
    """A lot that fails may be signed as such."""
    evaluation = evaluate(lot)
    if evaluation.verdict == Verdict.PASS:
        return [*_on_their_own([lot, *evaluation.sets]), *_eased(lot.scope, "concrete-cube")]
    return [stating.blocker(words, lot) for words in evaluation.missing]


def _tested_sets(project: Project, storeys: list[Storey] | None) -> QuerySet[SpecimenSet]:
    """The sets of a batch or a shift belong to its storeys. Those of a material may serve any."""
    sets = SpecimenSet.objects.in_scope(project).exclude(verdict=SetVerdict.AWAITED)
    if storeys is None:
        return sets
    return sets.filter(concerning(storeys, "taken_for"))


def _concrete_lots(project: Project, storeys: list[Storey] | None) -> QuerySet[ConcreteLot]:
    lots = ConcreteLot.objects.in_scope(project)
    if storeys is None:
        return lots
    here = concerning(storeys, "taken_for")
    return lots.filter(pk__in=[lot.pk for lot in lots if sets_of(lot).filter(here).exists()])


def _concrete_shelf(record: SpecimenSet | ConcreteLot) -> Shelf:
    return Shelf.SITE_CONCRETE if record.scope.is_project else Shelf.STRENGTH


def _set_shelf(specimens: SpecimenSet) -> Shelf:
    if specimens.taken_for.kind == MaterialLot.subject_kind:
        return Shelf.MATERIALS
    if specimens.purpose != Purpose.ACCEPTANCE:
        return Shelf.PRODUCTION
    return _concrete_shelf(specimens) if specimens.material == Material.CONCRETE else Shelf.MORTAR


KINDS = [
    Kind(
        key="strength-test",
        name=Text("抗压强度试验记录", "Compressive strength test record"),
        model=SpecimenSet,
        shelf=_set_shelf,
        describe=describe_set,
        records=_tested_sets,
        subjects=lambda specimens: [specimens.pk],
        applies=lambda specimens: specimens.verdict != SetVerdict.AWAITED,
        needs_project=False,
        facts=set_facts,
        enclosures=lambda specimens: attachments_of(*specimens.results.filter(state=SpecimenResult.State.CURRENT)),
        against=against_set,
    ),
    Kind(
        key="concrete-lot",
        name=LOT_TITLE,
        model=ConcreteLot,
        shelf=_concrete_shelf,
        describe=describe_lot,
        records=_concrete_lots,
        subjects=lambda lot: [lot.pk],
        needs_project=False,
        facts=lot_facts,
        against=against_lot,
    ),
]
