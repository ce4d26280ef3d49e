"""Filling in sheets for tests."""

from inspections.sheets.blanks import Limits
from inspections.workflows.sheets import submit_sheet
from qa.demo.readings import entries_for


def inspect(subject, stage, *, by, values=None, skip=(), only=None, limits=None, dice=None, **details):
    """Submit a sheet on which everything conforms, but for `values`: see `entries_for`."""
    blank = (limits or Limits(subject.scope)).require_blank(subject, stage)
    entries = entries_for(blank, values, skip=skip, only=only, dice=dice)
    return submit_sheet(subject, stage, entries, by=by, blank=blank, **details)
