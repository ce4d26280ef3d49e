"""A standard, ready to use: its rules, forms, sampling plans and lots."""

import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from tolerances.constants import STANDARD, Constants
from tolerances.errors import InputError
from tolerances.format.rules import Rule, Table
from tolerances.format.schema import (
    Borrowing,
    Fact,
    Feature,
    Form,
    LotPlan,
    Paper,
    Sampling,
    SpecimenPlan,
    Status,
    WaterTest,
)
from tolerances.format.source import Source
from tolerances.text import Text

if TYPE_CHECKING:
    from tolerances.figures import Correction

_NO_TABLE = Text("{pack} 没有表“{name}”。可用：{known}。", "{pack} has no table “{name}”. It has {known}.")
_NO_RULE = Text("{pack} 没有规则“{name}”。", "{pack} has no rule “{name}”.")
_NO_FORM = Text("{pack} 没有检查表“{name}”。", "{pack} has no form “{name}”.")
_NO_ITEM = Text("表 {table} 没有检查项目“{name}”。", "Table {table} has no item “{name}”.")
_AMBIGUOUS = Text("“{name}”可指多个检查项目：{known}。", "“{name}” could be any of {known}.")


@dataclass(frozen=True, slots=True, eq=False)
class Pack:
    """`tables`, `rules` and `sampling` go by full key and include what is borrowed.

    `standard` is the pack's own key, or that of the built-in pack which it extends.
    """

    key: str
    version: int
    name: Text
    cite: Text
    status: Status
    note: Text | None
    standard: str
    extends: str | None
    digest: str
    borrows: Mapping[str, Borrowing] = field(repr=False)
    facts: Mapping[str, Fact] = field(repr=False)
    features: Mapping[str, Feature] = field(repr=False)
    tables: Mapping[str, Table] = field(repr=False)
    rules: Mapping[str, Rule] = field(repr=False)
    forms: Mapping[str, Form] = field(repr=False)
    sampling: Mapping[str, Sampling] = field(repr=False)
    specimens: Mapping[str, SpecimenPlan] = field(repr=False)
    water_test: WaterTest | None = field(repr=False)
    lots: Mapping[str, LotPlan] = field(repr=False)
    dossier: Mapping[str, Paper] = field(repr=False)
    design: Mapping[str, Any] = field(repr=False)
    source: Source = field(repr=False)
    confirm_first: bool = False
    # Set on the pack as one project has corrected it: see `tolerances.correcting`.
    original: "Pack | None" = field(default=None, repr=False)
    corrections: Mapping[str, "Correction"] = field(default_factory=dict, repr=False)
    constants: Constants = field(default_factory=lambda: STANDARD, repr=False)

    def rule(self, key: str) -> Rule:
        if key not in self.rules:
            raise InputError(_NO_RULE.format(pack=self.key, name=key[:170]), field="rule")
        return self.rules[key]

    def form(self, key: str) -> Form:
        if key not in self.forms:
            raise InputError(_NO_FORM.format(pack=self.key, name=key[:60]), field="form")
        return self.forms[key]

    def form_for(self, subject: str, stage: str, kind: str = "") -> Form | None:
        """The form that names this kind, else the one for every kind. None means "not checked"."""
        staged = [form for form in self.forms.values() if form.subject == subject and form.stage == stage]
        suited = [form for form in staged if kind in form.kinds] or [form for form in staged if not form.kinds]
        return suited[0] if suited else None

    def table(self, name: str) -> Table:
        """A table by number or full key. A bare number also finds a table that is listed under `borrows`."""
        lent = [f"{key}/{name}" for key, borrowing in self.borrows.items() if name in borrowing.tables]
        for key in (name, f"{self.key}/{name}", f"{self.standard}/{name}", *lent):
            if key in self.tables:
                return self.tables[key]
        measured = (table for table in self.tables.values() if any(rule.kind != "check" for rule in table.rules))
        known = ", ".join(table.key.removeprefix(f"{self.standard}/") for table in measured)
        raise InputError(_NO_TABLE.format(pack=self.key, name=name[:60], known=known), field="table")

    def find_rules(self, table: str, item: str) -> tuple[Rule, ...]:
        """The rules of a table that a key, a Chinese name or an English name could mean."""
        return _by_name(self, table).get(_folded(item), ())

    def find_rule(self, table: str, item: str) -> Rule:
        found = self.find_rules(table, item)
        if not found:
            raise InputError(_NO_ITEM.format(table=table, name=item[:60]), field="item")
        if len(found) > 1:
            known = Text("、".join(rule.name.zh for rule in found), ", ".join(rule.item for rule in found))
            raise InputError(_AMBIGUOUS.format(name=item[:60], known=known), field="item")
        return found[0]


@lru_cache(maxsize=4096)
def _folded(name: str) -> str:
    """People vary in case, width, spacing and punctuation."""
    return "".join(letter for letter in unicodedata.normalize("NFKC", name).casefold() if letter.isalnum())


@lru_cache(maxsize=256)
def _by_name(pack: Pack, table: str) -> dict[str, tuple[Rule, ...]]:
    """A key outranks a whole name, which outranks one part of a Chinese name such as “门窗口 对角线差”."""
    rules = pack.table(table).rules
    index: dict[str, tuple[Rule, ...]] = {}
    for spellings in (
        [rule.name.zh.split() for rule in rules],
        [[rule.name.zh, rule.name.en] for rule in rules],
        [[rule.item, rule.key] for rule in rules],
    ):
        rank: dict[str, tuple[Rule, ...]] = {}
        for rule, names in zip(rules, spellings, strict=True):
            for name in {_folded(name) for name in names} - {""}:
                rank[name] = (*rank.get(name, ()), rule)
        index |= rank
    return index
