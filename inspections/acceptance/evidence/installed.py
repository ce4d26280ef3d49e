"""Every piece has a record of being put in its own position.

Where the lot has no item for bolts or for welds, any such node that the pieces do have is judged here.
"""

from inspections.acceptance.checks import Check, Evidence, Sources
from inspections.acceptance.evidence import bolt_checks, bolt_threads, bolts, welds
from inspections.acceptance.site_checks import missing, works_of
from inspections.acceptance.units import Unit, Units, each_of
from inspections.core.verdicts import Verdict
from inspections.register.models import Piece, Stage
from inspections.site.works import Works
from tolerances.format.schema import LotItem
from tolerances.text import Text

_NOT_RECORDED = Text("没有安装记录", "No installation is on record")
_ON_PAPER = Text("安装情况见纸质记录，本系统未检查", "Installed on paper: not checked here")
_ELSEWHERE = Text("装在了 {position}", "It was put at {position}")
_OF_NODES = {"bolts": bolts, "bolt_checks": bolt_checks, "bolt_threads": bolt_threads, "welds": welds}
_WHEN = "{at:%Y-%m-%d %H:%M}"


def gather(sources: Sources, item: LotItem) -> Evidence:
    works = works_of(sources)
    checks = [of_piece(works, piece) for piece in works.pieces]
    count, read = len(checks), {other.source.evidence for other in sources.lot.plan.items}
    for name, module in _OF_NODES.items():
        if name not in read:
            checks += module.gather(sources, item).checks
    return Evidence(checks, count, count, count, Units(Unit.PIECE, each_of(piece.code for piece in works.pieces)))


def of_piece(works: Works, piece: Piece) -> Check:
    record = works.installations.get(piece.pk)
    if record is None:
        return missing(piece.code, piece, _ON_PAPER if piece.on_paper_until == Stage.INSTALLED else _NOT_RECORDED)
    if record.position_id != piece.position_id:
        return Check(piece.code, Verdict.FAIL, piece, _ELSEWHERE.format(position=record.position.code))
    when = _WHEN.format(at=record.done_at.astimezone(piece.scope.zone))
    return Check(piece.code, Verdict.PASS, piece, Text(when, when))
