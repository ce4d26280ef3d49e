"""A schedule or an IFC model: buildings, storeys, rooms, piece types, positions and their planned pieces."""

from collections.abc import Iterator
from decimal import Decimal
from functools import partial
from typing import Any

from django.db.models import Exists, OuterRef, Q

from inspections.core.access import ENGINEERS
from inspections.imports.kind import Fate, ImportKind, Outcome, Run, Step
from inspections.imports.layouts.features import described, laid_over
from inspections.imports.layouts.schedule import Entry, kind_in_mark, read_schedule
from inspections.imports.layouts.schedule_columns import COLUMNS, OWN_SHEETS
from inspections.imports.revisions import remember_elements, settle_codes
from inspections.imports.tables import Table
from inspections.imports.tables.grid import joined
from inspections.imports.writers import Rehearsal, Writer
from inspections.register.design_values import write_features
from inspections.register.models import Building, Piece, PieceType, Position, Room, Stage, Storey
from inspections.sheets.models import Sheet
from inspections.workflows.pieces import add_positions
from tolerances.designations import propose_type
from tolerances.numbers import plain
from tolerances.text import Text

LISTED = 10
_TITLES = {column.key: column.title for column in COLUMNS} | {"footprint": Text("平面位置", "Place in plan")}
_CHANGE = Text("{column}：{old} → {new}", "{column}: {old} → {new}")
_WHICH_BUILDING = Text(
    "本工程有多个楼栋，而此行未写楼栋。请填写楼栋。", "The project has several buildings, and this row names none."
)
_NO_STOREY = Text("未写楼层，暂不能编入检验批。", "With no storey, it cannot yet be in an acceptance lot.")
_NO_KIND = Text("未写构件类型，记为“其他”。", "No kind is given, so it is taken as “other”.")
_INSPECTED = Text(
    "此构件已生产或已检查。原记录仍按原设计判定，请核对是否需要重新检查。",
    "This piece is already made or inspected. Its sheets keep the old design: see whether it must be inspected again.",
)
_AFFECTED = Text(
    "{count} 个已生产或已检查的构件有变更：{codes}。", "Made or inspected pieces that change ({count}): {codes}."
)
_ABSENT = Text(
    "这些楼层另有 {count} 个构件不在本文件中，保持不变：{codes}。",
    "Pieces of these storeys that are not in this file, and stay as they are ({count}): {codes}.",
)


def steps(table: Table, run: Run) -> Iterator[Step]:
    entries, problems = read_schedule(table)
    table.problems += problems
    settle_codes(entries, run.scope)
    register = _Register(run)
    for entry in entries:
        yield Step([entry.row], partial(register.take, entry))
    if not table.problems:
        table.notes += register.notes({code for entry in entries for code in entry.codes})
        if not run.previewing:
            register.save()


class _Register:
    """The project's register, held in memory while a file is laid over it. A blank cell changes nothing."""

    def __init__(self, run: Run) -> None:
        self.scope, self.by = run.scope, run.by
        self.writer = (Rehearsal if run.previewing else Writer)(run.scope, run.by)
        self.buildings = {each.code: each for each in Building.objects.filter(scope=run.scope)}
        self.storeys = {(each.building_id, each.name): each for each in Storey.objects.filter(scope=run.scope)}
        self.rooms = {(each.storey_id, each.name): each for each in Room.objects.filter(scope=run.scope)}
        self.types = {each.mark: each for each in PieceType.objects.filter(scope=run.scope)}
        positions = Position.objects.filter(scope=run.scope).select_related("scope", "piece_type", "storey__building")
        self.positions = {each.code: each for each in positions.prefetch_related("rooms")}
        begun = ~Q(stage=Stage.PLANNED) | Q(Exists(Sheet.objects.filter(subject=OuterRef("pk"))))
        made = Piece.objects.filter(begun, scope=run.scope, fills_position=True)
        self.inspected = dict(made.values_list("code", "piece_type__mark"))
        self.type_changes: dict[str, list[Text]] = {}
        self.planned: list[tuple[Position, list[Room]]] = []
        self.taken: list[tuple[Entry, Position]] = []
        # Pieces of one mark may face either way in a model. The first gives the type its openings and plates.
        self.featured: set[str] = set()
        self.affected: set[str] = set()
        self.storeys_named: set[Storey] = set()

    def take(self, entry: Entry) -> Outcome:
        if entry.placed_codes and self._is_on_another_storey(entry):
            entry.codes = entry.placed_codes
        known = self.positions.get(entry.codes[0])
        storey = self._storey(entry, known)
        piece_type = self._type(entry, known)
        self.featured.add(piece_type.mark)
        values = {"piece_type": piece_type, "storey": storey, **entry.details}
        rooms = [self._room(storey, name) for name in entry.rooms] if storey else []
        fate, changes, warnings = Fate.KNOWN, list(self.type_changes.get(piece_type.mark, ())), entry.warnings
        for code in entry.codes:
            if position := self.positions.get(code):
                changes += self._revise(position, values, rooms)
            else:
                position, fate = self._plan(code, values, rooms), Fate.NEW
            self.taken.append((entry, position))
        if any(not change.en.startswith(_TITLES["footprint"].en) for change in changes) and (
            affected := self.inspected.keys() & entry.codes
        ):
            self.affected |= affected
            warnings.append(_INSPECTED)
        if not storey and fate == Fate.NEW:
            warnings.append(_NO_STOREY)
        summary = " · ".join(filter(None, [piece_type.mark, _spelled(storey), "×".join(map(plain, piece_type.sizes))]))
        about = joined([Text(summary, summary), *described(entry.features)], " · ", " · ")
        text = joined(dict.fromkeys(changes), "；", "; ") if changes else about
        return Outcome(Fate.CHANGED if changes and fate == Fate.KNOWN else fate, text, warnings)

    def notes(self, in_file: set[str]) -> Iterator[Text]:
        if affected := self._affected():
            yield _AFFECTED.format(count=len(affected), codes=", ".join(affected))
        absent = [
            code for code, each in self.positions.items() if each.storey in self.storeys_named and code not in in_file
        ]
        if absent:
            yield _ABSENT.format(count=len(absent), codes=", ".join(absent[:LISTED]) + "…" * (len(absent) > LISTED))

    def save(self) -> None:
        add_positions(self.scope, self.planned, by=self.by)
        remember_elements(self.taken)

    def _is_on_another_storey(self, entry: Entry) -> bool:
        """A mark that another storey's list has used names other pieces here."""
        if any(code in self.positions for code in entry.placed_codes):
            return True
        storeys = (each.storey for code in entry.codes if (each := self.positions.get(code)) and each.storey)
        places = {(storey.building.code, storey.name) for storey in storeys}
        return any(name != entry.storey or entry.building not in ("", code) for code, name in places if entry.storey)

    def _affected(self) -> list[str]:
        return sorted(self.affected | {code for code, mark in self.inspected.items() if self.type_changes.get(mark)})

    def _plan(self, code: str, values: dict[str, Any], rooms: list[Room]) -> Position:
        position = Position(code=code, **values)
        position.clean_fields({"scope", "created_by", "piece_type", "storey"})
        self.planned.append((position, rooms))
        return position

    def _revise(self, position: Position, values: dict[str, Any], rooms: list[Room]) -> list[Text]:
        changed = {name: value for name, value in values.items() if getattr(position, name) != value}
        changes = [_change(name, getattr(position, name), value) for name, value in changed.items()]
        if rooms and set(rooms) != set(position.rooms.all()):
            changes.append(_change("rooms", list(position.rooms.all()), rooms))
            changed["rooms"] = rooms
        if changed:
            self.writer.edit_position(position, **changed)
        return changes

    def _type(self, entry: Entry, known: Position | None) -> PieceType:
        design: dict[str, Any] = dict(entry.design)
        # With no mark, a piece keeps its type while that fits, and otherwise has one of its own.
        fits = known and all(getattr(known.piece_type, name) == design[name] for name in design)
        if not entry.mark and known and fits and (not entry.features or known.piece_type.mark != entry.codes[0]):
            return known.piece_type
        mark = entry.mark or entry.codes[0]
        if mark not in self.types:
            design["kind"] = design.get("kind") or kind_in_mark(mark)
            if not design["kind"]:
                design["kind"] = "other"
                entry.warnings.append(_NO_KIND)
            if entry.features:
                proposal = propose_type(mark)
                design["features"], warnings = laid_over(
                    write_features(proposal.features if proposal else {}), entry.features
                )
                entry.warnings += warnings
            self.types[mark] = self.writer.add_piece_type(mark=mark, **design)
            return self.types[mark]
        piece_type = self.types[mark]
        if len(design.keys() & PieceType.SIZES) == 3:
            design = dict.fromkeys(PieceType.SIZES) | design
        if entry.features and mark not in self.featured:
            design["features"], warnings = laid_over(piece_type.features, entry.features)
            entry.warnings += warnings
        if changed := {name: value for name, value in design.items() if getattr(piece_type, name) != value}:
            changes = [_change(name, getattr(piece_type, name), value) for name, value in changed.items()]
            self.writer.edit_piece_type(piece_type, **changed)
            self.type_changes.setdefault(mark, []).extend(changes)
        return piece_type

    def _storey(self, entry: Entry, known: Position | None) -> Storey | None:
        former = known.storey if known else None
        if not entry.storey:
            return former
        if not entry.building and not former and len(self.buildings) > 1:
            raise entry.row.error("building", _WHICH_BUILDING)
        code = entry.building or (former.building.code if former else next(iter(self.buildings), "1"))
        if code not in self.buildings:
            self.buildings[code] = self.writer.add_building(code)
        key = (self.buildings[code].pk, entry.storey)
        if key not in self.storeys:
            self.storeys[key] = self.writer.add_storey(self.buildings[code], entry.storey)
        self.storeys_named.add(self.storeys[key])
        return self.storeys[key]

    def _room(self, storey: Storey, name: str) -> Room:
        if (storey.pk, name) not in self.rooms:
            self.rooms[storey.pk, name] = self.writer.add_room(storey, name)
        return self.rooms[storey.pk, name]


def _change(name: str, old: Any, new: Any) -> Text:
    if name == "features":
        return joined([joined(described(old) or [Text("—", "—")]), joined(described(new))], " → ", " → ")
    column = _TITLES["mark" if name == "piece_type" else name]
    return _CHANGE.format(column=column, old=_spelled(old) or "—", new=_spelled(new) or "—")


def _spelled(value: Any) -> str:
    if isinstance(value, dict):
        return " – ".join(f"({_spelled(value[end])})" for end in ("start", "end"))
    if isinstance(value, list):
        return ", ".join(map(str, value))
    return "" if value is None else plain(value) if isinstance(value, Decimal) else str(value)


KIND = ImportKind(
    name="schedule",
    title=Text("构件清单", "Schedule"),
    summary=Text(
        "每个构件一行，或一个 IFC 模型。自动建立楼栋、楼层、型号和构件；再次导入即为修订。",
        "A row for each piece, or an IFC model. It makes storeys, types and pieces; a later file revises them.",
    ),
    columns=COLUMNS,
    roles=ENGINEERS,
    scopes=("project",),
    steps=steps,
    own_sheets=OWN_SHEETS,
    reads_models=True,
    page="pieces",
    order=10,
    previews_in_memory=True,
)
