"""现场验收检查原始记录: every reading behind a lot's record, item by item and then place by place."""

from collections.abc import Iterator, Sequence

from inspections.acceptance.assessment import Assessment, Row
from inspections.acceptance.checks import Check
from inspections.acceptance.remarks import remarks_on
from inspections.core.verdicts import Verdict
from inspections.documents import blocks, wording
from inspections.documents.blocks import Value, Words, cell, fields, grouped, joined, left, named, note, table
from inspections.documents.citing import Citations
from inspections.documents.form import Form, Grid
from inspections.documents.kinds.bolts import CHECKS, TIGHTENING
from inspections.documents.lot_rows import ITEM, clause_of
from inspections.documents.results import Results, at_locations, verdict_words
from inspections.documents.site_plan import plan_grids
from inspections.site.models import Fastening, Node
from tolerances.text import Text

TITLE = Text("现场验收检查原始记录", "Original site record")
_HEADER = [Text("编号", "Clause"), ITEM, Text("验收部位", "Where"), Text("验收情况记录", "Readings"), wording.REMARKS]
_SAME_AS = Text("同“{item}”", "As for “{item}”")
_EVERY_NODE = Text("全部 {count} 个节点", "All {count} nodes")
_LONG_LIST, _WAIVED = 3, Verdict.NOT_APPLICABLE
_BOLT_RECORD = Text("《{title}》{number}", "{title} {number}")
_ALL_BOLTS = Text(
    "所查螺栓均合格，数值见{records}", "Each bolt that was checked conforms. The values are in: {records}"
)
_OTHER_BOLTS = Text(
    "其余已查螺栓合格，数值见{records}", "Its other checked bolts conform. The values are in: {records}"
)


def describe_original(found: Assessment, works: str, results: Results, signing: list[Grid], cited: Citations) -> Form:
    lot = found.lot
    top = fields(
        [(wording.UNIT_PROJECT, named(works))],
        [
            (Text("检验批名称", "Lot"), cell(joined([lot.name, lot.plan.name], " ", " "), as_of_signing=True)),
            (Text("检验批编号", "Lot number"), lot.code),
        ],
    )
    body: list[blocks.Row] = []
    listed: dict[tuple[str, ...], Text] = {}
    for row in found.rows:
        lines = list(_lines(row, results, listed)) or [[None, verdict_words(Verdict.NOT_APPLICABLE), ""]]
        name = joined([row.name, row.requirement or "" if row.line else ""], " ", " ")
        body += grouped(clause_of(lot, row, cited), grouped(name, lines))
    grids = [
        top,
        table((6, 10, 17, 30, 9), _HEADER, body),
        *plan_grids(lot),
        *_remarks(found),
        *signing,
        note(cited.readings_legend),
    ]
    return Form(TITLE, lot.code, grids)


def _remarks(found: Assessment) -> list[Grid]:
    rows: list[list[Value]] = [
        [left(joined([remark.text, remark.because or ""], "。", ". "), as_of_signing=True)]
        for remark in remarks_on(found)
    ]
    name = blocks.label(Text("未计入、撤回或变更事项", "Left out, taken back or changed"))
    return [table((1, 5), (), grouped(name, rows))] if rows else []


def _lines(row: Row, results: Results, listed: dict[tuple[str, ...], Text]) -> Iterator[list[Value]]:
    """A line for each subject that was measured. Those at which the same thing was observed share one.

    `listed` holds the long lists of places that are printed already, each with the name of its item.
    """
    groups: dict[tuple[str, bool], list[Check]] = {}
    for check in row.checks:
        node, standing = _in_bolt_record(check), check.standing
        is_measured = bool(standing and standing.result and standing.line.kind != "check" and check.verdict != _WAIVED)
        groups.setdefault((node.code if node else check.subject, is_measured), []).append(check)
    troubled = {check.place.rpartition(" #")[0] for check in (*row.failures, *row.missing)}
    lines: dict[tuple[Words, Words, str], list[str]] = {}
    for subject, is_measured in sorted(groups, key=lambda key: (key[1], wording.in_order(key[0]))):
        record, remarks = _observed(row, groups[subject, is_measured], results, subject in troubled)
        lines.setdefault((record, remarks, subject if is_measured else ""), []).append(subject)
    for code in sorted(row.units.pooled, key=wording.in_order):
        yield [code, left(", ".join(map(str, row.units.pooled[code]))), ""]
    for (record, remarks, _subject), subjects in lines.items():
        earlier = listed.get(tuple(subjects))
        where: Words = _SAME_AS.format(item=earlier) if earlier else "、".join(subjects)
        if len(subjects) == row.count.population > _LONG_LIST and row.item.source.evidence == "bolts":
            where = _EVERY_NODE.format(count=len(subjects))
        elif len(subjects) > _LONG_LIST and len(lines) == 1:
            listed.setdefault(tuple(subjects), row.name)
        yield [where, left(record), left(remarks)]


def _in_bolt_record(check: Check) -> Node | None:
    """The node of a bolt that passed. One that did not has a line of its own."""
    passed = not check.standing and check.verdict == Verdict.PASS
    return check.record if passed and isinstance(check.record, Node) else None


def _observed(row: Row, checks: Sequence[Check], results: Results, troubled: bool) -> tuple[Words, Words]:
    others: list[Words] = []
    remarks: list[Words] = []
    by_rule: dict[Words, list[tuple[str, Words]]] = {}
    for check in checks:
        if standing := check.standing:
            result = standing.result
            line = result.line if result else standing.line
            # A row that is one rule names it, and its limits unless they differ from place to place.
            limits = wording.allowed(line) or ""
            if row.line:
                name: Words = "" if row.requirement and row.requirement.zh == limits else limits
            else:
                name = joined([line.name, limits], " ", " ")
            by_rule.setdefault(name, []).append((standing.line.location, results.readings(result)))
            said = joined(
                ["" if standing.is_concession else check.detail or "", results.remarks(result, standing.finding)]
            )
            where = standing.line.location if standing.finding and said.zh else ""
            remarks += [result.sheet.inspected_on.isoformat() if result else "", joined([where, said], " ", " ")]
        elif node := _in_bolt_record(check):
            others.append((_OTHER_BOLTS if troubled else _ALL_BOLTS).format(records=_bolt_records(row, node)))
        else:
            verdict = joined([blocks.marked("", check.verdict), verdict_words(check.verdict)], "", "")
            others.append(joined([check.detail or "", verdict]))
            remarks.append(check.due.isoformat() if check.due else "")
    rules = (joined([name, at_locations(places)], "：", ": ") for name, places in by_rule.items())
    return joined([*rules, *dict.fromkeys(others)]), joined(dict.fromkeys(remarks))


def _bolt_records(row: Row, node: Node) -> Text:
    storey, evidence = node.joint.storey.code, row.item.source.evidence
    tightened = _BOLT_RECORD.format(title=TIGHTENING, number=f"SN-{storey}")
    checked = _BOLT_RECORD.format(title=CHECKS, number=f"NJ-{storey}")
    if evidence == "bolts" or node.fastening != Fastening.TORQUE:
        return tightened
    return checked if evidence == "bolt_checks" else joined([tightened, checked], "、", ", ")
