"""/healthz: can this process serve requests? /readyz: does everything that it depends on work?"""

import logging
import shutil
from collections.abc import Callable
from contextlib import suppress

from django.conf import settings
from django.core.files.storage import default_storage
from django.http import HttpRequest, HttpResponseBase, JsonResponse
from redis import Redis

from inspections.core.models.job import Job
from qa.middleware import Handler

logger = logging.getLogger(__name__)

MIN_FREE_BYTES = 100 * 2**20


def _database() -> None:
    Job.objects.exists()


def _broker() -> None:
    if settings.REDIS_URL:
        with Redis.from_url(settings.REDIS_URL, socket_connect_timeout=2, socket_timeout=2, retry=None) as redis:
            redis.ping()


def _files() -> None:
    # A listing, since to `exists` a missing bucket is only a missing file.
    with suppress(FileNotFoundError):
        default_storage.listdir("readiness")


def _disk() -> None:
    if (free := shutil.disk_usage(settings.DATA_DIR).free) < MIN_FREE_BYTES:
        raise OSError(f"{free // 2**20} MB are free in {settings.DATA_DIR}")


PROBES: dict[str, dict[str, Callable[[], None]]] = {
    "/healthz": {"database": _database},
    "/readyz": {"database": _database, "broker": _broker, "files": _files, "disk": _disk},
}


def answer_probes(get_response: Handler) -> Handler:
    """Middleware, and the first, because a load balancer asks by address and over plain HTTP."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        checks = PROBES.get(request.path.removesuffix("/"))
        if checks is None:
            return get_response(request)
        results = {name: _outcome(name, check) for name, check in checks.items()}
        status = 503 if "failed" in results.values() else 200
        return JsonResponse(results, status=status, headers={"Cache-Control": "no-store"})

    return middleware


def _outcome(name: str, check: Callable[[], None]) -> str:
    try:
        check()
    except Exception as error:
        logger.warning("The %s check failed: %s", name, error)
        return "failed"
    return "ok"
