"""The one reader of users' tables: bytes to grids, grids to rows under known columns, cells to typed values."""

from inspections.imports.tables.columns import Clue, Column
from inspections.imports.tables.files import Book, read_bytes, read_file
from inspections.imports.tables.grid import BadRowsError, CellError, Place
from inspections.imports.tables.questions import Question, QuestionError
from inspections.imports.tables.rows import Row
from inspections.imports.tables.table import Table, read_table

__all__ = [
    "BadRowsError",
    "Book",
    "CellError",
    "Clue",
    "Column",
    "Place",
    "Question",
    "QuestionError",
    "Row",
    "Table",
    "read_bytes",
    "read_file",
    "read_table",
]
