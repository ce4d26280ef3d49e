"""Pages at the 95th percentile, against the same pages at a tenth of the data

Two real servers are asked in turns, so that a busy moment falls on both.
"""

import time
from collections import defaultdict
from statistics import quantiles

import requests

from tests.benchmarks.aims import at_most
from tests.benchmarks.project import engineer, timed_lot

REQUESTS, WARM_UP = 60, 3


def prepare():
    """A session, and each page's address and number of queries."""
    from django.db import connection
    from django.test import Client
    from django.test.utils import CaptureQueriesContext
    from django.urls import reverse

    from inspections.core.models import Scope
    from inspections.insight.services import survey
    from inspections.register.models import Piece

    # Done now, so that the servers' periodic job has nothing to do while they are timed.
    for scope in Scope.objects.all():
        survey(scope)
    paths = {
        "project home": reverse("scope", args=["BENCH"]),
        "piece": Piece.objects.get(code="A-1F-Q20").get_absolute_url(),
        "lot of pieces": timed_lot("pieces").get_absolute_url(),
        "installation lot": timed_lot("installation").get_absolute_url(),
        "list of pieces": reverse("pieces", args=["BENCH"]),
        "list of sheets": reverse("sheets", args=["BENCH"]),
        "list of lots": reverse("lots", args=["BENCH"]),
        "search": reverse("search", args=["BENCH"], query={"q": "A-1F-Q2"}),
        "today, on home": reverse("today-summary", args=["BENCH"]),
        "today": reverse("today", args=["BENCH"]),
        "control chart": reverse("control-chart", args=["BENCH"]),
        "yield": reverse("yield", args=["BENCH"]),
        "failed sheets": reverse("yield-sheets", args=["BENCH"], query={"failed": 1}),
        "record checks": reverse("record-checks", args=["BENCH"]),
    }
    client, queries = Client(headers={"Host": "localhost"}), {}
    client.force_login(engineer())
    for name, path in paths.items():
        client.get(path)
        with CaptureQueriesContext(connection) as captured:
            assert client.get(path).status_code == 200
        queries[name] = len(captured)
    return client.cookies["sessionid"].value, paths, queries


def measure(small, large):
    sites = (small, large)
    for site in sites:
        session, site.paths, site.queries = site.call(prepare)
        site.browser = requests.Session()
        site.browser.trust_env = False
        site.browser.cookies["sessionid"] = session
        site.start()
    for name in small.paths:
        seconds = defaultdict(list)
        for site in sites * (WARM_UP + REQUESTS):
            started = time.perf_counter()
            assert site.browser.get(site.url + site.paths[name], allow_redirects=False).status_code == 200
            seconds[site].append(time.perf_counter() - started)
        tenth, whole = (1000 * quantiles(seconds[site][WARM_UP:], n=20)[-1] for site in sites)
        counts = f"{large.queries[name]} against {small.queries[name]} queries"
        counts += "" if large.queries[name] == small.queries[name] else " (MISSED)"
        yield f"{name:<17}{whole:6.1f} against {tenth:6.1f} ms: {at_most(whole / tenth, 1.5)}; {counts}"
    for site in sites:
        site.kill()
