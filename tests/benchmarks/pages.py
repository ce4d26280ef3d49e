"""Every page at the 95th percentile, on the first request after a write to its storey, against the list of sheets

In process, through all middleware. Each write is a new sheet, and is rolled back after the request, so that the storey
stays as it is. The list of sheets is timed in turns with the rest.
"""

import gc
import logging
import time
from itertools import cycle
from statistics import quantiles

from tests.benchmarks.addresses import pages
from tests.benchmarks.aims import at_most
from tests.benchmarks.project import engineer, timed_storey

AIM, FIRST_LOOK, REQUESTS = 3, 3, 20
BASELINE = "sheets"
NAMED = ("storey", "storey-site", "storey-plan", "lots-proposed", "design", "scope")


def p95(times):
    return quantiles(times, n=20, method="inclusive")[-1]


class Visitor:
    """The project's engineer, or the demo's administrator where a page is closed to them."""

    def __init__(self):
        from django.test import Client

        from inspections.core.models import User

        logging.disable(logging.WARNING)
        self.clients = [Client(headers={"Host": "localhost"}) for _ in range(2)]
        for client, person in zip(self.clients, (engineer(), User.objects.get(username="demo-admin")), strict=True):
            client.force_login(person)

    def open(self, address, form):
        """Gives the answer, its number of queries, and a function that asks again."""
        from django.db import connection
        from django.test.utils import CaptureQueriesContext

        def ask():
            answer = client.post(address, form) if form else client.get(address)
            answer.getvalue()
            return answer

        for client in self.clients:  # noqa: B007
            if ask().status_code not in (403, 404):
                break
        connection.queries_log.clear()
        with CaptureQueriesContext(connection) as queries:
            answer = ask()
        assert answer.status_code < 500, address
        return answer, len(queries), ask


def query_counts():
    visitor = Visitor()
    return {name: visitor.open(address, form)[1] for name, address, form in pages()}


def timings():
    from django.db import transaction

    from inspections.register.models import Piece
    from tests.support.sheets import inspect

    visitor, by, listed = Visitor(), engineer(), list(pages())
    walls = cycle(Piece.objects.filter(position__storey=timed_storey()))
    ask_baseline = next(visitor.open(address, form)[2] for name, address, form in listed if name == BASELINE)
    # As the server has it.
    gc.freeze()
    gc.set_threshold(20_000)

    def after_a_write(ask):
        with transaction.atomic():
            inspect(next(walls), "installation", by=by)
            started = time.perf_counter()
            ask()
            taken = 1000 * (time.perf_counter() - started)
            transaction.set_rollback(True)
        return taken

    baseline, found, others = [after_a_write(ask_baseline) for _ in range(REQUESTS)], {}, []
    for name, address, form in listed:
        answer, queries, ask = visitor.open(address, form)
        if answer.status_code >= 400 or not answer.get("Content-Type", "").startswith("text/html"):
            others.append(name)
            continue
        times = [after_a_write(ask) for _ in range(FIRST_LOOK)]
        baseline.append(after_a_write(ask_baseline))
        while len(times) < REQUESTS and (name in NAMED or max(times) > AIM / 2 * p95(baseline)):
            times.append(after_a_write(ask))
        found[name] = (p95(times), queries)
    return p95(baseline), found, others


def measure(small, large):
    baseline, found, others = large.call(timings)
    at_a_tenth = small.call(query_counts)
    slow = [name for name, (ms, _queries) in found.items() if ms > AIM * baseline]
    yield f"the list of sheets: {baseline:.1f} ms. {len(found) - len(slow)} of {len(found)} pages meet the aim"
    for name in sorted({*slow, *NAMED}, key=found.get, reverse=True):
        ms, queries = found[name]
        yield f"{name:<28}{ms:6.0f} ms, {queries:3} queries: {at_most(ms / baseline, AIM)}"
    grown = [
        f"{name} ({at_a_tenth[name]} to {count})" for name, (_, count) in found.items() if count > at_a_tenth[name]
    ]
    yield f"more queries than at a tenth of the data: {', '.join(grown) or 'none'}"
    yield f"not timed, being files or refused for this record: {', '.join(others)}"
