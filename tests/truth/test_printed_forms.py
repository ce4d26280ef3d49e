"""What the forms print, against the records of a storey under each standard."""

import re

import pytest
from django.utils import translation

from inspections.acceptance.assessment import assess
from inspections.core.errors import HoldPointError
from inspections.documents import queries
from inspections.documents.kind import kinds
from inspections.documents.layout import Layout
from inspections.documents.pdf import render_pdf
from inspections.documents.printing import Printing
from inspections.documents.seal import SealKey
from inspections.lab.models import SpecimenSet
from inspections.sheets.models import Result, Sheet
from inspections.site.models import NodeCount, Tightening, TorqueCheck
from inspections.workflows.documents import make, sign
from inspections.workflows.site_records import take_shift_set
from tests.support.documents import DRAWING
from tests.support.pdfa import issued, pdfa_faults
from tests.support.printed import picture, text_off_the_page
from tests.support.register import PEOPLE
from tests.truth import clock
from tests.truth.sleeved import GROUT, WITNESS, storey_under
from tests.truth.storey import STANDARDS

pytestmark = [pytest.mark.slow, pytest.mark.once]
PRINTING = Printing(read_photo=lambda key: picture())


def described(storey, key, record):
    return queries.describe(kinds()[key], record, storey.project)


def words(form):
    return " ".join(cell.text for cell in form.cells())


def on_record(row, lot):
    """(subjects, results, passes), straight from the tables. None for a row that gathers several kinds of record."""
    source = row.item.source
    if source.evidence in ("bolts", "bolt_checks"):
        model, only = (Tightening, {"step": "final"}) if source.evidence == "bolts" else (TorqueCheck, {})
        records = model.objects.filter(scope=lot.scope, **only).select_related("node")
        # The crew checks every bolt of a drawn node, and the standard's sample is two of them.
        drawn = {check.place for check in row.checks}
        found = [(one.node_id, one.verdict) for one in records if only or f"{one.node.code} #{one.bolt}" in drawn]
    elif source.evidence == "bolt_threads":
        counts = NodeCount.objects.filter(scope=lot.scope, of="threads")
        found = [(one.node_id, "pass" if value in (2, 3) else "fail") for one in counts for value in one.values]
    elif source.evidence == "mortar":
        shifts = [shift.pk for shift in lot.storey.shifts.all() if shift.work == source.params["work"]]
        sets = SpecimenSet.objects.filter(taken_for__in=shifts, purpose="acceptance").exclude(strength_mpa=None)
        found = list(sets.values_list("pk", "verdict"))
    elif all(check.standing for check in row.checks):
        asked = {(check.standing.line.rule, check.standing.line.location) for check in row.checks}
        stages = {check.stage for check in row.checks} | set(source.also)
        results = Result.objects.filter(sheet__subject__in={one.record.pk for one in row.checks})
        results = results.filter(sheet__stage__in=stages, verdict__in=("pass", "fail")).order_by("pk")
        latest = {
            (one.sheet.subject_id, one.rule, one.location): one.verdict for one in results.select_related("sheet")
        }
        found = [(key[0], verdict) for key, verdict in latest.items() if key[1:] in asked]
    else:
        return None
    return len(dict(found)), len(found), [verdict for _subject, verdict in found].count("pass")


def check_the_numbers(storey, lot):
    form, rows = described(storey, "lot-acceptance", lot), assess(lot).rows
    printed = [[cell.text for cell in line[-4:]] for line in form.grids[1].rows]
    for row, (total, sample, record, outcome) in zip(
        sorted(rows, key=lambda r: not r.item.dominant), printed, strict=True
    ):
        where = (lot.kind, row.item.key, total, sample, record, outcome)
        if total == "/":
            assert (sample, outcome, row.tally.inspected) == ("/", "/", 0), where
            continue
        population, unit = re.fullmatch(r"(\d+)(\D+)", total).groups()
        least, taken = map(int, re.fullmatch(rf"(\d+)/(\d+){unit}", sample).groups())
        if record == "尚未抽样":
            assert (taken, outcome) == (0, "未完成") and least <= int(population), where
            continue
        units, results, passed = re.match(rf"抽查(\d+){unit}(?:(\d+)(?:处|个螺栓))?，(?:合格)?(\d+)", record).groups()
        results, passed = int(results or units), int(passed)
        assert int(units) == taken and max(least, taken) <= int(population), where
        assert passed <= results and bool(results) == bool(taken), where
        assert on_record(row, lot) in (None, (taken, results, passed)), where
        if outcome in ("✓", "100%"):
            assert taken >= least and passed == results > 0 and "尚缺" not in record, where
        elif outcome.endswith("%"):
            assert taken >= least and passed < results and "△" in record, where
        else:
            assert (outcome, "尚缺" in record) == ("未完成", True), where
    return form


@pytest.mark.parametrize("standard", STANDARDS, ids=lambda standard: standard.key)
def test_every_row_of_a_lot_agrees_with_itself_and_the_records_as_a_draft_and_when_done(db, standard):
    with clock.running():
        storey = storey_under(standard)
        inspect, lots = storey.inspect, []

        def open_lot(kind, opening=storey.open_lot):
            lots.append(opening(kind))
            check_the_numbers(storey, lots[-1])
            return lots[-1]

        def inspect_and_check(subject, stage, *values, **details):
            sheet = inspect(subject, stage, *values, **details)
            if stage == "receiving":
                check_the_numbers(storey, lots[-1])
            return sheet

        storey.open_lot, storey.inspect = open_lot, inspect_and_check
        storey.build()
        for lot in lots:
            form = check_the_numbers(storey, lot)
            assert f"{storey.project.name} 1#" in words(form) and "未完成" not in words(form)
            assert len(Layout(form, PRINTING).pages) == 1


def signed(storey, key, record):
    document = make(key, record.pk, "sign", by=storey.engineer, project=storey.project.code)
    while document.awaits:
        person = next(person for role in document.awaits for person in PEOPLE if PEOPLE[person] == role)
        document = sign(document, DRAWING, by=getattr(storey.world, person))
    return document


def state_of(document):
    document.refresh_from_db()
    return document.state


@pytest.mark.parametrize("standard", ["gb-precast"])
class TestGroutedStorey:
    def test_every_form_that_it_has_prints_inside_the_page_as_pdfa(self, storey, tmp_path):
        printed = {}
        for key, kind in kinds().items():
            if record := next(filter(kind.applies, kind.records(storey.project, None)), None):
                printed[key] = described(storey, key, record)
        for key in ("grouting-record", "stand-by-record", "witness-record", "material-witness-record"):
            rendered = render_pdf(printed[key], PRINTING)
            assert (rendered.pages, rendered.missing, text_off_the_page(rendered.content)) == (1, "", [])
            assert WITNESS in words(printed[key]) and not printed[key].blockers
        grouting = words(printed["grouting-record"])
        assert all(part in grouting for part in (GROUT, storey.wall.code, "25", "1、2: ✓", storey.early_set.code))
        assert storey.wall.code in [
            cell.text for grid in printed["connection-sheets"].grids for row in grid.header for cell in row
        ]
        key = SealKey.generate("示例")
        assert pdfa_faults({kind: issued(form, key) for kind, form in printed.items()}, tmp_path) == {}

    def test_each_sheet_is_in_one_table_or_prints_by_itself(self, storey):
        single = {sheet.stage for sheet in kinds()["inspection-record"].records(storey.project, None)}
        assert single == {"mould", "transport"}
        tabled = []
        for key in (key for key in kinds() if key.endswith("-sheets") or key == "material-lot"):
            for record in kinds()[key].records(storey.project, None):
                stated = {one for part in kinds()[key].facts(record) for one in part.records}
                tabled += [one.pk for one in stated if isinstance(one, Sheet)]
        wanted = Sheet.objects.in_scope(storey.project).filter(state="current").exclude(stage__in=single)
        assert sorted(tabled) == sorted(wanted.values_list("pk", flat=True))

    def test_a_grouting_record_outlives_a_later_result_and_falls_with_a_void(self, storey):
        shift = storey.shifts["sleeve-grout"]
        later = take_shift_set(shift, by=storey.world.technician)
        documents = [signed(storey, key, shift) for key in ("grouting-record", "witness-record", "stand-by-record")]
        storey.crush(later, 100)
        assert [state_of(one) for one in documents] == ["current"] * 3
        storey.test_fullness(full=False)
        assert [state_of(one) for one in documents] == ["withdrawn", "current", "current"]
        with pytest.raises(HoldPointError):
            signed(storey, "grouting-record", shift)

    def test_a_failed_strength_withdraws_the_grouting_record(self, storey):
        shift = storey.shifts["sleeve-grout"]
        document = signed(storey, "grouting-record", shift)
        storey.crush(take_shift_set(shift, by=storey.world.technician), 20)
        assert state_of(document) == "withdrawn"

    def test_a_material_record_and_an_application_fall_with_the_material(self, storey):
        grout = storey.shifts["sleeve-grout"].material_lot
        with translation.override("en"):
            documents = [
                signed(storey, "material-lot", grout),
                signed(storey, "lot-application", storey.lots["installation"]),
            ]
        assert "检验合格，可以使用" in words(documents[0].form) and "From specimen" not in words(documents[0].form)
        storey.inspect(grout, "delivery", {"certificate": False})
        assert [state_of(one) for one in documents] == ["withdrawn"] * 2
        assert "不得使用" in words(described(storey, "material-lot", grout))
