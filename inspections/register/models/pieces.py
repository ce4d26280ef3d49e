from collections.abc import Hashable
from dataclasses import replace
from decimal import Decimal
from operator import attrgetter
from typing import Any

from django.core.validators import RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.core.fields import ExactDecimalField, above_zero
from inspections.core.models import Inspectable, Record, Scope
from inspections.register import design_values
from inspections.register.models.places import Room, Storey
from tolerances.facts import Facts, Place


class PieceKind(models.TextChoices):
    EXTERIOR_WALL = "exterior-wall", _("Exterior wall panel")
    INTERIOR_WALL = "interior-wall", _("Interior wall panel")
    SLAB = "slab", _("Slab")
    STAIR = "stair", _("Stair")
    BALCONY = "balcony", _("Balcony")
    BEAM = "beam", _("Beam")
    COLUMN = "column", _("Column")
    COUPLING_BEAM = "coupling-beam", _("Steel coupling beam")
    BEAM_SHELL = "beam-shell", _("Beam shell")
    OTHER = "other", _("Other piece")


class Stage(models.TextChoices):
    """How far a piece has come, in order; the last two are ways out."""

    PLANNED = "planned", _("Planned")
    CAST = "cast", _("Cast")
    DEMOULDED = "demoulded", _("Demoulded")
    RELEASED = "released", _("Released")
    SHIPPED = "shipped", _("Shipped")
    RECEIVED = "received", _("Received")
    INSTALLED = "installed", _("Installed")
    RETURNED = "returned", _("Returned")
    SCRAPPED = "scrapped", _("Scrapped")


STAGE_ORDER = {stage: place for place, stage in enumerate(Stage.values)}


def stage_label(stage: str, *, is_ours: bool) -> object:
    """Nothing is known of an outside maker's piece until it comes, so it is not said to be unmade."""
    return Stage(stage).label if is_ours or stage != Stage.PLANNED else _("Not yet delivered")


# The stages of inspection that belong to the site. A factory's staff record the others.
SITE_FORMS = (
    "receiving",
    "receiving-size",
    "installation",
    "survey",
    "starter-bars",
    "grouting",
    "core-fill",
    "core-test",
    "protection",
)


def _amount(label: Any, help_text: Any = "") -> ExactDecimalField:
    return ExactDecimalField(label, null=True, blank=True, validators=[above_zero], help_text=help_text)


class PieceType(Record):
    """What the drawing says of a piece. Limits are worked out from this, never from an imported file."""

    SIZES = ("width", "height", "length", "thickness")
    AMOUNTS = (*SIZES, "cover", "weight", "demould_strength")
    mutable = ("mark", "kind", *AMOUNTS, "grade", "drawing", "values", "features", "rough_items")

    mark = models.CharField(_("mark"), max_length=120)
    kind = models.CharField(_("kind"), max_length=20, choices=PieceKind)
    width = _amount(_("width (mm)"), _("The drawing's real width, not the one in the mark."))
    height = _amount(_("height (mm)"))
    length = _amount(_("length (mm)"), _("For slabs, stairs, beams and columns."))
    thickness = _amount(_("thickness (mm)"))
    cover = _amount(_("cover to main bars (mm)"))
    weight = _amount(_("weight (t)"))
    demould_strength = _amount(_("strength for demoulding (MPa)"), _("From the designer's calculation."))
    grade = models.CharField(
        _("concrete grade"),
        max_length=10,
        blank=True,
        validators=[RegexValidator(r"^C[1-9][0-9]{1,2}\Z", _("Write the grade like C30."))],
    )
    drawing = models.CharField(_("drawing"), max_length=120, blank=True)
    values = models.JSONField(
        _("other design values"), default=dict, blank=True, validators=[design_values.validate_values]
    )
    features = models.JSONField(_("features"), default=dict, blank=True, validators=[design_values.validate_features])
    rough_items = models.JSONField(
        _("items that concern a rough face"), default=list, blank=True, validators=[design_values.validate_names]
    )

    class Meta:
        ordering = ["mark"]
        verbose_name = _("piece type")
        constraints = [
            models.UniqueConstraint(
                fields=["scope", "mark"],
                name="one_type_per_mark",
                violation_error_message=_("This project already has a piece type with that mark."),
            )
        ]

    def __str__(self) -> str:
        return self.mark

    @property
    def sizes(self) -> list[Decimal]:
        order = ("length", "width", "height", "thickness")
        return [size for name in order if (size := getattr(self, name)) is not None]

    @property
    def grade_mpa(self) -> int | None:
        return int(self.grade[1:]) if self.grade else None

    def facts(self) -> Facts:
        values = design_values.read_values(self.values)
        values |= {name: amount for name in self.AMOUNTS if (amount := getattr(self, name)) is not None}
        # With a side unknown, the longest known one may not be the longest.
        if len(self.sizes) >= 3:
            values["longest_side"] = max(self.sizes)
        if self.grade_mpa:
            values["grade"] = Decimal(self.grade_mpa)
        return Facts(self.kind, values, design_values.read_features(self.features), frozenset(self.rough_items))


_DESIGN_OF = attrgetter(*PieceType.mutable)


class Position(Record):
    """A line of the schedule: a place in the building that one piece must fill."""

    mutable = ("piece_type", "storey", "section", "grid", "item_code", "lifting_order", "seams", "footprint")

    code = models.CharField(_("piece code"), max_length=100)
    piece_type = models.ForeignKey(PieceType, models.PROTECT, related_name="positions", verbose_name=_("piece type"))
    storey = models.ForeignKey(
        Storey, models.PROTECT, null=True, blank=True, related_name="positions", verbose_name=_("storey")
    )
    rooms = models.ManyToManyField(Room, blank=True, related_name="positions", verbose_name=_("rooms that it bounds"))
    section = models.CharField(_("work section"), max_length=60, blank=True)
    grid = models.CharField(_("grid lines"), max_length=60, blank=True)
    item_code = models.CharField(_("item code"), max_length=100, blank=True)
    lifting_order = models.PositiveIntegerField(_("lifting order"), null=True, blank=True)
    # A seam between two walls is listed on one of them. Null is "not stated"; an empty list is "none".
    seams = models.JSONField(_("seams"), null=True, blank=True, validators=[design_values.validate_names])
    # The ends of its centre line in the model's plan, in mm: {"start": [x, y], "end": [x, y]}. Start is its left.
    footprint = models.JSONField(
        _("place in plan"), null=True, blank=True, validators=[design_values.validate_footprint]
    )

    class Meta:
        ordering = ["code"]
        verbose_name = _("position")
        constraints = [
            models.UniqueConstraint(
                fields=["scope", "code"],
                name="one_position_per_code",
                violation_error_message=_("This project already has a position with that code."),
            )
        ]

    def __str__(self) -> str:
        return self.code

    def ledger_extra(self) -> dict[str, object]:
        return {"rooms": sorted(str(pk) for pk in self.rooms.order_by().values_list("pk", flat=True))}


class Piece(Inspectable):
    """One casting. Its id is on its label; its code is that of the position that it fills, or last filled."""

    subject_kind = "piece"
    facts_from = ("piece_type", "position", "factory")
    mutable = ("code", "position", "piece_type", "factory", "stage", "fills_position", "on_paper_until")

    position = models.ForeignKey(Position, models.PROTECT, related_name="pieces", verbose_name=_("position"))
    piece_type = models.ForeignKey(PieceType, models.PROTECT, related_name="pieces", verbose_name=_("piece type"))
    factory = models.ForeignKey(
        Scope, models.PROTECT, null=True, blank=True, related_name="pieces_made", verbose_name=_("factory")
    )
    stage = models.CharField(_("stage"), max_length=20, choices=Stage, default=Stage.PLANNED)
    fills_position = models.BooleanField(_("fills its position"), default=True)
    # The stage at which a piece made before this system came in. Work up to it is on paper, and never our pass.
    on_paper_until = models.CharField(_("on paper up to"), max_length=20, choices=Stage, blank=True)

    class Meta:
        ordering = ["code"]
        verbose_name = _("piece")
        indexes = [
            models.Index(fields=["scope", "code"]),
            models.Index(fields=["factory", "code"]),
            models.Index(fields=["scope", "stage"], condition=models.Q(fills_position=True), name="project_stages"),
            models.Index(fields=["factory", "stage"], condition=models.Q(fills_position=True), name="factory_stages"),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["position"],
                condition=models.Q(fills_position=True),
                name="one_piece_per_position",
                violation_error_message=_("Another piece fills that position."),
            )
        ]

    def get_stage_display(self) -> str:  # type: ignore[no-redef]
        return str(stage_label(self.stage, is_ours=self.factory_id is not None))

    def has_reached(self, stage: Stage) -> bool:
        """Whether the piece is at or past `stage`. A returned piece is back where it was before release."""
        if self.stage == Stage.SCRAPPED:
            return stage == Stage.SCRAPPED
        now = Stage.DEMOULDED if self.stage == Stage.RETURNED else self.stage
        return self.stage == stage or STAGE_ORDER[now] >= STAGE_ORDER[stage]

    def likeness(self) -> Hashable:
        return repr(_DESIGN_OF(self.piece_type)), repr(self.position.seams)

    def facts(self) -> Facts:
        facts = self.piece_type.facts()
        if self.position.seams is None:
            return facts
        seams = tuple(Place(name, {}) for name in self.position.seams)
        return replace(facts, features={**facts.features, "seam": seams})

    def workplaces(self, stage: str = "") -> list[Scope]:
        return [self.scope, self.factory] if self.factory and stage not in SITE_FORMS else [self.scope]
