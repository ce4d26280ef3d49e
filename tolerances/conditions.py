"""A rule's limits and conditions in words, for a reader who does not know the pack's symbols."""

from tolerances.design.wording import worded
from tolerances.format.rules import Rule
from tolerances.formulas import Formula
from tolerances.listing import allowed
from tolerances.pack import Pack
from tolerances.text import Text

_OWN_NAMES = {"nominal": Text("设计值", "size"), "kind": Text("种类", "kind"), "L": Text("L", "L")}
_PIECE_KINDS = {
    "exterior-wall": Text("外墙板", "Exterior wall"),
    "interior-wall": Text("内墙板", "Interior wall"),
    "slab": Text("楼板", "Slab"),
    "beam": Text("梁", "Beam"),
    "column": Text("柱", "Column"),
    "stair": Text("楼梯", "Stair"),
    "balcony": Text("阳台", "Balcony"),
    "coupling-beam": Text("连梁", "Coupling beam"),
    "beam-shell": Text("梁模壳", "Beam shell"),
    "other": Text("其他", "Other"),
}


def formula_in_words(formula: Formula, pack: Pack) -> Text:
    if not formula.names - {"L"}:
        written = formula.source.replace("<=", "≤").replace(">=", "≥")
        return Text(written, written)
    facts = {name: pack.facts[name] for name in sorted(formula.names) if name in pack.facts}
    names = {name: fact.name for name, fact in facts.items()} | _OWN_NAMES
    choices = _PIECE_KINDS | {key: plan.name for key, plan in pack.specimens.items()}
    choices |= {key: label for fact in facts.values() for key, label in fact.choices.items()}
    return worded(formula, lambda name: names.get(name) or Text(name, name), choices)


def allowed_in_words(rule: Rule, pack: Pack) -> Text | str:
    """With the unit. Limits that read alike in both languages are a plain string."""
    zh = allowed(rule, lambda formula: formula_in_words(formula, pack).zh)
    en = allowed(rule, lambda formula: formula_in_words(formula, pack).en)
    zh, en = (f"{text} {rule.unit}".strip() for text in (zh, en))
    return zh if zh == en else Text(zh, en)
