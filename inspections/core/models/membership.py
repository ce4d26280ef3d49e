from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.core.models.people import Role, User
from inspections.core.models.record import Record
from inspections.core.models.scope import Scope


class Membership(Record):
    """One role of one person in one scope. A person may hold several."""

    mutable = ("awaits_voucher", "vouched_by", "vouched_at")

    user = models.ForeignKey(User, models.PROTECT, related_name="memberships", verbose_name=_("person"))
    role = models.CharField(_("role"), max_length=30, choices=Role)
    awaits_voucher = models.BooleanField(default=False, help_text="Until someone vouches for it, the role only reads.")
    vouched_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    vouched_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        verbose_name = _("member")
        constraints = [models.UniqueConstraint(fields=["scope", "user", "role"], name="one_membership_per_role")]

    def __str__(self) -> str:
        return f"{self.user} · {self.get_role_display()}"


class Supply(Record):
    """A factory makes pieces for the project that owns this record."""

    factory = models.ForeignKey(Scope, models.PROTECT, related_name="supplies", verbose_name=_("factory"))

    class Meta:
        verbose_name = _("supplying factory")
        constraints = [models.UniqueConstraint(fields=["scope", "factory"], name="one_supply_per_factory")]

    def __str__(self) -> str:
        return str(self.factory)
