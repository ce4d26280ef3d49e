"""Every piece with sleeves or ducts has a grouting record and its sheet."""

from dataclasses import replace

from inspections.acceptance.checks import Check, Evidence, Sources
from inspections.acceptance.evidence import sleeves
from inspections.acceptance.site_checks import from_sheets, missing, works_of
from inspections.site.works import Works
from tolerances.format.schema import LotItem
from tolerances.text import Text

_NOT_STATED = Text("构件型号未注明竖向钢筋连接方式", "The piece type does not say how its vertical bars are connected")
_NOT_GROUTED = Text("没有灌浆记录", "No grouting is on record")
_EARLY = Text("灌浆记录早于构件就位，须重新灌浆并记录", "It was grouted before it was last placed: grout it again")


def gather(sources: Sources, item: LotItem) -> Evidence:
    works = works_of(sources)
    pieces = [piece for piece in works.pieces if works.limits.pack.form_for("piece", "grouting", piece.piece_type.kind)]
    found = from_sheets(sources, pieces, "grouting")
    # Until the type says, every line of the sheet could be marked as not applying.
    types = dict.fromkeys(piece.piece_type for piece in pieces if "bar_connection" not in piece.piece_type.values)
    unstated = [missing(piece_type.mark, piece_type, _NOT_STATED) for piece_type in types]
    return replace(found, checks=[*unstated, *ungrouted(works), *found.checks, *sleeves.of_the_work(sources)])


def ungrouted(works: Works) -> list[Check]:
    checks = []
    for piece in filter(works.grout_plan, works.pieces):
        grouting, placing = works.groutings.get(piece.pk), works.installations.get(piece.pk)
        if grouting is None:
            checks.append(missing(piece.code, piece, _NOT_GROUTED))
        elif placing and grouting.done_at < placing.done_at:
            checks.append(missing(piece.code, piece, _EARLY))
    return checks
