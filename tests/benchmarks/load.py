"""Pages while 50 tablets sync and a dossier is made, against the same pages idle

On PostgreSQL and Redis, with the web process and two workers apart. Each sync is a finished-panel sheet.
"""

import threading
import time
from concurrent.futures import ThreadPoolExecutor
from copy import deepcopy
from uuid import uuid4

import requests

from tests.benchmarks import dossier
from tests.benchmarks.addresses import pages
from tests.benchmarks.aims import at_most
from tests.benchmarks.pages import p95
from tests.benchmarks.project import engineer

TABLETS, ROUNDS = 50, 20
PAGES = ("sheets", "scope", "piece", "storey-site", "acceptancelot installation")
# The seconds between one tablet's syncs. The app's own are 30.
PACES = {"each every 10 s": 10, "back to back": 0}


def prepare():
    from django.test import Client

    from inspections.core.models import Role, Scope
    from inspections.core.services import add_member
    from inspections.core.tokens import issue_token
    from inspections.insight.services import survey
    from inspections.register.models import Piece
    from tests.support.register import person
    from tests.support.tablet import sheet_item

    # Done now, so that the periodic job has nothing to do while the idle pages are timed.
    for scope in Scope.objects.all():
        survey(scope)
    client, project, tablets = Client(), Scope.objects.get(code="BENCH"), []
    client.force_login(engineer())
    for number, wall in enumerate(Piece.objects.filter(scope=project).order_by("created_at")[:TABLETS]):
        add_member(project, inspector := person(f"tablet-{number}"), Role.INSPECTOR, by=engineer())
        tablets.append((issue_token(inspector, "tablet")[1], sheet_item(wall)))
    addresses = {name: address for name, address, _form in pages() if name in PAGES}
    return client.cookies["sessionid"].value, addresses, tablets


def visit(site, session, addresses):
    browser, times = requests.Session(), {name: [] for name in addresses}
    browser.trust_env, browser.cookies["sessionid"] = False, session
    for _ in range(ROUNDS + 1):
        for name, address in addresses.items():
            started = time.perf_counter()
            assert browser.get(site.url + address, allow_redirects=False).status_code == 200
            times[name].append(1000 * (time.perf_counter() - started))
    return {name: p95(own[1:]) for name, own in times.items()}


def keep_syncing(api, item, pace, start, done):
    count, item = 0, deepcopy(item)
    done.wait(start)
    while not done.is_set():
        item["data"]["id"] = str(uuid4())
        assert api.post("sync/", json={"items": [item]}).json()["results"][0]["status"] == "stored"
        count += 1
        done.wait(pace)
    return count


def keep_building(api, storey, done):
    while not done.is_set():
        dossier.build(api, storey)


def measure(site):
    session, addresses, tablets = site.call(prepare)
    storey, api = site.call(dossier.first_storey), site.start().api(token=site.facts["token"])
    idle = visit(site, session, addresses)
    for name, pace in PACES.items():
        done, started = threading.Event(), time.perf_counter()
        with ThreadPoolExecutor(TABLETS + 1) as pool:
            building = pool.submit(keep_building, api, storey, done)
            syncs = [
                pool.submit(keep_syncing, site.api(token=token), item, pace, pace * number / TABLETS, done)
                for number, (token, item) in enumerate(tablets)
            ]
            try:
                busy, seconds = visit(site, session, addresses), time.perf_counter() - started
            finally:
                done.set()
        building.result()
        yield f"{name}, {sum(one.result() for one in syncs) / seconds:.1f} syncs a second in all"
        for page in PAGES:
            yield f"  {page:<28}{busy[page]:6.0f} against {idle[page]:4.0f} ms: {at_most(busy[page] / idle[page], 5)}"
    site.kill()
