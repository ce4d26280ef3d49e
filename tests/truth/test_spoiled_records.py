"""No document that the record contradicts can be signed, or stays current."""

import pytest
from django.db import transaction

from inspections.core.errors import REFUSALS
from tests.truth import signing
from tests.truth.signing import CERTIFICATE
from tests.truth.spoilers import SPOILERS
from tests.truth.storey import STANDARDS

pytestmark = pytest.mark.once

KEYS = [standard.key for standard in STANDARDS]


def cases():
    """Each spoiler runs under the first standard that has its record, and each standard spoils every model it uses."""
    run = set()
    for turn, standard in enumerate(STANDARDS):
        usable = [spoiler for spoiler in SPOILERS if spoiler.applies(standard)]
        for model in dict.fromkeys(spoiler.model for spoiler in usable):
            own = [spoiler for spoiler in usable if spoiler.model == model]
            chosen = [spoiler for spoiler in own if str(spoiler) not in run] or [own[turn % len(own)]]
            run.update(map(str, chosen))
            yield from (pytest.param(standard.key, spoiler, id=f"{standard.key}-{spoiler}") for spoiler in chosen)


@pytest.mark.parametrize("standard", KEYS)
def test_a_conforming_storey_is_signed_and_could_be_again(storey):
    names = set(signing.papers_of(storey))
    assert signing.shown_as_current(storey, names) == names
    assert signing.signable(storey, names) == names


@pytest.mark.parametrize(("standard", "spoiler"), cases())
def test_what_rests_on_a_spoiled_record_is_withdrawn_and_cannot_be_signed(storey, spoiler):
    try:
        with transaction.atomic():
            spoiler.act(storey)
    except REFUSALS:
        if not spoiler.refusable:
            raise
        return
    stored = set() if spoiler.raw else signing.stored_as_current(storey) & spoiler.resting
    wrong = {
        "can be signed": signing.signable(storey, spoiler.resting),
        "is shown as current": signing.shown_as_current(storey, spoiler.resting),
        "is stored as current": stored,
    }
    assert not any(wrong.values()), "; ".join(
        f"{' '.join(sorted(wrong[what]))} {what}" for what in wrong if wrong[what]
    )
    if spoiler.model.startswith("site.") and spoiler.name != "the_type_asks_for_larger_bolts":
        assert CERTIFICATE in signing.stored_as_current(storey), "The site's work is no part of the certificate."
