"""The app's own files. They hold no records and are open to anyone, so that it updates with an expired login."""

import hashlib
from functools import cache
from io import BytesIO
from pathlib import Path

import segno
from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.templatetags.static import static
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe
from PIL import Image, ImageDraw

from inspections.tablet.certificates import Authority

APP_FOLDER = Path(__file__).with_name("static") / "tablet"
TEMPLATES = Path(__file__).with_name("templates") / "tablet"
ICON_SIZES = (192, 512)
BLUE = "#1f5fa8"


@cache
def app_files() -> list[Path]:
    return sorted(path for path in APP_FOLDER.rglob("*") if path.is_file())


@cache
def app_version() -> str:
    """Changes with any of the app's files, which is what makes a browser fetch them anew."""
    files = [*app_files(), TEMPLATES / "app.html", TEMPLATES / "worker.js"]
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:12]


def _addresses() -> list[str]:
    return [static(path.relative_to(APP_FOLDER.parent).as_posix()) for path in app_files()]


@require_safe
@cache_control(no_cache=True)
def app(request: HttpRequest) -> HttpResponse:
    modules = [address for address in _addresses() if address.endswith(".js") and "too-old" not in address]
    return render(request, "tablet/app.html", {"version": app_version(), "modules": modules})


@require_safe
@cache_control(no_cache=True)
def worker(request: HttpRequest) -> HttpResponse:
    files = [reverse("tablet"), reverse("tablet-manifest"), *_icons().values(), *_addresses()]
    context = {"version": app_version(), "files": files}
    return render(request, "tablet/worker.js", context, content_type="text/javascript")


def _icons() -> dict[int, str]:
    return {size: reverse("tablet-icon", query={"size": size}) for size in ICON_SIZES}


@require_safe
def manifest(request: HttpRequest) -> JsonResponse:
    described = {
        "name": _("Precast QA tablet"),
        "short_name": "Precast QA",
        "start_url": reverse("tablet"),
        "scope": reverse("tablet"),
        "display": "standalone",
        "background_color": "#ffffff",
        "theme_color": "#17293d",
        "icons": [
            {"src": address, "sizes": f"{size}x{size}", "type": "image/png", "purpose": "any maskable"}
            for size, address in _icons().items()
        ],
    }
    return JsonResponse(described, content_type="application/manifest+json")


@require_safe
@cache_control(max_age=86400)
def icon(request: HttpRequest) -> HttpResponse:
    """Home screens want a PNG, so the site's mark is drawn here."""
    size = next((size for size in ICON_SIZES if str(size) == request.GET.get("size")), ICON_SIZES[0])
    picture, content = Image.new("RGB", (1024, 1024), BLUE), BytesIO()
    pen = ImageDraw.Draw(picture)
    pen.rectangle((290, 230, 734, 794), outline="white", width=48)
    pen.line([(395, 525), (482, 612), (640, 425)], fill="white", width=60, joint="curve")
    picture.resize((size, size), Image.Resampling.LANCZOS).quantize(16).save(content, "PNG", optimize=True)
    return HttpResponse(content.getvalue(), content_type="image/png")


@require_safe
def setup(request: HttpRequest) -> HttpResponse:
    """Shown on the office's screen for its QR code, and on the tablet for its steps."""
    origins = settings.NETWORK_ORIGINS or [settings.PUBLIC_URL or request.build_absolute_uri("/").rstrip("/")]
    addresses = [origin + reverse("tablet-setup") for origin in origins]
    authority = settings.LOCAL_AUTHORITY and Authority.load(settings.LOCAL_AUTHORITY)
    context = {
        "title": _("Set up a tablet"),
        "codes": [(address, segno.make(address).svg_data_uri(scale=6)) for address in addresses],
        "authority": authority,
        "is_secure": request.is_secure(),
        "only_this_machine": all("//127." in origin or "//localhost" in origin for origin in origins),
    }
    return render(request, "tablet/setup.html", context)


@require_safe
def authority(request: HttpRequest) -> HttpResponse:
    if not settings.LOCAL_AUTHORITY:
        raise Http404
    return HttpResponse(Authority.load(settings.LOCAL_AUTHORITY).as_der(), content_type="application/x-x509-ca-cert")
