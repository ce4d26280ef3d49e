"""Run jobs from Redis, as one of any number of workers."""

import os
import socket
from argparse import ArgumentParser, Namespace

from qa.cli.support import open_database, require_broker, start_django


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--processes", type=int, default=os.cpu_count(), help="jobs at once (default: one a core)")


def run(arguments: Namespace) -> int:
    start_django()
    require_broker("worker")
    open_database()
    import billiard
    from django.db import connections

    from inspections.core.jobs.registry import handlers
    from qa.celery import app

    # The forked processes share the imported handlers, and must not share a connection.
    handlers()
    connections.close_all()
    worker = app.Worker(
        # Where the pool spawns its processes instead, as on macOS and Windows, they would start without Django.
        pool="prefork" if billiard.get_start_method() == "fork" else "threads",
        hostname=f"{os.getpid()}@{socket.gethostname()}",
        concurrency=max(1, arguments.processes),
        quiet=True,
        without_heartbeat=True,
        without_mingle=True,
        without_gossip=True,
    )
    worker.start()
    return worker.exitcode or 0
