"""Workbook export of the large project, against bare openpyxl writing the same rows

Our time includes reading the rows from the database. The baseline's is that of appending and saving alone.
Past two million readings the baseline, which would take an hour, writes the small project's rows.
"""

import re
import time
from datetime import datetime
from itertools import islice
from pathlib import Path
from tempfile import TemporaryFile
from unittest import mock
from zipfile import ZipFile

import openpyxl

from tests.benchmarks.aims import at_least

MOST_FOR_BASELINE = 2_000_000


def export(target):
    from inspections.documents.extent import Extent
    from inspections.documents.project_workbook import write_workbook
    from inspections.register.models import Project

    extent = Extent(Project.objects.get(code="BENCH"))
    started = time.perf_counter()
    write_workbook(extent, target)
    return time.perf_counter() - started


def ours():
    with TemporaryFile() as target:
        seconds = export(target)
        index = ZipFile(target).read("xl/workbook.xml").decode()
    titles = re.findall(r'<sheet [^>]*name="([^"]*)"', index)
    # Each sheet's filter covers its header and all its rows.
    rows = sum(int(last) - 1 for last in re.findall(r"!\$A\$1:\$[A-Z]+\$(\d+)<", index))
    peak_kb = int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1])
    return seconds, rows, peak_kb / 1024, titles


class BareWorkbook:
    """Stands in for our wrapper, to be handed the same rows."""

    def __init__(self):
        self.book, self.seconds, self.rows = openpyxl.Workbook(write_only=True), 0.0, 0

    def add_table(self, title, header, rows, **_):
        sheet, rows = self.book.create_sheet(title), iter(rows)
        while batch := [[naive(value) for value in row] for row in islice(rows, 5000)]:
            started = time.perf_counter()
            for row in batch:
                sheet.append(row)
            self.seconds += time.perf_counter() - started
            self.rows += len(batch)

    def save(self, target):
        started = time.perf_counter()
        self.book.save(target)
        self.seconds += time.perf_counter() - started


def naive(value):
    # An empty string would make the baseline write a cell that ours leaves out.
    return value.replace(tzinfo=None) if isinstance(value, datetime) else None if value == "" else value


def bare():
    book = BareWorkbook()
    with TemporaryFile() as target, mock.patch("inspections.documents.project_workbook.Workbook", return_value=book):
        export(target)
    return book.seconds, book.rows


def measure(small, large):
    seconds, rows, megabytes, titles = large.call(ours)
    bare_seconds, bare_rows = (large if large.facts["readings"] <= MOST_FOR_BASELINE else small).call(bare)
    yield f"{rows:,} rows ({bare_rows:,} in the baseline) on the sheets {', '.join(titles)}"
    rate, bare_rate = rows / seconds, bare_rows / bare_seconds
    yield f"{rate:,.0f} against {bare_rate:,.0f} rows a second: {at_least(rate / bare_rate, 0.8)}"
    yield f"peak memory {megabytes:.0f} MB (aim under 200 at a million rows: {'met' if megabytes < 200 else 'MISSED'})"
