"""Migrate the database, then run the web server and a job worker."""

import os
import sys
from argparse import ArgumentParser, Namespace
from contextlib import suppress
from pathlib import Path

from qa.cli.support import open_database, require_broker, start_django
from qa.errors import CommandError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--demo", action="store_true", help="create the demo project if it is missing; print its logins"
    )
    parser.add_argument("--host", default="127.0.0.1", help="address to listen on; 0.0.0.0 opens it to the network")
    parser.add_argument("--port", type=int, default=8000, help="port to listen on (default 8000; 0 takes a free one)")
    parser.add_argument("--https", action="store_true", help="serve HTTPS, which tablets need, with a local authority")
    parser.add_argument("--certificate", type=Path, metavar="FILE", help="serve HTTPS with your own PEM certificate")
    parser.add_argument("--key", type=Path, metavar="FILE", help="its private key, unless that is in the same file")
    parser.add_argument("--web-only", action="store_true", help="leave jobs to `worker` and `beat`; needs REDIS_URL")


def run(arguments: Namespace) -> None:
    if arguments.key and not arguments.certificate:
        raise CommandError("--key needs --certificate.")
    start_django()
    from django.conf import settings

    from qa.database import only_server
    from qa.server import banner, embedded, web

    if arguments.web_only:
        require_broker("--web-only")
    listener = web.listen(arguments.host, arguments.port)
    if not banner.is_loopback(listener) and not settings.HOSTS_ARE_NAMED:
        # A site office's machine is reached by whatever address its router gave it today.
        settings.ALLOWED_HOSTS = ["*"]
    with only_server():
        open_database()
        secure = None
        if arguments.https or arguments.certificate:
            from qa import https

            host, port = listener.getsockname()[:2]
            secure = https.prepare(host, port, arguments.certificate, arguments.key)
            # Its own name, since a browser would not let a later plain server replace a secure cookie.
            settings.SESSION_COOKIE_SECURE, settings.SESSION_COOKIE_NAME = True, "__Secure-sessionid"
        address = settings.PUBLIC_URL or banner.address_of(listener, "https" if secure else "http")
        lines = banner.welcome(address) + (secure.lines if secure else [])
        if arguments.demo:
            from qa.demo import ensure_demo

            lines += ["", *banner.login_table(ensure_demo())]
        lines += banner.first_run(address)
        if not arguments.web_only:
            embedded.start_worker()
        with suppress(KeyboardInterrupt):
            web.serve_web(listener, lambda: print(*lines, sep="\n", flush=True), secure.files if secure else None)
    # Python would wait for the job in hand, however long. It is safe to drop: the next start runs it again.
    sys.stdout.flush()
    os._exit(0)
