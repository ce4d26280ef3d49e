"""From a schedule to the signed record of a first delivery."""

from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.core.errors import Blocker
from inspections.core.models import Scope, User
from inspections.documents.models import Document
from inspections.factory.models import Delivery
from inspections.insight.first_steps.step import Step, Task, Way, signing
from inspections.register.models import Stage
from inspections.register.queries import current_pieces
from inspections.site.models import Lorry

_MOST_STOREYS = 8


def way(project: Scope, user: User) -> Way:
    goal = _("Your first receiving record")
    if first := Document.objects.filter(scope=project).exclude(issue=None).exclude(kind="design-review").last():
        return Way(project, goal, document=first)
    pieces = current_pieces(project)
    here = pieces.filter(stage__in=(Stage.RECEIVED, Stage.INSTALLED))
    load = (
        Lorry.objects.filter(scope=project, items__piece__in=here).order_by("created_at").first()
        or Delivery.objects.filter(scope=project, items__piece__in=here).order_by("created_at").first()
    )

    def sign() -> Task:
        hint = _("The site supervisor, the inspector and the supervising engineer sign it in turn.")
        return signing(
            project, user, "lorry-receiving" if isinstance(load, Lorry) else "delivery-receiving", load, hint
        )

    steps = [
        Step("schedule", _("Import the schedule"), pieces.exists(), lambda: _schedule(project)),
        Step("receive", _("Receive the first lorry"), load is not None, lambda: _receive(project)),
        Step("record", _("Sign the receiving record"), False, sign),
    ]
    return Way(project, goal, steps, subject=load)


def _schedule(project: Scope) -> Task:
    hint = _("Upload the list of pieces as you keep it. Its storeys, types and pieces are made from it.")
    return Task(hint, reverse("import-new", args=[project.code], query={"kind": "schedule"}))


def _receive(project: Scope) -> Task:
    hint = _("Open the storey that the pieces are for. Give the lorry's papers, and tap each piece that came.")
    pieces = current_pieces(project)
    coming = pieces.filter(stage=Stage.SHIPPED) | pieces.filter(factory=None, stage=Stage.PLANNED)
    storeys = coming.order_by("position__storey__building__code", "position__storey__order")
    found = storeys.values_list("position__storey", "position__storey__code").distinct()[:_MOST_STOREYS]
    items = [
        Blocker(_("Receiving on %(storey)s") % {"storey": code}, link=reverse("storey-receiving", args=[pk]))
        if pk
        else Blocker(_("Pieces with no storey"), link=reverse("unplaced-receiving", args=[project.code]))
        for pk, code in found
    ]
    if not items:
        return Task(_("The pieces are ordered from your own factory. They can be received once it dispatches them."))
    return Task(hint, items[0].url) if len(items) == 1 else Task(hint, open_items=items)
