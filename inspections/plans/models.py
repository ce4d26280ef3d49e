"""A spot is kept in the pixels of the drawing that it was put on, from the top left. `frames` carries it to another."""

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from inspections.core.models import Record
from inspections.register.models import Position, Room, Storey
from inspections.sheets.models import Finding


class Drawing(Record):
    """One revision of a storey's drawing. The plan shows the newest that is ready, and the others are kept."""

    class State(models.TextChoices):
        WAITING = "waiting", _("Being drawn")
        REFUSED = "refused", _("Could not be read")
        UNALIGNED = "unaligned", _("To be lined up")
        READY = "ready", _("Usable")

    mutable = ("state", "error", "picture", "picture_sha256", "width", "height", "marks", "anchors")

    storey = models.ForeignKey(Storey, models.PROTECT, related_name="drawings", verbose_name=_("storey"))
    number = models.PositiveIntegerField(_("number"))
    name = models.CharField(_("file name"), max_length=200)
    page = models.PositiveSmallIntegerField(_("page of the PDF"), default=1)
    file = models.FileField(max_length=200)
    sha256 = models.CharField("SHA-256", max_length=64)
    state = models.CharField(_("state"), max_length=10, choices=State, default=State.WAITING)
    error = models.JSONField(null=True, blank=True)
    picture = models.FileField(max_length=200, blank=True)
    picture_sha256 = models.CharField(max_length=64, blank=True)
    width = models.PositiveIntegerField(default=0)
    height = models.PositiveIntegerField(default=0)
    # By the id of a position or room, each [x, y] at which the drawing's text may name it.
    marks = models.JSONField(default=dict, blank=True)
    # Two or more points, each as [x, y on the drawing that was in use before, x, y on this one].
    anchors = models.JSONField(default=list, blank=True)

    class Meta:
        ordering = ["number"]
        verbose_name = _("plan drawing")
        constraints = [models.UniqueConstraint(fields=["storey", "number"], name="one_drawing_per_number")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("storey-plan", args=[self.storey_id], query={"drawing": self.number})


class Spot(Record):
    drawing = models.ForeignKey(Drawing, models.PROTECT, related_name="+", verbose_name=_("plan drawing"))
    x = models.IntegerField()
    y = models.IntegerField()

    class Meta:
        abstract = True

    def get_absolute_url(self) -> str:
        return reverse("storey-plan", args=[self.drawing.storey_id])


class Placement(Spot):
    """Where a position or a room's name is. A wall may have a second end."""

    class How(models.TextChoices):
        MARK = "mark", _("By its mark")
        MODEL = "model", _("From the model")
        TAP = "tap", _("By tapping")

    mutable = ("drawing", "x", "y", "end_x", "end_y", "how")

    position = models.OneToOneField(Position, models.PROTECT, null=True, blank=True, related_name="+")
    room = models.OneToOneField(Room, models.PROTECT, null=True, blank=True, related_name="+")
    end_x = models.IntegerField(null=True, blank=True)
    end_y = models.IntegerField(null=True, blank=True)
    how = models.CharField(max_length=5, choices=How)

    class Meta:
        verbose_name = _("place on the plan")

    def __str__(self) -> str:
        return str(self.position or self.room)


class Pin(Spot):
    mutable = ("drawing", "x", "y")

    finding = models.OneToOneField(Finding, models.PROTECT, related_name="+", verbose_name=_("finding"))

    class Meta:
        verbose_name = _("pin on the plan")

    def __str__(self) -> str:
        return self.finding.reference
