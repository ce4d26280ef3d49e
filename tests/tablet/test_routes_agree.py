"""Each act leaves the same records and findings, whether it comes by page, by REST or by sync."""

from dataclasses import dataclass
from datetime import timedelta
from types import SimpleNamespace
from uuid import uuid4

import pytest
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from inspections.core.models import LedgerEntry
from inspections.factory.services.deliveries import add_delivery
from inspections.pages.sheets.typed import as_typed
from inspections.sheets.blanks import Limits
from inspections.sheets.gate import BREACH, STAGES_OF_WORK
from inspections.sheets.models import Finding
from inspections.site.models import Fastening
from inspections.workflows.findings import hold_subject
from qa.demo.readings import entries_for
from tests.support.factory import Works
from tests.support.imports import run_import
from tests.support.register import make_world
from tests.support.site import erect, small_storey
from tests.support.tablet import as_sent

CLEAR, HELD, BLOCKED, FAILING = "clear", "held", "blocked", "failing"
FINAL_NM, CHECK_NM, FAR_TOO_LOW = "229", "208", "60"
# What tells one route's record from another's, and is meant to.
OF_THE_ROUTE = {"id", "created_at", "done_at", "device_time", "source"}


@dataclass
class Act:
    """`data` goes to sync and, with the subject under `named`, to REST; `form` to the page, if it differs."""

    subject: object
    rest: str
    named: str
    data: dict
    page: str
    form: dict | None = None
    # Whether it records work, which a hold forbids, and whether it can be sent as a request to proceed.
    is_work: bool = False
    has_hold_point: bool = True


@pytest.fixture(scope="module")
def built(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), transaction.atomic():
        dry, wet = make_world(), make_world("P2", "db21-monolithic", factory=False)
        hollow, hybrid = make_world("P3", "db37-5257", factory=False), make_world("P4", "cecs-hybrid", factory=False)
        site = SimpleNamespace(world=dry, worlds=[dry, wet, hollow, hybrid])
        site.standing = erect(small_storey(dry, "3", walls=1))
        site.tightened = erect(small_storey(dry, "5", walls=1))
        site.tightened.tighten(start=timezone.now() - timedelta(hours=2))
        site.twist_off = erect(small_storey(dry, "7", walls=1), Fastening.TWIST_OFF)
        site.welded = erect(small_storey(dry, "9", walls=1), Fastening.WELDED)
        site.received = small_storey(dry, "11", walls=1)
        site.received.receive()
        site.received.lay_out()
        site.delivered, site.uninspected = small_storey(dry, "13", walls=1), small_storey(dry, "15", walls=1)
        for stage in ("receiving", "receiving-size"):
            site.delivered.inspect(piece_of(site.delivered), stage, -4, {"rough-faces": True})
        site.to_grout, site.not_standing = erect(small_storey(wet, "3", walls=2)), small_storey(wet, "5", walls=1)
        site.hollow = erect(small_storey(hollow, "3", walls=2))
        site.beam = hybrid.piece("L1", piece_type=hybrid.piece_type("LL", kind="coupling-beam"))
        site.shift = site.standing.shift("bedding", 1)
        works = Works(dry)
        site.cast = works.piece()
        site.batch = works.poured(site.cast)
        site.unpoured = works.piece("Q2")
        works.batch(site.unpoured)
        site.delivery = add_delivery(dry.factory, dry.project, by=dry.inspector)
        yield site
        transaction.set_rollback(True)


@pytest.fixture
def site(built, db):
    return built


def piece_of(crew):
    return crew.works.pieces[0]


def node_of(crew):
    return crew.works.nodes[0].node


def page(name, *args):
    return reverse(name, args=args)


def finding(site, case):
    piece, data = piece_of(site.standing), {"description": "Cracked", "serious": case == FAILING}
    return Act(piece, "findings/", "subject", data, page("finding-new", piece.pk), has_hold_point=False)


def batch_set(site, case):
    data = {"material": "concrete", "purpose": "acceptance", "grade": 30, "age_days": 28, "curing": "standard"}
    data |= {"cast_on": site.batch.scope.today(), "mix": site.batch.mix, "shift": site.batch.shift}
    url, form = page("specimenset-new", site.batch.scope.code), data | {"taken_for": site.batch.pk}
    return Act(site.batch, "specimen-sets/", "taken_for", data, url, form, has_hold_point=False)


def shift_set(site, case):
    shift = site.shift
    return Act(shift, f"shifts/{shift.pk}/take-set/", "", {}, page("shift-set", shift.pk), has_hold_point=False)


def storey_set(site, case):
    storey, like = site.standing.storey, site.shift
    data = {"plan": like.plan, "worked_on": like.worked_on, "name": "Night", "mix": like.mix}
    data |= {"material_lot": like.material_lot_id, "required_mpa": "60"}
    # The API takes a shift as work done, and the page asks first.
    form = data | {"already_done": True}
    return Act(storey, "shifts/", "storey", data, page("shift-new", storey.pk), form, has_hold_point=False)


def reception(site, case):
    piece = piece_of(site.uninspected if case == BLOCKED else site.delivered)
    return Act(piece, "receptions/", "piece", {"accepted": True}, page("reception-new", piece.pk), {}, is_work=True)


def installation(site, case):
    piece = piece_of(site.delivered if case == BLOCKED else site.received)
    url = page("installation-new", piece.position_id)
    return Act(piece, "installations/", "piece", {}, url, {"scan": piece.code}, is_work=True)


def grouting(site, case):
    piece = piece_of(site.not_standing if case == BLOCKED else site.to_grout)
    begun = (timezone.now() - timedelta(minutes=10)).replace(second=0, microsecond=0).astimezone(piece.scope.zone)
    url, form = page("grouting-new", piece.pk), {"started_at": f"{begun:%Y-%m-%dT%H:%M}"}
    return Act(piece, "groutings/", "piece", {"started_at": begun}, url, form, is_work=True)


def tightening(site, case):
    node, wrench = node_of(site.received if case == BLOCKED else site.standing), {"wrench": site.standing.wrench.pk}
    pull = {"bolt": 1, "step": "final", "torque_nm": FAR_TOO_LOW if case == FAILING else FINAL_NM}
    data = wrench | {"passes": [pull]}
    return Act(node, "tightenings/several/", "node", data, page("node", node.pk), wrench | pull, is_work=True)


def torque_check(site, case):
    node = node_of(site.standing if case == BLOCKED else site.tightened)
    data = {"wrench": site.standing.wrench.pk, "bolt": 1, "torque_nm": FAR_TOO_LOW if case == FAILING else CHECK_NM}
    return Act(node, "torque-checks/", "node", data, page("node", node.pk), data | {"step": "check"})


def node_count(site, case):
    # Tails are the record of fastening, and threads only an inspection.
    of = "threads" if case in (BLOCKED, FAILING) else "tails"
    node = node_of({BLOCKED: site.received, FAILING: site.tightened}.get(case, site.twist_off))
    values = [{BLOCKED: 3, FAILING: 7}.get(case, 0)] * len(node.bolts)
    form = {f"bolt{bolt}": value for bolt, value in zip(node.bolts, values, strict=True)}
    url = page(f"nodecount-{of}", node.pk)
    return Act(node, "node-counts/", "node", {"of": of, "values": values}, url, form, is_work=True)


# How to send each kind, and the cases that it has besides the clear and the held.
ACTS = {
    "finding": (finding, [FAILING]),
    "batch-set": (batch_set, []),
    "shift-set": (shift_set, []),
    "storey-set": (storey_set, []),
    "reception": (reception, [BLOCKED]),
    "installation": (installation, [BLOCKED]),
    "grouting": (grouting, [BLOCKED]),
    "tightening": (tightening, [BLOCKED, FAILING]),
    "torque-check": (torque_check, [BLOCKED, FAILING]),
    "node-count": (node_count, [BLOCKED, FAILING]),
}
SUBJECT_OF_STAGE = {
    "pour": lambda site: site.batch,
    "demould": lambda site: site.cast,
    "transport": lambda site: site.delivery,
    "installation": lambda site: piece_of(site.standing),
    "grouting": lambda site: piece_of(site.to_grout),
    "core-fill": lambda site: piece_of(site.hollow),
    "cast-joint": lambda site: next(joint for joint in site.hollow.works.joints if joint.cast),
    "covering": lambda site: site.tightened.works.joints[0],
    "weld": lambda site: node_of(site.welded),
    "protection": lambda site: site.beam,
    "sealing": lambda site: site.tightened.works.joints[0],
    # Not work: a hold lets it through.
    "survey": lambda site: piece_of(site.standing),
}


def sheet(subject, stage, case):
    blank = Limits(subject.scope).require_blank(subject, stage)
    line = next(line for line in blank.lines if line.force != "should" and not line.optional)
    wrong = False if line.kind == "check" else "999" if line.upper is not None else "0"
    entries = entries_for(blank, {(line.item, line.location): wrong} if case == FAILING else None)
    form = as_typed(entries, {(one.rule, one.location, one.point): one.deviation for one in entries})
    data = {"stage": stage, "entries": [as_sent(entry) for entry in entries]}
    url, form = page("sheet-new", subject.pk, stage), form | {"inspected_on": subject.scope.today()}
    return Act(subject, "sheets/", "subject", data, url, form, is_work=stage in STAGES_OF_WORK, has_hold_point=False)


def by_page(client, kind, act, done):
    form = act.data if act.form is None else act.form
    response = client.post(act.page, {name: value for name, value in (form | done).items() if value is not False})
    if kind == "storey-set":
        response = client.post(page("shift-set", act.subject.shifts.latest("created_at").pk))
    return response.status_code == 302


def by_rest(client, kind, act, done):
    body = act.data | done | ({act.named: act.subject.pk} if act.named else {})
    response = client.post(f"/api/v1/{act.rest}", body, "application/json")
    if kind == "storey-set":
        response = client.post(f"/api/v1/shifts/{response.json()['id']}/take-set/", {}, "application/json")
    assert response.status_code in (200, 201, 409), response.content
    return response.status_code != 409


def by_sync(client, kind, act, done):
    item = {"kind": kind, "subject": act.subject.pk, "data": {"id": uuid4(), **act.data}, "device_time": timezone.now()}
    [result] = client.post("/api/v1/sync/", {"items": [item]}, "application/json").json()["results"]
    assert result["status"] == "stored", result
    return True


def outcome(route, client, kind, act, done):
    """Whether it was stored, all that the ledger got, and the findings. It is then rolled back."""
    with transaction.atomic():
        start = timezone.now()
        stored = route(client, kind, act, done)
        entries = list(LedgerEntry.objects.filter(at__gte=start).order_by("scope", "number"))
        # New records have other ids each time, so each is named by its place.
        places = {str(entry.record_id): f"record {place}" for place, entry in enumerate(entries)}
        written = [
            (entry.action, name, places.get(str(value), value))
            for entry in entries
            for name, value in entry.snapshot.items()
            if name not in OF_THE_ROUTE
        ]
        findings = list(Finding.objects.filter(created_at__gte=start).order_by("number"))
        transaction.set_rollback(True)
    return stored, written, findings


def assert_routes_agree(client, site, kind, act, case):
    world = next(one for one in site.worlds if act.subject.scope.code.startswith(one.project.code))
    client.force_login(world.inspector)
    if case == HELD:
        hold_subject(act.subject, by=world.engineer, reason="Cracked")
    done = {"already_done": True} if act.has_hold_point else {}
    by_route = [outcome(route, client, kind, act, done) for route in (by_page, by_rest, by_sync)]
    stored, written, findings = by_route[0]
    assert stored and written
    for other in by_route[1:]:
        assert other[0] and other[1] == written

    is_stopped = case == BLOCKED or (case == HELD and act.is_work)
    breaches = [(one.owner, one.due_on) for one in findings if one.cause == BREACH]
    assert breaches == [(world.engineer, act.subject.scope.today())] * is_stopped
    assert len(findings) - len(breaches) == (case == FAILING or kind == "finding")
    if act.has_hold_point:
        for route in (by_page, by_rest):
            expected = (False, []) if is_stopped else (True, written)
            assert outcome(route, client, kind, act, {})[:2] == expected


@pytest.mark.parametrize(("kind", "case"), [(kind, case) for kind in ACTS for case in (CLEAR, HELD, *ACTS[kind][1])])
def test_an_act_is_the_same_by_every_route(client, site, kind, case):
    assert_routes_agree(client, site, kind, ACTS[kind][0](site, case), case)


@pytest.mark.parametrize("case", [CLEAR, HELD, FAILING])
@pytest.mark.parametrize("stage", [*STAGES_OF_WORK, "survey"])
def test_a_sheet_is_the_same_by_every_route(client, site, stage, case):
    assert_routes_agree(client, site, "sheet", sheet(SUBJECT_OF_STAGE[stage](site), stage, case), case)


def test_an_imported_torque_on_a_held_node_opens_the_same_finding(client, site):
    act = tightening(site, HELD)
    hold_subject(act.subject, by=site.world.engineer, reason="Cracked")
    client.force_login(site.world.inspector)

    def by_import(*_):
        now = timezone.now().astimezone(act.subject.scope.zone)
        row = f"{act.subject.code},1,final,{FINAL_NM},{now:%Y-%m-%d %H:%M},{site.standing.wrench.code},Li"
        table = f"Node,Bolt,Step,Torque,Time,Wrench,Operator\n{row}"
        return run_import("torque", site.world.project, site.world.inspector, table)

    [imported], [synced] = (outcome(route, client, "tightening", act, {})[2] for route in (by_import, by_sync))
    assert (imported.title, imported.owner, imported.due_on) == (synced.title, synced.owner, synced.due_on)


def test_a_sheet_that_shows_a_pour_nobody_cleared_is_the_same_by_every_route(client, site):
    assert_routes_agree(client, site, "sheet", sheet(site.unpoured, "demould", BLOCKED), BLOCKED)


def to_pour(works, piece):
    batch, air = works.batch(piece), {"air_temperature": "20"}
    works.prepare(piece)
    return Act(batch, f"batches/{batch.pk}/pour/", "", air, page("batch-pour", batch.pk))


def to_demould(works, piece):
    works.test_beside(works.poured(piece), "24")
    return Act(piece, "production/demould/", "", {}, page("piece-demould", piece.pk))


def to_dispatch(works, piece):
    works.released(piece)
    delivery = works.loaded(piece)
    return Act(delivery, f"deliveries/{delivery.pk}/dispatch/", "", {}, page("delivery-dispatch", delivery.pk))


@pytest.mark.parametrize(
    ("kind", "make"), [("pouring", to_pour), ("demoulding", to_demould), ("dispatch", to_dispatch)]
)
def test_a_step_of_the_line_is_the_same_by_every_route(client, db, kind, make):
    works = Works(make_world("LINE"))
    piece = works.piece()
    act = make(works, piece)
    client.force_login(works.engineer)
    for is_held in (False, True):
        if is_held:
            hold_subject(piece, by=works.engineer, reason="Cracked")
        done = {"at": timezone.now().isoformat()} | ({"pieces": [piece.pk]} if kind == "demoulding" else {})
        by_route = [outcome(route, client, kind, act, done) for route in (by_page, by_rest, by_sync)]
        written = [[(action, name) for action, name, _value in entries] for _stored, entries, _findings in by_route]
        assert written[0] and written[0] == written[1] == written[2]
        for stored, _entries, findings in by_route:
            assert stored
            assert [(one.cause, one.subject_id) for one in findings] == [(BREACH, piece.pk)] * is_held
