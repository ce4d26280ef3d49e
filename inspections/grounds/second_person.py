"""What a site record waits to have accepted by a second person, which is done on the storey's installation lot."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from uuid import UUID

from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.acceptance.assessment import assess
from inspections.acceptance.doubts import decided_alone
from inspections.acceptance.models import AcceptanceLot
from inspections.core.errors import Blocker, Weight
from inspections.grounds.links import Grounds
from inspections.grounds.question import unendorsed


def waiting(grounds: Grounds, blockers: Iterable[Blocker], position_ids: Iterable[UUID]) -> list[Blocker]:
    """Of these blockers, the matters that are yet to be accepted, each with a link to where that is done.

    A lot gathers like matters into one, such as all its late checks, so accepting that covers a part of them too.
    """
    if not grounds.subjects:
        return []
    scope, ids = grounds.subjects[0].scope, set(position_ids)
    found = [one for one in (*blockers, *decided_alone(grounds)) if one.weight == Weight.UNACCEPTED]
    if not (own := unendorsed({one.key: one for one in found}.values(), [scope.pk])):
        return []
    live = AcceptanceLot.objects.filter(kind="installation", cancelled_reason="", positions__in=ids)
    if ids - set(live.values_list("positions", flat=True)) or not ids:
        advice = _("Open the storey's installation lot, where a second person can accept this.")
        return _advised(own, advice, reverse("lot-new", args=[scope.code]))
    sorts, pending = set(map(_sort, own)), []
    for lot in live.distinct():
        advice = _("A second person must accept this on the lot %(lot)s.") % {"lot": lot.code}
        pending += _advised([one for one in assess(lot).doubts if _sort(one) in sorts], advice, lot.get_absolute_url())
    return pending


def _sort(matter: Blocker) -> str:
    return re.split("[: ]", matter.key)[0]


def _advised(matters: Sequence[Blocker], advice: str, link: str) -> list[Blocker]:
    return [replace(one, message=f"{one.message} {advice}", link=link) for one in matters]
