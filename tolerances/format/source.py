"""Reads a pack's YAML into plain data, and remembers the line of every entry.

Scalars stay text, apart from true, false and null: 0.1 never becomes a float, nor clause 7.10 the number 7.1.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import yaml

from tolerances.errors import InputError
from tolerances.text import Text

MAX_BYTES = 1_000_000
MAX_DEPTH = 16
MAX_ALIASES = 2_000
MAX_VALUES = 100_000
MAX_TEXT = 4_000

Path = tuple[str | int, ...]

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}
# Each file of a built-in pack declares the facts and features that it uses, so these may repeat.
_REPEATABLE = ("facts", "features")

_AT = Text("{file} 第 {line} 行：{cause}", "{file}, line {line}: {cause}")
_IN = Text("{path}：{cause}", "{path}: {cause}")
_TOO_BIG = Text(f"文件超过 {MAX_BYTES:,} 字节。", f"The file is larger than {MAX_BYTES:,} bytes.")
_NOT_UTF8 = Text("文件不是 UTF-8 编码的文本。", "The file is not UTF-8 text.")
_SYNTAX = Text("YAML 语法有误（{problem}）。", "This is not valid YAML ({problem}).")
_TOO_DEEP = Text(f"嵌套超过 {MAX_DEPTH} 层。", f"Nesting is deeper than {MAX_DEPTH} levels.")
_TOO_MANY = Text(
    f"内容过多：别名最多 {MAX_ALIASES:,} 个，展开后最多 {MAX_VALUES:,} 个值。",
    f"Too much content: at most {MAX_ALIASES:,} aliases, and {MAX_VALUES:,} values once they are expanded.",
)
_TOO_LONG = Text(f"一个值最多 {MAX_TEXT:,} 个字符。", f"A value has at most {MAX_TEXT:,} characters.")
_CONTROL = Text("值中含有控制字符。", "The value holds a control character.")
_NO_ANCHOR = Text("别名 *{name} 之前没有对应的锚点。", "The alias *{name} has no anchor before it.")
_TAG = Text("不支持 YAML 标签。", "YAML tags are not supported.")
_BAD_KEY = Text("键必须是文字。", "A key must be plain text.")
_TWICE = Text("“{key}”重复出现。", "“{key}” is given twice.")
_ALSO_IN = Text("“{key}”已在 {file} 中给出。", "“{key}” is already given in {file}.")
_NOT_MAPPING = Text("此处应为“键: 值”的映射。", "A mapping of keys to values is expected here.")
_ONE_DOCUMENT = Text("一个文件只能有一个 YAML 文档。", "A file holds one YAML document only.")


class PackError(InputError):
    """A pack that cannot be used. Its text names the file, the line and the cause."""

    def __init__(self, file: str, line: int, cause: Text, *, field: str = "") -> None:
        super().__init__(_AT.format(file=file, line=line, cause=cause), field=field, code="bad-pack")
        self.file = file
        self.line = line
        self.cause = cause


@dataclass(slots=True)
class Source:
    data: dict[str, Any] = field(default_factory=dict)
    places: dict[Path, tuple[str, int]] = field(default_factory=dict)

    def error(self, path: Path, cause: Text) -> PackError:
        """An error placed at the entry, or at the nearest entry around it that was written."""
        known = next(path[:n] for n in range(len(path), -1, -1) if path[:n] in self.places)
        name = " > ".join(str(part)[:60] for part in path)
        return PackError(*self.places[known], _IN.format(path=name, cause=cause) if path else cause, field=name)

    def absorb(self, other: "Source") -> None:
        """Add another file of the same pack. Sections are joined; an entry is never replaced."""
        for section, entries in other.data.items():
            mine = self.data.get(section)
            if mine is None:
                self.data[section] = entries
            elif isinstance(mine, dict) and isinstance(entries, dict):
                for key in entries:
                    if key in mine and section not in _REPEATABLE:
                        raise other.error((section, key), _ALSO_IN.format(key=key, file=self.places[section, key][0]))
                self.data[section] = mine | {key: entry for key, entry in entries.items() if key not in mine}
            elif entries is not None:
                raise other.error((section,), _ALSO_IN.format(key=section, file=self.places[(section,)][0]))
        self.places = other.places | self.places

    def revised_by(self, changes: "Source") -> "Source":
        """As a JSON merge patch: mappings are joined, null takes an entry away, and anything else replaces it."""
        return Source(_patched(self.data, changes.data), self.places | changes.places)


def _patched(old: Any, new: Any) -> Any:
    if not isinstance(new, dict):
        return new
    kept = old if isinstance(old, dict) else {}
    joined = kept | {key: _patched(kept.get(key), entry) for key, entry in new.items()}
    return {key: entry for key, entry in joined.items() if key not in new or entry is not None}


def read_source(content: str | bytes, file: str) -> Source:
    raw = content.encode(errors="surrogatepass") if isinstance(content, str) else content
    if len(raw) > MAX_BYTES:
        raise PackError(file, 1, _TOO_BIG)
    try:
        text = raw.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        raise PackError(file, raw.count(b"\n", 0, error.start) + 1, _NOT_UTF8) from None
    try:
        return _Reader(yaml.parse(text, Loader=_LOADER), file).read()
    except yaml.MarkedYAMLError as error:
        line = getattr(error.problem_mark, "line", 0) + 1
        raise PackError(file, line, _SYNTAX.format(problem=error.problem)) from None
    except yaml.reader.ReaderError as error:
        raise PackError(file, raw.count(b"\n", 0, error.position) + 1, _CONTROL) from None


class _Reader:
    """Builds data from the parser's events, so that each limit is met before the work that it bounds."""

    def __init__(self, events: Iterator[Any], file: str) -> None:
        self.events = events
        self.file = file
        self.places: dict[Path, tuple[str, int]] = {(): (file, 1)}
        self.anchors: dict[str, tuple[Any, int, int]] = {}
        self.values = self.aliases = self.deepest = 0

    def refuse(self, event: Any, cause: Text) -> PackError:
        return PackError(self.file, event.start_mark.line + 1, cause)

    def placed(self, event: Any, path: Path) -> Path:
        self.places[path] = (self.file, event.start_mark.line + 1)
        return path

    def read(self) -> Source:
        data = None
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                if data is not None:
                    raise self.refuse(event, _ONE_DOCUMENT)
                data = self.value(next(self.events), ())
                if not isinstance(data, dict):
                    raise self.refuse(event, _NOT_MAPPING)
        return Source(data or {}, self.places)

    def count(self, event: Any, values: int, depth: int) -> None:
        self.values += values
        self.deepest = max(self.deepest, depth)
        if depth > MAX_DEPTH:
            raise self.refuse(event, _TOO_DEEP)
        if self.values > MAX_VALUES or self.aliases > MAX_ALIASES:
            raise self.refuse(event, _TOO_MANY)

    def value(self, event: Any, path: Path) -> Any:
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise self.refuse(event, _NO_ANCHOR.format(name=event.anchor))
            value, size, height = self.anchors[event.anchor]
            self.aliases += 1
            self.count(event, size, len(path) + height)
            return value
        if event.tag:
            raise self.refuse(event, _TAG)
        before, deepest, self.deepest = self.values, self.deepest, 0
        self.count(event, 1, len(path))
        if isinstance(event, yaml.ScalarEvent):
            value = self.scalar(event)
        else:
            value = self.mapping(path) if isinstance(event, yaml.MappingStartEvent) else self.sequence(path)
        if event.anchor:
            self.anchors[event.anchor] = (value, self.values - before, self.deepest - len(path))
        self.deepest = max(self.deepest, deepest)
        return value

    def scalar(self, event: Any) -> Any:
        text = event.value
        if len(text) > MAX_TEXT:
            raise self.refuse(event, _TOO_LONG)
        if event.style == '"' and any(letter < " " and letter not in "\n\t" for letter in text):
            raise self.refuse(event, _CONTROL)
        # Long text counts for more, or aliases could multiply it far past the size limit.
        self.values += len(text) // 100
        return text if event.style else _WORDS.get(text, text)

    def sequence(self, path: Path) -> list[Any]:
        items: list[Any] = []
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            items.append(self.value(event, self.placed(event, (*path, len(items)))))
        return items

    def mapping(self, path: Path) -> dict[str, Any]:
        entries: dict[str, Any] = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise self.refuse(event, _BAD_KEY)
            self.scalar(event)
            if event.value in entries:
                raise self.refuse(event, _TWICE.format(key=event.value[:60]))
            entries[event.value] = self.value(next(self.events), self.placed(event, (*path, event.value)))
            if event.value == "<<" and not isinstance(entries["<<"], dict):
                raise self.refuse(event, _NOT_MAPPING)
        return entries.pop("<<") | entries if "<<" in entries else entries
