from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.core.models import Organisation, Scope


def _party(label: Any) -> "models.ForeignKey[Organisation | None, Organisation | None]":
    return models.ForeignKey(Organisation, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=label)


def lot_prefix_map(value: object) -> None:
    if not isinstance(value, dict) or not all(
        isinstance(prefix, str) and 0 < len(prefix) <= 20 and prefix.isprintable() for prefix in value.values()
    ):
        raise ValidationError(_("Give each kind of lot a prefix of 1 to 20 characters."))


class Project(Scope):
    """One job, pinned to one version of one standard. The rest is what the heads of its documents say."""

    DETAILS = (
        "contractor",
        "contractor_lead",
        "subcontractor",
        "subcontractor_lead",
        "supervising_firm",
        "designer",
        "division",
        "construction_basis",
        "mandatory_code",
        "lot_prefixes",
    )
    mutable = (*Scope.mutable, "asks_for_papers", *DETAILS)

    contractor = _party(_("contractor"))
    contractor_lead = models.CharField(_("contractor's project lead"), max_length=100, blank=True)
    subcontractor = _party(_("subcontractor"))
    subcontractor_lead = models.CharField(_("subcontractor's project lead"), max_length=100, blank=True)
    supervising_firm = _party(_("supervising firm"))
    designer = _party(_("designer"))
    division = models.CharField(_("division of the works"), max_length=200, default="主体结构/混凝土结构")
    construction_basis = models.CharField(_("basis of construction"), max_length=300, blank=True)
    mandatory_code = models.BooleanField(
        _("follow the mandatory code, GB 55032"),
        default=False,
        help_text=_(
            "Specimens name a witness, only the owner's laboratory counts, and a supervisor stands by at grouting and "
            "casting and accepts joints before they are covered. It applies to what is recorded while it is on."
        ),
    )
    lot_prefixes = models.JSONField(_("lot number prefixes"), default=dict, blank=True, validators=[lot_prefix_map])

    asks_for_papers = models.BooleanField(
        _("each piece needs our release or a filed certificate"),
        default=False,
        help_text=_("No lot passes with a piece that has neither. Only an administrator can turn this off."),
    )

    class Meta:
        verbose_name = _("project")


class Factory(Scope):
    """A works. Its standard judges its own records until a project's standard is asked for."""

    mutable = (*Scope.mutable, "organisation")

    organisation = _party(_("maker"))

    class Meta:
        verbose_name = _("factory")
