"""A tablet's download of its work, and its refresh after another person's sheet

On real servers, in turns. Bytes are as sent, with gzip.
"""

import time
from statistics import median

from tests.benchmarks.aims import at_most
from tests.benchmarks.project import timed_storey

ROUNDS = 5


def prepare():
    """The timed storey's id, the number of queries for it, an inspector's token, and sheets for them to send."""
    from django.db import connection
    from django.test.utils import CaptureQueriesContext

    from inspections.core.models import User
    from inspections.core.tokens import issue_token
    from inspections.register.models import Piece
    from inspections.tablet.work.download import work_of
    from tests.benchmarks.project import engineer
    from tests.support.tablet import sheet_item

    storey = timed_storey()
    work_of(engineer(), storeys=[storey.pk])
    with CaptureQueriesContext(connection) as queries:
        work_of(engineer(), storeys=[storey.pk])
    items = [sheet_item(wall, "installation") for wall in Piece.objects.filter(position__storey=storey)]
    return str(storey.pk), len(queries), issue_token(User.objects.get(username="bench-inspector"), "other")[1], items


def fetch(api, **query):
    started = time.perf_counter()
    answer = api.get("sync/work/", params=query)
    return time.perf_counter() - started, int(answer.headers["Content-Length"]), answer.json()


def measure(small, large):
    for site in (small, large):
        site.storey, site.queries, site.other, site.items = site.call(prepare)
        site.tablet = site.start().api(token=site.facts["token"])
        fetch(site.tablet, storeys=site.storey)
    turns = [[fetch(site.tablet, storeys=site.storey)[0] for site in (small, large)] for _ in range(3 * ROUNDS)]
    tenth, whole = map(median, zip(*turns, strict=True))
    yield f"one storey in hand: {whole:.2f} s, and {tenth:.2f} s at a tenth of the data: {at_most(whole / tenth, 1.5)}"
    yield f"  {large.queries} against {small.queries} queries" + " (MISSED)" * (large.queries != small.queries)
    for name, chosen in (("no storey chosen", {}), ("one storey in hand", {"storeys": large.storey})):
        rounds = []
        for _ in range(ROUNDS):
            *first, work = fetch(large.tablet, **chosen)
            sent = large.api(token=large.other).post("sync/", json={"items": [large.items.pop()]}).json()
            *again, refresh = fetch(large.tablet, since=work["cursor"], **chosen)
            assert (sent["results"][0]["status"], len(refresh["changed"])) == ("stored", 1)
            rounds.append((*first, *again))
        seconds, size, seconds_again, size_again = map(median, zip(*rounds, strict=True))
        yield f"{name}: {len(work['subjects']):,} subjects in {seconds:.2f} s and {size:,} bytes"
        yield f"  refresh, {seconds_again * 1000:.0f} ms: {at_most(seconds_again / seconds, 0.05)}"
        yield f"  refresh, {size_again:,} bytes: {at_most(size_again / size, 0.05)}"
    for site in (small, large):
        site.kill()
