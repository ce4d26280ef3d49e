"""A certificate authority for one site office. It can vouch for the server's own names and for nothing else."""

import ipaddress
from collections.abc import Collection
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

AUTHORITY_LIFE = timedelta(days=3650)
# Each start issues a server's certificate. It reaches over a year each way, so that it holds when the server's clock,
# or a tablet's, is a year out or is put right. Apple's devices refuse one that spans over 825 days.
SERVER_LIFE = timedelta(days=440)
BACKDATED = timedelta(days=380)
_USES = ("digital_signature", "content_commitment", "key_encipherment", "data_encipherment", "key_agreement")
_NO_USES = dict.fromkeys((*_USES, "key_cert_sign", "crl_sign", "encipher_only", "decipher_only"), False)


@dataclass(frozen=True)
class Authority:
    key: ec.EllipticCurvePrivateKey
    certificate: x509.Certificate

    @classmethod
    def create(cls, names: Collection[str]) -> "Authority":
        """`names` holds at least one host name and one address: a kind of name that is left out is not limited."""
        key = ec.generate_private_key(ec.SECP256R1())
        title = _titled(f"Precast QA local authority {datetime.now(UTC):%Y-%m-%d %H:%M:%S}")
        now = datetime.now(UTC)
        return cls._signed(key, title, names, (now - AUTHORITY_LIFE, now + AUTHORITY_LIFE))

    def renewed(self) -> "Authority":
        """With dates that take in today. The key and title stay, so a tablet's copy holds while its dates do."""
        now, old = datetime.now(UTC), self.certificate
        span = min(old.not_valid_before_utc, now - AUTHORITY_LIFE), max(old.not_valid_after_utc, now + AUTHORITY_LIFE)
        return self._signed(self.key, old.subject, self.names, span)

    @classmethod
    def _signed(
        cls, key: ec.EllipticCurvePrivateKey, title: x509.Name, names: Collection[str], span: tuple[datetime, datetime]
    ) -> "Authority":
        permitted = x509.NameConstraints([_general(name, as_network=True) for name in names], None)
        builder = (
            _builder(title, title, key, span)
            .add_extension(x509.BasicConstraints(ca=True, path_length=0), critical=True)
            .add_extension(x509.KeyUsage(**_NO_USES | {"key_cert_sign": True, "crl_sign": True}), critical=True)
            .add_extension(permitted, critical=True)
        )
        return cls(key, builder.sign(key, hashes.SHA256()))

    @classmethod
    def load(cls, path: Path) -> "Authority":
        key = serialization.load_pem_private_key(content := path.read_bytes(), None)
        assert isinstance(key, ec.EllipticCurvePrivateKey)
        return cls(key, x509.load_pem_x509_certificate(content))

    def save(self, path: Path) -> None:
        _write(path, self.key, self.certificate)

    @property
    def names(self) -> list[str]:
        limits = self.certificate.extensions.get_extension_for_class(x509.NameConstraints).value
        return [str(getattr(name.value, "network_address", name.value)) for name in limits.permitted_subtrees or ()]

    @property
    def fingerprint(self) -> str:
        return self.certificate.fingerprint(hashes.SHA256()).hex(" ").upper()

    @property
    def outlasts_a_certificate(self) -> bool:
        return self.certificate.not_valid_after_utc > datetime.now(UTC) + SERVER_LIFE

    @property
    def has_begun(self) -> bool:
        return self.certificate.not_valid_before_utc <= datetime.now(UTC)

    def as_der(self) -> bytes:
        return self.certificate.public_bytes(serialization.Encoding.DER)

    def issue(self, names: Collection[str], path: Path) -> None:
        """Write a new key, and a server's certificate for these names, to one file."""
        key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
        builder = (
            _builder(_titled("Precast QA server"), self.certificate.subject, key, (now - BACKDATED, now + SERVER_LIFE))
            .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
            .add_extension(x509.KeyUsage(**_NO_USES | {"digital_signature": True}), critical=True)
            .add_extension(x509.SubjectAlternativeName([_general(name) for name in names]), critical=False)
            .add_extension(x509.AuthorityKeyIdentifier.from_issuer_public_key(self.key.public_key()), critical=False)
        )
        _write(path, key, builder.sign(self.key, hashes.SHA256()))


def _titled(common_name: str) -> x509.Name:
    return x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, common_name)])


def _general(name: str, *, as_network: bool = False) -> x509.GeneralName:
    try:
        return x509.IPAddress(ipaddress.ip_network(name) if as_network else ipaddress.ip_address(name))
    except ValueError:
        return x509.DNSName(name)


def _builder(
    subject: x509.Name, issuer: x509.Name, key: ec.EllipticCurvePrivateKey, span: tuple[datetime, datetime]
) -> x509.CertificateBuilder:
    return (
        x509.CertificateBuilder(issuer, subject, key.public_key(), x509.random_serial_number())
        .not_valid_before(span[0])
        .not_valid_after(span[1])
        .add_extension(x509.ExtendedKeyUsage([ExtendedKeyUsageOID.SERVER_AUTH]), critical=False)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
    )


def _write(path: Path, key: ec.EllipticCurvePrivateKey, certificate: x509.Certificate) -> None:
    pem = serialization.Encoding.PEM
    secret = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    partial = path.with_suffix(".partial")
    partial.touch(mode=0o600)
    partial.write_bytes(secret + certificate.public_bytes(pem))
    partial.replace(path)
