from collections import defaultdict
from collections.abc import Iterable
from uuid import UUID

from django.apps import apps

from inspections.core.models import Inspectable, Subject, User


def subjects_by_id(ids: Iterable[UUID], person: User) -> dict[UUID, Inspectable]:
    """Those that the person may see, with one query for each model."""
    by_model = defaultdict(list)
    for pk, label in Subject.objects.visible_to(person).filter(pk__in=set(ids)).values_list("pk", "model"):
        by_model[label].append(pk)
    found: dict[UUID, Inspectable] = {}
    for label, pks in by_model.items():
        model = apps.get_model(label)
        records = model.objects.filter(pk__in=pks).select_related("scope", *model.facts_from).order_by()
        found |= {record.pk: record for record in records}
    return found
