"""Django behind uvicorn."""

import asyncio
import gc
import os
import socket
from collections.abc import Callable
from pathlib import Path
from typing import Any

import uvicorn
from a2wsgi import WSGIMiddleware
from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler
from django.urls import get_resolver

from qa.errors import CommandError
from qa.server.bodies import WholeBodies
from qa.server.turns import TabletsTakeTurns

THREADS = 12
SHUTDOWN_SECONDS = 10


def listen(host: str, port: int) -> socket.socket:
    """Take the port before any slow work, so that a clash is told at once."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=1024)
    except (OSError, OverflowError) as error:
        cause = os.strerror(number) if (number := getattr(error, "errno", None) or 0) > 0 else error
        raise CommandError(f"cannot listen on {host} port {port}: {cause}. Choose another --host or --port.") from None
    # Connections inherit this. Without it, a body waits 40 ms for the client to acknowledge the headers.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


class _Server(uvicorn.Server):
    on_ready: Callable[[], None]

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup(sockets)
        self.on_ready()


def serve_web(listener: socket.socket, on_ready: Callable[[], None], tls: tuple[Path, Path] | None = None) -> None:
    """Answer requests until told to stop. `tls` is a certificate and its key."""
    django: Any = WSGIHandler()
    # Import every view now, so that the first visitor does not wait and a broken one stops the start.
    get_resolver().reverse_dict  # noqa: B018
    # What is loaded by now lives for good. Walking it would stall a page for 100 ms now and then.
    gc.freeze()
    config = uvicorn.Config(
        WholeBodies(TabletsTakeTurns(WSGIMiddleware(django, workers=THREADS))),
        interface="asgi3",
        lifespan="off",
        ws="none",
        log_config=None,
        access_log=False,
        server_header=False,
        forwarded_allow_ips=settings.TRUSTED_PROXIES,
        timeout_graceful_shutdown=SHUTDOWN_SECONDS,
        ssl_certfile=tls[0] if tls else None,
        ssl_keyfile=tls[1] if tls else None,
    )
    server = _Server(config)
    server.on_ready = on_ready
    # Windows' default loop closes the listening socket when one connection drops as it is accepted.
    with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
        runner.run(server.serve([listener]))
