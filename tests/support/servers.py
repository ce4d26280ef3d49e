"""Fixtures for real servers. With DATABASE_URL set they run as in production, otherwise embedded."""

import os
import shutil

import pytest
from filelock import FileLock

from tests.support.sites import Databases, Site

DATABASE_URL = os.environ.get("DATABASE_URL")
MARKED_BY_FIXTURE = {
    "browser": {"browser"},
    "server": {"make_site", "templates"},
    "database": {"_django_db_helper", "django_db_setup", "make_site", "templates"},
}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        fixtures = set(getattr(item, "fixturenames", ()))
        for marker, signs in MARKED_BY_FIXTURE.items():
            if signs & fixtures:
                item.add_marker(marker)
        # The main job drives the pages on both databases; the other browser tests' services have tests of their own.
        if "browser" in fixtures and item.path.name != "test_main_job.py":
            item.add_marker("once")
        if "loaded_demo" in fixtures or any(map(item.get_closest_marker, ("browser", "server", "fuzz", "install"))):
            item.add_marker("slow")
        if item.get_closest_marker("django_db"):
            item.add_marker("database")
        if not item.get_closest_marker("xdist_group") and (shared := _built_for(item, fixtures)):
            item.add_marker(pytest.mark.xdist_group(shared))


def _built_for(item, fixtures):
    """Tests that share built records go to one worker, since each worker would build them again."""
    if "loaded_demo" in fixtures:
        return "demo"
    if "demo_template" in fixtures and DATABASE_URL:
        return "demo-site"
    if "built_storeys" in fixtures:
        return f"{item.path.stem}-{getattr(item, 'callspec', None) and item.callspec.params.get('standard')}"
    return None


def migrate():
    from qa.database import upgrade

    upgrade()


class Sites:
    """Makes sites, and clears them away."""

    def __init__(self, tmp_path_factory):
        self._folders, self.made = tmp_path_factory, []

    def make(self, like=None, *, postgres=DATABASE_URL):
        """An empty site, or a copy of one that is not running."""
        url = Databases(postgres).create(like and like.database_url) if postgres else None
        site = Site(self._folders.mktemp("site"), url)
        self.made.append((site, postgres))
        if like:
            shutil.copytree(like.data_dir, site.data_dir)
        return site

    def clear(self):
        for site, postgres in self.made:
            site.kill()
            # pytest shows this when the test has failed.
            print(site.output)
            if postgres:
                Databases(postgres).drop(site.database_url)


@pytest.fixture(scope="session")
def templates(tmp_path_factory):
    sites = Sites(tmp_path_factory)
    yield sites
    sites.clear()


@pytest.fixture(scope="session")
def migrated_template(templates):
    site = templates.make()
    site.call(migrate)
    return site


@pytest.fixture(scope="session")
def demo_template(templates, migrated_template, tmp_path_factory, worker_id):
    """On SQLite it is only a folder, so the first worker that needs it builds it for all."""
    if DATABASE_URL or worker_id == "master":
        site = templates.make(migrated_template)
    else:
        site = Site(tmp_path_factory.getbasetemp().parent / "demo")
    logins = site.folder / "logins"
    with FileLock(site.folder / "lock"):
        if not logins.exists():
            logins.write_text(site.command("demo").stdout, encoding="utf-8")
    rows = [line.split() for line in logins.read_text(encoding="utf-8").splitlines() if line.startswith("  ")]
    site.passwords = {row[0]: row[1] for row in rows}
    return site


@pytest.fixture
def make_site(tmp_path_factory):
    sites = Sites(tmp_path_factory)
    yield sites.make
    sites.clear()


@pytest.fixture
def server(make_site, migrated_template):
    """A running server with a migrated, empty database."""
    return make_site(migrated_template).start()


@pytest.fixture
def demo_server(make_site, demo_template):
    """A running server with its own copy of the demo. `passwords` has each login's."""
    site = make_site(demo_template)
    site.passwords = demo_template.passwords
    return site.start()


@pytest.fixture
def run_jobs(db):
    """For tests with no server: a function that runs all queued jobs, and fails the test if one fails."""
    from inspections.core.jobs import run_pending

    def run(*, may_fail=False):
        jobs = run_pending()
        assert may_fail or not [job.error for job in jobs if job.error]
        return jobs

    return run
