import json
import tarfile
import tomllib

import pytest

from tests.compatibility.promises import RELEASES
from tests.compatibility.record import frozen_files, summary
from tests.support.processes import ROOT
from tests.support.servers import DATABASE_URL
from tests.support.sites import Site

each_release = pytest.mark.parametrize("release", sorted(RELEASES.glob("*")), ids=lambda path: path.name)


def heads_are_in_the_chains(heads):
    from inspections.core.models import LedgerEntry

    return all(
        LedgerEntry.objects.filter(scope__code=code, number=number, hash=digest).exists()
        for code, (number, digest) in heads.items()
    )


def test_a_version_is_recorded_exactly_when_it_is_finished():
    version, in_progress, _number = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"][
        "version"
    ].partition(".dev")
    assert (RELEASES / version / "data.tar.xz").exists() != bool(in_progress), "run `make compatibility`"


@each_release
def test_released_migrations_and_packs_never_change(release):
    then, now = json.loads((release / "frozen-files.json").read_text()), frozen_files()
    # A pack's files are merged, so a new file in a released version's folder changes it too.
    packs = {name.rpartition("/")[0] for name in then if name.startswith("tolerances/")}
    assert {name: digest for name, digest in now.items() if name in then or name.rpartition("/")[0] in packs} == then


@each_release
def test_an_earlier_releases_data_opens_verifies_and_can_be_read(release, tmp_path, make_site):
    site = old = Site(tmp_path)
    with tarfile.open(release / "data.tar.xz") as archive:
        archive.extractall(old.data_dir, filter="data")
    if DATABASE_URL:
        old.command("backup", tmp_path / "old.zip")
        site = make_site()
        site.command("restore", tmp_path / "old.zip")
    site.command("verify")

    then, now = json.loads((release / "summary.json").read_text()), site.call(summary)
    assert (now["sheets"], now["readings"]) == (then["sheets"], then["readings"])
    assert site.call(heads_are_in_the_chains, then["heads"])
    try:
        api = site.start().api("engineer")
        paths = json.loads((release / "openapi.json").read_text(encoding="utf-8"))["paths"]
        lists = [path for path in paths if f"{path}{{id}}/" in paths and "get" in paths[path]]
        assert "/api/v1/sheets/" in lists
        assert [path for path in lists if not api.get(path).ok] == []
    finally:
        site.kill()
