"""Every route of the site, tried as a stranger, as a member of another project, and in each role.

And every table, altered behind the site's back. It is here because it needs the same demo.
"""

from collections import Counter
from io import BytesIO
from pathlib import Path
from uuid import uuid4

import pytest
from django.db import transaction
from django.test import Client

from inspections.core import ledger
from inspections.core.attachments import attach
from inspections.core.models import ConflictingWrite, LedgerEntry, Receipt
from inspections.core.tokens import issue_token
from inspections.documents.models import Document
from inspections.documents.services.exports import file_paper, request_export
from inspections.documents.shelves import Shelf
from inspections.factory.models import HoldPointSettings
from inspections.review.models import ReviewHold
from inspections.site.models import (
    ConcealedAcceptance,
    FullnessTest,
    Grouting,
    GroutingStart,
    GroutMix,
    JointTest,
    Shift,
    StandBy,
)
from inspections.workflows.findings import hold_subject
from inspections.workflows.office_templates import upload_template
from tests.support import tampering
from tests.support.attachments import photo
from tests.support.office_templates import word
from tests.support.register import make_world
from tests.support.routes import address, plausible, routes

# One process loads the demo for all of these.
pytestmark = [pytest.mark.xdist_group("demo"), pytest.mark.once]

# None of these shows a record.
PUBLIC = {
    *("login", "logout", "set-language", "api:reference", "api:schema", "api:no-such-route", "document-status"),
    *("tablet", "tablet-import", "tablet-worker", "tablet-manifest", "tablet-icon", "tablet-setup", "tablet-authority"),
}
# Built-in packs and calculators, and organisations' names, are the same for everyone who can log in.
COMMON = ("api:standard", "api:calculator", "api:organisations", "standard")
# These need a setting, a query, a role or a particular kind of record that the walk does not give them.
NEED_MORE = {
    "standby-own",
    *("setup", "invitation", "tablet-authority", "ruleoverride-new", "api:tables-to-confirm", "api:standard-changes"),
    *("trace", "trace-hold", "trace-lift", "api:traces-detail", "api:traces-pieces"),
}
DEMO_WORDS = ("DEMO", "示例花园", "示例构件厂", "示例质检员", "2-1F-Q01")
ROLES = ("viewer", "inspector", "supervisor", "technician", "supervising")
WHO_MAY_WRITE = Path(__file__).with_name("data") / "who-may-write.txt"


def add_what_the_demo_lacks(demo):
    by, project, wall = demo.people["demo-admin"], demo.project, demo.walls(5)[0]
    issue_token(by, "walk")
    attach(wall, photo(), by=by)
    hold_subject(wall, by=by, reason="walk")
    request_export(project, "workbook", by=by)
    upload_template(project, by=by, kind="lot-acceptance", name="walk", file=BytesIO(word()))
    file_paper(project, by=by, shelf=Shelf.LOTS, title="walk")
    receipt = Receipt.objects.create(id=uuid4(), by=by, record_type="register.piece", record_id=wall.pk)
    shift, done = Shift.objects.filter(scope=project).first(), {"scope": project, "done_at": demo.moment(1)}
    for record in (
        ConflictingWrite(scope=project, receipt=receipt, content="{}"),
        Grouting(scope=project, piece=wall, started_at=demo.moment(1), done_at=demo.moment(1)),
        GroutMix(shift=shift, **done),
        GroutingStart(piece=wall, **done),
        FullnessTest(piece=wall, full=True, **done),
        JointTest(grout_lot=shift.material_lot, tested_on=demo.day(1), passed=True, **done),
        StandBy(shift=shift, **done),
        ConcealedAcceptance(storey=shift.storey, **done),
        HoldPointSettings(scope=demo.factory),
        ReviewHold(scope=project, number=1, required=False),
    ):
        ledger.create(record, "walk", by=by, validate=False)


def words_for_addresses():
    issued = Document.objects.exclude(issue=None).first()
    return {"stage": "finished", "key": "cecs-dry", "name": "tolerance", "token": issued.pk}


@pytest.fixture
def site(demo):
    """(route, address) for every route. A route that the demo cannot fill in fails the test: it was not tried."""
    add_what_the_demo_lacks(demo)
    words = words_for_addresses()
    found = [(route, address(route, demo, words)) for route in routes()]
    assert not (missing := [route.name for route, url in found if url is None]), " ".join(missing)
    return found


def client_of(person):
    client = Client()
    client.force_login(person)
    return client


def shows_the_demo(answer):
    return any(word.encode() in answer.getvalue() for word in DEMO_WORDS)


def send(client, method, route, url, body):
    if route.is_api:
        return getattr(client, method)(url, body, "application/json")
    return client.post(url, {"write_id": uuid4()})


def test_a_stranger_gets_nothing(site, demo):
    entries, let_in = LedgerEntry.objects.count(), []
    for route, url in site:
        answers = [Client().get(url), *(send(Client(), method, route, url, {}) for method, _ in route.writes())]
        for answer in answers:
            sent_to_log_in = answer.status_code == 302 and answer["Location"].startswith("/login/")
            if not (sent_to_log_in or answer.status_code in (401, 403, 404) or route.name in PUBLIC):
                let_in.append((route.name, answer.status_code))
            assert not shows_the_demo(answer), route.name
    assert let_in == []
    assert LedgerEntry.objects.count() == entries


def test_an_engineer_of_another_project_gets_nothing(site, demo):
    elsewhere = make_world("ELSEWHERE")
    outsider = client_of(elsewhere.engineer)
    # Revoking one's own outbox files is logged in one's own ledgers.
    own = {"scope__in": [elsewhere.project, elsewhere.factory], "action": "person.outbox-revoked"}
    logged = LedgerEntry.objects.exclude(**own)
    entries, let_in = logged.count(), []
    for route, url in site:
        if route.name in PUBLIC:
            continue
        answer = outsider.get(url)
        if route.arguments and not route.name.startswith(COMMON) and answer.status_code not in (403, 404, 405):
            let_in.append((route.name, "get", answer.status_code))
        assert not shows_the_demo(answer), route.name
        for method, write in route.writes():
            refused = send(outsider, method, route, url, plausible(write, demo)).status_code
            if refused >= 500 or (route.arguments and not route.name.startswith(COMMON) and refused not in (403, 404)):
                let_in.append((route.name, method, refused))
    assert let_in == []
    assert logged.count() == entries


def test_each_role_reaches_only_the_writes_that_are_listed_for_it(site, demo):
    """The file names, for each write, the roles below engineer that get past its role check."""
    clients = {role: client_of(demo.people[role]) for role in ROLES}
    lines, statuses, entries = [], Counter(), LedgerEntry.objects.count()
    for route, url in site:
        for method, write in route.writes() if route.name not in PUBLIC else ():
            admitted, body = [], plausible(write, demo)
            for role, client in clients.items():
                with transaction.atomic():
                    status = send(client, method, route, url, body).status_code
                    wrote = role == "viewer" and LedgerEntry.objects.count() > entries
                    transaction.set_rollback(True)
                # A viewer may export, and revoke their own outbox files. Both are logged.
                assert not (wrote and "export" not in route.name and "outbox" not in route.name), route.name
                statuses[status] += 1
                admitted += [role] * (status not in (403, 404))
            lines.append(f"{route.name} {method}: {' '.join(admitted) or '-'}")
    assert max(statuses) < 500
    listed = set(WHO_MAY_WRITE.read_text(encoding="utf-8").splitlines())
    found, stale = sorted(set(lines) - listed), sorted(listed - set(lines))
    assert not (found or stale), "\n".join(["Found:", *found, "Listed:", *stale])


def test_a_member_is_answered_everywhere(site, demo):
    """So the refusals above come from access, and not from addresses that lead nowhere."""
    member = client_of(demo.people["demo-admin"])
    statuses = {route.name: member.get(url).status_code for route, url in site}
    assert [name for name, status in statuses.items() if status >= 500] == []
    assert {name for name, status in statuses.items() if status in (403, 404)} <= NEED_MORE


def test_verify_notices_a_change_to_any_column_of_any_table(demo):
    add_what_the_demo_lacks(demo)
    missed = list(tampering.unnoticed())
    assert not missed, "\n".join([*missed, tampering.ADVICE])
