import ssl
from contextlib import contextmanager
from datetime import datetime, timedelta
from types import SimpleNamespace
from unittest import mock

import pytest
import requests
from cryptography import x509
from django.utils import translation

from inspections.tablet import certificates
from inspections.tablet.certificates import Authority
from qa import https
from qa.errors import CommandError


@pytest.fixture(autouse=True)
def _own_keys(settings, tmp_path):
    settings.KEYS_DIR, settings.LOCAL_AUTHORITY, settings.NETWORK_ORIGINS = tmp_path, None, []


def shake_hands(authority, served, name):
    """In memory, between a client that trusts the authority and a server with this certificate."""
    trusting, serving = ssl.create_default_context(cadata=authority.as_der()), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    trusting.verify_flags |= ssl.VERIFY_X509_STRICT
    serving.load_cert_chain(served)
    there, back = ssl.MemoryBIO(), ssl.MemoryBIO()
    client, server = trusting.wrap_bio(back, there, server_hostname=name), serving.wrap_bio(there, back, True)
    for end in (client, server):
        with pytest.raises(ssl.SSLWantReadError):
            end.do_handshake()
    client.do_handshake()


def test_the_authority_vouches_for_the_servers_names_and_no_others(settings, tmp_path):
    served = https.prepare("192.168.1.20", 8443).files[0]
    authority = Authority.load(settings.LOCAL_AUTHORITY)
    for name in ("192.168.1.20", "localhost"):
        shake_hands(authority, served, name)
    for name in ("192.168.1.21", "bank.example"):
        authority.issue([name], other := tmp_path / "other.pem")
        with pytest.raises(ssl.SSLCertVerificationError, match="permitted subtree"):
            shake_hands(authority, other, name)
    assert settings.LOCAL_AUTHORITY.stat().st_mode & 0o077 == 0


def test_the_authority_is_kept_until_the_server_has_a_new_address(settings, monkeypatch):
    def start(*addresses):
        monkeypatch.setattr(https, "network_addresses", lambda: addresses)
        lines = https.prepare("0.0.0.0", 8443).lines
        return Authority.load(settings.LOCAL_AUTHORITY).fingerprint, "Set up each tablet again" in "".join(lines)

    first, _told = start("192.168.1.20")
    assert start("192.168.1.20", "172.17.0.1") == (first, False)
    assert settings.NETWORK_ORIGINS == ["https://192.168.1.20:8443"]
    second, told = start("192.168.1.77")
    assert told
    assert second != first
    assert start("192.168.1.20") == (second, False)


def test_the_owners_certificate_is_checked_before_the_server_starts(settings, tmp_path):
    authority, own, other = Authority.create(["qa.example", "127.0.0.1"]), tmp_path / "own.pem", tmp_path / "other.pem"
    for path in (own, other):
        authority.issue(["qa.example"], path)
    assert https.prepare("127.0.0.1", 443, own).files == (own, own)
    assert settings.LOCAL_AUTHORITY is None
    for key in (other, tmp_path / "missing.pem"):
        with pytest.raises(CommandError, match=key.name):
            https.prepare("127.0.0.1", 443, own, key)


def test_serve_https_offers_its_authority_on_a_page_with_a_qr_code(make_site, migrated_template, tmp_path):
    site = make_site(migrated_template).start("--https")
    authority = Authority.load(site.data_dir / "keys/https-authority.pem")
    (trusted := tmp_path / "trusted.pem").write_text(ssl.DER_cert_to_PEM_cert(authority.as_der()))
    page = requests.get(f"{site.url}/tablet/setup/", verify=trusted).text
    for shown in (authority.fingerprint, f"{site.url}/tablet/setup/"):
        assert shown in page
        assert shown in site.output
    assert 'src="data:image/svg+xml' in page
    offered = requests.get(f"{site.url}/tablet/precast-qa-ca.crt", verify=trusted).content
    assert x509.load_der_x509_certificate(offered) == authority.certificate


def test_with_no_authority_the_page_says_how_to_get_https(client, db):
    assert "serve --https" in client.get("/tablet/setup/").text
    assert client.get("/tablet/precast-qa-ca.crt").status_code == 404


def start_with(monkeypatch, settings, **adapters):
    """Gives the authority, and all that the server printed."""
    found = [SimpleNamespace(nice_name=name, ips=[SimpleNamespace(ip=address)]) for name, address in adapters.items()]
    monkeypatch.setattr(https.ifaddr, "get_adapters", lambda: found)
    with translation.override("en"):
        printed = " ".join(https.prepare("0.0.0.0", 8443).lines)
    return Authority.load(settings.LOCAL_AUTHORITY), printed


def test_an_added_adapter_keeps_the_authority_and_hides_no_move(monkeypatch, settings):
    first, _printed = start_with(monkeypatch, settings, eth0="10.0.0.5", vEthernet="192.168.56.1")
    for adapters in (
        {"eth0": "10.0.0.5", "hotspot": "192.168.137.1"},
        {"eth0": "10.0.0.5", "vEthernet": "192.168.80.1"},
        {"vEthernet": "192.168.81.1"},
    ):
        kept, printed = start_with(monkeypatch, settings, **adapters)
        assert kept.fingerprint == first.fingerprint
        assert f"Tablets cannot use {list(adapters.values())[-1]}" in printed

    moved, printed = start_with(monkeypatch, settings, eth0="10.0.0.9", vEthernet="192.168.56.1", usb="192.168.0.2")
    assert "Set up each tablet again" in printed
    shake_hands(moved, settings.KEYS_DIR / "https-server.pem", "10.0.0.9")
    assert "10.0.0.77" in start_with(monkeypatch, settings, eth0="10.0.0.77", usb="192.168.0.2")[0].names


@contextmanager
def clock_out_by(years):
    class Wrong(datetime):
        @classmethod
        def now(cls, zone):
            return datetime.now(zone) + timedelta(days=365 * years)

    with mock.patch.object(certificates, "datetime", Wrong):
        yield


@pytest.mark.parametrize("years", [1, -1])
def test_what_was_made_a_year_out_holds_when_the_clock_is_put_right(monkeypatch, settings, years):
    with clock_out_by(years):
        made, _printed = start_with(monkeypatch, settings, eth0="10.0.0.5")
    shake_hands(made, settings.KEYS_DIR / "https-server.pem", "10.0.0.5")
    assert start_with(monkeypatch, settings, eth0="10.0.0.5")[0].fingerprint == made.fingerprint


@pytest.mark.parametrize("years", [11, -20])
def test_a_wilder_clock_is_recovered_from_at_the_next_start(monkeypatch, settings, years):
    with clock_out_by(years):
        start_with(monkeypatch, settings, eth0="10.0.0.5")
    renewed, printed = start_with(monkeypatch, settings, eth0="10.0.0.5")
    assert "Check the clock" in printed
    shake_hands(renewed, settings.KEYS_DIR / "https-server.pem", "10.0.0.5")


@pytest.mark.parametrize("years", [11, -20])
def test_one_start_with_a_wild_clock_does_not_cost_the_tablets_their_trust(monkeypatch, settings, years):
    on_tablets, _printed = start_with(monkeypatch, settings, eth0="10.0.0.5")
    with clock_out_by(years):
        start_with(monkeypatch, settings, eth0="10.0.0.5")
    start_with(monkeypatch, settings, eth0="10.0.0.5")
    shake_hands(on_tablets, settings.KEYS_DIR / "https-server.pem", "10.0.0.5")
