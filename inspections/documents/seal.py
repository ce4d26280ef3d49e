"""Seals a PDF with a certificate, and checks a seal with no server and no network. No Django.

pyHanko is slow to import, so each function imports what it needs.
"""

import logging
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from io import BytesIO
from typing import Any

from asn1crypto.cms import ContentInfo  # type: ignore[import-untyped]
from asn1crypto.keys import PrivateKeyInfo  # type: ignore[import-untyped]
from asn1crypto.x509 import Certificate  # type: ignore[import-untyped]
from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import (
    BestAvailableEncryption,
    Encoding,
    NoEncryption,
    PrivateFormat,
    pkcs12,
)
from cryptography.x509.oid import NameOID

from tolerances.errors import InputError
from tolerances.text import Text

# Importing pyHanko draws a warning about DSA, which no seal of ours uses.
warnings.filterwarnings("ignore", message="DSA is deprecated")

GENERATED_VALIDITY = timedelta(days=50 * 365)
_VALID_FROM = datetime(2000, 1, 1, tzinfo=UTC)
_WRITTEN = datetime(2026, 1, 1, tzinfo=UTC)
_UNSUPPORTED = Text(
    "不支持该证书的算法（如国密 SM2）。请向颁发机构申请 RSA 或 NIST 曲线的签名证书，或留空由系统生成。",
    "The certificate's algorithm, such as SM2, is not supported. Ask its issuer for an RSA or NIST-curve signing "
    "certificate, or have one generated.",
)
_NOT_FOR_SIGNING = Text(
    "“{owner}”的这张证书不能用于签名，可能是加密证书。请改用同时颁发的签名证书。",
    "This certificate of “{owner}” is not for signing, and may be for encryption. Use the signing one issued with it.",
)
_UNREADABLE_KEY = Text(
    "无法打开证书：须为含私钥（RSA 或 EC）的 PKCS#12 文件（.p12、.pfx），且口令正确。",
    "The certificate cannot be opened: it must be a PKCS#12 file (.p12, .pfx) with an RSA or EC key, and its password.",
)
_OUT_OF_DATE = Text("“{owner}”的证书不在有效期内。", "The certificate of “{owner}” is not valid today.")
_NOT_A_CERTIFICATE = Text("{name} 不是 PEM 或 DER 格式的证书。", "{name} is not a certificate in PEM or DER form.")
NO_SEAL = Text(
    "没有可读取的签章：文件未签章，或已损坏。", "It has no readable seal: it was never sealed, or is damaged."
)
CHANGED = Text("签章后内容被改动。", "Its content was changed after it was sealed.")
ADDED_TO = Text("签章后文件被追加了内容。", "Something was added to it after it was sealed.")
SEAL_CHANGED = Text("签章本身被改动。", "The seal itself was changed.")


@dataclass(frozen=True, slots=True)
class SealKey:
    key: ec.EllipticCurvePrivateKey | rsa.RSAPrivateKey
    certificate: x509.Certificate
    chain: tuple[x509.Certificate, ...] = ()

    @classmethod
    def generate(cls, owner: str) -> "SealKey":
        key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
        # A common name holds 64 bytes, about 21 Chinese characters, so the whole name goes in the organisation.
        short = owner.encode()[:64].decode(errors="ignore")
        parts = ((NameOID.ORGANIZATION_NAME, owner), (NameOID.COMMON_NAME, short))
        name = x509.Name([x509.NameAttribute(oid, value) for oid, value in parts])
        # Valid whatever the clock says today, since it may be wrong.
        start, end = min(now, _VALID_FROM), max(now, _WRITTEN) + GENERATED_VALIDITY
        builder = x509.CertificateBuilder(name, name, key.public_key(), x509.random_serial_number(), start, end)
        signs_only = x509.KeyUsage(True, True, *[False] * 7)
        return cls(key, builder.add_extension(signs_only, critical=True).sign(key, hashes.SHA256()))

    @classmethod
    def load(cls, content: bytes, password: str) -> "SealKey":
        try:
            key, certificate, chain = pkcs12.load_key_and_certificates(content, password.encode() or None)
        except UnsupportedAlgorithm as error:
            raise InputError(_UNSUPPORTED, field="certificate") from error
        except (ValueError, TypeError) as error:
            raise InputError(_UNREADABLE_KEY, field="certificate") from error
        if not (certificate and isinstance(key, ec.EllipticCurvePrivateKey | rsa.RSAPrivateKey)):
            raise InputError(_UNREADABLE_KEY, field="certificate")
        if not certificate.not_valid_before_utc <= datetime.now(UTC) <= certificate.not_valid_after_utc:
            raise InputError(_OUT_OF_DATE.format(owner=owner_of(certificate)), field="certificate")
        return cls(key, certificate, tuple(chain))

    def require_fit_to_seal(self) -> None:
        """For a certificate that is newly given."""
        try:
            uses = self.certificate.extensions.get_extension_for_class(x509.KeyUsage).value
        except x509.ExtensionNotFound:
            uses = None
        except (ValueError, x509.DuplicateExtension, x509.UnsupportedGeneralNameType) as error:
            raise InputError(_UNREADABLE_KEY, field="certificate") from error
        if uses and not (uses.digital_signature or uses.content_commitment):
            raise InputError(_NOT_FOR_SIGNING.format(owner=owner_of(self.certificate)), field="certificate")

    def dump(self, password: str) -> bytes:
        locked = BestAvailableEncryption(password.encode())
        return pkcs12.serialize_key_and_certificates(None, self.key, self.certificate, self.chain, locked)


@dataclass(frozen=True, slots=True)
class SealCheck:
    """`statement` is what the issuer sealed along with the pages: the document's number and the ledger's head."""

    fault: Text | None
    owner: str = ""
    fingerprint: str = ""
    trusted: bool = False
    sealed_at: datetime | None = None
    statement: str = ""


def owner_of(certificate: x509.Certificate) -> str:
    for oid in (NameOID.ORGANIZATION_NAME, NameOID.COMMON_NAME):
        if names := certificate.subject.get_attributes_for_oid(oid):
            return str(names[0].value)
    return certificate.subject.rfc4514_string()


def fingerprint_of(certificate: x509.Certificate) -> str:
    return certificate.fingerprint(hashes.SHA256()).hex()


def read_certificates(content: bytes, name: str) -> list[x509.Certificate]:
    try:
        if b"-----BEGIN" in content:
            return x509.load_pem_x509_certificates(content)
        return [x509.load_der_x509_certificate(content)]
    except ValueError as error:
        raise InputError(_NOT_A_CERTIFICATE.format(name=name), field="trust") from error


def seal_pdf(pdf: bytes, seal: SealKey, statement: str) -> bytes:
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign import fields, signers
    from pyhanko_certvalidator.registry import SimpleCertificateStore

    key = PrivateKeyInfo.load(seal.key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption()))
    chain = SimpleCertificateStore.from_certs(map(_asn1, seal.chain))
    details = signers.PdfSignatureMetadata(
        field_name="Seal",
        md_algorithm="sha256",
        reason=statement,
        subfilter=fields.SigSeedSubFilter.PADES,
        certify=True,
        docmdp_permissions=fields.MDPPerm.NO_CHANGES,
    )
    signer = signers.SimpleSigner(_asn1(seal.certificate), key, chain)
    return bytes(signers.sign_pdf(IncrementalPdfFileWriter(BytesIO(pdf)), details, signer).getvalue())


def check_seal(pdf: bytes, trusted: Sequence[x509.Certificate] = ()) -> SealCheck:
    """Trust goes only to the certificates given and those that they issued, never to the system's own list."""
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign.validation import validate_pdf_signature
    from pyhanko.sign.validation.settings import KeyUsageConstraints
    from pyhanko_certvalidator import ValidationContext

    # pyHanko logs a traceback for every untrusted or broken seal; here those are answers.
    for name in ("pyhanko", "pyhanko_certvalidator"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        seal = PdfFileReader(BytesIO(pdf)).embedded_regular_signatures[0]
        sealed_at = seal.self_reported_timestamp
        context = ValidationContext(trust_roots=list(map(_asn1, trusted)), allow_fetching=False, moment=sealed_at)
        any_use = KeyUsageConstraints(key_usage=set())
        status = validate_pdf_signature(seal, context, key_usage_settings=any_use, skip_diff=True)
        certificate = x509.load_der_x509_certificate(seal.signer_cert.dump())
        fault = _fault(pdf, seal, intact=status.intact and status.valid)
        known = status.trusted or certificate in trusted
        statement = str(seal.sig_object.get("/Reason", ""))
        return SealCheck(fault, owner_of(certificate), fingerprint_of(certificate), known, sealed_at, statement)
    except Exception:  # A damaged file can fail anywhere in the PDF, ASN.1 and X.509 parsers.
        return SealCheck(NO_SEAL)


def _fault(pdf: bytes, seal: Any, *, intact: bool) -> Text | None:
    start, before, resume, after = seal.byte_range
    if not intact or start:
        return CHANGED
    if resume + after != len(pdf):
        return ADDED_TO
    # No signature covers the gap that holds it, so the gap must be exactly what sealing writes.
    data, signer = seal.signed_data, seal.signer_info
    envelope = (
        data["version"].native,
        signer["version"].native,
        [algorithm.native for algorithm in data["digest_algorithms"]],
        data["encap_content_info"]["content_type"].native,
        signer["sid"].chosen["issuer"].dump(),
    )
    expected = ("v1", "v1", [signer["digest_algorithm"].native], "data", seal.signer_cert.issuer.dump())
    written = ContentInfo.load(seal.pkcs7_content).dump().hex().upper().encode()
    gap = b"<" + written.ljust(resume - before - 2, b"0") + b">"
    return None if envelope == expected and pdf[before:resume] == gap else SEAL_CHANGED


def _asn1(certificate: x509.Certificate) -> Any:
    return Certificate.load(certificate.public_bytes(Encoding.DER))
