"""A storey's installation record, and the record of a water test."""

from collections.abc import Iterator

from django.db.models import Q, QuerySet

from inspections.documents import stating
from inspections.documents.blocks import Row, fields, joined, named, table
from inspections.documents.editions import in_both
from inspections.documents.facts import Stated, stated
from inspections.documents.form import Form
from inspections.documents.kind import Kind, Shelf
from inspections.documents.site_forms import (
    BY,
    PLACE,
    PROJECT,
    local_time,
    remarks_on,
    sign_of,
    signed_form,
    storey_kind,
    works_on,
)
from inspections.grounds import site_work
from inspections.register.models import Piece, Project, Storey
from inspections.site.models import Grouting, Installation, WaterLot
from inspections.site.models.field_record import IN_FORCE
from inspections.site.works import water_lots_over
from tolerances.text import Text

INSTALLATION = Text("预制构件安装记录", "Installation record")
WATER = Text("淋水试验记录", "Water spray test record")
_BEGUN = Q(positions__installations__withdrawn_reason="")


def installation_facts(storey: Storey) -> Iterator[Stated]:
    works, pieces = works_on(storey), Piece.objects.filter(position__storey=storey)
    yield stated("pieces", pieces, "code", "position", "piece_type", "fills_position")
    yield stated("positions", (piece.position for piece in works.pieces), "storey", "grid", "lifting_order")
    yield stated("types", (piece.piece_type for piece in works.pieces), "mark")
    yield stated("placing", Installation.objects.filter(piece__in=pieces))
    yield stated("grouting", Grouting.objects.filter(piece__in=pieces))
    sheets = (sheet for piece in works.pieces for sheet in works.status(piece, "installation").sheets)
    yield from stating.of_sheets("sheets", sheets, ((piece.pk, "installation") for piece in works.pieces))


def describe_installation(storey: Storey, project: Project) -> Form:
    works = works_on(storey)
    rows: list[Row] = []
    for piece in sorted(works.pieces, key=lambda piece: (piece.position.lifting_order or 10**9, piece.code)):
        record, grouting = works.installations.get(piece.pk), works.groutings.get(piece.pk)
        verdict = works.status(piece, "installation").verdict
        place = [piece.position.lifting_order, piece.code, piece.piece_type.mark, piece.position.grid or None]
        done = [local_time(record, project), record.operator] if record else [None, None]
        rows.append([*place, *done, local_time(grouting, project).date() if grouting else None, sign_of(verdict)])
    names = [Text("顺序", "Order"), Text("构件编号", "Piece"), Text("型号", "Mark"), Text("轴线", "Grid")]
    header = [*names, Text("就位时间", "Placed"), BY, Text("灌浆日期", "Grouted"), Text("检查", "Check")]
    grids = [
        fields([(PROJECT, named(project.name)), (PLACE, storey.code)]),
        table((0.9, 1.9, 4.9, 1.2, 2.8, 1.6, 1.9, 0.9), header, rows),
    ]
    return signed_form(
        INSTALLATION, f"AZ-{storey.code}", grids, in_both(lambda: site_work.against_installation(storey))
    )


def describe_water(lot: WaterLot, project: Project) -> Form:
    outcomes = {True: Text("△渗漏", "△ Leak"), False: Text("无渗漏", "Dry")}
    whole = Text("（全部接缝）", " (every joint)")
    sprays = list(lot.sprays.filter(IN_FORCE))
    rows: list[Row] = [
        [
            joined([test.place, whole if test.whole_lot else ""], "", ""),
            *(test.area_m2, test.flow, test.started_at.astimezone(project.zone), test.hours, test.operator),
            outcomes[test.leaked] if test.leaked or test.counts else Text("不计入", "Not counted"),
        ]
        for test in sprays
    ]
    amounts = [
        Text("面积 (m²)", "Area"),
        Text("淋水量\nL/(m²·min)", "Flow"),
        Text("开始时间", "Begun"),
        Text("持续 (h)", "Hours"),
    ]
    grids = [
        fields(
            [(PROJECT, named(project.name)), (PLACE, f"{lot.span} {lot.face}".strip())],
            [
                (Text("外墙面积 (m²)", "Wall area (m²)"), lot.area_m2),
                (Text("应抽查处数", "Places to test"), lot.places),
            ],
        ),
        table((3, 1.3, 2, 3, 1.3, 2, 1.6), [Text("试验部位", "Place"), *amounts, BY, Text("背水面", "Inside")], rows),
        *remarks_on(sprays),
    ]
    return signed_form(WATER, lot.code, grids, in_both(lambda: site_work.against_water_test(lot)))


def _water_lots(project: Project, storeys: list[Storey] | None) -> QuerySet[WaterLot]:
    lots = WaterLot.objects.filter(scope=project, cancelled_reason="")
    return lots if storeys is None else lots.filter(pk__in=[lot.pk for one in storeys for lot in water_lots_over(one)])


KINDS = [
    storey_kind(
        "installation",
        INSTALLATION,
        Shelf.INSTALLATION,
        describe_installation,
        _BEGUN,
        installation_facts,
        site_work.against_installation,
    ),
    Kind(
        "spray-test",
        WATER,
        WaterLot,
        Shelf.WATERPROOFING,
        describe_water,
        _water_lots,
        subjects=lambda lot: [lot.pk],
        facts=lambda lot: [stated("water", [lot, *lot.sprays.all()])],
        against=site_work.against_water_test,
    ),
]
