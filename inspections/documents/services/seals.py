"""Each project's and factory's seal: its organisation's own certificate, or one generated on first use."""

import base64

from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding
from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, require_role
from inspections.core.errors import Refusal
from inspections.core.models import LedgerEntry, Scope, User
from inspections.documents.models import Seal, SealSecret
from inspections.documents.seal import SealKey, fingerprint_of, owner_of
from inspections.register.models import Factory, Project
from inspections.upkeep import clock_watch
from tolerances.errors import InputError

MAX_CERTIFICATE_BYTES = 100_000


def set_seal(scope: Scope, pkcs12: bytes | None, password: str = "", *, by: User) -> Seal:
    """Seal with this certificate from now on, or with a newly generated one."""
    require_role(by, scope, *ENGINEERS)
    if pkcs12 is None:
        return _keep(scope, SealKey.generate(_owner(scope)), by, generated=True)
    if len(pkcs12) > MAX_CERTIFICATE_BYTES:
        raise Refusal(_("A certificate file is at most 100 kB."), field="certificate")
    key = SealKey.load(pkcs12, password)
    key.require_fit_to_seal()
    return _keep(scope, key, by, generated=False)


def key_of(scope: Scope, *, by: User) -> SealKey:
    if _needs_one(seal := _newest(scope)):
        with ledger.writing(scope):
            if _needs_one(seal := _newest(scope)):
                seal = _keep(scope, SealKey.generate(_owner(scope)), by, generated=True)
    assert seal is not None
    try:
        return SealKey.load(base64.b64decode(seal.secret.locked), settings.SECRET_KEY)
    except InputError as error:
        if _is_yet_to_begin(seal):
            raise Refusal(_("The seal's certificate is not valid yet. Check the server's clock.")) from error
        expired = seal.valid_until < timezone.now()
        cause = _("The seal's certificate has expired.") if expired else _("The server's secret key has changed.")
        raise Refusal(f"{cause} {_('Set a new seal on the Seal page, then run this job again.')}") from error


def _newest(scope: Scope) -> Seal | None:
    """By the ledger's order, since a fast clock may have dated an older one later."""
    seals = Seal.objects.filter(scope=scope).select_related("secret").in_bulk()
    entries = LedgerEntry.objects.filter(record_id__in=list(seals), action="seal.set").order_by("id")
    newest = entries.values_list("record_id", flat=True).last()
    return seals[newest] if newest else None


def _needs_one(seal: Seal | None) -> bool:
    """Release 0.1.0 dated a generated certificate by the clock. It is replaced once that is known to have been fast."""
    return seal is None or (seal.generated and _is_yet_to_begin(seal) and not clock_watch.doubts().ledger_until)


def _is_yet_to_begin(seal: Seal) -> bool:
    return x509.load_pem_x509_certificate(seal.certificate.encode()).not_valid_before_utc > timezone.now()


def _keep(scope: Scope, key: SealKey, by: User, *, generated: bool) -> Seal:
    seal = Seal(
        scope=scope,
        owner=owner_of(key.certificate),
        fingerprint=fingerprint_of(key.certificate),
        certificate=key.certificate.public_bytes(Encoding.PEM).decode(),
        valid_until=key.certificate.not_valid_after_utc,
        generated=generated,
    )
    with ledger.writing(scope):
        ledger.create(seal, "seal.set", by=by)
        SealSecret.objects.create(seal=seal, locked=base64.b64encode(key.dump(settings.SECRET_KEY)).decode())
    return seal


def _owner(scope: Scope) -> str:
    if scope.is_project:
        return str(Project.objects.get(pk=scope.pk).contractor or scope.name)
    return str(Factory.objects.get(pk=scope.pk).organisation or scope.name)
