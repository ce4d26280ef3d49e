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
# Hotspots, virtual machines, containers and tunnels, which come and go and change their addresses.
_VIRTUAL_ADAPTER = re.compile(
    r"virtual|vethernet|vpn|wireguard|tailscale|zerotier|^(docker|br-|virbr|veth|vmnet|vboxnet|bridge1|u?tun|tap|wg|zt)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Https:
    """The certificate and its key, and what to tell the person who started the server."""

    files: tuple[Path, Path]
    lines: list[str]


def prepare(host: str, port: int, certificate: Path | None = None, key: Path | None = None) -> Https:
    """For a server that listens at the address `host`: with the owner's certificate, or else a local authority's."""
    if certificate:
        return Https(_checked(certificate, key or certificate), [])
    on_all = ipaddress.ip_address(host).is_unspecified
    addresses = list(network_addresses()) if on_all else [host]
    virtual = _virtual_addresses() if on_all else set()
    path = settings.KEYS_DIR / "https-authority.pem"
    authority, lines = _authority(path, addresses, [address for address in addresses if address not in virtual])
    served = settings.KEYS_DIR / "https-server.pem"
    authority.issue(authority.names, served)
    known = [f"[{address}]" if ":" in address else address for address in addresses if address in authority.names]
    origins = [settings.PUBLIC_URL] if settings.PUBLIC_URL else [f"https://{address}:{port}" for address in known]
    settings.LOCAL_AUTHORITY, settings.NETWORK_ORIGINS = path, origins
    lines += [_("To set up a tablet, open:"), *(f"  {origin}{reverse('tablet-setup')}" for origin in origins)]
    return Https((served, served), [*lines, _("The certificate's SHA-256 fingerprint:"), f"  {authority.fingerprint}"])


def _authority(path: Path, addresses: list[str], office: list[str]) -> tuple[Authority, list[str]]:
    """The one that the tablets trust, if it will do: each of them must install a new one."""
    authority, lines = Authority.load(path) if path.exists() else None, [""]
    covered = authority.names if authority else []
    record = path.with_name("https-addresses.txt")
    # With no record, the first address that the authority was made for stands for the office's.
    before = record.read_text().split() if record.exists() else list(filter(_is_on_a_network, covered))[:1]
    if not authority or _has_moved(office, before, covered) or not {*_configured_names()} <= {*covered}:
        if authority:
            lines.append(_("The server has a new address. Set up each tablet again."))
        names = ["localhost", "127.0.0.1", "::1", *addresses, *_host_names(), *covered]
        authority = Authority.create(list(dict.fromkeys(names)))
        authority.save(path)
    elif not (authority.has_begun and authority.outlasts_a_certificate):
        authority = authority.renewed()
        authority.save(path)
        lines.append(_("The authority's dates did not fit this computer's clock, and were renewed."))
        lines.append(_("Check the clock. If it is right, set up again each tablet that refuses the server."))
    if in_use := [address for address in office if address in authority.names and _is_on_a_network(address)]:
        record.write_text("\n".join(in_use))
    for address in (address for address in addresses if address not in authority.names):
        message = _("Tablets cannot use %(address)s. If they must, start once with --host %(address)s.")
        lines.append(message % {"address": address})
    return authority, lines


def _has_moved(office: list[str], before: list[str], covered: list[str]) -> bool:
    """A new address has taken the place of one that was in use. An adapter that was only added is no move."""
    new = {*office} - {*covered}
    return bool(new) and (new == {*office} or not {*before} <= {*office})


def _is_on_a_network(name: str) -> bool:
    return name.replace(".", "").isdigit() and not name.startswith("127.")


def _virtual_addresses() -> set[str]:
    adapters = (one for one in ifaddr.get_adapters() if _VIRTUAL_ADAPTER.search(one.nice_name))
    return {str(ip.ip) for one in adapters for ip in one.ips}


def network_addresses() -> list[str]:
    """This machine's IPv4 addresses, those of an office's own network first."""
    found = [ipaddress.ip_address(ip.ip) for one in ifaddr.get_adapters() for ip in one.ips if isinstance(ip.ip, str)]
    usable = [str(address) for address in found if not (address.is_loopback or address.is_link_local)]
    virtual = _virtual_addresses()
    return sorted(usable, key=lambda one: (one in virtual, not one.startswith("192.168."), one)) or ["127.0.0.1"]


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
