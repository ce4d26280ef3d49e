"""The columns that a kind of file may have, and the recognising of their headings."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from inspections.imports.tables.cells import fold, is_unit
from inspections.imports.tables.qualifiers import LIMIT, POINT, read_sides, split_heading
from inspections.imports.tables.questions import IGNORE
from tolerances.text import Text

NOT_IN_FORCE = "已更正|待复核|更正被驳回"
BY_PARTS = 50
"""The rank of a heading that is made of a column's name and other words."""
_ORDINAL = re.compile(
    r"第?[0-9一二三四五六七八九十]+[点次组块]?$|^第?[0-9一二三四五六七八九十]+[点次组块号]|[上中下左右][部端侧]?$"
)
_TWO_LANGUAGES = re.compile(r"([\u4e00-\u9fff]+)[ /]*([A-Za-z][A-Za-z .]+)")
_SYNONYMS = {
    "砼": "混凝土",
    "构建": "构件",
    "试块": "试件",
    "编码": "编号",
    "标号": "等级",
    "检验": "检查",
    "检测": "检查",
    "力矩": "扭矩",
    "扭力": "扭矩",
    "载荷": "荷载",
    "temperature": "temp",
    "quantity": "qty",
    "number": "no",
    "story": "storey",
}
_ANY_COLUMNS_WORDS = ("所在", "所属", "数值", "值", "value")


class Clue(NamedTuple):
    """Signs that an unread column is this one: a pattern in its heading, and one that its values fit."""

    heading: str = ""
    values: str = ""
    unless: tuple[str, ...] = ()
    """Columns that make the question needless."""


@dataclass(frozen=True)
class Column:
    key: str
    title: Text
    also: tuple[str, ...] = ()
    """Other headings, the surest first."""
    holds: Literal["text", "number", "date", "moment"] = "text"
    unit: str = ""
    required: bool = False
    numbered: bool = False
    """There may be several: 实测值1, 实测值2 and so on."""
    points: int = 3
    """How many of them the template has."""
    reading: bool = False
    """A measured value, which is never copied down a merged cell."""
    carried: bool = False
    """An identifier: a blank cell repeats the one above."""
    follows: str = ""
    """A blank cell repeats the one above when this earlier column's did."""
    asked: bool = False
    """Where the file does not say, the user may give one value for all rows."""
    needed: bool = False
    """An asked column that must come from the file or the user, `unless` that other column does."""
    unless: str = ""
    hint: Text | None = None
    example: str = ""
    offered: bool = True
    """Whether the template has it."""
    words: tuple[str, ...] = ()
    """Words that may stand beside any of its names, as 构件 does in 构件数量."""
    clues: tuple[Clue, ...] = ()
    above: bool = False
    """A paper form may give it once, as a label and a value above the table."""
    across: tuple[str, ...] = ()
    """Its values may head the columns, whose cells are then one of these."""
    split: bool = False
    """It may lie over two columns, as a group and a name."""
    stand_in: tuple[str, str] | None = None
    """A required column may be absent from a list of the first of these, with counts in the second."""
    exported: tuple[str, str] | None = None
    """A sheet of our own export, and this column's heading there."""
    void: str = ""
    """A pattern. A row whose cell fits it is a record that no longer counts, as our own export lists them."""

    @property
    def is_strict(self) -> bool:
        """Whether a word in its heading could change its values."""
        return self.holds != "text" or bool(self.unit) or self.reading


class Match(NamedTuple):
    column: Column
    rank: int
    """Lower is surer; the user's own choice is -1."""


class Vocabulary:
    """Finds the column that a heading names. `mapping` has the user's corrections: heading to key, or "" to ignore."""

    def __init__(
        self,
        columns: Sequence[Column],
        mapping: Mapping[str, str] | None = None,
        answers: Mapping[str, str] | None = None,
    ) -> None:
        self.columns = {column.key: column for column in columns}
        self.mapping = {label: key for label, key in (mapping or {}).items() if not key or key in self.columns}
        self.answers = answers or {}
        self.names: dict[str, Match] = {}
        for column in columns:
            for rank, name in enumerate((column.title.zh, column.title.en, *column.also)):
                self.names[fold(name)] = Match(column, rank)
        for column in columns:
            self.names.setdefault(fold(column.key), Match(column, 2))
        self._cores = {key: set[str]() for key in self.columns}
        for name, (column, _) in self.names.items():
            self._cores[column.key].add(_core(name, column) or name)
        self._guesses: dict[str, Match | None] = {}

    def on_sheet(self, name: str) -> "Vocabulary":
        own = {
            each.exported[1]: key for key, each in self.columns.items() if each.exported and each.exported[0] == name
        }
        return Vocabulary(list(self.columns.values()), own | self.mapping, self.answers) if own else self

    def chosen(self, label: str) -> str | None:
        """The user's own word on a column: a key, or "" not to read it."""
        if label in self.mapping or not self.answers:
            return self.mapping.get(label)
        answer = self.answers.get(question_key("column", label))
        if IGNORE in (answer, self.answers.get(question_key("heading", label))):
            return ""
        return answer if answer in self.columns else None

    def match(self, *labels: str) -> Match | None:
        """The first label is the whole heading; the others are its parts, tried in turn."""
        if (key := self.chosen(labels[0])) is not None:
            return Match(self.columns[key], -1) if key else None
        return next(filter(None, map(self.guess, labels)), None)

    def guess(self, label: str) -> Match | None:
        if label not in self._guesses:
            is_wording = len(label) <= 120 and any(map(str.isalpha, label))
            self._guesses[label] = self._guess(label) if is_wording else None
        return self._guesses[label]

    def is_name(self, column: Column, name: str, part: str) -> bool:
        """Whether a part in brackets only helps to name the column."""
        if column.numbered and POINT.fullmatch(part):
            return True
        found = (self._named(spelling) for spelling in (part, name + part, part + name) if fold(part))
        return any(match and match.column is column for match in found)

    def _guess(self, label: str) -> Match | None:
        name, said = split_heading(label)
        if found := self.names.get(fold(label)):
            return found
        worded = [part for part in said if not is_unit(part) and any(map(str.isalpha, part))]
        for part in worded:
            if found := self._named(part + name) or self._named(name + part):
                return found
        if found := self._named(name):
            return None if found.column.is_strict and any(map(LIMIT.search, said)) else found
        if not name and any(map(read_sides, said)) and "size" in self.columns:
            return Match(self.columns["size"], BY_PARTS)
        # As in 物料规格(混凝土编号), where the bracket is what the column holds.
        inside = next(filter(None, map(self._named, worded)), None)
        is_safe = inside and not (inside.column.is_strict or inside.column.required)
        return Match(inside.column, BY_PARTS + 1) if inside and is_safe else None

    def _named(self, name: str) -> Match | None:
        if not (folded := fold(name)):
            return None
        if found := self.names.get(folded):
            return found
        bare = _ORDINAL.sub("", folded)
        if (found := self.names.get(bare)) and found.column.numbered:
            return found
        if both := _TWO_LANGUAGES.fullmatch(name):
            chinese, english = (self._named(each) for each in both.groups())
            if chinese and english and chinese.column is english.column:
                return chinese
        fitting = [column for column in self.columns.values() if self._fits(folded, column)]
        return Match(fitting[0], BY_PARTS) if len(fitting) == 1 else None

    def _fits(self, folded: str, column: Column) -> bool:
        core, cores = _core(folded, column), self._cores[column.key]
        return core in cores or (
            column.reading and (_ORDINAL.sub("", core) in cores or core.lstrip("0123456789") in cores)
        )


def _core(folded: str, column: Column) -> str:
    for word, usual in _SYNONYMS.items():
        folded = folded.replace(word, usual)
    for word in (*column.words, *_ANY_COLUMNS_WORDS):
        folded = folded.replace(word, "")
    return folded


def question_key(about: str, label: str) -> str:
    return f"{about}:{fold(label)[:100]}"


def split_unit(label: str) -> tuple[str, str]:
    """ "宽度(mm)" gives ("宽度", "mm")."""
    name, said = split_heading(label)
    unit = next(filter(is_unit, said), "")
    return (name, unit) if unit else (label, "")
