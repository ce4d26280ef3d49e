"""Finding the subject, stage and line of the project's own forms that a row of readings is about."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from inspections.core.models import Inspectable, Scope, Subject
from inspections.imports.layouts.readings import item_names
from inspections.imports.tables import Row
from inspections.imports.tables.cells import fold
from inspections.imports.tables.grid import joined
from inspections.register.models import Piece
from inspections.sheets.blanks import Limits
from tolerances.errors import InputError
from tolerances.format.rules import Rule
from tolerances.format.schema import Form
from tolerances.lines import Blank, Line
from tolerances.pack import Pack
from tolerances.text import Text

_CHUNK = 500
_NO_SUBJECT = Text(
    "找不到“{code}”。请先导入构件清单，或核对编号。",
    "There is no “{code}”. Import the schedule first, or check the code.",
)
_SEVERAL = Text(
    "有多个检查对象的编号是“{code}”：{which}。请到其所属工程中导入。",
    "Several subjects have the code “{code}”: {which}. Import the file in its own project.",
)
_NO_FORM = Text(
    "“{code}”的检查表中没有“{asked}”。可用：{known}。", "No form for “{code}” has “{asked}”. Its forms are: {known}."
)
_NO_ITEM = Text("“{form}”中没有检查项目“{name}”。", "The form “{form}” has no item “{name}”.")
_WHICH_ITEM = Text("“{name}”可指多个检查项目：{known}。", "“{name}” could be any of: {known}.")
_NOT_ON_FORM = Text(
    "按构件型号，“{code}”没有“{item}”这一项。请核对此行，或先修改型号。",
    "By its type, “{code}” has no “{item}”. Check the row, or change the type first.",
)
_OTHER_STANDARD = Text(
    "文件写的标准是 {given}，而本工程此项按 {used} 判定。限值不取自文件。",
    "The file names {given}, but the project judges this item by {used}. Limits never come from a file.",
)


@dataclass(eq=False)
class Target:
    """One subject at one stage."""

    subject: Inspectable
    pack: Pack
    form: Form
    blank: Blank
    recast: bool

    def line(self, row: Row) -> tuple[Line, Rule, str]:
        """The row's line, its rule, and the location under which its result is kept."""
        rule = self._rule(row)
        given = row.text("standard")
        if given and fold(given) not in map(fold, (self.pack.key, rule.standard, rule.cite.zh, rule.cite.en)):
            raise row.error("standard", _OTHER_STANDARD.format(given=given, used=rule.standard))
        lines = [line for line in self.blank.lines if line.rule == rule.key]
        if not lines:
            raise row.error("item", _NOT_ON_FORM.format(code=self.subject.code, item=rule.name))
        location = row.text("location")
        named = [line for line in lines if fold(line.location) == fold(location)]
        if named or not rule.per or (len(lines) == 1 and not location):
            line = (named or lines)[0]
            return line, rule, line.location
        return lines[0], rule, location

    def _rule(self, row: Row) -> Rule:
        name, asked = row.need_text("item"), _table_asked(row)
        tables = dict.fromkeys(key.rpartition("/")[0] for key in self.form.rules)
        tables_asked = [table for table in tables if not asked or _is_table(table, asked)]
        by_name = (
            [
                rule
                for table in tables_asked
                for rule in self.pack.find_rules(table, each)
                if rule.key in self.form.rules
            ]
            for each in item_names(row, (rule for table in tables_asked for rule in self.pack.table(table).rules))
        )
        found = next(filter(None, by_name), [])
        if len(found) > 1:
            raise row.error("item", _WHICH_ITEM.format(name=name, known=joined(rule.name for rule in found)))
        if not found:
            raise row.error("item", _NO_ITEM.format(form=self.form.name, name=name))
        return found[0]


class Targets:
    def __init__(self, scope: Scope, codes: Iterable[str]) -> None:
        self.limits = Limits(scope)
        self.subjects: dict[str, list[Inspectable]] = defaultdict(list)
        self.recast: set[str] = set()
        self._found: dict[tuple[str, str, str], Target] = {}
        self._staged: dict[tuple[object, str], Target] = {}
        wanted = sorted(set(codes))
        for start in range(0, len(wanted), _CHUNK):
            self._load(Subject.objects.in_scope(scope).filter(code__in=wanted[start : start + _CHUNK]))

    def _load(self, subjects: Iterable[Subject]) -> None:
        by_model: dict[Any, list[object]] = defaultdict(list)
        for subject in subjects:
            by_model[subject.target_model].append(subject.pk)
        for model, ids in by_model.items():
            for found in model.objects.filter(pk__in=ids).select_related("scope", *model.facts_from):
                if isinstance(found, Piece) and not found.fills_position:
                    self.recast.add(found.code)
                else:
                    self.subjects[found.code].append(found)

    def of(self, row: Row) -> Target:
        key = (row.need_text("subject"), _table_asked(row), row.text("stage"))
        if key not in self._found:
            self._found[key] = self._find(row, *key)
        return self._found[key]

    def _find(self, row: Row, code: str, table: str, stage: str) -> Target:
        if not self.subjects[code]:
            raise row.error("subject", _NO_SUBJECT.format(code=code))
        if not table and not stage:
            row.need_text("table")
        forms = {
            subject: [
                form
                for form in self.limits.of_owner(subject).forms(subject)
                if form.stage not in subject.derived_stages
            ]
            for subject in self.subjects[code]
        }
        # A table may serve several stages. The first is the factory's own inspection.
        fitting = {
            subject: form
            for subject, offered in forms.items()
            for form in reversed(offered)
            if _fits(form, table, stage)
        }
        if not fitting:
            known = joined(
                dict.fromkeys(_described(form) for offered in forms.values() for form in offered), "；", "; "
            )
            reason = _NO_FORM.format(code=code, asked=f"{table} {stage}".strip(), known=known)
            raise row.error("stage" if stage else "table", reason)
        if len(fitting) > 1:
            which = ", ".join(f"{subject.scope.code} {subject._meta.verbose_name}" for subject in fitting)
            raise row.error("subject", _SEVERAL.format(code=code, which=which))
        [(subject, form)] = fitting.items()
        if (subject.pk, form.stage) not in self._staged:
            limits = self.limits.of_owner(subject)
            try:
                blank = limits.require_blank(subject, form.stage)
            except InputError as error:
                raise row.error("subject", error.text) from error
            self._staged[subject.pk, form.stage] = Target(subject, limits.pack, form, blank, code in self.recast)
        return self._staged[subject.pk, form.stage]


def _table_asked(row: Row) -> str:
    return row.text("table").removeprefix("表").strip()


def _is_table(key: str, asked: str) -> bool:
    return asked in (key, key.rpartition("/")[2])


def _fits(form: Form, table: str, stage: str) -> bool:
    has_table = not table or any(_is_table(key.rpartition("/")[0], table) for key in form.rules)
    return has_table and (not stage or fold(stage) in map(fold, (form.stage, form.name.zh, form.name.en)))


def _described(form: Form) -> Text:
    tables = ", ".join(list(dict.fromkeys(key.split("/")[1] for key in form.rules))[:3])
    return Text("{name}（{tables}）", "{name} ({tables})").format(name=form.name, tables=tables)
