import errno
import logging
from collections.abc import Callable

from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponseBase
from django.middleware.gzip import GZipMiddleware
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from qa.error_pages import error_answer

logger = logging.getLogger(__name__)

Handler = Callable[[HttpRequest], HttpResponseBase]

# blob: is for the tablet's photos and camera, which it shows before they are uploaded.
POLICY = (
    "default-src 'self'; img-src 'self' data: blob:; media-src 'self' blob:; "
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)


def content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", POLICY)
        return response

    return middleware


class Compression(GZipMiddleware):
    """Pages and API replies, for slow site networks.

    The length of a compressed reply can give away a secret in it to a site that causes the requests (BREACH). So
    nothing that another site asked for is compressed, and Django pads the rest by a random length.
    """

    TYPES = ("text/html", "application/json", "application/vnd.oai.openapi")

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        is_foreign = request.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site")
        if is_foreign or response.streaming or not response.get("Content-Type", "").startswith(self.TYPES):
            return response
        return super().process_response(request, response)


class Outages(MiddlewareMixin):
    """Answer 503 when the database is away or the disk is full, which tells a tablet to keep its work and retry."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponseBase | None:
        disk_full = isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
        if not disk_full and not isinstance(error, OperationalError | InterfaceError):
            return None
        logger.error("%s %r met an outage: %s", request.method, request.path, error)
        message = _("The server's database is away or its disk is full. Try again soon, or tell your administrator.")
        response = error_answer(request, 503, "unavailable", _("Not available just now"), message)
        response["Retry-After"] = 10
        return response
