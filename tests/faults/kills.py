"""The long run: kill the embedded server again and again while three tablets sync, then look for what was lost.

    python -m tests.faults.kills [--kills 200] [--seed 1]

Each server is forked from this process, which has Python's modules loaded already. It opens the database afresh.
"""

import argparse
import gc
import os
import random
import signal
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

from deploy.assets import build_assets
from qa.cli.main import main as precast_qa
from qa.cli.support import open_database
from tests.faults.test_faults import Tablet, seed, stored
from tests.support.processes import is_listening, wait_for
from tests.support.sites import Site

LONGEST_LIFE_SECONDS = 0.2


def load_modules(site):
    from django.db import connections
    from django.test import Client

    from inspections.core.jobs.registry import handlers
    from qa.server import embedded, web  # noqa: F401

    handlers()
    headers = {"Authorization": f"Bearer {site.facts['token']}", "Host": "localhost"}
    assert Client(headers=headers).get("/api/v1/sync/").status_code == 200
    connections.close_all()
    gc.freeze()


def start_server(site):
    if server := os.fork():
        return server
    try:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        precast_qa(["serve", "--port", str(site.port)])
    finally:
        os._exit(1)


def keep_sending(tablet, stop):
    """A batch that got no answer stays in the outbox for the next server."""
    while not stop.is_set() and tablet.try_to_send():
        tablet.measure(len(tablet.site.acknowledged))


def one_life(site, tablets, seconds):
    """Kill the server so many seconds after its first acknowledgement. Gives how many requests that cut off."""
    server, stop, so_far = start_server(site), threading.Event(), len(site.acknowledged)
    setbacks = sum(len(tablet.setbacks) for tablet in tablets)
    with ThreadPoolExecutor() as pool:
        try:
            wait_for(lambda: is_listening(site.port), "the server to listen", pause=0.02)
            sending = [pool.submit(keep_sending, tablet, stop) for tablet in tablets]
            wait_for(lambda: len(site.acknowledged) > so_far, "a batch to be acknowledged", pause=0.02)
            time.sleep(seconds)
        finally:
            stop.set()
            os.kill(server, signal.SIGKILL)
            os.waitpid(server, 0)
    for each in sending:
        each.result()
    return sum(len(tablet.setbacks) for tablet in tablets) - setbacks


def run(folder, kills, chance):
    site = Site(folder)
    os.environ.clear()
    os.environ.update(site.env)
    open_database()
    site.facts, site.acknowledged = seed(), {}
    load_modules(site)
    tablets, cut_off = [Tablet(site) for _ in range(3)], []
    for number, tablet in enumerate(tablets):
        tablet.measure(number)
    for number in range(1, kills + 1):
        cut_off.append(one_life(site, tablets, chance.uniform(0, LONGEST_LIFE_SECONDS)))
        print(f"kill {number}: {len(site.acknowledged)} sheets acknowledged", file=sys.stderr, flush=True)
    server = start_server(site)
    try:
        for tablet in tablets:
            wait_for(tablet.try_to_send, "the last batches")
    finally:
        os.kill(server, signal.SIGKILL)
        os.waitpid(server, 0)
    found = stored()
    wrong = [pk for pk in found.keys() | site.acknowledged.keys() if found.get(pk) != site.acknowledged.get(pk)]
    errors = [setback for tablet in tablets for setback in tablet.setbacks if setback != "no answer"]
    print(f"{kills} kills, of which {sum(map(bool, cut_off))} cut off {sum(cut_off)} requests")
    print(f"{len(site.acknowledged)} sheets acknowledged; {len(wrong)} lost, doubled or incomplete")
    print(f"{len(errors)} error answers")
    return int(bool(precast_qa(["verify"]) or wrong or errors))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1, help="chooses how long each server lives")
    arguments = parser.parse_args()
    build_assets()
    with TemporaryDirectory(prefix="precast-qa-kills-") as folder:
        sys.exit(run(Path(folder), arguments.kills, random.Random(arguments.seed)))
