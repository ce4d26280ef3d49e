"""Words and figures that several forms print in the same way. No Django."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any

from inspections.documents.blocks import FAIL, PASS, SHAPES_LEGEND, joined, marked
from tolerances.lines import Line, describe_limits
from tolerances.numbers import plain
from tolerances.text import Text

PROJECT = Text("工程名称", "Project")
UNIT_PROJECT = Text("单位(子单位)\n工程名称", "Project")
DIVISION = Text("分部(子分部)\n工程名称", "Division")
CONTRACTOR = Text("施工单位", "Contractor")
ITEM = Text("检查项目", "Item")
CLAUSE = Text("依据", "Clause")
LOCATION = Text("部位", "Location")
REMARKS = Text("备注", "Remarks")
RESULT = Text("结果", "Result")
CONTRACTORS_RESULT = Text("施工单位\n检查结果", "Contractor's result")
SUPERVISORS_CONCLUSION = Text("监理单位\n验收结论", "Supervisor's conclusion")
ACCEPTED = Text("同意验收", "Accepted")
SOURCES_LEGEND = Text(
    "条文未注明者据标准原文；[S] 据二手资料，[U] 未经原文核对；[宜] 为推荐性规定。",
    "Clauses are read from the standard's text, unless marked [S] (secondary sources) or [U] (unconfirmed); "
    "[should] marks a recommendation.",
)
DEVIATIONS_LEGEND = Text("括号内为偏差。", "Deviations are in brackets.")
READINGS_LEGEND = joined([SHAPES_LEGEND, DEVIATIONS_LEGEND, SOURCES_LEGEND], "", " ")
_SHOULD = Text("[宜]", "[should]")
_LOOSENED = Text("依据 {document} 放宽，标准为 {limits}", "Loosened by {document}; the standard allows {limits}")
_TIGHTENED = Text("本工程加严，标准为 {limits}", "Tightened for this project; the standard allows {limits}")
_IN_PLACE = Text(
    "试件 {set} 丢失或无效，由 {laboratory} 实体检测代替：{mpa} MPa，报告 {report}",
    "The set {set} was lost or void. {laboratory} tested the work instead: {mpa} MPa, report {report}",
)
_ROUGH = Text("粗糙面，限值已放宽", "Rough face: wider limits")


def in_place(test: Any) -> Text:
    """A laboratory's test of the work, which answers for a lost or void set."""
    strength = plain(test.strength_mpa)
    return _IN_PLACE.format(set=test.specimen_set.code, laboratory=test.laboratory, report=test.report, mpa=strength)


def signed(deviation: Decimal) -> str:
    return f"+{plain(deviation)}" if deviation > 0 else plain(deviation)


def deviation_of(line: Line, deviation: Decimal) -> str:
    return signed(deviation) if line.kind == "signed" else plain(deviation)


def in_order(code: str) -> list[tuple[int, str]]:
    """A key by which Q2 sorts before Q10."""
    return [(len(part), part) if part.isdigit() else (0, part) for part in re.split("([0-9]+)", code)]


def reference(rule: Any, standard: str, *, confirmed: bool = False) -> Text:
    """A line's or lot item's clause, with its standard where that is borrowed, its force and its provenance."""
    should = _SHOULD if getattr(rule, "force", "") == "should" else ""
    source = "" if confirmed or rule.provenance == "T" else f"[{rule.provenance}]"
    return joined(["" if rule.standard == standard else rule.cite, rule.clause, should, source], " ", " ")


def allowed(line: Line) -> str | None:
    return f"{line.allowed} {line.unit}".strip() if line.allowed else None


def departures(lines: Iterable[Line]) -> list[Text]:
    """How these lines' limits differ from the standard's."""
    found = []
    for line in lines:
        if (basis := line.basis) and basis.kind in ("tightened", "loosened"):
            limits = describe_limits(line.kind, basis.lower, basis.upper)
            words = _LOOSENED if basis.kind == "loosened" else _TIGHTENED
            found.append(words.format(document=basis.document, limits=limits))
        if line.rough:
            found.append(_ROUGH)
    return list(dict.fromkeys(found))


def points(line: Line, readings: Sequence[Any], *, brief: bool = False) -> str:
    """Every reading of one result with the shape of its verdict. `brief` gives the deviations alone."""
    gap = ", " if brief else "  "
    return gap.join(marked(_point(line, reading, brief), reading.verdict) for reading in readings)


def _point(line: Line, reading: Any, brief: bool) -> str:
    if reading.deviation is None:
        return PASS if reading.conforms else FAIL
    axis = f"{reading.axis}:" if reading.axis else ""
    deviation = deviation_of(line, reading.deviation)
    if brief:
        return axis + deviation
    if reading.raw:
        return f"{axis}{'/'.join(reading.raw.split())}({deviation})"
    if reading.measured is None or reading.measured == reading.deviation:
        return axis + deviation
    return f"{axis}{plain(reading.measured)}({deviation})"
