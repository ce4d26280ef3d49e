"""A storey has over a thousand torques, so a batch's are read by one serializer and stored together."""

from collections.abc import Sequence
from typing import Any

from django.db import transaction

from api.kit.serializers import content_of
from api.site_kit import take_occasion
from api.sync.kinds import Kind
from inspections.core import canonical, repeat
from inspections.core.models import Receipt, User
from inspections.core.reading import one_reading
from inspections.workflows.offline import Arrival
from inspections.workflows.site_records import NodePasses, Pass, tighten_nodes

TORQUE_KINDS = ("tightening", "clicks")


@transaction.atomic
def store_new(kind: Kind, arrivals: Sequence[Arrival], by: User) -> list[Any]:
    """All of them, or none: it raises if any is bad or has been here before."""
    context = {"by": by, "subjects": {str(one.subject.pk): one.subject for one in arrivals}}
    reader, works, receipts = kind.write(context=context), [], []
    with one_reading():
        for arrival in arrivals:
            values = reader.run_validation(body := kind.body_of(arrival))
            occasion = take_occasion(values, values["id"], kind.context_of(arrival))
            works.append(
                NodePasses(values["node"], [Pass(**one) for one in values["passes"]], values["wrench"], occasion)
            )
            receipts.append(Receipt(id=values["id"], by=by, digest=canonical.digest(content_of(body, arrival.subject))))
    shown = kind.write.answer(context=context)
    answers = [[shown.to_representation(one) for one in records] for records in tighten_nodes(works, by=by)]
    Receipt.objects.bulk_create(
        repeat.fill_receipt(receipt, repeat.Written(arrival.subject, answer))
        for receipt, arrival, answer in zip(receipts, arrivals, answers, strict=True)
    )
    return answers
