import uuid
from collections.abc import Mapping
from functools import cached_property

from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext_lazy as _

from tolerances.text import Text


class Role(models.TextChoices):
    INSPECTOR = "inspector", _("Inspector")
    SITE_SUPERVISOR = "site-supervisor", _("Site supervisor")
    LAB_TECHNICIAN = "lab-technician", _("Laboratory technician")
    QUALITY_ENGINEER = "quality-engineer", _("Quality engineer")
    TECHNICAL_LEAD = "technical-lead", _("Technical lead")
    SUPERVISING_ENGINEER = "supervising-engineer", _("Supervising engineer")
    CHIEF_SUPERVISING_ENGINEER = "chief-supervising-engineer", _("Chief supervising engineer")
    VIEWER = "viewer", _("Viewer")


class Organisation(models.Model):
    class Kind(models.TextChoices):
        FACTORY = "factory", _("Precast maker")
        CONTRACTOR = "contractor", _("Contractor")
        SUPERVISING_FIRM = "supervising-firm", _("Supervising firm")
        DESIGNER = "designer", _("Designer")
        LABORATORY = "laboratory", _("Testing laboratory")

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    name = models.CharField(_("name"), max_length=200, unique=True)
    kind = models.CharField(_("kind"), max_length=20, choices=Kind)

    class Meta:
        ordering = ["name"]
        verbose_name = _("organisation")

    def __str__(self) -> str:
        return self.name


class User(AbstractUser):
    """A person. `is_superuser` makes an administrator, who manages people but sees records only as a member."""

    first_name = None  # type: ignore[assignment]
    last_name = None  # type: ignore[assignment]
    full_name = models.CharField(_("full name"), max_length=100, blank=True)
    organisation = models.ForeignKey(
        Organisation, models.PROTECT, null=True, blank=True, related_name="people", verbose_name=_("organisation")
    )
    # Someone else set the password and so knows it. It opens the account, but signs nothing.
    password_is_given = models.BooleanField(default=False, editable=False)
    reset_by = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="+", editable=False)
    reset_at = models.DateTimeField(null=True, blank=True, editable=False)
    invited_by = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="+", editable=False)
    invitation_digest = models.CharField(max_length=64, blank=True, editable=False)
    invitation_expires_at = models.DateTimeField(null=True, blank=True, editable=False)
    # Sessions and outbox files are not listed anywhere. Raising their number ends all that were made before.
    session_series = models.PositiveIntegerField(default=0, editable=False)
    outbox_series = models.PositiveIntegerField(default=0, editable=False)

    # Set on the author of an outbox file that is being brought in: what each of its records must say of them.
    outbox_flags: Mapping[str, Text] = {}

    class Meta:
        ordering = ["username"]
        verbose_name = _("person")

    def __str__(self) -> str:
        return self.get_full_name()

    def get_full_name(self) -> str:
        return self.full_name or self.username

    def get_short_name(self) -> str:
        return self.get_full_name()

    @property
    def name_and_account(self) -> str:
        return f"{self.full_name} ({self.username})" if self.full_name else self.username

    def get_session_auth_hash(self) -> str:
        own = super().get_session_auth_hash()
        return (
            salted_hmac(f"sessions.{self.session_series}", own, algorithm="sha256").hexdigest()
            if self.session_series
            else own
        )

    @cached_property
    def roles(self) -> dict[uuid.UUID, set[str]]:
        """The roles held in each scope, read once per request. One that awaits a voucher only lets its holder read."""
        held: dict[uuid.UUID, set[str]] = {}
        if self.is_active:
            for scope_id, role, awaits in self.memberships.values_list("scope_id", "role", "awaits_voucher"):
                held.setdefault(scope_id, set()).add(Role.VIEWER.value if awaits else role)
        return held

    def forget_roles(self) -> None:
        self.__dict__.pop("roles", None)
