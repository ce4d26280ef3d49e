"""Sync, with login, judging and ledger, against plain viewsets that only store readings

All run on the large project through all of Django's middleware, in turns, with no network to slow the baselines.
"""

import json
import time
from collections import defaultdict
from statistics import median
from uuid import uuid4

from tests.benchmarks.aims import at_least

ROUNDS, ITEMS_A_BATCH, PLAIN_REQUESTS = 9, 25, 200


def torque_item(node, wrench):
    """Both passes of each bolt, as the app's keypad sends a node."""
    from django.utils import timezone

    now = timezone.now().isoformat()
    steps = (("first", "114.4"), ("final", "228.8"))
    passes = [{"bolt": bolt, "step": step, "torque_nm": nm, "at": now} for step, nm in steps for bolt in node.bolts]
    data = {"id": str(uuid4()), "wrench": str(wrench), "device_time": now, "passes": passes}
    return {"kind": "tightening", "subject": str(node.pk), "data": data, "device_time": now}


def rates(token):
    from django.test import Client

    from inspections.register.models import Piece
    from inspections.sheets.models import Finding, Sheet
    from inspections.site.models import Node, Tightening
    from tests.support.tablet import sheet_item

    client = Client(headers={"Authorization": f"Bearer {token}", "Host": "localhost"})
    own = {"scope__code": "BENCH"}
    pieces = list(Piece.objects.filter(**own).order_by("created_at")[:ITEMS_A_BATCH])
    nodes = list(Node.objects.filter(**own).order_by("-created_at")[: ITEMS_A_BATCH * ROUNDS])
    wrench, findings = Tightening.objects.filter(node=nodes[0])[0].wrench_id, Finding.objects.count()
    reading = {"sheet": str(Sheet.objects.earliest("created_at").pk), "rule": "width", "point": 1, "measured": "2381"}
    found = defaultdict(list)

    def timed(name, values, path, body, times=1):
        body, started = json.dumps(body), time.perf_counter()
        answers = [client.post(path, body, "application/json") for _ in range(times)]
        found[name].append(values * times / (time.perf_counter() - started))
        assert all(answer.status_code < 300 for answer in answers), answers[0].content
        return answers[0]

    def synced(name, values, items):
        results = timed(name, values, "/api/v1/sync/", {"items": items}).json()["results"]
        assert {result["status"] for result in results} == {"stored"}, results[0]

    for turn in range(ROUNDS):
        sheets = [sheet_item(piece) for piece in pieces]
        readings = sum("not_applicable" not in entry for item in sheets for entry in item["data"]["entries"])
        synced("sheets", readings, sheets)
        timed("plain", 1, "/plain/", reading, PLAIN_REQUESTS)
        timed("bulk", readings, "/plain-bulk/", [reading] * readings)
        bolts = [torque_item(node, wrench) for node in nodes[turn::ROUNDS]]
        torques = sum(len(item["data"]["passes"]) for item in bolts)
        synced("torques", torques, bolts)
    assert Finding.objects.count() == findings, "The work that is timed must conform"
    return {name: median(own) for name, own in found.items()}, readings // len(sheets), torques // len(bolts)


def measure(small, large):
    rate, readings, torques = large.call(rates, large.facts["token"])
    yield f"batches of {ITEMS_A_BATCH} sheets of {readings} readings, or nodes of {torques} torques; median of {ROUNDS}"
    sheets = rate["sheets"]
    yield f"sheets, {sheets:,.0f} readings a second"
    yield f"  one a request, {rate['plain']:,.0f}: {at_least(sheets / rate['plain'], 50)}"
    yield f"  the batch with bulk_create, {rate['bulk']:,.0f}: {sheets / rate['bulk']:.2f} times"
    yield f"torques, {rate['torques']:,.0f} a second, against sheets: {at_least(rate['torques'] / sheets, 0.25)}"
