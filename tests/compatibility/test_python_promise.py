import json
import sys
from importlib import import_module

import pytest

from inspections import moved
from tests.compatibility import record
from tests.compatibility.names import broken_names, narrowed
from tests.compatibility.promises import RELEASES

pytestmark = pytest.mark.once


@pytest.mark.parametrize("release", sorted(RELEASES.glob("*")), ids=lambda path: path.name)
def test_released_names_are_where_they_were_and_take_what_they_took(release):
    """A name that has moved needs its row in inspections/moved.py."""
    broken = list(broken_names(json.loads((release / "python-names.json").read_text())))
    assert not broken, "\n".join(broken)


def test_a_lost_module_name_or_member_is_noticed():
    released = {
        "inspections.nowhere": {},
        "inspections.core.errors": {"Lost": "", "Lost.too": "", "Blocker.lost": "", "Blocker.message": ""},
        "tolerances.text": {"Text.__bases__": "inspections.core.errors:Blocker"},
    }
    assert list(broken_names(released)) == [
        "inspections.nowhere is gone",
        "inspections.core.errors:Lost is gone",
        "inspections.core.errors:Blocker.lost is gone",
        "tolerances.text:Text.lost is gone",
        "tolerances.text:Text.message is gone",
    ]


@pytest.mark.parametrize(
    ("now", "changes"),
    [
        (lambda a, b=1, *, by: 0, []),
        (lambda a=1, b=1, c=1, *, by=1, note="": 0, []),
        (lambda *args, **kwargs: 0, []),
        (lambda a, *, b=1, by: 0, ["no longer takes b in place 2"]),
        (lambda a, b, *, by: 0, ["now needs b"]),
        (lambda a, b=1, *, person: 0, ["no longer takes by", "now needs person"]),
        (lambda a, c=1, b=1, *, by: 0, ["no longer takes b in place 2"]),
        (3, ["can no longer be called"]),
    ],
)
def test_narrower_parameters_are_told_from_wider(now, changes):
    assert list(narrowed("(a, b=, *, by)", now)) == changes


def test_each_row_of_the_table_leads_somewhere():
    for path, rows in moved.MOVED.items():
        assert not path.startswith("tolerances")
        for name, place in rows.items():
            module, _, new_name = place.partition(":")
            new = import_module(module)
            assert name == "*" or getattr(import_module(path), name) is getattr(new, new_name or name)


def test_a_package_that_has_gone_is_still_imported(monkeypatch):
    monkeypatch.setitem(moved.MOVED, "inspections.old", {})
    monkeypatch.setitem(moved.MOVED, "inspections.old.words", {"*": "tolerances.text", "Pair": "tolerances.text:Text"})
    try:
        from inspections.old.words import Pair, Text

        assert Pair is Text is import_module("tolerances.text").Text
        with pytest.raises(ImportError):
            from inspections.old.words import Never  # noqa: F401
    finally:
        sys.modules.pop("inspections.old.words", None)
        sys.modules.pop("inspections.old", None)
        vars(sys.modules["inspections"]).pop("old", None)


def test_a_released_version_is_not_recorded_again():
    with pytest.raises(SystemExit, match=r"0\.1\.0 is released"):
        record.store_release("0.1.0")
