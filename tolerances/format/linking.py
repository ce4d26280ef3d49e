"""Joins a pack to what it extends and borrows, and checks that the whole makes sense."""

import hashlib
import json
from collections.abc import Iterable
from types import MappingProxyType

from tolerances.facts import PIECE_KINDS
from tolerances.format.rules import DRAWING, Rule, Table
from tolerances.format.schema import Fact, Feature, Form, LotItem, LotPlan, Sampling, Vocabulary
from tolerances.format.source import Path
from tolerances.format.unit import Unit
from tolerances.formulas import Formula
from tolerances.overrides import could_loosen
from tolerances.pack import Pack
from tolerances.text import Text

_UNKNOWN_FACT = Text("“{name}”未在 facts 中定义。", "“{name}” is not declared under facts.")
_UNKNOWN_FEATURE = Text("“{name}”未在 features 中定义。", "“{name}” is not declared under features.")
_UNKNOWN_KIND = Text("“{name}”不是构件类型。可用：{known}。", "“{name}” is not a kind of piece. The kinds are {known}.")
_UNKNOWN_TABLE = Text("找不到表“{name}”。", "There is no table “{name}”.")
_OVERLAP = Text(
    "与检查表“{other}”的对象、工序和类型重叠。", "It has the same subject, stage and kind as the form “{other}”."
)
_NO_FORM = Text("工序“{stage}”没有对应的检查表。", "No form has the stage “{stage}”.")
_NOT_ON_FORM = Text("工序“{stage}”的检查表中没有“{name}”。", "No form of the stage “{stage}” has “{name}”.")
_WHICH_SUBJECT = Text(
    "多种检查对象都有工序“{stage}”，应给出 subject。", "Several subjects have the stage “{stage}”: give the subject."
)
_NEEDS_EXTENDS = Text("tighten 须与 extends 同用。", "`tighten` needs `extends`.")
_LOOSER = Text(
    "这会放宽“{name}”。企业规则包只能加严。", "This would loosen “{name}”. A company's pack can only tighten."
)
_TIGHTENED_TWICE = Text("“{name}”被加严了两次。", "“{name}” is tightened twice.")
_UNSUITED = Text("“{name}”不能设这样的限值。", "“{name}” cannot take such a limit.")
_INHERITED = Text("此项继承自 {base}，不能重新定义。", "This is inherited from {base} and cannot be given again.")


def link(unit: Unit, common: Vocabulary) -> Pack:
    document = unit.document
    family = [unit.base, unit] if unit.base else [unit]
    _check_inheritance(unit)
    forms = {key: member.form(key) for member in family for key in member.document.forms}
    _check_forms(unit, forms)
    lots = {key: _with_sources(unit, member.lot(key), forms) for member in family for key in member.document.lots}

    borrows = {key: entry for member in reversed(family) for key, entry in member.document.borrows.items()}
    units = {member.key: member for member in family} | {
        key: found for key in borrows if (found := unit.neighbour(key))
    }
    tables = {table.key: table for member in family for table in member.tables.values()}
    named = [f"{key}/{number}" for key, entry in borrows.items() for number in entry.tables]
    for key in dict.fromkeys((*named, *(rule.rpartition("/")[0] for form in forms.values() for rule in form.rules))):
        standard, _, number = key.partition("/")
        if standard not in units or number not in units[standard].tables:
            raise unit.source.error(("borrows", standard), _UNKNOWN_TABLE.format(name=key))
        tables[key] = units[standard].tables[number]
    sampling = {plan.key: plan for member in units.values() for plan in member.sampling.values()}
    _check_samples(unit, lots, sampling)

    facts, features = dict(common.facts), dict(common.features)
    for member in family:
        facts |= member.document.facts
        features |= member.document.features
    _check_rules(unit, facts, features)
    tables = _tightened(unit, tables, facts)
    rules = {rule.key: rule for table in tables.values() for rule in table.rules}
    for rule in rules.values():
        lent = units[rule.standard].document
        facts |= {name: lent.facts[name] for name in _names(_formulas(rule)) - facts.keys() if name in lent.facts}
        if rule.per and rule.per not in features:
            features[rule.per] = lent.features[rule.per]

    content = json.dumps([member.source.data for member in family], ensure_ascii=False)
    return Pack(
        key=document.key,
        version=document.version,
        name=document.name,
        cite=document.cite,
        status=document.status,
        note=document.note,
        standard=family[0].key,
        extends=document.extends,
        digest=hashlib.sha256(content.encode()).hexdigest(),
        borrows=MappingProxyType(borrows),
        facts=MappingProxyType(facts),
        features=MappingProxyType(features),
        tables=MappingProxyType(tables),
        rules=MappingProxyType(rules),
        forms=MappingProxyType(forms),
        sampling=MappingProxyType(sampling),
        specimens=MappingProxyType({k: plan for member in family for k, plan in member.document.specimens.items()}),
        dossier=MappingProxyType({k: paper for member in family for k, paper in member.document.dossier.items()}),
        water_test=family[0].document.water_test or document.water_test,
        lots=MappingProxyType(lots),
        design=MappingProxyType(document.design),
        source=unit.source,
        confirm_first=any(member.document.confirm_first for member in family),
    )


def _formulas(rule: Rule) -> list[Formula | None]:
    return [*rule.limit_formulas(), *rule.nominal, *rule.L, rule.when]


def _names(formulas: Iterable[Formula | None]) -> set[str]:
    return {name for formula in formulas if formula for name in formula.names}


def _check_inheritance(unit: Unit) -> None:
    document = unit.document
    if not unit.base:
        if document.tighten:
            raise unit.source.error(("tighten",), _NEEDS_EXTENDS)
        return
    inherited = _INHERITED.format(base=document.extends)
    if document.water_test and unit.base.document.water_test:
        raise unit.source.error(("water_test",), inherited)
    for section in ("features", "facts", "specimens", "dossier", "borrows", "tables", "sampling"):
        for key in getattr(document, section).keys() & getattr(unit.base.document, section).keys():
            raise unit.source.error((section, key), inherited)


def _check_kinds(unit: Unit, kinds: Iterable[str], path: Path) -> None:
    for kind in kinds:
        if kind not in PIECE_KINDS:
            raise unit.source.error(path, _UNKNOWN_KIND.format(name=kind, known=", ".join(PIECE_KINDS)))


def _check_forms(unit: Unit, forms: dict[str, Form]) -> None:
    taken: dict[tuple[str, str, str], str] = {}
    inherited = unit.base.document.forms if unit.base else {}
    for key, form in forms.items():
        if form.subject == "piece":
            _check_kinds(unit, form.kinds, ("forms", key, "kinds"))
        rivals = [taken.setdefault((form.subject, form.stage, kind), key) for kind in form.kinds or ("",)]
        # A company's form for one kind would displace an inherited form for every kind.
        if key not in inherited and (general := taken.get((form.subject, form.stage, ""), key)) in inherited:
            rivals.append(general)
        if others := [rival for rival in rivals if rival != key]:
            raise unit.source.error(("forms", key), _OVERLAP.format(other=others[0]))


def _check_rules(unit: Unit, facts: dict[str, Fact], features: dict[str, Feature]) -> None:
    rough = unit.document.rough_faces
    for number in rough.tables if rough else ():
        if number not in unit.tables:
            raise unit.source.error(("rough_faces", "tables"), _UNKNOWN_TABLE.format(name=number))
    for key, feature in unit.document.features.items():
        _check_kinds(unit, feature.must_list, ("features", key, "must_list"))
    for key, plan in unit.document.sampling.items():
        _check_kinds(unit, plan.kinds, ("sampling", key, "kinds"))
    for table in unit.tables.values():
        for rule in table.rules:
            path = ("tables", rule.table, "rules", rule.item)
            if rule.per and rule.per not in features:
                raise unit.source.error((*path, "per"), _UNKNOWN_FEATURE.format(name=rule.per))
            _check_names(unit, _formulas(rule), facts, path)


def _check_names(unit: Unit, formulas: list[Formula | None], facts: dict[str, Fact], path: Path) -> None:
    if unknown := _names(formulas) - facts.keys() - {"nominal", "L", "kind", DRAWING}:
        raise unit.source.error(path, _UNKNOWN_FACT.format(name=min(unknown)))


def _tightened(unit: Unit, tables: dict[str, Table], facts: dict[str, Fact]) -> dict[str, Table]:
    changed: dict[str, Rule] = {}
    for reference, tightening in unit.document.tighten.items():
        path = ("tighten", reference)
        low, high = tightening.low, tightening.high
        _check_names(unit, [low, high], facts, path)
        for rule in unit.rules(reference, path):
            if rule.key in changed:
                raise unit.source.error(path, _TIGHTENED_TWICE.format(name=rule.key))
            lacking = {name for name in ("L", "nominal") if not getattr(rule, name)} & _names([low, high])
            if lacking or (low and rule.kind == "magnitude") or ((low or high) and rule.kind == "check"):
                raise unit.source.error(path, _UNSUITED.format(name=rule.key))
            if could_loosen(rule, low, high):
                raise unit.source.error(path, _LOOSER.format(name=rule.key))
            changed[rule.key] = rule.model_copy(
                update={"tightening": tightening, "force": tightening.force or rule.force}
            )
    return {
        key: table.model_copy(update={"rules": tuple(changed.get(rule.key, rule) for rule in table.rules)})
        for key, table in tables.items()
    }


def _item_path(lot: LotPlan, item: LotItem) -> Path:
    return ("lots", lot.key, "dominant" if item.dominant else "general", item.key, "source")


def _with_sources(unit: Unit, lot: LotPlan, forms: dict[str, Form]) -> LotPlan:
    """Give each item that reads sheets its subject and the exact rules that it reads."""
    _check_kinds(unit, lot.kinds, ("lots", lot.key, "kinds"))
    items = []
    on_forms: dict[tuple[str, str], dict[str, None]] = {}
    for form in forms.values():
        on_forms.setdefault((form.subject, form.stage), {}).update(dict.fromkeys(form.rules))
    for item in lot.items:
        source, path = item.source, _item_path(lot, item)
        if source.stage:
            subjects = [name for name, stage in on_forms if stage == source.stage and source.subject in (None, name)]
            if not subjects:
                raise unit.source.error(path, _NO_FORM.format(stage=source.stage))
            if len(subjects) > 1:
                raise unit.source.error(path, _WHICH_SUBJECT.format(stage=source.stage))
            offered = on_forms[subjects[0], source.stage]
            rules = tuple(rule for rule in source.rules or offered if rule in offered)
            read = {rule.rpartition("/")[0] for rule in rules}
            for rule in source.rules:
                if rule.rpartition("/")[0] not in read:
                    raise unit.source.error(path, _NOT_ON_FORM.format(stage=source.stage, name=rule))
            source = source.model_copy(update={"subject": subjects[0], "rules": rules})
        items.append(item.model_copy(update={"source": source}))
    return lot.model_copy(update={"items": tuple(items)})


def _check_samples(unit: Unit, lots: dict[str, LotPlan], sampling: dict[str, Sampling]) -> None:
    """A lot that is `like` another pack's may name a plan of a third pack, which must be borrowed too."""
    for lot in lots.values():
        for item in lot.items:
            if item.source.of not in ("all", "lot", *sampling):
                unit.locate(item.source.of, "sampling", _item_path(lot, item))
