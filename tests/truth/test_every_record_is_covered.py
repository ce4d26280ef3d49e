"""A new kind of record cannot be left out of the spoiling."""

import pytest
from django.apps import apps

from inspections.core.models import Record
from tests.truth.reasons import NO_PASS_RESTS_ON, NO_SUCH_WAY
from tests.truth.spoilers import SPOILERS, WAYS
from tests.truth.storey import BOUGHT, STANDARDS

MODELS = sorted(model._meta.label for model in apps.get_models() if issubclass(model, Record))


@pytest.mark.parametrize("model", MODELS)
def test_each_way_has_either_a_spoiler_or_a_reason(model):
    spoiled = {spoiler.way for spoiler in SPOILERS if spoiler.model == model}
    excused = set(WAYS if model in NO_PASS_RESTS_ON else NO_SUCH_WAY.get(model, ()))
    assert spoiled ^ excused == set(WAYS), "Add to tests/truth/spoilers.py, or say why not in reasons.py."


def test_nothing_names_a_model_that_is_gone():
    assert {*NO_PASS_RESTS_ON, *NO_SUCH_WAY, *(spoiler.model for spoiler in SPOILERS)} <= set(MODELS)


def test_every_spoiler_has_a_name_of_its_own_and_a_standard_to_run_under():
    assert len(set(map(str, SPOILERS))) == len(SPOILERS)
    assert [str(spoiler) for spoiler in SPOILERS if not any(map(spoiler.applies, [*STANDARDS, BOUGHT]))] == []
