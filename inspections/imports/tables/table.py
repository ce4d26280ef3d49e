"""From a file's grids to rows of data. Each row with anything in it ends as a row, a skipped line or a problem."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from inspections.imports.tables.cells import shown
from inspections.imports.tables.columns import Column, Vocabulary
from inspections.imports.tables.files import Book
from inspections.imports.tables.grid import CellError, Grid, Place, column_letters, joined, runs_of
from inspections.imports.tables.headers import Header, find_header
from inspections.imports.tables.questions import Question, QuestionError
from inspections.imports.tables.rows import Row
from inspections.imports.tables.sheet_reader import SheetReader
from tolerances.errors import InputError
from tolerances.text import Text

_HIDDEN = Text("未读取隐藏的工作表“{sheet}”。", "The hidden sheet “{sheet}” was not read.")
_OTHER_SHEET = Text("未读取工作表“{sheet}”。", "The sheet “{sheet}” was not read.")
_LACKS = Text(
    "未读取工作表“{sheet}”：没有{columns}列。", "The sheet “{sheet}” was not read: it has no column for {columns}."
)
_NO_HEADER = Text(
    "找不到表头中的{columns}列。最像表头的是{place}：{labels}。",
    "No column was found for {columns}. The likeliest header is {place}: {labels}.",
)
_NO_SHEET = Text("没有可读取的工作表。", "There is no sheet to read.")
_NO_ROWS = Text("表头下没有数据行。", "There are no rows under the header.")
_HIDDEN_ROWS = Text(
    "{sheet}第 {which} 行已隐藏，仍照常读取。", "{sheet}Hidden rows are read like the others: row {which}."
)
_HIDDEN_COLUMNS = Text(
    "{sheet}{which} 列已隐藏，仍照常读取。", "{sheet}Hidden columns are read like the others: column {which}."
)
_NO_SUCH_CHOICE = Text(
    "模型中没有“{key}={answer}”。可用：{known}。", "The model has no “{key}={answer}”. There are: {known}."
)
_IN_SHEET = Text("工作表“{sheet}”：", "Sheet “{sheet}”: ")
_MOST_LISTED = 20


@dataclass
class Table:
    rows: list[Row] = field(default_factory=list)
    skipped: list[tuple[Place, Text]] = field(default_factory=list)
    problems: list[CellError] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    """Choices that were made by default, and which the user may change."""


def find_headers(book: Book, vocabulary: Vocabulary) -> list[tuple[Grid, Header]]:
    found = ((grid, find_header(grid, vocabulary.on_sheet(grid.name))) for grid in book.grids if not grid.hidden)
    return [(grid, header) for grid, header in found if header]


def usual_sheets(found: list[tuple[Grid, Header]], own_names: Collection[str] = ()) -> list[str]:
    """The sheets to read unless the user chooses: all with a header, but in our own export only the kind's own."""
    whole = [(grid.name, header) for grid, header in found if not header.missing]
    # Beside a list of pieces, a list of marks with counts is its summary.
    whole = [(name, header) for name, header in whole if not header.stands_in] or whole
    own = [(name, header) for name, header in whole if name.partition(" (")[0] in own_names]
    if own and len(own) < len(whole):
        # Another sheet with the very same columns continues the list.
        columns = {heading.key for heading in own[0][1].headings}
        whole = [pair for pair in whole if pair in own or {heading.key for heading in pair[1].headings} >= columns]
    return [name for name, _ in whole]


def read_table(
    book: Book,
    columns: Sequence[Column],
    *,
    mapping: Mapping[str, str] | None = None,
    answers: Mapping[str, str] | None = None,
    sheets: Collection[str] | None = None,
    own_names: Collection[str] = (),
) -> Table:
    """`mapping` corrects headings, `answers` stand in for what the file does not say, and `sheets` picks sheets."""
    vocabulary = Vocabulary(columns, mapping, answers)
    found = find_headers(book, vocabulary)
    chosen = usual_sheets(found, own_names) if sheets is None else sheets
    _require_headers(
        [(grid, header) for grid, header in found if not chosen or grid.name in chosen], every=bool(chosen)
    )
    table = Table(notes=[*book.notes, *(_HIDDEN.format(sheet=grid.name) for grid in book.grids if grid.hidden)])
    table.questions += book.questions
    _require_known_groups(book, answers or {})
    doubts: list[Question] = []
    for grid, header in found:
        if grid.name in chosen:
            SheetReader(grid, vocabulary.on_sheet(grid.name), answers or {}, table, doubts).read(header)
            table.notes += _hidden_notes(grid)
        else:
            reason = _LACKS if header.missing else _OTHER_SHEET
            table.notes.append(reason.format(sheet=grid.name, columns=_titles(header.missing)))
    if doubts:
        raise QuestionError(doubts)
    if not table.rows and not table.problems:
        raise InputError(_NO_ROWS, code="empty")
    table.notes = list(dict.fromkeys(table.notes))
    return table


def _require_known_groups(book: Book, answers: Mapping[str, str]) -> None:
    """A slip in leaving a group out would import it."""
    offered = {question.key: dict(question.options) for question in book.questions}
    for key, answer in answers.items():
        if key.startswith("group:") and answer not in offered.get(key, ()):
            known = ", ".join(offered.get(key) or offered) or "-"
            raise InputError(_NO_SUCH_CHOICE.format(key=key, answer=answer[:40], known=known), field="answers")


def _hidden_notes(grid: Grid) -> list[Text]:
    rows = [at + 1 for at in grid.hidden_rows if at < len(grid.rows) and any(map(shown, grid.rows[at]))]
    columns = [at for at in grid.hidden_columns if any(at < len(cells) and cells[at] != "" for cells in grid.rows)]
    notes = []
    for note, hidden, spell in ((_HIDDEN_ROWS, rows, str), (_HIDDEN_COLUMNS, columns, column_letters)):
        if runs := ["-".join(dict.fromkeys(map(spell, run))) for run in runs_of(hidden)]:
            which = ", ".join(runs[:_MOST_LISTED]) + "…" * (len(runs) > _MOST_LISTED)
            notes.append(note.format(sheet=_IN_SHEET.format(sheet=grid.name), which=which))
    return notes


def _require_headers(found: list[tuple[Grid, Header]], *, every: bool) -> None:
    lacking = [(grid, header) for grid, header in found if header.missing]
    if lacking:
        grid, header = max(lacking, key=lambda pair: pair[1].score)
        labels = ", ".join(heading.label[:30] for heading in header.headings[:20] if not heading.blank)
        place = Place(grid.name, header.top + 1).text
        raise InputError(
            _NO_HEADER.format(columns=_titles(header.missing), place=place, labels=labels), code="no-header"
        )
    if not found or not every:
        raise InputError(_NO_SHEET, code="empty")


def _titles(columns: list[Column]) -> Text:
    return joined(Text(f"“{column.title.zh}”", f"“{column.title.en}” ({column.title.zh})") for column in columns)
