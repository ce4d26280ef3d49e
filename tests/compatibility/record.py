"""Store this version's demo database, API and Python names: `make compatibility`, as the last step of a release.

A released version's files are never made again. Later versions are tested against them.
"""

import hashlib
import json
import shutil
import sqlite3
import tarfile
import tempfile
import tomllib
from contextlib import closing
from pathlib import Path

from tests.compatibility.names import describe_names
from tests.compatibility.promises import RELEASES, describe_api
from tests.support.processes import ROOT
from tests.support.sites import Site

DATABASE = "precast-qa.sqlite3"


def finish_jobs_and_drop_passwords():
    from inspections.core.jobs import run_pending
    from inspections.core.models import User

    run_pending()
    User.objects.update(password="!")


def summary():
    """What no later version may change: each ledger's head, and each sheet's and reading's verdict."""
    from django.db.models import Count

    from inspections.core.models import LedgerHead
    from inspections.sheets.models import Reading, Sheet

    def tally(model):
        return dict(model.objects.order_by("verdict").values_list("verdict").annotate(Count("pk")))

    heads = {head.scope.code: [head.number, head.hash] for head in LedgerHead.objects.all()}
    return {"heads": heads, "sheets": tally(Sheet), "readings": tally(Reading)}


def frozen_files():
    """The SHA-256 of each migration and built-in pack file. Once released, they can be added to but never changed."""
    files = sorted([*ROOT.glob("inspections/*/migrations/0*.py"), *ROOT.glob("tolerances/packs/*/*/*.yaml")])
    return {
        file.relative_to(ROOT).as_posix(): hashlib.sha256(file.read_bytes().replace(b"\r\n", b"\n")).hexdigest()
        for file in files
    }


def anonymous(entry):
    return entry.replace(uid=0, gid=0, uname="", gname="", mtime=0, deep=False)


def store_release(version):
    release = RELEASES / version
    if release.exists():
        raise SystemExit(f"{version} is released, and is never stored again. Raise the version in pyproject.toml.")
    # Made elsewhere first, so that a run that fails leaves nothing that looks released.
    with tempfile.TemporaryDirectory() as folder:
        write_files(Path(folder))
        shutil.copytree(folder, release)
    for file in sorted(release.iterdir()):
        print(f"{file.relative_to(ROOT)}: {file.stat().st_size // 1024} kB")


def write_files(release):
    (release / "frozen-files.json").write_text(json.dumps(frozen_files(), indent=1) + "\n")
    with tempfile.TemporaryDirectory() as folder:
        site = Site(Path(folder))
        site.command("demo")
        site.call(finish_jobs_and_drop_passwords)
        site.command("verify")
        (release / "summary.json").write_text(json.dumps(site.call(summary), indent=1) + "\n")
        description = json.dumps(site.call(describe_api), ensure_ascii=False, separators=(",", ":"))
        (release / "openapi.json").write_text(description + "\n", encoding="utf-8")
        (release / "python-names.json").write_text(json.dumps(site.call(describe_names), indent=1) + "\n")
        with closing(sqlite3.connect(site.data_dir / DATABASE)) as database:
            database.executescript("PRAGMA journal_mode=DELETE; VACUUM")
        # The keys are left out: no secret belongs in the repository.
        with tarfile.open(release / "data.tar.xz", "w:xz") as archive:
            for name in (DATABASE, "files"):
                if (site.data_dir / name).exists():
                    archive.add(site.data_dir / name, name, filter=anonymous)


if __name__ == "__main__":
    store_release(tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"])
