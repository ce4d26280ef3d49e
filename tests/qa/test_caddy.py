"""Our Caddyfile, run for real on loopback with Caddy's own authority, so that it calls nobody."""

import http.client
import json
import os
import shutil
import socket
import ssl
import subprocess
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import pytest

from tests.support.processes import ROOT, Process, free_port, skip_unless_ci, wait_for

RUN_CADDY = ["sh", ROOT / "deploy/run-caddy"]
ONLY_HERE = "admin off\ndefault_bind 127.0.0.1\nauto_https disable_redirects\nlocal_certs\nskip_install_trust"


@pytest.fixture
def env(tmp_path):
    if not shutil.which("caddy"):
        skip_unless_ci("Caddy is not installed")
    return {"PATH": os.environ["PATH"], "HOME": str(tmp_path), "CADDY_OPTIONS": ONLY_HERE}


class Echo(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.end_headers()
        self.wfile.write(f"{self.headers['X-Forwarded-Proto']}://{self.headers['Host']}{self.path}".encode())

    def log_message(self, *_):
        pass


# The second stands for a router's address: Caddy is reached at another, and is told no name.
@pytest.mark.parametrize("host", ["localhost", "127.0.0.2"])
def test_every_path_is_served_at_an_address_with_a_port_and_a_closing_slash(host, env, tmp_path):
    port, root = free_port(), tmp_path / ".local/share/caddy/pki/authorities/local/root.crt"
    with HTTPServer(("127.0.0.1", 0), Echo) as web:
        Thread(target=web.serve_forever, args=[0.01], daemon=True).start()
        env |= {
            "PRECAST_QA_URL": f"https://{host}:{port}/",
            "PRECAST_QA_TLS": "internal",
            "PRECAST_QA_UPSTREAMS": f"127.0.0.1:{web.server_port}",
        }
        caddy = Process(RUN_CADDY, tmp_path / "log", env=env).start()
        try:
            caddy.wait_until(lambda: "certificate obtained successfully" in caddy.output)
            trusting, tablet = ssl.create_default_context(cafile=root), http.client.HTTPConnection(host, port)

            def connect():
                try:
                    return trusting.wrap_socket(socket.create_connection(("127.0.0.1", port)), server_hostname=host)
                except ssl.SSLError:
                    return None

            tablet.sock = wait_for(connect, "a handshake", seconds=10)
            tablet.request("GET", "/login/?next=/")
            assert tablet.getresponse().read().decode() == f"https://{host}:{port}/login/?next=/"
        finally:
            caddy.kill()
            web.shutdown()


def test_under_compose_it_finds_the_web_processes_and_refuses_a_port_that_is_not_published(env):
    def adapted(url, published):
        given = env | {"PRECAST_QA_URL": url, "PUBLISHED_PORT": published}
        return subprocess.run([*RUN_CADDY, "adapt"], env=given, capture_output=True, text=True)

    [server] = json.loads(adapted("https://qa.example.com:8443/", "8443").stdout)["apps"]["http"]["servers"].values()
    assert (server["listen"], server["routes"][0]["match"]) == (["127.0.0.1:8443"], [{"host": ["qa.example.com"]}])
    assert '"name": "web"' in json.dumps(server)
    assert "Set PRECAST_QA_PORT=8443" in adapted("https://qa.example.com:8443", "443").stderr
    assert "no path" in adapted("https://qa.example.com/qa", "443").stderr
