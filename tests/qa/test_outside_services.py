"""Where other people's software does not do the obvious thing. Each address is that of a mock on loopback."""

import asyncio
import sys
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest

from qa.server import web
from tests.support.processes import ROOT, wait_for
from tests.support.sites import Site

LISTING = b"<ListBucketResult><IsTruncated>false</IsTruncated></ListBucketResult>"


class FussyStore(BaseHTTPRequestHandler):
    """Has the bucket `precast`, and like Aliyun's takes no checksum that it did not ask for."""

    protocol_version = "HTTP/1.1"

    def answer(self, status, body=b""):
        self.send_response(status)
        self.send_header("Content-Length", len(body))
        self.end_headers()
        self.wfile.write(body)

    def do_HEAD(self):
        self.answer(404)

    def do_GET(self):
        is_known = self.path.startswith("/precast")
        self.answer(*(200, LISTING) if is_known else (404, b"<Error><Code>NoSuchBucket</Code></Error>"))

    def do_PUT(self):
        self.rfile.read(int(self.headers["Content-Length"]))
        self.answer(400 if any("checksum" in name.lower() for name in self.headers) else 200)

    def log_message(self, *_):
        pass


def use_the_store():
    from django.conf import settings
    from django.core.files.base import ContentFile
    from django.core.files.storage import default_storage
    from django.test import override_settings

    from qa.monitoring.health import _files, _outcome

    found = [default_storage.save("photo.jpg", ContentFile(b"a photo")), _outcome("files", _files)]
    store = settings.STORAGES["default"]
    with override_settings(STORAGES={"default": store | {"OPTIONS": store["OPTIONS"] | {"bucket_name": "missing"}}}):
        return [*found, _outcome("files", _files), settings.EMAIL_USE_SSL, settings.EMAIL_USE_TLS, settings.EMAIL_PORT]


def test_a_store_that_refuses_checksums_is_used_a_missing_bucket_is_not_ready_and_ssl_is_not_starttls(tmp_path):
    with ThreadingHTTPServer(("127.0.0.1", 0), FussyStore) as store:
        Thread(target=store.serve_forever, args=[0.01], daemon=True).start()
        site, endpoint = Site(tmp_path), f"http://127.0.0.1:{store.server_port}"
        options = {"BUCKET": "precast", "ENDPOINT": endpoint, "ACCESS_KEY": "k", "SECRET_KEY": "s", "REGION": "here"}
        site.env |= {f"PRECAST_QA_S3_{name}": value for name, value in options.items()}
        site.env["PRECAST_QA_SMTP_SECURITY"] = "SSL"
        try:
            assert site.call(use_the_store) == ["photo.jpg", "ok", "failed", True, False, 465]
        finally:
            store.shutdown()


def test_the_web_server_takes_the_selector_loop_whatever_the_platform_prefers(monkeypatch):
    class Chosen(asyncio.SelectorEventLoop):
        pass

    async def serve(self, sockets):
        loops.append(type(asyncio.get_running_loop()))

    loops = []
    monkeypatch.setattr(asyncio, "SelectorEventLoop", Chosen)
    monkeypatch.setattr(web._Server, "serve", serve)
    web.serve_web(None, print)
    assert loops == [Chosen]


@pytest.mark.once
def test_a_worker_runs_jobs_where_processes_are_spawned(make_site, migrated_template):
    site = make_site(migrated_template)
    site.env |= {"REDIS_URL": f"redis://127.0.0.1:{site.redis_port}/0", "PRECAST_QA_LOG_LEVEL": "info"}
    as_on_a_mac = (
        "import billiard; billiard.set_start_method('spawn'); from qa.cli.main import main; "
        "main(['shell', '-c', 'from inspections.core.jobs import enqueue; enqueue(\"core.housekeeping\")']); "
        "main(['worker', '--processes', '1'])"
    )
    site.start_processes({"redis": site.redis_command(), "worker": [sys.executable, "-c", as_on_a_mac]})
    wait_for(lambda: "(core.housekeeping) is done" in site.output, "the job")


def test_no_unit_forbids_libpq_to_look_in_its_home():
    for unit in (ROOT / "deploy/systemd").glob("*.service"):
        assert {"ProtectHome=tmpfs", "Environment=HOME=/var/lib/precast-qa"} <= set(unit.read_text().splitlines())
