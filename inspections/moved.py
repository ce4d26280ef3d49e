"""Where released names have gone. A program that imports one from its old place gets it from the new one.

To move a public name, add a row. The old module needs no stub and no code of its own, and may be deleted.
`tolerances` stands alone and never loads this table, so its names do not move.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

# Old module, then old name, then "new.module" or "new.module:new_name". The name "*" stands for all the others.
MOVED: dict[str, dict[str, str]] = {
    "api.sync.kinds": {"SetOfAnyShift": "api.sync.kinds.site"},
    "inspections.core.attachments": {"altered_files": "inspections.core.stored_files"},
    "inspections.documents.dossier.checklist": dict.fromkeys(
        ("current_documents", "papers_of", "records_of"), "inspections.documents.dossier.holdings"
    ),
    "inspections.imports.tables.isolated": {"*": "inspections.core.isolated"},
    "inspections.imports.tables.limits": dict.fromkeys(
        ("MAX_PARSER_MEMORY", "MAX_PARSER_SECONDS"), "inspections.core.isolated"
    ),
    "inspections.site.services.recording": {
        "CLOCK_SLACK": "inspections.core.clock:SLACK",
        "EARLIEST_YEAR": "inspections.core.clock",
    },
    "inspections.tablet.arrival": {
        "Arrival": "inspections.workflows.offline",
        "BREACH": "inspections.sheets.gate",
        "CLOCK_TOLERANCE": "inspections.core.clock:SLACK",
        "STAGES_OF_WORK": "inspections.sheets.gate",
        "Timing": "inspections.core.clock",
        "fit_to_new_limits": "inspections.workflows.offline",
        "hold_at": "inspections.sheets.held",
        "report_breach": "inspections.sheets.gate",
    },
    "inspections.workflows.design_review": dict.fromkeys("PR", "inspections.workflows.consequences"),
    "inspections.workflows.factory_breaches": {"MAX_LISTED": "inspections.sheets.gate"},
    "inspections.workflows.site_records": dict.fromkeys("PR", "inspections.workflows.consequences"),
    "qa.cli.errors": {"CommandError": "qa.errors"},
}


def _look_up(module: str, name: str) -> Any:
    rows = MOVED[module]
    place = rows.get(name) or (not name.startswith("_") and rows.get("*"))
    if not place:
        raise AttributeError(f"module {module!r} has no attribute {name!r}")
    new_module, _, new_name = place.partition(":")
    return getattr(import_module(new_module), new_name or name)


class _Loader:
    """Loads what is left of a module, if anything is, and has it look in the table for what it lacks."""

    def __init__(self, own: Any) -> None:
        self._own = own

    def __getattr__(self, name: str) -> Any:
        return getattr(self._own, name)

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        if self._own:
            self._own.exec_module(module)
        vars(module)["__getattr__"] = lambda name: _look_up(module.__name__, name)


class _Finder:
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name not in MOVED:
            return None
        is_package = any(other.startswith(f"{name}.") for other in MOVED)
        spec = PathFinder.find_spec(name, path) or ModuleSpec(name, None, is_package=is_package)
        spec.loader = _Loader(spec.loader)  # type: ignore[assignment]
        return spec


def install() -> None:
    if not any(isinstance(finder, _Finder) for finder in sys.meta_path):
        sys.meta_path.insert(0, _Finder())
