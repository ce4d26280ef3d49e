"""A document's content as HTML tables, so that a signer reads what they sign with no download."""

from base64 import b64encode
from typing import Any

from inspections.documents.files import printing_for
from inspections.documents.form import Grid
from inspections.documents.layout import spread
from inspections.documents.models import Document
from inspections.documents.printing import Printing


def as_tables(document: Document) -> list[dict[str, Any]]:
    signed = {signature.place: signature for signature in document.signatures.all()}
    printing = printing_for(document.scope)
    return [
        {"title": form.title, "number": form.number, "grids": [_table(grid, signed, printing) for grid in form.grids]}
        for form in document.form.parts
    ]


def _table(grid: Grid, signed: dict[str, Any], printing: Printing) -> dict[str, Any]:
    rows: list[list[dict[str, Any]]] = [[] for _ in (*grid.header, *grid.rows)]
    for cell, row, first, end in spread((*grid.header, *grid.rows), len(grid.widths)):
        signature = signed.get(cell.signer.key) if cell.signer else None
        proposed = cell.stated_by and cell.stated_by not in signed
        plan = b64encode(printing.picture(cell)).decode() if cell.plan else ""
        rows[row].append(
            {"cell": cell, "plan": plan, "cols": end - first, "signature": signature, "proposed": proposed}
        )
    return {
        "ruled": grid.ruled,
        "widths": [round(100 * width / sum(grid.widths)) for width in grid.widths],
        "rows": rows,
    }
