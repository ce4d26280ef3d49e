from datetime import date
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from inspections.core.fields import ExactDecimalField, above_zero
from inspections.core.models import Inspectable, Record, Subject, User
from inspections.register.models import Instrument
from tolerances.strength.concrete_lots import GRADES, LEAST_SHARE
from tolerances.strength.sets import CUBE_SIZE_FACTORS, CUBES_IN_A_SET, PRISM_HALVES_IN_A_SET

AGE_LIMITS = [MinValueValidator(1), MaxValueValidator(365)]
GRADE_CHOICES = [(grade, f"C{grade}") for grade in GRADES]


class Material(models.TextChoices):
    CONCRETE = "concrete", _("Concrete")
    BEDDING_MORTAR = "bedding-mortar", _("Bedding mortar")
    GROUT = "grout", _("Grout")


class Shape(models.TextChoices):
    CONCRETE_CUBE = "concrete-cube", _("Concrete cubes")
    MORTAR_CUBE = "mortar-cube", _("Mortar cubes, 70.7 mm")
    PRISM = "prism", _("Prisms, 40 × 40 × 160 mm")


class Purpose(models.TextChoices):
    ACCEPTANCE = "acceptance", pgettext_lazy("specimens", "Acceptance")
    DEMOULD = "demould", pgettext_lazy("specimens", "Demoulding")
    RELEASE = "release", pgettext_lazy("specimens", "Early release")
    DELIVERY = "delivery", pgettext_lazy("specimens", "Delivery test")


class Curing(models.TextChoices):
    STANDARD = "standard", _("Standard curing")
    SAME_CONDITION = "same-condition", _("Cured with the work")


class SetVerdict(models.TextChoices):
    AWAITED = "awaited", pgettext_lazy("specimens", "Awaited")
    PASS = "pass", pgettext_lazy("verdict", "Pass")
    FAIL = "fail", pgettext_lazy("verdict", "Fail")
    VOID = "void", pgettext_lazy("specimens", "Void")


class Commissioner(models.TextChoices):
    """Who engaged an outside laboratory."""

    OWNER = "owner", pgettext_lazy("commissioned by", "The owner")
    CONTRACTOR = "contractor", pgettext_lazy("commissioned by", "The contractor")
    SUPERVISING_FIRM = "supervising-firm", pgettext_lazy("commissioned by", "The supervising firm")
    MAKER = "maker", pgettext_lazy("commissioned by", "The maker or supplier")


class SpecimenSet(Inspectable):
    """Three cubes or three prisms. Its verdict, strength and test date repeat those of the result in force."""

    subject_kind = "specimen-set"
    shared_through = "taken_for"
    PLAN = ("size_mm", "curing", "cast_on", "age_days", "required_mpa", "mix", "shift")
    mutable = (*PLAN, "witness", "due_on", "verdict", "strength_mpa", "tested_on")

    taken_for = models.ForeignKey(Subject, models.PROTECT, related_name="specimen_sets", verbose_name=_("taken for"))
    material = models.CharField(_("material"), max_length=20, choices=Material)
    shape = models.CharField(_("specimens"), max_length=20, choices=Shape)
    size_mm = models.PositiveSmallIntegerField(
        _("cube size (mm)"), null=True, blank=True, choices=[(size, str(size)) for size in CUBE_SIZE_FACTORS]
    )
    purpose = models.CharField(_("purpose"), max_length=20, choices=Purpose)
    curing = models.CharField(_("curing"), max_length=20, choices=Curing, default=Curing.STANDARD)
    grade = models.PositiveSmallIntegerField(_("concrete grade"), null=True, blank=True, choices=GRADE_CHOICES)
    mix = models.CharField(_("mix"), max_length=100, blank=True)
    shift = models.CharField(_("shift"), max_length=60, blank=True)
    cast_on = models.DateField(_("cast on"))
    age_days = models.PositiveSmallIntegerField(
        _("test age (days)"),
        null=True,
        blank=True,
        validators=AGE_LIMITS,
        help_text=_("Leave it blank for a set that is tested when it is needed."),
    )
    due_on = models.DateField(_("due on"), null=True, blank=True, editable=False)
    required_mpa = ExactDecimalField(_("required strength (MPa)"), validators=[above_zero])
    witness = models.CharField(
        _("witness"), max_length=150, blank=True, help_text=_("Of the supervising firm or the owner.")
    )
    replaces = models.OneToOneField(
        "self", models.PROTECT, null=True, blank=True, related_name="replacement", verbose_name=_("replaces void set")
    )

    verdict = models.CharField(_("result"), max_length=10, choices=SetVerdict, default=SetVerdict.AWAITED)
    strength_mpa = ExactDecimalField(_("strength (MPa)"), null=True, blank=True)
    tested_on = models.DateField(_("tested on"), null=True, blank=True)

    class Meta:
        ordering = ["cast_on", "code"]
        verbose_name = _("specimen set")
        indexes = [models.Index(fields=["scope", "verdict", "due_on"]), models.Index(fields=["scope", "cast_on"])]
        constraints = [
            models.UniqueConstraint(
                fields=["scope", "code"],
                name="one_specimen_set_per_code",
                violation_error_message=_("There is already a specimen set with that code."),
            )
        ]

    def clean(self) -> None:
        concrete = self.material == Material.CONCRETE
        if concrete != (self.shape == Shape.CONCRETE_CUBE):
            raise ValidationError({"shape": _("Concrete takes concrete cubes; mortar and grout take the others.")})
        if concrete != (self.size_mm is not None):
            raise ValidationError({"size_mm": _("Concrete cubes have a size, and the other specimens have none.")})
        if concrete != (self.grade is not None):
            raise ValidationError({"grade": _("Concrete has a grade, and mortar and grout have none.")})
        if self.purpose != Purpose.ACCEPTANCE:
            return
        if self.age_days is None:
            raise ValidationError({"age_days": _("An acceptance set needs a test age.")})
        if self.grade and self.required_mpa < self.grade:
            raise ValidationError({"required_mpa": _("An acceptance set must reach at least its grade.")})

    def is_labelled(self, mix: str, shift: str) -> bool:
        """A mix or a shift that was left blank says nothing against it."""

        def same(own: str, asked: str) -> bool:
            return "".join(own.casefold().split()) in ("", "".join(asked.casefold().split()))

        return same(self.mix, mix) and same(self.shift, shift)

    @property
    def values_needed(self) -> int:
        return PRISM_HALVES_IN_A_SET if self.shape == Shape.PRISM else CUBES_IN_A_SET

    @property
    def tested_age(self) -> int | None:
        return None if self.tested_on is None else (self.tested_on - self.cast_on).days

    @property
    def wrong_age(self) -> bool:
        return None not in (self.tested_on, self.due_on) and self.tested_on != self.due_on

    def is_late_on(self, day: date | None) -> bool:
        """Specimens go on gaining strength, so a late test overstates what there was at the planned age."""
        return self.is_conclusive and day is not None and self.due_on is not None and day > self.due_on

    @property
    def is_conclusive(self) -> bool:
        """Whether a low result condemns the work. Young concrete that is still too weak only has to wait."""
        return self.purpose in (Purpose.ACCEPTANCE, Purpose.DELIVERY)

    @property
    def is_judged_in_a_lot(self) -> bool:
        return bool(self.grade and (self.purpose, self.curing) == (Purpose.ACCEPTANCE, Curing.STANDARD))

    def is_condemned_by(self, strength: Decimal, tested_on: date | None) -> bool:
        """Concrete a little under its grade is left to its lot, unless it was tested late or must reach more."""
        left_to_lot = self.is_judged_in_a_lot and self.required_mpa == self.grade and not self.is_late_on(tested_on)
        return self.is_conclusive and strength < self.required_mpa * (LEAST_SHARE if left_to_lot else 1)

    @property
    def fails_by_itself(self) -> bool:
        return self.strength_mpa is not None and self.is_condemned_by(self.strength_mpa, self.tested_on)


class SpecimenResult(Record):
    """One entry of a set's result, with its arithmetic as it was worked then. A correction is another entry."""

    class State(models.TextChoices):
        CURRENT = "current", _("In force")
        PENDING = "pending", _("Awaiting a second person")
        SUPERSEDED = "superseded", _("Corrected")
        REJECTED = "rejected", _("Correction rejected")

    shared_through = "specimen_set__taken_for"
    mutable = ("state", "reviewed_by", "review_note", "verdict", "late_accepted_by", "late_basis")

    specimen_set = models.ForeignKey(
        SpecimenSet, models.PROTECT, related_name="results", verbose_name=_("specimen set")
    )
    tested_on = models.DateField(_("tested on"), null=True, blank=True)
    loads_kn = models.JSONField(_("loads (kN)"), default=list, blank=True)
    strengths_mpa = models.JSONField(_("strengths (MPa)"), default=list, blank=True)
    size_factor = ExactDecimalField(_("size factor"), null=True, blank=True)
    instrument = models.ForeignKey(
        Instrument, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("testing machine")
    )
    report = models.CharField(_("test report number"), max_length=100, blank=True)
    # An outside laboratory's report states one strength, and has no values or arithmetic of ours.
    laboratory = models.CharField(_("testing laboratory"), max_length=200, blank=True)
    commissioned_by = models.CharField(_("commissioned by"), max_length=20, choices=Commissioner, blank=True)
    reason = models.CharField(_("reason"), max_length=500, blank=True)

    verdict = models.CharField(_("result"), max_length=10, choices=SetVerdict)
    strength_mpa = ExactDecimalField(_("strength (MPa)"), null=True, blank=True)
    specimens_mpa = models.JSONField(default=list, blank=True)
    steps = models.JSONField(default=list, blank=True)
    flags = models.JSONField(default=list, blank=True)

    state = models.CharField(_("state"), max_length=12, choices=State, default=State.CURRENT)
    supersedes = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="+")
    reviewed_by = models.ForeignKey(
        User, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("second person")
    )
    review_note = models.CharField(_("second person's note"), max_length=500, blank=True)
    late_accepted_by = models.ForeignKey(
        User, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("late test accepted by")
    )
    late_basis = models.CharField(_("basis for accepting it"), max_length=500, blank=True)

    class Meta:
        ordering = ["created_at"]
        verbose_name = _("test result")

    def __str__(self) -> str:
        return str(self.specimen_set)

    def get_absolute_url(self) -> str:
        return self.specimen_set.get_absolute_url()

    @property
    def rests_on_its_scan(self) -> bool:
        return bool(self.laboratory)

    @property
    def is_too_late(self) -> bool:
        """It reached its strength, but after the planned age, and nobody has accepted that."""
        return self.verdict == SetVerdict.VOID and self.strength_mpa is not None
