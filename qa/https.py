"""HTTPS for the embedded server, which tablets need for offline work and for the camera."""

import ipaddress
import re
import socket
import ssl
from dataclasses import dataclass
from pathlib import Path

import ifaddr
from django.conf import settings
from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.tablet.certificates import Authority
from qa.errors import CommandError

_HOST_NAME = re.compile(r"[a-z0-9-]{1,63}(\.[a-z0-9-]{1,63})*")


@dataclass(frozen=True)
class Https:
    """The certificate and its key, and what to tell the person who started the server."""

    files: tuple[Path, Path]
    lines: list[str]


def prepare(host: str, port: int, certificate: Path | None = None, key: Path | None = None) -> Https:
    """For a server that listens at the address `host`: with the owner's certificate, or else a local authority's."""
    if certificate:
        return Https(_checked(certificate, key or certificate), [])
    addresses = network_addresses() if ipaddress.ip_address(host).is_unspecified else [host]
    names = list(dict.fromkeys(["localhost", "127.0.0.1", "::1", *addresses, *_host_names()]))
    path, lines = settings.KEYS_DIR / "https-authority.pem", [""]
    authority = Authority.load(path) if path.exists() else None
    # A wider authority is made only for an address in use, since every tablet must then install it again.
    needed = {*addresses[:1], *_configured_names()}
    if not (authority and authority.outlasts_a_certificate and needed <= {*authority.names}):
        if authority:
            lines.append(_("The server has a new address, or its authority is old. Set up each tablet again."))
        authority = Authority.create(list(dict.fromkeys([*names, *(authority.names if authority else ())])))
        authority.save(path)
    served = settings.KEYS_DIR / "https-server.pem"
    authority.issue(authority.names, served)
    known = [f"[{address}]" if ":" in address else address for address in addresses if address in authority.names]
    origins = [settings.PUBLIC_URL] if settings.PUBLIC_URL else [f"https://{address}:{port}" for address in known]
    settings.LOCAL_AUTHORITY, settings.NETWORK_ORIGINS = path, origins
    lines += [_("To set up a tablet, open:"), *(f"  {origin}{reverse('tablet-setup')}" for origin in origins)]
    return Https((served, served), [*lines, _("The certificate's SHA-256 fingerprint:"), f"  {authority.fingerprint}"])


def network_addresses() -> list[str]:
    """This machine's IPv4 addresses, those of an office's own network first."""
    found = [ipaddress.ip_address(ip.ip) for one in ifaddr.get_adapters() for ip in one.ips if isinstance(ip.ip, str)]
    usable = [str(address) for address in found if not (address.is_loopback or address.is_link_local)]
    return sorted(usable, key=lambda address: (not address.startswith("192.168."), address)) or ["127.0.0.1"]


def _configured_names() -> list[str]:
    names = (name.strip("[].").lower() for name in settings.ALLOWED_HOSTS)
    return [name for name in names if _HOST_NAME.fullmatch(name)]


def _host_names() -> list[str]:
    # Never the bare name: an authority for a computer called "com" could vouch for all that ends in it.
    own = socket.gethostname().lower().partition(".")[0] + ".local"
    return [*_configured_names(), *([own] if _HOST_NAME.fullmatch(own) else [])]


def _checked(certificate: Path, key: Path) -> tuple[Path, Path]:
    try:
        ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER).load_cert_chain(certificate, key, password="")
    except OSError as error:
        raise CommandError(
            f"cannot use the certificate {certificate} with the key {key}: {error.strerror}. "
            "They must be PEM files that belong together, and the key must have no password."
        ) from None
    return certificate, key
