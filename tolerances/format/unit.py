"""One pack's own content, with its references spelt out as full keys."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from pydantic import BaseModel

from tolerances.errors import InputError
from tolerances.format.fields import validated
from tolerances.format.rules import Rule, Table, TableSpec
from tolerances.format.schema import Document, Form, LotItem, LotItemSpec, LotPlan, Sampling
from tolerances.format.source import Path, Source
from tolerances.text import Text

MAX_LIKENESS = 5
MAX_NAMED = 500

_NOT_FOUND = Text(
    "找不到“{name}”。引用其他规则包时，须先在 borrows 中列出。",
    "“{name}” was not found. Another pack must be listed under borrows before it is named.",
)
_REQUIRED = Text("缺少此项。", "This is required.")
_CIRCLE = Text(
    f"like 构成循环，或超过 {MAX_LIKENESS} 层。", f"`like` goes in a circle, or more than {MAX_LIKENESS} steps."
)
_ONLY_ADDS = Text(
    "只能向继承的检查表或检验批增加内容，不能更改或删减。",
    "An inherited form or lot can be added to, but not changed or reduced.",
)
_TOO_MANY = Text(f"最多引用 {MAX_NAMED} 条规则。", f"At most {MAX_NAMED} rules can be named here.")
_TWICE = Text("“{name}”重复出现。", "“{name}” is given twice.")

_Model = TypeVar("_Model", bound=BaseModel)


def _completed(model: type[_Model], spec: BaseModel, **more: Any) -> _Model:
    return model.model_construct(**vars(spec) | more)


class Unit:
    """Other packs are opened only as far as a reference needs, so two packs may borrow from each other."""

    def __init__(self, source: Source, open_built_in: Callable[[str, int], "Unit"]) -> None:
        self.source = source
        self.document = document = validated(Document, source)
        self.key = document.key
        self._open = open_built_in
        self.tables = {number: self._table(number, spec) for number, spec in document.tables.items()}
        self.sampling = {
            key: _completed(
                Sampling,
                spec,
                key=f"{self.key}/{key}",
                standard=self.key,
                cite=spec.cite or document.cite,
                clause=spec.clause or key,
            )
            for key, spec in document.sampling.items()
        }
        self.base: Unit | None = None
        if document.extends:
            key, version = document.extends.split("@")
            self.base = self._opened(key, int(version), ("extends",))

    def _table(self, number: str, spec: TableSpec) -> Table:
        rough = self.document.rough_faces
        rules = tuple(
            _completed(
                Rule,
                rule,
                key=f"{self.key}/{number}/{item}",
                standard=self.key,
                table=number,
                item=item,
                cite=rule.cite or self.document.cite,
                clause=rule.clause or number,
                unit=rule.unit or ("mm" if rule.kind in ("signed", "magnitude") else ""),
                rough_factor=rough.factor if rough and number in rough.tables else None,
            )
            for item, rule in spec.rules.items()
        )
        return _completed(Table, spec, key=f"{self.key}/{number}", standard=self.key, number=number, rules=rules)

    def _opened(self, key: str, version: int, path: Path) -> "Unit":
        try:
            return self._open(key, version)
        except InputError as error:
            if error.code == "bad-pack":
                raise
            raise self.source.error(path, error.text) from None

    def neighbour(self, key: str) -> "Unit | None":
        """This pack, the one that it extends, or one that either borrows from."""
        if key == self.key:
            return self
        if inherited := self.base and self.base.neighbour(key):
            return inherited
        borrowing = self.document.borrows.get(key)
        return self._opened(key, borrowing.version, ("borrows", key)) if borrowing else None

    def locate(self, reference: str, section: str, path: Path) -> tuple["Unit", str, str]:
        """The pack that holds the named entry, the entry's key, and whatever follows it."""
        first, _, rest = reference.partition("/")
        for unit in (self, self.base):
            if unit and first in getattr(unit.document, section):
                return unit, first, rest
        second, _, rest = rest.partition("/")
        if (other := self.neighbour(first)) and second in getattr(other.document, section):
            return other, second, rest
        raise self.source.error(path, _NOT_FOUND.format(name=reference))

    def rules(self, reference: str, path: Path) -> tuple[Rule, ...]:
        unit, number, item = self.locate(reference, "tables", path)
        found = tuple(rule for rule in unit.tables[number].rules if item in ("", rule.item))
        if not found:
            raise self.source.error(path, _NOT_FOUND.format(name=reference))
        return found

    def _rule_keys(self, references: Iterable[str], path: Path) -> list[str]:
        keys: list[str] = []
        for number, reference in enumerate(references):
            keys += [rule.key for rule in self.rules(reference, (*path, number))]
            if len(keys) > MAX_NAMED:
                raise self.source.error(path, _TOO_MANY)
        return keys

    def _model(self, section: str, key: str, depth: int, additions: set[str]) -> tuple["Unit", str] | None:
        """The form or lot that this one starts from."""
        spec = getattr(self.document, section)[key]
        if self.base and key in getattr(self.base.document, section):
            if changed := spec.model_fields_set - additions:
                raise self.source.error((section, key, min(changed)), _ONLY_ADDS)
            return self.base, key
        if depth > MAX_LIKENESS:
            raise self.source.error((section, key, "like"), _CIRCLE)
        return self.locate(spec.like, section, (section, key, "like"))[:2] if spec.like else None

    def _heading(self, spec: BaseModel, model: BaseModel | None, required: list[str], path: Path) -> dict[str, Any]:
        values = {}
        for name in (*required, "kinds", "note"):
            own = getattr(spec, name)
            values[name] = getattr(model, name, None) if own is None else own
            if values[name] is None and name in required:
                raise self.source.error((*path, name), _REQUIRED)
        return values | {"kinds": values["kinds"] or ()}

    def form(self, key: str, depth: int = 0) -> Form:
        spec, path = self.document.forms[key], ("forms", key)
        origin = self._model("forms", key, depth, {"rules"})
        model = origin[0].form(origin[1], depth + 1) if origin else None
        listed = [*(model.rules if model else ()), *self._rule_keys(spec.rules, (*path, "rules"))]
        left_out = set(self._rule_keys(spec.without, (*path, "without")))
        rules = tuple(rule for rule in dict.fromkeys(listed) if rule not in left_out)
        if not rules:
            raise self.source.error((*path, "rules"), _REQUIRED)
        heading = self._heading(spec, model, ["name", "subject", "stage"], path)
        return Form.model_construct(key=key, rules=rules, **heading)

    def lot(self, key: str, depth: int = 0) -> LotPlan:
        spec, path = self.document.lots[key], ("lots", key)
        origin = self._model("lots", key, depth, {"dominant", "general"})
        model = origin[0].lot(origin[1], depth + 1) if origin else None
        items = {item.key: item for item in (model.items if model else ())}
        for name in spec.without:
            if not items.pop(name, None):
                raise self.source.error((*path, "without"), _NOT_FOUND.format(name=name))
        for group, written in (("dominant", spec.dominant), ("general", spec.general)):
            for name, item in written.items():
                if name in items:
                    raise self.source.error((*path, group, name), _TWICE.format(name=name))
                items[name] = self._lot_item(name, item, group == "dominant", (*path, group, name, "source"))
        if not items:
            raise self.source.error((*path, "dominant"), _REQUIRED)
        ordered = tuple(sorted(items.values(), key=lambda item: not item.dominant))
        return LotPlan.model_construct(key=key, items=ordered, **self._heading(spec, model, ["name", "prefix"], path))

    def _lot_item(self, key: str, spec: LotItemSpec, dominant: bool, path: Path) -> LotItem:
        of = spec.source.of
        if of not in ("all", "lot"):
            unit, name, _ = self.locate(of, "sampling", (*path, "of"))
            of = unit.sampling[name].key
        rules = tuple(dict.fromkeys(self._rule_keys(spec.source.rules, (*path, "rules"))))
        return _completed(
            LotItem,
            spec,
            key=key,
            standard=self.key,
            cite=spec.cite or self.document.cite,
            dominant=dominant,
            clause=spec.clause or key,
            source=spec.source.model_copy(update={"of": of, "rules": rules}),
        )
