from math import ceil

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from inspections.core.fields import ExactDecimalField, above_zero
from inspections.core.models import Inspectable
from inspections.lab.models.specimens import Commissioner, Material, SpecimenSet
from tolerances.facts import Facts, Place
from tolerances.numbers import plain

MAX_TEST_LOTS = 50


class MaterialKind(models.TextChoices):
    """The packs choose a delivery form by these words."""

    BEDDING_MORTAR = "bedding-mortar", _("Bedding mortar")
    SLEEVE_GROUT = "sleeve-grout", _("Sleeve grout")
    COLD_SLEEVE_GROUT = "cold-sleeve-grout", _("Low-temperature sleeve grout")
    CONFINED_LAP_GROUT = "confined-lap-grout", _("Grout for confined laps")
    LAP_GROUT = "lap-grout", _("Grout for plain laps")
    CLOSING_MORTAR = "closing-mortar", _("Mortar for closing nodes")
    PRECAST_CONCRETE = "precast-concrete", _("Concrete mix for pieces")
    SITE_CONCRETE = "site-concrete", _("Concrete mix for the site")
    REINFORCEMENT = "reinforcement", _("Reinforcing bars")
    WELDED_MESH = "welded-mesh", _("Welded mesh")
    FABRICATED_REINFORCEMENT = "fabricated-reinforcement", _("Fabricated reinforcement")
    PLATE_STEEL = "plate-steel", _("Plate steel")
    STRUCTURAL_STEEL = "structural-steel", _("Structural steel")
    BOLTS = "bolts", _("High-strength bolts")
    WELDING = "welding", _("Welding consumables")
    SLEEVE = "sleeve", _("Steel sleeves")
    IRON_SLEEVE = "iron-sleeve", _("Ductile iron sleeves")
    DUCT = "duct", _("Corrugated ducts")
    CAST_IN_PARTS = "cast-in-parts", _("Cast-in parts")
    LIFTING_PARTS = "lifting-parts", _("Lifting parts")
    SEALANT = "sealant", _("Sealant")
    INSULATION = "insulation", _("Insulation")
    COATING = "coating", _("Coating")
    RETARDER = "retarder", _("Surface retarder")
    OTHER = "other", _("Other material")


class MaterialState(models.TextChoices):
    QUARANTINED = "quarantined", pgettext_lazy("material", "Quarantined")
    RELEASED = "released", pgettext_lazy("material", "Released")
    REJECTED = "rejected", pgettext_lazy("material", "Rejected")


SLEEVES = (MaterialKind.SLEEVE, MaterialKind.IRON_SLEEVE)
SLEEVE_GROUTS = (MaterialKind.SLEEVE_GROUT, MaterialKind.COLD_SLEEVE_GROUT)
# What the specimens of a lot are made of.
CAST_AS: dict[str, Material] = {
    MaterialKind.BEDDING_MORTAR: Material.BEDDING_MORTAR,
    **dict.fromkeys((*SLEEVE_GROUTS, MaterialKind.LAP_GROUT, MaterialKind.CONFINED_LAP_GROUT), Material.GROUT),
    **dict.fromkeys((MaterialKind.PRECAST_CONCRETE, MaterialKind.SITE_CONCRETE), Material.CONCRETE),
}
# Deliveries that are tested in parts: the packs' word for one part, and its size in sleeves or tonnes.
_TEST_LOTS: dict[str, tuple[str, int]] = {
    **dict.fromkeys(SLEEVES, ("sleeve-lot", 1000)),
    MaterialKind.FABRICATED_REINFORCEMENT: ("steel-lot", 30),
}


class MaterialLot(Inspectable):
    """One delivery of one material. Its kind, and the strength that its joints are judged by, never change."""

    subject_kind = "material"
    DESCRIPTION = ("name", "specification", "supplier", "certificate")
    # These say which delivery it is and how many tests it needs.
    PARTICULARS = ("code", "delivered_on", "quantity", "unit")
    # Who saw its sample taken, and whose report its delivery check repeats.
    SAMPLING = ("witness", "laboratory", "commissioned_by", "report")
    mutable = (*DESCRIPTION, *PARTICULARS, *SAMPLING)

    code = models.CharField(_("maker's lot number"), max_length=120)
    kind = models.CharField(_("material"), max_length=30, choices=MaterialKind)
    name = models.CharField(_("product name"), max_length=200, blank=True)
    specification = models.CharField(_("grade and size"), max_length=200, blank=True)
    supplier = models.CharField(_("supplier"), max_length=200)
    certificate = models.CharField(_("certificate number"), max_length=100, blank=True)
    delivered_on = models.DateField(_("delivered on"))
    quantity = ExactDecimalField(
        _("quantity"),
        null=True,
        blank=True,
        validators=[above_zero],
        help_text=_("Needed for sleeves (a count) and fabricated reinforcement (tonnes): it sets the number of tests."),
    )
    unit = models.CharField(_("unit"), max_length=20, blank=True)
    bar_strength_mpa = ExactDecimalField(
        _("tensile strength of the bars (MPa)"),
        null=True,
        blank=True,
        validators=[above_zero],
        help_text=_("For sleeves only: 540 for HRB400 bars, 630 for HRB500."),
    )
    witness = models.CharField(
        _("witness of the sample"), max_length=150, blank=True, help_text=_("Of the supervising firm or the owner.")
    )
    laboratory = models.CharField(_("laboratory"), max_length=200, blank=True)
    commissioned_by = models.CharField(_("commissioned by"), max_length=20, choices=Commissioner, blank=True)
    report = models.CharField(_("test report number"), max_length=100, blank=True)

    class Meta:
        ordering = ["-delivered_on", "code"]
        verbose_name = _("material lot")
        constraints = [
            models.UniqueConstraint(
                fields=["scope", "kind", "code", "delivered_on"],
                name="one_material_lot_per_delivery",
                violation_error_message=_("That lot's delivery on that day is already recorded."),
            )
        ]

    def __str__(self) -> str:
        return f"{self.code} {self.name}".strip()

    def clean(self) -> None:
        if self.kind in SLEEVES and self.bar_strength_mpa is None:
            raise ValidationError({"bar_strength_mpa": _("The joint test of sleeves is judged against this.")})
        if self.kind not in _TEST_LOTS:
            return
        most = _TEST_LOTS[self.kind][1] * MAX_TEST_LOTS
        if self.quantity is None or self.quantity > most:
            message = _("Give the quantity, up to %(most)s: it sets the number of tests.") % {"most": most}
            raise ValidationError({"quantity": message})
        if self.kind not in SLEEVES and self.unit not in ("", "t", "吨"):
            raise ValidationError({"unit": _("Give fabricated reinforcement in tonnes (t).")})
        if self.kind in SLEEVES and (self.quantity % 1 or self.unit in ("t", "吨", "kg", "箱", "box", "boxes")):
            raise ValidationError({"quantity": _("Give the number of sleeves.")})

    @property
    def amount(self) -> str:
        return "" if self.quantity is None else f"{plain(self.quantity)} {self.unit}".strip()

    def could_give(self, specimens: SpecimenSet) -> bool:
        """Specimens of another material, or cast before the delivery, are not of this lot."""
        same_material = specimens.material == CAST_AS.get(self.kind, specimens.material)
        return same_material and specimens.cast_on >= self.delivered_on

    def facts(self) -> Facts:
        features = {}
        if self.kind in _TEST_LOTS:
            feature, size = _TEST_LOTS[self.kind]
            features[feature] = tuple(Place(f"#{number + 1}") for number in range(ceil(self.quantity / size)))
        values = {} if self.bar_strength_mpa is None else {"bar_strength": self.bar_strength_mpa}
        return Facts(self.kind, values, features)
