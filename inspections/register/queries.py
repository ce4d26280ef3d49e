"""Which pack and which limits apply in a scope, and small look-ups in the register."""

import json
from datetime import date
from functools import lru_cache

from django.db.models import QuerySet

from inspections.core import ledger
from inspections.core.models import Scope
from inspections.core.reading import read_once
from inspections.register.models import CompanyPack, Confirmation, Instrument, Piece, RuleOverride
from tolerances import registry
from tolerances.constants import STANDARD, Constants
from tolerances.overrides import Override
from tolerances.pack import Pack


def pack_of(scope: Scope, key: str = "", version: int | None = None) -> Pack:
    """The scope's pinned pack; or another, built in or loaded in the scope, by default the newest that was loaded.

    It has the figures that the scope has corrected against the book.
    """
    pack = uncorrected_pack(scope, key, version)
    return _corrected(pack, json.dumps(scope.corrections, sort_keys=True)) if scope.corrections else pack


def constants_of(scope: Scope) -> Constants:
    return pack_of(scope).constants if scope.corrections else STANDARD


@lru_cache(maxsize=64)
def _corrected(pack: Pack, stored: str) -> Pack:
    # Imported here, since most processes never meet a correction.
    from tolerances.correcting import corrected
    from tolerances.figures import Correction

    kept = json.loads(stored)
    return corrected(pack, {key: Correction(one["source"], one["figures"], one["book"]) for key, one in kept.items()})


def uncorrected_pack(scope: Scope, key: str = "", version: int | None = None) -> Pack:
    if not key:
        key, version = scope.standard, scope.standard_version
    if key not in registry.standard_keys():
        loaded = CompanyPack.objects.filter(scope=scope, key=key).order_by("-version")
        if source := (loaded.filter(version=version) if version else loaded).values_list("source", flat=True).first():
            return registry.stored_pack(source)
    return registry.load_pack(key, version)


def packs_offered(scope: Scope | None) -> list[Pack]:
    loaded = list(CompanyPack.objects.filter(scope=scope).order_by("key", "version")) if scope else []
    return [*map(registry.latest, registry.standard_keys()), *(registry.stored_pack(pack.source) for pack in loaded)]


def packs_to_choose(scope: Scope | None) -> list[Pack]:
    """The national pack first, and earlier versions last: a factory may need the one that its customer has."""
    offered = sorted(packs_offered(scope), key=lambda pack: pack.key != registry.NATIONAL_PACK)
    keys = registry.standard_keys()
    return [*offered, *(registry.load_pack(key, one) for key in keys for one in registry.versions(key)[:-1])]


@read_once
def decisions(scope: Scope) -> dict[str, RuleOverride]:
    """The decision now in force on each rule that has one."""
    newest = {row.rule: row for row in ledger.in_order(RuleOverride.objects.filter(scope=scope))}
    return {rule: row for rule, row in newest.items() if row.decision != RuleOverride.Decision.WITHDRAWN}


def overrides_of(scope: Scope) -> list[Override]:
    """A rule of a confirmed table is an override that changes no limit, so that its sheets say who stands behind it."""
    tables = (
        Confirmation.objects.filter(scope=scope).values_list("book", "provisions") if scope.has_confirmations else ()
    )
    found = {key: Override(key, document=book) for book, listed in tables for key in listed if ":" not in key}
    for key, row in decisions(scope).items():
        found[key] = Override(key, row.lower, row.upper, row.document, row.note)
    return list(found.values())


def current_pieces(scope: Scope) -> QuerySet[Piece]:
    """The pieces that fill a project's positions, or that a factory has been given to make."""
    pieces = Piece.objects.filter(scope=scope) if scope.is_project else Piece.objects.filter(factory=scope)
    return pieces.filter(fills_position=True)


def is_calibrated(instrument: Instrument, on: date) -> bool:
    return any(proof.valid_from <= on <= proof.valid_to for proof in instrument.certificates)
