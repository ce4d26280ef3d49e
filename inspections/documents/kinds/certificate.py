"""预制构件出厂合格证: one for each delivery, from what each piece's release found or was later shown."""

from collections.abc import Iterator
from datetime import date
from uuid import UUID

from django.db.models import QuerySet

from inspections.core.reading import read_once
from inspections.core.verdicts import Verdict
from inspections.core.wording import both
from inspections.documents import signers, wording
from inspections.documents.blocks import Row, Value, cell, fields, heading, joined, label, left, named, sign_off, table
from inspections.documents.editions import in_both
from inspections.documents.facts import Stated, stated
from inspections.documents.form import Form, Grid
from inspections.documents.kind import Kind, Shelf
from inspections.factory.models import Casting, Delivery, DeliveryItem, EmbeddedPlate, PaperEntry, Release
from inspections.factory.proof import is_on_paper
from inspections.factory.summary import CONCEDED, ON_PAPER
from inspections.grounds.leaving import against_certificate, certified, is_the_factorys
from inspections.lab import queries as lab
from inspections.lab.evaluation import lots_with
from inspections.lab.models import InPlaceTest, MaterialKind, MaterialLot, SpecimenResult, SpecimenSet
from inspections.register.models import Piece, PieceKind, Project, Stage, Storey
from inspections.register.models.pieces import SITE_FORMS
from inspections.sheets.models import Disposition, Finding, Sheet
from tolerances.text import Text

TITLE = Text("预制构件出厂合格证", "Factory certificate for precast pieces")
_OUTCOMES = {
    Verdict.PASS: Text("合格", "Conforms"),
    Verdict.FAIL: Text("不合格", "Fails"),
    Verdict.INCOMPLETE: Text("未完成", "Incomplete"),
    Verdict.NOT_CHECKED: Text("未检查", "Not checked"),
    CONCEDED: Text("让步接收", "Concession"),
    ON_PAPER: Text("见纸质记录", "On paper"),
}
_COLUMNS = ("strength", "reinforcement", "appearance", "dimensions")
_EARLY = Text("早期 {strength} MPa", "Early, {strength} MPa")
_EARLY_NOTE = Text(
    "{codes} 按同条件试件 {set}（{strength} MPa）提前出厂，28 d 强度报告另行补交。",
    "{codes} left on the early strength of set {set} ({strength} MPa). The 28-day report follows.",
)
_CONCESSION = Text("{code} {title}：{way}，依据 {document}。", "{code}, {title}: {way}, by {document}.")
_PAPER_NOTE = Text("{codes}：此前工序见纸质记录 {record}。", "{codes}: earlier work is in the paper record {record}.")
_CERTIFIED = Text(
    "上列构件经检验合格，准予出厂。", "The pieces listed were inspected, conform, and may leave the factory."
)
_CERTIFIED_WITH_NOTES = Text(
    "上列构件按上述检验结果及说明，准予出厂。",
    "The pieces listed may leave the factory, on the results and notes above.",
)
_NOT_CERTIFIED = Text(
    "尚不具备出证条件，本表不是合格证明。", "It cannot be issued as the record stands, and certifies nothing."
)
_REPORTS_HEADER = [
    Text("项目", "Of"),
    Text("试件或批号", "Set or lot"),
    Text("检验报告编号", "Test report"),
    Text("质量证明书编号", "Supplier's certificate"),
    Text("结果或供应单位", "Result, or supplier"),
]
_STAMP = cell(Text("生产单位（盖章）", "The maker's stamp"), style="label", height=100)
# A short load leaves a blank, in lines of this many points, so that the signatures are at the foot of the page.
_ROWS_ON_A_PAGE, _SPARE_ROW = 21, 14


class _Load:
    def __init__(self, delivery: Delivery) -> None:
        related = ("release__early_set", "piece__piece_type", "piece__position__storey")
        self.items = list(delivery.items.select_related(*related).order_by("piece__code", "pk"))
        self.pieces = [item.piece for item in self.items]
        self.releases = {item.piece: release for item in self.items if (release := _release_of(item))}
        self.summaries = certified(delivery)
        castings = Casting.objects.filter(piece__in=self.pieces).select_related("batch__scope")
        self.batches = {casting.piece_id: casting.batch for casting in castings}
        links = PaperEntry.pieces.through.objects.filter(piece__in=self.pieces).select_related("paperentry")
        self.papers = {link.piece_id: link.paperentry for link in links}
        self.sets = list(lab.sets_for(set(self.batches.values())).order_by("code"))
        results = SpecimenResult.objects.filter(
            specimen_set__in=list(map(UUID, self.listed("sets"))), state=SpecimenResult.State.CURRENT
        )
        self.results = {result.specimen_set_id: result for result in results}
        self.lots = list(MaterialLot.objects.filter(pk__in=self.listed("material_lots")).order_by("kind", "code"))
        plates = EmbeddedPlate.objects.filter(piece__in=self.pieces)
        self.subject_ids = [one.pk for one in (*self.pieces, *self.batches.values(), *plates, *self.lots, *self.sets)]
        concrete_lots = [lot.pk for one in self.sets for lot in lots_with(one)]
        found = Finding.objects.filter(subject__in=[delivery.pk, *self.subject_ids, *concrete_lots])
        found = found.select_related("subject", "sheet").order_by("created_at")
        self.findings = [finding for finding in found if is_the_factorys(finding, delivery)]
        self.in_place = list(InPlaceTest.objects.filter(specimen_set__in=self.sets, state=InPlaceTest.State.CONFIRMED))

    def listed(self, name: str) -> set[str]:
        return {pk for summary in self.summaries.values() for pk in summary[name]}

    def cast_on(self, piece: Piece) -> date | None:
        if piece.pk in self.batches:
            return self.batches[piece.pk].poured_on
        return self.papers[piece.pk].cast_on if piece.pk in self.papers else None


_load = read_once(_Load)


def _release_of(item: DeliveryItem) -> Release | None:
    """Until the lorry leaves, a draft shows each piece's present release."""
    if item.delivery.dispatched_at is None and item.piece.stage == Stage.RELEASED:
        return item.piece.releases.last()
    return item.release


def describe(delivery: Delivery, project: Project | None) -> Form:
    load, factory = _load(delivery), delivery.factory.factory
    sent_on = delivery.dispatched_at and delivery.dispatched_at.astimezone(factory.zone).date()
    storeys = dict.fromkeys(piece.position.storey.code for piece in load.pieces if piece.position.storey)
    standards = dict.fromkeys(Text(**summary["standard"]) for summary in load.summaries.values())
    drawings = sorted({summary["drawing"] for summary in load.summaries.values()})
    header = [
        Text("构件编号", "Piece"),
        Text("名称及型号", "Kind and mark"),
        Text("强度\n等级", "Grade"),
        Text("浇筑日期", "Cast on"),
        Text("混凝土强度", "Strength"),
        Text("钢筋及\n预埋件", "Bars and inserts"),
        Text("外观", "Appearance"),
        Text("尺寸", "Sizes"),
    ]
    notes = list(_notes(load))
    blockers, corrections = in_both(lambda: against_certificate(delivery)), _corrections(load)
    rows, reports = [_row(load, piece) for piece in load.pieces], list(_reports(load))
    conclusion = _conclusion(load, blocked=bool(blockers), noted=bool(notes))
    spare = _ROWS_ON_A_PAGE - 2 * len(rows) - len(reports) - 2 * len(notes)
    if spare > 0:
        rows.append([cell(Text("以下空白", "Nothing follows"), height=_SPARE_ROW * spare)])
    grids: list[Grid] = [
        fields(
            [
                (Text("工程名称", "Project"), named(delivery.scope.name)),
                (Text("使用部位", "Place of use"), "、".join(storeys)),
            ],
            [
                (Text("生产单位", "Maker"), named(factory.organisation or factory.name)),
                (Text("数量（件）", "Pieces"), len(load.pieces)),
            ],
            [(Text("设计图号", "Drawings"), joined(drawings, "、")), (Text("出厂日期", "Dispatched on"), sent_on)],
            [(Text("执行标准", "Standard"), joined(standards)), (Text("运输车辆", "Vehicle"), named(delivery.vehicle))],
        ),
        table((1.2, 2.8, 0.6, 1.15, 1.3, 0.85, 0.7, 0.7), header, rows),
        heading(Text("随附报告", "Reports that go with them")),
        table((14, 12, 14, 16, 16), _REPORTS_HEADER, reports),
        *([table((1,), [Text("说明", "Notes")], [[left(words)] for words in notes])] if notes else []),
        sign_off(Text("结论", "Conclusion"), signers.COMPILER, signers.TECHNICAL_LEAD, finding=conclusion),
        table((1, 2.1, 2.9), (), [[label(signers.FACTORY_INSPECTOR.title), named(_inspectors(load)), _STAMP]]),
    ]
    return Form(TITLE, delivery.code, grids, tuple(blockers), rests_on=tuple(str(sheet.pk) for sheet in corrections))


def _conclusion(load: _Load, *, blocked: bool, noted: bool) -> Text:
    """It says that the pieces conform only where every column does."""
    if blocked:
        return _NOT_CERTIFIED
    outcomes = {load.summaries.get(piece.pk, {}).get(column) for piece in load.pieces for column in _COLUMNS}
    return _CERTIFIED if outcomes == {Verdict.PASS} and not noted else _CERTIFIED_WITH_NOTES


def _inspectors(load: _Load) -> str:
    """Those whose sheets the factory holds of these pieces."""
    sheets = Sheet.objects.filter(subject__in=[piece.pk for piece in load.pieces], state=Sheet.State.CURRENT)
    return "、".join(sorted(set(sheets.exclude(stage__in=SITE_FORMS).values_list("inspector_name", flat=True))))


def _corrections(load: _Load) -> QuerySet[Sheet]:
    corrections = Sheet.objects.filter(subject__in=load.subject_ids, state=Sheet.State.CURRENT, corrects__isnull=False)
    return corrections.exclude(stage__in=SITE_FORMS)


def facts(delivery: Delivery) -> Iterator[Stated]:
    load = _load(delivery)
    relied_on = load.listed("sets")
    yield stated("delivery", [delivery, *load.items], "dispatched_at", "release")
    yield stated("pieces", load.pieces, "code", "piece_type")
    yield stated("types", (piece.piece_type for piece in load.pieces), "kind", "mark")
    yield stated("positions", (piece.position for piece in load.pieces), "storey")
    yield stated("storeys", (piece.position.storey for piece in load.pieces), "code")
    yield stated("casting", [*load.batches.values(), *load.papers.values()], "poured_at")
    yield stated("releases", load.releases.values())
    yield stated("sets", (release.early_set for release in load.releases.values()))
    yield stated("sets", (one for one in load.sets if str(one.pk) in relied_on))
    yield stated("materials", load.lots, "code", "supplier", "certificate")
    yield stated("reports", load.results.values())
    # A topic for each, so that a number which is entered after signing contradicts nothing.
    yield from (stated(f"report:{lot.pk}", [lot], "report") for lot in load.lots if lot.report)
    yield stated("concessions", (one for one in load.findings if one.is_concession), "disposition", "document")
    yield stated("in-place", load.in_place)
    yield stated("corrections", _corrections(load))


def _row(load: _Load, piece: Piece) -> Row:
    release = load.releases.get(piece)
    unreleased = ON_PAPER if is_on_paper(piece, Stage.RELEASED) else Verdict.INCOMPLETE
    found = load.summaries.get(piece.pk, {})
    results: list[Value] = [_OUTCOMES[found.get(column, unreleased)] for column in _COLUMNS]
    if release and release.early_set:
        results[0] = _EARLY.format(strength=_mpa(release.early_set))
    name = joined([both(PieceKind(piece.piece_type.kind).label), piece.piece_type.mark], "\n", " ")
    return [piece.code, name, found.get("grade", piece.piece_type.grade) or None, load.cast_on(piece), *results]


def _mpa(tested: SpecimenSet) -> str:
    """As it now stands, so that a corrected result reaches the certificate."""
    return "—" if tested.strength_mpa is None else f"{tested.strength_mpa:.1f}"


def _reports(load: _Load) -> Iterator[Row]:
    relied_on = load.listed("sets")
    for one in load.sets:
        if str(one.pk) in relied_on:
            result = f"{one.tested_age} d，{_mpa(one)} MPa" if one.strength_mpa else None
            report = load.results[one.pk].report if one.pk in load.results else ""
            yield [Text("混凝土强度", "Concrete strength"), one.code, report or None, None, result]
    for lot in load.lots:
        yield [both(MaterialKind(lot.kind).label), lot.code, lot.report or None, lot.certificate or None, lot.supplier]
    for papers in sorted({release.papers for release in load.releases.values()} - {""}):
        yield [Text("其他文件", "Other papers"), left(papers)]


def _notes(load: _Load) -> Iterator[Text]:
    early: dict[SpecimenSet, list[str]] = {}
    for piece, release in load.releases.items():
        if release.early_set:
            early.setdefault(release.early_set, []).append(piece.code)
    for tested, codes in early.items():
        yield _EARLY_NOTE.format(codes=joined(codes, "、"), set=tested.code, strength=_mpa(tested))
    # A failure found after the release, as of the 28-day result, is named too once it has been accepted.
    accepted = {*load.listed("concessions"), *(str(finding.pk) for finding in load.findings if finding.is_concession)}
    for finding in Finding.objects.filter(pk__in=accepted).order_by("created_at"):
        way = both(Disposition(finding.disposition).label)
        yield _CONCESSION.format(code=finding.subject, title=Text(**finding.title), way=way, document=finding.document)
    yield from map(wording.in_place, load.in_place)
    for entry in sorted(set(load.papers.values()), key=str):
        codes = [piece.code for piece in load.pieces if load.papers.get(piece.pk) == entry]
        yield _PAPER_NOTE.format(codes=joined(codes, "、"), record=entry.code)


def _deliveries(project: Project, storeys: list[Storey] | None) -> QuerySet[Delivery]:
    deliveries = Delivery.objects.filter(scope=project)
    if storeys is None:
        return deliveries
    return deliveries.filter(dispatched_at__isnull=False, items__piece__position__storey__in=storeys).distinct()


def _subjects(delivery: Delivery) -> list[UUID]:
    return [delivery.pk, *_Load(delivery).subject_ids]


KINDS = [
    Kind(
        key="factory-certificate",
        name=TITLE,
        model=Delivery,
        shelf=Shelf.CERTIFICATES,
        describe=describe,
        records=_deliveries,
        scope=lambda delivery: delivery.factory,
        subjects=_subjects,
        needs_project=False,
        facts=facts,
        against=against_certificate,
        edition=2,
    )
]
