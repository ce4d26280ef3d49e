"""The inspection record of any one sheet: a mould, a piece before its pour, a finished piece, a delivery."""

from collections.abc import Iterator
from itertools import groupby

from django.db.models import QuerySet

from inspections.core.verdicts import Verdict
from inspections.core.wording import both
from inspections.documents import stating, wording
from inspections.documents.blocks import (
    Row,
    Value,
    Words,
    fields,
    grouped,
    joined,
    left,
    named,
    note,
    table,
)
from inspections.documents.citing import Citations
from inspections.documents.extent import records_on
from inspections.documents.facts import stated
from inspections.documents.form import Form
from inspections.documents.gathering import SITE_SHELVES, in_a_table, issued, material_shelf
from inspections.documents.kind import Kind, Shelf
from inspections.documents.results import Results, photos_of, verdict_words, workplace
from inspections.register.models import Piece, Project, Storey
from inspections.register.queries import pack_of
from inspections.sheets.models import Result, Sheet
from inspections.sheets.own_notes import worded
from tolerances.extremes import SHORT
from tolerances.lines import Line
from tolerances.pack import Pack
from tolerances.text import Text

_HEADER = [
    wording.ITEM,
    wording.CLAUSE,
    wording.LOCATION,
    Text("设计值", "Nominal"),
    Text("允许值", "Allowed"),
    Text("检查记录", "Readings"),
    wording.RESULT,
]
SHORT_WAY = Text(
    "标有最大偏差、最高值或最低值的项目，各点均经量测，只记录极值",
    "Where the largest, highest or lowest is given, every point was measured and only the extreme recorded",
)
_CORRECTS = Text("更正 {number}：{reason}", "Corrects {number}: {reason}")


def number_of(sheet: Sheet) -> str:
    return f"{sheet.inspected_on:%y%m%d}-{sheet.pk.hex[:8].upper()}"


def describe(sheet: Sheet, project: Project | None) -> Form:
    subject, results = sheet.subject.target, Results([sheet])
    pack = pack_of_sheet(sheet, project)
    rows: list[list[tuple[Words, Value]]] = [
        [(wording.PROJECT if project else Text("生产单位", "Maker"), named(project or sheet.scope))],
        [
            (Text("检查对象", "Subject"), named(subject.code)),
            (Text("型号", "Mark"), named(subject.piece_type.mark if isinstance(subject, Piece) else None)),
        ],
        [(Text("检查依据", "Standard"), pack.cite), (Text("量具", "Instrument"), named(sheet.instrument))],
    ]
    closing = fields(
        [(Text("检查结论", "Verdict"), _verdict(sheet)), (wording.REMARKS, left(_remarks(sheet)))],
        [(Text("检查人", "Inspector"), sheet.inspector_name), (Text("检查日期", "Date"), sheet.inspected_on)],
    )
    cited = Citations(project if project and project.standard == sheet.standard else sheet.scope, pack)
    readings = table((15, 9, 6, 6, 9, 20, 7), _HEADER, _rows(sheet, results, cited))
    legend = note(cited.readings_legend)
    return Form(sheet.blank.name, number_of(sheet), [fields(*rows), readings, closing, legend, *photos_of(sheet)])


def pack_of_sheet(sheet: Sheet, project: Project | None) -> Pack:
    """The pack that judged it: its owner's, or a project's by which a factory's subject was judged."""
    pinned = project is not None and project.standard == sheet.standard
    return pack_of(project if project and pinned else sheet.scope, sheet.standard, sheet.standard_version)


def _rows(sheet: Sheet, results: Results, cited: Citations) -> Iterator[Row]:
    found: dict[tuple[str, str], tuple[Line, Result | None]] = {
        (line.rule, line.location): (line, None) for line in sheet.blank.lines
    }
    found |= {(result.rule, result.location): (result.line, result) for result in sheet.results.all()}
    for _rule, places in groupby(found.values(), key=lambda pair: pair[0].rule):
        pairs = list(places)
        lines: list[Row] = [
            [
                line.location or None,
                line.nominal,
                wording.allowed(line),
                left(joined([results.readings(result), results.remarks(result)])),
                verdict_words(result.verdict) if result else None,
            ]
            for line, result in pairs
        ]
        yield from grouped(left(pairs[0][0].name), grouped(cited.of_line(pairs[0][0]), lines))


def _verdict(sheet: Sheet) -> Text:
    standing = "" if sheet.state == Sheet.State.CURRENT else both(Sheet.State(sheet.state).label)
    return joined([standing, verdict_words(sheet.verdict)], "；原判定：", "; it was judged: ")


def _remarks(sheet: Sheet) -> Text:
    way = SHORT_WAY if sheet.results.filter(way__in=SHORT).exists() else ""
    return joined([*notes_on(sheet), way, *sheet.blank.notes])


def notes_on(sheet: Sheet) -> list[Text]:
    reason = worded(sheet.correction_reason)
    corrects = [_CORRECTS.format(number=number_of(sheet.corrects), reason=reason)] if sheet.corrects else []
    return [worded(sheet.note), *corrects, *sheet.warnings]


def _shelf(sheet: Sheet) -> Shelf:
    if sheet.subject.kind == "material":
        return material_shelf(sheet.subject.target.facts().kind)
    return SITE_SHELVES.get(sheet.stage, Shelf.PRODUCTION)


def sheets_on(project: Project, storeys: list[Storey] | None) -> QuerySet[Sheet]:
    return records_on(Sheet, project, storeys).order_by("subject__code", "created_at", "pk")


def _single(project: Project, storeys: list[Storey] | None) -> QuerySet[Sheet]:
    """Those that no table holds, and any that was issued by itself."""
    return sheets_on(project, storeys).filter(~in_a_table(project) | issued("inspection-record", project))


KINDS = [
    Kind(
        key="inspection-record",
        name=Text("检查记录", "Inspection record"),
        model=Sheet,
        shelf=_shelf,
        describe=describe,
        records=_single,
        offered=lambda project: sheets_on(project, None),
        scope=workplace,
        subjects=lambda sheet: [sheet.subject_id],
        needs_project=False,
        needs_issue=False,
        counts=lambda sheet: sheet.state == Sheet.State.CURRENT and sheet.verdict == Verdict.PASS,
        facts=lambda sheet: [stated("sheet", [sheet]), stating.of_photos(sheet)],
    )
]
