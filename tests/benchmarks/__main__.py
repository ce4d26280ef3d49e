"""Build a project and one a tenth its size, then print each speed as a ratio to a baseline from the same run."""

import argparse
import os
import platform
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

from tests.benchmarks import dossier, download, load, lot_record, pages, project, sync, tablet, workbook
from tests.support.postgres import Postgres
from tests.support.sites import Databases, Site

# Sync's baselines store readings of no rule, which the workbook cannot read. The dossier gives its site a Redis.
PARTS = {"pages": pages, "lot-record": lot_record, "workbook": workbook, "keys": tablet, "download": download}
PARTS |= {"sync": sync, "load": load, "dossier": dossier}


def read_arguments():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    parser.add_argument("--readings", type=int, default=1_000_000, help="in the large project (default 1000000)")
    parser.add_argument("--postgres", action="store_true", help="start a PostgreSQL and use it in place of SQLite")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS), help="measure only these")
    return parser.parse_args()


def make_site(folder, postgres, readings):
    site = Site(folder, Databases(postgres.url).create() if postgres else None)
    site.env["DJANGO_SETTINGS_MODULE"] = "tests.benchmarks.settings"
    site.facts = site.call(project.build, readings)
    return site


def main():
    arguments = read_arguments()
    database = "PostgreSQL" if arguments.postgres else "SQLite"
    print(f"{database}, Python {platform.python_version()}, {os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}")
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="precast-qa-bench-")))
        needed = arguments.postgres or "load" in arguments.only
        postgres = stack.enter_context(Postgres("shared_buffers=1GB", "max_wal_size=8GB")) if needed else None
        print(f"Building {arguments.readings:,} readings, and a tenth of that", flush=True)
        started = time.monotonic()
        chosen = postgres if arguments.postgres else None
        wanted = {"small": (chosen, arguments.readings // 10), "large": (chosen, arguments.readings)}
        if postgres and not chosen:
            wanted["on-postgres"] = (postgres, arguments.readings)
        with ThreadPoolExecutor() as pool:
            sites = list(pool.map(lambda name: make_site(folder / name, *wanted[name]), wanted))
        for site in sites:
            stack.callback(site.kill)
            print("  " + ", ".join(f"{count:,} {name}" for name, count in site.facts.items() if name != "token"))
        print(f"  [{time.monotonic() - started:.0f} s]")
        for name, part in PARTS.items():
            if name in arguments.only:
                print(f"\n{part.__doc__.splitlines()[0]}", flush=True)
                started = time.monotonic()
                for line in part.measure(sites[-1]) if part is load else part.measure(*sites[:2]):
                    print(f"  {line}", flush=True)
                print(f"  [{time.monotonic() - started:.0f} s]")


if __name__ == "__main__":
    main()
