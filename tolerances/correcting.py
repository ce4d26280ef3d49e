"""A pack as one project has corrected it against the book.

Only what is marked S or U can be corrected, and it keeps its mark. A correction says what the standard prints, so it
replaces the pack's figure everywhere; a design's own limit is an override, and is laid on top.
"""

import hashlib
import json
from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from types import MappingProxyType
from typing import Any, Literal, NamedTuple

from tolerances.conditions import formula_in_words
from tolerances.constants import BY_METHOD
from tolerances.design import correcting as design
from tolerances.design.loading import design_rules
from tolerances.errors import InputError
from tolerances.figures import MAX_LENGTH, Correction, Figure, read_formula, read_number, typed
from tolerances.format.rules import Band, Limits, Rule
from tolerances.formulas import Formula
from tolerances.numbers import plain
from tolerances.overrides import could_loosen
from tolerances.pack import Pack
from tolerances.printed_limits import as_printed, read_printed
from tolerances.provisions import WATER_TEST, provisions
from tolerances.text import Text

_POINTS = Text("测点数", "Points")
_ROUGH = Text("粗糙面的放宽倍数", "Factor for a rough face")
_BAND = Text("第 {number} 档的条件", "Condition of band {number}")
_NO_FIGURE = Text("没有可更正的数值“{name}”。", "There is no figure “{name}” to correct.")
_TOO_LONG = Text(f"最多 {MAX_LENGTH} 个字符。", f"At most {MAX_LENGTH} characters are allowed.")
_WHOLE = Text("此处应为整数。", "A whole number is expected here.")
_OTHERWISE = Text("其他", "Otherwise")
_SIZES = ("nominal", "L")


class _Field(NamedTuple):
    label: Text
    unit: str
    least: int | str
    most: int
    easier: Literal["higher", "lower", "any"] = "lower"
    whole: bool = True
    optional: bool = False


# The figures of sampling, specimen and water test plans, by the plan's field.
_FIELDS = {
    "percent": _Field(Text("抽查比例", "Share sampled"), "%", 0, 100, whole=False),
    "minimum": _Field(Text("最少抽查数", "Least sample"), "", 1, 1000),
    "largest_lot": _Field(Text("每批最多", "Largest lot"), "", 1, 100_000, "higher", optional=True),
    "sets_per_shift": _Field(Text("每工作班组数", "Sets a shift"), "", 1, 100),
    "minimum_per_storey": _Field(Text("每层最少组数", "Least sets a storey"), "", 0, 100),
    "volume_per_set": _Field(Text("每组代表方量", "Volume for each set"), "m³", 1, 10_000, "higher", False, True),
    "age_days": _Field(Text("龄期", "Age at test"), "d", 1, 365, "any"),
    "minimum_mpa": _Field(Text("最低强度", "Least strength"), "MPa", 1, 200, "lower", False, True),
    "margin_mpa": _Field(Text("高于构件等级", "Above the piece's grade"), "MPa", 0, 100, "lower", False, True),
    "lot_area_m2": _Field(Text("每批面积", "Area of a lot"), "m²", 1, 100_000, "higher", False),
    "area_per_place_m2": _Field(Text("每处代表面积", "Area for each place"), "m²", 1, 100_000, "higher", False),
    "min_place_area_m2": _Field(Text("每处最小面积", "Least area of a place"), "m²", 1, 1000, "lower", False, True),
    "min_flow": _Field(Text("最小淋水量", "Least flow"), "L/(m·min)", "0.1", 100, "lower", False, True),
    "min_hours": _Field(Text("最短淋水时间", "Least duration"), "h", "0.1", 1000, "lower", False, True),
}


def figures_of(pack: Pack, key: str) -> list[Figure]:
    """The cells of a provision, as this pack has them. One that was read in the standard's text has none."""
    provision = provisions(pack)[key]
    if provision.provenance == "T":
        return []
    if provision.rule:
        return list(_of_rule(provision.rule, pack))
    if key in BY_METHOD:
        return [
            Figure(name, one.label, plain(pack.constants[name]), one.unit, easier=one.easier)
            for name, one in BY_METHOD[key].items()
        ]
    if key.startswith(design.QUANTITY):
        return list(design.figures_of_quantity(design.quantities(design_rules(pack))[key]))
    if key.startswith(design.DESIGN):
        checks = (check for topic in design_rules(pack).topics.values() for check in topic.checks)
        own = next(check for check in checks if design.DESIGN + check.key == key and check.provenance != "T")
        return list(design.figures_of_check(own))
    plan = _plan(pack, key)
    return [
        Figure(name, one.label, "" if value is None else plain(Decimal(value)), one.unit, value is None, one.easier)
        for name, value in (plan or ())
        if (one := _FIELDS.get(name))
    ]


def read_correction(pack: Pack, key: str, cells: Mapping[str, str]) -> dict[str, str]:
    """Those of the typed cells that differ from the pack's, in its own spelling. An error names `key#cell`."""
    before = {figure.name: figure.value for figure in figures_of(pack, key)}
    source, found = provisions(pack)[key].source, dict[str, str]()
    for name, text in cells.items():
        try:
            if name not in before:
                raise InputError(_NO_FIGURE.format(name=name[:60]))
            if text.strip() == before[name]:
                continue
            if len(text) > MAX_LENGTH:
                raise InputError(_TOO_LONG)
            trial = corrected(pack, {key: Correction(source, found | {name: text.strip()})})
            value = next(figure.value for figure in figures_of(trial, key) if figure.name == name)
        except InputError as error:
            raise InputError(error.text, field=f"{key}#{name}"[:300]) from None
        if value != before[name]:
            found[name] = value
    return found


def corrected(pack: Pack, corrections: Mapping[str, Correction]) -> Pack:
    """A correction that was made for another standard's provision of the same key is left out."""
    known = provisions(pack)
    own = {key: one for key, one in corrections.items() if key in known and known[key].source == one.source}
    if not own:
        return pack
    rules, constants = dict(pack.rules), dict(pack.constants)
    sampling, specimens, water_test = dict(pack.sampling), dict(pack.specimens), pack.water_test
    for key, correction in own.items():
        section, _, name = key.partition(":")
        if key in rules:
            rules[key] = _corrected_rule(rules[key], correction)
        elif key in BY_METHOD:
            for name, text in correction.figures.items():
                constants[name] = read_number(text, BY_METHOD[key][name].least, BY_METHOD[key][name].most)
        elif key == WATER_TEST:
            water_test = _corrected_plan(water_test, correction)
        elif section == "sampling":
            sampling[name] = _corrected_plan(sampling[name], correction)
        elif section == "specimens":
            specimens[name] = _corrected_plan(specimens[name], correction)
    tables = {
        key: table.model_copy(update={"rules": tuple(rules[rule.key] for rule in table.rules)})
        for key, table in pack.tables.items()
    }
    content = json.dumps([pack.digest, {key: [dict(one.figures), one.book] for key, one in own.items()}])
    return replace(
        pack,
        digest=hashlib.sha256(content.encode()).hexdigest(),
        tables=MappingProxyType(tables),
        rules=MappingProxyType(rules),
        sampling=MappingProxyType(sampling),
        specimens=MappingProxyType(specimens),
        water_test=water_test,
        constants=MappingProxyType(constants),
        original=pack,
        corrections=MappingProxyType(own),
    )


def changes_in(pack: Pack, key: str) -> list[tuple[Figure, Figure]]:
    """Each corrected cell of a provision, before and after."""
    if not pack.original or key not in pack.corrections:
        return []
    pairs = zip(figures_of(pack.original, key), figures_of(pack, key), strict=True)
    return [(old, new) for old, new in pairs if old.value != new.value]


def could_ease(pack: Pack, key: str, old: Figure, new: Figure) -> bool:
    """Whether the correction could pass work that the pack's own figure fails."""
    if pack.original and key in pack.rules and new.name.startswith("limit."):
        case = int(new.name.removeprefix("limit.")) - 1
        before, after = (one.rules[key].cases()[case][1] for one in (pack.original, pack))
        return _is_wider(pack.rules[key], before, after)
    if new.easier == "any" or not (old.value and new.value):
        return bool(old.value)
    return (Decimal(new.value) > Decimal(old.value)) == (new.easier == "higher")


def _is_wider(rule: Rule, before: Limits, after: Limits) -> bool:
    dropped = (before.low and not after.low) or (before.high and not after.high)
    closed = (before.above and not after.above) or (before.below and not after.below)
    alone = rule.model_copy(update={"bands": (before,), "tightening": None})
    alone = alone if rule.bands else alone.model_copy(update={"bands": (), **_ends(before)})
    return bool(dropped or closed) or could_loosen(alone, after.low, after.high)


def _ends(limits: Limits) -> dict[str, Formula | None]:
    return {name: getattr(limits, name) for name in Limits.model_fields}


def _of_rule(rule: Rule, pack: Pack) -> Iterator[Figure]:
    if rule.kind == "check":
        return
    for number, (when, limits) in enumerate(rule.cases(), 1):
        case = formula_in_words(when, pack) if when else _OTHERWISE if number > 1 else None
        yield Figure(f"limit.{number}", case, as_printed(limits, rule.kind), rule.unit)
        # A condition on the kind of thing has no figure to correct.
        if when and not {"'", '"'} & set(when.source):
            yield Figure(f"when.{number}", _BAND.format(number=number), when.source, minor=True)
    yield Figure("points", _POINTS, str(rule.points), minor=True, easier="lower")
    if rule.rough_factor:
        yield Figure("rough", _ROUGH, plain(rule.rough_factor), minor=True, easier="higher")


def _corrected_rule(rule: Rule, correction: Correction) -> Rule:
    cells = correction.figures
    names = {name for formula in rule.limit_formulas() for name in formula.names}
    names |= {name for name in _SIZES if getattr(rule, name)}
    bands = []
    for number, (when, limits) in enumerate(rule.cases(), 1):
        if (text := cells.get(f"limit.{number}")) is not None:
            limits = read_printed(text, rule.kind, names)
        if (text := cells.get(f"when.{number}")) is not None:
            when = read_formula(typed(text), names, when)
        bands.append(Band.model_construct(when=when, **_ends(limits)))  # type: ignore[arg-type]
    update: dict[str, Any] = {"bands": tuple(bands)} if rule.bands else dict(_ends(bands[0]))
    if "points" in cells:
        update["points"] = _whole(read_number(cells["points"], 1, 20))
    if "rough" in cells:
        update["rough_factor"] = read_number(cells["rough"], 1, 10)
    return rule.model_copy(update=update | {"corrected": (correction.book, "; ".join(cells.values()))})


def _plan(pack: Pack, key: str) -> Any:
    section, _, name = key.partition(":")
    plans: Mapping[str, Any] = {"sampling": pack.sampling, "specimens": pack.specimens}.get(section, {})
    return pack.water_test if key == WATER_TEST else plans.get(name)


def _corrected_plan(plan: Any, correction: Correction) -> Any:
    update: dict[str, Decimal | int | None] = {}
    for name, text in correction.figures.items():
        field = _FIELDS[name]
        number = None if field.optional and not text else read_number(text, field.least, field.most)
        update[name] = _whole(number) if field.whole and number is not None else number
    return plan.model_copy(update=update)


def _whole(number: Decimal) -> int:
    if number != number.to_integral_value():
        raise InputError(_WHOLE)
    return int(number)
