"""Every registered kind of document, from the demo's records."""

import re
import zipfile
from collections import Counter
from dataclasses import replace
from itertools import cycle

import pytest

from inspections.documents import queries
from inspections.documents.excel import render_excel
from inspections.documents.form import Form
from inspections.documents.kind import kinds
from inspections.documents.pdf import render_pdf
from inspections.documents.printing import Printing
from inspections.register.models import Project
from tests.support.printed import AWKWARD, excel_cells, pdf_text, picture, squeezed, text_off_the_page
from tests.support.servers import Sites

LONG_NAME = AWKWARD[0]
ROWS = 300
# Its walls are bolted, not grouted. tests/truth/test_printed_forms.py prints these.
NOT_IN_THE_DEMO = {
    *("grouting-record", "connection-sheets", "plate-lot"),
    *("stand-by-record", "witness-record", "material-witness-record"),
}


def describe_one_of_each_kind():
    Project.objects.update(name=LONG_NAME)
    project = Project.objects.get(code="DEMO")
    records = {key: next(filter(kind.applies, kind.records(project, None)), None) for key, kind in kinds().items()}
    return {key: queries.describe(kinds()[key], record, project).as_json() for key, record in records.items() if record}


pytestmark = [pytest.mark.xdist_group("demo"), pytest.mark.once]


@pytest.fixture(scope="module")
def described(demo_template, tmp_path_factory):
    sites = Sites(tmp_path_factory)
    yield sites.make(demo_template).call(describe_one_of_each_kind)
    sites.clear()


def made_awkward(form):
    """Awkward text in the values of every grid's first rows, and the longest table drawn out to 300 rows."""
    texts = cycle(AWKWARD)

    def awkward(cell):
        is_text = cell.style == "value" and cell.holds == "text" and not (cell.photo or cell.plan or cell.stated_by)
        return replace(cell, text=next(texts), english="") if is_text else cell

    longest = max(form.grids, key=lambda grid: len(grid.rows) if grid.header else 0)
    grids = []
    for grid in form.grids:
        rows = [*(tuple(map(awkward, row)) for row in grid.rows[:3]), *grid.rows[3:]]
        while grid is longest and grid.header and len(rows) < ROWS:
            rows += grid.rows
        grids.append(replace(grid, rows=tuple(rows)))
    return replace(form, grids=grids)


@pytest.mark.parametrize("key", sorted(kinds().keys() - NOT_IN_THE_DEMO))
def test_awkward_content_is_whole_inside_the_page_and_text_in_excel(described, key):
    assert key in described, "The demo needs a record of this kind."
    printing = Printing(read_photo=lambda key: picture(), read_drawing=lambda key: picture())
    for form in map(made_awkward, Form.from_json(described[key]).parts):
        texts = [cell.text for cell in form.cells() if cell.text and not cell.stated_by]
        rendered = render_pdf(form, printing)
        printed = pdf_text(rendered.content)
        assert (rendered.missing, text_off_the_page(rendered.content)) == ("", [])
        assert all(words in printed for words in AWKWARD)
        assert Counter(squeezed("".join(texts))) <= Counter(printed)

        cells = excel_cells(render_excel(form, printing).content)
        assert {cell.data_type for cell in cells if re.search("堃|<b>|=1", str(cell.value))} == {"s"}
        assert set(AWKWARD) <= {cell.value for cell in cells}
        assert "".join(str(cell.value) for cell in cells).count("堃") >= "".join(texts).count("堃")


def test_the_demos_dossier_verifies_and_holds_signed_lots(make_site, demo_template, tmp_path):
    site, path = make_site(demo_template), tmp_path / "demo.zip"
    site.command("export", "dossier", "--project", "DEMO", "--out", str(path))
    site.command("verify", str(path), "--ledger")
    site.command("verify")
    assert sum("检验批质量验收记录 第1版.pdf" in name for name in zipfile.ZipFile(path).namelist()) == 2
