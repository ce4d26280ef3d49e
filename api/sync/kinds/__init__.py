"""What a tablet may send besides sheets. Each module here has a dictionary, `KINDS`, of the API's writes by name."""

from dataclasses import dataclass
from typing import Any

from django.core.exceptions import ImproperlyConfigured

from api.kit.serializers import Write
from inspections.core.discovery import modules_in
from inspections.core.models import Inspectable
from inspections.workflows.offline import Arrival

SHEET = "sheet"


@dataclass(frozen=True)
class Kind:
    """The write takes the subject in `field`, or else as its record, which must then be a `model`.

    Its context has `worked_at`, which is when the work was done by the server's clock.
    """

    write: type[Write]
    field: str = ""
    model: type[Any] = Inspectable
    # Whether a hold always forbids it. This only describes the kind: the gate decides from the record.
    is_work: bool = False
    # For a write that creates its subject: the field, of the data and of the model, that names its place of work.
    creates_in: str = ""

    def body_of(self, arrival: Arrival) -> dict[str, Any]:
        return arrival.data | ({self.field: str(arrival.subject.pk)} if self.field else {})

    def context_of(self, arrival: Arrival) -> dict[str, Any]:
        # Whatever a tablet sends has happened, whether or not the item's own body says so.
        occasion = {"already_done": True, "device_time": arrival.device_time}
        return {"occasion": occasion, "clock_error": arrival.timing.correction, "worked_at": arrival.timing.worked_at}


def _registered() -> dict[str, Kind]:
    kinds: dict[str, Kind] = {}
    for module in modules_in(__name__):
        if repeated := module.KINDS.keys() & {SHEET, *kinds}:
            raise ImproperlyConfigured(f"{module.__name__} repeats the kinds {sorted(repeated)}")
        kinds |= module.KINDS
    return kinds


KINDS = _registered()
