"""Reads a pack's design rules when a review first needs them, so that ordinary sheets never pay for them."""

from dataclasses import dataclass
from functools import cache, lru_cache
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from tolerances.design.correcting import with_corrections
from tolerances.design.format import Common, Design, Group, WrittenCheck, WrittenTopic
from tolerances.design.rules import BUILDING, IRRATIONAL, Check, CheckKind, DesignRules, Topic, clause_order, shape_of
from tolerances.errors import InputError
from tolerances.facts import PIECE_KINDS
from tolerances.format import cost
from tolerances.format.fields import Provenance, validated
from tolerances.format.source import Path as Place
from tolerances.format.source import Source, read_source
from tolerances.formulas import parse_formula
from tolerances.pack import Pack
from tolerances.registry import PACKS, design_file
from tolerances.text import Text

MAX_DERIVED = 60
# A design formula reads quantities that are themselves worked out, and so longer than any stated value.
_QUANTITY_BITS = 1000

_ENDS = {"<=": "-max", "<": "-max", ">=": "-min", ">": "-min"}

_UNKNOWN = Text("没有“{name}”。", "There is no “{name}”.")
_TAKEN = Text("“{name}”已有定义。", "“{name}” is already defined.")
_CIRCLE = Text("以下计算量互相依赖：{names}。", "These quantities depend on each other: {names}.")
_TOO_MANY = Text(f"一个部位最多 {MAX_DERIVED} 个计算量。", f"A topic has at most {MAX_DERIVED} derived quantities.")
_NEEDS_NAME = Text(
    "此项不以单个参数开头，应写明 item 和 name。", "This does not start with one value: give `item` and `name`."
)
_ONE_BUILDING = Text(
    "应有且只有一个 building 级部位，键为 building。",
    "Exactly one topic has the level building, and its key is building.",
)


@dataclass(frozen=True, slots=True)
class _Written:
    """A group, with where it was written."""

    group: Group
    pack_key: str
    source: Source
    place: Place

    def error(self, cause: Text, *place: str | int) -> InputError:
        return self.source.error((*self.place, *place), cause)


_Plan = dict[str, tuple[WrittenTopic, list[_Written]]]


@lru_cache(maxsize=32)
def design_rules(pack: Pack) -> DesignRules:
    """Raises PackError, with the line and the cause, for a company's pack whose design section is wrong."""
    if pack.original:
        return with_corrections(design_rules(pack.original), pack.corrections)
    plan: _Plan = {}
    if pack.extends or pack.status != "company":
        version = int(pack.extends.partition("@")[2]) if pack.extends else pack.version
        if file := design_file(pack.standard, version):
            _add(plan, pack.standard, read_source(file.read_bytes(), file.relative_to(PACKS).as_posix()), "")
    if pack.design:
        _add(plan, pack.key, pack.source, "design")
    topics: dict[str, Topic] = {}
    for key in sorted(plan, key=lambda key: key != BUILDING):
        topics[key] = _topic(key, *plan[key], topics)
    for topic in topics.values():
        topic.asked = {name: topic.asked[name] for name in topic.values if name in topic.asked}
    return DesignRules(topics)


def check_cost(pack: Pack) -> None:
    total = 0
    for topic in design_rules(pack).topics.values():
        formulas = [formula for quantity in topic.derived.values() for formula in quantity.formulas]
        formulas += (formula for check in topic.checks for formula in (*check.conditions, check.test) if formula)
        total += cost.steps_of(formulas, _QUANTITY_BITS)
        cost.require_within(total, cost.MAX_DESIGN_STEPS, pack.source, ("design",))


@cache
def _common() -> dict[str, _Written]:
    source = read_source(Path(__file__).with_name("common.yaml").read_bytes(), "design/common.yaml")
    return {
        key: _Written(group, "", source, ("groups", key)) for key, group in validated(Common, source).groups.items()
    }


def _add(plan: _Plan, pack_key: str, source: Source, section: str) -> None:
    design = validated(Design, source, section)
    root = (section,) if section else ()

    def written(group: Group, *place: str) -> _Written:
        return _Written(group, pack_key, source, (*root, *place))

    groups = _common() | {key: written(group, "groups", key) for key, group in design.groups.items()}
    for key, topic in design.topics.items():
        own = written(topic, "topics", key)
        if key in plan:
            raise own.error(_TAKEN.format(name=key))
        if unknown := [name for name in topic.uses if name not in groups]:
            raise own.error(_UNKNOWN.format(name=unknown[0]), "uses")
        plan[key] = (topic, [*(groups[name] for name in topic.uses), own])
    for key, group in design.additions.items():
        if key not in plan:
            raise written(group, "additions", key).error(_UNKNOWN.format(name=key))
        plan[key][1].append(written(group, "additions", key))


def _topic(key: str, written: WrittenTopic, groups: list[_Written], earlier: dict[str, Topic]) -> Topic:
    own = next(entry for entry in groups if entry.group is written)
    if (key == BUILDING) != (written.level == BUILDING) or (key != BUILDING and BUILDING not in earlier):
        raise own.error(_ONE_BUILDING, "level")
    for kind in written.kinds:
        if kind not in PIECE_KINDS or any(kind in other.kinds for other in earlier.values()):
            raise own.error((_TAKEN if kind in PIECE_KINDS else _UNKNOWN).format(name=kind), "kinds")
    topic = Topic(key, written.name, written.level, written.kinds, written.when, {}, {}, earlier.get(BUILDING))
    _gather_quantities(topic, own, groups)
    for name, kept in written.only.items():
        if name not in topic.values or not kept or not set(kept) <= topic.values[name].choices.keys():
            raise own.error(_UNKNOWN.format(name=f"{name}: {', '.join(kept)}"), "only", name)
        value = topic.values[name]
        topic.values[name] = value.model_copy(update={"choices": {choice: value.choices[choice] for choice in kept}})
    for entry in groups:
        _gather_checks(topic, entry)
    topic.checks.sort(key=lambda check: clause_order(check.clause))
    for check in topic.checks:
        for owner, name in topic.behind(check.names):
            if name in owner.values:
                clauses = owner.asked.setdefault(name, [])
                if owner is not topic:
                    topic.borrowed.add(name)
                elif check.clause not in clauses:
                    clauses.append(check.clause)
    return topic


def _gather_quantities(topic: Topic, own: _Written, groups: list[_Written]) -> None:
    # The topic's own values come before those of its pack's groups, since they often decide which of those apply.
    for entry in sorted(groups, key=lambda entry: (bool(entry.pack_key), entry is not own)):
        for name in (*entry.group.values, *entry.group.derived):
            rewords = entry is own and name in topic.values and name in entry.group.values
            hides = entry.place[-2] == "additions" and topic.owner_of(name)
            if hides or (topic.source_of(name) and not rewords):
                raise entry.error(_TAKEN.format(name=name), "values" if name in entry.group.values else "derived", name)
        topic.values |= entry.group.values
        topic.derived |= entry.group.derived
    if len(topic.derived) > MAX_DERIVED:
        raise own.error(_TOO_MANY, "derived")
    for entry in groups:
        for name, derived in entry.group.derived.items():
            if unknown := sorted(inner for inner in derived.names if not topic.owner_of(inner)):
                raise entry.error(_UNKNOWN.format(name=unknown[0]), "derived", name)
    try:
        TopologicalSorter({name: derived.names for name, derived in topic.derived.items()}).prepare()
    except CycleError as error:
        entry = next(entry for entry in groups if error.args[1][0] in entry.group.derived)
        raise entry.error(_CIRCLE.format(names=" → ".join(error.args[1])), "derived") from None


def _gather_checks(topic: Topic, entry: _Written) -> None:
    keys = {check.key for check in topic.checks}
    for clause, written_checks in entry.group.checks.items():
        for number, written in enumerate(written_checks):
            try:
                check = _check(topic, entry, clause, written)
                if check.key in keys:
                    raise InputError(_TAKEN.format(name=check.key))
            except InputError as error:
                raise entry.error(error.text, "checks", clause, number) from None
            keys.add(check.key)
            topic.checks.append(check)


def _check(topic: Topic, entry: _Written, clause: str, written: WrittenCheck) -> Check:
    test = written.shall or written.should
    conditions = tuple(dict.fromkeys(when for when in (topic.when, entry.group.when, written.when) if when))
    for formula in (*conditions, *([test] if test else []), *map(parse_formula, written.shows)):
        if unknown := sorted(name for name in formula.names if not topic.owner_of(name)):
            raise InputError(_UNKNOWN.format(name=unknown[0]))
    comparison, subject = shape_of(test) if test else (None, None)
    name, unit = topic.describe(subject) if subject else (None, "")
    item = written.item or written.judge or written.calculation
    if not item and subject:
        end = _ENDS.get(comparison.relation, "") if comparison else ""
        item = subject.replace("_", "-") + end + ("-advised" if written.should else "")
    name = written.name or name
    if not item or not name:
        raise InputError(_NEEDS_NAME)
    behind = topic.behind(test.names if test else ())
    derived = [owner.derived[inner] for owner, inner in behind if inner in owner.derived]
    formulas = [*([test] if test else []), *(formula for quantity in derived for formula in quantity.formulas)]
    sources: list[Provenance] = [written.provenance, *(quantity.provenance for quantity in derived)]
    kind: CheckKind = "computed" if test else "judgement" if written.judge else "calculation"
    return Check(
        key=f"{entry.pack_key}/{clause}/{item}",
        clause=clause,
        kind=kind,
        name=name,
        force=written.force or ("should" if written.should else "shall"),
        provenance=max(sources, key="TSU".index),
        conditions=conditions,
        test=test,
        comparison=comparison,
        unit=written.unit or unit,
        note=written.why or written.note,
        shows=written.shows,
        rounds=any(IRRATIONAL.search(formula.source) for formula in formulas),
    )
