"""Reading a file for one kind of import, and what the user needs in order to correct its columns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from inspections.core.models import Scope
from inspections.imports.kind import ImportKind, kind_named
from inspections.imports.models import Import
from inspections.imports.tables import Book, Table, read_file, read_table
from inspections.imports.tables.cells import shown
from inspections.imports.tables.columns import Vocabulary
from inspections.imports.tables.grid import column_letters
from inspections.imports.tables.questions import lasting
from inspections.imports.tables.table import find_headers, usual_sheets
from tolerances.errors import InputError
from tolerances.text import Text

SAMPLE_ROWS = 30
SAMPLES = 3
_MODEL_ONLY_AS_SCHEDULE = Text("IFC 模型只能作为构件清单导入。", "An IFC model can be imported only as a schedule.")


@dataclass
class FoundColumn:
    heading: str
    letter: str
    key: str
    samples: list[str]


@dataclass
class Survey:
    """A file's sheets, those of them that would be read, and their columns as now understood."""

    sheets: list[str]
    chosen: list[str]
    columns: list[FoundColumn]
    supplied: set[str] = field(default_factory=set)
    """The keys that the file gives in another way than by a column: above the table, say."""


def book_for(kind: ImportKind, data: bytes, name: str) -> Book:
    book = read_file(data, name)
    if book.is_model and not kind.reads_models:
        raise InputError(_MODEL_ONLY_AS_SCHEDULE, code="mislabelled")
    return book


def table_for(
    kind: ImportKind, book: Book, mapping: Mapping[str, str], answers: Mapping[str, str], sheets: Sequence[str]
) -> Table:
    return read_table(
        book, kind.columns, mapping=mapping, answers=answers, sheets=sheets or None, own_names=kind.sheet_names
    )


def book_of(source: Import) -> Book:
    return book_for(kind_named(source.kind), source.content(), source.name)


def remembered_mapping(scope: Scope, kind: ImportKind) -> dict[str, str]:
    """The corrections of this scope's last finished import of the kind, which began with those before it."""
    done = Import.objects.filter(scope=scope, kind=kind.name, state=Import.State.DONE)
    return dict(done.values_list("mapping", flat=True).first() or {})


def remembered_answers(scope: Scope, kind: ImportKind) -> dict[str, str]:
    """What that import was told about its headings."""
    done = Import.objects.filter(scope=scope, kind=kind.name, state=Import.State.DONE)
    return lasting(done.values_list("answers", flat=True).first() or {})


def survey(
    kind: ImportKind,
    book: Book,
    mapping: Mapping[str, str],
    sheets: Sequence[str] = (),
    answers: Mapping[str, str] | None = None,
) -> Survey:
    found = find_headers(book, Vocabulary(kind.columns, mapping, answers))
    likeliest = [grid.name for grid, _ in sorted(found, key=lambda pair: pair[1].score, reverse=True)[:1]]
    chosen = list(sheets) or usual_sheets(found, kind.sheet_names) or likeliest
    columns: dict[str, FoundColumn] = {}
    for grid, header in found:
        below = grid.rows[header.bottom + 1 :][:SAMPLE_ROWS]
        for heading in header.headings if grid.name in chosen else ():
            values = (shown(cells[heading.index])[:40] for cells in below if heading.index < len(cells))
            samples = list(dict.fromkeys(filter(None, values)))[:SAMPLES]
            if samples or not heading.blank:
                column = FoundColumn(heading.label, column_letters(heading.index), heading.key, samples)
                columns.setdefault(heading.label, column)
    headers = [header for grid, header in found if grid.name in chosen]
    required = {column.key for column in kind.columns if column.required and not column.asked}
    supplied = {key for header in headers for key in (*header.stated, *(() if header.missing else required))}
    supplied -= {column.key for column in columns.values()}
    return Survey([grid.name for grid, _ in found], chosen, list(columns.values()), supplied)
