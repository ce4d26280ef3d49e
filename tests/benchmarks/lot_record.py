"""A lot's record as an unsealed PDF, against a bare ReportLab table of the same cells

A document's content is stored when it is asked for, and its job makes the PDF from that. Our time has both: judging the
lot and filling in the form, and drawing it. The baseline is handed its cells.
"""

import json
import time
from io import BytesIO
from statistics import median

from tests.benchmarks.aims import at_most
from tests.benchmarks.project import timed_lot

ROUNDS = 9


def bare_pdf(form, font):
    from reportlab.platypus import SimpleDocTemplate, Table

    style = [("FONT", (0, 0), (-1, -1), font, 8.5), ("GRID", (0, 0), (-1, -1), 0.5, "black")]
    tables = [
        Table(
            [[cell.text for cell in row] + [""] * (len(grid.widths) - len(row)) for row in (*grid.header, *grid.rows)],
            colWidths=[450 * width / sum(grid.widths) for width in grid.widths],
            repeatRows=len(grid.header),
            style=style,
        )
        for grid in form.grids
        if grid.rows
    ]
    SimpleDocTemplate(BytesIO()).build(tables)


def timings(kind):
    from inspections.documents import queries
    from inspections.documents.files import printing_for
    from inspections.documents.form import Form
    from inspections.documents.kind import kinds
    from inspections.documents.pdf import render_pdf
    from inspections.documents.typeface import typeface

    font, rounds = typeface().runs("墙")[0][0], []
    for _ in range(ROUNDS):
        lot = timed_lot(kind)
        started = time.perf_counter()
        stored = json.dumps(queries.describe(kinds()["lot-acceptance"], lot, lot.scope.project).as_json())
        described = time.perf_counter()
        forms = Form.from_json(json.loads(stored)).parts
        pages = sum(render_pdf(form, printing_for(lot.scope)).pages for form in forms)
        drawn = time.perf_counter()
        for form in forms:
            bare_pdf(form, font)
        rounds.append((described - started, drawn - described, time.perf_counter() - drawn))
    return pages, [1000 * median(column) / pages for column in zip(*rounds, strict=True)]


def measure(small, large):
    for kind in ("pieces", "installation"):
        pages, (judging, drawing, bare) = large.call(timings, kind)
        ours = judging + drawing
        yield f"{kind}, {pages} pages: {ours:.1f} against {bare:.1f} ms a page: {at_most(ours / bare, 2.5)}"
        yield f"  drawing alone, {drawing:.1f} ms a page: {drawing / bare:.2f} times"
