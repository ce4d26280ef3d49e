import random
import shutil
import subprocess
from datetime import UTC, datetime, timedelta

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import rsa

from inspections.documents.blocks import note
from inspections.documents.form import Form
from inspections.documents.pdf import render_pdf
from inspections.documents.seal import ADDED_TO, NO_SEAL, SealKey, check_seal, seal_pdf
from tests.support.processes import skip_unless_ci
from tolerances.errors import InputError
from tolerances.text import Text

OWNER = "某某建设工程有限公司" * 6


@pytest.fixture(scope="module")
def pdf():
    return render_pdf(Form(Text("记录", "Record"), "1", [note("合格")])).content


@pytest.fixture(scope="module")
def key():
    return SealKey.generate(OWNER)


def certificate(name, key, issuer, issuer_key, *, days=30):
    subject, signer = (x509.Name.from_rfc4514_string(f"CN={text}") for text in (name, issuer))
    now = datetime.now(UTC)
    builder = x509.CertificateBuilder(signer, subject, key.public_key(), 7, now - timedelta(9), now + timedelta(days))
    return builder.add_extension(x509.BasicConstraints(name == issuer, None), True).sign(issuer_key, hashes.SHA256())


def test_a_seal_names_its_owner_and_is_trusted_only_when_told(pdf, key):
    sealed = seal_pdf(pdf, key, "第 1 版")
    check = check_seal(sealed)
    assert (check.fault, check.owner, check.statement, check.trusted) == (None, OWNER, "第 1 版", False)
    assert check_seal(sealed, [key.certificate]).trusted
    assert not check_seal(sealed, [SealKey.generate(OWNER).certificate]).trusted


def test_one_changed_byte_is_caught_in_the_pages_and_in_the_seal(pdf, key):
    sealed = seal_pdf(pdf, key, "")
    chance, envelope = random.Random(7), sealed.index(b"/Contents <")
    places = [*chance.sample(range(len(sealed)), 25), *chance.sample(range(envelope, envelope + 4000), 35)]
    for place in places:
        changed = bytearray(sealed)
        changed[place] ^= chance.choice((1, 32))
        assert check_seal(bytes(changed)).fault, place
    assert check_seal(sealed + b"\n").fault == ADDED_TO
    assert check_seal(pdf).fault == check_seal(b"").fault == NO_SEAL


def test_an_organisations_own_certificate_is_trusted_through_its_issuer(pdf, key):
    own = rsa.generate_private_key(65537, 2048)
    authority = certificate("Authority", key.key, "Authority", key.key)
    stored = SealKey(own, certificate("Builder", own, "Authority", key.key), (authority,)).dump("secret")
    check = check_seal(seal_pdf(pdf, SealKey.load(stored, "secret"), ""), [authority])
    assert (check.fault, check.owner, check.trusted) == (None, "Builder", True)
    with pytest.raises(InputError, match="password"):
        SealKey.load(stored, "wrong")


def test_an_expired_certificate_is_refused(key):
    expired = SealKey(key.key, certificate("Old", key.key, "Old", key.key, days=-1))
    with pytest.raises(InputError, match="not valid today"):
        SealKey.load(expired.dump("x"), "x")


def test_a_key_on_the_sm2_curve_is_refused_by_name(tmp_path):
    if not shutil.which("openssl"):
        skip_unless_ci("OpenSSL's command is not installed")
    for command in (
        "openssl genpkey -algorithm SM2 -out key",
        "openssl req -x509 -key key -sm3 -subj /CN=Builder -out certificate",
        "openssl pkcs12 -export -inkey key -in certificate -passout pass:x -out seal.p12",
    ):
        subprocess.run(command.split(), cwd=tmp_path, check=True, capture_output=True)
    with pytest.raises(InputError, match="SM2"):
        SealKey.load((tmp_path / "seal.p12").read_bytes(), "x")


def test_a_certificate_for_encryption_alone_is_no_seal(key):
    name, now = key.certificate.subject, datetime.now(UTC)
    builder = x509.CertificateBuilder(name, name, key.key.public_key(), 7, now, now + timedelta(1))
    enciphers = x509.KeyUsage(False, False, True, True, *[False] * 5)
    with pytest.raises(InputError, match="not for signing"):
        SealKey(key.key, builder.add_extension(enciphers, True).sign(key.key, hashes.SHA256())).require_fit_to_seal()
    key.require_fit_to_seal()
