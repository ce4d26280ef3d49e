"""构件进场验收记录, one for each delivery, and the cover of an outside maker's certificates."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from inspections.core.attachments import attachments_of
from inspections.core.errors import Blocker
from inspections.core.models.attachment import Attachment
from inspections.core.reading import read_once
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.documents import signers, stating, wording
from inspections.documents.blocks import FAIL, Row, fields, joined, left, named, note, sign_off, table
from inspections.documents.editions import in_both
from inspections.documents.facts import Stated, stated
from inspections.documents.form import Form, Grid
from inspections.documents.kind import Kind, Shelf
from inspections.documents.models import Document
from inspections.documents.site_forms import NOT_YET, PROJECT, sign_of
from inspections.factory.models import Delivery
from inspections.grounds import Part
from inspections.register.models import Piece, Project, Storey
from inspections.register.models.pieces import SITE_FORMS
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Finding
from inspections.site.hold_points import sheet_blockers
from inspections.site.models import Lorry, LorryPiece, Reception
from inspections.site.models.field_record import IN_FORCE
from inspections.site.papers import NO_CERTIFICATE, NO_SCAN, makers_of, papers_of
from inspections.site.works import Works
from tolerances.text import Text

TITLE = Text("构件进场验收记录", "Receiving record of precast pieces")
CERTIFICATES = Text("构件质量证明文件", "The maker's certificates")
_AT_THE_GATE = ("receiving", "receiving-size")
_NUMBER, _PIECE, _MARK = Text("序号", "No."), Text("构件编号", "Piece"), Text("型号", "Mark")
_CERTIFICATE, _CAST_ON = Text("合格证编号", "Certificate"), Text("生产日期", "Cast on")
_ACCEPTED, _RETURNED = Text("接收", "Accepted"), Text("△退回", "△ Returned")
_WHY_RETURNED = Text("{piece} 退回：{why}", "{piece} was returned: {why}")
_CONCEDED = Text("{piece} 经处理后验收：{item}", "{piece} was accepted on a disposition: {item}")
_NOT_AS_ADVISED = Text("{piece} 不符合“宜”的规定：{item}", "{piece} misses a recommendation: {item}")
_OUTCOME = Text(
    "进场 {all} 件，检查合格并接收 {accepted} 件，退回 {returned} 件。",
    "Of {all} pieces, {accepted} conform and are accepted, and {returned} are returned.",
)
_LEGEND = Text(
    "注：✓ 表示符合；× 表示不符合；/ 表示未检查或未抽中。实测值见检验批的原始记录。",
    "✓ conforms; × does not; / was not checked or not drawn. The readings are in the lot's original record.",
)
_THEIRS = Text(
    "注：本页摘自生产单位的文件，不是本项目的检查结论。原件的照片或扫描件附后。",
    "This repeats the maker's papers and is no finding of ours. Photos or scans of them follow.",
)


@dataclass(frozen=True)
class _Came:
    piece: Piece
    certificate: str
    cast_on: date | None
    reception: Reception | None

    @property
    def is_accepted(self) -> bool:
        return bool(self.reception and self.reception.accepted)


@dataclass(frozen=True)
class _Load:
    maker: str
    came: list[_Came]
    works: Works

    @property
    def accepted(self) -> list[Piece]:
        return [one.piece for one in self.came if one.is_accepted]


@read_once
def _load(record: Lorry | Delivery) -> _Load:
    related = ("piece__scope", "piece__position__storey", "piece__casting__batch__scope")
    rows = record.items.select_related(*related, *(f"piece__{name}" for name in Piece.facts_from))
    items: list[Any] = list(rows.filter(IN_FORCE) if isinstance(record, Lorry) else rows)
    items.sort(key=lambda item: item.piece.code)
    pieces = [item.piece for item in items]
    receptions = list(Reception.objects.filter(IN_FORCE, piece__in=pieces))
    if isinstance(record, Lorry):
        maker = record.maker
        came = [_Came(i.piece, i.certificate, i.cast_on, _word_on(i.piece, i.done_at, receptions)) for i in items]
    else:
        maker, since = "、".join(makers_of(papers_of(pieces).values())), record.dispatched_at or record.created_at
        issued = Document.objects.filter(
            record_id=record.pk, kind="factory-certificate", state=Document.State.CURRENT
        ).first()
        number = issued.number if issued else ""
        came = [_Came(piece, number, _poured_on(piece), _word_on(piece, since, receptions)) for piece in pieces]
    return _Load(maker, came, Works(pieces, Limits(record.scope)))


def _poured_on(piece: Piece) -> date | None:
    return piece.casting.batch.poured_on if hasattr(piece, "casting") else None


def _word_on(piece: Piece, since: datetime, receptions: list[Reception]) -> Reception | None:
    """The return that ended this arrival; or else the acceptance that stands, which may be older than late papers."""
    own = [one for one in receptions if one.piece_id == piece.pk]
    returned = next((one for one in own if not one.accepted and one.done_at >= since), None)
    return returned or (own[-1] if own and own[-1].accepted else None)


def against(record: Lorry | Delivery) -> list[Blocker]:
    """A record of pieces that were all returned may be signed too."""
    load = _load(record)
    undecided = _("%(piece)s has been neither accepted nor returned.")
    found = [Blocker(undecided % {"piece": one.piece}, one.piece) for one in load.came if one.reception is None]
    if not load.came:
        found.append(Blocker(_("There are no pieces there."), record))
    if isinstance(record, Lorry) and load.accepted:
        bare = (one.piece for one in load.came if one.is_accepted and not one.certificate)
        found += (Blocker(f"{piece} {say(NO_CERTIFICATE)}", record) for piece in bare)
        found += [] if attachments_of(record).exists() else [Blocker(say(NO_SCAN), record)]
    for piece in load.accepted:
        found += sheet_blockers(load.works, piece, "receiving")
    standing = stating.contradictions(load.accepted, Part.MAKING)
    return stating.once([*found, *(one for one in standing if not _is_of_later_work(one))])


def _is_of_later_work(blocker: Blocker) -> bool:
    finding = blocker.record
    if not isinstance(finding, Finding):
        return False
    if finding.sheet:
        return finding.sheet.stage in SITE_FORMS and finding.sheet.stage not in _AT_THE_GATE
    return finding.source_type in ("site.installation", "site.grouting")


def _carried(record: Lorry | Delivery) -> list[Stated]:
    return [stated("load", [record], "maker", "vehicle"), stated("items", record.items.all(), "certificate", "cast_on")]


def facts(record: Lorry | Delivery) -> Iterator[Stated]:
    load = _load(record)
    yield from _carried(record)
    yield stated("pieces", load.works.pieces, "piece_type")
    yield stated("receptions", (one.reception for one in load.came))
    asked = [(piece, stage) for piece in load.accepted for stage in _AT_THE_GATE]
    sheets = (sheet for piece, stage in asked for sheet in load.works.status(piece, stage).sheets)
    yield from stating.of_sheets("sheets", sheets, ((piece.pk, stage) for piece, stage in asked))


def _heading(record: Lorry | Delivery, project: Project) -> Grid:
    load = _load(record)
    moments = [one.reception.done_at for one in load.came if one.reception]
    arrived = record.arrived_at if isinstance(record, Lorry) else min(moments, default=None)
    storeys = sorted({piece.position.storey.code for piece in load.works.pieces if piece.position.storey})
    return fields(
        [(PROJECT, named(project.name)), (wording.CONTRACTOR, named(project.contractor))],
        [(Text("生产单位", "Maker"), named(load.maker)), (Text("使用部位", "For"), named("、".join(storeys)))],
        [
            (Text("进场日期", "Arrived"), arrived and arrived.astimezone(project.zone).date()),
            (Text("运输车辆", "Vehicle"), record.vehicle),
        ],
    )


def _named(number: int, one: _Came) -> Row:
    return [number, named(one.piece.code), named(one.piece.piece_type.mark), named(one.certificate), one.cast_on]


def _results(one: _Came, works: Works) -> Row:
    verdicts = [works.status(one.piece, stage).verdict for stage in _AT_THE_GATE]
    if one.reception and not one.is_accepted:
        # A pass that stands now is of the piece that came in its place.
        return [*(FAIL if verdict == Verdict.FAIL else None for verdict in verdicts), _RETURNED]
    return [*map(sign_of, verdicts), _ACCEPTED if one.reception else Text("待定", "Undecided")]


def describe(record: Lorry | Delivery, project: Project) -> Form:
    load, blockers = _load(record), tuple(in_both(lambda: against(record)))
    header = [_NUMBER, _PIECE, _MARK, _CERTIFICATE, _CAST_ON]
    header += [Text("资料及\n外观", "Papers, looks"), Text("尺寸\n抽检", "Size"), Text("结论", "Decision")]
    rows = [[*_named(number, one), *_results(one, load.works)] for number, one in enumerate(load.came, 1)]
    returned = [one.reception for one in load.came if one.reception and not one.is_accepted]
    statuses = [load.works.status(piece, stage) for piece in load.accepted for stage in _AT_THE_GATE]
    checked = (s.line.name for status in statuses for s in status.standings if s.result and s.line.kind == "check")
    remarks = [_WHY_RETURNED.format(piece=one.piece, why=one.note) for one in returned]
    for standing in (standing for status in statuses for standing in status.standings):
        if standing.result and (standing.is_concession or standing.verdict == Verdict.WARN):
            words = _CONCEDED if standing.is_concession else _NOT_AS_ADVISED
            remarks.append(words.format(piece=standing.result.sheet.subject, item=standing.line.name))
    outcome = _OUTCOME.format(all=len(load.came), accepted=len(load.accepted), returned=len(returned))
    grids = [
        _heading(record, project),
        table((0.9, 2.4, 4.2, 2.8, 2.2, 1.3, 1.1, 1.4), header, rows),
        fields(
            [(Text("检查内容", "Checked"), left(joined(dict.fromkeys(checked))))],
            *([[(wording.REMARKS, left(joined(remarks)))]] if remarks else []),
        ),
        sign_off(
            wording.CONTRACTORS_RESULT,
            signers.SITE_SUPERVISOR,
            signers.INSPECTOR,
            finding=NOT_YET if blockers else outcome,
        ),
        sign_off(wording.SUPERVISORS_CONCLUSION, signers.SUPERVISING_ENGINEER, conclusion=Text("同意", "Agreed")),
        note(_LEGEND),
    ]
    return Form(TITLE, record.code, grids, blockers[:10])


def describe_certificates(lorry: Lorry, project: Project) -> Form:
    rows = [_named(number, one) for number, one in enumerate(_load(lorry).came, 1)]
    listed = table((0.9, 2.4, 4.2, 3.4, 2.2), [_NUMBER, _PIECE, _MARK, _CERTIFICATE, _CAST_ON], rows)
    return Form(CERTIFICATES, lorry.code, [_heading(lorry, project), listed, note(_THEIRS)])


def _lorries(project: Project, storeys: list[Storey] | None) -> QuerySet[Lorry]:
    items = LorryPiece.objects.filter(IN_FORCE, scope=project)
    items = items if storeys is None else items.filter(piece__position__storey__in=storeys)
    return Lorry.objects.filter(pk__in=items.values("lorry")).select_related("scope").order_by("code")


def _with_papers(project: Project, storeys: list[Storey] | None) -> QuerySet[Lorry]:
    scans = Attachment.objects.filter(scope=project, withdrawn_because="")
    return _lorries(project, storeys).filter(pk__in=scans.values("record_id"))


def _certifies_what_stayed(lorry: Lorry) -> bool:
    stayed = [one for one in _load(lorry).came if one.is_accepted or one.reception is None]
    return bool(stayed) and all(one.certificate for one in stayed)


def _deliveries(project: Project, storeys: list[Storey] | None) -> QuerySet[Delivery]:
    sent = Delivery.objects.filter(scope=project).exclude(dispatched_at=None)
    return sent if storeys is None else sent.filter(items__piece__position__storey__in=storeys).distinct()


_RECEIVING = Kind(
    "lorry-receiving",
    TITLE,
    Lorry,
    Shelf.RECEIVING,
    describe,
    _lorries,
    subjects=lambda record: [record.pk, *record.items.values_list("piece", flat=True)],
    facts=facts,
    against=against,
)
KINDS = [
    _RECEIVING,
    # A dossier that was complete without this form stays so.
    replace(_RECEIVING, key="delivery-receiving", model=Delivery, records=_deliveries, on_request=True),
    Kind(
        "maker-certificates",
        CERTIFICATES,
        Lorry,
        Shelf.CERTIFICATES,
        describe_certificates,
        _with_papers,
        needs_issue=False,
        facts=_carried,
        counts=_certifies_what_stayed,
        enclosures=attachments_of,
    ),
]
