"""No document that the record contradicts can be signed, or stays current.

Each case watches the certificate, if that rests on its record, and one of the others that do, taken in turn.
With TRUTH_EVERY_DOCUMENT=1 each watches them all, which takes several times as long.
"""

import os

import pytest
from django.db import transaction

from inspections.core.errors import REFUSALS
from tests.truth import signing, spoilers
from tests.truth.signing import CERTIFICATE, SUMMARY
from tests.truth.spoilers import SPOILERS
from tests.truth.storey import BOUGHT, STANDARDS

KEYS = [standard.key for standard in STANDARDS]
EVERY_DOCUMENT = (
    spoilers.MADE | spoilers.BOLTED | spoilers.CHECKED | spoilers.PLACED | spoilers.SPRAYED | {signing.COEFFICIENT}
)


def spoilers_by_standard():
    """Each spoiler runs under the first standard that has its record, and each standard spoils every model it uses."""
    run = set()
    for turn, standard in enumerate(STANDARDS):
        usable = [spoiler for spoiler in SPOILERS if spoiler.applies(standard)]
        for model in dict.fromkeys(spoiler.model for spoiler in usable):
            own = [spoiler for spoiler in usable if spoiler.model == model]
            chosen = [spoiler for spoiler in own if str(spoiler) not in run] or [own[turn % len(own)]]
            run.update(map(str, chosen))
            yield from ((standard.key, spoiler) for spoiler in chosen)
    yield from ((BOUGHT.key, one) for one in SPOILERS if str(one) not in run and one.applies(BOUGHT))


def cases():
    for number, (key, spoiler) in enumerate(spoilers_by_standard()):
        # A summary rests only on its lots' documents.
        direct = sorted(spoiler.resting - {SUMMARY, CERTIFICATE} or spoiler.resting)
        # A stage's three ways are neighbours, so the turn slips by one after every three.
        one = direct[(number + number // 3) % len(direct)]
        watched = spoiler.resting if os.environ.get("TRUTH_EVERY_DOCUMENT") else {one} | spoiler.resting & {CERTIFICATE}
        signed = watched | spoilers.BOTH_LOTS if SUMMARY in watched else watched
        yield pytest.param(key, spoiler, signed, id=f"{key}-{spoiler}")


@pytest.mark.slow
@pytest.mark.once
@pytest.mark.parametrize(("standard", "spoiler", "watched"), list(cases()))
def test_what_rests_on_a_spoiled_record_is_withdrawn_and_cannot_be_signed(storey, spoiler, watched):
    watched = watched & spoiler.resting
    try:
        with transaction.atomic():
            spoiler.act(storey)
    except REFUSALS:
        if not spoiler.refusable:
            raise
        assert signing.shown_as_current(storey, watched) == watched, "A refused act changes nothing."
        return
    wrong = {
        "stored as current": set() if spoiler.raw else signing.stored_as_current(storey) & watched,
        "shown as current": signing.shown_as_current(storey, watched),
        "can be signed": signing.signable(storey, watched),
    }
    assert not any(wrong.values()), "; ".join(f"{what}: {sorted(wrong[what])}" for what in wrong if wrong[what])


@pytest.mark.parametrize(("standard", "watched"), [(key, EVERY_DOCUMENT) for key in KEYS], ids=KEYS)
def test_a_conforming_storey_has_all_its_documents_signed(storey):
    assert signing.stored_as_current(storey) == set(signing.papers_of(storey))


@pytest.mark.parametrize(("standard", "watched"), [(KEYS[0], EVERY_DOCUMENT)], ids=KEYS[:1])
def test_one_slack_bolt_withdraws_all_that_rests_on_it_and_nothing_of_the_factorys(storey):
    spoilers.found_slack(storey)
    current = signing.stored_as_current(storey)
    assert not current & spoilers.CHECKED
    assert current >= {CERTIFICATE, signing.PIECES_LOT, signing.COEFFICIENT}
    assert not signing.signable(storey, {SUMMARY})
