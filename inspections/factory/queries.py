import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.errors import Refusal
from inspections.core.models import Inspectable, RecordQuerySet, Scope, Subject, User
from inspections.core.reading import read_once
from inspections.factory.models import BatchMaterial, Casting, Delivery, EmbeddedPlate, HoldPointSettings, Release
from inspections.lab.models import Purpose, SetVerdict, SpecimenResult, SpecimenSet
from inspections.register.models import CompanyPack, Instrument, Piece, Stage
from inspections.sheets.models import Reading, Sheet
from tolerances.pack import Pack
from tolerances.registry import standard_keys

PLATE_POSITION = "/plate-position"
# The kinds of subject that can be traced forward to pieces.
TRACEABLE = ("material", "mould", "batch", "plate", "instrument")
_ID = re.compile(r"[0-9a-f]{8}(?:-?[0-9a-f]{4}){3}-?[0-9a-f]{12}", re.IGNORECASE)


@read_once
def hold_point_settings(factory: Scope | None) -> HoldPointSettings:
    return ledger.in_order(HoldPointSettings.objects.filter(scope=factory)).last() or HoldPointSettings()


def sheet_link(subject: Inspectable, stage: str, pack: Pack | None = None) -> str:
    """The page for a new sheet; with `pack`, on that pack's form, or its base's if the owner has not loaded it."""
    query = {}
    if pack and pack.key != subject.scope.standard:
        loaded = CompanyPack.objects.filter(scope=subject.scope, key=pack.key).exists()
        if loaded or pack.standard in standard_keys():
            query["standard"] = pack.key if loaded else pack.standard
    unnamed = subject.scope.standard_version if pack and pack.key == subject.scope.standard else 1
    if pack and pack.key in standard_keys() and pack.version != unnamed:
        query["standard"] = f"{pack.key}@{pack.version}"
    return reverse("sheet-new", args=[subject.pk, stage], query=query)


def plate_offsets(
    piece_ids: Iterable[UUID], stage: str = "finished"
) -> dict[tuple[UUID, str], tuple[Decimal | None, Decimal | None]]:
    """The signed (x, y) offset in mm of each plate as last measured, by piece id and place. None was not measured.

    The stages are "on-mould", "pre-pour" (in the cage) and "finished".
    """
    readings = Reading.objects.filter(
        sheet__subject__in=list(piece_ids),
        sheet__stage=stage,
        sheet__state=Sheet.State.CURRENT,
        rule__endswith=PLATE_POSITION,
    ).order_by("sheet__inspected_on", "sheet__created_at", "-point")
    axes: dict[tuple[UUID, str], dict[str, Decimal | None]] = {}
    for piece_id, place, axis, offset in readings.values_list("sheet__subject", "location", "axis", "deviation"):
        axes.setdefault((piece_id, place), {})[axis] = offset
    return {key: (offsets.get("x"), offsets.get("y")) for key, offsets in axes.items()}


def subjects_behind(source: Inspectable) -> QuerySet[Subject]:
    """The source itself; for an instrument, all that was measured or tested with it."""
    if not isinstance(source, Instrument):
        return Subject.objects.filter(pk=source.pk)
    inspected = Sheet.objects.filter(instrument=source, state=Sheet.State.CURRENT).values("subject")
    crushed = SpecimenResult.objects.filter(instrument=source).values("specimen_set__taken_for")
    return Subject.objects.filter(Q(pk__in=inspected) | Q(pk__in=crushed))


def affected_pieces(source: Inspectable) -> QuerySet[Piece]:
    """Every piece, of any project, in whose making a material lot, mould, batch, plate or instrument had a part."""
    ids = subjects_behind(source).values("pk")
    batches_using = BatchMaterial.objects.filter(material_lot__in=ids).values("batch")
    castings = Casting.objects.filter(Q(batch__in=ids) | Q(mould__in=ids) | Q(batch__in=batches_using))
    plates = EmbeddedPlate.objects.filter(Q(pk__in=ids) | Q(material_lot__in=ids))
    return Piece.objects.filter(Q(pk__in=ids) | Q(pk__in=castings.values("piece")) | Q(pk__in=plates.values("piece")))


def watched_releases() -> RecordQuerySet[Release]:
    """Early releases whose 28-day result is not in: a set is awaited, or was void and has not been replaced."""
    unsettled = SpecimenSet.objects.filter(
        Q(verdict=SetVerdict.AWAITED) | Q(verdict=SetVerdict.VOID, replacement=None),
        taken_for=OuterRef("piece__casting__batch"),
        purpose=Purpose.ACCEPTANCE,
    )
    releases = Release.objects.filter(Exists(unsettled), early_set__isnull=False)
    return releases.exclude(piece__stage=Stage.SCRAPPED)


def id_in(scan: str) -> UUID | None:
    # A scanner that types through a Chinese input method gives full-width characters.
    found = _ID.search(unicodedata.normalize("NFKC", scan))
    return UUID(found[0]) if found else None


def scanned_piece(text: str, delivery: Delivery, user: User) -> Piece:
    """The piece that a label's address or an id names, or that has the typed code in the delivery's project."""
    text = text.strip()
    named = Q(pk=pk) if (pk := id_in(text)) else Q(code=text, scope=delivery.scope_id, fills_position=True)
    if piece := Piece.objects.visible_to(user).filter(named).first():
        return piece
    raise Refusal(_("No piece of this project has the code or label “%(code)s”.") % {"code": text[:120]}, field="piece")
