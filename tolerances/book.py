"""What wants confirming in a pack, gathered into the tables in which a person finds it in print."""

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache

from tolerances.errors import InputError
from tolerances.pack import Pack
from tolerances.provisions import DESIGN, WATER_TEST, Provision, unconfirmed
from tolerances.text import Text

_OTHERS = {
    "sampling": Text("抽样数量和合格点率", "Sampling and the pass rate"),
    "specimens": Text("试件留置和淋水试验", "Specimens and the spray test"),
    "strength": Text("强度的计算和评定", "Working out and judging strength"),
    "bolts": Text("高强度螺栓", "High-strength bolts"),
    "design": Text("设计审查", "Design review"),
}
_FILED_UNDER = {"method:general-items": "sampling", "method:bolt-torque": "bolts", WATER_TEST: "specimens"}
_LOT = Text("{lot}检验批的验收项目", "Items of the lot: {lot}")
_NO_TABLE = Text("没有需要确认的表“{name}”。", "There is no table “{name}” to confirm.")


@dataclass(frozen=True, slots=True)
class BookTable:
    """`key` is a pack table's, `lots:<lot>`, or one of sampling, specimens, strength, bolts and design."""

    key: str
    name: Text
    cited: Text | None
    provisions: tuple[Provision, ...]

    @property
    def title(self) -> Text:
        cited = self.cited or Text("", "")
        return Text(f"{cited.zh} {self.name.zh}".strip(), f"{cited.en} {self.name.en}".strip())


@lru_cache(maxsize=32)
def book_tables(pack: Pack, *, design: bool = True) -> dict[str, BookTable]:
    """Only what the pack's forms and lots use: nothing is judged by the rest."""
    on_forms = {key for form in pack.forms.values() for key in form.rules}
    drawn = {f"sampling:{item.source.of}" for lot in pack.lots.values() for item in lot.items}
    grouped: dict[str, list[Provision]] = defaultdict(list)
    used = on_forms | drawn
    for provision in unconfirmed(pack, design=design):
        if provision.key in used or not (provision.rule or provision.key.startswith("sampling:")):
            grouped[table_key(provision.key)].append(provision)
    return {key: _table(pack, key, tuple(listed)) for key, listed in grouped.items()}


def book_table(pack: Pack, key: str) -> BookTable:
    if key not in book_tables(pack):
        raise InputError(_NO_TABLE.format(name=key[:130]), field="table")
    return book_tables(pack)[key]


def table_key(provision: str) -> str:
    if provision.startswith(DESIGN):
        return "design"
    section, _, name = provision.partition(":")
    if provision in _FILED_UNDER or section == "method":
        return _FILED_UNDER.get(provision, "strength")
    return section if name and section != "lots" else provision.rpartition("/")[0]


def _table(pack: Pack, key: str, listed: tuple[Provision, ...]) -> BookTable:
    if table := pack.tables.get(key):
        rule = table.rules[0]
        clauses = {one.clause for one in table.rules}
        number = rule.clause if len(clauses) == 1 else table.number.partition("-")[0]
        number = table.number if table.number.isdecimal() else number
        return BookTable(key, table.name, Text(f"{rule.cite.zh} {number}", f"{rule.cite.en} {number}"), listed)
    name = _OTHERS.get(key) or _LOT.format(lot=pack.lots[key.removeprefix("lots:")].name)
    return BookTable(key, name, None, listed)
