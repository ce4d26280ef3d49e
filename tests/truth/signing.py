"""Signing a storey's documents, and asking which of them still stand or could be signed."""

from django.db import transaction

from inspections.core.errors import HoldPointError
from inspections.core.reading import one_reading
from inspections.documents import queries
from inspections.documents.kind import kind_named
from inspections.documents.models import Document
from inspections.workflows.documents import make, sign, withdraw
from tests.support.documents import DRAWING
from tests.support.register import PEOPLE

CERTIFICATE, PIECES_LOT, INSTALLATION_LOT = "factory-certificate", "pieces-lot", "installation-lot"
CONCEALED, INSTALLATION, SPRAY, SUMMARY = "concealed-works", "installation", "spray-test", "sub-item-summary"
TIGHTENING, CHECKS, COEFFICIENT = "bolt-tightening", "torque-check", "torque-coefficient"


def papers_of(storey):
    """By name, each document's kind and record, in an order in which they can be signed."""
    papers = {CERTIFICATE: storey.delivery} if storey.delivery else {}
    if "installation" in storey.lots:
        papers |= {INSTALLATION: storey.storey, CONCEALED: storey.storey}
        if storey.standard.bolted:
            papers |= {COEFFICIENT: storey.bolt_lot, TIGHTENING: storey.storey, CHECKS: storey.storey}
        if storey.standard.sprayed:
            papers[SPRAY] = storey.water_lot
    found = {name: (name, record) for name, record in papers.items()}
    found |= {f"{kind}-lot": ("lot-acceptance", lot) for kind, lot in storey.lots.items()}
    return found | ({SUMMARY: (SUMMARY, storey.storey.building)} if "installation" in storey.lots else {})


def begin(storey, name):
    kind, record = papers_of(storey)[name]
    return make(kind, record.pk, "sign", by=storey.engineer, project=storey.project.code)


@one_reading(despite_writes=True)
def sign_off(storey, name):
    """The record is judged once for all its signers. tests/inspections/documents has what happens between them."""
    document = begin(storey, name)
    while document.awaits:
        person = next(person for role in document.awaits for person in PEOPLE if PEOPLE[person] == role)
        document = sign(document, DRAWING, by=getattr(storey.world, person))
    storey.documents[name] = document
    return document


def watch_only(storey, names):
    """Put the other documents aside, since each costs a whole assessment after every act."""
    others = [document.pk for name, document in storey.documents.items() if name not in names]
    Document.objects.filter(pk__in=others).update(state=Document.State.REPLACED)


def stored_as_current(storey):
    current = Document.objects.filter(state=Document.State.CURRENT).values_list("pk", flat=True)
    return {name for name, document in storey.documents.items() if document.pk in current}


def shown_as_current(storey, names):
    """As a reader finds them, for whom each is compared with the records."""
    stored = stored_as_current(storey).intersection(names)
    afresh = {name: Document.objects.get(pk=storey.documents[name].pk) for name in stored}
    return {name for name, document in afresh.items() if queries.standing(document) == Document.State.CURRENT}


def refusal_to_sign(storey, name):
    """What stops a new copy from going before its signers, or None. Nothing is left changed."""
    kind, record = papers_of(storey)[name]
    if not kind_named(kind).covers(type(record).objects.get(pk=record.pk), storey.project):
        return "Nothing is left for it to be about."
    with transaction.atomic():
        try:
            if name in stored_as_current(storey):
                withdraw(Document.objects.get(pk=storey.documents[name].pk), "To be signed again", by=storey.engineer)
            begin(storey, name)
        except HoldPointError as error:
            return str(error)
        finally:
            transaction.set_rollback(True)
    return None


def signable(storey, names):
    return {name for name in papers_of(storey) if name in names and not refusal_to_sign(storey, name)}
